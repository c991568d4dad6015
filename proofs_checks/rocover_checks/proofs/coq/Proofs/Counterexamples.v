(** The small instances on which printed statements fail. *)

From Rocover Require Export Claims.Printed Claims.Quantities Claims.Sketch Proofs.Closed.
Open Scope R_scope.

(** One row, and one resource of cost 1 that covers the share [a] of it. *)
Definition one_row (a : Qc) : instance := cip [1%Qc] [[a]].

(** With A = 3/5, one copy makes aug 0, but aug was at least kappa = 5/3. *)
Lemma three_fifths_jumps :
  let I := one_row (fraction 3 5) in
  exists aug, is_augmentation I 0 [0%nat] aug /\ is_augmentation I 0 [1%nat] 0
              /\ price I [1%nat] - price I [0%nat] < aug.
Proof.
  intros I. assert (valid I) as well_formed by by_evaluation.
  pose proof (instance_covering I well_formed) as covers.
  pose proof (instance_augmentable I well_formed) as augments.
  destruct (augmentation_attained I _ 0 covers augments (in_eq _ _) [0%nat])
    as (aug & _ & least & _).
  exists aug.
  split; [exact least | split; [reflexivity |]].
  apply (augmentation_estimate_holds I _ 0 covers augments (in_eq _ _)) in least; [| by_evaluation].
  eapply Rlt_le_trans; [| apply least].
  rewrite <- real_minus.
  by_evaluation.
Qed.

(** With A = 1/2 the LP needs p = 2. *)
Lemma one_half_leaves_box p service : lp_feasible (one_row half) [0%nat] p service -> 2 <= p.[0].
Proof.
  intros (_ & _ & served). destruct (served O (in_eq _ _)) as [met _].
  rewrite real_dot in met. cbn [length range seq sum] in met.
  replace (real (CoveringProgram.row _ _ _).[0]) with (real half) in met by by_evaluation.
  rewrite real_half in met. lra.
Qed.

Lemma half_below_printed_cap : 1 / 2 < 1 / (exp 1 - 1).
Proof.
  assert (exp (1 / 8) <= 8 / 7) as eighth.
  { pose proof (exp_above_tangent (1 / 8) 0) as tangent.
    rewrite exp_0 in tangent. lra. }
  assert (forall x bound, exp (x / 2) <= bound -> exp x <= bound * bound) as squared.
  { intros x bound small. replace x with (x / 2 + x / 2) by lra.
    rewrite exp_plus.
    pose proof (exp_pos (x / 2)). nra. }
  replace (1 / 8) with (1 / 2 / 2 / 2) in eighth by lra.
  do 3 apply squared in eighth.
  pose proof (exp_ineq1_le 1).
  apply Rmult_lt_compat_l, Rinv_lt_contravar; lra.
Qed.

(** * The last display in the proof of Lemma 3.2 *)

Section Rational.
  Variable A : algorithm.

  Definition rational_gain (t : step) : Qc :=
    let s := before t in
    expectation (uniform (waiting s)) (fun e =>
      expectation (outcomes (rates A s e)) (fun drawn =>
        (Phi A s - potential A (waiting s) (buy A (owned s) drawn)) / Phi A s)%Qc).

  Lemma real_rational_gain t : real (rational_gain t) = Rgain_t A t.
  Proof.
    unfold rational_gain. rewrite real_expectation.
    apply mean_ext. intros e _.
    rewrite real_expectation.
    apply mean_ext. intros drawn _.
    now rewrite real_div, real_minus.
  Qed.

  (** An upper bound on the logarithm, from ln x <= x - 1. *)
  Definition rational_descent (run : list step) : Qc :=
    match before_tau A run with
    | [] => 0
    | first :: later => maximum 0 (Phi A (before first) / Phi A (before (last later first)) - 1)
    end%Qc.

  Lemma log_descent_below run : log_descent A run <= rational_descent run.
  Proof.
    unfold log_descent, rational_descent. destruct (before_tau A run); [rewrite real_0; lra |].
    rewrite real_maximum, real_minus, real_div, real_0, real_1.
    set (x := _ / _).
    destruct (Rlt_dec 0 x) as [positive | other].
    - apply (Rle_trans _ _ _ (ln_below_tangent x positive)), Rmax_r.
    - unfold ln. destruct (Rlt_dec 0 x); [contradiction | apply Rmax_l].
  Qed.

  Lemma last_display_fails :
    forallb (fun outcome => at_most 0 (fst outcome)) (runs A) = true ->
    expectation (runs A) rational_descent
    < expectation (runs A) (fun run => total (removelast (before_tau A run)) rational_gain) ->
    mean (runs A) (log_descent A)
    < expected_sum A (fun run => removelast (before_tau A run)) (Rgain_t A).
  Proof.
    rewrite forallb_forall, !real_expectation. intros signs less.
    eapply Rle_lt_trans; [| apply (Rlt_le_trans _ _ _ less)].
    - apply sum_le. intros outcome sign%signs%by_at_most.
      rewrite real_0 in sign.
      apply Rmult_le_compat_l; [exact sign | apply log_descent_below].
    - right. apply mean_ext. intros run _.
      rewrite real_total.
      apply sum_ext. intros t _.
      apply real_rational_gain.
  Qed.
End Rational.

(** Two elements need the dear set, and the third is content with the cheap one. *)
Definition cheap_and_dear : instance := set_cover [1%Qc; of_nat 2] [[1]; [1]; [0; 1]]%nat.

Lemma cheap_and_dear_optimum :
  is_integer_optimum cheap_and_dear (elements cheap_and_dear) (of_nat 2).
Proof. apply (optimal_by_kappa cheap_and_dear _ 0 [0; 1]%nat); by_evaluation. Qed.

(** Set 0 has covered the first of two unseen elements: the gain fed has mean 1/2, against 1. *)
Lemma sketch_is_biased :
  let rows := [[0]; [0]; [1]]%nat in let z := [1; 0]%nat in let q := fun i => INR i in
  mean (uniform [1; 2]%nat) (sketch_fed_gain 2 rows z q)
  < sketch_gain 2 rows (uncovered 2 rows [1; 2]%nat z) q.
Proof.
  cbv zeta.
  rewrite mean_uniform. unfold sketch_gain, sketch_fed_gain, incidence. cbn. lra.
Qed.
