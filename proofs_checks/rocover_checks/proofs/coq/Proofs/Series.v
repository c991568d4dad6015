(** The series of e^x, and Taylor's bounds on its remainder. *)

From Coq Require Import Ranalysis1.
From Rocover Require Export Proofs.Sums Proofs.Exponential.
Open Scope R_scope.

(** x^n / n!, and the sum of the first [n] of these. *)
Definition exp_term (n : nat) (x : R) : R := x ^ n / INR (fact n).
Definition exp_series (n : nat) (x : R) : R := sum (range n) (fun k => exp_term k x).

Lemma exp_term_0 x : exp_term 0 x = 1.
Proof. unfold exp_term. cbn. lra. Qed.

Lemma exp_term_S n x : exp_term (S n) x = exp_term n x * x / INR (S n).
Proof.
  unfold exp_term. rewrite fact_simpl, mult_INR. cbn [pow].
  field. auto using not_0_INR, INR_fact_neq_0.
Qed.

Lemma exp_term_slope n x : derivable_pt_lim (exp_term (S n)) x (exp_term n x).
Proof.
  eapply slope_is.
  - apply (derivable_pt_lim_mult _ _); [apply derivable_pt_lim_pow | apply derivable_pt_lim_const].
  - unfold exp_term. rewrite fact_simpl, mult_INR. cbn [pred].
    field. auto using not_0_INR, INR_fact_neq_0.
Qed.

Lemma exp_series_S n x : exp_series (S n) x = exp_series n x + exp_term n x.
Proof. apply sum_range_last. Qed.

Lemma exp_series_slope n x : derivable_pt_lim (exp_series (S n)) x (exp_series n x).
Proof.
  induction n as [| n IH]; [apply (derivable_pt_lim_const (1 / 1 + 0)) |].
  apply (derivable_pt_lim_ext (fun t => exp_series (S n) t + exp_term (S n) t)).
  - intros t. symmetry. apply exp_series_S.
  - rewrite exp_series_S.
    apply (derivable_pt_lim_plus _ _); [exact IH | apply exp_term_slope].
Qed.

Lemma exp_series_at_0 n : exp_series (S n) 0 = 1.
Proof.
  induction n as [| n IH]; rewrite exp_series_S; [rewrite exp_term_0; cbn | rewrite exp_term_S];
    lra.
Qed.

(** Taylor's theorem for e^x on [0,1], as a comparison from either [side]. *)
Lemma exp_series_compared side tail :
  (forall x, 0 <= x <= 1 -> 0 <= side * (exp x - tail)) ->
  forall n x, 0 <= x <= 1 -> 0 <= side * (exp x - (exp_series n x + tail * exp_term n x)).
Proof.
  intros first n. induction n as [| n IH]; intros x small.
  - rewrite exp_term_0.
    apply first in small. cbn. lra.
  - eapply Rle_trans; [| apply (rises
      (fun t => side * (exp t - (exp_series (S n) t + tail * exp_term (S n) t)))
      (fun t => side * (exp t - (exp_series n t + tail * exp_term n t))) 0 x)]; cbv beta.
    + rewrite exp_0, exp_series_at_0, exp_term_S. lra.
    + intros t. apply (derivable_pt_lim_scal _ side), (derivable_pt_lim_minus _ _).
      * apply derivable_pt_lim_exp.
      * apply (derivable_pt_lim_plus _ _); [apply exp_series_slope |].
        apply (derivable_pt_lim_scal _ tail), exp_term_slope.
    + intros t between. apply IH. lra.
    + lra.
Qed.
