(** Rationals as reals, finite sums and vectors: the arithmetic that every proof uses. *)

From Coq Require Export Lia Lra Permutation.
From Coq Require Import Qreals.
From Rocover Require Export Model.Numbers.
Open Scope R_scope.

(** * Rationals as reals *)

Lemma real_reduced q : real (Q2Qc q) = Q2R q.
Proof. apply Qeq_eqR, Qred_correct. Qed.

Lemma real_injective (a b : Qc) : real a = real b -> a = b.
Proof. intros same. apply Qc_is_canon, eqR_Qeq, same. Qed.

Lemma real_fraction n d : real (fraction n d) = IZR n / IZR (Zpos d).
Proof. apply real_reduced. Qed.

Lemma real_0 : real 0%Qc = 0.
Proof.
  rewrite real_reduced.
  apply RMicromega.Q2R_0.
Qed.

Lemma real_1 : real 1%Qc = 1.
Proof.
  rewrite real_reduced.
  apply RMicromega.Q2R_1.
Qed.

Lemma real_half : real half = / 2.
Proof. unfold half. rewrite real_fraction. lra. Qed.

Lemma real_of_nat k : real (of_nat k) = INR k.
Proof. unfold of_nat. rewrite real_fraction, INR_IZR_INZ. lra. Qed.

Lemma real_plus a b : real (a + b)%Qc = a + b.
Proof.
  unfold Qcplus. rewrite real_reduced.
  apply Q2R_plus.
Qed.

Lemma real_mult a b : real (a * b)%Qc = a * b.
Proof.
  unfold Qcmult. rewrite real_reduced.
  apply Q2R_mult.
Qed.

Lemma real_opp a : real (- a)%Qc = - a.
Proof.
  unfold Qcopp. rewrite real_reduced.
  apply Q2R_opp.
Qed.

Lemma real_minus a b : real (a - b)%Qc = a - b.
Proof. unfold Qcminus. rewrite real_plus, real_opp. reflexivity. Qed.

Lemma real_inv a : real (/ a)%Qc = / a.
Proof.
  destruct (Qc_eq_dec a 0) as [-> | nonzero].
  - rewrite real_0, Rinv_0.
    apply real_0.
  - unfold Qcinv. rewrite real_reduced.
    apply Q2R_inv.
    intros zero. apply nonzero, Qc_is_canon, zero.
Qed.

Lemma real_div a b : real (a / b)%Qc = a / b.
Proof. unfold Qcdiv. rewrite real_mult, real_inv. reflexivity. Qed.

Lemma at_most_spec (a b : Qc) : reflect (a <= b) (at_most a b).
Proof.
  apply iff_reflect. unfold at_most.
  rewrite Qle_bool_iff.
  split; [apply Rle_Qle | apply Qle_Rle].
Qed.

Lemma below_spec (a b : Qc) : reflect (a < b) (below a b).
Proof. unfold below. destruct (at_most_spec b a); constructor; lra. Qed.

Lemma equal_spec (a b : Qc) : reflect (real a = real b) (equal a b).
Proof.
  apply iff_reflect. unfold equal.
  rewrite Qeq_bool_iff.
  split; [apply eqR_Qeq | apply Qeq_eqR].
Qed.

Lemma real_minimum a b : real (minimum a b) = Rmin a b.
Proof. unfold minimum, Rmin. destruct (at_most_spec a b), (Rle_dec a b); lra. Qed.

Lemma real_maximum a b : real (maximum a b) = Rmax a b.
Proof. unfold maximum, Rmax. destruct (at_most_spec a b), (Rle_dec a b); lra. Qed.

Lemma real_total {A} (items : list A) f : real (total items f) = sum items (fun a => f a).
Proof.
  induction items as [| a rest IH]; cbn [total sum].
  - apply real_0.
  - rewrite real_plus, IH. reflexivity.
Qed.

(** * Sums *)

Section Sums.
  Context {A : Type}.
  Implicit Types (items : list A) (f g : A -> R).

  Lemma sum_le items f g : (forall a, In a items -> f a <= g a) -> sum items f <= sum items g.
  Proof.
    induction items as [| a rest IH]; cbn; intros smaller; [lra |].
    apply Rplus_le_compat; auto.
  Qed.

  Lemma sum_ext items f g : (forall a, In a items -> f a = g a) -> sum items f = sum items g.
  Proof.
    intros same. apply Rle_antisym; apply sum_le; intros a member; rewrite same; auto; lra.
  Qed.

  Lemma sum_const items c : sum items (fun _ => c) = INR (length items) * c.
  Proof. induction items as [| a rest IH]; cbn [sum length]; [cbn | rewrite S_INR]; lra. Qed.

  Lemma sum_zero items f : (forall a, In a items -> f a = 0) -> sum items f = 0.
  Proof. intros zero. rewrite (sum_ext _ _ _ zero), sum_const. lra. Qed.

  Lemma sum_nonnegative items f : (forall a, In a items -> 0 <= f a) -> 0 <= sum items f.
  Proof.
    intros signs. apply sum_le in signs.
    rewrite sum_const in signs. lra.
  Qed.

  Lemma sum_plus items f g : sum items (fun a => f a + g a) = sum items f + sum items g.
  Proof. induction items; cbn; lra. Qed.

  Lemma sum_minus items f g : sum items (fun a => f a - g a) = sum items f - sum items g.
  Proof. induction items; cbn; lra. Qed.

  Lemma sum_scale items c f : sum items (fun a => c * f a) = c * sum items f.
  Proof. induction items; cbn; lra. Qed.

  Lemma sum_app items more f : sum (items ++ more) f = sum items f + sum more f.
  Proof. induction items; cbn; lra. Qed.

  Lemma sum_filter items test f :
    sum (filter test items) f = sum items (fun a => if test a then f a else 0).
  Proof. induction items as [| a rest IH]; cbn; [| destruct (test a); cbn]; lra. Qed.

  Lemma sum_permutation items others f : Permutation items others -> sum items f = sum others f.
  Proof. induction 1; cbn; lra. Qed.

  (** A sum of non-negative terms is at least the sum of some of them. *)
  Lemma sum_incl some items f :
    NoDup some -> incl some items -> (forall a, In a items -> 0 <= f a) ->
    sum some f <= sum items f.
  Proof.
    intros different. revert items.
    induction different as [| a rest fresh _ IH]; intros items part signs.
    - apply sum_nonnegative, signs.
    - destruct (in_split a items) as (front & back & ->); [apply part; left; reflexivity |].
      assert (sum rest f <= sum (front ++ back) f) as others.
      { apply IH.
        - intros b member. destruct (in_elt_inv _ _ _ _ (part b (or_intror member))); congruence.
        - intros b member. apply signs.
          rewrite in_app_iff in *. cbn. tauto. }
      rewrite sum_app in *. cbn. lra.
  Qed.

  Lemma term_le_sum items f a :
    In a items -> (forall b, In b items -> 0 <= f b) -> f a <= sum items f.
  Proof.
    intros member signs. replace (f a) with (sum [a] f) by (cbn; lra).
    apply sum_incl; [repeat constructor; auto | intros b [<- | []]; exact member | exact signs].
  Qed.
End Sums.

Lemma sum_map {A B} (g : A -> B) items f : sum (map g items) f = sum items (fun a => f (g a)).
Proof. induction items; cbn; lra. Qed.

Lemma sum_flat_map {A B} (g : A -> list B) items f :
  sum (flat_map g items) f = sum items (fun a => sum (g a) f).
Proof. induction items; cbn; [| rewrite sum_app]; lra. Qed.

Lemma sum_swap {A B} (rows : list A) (columns : list B) f :
  sum rows (fun a => sum columns (f a)) = sum columns (fun b => sum rows (fun a => f a b)).
Proof.
  induction rows as [| a rest IH]; cbn.
  - rewrite sum_const. lra.
  - rewrite sum_plus, IH. reflexivity.
Qed.

(** * Vectors *)

Lemma in_range i k : In i (range k) <-> (i < k)%nat.
Proof. unfold range. rewrite in_seq. lia. Qed.

Lemma sum_range_S k f : sum (range (S k)) f = f O + sum (range k) (fun i => f (S i)).
Proof. unfold range. cbn. rewrite <- seq_shift, sum_map. reflexivity. Qed.

Lemma sum_range_last k f : sum (range (S k)) f = sum (range k) f + f k.
Proof. unfold range. rewrite seq_S, sum_app. cbn. lra. Qed.

Lemma tabulate_length {A} k (f : nat -> A) : length (tabulate k f) = k.
Proof.
  unfold tabulate. rewrite map_length.
  apply seq_length.
Qed.

Lemma nth_tabulate {A} k (f : nat -> A) i default :
  In i (range k) -> nth i (tabulate k f) default = f i.
Proof.
  intros inside%in_range.
  rewrite (nth_indep _ default (f O)) by (rewrite tabulate_length; exact inside).
  unfold tabulate, range. rewrite map_nth, seq_nth; auto.
Qed.

Lemma entry_tabulate k f i : In i (range k) -> (tabulate k f).[i] = f i.
Proof. apply nth_tabulate. Qed.

Lemma entry_beyond v i : (length v <= i)%nat -> v.[i] = 0%Qc.
Proof. apply nth_overflow. Qed.

Lemma entry_nil i : [].[i] = 0%Qc.
Proof. destruct i; reflexivity. Qed.

Lemma entry_scaled c v i : (map (Qcmult c) v).[i] = (c * v.[i])%Qc.
Proof. unfold entry. rewrite <- (map_nth (Qcmult c)). f_equal. ring. Qed.

Lemma entry_of_nat z i : (map of_nat z).[i] = of_nat (nth i z O).
Proof. apply (map_nth of_nat z O). Qed.

Lemma tabulate_nonnegative k (f : nat -> Qc) :
  (forall i, In i (range k) -> 0 <= f i) -> nonnegative (tabulate k f).
Proof.
  intros signs i. destruct (Nat.lt_ge_cases i k) as [inside%in_range | beyond].
  - rewrite entry_tabulate; auto.
  - rewrite entry_beyond, real_0 by (rewrite tabulate_length; exact beyond). lra.
Qed.

Lemma real_dot m u v : real (dot m u v) = sum (range m) (fun i => u.[i] * v.[i]).
Proof.
  unfold dot. rewrite real_total.
  apply sum_ext. intros.
  apply real_mult.
Qed.

Lemma argmin_spec indices (f : nat -> Qc) :
  indices <> [] ->
  In (argmin indices f) indices /\ forall i, In i indices -> f (argmin indices f) <= f i.
Proof.
  induction indices as [| i [| j rest] IH]; intros nonempty; [congruence | |].
  - split; [left; reflexivity | intros k [<- | []]; cbn; lra].
  - destruct IH as [member least]; [discriminate |].
    change (argmin (i :: j :: rest) f)
      with (if at_most (f i) (f (argmin (j :: rest) f)) then i else argmin (j :: rest) f).
    destruct (at_most_spec (f i) (f (argmin (j :: rest) f))).
    + split; [left; reflexivity | intros k [<- | later%least]; lra].
    + split; [right; exact member | intros k [<- | later%least]; lra].
Qed.

(** * Signs of quotients. In Coq a / 0 = 0. *)

Lemma div_nonnegative a b : 0 <= a -> 0 <= b -> 0 <= a / b.
Proof.
  intros top [positive | <-]; unfold Rdiv.
  - apply Rinv_0_lt_compat in positive. nra.
  - rewrite Rinv_0. lra.
Qed.

Lemma div_le a b c : 0 < b -> a <= c * b -> a / b <= c.
Proof. intros positive bound. apply (Rmult_le_reg_r b); [| field_simplify]; lra. Qed.

Lemma le_div a b c : 0 < b -> c * b <= a -> c <= a / b.
Proof. intros positive bound. apply (Rmult_le_reg_r b); [| field_simplify]; lra. Qed.

(** [to_reals] turns arithmetic on rationals into arithmetic on reals. *)
#[export] Hint Rewrite real_0 real_1 real_half real_of_nat real_fraction real_plus real_mult
  real_opp real_minus real_inv real_div real_minimum real_maximum real_dot @real_total : reals.

Ltac to_reals := autorewrite with reals in *.
