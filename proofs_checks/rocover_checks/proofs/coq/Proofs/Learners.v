(** The factors of [prod] and [omd] lie between 1 + eta g and e^(eta g). *)

From Coq Require Import Qreals.
From Rocover Require Export Model.Learner Proofs.Series.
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
    intros t [_ less%exp_le]. pose proof exp_le_3. lra.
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

Lemma exp_places_below (x : Qc) attempts : forall n,
  0 <= x <= 1 -> IZR (exp_places x n attempts) <= 2 ^ 64 * exp x.
Proof.
  induction attempts as [| fewer IH]; intros n small; cbn [exp_places];
    pose proof (taylor_encloses x n small); pose proof (places_spec (taylor x n 1)).
  - lra.
  - destruct (Z.eqb _ _); [lra | apply IH, small].
Qed.

Lemma prod_valid (step : Qc) : 0 < step <= 1 -> valid_learner (prod_learner step).
Proof.
  intros small. split; [exact small |]. intros g _. cbn [prod_learner eta factor]. to_reals.
  split; [lra | apply exp_ineq1_le].
Qed.

Lemma omd_valid (step : Qc) : 0 < step <= 1 -> valid_learner (omd_learner step).
Proof.
  intros small. split; [exact small |]. intros g slope. cbn [omd_learner eta factor]. to_reals.
  split; [apply Rmax_l | apply Rmax_lub; [apply exp_ineq1_le |]].
  replace (IZR (Z.pos (2 ^ 64))) with (2 ^ 64) by (rewrite pow_IZR; reflexivity).
  apply div_le; [lra |]. rewrite <- real_mult, Rmult_comm. apply exp_places_below.
  rewrite real_mult. nra.
Qed.
