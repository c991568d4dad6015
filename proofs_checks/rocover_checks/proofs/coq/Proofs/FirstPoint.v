(** The learner starts within max(1, ln d) of every point of its region. *)

From Rocover Require Export Proofs.Coordinates.
Open Scope R_scope.

Definition uniform_point (V : region) : vector :=
  map (fun c => if below 0 c then / of_nat (priced V) else 0)%Qc (prices V).

Lemma uniform_point_entry V i :
  real (uniform_point V).[i] = / INR (priced V) * if below 0 (prices V).[i] then 1 else 0.
Proof.
  unfold uniform_point, entry at 1. set (share := fun c : Qc => _).
  change 0%Qc with (share 0%Qc) at 1.
  rewrite map_nth. unfold share, entry.
  destruct (below _ _); to_reals; ring.
Qed.

Lemma priced_count V :
  INR (priced V) = sum (range (dimension V)) (fun i => if below 0 (prices V).[i] then 1 else 0).
Proof.
  unfold priced, dimension. induction (prices V) as [| c rest IH]; [reflexivity |].
  cbn [length filter]. rewrite sum_range_S. unfold entry in *. cbn [nth].
  rewrite <- IH.
  destruct (below 0 c); cbn [length]; rewrite ?S_INR; ring.
Qed.

Lemma priced_positive V i : In i (range (dimension V)) -> 0 < (prices V).[i] -> 0 < INR (priced V).
Proof.
  intros inside positive. rewrite priced_count.
  eapply Rlt_le_trans; [| apply term_le_sum; [exact inside |]]; cbv beta.
  - destruct (below_spec 0 (prices V).[i]); to_reals; lra.
  - intros j _. destruct (below _ _); lra.
Qed.

Lemma uniform_point_spread V : spread V (uniform_point V).
Proof.
  intros i inside. rewrite uniform_point_entry.
  destruct (below_spec 0 (prices V).[i]) as [positive | free]; to_reals; [| lra].
  pose proof (Rinv_0_lt_compat _ (priced_positive V i inside positive)). lra.
Qed.

Lemma first_point_iterate V : valid_region V -> iterate V (first_point V).
Proof. intros valid. apply project_iterate; [exact valid | apply uniform_point_spread]. Qed.

Lemma KL_first V u :
  valid_region V -> in_simplex V u ->
  KL (dimension V) u (reals (first_point V)) <= log_dimension (priced V).
Proof.
  intros valid simplex. set (d := INR (priced V)).
  eapply Rle_trans; [apply (project_nearer V _ u valid (uniform_point_spread V) simplex) |].
  apply Rle_trans with ((ln d - 1) * sum (range (dimension V)) u + / d * d).
  - unfold d at 3. rewrite priced_count, <- !sum_scale, <- sum_plus, KL_terms.
    apply sum_le. intros i inside. unfold reals.
    rewrite uniform_point_entry.
    pose proof (simplex_at_most_1 V u i simplex inside).
    pose proof (proj1 simplex i inside).
    destruct (below_spec 0 (prices V).[i]) as [positive | free]; to_reals.
    + rewrite !Rmult_1_r.
      apply kl_uniform; [lra | apply (priced_positive V i); assumption].
    + replace (u i) with 0 by lra. unfold kl. lra.
  - assert (/ d * d <= 1) by (destruct (Req_dec d 0) as [-> |]; [| rewrite Rinv_l]; lra).
    assert (0 <= sum (range (dimension V)) u) by (apply sum_nonnegative, simplex).
    pose proof (Rmax_l 1 (ln d)).
    pose proof (Rmax_r 1 (ln d)).
    destruct simplex as [_ light].
    unfold log_dimension. fold d. nra.
Qed.

Lemma log_priced V : log_dimension (priced V) <= log_dimension (dimension V).
Proof.
  assert (priced V <= dimension V)%nat as fewer.
  { unfold priced, dimension. induction (prices V) as [| c rest IH]; cbn [filter];
      [| destruct (below 0 c)]; cbn [length]; lia. }
  unfold log_dimension. apply Rmax_lub; [apply Rmax_l |].
  destruct (pos_INR (priced V)) as [some | <-].
  - eapply Rle_trans; [apply ln_le, le_INR, fewer; exact some | apply Rmax_r].
  - eapply Rle_trans; [| apply Rmax_l].
    rewrite ln_0. lra.
Qed.
