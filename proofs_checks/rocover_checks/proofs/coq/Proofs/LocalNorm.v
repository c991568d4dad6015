(** One step of mirror ascent on any convex set, measured in the local norm (Section A.1). *)

From Coq Require Import Reals.
From Rocover Require Export Proofs.Mirror.
Open Scope R_scope.

(** * Pythagoras on a convex set *)

(** The divergence from [y] after a move by [t] from [x] towards [u]. Where x is 0 and u is not,
    it falls with infinite slope. *)
Lemma kl_moved t u x y :
  0 < t <= 1 -> 0 <= u -> 0 <= x -> 0 < y ->
  kl ((1 - t) * x + t * u) y - kl x y
  <= t * (kl u y - kl u x - kl x y + t * ((u - x) ^ 2 / x)
          + ln t * if Rlt_dec 0 x then 0 else u).
Proof.
  intros share sign_u sign_x positive. destruct (Rlt_dec 0 x) as [present | absent].
  - set (w := (1 - t) * x + t * u).
    assert (0 <= w) as sign_w by (unfold w; nra).
    rewrite (kl_three_points w x y), (kl_three_points u x y) by assumption.
    assert (kl w x <= w * (w / x - 1) - w + x) as quadratic.
    { unfold kl. destruct sign_w as [some | <-]; [| lra].
      pose proof (ln_below_tangent (w / x) (Rdiv_lt_0_compat _ _ some present)). nra. }
    replace (w * (w / x - 1) - w + x) with (t * t * ((u - x) ^ 2 / x)) in quadratic
      by (unfold w; field; lra).
    unfold w in *. lra.
  - replace x with 0 by lra.
    rewrite Rmult_0_r, Rplus_0_l, (kl_logs (t * u)), (kl_logs u y) by nra.
    unfold kl, Rdiv. rewrite Rinv_0, !Rmult_0_r, ln_0.
    destruct sign_u as [some | <-]; [rewrite ln_mult by lra; nra | lra].
Qed.

Lemma small_moves gap curve edge :
  0 <= curve -> 0 <= edge -> (forall t, 0 < t <= 1 -> 0 <= gap + t * curve + ln t * edge) ->
  0 <= gap /\ edge = 0.
Proof.
  intros sign_curve sign_edge moves.
  assert (edge = 0) as ->.
  { destruct sign_edge as [positive | zero]; [exfalso | auto].
    set (far := (Rabs gap + curve + 1) / edge).
    pose proof (Rle_abs gap).
    pose proof (Rabs_pos gap).
    assert (0 <= far) as sign by (apply div_nonnegative; lra).
    assert (0 < exp (- far) <= 1) as share
      by (rewrite <- exp_0; split; [apply exp_pos | apply exp_le; lra]).
    specialize (moves _ share).
    rewrite ln_exp in moves.
    replace (- far * edge) with (- (Rabs gap + curve + 1)) in moves by (unfold far; field; lra).
    nra. }
  split; [| reflexivity].
  apply Rnot_lt_le. intros negative.
  set (t := - gap / (curve - gap)).
  assert (0 < t <= 1) as share by (split; [apply Rdiv_lt_0_compat | apply div_le]; lra).
  assert (t * (curve - gap) = - gap) by (unfold t; field; lra).
  specialize (moves t share). nra.
Qed.

Lemma projection_nearer d S y x u :
  convex S -> (forall v i, S v -> In i (range d) -> 0 <= v i) ->
  (forall i, In i (range d) -> 0 < y i) -> is_projection d S y x -> S u ->
  supported d u x /\ KL d u x + KL d x y <= KL d u y.
Proof.
  intros closed signs positive [member nearest] other.
  set (missed := fun i => if Rlt_dec 0 (x i) then 0 else u i).
  assert (forall i, In i (range d) -> 0 <= missed i) as sign_missed.
  { intros i inside. unfold missed. destruct (Rlt_dec _ _); [lra | auto]. }
  destruct (small_moves (KL d u y - KL d u x - KL d x y)
              (sum (range d) (fun i => (u i - x i) ^ 2 / x i)) (sum (range d) missed))
    as [gap none].
  - apply sum_nonnegative. intros i inside.
    apply div_nonnegative; [apply pow2_ge_0 | auto].
  - apply sum_nonnegative, sign_missed.
  - intros t share. apply (Rmult_le_reg_l t); [lra |].
    assert (KL d x y <= KL d (mix t x u) y) by (apply nearest, closed; (assumption || lra)).
    apply Rle_trans with (KL d (mix t x u) y - KL d x y); [lra |].
    rewrite !KL_terms, <- !sum_scale, <- !sum_minus, <- !sum_plus, <- sum_scale.
    apply sum_le. intros i inside.
    apply kl_moved; auto.
  - split; [| lra]. intros i inside.
    repeat split; auto. intros present.
    pose proof (term_le_sum _ missed i inside sign_missed) as term.
    unfold missed at 1 in term. destruct (Rlt_dec 0 (x i)); lra.
Qed.

Lemma mirror_step_advances d S x r x' u :
  convex S -> mirror_step d S x r x' -> S u -> advances d x r x' u.
Proof.
  intros closed (signs & positive & projection) member.
  assert (forall i, In i (range d) -> 0 < pointwise x r i) as raised.
  { intros i [sign_x sign_r]%positive.
    apply Rmult_lt_0_compat; assumption. }
  destruct (projection_nearer d S _ x' u closed signs raised projection member) as [kept triangle].
  assert (0 <= KL d x' (pointwise x r)).
  { apply KL_nonnegative. intros i inside.
    specialize (kept i inside).
    specialize (raised i inside). lra. }
  split; [| split; [exact kept | lra]].
  intros i inside. specialize (kept i inside).
  specialize (positive i inside). lra.
Qed.

(** * The local norm *)

Lemma local_norm_any d x r x' u :
  (forall i, In i (range d) -> 0 < r i) -> advances d x r x' u ->
  step_regret d x r x' u <= squared_norm d r (mix (1 / 3) x (pointwise x r)) / 2.
Proof.
  intros positive (support & _ & nearer).
  apply Rle_trans with (step_regret d x r (pointwise x r) u); [unfold step_regret; lra |].
  unfold step_regret, squared_norm, inner, mix, pointwise. apply le_div; [lra |].
  rewrite Rmult_comm, !KL_terms, <- !sum_minus, <- sum_scale.
  apply sum_le. intros i inside.
  destruct (support i inside) as (sign_u & sign_x & kept).
  rewrite kl_raised by auto.
  pose proof (exp_remainder (ln (r i))) as taylor.
  rewrite exp_ln in taylor by auto.
  apply (Rmult_le_compat_l _ _ _ sign_x) in taylor. lra.
Qed.

Lemma regret_step_any d x r x' u :
  (forall i, In i (range d) -> 0 < r i <= exp 1) -> advances d x r x' u ->
  step_regret d x r x' u <= exp 1 / 2 * squared_norm d r x.
Proof.
  intros moderate step. eapply Rle_trans; [apply local_norm_any; [apply moderate | exact step] |].
  enough (squared_norm d r (mix (1 / 3) x (pointwise x r)) <= exp 1 * squared_norm d r x) by lra.
  unfold squared_norm, mix, pointwise. rewrite <- sum_scale.
  apply sum_le. intros i inside.
  destruct step as [support _], (support i inside) as (_ & sign_x & _).
  pose proof (Rmult_le_pos _ _ (pow2_ge_0 (ln (r i))) sign_x) as sign.
  pose proof (exp_ineq1_le 1).
  specialize (moderate i inside). nra.
Qed.

Lemma factors_at_most_e L V G i :
  valid_learner L -> valid_region V -> bounded_gradient V G -> In i (range (dimension V)) ->
  0 < factors L V G i <= exp 1.
Proof.
  intros learns valid small inside. split; [apply factors_positive; assumption |].
  destruct (factors_between L V G learns valid small i inside) as (slope & _ & upper).
  eapply Rle_trans; [exact upper |].
  apply exp_le.
  destruct learns as [step _]. nra.
Qed.
