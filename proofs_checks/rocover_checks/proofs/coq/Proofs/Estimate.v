(** How Est develops along a run. *)

From Coq Require Import Qreals.
From Rocover Require Export Proofs.Optima Proofs.Runs.
Open Scope R_scope.

(** * Doubling *)

Lemma ceiling_spec (q : Qc) : IZR (Qceiling q) - 1 < q <= IZR (Qceiling q).
Proof.
  pose proof (Qlt_Rlt _ _ (Qceiling_lt q)) as lower.
  pose proof (Qle_Rle _ _ (Qle_ceiling q)) as upper.
  fold (real q) in lower, upper. unfold Q2R in lower, upper.
  cbn [inject_Z Qnum Qden] in lower, upper. rewrite minus_IZR in lower. lra.
Qed.

(** The least power of two that reaches [q]. *)
Lemma least_power (q : Qc) :
  let power := IZR (2 ^ Z.log2_up (Qceiling q)) in
  q <= 1 /\ power = 1 \/ 1 < q <= power /\ power < 2 * q.
Proof.
  pose proof (ceiling_spec q) as rounding. cbn zeta.
  destruct (Z_le_gt_dec (Qceiling q) 1) as [small | large].
  - left. rewrite Z.log2_up_eqn0 by exact small.
    apply IZR_le in small. cbn. lra.
  - right. destruct (Z.log2_up_spec (Qceiling q)) as [lower upper]; [lia |].
    assert (0 < Z.log2_up (Qceiling q))%Z as positive by (apply Z.log2_up_pos; lia).
    assert (2 ^ Z.log2_up (Qceiling q) <= 2 * (Qceiling q - 1))%Z as twice%IZR_le.
    { rewrite <- (Z.succ_pred (Z.log2_up _)), Z.pow_succ_r by lia. lia. }
    assert (2 <= Qceiling q)%Z as two%IZR_le by lia.
    apply IZR_le in upper.
    rewrite mult_IZR, minus_IZR in twice. lra.
Qed.

(** Either the guess is enough and stays, or it becomes less than twice the optimum. *)
Lemma doubled_spec (guess optimum : Qc) :
  0 <= guess -> 0 <= optimum ->
  let revised := real (doubled guess optimum) in
  optimum <= guess /\ revised = guess \/ guess < optimum <= revised /\ revised < 2 * optimum.
Proof.
  intros sign sign'. unfold doubled. cbn zeta.
  destruct (equal_spec guess 0) as [zero | nonzero]; rewrite real_0 in *; [lra |].
  pose proof (least_power (optimum / guess)%Qc) as power. cbn zeta in power. to_reals.
  set (q := optimum / guess) in *.
  replace (real optimum) with (q * guess) by (subst q; field; auto).
  destruct power; [left | right]; nra.
Qed.

Lemma doubled_power (guess optimum : Qc) :
  0 < guess -> exists k, real (doubled guess optimum) = guess * 2 ^ k.
Proof.
  intros positive. unfold doubled. destruct (equal_spec guess 0); to_reals; [lra |].
  exists (Z.to_nat (Z.log2_up (Qceiling (optimum / guess)%Qc))).
  rewrite pow_IZR, Z2Nat.id by apply Z.log2_up_nonneg. lra.
Qed.

Section Estimate.
  Variables (A : algorithm) (alpha : R).
  Hypothesis covers : covering A alpha.
  Hypothesis est_valid : valid_est A.

  Lemma arrive_doubling optimum s e :
    rule A = Doubling optimum ->
    real (est (arrive A s e)) = doubled (est s) (optimum (e :: seen s)).
  Proof.
    intros doubling. unfold arrive. rewrite doubling.
    destruct (equal_spec (doubled (est s) (optimum (e :: seen s))) (est s)); auto.
  Qed.

  (** The learner restarts exactly when Est changes. *)
  Lemma arrive_cases s e :
    let now := arrive A s e in
    now = s \/ real (est now) <> est s /\ point now = first_point (region_at A (est now)).
  Proof.
    unfold arrive. set (revised := match rule A with Fixed _ => _ | _ => _ end).
    destruct (equal_spec revised (est s)); auto.
  Qed.

  Lemma arrive_unchanged s e : real (est (arrive A s e)) = est s -> arrive A s e = s.
  Proof. destruct (arrive_cases s e); tauto. Qed.

  Lemma arriving_prefix s e : reachable A s -> In e (waiting s) -> some_elements A (e :: seen s).
  Proof.
    intros reached member. apply (prefix_elements A s [e] reached).
    - repeat constructor. auto.
    - intros f [<- | []]. exact member.
  Qed.

  Lemma est_fixed given s : rule A = Fixed given -> reachable A s -> est s = given.
  Proof.
    intros fixed. induction 1 as [| s e t _ IH _ served].
    - cbn. rewrite fixed. reflexivity.
    - rewrite (served_est _ _ _ _ served), (arrive_fixed A given); assumption.
  Qed.

  Lemma doubling_optimal optimum : rule A = Doubling optimum -> computes_optima A optimum.
  Proof.
    intros doubling. unfold valid_est in est_valid. rewrite doubling in est_valid. exact est_valid.
  Qed.

  Lemma revised_spec optimum s e :
    rule A = Doubling optimum -> reachable A s -> In e (waiting s) -> 0 <= est s ->
    let revised := real (est (arrive A s e)) in let needed := real (optimum (e :: seen s)) in
    needed <= est s /\ revised = est s \/ est s < needed <= revised /\ revised < 2 * needed.
  Proof.
    intros doubling reached member sign. cbn zeta.
    rewrite (arrive_doubling optimum) by exact doubling.
    apply doubled_spec; [exact sign |].
    apply (optimum_sign A alpha covers); auto using doubling_optimal, arriving_prefix.
  Qed.

  Lemma est_rises s e :
    reachable A s -> In e (waiting s) -> 0 <= est s -> est s <= est (arrive A s e).
  Proof.
    intros reached member sign. destruct (rule A) as [given | optimum] eqn:kind.
    - rewrite (arrive_fixed A given) by exact kind. lra.
    - destruct (revised_spec optimum s e); auto; lra.
  Qed.

  Lemma est_sign s : reachable A s -> 0 <= est s.
  Proof.
    induction 1 as [| s e t reached IH member served].
    - cbn. unfold valid_est in est_valid.
      destruct (rule A); [apply est_valid | apply (costs_nonnegative _ _ covers)].
    - rewrite (served_est _ _ _ _ served).
      pose proof (est_rises s e reached member IH). lra.
  Qed.

  Lemma reachable_ownable s : reachable A s -> ownable A (owned s).
  Proof.
    induction 1 as [| s e t _ IH _ (drawn & _ & ->)%possible_serve]; [apply initial_ownable |].
    cbn. rewrite arrive_owned.
    auto using buy_ownable.
  Qed.

  Lemma fixed_affordable given s :
    rule A = Fixed given -> reachable A s -> affordable A (elements A) s.
  Proof.
    intros fixed reached e member. split; [exact member |].
    rewrite (est_fixed given s fixed reached). unfold valid_est in est_valid.
    rewrite fixed in est_valid.
    eapply Rle_trans; [| apply est_valid, member].
    apply (kappa_falls _ _ covers); [exact member | apply reachable_ownable, reached].
  Qed.

  (** Est is at least the kappa of the element that arrives. *)
  Lemma arrival_affordable now e : arrives A now e -> affordable A [e] now.
  Proof.
    intros (s & reached & member & ->) f [<- | []].
    assert (In e (elements A)) as element by (apply (waiting_elements A s reached), member).
    destruct (rule A) as [given | optimum] eqn:kind.
    - rewrite (arrive_fixed A given) by exact kind.
      apply (fixed_affordable given); assumption.
    - split; [exact element |]. unfold kappa.
      rewrite arrive_owned.
      pose proof (arriving_prefix s e reached member) as prefix.
      apply Rle_trans with (optimum (e :: seen s)).
      + apply (kappa_below_lp A alpha covers (e :: seen s));
          [apply prefix | | left; reflexivity | apply reachable_ownable, reached].
        apply (optimum_attained A alpha covers); auto using doubling_optimal.
      + destruct (revised_spec optimum s e); auto using est_sign; lra.
  Qed.
End Estimate.
