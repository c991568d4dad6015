(** For a rational x in (0,1], e^x keeps a known distance from every fraction. So a known number of
    terms of its series settles its rounding. The proof is Hermite's. *)

From Coq Require Import Ranalysis1.
From Rocover Require Export Proofs.Series.
Open Scope R_scope.

Lemma two_step_induction (claim : nat -> Prop) :
  claim O -> claim 1%nat -> (forall n, claim n -> claim (S n) -> claim (S (S n))) ->
  forall n, claim n.
Proof.
  intros first second step n. enough (claim n /\ claim (S n)) by tauto.
  induction n; intuition.
Qed.

(** The error of [y] against the n-th Pade approximant of e^x, times its denominator. *)
Fixpoint pade (x y : R) (n : nat) : R :=
  match n with
  | O => y - 1
  | 1%nat => (x - 2) * y + x + 2
  | S (S k as next) => x * x * pade x y k - (4 * INR k + 6) * pade x y next
  end.

Lemma pade_SS x y n : pade x y (S (S n)) = x * x * pade x y n - (4 * INR n + 6) * pade x y (S n).
Proof. reflexivity. Qed.

(** * At y = e^x the error is tiny *)

Lemma pade_slope x n :
  derivable_pt_lim (fun z => pade z (exp z) (S n)) x
    ((pade x (exp x) (S n) + x * pade x (exp x) n) / 2).
Proof.
  induction n as [| | n first second] using two_step_induction;
    [cbn [pade INR]; differentiate; field .. |].
  eapply derivable_pt_lim_ext; [intros z; symmetry; apply pade_SS |].
  eapply slope_is.
  - apply (derivable_pt_lim_minus _ _); apply (derivable_pt_lim_mult _ _);
      [| exact first | apply derivable_pt_lim_const | exact second].
    apply (derivable_pt_lim_mult _ _); apply derivable_pt_lim_id.
  - cbv beta.
    rewrite !pade_SS, S_INR. field.
Qed.

Lemma pade_at_0 n : pade 0 1 n = 0.
Proof.
  induction n as [| | n first second] using two_step_induction; [cbn; ring .. |].
  rewrite pade_SS, second. ring.
Qed.

Lemma pade_nonnegative n : forall x, 0 <= x -> 0 <= pade x (exp x) n.
Proof.
  induction n as [| n IH]; intros x sign; [pose proof (exp_ineq1_le x); cbn; lra |].
  apply (Rmult_le_reg_l (exp (- / 2 * x))); [apply exp_pos |].
  apply (rises (fun z => exp (- / 2 * z) * pade z (exp z) (S n))
           (fun z => exp (- / 2 * z) * (z * pade z (exp z) n / 2))) in sign.
  - rewrite exp_0, pade_at_0 in sign. lra.
  - intros z. eapply slope_is.
    + apply (derivable_pt_lim_mult _ _); [| apply pade_slope].
      apply (derivable_pt_lim_comp _ exp); [| apply derivable_pt_lim_exp].
      apply (derivable_pt_lim_scal id), derivable_pt_lim_id.
    + cbv beta. field.
  - intros z [positive _].
    specialize (IH z positive).
    apply Rmult_le_pos; [apply Rlt_le, exp_pos | nra].
Qed.

Lemma pade_small x n : 0 <= x <= 1 -> pade x (exp x) n * INR (fact n) <= 2.
Proof.
  intros [sign small].
  induction n as [| n IH].
  - pose proof (exp_le x 1 small).
    pose proof exp_le_3. cbn. lra.
  - pose proof (pade_nonnegative (S (S n)) x sign) as later.
    rewrite pade_SS in later.
    pose proof (pade_nonnegative (S n) x sign).
    pose proof (pade_nonnegative n x sign).
    pose proof (pos_INR n).
    pose proof (pos_INR (fact n)).
    assert (x * x <= 1) by nra.
    assert (pade x (exp x) (S n) * (INR n + 1) <= pade x (exp x) n) by nra.
    rewrite fact_simpl, mult_INR, S_INR. nra.
Qed.

(** * At a fraction it is not *)

Lemma pade_whole x y (p q a b : Z) n :
  x * IZR q = IZR p -> y * IZR b = IZR a -> exists k, IZR b * IZR q ^ n * pade x y n = IZR k.
Proof.
  intros top grid. induction n as [| | n [j first] [k second]] using two_step_induction.
  - exists (a - b)%Z.
    rewrite minus_IZR, <- grid. cbn. ring.
  - exists ((p - 2 * q) * a + (p + 2 * q) * b)%Z.
    repeat rewrite ?plus_IZR, ?minus_IZR, ?mult_IZR.
    rewrite <- grid, <- top. cbn [pade pow]. ring.
  - exists (p * p * j - (4 * Z.of_nat n + 6) * q * k)%Z.
    repeat rewrite ?plus_IZR, ?minus_IZR, ?mult_IZR.
    rewrite <- first, <- second, <- top, <- INR_IZR_INZ, pade_SS. cbn [pow]. ring.
Qed.

Lemma pade_not_twice_zero x y n : 0 < x -> pade x y n = 0 -> pade x y (S n) <> 0.
Proof.
  intros positive. induction n as [| n IH]; [cbn; nra |]. intros zero next.
  rewrite pade_SS, zero in next.
  apply IH; [| exact zero].
  apply (Rmult_eq_reg_l (x * x)); nra.
Qed.

Lemma pade_varies x y y' M n :
  0 <= x <= 1 -> 4 * INR n + 3 <= M -> Rabs (pade x y n - pade x y' n) <= M ^ n * Rabs (y - y').
Proof.
  intros small. pose proof (Rabs_pos (y - y')) as apart.
  induction n as [| | n first second] using two_step_induction; intros large.
  - right. cbn. rewrite Rmult_1_l. f_equal. ring.
  - cbn in *. replace (_ - _) with ((x - 2) * (y - y')) at 1 by ring.
    rewrite Rabs_mult, (Rabs_left (x - 2)) by lra. nra.
  - rewrite !S_INR in *.
    pose proof (pos_INR n).
    specialize (first ltac:(lra)).
    specialize (second ltac:(lra)). cbn [pow] in *.
    assert (0 <= M ^ n * Rabs (y - y')) as sign by (apply Rmult_le_pos; [apply pow_le |]; lra).
    replace (pade x y (S (S n)) - pade x y' (S (S n)))
      with (x * x * (pade x y n - pade x y' n)
            + (4 * INR n + 6) * - (pade x y (S n) - pade x y' (S n))) by (rewrite !pade_SS; ring).
    eapply Rle_trans; [apply Rabs_triang |].
    rewrite !Rabs_mult, Rabs_Ropp, (Rabs_pos_eq x), (Rabs_pos_eq (4 * _ + 6)) by lra.
    pose proof (Rabs_pos (pade x y n - pade x y' n)).
    assert (x * x <= 1) by nra.
    assert (1 + (4 * INR n + 6) * M <= M * M) by nra. nra.
Qed.

(** * The distance *)

Lemma factorial_beats_power M n : (1 <= M -> 2 * (M * M) < n -> M ^ S n <= fact n)%nat.
Proof.
  intros positive large.
  assert (forall k j, k ^ j <= fact (k + j))%nat as tail.
  { intros k j. induction j as [| j IH]; [apply lt_O_fact |].
    rewrite Nat.add_succ_r. cbn [Nat.pow fact]. nia. }
  specialize (tail (M * M) (n - M * M))%nat.
  replace (M * M + _)%nat with n in tail by lia.
  rewrite Nat.pow_mul_l, <- Nat.pow_add_r in tail.
  eapply Nat.le_trans; [apply Nat.pow_le_mono_r | exact tail]; lia.
Qed.

Section Distance.
  Variables (x y : R) (p q a b : Z) (K : nat).
  Hypotheses (small : 0 < x <= 1) (top : x * IZR q = IZR p) (grid : y * IZR b = IZR a).
  Hypotheses (short : 1 <= IZR q <= INR K) (coarse : 4 <= IZR b <= INR K / 4).

  Lemma distance_from n :
    (2 * (K * K) < n <= 2 * (K * K) + 2)%nat -> pade x y n <> 0 ->
    2 <= INR K * (INR K ^ 4) ^ n * Rabs (exp x - y).
  Proof.
    intros [many few] nonzero.
    destruct (pade_whole x y p q a b n top grid) as [k whole].
    pose proof (pow_lt (IZR q) n ltac:(lra)) as sign.
    assert (0 < IZR b * IZR q ^ n <= INR K / 4 * INR K ^ n) as scale.
    { split; [nra | apply Rmult_le_compat; try apply pow_incr; lra]. }
    set (unit := IZR b * IZR q ^ n) in *.
    assert (1 <= unit * Rabs (pade x y n)) as at_y.
    { rewrite <- (Rabs_pos_eq unit), <- Rabs_mult, whole, <- abs_IZR by lra.
      apply IZR_le.
      enough (k <> 0%Z) by lia. intros ->.
      apply nonzero, (Rmult_eq_reg_l unit); lra. }
    apply factorial_beats_power, le_INR in many; [| apply INR_le; cbn; lra].
    rewrite pow_INR in many. cbn [pow] in many.
    apply le_INR in few.
    rewrite plus_INR, !mult_INR in few. cbn [INR] in few.
    pose proof (pade_small x n ltac:(lra)) as tiny.
    pose proof (pade_nonnegative n x ltac:(lra)).
    assert (Rabs (pade x y n) <= pade x (exp x) n + (INR K ^ 3) ^ n * Rabs (exp x - y)) as near.
    { pose proof (pade_varies x (exp x) y (INR K ^ 3) n ltac:(lra) ltac:(nra)) as varies.
      unfold Rabs at 1. unfold Rabs at 1 in varies. destruct (Rcase_abs _), (Rcase_abs _); lra. }
    assert (0 <= (INR K ^ 3) ^ n * Rabs (exp x - y)).
    { apply Rmult_le_pos; [apply pow_le, pow_le, pos_INR | apply Rabs_pos]. }
    change (INR K ^ 4) with (INR K * INR K ^ 3).
    rewrite Rpow_mult_distr.
    assert (unit * pade x (exp x) n <= 1 / 2) by nra. nra.
  Qed.

  Lemma exp_keeps_distance N :
    (2 * (K ^ 4 * K ^ 4) < N)%nat -> 2 <= INR (fact N) * Rabs (exp x - y).
  Proof.
    intros many. assert (2 <= K)%nat as wide by (apply INR_le; cbn; lra).
    assert (exists n, (2 * (K * K) < n <= 2 * (K * K) + 2)%nat /\ pade x y n <> 0)
      as (n & between & nonzero).
    { destruct (Req_dec (pade x y (S (2 * (K * K)))) 0) as [zero | nonzero].
      - apply pade_not_twice_zero in zero; [| apply small].
        eexists.
        split; [| exact zero]. lia.
      - eexists.
        split; [| exact nonzero]. lia. }
    eapply Rle_trans; [apply (distance_from n between nonzero) |].
    apply Rmult_le_compat_r; [apply Rabs_pos |].
    rewrite <- !pow_INR, <- mult_INR.
    apply le_INR.
    assert (K * K < K ^ 4)%nat as grows by (cbn; nia).
    eapply Nat.le_trans; [| apply (factorial_beats_power (K ^ 4)); lia].
    apply Nat.mul_le_mono; [nia | apply Nat.pow_le_mono_r; nia].
  Qed.
End Distance.
