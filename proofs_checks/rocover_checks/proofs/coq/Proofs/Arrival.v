(** One arrival: what it costs, and what the learner gains. *)

From Rocover Require Export Proofs.Feasible Proofs.Invariant Proofs.Pointwise.
Open Scope R_scope.

Section Arrival.
  Variables (A : algorithm) (alpha : R).
  Hypothesis assumed : setting A alpha.
  Let covers := is_covering A alpha assumed.

  (** * The cost *)

  Lemma multiplier_sign : 0 < INR (multiplier A).
  Proof. apply lt_0_INR, (multiplier_positive _ _ covers). Qed.

  Lemma cost_paid t : real (cost t) = INR (multiplier A) * paid A t.
  Proof. unfold paid. pose proof multiplier_sign. field. lra. Qed.

  Lemma paid_settle s e drawn :
    let z := owned (after (settle A s e drawn)) in
    paid A (settle A s e drawn) = price A z - price A (owned s) + service_cost A e z.
  Proof.
    unfold paid. cbn [settle cost after owned]. to_reals. pose proof multiplier_sign. field. lra.
  Qed.

  Lemma paid_sign s e drawn : sound A s -> In e (elements A) -> 0 <= paid A (settle A s e drawn).
  Proof.
    intros [held _ _] member.
    rewrite paid_settle.
    pose proof (price_monotone A (costs_nonnegative _ _ covers) _ _
      (settle_grows A s e drawn held)).
    pose proof (service_nonnegative _ _ covers e (owned (after (settle A s e drawn))) member). lra.
  Qed.

  Lemma expected_cost_paid :
    real (expected_cost A) = INR (multiplier A) * mean (runs A) (fun run => sum run (paid A)).
  Proof.
    rewrite expected_cost_mean, <- mean_scale.
    apply mean_ext. intros run _.
    rewrite <- sum_scale.
    apply sum_ext. intros t _.
    apply cost_paid.
  Qed.

  (** Sampling pays at most kappa, even if every draw is charged. *)
  Lemma step_cost_sampling s e :
    sound A s -> affordable A [e] s ->
    mean (draws A s e) (fun drawn => price A drawn) <= kappa A s e.
  Proof.
    intros good cheap. rewrite (mean_ext _ _ _ (fun drawn _ => real_price A drawn)), mean_sum.
    rewrite (sum_ext _ _ (fun i => kappa A s e / est s * ((costs A).[i] * (played A s).[i]))).
    - destruct (feasible_weights_played A alpha assumed s good) as (_ & spent & _).
      rewrite real_dot in spent.
      rewrite sum_scale.
      eapply Rle_trans;
        [apply Rmult_le_compat_l; [apply (share_range A alpha), cheap; auto | exact spent] |].
      destruct (kappa_range A alpha assumed s e cheap) as (_ & [positive | <-] & bound); [| lra].
      right. cbn [budget region_at]. field. lra.
    - intros i _. unfold draws, copies. rewrite mean_scale, mean_drawn, rates_entry; [ring |].
      intros j. apply (feasible_weights_rates A alpha); assumption.
  Qed.

  Lemma step_cost_backup s e drawn :
    sound A s -> In e (elements A) ->
    paid A (settle A s e drawn) <= alpha * kappa A s e + price A drawn.
  Proof.
    intros [held _ _] member.
    rewrite paid_settle.
    destruct (settle_covers A alpha covers s e drawn member held) as [_ nearer].
    pose proof (backup_pays _ _ covers e (owned s) member held) as backup_cost.
    pose proof (price_buy A (costs_nonnegative _ _ covers)
                  (buy A (owned s) (backup A e (owned s))) drawn) as sampling_cost.
    unfold kappa. cbn [settle after owned] in *. lra.
  Qed.

  Lemma step_cost_mean s e :
    sound A s -> affordable A [e] s ->
    mean (draws A s e) (fun drawn => paid A (settle A s e drawn)) <= (alpha + 1) * kappa A s e.
  Proof.
    intros good cheap. pose proof (proper_draws A alpha assumed s e good cheap) as law.
    eapply Rle_trans.
    - apply mean_le; [exact law |]. intros drawn _.
      apply step_cost_backup; [exact good | apply cheap; left; reflexivity].
    - rewrite mean_plus, mean_const by exact law.
      pose proof (step_cost_sampling s e good cheap). lra.
  Qed.

  (** * The learner *)

  (** KL(u || x) for the comparator [p]. *)
  Definition distance (p : vector) (s : state) : R :=
    if below 0 (est s) then divergence (region_at A (est s)) p (point s) else 0.

  Lemma distance_sign p s : sound A s -> in_region (region_at A (est s)) p -> 0 <= distance p s.
  Proof.
    intros good inside. unfold distance.
    destruct (below_spec 0 (est s)); rewrite real_0 in *; [| lra].
    apply divergence_nonnegative; [apply (region_valid A alpha) | | apply good]; assumption.
  Qed.

  Lemma distance_fresh p s :
    point s = first_point (region_at A (est s)) -> in_region (region_at A (est s)) p ->
    distance p s <= log_dimension (priced (region_at A (est s))).
  Proof.
    intros fresh inside. unfold distance. destruct (below_spec 0 (est s)); rewrite real_0 in *.
    - rewrite fresh.
      apply divergence_first; [apply (region_valid A alpha) |]; assumption.
    - eapply Rle_trans; [apply Rle_0_1 | apply Rmax_l].
  Qed.

  (** One round on the gain that is fed. It uses concavity and h(0) >= 0. *)
  Lemma regret_sharp_arrival p s e drawn :
    sound A s -> affordable A [e] s -> in_region (region_at A (est s)) p ->
    ln (1 + eta (learner A)) * value (fed_gain A s e) p + distance p (after (settle A s e drawn))
    <= (exp (eta (learner A)) - 1) * value (fed_gain A s e) (played A s) + distance p s.
  Proof.
    intros good cheap inside. unfold distance. cbn [settle after est point].
    destruct (below_spec 0 (est s)) as [positive | zero]; rewrite real_0 in *.
    - pose proof (has_valid_learner _ _ assumed) as learns.
      pose proof (regret_step_sharp_round _ _ p _ _ learns (region_valid A alpha assumed _ positive)
                    inside (sound_point A s good positive)
                    (bounded_gradients_fed A alpha assumed s e good cheap)) as round.
      pose proof (unbiased_gain_tangent A alpha assumed s e p good cheap (proj1 inside)) as at_p.
      pose proof (unbiased_gain_tangent A alpha assumed s e [] good cheap origin_nonnegative)
        as at_0.
      cbn zeta in at_p, at_0. rewrite (proj1 (dot_origin _ _)) in at_0.
      destruct (step_constants _ (proj1 learns)) as (a_range & b_range & _).
      change (dimension (region_at A (est s))) with (resource_count A) in round.
      fold (played A s) (learned A s e) in round. nra.
    - destruct (fed_gain_cases A alpha assumed _ s e (has_concave_gains _ _ assumed) good cheap)
        as [[_ ->] | [positive _]]; [rewrite !no_gain_value |]; lra.
  Qed.

  (** * The gain against kappa *)

  Lemma fed_gain_small s e p :
    small_gains A -> sound A s -> affordable A [e] s ->
    value (fed_gain A s e) p <= kappa A s e / est s.
  Proof.
    intros small good cheap.
    destruct (fed_gain_cases A alpha assumed _ s e small good cheap) as [[-> ->] | [_ bound]].
    - rewrite no_gain_value. lra.
    - apply bound.
  Qed.

  Lemma static_gains_sharp_fed sigma s e p service :
    optimum_gains A sigma -> 0 <= sigma -> sound A s -> affordable A [e] s ->
    lp_feasible A [e] p service ->
    kappa A s e <= sigma * (est s * value (fed_gain A s e) p + service e).
  Proof.
    intros enough sign good cheap solves.
    destruct (fed_gain_cases A alpha assumed _ s e enough good cheap) as [[-> ->] | [_ bound]].
    - rewrite no_gain_value.
      enough (0 <= service e) by nra.
      apply (lp_service_sign A alpha covers [e] p); [| exact solves | left; reflexivity].
      intros f member. apply cheap, member.
    - apply bound, solves.
  Qed.
End Arrival.
