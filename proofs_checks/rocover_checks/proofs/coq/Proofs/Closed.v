(** Facts about one given instance, by evaluation. Counterexamples and examples use these. *)

From Rocover Require Export Model.Learner Proofs.Instances Proofs.Augmentation.
Open Scope R_scope.

Lemma by_at_most (a b : Qc) : at_most a b = true -> a <= b.
Proof. now destruct (at_most_spec a b). Qed.

Lemma by_below (a b : Qc) : below a b = true -> a < b.
Proof. now destruct (below_spec a b). Qed.

Lemma by_equal (a b : Qc) : equal a b = true -> real a = real b.
Proof. now destruct (equal_spec a b). Qed.

Lemma by_forallb {A} (test : A -> bool) (claim : A -> Prop) items :
  (forall a, test a = true -> claim a) -> forallb test items = true ->
  forall a, In a items -> claim a.
Proof. rewrite forallb_forall. auto. Qed.

Definition no_negatives (v : vector) : bool := forallb (at_most 0) v.

Lemma by_no_negatives v : no_negatives v = true -> nonnegative v.
Proof.
  unfold no_negatives. rewrite forallb_forall. intros signs i.
  rewrite <- real_0. unfold entry.
  destruct (nth_in_or_default i v 0%Qc) as [member | ->]; [apply by_at_most; auto | lra].
Qed.

Definition has_some (items : list nat) : bool := if items then false else true.

Definition is_valid (I : instance) : bool :=
  no_negatives (costs I)
  && forallb (fun e =>
       match I with
       | set_cover c rows => has_some (SetCover.sets c rows e)
       | multicover m rows demands =>
           Nat.leb (Multicover.demand demands e) (length (Multicover.sets m rows e))
       | cip c coverage =>
           no_negatives (nth e coverage []) && has_some (CoveringProgram.support c coverage e)
       | facility_location c distances =>
           has_some (FacilityLocation.allowed c distances e)
           && no_negatives (map (fun d => match d with Some x => x | None => 0%Qc end)
                              (nth e distances []))
       end) (elements I).

Lemma by_is_valid I : is_valid I = true -> valid I.
Proof.
  assert (forall items, has_some items = true -> items <> []) as some by (now intros []).
  intros [prices%by_no_negatives each]%andb_prop.
  rewrite forallb_forall in each.
  destruct I.
  - split; [exact prices | auto].
  - intros e member. apply Nat.leb_le, each, member.
  - split; [exact prices |].
    intros e [signs%by_no_negatives ?]%each%andb_prop. auto.
  - split; [exact prices |].
    intros e [? signs%by_no_negatives]%each%andb_prop.
    split; [auto | intros i].
    specialize (signs i). unfold entry in signs.
    now rewrite (map_nth (fun d => match d with Some x => x | None => 0%Qc end) _ None) in signs.
Qed.

Lemma by_within P z z' :
  forallb (fun i => Nat.leb (copies z i) (copies z' i)) (resources P) = true -> within P z z'.
Proof.
  refine (by_forallb _ _ _ _). intros i.
  apply Nat.leb_le.
Qed.

Lemma by_admissible P z :
  repeatable P || forallb (fun i => Nat.leb (copies z i) 1) (resources P) = true -> admissible P z.
Proof.
  intros checked once. rewrite once in checked.
  revert checked.
  refine (by_forallb _ _ _ _). intros i.
  apply Nat.leb_le.
Qed.

Lemma by_satisfied P U z :
  admissible P z -> forallb (fun e => is_satisfied P e z) U = true -> feasible P U z.
Proof.
  rewrite forallb_forall.
  now split.
Qed.

Lemma by_some_elements P U :
  nodup Nat.eq_dec U = U -> forallb (fun e => Nat.ltb e (size P)) U = true -> some_elements P U.
Proof.
  intros same inside. split; [rewrite <- same; apply NoDup_nodup |].
  revert inside.
  refine (by_forallb _ _ _ _). intros e small.
  apply in_range, Nat.ltb_lt, small.
Qed.

(** [by_evaluation] proves a closed fact of one of the forms above. *)
Ltac by_evaluation :=
  lazymatch goal with
  | |- valid _ => apply by_is_valid
  | |- nonnegative _ => apply by_no_negatives
  | |- ownable _ _ => split; by_evaluation
  | |- some_elements _ _ => apply by_some_elements
  | |- incl _ _ => apply incl_refl
  | |- within _ _ _ => apply by_within
  | |- admissible _ _ => apply by_admissible
  | |- feasible _ _ _ => apply by_satisfied; [by_evaluation |]
  | |- In _ _ => apply (reflect_iff _ _ (chosen_spec _ _))
  | |- _ <= _ => rewrite <- ?real_0, <- ?real_1; apply by_at_most
  | |- _ < _ => rewrite <- ?real_0, <- ?real_1; apply by_below
  | |- @eq R _ _ => rewrite <- ?real_0, <- ?real_1; apply by_equal
  | |- _ => idtac
  end; vm_compute; reflexivity || discriminate.

(** A solution that costs no more than some kappa is optimal, in the LP too. *)
Lemma optimal_by_kappa (I : instance) U e z (opt : Qc) :
  valid I -> incl U (elements I) -> In e U -> feasible I U z ->
  real (price I z + total U (fun e => service_cost I e z))%Qc = opt ->
  opt <= augmentation_cost I e (initial I) ->
  is_integer_optimum I U opt /\ is_lp_optimum I U opt.
Proof.
  intros covers%instance_covering inside member solution paid tight.
  rewrite real_plus, real_total in paid.
  assert (forall bound, lp_at_most I U bound -> opt <= bound) as least.
  { intros bound attained. apply (Rle_trans _ _ _ tight).
    apply (kappa_below_lp I _ covers U); auto using initial_ownable. }
  assert (is_integer_optimum I U opt) as optimal.
  { split; [now exists z |].
    intros other [relaxed same]%(feasible_in_lp I _ covers _ _ inside).
    apply least.
    eexists _, _.
    split; [exact relaxed | lra]. }
  split; [exact optimal | split; [| exact least]].
  apply (lp_below_opt I _ covers); assumption.
Qed.

(** Likewise a purchase that costs no more than kappa is a cheapest completion. *)
Lemma completion_by_kappa (I : instance) e z d (full : Qc) :
  valid I -> In e (elements I) -> is_satisfied I e (buy I z d) = true ->
  real full = (price I d + service_cost I e (buy I z d))%Qc -> full <= augmentation_cost I e z ->
  is_completion I e z full.
Proof.
  intros augments%instance_augmentable member met paid tight. rewrite real_plus in paid.
  split; [now exists d |].
  intros other cost [also ->].
  apply (Rle_trans _ _ _ tight).
  apply (kappa_within_purchase I augments); assumption.
Qed.
