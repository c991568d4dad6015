(** Weighted set cover meets the assumptions (Section 3). *)

From Rocover Require Export Proofs.Rows.
Open Scope R_scope.

Section SetCover.
  Variables (c : vector) (rows : list (list nat)).
  Hypothesis well_formed : SetCover.valid c rows.

  Notation P := (SetCover.problem c rows).
  Notation sets := (SetCover.sets c rows).
  Notation cheapest := (SetCover.cheapest c rows).
  Notation covered := (SetCover.covered c rows).
  Notation kappa := (SetCover.kappa c rows).

  Let prices : nonnegative c := proj1 well_formed.
  Let selected e : selection (length c) (sets e) := selection_of_range _ _.

  Lemma cheapest_spec e :
    In e (elements P) ->
    In (cheapest e) (sets e) /\ forall i, In i (sets e) -> c.[cheapest e] <= c.[i].
  Proof. intros member. apply argmin_spec, well_formed, member. Qed.

  Lemma sets_stay_covered e z z' : keeps P z z' -> covered e z = true -> covered e z' = true.
  Proof. apply keeps_some, selected. Qed.

  Lemma sets_kappa_bounds e z : 0 <= kappa e z <= c.[cheapest e].
  Proof.
    pose proof (prices (cheapest e)). unfold SetCover.kappa.
    destruct (covered e z); to_reals; lra.
  Qed.

  (** A fractional cover of [e] costs at least its cheapest set. *)
  Lemma sets_kappa_within_cover e z p :
    In e (elements P) -> nonnegative p -> 1 <= sum (sets e) (fun i => p.[i]) ->
    kappa e z <= dot (length c) c p.
  Proof.
    intros [_ least]%cheapest_spec signs covers.
    pose proof (sets_kappa_bounds e z).
    pose proof (cost_of_selection _ _ c p _ (selected e) prices signs least). nra.
  Qed.

  Lemma sets_backup_covers e z : In e (elements P) -> covered e (buy P z (backup P e z)) = true.
  Proof.
    intros [holds _]%cheapest_spec. cbn [backup SetCover.problem].
    destruct (covered e z) eqn:before.
    - apply (sets_stay_covered e z); [apply keeps_owned | exact before].
    - eapply sets_stay_covered; [apply keeps_bought |].
      apply existsb_exists.
      eauto using owns_only.
  Qed.

  Lemma sets_backup_price e z : In e (elements P) -> real (price P (backup P e z)) = kappa e z.
  Proof.
    intros [holds%selected _]%cheapest_spec. cbn [backup SetCover.problem]. unfold SetCover.kappa.
    destruct (covered e z).
    - rewrite price_nil, real_0. reflexivity.
    - rewrite price_only by exact holds.
      apply Rmult_1_r.
  Qed.

  Lemma set_cover_covering : covering P 1.
  Proof.
    split; cbn [augmentation_cost service_cost is_covered is_satisfied serves SetCover.problem].
    - lra.
    - exact prices.
    - apply le_n.
    - reflexivity.
    - intros e z _. apply sets_kappa_bounds.
    - intros e z z' _ kept%keeps_within. unfold SetCover.kappa at 2.
      destruct (covered e z) eqn:before; [| apply sets_kappa_bounds].
      unfold SetCover.kappa. rewrite (sets_stay_covered e z z' kept before). lra.
    - intros e z p service member _ (signs & _ & served).
      destruct (served e (in_eq _ _)) as [covers free].
      rewrite real_total in covers.
      unfold lp_cost. cbn [sum]. rewrite free, real_0, !Rplus_0_r.
      apply sets_kappa_within_cover; assumption.
    - intros e z member _. apply sets_backup_covers, member.
    - intros e z member _. pose proof (price_buy P prices z (backup P e z)) as paid.
      rewrite sets_backup_price in paid by exact member.
      rewrite real_0. lra.
    - intros e z z' _ kept%keeps_within before. split; [eapply sets_stay_covered; eauto | lra].
    - intros e z _. rewrite solution_single; auto.
    - intros. rewrite real_0. lra.
    - intros e p service _ [_ ->].
      rewrite real_0. lra.
    - intros e z _ covers%some_owned_weight. rewrite real_total. auto.
  Qed.

  Lemma set_cover_capped : capped_gains P 1 1.
  Proof.
    intros e z [_ least]%cheapest_spec open.
    pose proof (sets_kappa_bounds e z) as bounds.
    apply (capped_indicator P 1 e z (kappa e z) 1%Qc (sets e) (selected e) prices);
      cbn [augmentation_cost costs SetCover.problem] in *; rewrite ?real_1.
    - reflexivity.
    - lra.
    - intros i dear%least. lra.
    - intros d _. destruct (covered e d) eqn:hit.
      + unfold SetCover.kappa at 3. rewrite (sets_stay_covered e d _ (keeps_bought P z d) hit).
        rewrite Rmin_left, real_0 by apply some_owned_weight, hit. lra.
      + rewrite (none_owned_weight d (sets e) hit), Rmin_right by lra.
        pose proof (sets_kappa_bounds e (buy P z d)). unfold SetCover.kappa at 1 2.
        unfold SetCover.kappa in open. destruct (covered e z); to_reals; lra.
    - intros p service (_ & _ & served). destruct (served e (in_eq _ _)) as [covers ->].
      to_reals. rewrite Rmin_left by exact covers. lra.
  Qed.

  Lemma set_cover_augmentable : augmentable P.
  Proof.
    split; cbn [augmentation_cost service_cost is_covered is_satisfied SetCover.problem].
    - exists 1%nat. intros e z z' _ kept%keeps_up_to before.
      split; [apply (sets_stay_covered e z z' kept before) | apply Rle_refl].
    - intros e z d member (i & holds & held)%existsb_exists. rewrite real_0, Rplus_0_r.
      rewrite owns_buy in held by apply (selected e), holds.
      apply orb_prop in held as [old | new].
      + unfold SetCover.kappa. replace (covered e z) with true.
        * rewrite real_0.
          apply price_nonnegative, prices.
        * symmetry. apply existsb_exists. eauto.
      + rewrite price_dot.
        apply sets_kappa_within_cover; [exact member | apply copies_nonnegative |].
        apply some_owned_weight, existsb_exists. eauto.
    - intros e z member _. apply sets_backup_covers, member.
    - congruence.
  Qed.
End SetCover.
