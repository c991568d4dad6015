(** Non-metric facility location meets the assumptions (Section 5.3). *)

From Rocover Require Export Proofs.Rows.
Open Scope R_scope.

Section FacilityLocation.
  Variables (c : vector) (distances : list (list (option Qc))).
  Hypothesis well_formed : FacilityLocation.valid c distances.

  Notation P := (FacilityLocation.problem c distances).
  Notation distance := (FacilityLocation.distance distances).
  Notation allowed := (FacilityLocation.allowed c distances).
  Notation opened := (FacilityLocation.opened c distances).
  Notation offer := (FacilityLocation.offer c distances).
  Notation best := (FacilityLocation.best c distances).
  Notation kappa := (FacilityLocation.kappa c distances).
  Notation near := (FacilityLocation.near c distances).
  Notation covered := (FacilityLocation.covered c distances).

  Let prices : nonnegative c := proj1 well_formed.
  Let selected e : selection (length c) (allowed e) := selection_of_range _ _.

  (** A served client connects to its nearest open facility. *)
  Lemma connection_spec e z :
    covered e z = true ->
    exists i, In i (allowed e) /\ owns z i = true /\ service_cost P e z = distance e i.
  Proof.
    intros (j & open%filter_In)%existsb_exists.
    destruct (argmin_spec (opened e z) (distance e)) as [[member held]%filter_In _]; [| eauto].
    intros none. unfold FacilityLocation.opened in none. rewrite none in open. exact open.
  Qed.

  Lemma connection_least e z i :
    In i (allowed e) -> owns z i = true -> covered e z = true /\ service_cost P e z <= distance e i.
  Proof.
    intros member held. split; [apply existsb_exists; eauto |].
    assert (In i (opened e z)) as open by (apply filter_In; auto).
    apply (argmin_spec (opened e z) (distance e)); [| exact open].
    intros none. rewrite none in open. exact open.
  Qed.

  Lemma client_stays_served e z z' :
    keeps P z z' -> covered e z = true ->
    covered e z' = true /\ service_cost P e z' <= service_cost P e z.
  Proof.
    intros kept (i & member & held & ->)%connection_spec.
    apply connection_least; [exact member | apply kept; [apply (selected e), member | exact held]].
  Qed.

  Lemma served_in_lp e z : covered e z = true -> serves P e (map of_nat z) (service_cost P e z).
  Proof.
    intros (i & member & held & ->)%connection_spec.
    assert (forall f : nat -> R, sum (allowed e) (fun j => f j * (map of_nat (only i 1)).[j]) = f i)
      as single.
    { intros f. rewrite <- (sum_chosen _ _ _ (selected e)).
      rewrite <- (sum_single (length c) i f) by apply (selected e), member.
      apply sum_ext. intros j _.
      rewrite weight_of_copies, copies_only.
      destruct (chosen_spec j (allowed e)), (Nat.eqb_spec j i); cbn; subst; easy || ring. }
    exists (map of_nat (only i 1)).
    split; [| split].
    - intros j _. split; [apply copies_nonnegative |].
      rewrite weight_of_copies at 1.
      rewrite copies_only.
      destruct (Nat.eqb_spec j i) as [-> | _].
      + apply owned_weight, held.
      + apply copies_nonnegative.
    - rewrite real_total.
      apply some_owned_weight, existsb_exists.
      eauto using owns_only.
    - apply real_injective.
      rewrite real_total, <- (single (fun j => distance e j)).
      apply sum_ext. intros j _. symmetry.
      apply real_mult.
  Qed.

  Lemma real_offer e z i : real (offer e z i) = distance e i + if owns z i then 0 else c.[i].
  Proof. unfold FacilityLocation.offer. destruct (owns z i); to_reals; ring. Qed.

  Section Client.
    Variable e : nat.
    Hypothesis client : In e (elements P).

    Let distance_signs : forall i, 0 <= distance e i := proj2 (proj2 well_formed e client).

    Lemma best_spec z :
      In (best e z) (allowed e)
      /\ forall i, In i (allowed e) -> kappa e z <= distance e i + if owns z i then 0 else c.[i].
    Proof.
      destruct (argmin_spec (opened e z ++ allowed e) (offer e z)) as [member least].
      - intros [_ none]%app_eq_nil.
        revert none.
        apply well_formed, client.
      - split.
        + apply in_app_or in member as [[member _]%filter_In | member]; exact member.
        + intros i permitted. rewrite <- real_offer.
          apply least, in_or_app. auto.
    Qed.

    Lemma client_kappa_nonnegative z : 0 <= kappa e z.
    Proof.
      unfold FacilityLocation.kappa. rewrite real_offer.
      pose proof (distance_signs (best e z)).
      pose proof (prices (best e z)).
      destruct (owns z _); lra.
    Qed.

    Lemma client_kappa_falls z z' : keeps P z z' -> kappa e z' <= kappa e z.
    Proof.
      intros kept. destruct (best_spec z) as [member _].
      eapply Rle_trans; [apply best_spec, member |]. unfold FacilityLocation.kappa.
      rewrite real_offer.
      pose proof (prices (best e z)).
      destruct (owns z _) eqn:held.
      - rewrite (kept _ (proj2 (selected e) _ member) held). lra.
      - destruct (owns z' _); lra.
    Qed.

    Lemma client_backup z :
      let z' := buy P z (backup P e z) in
      covered e z' = true /\ price P (backup P e z) + service_cost P e z' <= kappa e z.
    Proof.
      intros z'. destruct (best_spec z) as [member _].
      pose proof (proj2 (selected e) _ member) as resource.
      destruct (connection_least e z' _ member) as [served close].
      - unfold z'. rewrite owns_buy by exact resource. cbn [backup FacilityLocation.problem].
        destruct (owns z _); [reflexivity | apply owns_only].
      - split; [exact served |]. unfold FacilityLocation.kappa.
        rewrite real_offer.
        cbn [backup FacilityLocation.problem]. destruct (owns z _).
        + rewrite price_nil. lra.
        + rewrite price_only by exact resource. cbn [costs FacilityLocation.problem INR]. lra.
    Qed.

    (** Markov's inequality on the client's assignment, in the general form that gives both
        kappa <= LP and A4: a unit of assignment to i pays [bound] through d(e,i) and [extra i]. *)
    Lemma assignment_pays p service bound (extra : nat -> R) :
      serves P e p service -> 0 <= bound ->
      (forall i, In i (allowed e) -> 0 <= extra i /\ bound <= distance e i + extra i) ->
      bound <= sum (allowed e) (fun i => extra i * p.[i]) + service.
    Proof.
      intros (assigned & linked & whole & ->) sign pays. rewrite real_total in *.
      apply Rle_trans with (bound * sum (allowed e) (fun i => assigned.[i])); [nra |].
      rewrite <- sum_scale, <- sum_plus.
      apply sum_le. intros i member.
      rewrite real_mult.
      specialize (linked i member).
      specialize (pays i member). nra.
    Qed.

    Lemma lp_connection_nonnegative p service : serves P e p service -> 0 <= service.
    Proof.
      intros (assigned & linked & _ & ->). rewrite real_total.
      apply sum_nonnegative.
      intros i [sign _]%linked.
      rewrite real_mult.
      auto using Rmult_le_pos.
    Qed.

    Lemma client_kappa_within_lp z p service :
      nonnegative p -> serves P e p service -> kappa e z <= dot (length c) c p + service.
    Proof.
      intros signs served.
      eapply Rle_trans; [apply (assignment_pays p service _ (fun i => c.[i]) served) |].
      - apply client_kappa_nonnegative.
      - intros i least%(best_spec z). specialize (prices i).
        destruct (owns z i); lra.
      - apply Rplus_le_compat_r.
        rewrite real_dot.
        apply sum_incl; [apply selected | apply selected | auto using Rmult_le_pos].
    Qed.

    Lemma near_spec z i : In i (near e z) -> In i (allowed e) /\ distance e i <= / 2 * kappa e z.
    Proof.
      intros [member close%(reflect_iff _ _ (at_most_spec _ _))]%filter_In.
      rewrite real_mult, real_half in close. auto.
    Qed.

    Lemma near_weight z p service :
      serves P e p service ->
      / 2 * kappa e z <= / 2 * kappa e z * sum (near e z) (fun i => p.[i]) + service.
    Proof.
      intros served. pose proof (client_kappa_nonnegative z).
      set (extra i := if at_most (distance e i) (half * kappa e z) then / 2 * kappa e z else 0).
      eapply Rle_trans; [apply (assignment_pays p service _ extra served); [lra |] |].
      - intros i _. unfold extra. specialize (distance_signs i).
        destruct (at_most_spec (distance e i) (half * kappa e z)); to_reals; lra.
      - right. f_equal. unfold FacilityLocation.near. rewrite sum_filter, <- sum_scale.
        apply sum_ext. intros i _. unfold extra.
        destruct (at_most _ _); ring.
    Qed.
  End Client.

  Lemma facility_covering : covering P 1.
  Proof.
    split; cbn [augmentation_cost is_covered is_satisfied FacilityLocation.problem].
    - lra.
    - exact prices.
    - apply le_n.
    - reflexivity.
    - intros e z client. apply client_kappa_nonnegative, client.
    - intros e z z' client kept%keeps_within. apply client_kappa_falls; assumption.
    - intros e z p service client _ (signs & _ & served). unfold lp_cost. cbn [sum].
      rewrite Rplus_0_r.
      apply client_kappa_within_lp; auto using in_eq.
    - intros e z client _. apply client_backup, client.
    - intros e z client _. pose proof (price_buy P prices z (backup P e z)).
      destruct (client_backup e client z). lra.
    - intros e z z' _ kept%keeps_within. apply client_stays_served, kept.
    - intros e z _. rewrite solution_single; auto.
    - intros e z client. apply well_formed, client.
    - intros e p service client. apply lp_connection_nonnegative, client.
    - intros e z _. apply served_in_lp.
  Qed.

  Lemma facility_capped : capped_gains P 1 2.
  Proof.
    intros e z client open.
    apply (capped_indicator P 2 e z (half * kappa e z)%Qc 1%Qc (near e z));
      cbn [augmentation_cost costs FacilityLocation.problem] in *;
      rewrite ?real_1, ?real_mult, ?real_half.
    - apply selection_filter, selected.
    - exact prices.
    - reflexivity.
    - lra.
    - intros i [least%(best_spec e client z) close]%near_spec.
      destruct (owns z i); lra.
    - intros d _. destruct (existsb (owns d) (near e z)) eqn:hit.
      + rewrite Rmin_left by apply some_owned_weight, hit.
        apply existsb_exists in hit as (i & [member close]%near_spec & held).
        pose proof (proj2 (best_spec e client (buy P z d)) i member) as least.
        rewrite (keeps_bought P z d i (proj2 (selected e) _ member) held) in least. lra.
      + rewrite (none_owned_weight _ _ hit), Rmin_right by lra.
        pose proof (client_kappa_falls e client _ _ (keeps_owned P z d)). lra.
    - intros p service (_ & _ & served). specialize (served e (in_eq _ _)).
      pose proof (near_weight e client z _ _ served).
      pose proof (lp_connection_nonnegative e client _ _ served).
      apply Rmin_case; lra.
  Qed.

  Lemma facility_augmentable : augmentable P.
  Proof.
    split; cbn [augmentation_cost is_covered is_satisfied FacilityLocation.problem].
    - exists 1%nat. intros e z z' _ kept%keeps_up_to.
      apply client_stays_served, kept.
    - intros e z d client (i & member & held & ->)%connection_spec.
      pose proof (proj2 (selected e) _ member) as resource.
      pose proof (proj2 (best_spec e client z) i member) as least.
      rewrite owns_buy in held by exact resource.
      destruct (owns z i).
      + pose proof (price_nonnegative P prices d). lra.
      + enough (price P (only i 1) <= price P d) as paid.
        { rewrite price_only in paid by exact resource.
          cbn [costs FacilityLocation.problem INR] in paid. lra. }
        apply (price_monotone P prices). intros j _.
        rewrite copies_only.
        destruct (Nat.eqb_spec j i) as [-> | _]; [apply Nat.ltb_lt, held | lia].
    - intros e z client _. apply client_backup, client.
    - congruence.
  Qed.
End FacilityLocation.
