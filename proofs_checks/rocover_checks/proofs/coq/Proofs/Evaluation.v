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
  = mean (outcomes (tabulate m rate)) (fun drawn => f (tabulate m (fun i => held i (copies drawn i)))).
Proof.
  induction m as [| m IH]; intros rate held f; [cbn [tabulate range seq map outcomes]; now rewrite mean_certain |].
  rewrite tabulate_S, mean_outcomes_cons, (mean_ext _ _ (fun k =>
    over_coins m (fun i => rate (S i)) (fun i => held (S i)) (fun z => f (held O k :: z)))).
  2: { intros k _. rewrite IH. apply mean_ext. intros drawn _. rewrite tabulate_S. reflexivity. }
  rewrite mean_coin. cbn [over_coins]. set (sure := floor (rate O)).
  destruct (Nat.eqb_spec (held O sure) (held O (S sure))) as [<- | _]; [ring |].
  set (bias := if Nat.eqb sure 0 then _ else _).
  replace (rate O - INR sure) with (real bias).
  2: { unfold bias. destruct (Nat.eqb_spec sure 0) as [none | _]; to_reals; rewrite ?none; cbn [INR]; ring. }
  destruct (equal_spec bias 0) as [-> | _]; to_reals; ring.
Qed.

Section Evaluation.
  Variable A : algorithm.

  Lemma rates_listed s e :
    tabulate (resource_count A) (entry (if equal (kappa A s e) 0 then [] else rates A s e))
    = rates A s e.
  Proof.
    assert (length (rates A s e) = resource_count A) as count.
    { unfold rates. rewrite map_length. apply tabulate_length. }
    apply (nth_ext _ _ 0%Qc 0%Qc); rewrite tabulate_length; [auto |]. intros i inside%in_range.
    rewrite nth_tabulate by exact inside.
    destruct (equal_spec (kappa A s e) 0) as [served | _]; [| reflexivity].
    fold (rates A s e).[i]. unfold rates. rewrite entry_nil, entry_scaled.
    apply real_injective. to_reals. rewrite served. lra.
  Qed.

  Lemma over_purchases_mean s e f :
    real (over_purchases A s e f)
    = mean (draws A s e) (fun drawn => f (owned (after (settle A s e drawn)))).
  Proof. unfold over_purchases. rewrite over_coins_mean, rates_listed. reflexivity. Qed.

  Lemma cost_to_go_step k s :
    real (cost_to_go A (S k) s)
    = sum (waiting s) (fun e =>
        mean (serve A s e) (fun t => INR (fact k) * cost t + cost_to_go A k (after t))).
  Proof.
    cbn [cost_to_go]. rewrite real_total. apply sum_ext. intros e _.
    rewrite over_purchases_mean, mean_serve. apply mean_ext. intros drawn _.
    rewrite real_plus, real_mult, real_of_nat. destruct k; reflexivity.
  Qed.

  Lemma cost_to_go_runs k : forall s paid,
    NoDup (waiting s) -> length (waiting s) = k ->
    mean (runs_from A s) (fun run => paid + sum run cost) = paid + cost_to_go A k s / INR (fact k).
  Proof.
    induction k as [| k IH]; intros s paid different count.
    - rewrite mean_runs_end by apply length_zero_iff_nil, count.
      cbn [cost_to_go sum]. rewrite real_0. lra.
    - rewrite mean_runs_step by (try intros done; rewrite ?done in count; easy).
      unfold next. rewrite mean_bind, mean_uniform, cost_to_go_step.
      rewrite (sum_ext _ _ (fun e => paid + / INR (fact k) *
        mean (serve A s e) (fun t => INR (fact k) * cost t + cost_to_go A k (after t)))).
      + rewrite sum_plus, sum_const, sum_scale, count, fact_simpl, mult_INR.
        field. auto using not_0_INR, INR_fact_neq_0.
      + intros e member. replace paid with (mean (serve A s e) (fun _ => paid)) at 1
          by (rewrite mean_serve; apply mean_outcomes_const).
        rewrite <- mean_scale, <- mean_plus. apply mean_ext. intros t rest%served_waiting.
        rewrite (mean_ext _ _ (fun run => paid + cost t + sum run cost)) by (intros; cbn [sum]; ring).
        rewrite IH, ?rest; rewrite ?rest; [field; apply INR_fact_neq_0 | apply without_different, different |].
        rewrite (without_length e) in count by assumption. lia.
  Qed.

  Lemma fast_is_expected : fast_expected_cost A = expected_cost A.
  Proof.
    apply real_injective. unfold fast_expected_cost. rewrite real_div, real_of_nat.
    rewrite <- (Rplus_0_l (_ / _)), <- cost_to_go_runs; [| apply seq_NoDup | apply seq_length].
    rewrite expected_cost_mean. apply mean_ext. intros. apply Rplus_0_l.
  Qed.
End Evaluation.
