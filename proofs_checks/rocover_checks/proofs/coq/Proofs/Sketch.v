(** The two facts of the sketch in Section 1.2. *)

From Rocover Require Export Claims.Sketch Proofs.Rows.
Open Scope R_scope.

Section Sketch.
  Variables (m : nat) (rows : list (list nat)).
  Notation I := (unweighted m rows).

  Lemma sketch_gain_by_element V q :
    sketch_gain m rows V q
    = mean (uniform V) (fun e => sum (range m) (fun i => q i * incidence rows e i)).
  Proof.
    rewrite mean_sum.
    apply sum_ext. intros i _.
    rewrite mean_scale, mean_uniform. reflexivity.
  Qed.

  Lemma intro_sketch_factor U z q :
    let V := uncovered m rows U z in
    V <> [] ->
    mean (uniform U) (sketch_fed_gain m rows z q)
    = INR (length V) / INR (length U) * sketch_gain m rows V q.
  Proof.
    intros V some. rewrite sketch_gain_by_element, !mean_uniform.
    assert (U <> []) as unseen%length_positive by (intros ->; now apply some).
    apply length_positive in some.
    replace (sum V _) with (sum U (sketch_fed_gain m rows z q)); [field; lra |].
    unfold V, uncovered. rewrite sum_filter.
    apply sum_ext. intros e _. unfold sketch_fed_gain.
    destruct (is_covered I e z); reflexivity.
  Qed.

  (** Each element lies in a set of the cover. *)
  Lemma intro_sketch_cover V best :
    V <> [] -> feasible I V best ->
    / price I best <= sketch_gain m rows V (fun i => INR (copies best i) / price I best).
  Proof.
    intros some [_ met].
    rewrite sketch_gain_by_element.
    apply mean_at_least; [apply proper_uniform, some |].
    intros e (i & [resource holds]%filter_In & held)%possible_uniform%met%existsb_exists.
    rewrite repeat_length in resource.
    assert (0 <= / price I best) as sign.
    { rewrite <- (Rmult_1_l (/ _)).
      apply div_nonnegative; [lra | apply price_nonnegative].
      intros j. unfold entry. cbn. destruct (nth_in_or_default j (repeat 1%Qc m) 0%Qc)
        as [->%repeat_spec | ->]; to_reals; lra. }
    eapply Rle_trans; [| apply (term_le_sum _ _ i resource)]; unfold incidence.
    - rewrite holds.
      apply owned_weight in held.
      rewrite weight_of_copies in held. nra.
    - intros j _. pose proof (pos_INR (copies best j)).
      destruct (existsb (Nat.eqb j) _); nra.
  Qed.
End Sketch.
