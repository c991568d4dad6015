(** Once Phi <= Est, the rest of the run is cheap. *)

From Rocover Require Export Proofs.Stopping.
Open Scope R_scope.

Section TailCost.
  Variables (A : algorithm) (alpha : R) (given : Qc).
  Hypothesis assumed : setting A alpha.
  Hypothesis fixed : rule A = Fixed given.
  Let covers := is_covering A alpha assumed.
  Let faces := reachable_facing A alpha given assumed fixed.

  Lemma tail_cost_rest s :
    reachable A s -> mean (runs_from A s) (fun run => sum run (paid A)) <= (alpha + 1) * Phi A s.
  Proof.
    intros reached. pose proof (alpha_nonnegative _ _ covers) as sign.
    rewrite whole_runs.
    apply (reserve_pays A alpha given assumed fixed _ _ (fun now => (alpha + 1) * Phi A now));
      [| | exact reached]; clear s reached.
    - intros s positive%(Phi_sign A alpha assumed). nra.
    - intros s reached nonempty _.
      rewrite mean_scale, (mean_next_Phi A given fixed), (next_among A given fixed).
      pose proof (step_cost_among A alpha assumed _ s (faces s reached nonempty)).
      pose proof (remaining_served A alpha assumed _ s (faces s reached nonempty)).
      unfold Phi. nra.
  Qed.

  Lemma tail_cost_bound : expected_sum A (from_tau A) (paid A) <= (alpha + 1) * given.
  Proof.
    pose proof (alpha_nonnegative _ _ covers) as sign.
    pose proof (given_sign A alpha given assumed fixed) as est_sign.
    refine (run_induction A (fun s => mean (runs_from A s) _ <= _) _ _ _ (at_start A)).
    { intros s _ done. rewrite mean_runs_end by exact done. cbn. nra. }
    intros s reached nonempty IH. destruct (waiting_elements A s reached) as [different _].
    rewrite mean_runs_step by assumption. unfold from_tau, before_tau. cbn [as_long_as].
    rewrite (mean_next_before A given fixed s (fun now t =>
      mean (runs_from A (after t)) (fun rest =>
      sum (skipn (length (if early A now then t :: as_long_as (early A) rest else [])) (t :: rest))
          (paid A)))).
    unfold early at 1. destruct (below_spec (est s) (Phi A s)) as [_ | late].
    - apply mean_at_most; [apply (proper_next A alpha); assumption | exact IH].
    - pose proof (tail_cost_rest s reached) as rest.
      rewrite mean_runs_step in rest by assumption.
      rewrite (est_fixed A given s fixed reached) in late.
      eapply Rle_trans; [exact rest | nra].
  Qed.
End TailCost.
