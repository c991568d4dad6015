(** The Kullback-Leibler divergence, one coordinate at a time. *)

From Rocover Require Export Claims.Learning Proofs.Sums Proofs.Exponential.
Open Scope R_scope.

Definition kl (u x : R) : R := u * ln (u / x) - u + x.

Lemma KL_terms d u x : KL d u x = sum (range d) (fun i => kl (u i) (x i)).
Proof. reflexivity. Qed.

Lemma KL_ext d u u' x x' :
  (forall i, In i (range d) -> u i = u' i /\ x i = x' i) -> KL d u x = KL d u' x'.
Proof.
  intros same. apply sum_ext.
  intros i [-> ->]%same. reflexivity.
Qed.

Lemma kl_logs u x : 0 <= u -> (0 < u -> 0 < x) -> kl u x = u * ln u - u * ln x - u + x.
Proof. intros [positive | <-] support; unfold kl; [rewrite ln_quotient by auto |]; ring. Qed.

Lemma kl_nonnegative u x : 0 <= u -> 0 <= x -> (0 < u -> 0 < x) -> 0 <= kl u x.
Proof.
  intros sign_u sign_x support. rewrite kl_logs by assumption.
  destruct sign_u as [positive | <-]; [| lra].
  pose proof (exp_above_tangent (ln u) (ln x)) as tangent.
  rewrite !exp_ln in tangent by auto. lra.
Qed.

Lemma KL_nonnegative d u x : supported d u x -> 0 <= KL d u x.
Proof.
  intros support. apply sum_nonnegative. intros i (sign_u & sign_x & kept)%support.
  apply kl_nonnegative; assumption.
Qed.

(** Multiplying x by r. *)
Lemma kl_raised u x r :
  0 <= u -> (0 < u -> 0 < x) -> 0 < r -> kl u (x * r) = kl u x - ln r * u + (r - 1) * x.
Proof.
  intros sign support positive. rewrite !kl_logs by auto using Rmult_lt_0_compat.
  destruct sign as [present | <-]; [rewrite ln_mult by auto |]; ring.
Qed.

(** The law of cosines. *)
Lemma kl_three_points u x y :
  0 <= u -> 0 < x -> 0 < y -> kl u y = kl u x + kl x y + (u - x) * (ln x - ln y).
Proof. intros sign_u sign_x sign_y. rewrite !kl_logs by lra. ring. Qed.

(** The distance to a coordinate of the uniform point. *)
Lemma kl_uniform u d : 0 <= u <= 1 -> 0 < d -> kl u (/ d) <= (ln d - 1) * u + / d.
Proof.
  intros [sign small] positive.
  rewrite kl_logs, ln_Rinv by auto using Rinv_0_lt_compat.
  destruct sign as [present | <-]; [| lra].
  pose proof (ln_below_tangent u present) as tangent. nra.
Qed.

(** Pythagoras for one coordinate of min(cap, theta y). *)
Lemma kl_shrunk u y cap theta :
  0 <= u <= cap -> 0 < cap -> 0 < y -> 0 < theta ->
  let x := Rmin cap (theta * y) in
  kl u x + kl x y + ln theta * (u - x) <= kl u y.
Proof.
  intros [sign under] room present positive x.
  assert (0 < theta * y) as product by nra.
  rewrite (kl_three_points u x y) by (try apply Rmin_pos; assumption).
  unfold x, Rmin. destruct (Rle_dec cap (theta * y)) as [capped | free].
  - apply (ln_le _ _ room) in capped.
    rewrite ln_mult in capped by assumption. nra.
  - rewrite ln_mult by assumption. lra.
Qed.
