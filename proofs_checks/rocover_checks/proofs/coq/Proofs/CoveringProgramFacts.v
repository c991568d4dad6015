(** Covering integer programs meet the assumptions (Section 5.2). *)

From Coq Require Import Qreals.
From Rocover Require Export Proofs.Rows.
Open Scope R_scope.

Lemma ceil_spec (q : Qc) : 0 <= q -> q <= INR (ceil q) < q + 1.
Proof.
  intros sign.
  pose proof (Qle_Rle _ _ (Qle_ceiling q)) as upper.
  pose proof (Qlt_Rlt _ _ (Qceiling_lt q)) as lower.
  fold (real q) in lower, upper. unfold Q2R in lower, upper.
  cbn [inject_Z Qnum Qden] in lower, upper. rewrite minus_IZR in lower.
  assert (0 <= Qceiling q)%Z by (apply le_IZR; lra).
  unfold ceil. rewrite INR_IZR_INZ, Z2Nat.id by lia. lra.
Qed.

(** Rounding up at most doubles a number that is 0 or at least 1/2. So alpha = 2. *)
Lemma ceil_within_double (q : Qc) : real q = 0 \/ / 2 <= q -> INR (ceil q) <= 2 * q.
Proof.
  intros size. pose proof (ceil_spec q ltac:(lra)) as bounds.
  destruct (ceil q) as [| [| k]]; rewrite ?S_INR in *; cbn [INR] in *; [lra | lra |].
  pose proof (pos_INR k). lra.
Qed.

Lemma INR_unbounded x : exists k, x < INR k.
Proof.
  exists (Z.to_nat (up x)).
  rewrite INR_IZR_INZ.
  destruct (archimed x) as [above _].
  apply (Rlt_le_trans _ _ _ above), IZR_le. lia.
Qed.

Section CoveringProgram.
  Variables (c : vector) (coverage : list vector).
  Hypothesis well_formed : CoveringProgram.valid c coverage.

  Notation P := (CoveringProgram.problem c coverage).
  Notation row := (CoveringProgram.row c coverage).
  Notation covered := (CoveringProgram.covered c coverage).
  Notation residual := (CoveringProgram.residual c coverage).
  Notation densest := (CoveringProgram.densest c coverage).
  Notation density := (CoveringProgram.density c coverage).

  Let prices : nonnegative c := proj1 well_formed.

  Lemma real_covered e z :
    real (covered e z) = sum (resources P) (fun i => (row e).[i] * INR (copies z i)).
  Proof.
    unfold CoveringProgram.covered. rewrite real_dot.
    apply sum_ext. intros i _.
    rewrite weight_of_copies. reflexivity.
  Qed.

  Lemma covered_buy e z d : real (covered e (buy P z d)) = covered e z + covered e d.
  Proof.
    rewrite !real_covered, <- sum_plus.
    apply sum_ext. intros i member.
    rewrite copies_buy by exact member. cbn [repeatable CoveringProgram.problem].
    rewrite plus_INR. ring.
  Qed.

  Lemma covered_doubled e z : real (covered e (solution P z)) = 2 * covered e z.
  Proof.
    rewrite !real_covered, <- sum_scale.
    apply sum_ext. intros i _.
    rewrite copies_solution, mult_INR. cbn [multiplier CoveringProgram.problem INR]. ring.
  Qed.

  Lemma residual_cases e z :
    covered e z <= / 2 /\ real (residual e z) = 1 - covered e z
    \/ / 2 < covered e z /\ real (residual e z) = 0.
  Proof.
    unfold CoveringProgram.residual. destruct (at_most_spec (covered e z) half); to_reals; lra.
  Qed.

  Lemma half_covered_iff e z : is_covered P e z = true <-> / 2 < covered e z.
  Proof.
    rewrite <- real_half. symmetry.
    apply reflect_iff, below_spec.
  Qed.

  Lemma row_satisfied_iff e z : is_satisfied P e z = true <-> 1 <= covered e z.
  Proof.
    rewrite <- real_1. symmetry.
    apply reflect_iff, at_most_spec.
  Qed.

  Lemma row_at_most_one e i : In i (resources P) -> (row e).[i] <= 1.
  Proof.
    intros member. unfold CoveringProgram.row. rewrite entry_tabulate by exact member.
    to_reals. apply Rmin_r.
  Qed.

  Section Row.
    Variable e : nat.
    Hypothesis member : In e (elements P).

    Lemma row_signs : nonnegative (row e).
    Proof.
      apply tabulate_nonnegative. intros i _. to_reals.
      apply Rmin_glb; [apply well_formed, member | lra].
    Qed.

    Lemma covered_nonnegative z : 0 <= covered e z.
    Proof. apply dot_nonnegative; [apply row_signs | apply copies_nonnegative]. Qed.

    Lemma covered_monotone z z' : within P z z' -> covered e z <= covered e z'.
    Proof.
      intros part. rewrite !real_covered.
      apply sum_le. intros i resource.
      apply Rmult_le_compat_l; [apply row_signs | apply le_INR, part, resource].
    Qed.

    Lemma densest_spec : In (densest e) (resources P) /\ 0 < (row e).[densest e].
    Proof.
      assert (In (densest e) (CoveringProgram.support c coverage e)) as [inside positive]%filter_In
        by apply argmin_spec, well_formed, member.
      split; [exact inside |].
      rewrite <- real_0.
      apply (reflect_iff _ _ (below_spec _ _)), positive.
    Qed.

    Lemma density_nonnegative : 0 <= density e.
    Proof.
      unfold CoveringProgram.density. rewrite real_div.
      apply div_nonnegative; [apply prices | apply row_signs].
    Qed.

    Lemma density_least i : In i (resources P) -> density e * (row e).[i] <= c.[i].
    Proof.
      intros resource. destruct (row_signs i) as [positive | <-]; [| specialize (prices i); lra].
      assert (density e <= (c.[i] / (row e).[i])%Qc) as least.
      { apply (argmin_spec _ (fun i => c.[i] / (row e).[i])%Qc); [apply well_formed, member |].
        apply filter_In.
        split; [exact resource |].
        apply (reflect_iff _ _ (below_spec _ _)).
        rewrite real_0. exact positive. }
      rewrite real_div in least.
      apply (Rmult_le_compat_r (row e).[i]) in least; [| lra].
      apply (Rle_trans _ _ _ least). right. field. lra.
    Qed.

    (** Each unit of coverage costs at least rho. *)
    Lemma coverage_costs p :
      nonnegative p -> density e * dot (length c) (row e) p <= dot (length c) c p.
    Proof.
      intros signs. rewrite !real_dot, <- sum_scale.
      apply sum_le.
      intros i least%density_least. specialize (signs i). nra.
    Qed.

    Lemma residual_bounds z : 0 <= residual e z <= 1.
    Proof.
      pose proof (covered_nonnegative z).
      pose proof (residual_cases e z). lra.
    Qed.

    (** b - b' >= min(b, Lambda). *)
    Lemma residual_drop z d :
      Rmin (residual e z) (covered e d) <= residual e z - residual e (buy P z d).
    Proof.
      pose proof (residual_cases e z).
      pose proof (residual_cases e (buy P z d)).
      pose proof (covered_buy e z d).
      pose proof (covered_nonnegative d).
      pose proof (Rmin_l (residual e z) (covered e d)).
      pose proof (Rmin_r (residual e z) (covered e d)). lra.
    Qed.

    (** Backup covers the residual, for at most twice kappa. *)
    Lemma row_backup z :
      residual e z <= covered e (backup P e z)
      /\ price P (backup P e z) <= 2 * (residual e z * density e).
    Proof.
      destruct densest_spec as [resource positive].
      pose proof (row_at_most_one e _ resource).
      cbn [backup CoveringProgram.problem]. unfold CoveringProgram.density.
      set (i := densest e) in *.
      set (needed := (residual e z / (row e).[i])%Qc).
      assert (real (residual e z) = needed * (row e).[i]) as exact.
      { unfold needed. rewrite real_div. field. lra. }
      assert (real needed = 0 \/ / 2 <= needed) as size.
      { unfold needed. rewrite real_div.
        destruct (residual_cases e z) as [open | [_ ->]]; [right; apply le_div | left]; lra. }
      split.
      - rewrite real_covered.
        eapply Rle_trans; [| apply (term_le_sum _ _ i resource)].
        + cbv beta.
          rewrite copies_only, Nat.eqb_refl.
          pose proof (ceil_spec needed ltac:(lra)). nra.
        + intros j _. apply Rmult_le_pos; [apply row_signs | apply pos_INR].
      - rewrite price_only, exact, real_div by exact resource.
        eapply Rle_trans; [apply Rmult_le_compat_l, ceil_within_double, size; apply prices |].
        right. cbn [costs CoveringProgram.problem]. field. lra.
    Qed.

    (** If [most] copies of any resource in the row satisfy it, no more are needed. *)
    Lemma row_enough most z z' :
      (forall i, In i (resources P) -> 0 < (row e).[i] -> 1 <= (row e).[i] * INR most) ->
      within_up_to P most z z' -> 1 <= covered e z -> 1 <= covered e z'.
    Proof.
      intros plenty part met. apply Rnot_lt_le. intros short.
      enough (covered e z <= covered e z') by lra.
      rewrite !real_covered in *.
      apply sum_le. intros i resource.
      destruct (row_signs i) as [positive | <-]; [| lra].
      apply Rmult_le_compat_l, le_INR; [lra |].
      enough (copies z' i < most)%nat by (specialize (part i resource); lia).
      apply INR_lt, (Rmult_lt_reg_l _ _ _ positive).
      eapply Rle_lt_trans; [| apply (Rlt_le_trans _ _ _ short), plenty; assumption].
      apply (term_le_sum _ (fun i => (row e).[i] * INR (copies z' i)) i resource).
      intros j _. apply Rmult_le_pos; [apply row_signs | apply pos_INR].
    Qed.
  End Row.

  Lemma cip_covering : covering P 2.
  Proof.
    split; cbn [augmentation_cost service_cost serves CoveringProgram.problem].
    - lra.
    - exact prices.
    - cbn. lia.
    - discriminate.
    - intros e z member. rewrite real_mult.
      apply Rmult_le_pos; [apply residual_bounds | apply density_nonnegative]; exact member.
    - intros e z z' member more%(covered_monotone e member). rewrite !real_mult.
      apply Rmult_le_compat_r; [apply density_nonnegative, member |].
      pose proof (residual_cases e z).
      pose proof (residual_cases e z'). lra.
    - intros e z p service member _ (signs & _ & served).
      destruct (served e (in_eq _ _)) as [covers free]. unfold lp_cost. cbn [sum].
      rewrite free, real_0, !Rplus_0_r, real_mult.
      eapply Rle_trans; [| apply (coverage_costs e member p signs)].
      pose proof (residual_bounds e member z).
      pose proof (density_nonnegative e member). nra.
    - intros e z member _. apply half_covered_iff.
      rewrite covered_buy.
      pose proof (row_backup e member z).
      pose proof (residual_cases e z). lra.
    - intros e z member _. pose proof (price_buy P prices z (backup P e z)).
      pose proof (row_backup e member z).
      rewrite real_0, real_mult. lra.
    - intros e z z' member more%(covered_monotone e member). rewrite !half_covered_iff. lra.
    - intros e z _. rewrite half_covered_iff, row_satisfied_iff, covered_doubled. lra.
    - intros. rewrite real_0. lra.
    - intros e p service _ [_ ->].
      rewrite real_0. lra.
    - intros e z _ met%row_satisfied_iff. auto.
  Qed.

  Lemma cip_capped : capped_gains P 2 1.
  Proof.
    intros e z member open. exists (density e), (residual e z), (row e).
    cbn [augmentation_cost CoveringProgram.problem] in open. rewrite real_mult in open.
    pose proof (density_nonnegative e member) as sign.
    pose proof (residual_bounds e member z).
    assert (/ 2 <= residual e z) by (destruct (residual_cases e z); nra).
    split; cbn [augmentation_cost CoveringProgram.problem]; rewrite ?real_mult.
    - reflexivity.
    - apply tabulate_length.
    - apply row_signs, member.
    - nra.
    - lra.
    - lra.
    - apply density_least, member.
    - intros i small%(row_at_most_one e). lra.
    - intros d _. rewrite real_mult.
      eapply Rle_trans; [apply Rmult_le_compat_l, (residual_drop e member z d); exact sign | lra].
    - intros p service (_ & _ & served). destruct (served e (in_eq _ _)) as [covers ->].
      change (resource_count P) with (length c).
      rewrite Rmin_left, real_0; lra.
  Qed.

  Lemma cip_enough_copies : exists most, enough_copies P most.
  Proof.
    set (needed := sum (elements P) (fun e => sum (resources P) (fun i => 1 / (row e).[i]))).
    destruct (INR_unbounded needed) as [most large].
    assert (forall e i, In e (elements P) -> 0 <= 1 / (row e).[i]) as signs.
    { intros e i member. apply div_nonnegative; [lra | apply row_signs, member]. }
    exists most. intros e z z' member part.
    rewrite !row_satisfied_iff. intros met.
    split; [| apply Rle_refl].
    apply (row_enough e member most z); [| exact part | exact met].
    intros i resource positive. replace 1 with ((row e).[i] * (1 / (row e).[i])) by (field; lra).
    apply Rmult_le_compat_l; [lra |].
    apply Rlt_le.
    eapply Rle_lt_trans; [| exact large].
    eapply Rle_trans; [| apply (term_le_sum _ _ e member); auto using sum_nonnegative].
    apply (term_le_sum _ (fun i => 1 / (row e).[i])); auto.
  Qed.

  Lemma cip_augmentable : augmentable P.
  Proof.
    split; cbn [augmentation_cost service_cost CoveringProgram.problem].
    - exact cip_enough_copies.
    - intros e z d member met%row_satisfied_iff. rewrite covered_buy in met.
      rewrite price_dot, real_0, Rplus_0_r, real_mult, Rmult_comm.
      eapply Rle_trans; [| apply (coverage_costs e member), copies_nonnegative].
      apply Rmult_le_compat_l; [apply density_nonnegative, member |]. fold (covered e d).
      pose proof (residual_cases e z).
      pose proof (covered_nonnegative e member d). lra.
    - intros e z member. rewrite <- not_true_iff_false, half_covered_iff, row_satisfied_iff.
      rewrite covered_buy.
      pose proof (row_backup e member z).
      pose proof (residual_cases e z). lra.
    - intros e z closed%half_covered_iff _. split; [| intros; apply real_0].
      rewrite real_mult.
      destruct (residual_cases e z) as [open | [_ ->]]; lra.
  Qed.
End CoveringProgram.
