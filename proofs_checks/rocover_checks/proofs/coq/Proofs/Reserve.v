(** The direct route: one reserve pays for every step, with no stopping time. It holds the
    learner's distance from p*, the credit of the potential, and the LP's service costs. *)

From Rocover Require Export Proofs.Stopping.
Open Scope R_scope.

(** The assumptions in their forms for one element. *)
Record pointwise_assumptions (P : problem) (gamma sigma : R) : Prop := {
  gamma_range : 0 < gamma <= 1;
  sigma_sign : 0 <= sigma;
  has_sampling_gains : sampling_gains P gamma;
  has_small_gains : small_gains P;
  has_optimum_gains : optimum_gains P sigma
}.

Section Reserve.
  Variables (A : algorithm) (alpha gamma sigma : R).
  Hypothesis assumed : setting A alpha.
  Hypothesis each : pointwise_assumptions A gamma sigma.
  Let covers := is_covering A alpha assumed.
  Let a := ln (1 + eta (learner A)).
  Let b := exp (eta (learner A)) - 1.
  Let c := (alpha + 1) * sigma.
  Let w := W gamma (eta (learner A)) (size A) (resource_count A).

  Lemma constants_signs : 0 < a /\ 0 < b /\ 0 <= c /\ 0 <= b / a /\ 0 <= b / a / gamma /\ 0 <= w.
  Proof.
    destruct (step_constants _ (proj1 (has_valid_learner _ _ assumed))) as (a_range & b_range & _).
    pose proof (alpha_nonnegative _ _ covers).
    destruct each as [share sign _ _ _].
    pose proof (log_elements_sign (size A)).
    pose proof (Rmax_l 1 (ln (INR (resource_count A)))).
    assert (0 <= b * log_elements (size A) / gamma) by (apply div_nonnegative; subst b; nra).
    subst a b c. repeat split; repeat apply div_nonnegative; unfold log_dimension; nra.
  Qed.

  Variables (p : vector) (service : nat -> Qc).

  (** [p] and [service] solve the LP on [U] within the Est of [s]. *)
  Record compares (U : list nat) (s : state) : Prop := {
    compares_sound : sound A s;
    compares_different : NoDup U;
    compares_affordable : affordable A U s;
    compares_lp : lp_feasible A U p service;
    compares_region : in_region (region_at A (est s)) p
  }.

  Let owed U := sum U (fun e => service e).
  Definition learning_reserve U s : R := c * (est s / a * distance A p s + owed U).
  Definition covering_reserve U s : R := c * est s * (b / a / gamma) * credit_of A U s.
  Definition reserve U s : R := learning_reserve U s + covering_reserve U s.

  Lemma compares_after U s e drawn :
    compares U s -> In e U -> compares (without e U) (after (settle A s e drawn)).
  Proof.
    intros [good different cheap solves inside] member. split.
    - apply (settle_sound A alpha); eauto using affordable_one.
    - apply without_different, different.
    - apply (settle_affordable A alpha); eauto using affordable_part, without_incl.
    - eapply lp_feasible_part; [apply without_incl | exact solves].
    - exact inside.
  Qed.

  Lemma covering_reserve_range U s :
    compares U s ->
    0 <= covering_reserve U s <= c * est s * (b / a / gamma) * log_elements (size A).
  Proof.
    intros [good different cheap _ _].
    destruct constants_signs as (_ & _ & c_sign & _ & rate & _).
    destruct (credit_of_range A alpha assumed U s good different cheap) as [sign bound].
    assert (0 <= c * est s * (b / a / gamma))
      by (repeat (assumption || apply good || apply Rmult_le_pos)).
    unfold covering_reserve. nra.
  Qed.

  Lemma reserve_sign U s : compares U s -> 0 <= reserve U s.
  Proof.
    intros here. apply Rplus_le_le_0_compat; [| apply covering_reserve_range, here].
    destruct constants_signs as (a_sign & _ & c_sign & _).
    destruct here as [good _ cheap solves inside].
    apply Rmult_le_pos, Rplus_le_le_0_compat; [exact c_sign | apply Rmult_le_pos |].
    - apply div_nonnegative; [apply good | lra].
    - apply (distance_sign A alpha); assumption.
    - apply (lp_services_sign A alpha covers U p);
        [intros e member; apply cheap, member | exact solves].
  Qed.

  (** With a fresh learner, the two reserves at their largest add up to c (W Est + services). *)
  Lemma reserves_fresh U s :
    compares U s -> point s = first_point (region_at A (est s)) ->
    learning_reserve U s + c * est s * (b / a / gamma) * log_elements (size A)
    <= c * (w * est s + owed U).
  Proof.
    intros [good _ _ _ inside] fresh.
    destruct constants_signs as (a_sign & _ & c_sign & _).
    pose proof (Rle_trans _ _ _ (distance_fresh A alpha assumed p s fresh inside) (log_priced _))
      as near.
    change (dimension _) with (resource_count A) in near.
    apply (Rmult_le_compat_l (c * (est s / a))) in near.
    - unfold learning_reserve, w, W. fold a b. lra.
    - apply Rmult_le_pos, div_nonnegative; [exact c_sign | apply good | lra].
  Qed.

  (** For any arriving element, the learner's progress pays for all but its own gain. *)
  Lemma learning_pays U s e :
    compares U s -> In e U ->
    mean (draws A s e) (fun drawn =>
      paid A (settle A s e drawn) + learning_reserve (without e U) (after (settle A s e drawn)))
    <= learning_reserve U s + c * est s * (b / a) * value (fed_gain A s e) (played A s).
  Proof.
    intros [good different cheap solves inside] member.
    apply (affordable_one A U s e) in cheap; [| exact member].
    destruct constants_signs as (a_sign & _ & c_sign & _).
    pose proof (step_cost_mean A alpha assumed s e good cheap) as costs.
    pose proof (static_gains_sharp_fed A alpha assumed sigma s e p service
      (has_optimum_gains _ _ _ each)
                  (sigma_sign _ _ _ each) good cheap
                  (lp_feasible_one A U e p service member solves)) as gains.
    pose proof (regret_sharp_arrival A alpha assumed p s e [] good cheap inside) as round.
    fold a b in round.
    apply (Rmult_le_compat_l (alpha + 1)) in gains;
      [| pose proof (alpha_nonnegative _ _ covers); lra].
    apply (Rmult_le_compat_l (c * (est s / a))) in round;
      [| apply Rmult_le_pos, div_nonnegative; [exact c_sign | apply good | lra]].
    rewrite mean_plus.
    rewrite (mean_const _ (learning_reserve (without e U) (after (settle A s e []))))
      by (apply (proper_draws A alpha); assumption).
    unfold learning_reserve, owed. rewrite (sum_without e U) by assumption.
    change (est (after _)) with (est s).
    assert (c * (est s / a) * a * value (fed_gain A s e) p = c * est s * value (fed_gain A s e) p)
      by (field; lra).
    subst c. lra.
  Qed.

  (** For a uniform element, the credit pays for that gain. *)
  Lemma reserve_step U s :
    compares U s -> U <> [] ->
    mean (step_among A U s) (fun t => paid A t + reserve (without (element t) U) (after t))
    <= reserve U s.
  Proof.
    intros here nonempty. assert (facing A U s) as faces by (split; try apply here; exact nonempty).
    destruct constants_signs as (a_sign & _ & c_sign & _ & rate & _).
    destruct each as [[positive share] _ lowers small _].
    pose proof (among_le A U s faces (fun t =>
      paid A t + learning_reserve (without (element t) U) (after t))
                  _ (fun e => learning_pays U s e here)) as learning.
    rewrite (mean_plus (uniform U)), mean_scale, mean_const in learning
      by (apply proper_uniform, nonempty).
    pose proof (credit_pays_gain A alpha assumed U s faces gamma lowers small share) as credits.
    apply (Rmult_le_compat_l (c * est s * (b / a / gamma))) in credits;
      [| repeat (assumption || apply here || apply Rmult_le_pos)].
    rewrite <- mean_scale in credits.
    eapply Rle_trans;
      [right | eapply Rle_trans; [apply (Rplus_le_compat _ _ _ _ learning credits) | right]].
    - rewrite <- mean_plus.
      apply mean_ext. intros t (e & drawn & _ & ->)%possible_among.
      unfold reserve, covering_reserve. cbn [settle after est]. ring.
    - unfold reserve, covering_reserve, mean_gain. field. lra.
  Qed.

  (** An element that is not uniform costs at most c Est b / a more. *)
  Lemma reserve_first_step U s e :
    compares U s -> In e U -> point s = first_point (region_at A (est s)) ->
    mean (draws A s e) (fun drawn =>
      paid A (settle A s e drawn) + reserve (without e U) (after (settle A s e drawn)))
    <= c * ((w + b / a) * est s + owed U).
  Proof.
    intros here member fresh. destruct constants_signs as (_ & _ & c_sign & rate & _).
    pose proof (affordable_one A U s e (compares_affordable U s here) member) as cheap.
    pose proof (proper_draws A alpha assumed s e (compares_sound U s here) cheap) as law.
    assert (value (fed_gain A s e) (played A s) <= 1) as small.
    { eapply Rle_trans; [| apply (share_range A alpha assumed s e cheap)].
      apply (fed_gain_small A alpha); [assumption | apply each | apply here | exact cheap]. }
    apply (Rmult_le_compat_l (c * est s * (b / a))) in small;
      [| repeat (assumption || apply here || apply Rmult_le_pos)].
    pose proof (mean_at_most _ _ (c * est s * (b / a / gamma) * log_elements (size A)) law
      (fun drawn _ => proj2 (covering_reserve_range _ _ (compares_after U s e drawn here member))))
      as credits.
    pose proof (learning_pays U s e here member) as learning.
    pose proof (reserves_fresh U s here fresh).
    unfold reserve. rewrite !mean_plus in *. lra.
  Qed.

  Lemma competitive_ratio_direct_any given :
    rule A = Fixed given -> lp_feasible A (elements A) p service ->
    in_region (region_at A given) p ->
    expected_cost A <= INR (multiplier A) * (c * (w * given + owed (elements A))).
  Proof.
    intros fixed solves inside.
    assert (forall s, reachable A s -> compares (waiting s) s) as always.
    { intros s reached. destruct (waiting_elements A s reached) as [different part]. split.
      - apply (reachable_sound A alpha); assumption.
      - exact different.
      - apply (waiting_affordable A alpha given); assumption.
      - eapply lp_feasible_part; eassumption.
      - rewrite (est_fixed A given s fixed reached). exact inside. }
    rewrite (expected_cost_paid A alpha assumed), whole_runs.
    apply Rmult_le_compat_l; [apply pos_INR |].
    apply Rle_trans with (reserve (elements A) (start A)).
    - apply (reserve_pays A alpha given assumed fixed _ _ (fun s => reserve (waiting s) s));
        [auto using reserve_sign | | apply at_start].
      intros s reached nonempty _.
      rewrite <- mean_plus,
        (mean_next_waiting A given fixed s (fun U t => paid A t + reserve U (after t))).
      apply reserve_step; auto.
    - pose proof (always _ (at_start A)) as here.
      rewrite <- (est_fixed A given _ fixed (at_start A)).
      pose proof (reserves_fresh _ _ here eq_refl) as fresh.
      pose proof (covering_reserve_range _ _ here) as range.
      change (waiting (start A)) with (elements A) in *. unfold reserve. lra.
  Qed.
End Reserve.
