(** Lemma 3.4 and A4, from their form for one element. *)

From Rocover Require Export Proofs.Stopping.
Open Scope R_scope.

Section StaticGains.
  Variables (A : algorithm) (alpha : R) (given : Qc).
  Hypothesis assumed : setting A alpha.
  Hypothesis fixed : rule A = Fixed given.
  Let covers := is_covering A alpha assumed.
  Let faces := reachable_facing A alpha given assumed fixed.
  Let of_state := mean_next_state A alpha given assumed fixed.

  Variables (sigma : R) (p : vector) (service : nat -> Qc).
  Hypothesis enough_gains : optimum_gains A sigma.
  Hypothesis sigma_sign : 0 <= sigma.
  Hypothesis solves : lp_feasible A (elements A) p service.

  (** The LP's service costs on [U], but for a uniform element: the last one is served after tau. *)
  Let owed U := (1 - / INR (length U)) * sum U (fun e => service e).

  Lemma owed_sign U : incl U (elements A) -> 0 <= owed U.
  Proof.
    intros inside. unfold owed. destruct U as [| e U]; [cbn [sum]; lra |].
    apply Rmult_le_pos.
    - enough (/ INR (length (e :: U)) <= / 1) by lra.
      apply Rinv_le_contravar, (le_INR 1); cbn; [lra | lia].
    - apply (lp_services_sign A alpha covers _ p); eauto using lp_feasible_part.
  Qed.

  Lemma two_wait s : reachable A s -> early A s = true -> 1 < INR (length (waiting s)).
  Proof.
    intros reached large%early_spec.
    assert (Phi A s <= INR (length (waiting s)) * est s) as bound.
    { unfold Phi. rewrite real_potential, <- sum_const.
      apply sum_le. intros e member.
      apply (waiting_affordable A alpha given assumed fixed s reached), member. }
    pose proof (sound_est A s (reachable_sound A alpha assumed s reached)). nra.
  Qed.

  Lemma owed_falls s :
    reachable A s -> waiting s <> [] -> early A s = true ->
    mean (next A s) (fun t => owed (waiting (after t)))
    <= owed (waiting s) - mean (uniform (waiting s)) (fun e => service e).
  Proof.
    intros reached nonempty several%(two_wait s reached).
    pose proof (faces s reached nonempty) as here.
    set (k := INR (length (waiting s))) in *.
    set (all := sum (waiting s) (fun e => service e)).
    apply Rle_trans
      with (mean (uniform (waiting s)) (fun e => (1 - / (k - 1)) * (all - service e))).
    - rewrite (next_among A given fixed).
      apply (among_le_surely A alpha assumed _ _ here).
      intros e drawn member. unfold owed, all, k. cbn [settle after waiting].
      rewrite (sum_without e (waiting s)), (without_length e (waiting s)), S_INR
        by (apply here || exact member).
      replace (INR _ + 1 - 1) with (INR (length (without e (waiting s)))) by ring. lra.
    - rewrite mean_scale, mean_minus, mean_const, mean_uniform by auto using proper_uniform.
      unfold owed. fold k all. right. field. lra.
  Qed.

  Lemma static_gains_state s :
    reachable A s -> waiting s <> [] ->
    mean (uniform (waiting s)) (fun e => kappa A s e)
    <= sigma * (given * mean_gain A (waiting s) s p + mean (uniform (waiting s)) (fun e =>
    service e)).
  Proof.
    intros reached nonempty. pose proof (faces s reached nonempty) as here. unfold mean_gain.
    rewrite <- mean_scale, <- mean_plus, <- mean_scale, <- (est_fixed A given s fixed reached).
    apply mean_le; [apply proper_uniform, nonempty | intros e member%uniform_member].
    apply (static_gains_sharp_fed A alpha); eauto using facing_sound, facing_one.
    apply (lp_feasible_one A (elements A)); [apply here, member | exact solves].
  Qed.

  Lemma static_gains_sum :
    expected_sum A (before_tau A) (paid A)
    <= (alpha + 1) * sigma
    * (given * expected_sum A (before_tau A) (gain_t A p) + owed (elements A)).
  Proof.
    pose proof (alpha_nonnegative _ _ covers) as alpha_sign.
    set (c := (alpha + 1) * sigma).
    enough (expected_sum A (before_tau A) (fun t => paid A t - c * given * gain_t A p t)
            <= c * owed (waiting (start A))) as bound.
    { rewrite expected_sum_minus, expected_sum_scale in bound. cbn [start waiting] in bound. lra. }
    apply (reserve_pays A alpha given assumed fixed _ _ (fun s => c * owed (waiting s)));
      [| | apply at_start].
    - intros s [_ inside]%waiting_elements.
      apply Rmult_le_pos; [subst c; nra | apply owed_sign, inside].
    - intros s reached nonempty large. rewrite mean_minus, !mean_scale. unfold gain_t.
      rewrite (of_state s (fun now => mean_gain A (waiting now) now p)) by assumption.
      pose proof (step_cost_among A alpha assumed _ s (faces s reached nonempty)) as costs.
      rewrite <- (next_among A given fixed) in costs.
      pose proof (owed_falls s reached nonempty large) as served.
      pose proof (static_gains_state s reached nonempty) as gains.
      apply (Rmult_le_compat_l c) in served; [| subst c; nra].
      apply (Rmult_le_compat_l (alpha + 1)) in gains; subst c; lra.
  Qed.
End StaticGains.
