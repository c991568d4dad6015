(** Sums over a run with a fixed Est, up to a stopping time. One induction serves them all. *)

From Rocover Require Export Proofs.Credit.
Open Scope R_scope.

Lemma whole_runs (d : distribution (list step)) f :
  mean d (fun run => sum run f) = mean d (fun run => sum (as_long_as (fun _ => true) run) f).
Proof.
  apply mean_ext. intros run _.
  induction run as [| t rest IH]; cbn; congruence.
Qed.

Section Linear.
  Variables (A : algorithm) (part : list step -> list step).

  Lemma expected_sum_minus f g :
    expected_sum A part (fun t => f t - g t) = expected_sum A part f - expected_sum A part g.
  Proof.
    unfold expected_sum. rewrite <- mean_minus.
    apply mean_ext. intros.
    apply sum_minus.
  Qed.

  Lemma expected_sum_scale c f : expected_sum A part (fun t => c * f t) = c * expected_sum A part f.
  Proof.
    unfold expected_sum. rewrite <- mean_scale.
    apply mean_ext. intros.
    apply sum_scale.
  Qed.
End Linear.

Section Stopping.
  Variables (A : algorithm) (alpha : R) (given : Qc).
  Hypothesis assumed : setting A alpha.
  Hypothesis fixed : rule A = Fixed given.

  Lemma given_sign : 0 <= given.
  Proof.
    rewrite <- (est_fixed A given _ fixed (at_start A)).
    apply (reachable_sound A alpha assumed), at_start.
  Qed.

  Lemma next_among s : next A s = step_among A (waiting s) s.
  Proof.
    apply flat_map_ext.
    intros [chance e]. unfold serve.
    rewrite (arrive_fixed A given) by exact fixed.
    reflexivity.
  Qed.

  Lemma waiting_affordable s : reachable A s -> affordable A (waiting s) s.
  Proof.
    intros reached.
    apply (affordable_part A _ (elements A)); [apply (waiting_elements A s reached) |].
    apply (fixed_affordable A alpha (is_covering _ _ assumed) (has_valid_est _ _ assumed) given);
      assumption.
  Qed.

  Lemma first_potential : 0 <= Phi A (start A) <= INR (size A) * given.
  Proof.
    rewrite <- (est_fixed A given _ fixed (at_start A)).
    apply (potential_range A alpha assumed).
    - apply (reachable_sound A alpha assumed), at_start.
    - apply seq_NoDup.
    - apply waiting_affordable, at_start.
  Qed.

  Lemma reachable_facing s : reachable A s -> waiting s <> [] -> facing A (waiting s) s.
  Proof.
    intros reached nonempty. split; auto using waiting_affordable.
    - apply (reachable_sound A alpha); assumption.
    - apply (waiting_elements A s reached).
  Qed.

  (** Inside a mean over the next step, the state before it is known. *)
  Lemma mean_next_before s (f : state -> step -> R) :
    mean (next A s) (fun t => f (before t) t) = mean (next A s) (f s).
  Proof.
    rewrite next_among.
    apply mean_ext. intros t (e & drawn & _ & ->)%possible_among. reflexivity.
  Qed.

  Lemma mean_next_state s (f : state -> R) :
    reachable A s -> waiting s <> [] -> mean (next A s) (fun t => f (before t)) = f s.
  Proof.
    intros reached nonempty. rewrite (mean_next_before s (fun now _ => f now)).
    apply mean_const, (proper_next A alpha); assumption.
  Qed.

  Lemma mean_next_waiting s (f : list nat -> step -> R) :
    mean (next A s) (fun t => f (waiting (after t)) t)
    = mean (step_among A (waiting s) s) (fun t => f (without (element t) (waiting s)) t).
  Proof.
    rewrite next_among.
    apply mean_ext. intros t (e & drawn & _ & ->)%possible_among. reflexivity.
  Qed.

  (** If a reserve [V] >= 0 pays for each step in expectation, it pays for all of them. *)
  Lemma reserve_pays test (f : step -> R) (V : state -> R) :
    (forall s, reachable A s -> 0 <= V s) ->
    (forall s, reachable A s -> waiting s <> [] -> test s = true ->
       mean (next A s) f + mean (next A s) (fun t => V (after t)) <= V s) ->
    forall s, reachable A s -> mean (runs_from A s) (fun run => sum (as_long_as test run) f) <= V s.
  Proof.
    intros signs pays. refine (run_induction A _ _ _).
    { intros s reached done. rewrite mean_runs_end by exact done.
      apply signs, reached. }
    intros s reached nonempty IH.
    rewrite mean_runs_step by (exact nonempty || apply (waiting_elements A s reached)).
    pose proof (proper_next A alpha assumed s reached nonempty) as law. cbn [as_long_as].
    rewrite (mean_next_before s (fun now t => mean (runs_from A (after t))
               (fun rest => sum (if test now then t :: as_long_as test rest else []) f))).
    destruct (test s) eqn:goes_on.
    - eapply Rle_trans; [| apply pays; assumption].
      rewrite <- mean_plus.
      apply mean_le; [exact law | intros t follows]. cbn [sum].
      rewrite mean_plus, mean_const by (apply (proper_runs A alpha); eauto using next_reachable).
      apply Rplus_le_compat_l, IH, follows.
    - apply mean_at_most; [exact law | intros t follows]. cbn [sum].
      rewrite mean_const by (apply (proper_runs A alpha); eauto using next_reachable). auto.
  Qed.

  (** An inequality between the means of each step holds between the expected sums. *)
  Lemma stepwise_le test (f g : step -> R) :
    (forall s, reachable A s -> waiting s <> [] -> test s = true ->
       mean (next A s) f <= mean (next A s) g) ->
    expected_sum A (as_long_as test) f <= expected_sum A (as_long_as test) g.
  Proof.
    intros each. apply Rminus_le.
    rewrite <- expected_sum_minus.
    apply (reserve_pays test _ (fun _ => 0)); [intros; lra | | apply at_start].
    intros s reached nonempty goes_on. specialize (each s reached nonempty goes_on).
    rewrite mean_minus, (mean_const _ 0) by (apply (proper_next A alpha); assumption). lra.
  Qed.

  Lemma expected_gain_sign test p :
    nonnegative p -> 0 <= expected_sum A (as_long_as test) (gain_t A p).
  Proof.
    intros signs. rewrite <- (Rmult_0_l (expected_sum A (as_long_as test) (gain_t A p))) at 1.
    rewrite <- expected_sum_scale.
    apply stepwise_le. intros s reached nonempty _.
    rewrite mean_scale, Rmult_0_l. unfold gain_t.
    rewrite (mean_next_state s (fun now => mean_gain A (waiting now) now p)) by assumption.
    apply (mean_gain_sign A alpha); auto using reachable_facing.
  Qed.

  Lemma early_spec s : early A s = true -> est s < Phi A s.
  Proof. unfold early. destruct (below_spec (est s) (Phi A s)); easy. Qed.

  Lemma Phi_sign s : reachable A s -> 0 <= Phi A s.
  Proof.
    intros reached. apply (potential_sign A alpha assumed), (waiting_elements A s reached).
  Qed.

  Lemma mean_next_Phi s :
    mean (next A s) (fun t => Phi A (after t))
    = mean (step_among A (waiting s) s) (remaining A (waiting s)).
  Proof. apply (mean_next_waiting s (fun U t => potential A U (owned (after t)))). Qed.

  Lemma potential_drop_next s :
    reachable A s -> waiting s <> [] ->
    Phi A s * real_gain A (waiting s) s <= mean (next A s) (fun t => Phi A s - Phi A (after t)).
  Proof.
    intros reached nonempty.
    rewrite mean_minus, mean_const, mean_next_Phi by (apply (proper_next A alpha); assumption).
    apply (potential_drop_among A alpha); auto using reachable_facing.
  Qed.
End Stopping.
