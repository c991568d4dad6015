(** [omd] rounds exactly, and both learners' factors lie between 1 + eta g and e^(eta g). *)

From Coq Require Import Qreals.
From Rocover Require Export Model.Learner Proofs.Irrational.
Open Scope R_scope.

Lemma real_taylor x n : forall tail,
  Q2R (taylor x n tail) = exp_series n (Q2R x) + Q2R tail * exp_term n (Q2R x).
Proof.
  induction n as [| n IH]; intros tail; cbn [taylor]; [rewrite exp_term_0; cbn; lra |].
  rewrite IH, exp_series_S, exp_term_S, Q2R_plus, !Q2R_mult, RMicromega.Q2R_1, INR_IZR_INZ.
  change (Q2R (1 # Pos.of_succ_nat n)) with (1 / IZR (Z.of_nat (S n))). lra.
Qed.

Lemma taylor_encloses (x : Qc) n : 0 <= x <= 1 -> Q2R (taylor x n 1) <= exp x <= Q2R (taylor x n 3).
Proof.
  intros small. rewrite !real_taylor. fold (real x). unfold Q2R. cbn [Qnum Qden]. split.
  - apply (exp_series_compared 1 1) with (n := n) in small; [lra |].
    intros t sign. pose proof (exp_ineq1_le t). lra.
  - apply (exp_series_compared (-1) 3) with (n := n) in small; [lra |].
    intros t [_ less%exp_le].
    pose proof exp_le_3. lra.
Qed.

Lemma places_spec q : IZR (places q) <= 2 ^ 64 * Q2R q < IZR (places q) + 1.
Proof.
  unfold places. set (moved := (_ * q)%Q).
  pose proof (Qle_Rle _ _ (Qfloor_le moved)) as lower.
  pose proof (Qlt_Rlt _ _ (Qlt_floor moved)) as upper.
  assert (forall k, Q2R (inject_Z k) = IZR k) as whole by (intros; unfold Q2R; cbn; lra).
  rewrite whole, ?plus_IZR in *.
  replace (2 ^ 64 * Q2R q) with (Q2R moved); [lra |].
  unfold moved. rewrite Q2R_mult, whole, pow_IZR. reflexivity.
Qed.

Lemma below_two_to_the_size q : IZR (Zpos q) <= 2 ^ Pos.size_nat q - 1.
Proof.
  induction q as [q IH | q IH |]; cbn [Pos.size_nat pow];
    [rewrite Pos2Z.inj_xI, plus_IZR, mult_IZR | rewrite Pos2Z.inj_xO, mult_IZR |]; lra.
Qed.

Section Rounding.
  Variables (x : Qc) (K : nat).
  Hypotheses (small : 0 <= x <= 1) (short : IZR (Zpos (Qden x)) <= INR K) (wide : 2 ^ 66 <= INR K).

  Lemma enough_terms n :
    (2 * (K ^ 4 * K ^ 4) < n)%nat -> 2 ^ 64 * exp x < IZR (places (taylor x n 1)) + 1.
  Proof.
    intros many. destruct (places_spec (taylor x n 1)) as [_ next].
    apply Rnot_le_lt. intros skipped.
    rewrite <- plus_IZR in *.
    set (a := (places _ + 1)%Z) in *.
    assert (0 <= exp x - IZR a / 2 ^ 64 < 2 * exp_term n x) as close.
    { destruct (taylor_encloses x n small) as [_ upper].
      rewrite real_taylor in upper, next.
      fold (real x) in upper, next. unfold Q2R in upper, next.
      cbn [Qnum Qden] in upper, next. lra. }
    destruct (proj1 small) as [positive | zero].
    2: { destruct n; [lia |].
         rewrite exp_term_S, <- zero in close. lra. }
    apply (exp_keeps_distance x (IZR a / 2 ^ 64) (Qnum x) (Zpos (Qden x)) a (2 ^ 64)) in many.
    - rewrite Rabs_pos_eq in many by apply close.
      pose proof (lt_0_INR _ (lt_O_fact n)).
      pose proof (pow_incr x 1 n small) as power.
      rewrite pow1 in power.
      assert (exp_term n x * INR (fact n) = x ^ n) by (unfold exp_term; field; lra). nra.
    - lra.
    - unfold real, Q2R. field. apply not_0_IZR. discriminate.
    - change (2 ^ 64)%Z with (2 ^ Z.of_nat 64)%Z.
      rewrite <- pow_IZR. lra.
    - split; [apply IZR_le; lia | exact short].
    - change (2 ^ 64)%Z with (2 ^ Z.of_nat 64)%Z.
      rewrite <- pow_IZR. lra.
  Qed.

  Lemma exp_places_exact attempts : forall n,
    (2 * (K ^ 4 * K ^ 4) < n * 2 ^ attempts)%nat ->
    IZR (exp_places x n attempts) <= 2 ^ 64 * exp x < IZR (exp_places x n attempts) + 1.
  Proof.
    induction attempts as [| fewer IH]; intros n many; cbn [exp_places];
      pose proof (taylor_encloses x n small); pose proof (places_spec (taylor x n 1)).
    - split; [lra | apply enough_terms].
      now rewrite Nat.mul_1_r in many.
    - destruct (Z.eqb_spec (places (taylor x n 1)) (places (taylor x n 3))) as [agree | _].
      + pose proof (places_spec (taylor x n 3)) as upper.
        rewrite <- agree in upper. lra.
      + apply IH.
        rewrite (Nat.pow_succ_r' 2) in many. lia.
  Qed.
End Rounding.

Lemma omd_factor_exact (step g : Qc) :
  0 <= step * g <= 1 ->
  exists k, IZR k <= 2 ^ 64 * exp (step * g) < IZR k + 1
            /\ real (factor (omd_learner step) g) = Rmax (1 + step * g) (IZR k / 2 ^ 64).
Proof.
  rewrite <- real_mult. intros small. cbn [omd_learner factor].
  set (x := (step * g)%Qc) in *.
  remember (66 + Pos.size_nat (Qden x))%nat as bits eqn:count.
  exists (exp_places x 24 (bits * 8)). split.
  - assert (INR (2 ^ bits) = 2 ^ 66 * 2 ^ Pos.size_nat (Qden x)) as size.
    { rewrite pow_INR, count, pow_add. reflexivity. }
    pose proof (below_two_to_the_size (Qden x)).
    pose proof (pow_R1_Rle 2 (Pos.size_nat (Qden x))).
    apply (exp_places_exact x (2 ^ bits)); [exact small | lra | lra |].
    rewrite <- Nat.pow_add_r, <- Nat.pow_mul_r. cbn [Nat.add].
    pose proof (Nat.pow_nonzero 2 (bits * 8)). lia.
  - rewrite real_maximum, real_plus, real_1, real_fraction, (pow_IZR 2 64). reflexivity.
Qed.

Lemma prod_valid (step : Qc) : 0 < step <= 1 -> valid_learner (prod_learner step).
Proof.
  intros small. split; [exact small |]. intros g _. cbn [prod_learner eta factor]. to_reals.
  split; [lra | apply exp_ineq1_le].
Qed.

Lemma omd_valid (step : Qc) : 0 < step <= 1 -> valid_learner (omd_learner step).
Proof.
  intros small. split; [exact small |]. intros g slope. cbn [eta omd_learner].
  destruct (omd_factor_exact step g) as (k & rounded & ->); [nra |].
  split; [apply Rmax_l | apply Rmax_lub; [apply exp_ineq1_le | lra]].
Qed.
