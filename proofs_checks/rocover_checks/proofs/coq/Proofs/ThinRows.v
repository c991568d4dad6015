(** The thin rows: their optimum, and what Backup buys on them. *)

From Rocover Require Export Claims.Printed Proofs.Instances.
Open Scope R_scope.

Section ThinRows.
  Variable n : nat.

  Notation I := (thin_rows n).
  Notation c := (thin_costs n).
  Notation coverage := (tabulate n (thin_row n)).

  Lemma thin_elements e : In e (elements I) <-> (e < n)%nat.
  Proof.
    unfold elements. cbn [size thin_rows problem_of CoveringProgram.problem].
    rewrite tabulate_length.
    apply in_range.
  Qed.

  Lemma thin_resources : resources I = range (S n).
  Proof. apply (f_equal range), tabulate_length. Qed.

  Lemma thin_cost i : (i <= n)%nat -> real c.[i] = if Nat.eqb i n then 11 / 10 else 1.
  Proof.
    intros inside. unfold thin_costs. rewrite entry_tabulate by (apply in_range; lia).
    destruct (Nat.eqb i n); to_reals; reflexivity.
  Qed.

  Lemma thin_prices : nonnegative c.
  Proof.
    apply tabulate_nonnegative. intros i _.
    destruct (Nat.eqb i n); to_reals; lra.
  Qed.

  Section Row.
    Variable e : nat.
    Hypothesis member : (e < n)%nat.

    Lemma thin_width : 1 <= INR n /\ 0 < / (4 * INR n) <= 1.
    Proof.
      assert (1 <= INR n) by (apply (le_INR 1); lia).
      split; [assumption | split].
      - apply Rinv_0_lt_compat. lra.
      - rewrite <- Rinv_1.
        apply Rinv_le_contravar; lra.
    Qed.

    Lemma thin_entry i :
      (i <= n)%nat ->
      real (CoveringProgram.row c coverage e).[i]
      = if Nat.eqb i e || Nat.eqb i n then / (4 * INR n) else 0.
    Proof.
      intros inside. pose proof thin_width. unfold CoveringProgram.row, thin_costs, thin_row.
      rewrite tabulate_length, entry_tabulate, nth_tabulate, entry_tabulate
        by (apply in_range; lia).
      destruct (_ || _); to_reals; rewrite ?mult_INR; replace (INR 4) with 4 by (cbn; lra);
        apply Rmin_left; lra.
    Qed.

    Lemma thin_support i : In i (CoveringProgram.support c coverage e) <-> i = e \/ i = n.
    Proof.
      pose proof thin_width. unfold CoveringProgram.support.
      rewrite filter_In, in_range, <- (reflect_iff _ _ (below_spec _ _)), real_0.
      unfold thin_costs at 1. rewrite tabulate_length. split.
      - intros [inside positive].
        rewrite thin_entry in positive by lia.
        destruct (Nat.eqb_spec i e), (Nat.eqb_spec i n); auto. cbn in positive. lra.
      - intros [-> | ->]; rewrite thin_entry, Nat.eqb_refl, ?orb_true_r by lia; cbn [orb];
          (split; [lia | lra]).
    Qed.

    Lemma thin_supported : CoveringProgram.support c coverage e <> [].
    Proof.
      intros none. apply (in_nil (a := e)).
      rewrite <- none.
      apply thin_support. auto.
    Qed.

    (** The row's own resource is the cheaper of the two. *)
    Lemma thin_densest : CoveringProgram.densest c coverage e = e.
    Proof.
      destruct (argmin_spec _ (fun i => c.[i] / (CoveringProgram.row c coverage e).[i])%Qc
                  thin_supported) as [[own | shared]%thin_support least]; [exact own | exfalso].
      specialize (least e ltac:(apply thin_support; auto)).
      rewrite shared in least.
      rewrite !real_div, !thin_cost, !thin_entry, !Nat.eqb_refl, orb_true_r in least by lia.
      destruct (Nat.eqb_spec e n); [lia |]. cbn [orb] in least. unfold Rdiv in least.
      rewrite Rinv_inv in least.
      pose proof thin_width. lra.
    Qed.

    Lemma thin_covered z :
      4 * INR n * CoveringProgram.covered c coverage e z = INR (copies z e) + INR (copies z n).
    Proof.
      pose proof thin_width.
      rewrite real_covered, <- sum_scale.
      rewrite <- (sum_single (S n) e (fun i => INR (copies z i))),
        <- (sum_single (S n) n (fun i => INR (copies z i))), <- sum_plus by (apply in_range; lia).
      rewrite <- thin_resources.
      apply sum_ext. intros i resource.
      change (In i (resources I)) in resource.
      rewrite thin_resources, in_range in resource.
      rewrite thin_entry by lia.
      destruct (Nat.eqb_spec i e), (Nat.eqb_spec i n); cbn [orb]; [lia | field; lra ..].
    Qed.

    Lemma thin_satisfied z :
      is_satisfied I e z = true <-> 4 * INR n <= INR (copies z e) + INR (copies z n).
    Proof.
      pose proof thin_width.
      rewrite <- thin_covered.
      etransitivity; [apply row_satisfied_iff | split; nra].
    Qed.

    (** An open row buys enough of its own resource to be satisfied, and nothing else. *)
    Lemma thin_backup z :
      exists k, backup I e z = only e k
        /\ (INR (copies z e) + INR (copies z n) <= 2 * INR n ->
            4 * INR n <= INR (copies z e) + INR (copies z n) + INR k).
    Proof.
      cbn [backup thin_rows problem_of CoveringProgram.problem]. rewrite thin_densest.
      set (needed := (_ / _)%Qc).
      exists (ceil needed).
      split; [reflexivity |].
      rewrite <- thin_covered. intros open.
      pose proof thin_width.
      assert (real needed = 4 * INR n * CoveringProgram.residual c coverage e z) as amount.
      { unfold needed. rewrite real_div, thin_entry, Nat.eqb_refl by lia. cbn [orb]. field. lra. }
      destruct (residual_cases c coverage e z) as [[_ missing] | [closed _]]; [| nra].
      rewrite missing in amount.
      pose proof (ceil_spec needed ltac:(lra)). lra.
    Qed.

    Lemma thin_density : real (CoveringProgram.density c coverage e) = 4 * INR n.
    Proof.
      pose proof thin_width. unfold CoveringProgram.density.
      rewrite thin_densest, real_div, thin_cost, thin_entry, Nat.eqb_refl by lia.
      destruct (Nat.eqb_spec e n); [lia | cbn [orb]; field; lra].
    Qed.
  End Row.

  Lemma thin_valid : valid I.
  Proof.
    split; [exact thin_prices |]. intros e member%thin_elements.
    split; [| apply thin_supported, member].
    rewrite nth_tabulate by apply in_range, member.
    apply tabulate_nonnegative. intros i _.
    destruct (_ || _); to_reals; [| lra].
    rewrite <- (Rmult_1_l (/ _)).
    apply div_nonnegative; [lra | apply pos_INR].
  Qed.

  Lemma thin_kappa e z : In e (elements I) -> augmentation_cost I e z <= 4 * INR n.
  Proof.
    intros member. pose proof (residual_bounds c coverage thin_valid e member z).
    cbn [augmentation_cost thin_rows problem_of CoveringProgram.problem].
    rewrite real_mult, thin_density by apply thin_elements, member.
    pose proof (pos_INR n). nra.
  Qed.

  Lemma thin_offline_cost U z : offline_cost I U z = price I z.
  Proof. unfold offline_cost. rewrite sum_zero; [ring | intros; apply real_0]. Qed.

  (** 4n copies of the shared resource are a solution. *)
  Lemma thin_solution :
    feasible I (elements I) (only n (4 * n))
    /\ offline_cost I (elements I) (only n (4 * n)) = 22 / 5 * INR n.
  Proof.
    assert (INR (4 * n) = 4 * INR n) as many by (rewrite mult_INR; cbn; lra).
    split; [split; [discriminate |] |].
    - intros e member%thin_elements. apply thin_satisfied; [exact member |].
      rewrite (copies_only n _ n), Nat.eqb_refl, many.
      pose proof (pos_INR (copies (only n (4 * n)) e)). lra.
    - rewrite thin_offline_cost, price_only by (rewrite thin_resources; apply in_range; lia).
      change (costs I) with c.
      rewrite thin_cost, Nat.eqb_refl, many by lia. lra.
  Qed.

  (** From two rows on it is optimal: the first two rows alone cost as much. *)
  Lemma thin_optimum : (2 <= n)%nat -> is_integer_optimum I (elements I) (22 / 5 * INR n).
  Proof.
    intros several. split; [eexists; apply thin_solution |].
    intros z [_ met].
    assert (forall e, (e < n)%nat -> 4 * INR n <= INR (copies z e) + INR (copies z n)) as rows.
    { intros e member. apply thin_satisfied, met, thin_elements; exact member. }
    rewrite thin_offline_cost, real_price, thin_resources.
    change (costs I) with c.
    eapply Rle_trans; [| apply (sum_incl [0; 1; n]%nat)].
    - cbn [sum]. rewrite !thin_cost, Nat.eqb_refl by lia.
      destruct (Nat.eqb_spec 0 n), (Nat.eqb_spec 1 n); try lia.
      pose proof (rows 0%nat ltac:(lia)).
      pose proof (rows 1%nat ltac:(lia)).
      pose proof (pos_INR (copies z 0)).
      pose proof (pos_INR (copies z 1)). lra.
    - repeat constructor; cbn; lia.
    - intros i member. apply in_range. cbn in member. lia.
    - intros i _. apply Rmult_le_pos; [apply thin_prices | apply pos_INR].
  Qed.
End ThinRows.
