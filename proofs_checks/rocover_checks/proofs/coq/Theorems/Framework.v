(** The framework of Sections 4.1 and 4.2 on the four problems, half-covering, and the sketch of
    the introduction. *)

From Rocover Require Export Claims.Augmentation Claims.Bounds Claims.Quantities Claims.Sketch.
From Rocover Require Import Proofs.Augmentation Proofs.Existence Proofs.Feasible Proofs.Sketch.
Open Scope R_scope.

(** [model] Each set of elements has an LP optimum and an integer optimum, and both are rational.
    So both forms of guess and double can be run on every instance. *)
Theorem optima_exist (I : instance) :
  valid I ->
  exists lp opt : list nat -> Qc,
    computes_optima I lp /\ computes_optima I opt
    /\ forall U, some_elements I U -> is_lp_optimum I U (lp U) /\ is_integer_optimum I U (opt U).
Proof.
  intros (lp & opt & optimal)%prefix_optima. exists lp, opt.
  split; [left | split; [right | exact optimal]]; apply optimal.
Qed.

(** [model] The minima aug(e,R) and full(e,R) exist. Outside CIPs they are the same. *)
Theorem augmentation_exists (I : instance) e z :
  valid I -> In e (elements I) ->
  exists aug full, is_augmentation I e z aug /\ is_completion I e z full
                   /\ (repeatable I = false -> aug = full).
Proof.
  intros well_formed member.
  apply (augmentation_attained I (alpha I)); auto using instance_covering, instance_augmentable.
Qed.

(** [monotone-augmentation] Owning more raises neither aug nor kappa. *)
Theorem monotone_augmentation (I : instance) e z z' aug aug' :
  valid I -> In e (elements I) -> within I z z' -> admissible I z' ->
  is_augmentation I e z aug -> is_augmentation I e z' aug' ->
  aug' <= aug /\ augmentation_cost I e z' <= augmentation_cost I e z.
Proof.
  intros well_formed member part single before after.
  pose proof (instance_covering I well_formed) as covers. split.
  - apply (monotone_augmentation_holds I (alpha I) e) with z z'; auto using instance_augmentable.
  - apply (kappa_falls I _ covers); assumption.
Qed.

(** [minimal-augmentation] aug(e,R) <= c(R' \ R) + full(e,R'), and kappa <= OPT. *)
Theorem minimal_augmentation (I : instance) e z z' aug full' opt :
  valid I -> In e (elements I) -> within I z z' ->
  is_augmentation I e z aug -> is_completion I e z' full' ->
  is_integer_optimum I (elements I) opt ->
  aug <= price I z' - price I z + full'
  /\ forall any, ownable I any -> augmentation_cost I e any <= opt.
Proof.
  intros well_formed member part before after optimal.
  pose proof (instance_covering I well_formed) as covers. split.
  - apply (minimal_augmentation_holds I (alpha I) e); auto using instance_augmentable.
  - intros any. apply (kappa_below_lp I _ covers (elements I)); [apply incl_refl | | exact member].
    apply (lp_below_opt I _ covers); [apply incl_refl | exact optimal].
Qed.

(** [augmentation-estimate] aug/alpha <= kappa <= aug, and Backup covers the element for at most
    alpha kappa. *)
Theorem augmentation_estimate (I : instance) e z aug :
  valid I -> In e (elements I) -> ownable I z -> is_augmentation I e z aug ->
  let z' := buy I z (backup I e z) in
  aug / alpha I <= augmentation_cost I e z <= aug
  /\ is_covered I e z' = true
  /\ price I z' - price I z + service_cost I e z' <= alpha I * augmentation_cost I e z.
Proof.
  intros well_formed member own least. pose proof (instance_covering I well_formed) as covers.
  destruct (augmentation_estimate_holds I _ e covers (instance_augmentable I well_formed) member
              z aug own least) as [lower upper].
  split; [split; [apply div_le; [destruct I; cbn |]; lra | exact lower] |].
  split; apply covers; assumption.
Qed.

(** [half-cover] In a CIP, 2z satisfies each row that z covers beyond one half. Any other row has
    b >= 1/2, and a purchase that adds the coverage Lambda gives b - b' >= min(b, Lambda). *)
Theorem half_cover c coverage e z d :
  let I := cip c coverage in
  let covered := CoveringProgram.covered c coverage e in
  let b := CoveringProgram.residual c coverage e in
  valid I -> In e (elements I) ->
  (1 / 2 < covered z -> 1 <= covered (solution I z))
  /\ (covered z <= 1 / 2 -> 1 / 2 <= b z)
  /\ Rmin (b z) (covered d) <= b z - b (buy I z d).
Proof.
  intros I covered b well_formed member. unfold covered, b. split; [| split].
  - unfold I, problem_of. rewrite covered_doubled. lra.
  - pose proof (residual_cases c coverage e z). lra.
  - apply residual_drop; assumption.
Qed.

(** [half-cover] In all four problems the solution satisfies an element after Backup alone. Every
    run ends with a feasible solution, which costs no more than the run has paid. *)
Theorem half_cover_feasible (I : instance) L rule box :
  valid I ->
  (forall e z, In e (elements I) -> ownable I z ->
     is_satisfied I e (solution I (buy I z (backup I e z))) = true)
  /\ always_feasible (mono_oco I L rule box).
Proof.
  intros covers%instance_covering. split.
  - intros e z member own. apply (covered_satisfies I _ covers), covers; assumption.
  - apply (half_cover_runs (mono_oco I L rule box) _ covers).
Qed.

(** [intro-sketch] Let V hold the uncovered among the unseen elements U. The gain fed has the mean
    (|V|/|U|) gain_t(q). If q* is uniform on a cover, an optimal one for instance, then gain_t(q* )
    is at least one over its size. *)
Theorem intro_sketch m rows U z best :
  let I := unweighted m rows in
  let V := uncovered m rows U z in
  V <> [] -> feasible I U best ->
  (forall q, mean (uniform U) (sketch_fed_gain m rows z q)
             = INR (length V) / INR (length U) * sketch_gain m rows V q)
  /\ / price I best <= sketch_gain m rows V (fun i => INR (copies best i) / price I best).
Proof.
  intros I V some [single met]. split.
  - intros q. apply intro_sketch_factor, some.
  - apply intro_sketch_cover; [exact some |].
    split; [exact single |].
    intros e [member _]%filter_In.
    apply met, member.
Qed.
