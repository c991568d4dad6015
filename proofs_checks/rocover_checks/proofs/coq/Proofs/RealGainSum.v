(** Lemma 3.2: the real gains before tau add up to O(log n). *)

From Rocover Require Export Proofs.Stopping.
Open Scope R_scope.

Section RealGainSum.
  Variables (A : algorithm) (alpha : R) (given : Qc).
  Hypothesis assumed : setting A alpha.
  Hypothesis fixed : rule A = Fixed given.

  Lemma real_gain_sum_credit :
    expected_sum A (before_tau A) (Rgain_t A) <= credit given (Phi A (start A)).
  Proof.
    rewrite <- (est_fixed A given _ fixed (at_start A)).
    apply (reserve_pays A alpha given assumed fixed (early A) _ (fun s =>
      credit_of A (waiting s) s));
      [| | apply at_start].
    - intros s reached. apply (credit_of_range A alpha assumed).
      + apply (reachable_sound A alpha); assumption.
      + apply (waiting_elements A s reached).
      + apply (waiting_affordable A alpha given); assumption.
    - intros s reached nonempty large%early_spec. unfold Rgain_t.
      rewrite (mean_next_state A alpha given assumed fixed s (fun now =>
        real_gain A (waiting now) now))
        by assumption.
      rewrite (mean_next_waiting A given fixed s (fun U t => credit_of A U (after t))).
      pose proof (real_gain_sum_step A alpha assumed _ s
                    (reachable_facing A alpha given assumed fixed s reached nonempty) large). lra.
  Qed.

  Lemma real_gain_sum_bound :
    let first := 1 + ln (Rmax 1 (Phi A (start A) / given)) in
    expected_sum A (before_tau A) (Rgain_t A) <= first <= log_elements (size A).
  Proof.
    pose proof (given_sign A alpha given assumed fixed) as sign.
    pose proof (first_potential A alpha given assumed fixed) as range.
    pose proof (credit_range _ _ _ sign range).
    pose proof real_gain_sum_credit. cbn zeta. lra.
  Qed.

  (** * The bound with E ln (Phi^1 / Phi^(tau - 1)) *)

  Definition relative_fall (t : step) : R := 1 - Phi A (after t) / Phi A (before t).

  Lemma early_positive s : reachable A s -> early A s = true -> 0 < Phi A s.
  Proof.
    intros reached large%early_spec.
    pose proof (sound_est A s (reachable_sound A alpha assumed s reached)). lra.
  Qed.

  Lemma real_gain_below_fall :
    expected_sum A (before_tau A) (Rgain_t A) <= expected_sum A (before_tau A) relative_fall.
  Proof.
    apply (stepwise_le A alpha given assumed fixed). intros s reached nonempty large.
    apply early_positive in large; [| exact reached]. unfold Rgain_t, relative_fall.
    rewrite (mean_next_state A alpha given assumed fixed s (fun now =>
      real_gain A (waiting now) now))
      by assumption.
    rewrite (mean_next_before A given fixed s (fun now t => 1 - Phi A (after t) / Phi A now)).
    rewrite (mean_ext _ _ (fun t => (Phi A s - Phi A (after t)) / Phi A s)) by (intros; field; lra).
    rewrite mean_div.
    apply le_div; [exact large |].
    rewrite Rmult_comm.
    apply (potential_drop_next A alpha given); assumption.
  Qed.

  (** Each step before tau starts where the last one ended, with a positive potential. *)
  Inductive descent : state -> list step -> Prop :=
  | descent_end s : descent s []
  | descent_step t later :
      0 < Phi A (before t) -> 0 <= Phi A (after t) -> descent (after t) later ->
      descent (before t) (t :: later).

  Lemma path_descent s run : path A s run -> reachable A s -> descent s (before_tau A run).
  Proof.
    induction 1 as [| s e t rest member served _ IH]; intros reached; [constructor |].
    pose proof (after_step A s e t reached member served) as onward.
    apply served_before in served.
    rewrite (arrive_fixed A given) in served by exact fixed. subst s.
    cbn. destruct (early A (before t)) eqn:large; constructor.
    - apply early_positive; assumption.
    - apply (Phi_sign A alpha); assumption.
    - apply IH, onward.
  Qed.

  (** The last fall is at most 1, and the others telescope. *)
  Lemma falls_telescope later : forall s t,
    descent s (t :: later) ->
    0 < Phi A (before (last later t))
    /\ sum (t :: later) relative_fall
    <= 1 + ln (Phi A (before t)) - ln (Phi A (before (last later t))).
  Proof.
    induction later as [| u later IH]; intros s t steps;
      inversion steps as [| ? ? positive sign onward]; subst.
    - pose proof (div_nonnegative _ _ sign (Rlt_le _ _ positive)).
      unfold relative_fall. cbn [last sum]. lra.
    - rewrite last_cons.
      destruct (IH _ _ onward) as [final bound].
      split; [exact final |].
      inversion onward as [| ? ? still _ _ linked]; subst.
      pose proof (relative_drop _ _ positive still).
      cbn [sum] in *. unfold relative_fall at 1. rewrite <- linked. lra.
  Qed.

  Lemma real_gain_sum_sharp_bound :
    expected_sum A (before_tau A) (Rgain_t A) <= 1 + mean (runs A) (log_descent A).
  Proof.
    pose proof (proper_runs A alpha assumed _ (at_start A) : proper (runs A)) as law.
    eapply Rle_trans; [apply real_gain_below_fall |].
    rewrite <- (mean_const _ 1 law), <- mean_plus.
    apply mean_le; [exact law |].
    intros run steps%runs_path%path_descent; [| apply at_start]. unfold log_descent.
    destruct (before_tau A run) as [| t later]; [cbn; lra |].
    destruct (falls_telescope _ _ _ steps) as [final bound].
    rewrite ln_quotient; [lra | inversion steps; assumption | exact final].
  Qed.
End RealGainSum.
