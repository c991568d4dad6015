(** Lemma 4.1 by the paper's route: the tail, the regret, the static gains, and their sum. *)

From Rocover Require Export Proofs.FedRegret Proofs.RealGainSum Proofs.TailCost.
Open Scope R_scope.

Lemma as_long_as_split test run :
  run = as_long_as test run ++ skipn (length (as_long_as test run)) run.
Proof. induction run as [| t rest IH]; cbn; [| destruct (test (before t)); cbn]; congruence. Qed.

Section Framework.
  Variables (A : algorithm) (alpha : R) (given : Qc).
  Hypothesis assumed : setting A alpha.
  Hypothesis fixed : rule A = Fixed given.
  Let of_state := mean_next_state A alpha given assumed fixed.
  Let a := ln (1 + eta (learner A)).
  Let b := exp (eta (learner A)) - 1.

  Lemma expected_cost_split :
    real (expected_cost A)
    = INR (multiplier A)
    * (expected_sum A (before_tau A) (paid A) + expected_sum A (from_tau A) (paid A)).
  Proof.
    unfold expected_sum. rewrite (expected_cost_paid A alpha assumed), <- mean_plus. f_equal.
    apply mean_ext. intros run _. unfold from_tau, before_tau.
    rewrite <- sum_app, <- as_long_as_split. reflexivity.
  Qed.

  Variables (p : vector) (beta gamma delta opt : R).
  Hypothesis comparator : in_region (region_at A given) p.
  Hypothesis signs : 0 <= beta /\ 0 < gamma /\ 0 <= opt.
  Hypothesis A1 : forall s, reachable A s -> waiting s <> [] ->
    gamma * mean_gain A (waiting s) s (played A s) <= real_gain A (waiting s) s.
  Hypothesis A4 : expected_sum A (before_tau A) (paid A)
    <= opt * (beta * expected_sum A (before_tau A) (gain_t A p) + delta).

  Lemma own_gains_bound :
    expected_sum A (before_tau A) (own_gain_t A) <= log_elements (size A) / gamma.
  Proof.
    apply le_div; [apply signs |].
    rewrite Rmult_comm, <- expected_sum_scale.
    destruct (real_gain_sum_bound A alpha given assumed fixed) as [lemma_3_2 at_most_log].
    eapply Rle_trans; [| exact at_most_log].
    eapply Rle_trans; [| exact lemma_3_2].
    apply (stepwise_le A alpha given assumed fixed). intros s reached nonempty _.
    unfold own_gain_t, gain_t, Rgain_t.
    rewrite (of_state s (fun now => gamma * mean_gain A (waiting now) now (played A now))),
            (of_state s (fun now => real_gain A (waiting now) now)); auto.
  Qed.

  Lemma cost_from_assumptions :
    expected_cost A
    <= INR (multiplier A) * ((alpha + 1) * given
         + opt * (beta * W gamma (eta (learner A)) (size A) (resource_count A) + delta)).
  Proof.
    rewrite expected_cost_split.
    apply Rmult_le_compat_l; [apply pos_INR |].
    assert (expected_sum A (before_tau A) (gain_t A p)
            <= W gamma (eta (learner A)) (size A) (resource_count A)) as static.
    { destruct (step_constants _ (proj1 (has_valid_learner _ _ assumed)))
        as (a_range & b_range & _).
      apply le_div; [lra |].
      pose proof (regret_sharp_stopped A alpha given p assumed comparator fixed (early A))
        as regret.
      pose proof (log_priced (region_at A given)) as logs.
      pose proof (Rmult_le_compat_l b _ _ ltac:(subst b; lra) own_gains_bound) as own.
      change (dimension (region_at A given)) with (resource_count A) in logs.
      unfold before_tau in *. subst a b. lra. }
    apply (Rmult_le_compat_l (opt * beta)) in static; [| nra].
    pose proof (tail_cost_bound A alpha given assumed fixed). lra.
  Qed.
End Framework.
