(** Holdings: inclusion, purchases and prices, for any problem. *)

From Rocover Require Export Claims.Offline Proofs.Sums.
Open Scope R_scope.

Lemma copies_nil i : copies [] i = O.
Proof. destruct i; reflexivity. Qed.

Lemma copies_only i k j : copies (only i k) j = if Nat.eqb j i then k else O.
Proof.
  revert j.
  induction i as [| i IH]; intros [| j]; try reflexivity.
  - apply copies_nil.
  - apply IH.
Qed.

Lemma owns_spec z i : reflect (1 <= copies z i)%nat (owns z i).
Proof. apply Nat.ltb_spec0. Qed.

(** A sum over the indices in which only one term counts. *)
Lemma sum_single m i (f : nat -> R) :
  In i (range m) -> sum (range m) (fun j => if Nat.eqb j i then f j else 0) = f i.
Proof.
  revert i f.
  induction m as [| m IH]; intros i f inside%in_range; [lia |].
  rewrite sum_range_S.
  destruct i as [| i]; cbn [Nat.eqb].
  - rewrite sum_const. lra.
  - rewrite (IH i (fun j => f (S j))) by (apply in_range; lia). lra.
Qed.

Section Holdings.
  Variable P : problem.

  Lemma within_refl z : within P z z.
  Proof. intros i _. apply le_n. Qed.

  Lemma within_trans x y z : within P x y -> within P y z -> within P x z.
  Proof.
    intros first second i member. etransitivity; [apply first | apply second]; exact member.
  Qed.

  Lemma owns_within z z' i :
    within P z z' -> In i (resources P) -> owns z i = true -> owns z' i = true.
  Proof.
    intros part member. specialize (part i member).
    destruct (owns_spec z i), (owns_spec z' i); auto; lia.
  Qed.

  (** * Purchases *)

  Lemma copies_buy z d i :
    In i (resources P) ->
    copies (buy P z d) i
    = if repeatable P then (copies z i + copies d i)%nat else Nat.min (copies z i + copies d i) 1.
  Proof. intros member. unfold copies at 1, buy. rewrite nth_tabulate by exact member. easy. Qed.

  Lemma owns_buy z d i : In i (resources P) -> owns (buy P z d) i = owns z i || owns d i.
  Proof.
    intros member. pose proof (copies_buy z d i member) as count.
    destruct (owns_spec (buy P z d) i), (owns_spec z i), (owns_spec d i), (repeatable P);
      try reflexivity; lia.
  Qed.

  Lemma buy_admissible z d : admissible P (buy P z d).
  Proof. intros once i member. rewrite copies_buy, once by exact member. lia. Qed.

  Lemma within_buy z d : admissible P z -> within P z (buy P z d).
  Proof.
    intros single i member. rewrite copies_buy by exact member.
    destruct (repeatable P) eqn:kind; [| specialize (single kind i member)]; lia.
  Qed.

  Lemma buy_monotone z z' d d' :
    within P z z' -> within P d d' -> within P (buy P z d) (buy P z' d').
  Proof.
    intros held added i member. rewrite !copies_buy by exact member.
    specialize (held i member).
    specialize (added i member).
    destruct (repeatable P); lia.
  Qed.

  Lemma buy_ownable z d : ownable P z -> ownable P (buy P z d).
  Proof.
    intros [single free].
    split; [apply buy_admissible |].
    apply (within_trans _ z); [exact free | apply within_buy, single].
  Qed.

  Lemma copies_initial i :
    In i (resources P) ->
    copies (initial P) i = if equal (costs P).[i] 0 && negb (repeatable P) then 1%nat else O.
  Proof.
    intros inside%in_range. unfold copies, initial.
    set (start := fun c : Qc => if equal c 0 && negb (repeatable P) then 1%nat else O).
    rewrite (nth_indep _ O (start 0%Qc)) by (rewrite map_length; exact inside).
    apply map_nth.
  Qed.

  Lemma initial_ownable : ownable P (initial P).
  Proof.
    split; [| apply within_refl]. intros _ i member.
    rewrite copies_initial by exact member.
    destruct (_ && _); lia.
  Qed.

  Lemma copies_solution z i : copies (solution P z) i = (multiplier P * copies z i)%nat.
  Proof. unfold copies, solution. rewrite <- (map_nth (Nat.mul _)), Nat.mul_0_r. reflexivity. Qed.

  (** * Prices *)

  Lemma real_price z :
    real (price P z) = sum (resources P) (fun i => (costs P).[i] * INR (copies z i)).
  Proof.
    unfold price. rewrite real_total.
    apply sum_ext. intros. to_reals. reflexivity.
  Qed.

  Lemma price_dot z : price P z = dot (resource_count P) (costs P) (map of_nat z).
  Proof.
    apply real_injective.
    rewrite real_price, real_dot.
    apply sum_ext. intros i _.
    rewrite entry_of_nat, real_of_nat. reflexivity.
  Qed.

  Lemma price_nil : real (price P []) = 0.
  Proof.
    rewrite real_price.
    apply sum_zero. intros i _.
    rewrite copies_nil. cbn. ring.
  Qed.

  Lemma price_only i k : In i (resources P) -> real (price P (only i k)) = (costs P).[i] * INR k.
  Proof.
    intros member. rewrite real_price, <- (sum_single _ i (fun j => (costs P).[j] * INR k) member).
    apply sum_ext. intros j _.
    rewrite copies_only.
    destruct (Nat.eqb j i); cbn; ring.
  Qed.

  Lemma price_initial : real (price P (initial P)) = 0.
  Proof.
    rewrite real_price.
    apply sum_zero. intros i member.
    rewrite copies_initial by exact member.
    destruct (equal_spec (costs P).[i] 0) as [-> | _]; [rewrite real_0 | cbn]; ring.
  Qed.

  Lemma price_solution z : real (price P (solution P z)) = INR (multiplier P) * price P z.
  Proof.
    rewrite !real_price, <- sum_scale.
    apply sum_ext. intros i _.
    rewrite copies_solution, mult_INR. ring.
  Qed.

  Hypothesis costs_signs : nonnegative (costs P).

  Lemma price_monotone z z' : within P z z' -> price P z <= price P z'.
  Proof.
    intros part. rewrite !real_price.
    apply sum_le. intros i member.
    apply Rmult_le_compat_l; [apply costs_signs | apply le_INR, part, member].
  Qed.

  Lemma price_nonnegative z : 0 <= price P z.
  Proof.
    rewrite <- price_nil.
    apply price_monotone. intros i _.
    rewrite copies_nil. lia.
  Qed.

  Lemma price_buy z d : price P (buy P z d) - price P z <= price P d.
  Proof.
    rewrite !real_price, <- sum_minus.
    apply sum_le. intros i member.
    assert (copies (buy P z d) i <= copies z i + copies d i)%nat as count%le_INR.
    { rewrite copies_buy by exact member.
      destruct (repeatable P); lia. }
    rewrite plus_INR in count.
    specialize (costs_signs i). nra.
  Qed.
End Holdings.
