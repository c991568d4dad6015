(** Sampling achieves a share 1 - exp(-1/K) of a capped linear function (Lemma 3.3 and A1). *)

From Rocover Require Export Proofs.Means Proofs.Exponential.
Open Scope R_scope.

Section Shortfall.
  Variable lambda : R.
  Hypothesis lambda_sign : 0 <= lambda.

  (** One copy of weight [w] leaves at most the share 1 - lambda w of what is missing. *)
  Lemma shortfall_copy t w :
    0 <= lambda * w <= 1 -> 0 <= w -> lambda * t <= 1 ->
    Rmax 0 (t - w) <= Rmax 0 t * (1 - lambda * w).
  Proof.
    intros light sign small. apply Rmax_lub; [pose proof (Rmax_l 0 t); nra |].
    unfold Rmax. destruct (Rle_dec 0 t); nra.
  Qed.

  Lemma target_stays_small t w k : 0 <= w -> lambda * t <= 1 -> lambda * (t - w * INR k) <= 1.
  Proof. intros sign small. pose proof (Rmult_le_pos _ _ sign (pos_INR k)). nra. Qed.

  Lemma shortfall_copies t w k :
    0 <= lambda * w <= 1 -> 0 <= w -> lambda * t <= 1 ->
    Rmax 0 (t - w * INR k) <= Rmax 0 t * exp (- lambda * (w * INR k)).
  Proof.
    intros light sign small. induction k as [| k IH].
    - cbn [INR]. rewrite !Rmult_0_r, exp_0, Rminus_0_r. lra.
    - rewrite S_INR. replace (t - w * (INR k + 1)) with (t - w * INR k - w) by ring.
      replace (- lambda * (w * (INR k + 1))) with (- lambda * (w * INR k) + - lambda * w) by ring.
      eapply Rle_trans; [apply shortfall_copy; auto using target_stays_small |].
      rewrite exp_plus, <- Rmult_assoc. pose proof (exp_ineq1_le (- lambda * w)).
      apply Rmult_le_compat; [apply Rmax_l | lra | exact IH | lra].
  Qed.

  Lemma shortfall_coin t w (q : Qc) :
    0 <= q -> 0 <= w -> lambda * w <= 1 -> lambda * t <= 1 ->
    mean (coin q) (fun k => Rmax 0 (t - w * INR k)) <= Rmax 0 t * exp (- lambda * (w * q)).
  Proof.
    intros rate%floor_spec sign light small.
    assert (0 <= lambda * w <= 1) as share by nra.
    rewrite mean_coin, S_INR. set (bias := q - INR (floor q)).
    set (left := t - w * INR (floor q)).
    replace (t - w * (INR (floor q) + 1)) with (left - w) by (unfold left; ring).
    assert (0 <= bias <= 1) as chance by (unfold bias; lra).
    apply Rle_trans with (Rmax 0 left * (1 + - lambda * (w * bias))).
    - pose proof (shortfall_copy left w share sign (target_stays_small _ _ _ sign small)). nra.
    - replace (- lambda * (w * q)) with (- lambda * (w * INR (floor q)) + - lambda * (w * bias))
        by (unfold bias; ring).
      rewrite exp_plus, <- (Rmult_assoc (Rmax 0 t)).
      apply Rmult_le_compat; [apply Rmax_l | nra | apply shortfall_copies; auto |].
      apply exp_ineq1_le.
  Qed.

  (** E (t - <w,d>)+ <= t+ exp(-lambda <w,q>), by induction on the resources. *)
  Lemma shortfall_outcomes m : forall (w : nat -> R) rates t,
    nonnegative rates -> (forall i, (i < m)%nat -> 0 <= w i /\ lambda * w i <= 1) ->
    lambda * t <= 1 ->
    mean (outcomes rates) (fun d => Rmax 0 (t - sum (range m) (fun i => w i * INR (nth i d O))))
    <= Rmax 0 t * exp (- lambda * sum (range m) (fun i => w i * rates.[i])).
  Proof.
    induction m as [| m IH]; intros w rates t signs light small.
    { cbn [range seq sum]. rewrite mean_const by apply proper_outcomes, signs.
      rewrite Rmult_0_r, exp_0, Rminus_0_r. lra. }
    destruct rates as [| q rates].
    { cbn [outcomes]. rewrite mean_certain, !sum_zero.
      - rewrite Rmult_0_r, exp_0, Rminus_0_r. lra.
      - intros i _. rewrite entry_nil, real_0. ring.
      - intros [| i] _; cbn; ring. }
    apply nonnegative_cons in signs as [sign signs].
    destruct (light O) as [first_sign first_light]; [lia |].
    rewrite mean_outcomes_cons, sum_range_S, Rmult_plus_distr_l, exp_plus.
    set (later := exp (- lambda * sum (range m) _)).
    apply Rle_trans with (mean (coin q) (fun k => later * Rmax 0 (t - w O * INR k))).
    - apply mean_le; [apply proper_coin, sign | intros k _]. rewrite Rmult_comm.
      eapply Rle_trans; [right | apply (IH (fun i => w (S i)) rates)].
      + apply mean_ext. intros d _. rewrite sum_range_S. cbn [nth]. f_equal. ring.
      + exact signs.
      + intros i inside. apply light. lia.
      + apply target_stays_small; assumption.
    - rewrite mean_scale, <- Rmult_assoc, Rmult_comm.
      apply Rmult_le_compat_r; [apply Rlt_le, exp_pos | apply shortfall_coin; assumption].
  Qed.
End Shortfall.

(** By concavity, B (1 - exp(-x / KB)) >= (1 - exp(-1/K)) min(B, x). *)
Lemma saturation_above_chord K B x :
  0 < K -> 0 < B -> 0 <= x -> (1 - exp (-1 / K)) * Rmin B x <= B - B * exp (- / (K * B) * x).
Proof.
  intros coarseness limit sign.
  replace (- / (K * B) * x) with (x / B * (-1 / K)) by (field; lra).
  unfold Rmin. destruct (Rle_dec B x) as [full | short].
  - assert (1 <= x / B) by (apply le_div; lra). pose proof (Rinv_0_lt_compat K coarseness).
    pose proof (exp_le (x / B * (-1 / K)) (-1 / K) ltac:(nra)). nra.
  - assert (0 <= x / B <= 1) as share by (split; [apply div_nonnegative | apply div_le]; lra).
    pose proof (exp_convex _ (-1 / K) share) as chord.
    apply (Rmult_le_compat_l B) in chord; [| lra].
    replace (B * (1 + x / B * (exp (-1 / K) - 1))) with (B - x + x * exp (-1 / K)) in chord
      by (field; lra).
    lra.
Qed.

(** E min(B, <w,d>) >= (1 - exp(-1/K)) min(B, <w,q>), if no weight exceeds K B. *)
Lemma capped_draws m (w : nat -> R) rates K B :
  1 <= K -> 0 < B -> nonnegative rates -> (forall i, In i (range m) -> 0 <= w i <= K * B) ->
  (1 - exp (-1 / K)) * Rmin B (sum (range m) (fun i => w i * rates.[i]))
  <= mean (outcomes rates) (fun d => Rmin B (sum (range m) (fun i => w i * INR (nth i d O)))).
Proof.
  intros coarseness limit signs light. assert (0 < K * B) as scale by nra.
  eapply Rle_trans.
  { apply saturation_above_chord; [lra | exact limit |]. apply sum_nonnegative.
    intros i member. apply Rmult_le_pos; [apply light, member | apply signs]. }
  rewrite (mean_ext _ _ (fun d => B - Rmax 0 (B - sum (range m) (fun i => w i * INR (nth i d O))))).
  2: { intros d _. unfold Rmin, Rmax. destruct (Rle_dec B _), (Rle_dec 0 _); lra. }
  rewrite mean_minus, mean_const by apply proper_outcomes, signs.
  apply Rplus_le_compat_l, Ropp_le_contravar.
  eapply Rle_trans; [apply (shortfall_outcomes (/ (K * B))) | rewrite Rmax_right; lra].
  - apply Rlt_le, Rinv_0_lt_compat, scale.
  - exact signs.
  - intros i bounds%in_range%light. split; [lra |]. rewrite Rmult_comm. apply div_le; lra.
  - rewrite Rmult_comm. apply div_le; nra.
Qed.

(** A rate of at most 1 draws at most one copy. *)
Lemma coin_at_most_one (q : Qc) k : 0 <= q <= 1 -> possible (coin q) k -> (k <= 1)%nat.
Proof.
  intros [bounds%floor_spec small]. unfold coin.
  destruct (equal_spec (q - of_nat (floor q)) 0) as [_ | biased].
  - intros ->%possible_certain. apply INR_le. cbn [INR]. lra.
  - assert (floor q < 1)%nat by (apply INR_lt; to_reals; cbn [INR]; lra).
    intros [<- | [<- | []]]; cbn [snd]; lia.
Qed.

Lemma draws_at_most_one rates : forall d i,
  0 <= rates.[i] <= 1 -> possible (outcomes rates) d -> (nth i d O <= 1)%nat.
Proof.
  induction rates as [| q rates IH]; intros d i chance; cbn [outcomes].
  - intros ->%possible_certain. destruct i; cbn; lia.
  - intros (k & first & (ks & others & ->%possible_certain)%possible_bind)%possible_bind.
    destruct i as [| i]; [apply (coin_at_most_one q) | apply (IH ks i)]; assumption.
Qed.
