(** A weighted sum of coins falls short of a target by no more than a Poisson variable of the same
    mean does. That gives the best constant in Fact B.2. *)

From Coq Require Import Ranalysis1.
From Rocover Require Export Claims.Coins Proofs.Means Proofs.Series.
Open Scope R_scope.

(** E (t - N)+ for a Poisson N of mean [mu], when t <= n + 1; [gaps] is that times e^mu. *)
Definition gaps (n : nat) (t mu : R) : R :=
  sum (range (S n)) (fun k => Rmax 0 (t - INR k) * exp_term k mu).

Definition poisson_gap (n : nat) (t mu : R) : R := exp (- mu) * gaps n t mu.

Lemma gaps_S n t mu : gaps (S n) t mu = gaps n t mu + Rmax 0 (t - INR (S n)) * exp_term (S n) mu.
Proof. apply sum_range_last. Qed.

Lemma gaps_0 t mu : gaps 0 t mu = Rmax 0 t.
Proof. unfold gaps. cbn [range seq sum INR]. rewrite exp_term_0, Rminus_0_r. ring. Qed.

Lemma gaps_slope n t mu :
  derivable_pt_lim (gaps n t) mu (gaps n (t - 1) mu - Rmax 0 (t - 1 - INR n) * exp_term n mu).
Proof.
  induction n as [| n IH].
  - apply (derivable_pt_lim_ext (fun _ => Rmax 0 t)); [intros; now rewrite gaps_0 |].
    differentiate.
    rewrite gaps_0, exp_term_0, Rminus_0_r. ring.
  - eapply derivable_pt_lim_ext; [intros z; symmetry; apply gaps_S |].
    eapply slope_is.
    + apply (derivable_pt_lim_plus _ _); [exact IH |].
      apply (derivable_pt_lim_scal (exp_term (S n))), exp_term_slope.
    + rewrite gaps_S, S_INR.
      replace (t - (INR n + 1)) with (t - 1 - INR n) by ring. ring.
Qed.

Lemma gaps_at_mean n C : INR n <= C -> gaps n C C = C * exp_term n C.
Proof.
  induction n as [| n IH]; intros large.
  - rewrite gaps_0, exp_term_0, Rmax_right by exact large. ring.
  - rewrite gaps_S, IH, Rmax_right, exp_term_S by (rewrite S_INR in *; lra).
    field. auto using not_0_INR.
Qed.

Section Gap.
  Variable n : nat.
  Notation gap := (poisson_gap n).

  Lemma gap_at_0 t : gap t 0 = Rmax 0 t.
  Proof.
    unfold poisson_gap. rewrite Ropp_0, exp_0.
    induction n as [| k IH]; [rewrite gaps_0 | rewrite gaps_S, exp_term_S]; lra.
  Qed.

  Lemma gap_slope t mu : t <= INR n + 1 -> derivable_pt_lim (gap t) mu (gap (t - 1) mu - gap t mu).
  Proof.
    intros small. eapply slope_is.
    - apply (derivable_pt_lim_mult (fun z => exp (- z))); [| apply gaps_slope].
      apply (derivable_pt_lim_comp Ropp exp); [| apply derivable_pt_lim_exp].
      apply (derivable_pt_lim_opp id), derivable_pt_lim_id.
    - rewrite Rmax_left by lra. unfold poisson_gap. ring.
  Qed.

  (** The gap is convex and rising in the target. *)
  Lemma gap_chord share t lower upper mu :
    0 <= mu -> 0 <= share <= 1 -> t <= share * lower + (1 - share) * upper ->
    gap t mu <= share * gap lower mu + (1 - share) * gap upper mu.
  Proof.
    intros sign between under. unfold poisson_gap. pose proof (exp_pos (- mu)).
    enough (gaps n t mu <= share * gaps n lower mu + (1 - share) * gaps n upper mu) by nra.
    unfold gaps. rewrite <- !sum_scale, <- sum_plus.
    apply sum_le. intros k _.
    rewrite <- !Rmult_assoc, <- Rmult_plus_distr_r.
    apply Rmult_le_compat_r.
    - apply div_nonnegative; [apply pow_le, sign | apply pos_INR].
    - apply Rmax_lub.
      + pose proof (Rmax_l 0 (lower - INR k)).
        pose proof (Rmax_l 0 (upper - INR k)). nra.
      + pose proof (Rmax_r 0 (lower - INR k)).
        pose proof (Rmax_r 0 (upper - INR k)). nra.
  Qed.

  (** It is convex in the mean. *)
  Lemma gap_tangent t mu nu :
    t <= INR n + 1 -> 0 <= mu -> 0 <= nu ->
    gap t mu + (gap (t - 1) mu - gap t mu) * (nu - mu) <= gap t nu.
  Proof.
    intros small sign_mu sign_nu. set (slope := fun z => gap (t - 1) z - gap t z).
    assert (forall a b, 0 <= a -> a <= b -> slope a <= slope b) as rising.
    { intros a b sign. apply (rises slope (fun z => gap (t - 1 - 1) z - gap (t - 1) z - slope z)).
      - intros z. apply (derivable_pt_lim_minus _ _); apply gap_slope; lra.
      - intros z between.
        pose proof (gap_chord (1 / 2) (t - 1) (t - 1 - 1) t z). unfold slope. lra. }
    apply (above_tangent (gap t) slope); [intros; apply gap_slope, small | ..];
      intros; apply rising; lra.
  Qed.

  (** A Bernoulli coin of weight at most 1 helps at least as much as a Poisson one. *)
  Lemma gap_bernoulli t w q mu :
    t <= INR n + 1 -> 0 <= w <= 1 -> 0 <= q -> 0 <= mu ->
    (1 - q) * gap t mu + q * gap (t - w) mu <= gap t (mu + w * q).
  Proof.
    intros small light chance sign. eapply Rle_trans; [| apply (gap_tangent t mu); nra].
    assert (gap (t - w) mu <= w * gap (t - 1) mu + (1 - w) * gap t mu) by (apply gap_chord; lra).
    nra.
  Qed.

  Lemma gap_copies t w k : forall mu,
    t <= INR n + 1 -> 0 <= w <= 1 -> 0 <= mu -> gap (t - w * INR k) mu <= gap t (mu + w * INR k).
  Proof.
    induction k as [| k IH]; intros mu small light sign; [right; f_equal; cbn; ring |].
    rewrite S_INR.
    replace (t - w * (INR k + 1)) with (t - w * INR k - w) by ring.
    replace (mu + w * (INR k + 1)) with (mu + w * 1 + w * INR k) by ring.
    eapply Rle_trans; [| apply IH; lra].
    pose proof (pos_INR k).
    eapply Rle_trans; [| apply gap_bernoulli; nra]. lra.
  Qed.

  Lemma gap_coin t w (q : Qc) mu :
    t <= INR n + 1 -> 0 <= w <= 1 -> 0 <= q -> 0 <= mu ->
    mean (coin q) (fun k => gap (t - w * INR k) mu) <= gap t (mu + w * q).
  Proof.
    intros small light rate%floor_spec sign. rewrite mean_coin, S_INR.
    pose proof (pos_INR (floor q)).
    set (sure := INR (floor q)) in *.
    replace (t - w * (sure + 1)) with (t - w * sure - w) by ring.
    replace (mu + w * q) with (mu + w * (q - sure) + w * sure) by ring.
    eapply Rle_trans; [apply gap_bernoulli | apply gap_copies]; nra.
  Qed.

  Lemma gap_outcomes rates : forall m w t,
    nonnegative rates -> (forall j, (j < m)%nat -> 0 <= w j <= 1) -> t <= INR n + 1 ->
    mean (outcomes rates) (fun drawn => Rmax 0 (t - weighted_draws m w drawn))
    <= gap t (sum (range m) (fun j => w j * rates.[j])).
  Proof.
    unfold weighted_draws. induction rates as [| q rates IH]; intros m w t signs light small.
    { cbn [outcomes]. rewrite mean_certain, !sum_zero, gap_at_0, Rminus_0_r; [lra | ..].
      - intros j _. rewrite entry_nil, real_0. ring.
      - intros [| j] _; cbn; ring. }
    destruct m as [| m].
    { cbn [range seq sum]. rewrite mean_const, gap_at_0, Rminus_0_r by apply proper_outcomes, signs.
      lra. }
    apply nonnegative_cons in signs as [sign signs].
    assert (0 <= w O <= 1) as first by (apply light; lia).
    assert (forall j, (j < m)%nat -> 0 <= w (S j) <= 1) as others by (intros; apply light; lia).
    rewrite mean_outcomes_cons, sum_range_S, Rplus_comm.
    eapply Rle_trans; [| apply gap_coin; try assumption].
    - apply mean_le; [apply proper_coin, sign |]. intros k _.
      pose proof (pos_INR k).
      eapply Rle_trans; [right | apply (IH m (fun j => w (S j))); (assumption || nra)].
      apply mean_ext. intros drawn _.
      rewrite sum_range_S. cbn [nth]. f_equal. ring.
    - apply sum_nonnegative. intros j inside%in_range.
      apply Rmult_le_pos; [apply others | apply signs].
      exact inside.
  Qed.

  (** E min(N, C) is concave and rising in the mean, so its share is least at the mean C. *)
  Lemma poisson_keeps C mu :
    INR n <= C <= INR n + 1 -> 0 <= mu -> poisson_share C n * Rmin mu C <= C - gap C mu.
  Proof.
    intros [large small] sign.
    pose proof (pos_INR n).
    assert (gap C C = C - poisson_share C n * C) as at_C.
    { unfold poisson_gap, poisson_share.
      rewrite gaps_at_mean by exact large. unfold exp_term. ring. }
    pose proof (gap_tangent C mu C small sign ltac:(lra)) as to_C.
    unfold Rmin. destruct (Rle_dec mu C) as [[short | ->] | full]; [| lra |].
    - pose proof (gap_tangent C mu 0 small sign ltac:(lra)) as to_0.
      rewrite gap_at_0, Rmax_right in to_0 by lra.
      apply (Rmult_le_compat_l mu) in to_C; [| lra].
      apply (Rmult_le_compat_l (C - mu)) in to_0; [| lra].
      rewrite at_C in to_C.
      apply (Rmult_le_reg_l C); lra.
    - assert (gap (C - 1) mu <= 0 * gap C mu + (1 - 0) * gap C mu) by (apply gap_chord; lra). nra.
  Qed.
End Gap.

Lemma mean_weighted_draws m w rates :
  nonnegative rates ->
  mean (outcomes rates) (weighted_draws m w) = sum (range m) (fun j => w j * rates.[j]).
Proof.
  intros signs. unfold weighted_draws. rewrite mean_sum.
  apply sum_ext. intros j _.
  rewrite mean_scale, mean_drawn by exact signs. reflexivity.
Qed.

Lemma bernoulli_sum_sharp_poisson m w rates C n :
  nonnegative rates -> (forall j, (j < m)%nat -> 0 <= w j <= 1) -> INR n <= C <= INR n + 1 ->
  poisson_share C n * Rmin (mean (outcomes rates) (weighted_draws m w)) C
  <= mean (outcomes rates) (fun drawn => Rmin (weighted_draws m w drawn) C).
Proof.
  intros signs light between. rewrite mean_weighted_draws by exact signs.
  eapply Rle_trans; [apply poisson_keeps; [exact between |] |].
  { apply sum_nonnegative. intros j inside%in_range%light.
    apply Rmult_le_pos; [lra | apply signs]. }
  rewrite (mean_ext _ _ (fun drawn => C - Rmax 0 (C - weighted_draws m w drawn))).
  - rewrite mean_minus, mean_const by apply proper_outcomes, signs.
    pose proof (gap_outcomes n rates m w C signs light (proj2 between)). lra.
  - intros drawn _. unfold Rmin, Rmax. destruct (Rle_dec _ C), (Rle_dec 0 _); lra.
Qed.
