(** The four problems instantiate the analysis. *)

From Rocover Require Export Proofs.Constants Proofs.Doubling Proofs.Framework Proofs.StaticGains.
Open Scope R_scope.

Lemma instance_setting I A : well_posed I A -> setting A (alpha I).
Proof.
  intros (same & good & learns & accepted).
  split; [rewrite same .. | exact learns | exact accepted].
  - apply instance_covering, good.
  - apply unbiased_gain_concave, good.
  - apply bounded_gradients_instance, good.
Qed.

Lemma instance_pointwise (I : instance) :
  valid I -> pointwise_assumptions I (sharp_gamma I) (sigma I).
Proof.
  intros good. pose proof (gamma_bounds I).
  pose proof (beta_enough I).
  split; [lra | lra | ..].
  - apply gain_vs_real_gain_sharp_instance, good.
  - apply instance_small_gains, good.
  - apply static_gains_sharp_instance, good.
Qed.

Lemma no_services (I : instance) U p service :
  is_facility_location I = false -> lp_feasible I U p service -> sum U (fun e => service e) = 0.
Proof.
  intros plain (_ & _ & served). apply sum_zero. intros e member.
  rewrite (no_service I e p _ plain (served e member)).
  apply real_0.
Qed.

Lemma instance_service_share (I : instance) :
  valid I -> service_share I (if is_facility_location I then 1 else 0).
Proof.
  intros covers%instance_covering.
  destruct (is_facility_location I) eqn:kind; (split; [lra | intros U p service _ solves]).
  - pose proof (lp_resources_sign I _ covers p (proj1 solves)). unfold lp_cost. lra.
  - rewrite (no_services I U p) by assumption. lra.
Qed.

(** * A given Est *)

Lemma with_est_well_posed (I : instance) L (given : Qc) :
  valid I -> valid_learner L -> lp_at_most I (elements I) given ->
  well_posed I (with_est I L given).
Proof.
  intros good learns enough. pose proof (instance_covering I good) as covers.
  split; [reflexivity |].
  split; [exact good |].
  split; [exact learns |]. split.
  - apply (lp_sign I _ covers _ _ (incl_refl _) enough).
  - intros e member.
    apply (kappa_below_lp I _ covers (elements I)); auto using incl_refl, initial_ownable.
Qed.

Section Given.
  Variables (I : instance) (A : algorithm) (given : Qc) (opt : R) (p : vector) (service : nat ->
    Qc).
  Hypothesis posed : well_posed I A.
  Hypothesis fixed : rule A = Fixed given.
  Hypothesis near : given <= 2 * opt.
  Hypothesis solves : lp_feasible A (elements A) p service.
  Hypothesis cheap : lp_cost A (elements A) p service <= opt.
  Let assumed := instance_setting I A posed.

  Lemma opt_sign : 0 <= opt.
  Proof. pose proof (given_sign A _ given assumed fixed). lra. Qed.

  (** Half of delta pays for the LP's connections. *)
  Lemma connections_within_delta :
    (alpha I + 1) * sigma I
    * ((1 - / INR (length (elements A))) * sum (elements A) (fun e => service e))
    <= opt * (delta I / 2).
  Proof.
    pose proof opt_sign as sign.
    pose proof (delta_sign I) as spare.
    pose proof posed as (same & good & _).
    pose proof solves as feasible.
    pose proof cheap as small.
    rewrite same in feasible, small |- *.
    destruct (is_facility_location I) eqn:kind; [| rewrite (no_services I _ p) by assumption; nra].
    destruct (Nat.eq_dec (size I) 0) as [none | some];
      [unfold elements; rewrite none; cbn [range seq sum]; nra |].
    pose proof (delta_large I kind ltac:(lia)) as large.
    pose proof (instance_covering I good) as covers.
    pose proof (lp_resources_sign I _ covers p (proj1 feasible)).
    pose proof (lp_services_sign I _ covers _ _ _ (incl_refl _) feasible).
    replace ((alpha I + 1) * sigma I) with 4 by (destruct I; try discriminate; cbn; lra).
    replace (length (elements I)) with (size I) by (symmetry; apply seq_length).
    unfold lp_cost in small. nra.
  Qed.

  Lemma static_gains_tight :
    expected_sum A (before_tau A) (paid A)
    <= opt * (2 * (alpha I + 1) * sigma I * expected_sum A (before_tau A) (gain_t A p)
    + delta I / 2).
  Proof.
    destruct (beta_enough I) as [enough positive].
    pose proof posed as (same & good & _).
    pose proof (expected_gain_sign A _ given assumed fixed (early A) p (proj1 solves)) as gains.
    eapply Rle_trans; [apply (static_gains_sum A _ given assumed fixed (sigma I) p service) |];
      [| lra | exact solves |].
    - rewrite same.
      apply static_gains_sharp_instance, good.
    - fold (before_tau A) in gains. pose proof connections_within_delta.
      assert ((alpha I + 1) * sigma I * given <= (alpha I + 1) * sigma I * (2 * opt)) by nra. nra.
  Qed.

  Lemma static_gains_instance :
    expected_sum A (before_tau A) (paid A)
    <= opt * (beta I * expected_sum A (before_tau A) (gain_t A p) + delta I).
  Proof.
    eapply Rle_trans; [apply static_gains_tight | apply Rmult_le_compat_l; [apply opt_sign |]].
    pose proof (expected_gain_sign A _ given assumed fixed (early A) p (proj1 solves)) as gains.
    fold (before_tau A) in gains. pose proof (beta_enough I).
    pose proof (delta_sign I). nra.
  Qed.

  Lemma competitive_ratio_sharp_instance :
    in_region (region_at A given) p ->
    expected_cost A <= sharp_ratio_bound I (eta (learner A)) given opt.
  Proof.
    intros inside. pose proof opt_sign.
    pose proof (beta_enough I).
    pose proof (gamma_bounds I).
    pose proof posed as (same & good & _). unfold sharp_ratio_bound.
    rewrite <- same.
    apply (cost_from_assumptions A _ given assumed fixed p);
      [exact inside | lra | | apply static_gains_instance].
    intros s reached nonempty. apply (gain_vs_real_gain_sharp_among A _ assumed).
    - apply (reachable_facing A _ given assumed); assumption.
    - rewrite same.
      apply gain_vs_real_gain_sharp_instance, good.
  Qed.
End Given.

(** Of a solution within Est and an optimal one, the cheaper is within both. *)
Lemma lp_within_both (I : instance) est opt :
  valid I -> lp_at_most I (elements I) est -> is_integer_optimum I (elements I) opt ->
  lp_at_most I (elements I) (Rmin est opt).
Proof.
  intros covers%instance_covering enough best. apply Rmin_case; [exact enough |].
  apply (lp_below_opt I _ covers); auto using incl_refl.
Qed.

(** * Guess and double *)

Lemma service_needs_resource (I : instance) e z :
  is_satisfied I e z = true -> 0 < service_cost I e z ->
  exists i, In i (resources I) /\ owns z i = true.
Proof.
  destruct I; cbn
    [problem_of SetCover.problem Multicover.problem CoveringProgram.problem service_cost];
    try (rewrite real_0; lra).
  intros (i & (member & _)%filter_In & owned)%existsb_exists _. eauto.
Qed.

(** A solution that costs anything owns a resource. *)
Lemma least_cost_below (I : instance) opt :
  valid I -> is_integer_optimum I (elements I) opt -> 0 < opt -> least_cost I <= opt.
Proof.
  intros covers%instance_covering [(z & [_ satisfied] & <-) _] positive.
  assert (forall i, In i (resources I) -> 0 <= (costs I).[i] * INR (copies z i)) as signs.
  { intros i _. apply Rmult_le_pos; [apply (costs_nonnegative _ _ covers) | apply pos_INR]. }
  unfold offline_cost in *. rewrite real_price in *.
  destruct (existsb (owns z) (resources I)) eqn:some.
  - apply existsb_exists in some as (i & member & owned).
    destruct (owns_spec z i) as [count%le_INR |]; [cbn [INR] in count | discriminate].
    destruct (argmin_spec (resources I) (entry (costs I))) as [_ least];
      [intros none; rewrite none in member; easy |].
    specialize (least i member).
    pose proof (term_le_sum _ _ i member signs) as part. cbn beta in part.
    pose proof (sum_nonnegative _ _ (fun e => service_nonnegative _ _ covers e z)).
    pose proof (costs_nonnegative _ _ covers i). unfold least_cost. nra.
  - assert (forall i, In i (resources I) -> owns z i <> true) as nothing.
    { intros i member owned. apply not_true_iff_false in some.
      apply some, existsb_exists. eauto. }
    rewrite !sum_zero in positive; [lra | |].
    + intros e member.
      destruct (service_nonnegative _ _ covers e z member) as [pays | free]; [| auto].
      destruct (service_needs_resource I e z) as (i & listed & owned); auto.
      destruct (nothing i); auto.
    + intros i owned%nothing. destruct (owns_spec z i); [easy |].
      replace (copies z i) with O by lia.
      apply Rmult_0_r.
Qed.

Section Guessing.
  Variables (I : instance) (L : mirror_ascent) (optimum : list nat -> Qc).
  Hypothesis good : valid I.
  Hypothesis learns : valid_learner L.
  Hypothesis optimal : computes_optima I optimum.
  Let A := with_doubling I L optimum.
  Let covers := instance_covering I good.

  Lemma doubling_setting : setting A (alpha I).
  Proof.
    apply instance_setting.
    split; auto.
  Qed.

  Lemma guess_and_double_direct_instance least opt :
    Rmax (least_cost I) (4 * optimum (elements I)) <= Rmax least (4 * opt) ->
    expected_cost A <= direct_doubling_bound I (eta L) least opt.
  Proof.
    intros larger. pose proof (instance_pointwise I good) as each.
    pose proof (instance_service_share I good) as shared.
    eapply Rle_trans;
      [apply (guess_and_double_direct_any A _ _ _ _ optimum doubling_setting each shared); easy |].
    pose proof (phase_rate_sign A _ _ _ _ doubling_setting each shared) as sign.
    apply (Rmult_le_compat_l _ _ _ sign), (Rmult_le_compat_l _ _ _ (pos_INR (multiplier I)))
      in larger.
    eapply Rle_trans; [exact larger | right].
    unfold direct_doubling_bound, phase_rate. cbn [A with_doubling subject learner]. ring.
  Qed.

  Lemma guess_and_double_direct_opt opt :
    is_integer_optimum I (elements I) opt ->
    0 <= opt /\ expected_cost A <= direct_doubling_bound I (eta L) 0 opt.
  Proof.
    intros best. pose proof (optimum_sign I _ covers _ optimal _ (all_elements A)) as sign.
    pose proof (optimum_below_opt I _ covers _ optimal _ _ (all_elements A) best) as below.
    change (elements A) with (elements I) in *.
    split; [lra |].
    destruct (Rle_lt_dec opt 0) as [free | positive].
    - unfold direct_doubling_bound. rewrite Rmax_left, Rmult_0_r, Rmult_0_l by lra.
      apply (free_instance A _ optimum doubling_setting eq_refl).
      change (elements A) with (elements I). lra.
    - pose proof (least_cost_below I opt good best positive).
      apply guess_and_double_direct_instance.
      rewrite (Rmax_right 0) by lra.
      apply Rmax_lub; lra.
  Qed.
End Guessing.

Lemma competitive_ratio_log_instance (I : instance) :
  valid I -> log_competitive (log_constant I) I.
Proof.
  intros good L optimum opt learns step optimal best.
  split; [apply (half_cover_runs _ (alpha I)), instance_covering, good |].
  destruct (guess_and_double_direct_opt I L optimum good learns optimal opt best) as [sign bound].
  rewrite step, real_half in bound.
  eapply Rle_trans; [exact bound | apply direct_below_log, sign].
Qed.
