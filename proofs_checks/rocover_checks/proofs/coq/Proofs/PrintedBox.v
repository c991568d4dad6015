(** With p <= 1 a step draws at most one copy of a resource, so on the thin rows Backup does
    nearly all the work. *)

From Rocover Require Export Proofs.ThinRows Proofs.Invariant.
Open Scope R_scope.

Section PrintedBox.
  Variables (n : nat) (L : mirror_ascent) (given : Qc).
  Hypothesis learns : valid_learner L.
  Hypothesis large : 4 * INR n <= given.

  Notation I := (thin_rows n).
  Notation A := (as_printed I L given).

  Lemma printed_setting : setting A 2.
  Proof.
    pose proof (thin_valid n) as well_formed. split.
    - apply (instance_covering I well_formed).
    - apply (unbiased_gain_concave I well_formed).
    - apply (bounded_gradients_instance I well_formed).
    - exact learns.
    - split; [pose proof (pos_INR n); lra |]. intros e member.
      apply (Rle_trans _ _ _ (thin_kappa n e _ member)), large.
  Qed.

  Lemma printed_waiting s e : reachable A s -> In e (waiting s) -> (e < n)%nat.
  Proof. intros visits member. apply thin_elements, (waiting_elements A s visits), member. Qed.

  Lemma printed_draws s e drawn i :
    reachable A s -> In e (waiting s) -> possible (draws A s e) drawn -> (copies drawn i <= 1)%nat.
  Proof.
    intros visits member. apply draws_at_most_one.
    pose proof (reachable_sound A 2 printed_setting s visits) as fine.
    pose proof (next_affordable A 2 printed_setting s e visits member) as cheap.
    rewrite (arrive_fixed A given) in cheap by reflexivity.
    assert (0 <= (rates A s e).[i] <= (played A s).[i])
      by eauto using feasible_weights_rates, printed_setting.
    assert ((played A s).[i] <= 1) by eauto using played_boxed, printed_setting. lra.
  Qed.

  (** A step adds at most one copy of any other resource, and pays twice for what the row lacks. *)
  Lemma printed_step s e t :
    reachable A s -> In e (waiting s) -> possible (serve A s e) t ->
    let held i := INR (copies (owned s) i) in
    (forall i, (i <= n)%nat -> i <> e -> INR (copies (owned (after t)) i) <= held i + 1)
    /\ (held e + held n <= 2 * INR n -> 2 * (4 * INR n - held e - held n) <= cost t).
  Proof.
    intros visits member (drawn & chance & ->)%possible_serve held. unfold held.
    rewrite (arrive_fixed A given) in * by reflexivity.
    pose proof (printed_waiting s e visits member) as inside.
    destruct (thin_backup n e inside (owned s)) as (k & purchase & fills).
    cbn [settle after owned cost as_printed subject]. rewrite purchase.
    set (z := buy I _ drawn).
    assert (forall i, (i <= n)%nat -> In i (resources I)) as resource.
    { intros i small. rewrite thin_resources.
      apply in_range. lia. }
    assert (forall i, In i (resources I) ->
              copies z i = copies (owned s) i + copies (only e k) i + copies drawn i)%nat as counts.
    { intros i listed. unfold z. do 2 rewrite copies_buy by exact listed. reflexivity. }
    split.
    - intros i listed%resource other%Nat.eqb_neq. rewrite <- S_INR.
      apply le_INR.
      rewrite counts, copies_only, other by exact listed.
      pose proof (printed_draws s e drawn i visits member chance). lia.
    - intros enough%fills.
      assert (price I (owned s) + price I (only e k) <= price I z) as paid.
      { rewrite !real_price, <- sum_plus.
        apply sum_le. intros i ->%counts.
        rewrite <- Rmult_plus_distr_l, <- plus_INR.
        apply Rmult_le_compat_l; [apply thin_prices | apply le_INR; lia]. }
      rewrite price_only in paid by (apply resource; lia).
      change (costs I) with (thin_costs n) in paid.
      rewrite thin_cost in paid by lia.
      destruct (Nat.eqb_spec e n); [lia |].
      change (service_cost I e z) with 0%Qc.
      change (multiplier I) with 2%nat.
      to_reals. cbn [INR]. lra.
  Qed.

  (** After [k] steps, no resource of a waiting row has more than [k] copies. *)
  Lemma printed_path s run :
    path A s run -> reachable A s ->
    let w := INR (length (waiting s)) in let k := INR n - w in
    (forall i, In i (n :: waiting s) -> INR (copies (owned s) i) <= k) ->
    2 * w * (4 * INR n - 2 * k - (w - 1)) <= sum run cost.
  Proof.
    induction 1 as [s none | s e t rest member chance _ IH]; cbv zeta; intros visits few.
    { rewrite none. cbn. lra. }
    destruct (printed_step s e t visits member chance) as [grows pays].
    specialize (IH (after_step A s e t visits member chance)).
    cbv zeta in IH.
    rewrite (served_waiting A s e t chance) in IH.
    rewrite (without_length e (waiting s) (proj1 (waiting_elements A s visits)) member), S_INR in *.
    set (w := INR (length (without e (waiting s)))) in *.
    assert (0 <= w) by apply pos_INR.
    pose proof (few e (or_intror member)).
    pose proof (few n (in_eq _ _)).
    cbn [sum]. eapply Rle_trans; [| apply Rplus_le_compat; [apply pays | apply IH]]; [lra | lra |].
    pose proof (printed_waiting s e visits member).
    intros i [<- | [later other]%in_without].
    - specialize (grows n (le_n n) ltac:(lia)). lra.
    - pose proof (printed_waiting s i visits later).
      specialize (grows i ltac:(lia) other).
      specialize (few i (or_intror later)). lra.
  Qed.

  Lemma printed_run run : possible (runs A) run -> 6 * INR n ^ 2 + 2 * INR n <= sum run cost.
  Proof.
    intros complete%runs_path. pose proof (printed_path _ _ complete (at_start A)) as bound.
    cbv zeta in bound.
    replace (length (waiting (start A))) with n in bound.
    2: { cbn. unfold elements, range. rewrite seq_length. symmetry.
         apply tabulate_length. }
    eapply Rle_trans; [| apply bound]; [lra |]. intros i listed. cbn [start owned].
    rewrite copies_initial, andb_false_r; [cbn; lra |].
    change (In i (resources I)).
    rewrite thin_resources, in_range.
    destruct listed as [<- | inside%thin_elements]; lia.
  Qed.

  Lemma printed_expected : 6 * INR n ^ 2 + 2 * INR n <= expected_cost A.
  Proof.
    rewrite expected_cost_mean.
    apply mean_at_least; [| exact printed_run].
    apply (proper_runs A 2 printed_setting _ (at_start A)).
  Qed.
End PrintedBox.

(** n outgrows any multiple of 1 + ln (n + 1), because ln (k^2 + 1) <= 2k. *)
Lemma outgrows_logarithm C : exists n, (2 <= n)%nat /\ C * (1 + ln (INR (S n))) < INR n.
Proof.
  destruct (INR_unbounded (3 * Rabs C + 2)) as [k large].
  exists (k * k)%nat.
  pose proof (Rabs_pos C).
  pose proof (Rle_abs C).
  split; [apply INR_le | rewrite S_INR]; rewrite mult_INR; [cbn; nra |].
  assert (0 <= ln (INR k * INR k + 1) <= 2 * INR k); [split | nra].
  - rewrite <- ln_1.
    apply ln_le; nra.
  - apply Rle_trans with (ln ((INR k + 1) * (INR k + 1))); [apply ln_le; nra |].
    rewrite ln_mult by lra.
    pose proof (ln_below_tangent (INR k + 1)). lra.
Qed.

(** With Est = OPT, the printed algorithm exceeds C (1 + ln n + max(1, ln m)) OPT, whatever C. *)
Lemma printed_unbounded L C :
  valid_learner L -> 0 <= C ->
  exists n (opt : Qc), let I := thin_rows n in
    is_integer_optimum I (elements I) opt /\ 0 < opt
    /\ C * (log_elements (size I) + log_dimension (resource_count I)) * opt
       < expected_cost (as_printed I L opt).
Proof.
  intros learns sign. destruct (outgrows_logarithm (2 * C)) as (n & several & large).
  exists n, (fraction 22 5 * of_nat n)%Qc.
  set (opt := (_ * _)%Qc).
  assert (real opt = 22 / 5 * INR n) as value by (unfold opt; to_reals; reflexivity).
  pose proof (le_INR _ _ several) as two. cbn [INR] in two.
  pose proof (printed_expected n L opt learns ltac:(lra)) as dear.
  cbv zeta.
  rewrite value.
  split; [apply thin_optimum, several | split; [lra |]].
  replace (size (thin_rows n)) with n by (symmetry; apply tabulate_length).
  replace (resource_count (thin_rows n)) with (S n) by (symmetry; apply tabulate_length).
  assert (0 <= ln (INR n) <= ln (INR (S n))) by (rewrite S_INR, <- ln_1; split; apply ln_le; lra).
  assert (log_elements n + log_dimension (S n) <= 2 * (1 + ln (INR (S n)))) as logarithms.
  { unfold log_elements, log_dimension. apply Rmax_case; lra. }
  apply (Rmult_le_compat_l C _ _ sign) in logarithms. nra.
Qed.
