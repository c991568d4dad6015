(** The regret on the gains that the algorithm feeds: on one path, and in expectation. *)

From Rocover Require Export Proofs.Stopping.
Open Scope R_scope.

(** The sharp bound implies the paper's. *)
Lemma weaker_share (eta static own L : R) :
  0 < eta <= 1 -> 0 <= static -> 0 <= L ->
  sharp_share eta * static - own <= L / (exp eta - 1) -> (1 - eta) * static - own <= L / eta.
Proof.
  intros step gains sign sharp.
  destruct (step_constants eta step) as (a_range & b_range & share & _).
  assert (1 - eta <= sharp_share eta) by (apply le_div; lra).
  assert (/ (exp eta - 1) <= / eta) by (apply Rinv_le_contravar; lra). nra.
Qed.

Lemma divided_share (eta static own L : R) :
  0 < eta <= 1 -> ln (1 + eta) * static - (exp eta - 1) * own <= L ->
  sharp_share eta * static - own <= L / (exp eta - 1).
Proof.
  intros step bound. destruct (step_constants eta step) as (_ & b_range & _).
  apply le_div; [lra |].
  eapply Rle_trans; [right | exact bound]. unfold sharp_share. field. lra.
Qed.

Section FedRegret.
  Variables (A : algorithm) (alpha : R) (given : Qc) (p : vector).
  Hypothesis assumed : setting A alpha.
  Hypothesis comparator : in_region (region_at A given) p.
  Let a := ln (1 + eta (learner A)).
  Let b := exp (eta (learner A)) - 1.
  Let log_d := log_dimension (priced (region_at A given)).

  (** * On one path *)

  Lemma path_suffix sooner : forall s run,
    path A s (sooner ++ run) -> reachable A s -> exists now, reachable A now /\ path A now run.
  Proof.
    induction sooner as [| t sooner IH]; intros s run steps reached; [eauto |].
    inversion steps; subst.
    eapply IH; eauto using after_step.
  Qed.

  Lemma path_arrivals s run t :
    path A s run -> reachable A s -> In t run -> arrives A (before t) (element t).
  Proof.
    induction 1 as [| s e u rest member served _ IH]; intros reached; [easy |].
    intros [<- | later]; [| eauto using after_step].
    apply possible_serve in served as (drawn & _ & ->).
    exists s. auto.
  Qed.

  Lemma regret_sharp_along phase : forall s t later,
    path A s (t :: phase ++ later) -> reachable A s ->
    (forall u, In u (t :: phase) -> est (before u) = given) ->
    a * sum (t :: phase) (fed_t A p) - b * sum (t :: phase) (own_fed_t A)
    <= distance A p (before t).
  Proof.
    induction phase as [| u phase IH]; intros s t later steps reached held.
    all: inversion steps as [| ? e ? ? member served onward]; subst.
    all: pose proof (after_step A s e t reached member served) as still.
    all: pose proof (held t (or_introl eq_refl)) as level.
    all: apply possible_serve in served as (drawn & _ & ->).
    all: destruct (arrival_sound A alpha assumed (arrive A s e) e) as [good cheap];
      [exists s; auto |].
    all: cbn [settle before] in level; pose proof comparator as inside; rewrite <- level in inside.
    all: pose proof (regret_sharp_arrival A alpha assumed p _ e drawn good cheap inside) as round.
    - pose proof (distance_sign A alpha assumed p _
        (reachable_sound A alpha assumed _ still) inside).
      unfold own_fed_t, fed_t. cbn [sum settle before element] in *. subst a b. lra.
    - specialize (IH _ u later onward still (fun v member => held v (or_intror member))).
      pose proof (held u (or_intror (or_introl eq_refl))) as same.
      inversion onward as [| ? f ? ? _ next%served_before _]; subst.
      rewrite next in IH, same.
      rewrite arrive_unchanged in IH by (rewrite same; cbn; congruence).
      unfold own_fed_t, fed_t in *. cbn [sum settle before element] in *. subst a b. lra.
  Qed.

  Lemma regret_sharp_phase phase :
    is_phase A given phase -> a * sum phase (fed_t A p) - b * sum phase (own_fed_t A) <= log_d.
  Proof.
    intros ((sooner & later & steps%runs_path) & held & fresh). destruct phase as [| t phase].
    { pose proof (Rmax_l 1 (ln (INR (priced (region_at A given))))).
      unfold log_d, log_dimension. cbn [sum]. lra. }
    destruct (path_suffix _ _ _ steps (at_start A)) as (s & reached & rest).
    eapply Rle_trans; [apply (regret_sharp_along phase s t later); assumption |].
    unfold log_d. pose proof comparator as inside. cbn in fresh.
    rewrite <- (held t (or_introl eq_refl)) in fresh, inside |- *.
    apply (distance_fresh A alpha assumed); assumption.
  Qed.

  Lemma phase_gain_sign phase : is_phase A given phase -> 0 <= sum phase (fed_t A p).
  Proof.
    intros ((sooner & later & steps%runs_path) & _). apply sum_nonnegative. intros t member.
    destruct (arrival_sound A alpha assumed (before t) (element t)) as [good cheap].
    - apply (path_arrivals _ _ _ steps (at_start A)).
      rewrite !in_app_iff. auto.
    - apply (fed_gain_sign A alpha); [assumption .. | apply comparator].
  Qed.

  (** * In expectation, up to a stopping time *)

  Hypothesis fixed : rule A = Fixed given.
  Let faces := reachable_facing A alpha given assumed fixed.
  Let of_state := mean_next_state A alpha given assumed fixed.

  Lemma comparator_stays s : reachable A s -> in_region (region_at A (est s)) p.
  Proof. intros reached. rewrite (est_fixed A given s fixed reached). exact comparator. Qed.

  Lemma distance_reachable s : reachable A s -> 0 <= distance A p s.
  Proof.
    intros reached. apply (distance_sign A alpha assumed); [| apply comparator_stays, reached].
    apply (reachable_sound A alpha); assumption.
  Qed.

  Lemma distance_start : distance A p (start A) <= log_d.
  Proof.
    unfold log_d. rewrite <- (est_fixed A given _ fixed (at_start A)).
    apply (distance_fresh A alpha assumed); [reflexivity | apply comparator_stays, at_start].
  Qed.

  Lemma regret_sharp_stopped test :
    a * expected_sum A (as_long_as test) (gain_t A p)
    - b * expected_sum A (as_long_as test) (own_gain_t A) <= log_d.
  Proof.
    rewrite <- !expected_sum_scale, <- expected_sum_minus.
    eapply Rle_trans; [| apply distance_start].
    apply (reserve_pays A alpha given assumed fixed test _ (distance A p) distance_reachable);
      [| apply at_start].
    intros s reached nonempty _. pose proof (faces s reached nonempty) as here.
    unfold own_gain_t, gain_t.
    rewrite (of_state s (fun now => a * mean_gain A (waiting now) now p
                                    - b * mean_gain A (waiting now) now (played A now)))
                                    by assumption.
    enough (mean (next A s) (fun t => distance A p (after t))
            <= mean (uniform (waiting s)) (fun e => distance A p s
                 + (b * value (fed_gain A s e) (played A s) - a * value (fed_gain A s e) p)))
                 as round.
    { rewrite mean_plus, mean_minus, !mean_scale, mean_const in round
        by (apply proper_uniform, nonempty).
      unfold mean_gain. lra. }
    rewrite (next_among A given fixed).
    apply (among_le_surely A alpha assumed _ _ here).
    intros e drawn member.
    pose proof (regret_sharp_arrival A alpha assumed p s e drawn (facing_sound _ _ _ here)
                  (facing_one _ _ _ here e member) (comparator_stays s reached)). subst a b. lra.
  Qed.
End FedRegret.
