(** Unweighted set multicover meets the assumptions (Section 5.1). *)

From Rocover Require Export Proofs.Rows.
Open Scope R_scope.

Lemma count_as_sum {A} (test : A -> bool) items :
  INR (length (filter test items)) = sum items (fun a => if test a then 1 else 0).
Proof. rewrite <- sum_filter, sum_const. ring. Qed.

Lemma count_either {A} (f g : A -> bool) items :
  length (filter (fun a => f a || g a) items)
  = (length (filter f items) + length (filter g (filter (fun a => negb (f a)) items)))%nat.
Proof.
  induction items as [| a rest IH]; [reflexivity |].
  cbn. destruct (f a); cbn; [| destruct (g a); cbn]; lia.
Qed.

Lemma count_complement {A} (f : A -> bool) items :
  (length (filter f items) + length (filter (fun a => negb (f a)) items))%nat = length items.
Proof. induction items as [| a rest IH]; cbn; [| destruct (f a); cbn]; lia. Qed.

Lemma count_within_weight z chosen :
  INR (length (filter (owns z) chosen)) <= sum chosen (fun i => (map of_nat z).[i]).
Proof.
  rewrite count_as_sum.
  apply sum_le. intros i _.
  destruct (owns z i) eqn:held; [apply owned_weight, held | apply copies_nonnegative].
Qed.

Section Multicover.
  Variables (m : nat) (rows : list (list nat)) (demands : list nat).
  Hypothesis well_formed : Multicover.valid m rows demands.

  Notation P := (Multicover.problem m rows demands).
  Notation sets := (Multicover.sets m rows).
  Notation demand := (Multicover.demand demands).
  Notation unowned := (Multicover.unowned m rows).
  Notation residual := (Multicover.residual m rows demands).
  Notation covered := (Multicover.covered m rows demands).

  Lemma multi_count : resource_count P = m.
  Proof. apply repeat_length. Qed.

  Lemma multi_selected e : selection (resource_count P) (sets e).
  Proof.
    rewrite multi_count.
    apply selection_of_range.
  Qed.

  Lemma unowned_selected e z : selection (resource_count P) (unowned e z).
  Proof. apply selection_filter, multi_selected. Qed.

  Lemma multi_cost i : In i (resources P) -> real (costs P).[i] = 1.
  Proof.
    intros inside%in_range. rewrite <- real_1. f_equal.
    apply (repeat_spec m), nth_In, inside.
  Qed.

  Lemma multi_prices : nonnegative (costs P).
  Proof.
    intros i. destruct (Nat.lt_ge_cases i (resource_count P)) as [inside%in_range | beyond].
    - rewrite multi_cost by exact inside. lra.
    - rewrite entry_beyond, real_0 by exact beyond. lra.
  Qed.

  Lemma multi_weight_within_cost chosen p :
    selection (resource_count P) chosen -> nonnegative p ->
    sum chosen (fun i => p.[i]) <= dot (resource_count P) (costs P) p.
  Proof.
    intros selected signs. rewrite <- Rmult_1_l at 1.
    apply cost_of_selection; auto using multi_prices.
    intros i member%selected. rewrite multi_cost by exact member. lra.
  Qed.

  Lemma residual_falls e z z' : keeps P z z' -> (residual e z' <= residual e z)%nat.
  Proof.
    intros kept. apply Nat.sub_le_mono_l, NoDup_incl_length.
    - apply NoDup_filter, multi_selected.
    - intros i [member held]%filter_In.
      apply filter_In.
      split; [exact member |].
      apply kept; [apply (multi_selected e), member | exact held].
  Qed.

  Lemma multi_stays_covered e z z' : keeps P z z' -> covered e z = true -> covered e z' = true.
  Proof. intros less%(residual_falls e) none%Nat.eqb_eq. apply Nat.eqb_eq. lia. Qed.

  (** Each new set that holds [e] lowers its residual demand by one. *)
  Lemma residual_buy e z d :
    residual e (buy P z d) = (residual e z - length (filter (owns d) (unowned e z)))%nat.
  Proof.
    unfold Multicover.residual, Multicover.unowned.
    rewrite (filter_ext_in (owns (buy P z d)) (fun i => owns z i || owns d i)), count_either.
    - lia.
    - intros i member%multi_selected. apply owns_buy, member.
  Qed.

  (** An LP solution puts at least the residual demand on the unowned sets. *)
  Lemma residual_within_lp e z p service :
    lp_feasible P [e] p service ->
    service e = 0%Qc /\ INR (residual e z) <= sum (unowned e z) (fun i => p.[i]).
  Proof.
    intros (signs & box & served). destruct (served e (in_eq _ _)) as [covers free].
    split; [exact free |]. unfold Multicover.residual.
    destruct (Nat.le_ge_cases (demand e) (length (filter (owns z) (sets e)))) as [met | open].
    - rewrite (proj2 (Nat.sub_0_le _ _) met).
      apply sum_nonnegative. intros.
      apply signs.
    - rewrite minus_INR, count_as_sum by exact open.
      rewrite real_total in covers.
      eapply Rle_trans; [apply Rplus_le_compat_r, covers |].
      unfold Multicover.unowned. rewrite sum_filter.
      fold (Rminus (sum (sets e) (fun i => p.[i]))
        (sum (sets e) (fun i => if owns z i then 1 else 0))). rewrite <- sum_minus.
      apply sum_le. intros i small%multi_selected%(box eq_refl).
      destruct (owns z i); cbn; lra.
  Qed.

  Lemma multi_backup_covers e z : In e (elements P) -> covered e (buy P z (backup P e z)) = true.
  Proof.
    intros possible%well_formed. apply Nat.eqb_eq.
    rewrite residual_buy.
    apply Nat.sub_0_le.
    transitivity (length (firstn (residual e z) (unowned e z))).
    - rewrite firstn_length.
      pose proof (count_complement (owns z) (sets e)).
      unfold Multicover.residual, Multicover.unowned. lia.
    - apply NoDup_incl_length; [eapply selection_firstn, unowned_selected |].
      intros i chosen. apply filter_In.
      pose proof (in_firstn _ _ _ chosen) as member.
      split; [exact member |].
      apply unowned_selected in member.
      rewrite multi_count in member.
      unfold owns, copies. cbn [backup Multicover.problem]. unfold indicator.
      rewrite nth_tabulate by exact member.
      destruct (chosen_spec i (firstn (residual e z) (unowned e z))); easy.
  Qed.

  Lemma multi_backup_price e z : price P (backup P e z) <= INR (residual e z).
  Proof.
    set (chosen := firstn (residual e z) (unowned e z)).
    apply Rle_trans with (sum chosen (fun _ => 1)).
    - rewrite real_price, <- (sum_chosen (resource_count P) chosen)
        by apply selection_firstn, unowned_selected.
      apply sum_le. intros i member.
      rewrite multi_cost by exact member.
      unfold resources in member. rewrite multi_count in member.
      unfold copies. cbn [backup Multicover.problem]. unfold indicator. fold chosen.
      rewrite nth_tabulate by exact member.
      destruct (existsb _ chosen); cbn; lra.
    - rewrite sum_const, Rmult_1_r.
      apply le_INR, firstn_le_length.
  Qed.

  Lemma multicover_covering : covering P 1.
  Proof.
    split; cbn [augmentation_cost service_cost is_covered is_satisfied serves Multicover.problem].
    - lra.
    - exact multi_prices.
    - apply le_n.
    - reflexivity.
    - intros. rewrite real_of_nat.
      apply pos_INR.
    - intros e z z' _ kept%keeps_within. rewrite !real_of_nat.
      apply le_INR, residual_falls, kept.
    - intros e z p service _ _ solves.
      destruct (residual_within_lp e z _ _ solves) as [free covers].
      pose proof (multi_weight_within_cost _ p (unowned_selected e z) (proj1 solves)).
      unfold lp_cost. cbn [sum]. rewrite free, real_0, real_of_nat. lra.
    - intros e z member _. apply multi_backup_covers, member.
    - intros e z _ _. pose proof (price_buy P multi_prices z (backup P e z)).
      pose proof (multi_backup_price e z).
      rewrite real_0, real_of_nat. lra.
    - intros e z z' _ kept%keeps_within before. split; [eapply multi_stays_covered; eauto | lra].
    - intros e z _. rewrite solution_single; auto.
    - intros. rewrite real_0. lra.
    - intros e p service _ [_ ->].
      rewrite real_0. lra.
    - intros e z _ met%Nat.eqb_eq%Nat.sub_0_le%le_INR. split; [| reflexivity].
      rewrite real_total.
      apply (Rle_trans _ _ _ met), count_within_weight.
  Qed.

  Lemma multi_purchase_gains e z d :
    admissible P d ->
    Rmin (INR (residual e z)) (sum (unowned e z) (fun i => (map of_nat d).[i]))
    <= INR (residual e z) - INR (residual e (buy P z d)).
  Proof.
    intros single. rewrite residual_buy.
    set (new := length (filter (owns d) (unowned e z))).
    destruct (Nat.le_ge_cases (residual e z) new) as [met | open].
    - rewrite (proj2 (Nat.sub_0_le _ _) met), Rminus_0_r.
      apply Rmin_l.
    - rewrite minus_INR by exact open.
      apply Rle_trans with (INR new); [| lra].
      eapply Rle_trans; [apply Rmin_r |]. unfold new.
      rewrite count_as_sum.
      apply sum_le.
      intros i once%unowned_selected%(single eq_refl)%le_INR. destruct (owns d i) eqn:held.
      + rewrite weight_of_copies. exact once.
      + right. apply unowned_weight, held.
  Qed.

  Lemma multicover_capped : capped_gains P 1 1.
  Proof.
    intros e z _ open.
    apply (capped_indicator P 1 e z 1%Qc (of_nat (residual e z)) _ (unowned_selected e z)
             multi_prices);
      cbn [augmentation_cost Multicover.problem] in *; rewrite ?real_1, ?real_of_nat in *.
    - intros est. rewrite multi_count. unfold Qcdiv.
      rewrite Qcmult_1_l. reflexivity.
    - apply (INR_lt 0), le_INR in open. cbn [INR] in open. lra.
    - intros i member%unowned_selected. rewrite multi_cost by exact member. lra.
    - intros d single. rewrite real_of_nat, Rmult_1_l.
      apply multi_purchase_gains, single.
    - intros p service [-> covers]%(residual_within_lp e z).
      rewrite Rmin_left, real_0 by exact covers. lra.
  Qed.

  Lemma multicover_augmentable : augmentable P.
  Proof.
    split; cbn [augmentation_cost service_cost is_covered is_satisfied Multicover.problem].
    - exists 1%nat. intros e z z' _ kept%keeps_up_to before.
      split; [apply (multi_stays_covered e z z' kept before) | apply Rle_refl].
    - intros e z d _ met%Nat.eqb_eq. rewrite residual_buy in met.
      apply Nat.sub_0_le, le_INR in met.
      pose proof (count_within_weight d (unowned e z)).
      pose proof (multi_weight_within_cost _ _ (unowned_selected e z) (copies_nonnegative d)).
      rewrite price_dot, real_0, real_of_nat. lra.
    - intros e z member _. apply multi_backup_covers, member.
    - congruence.
  Qed.
End Multicover.
