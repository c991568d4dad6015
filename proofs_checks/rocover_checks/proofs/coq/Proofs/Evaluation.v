(** The fast evaluator computes the expected cost, whatever the algorithm and the instance. *)

From Rocover Require Export Model.Evaluation Proofs.Runs.
Open Scope R_scope.

Lemma tabulate_S {A} k (f : nat -> A) : tabulate (S k) f = f O :: tabulate k (fun i => f (S i)).
Proof. unfold tabulate, range. cbn. rewrite <- seq_shift, map_map. reflexivity. Qed.

Lemma mean_outcomes_const rates c : mean (outcomes rates) (fun _ => c) = c.
Proof.
  induction rates as [| q rates IH]; [apply mean_certain |].
  rewrite mean_outcomes_cons, mean_coin, IH. ring.
Qed.

Lemma over_coins_mean m : forall rate held f,
  real (over_coins m rate held f)
  = mean (outcomes (tabulate m rate))
      (fun drawn => f (tabulate m (fun i => held i (copies drawn i)))).
Proof.
  induction m as [| m IH]; intros rate held f;
    [cbn [tabulate range seq map outcomes]; now rewrite mean_certain |].
  rewrite tabulate_S, mean_outcomes_cons, (mean_ext _ _ (fun k =>
    over_coins m (fun i => rate (S i)) (fun i => held (S i)) (fun z => f (held O k :: z)))).
  2: { intros k _. rewrite IH.
       apply mean_ext. intros drawn _.
       rewrite tabulate_S. reflexivity. }
  rewrite mean_coin. cbn [over_coins].
  set (sure := floor (rate O)).
  destruct (Nat.eqb_spec (held O sure) (held O (S sure))) as [<- | _]; [ring |].
  set (bias := if Nat.eqb sure 0 then _ else _).
  replace (rate O - INR sure) with (real bias).
  2: { unfold bias.
       destruct (Nat.eqb_spec sure 0) as [none | _]; to_reals; rewrite ?none; cbn [INR]; ring. }
  destruct (equal_spec bias 0) as [-> | _]; to_reals; ring.
Qed.

Section Evaluation.
  Variable A : algorithm.

  Lemma rates_listed s e :
    tabulate (resource_count A) (entry (if equal (kappa A s e) 0 then [] else rates A s e))
    = rates A s e.
  Proof.
    assert (length (rates A s e) = resource_count A) as count.
    { unfold rates. rewrite map_length.
      apply tabulate_length. }
    apply (nth_ext _ _ 0%Qc 0%Qc); rewrite tabulate_length; [auto |]. intros i inside%in_range.
    rewrite nth_tabulate by exact inside.
    destruct (equal_spec (kappa A s e) 0) as [served | _]; [| reflexivity].
    fold (rates A s e).[i]. unfold rates. rewrite entry_nil, entry_scaled.
    apply real_injective. to_reals.
    rewrite served. lra.
  Qed.

  Lemma over_purchases_mean s e f :
    real (over_purchases A s e f)
    = mean (draws A s e) (fun drawn => f (owned (after (settle A s e drawn)))).
  Proof. unfold over_purchases. rewrite over_coins_mean, rates_listed. reflexivity. Qed.

  (** What the flag [resting] promises. *)
  Definition at_rest (resting : bool) (estimate : Qc) (x : vector) : Prop :=
    resting = true -> update (learner A) (region_at A estimate) x [] = x.

  Lemma arrive_same s e : equal (est (arrive A s e)) (est s) = true -> arrive A s e = s.
  Proof.
    unfold arrive. set (revised := match rule A with Fixed _ => _ | _ => _ end).
    destruct (equal revised (est s)) eqn:same; cbn [est]; congruence.
  Qed.

  Lemma moved_learned later resting s e :
    at_rest resting (est s) (point s) ->
    let now := arrive A s e in
    (later <> O -> fst (moved A later resting s e) = learned A now e)
    /\ at_rest (snd (moved A later resting s e)) (est now) (learned A now e).
  Proof.
    intros still. unfold moved. destruct (Nat.eqb_spec later 0) as [-> | _]; [easy |].
    destruct (_ && _) eqn:idle; cbn [fst snd].
    - apply andb_prop in idle as [[flag same]%andb_prop served].
      apply arrive_same in same.
      rewrite same in *.
      replace (learned A s e) with (point s);
        [split; [reflexivity | intros _; exact (still flag)] |].
      unfold learned, fed_gradient, fed_gain. rewrite served. symmetry.
      exact (still flag).
    - split; [reflexivity |]. unfold at_rest, rests.
      destruct (Nat.eqb later 1); [easy |].
      now destruct (list_eq_dec _ _ _).
  Qed.

  Lemma cost_to_go_step k resting s :
    at_rest resting (est s) (point s) ->
    real (cost_to_go A (S k) resting s)
    = sum (waiting s) (fun e => mean (serve A s e) (fun t =>
        INR (fact k) * cost t + cost_to_go A k (snd (moved A k resting s e)) (after t))).
  Proof.
    intros still. cbn [cost_to_go]. rewrite real_total.
    apply sum_ext. intros e _.
    rewrite over_purchases_mean, mean_serve.
    apply mean_ext. intros drawn _.
    rewrite real_plus, real_mult, real_of_nat.
    destruct k as [| k]; [reflexivity |].
    rewrite (proj1 (moved_learned (S k) resting s e still)) by discriminate. reflexivity.
  Qed.

  Lemma cost_to_go_runs k : forall resting s paid,
    NoDup (waiting s) -> length (waiting s) = k -> at_rest resting (est s) (point s) ->
    mean (runs_from A s) (fun run => paid + sum run cost)
    = paid + cost_to_go A k resting s / INR (fact k).
  Proof.
    induction k as [| k IH]; intros resting s paid different count still.
    { rewrite mean_runs_end by apply length_zero_iff_nil, count.
      cbn [cost_to_go sum]. rewrite real_0. lra. }
    rewrite mean_runs_step by (try intros done; rewrite ?done in count; easy).
    unfold next. rewrite mean_bind, mean_uniform, cost_to_go_step by exact still.
    set (onward := fun e => mean _ (fun t => INR (fact k) * cost t + _)).
    rewrite (sum_ext _ _ (fun e => paid + / INR (fact k) * onward e)).
    - rewrite sum_plus, sum_const, sum_scale, count, fact_simpl, mult_INR.
      field. auto using not_0_INR, INR_fact_neq_0.
    - intros e member. unfold onward. rewrite !mean_serve.
      rewrite <- (mean_outcomes_const (rates A (arrive A s e) e) paid) at 1.
      rewrite <- mean_scale, <- mean_plus.
      apply mean_ext.
      intros drawn _. set (t := settle A _ e _).
      assert (waiting (after t) = without e (waiting s)) as rest
        by (cbn; now rewrite arrive_waiting).
      rewrite (mean_ext _ _ (fun run => paid + cost t + sum run cost)) by (intros; cbn [sum]; ring).
      rewrite (IH (snd (moved A k resting s e))); rewrite ?rest.
      + field. apply INR_fact_neq_0.
      + apply without_different, different.
      + rewrite (without_length e) in count by assumption. lia.
      + apply moved_learned, still.
  Qed.

  Lemma fast_is_expected : fast_expected_cost A = expected_cost A.
  Proof.
    apply real_injective. unfold fast_expected_cost.
    rewrite real_div, real_of_nat.
    rewrite <- (Rplus_0_l (_ / _)), <- cost_to_go_runs;
      [| apply seq_NoDup | apply seq_length | easy].
    rewrite expected_cost_mean.
    apply mean_ext. intros.
    apply Rplus_0_l.
  Qed.
End Evaluation.
