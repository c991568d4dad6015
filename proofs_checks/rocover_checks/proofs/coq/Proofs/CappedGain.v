(** The assumptions on the gains, for any problem whose gains are capped linear functions. *)

From Rocover Require Export Proofs.Pointwise Proofs.Holdings Proofs.Bernoulli.
Open Scope R_scope.

Lemma dot_nil m p : real (dot m [] p) = 0.
Proof.
  rewrite real_dot.
  apply sum_zero. intros i _.
  rewrite entry_nil, real_0. ring.
Qed.

Lemma dot_scaled m c u p : real (dot m (map (Qcmult c) u) p) = c * dot m u p.
Proof.
  rewrite !real_dot, <- sum_scale.
  apply sum_ext. intros i _.
  rewrite entry_scaled, real_mult. ring.
Qed.

Lemma dot_nonnegative m u p : nonnegative u -> nonnegative p -> 0 <= dot m u p.
Proof.
  intros left right. rewrite real_dot.
  apply sum_nonnegative. intros.
  now apply Rmult_le_pos.
Qed.

Section Capped.
  Variables (P : problem) (K sigma : R).
  Let m := resource_count P.

  (** Est gain_e(p) = worth min(limit, <terms,p>). A purchase lowers kappa by at least its gain,
      and an LP solution gains a share of kappa. *)
  Record capped_at (e : nat) (z : holdings) (worth limit : Qc) (terms : vector) : Prop := {
    gain_shape : forall est, gain P e z est = capped_gain (worth / est)%Qc limit terms;
    terms_length : length terms = m;
    terms_signs : nonnegative terms;
    worth_positive : 0 < worth;
    limit_positive : 0 < limit;
    limit_within_kappa : worth * limit <= augmentation_cost P e z;
    terms_within_costs : forall i, In i (resources P) -> worth * terms.[i] <= (costs P).[i];
    terms_within_limit : forall i, In i (resources P) -> terms.[i] <= K * limit;
    purchase_gains : forall d, admissible P d ->
      worth * Rmin limit (dot m terms (map of_nat d))
      <= augmentation_cost P e z - augmentation_cost P e (buy P z d);
    lp_gains : forall p service, lp_feasible P [e] p service ->
      augmentation_cost P e z <= sigma * (worth * Rmin limit (dot m terms p) + service e)
  }.

  Definition capped_gains : Prop :=
    forall e z, In e (elements P) -> 0 < augmentation_cost P e z ->
      exists worth limit terms, capped_at e z worth limit terms.

  Lemma capped_value {e z worth limit terms} est p :
    capped_at e z worth limit terms ->
    real (value (gain P e z est) p) = worth / est * Rmin limit (dot m terms p).
  Proof.
    intros shape. rewrite (gain_shape _ _ _ _ _ shape). cbn [capped_gain value].
    rewrite (terms_length _ _ _ _ _ shape), real_mult, real_div, real_minimum. reflexivity.
  Qed.

  Hypothesis capped : capped_gains.

  Lemma capped_concave : concave_gains P.
  Proof.
    intros e z est member _ open positive p y _ signs. fold m.
    destruct (capped e z member open) as (worth & limit & terms & shape).
    rewrite !(capped_value est _ shape).
    destruct shape as [-> dimension weights ? ? _ _ _ _ _].
    assert (0 <= worth / est) as scale by (apply div_nonnegative; lra).
    pose proof (dot_nonnegative m terms y weights signs) as covers. split.
    - apply Rmult_le_pos; [exact scale | apply Rmin_glb; lra].
    - cbn [capped_gain supergradient]. rewrite dimension.
      destruct (below_spec (dot m terms p) limit).
      + rewrite !dot_scaled, real_div, (Rmin_right _ (dot m terms p)) by lra.
        pose proof (Rmin_r limit (dot m terms y)). nra.
      + rewrite !dot_nil, (Rmin_left _ (dot m terms p)) by lra.
        pose proof (Rmin_l limit (dot m terms y)). nra.
  Qed.

  Lemma capped_small_gradients : small_gradients P.
  Proof.
    intros e z est member _ open positive%Rinv_0_lt_compat p i resource.
    destruct (capped e z member open) as (worth & limit & terms & shape).
    destruct shape as [-> _ weights valuable _ _ cheap _ _ _].
    specialize (cheap i resource).
    assert (0 <= worth * terms.[i]) by (specialize (weights i); nra).
    cbn [capped_gain supergradient]. destruct (below _ limit).
    - rewrite entry_scaled. to_reals. nra.
    - rewrite entry_nil, real_0. nra.
  Qed.

  Lemma capped_small_gains : small_gains P.
  Proof.
    intros e z est member _ open positive%Rinv_0_lt_compat p.
    destruct (capped e z member open) as (worth & limit & terms & shape).
    rewrite (capped_value est _ shape).
    destruct shape as [_ _ _ valuable _ top _ _ _ _].
    pose proof (Rmin_l limit (dot m terms p)).
    assert (worth * Rmin limit (dot m terms p) <= augmentation_cost P e z) by nra. nra.
  Qed.

  Lemma capped_optimum_gains : optimum_gains P sigma.
  Proof.
    intros e z est member _ open positive p service solves.
    destruct (capped e z member open) as (worth & limit & terms & shape).
    rewrite (capped_value est _ shape).
    eapply Rle_trans; [apply (lp_gains _ _ _ _ _ shape _ _ solves) | right; field; lra].
  Qed.

  (** Sampling at the rates [share * p] covers gamma share min(limit, <terms,p>) in expectation. *)
  Lemma sampled_coverage (limit share : Qc) terms p :
    1 <= K -> 0 < limit -> 0 <= share <= 1 -> nonnegative p -> nonnegative terms ->
    (forall i, In i (range m) -> terms.[i] <= K * limit) ->
    (1 - exp (-1 / K)) * (share * Rmin limit (dot m terms p))
    <= mean (outcomes (map (Qcmult share) p)) (fun d => Rmin limit (dot m terms (map of_nat d))).
  Proof.
    intros coarseness positive part signs weights light.
    eapply Rle_trans; [| eapply Rle_trans].
    2: { apply (capped_draws m (fun i => terms.[i]) (map (Qcmult share) p) K limit); auto.
         intros i. rewrite entry_scaled, real_mult.
         specialize (signs i). nra. }
    - apply Rmult_le_compat_l.
      + pose proof (Rinv_0_lt_compat K ltac:(lra)).
        pose proof (exp_le (-1 / K) 0 ltac:(lra)).
        rewrite exp_0 in *. lra.
      + rewrite (sum_ext _ _ (fun i => share * (terms.[i] * p.[i])))
          by (intros; rewrite entry_scaled, real_mult; ring).
        rewrite sum_scale, <- real_dot.
        pose proof (Rmin_l limit (dot m terms p)).
        pose proof (Rmin_r limit (dot m terms p)).
        apply Rmin_glb; nra.
    - right. apply mean_ext. intros d _. f_equal.
      rewrite real_dot.
      apply sum_ext. intros i _.
      rewrite entry_of_nat, real_of_nat. reflexivity.
  Qed.

  Lemma capped_sampling_gains : 1 <= K -> sampling_gains P (1 - exp (-1 / K)).
  Proof.
    intros coarseness e z est member _ open positive k p bounds signs box.
    destruct (capped e z member open) as (worth & limit & terms & shape).
    rewrite (capped_value est _ shape).
    destruct shape as [_ _ weights valuable room _ _ light drop _].
    assert (0 <= (k / est)%Qc <= 1) as share.
    { rewrite real_div.
      split; [apply div_nonnegative | apply div_le]; lra. }
    set (rates := map (Qcmult (k / est)%Qc) p).
    assert (forall i, 0 <= rates.[i] <= p.[i]) as chances.
    { intros i. unfold rates. rewrite entry_scaled, real_mult.
      specialize (signs i). nra. }
    apply Rle_trans
      with (mean (outcomes rates) (fun d => worth * Rmin limit (dot m terms (map of_nat d)))).
    - rewrite mean_scale.
      pose proof (sampled_coverage limit _ terms p coarseness room share signs weights light)
        as covers.
      apply (Rmult_le_compat_l worth) in covers; [| lra].
      rewrite real_div in covers.
      fold rates in covers. lra.
    - apply mean_le; [apply proper_outcomes; intros i; apply chances | intros d drawn].
      apply drop. intros once i _.
      apply (draws_at_most_one rates); [| exact drawn].
      specialize (chances i).
      specialize (box once i). lra.
  Qed.
End Capped.
