(** Guess and double: the steps that are made at one level of Est cost O(Est) in expectation. *)

From Rocover Require Export Proofs.Reserve.
Open Scope R_scope.

(** Service takes at most the share [omega] of the cost of any LP solution. *)
Definition service_share (P : problem) (omega : R) : Prop :=
  0 <= omega /\ forall U p service, incl U (elements P) -> lp_feasible P U p service ->
    sum U (fun e => service e) <= omega * lp_cost P U p service.

Section Phase.
  Variables (A : algorithm) (alpha gamma sigma omega : R) (optimum : list nat -> Qc).
  Hypothesis assumed : setting A alpha.
  Hypothesis each : pointwise_assumptions A gamma sigma.
  Hypothesis shared : service_share A omega.
  Hypothesis doubling : rule A = Doubling optimum.
  Hypothesis unboxed : keep_box A = false.
  Let covers := is_covering A alpha assumed.
  Let est_valid := has_valid_est A alpha assumed.
  Let optimal := doubling_optimal A est_valid optimum doubling.

  (** What a phase costs for each unit of its Est. *)
  Definition phase_rate : R :=
    (alpha + 1) * sigma
    * (W gamma (eta (learner A)) (size A) (resource_count A)
       + (exp (eta (learner A)) - 1) / ln (1 + eta (learner A)) + omega).

  Lemma phase_rate_sign : 0 <= phase_rate.
  Proof.
    destruct (constants_signs A alpha gamma sigma assumed each) as (_ & _ & c & v & _ & w).
    destruct shared as [sign _].
    apply Rmult_le_pos; lra.
  Qed.

  Lemma arrival_est s e :
    reachable A s -> In e (waiting s) ->
    est s <= est (arrive A s e) /\ optimum (e :: seen s) <= est (arrive A s e).
  Proof.
    intros reached member. pose proof (est_sign A alpha covers est_valid s reached) as sign.
    destruct (revised_spec A alpha covers est_valid optimum s e doubling reached member sign); lra.
  Qed.

  Lemma served_paid_sign s e t :
    reachable A s -> In e (waiting s) -> possible (serve A s e) t -> 0 <= paid A t.
  Proof.
    intros reached member (drawn & _ & ->)%possible_serve. apply (paid_sign A alpha assumed).
    - apply (arrive_sound A alpha); auto.
      apply (reachable_sound A alpha); assumption.
    - apply (waiting_elements A s reached), member.
  Qed.

  Variable level : R.

  (** What is paid at the level, in expectation over the coins, when [order] arrives. *)
  Definition charged (t : step) : R := if Req_EM_T (est (after t)) level then paid A t else 0.

  Fixpoint spent (s : state) (order : list nat) : R :=
    match order with
    | [] => 0
    | e :: later => mean (serve A s e) (fun t => charged t + spent (after t) later)
    end.

  (** The same when [U] arrives in uniform order, and when a given element comes before [U]. *)
  Definition spent_on (s : state) (U : list nat) : R := mean (orders U) (spent s).

  Definition spent_from (s : state) (e : nat) (U : list nat) : R :=
    mean (orders U) (fun later => spent s (e :: later)).

  Lemma spent_from_step s e U :
    NoDup U -> spent_from s e U = mean (serve A s e) (fun t => charged t + spent_on (after t) U).
  Proof.
    intros different. unfold spent_from. cbn [spent]. rewrite mean_swap.
    apply mean_ext. intros t _.
    rewrite mean_plus, mean_const by (apply proper_orders, different). reflexivity.
  Qed.

  Lemma spent_on_first s U :
    NoDup U -> U <> [] -> spent_on s U = mean (uniform U) (fun e => spent_from s e (without e U)).
  Proof. apply mean_orders_first. Qed.

  (** * After the phase *)

  Lemma spent_past later : forall s e,
    reachable A s -> ahead s (e :: later) -> level < est (arrive A s e) -> spent s (e :: later) = 0.
  Proof.
    induction later as [| f later IH]; intros s e reached coming past.
    all: rewrite <- (mean_const (serve A s e) 0) by eauto using proper_serve, ahead_first.
    all: apply mean_ext; intros t served; unfold charged.
    all: rewrite <- (served_est _ _ _ _ served) in past.
    all: destruct (Req_EM_T (est (after t)) level); [lra | rewrite Rplus_0_l].
    - reflexivity.
    - destruct (ahead_step A s e _ t reached coming served) as [still onward].
      apply IH; [exact still | exact onward |].
      destruct (arrival_est (after t) f); eauto using ahead_first. lra.
  Qed.

  Lemma spent_from_past s e U :
    reachable A s -> ahead s (e :: U) -> level < est (arrive A s e) -> spent_from s e U = 0.
  Proof.
    intros reached coming past. assert (NoDup U) as different by (eapply NoDup_cons_iff, coming).
    rewrite <- (mean_const (orders U) 0) by (apply proper_orders, different).
    apply mean_ext.
    intros later same%possible_orders; [| exact different].
    apply spent_past; eauto using ahead_reordered.
  Qed.

  (** The arrival that completes a set [X] whose optimum exceeds the level is past it. *)
  Lemma spent_last X f sooner : forall s,
    some_elements A X -> level < optimum X ->
    reachable A s -> ahead s (sooner ++ [f]) -> incl X (f :: sooner ++ seen s) ->
    spent s (sooner ++ [f]) = spent s sooner.
  Proof.
    induction sooner as [| e sooner IH]; intros s chosen costly reached coming complete.
    - pose proof (ahead_first _ _ _ coming) as member.
      apply spent_past; [assumption .. |].
      pose proof (optimum_monotone A alpha covers optimum optimal X _ chosen
                    (arriving_prefix A s f reached member) complete).
      destruct (arrival_est s f reached member). lra.
    - apply mean_ext. intros t served. f_equal.
      destruct (ahead_step A s e _ t reached coming served) as [still onward].
      apply IH; [assumption .. |].
      rewrite (served_seen _ _ _ _ served).
      intros g member%complete. cbn [In app] in *. rewrite in_app_iff in *. cbn [In]. tauto.
  Qed.

  (** * During the phase *)

  Let reserve_for := reserve A alpha gamma sigma.

  (** One step at the level, given that the reserve pays for those that follow. *)
  Lemma spent_from_reserve p service s e U :
    reachable A s -> ahead s U -> In e U -> real (est (arrive A s e)) = level ->
    compares A p service U (arrive A s e) ->
    (forall now, reachable A now -> ahead now (without e U) -> real (est now) = level ->
       compares A p service (without e U) now ->
       spent_on now (without e U) <= reserve_for p service (without e U) now) ->
    spent_from s e (without e U)
    <= mean (serve A s e) (fun t => paid A t + reserve_for p service (without e U) (after t)).
  Proof.
    intros reached coming member here comparator onward.
    rewrite spent_from_step by apply without_different, coming.
    apply mean_le; [apply (proper_serve A alpha); [assumption .. | apply coming, member] |].
    intros t served. rewrite <- (served_est _ _ _ _ served) in here.
    destruct (ahead_step A s e _ t reached (ahead_pick s U e coming member) served).
    unfold charged. destruct (Req_EM_T (est (after t)) level); [| contradiction].
    apply Rplus_le_compat_l, onward; [assumption .. |].
    apply possible_serve in served as (drawn & _ & ->).
    apply (compares_after A alpha); assumption.
  Qed.

  Lemma spent_during p service : forall U, NoDup U -> forall s,
    reachable A s -> ahead s U -> real (est s) = level -> compares A p service U s ->
    spent_on s U <= reserve_for p service U s.
  Proof.
    refine (removal_induction _ _ _).
    { intros s _ _ _ comparator. unfold spent_on. rewrite mean_orders_nil.
      apply reserve_sign; assumption. }
    intros U different nonempty IH s reached coming here comparator.
    eapply Rle_trans; [| apply reserve_step; eassumption].
    rewrite spent_on_first, mean_among by assumption.
    apply mean_le; [apply proper_uniform, nonempty | intros e member%uniform_member].
    destruct (arrival_est s e reached (proj2 coming e member)) as [[raised | held] _].
    - rewrite spent_from_past by (auto using ahead_pick; lra).
      apply mean_at_least; [| intros drawn _; apply Rplus_le_le_0_compat].
      + apply (proper_draws A alpha assumed), (affordable_one A U); try apply comparator.
        exact member.
      + apply (paid_sign A alpha assumed); apply comparator. exact member.
      + apply reserve_sign, (compares_after A alpha); assumption.
    - pose proof (arrive_unchanged A s e (eq_sym held)) as same.
      eapply Rle_trans; [apply (spent_from_reserve p service); rewrite ?same; auto |].
      rewrite mean_serve, same.
      apply Rle_refl.
  Qed.

  (** * The first step of the phase, and the steps before it *)

  Definition is_fresh (s : state) : Prop := point s = first_point (region_at A (est s)).

  Lemma spent_opening s e U :
    reachable A s -> ahead s U -> In e U -> lp_at_most A U level ->
    real (est (arrive A s e)) = level -> is_fresh (arrive A s e) ->
    spent_from s e (without e U) <= phase_rate * level.
  Proof.
    intros reached coming member fits here fresh.
    destruct (ahead_elements A s U reached coming) as [different inside].
    assert (sound A (arrive A s e)) as good.
    { apply (arrival_sound A alpha assumed _ e).
      exists s.
      split; [| split]; auto.
      apply coming, member. }
    pose proof fits as (p & service & solves & cheap).
    assert (compares A p service U (arrive A s e)) as comparator.
    { split; [assumption .. | | exact solves | apply (lp_in_region A alpha assumed _ U p service);
        auto; lra].
      intros f listed. split; [auto |].
      rewrite here.
      apply (kappa_below_lp A alpha covers U); [assumption .. | apply good]. }
    eapply Rle_trans;
      [apply (spent_from_reserve p service); auto using spent_during, without_different |].
    rewrite mean_serve.
    eapply Rle_trans; [apply reserve_first_step; eassumption |].
    destruct (constants_signs A alpha gamma sigma assumed each) as (_ & _ & sign & _).
    destruct shared as [share services].
    specialize (services U p service inside solves).
    unfold phase_rate. rewrite here, (Rmult_assoc (_ * sigma)).
    apply Rmult_le_compat_l; nra.
  Qed.

  Hypothesis level_sign : 0 <= level.

  Lemma spent_within : forall U, NoDup U -> forall s e,
    reachable A s -> ahead s U -> In e U -> lp_at_most A U level ->
    (real (est (arrive A s e)) = level -> is_fresh (arrive A s e)) ->
    spent_from s e (without e U) <= phase_rate * level.
  Proof.
    pose proof (Rmult_le_pos _ _ phase_rate_sign level_sign) as sign.
    refine (removal_induction _ _ _); [easy |].
    intros U different _ IH s e reached coming member fits fresh.
    destruct (Rtotal_order (est (arrive A s e)) level) as [sooner | [here | past]];
      [| apply spent_opening; auto | rewrite spent_from_past; auto using ahead_pick].
    rewrite spent_from_step by apply without_different, different.
    apply mean_at_most; [apply (proper_serve A alpha); [assumption .. | apply coming, member] |].
    intros t served. rewrite <- (served_est _ _ _ _ served) in sooner.
    destruct (ahead_step A s e _ t reached (ahead_pick s U e coming member) served)
      as [still onward].
    unfold charged. destruct (Req_EM_T (est (after t)) level); [lra | rewrite Rplus_0_l].
    destruct (list_eq_dec Nat.eq_dec (without e U) []) as [-> | nonempty].
    { unfold spent_on. rewrite mean_orders_nil. exact sign. }
    rewrite spent_on_first by (apply onward || exact nonempty).
    apply mean_at_most; [apply proper_uniform, nonempty | intros f listed%uniform_member].
    apply (IH e member); [assumption .. | |].
    - apply (lp_at_most_part A alpha covers _ U);
        [apply onward | apply without_incl | | exact fits].
      apply (ahead_elements A s U reached coming).
    - destruct (arrive_cases A (after t) f) as [-> | [_ restarted]]; [lra | auto].
  Qed.

  (** While the optimum of the elements exceeds the level, the last of them can be dropped. *)
  Lemma spent_bound s e :
    reachable A s -> is_fresh (arrive A s e) ->
    forall U, NoDup U -> ahead s (e :: U) -> spent_from s e U <= phase_rate * level.
  Proof.
    intros reached fresh. pose proof (Rmult_le_pos _ _ phase_rate_sign level_sign) as sign.
    assert (forall U, ahead s (e :: U) -> optimum (e :: U) <= level ->
      spent_from s e U <= phase_rate * level)
      as small.
    { intros U coming cheap. rewrite <- (without_head e U) at 1 by apply coming.
      apply spent_within; auto using in_eq; [apply coming |].
      apply (lp_at_most_more A _ _ _ cheap).
      apply (optimum_attained A alpha covers); eauto using ahead_elements. }
    refine (removal_induction _ _ _).
    - intros coming. destruct (Rle_lt_dec (optimum [e]) level) as [cheap | costly]; [auto |].
      unfold spent_from. rewrite mean_orders_nil, (spent_last [e] e []); eauto using ahead_elements.
      apply incl_cons; [apply in_eq | easy].
    - intros U different nonempty IH coming.
      destruct (Rle_lt_dec (optimum (e :: U)) level) as [cheap | costly]; [auto |].
      unfold spent_from. rewrite mean_orders_last by assumption.
      apply mean_at_most; [apply proper_uniform, nonempty | intros f member%uniform_member].
      eapply Rle_trans; [right | apply (IH f member), ahead_drop, coming].
      apply mean_ext.
      intros sooner same%possible_orders; [| apply without_different, different].
      assert (Permutation (e :: U) (f :: e :: sooner)) as all.
      { rewrite (without_permutation f U), same by assumption.
        apply perm_swap. }
      apply (spent_last (e :: U) f (e :: sooner)); eauto using ahead_elements.
      + apply (ahead_reordered s _ _ coming).
        rewrite all.
        apply Permutation_cons_append.
      + intros g listed. rewrite all in listed.
        rewrite app_comm_cons.
        apply in_or_app. auto.
  Qed.
End Phase.
