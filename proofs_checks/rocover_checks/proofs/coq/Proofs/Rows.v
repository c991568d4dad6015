(** Lists of resources, as the rows of an instance give them, and their indicator vectors. *)

From Rocover Require Export Model.Problems Proofs.CappedGain.
Open Scope R_scope.

(** Different indices below [m]. *)
Definition selection (m : nat) (chosen : list nat) : Prop := NoDup chosen /\ incl chosen (range m).

Lemma selection_filter m test chosen : selection m chosen -> selection m (filter test chosen).
Proof.
  intros [different inside].
  split; [apply NoDup_filter, different |].
  intros i [member _]%filter_In.
  apply inside, member.
Qed.

Lemma selection_of_range m test : selection m (filter test (range m)).
Proof.
  apply selection_filter.
  split; [apply seq_NoDup | apply incl_refl].
Qed.

Lemma in_firstn {A} k (items : list A) a : In a (firstn k items) -> In a items.
Proof.
  intros member. rewrite <- (firstn_skipn k items).
  apply in_or_app. auto.
Qed.

Lemma selection_firstn m k chosen : selection m chosen -> selection m (firstn k chosen).
Proof.
  intros [different inside].
  split; [| intros i member%in_firstn; auto].
  clear inside.
  revert k.
  induction different as [| i rest fresh _ IH]; intros [| k]; constructor; [| apply IH].
  intros member%in_firstn. contradiction.
Qed.

Lemma chosen_spec i chosen : reflect (In i chosen) (existsb (Nat.eqb i) chosen).
Proof.
  apply iff_reflect.
  rewrite existsb_exists. split.
  - exists i.
    auto using Nat.eqb_refl.
  - intros (j & member & ->%Nat.eqb_eq). exact member.
Qed.

Lemma sum_chosen m chosen f :
  selection m chosen ->
  sum (range m) (fun i => if existsb (Nat.eqb i) chosen then f i else 0) = sum chosen f.
Proof.
  intros [different inside].
  rewrite <- sum_filter.
  apply sum_permutation, NoDup_Permutation; [apply selection_of_range | exact different |].
  intros i. rewrite filter_In.
  destruct (chosen_spec i chosen); split; try easy; auto.
Qed.

Lemma dot_indicator m chosen p :
  selection m chosen ->
  real (dot m (indicator m 1%Qc 0%Qc chosen) p) = sum chosen (fun i => p.[i]).
Proof.
  intros selected. rewrite real_dot, <- (sum_chosen m chosen) by exact selected.
  apply sum_ext. intros i member. unfold indicator.
  rewrite entry_tabulate by exact member.
  destruct (existsb _ chosen); to_reals; ring.
Qed.

(** If each chosen resource costs at least [least], so does each unit of weight on them. *)
Lemma cost_of_selection m chosen c p least :
  selection m chosen -> nonnegative c -> nonnegative p ->
  (forall i, In i chosen -> least <= c.[i]) -> least * sum chosen (fun i => p.[i]) <= dot m c p.
Proof.
  intros [different inside] prices signs dear.
  rewrite real_dot, <- sum_scale.
  apply Rle_trans with (sum chosen (fun i => c.[i] * p.[i])).
  - apply sum_le. intros i member.
    apply Rmult_le_compat_r; auto.
  - apply sum_incl; auto using Rmult_le_pos.
Qed.

(** * Holdings as weights *)

Lemma weight_of_copies z i : real (map of_nat z).[i] = INR (copies z i).
Proof.
  rewrite entry_of_nat.
  apply real_of_nat.
Qed.

Lemma copies_nonnegative z : nonnegative (map of_nat z).
Proof.
  intros i. rewrite weight_of_copies.
  apply pos_INR.
Qed.

Lemma owned_weight z i : owns z i = true -> 1 <= (map of_nat z).[i].
Proof.
  rewrite weight_of_copies.
  destruct (owns_spec z i) as [some%le_INR |]; easy.
Qed.

Lemma unowned_weight z i : owns z i = false -> real (map of_nat z).[i] = 0.
Proof.
  rewrite weight_of_copies. unfold owns.
  destruct (copies z i); easy.
Qed.

Lemma some_owned_weight z chosen :
  existsb (owns z) chosen = true -> 1 <= sum chosen (fun i => (map of_nat z).[i]).
Proof.
  intros (i & member & heavy%owned_weight)%existsb_exists. apply (Rle_trans _ _ _ heavy).
  apply (term_le_sum chosen (fun i => (map of_nat z).[i])); [exact member |].
  intros j _. apply copies_nonnegative.
Qed.

Lemma none_owned_weight z chosen :
  existsb (owns z) chosen = false -> sum chosen (fun i => (map of_nat z).[i]) = 0.
Proof.
  induction chosen as [| i rest IH]; cbn [existsb sum]; [reflexivity |].
  intros [->%unowned_weight ->%IH]%orb_false_elim. ring.
Qed.

Lemma owns_only i : owns (only i 1) i = true.
Proof. unfold owns. rewrite copies_only, Nat.eqb_refl. reflexivity. Qed.

Lemma solution_single P z : multiplier P = 1%nat -> solution P z = z.
Proof.
  unfold solution. intros ->. rewrite (map_ext _ _ Nat.mul_1_l).
  apply map_id.
Qed.

(** The gain worth min(limit, the weight of the chosen resources), which three problems use. *)
Lemma capped_indicator P sigma e z (worth limit : Qc) chosen :
  let m := resource_count P in
  let kappa := augmentation_cost P e in
  let gained (p : vector) := worth * Rmin limit (sum chosen (fun i => p.[i])) in
  selection m chosen -> nonnegative (costs P) ->
  (forall est,
     gain P e z est = capped_gain (worth / est)%Qc limit (indicator m 1%Qc 0%Qc chosen)) ->
  0 < worth /\ 1 <= limit /\ worth * limit <= kappa z ->
  (forall i, In i chosen -> worth <= (costs P).[i]) ->
  (forall d, admissible P d -> gained (map of_nat d) <= kappa z - kappa (buy P z d)) ->
  (forall p service, lp_feasible P [e] p service -> kappa z <= sigma * (gained p + service e)) ->
  exists worth limit terms, capped_at P 1 sigma e z worth limit terms.
Proof.
  intros m kappa gained selected prices shape (valuable & room & top) dear drop share.
  exists worth, limit, (indicator m 1%Qc 0%Qc chosen).
  split; try assumption.
  - apply tabulate_length.
  - apply tabulate_nonnegative. intros i _.
    destruct (existsb _ chosen); to_reals; lra.
  - lra.
  - intros i member. unfold indicator. rewrite entry_tabulate by exact member.
    destruct (chosen_spec i chosen) as [bound%dear | _]; specialize (prices i); to_reals; lra.
  - intros i member. unfold indicator. rewrite entry_tabulate by exact member.
    destruct (existsb _ chosen); to_reals; lra.
  - intros d. rewrite dot_indicator by exact selected.
    apply drop.
  - intros p service. rewrite dot_indicator by exact selected.
    apply share.
Qed.

(** * What Section 4.1 needs beyond [covering] *)

(** [z'] has the copies of [z], up to [most] of each resource. *)
Definition within_up_to (P : problem) (most : nat) (z z' : holdings) : Prop :=
  forall i, In i (resources P) -> (Nat.min (copies z i) most <= copies z' i)%nat.

(** More than [most] copies of a resource help no element. *)
Definition enough_copies (P : problem) (most : nat) : Prop :=
  forall e z z', In e (elements P) -> within_up_to P most z z' -> is_satisfied P e z = true ->
    is_satisfied P e z' = true /\ service_cost P e z' <= service_cost P e z.

Record augmentable (P : problem) : Prop := {
  copies_suffice : exists most, enough_copies P most;
  kappa_within_purchase : forall e z d, In e (elements P) ->
    is_satisfied P e (buy P z d) = true ->
    augmentation_cost P e z <= price P d + service_cost P e (buy P z d);
  backup_satisfies : forall e z, In e (elements P) -> is_covered P e z = false ->
    is_satisfied P e (buy P z (backup P e z)) = true;
  half_covered_is_free : forall e z, is_covered P e z = true -> is_satisfied P e z = false ->
    real (augmentation_cost P e z) = 0 /\ forall z', real (service_cost P e z') = 0
}.

(** [z'] owns every resource that [z] owns. *)
Definition keeps (P : problem) (z z' : holdings) : Prop :=
  forall i, In i (resources P) -> owns z i = true -> owns z' i = true.

Lemma keeps_within P z z' : within P z z' -> keeps P z z'.
Proof. intros part i. apply owns_within, part. Qed.

Lemma keeps_up_to P z z' : within_up_to P 1 z z' -> keeps P z z'.
Proof.
  intros part i member. specialize (part i member).
  destruct (owns_spec z i), (owns_spec z' i); auto; lia.
Qed.

Lemma keeps_owned P z d : keeps P z (buy P z d).
Proof. intros i member held. rewrite owns_buy, held; auto. Qed.

Lemma keeps_bought P z d : keeps P d (buy P z d).
Proof. intros i member held. rewrite owns_buy, held; auto using orb_true_r. Qed.

Lemma keeps_some P z z' chosen :
  incl chosen (resources P) -> keeps P z z' ->
  existsb (owns z) chosen = true -> existsb (owns z') chosen = true.
Proof. intros inside kept. rewrite !existsb_exists. intros (i & member & held). eauto. Qed.
