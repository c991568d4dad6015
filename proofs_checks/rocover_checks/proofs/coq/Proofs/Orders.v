(** A uniform permutation, taken apart at its first element or at its last. *)

From Coq Require Import FinFun.
From Rocover Require Export Proofs.Means.
Open Scope R_scope.

Definition orders (U : list nat) : distribution (list nat) := uniform (permutations U).

Lemma uniform_member (U : list nat) e : possible (uniform U) e -> In e U.
Proof. apply possible_uniform. Qed.

(** * Removing one element *)

Lemma in_without e U f : In f (without e U) <-> In f U /\ f <> e.
Proof. unfold without. rewrite filter_In, negb_true_iff, Nat.eqb_neq. reflexivity. Qed.

Lemma without_incl e U : incl (without e U) U.
Proof. apply incl_filter. Qed.

Lemma without_different e U : NoDup U -> NoDup (without e U).
Proof. apply NoDup_filter. Qed.

Lemma without_permutation e U : NoDup U -> In e U -> Permutation U (e :: without e U).
Proof.
  intros different member. apply NoDup_Permutation; [exact different | |].
  - constructor; [rewrite in_without; tauto | apply without_different, different].
  - intros f. cbn [In]. rewrite in_without.
    destruct (Nat.eq_dec f e); intuition congruence.
Qed.

Lemma without_length e U : NoDup U -> In e U -> length U = S (length (without e U)).
Proof.
  intros different member. apply (Permutation_length (without_permutation e U different member)).
Qed.

Lemma sum_without e U f : NoDup U -> In e U -> sum U f = f e + sum (without e U) f.
Proof.
  intros different member. apply (sum_permutation _ _ f (without_permutation e U different member)).
Qed.

Lemma without_head e U : NoDup (e :: U) -> without e (e :: U) = U.
Proof.
  intros [fresh _]%NoDup_cons_iff. cbn.
  rewrite Nat.eqb_refl. cbn.
  induction U as [| f U IH]; [reflexivity |]. cbn in *.
  destruct (Nat.eqb_spec f e); [tauto | cbn; f_equal; tauto].
Qed.

(** Induction on a set of elements, any one of which may be removed. *)
Lemma removal_induction (claim : list nat -> Prop) :
  claim [] ->
  (forall U, NoDup U -> U <> [] -> (forall e, In e U -> claim (without e U)) -> claim U) ->
  forall U, NoDup U -> claim U.
Proof.
  intros base step U. remember (length U) as k eqn:count.
  revert U count.
  induction k as [| k IH]; intros U count different.
  - destruct U; [exact base | discriminate].
  - apply step; [exact different | intros ->; discriminate |].
    intros e member. apply IH; [| apply without_different, different].
    rewrite (without_length e) in count by assumption. lia.
Qed.

(** * [permutations] lists each permutation once *)

Lemma permutations_unfold U :
  NoDup U -> U <> [] ->
  permutations U = flat_map (fun e => map (cons e) (permutations (without e U))) U.
Proof.
  intros different nonempty. unfold permutations.
  destruct (length U) as [| k] eqn:count; [destruct U; easy |].
  cbn [arrangements]. rewrite !flat_map_concat_map. f_equal.
  apply map_ext_in. intros e member.
  rewrite (without_length e) in count by assumption. congruence.
Qed.

Lemma in_permutations U :
  NoDup U -> forall order, In order (permutations U) <-> Permutation U order.
Proof.
  revert U.
  refine (removal_induction _ _ _).
  - intros order.
    split; [intros [<- | []]; constructor | intros ->%Permutation_nil; left; reflexivity].
  - intros U different nonempty IH order. rewrite permutations_unfold, in_flat_map by assumption.
    split.
    + intros (e & member & (later & <- & rest)%in_map_iff).
      rewrite (without_permutation e U) by assumption. constructor.
      apply IH; assumption.
    + intros same. destruct order as [| e later].
      { symmetry in same.
        apply Permutation_nil in same.
        contradiction. }
      assert (In e U) as member by (rewrite same; left; reflexivity).
      exists e.
      split; [exact member |].
      apply in_map, IH; [exact member |].
      apply (Permutation_cons_inv (a := e)).
      rewrite <- without_permutation; assumption.
Qed.

Lemma permutations_count U : NoDup U -> length (permutations U) = fact (length U).
Proof.
  revert U.
  refine (removal_induction _ _ _); [reflexivity |].
  intros U different nonempty IH. apply INR_eq.
  rewrite <- (Rmult_1_r (INR (length _))), <- sum_const.
  rewrite permutations_unfold, sum_flat_map by assumption.
  rewrite (sum_ext _ _ (fun _ => INR (fact (pred (length U))))).
  - rewrite sum_const, <- mult_INR.
    destruct U; [congruence | reflexivity].
  - intros e member. rewrite sum_const, map_length, IH, (without_length e U) by assumption.
    apply Rmult_1_r.
Qed.

Lemma tagged_different (heads : list nat) (tails : nat -> list (list nat)) :
  NoDup heads -> (forall e, In e heads -> NoDup (tails e)) ->
  NoDup (flat_map (fun e => map (cons e) (tails e)) heads).
Proof.
  induction 1 as [| e heads fresh _ IH]; intros each; cbn [flat_map]; [constructor |].
  specialize (IH (fun f member => each f (or_intror member))).
  induction (each e (or_introl eq_refl)) as [| tail others new _ rest]; [exact IH |].
  cbn [map app]. constructor; [| exact rest].
  intros [(same & [= ->] & again)%in_map_iff | (f & member & inside)%in_flat_map]%in_app_or.
  - exact (new again).
  - apply in_map_iff in inside as (same & [= -> _] & _).
    exact (fresh member).
Qed.

Lemma permutations_different U : NoDup U -> NoDup (permutations U).
Proof.
  revert U.
  refine (removal_induction _ _ _); [repeat constructor; auto |].
  intros U different nonempty IH. rewrite permutations_unfold by assumption.
  apply tagged_different; assumption.
Qed.

(** * Means over a uniform order *)

Lemma possible_orders U order : NoDup U -> possible (orders U) order <-> Permutation U order.
Proof.
  intros different. unfold orders. rewrite possible_uniform.
  apply in_permutations, different.
Qed.

Lemma proper_orders U : NoDup U -> proper (orders U).
Proof.
  intros different. apply proper_uniform. intros empty.
  apply (in_nil (a := U)).
  rewrite <- empty.
  apply in_permutations; auto.
Qed.

Lemma mean_orders_nil f : mean (orders []) f = f [].
Proof. unfold orders. rewrite mean_uniform. cbn. field. Qed.

Lemma mean_orders_first U f :
  NoDup U -> U <> [] ->
  mean (orders U) f
  = mean (uniform U) (fun e => mean (orders (without e U)) (fun later => f (e :: later))).
Proof.
  intros different nonempty. unfold orders at 1.
  rewrite !mean_uniform, permutations_count, permutations_unfold, sum_flat_map by assumption.
  unfold Rdiv. rewrite !(Rmult_comm (sum _ _)), <- !sum_scale.
  apply sum_ext. intros e member.
  unfold orders. rewrite sum_map, mean_uniform, permutations_count by auto using without_different.
  rewrite (without_length e U), fact_simpl, mult_INR by assumption.
  field. split; [apply INR_fact_neq_0 | apply not_0_INR; discriminate].
Qed.

Lemma mean_orders_reversed U f :
  NoDup U -> mean (orders U) f = mean (orders U) (fun order => f (rev order)).
Proof.
  intros different. unfold orders. rewrite !mean_uniform, <- (sum_map (@rev nat)). f_equal.
  apply sum_permutation, NoDup_Permutation_bis.
  - apply permutations_different, different.
  - rewrite map_length. reflexivity.
  - intros order member. rewrite <- (rev_involutive order).
    apply in_map.
    rewrite in_permutations in * by assumption.
    rewrite <- Permutation_rev. exact member.
Qed.

Lemma mean_orders_last U f :
  NoDup U -> U <> [] ->
  mean (orders U) f
  = mean (uniform U) (fun e => mean (orders (without e U)) (fun sooner => f (sooner ++ [e]))).
Proof.
  intros different nonempty. rewrite mean_orders_reversed, mean_orders_first by assumption.
  apply mean_ext. intros e _. symmetry.
  apply mean_orders_reversed, without_different, different.
Qed.
