(** Expectations: linearity, monotonicity, and the means of coins. *)

From Coq Require Import Qreals.
From Rocover Require Export Model.Chance Proofs.Sums.
Open Scope R_scope.

(** The probabilities are positive and add up to 1. *)
Definition proper {A} (d : distribution A) : Prop :=
  (forall outcome, In outcome d -> 0 < fst outcome) /\ mean d (fun _ => 1) = 1.

Section Means.
  Context {A : Type}.
  Implicit Types (d : distribution A) (f g : A -> R).

  Lemma real_expectation d (f : A -> Qc) : real (expectation d f) = mean d (fun a => f a).
  Proof.
    unfold expectation. rewrite real_total.
    apply sum_ext. intros.
    apply real_mult.
  Qed.

  Lemma mean_ext d f g : (forall a, possible d a -> f a = g a) -> mean d f = mean d g.
  Proof.
    intros same. apply sum_ext. intros outcome member.
    rewrite same; [| apply in_map]; auto.
  Qed.

  Lemma mean_le d f g :
    proper d -> (forall a, possible d a -> f a <= g a) -> mean d f <= mean d g.
  Proof.
    intros [signs _] smaller.
    apply sum_le. intros outcome member.
    apply Rmult_le_compat_l; [apply Rlt_le, signs, member | apply smaller, in_map, member].
  Qed.

  Lemma mean_plus d f g : mean d (fun a => f a + g a) = mean d f + mean d g.
  Proof.
    unfold mean. rewrite <- sum_plus.
    apply sum_ext. intros. ring.
  Qed.

  Lemma mean_minus d f g : mean d (fun a => f a - g a) = mean d f - mean d g.
  Proof.
    unfold mean. rewrite <- sum_minus.
    apply sum_ext. intros. ring.
  Qed.

  Lemma mean_scale d c f : mean d (fun a => c * f a) = c * mean d f.
  Proof.
    unfold mean. rewrite <- sum_scale.
    apply sum_ext. intros. ring.
  Qed.

  Lemma mean_div d c f : mean d (fun a => f a / c) = mean d f / c.
  Proof.
    unfold Rdiv. rewrite Rmult_comm, <- mean_scale.
    apply mean_ext. intros. ring.
  Qed.

  Lemma mean_const d c : proper d -> mean d (fun _ => c) = c.
  Proof.
    intros [_ mass].
    rewrite (mean_ext d _ (fun _ => c * 1)) by (intros; ring).
    rewrite mean_scale, mass. ring.
  Qed.

  Lemma mean_at_most d f c : proper d -> (forall a, possible d a -> f a <= c) -> mean d f <= c.
  Proof.
    intros law bound. rewrite <- (mean_const d c law).
    apply mean_le; auto.
  Qed.

  Lemma mean_at_least d f c : proper d -> (forall a, possible d a -> c <= f a) -> c <= mean d f.
  Proof.
    intros law bound. rewrite <- (mean_const d c law).
    apply mean_le; auto.
  Qed.

  Lemma mean_sum {B} d (items : list B) (f : A -> B -> R) :
    mean d (fun a => sum items (f a)) = sum items (fun b => mean d (fun a => f a b)).
  Proof.
    unfold mean. rewrite <- sum_swap.
    apply sum_ext. intros. symmetry.
    apply sum_scale.
  Qed.

  Lemma mean_certain a f : mean (certain a) f = f a.
  Proof. unfold mean. cbn [certain sum fst snd]. rewrite real_1. ring. Qed.

  Lemma possible_certain (a b : A) : possible (certain a) b <-> b = a.
  Proof. cbn. intuition congruence. Qed.

  Lemma proper_certain (a : A) : proper (certain a).
  Proof.
    split; [| apply mean_certain].
    intros outcome [<- | []]. cbn [fst].
    rewrite real_1. lra.
  Qed.

  Lemma mean_uniform items f : mean (uniform items) f = sum items f / INR (length items).
  Proof.
    unfold mean, uniform. rewrite sum_map. cbn [fst snd].
    rewrite sum_scale. to_reals. lra.
  Qed.

  Lemma possible_uniform items (a : A) : possible (uniform items) a <-> In a items.
  Proof. unfold possible, uniform. rewrite map_map, map_id. reflexivity. Qed.

  Lemma length_positive (items : list A) : items <> [] -> 0 < INR (length items).
  Proof.
    intros nonempty. apply lt_0_INR.
    destruct items; [congruence | cbn; lia].
  Qed.

  Lemma proper_uniform (items : list A) : items <> [] -> proper (uniform items).
  Proof.
    intros count%length_positive. split.
    - intros outcome (a & <- & _)%in_map_iff. cbn [fst]. to_reals. apply Rinv_0_lt_compat, count.
    - rewrite mean_uniform, sum_const. field. lra.
  Qed.
End Means.

Lemma mean_bind {A B} (d : distribution A) (next : A -> distribution B) f :
  mean (bind d next) f = mean d (fun a => mean (next a) f).
Proof.
  unfold mean, bind. rewrite sum_flat_map.
  apply sum_ext.
  intros [p a] _.
  rewrite sum_map, <- sum_scale.
  apply sum_ext.
  intros [q b] _.
  cbn [fst snd]. rewrite real_mult. ring.
Qed.

Lemma mean_swap {A B} (d : distribution A) (d' : distribution B) f :
  mean d (fun a => mean d' (f a)) = mean d' (fun b => mean d (fun a => f a b)).
Proof.
  unfold mean at 2. rewrite mean_sum.
  apply sum_ext. intros outcome _.
  apply mean_scale.
Qed.

Lemma possible_bind {A B} (d : distribution A) (next : A -> distribution B) b :
  possible (bind d next) b <-> exists a, possible d a /\ possible (next a) b.
Proof.
  unfold possible, bind. split.
  - intros (outcome & <- & ([p a] & first & second)%in_flat_map)%in_map_iff.
    apply in_map_iff in second as ([q c] & <- & second).
    exists a.
    split; [apply (in_map snd _ _ first) | apply (in_map snd _ _ second)].
  - intros (a & ([p a'] & <- & first)%in_map_iff & ([q c] & <- & second)%in_map_iff).
    apply in_map_iff.
    exists ((p * q)%Qc, c).
    split; [reflexivity |].
    apply in_flat_map.
    exists (p, a').
    split; [exact first |].
    apply in_map_iff.
    exists (q, c). auto.
Qed.

Lemma proper_bind {A B} (d : distribution A) (next : A -> distribution B) :
  proper d -> (forall a, possible d a -> proper (next a)) -> proper (bind d next).
Proof.
  intros [signs mass] laws. split.
  - intros outcome ([p a] & first & ([q b] & <- & second)%in_map_iff)%in_flat_map.
    cbn [fst]. rewrite real_mult.
    apply Rmult_lt_0_compat; [apply (signs _ first) |].
    apply (proj1 (laws a (in_map snd _ _ first)) _ second).
  - rewrite mean_bind.
    etransitivity; [| exact mass].
    apply mean_ext. intros a member.
    apply (laws a member).
Qed.

(** * Coins *)

Lemma floor_spec (q : Qc) : 0 <= q -> INR (floor q) <= q < INR (floor q) + 1.
Proof.
  intros sign.
  pose proof (Qle_Rle _ _ (Qfloor_le q)) as lower.
  pose proof (Qlt_Rlt _ _ (Qlt_floor q)) as upper.
  fold (real q) in lower, upper. unfold Q2R in lower, upper.
  cbn [inject_Z Qnum Qden] in lower, upper. rewrite plus_IZR in upper.
  assert (-1 < Qfloor q)%Z by (apply lt_IZR; lra).
  unfold floor. rewrite INR_IZR_INZ, Z2Nat.id by lia. lra.
Qed.

Lemma mean_coin (q : Qc) f :
  mean (coin q) f
  = (1 - (q - INR (floor q))) * f (floor q) + (q - INR (floor q)) * f (S (floor q)).
Proof.
  unfold coin. destruct (equal_spec (q - of_nat (floor q)) 0) as [whole | _].
  - rewrite mean_certain. to_reals.
    rewrite whole. ring.
  - unfold mean. cbn [sum fst snd]. to_reals. ring.
Qed.

Lemma proper_coin (q : Qc) : 0 <= q -> proper (coin q).
Proof.
  intros bounds%floor_spec. split; [| rewrite mean_coin; ring].
  unfold coin. destruct (equal_spec (q - of_nat (floor q)) 0) as [_ | biased].
  - apply proper_certain.
  - intros outcome [<- | [<- | []]]; cbn [fst]; to_reals; lra.
Qed.

Lemma mean_outcomes_cons q rates f :
  mean (outcomes (q :: rates)) f
  = mean (coin q) (fun k => mean (outcomes rates) (fun ks => f (k :: ks))).
Proof.
  cbn [outcomes]. rewrite mean_bind.
  apply mean_ext. intros k _.
  rewrite mean_bind.
  apply mean_ext. intros ks _.
  apply mean_certain.
Qed.

Lemma nonnegative_cons (q : Qc) rates : nonnegative (q :: rates) -> 0 <= q /\ nonnegative rates.
Proof. intros signs. split; [apply (signs O) | intros i; apply (signs (S i))]. Qed.

Lemma proper_outcomes rates : nonnegative rates -> proper (outcomes rates).
Proof.
  induction rates as [| q rates IH]; [intros _; apply proper_certain |].
  intros [sign signs]%nonnegative_cons. cbn [outcomes].
  apply proper_bind; [apply proper_coin, sign | intros k _].
  apply proper_bind; [apply IH, signs | intros ks _; apply proper_certain].
Qed.

(** Sampling draws q_i copies of resource i in expectation. *)
Lemma mean_drawn rates i :
  nonnegative rates -> mean (outcomes rates) (fun drawn => INR (nth i drawn O)) = rates.[i].
Proof.
  revert i.
  induction rates as [| q rates IH]; intros i signs.
  - cbn [outcomes]. rewrite mean_certain, entry_nil, real_0.
    destruct i; reflexivity.
  - apply nonnegative_cons in signs as [sign signs].
    rewrite mean_outcomes_cons, mean_coin.
    destruct i as [| i]; unfold entry; cbn [nth].
    + rewrite !mean_const, S_INR by (apply proper_outcomes, signs). ring.
    + rewrite IH by exact signs. unfold entry. ring.
Qed.
