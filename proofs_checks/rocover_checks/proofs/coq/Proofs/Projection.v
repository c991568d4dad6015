(** [project] finds the largest theta, and so it is the KL projection. *)

From Rocover Require Export Proofs.Entropy.
Open Scope R_scope.

Lemma partition_filters {A} (test : A -> bool) items :
  partition test items = (filter test items, filter (fun a => negb (test a)) items).
Proof.
  induction items as [| a rest IH]; cbn; [| rewrite IH; destruct (test a)]; reflexivity.
Qed.

Lemma cap_nonnegative V i : valid_region V -> 0 <= cap V i.
Proof.
  intros [signs positive]. unfold cap.
  destruct (boxed V); to_reals; [| lra].
  apply div_nonnegative; [apply signs | lra].
Qed.

Lemma cap_positive V i : valid_region V -> 0 < (prices V).[i] -> 0 < cap V i.
Proof.
  intros [_ positive] priced. unfold cap.
  destruct (boxed V); to_reals; [| lra].
  apply Rdiv_lt_0_compat; assumption.
Qed.

Section Search.
  Variables (V : region) (y : vector).
  Hypothesis valid : valid_region V.
  Hypothesis signs : forall i, In i (range (dimension V)) -> 0 <= y.[i].
  Notation indices := (range (dimension V)).

  Definition mass (theta : R) : R := sum indices (fun i => Rmin (cap V i) (theta * y.[i])).

  (** The tangent to [mass] at [theta], and the number of coordinates that it takes as capped. *)
  Let is_capped (theta : Qc) i := below (cap V i) (theta * y.[i])%Qc.
  Let tangent theta t :=
    sum indices (fun i => if is_capped theta i then real (cap V i) else t * y.[i]).
  Let capped theta := sum indices (fun i => if is_capped theta i then 1 else 0).

  Lemma is_capped_spec (theta : Qc) i : reflect (cap V i < theta * y.[i]) (is_capped theta i).
  Proof.
    rewrite <- real_mult.
    apply below_spec.
  Qed.

  Lemma mass_zero : mass 0 = 0.
  Proof.
    apply sum_zero. intros i _.
    rewrite Rmult_0_l.
    apply Rmin_right, cap_nonnegative, valid.
  Qed.

  Lemma mass_rises s t : s <= t -> mass s <= mass t.
  Proof.
    intros less. apply sum_le. intros i sign%signs.
    apply Rle_min_compat_l. nra.
  Qed.

  Lemma mass_concave s t :
    s <= t <= 1 -> (t - s) * (mass 1 - mass s) <= (1 - s) * (mass t - mass s).
  Proof.
    intros order. unfold mass. rewrite <- !sum_minus, <- !sum_scale.
    apply sum_le.
    intros i sign%signs.
    pose proof (Rmin_l (cap V i) (1 * y.[i])).
    pose proof (Rmin_r (cap V i) (1 * y.[i])).
    pose proof (Rmin_l (cap V i) (s * y.[i])).
    pose proof (Rmin_r (cap V i) (s * y.[i])).
    apply (Rmin_case (cap V i) (t * y.[i])); nra.
  Qed.

  Lemma mass_below_tangent theta t : mass t <= tangent theta t.
  Proof.
    apply sum_le. intros i _.
    destruct (is_capped theta i); [apply Rmin_l | apply Rmin_r].
  Qed.

  Lemma mass_on_tangent (theta : Qc) : mass theta = tangent theta theta.
  Proof.
    apply sum_ext. intros i _.
    destruct (is_capped_spec theta i); [apply Rmin_left | apply Rmin_right]; lra.
  Qed.

  (** [share_out] is a step of Newton's method. *)
  Lemma share_out_newton (theta : Qc) :
    1 < mass 1 -> mass theta <= 1 ->
    theta <= share_out V y theta /\ tangent theta (share_out V y theta) = 1
    /\ (mass theta = 1 -> real (share_out V y theta) = theta).
  Proof.
    intros heavy light. unfold share_out. rewrite partition_filters. to_reals.
    set (taken := sum (filter _ _) (fun i => cap V i)).
    set (free := sum (filter _ _) _).
    assert (forall t, tangent theta t = taken + t * free) as line.
    { intros t. unfold taken, free. rewrite !sum_filter, <- sum_scale, <- sum_plus.
      apply sum_ext. intros i _. unfold is_capped.
      destruct (below _ _); cbn [negb]; ring. }
    pose proof (mass_below_tangent theta 1) as at_1.
    pose proof (mass_rises 1 theta) as order.
    assert (theta < 1) as small by lra.
    rewrite mass_on_tangent in *.
    rewrite !line in *.
    assert (0 < free) as some_free by nra.
    split; [apply le_div; lra | split; [field; lra | intros <-; field; lra]].
  Qed.

  (** As theta rises, either the tangent is still exact or one more coordinate is capped. *)
  Lemma exact_or_more_capped (s t : Qc) :
    s <= t -> mass t = tangent s t /\ capped s <= capped t \/ capped s + 1 <= capped t.
  Proof.
    intros less. unfold mass, tangent, capped. pose proof signs as listed.
    revert listed.
    induction indices as [| i rest IH] in |- *; intros listed; cbn [sum]; [lra |].
    specialize (IH (fun j later => listed j (or_intror later))).
    assert (s * y.[i] <= t * y.[i]) by (apply Rmult_le_compat_r; auto with datatypes).
    destruct (is_capped_spec s i), (is_capped_spec t i);
      [rewrite Rmin_left | | | rewrite Rmin_right]; lra.
  Qed.

  Lemma search_progress k :
    1 < mass 1 ->
    let theta := Nat.iter k (share_out V y) 0%Qc in
    mass theta <= 1 /\ (mass theta = 1 \/ INR k <= capped theta).
  Proof.
    intros heavy. induction k as [| k [light progress]]; cbn [Nat.iter nat_rect].
    - cbv zeta.
      rewrite real_0, mass_zero.
      split; [lra | right].
      apply sum_nonnegative. intros i _.
      destruct (is_capped _ i); lra.
    - fold (Nat.iter k (share_out V y) 0%Qc). set (theta := Nat.iter k _ _) in *.
      cbv zeta.
      destruct (share_out_newton theta heavy light) as (higher & root & stays).
      pose proof (mass_below_tangent theta (share_out V y theta)) as still_light.
      split; [lra |].
      destruct progress as [found | many].
      + left. rewrite stays; assumption.
      + rewrite S_INR.
        pose proof (exact_or_more_capped _ _ higher). lra.
  Qed.

  Lemma search_ends : 1 < mass 1 -> mass (Nat.iter (S (dimension V)) (share_out V y) 0%Qc) = 1.
  Proof.
    intros heavy.
    destruct (search_progress (S (dimension V)) heavy) as [_ [found | many]]; [auto |].
    set (theta := Nat.iter _ _ _) in *.
    assert (capped theta <= sum indices (fun _ => 1)) as few.
    { apply sum_le. intros i _.
      destruct (is_capped theta i); lra. }
    rewrite sum_const in few. unfold range in few.
    rewrite seq_length in few.
    rewrite S_INR in many. lra.
  Qed.

  Lemma shrunk_entry (theta : Qc) i :
    In i indices -> real (shrunk V y theta).[i] = Rmin (cap V i) (theta * y.[i]).
  Proof.
    intros inside. unfold shrunk. rewrite entry_tabulate by exact inside.
    now to_reals.
  Qed.

  Lemma shrunk_mass (theta : Qc) : sum indices (fun i => (shrunk V y theta).[i]) = mass theta.
  Proof. apply sum_ext, shrunk_entry. Qed.

  Lemma project_shrinks :
    exists theta : Qc,
      project V y = shrunk V y theta /\ 0 < theta <= 1 /\ mass theta <= 1
      /\ (theta < 1 -> mass theta = 1) /\ forall t, t <= 1 -> mass t <= 1 -> t <= theta.
  Proof.
    unfold project.
    destruct (at_most_spec (total indices (entry (shrunk V y 1))) 1) as [fits | over].
    - exists 1%Qc.
      rewrite real_total, shrunk_mass in fits.
      rewrite real_1 in *.
      repeat split; intros; lra.
    - rewrite real_total, shrunk_mass, real_1 in over.
      apply Rnot_le_lt in over.
      pose proof (search_ends over) as found.
      set (theta := Nat.iter _ _ _) in *.
      exists theta.
      pose proof (mass_rises 1 theta) as upper.
      pose proof (mass_rises theta 0) as lower.
      rewrite mass_zero in lower.
      repeat split; try (intros; lra).
      intros t small light. apply Rnot_lt_le. intros larger.
      assert (theta <= t <= 1) as chord%mass_concave by lra. nra.
  Qed.
End Search.

(** [y] is positive on the resources of positive cost, and 0 on the others. *)
Definition spread (V : region) (y : vector) : Prop :=
  forall i, In i (range (dimension V)) -> 0 <= y.[i] /\ (0 < y.[i] <-> 0 < (prices V).[i]).

Lemma iterate_spread V x : iterate V x -> spread V x.
Proof.
  intros [[bounds _] positive] i inside.
  specialize (bounds i inside).
  specialize (positive i inside).
  unfold reals in bounds. tauto.
Qed.

Lemma spread_supports V y u : spread V y -> in_simplex V u -> supported (dimension V) u (reals y).
Proof.
  intros everywhere [bounds _] i inside.
  specialize (bounds i inside).
  specialize (everywhere i inside). unfold reals. tauto.
Qed.

Lemma project_iterate V y : valid_region V -> spread V y -> iterate V (project V y).
Proof.
  intros valid everywhere.
  destruct (project_shrinks V y valid) as (theta & -> & share & light & _); [apply everywhere |].
  split; [split |]; unfold reals; [| rewrite shrunk_mass; exact light |].
  - intros i inside. rewrite shrunk_entry by exact inside.
    destruct (everywhere i inside) as [sign <-].
    pose proof (cap_nonnegative V i valid).
    pose proof (Rmin_r (cap V i) (theta * y.[i])).
    repeat split; [apply Rmin_glb; nra | apply Rmin_l | nra].
  - intros i inside priced. rewrite shrunk_entry by exact inside.
    apply Rmin_pos; [apply cap_positive; assumption |].
    apply Rmult_lt_0_compat; [lra | apply everywhere; assumption].
Qed.

(** Pythagoras: the projection is nearer than [y] to every point of the region. *)
Lemma scaled_simplex_pythagoras V y u :
  valid_region V -> spread V y -> in_simplex V u ->
  KL (dimension V) u (reals (project V y)) + KL (dimension V) (reals (project V y)) (reals y)
  <= KL (dimension V) u (reals y).
Proof.
  intros valid everywhere [bounds light].
  destruct (project_shrinks V y valid) as (theta & -> & share & _ & full & _); [apply everywhere |].
  assert (0 <= ln theta * (sum (range (dimension V)) u - mass V y theta)) as obtuse.
  { destruct share as [positive [small | ->]]; [| rewrite ln_1; lra].
    rewrite (full small).
    pose proof (ln_below_tangent theta positive). nra. }
  rewrite <- (Rplus_0_r (_ + _)).
  eapply Rle_trans; [apply Rplus_le_compat_l, obtuse |].
  unfold mass, reals. rewrite !KL_terms, <- sum_minus, <- sum_scale, <- !sum_plus.
  apply sum_le. intros i inside.
  rewrite shrunk_entry by exact inside.
  destruct (bounds i inside) as [under priced], (everywhere i inside) as [[present | absent] same].
  - apply kl_shrunk; try tauto.
    apply cap_positive; tauto.
  - replace (u i) with 0 by lra.
    rewrite <- absent, Rmult_0_r, Rmin_right by lra. unfold kl. lra.
Qed.

Lemma project_nearer V y u :
  valid_region V -> spread V y -> in_simplex V u ->
  KL (dimension V) u (reals (project V y)) <= KL (dimension V) u (reals y).
Proof.
  intros valid everywhere simplex.
  pose proof (scaled_simplex_pythagoras V y u valid everywhere simplex) as triangle.
  destruct (project_iterate V y valid everywhere) as [projected _].
  pose proof (KL_nonnegative _ _ _ (spread_supports V y _ everywhere projected)). lra.
Qed.

Lemma scaled_simplex_nearest V y u :
  valid_region V -> spread V y -> in_simplex V u ->
  KL (dimension V) (reals (project V y)) (reals y) <= KL (dimension V) u (reals y).
Proof.
  intros valid everywhere simplex.
  pose proof (scaled_simplex_pythagoras V y u valid everywhere simplex) as triangle.
  pose proof (iterate_spread _ _ (project_iterate V y valid everywhere)) as projected.
  pose proof (KL_nonnegative _ _ _ (spread_supports V _ u projected simplex)). lra.
Qed.
