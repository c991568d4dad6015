(** The augmentation cost is monotone and minimal, and kappa estimates it (Sections 4.1, 4.2). *)

From Rocover Require Export Proofs.Search Proofs.Optima.
Open Scope R_scope.

Section Augmentation.
  Variables (P : problem) (alpha : R) (e : nat).
  Hypothesis covers : covering P alpha.
  Hypothesis augments : augmentable P.
  Hypothesis member : In e (elements P).

  Let prices := costs_nonnegative P alpha covers.

  Lemma stays_satisfied z z' :
    within P z z' -> is_satisfied P e z = true ->
    is_satisfied P e z' = true /\ service_cost P e z' <= service_cost P e z.
  Proof.
    intros part. destruct (copies_suffice P augments) as [most enough].
    apply (enough e z z' member). intros i more%part. lia.
  Qed.

  Lemma completion_nonnegative z full : is_completion P e z full -> 0 <= full.
  Proof.
    intros [(d & _ & ->) _].
    apply Rplus_le_le_0_compat.
    - apply price_nonnegative, prices.
    - apply (service_nonnegative P alpha covers), member.
  Qed.

  (** Any purchase that leads at least as far as a completion bounds full(e,z). *)
  Lemma completion_within z full d z' :
    is_completion P e z full -> within P z' (buy P z d) -> is_satisfied P e z' = true ->
    full <= price P d + service_cost P e z'.
  Proof.
    intros [_ least] part [met closer]%(stays_satisfied _ _ part).
    specialize (least d _ (conj met eq_refl)). lra.
  Qed.

  Lemma augmentation_cases z aug :
    is_augmentation P e z aug ->
    is_covered P e z = true /\ is_satisfied P e z = false /\ aug = 0
    \/ (is_covered P e z = true -> is_satisfied P e z = true) /\ is_completion P e z aug.
  Proof. unfold is_augmentation. destruct (is_covered P e z), (is_satisfied P e z); cbn; auto. Qed.

  Lemma augmentation_attained z :
    exists aug full, is_augmentation P e z aug /\ is_completion P e z full
                     /\ (repeatable P = false -> aug = full).
  Proof.
    destruct (copies_suffice P augments) as [most enough].
    destruct (completion_exists P alpha most covers enough e z member) as [full least].
    unfold is_augmentation. destruct (is_covered P e z && _) eqn:half.
    - exists 0, full.
      split; [reflexivity | split; [exact least |]].
      intros single%(multiplier_single P alpha covers).
      apply andb_prop in half as [met%(covered_satisfies P alpha covers e z member) unmet].
      rewrite solution_single in met by exact single.
      now rewrite met in unmet.
    - exists full, full. auto.
  Qed.

  Lemma monotone_augmentation_holds z z' aug aug' :
    within P z z' -> admissible P z' ->
    is_augmentation P e z aug -> is_augmentation P e z' aug' -> aug' <= aug.
  Proof.
    intros part single [(half & unmet & ->) | [_ least]]%augmentation_cases
                       [(_ & _ & ->) | [whole least']]%augmentation_cases.
    - lra.
    - destruct (half_covered_is_free P augments e z half unmet) as [_ free].
      apply (stays_covered P alpha covers e z z' member part) in half as [met%whole _].
      pose proof (completion_within z' aug' [] z' least' (within_buy P z' [] single) met) as bound.
      rewrite price_nil, free in bound. lra.
    - apply (completion_nonnegative z), least.
    - destruct least as [(d & met & ->) _].
      apply (completion_within z'); [exact least' | | exact met].
      apply buy_monotone; [exact part | apply within_refl].
  Qed.

  (** Buy what [z'] has beyond [z], and then complete [z']. *)
  Lemma minimal_augmentation_holds z z' aug full' :
    within P z z' -> is_augmentation P e z aug -> is_completion P e z' full' ->
    aug <= price P z' - price P z + full'.
  Proof.
    intros part [(_ & _ & ->) | [_ least]]%augmentation_cases least'.
    { apply completion_nonnegative in least'.
      pose proof (price_monotone P prices z z' part). lra. }
    destruct least' as [(d & met & ->) _].
    set (both := tabulate (resource_count P) (fun i => copies z' i - copies z i + copies d i)%nat).
    assert (forall i, In i (resources P) ->
              (copies both i + copies z i = copies z' i + copies d i)%nat) as counts.
    { intros i resource. unfold both, copies at 1. rewrite nth_tabulate by exact resource.
      specialize (part i resource). lia. }
    assert (price P both + price P z = price P z' + price P d) as paid.
    { rewrite !real_price, <- !sum_plus.
      apply sum_ext. intros i same%counts.
      rewrite <- !Rmult_plus_distr_l, <- !plus_INR, same. reflexivity. }
    eapply Rle_trans; [apply (completion_within z aug both (buy P z' d) least) |];
      [| exact met | lra].
    intros i resource. rewrite !copies_buy by exact resource.
    specialize (counts i resource).
    destruct (repeatable P); lia.
  Qed.

  Lemma augmentation_estimate_holds z aug :
    ownable P z -> is_augmentation P e z aug ->
    augmentation_cost P e z <= aug <= alpha * augmentation_cost P e z.
  Proof.
    intros own [(half & unmet & ->) | [whole least]]%augmentation_cases.
    { destruct (half_covered_is_free P augments e z half unmet) as [-> _]. lra. }
    split.
    { destruct least as [(d & met & ->) _].
      apply (kappa_within_purchase P augments); assumption. }
    set (z' := buy P z (backup P e z)).
    pose proof (within_buy P z (backup P e z) (proj1 own)) as part. fold z' in part.
    assert (is_satisfied P e z' = true) as met.
    { destruct (is_covered P e z) eqn:closed.
      - apply (stays_satisfied z); auto.
      - apply (backup_satisfies P augments); assumption. }
    destruct (augmentation_attained z') as (_ & full' & _ & least' & _).
    pose proof (within_buy P z' [] (buy_admissible P _ _)) as same.
    pose proof (completion_within z' full' [] z' least' same met) as rest.
    assert (is_augmentation P e z aug) as given.
    { unfold is_augmentation. destruct (is_covered P e z); [rewrite whole |]; auto. }
    pose proof (minimal_augmentation_holds z z' aug full' part given least').
    pose proof (backup_pays P alpha covers e z member own) as paid.
    cbv zeta in paid.
    fold z' in paid. rewrite price_nil in rest. lra.
  Qed.
End Augmentation.
