(** The credit of a potential: Phi / Est up to Est, and 1 + ln (Phi / Est) beyond. It is concave,
    starts at no more than 1 + ln n, and pays for the real gains. *)

From Rocover Require Export Proofs.Potential.
Open Scope R_scope.

(** A relative drop is at most the drop of the logarithm. *)
Lemma relative_drop x y : 0 < x -> 0 < y -> 1 - y / x <= ln x - ln y.
Proof.
  intros old new. pose proof (ln_below_tangent (y / x) (Rdiv_lt_0_compat y x new old)) as bound.
  rewrite ln_quotient in bound; lra.
Qed.

Lemma log_elements_sign n : 1 <= log_elements n.
Proof.
  unfold log_elements. destruct n as [| n].
  - cbn [INR]. rewrite ln_0. lra.
  - pose proof (ln_le 1 (INR (S n)) Rlt_0_1 (le_INR 1 (S n) ltac:(lia))) as bound.
    rewrite ln_1 in bound. lra.
Qed.

Definition credit (est phi : R) : R := if Rle_dec phi est then phi / est else 1 + ln (phi / est).

Section Credit.
  Variables (est phi : R) (n : nat).
  Hypothesis est_sign : 0 <= est.
  Hypothesis phi_range : 0 <= phi <= INR n * est.

  Lemma est_positive : est < phi -> 0 < est.
  Proof. destruct est_sign as [positive | zero]; [auto | rewrite <- zero in *; lra]. Qed.

  Lemma ratio_small : phi <= est -> 0 <= phi / est <= 1.
  Proof.
    intros small. split; [apply div_nonnegative; lra |].
    destruct (Req_dec phi 0) as [-> | nonzero]; [| apply div_le]; lra.
  Qed.

  Lemma log_ratio_large : est < phi -> 0 <= ln (phi / est) <= ln (INR n).
  Proof.
    intros large. pose proof (est_positive large) as positive.
    assert (1 <= phi / est) as ratio by (apply le_div; lra).
    split; [rewrite <- ln_1 |]; apply ln_le; try lra.
    apply div_le; lra.
  Qed.

  (** 0 <= credit <= 1 + ln+ (Phi / Est) <= 1 + ln n. *)
  Lemma credit_range :
    0 <= credit est phi <= 1 + ln (Rmax 1 (phi / est))
    /\ 1 + ln (Rmax 1 (phi / est)) <= log_elements n.
  Proof.
    unfold credit. destruct (Rle_dec phi est) as [small%ratio_small | large%Rnot_le_lt].
    - rewrite Rmax_left, ln_1 by lra.
      pose proof (log_elements_sign n). lra.
    - pose proof (est_positive large).
      rewrite Rmax_right by (apply le_div; lra).
      apply log_ratio_large in large. unfold log_elements. lra.
  Qed.

  (** The credit lies below its tangent. *)
  Lemma credit_tangent less :
    0 <= less <= phi -> credit est less <= credit est phi - (phi - less) / Rmax phi est.
  Proof.
    intros lower. unfold credit. destruct (Rle_dec phi est) as [small | large%Rnot_le_lt].
    { rewrite Rmax_right by exact small.
      destruct (Rle_dec less est); lra. }
    pose proof (est_positive large) as positive.
    rewrite Rmax_left, (ln_quotient phi) by lra.
    replace ((phi - less) / phi) with (1 - less / phi) by (field; lra).
    destruct (Rle_dec less est) as [small | still].
    - pose proof (relative_drop phi est ltac:(lra) positive) as drop.
      assert (less / est <= 1) as share by (apply div_le; lra).
      assert (est / phi <= 1) as fall by (apply div_le; lra).
      replace (less / phi) with (less / est * (est / phi)) by (field; lra). nra.
    - pose proof (relative_drop phi less ltac:(lra) ltac:(lra)).
      rewrite ln_quotient; lra.
  Qed.
End Credit.

Section Step.
  Variables (A : algorithm) (alpha : R).
  Hypothesis assumed : setting A alpha.

  Definition credit_of (U : list nat) (s : state) : R := credit (est s) (potential A U (owned s)).

  Lemma potential_range U s :
    sound A s -> NoDup U -> affordable A U s ->
    0 <= potential A U (owned s) <= INR (size A) * est s.
  Proof.
    intros good different cheap.
    assert (incl U (elements A)) as inside by (intros e member; apply cheap, member).
    split; [apply (potential_sign A alpha); assumption |].
    rewrite real_potential, <- (seq_length (size A) 0), <- sum_const.
    apply Rle_trans with (sum U (fun _ => est s));
      [apply sum_le; intros e member; apply cheap, member |].
    apply sum_incl; [exact different | exact inside | intros; apply good].
  Qed.

  Lemma credit_of_range U s :
    sound A s -> NoDup U -> affordable A U s -> 0 <= credit_of U s <= log_elements (size A).
  Proof.
    intros good different cheap. unfold credit_of.
    pose proof (credit_range _ _ _ (sound_est A s good) (potential_range U s good different cheap)).
    lra.
  Qed.

  Lemma settle_affordable U s e drawn :
    sound A s -> affordable A U s -> affordable A U (after (settle A s e drawn)).
  Proof.
    intros good cheap f member. destruct (cheap f member) as [element bound].
    split; [exact element |].
    eapply Rle_trans; [| exact bound].
    apply (kappa_falls _ _ (is_covering _ _ assumed)); [exact element | apply settle_grows, good].
  Qed.

  Variables (U : list nat) (s : state).
  Hypothesis faces : facing A U s.
  Let phi := real (potential A U (owned s)).
  Let next_credit := mean (step_among A U s) (fun t => credit_of (without (element t) U) (after t)).

  Lemma credit_falls :
    next_credit <= credit_of U s
    - (phi - mean (step_among A U s) (remaining A U)) / Rmax phi (est s).
  Proof.
    pose proof (proper_among A alpha assumed U s faces) as law.
    rewrite <- (mean_const _ phi law) at 1.
    rewrite <- (mean_const _ (credit_of U s) law), <- mean_minus, <- mean_div, <- mean_minus.
    apply mean_le; [exact law |]. intros t (e & drawn & member & ->)%possible_among.
    apply (credit_tangent (est s) phi (size A));
      [apply faces | apply potential_range; apply faces |].
    pose proof (remaining_range A alpha assumed U s faces e drawn member) as range.
    pose proof (kappa_range A alpha assumed s e (facing_one A U s faces e member))
      as (_ & sign & _).
    fold phi in range. lra.
  Qed.

  (** Before tau the credit falls by the real gain. *)
  Lemma real_gain_sum_step : est s < phi -> next_credit <= credit_of U s - real_gain A U s.
  Proof.
    intros large. eapply Rle_trans; [apply credit_falls |].
    rewrite Rmax_left by lra.
    apply Rplus_le_compat_l, Ropp_le_contravar, le_div.
    - pose proof (sound_est A s (facing_sound A U s faces)). lra.
    - rewrite Rmult_comm.
      apply (potential_drop_among A alpha); assumption.
  Qed.

  (** From tau on, serving the element alone lowers it by the gain. *)
  Lemma credit_late p :
    small_gains A -> phi <= est s -> next_credit <= credit_of U s - mean_gain A U s p.
  Proof.
    intros small late. eapply Rle_trans; [apply credit_falls |].
    rewrite Rmax_right by lra.
    apply Rplus_le_compat_l, Ropp_le_contravar.
    apply Rle_trans with (mean (uniform U) (fun e => kappa A s e) / est s).
    - rewrite <- mean_div.
      apply mean_le; [apply (facing_uniform A U s faces) |].
      intros e member%uniform_member.
      apply (fed_gain_small A alpha);
        [assumption | assumption | apply faces | apply (facing_one A U); assumption].
    - pose proof (remaining_served A alpha assumed U s faces) as served. fold phi in served.
      pose proof (div_nonnegative 1 _ Rle_0_1 (sound_est A s (facing_sound A U s faces))). nra.
  Qed.

  Lemma credit_pays_gain gamma :
    sampling_gains A gamma -> small_gains A -> gamma <= 1 ->
    next_credit <= credit_of U s - gamma * mean_gain A U s (played A s).
  Proof.
    intros lowers small share. destruct (Rle_lt_dec phi (est s)) as [late | large].
    - pose proof (credit_late (played A s) small late).
      pose proof (mean_gain_sign A alpha assumed U s faces _
                    (played_nonnegative A alpha assumed s (facing_sound A U s faces))). nra.
    - pose proof (real_gain_sum_step large).
      pose proof (gain_vs_real_gain_sharp_among A alpha assumed U s faces gamma lowers). lra.
  Qed.
End Step.
