(** The main theorems: every run is feasible, and the expected cost is O(log mn) OPT. *)

From Rocover Require Import Proofs.Guarantees.
From Rocover Require Export Claims.Bounds Claims.Quantities.
Open Scope R_scope.

(** * What "expected cost" means *)

(** [competitive-ratio] The orders of a run are the n! permutations, each listed once, and the
    probabilities of the runs are positive and add up to 1. *)
Theorem runs_are_random I A :
  well_posed I A ->
  let orders := permutations (elements A) in
  NoDup orders /\ length orders = fact (size A)
  /\ (forall order, In order orders <-> Permutation (elements A) order)
  /\ (forall outcome, In outcome (runs A) -> 0 < fst outcome) /\ mean (runs A) (fun _ => 1) = 1.
Proof.
  intros assumed%instance_setting. pose proof (seq_NoDup (size A) 0) as different.
  split; [apply permutations_different, different |].
  split; [rewrite permutations_count by exact different; f_equal; apply seq_length |].
  split; [apply in_permutations, different | apply (proper_runs A _ assumed _ (at_start A))].
Qed.

(** * Any problem *)

(** [competitive-ratio] Lemma 4.1, for any problem in the [setting] of Section 4, which includes A3.
    A2 is the definition of gain_t. The hypotheses below are A1 and A4. Every run is feasible, and
    the expected cost is at most F(Est) = (alpha + 1) Est
    + OPT (beta / (1 - eta) ((1 + ln n) / gamma + max(1, ln m) / eta) + delta). *)
Theorem lemma_4_1 A (given : Qc) p (alpha beta gamma delta opt : R) :
  setting A alpha -> rule A = Fixed given -> eta (learner A) < 1 ->
  0 <= beta -> 0 < gamma -> 0 <= opt ->
  (forall s, reachable A s -> waiting s <> [] ->
     gamma * mean_gain A (waiting s) s (played A s) <= real_gain A (waiting s) s) ->
  in_region (region_at A given) p ->
  expected_sum A (before_tau A) (paid A)
  <= opt * (beta * expected_sum A (before_tau A) (gain_t A p) + delta) ->
  solves_within A (INR (multiplier A)
    * guarantee alpha beta gamma delta (eta (learner A)) (size A) (resource_count A) given opt).
Proof.
  intros assumed fixed step beta_sign positive opt_sign A1 inside A4.
  split; [apply (half_cover_runs A alpha), assumed |].
  eapply Rle_trans;
    [apply (cost_from_assumptions A alpha given assumed fixed p beta gamma delta opt); auto |].
  pose proof (proj1 (has_valid_learner _ _ assumed)).
  rewrite guarantee_loose.
  destruct (W_below_loose (eta (learner A)) gamma gamma (size A) (resource_count A)); [lra .. |].
  apply Rmult_le_compat_l, Rplus_le_compat_l, Rmult_le_compat_l; [apply pos_INR | lra | nra].
Qed.

(** * The four problems, with a given Est *)

(** [competitive-ratio.direct] For any Est that pays for a solution of the LP, the expected cost is
    at most (alpha + 1) sigma (W Est + that solution's connection cost), doubled in a CIP. Here
    W = (max(1, ln m) + (e^eta - 1) (1 + ln n) / gamma) / ln(1 + eta), with the sharp gamma. *)
Theorem competitive_ratio_direct (I : instance) L (given : Qc) p service :
  valid I -> valid_learner L ->
  lp_feasible I (elements I) p service -> lp_cost I (elements I) p service <= given ->
  solves_within (with_est I L given)
    (direct_bound I (eta L) given (sum (elements I) (fun e => service e))).
Proof.
  intros good learns solves cheap. set (A := with_est I L given).
  assert (setting A (alpha I)) as assumed.
  { apply instance_setting, with_est_well_posed; [assumption .. | exists p, service; auto]. }
  split; [apply (half_cover_runs A (alpha I)), assumed |].
  unfold direct_bound. rewrite (Rmult_assoc (INR _)), (Rmult_assoc (INR _)).
  apply (competitive_ratio_direct_any A _ _ _ assumed (instance_pointwise I good) p service given);
    auto.
  apply (lp_in_region A _ assumed given (elements I) p service); auto using incl_refl.
Qed.

(** [competitive-ratio.sharp] For LP <= Est <= 2 OPT the expected cost is at most F* = (alpha + 1)
    Est + OPT (beta W + delta), doubled in a CIP: Lemma 4.1 with the sharp gamma and the sharp
    regret bound. *)
Theorem competitive_ratio_sharp (I : instance) L (given : Qc) opt :
  valid I -> valid_learner L -> is_integer_optimum I (elements I) opt ->
  lp_at_most I (elements I) given -> given <= 2 * opt ->
  solves_within (with_est I L given) (sharp_ratio_bound I (eta L) given opt).
Proof.
  intros good learns best enough near. set (A := with_est I L given).
  pose proof (with_est_well_posed I L given good learns enough) as posed.
  split; [apply (half_cover_runs A (alpha I)), instance_covering, good |].
  destruct (lp_within_both I given opt good enough best) as (p & service & solves & cheap).
  pose proof (Rle_trans _ _ _ cheap (Rmin_l _ _)).
  pose proof (Rle_trans _ _ _ cheap (Rmin_r _ _)).
  apply (competitive_ratio_sharp_instance I A given opt p service); auto.
  apply (lp_in_region A _ (instance_setting I A posed) given (elements I) p service);
    auto using incl_refl.
Qed.

(** [competitive-ratio] For LP <= Est <= 2 OPT every run is feasible, and the expected cost is at
    most F(Est) = (alpha + 1) Est + OPT (beta / (1 - eta) ((1 + ln n) / gamma + max(1, ln m) / eta)
    + delta), doubled in a CIP. *)
Theorem competitive_ratio (I : instance) L (given : Qc) opt :
  valid I -> valid_learner L -> eta L < 1 -> is_integer_optimum I (elements I) opt ->
  lp_at_most I (elements I) given -> given <= 2 * opt ->
  solves_within (with_est I L given) (ratio_bound I (eta L) given opt).
Proof.
  intros good learns step best enough near.
  destruct (competitive_ratio_sharp I L given opt) as [feasible sharp]; [assumption .. |].
  pose proof (lp_sign I _ (instance_covering I good) _ _ (incl_refl _) enough).
  pose proof (proj1 learns).
  split; [exact feasible |].
  eapply Rle_trans; [exact sharp | apply sharp_below_ratio_bound; lra].
Qed.

(** [competitive-ratio] The bounds F and F* also hold if a CIP's learner keeps p <= 1 as printed,
    as long as an LP solution that costs at most OPT does too. *)
Theorem competitive_ratio_boxed I A (given : Qc) opt p service :
  well_posed I A -> rule A = Fixed given -> eta (learner A) < 1 -> given <= 2 * opt ->
  lp_feasible A (elements A) p service -> lp_cost A (elements A) p service <= opt ->
  in_region (region_at A given) p ->
  expected_cost A <= sharp_ratio_bound I (eta (learner A)) given opt
                  <= ratio_bound I (eta (learner A)) given opt.
Proof.
  intros posed fixed step near solves cheap inside. split.
  - apply (competitive_ratio_sharp_instance I A given opt p service); assumption.
  - apply sharp_below_ratio_bound; [split; [apply posed | exact step] |].
    apply (opt_sign I A given); assumption.
Qed.

(** [competitive-ratio.direct] The direct bound holds with the printed p <= 1 too, for any LP
    solution that the learner could play. *)
Theorem competitive_ratio_direct_boxed I A (given : Qc) p service :
  well_posed I A -> rule A = Fixed given ->
  lp_feasible A (elements A) p service -> in_region (region_at A given) p ->
  solves_within A (direct_bound I (eta (learner A)) given (sum (elements A) (fun e => service e))).
Proof.
  intros posed fixed solves inside. pose proof (instance_setting I A posed) as assumed.
  split; [apply (half_cover_runs A (alpha I)), assumed |].
  destruct posed as (same & each%instance_pointwise & _). unfold direct_bound.
  rewrite <- same in *.
  rewrite (Rmult_assoc (INR _)), (Rmult_assoc (INR _)).
  apply (competitive_ratio_direct_any A _ _ _ assumed each p service given); assumption.
Qed.

(** * The four problems, with guess and double *)

(** [guess-and-double.direct] With no hypothesis on Est, the expected cost is at most
    (alpha + 1) sigma max(least cost, 4 opt) (W + (e^eta - 1) / ln(1 + eta)), doubled in a CIP, and
    with 1 more in the last factor in facility location. [opt] is any number that is at least the
    optimum, LP or integer, that the doubling follows. *)
Theorem guess_and_double_direct (I : instance) L (optimum : list nat -> Qc) opt :
  valid I -> valid_learner L -> computes_optima I optimum -> optimum (elements I) <= opt ->
  solves_within (with_doubling I L optimum) (direct_doubling_bound I (eta L) (least_cost I) opt).
Proof.
  intros good learns optimal larger.
  split; [apply (half_cover_runs _ (alpha I)), instance_covering, good |].
  apply guess_and_double_direct_instance, Rle_max_compat_l; [assumption .. | lra].
Qed.

(** [guess-and-double] Section 3.4: the expected cost is at most 2 F(2 OPT) + 4 (alpha + 1) OPT,
    doubled in a CIP. *)
Theorem guess_and_double (I : instance) L optimum opt :
  valid I -> valid_learner L -> eta L < 1 -> computes_optima I optimum ->
  is_integer_optimum I (elements I) opt ->
  solves_within (with_doubling I L optimum) (doubling_bound I (eta L) opt).
Proof.
  intros good learns step optimal best.
  split; [apply (half_cover_runs _ (alpha I)), instance_covering, good |].
  destruct (guess_and_double_direct_opt I L optimum good learns optimal opt best) as [sign direct].
  eapply Rle_trans; [exact direct | apply direct_below_doubling_bound, sign].
  split; [apply learns | exact step].
Qed.

(** [guess-and-double] Est reaches the optimum of the prefix. If it has to change, it stays within
    twice that optimum, and the learner restarts. *)
Theorem guess_and_double_estimate I A optimum s e :
  well_posed I A -> rule A = Doubling optimum -> reachable A s -> In e (waiting s) ->
  let now := arrive A s e in
  optimum (e :: seen s) <= est now
  /\ (now = s
      \/ est now <= 2 * optimum (e :: seen s) /\ point now = first_point (region_at A (est now))).
Proof.
  intros [covers _ _ _ accepted]%instance_setting doubling reached member.
  pose proof (est_sign A _ covers accepted s reached) as sign.
  pose proof (revised_spec A _ covers accepted optimum s e doubling reached member sign) as revised.
  cbn zeta in *. split; [lra |].
  destruct (arrive_cases A s e) as [same | [changed fresh]];
    [auto | right; split; [lra | exact fresh]].
Qed.

(** * The paper's four theorems *)

(** [competitive-ratio.log] With guess and double and eta = 1/2, every run is feasible and the
    expected cost is at most C (1 + ln m + ln n) OPT. Below, [log_competitive C] says just that. *)
Theorem competitive_ratio_log (I : instance) L optimum opt :
  valid I -> valid_learner L -> eta L = half -> computes_optima I optimum ->
  is_integer_optimum I (elements I) opt ->
  let A := with_doubling I L optimum in
  always_feasible A
  /\ expected_cost A
     <= log_constant I * (1 + ln (INR (resource_count I)) + ln (INR (size I))) * opt.
Proof. intros good. apply (competitive_ratio_log_instance I good). Qed.

(** [competitive-ratio.log] Theorem 3.1, set cover. With guess and double and eta = 1/2, every run
    is feasible and the expected cost is at most 72 (1 + ln m + ln n) OPT. *)
Theorem theorem_3_1 c rows : valid (set_cover c rows) -> log_competitive 72 (set_cover c rows).
Proof. apply (competitive_ratio_log_instance (set_cover c rows)). Qed.

(** [competitive-ratio.log] Theorem 5.1, multicover. With guess and double and eta = 1/2, every run
    is feasible and the expected cost is at most 72 (1 + ln m + ln n) OPT. *)
Theorem theorem_5_1 m rows demands :
  valid (multicover m rows demands) -> log_competitive 72 (multicover m rows demands).
Proof. apply (competitive_ratio_log_instance (multicover m rows demands)). Qed.

(** [competitive-ratio.log] Theorem 5.2, covering integer programs, where the learner may exceed p =
    1. With guess and double and eta = 1/2, every run is feasible and the expected cost is at most
    264 (1 + ln m + ln n) OPT. *)
Theorem theorem_5_2 c coverage : valid (cip c coverage) -> log_competitive 264 (cip c coverage).
Proof. apply (competitive_ratio_log_instance (cip c coverage)). Qed.

(** [competitive-ratio.log] Theorem 5.3, non-metric facility location. With guess and double and
    eta = 1/2, every run is feasible and the expected cost is at most 160 (1 + ln m + ln n) OPT. *)
Theorem theorem_5_3 c distances :
  valid (facility_location c distances) -> log_competitive 160 (facility_location c distances).
Proof. apply (competitive_ratio_log_instance (facility_location c distances)). Qed.
