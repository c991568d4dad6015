(** Minima that exist because a finite search finds them: full(e,z) and the integer optimum. *)

From Coq Require Import Classical_Prop.
From Rocover Require Export Claims.Augmentation Proofs.Rows.
Open Scope R_scope.

(** Every list of [k] numbers that are at most [most]. *)
Fixpoint words (most k : nat) : list (list nat) :=
  match k with
  | O => [[]]
  | S k' => flat_map (fun a => map (cons a) (words most k')) (range (S most))
  end.

Lemma in_words most w : (forall a, In a w -> (a <= most)%nat) -> In w (words most (length w)).
Proof.
  induction w as [| a w IH]; intros small; [apply in_eq |].
  apply in_flat_map.
  exists a. split.
  - apply in_range, le_n_S, small, in_eq.
  - apply in_map, IH.
    auto using in_cons.
Qed.

Lemma least_in_list {A} (good : A -> Prop) (f : A -> R) first items :
  good first -> exists best, good best /\ forall a, In a items -> good a -> f best <= f a.
Proof.
  intros start. induction items as [| a rest (best & fine & least)]; [now exists first |].
  destruct (classic (good a /\ f a < f best)) as [[better less] | worse].
  - exists a.
    split; [exact better |].
    intros b [<- | member] other; [lra |].
    specialize (least b member other). lra.
  - exists best.
    split; [exact fine |].
    intros b [<- | member] other; [| auto].
    apply Rnot_lt_le. tauto.
Qed.

Lemma finite_choice {A B} (same : forall U V : A, {U = V} + {U <> V}) (default : B)
    (fits : A -> B -> Prop) (wanted : A -> Prop) items :
  (forall U, wanted U -> exists q, fits U q) ->
  exists f, forall U, In U items -> wanted U -> fits U (f U).
Proof.
  intros each. induction items as [| V rest [f chosen]]; [now exists (fun _ => default) |].
  destruct (classic (wanted V)) as [[q fit]%each | unwanted].
  - exists (fun U => if same V U then q else f U). intros U member.
    destruct (same V U) as [<- | other]; [auto | apply chosen].
    now destruct member.
  - exists f.
    intros U [<- | member]; [contradiction | apply chosen, member].
Qed.

(** An instance has finitely many prefixes, so a value for each gives a function. *)
Lemma choice_on_prefixes P (fits : list nat -> Qc -> Prop) :
  (forall U, some_elements P U -> exists q, fits U q) ->
  exists f, forall U, some_elements P U -> fits U (f U).
Proof.
  set (candidates := flat_map (words (size P)) (range (S (size P)))).
  intros [f chosen]%(finite_choice (list_eq_dec Nat.eq_dec) 0%Qc fits _ candidates).
  exists f. intros U prefix.
  apply chosen; [| exact prefix].
  destruct prefix as [different inside].
  apply in_flat_map.
  exists (length U). split.
  - apply in_range, le_n_S.
    rewrite <- (seq_length (size P) 0).
    now apply NoDup_incl_length.
  - apply in_words. intros e member%inside%in_range. lia.
Qed.

Section Search.
  Variables (P : problem) (alpha : R) (most : nat).
  Hypothesis covers : covering P alpha.
  Hypothesis enough : enough_copies P most.

  Definition clip (z : holdings) : holdings :=
    tabulate (resource_count P) (fun i => Nat.min (copies z i) most).

  Lemma copies_clip z i : In i (resources P) -> copies (clip z) i = Nat.min (copies z i) most.
  Proof. apply (nth_tabulate _ (fun i => Nat.min (copies z i) most)). Qed.

  Lemma clip_cheaper z : price P (clip z) <= price P z.
  Proof. apply price_monotone; [apply covers |]. intros i ->%(copies_clip z). lia. Qed.

  (** If clipping never hurts, a minimum over all holdings is one over finitely many. *)
  Lemma least_holdings (good : holdings -> Prop) (f : holdings -> R) first :
    good first -> (forall z, good z -> good (clip z) /\ f (clip z) <= f z) ->
    exists best, good best /\ forall z, good z -> f best <= f z.
  Proof.
    intros (best & fine & least)%(least_in_list good f first (words most (resource_count P))).
    intros harmless. exists best.
    split; [exact fine |].
    intros z [still cheaper]%harmless.
    eapply Rle_trans; [apply least; [| exact still] | exact cheaper].
    replace (resource_count P) with (length (clip z)) by apply tabulate_length.
    apply in_words. intros a (i & <- & _)%in_map_iff. lia.
  Qed.

  (** Buying [most] copies of everything satisfies every element. *)
  Lemma everything_satisfies e z :
    In e (elements P) ->
    is_satisfied P e (buy P z (tabulate (resource_count P) (fun _ => most))) = true.
  Proof.
    intros member. pose proof (backup_covers P alpha covers e _ member (initial_ownable P)) as met.
    apply (covered_satisfies P alpha covers e _ member) in met.
    eapply enough; [exact member | | exact met]. intros i resource.
    rewrite copies_solution, !copies_buy by exact resource.
    unfold copies at 6 8. rewrite nth_tabulate by exact resource.
    destruct (repeatable P) eqn:many; [| rewrite (multiplier_single P alpha covers many)]; lia.
  Qed.

  Lemma completion_exists e z : In e (elements P) -> exists full, is_completion P e z full.
  Proof.
    intros member.
    destruct (least_holdings (fun d => is_satisfied P e (buy P z d) = true)
                (fun d => price P d + service_cost P e (buy P z d)) _
                (everything_satisfies e z member)) as (best & fine & least).
    - intros d met. pose proof (clip_cheaper d).
      destruct (enough e (buy P z d) (buy P z (clip d)) member);
        [| exact met | split; [easy | lra]].
      intros i resource. rewrite !copies_buy, copies_clip by exact resource.
      destruct (repeatable P); lia.
    - eexists.
      split; [exists best; now split |].
      intros d cost [met ->].
      apply least, met.
  Qed.

  Lemma integer_optimum_exists U :
    incl U (elements P) -> exists opt : Qc, is_integer_optimum P U opt.
  Proof.
    intros inside.
    assert (forall z, within_up_to P most z (clip z)) as kept.
    { intros z i ->%(copies_clip z). lia. }
    edestruct (least_holdings (feasible P U) (offline_cost P U)) as (best & fine & least).
    - split; [apply (buy_admissible P []) | intros e member%inside].
      apply everything_satisfies, member.
    - intros z [single met].
      split; [split |].
      + intros once i resource. rewrite copies_clip by exact resource.
        specialize (single once i resource). lia.
      + intros e member. apply (enough e z); auto.
      + apply Rplus_le_compat; [apply clip_cheaper | apply sum_le].
        intros e member. apply (enough e z); auto.
    - exists (price P best + total U (fun e => service_cost P e best))%Qc.
      rewrite real_plus, real_total.
      split; [now exists best | exact least].
  Qed.
End Search.
