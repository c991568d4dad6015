(** How the bounds compare: the direct ones are below the paper's. *)

From Rocover Require Export Proofs.Credit Proofs.Instances.
Open Scope R_scope.

Lemma log_dimension_sign m : 1 <= log_dimension m.
Proof. apply Rmax_l. Qed.

Section Steps.
  Variables (eta gamma sharp : R) (n m : nat).
  Hypothesis step : 0 < eta < 1.
  Hypothesis gammas : 0 < gamma <= sharp.
  Let v := (exp eta - 1) / ln (1 + eta).
  Let L := log_dimension m.

  (** What stands in F where W stands in the sharp bound. *)
  Definition loose_W : R := (log_elements n / gamma + L / eta) / (1 - eta).

  Lemma step_ratios : 0 <= v <= / (1 - eta) /\ / ln (1 + eta) <= / eta + 1.
  Proof.
    destruct (step_constants eta) as (a_range & b_range & share & parabola); [lra |].
    repeat split.
    - apply div_nonnegative; lra.
    - apply div_le; [lra |].
      rewrite Rmult_comm.
      apply le_div; lra.
    - rewrite <- (Rmult_1_l (/ ln _)).
      apply div_le; [lra |].
      replace ((/ eta + 1) * _) with ((1 + eta) * ln (1 + eta) / eta) by (field; lra).
      apply le_div; nra.
  Qed.

  Lemma W_split : W sharp eta n m = L * / ln (1 + eta) + v * (log_elements n / sharp).
  Proof. unfold W, v, L. lra. Qed.

  Lemma W_below_loose :
    W sharp eta n m <= loose_W /\ W sharp eta n m + v <= loose_W + 1 /\ 1 <= loose_W.
  Proof.
    destruct step_ratios as (ratio & inverse).
    pose proof (log_dimension_sign m : 1 <= L) as logs.
    pose proof (log_elements_sign n) as count.
    assert (0 <= log_elements n / sharp <= log_elements n / gamma) as covering.
    { split; [apply div_nonnegative | apply Rmult_le_compat_l, Rinv_le_contravar]; lra. }
    assert (1 <= / (1 - eta) /\ 1 <= / eta) as large
      by (rewrite <- Rinv_1 at 1 3; split; apply Rinv_le_contravar; lra).
    replace loose_W with (L * / eta + L * / (1 - eta) + / (1 - eta) * (log_elements n / gamma))
      by (unfold loose_W; field; lra).
    rewrite W_split.
    repeat split; nra.
  Qed.

  Lemma guarantee_loose alpha beta delta est opt :
    guarantee alpha beta gamma delta eta n m est opt
    = (alpha + 1) * est + opt * (beta * loose_W + delta).
  Proof. unfold guarantee, loose_W, L. lra. Qed.
End Steps.

Lemma delta_sign I : 0 <= delta I.
Proof.
  unfold delta. destruct (is_facility_location I); [| lra].
  apply Rmult_le_pos; [lra |].
  apply sum_nonnegative. intros k (large & _)%in_seq.
  apply Rlt_le, Rinv_0_lt_compat, lt_0_INR. lia.
Qed.

(** H_n - 1 >= (n - 1) / n. *)
Lemma delta_large I :
  is_facility_location I = true -> (1 <= size I)%nat -> 8 * (1 - / INR (size I)) <= delta I.
Proof.
  intros facilities some. unfold delta. rewrite facilities.
  apply Rmult_le_compat_l; [lra |].
  apply Rle_trans with (sum (seq 2 (size I - 1)) (fun _ => / INR (size I))).
  - rewrite sum_const, seq_length, minus_INR by exact some. right. cbn [INR]. field.
    apply not_0_INR. lia.
  - apply sum_le. intros k range%in_seq.
    apply Rinv_le_contravar; [apply lt_0_INR | apply le_INR]; lia.
Qed.

Lemma beta_enough I : 0 < 2 * (alpha I + 1) * sigma I <= beta I /\ 0 < sigma I.
Proof. destruct I; cbn; lra. Qed.

Lemma sharp_below_ratio_bound I eta est opt :
  0 < eta < 1 -> 0 <= opt -> sharp_ratio_bound I eta est opt <= ratio_bound I eta est opt.
Proof.
  intros step sign. apply Rmult_le_compat_l; [apply pos_INR |].
  rewrite guarantee_loose.
  destruct (W_below_loose eta _ _ (size I) (resource_count I) step (proj1 (gamma_bounds I)))
    as [looser _].
  pose proof (beta_enough I).
  apply Rplus_le_compat_l, Rmult_le_compat_l; nra.
Qed.

Lemma direct_below_doubling_bound I eta opt :
  0 < eta < 1 -> 0 <= opt -> direct_doubling_bound I eta 0 opt <= doubling_bound I eta opt.
Proof.
  intros step sign. unfold direct_doubling_bound, doubling_bound.
  rewrite guarantee_loose, Rmax_right by lra.
  destruct (W_below_loose eta _ _ (size I) (resource_count I) step (proj1 (gamma_bounds I)))
    as (_ & looser & large).
  pose proof (Rmult_le_pos _ _ sign (delta_sign I)) as spare.
  apply (Rmult_le_compat_l opt _ _ sign) in looser, large.
  revert spare looser large.
  generalize (delta I) (W (sharp_gamma I) eta (size I) (resource_count I))
    (loose_W eta (gamma I) (size I) (resource_count I)).
  destruct I; cbn; intros; lra.
Qed.

(** At eta = 1/2, with 1 / gamma <= [k]. *)
Lemma W_at_half sharp k n m :
  0 < sharp -> 1 <= k * sharp -> 2 <= k ->
  W sharp (/ 2) n m + (exp (/ 2) - 1) / ln (1 + / 2) <= 2 * k * (1 + ln (INR m) + ln (INR n)) + 5.
Proof.
  intros positive inverse large. rewrite W_split.
  destruct (step_ratios (/ 2)) as (ratio & first); [lra |].
  pose proof (log_elements_sign n) as rows.
  pose proof (log_elements_sign m) as columns.
  assert (0 <= log_elements n / sharp <= k * log_elements n) as covering.
  { split; [apply div_nonnegative | apply div_le]; nra. }
  assert (1 <= log_dimension m <= log_elements m) as learning.
  { split; [apply Rmax_l | apply Rmax_lub; unfold log_elements in *; lra]. }
  replace (/ (1 - / 2)) with 2 in ratio by field.
  replace (/ / 2) with 2 in first by field.
  unfold log_elements in *. nra.
Qed.

Lemma sharp_gamma_large I : 1 <= match I with cip _ _ => 3 | _ => 2 end * sharp_gamma I.
Proof.
  assert (forall x, 0 <= x -> exp (- x) * (1 + x) <= 1) as decay.
  { intros x sign. rewrite <- exp_0 at 2.
    replace 0 with (- x + x) by ring.
    rewrite exp_plus.
    apply Rmult_le_compat_l; [apply Rlt_le, exp_pos | apply exp_ineq1_le]. }
  pose proof (decay 1 Rle_0_1) as whole.
  pose proof (decay (1 / 2) ltac:(lra)) as halved.
  replace (- (1)) with (-1) in whole by lra.
  replace (- (1 / 2)) with (-1 / 2) in halved by lra.
  destruct I; cbn; lra.
Qed.

Lemma direct_below_log I opt :
  0 <= opt ->
  direct_doubling_bound I (/ 2) 0 opt
  <= log_constant I * (1 + ln (INR (resource_count I)) + ln (INR (size I))) * opt.
Proof.
  intros sign. unfold direct_doubling_bound. rewrite Rmax_right by lra.
  pose proof (gamma_bounds I).
  pose proof (W_at_half (sharp_gamma I) _ (size I) (resource_count I) ltac:(lra)
    (sharp_gamma_large I)
                ltac:(destruct I; lra)) as steps.
  assert (1 <= 1 + ln (INR (resource_count I)) + ln (INR (size I))) as logs.
  { pose proof (log_elements_sign (size I)).
    pose proof (log_elements_sign (resource_count I)).
    unfold log_elements in *. lra. }
  apply (Rmult_le_compat_l opt _ _ sign) in steps, logs.
  revert steps logs.
  generalize (W (sharp_gamma I) (/ 2) (size I) (resource_count I))
    (1 + ln (INR (resource_count I)) + ln (INR (size I))).
  destruct I; cbn; intros; lra.
Qed.
