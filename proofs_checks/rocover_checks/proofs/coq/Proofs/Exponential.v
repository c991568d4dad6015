(** Inequalities for exp and ln, and the constants ln(1 + eta) and e^eta - 1. *)

From Coq Require Import Reals Lra.
Open Scope R_scope.

Lemma exp_le x y : x <= y -> exp x <= exp y.
Proof. intros [smaller | ->]; [apply Rlt_le, exp_increasing, smaller | lra]. Qed.

Lemma ln_le x y : 0 < x -> x <= y -> ln x <= ln y.
Proof. intros positive [smaller | ->]; [apply Rlt_le, ln_increasing; assumption | lra]. Qed.

(** Coq's convention. *)
Lemma ln_0 : ln 0 = 0.
Proof. unfold ln. destruct (Rlt_dec 0 0); [exfalso |]; lra. Qed.

Lemma ln_quotient x y : 0 < x -> 0 < y -> ln (x / y) = ln x - ln y.
Proof. intros top bottom. unfold Rdiv. rewrite ln_mult, ln_Rinv; auto using Rinv_0_lt_compat. Qed.

Lemma ln_below_tangent x : 0 < x -> ln x <= x - 1.
Proof.
  intros positive. pose proof (exp_ineq1_le (ln x)) as bound.
  rewrite exp_ln in bound; lra.
Qed.

Lemma exp_above_tangent x y : exp x * (1 + (y - x)) <= exp y.
Proof.
  replace y with (x + (y - x)) at 2 by ring.
  rewrite exp_plus.
  apply Rmult_le_compat_l; [apply Rlt_le, exp_pos | apply exp_ineq1_le].
Qed.

Lemma exp_convex t x : 0 <= t <= 1 -> exp (t * x) <= 1 + t * (exp x - 1).
Proof.
  intros share.
  pose proof (exp_above_tangent (t * x) 0) as at_0.
  rewrite exp_0 in at_0.
  pose proof (exp_above_tangent (t * x) x) as at_x.
  apply (Rmult_le_compat_l (1 - t)) in at_0; [| lra].
  apply (Rmult_le_compat_l t) in at_x; lra.
Qed.

(** * Derivatives *)

Lemma slope_is f x l l' : derivable_pt_lim f x l' -> l' = l -> derivable_pt_lim f x l.
Proof. intros slope <-. exact slope. Qed.

(** Differentiates sums and products of exp and the variable, and leaves an equation. *)
Ltac differentiate :=
  eapply slope_is;
  [ repeat first
      [ apply derivable_pt_lim_const | apply derivable_pt_lim_id | apply derivable_pt_lim_exp
      | apply (derivable_pt_lim_minus _ _) | apply (derivable_pt_lim_plus _ _)
      | apply (derivable_pt_lim_mult _ _) ]
  | cbv beta ].

(** A function whose derivative rises from [x] to [y] is above its tangent at [x]. *)
Lemma above_tangent (f f' : R -> R) x y :
  (forall t, derivable_pt_lim f t (f' t)) ->
  (forall t, x <= t <= y -> f' x <= f' t) -> (forall t, y <= t <= x -> f' t <= f' x) ->
  f x + f' x * (y - x) <= f y.
Proof.
  intros slope right left. destruct (Rtotal_order x y) as [less | [<- | more]]; [| lra |].
  - destruct (MVT_cor2 f f' x y less) as (t & secant & between); [auto |].
    assert (f' x <= f' t) by (apply right; lra). nra.
  - destruct (MVT_cor2 f f' y x more) as (t & secant & between); [auto |].
    assert (f' t <= f' x) by (apply left; lra). nra.
Qed.

Lemma rises (f f' : R -> R) x y :
  (forall t, derivable_pt_lim f t (f' t)) -> (forall t, x <= t <= y -> 0 <= f' t) ->
  x <= y -> f x <= f y.
Proof.
  intros slope signs [less | <-]; [| lra].
  destruct (MVT_cor2 f f' x y less) as (t & secant & between); [auto |].
  assert (0 <= f' t) by (apply signs; lra). nra.
Qed.

(** Taylor's remainder, with the second derivative a third of the way from 1 to e^x. *)
Lemma exp_remainder x : exp x - 1 - x <= x * x * (2 + exp x) / 6.
Proof.
  set (f := fun t => t * t * (2 + exp t) - 6 * (exp t - 1 - t)).
  set (f' := fun t => 4 * t + (t * t + 2 * t - 6) * exp t + 6).
  assert (forall s t, s <= t -> f' s <= f' t) as convex.
  { intros s t. apply (rises f' (fun t => 4 + (t * t + 4 * t - 4) * exp t)).
    - intros z. unfold f'. differentiate. ring.
    - intros z _. pose proof (exp_above_tangent z 0) as tangent.
      rewrite exp_0 in tangent.
      pose proof (Rmult_le_pos _ _ (Rle_0_sqr z) (Rlt_le _ _ (exp_pos z))) as square.
      unfold Rsqr in square. lra. }
  assert (f 0 + f' 0 * (x - 0) <= f x) as tangent.
  { apply above_tangent; [| intros; apply convex; lra ..].
    intros z. unfold f, f'. differentiate. ring. }
  unfold f, f' in tangent. rewrite exp_0 in tangent. lra.
Qed.

(** * The constants of a step size *)

Lemma ln_above_parabola eta : 0 < eta <= 1 -> eta * (1 - eta / 2) <= ln (1 + eta).
Proof.
  intros small. set (x := eta * (1 - eta / 2)).
  rewrite <- (ln_exp x).
  apply ln_le; [apply exp_pos |].
  pose proof (exp_remainder x) as taylor.
  assert (0 <= x <= 1) as range by (unfold x; nra).
  assert ((1 - eta / 2) * (1 - eta / 2) * (3 + eta) <= 3) as cubic by nra.
  apply (Rmult_le_compat_l (eta * eta)) in cubic; [| nra].
  apply (Rmult_le_reg_r (6 - x * x)); [nra | unfold x in *; lra].
Qed.

Lemma exp_below_parabola eta : 0 < eta <= 1 -> (1 - eta) * (exp eta - 1) <= eta * (1 - eta / 2).
Proof.
  intros small. pose proof (exp_remainder eta) as taylor.
  apply (Rmult_le_compat_l (1 - eta)) in taylor; [| lra].
  assert (0 <= eta * eta * eta * (2 + eta / 2)) as rest by (repeat apply Rmult_le_pos; lra).
  apply (Rmult_le_reg_r (6 - eta * eta)); [nra | lra].
Qed.

Lemma step_constants (eta : R) :
  0 < eta <= 1 ->
  0 < ln (1 + eta) <= eta
  /\ eta <= exp eta - 1
  /\ (1 - eta) * (exp eta - 1) <= ln (1 + eta)
  /\ eta * (1 - eta / 2) <= ln (1 + eta).
Proof.
  intros small.
  pose proof (ln_above_parabola eta small) as lower.
  pose proof (exp_below_parabola eta small) as upper.
  pose proof (ln_below_tangent (1 + eta)) as ln_tangent.
  pose proof (exp_ineq1_le eta) as exp_tangent.
  assert (0 < eta * (1 - eta / 2)) as positive by nra.
  lra.
Qed.

(** A factor between 1 + eta g and e^(eta g) earns at least ln(1 + eta) g, and costs at most
    (e^eta - 1) g. *)
Lemma factor_bounds eta g r :
  0 < eta -> 0 <= g <= 1 -> 1 + eta * g <= r <= exp (eta * g) ->
  1 <= r /\ ln (1 + eta) * g <= ln r /\ r - 1 <= (exp eta - 1) * g.
Proof.
  intros positive slope [lower upper].
  split; [nra | split].
  - pose proof (exp_convex g (ln (1 + eta)) slope) as chord.
    rewrite exp_ln in chord by lra.
    rewrite Rmult_comm, <- (ln_exp (g * _)).
    apply ln_le; [apply exp_pos | lra].
  - pose proof (exp_convex g eta slope) as chord.
    rewrite Rmult_comm in upper. lra.
Qed.
