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
  Let owed U := sum U (fun e => service e).

  Lemma owed_falls s :
    reachable A s -> waiting s <> [] ->
    mean (next A s) (fun t => owed (waiting (after t)))
    <= owed (waiting s) - mean (uniform (waiting s)) (fun e => service e).
  Proof.
    intros reached nonempty. pose proof (faces s reached nonempty) as here.
    rewrite <- (mean_const (uniform (waiting s)) (owed (waiting s))) by auto using proper_uniform.
    rewrite <- mean_minus, (next_among A given fixed).
    apply (among_le_surely A alpha assumed _ _ here). intros e drawn member. unfold owed.
    rewrite (sum_without e (waiting s)) by (apply here || exact member).
    cbn [settle after waiting]. lra.
  Qed.

  Lemma static_gains_state s :
    reachable A s -> waiting s <> [] ->
    mean (uniform (waiting s)) (fun e => kappa A s e)
    <= sigma * (given * mean_gain A (waiting s) s p + mean (uniform (waiting s)) (fun e => service e)).
  Proof.
    intros reached nonempty. pose proof (faces s reached nonempty) as here. unfold mean_gain.
    rewrite <- mean_scale, <- mean_plus, <- mean_scale, <- (est_fixed A given s fixed reached).
    apply mean_le; [apply proper_uniform, nonempty | intros e member%uniform_member].
    apply (static_gains_sharp_fed A alpha); eauto using facing_sound, facing_one.
    apply (lp_feasible_one A (elements A)); [apply here, member | exact solves].
  Qed.

  Lemma static_gains_sum :
    expected_sum A (before_tau A) (paid A)
    <= (alpha + 1) * sigma * (given * expected_sum A (before_tau A) (gain_t A p) + owed (elements A)).
  Proof.
    pose proof (alpha_nonnegative _ _ covers) as alpha_sign. set (c := (alpha + 1) * sigma).
    enough (expected_sum A (before_tau A) (fun t => paid A t - c * given * gain_t A p t)
            <= c * owed (waiting (start A))) as bound.
    { rewrite expected_sum_minus, expected_sum_scale in bound. cbn [start waiting] in bound. lra. }
    apply (reserve_pays A alpha given assumed fixed _ _ (fun s => c * owed (waiting s)));
      [| | apply at_start].
    - intros s [_ inside]%waiting_elements. apply Rmult_le_pos; [subst c; nra |].
      apply (lp_services_sign A alpha covers _ p); eauto using lp_feasible_part.
    - intros s reached nonempty _. rewrite mean_minus, !mean_scale. unfold gain_t.
      rewrite (of_state s (fun now => mean_gain A (waiting now) now p)) by assumption.
      pose proof (step_cost_among A alpha assumed _ s (faces s reached nonempty)) as costs.
      rewrite <- (next_among A given fixed) in costs.
      pose proof (owed_falls s reached nonempty) as served.
      pose proof (static_gains_state s reached nonempty) as gains.
      apply (Rmult_le_compat_l c) in served; [| subst c; nra].
      apply (Rmult_le_compat_l (alpha + 1)) in gains; subst c; lra.
  Qed.

  (** With at most one element, tau = 1. *)
  Lemma nothing_before_tau f : (size A <= 1)%nat -> expected_sum A (before_tau A) f <= 0.
  Proof.
    intros few%le_INR. apply (reserve_pays A alpha given assumed fixed _ _ (fun _ => 0));
      [intros; lra | | apply at_start].
    intros s reached nonempty large%early_spec. destruct (faces s reached nonempty) as [good different _ cheap].
    pose proof (potential_range A alpha assumed _ s good different cheap) as range.
    pose proof (sound_est A s good). unfold Phi in large. cbn [INR] in few. nra.
  Qed.
End StaticGains.
