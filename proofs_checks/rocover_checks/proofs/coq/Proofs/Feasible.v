(** Every run ends with a feasible solution, and the steps' payments add up to its cost. *)

From Rocover Require Export Proofs.Estimate.
Open Scope R_scope.

Lemma last_cons {T} (items : list T) : forall a default, last (a :: items) default = last items a.
Proof.
  induction items as [| b items IH]; intros a default; [reflexivity |].
  change (last (a :: b :: items) default) with (last (b :: items) default).
  rewrite !IH. reflexivity.
Qed.

Section Feasible.
  Variables (A : algorithm) (alpha : R).
  Hypothesis covers : covering A alpha.

  Lemma settle_grows s e drawn :
    ownable A (owned s) -> within A (owned s) (owned (after (settle A s e drawn))).
  Proof.
    intros [single _]. cbn.
    eapply within_trans; apply within_buy; [exact single | apply buy_admissible].
  Qed.

  Lemma settle_covers s e drawn :
    In e (elements A) -> ownable A (owned s) ->
    let z := owned (after (settle A s e drawn)) in
    is_covered A e z = true
    /\ service_cost A e z <= service_cost A e (buy A (owned s) (backup A e (owned s))).
  Proof.
    intros member held. apply (stays_covered _ _ covers); [exact member | |].
    - apply within_buy, buy_admissible.
    - apply (backup_covers _ _ covers); assumption.
  Qed.

  (** From any state on: holdings only grow, all that waited ends covered, and it is paid for. *)
  Lemma path_pays s run :
    path A s run -> reachable A s ->
    let z := owned (last (map after run) s) in
    ownable A z /\ within A (owned s) z
    /\ (forall e, In e (waiting s) -> is_covered A e z = true)
    /\ INR (multiplier A) * (offline_cost A (waiting s) z - price A (owned s)) <= sum run cost.
  Proof.
    induction 1 as [s done | s e t rest member served _ IH]; intros reached;
      pose proof (reachable_ownable A s reached) as held; cbn zeta.
    { rewrite done. unfold offline_cost. cbn [last map sum].
      split; [exact held |].
      split; [apply within_refl |].
      split; [easy | lra]. }
    destruct (waiting_elements A s reached) as [different inside].
    destruct (IH (after_step A s e t reached member served)) as (final & grown & covered & pays).
    cbn [map sum]. rewrite last_cons.
    set (z := owned (last _ _)) in *.
    clearbody z.
    rewrite (served_waiting _ _ _ _ served) in covered, pays.
    apply possible_serve in served as (drawn & _ & ->).
    rewrite <- (arrive_owned A s e) in held |- *.
    destruct (stays_covered _ _ covers e _ z (inside e member) grown) as [still nearer].
    { apply settle_covers; auto. }
    split; [exact final |].
    split; [| split].
    - eapply within_trans; [apply settle_grows, held | exact grown].
    - intros f waits. destruct (Nat.eq_dec f e) as [-> | other]; [exact still |].
      apply covered, in_without. auto.
    - unfold offline_cost in *. rewrite (sum_without e) by assumption.
      cbn [settle cost after owned] in *. to_reals. pose proof (pos_INR (multiplier A)). nra.
  Qed.

  Lemma within_solution z : within A z (solution A z).
  Proof.
    intros i _. rewrite copies_solution.
    pose proof (multiplier_positive _ _ covers). nia.
  Qed.

  Lemma half_cover_runs : always_feasible A.
  Proof.
    intros run steps%runs_path.
    destruct (path_pays _ _ steps (at_start A)) as ([single _] & _ & covered & pays).
    unfold bought. set (z := owned (last _ _)) in *. cbn [start waiting owned] in covered, pays.
    repeat split.
    - intros once i member. rewrite copies_solution, (multiplier_single _ _ covers once).
      specialize (single once i member). lia.
    - intros e member. apply (covered_satisfies _ _ covers); auto.
    - rewrite real_total.
      eapply Rle_trans; [| exact pays].
      unfold offline_cost. rewrite price_initial, price_solution, Rminus_0_r, Rmult_plus_distr_l.
      apply Rplus_le_compat_l.
      rewrite <- sum_scale.
      apply sum_le. intros e member.
      destruct (stays_covered _ _ covers e z _ member (within_solution z) (covered e member))
        as [_ nearer].
      pose proof (service_nonnegative _ _ covers e z member).
      pose proof (le_INR _ _ (multiplier_positive _ _ covers)) as times. cbn in times. nra.
  Qed.
End Feasible.
