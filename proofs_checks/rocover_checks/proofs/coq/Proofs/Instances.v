(** Every valid instance of the four problems meets the assumptions of Section 4. *)

From Rocover Require Export Claims.Bounds Proofs.SetCoverFacts Proofs.MulticoverFacts
  Proofs.CoveringProgramFacts Proofs.FacilityLocationFacts.
Open Scope R_scope.

(** No single copy gains more than [coarseness] times the cap. *)
Definition coarseness (I : instance) : R := match I with cip _ _ => 2 | _ => 1 end.

Lemma instance_covering (I : instance) : valid I -> covering I (alpha I).
Proof.
  destruct I;
    [apply set_cover_covering | apply multicover_covering | apply cip_covering
    | apply facility_covering].
Qed.

Lemma instance_capped (I : instance) : valid I -> capped_gains I (coarseness I) (sigma I).
Proof.
  destruct I;
    [apply set_cover_capped | intros _; apply multicover_capped | apply cip_capped
    | apply facility_capped].
Qed.

Lemma instance_augmentable (I : instance) : valid I -> augmentable I.
Proof.
  destruct I;
    [apply set_cover_augmentable | apply multicover_augmentable | apply cip_augmentable
    | apply facility_augmentable].
Qed.

Lemma unbiased_gain_concave (I : instance) : valid I -> concave_gains I.
Proof. intros capped%instance_capped. apply (capped_concave _ _ _ capped). Qed.

Lemma bounded_gradients_instance (I : instance) : valid I -> small_gradients I.
Proof. intros capped%instance_capped. apply (capped_small_gradients _ _ _ capped). Qed.

Lemma instance_small_gains (I : instance) : valid I -> small_gains I.
Proof. intros capped%instance_capped. apply (capped_small_gains _ _ _ capped). Qed.

Lemma gain_vs_real_gain_sharp_instance (I : instance) : valid I -> sampling_gains I (sharp_gamma I).
Proof.
  intros capped%instance_capped. replace (sharp_gamma I) with (1 - exp (-1 / coarseness I)).
  - apply (capped_sampling_gains _ _ _ capped).
    destruct I; cbn; lra.
  - destruct I; cbn; do 2 f_equal; lra.
Qed.

Lemma static_gains_sharp_instance (I : instance) : valid I -> optimum_gains I (sigma I).
Proof. intros capped%instance_capped. apply (capped_optimum_gains _ _ _ capped). Qed.

Lemma gamma_bounds (I : instance) : 0 < gamma I <= sharp_gamma I /\ sharp_gamma I <= 1.
Proof.
  assert (exp (-1 / 2) * exp (1 / 2) = 1) as inverse.
  { rewrite <- exp_plus.
    replace (-1 / 2 + 1 / 2) with 0 by lra.
    apply exp_0. }
  pose proof (exp_ineq1_le (1 / 2)).
  pose proof (exp_pos (-1)).
  pose proof (exp_le (-1) (-1 / 2) ltac:(lra)).
  assert (exp (-1 / 2) <= 2 / 3) by nra.
  destruct I; cbn; lra.
Qed.

Lemma no_service (I : instance) e p s :
  is_facility_location I = false -> serves I e p s -> s = 0%Qc.
Proof. destruct I; [intros _ [_ free]; exact free .. | discriminate]. Qed.
