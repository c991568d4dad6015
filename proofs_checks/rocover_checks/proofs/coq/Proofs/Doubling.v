(** Guess and double: the levels of Est form a geometric series. *)

From Rocover Require Export Proofs.Phase.
Open Scope R_scope.

(** base, 2 base, ..., 2^k base. *)
Definition levels (base : R) (k : nat) : list R := map (fun j => base * 2 ^ j) (range (S k)).

Lemma levels_sum base k : sum (levels base k) (fun level => level) = 2 * (base * 2 ^ k) - base.
Proof.
  unfold levels, range. rewrite sum_map.
  induction k as [| k IH]; [cbn; lra |].
  rewrite seq_S, sum_app, IH. cbn. lra.
Qed.

Lemma in_levels base k level :
  In level (levels base k) <-> exists j, base * 2 ^ j = level /\ (j <= k)%nat.
Proof.
  unfold levels. rewrite in_map_iff.
  setoid_rewrite in_range.
  setoid_rewrite Nat.lt_succ_r. easy.
Qed.

Lemma level_positive base k level : 0 < base -> In level (levels base k) -> 0 < level.
Proof. intros positive (j & <- & _)%in_levels. apply Rmult_lt_0_compat, pow_lt; lra. Qed.

(** Doubling to an optimum that the last level reaches stays among the levels. *)
Lemma levels_closed base k (guess needed : Qc) :
  0 < base -> 0 <= needed <= base * 2 ^ k ->
  In (real guess) (levels base k) -> In (real (doubled guess needed)) (levels base k).
Proof.
  intros positive range member. pose proof (level_positive _ _ _ positive member) as sign.
  destruct (doubled_spec guess needed) as [[_ ->] | [_ small]]; [lra | lra | exact member |].
  destruct (doubled_power guess needed sign) as [i power].
  apply in_levels in member as (j & start & _).
  rewrite <- start, Rmult_assoc, <- pow_add in power.
  apply in_levels.
  exists (j + i)%nat.
  split; [auto |].
  apply Nat.nlt_ge.
  intros beyond%(Rle_pow 2); [| lra]. cbn [pow] in beyond. nra.
Qed.

Section Doubling.
  Variables (A : algorithm) (alpha gamma sigma omega : R) (optimum : list nat -> Qc).
  Hypothesis assumed : setting A alpha.
  Hypothesis each : pointwise_assumptions A gamma sigma.
  Hypothesis shared : service_share A omega.
  Hypothesis doubling : rule A = Doubling optimum.
  Hypothesis unboxed : keep_box A = false.
  Let covers := is_covering A alpha assumed.
  Let est_valid := has_valid_est A alpha assumed.
  Let optimal := doubling_optimal A est_valid optimum doubling.
  Let rate := phase_rate A alpha gamma sigma omega.
  Let whole := optimum (elements A).

  Lemma all_elements : some_elements A (elements A).
  Proof. split; [apply seq_NoDup | apply incl_refl]. Qed.

  Lemma prefix_range s e : reachable A s -> In e (waiting s) -> 0 <= optimum (e :: seen s) <= whole.
  Proof.
    intros reached member. pose proof (arriving_prefix A s e reached member) as prefix. split.
    - apply (optimum_sign A alpha covers); assumption.
    - apply (optimum_monotone A alpha covers); auto using all_elements.
      apply prefix.
  Qed.

  (** What is paid, in expectation over the coins, when [order] arrives. *)
  Definition paid_for (s : state) (order : list nat) : R :=
    mean (continuations A s order) (fun run => sum run (paid A)).

  Lemma paid_for_step s e later :
    reachable A s -> ahead s (e :: later) ->
    paid_for s (e :: later) = mean (serve A s e) (fun t => paid A t + paid_for (after t) later).
  Proof.
    intros reached coming. unfold paid_for. rewrite mean_continuations.
    apply mean_ext. intros t served.
    cbn [sum]. rewrite mean_plus, mean_const; [reflexivity |].
    apply (proper_continuations A alpha assumed); eapply ahead_step; eassumption.
  Qed.

  (** Each step is charged to its level. *)
  Lemma paid_by_levels base k order : forall s,
    0 < base -> whole <= base * 2 ^ k -> reachable A s -> ahead s order ->
    (forall e, hd_error order = Some e -> In (real (est (arrive A s e))) (levels base k)) ->
    paid_for s order <= sum (levels base k) (fun level => spent A level s order).
  Proof.
    induction order as [| e later IH]; intros s positive top reached coming listed.
    { unfold paid_for. cbn [continuations spent]. rewrite mean_certain, sum_const. cbn [sum]. lra. }
    pose proof (ahead_first _ _ _ coming) as member.
    specialize (listed e eq_refl).
    rewrite paid_for_step by assumption. cbn [spent].
    rewrite <- mean_sum.
    apply mean_le; [apply (proper_serve A alpha); assumption | intros t served].
    rewrite <- (served_est _ _ _ _ served) in listed.
    rewrite sum_plus.
    apply Rplus_le_compat.
    - pose proof (served_paid_sign A alpha assumed s e t reached member served) as sign.
      eapply Rle_trans; [| apply (term_le_sum _ _ _ listed)]; unfold charged.
      + destruct (Req_EM_T _ _); [lra | easy].
      + intros level _. destruct (Req_EM_T _ _); lra.
    - destruct (ahead_step A s e _ t reached coming served) as [still onward].
      apply IH; [assumption .. |]. intros f first.
      destruct later; inversion first; subst.
      pose proof (prefix_range (after t) f still (ahead_first _ _ _ onward)).
      rewrite (arrive_doubling A optimum) by exact doubling.
      apply levels_closed; auto. lra.
  Qed.

  (** From the first positive Est on. *)
  Lemma paid_from_fresh s e :
    reachable A s -> In e (waiting s) -> 0 < est (arrive A s e) -> is_fresh A (arrive A s e) ->
    mean (orders (without e (waiting s))) (fun later => paid_for s (e :: later))
    <= rate * Rmax (est (arrive A s e)) (4 * whole).
  Proof.
    intros reached member positive fresh. set (base := est (arrive A s e)) in *.
    pose proof (ahead_pick s _ e (ahead_waiting A s reached) member) as coming.
    pose proof (without_different e _ (proj1 (waiting_elements A s reached))) as different.
    destruct (doubled_power base whole positive) as [k power].
    pose proof (doubled_spec base whole (Rlt_le _ _ positive)
                  (optimum_sign A alpha covers _ optimal _ all_elements)) as top.
    cbn zeta in top. rewrite power in top.
    apply Rle_trans
      with (sum (levels base k) (fun level => spent_from A level s e (without e (waiting s)))).
    - unfold spent_from. rewrite <- mean_sum.
      apply mean_le; [apply proper_orders, different |].
      intros later same%possible_orders; [| exact different].
      apply paid_by_levels; [exact positive | lra | exact reached | eauto using ahead_reordered |].
      intros f [= <-].
      apply in_levels.
      exists O.
      split; [apply Rmult_1_r | lia].
    - apply Rle_trans with (sum (levels base k) (fun level => rate * level)).
      + apply sum_le.
        intros level sign%level_positive%Rlt_le; [| exact positive].
        apply (spent_bound A alpha gamma sigma omega optimum); assumption.
      + rewrite sum_scale, levels_sum.
        apply Rmult_le_compat_l; [apply phase_rate_sign; assumption |].
        apply Rmax_Rle. lra.
  Qed.

  (** A step at which kappa = 0 is free. *)
  Lemma free_step s e :
    reachable A s -> In e (waiting s) -> kappa A (arrive A s e) e <= 0 ->
    mean (serve A s e) (paid A) <= 0.
  Proof.
    intros reached member free. rewrite mean_serve.
    pose proof (alpha_nonnegative _ _ covers).
    destruct (arrival_sound A alpha assumed (arrive A s e) e) as [good cheap]; [exists s; auto |].
    pose proof (step_cost_mean A alpha assumed _ e good cheap). nra.
  Qed.

  Definition paid_on (s : state) : R := mean (runs_from A s) (fun run => sum run (paid A)).

  Lemma paid_on_first s :
    reachable A s -> waiting s <> [] ->
    paid_on s = mean (uniform (waiting s)) (fun e =>
                  mean (orders (without e (waiting s))) (fun later => paid_for s (e :: later))).
  Proof.
    intros [different _]%waiting_elements nonempty. unfold paid_on, runs_from.
    rewrite mean_bind.
    apply mean_orders_first; assumption.
  Qed.

  Lemma paid_after_free s e bound :
    reachable A s -> In e (waiting s) -> kappa A (arrive A s e) e <= 0 ->
    (forall t, possible (serve A s e) t -> paid_on (after t) <= bound) ->
    mean (orders (without e (waiting s))) (fun later => paid_for s (e :: later)) <= bound.
  Proof.
    intros reached member free onward. unfold paid_for.
    rewrite (mean_ext _ _ _ (fun later _ => mean_continuations A s e later _)), mean_swap.
    pose proof (proper_serve A alpha assumed s e reached member) as law.
    apply Rle_trans with (mean (serve A s e) (fun t => paid A t + bound)).
    - apply mean_le; [exact law | intros t served].
      rewrite <- mean_bind, <- (served_waiting _ _ _ _ served). cbn [sum].
      rewrite mean_plus, mean_const.
      + apply Rplus_le_compat_l, onward, served.
      + apply (proper_runs A alpha assumed).
        eapply after_step; eassumption.
    - rewrite mean_plus, mean_const by exact law.
      pose proof (free_step s e reached member free). lra.
  Qed.

  Lemma paid_from_start : forall s, reachable A s ->
    s = start A \/ real (est s) = 0 -> paid_on s <= rate * Rmax (least_cost A) (4 * whole).
  Proof.
    pose proof (phase_rate_sign A alpha gamma sigma omega assumed each shared) as rate_sign.
    pose proof (Rmax_l (least_cost A) (4 * whole)) as first.
    pose proof (Rmax_r (least_cost A) (4 * whole)) as last.
    assert (0 <= least_cost A) as least by apply (costs_nonnegative _ _ covers).
    refine (run_induction A _ _ _).
    { intros s _ done _. unfold paid_on. rewrite mean_runs_end by exact done. cbn [sum].
      fold rate in rate_sign. nra. }
    intros s reached nonempty IH unstarted. rewrite paid_on_first by assumption.
    apply mean_at_most; [apply proper_uniform, nonempty | intros e member%uniform_member].
    destruct (kappa_range A alpha assumed _ e (next_affordable A alpha assumed s e reached member))
      as (_ & sign & cheap).
    destruct (Rle_lt_dec (est (arrive A s e)) 0) as [zero | positive].
    - apply paid_after_free; [assumption .. | lra |]. intros t served.
      apply IH; [apply possible_next; eauto | right].
      rewrite (served_est _ _ _ _ served). lra.
    - eapply Rle_trans; [apply paid_from_fresh; try assumption |].
      + destruct (arrive_cases A s e) as [same | [_ fresh]]; [rewrite same in * | exact fresh].
        destruct unstarted as [-> | zero]; [reflexivity | lra].
      + apply Rmult_le_compat_l, Rmax_lub; [exact rate_sign | | exact last].
        assert (est s <= least_cost A)
          by (destruct unstarted as [-> | ->]; cbn; rewrite ?doubling; lra).
        pose proof (prefix_range s e reached member).
        destruct (revised_spec A alpha covers est_valid optimum s e doubling reached member);
          [apply (est_sign A alpha) | lra ..]; assumption.
  Qed.

  Lemma guess_and_double_direct_any :
    expected_cost A <= INR (multiplier A) * (rate * Rmax (least_cost A) (4 * whole)).
  Proof.
    rewrite (expected_cost_paid A alpha assumed).
    apply Rmult_le_compat_l; [apply pos_INR |].
    apply (paid_from_start (start A)); auto using at_start.
  Qed.

  (** If the optimum is 0, nothing is paid. *)
  Lemma free_instance : whole <= 0 -> expected_cost A <= 0.
  Proof.
    intros free. rewrite (expected_cost_paid A alpha assumed).
    pose proof (pos_INR (multiplier A)).
    enough (paid_on (start A) <= 0) by (change (mean _ _) with (paid_on (start A)); nra).
    refine (run_induction A (fun s => paid_on s <= 0) _ _ _ (at_start A)).
    { intros s _ done. unfold paid_on. rewrite mean_runs_end by exact done.
      apply Rle_refl. }
    intros s reached nonempty IH. rewrite paid_on_first by assumption.
    apply mean_at_most; [apply proper_uniform, nonempty | intros e member%uniform_member].
    apply paid_after_free; [assumption .. | | intros t served; apply IH, possible_next; eauto].
    eapply Rle_trans; [| exact free]. unfold kappa.
    rewrite arrive_owned.
    apply (kappa_below_lp A alpha covers (elements A)).
    - apply incl_refl.
    - apply (optimum_attained A alpha covers); auto using all_elements.
    - apply (waiting_elements A s reached), member.
    - apply reachable_ownable, reached.
  Qed.
End Doubling.
