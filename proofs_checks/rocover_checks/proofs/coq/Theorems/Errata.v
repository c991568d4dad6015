(** What the paper prints about its framework and analysis, where that is false. *)

From Rocover Require Export Claims.Augmentation Claims.Bounds Claims.Printed Claims.Quantities
  Claims.Sketch.
From Rocover Require Import Proofs.Counterexamples Proofs.Optima Proofs.PrintedBox.
Open Scope R_scope.

(** [competitive-ratio.printed] On the n thin rows, every run of the printed CIP algorithm costs at
    least 6n^2 + 2n, with any factor r and any Est >= 4n. A solution of cost 4.4n exists, and from
    n = 2 on it is optimal. *)
Theorem competitive_ratio_printed (n : nat) L (given : Qc) :
  valid_learner L -> 4 * INR n <= given ->
  let I := thin_rows n in
  let A := as_printed I L given in
  valid I
  /\ (forall run, possible (runs A) run -> 6 * INR n ^ 2 + 2 * INR n <= total run cost)
  /\ 6 * INR n ^ 2 + 2 * INR n <= expected_cost A
  /\ (exists z, feasible I (elements I) z /\ offline_cost I (elements I) z = 22 / 5 * INR n)
  /\ ((2 <= n)%nat -> is_integer_optimum I (elements I) (22 / 5 * INR n)).
Proof.
  intros learns large I A. split; [apply thin_valid | split; [| split; [| split]]].
  - intros run. rewrite real_total.
    apply printed_run; assumption.
  - apply printed_expected; assumption.
  - eexists.
    apply thin_solution.
  - apply thin_optimum.
Qed.

(** [competitive-ratio.printed] So for no constant C is it C (1 + ln n + max(1, ln m))-competitive,
    even with Est = OPT. *)
Theorem competitive_ratio_printed_logarithmic L C :
  valid_learner L -> 0 <= C ->
  ~ forall c coverage (opt : Qc), let I := cip c coverage in
      valid I -> is_integer_optimum I (elements I) opt ->
      expected_cost (as_printed I L opt)
      <= C * (log_elements (size I) + log_dimension (resource_count I)) * opt.
Proof.
  intros learns sign claim.
  destruct (printed_unbounded L C learns sign) as (n & opt & least & _ & dear).
  apply (Rlt_not_le _ _ dear), claim; [apply thin_valid | exact least].
Qed.

(** [competitive-ratio.printed] In particular it exceeds 2 F(Est) with the printed constants:
    alpha = 4, beta = 10 and gamma = 1/168, at eta = 1/2. *)
Theorem competitive_ratio_printed_constants L :
  valid_learner L ->
  ~ forall c coverage (opt : Qc), let I := cip c coverage in
      valid I -> is_integer_optimum I (elements I) opt ->
      expected_cost (as_printed I L opt)
      <= 2 * guarantee 4 10 (1 / 168) 0 (1 / 2) (size I) (resource_count I) opt opt.
Proof.
  intros learns claim.
  destruct (printed_unbounded L 6720 learns ltac:(lra)) as (n & opt & least & positive & dear).
  apply (Rlt_not_le _ _ dear), (Rle_trans _ _ _ (claim _ _ opt (thin_valid n) least)).
  unfold guarantee. fold (thin_rows n). set (learn := log_dimension _).
  assert (1 <= learn) by apply Rmax_l. nra.
Qed.

(** [minimal-augmentation.printed] aug(e,R) <= c(R' \ R) + aug(e,R') fails in a CIP, on a single
    row with the entry 3/5. *)
Theorem minimal_augmentation_printed :
  ~ forall (I : instance) e z z' aug aug',
      valid I -> In e (elements I) -> ownable I z -> ownable I z' -> within I z z' ->
      is_augmentation I e z aug -> is_augmentation I e z' aug' ->
      aug <= price I z' - price I z + aug'.
Proof.
  intros claim. destruct three_fifths_jumps as (aug & before & after & jump).
  apply (Rlt_not_le _ _ jump).
  rewrite <- Rplus_0_r.
  apply claim with (6 := before) (7 := after); by_evaluation.
Qed.

(** [half-cover.printed] Section 5.2 claims that coverage 1/2 makes b = 0, and that
    b - b' = min(b, Lambda). Its use of Fact B.2 presumes that an open row has b >= 1/(e-1). Each
    fails on a single row, with the entry 1/2 or 3/5. *)
Theorem half_cover_printed :
  let covered := CoveringProgram.covered in
  let b := CoveringProgram.residual in
  ~ (forall c A e z, valid (cip c A) -> In e (elements (cip c A)) ->
       half <= covered c A e z -> real (b c A e z) = 0)
  /\ ~ (forall c A e z d, valid (cip c A) -> In e (elements (cip c A)) -> 0 < b c A e z ->
          b c A e z - b c A e (buy (cip c A) z d) = Rmin (b c A e z) (covered c A e d))
  /\ ~ (forall c A e z, valid (cip c A) -> In e (elements (cip c A)) -> 0 < b c A e z ->
          1 / (exp 1 - 1) <= b c A e z).
Proof.
  repeat split; intros claim.
  - eapply Rgt_not_eq, (claim [1%Qc] [[half]] O [1%nat]); [apply Rlt_gt | ..]; by_evaluation.
  - eapply Rgt_not_eq, (claim [1%Qc] [[fraction 3 5]] O [O] [1%nat]);
      [apply Rlt_gt; rewrite <- real_minimum, <- real_minus | ..]; by_evaluation.
  - apply (Rlt_not_le _ _ half_below_printed_cap).
    apply Rle_trans with half; [| to_reals; lra].
    eapply Rle_trans; [apply (claim [1%Qc] [[half]] O [1%nat]) |]; by_evaluation.
Qed.

(** [static-gains.printed] A CIP need not have any LP solution, let alone an optimal one, with
    p <= 1: take a single row with the entry 1/2. *)
Theorem static_gains_printed :
  ~ forall c coverage, let I := cip c coverage in
      valid I -> exists p service, lp_feasible I (elements I) p service
                                   /\ forall i, In i (resources I) -> p.[i] <= 1.
Proof.
  intros claim. destruct (claim [1%Qc] [[half]]) as (p & service & solves & box); [by_evaluation |].
  apply one_half_leaves_box in solves.
  specialize (box O (in_eq _ _)). lra.
Qed.

(** [real-gain-sum.printed] The last display in the proof of Lemma 3.2 fails, in set cover with
    Est = OPT. It bounds the real gains of the steps t < tau - 1 by E ln (Phi^1 / Phi^(tau-1)). *)
Theorem real_gain_sum_printed :
  ~ forall c rows (opt : Qc),
      let I := set_cover c rows in
      let A := mono_oco I (prod_learner half) (Fixed opt) false in
      valid I -> is_integer_optimum I (elements I) opt ->
      expected_sum A (fun run => removelast (before_tau A run)) (Rgain_t A)
      <= mean (runs A) (log_descent A).
Proof.
  intros claim. eapply Rlt_not_le, claim with (2 := cheap_and_dear_optimum); [| by_evaluation].
  apply last_display_fails; by_evaluation.
Qed.

(** [intro-sketch.printed] Section 1.2 can be read as drawing from the uncovered elements or from
    all the unseen ones. On the second reading the gain fed is not unbiased. *)
Theorem intro_sketch_printed :
  ~ forall m rows U z q,
      let I := unweighted m rows in
      let V := uncovered m rows U z in
      valid I -> some_elements I U -> ownable I z -> V <> [] ->
      (forall i, 0 <= q i) -> sum (range m) q = 1 ->
      mean (uniform U) (sketch_fed_gain m rows z q) = sketch_gain m rows V q.
Proof.
  intros claim. apply (Rlt_not_eq _ _ sketch_is_biased), claim.
  1-4: by_evaluation.
  - apply pos_INR.
  - cbn. lra.
Qed.
