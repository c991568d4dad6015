(** The lemmas of Sections 3.2 and 4.3, for each of the four problems. *)

From Rocover Require Import Proofs.Guarantees.
From Rocover Require Export Claims.Learning Claims.Quantities.
Open Scope R_scope.

(** * At one arrival, with any rule for Est *)

(** [feasible-weights] kappa is at most Est. The weights lie in the learner's region before and
    after the update, and 0 <= q <= p, so q is a probability where the region is boxed. *)
Theorem feasible_weights I A s e :
  well_posed I A -> arrives A s e ->
  let V := region_at A (est s) in
  kappa A s e <= est s
  /\ in_region V (played A s) /\ in_region V (weights V (learned A s e))
  /\ forall i, 0 <= (rates A s e).[i] <= (played A s).[i].
Proof.
  intros assumed%instance_setting arrival.
  destruct (arrival_sound A _ assumed s e arrival) as [good cheap].
  split; [apply (kappa_range A _ assumed), cheap |].
  split; [| split].
  - apply (feasible_weights_played A _ assumed), good.
  - apply (feasible_weights_played A _ assumed _ (settle_sound A _ assumed s e [] good cheap)).
  - intros i. apply (feasible_weights_rates A _ assumed); assumption.
Qed.

(** [step-cost] A step pays at most (alpha + 1) kappa in expectation. Sampling pays at most kappa,
    even if the draws of owned resources are charged. *)
Theorem step_cost I A s e :
  well_posed I A -> arrives A s e ->
  let draws := outcomes (rates A s e) in
  mean draws (fun drawn => paid A (settle A s e drawn)) <= (alpha I + 1) * kappa A s e
  /\ mean draws (fun drawn => price A drawn) <= kappa A s e
  /\ forall drawn, paid A (settle A s e drawn) <= alpha I * kappa A s e + price A drawn.
Proof.
  intros assumed%instance_setting arrival.
  destruct (arrival_sound A _ assumed s e arrival) as [good cheap].
  split; [| split].
  - apply (step_cost_mean A _ assumed); assumption.
  - apply (step_cost_sampling A _ assumed); assumption.
  - intros drawn. apply (step_cost_backup A _ assumed), cheap, in_eq. exact good.
Qed.

(** [bounded-gradients] Claim 3.5 and A3: the gradient fed has 0 <= G_i <= c_i / Est. *)
Theorem bounded_gradients I A s e i :
  well_posed I A -> arrives A s e -> In i (resources A) ->
  0 <= (fed_gradient A s e).[i] <= (costs A).[i] / est s.
Proof.
  intros assumed%instance_setting arrival.
  destruct (arrival_sound A _ assumed s e arrival) as [good cheap].
  apply (bounded_gradients_fed A _ assumed s e good cheap).
Qed.

(** [bounded-gradients] Claim 3.5 in full. Each gain is non-negative. It is concave: at every p it
    lies below the plane of slope G. And 0 <= G_i <= c_i / Est. *)
Theorem gain_well_behaved (I : instance) e z (est : Qc) p y :
  valid I -> In e (elements I) -> ownable I z -> 0 < augmentation_cost I e z -> 0 < est ->
  nonnegative p -> nonnegative y ->
  let h := gain I e z est in
  let G := supergradient h p in
  0 <= value h y <= value h p + dot (resource_count I) G y - dot (resource_count I) G p
  /\ forall i, In i (resources I) -> 0 <= G.[i] <= (costs I).[i] / est.
Proof.
  intros good member own open positive here there. split.
  - apply (unbiased_gain_concave I good); assumption.
  - apply (bounded_gradients_instance I good); assumption.
Qed.

(** [bounded-gradients] The four problems meet all that Section 4 assumes. *)
Theorem instances_in_setting I A : well_posed I A -> setting A (alpha I).
Proof. apply instance_setting. Qed.

(** [static-gains.sharp] An LP solution that serves the arriving element gains kappa / Est. In
    facility location it gains (kappa / 2 - its connection cost) / Est. *)
Theorem static_gains_sharp I A s e p service :
  well_posed I A -> arrives A s e -> lp_feasible A [e] p service ->
  kappa A s e <= sigma I * (est s * value (fed_gain A s e) p + service e).
Proof.
  intros posed arrival. pose proof (instance_setting I A posed) as assumed.
  destruct (arrival_sound A _ assumed s e arrival) as [good cheap].
  apply (static_gains_sharp_fed A _ assumed); [| apply Rlt_le, beta_enough | assumption ..].
  destruct posed as (same & valid_instance & _).
  rewrite same.
  apply static_gains_sharp_instance, valid_instance.
Qed.

(** * In one state, over a uniform element of a set [U] that Est can pay for *)

(** [unbiased-gain] A2. gain_t is the mean of the gains fed. Each of them is non-negative, and is
    fed with a supergradient, so the mean of the vectors fed is a supergradient of gain_t. *)
Theorem unbiased_gain I A s U y :
  well_posed I A -> visited A s -> U <> [] -> affordable A U s -> nonnegative y ->
  let p := played A s in
  let rise e := dot (resource_count A) (fed_gradient A s e) y
                - dot (resource_count A) (fed_gradient A s e) p in
  (forall e, In e U -> 0 <= value (fed_gain A s e) y <= value (fed_gain A s e) p + rise e)
  /\ mean_gain A U s y <= mean_gain A U s p + mean (uniform U) rise.
Proof.
  intros assumed%instance_setting good%(visited_sound A _ assumed) nonempty cheap signs p rise.
  assert (forall e, In e U -> 0 <= value (fed_gain A s e) y <= value (fed_gain A s e) p + rise e)
    as each.
  { intros e one%(affordable_one A U s e cheap).
    pose proof (unbiased_gain_tangent A _ assumed s e y good one signs) as tangent.
    cbn zeta in tangent. unfold rise, p. lra. }
  split; [exact each |]. unfold mean_gain.
  rewrite <- mean_plus.
  apply mean_le;
    [apply proper_uniform, nonempty | intros e member%uniform_member; apply each, member].
Qed.

(** [gain-vs-real-gain.sharp] gamma gain_t(p^t) <= Rgain_t with gamma = 1 - 1/e, or 1 - e^(-1/2)
    in a CIP. *)
Theorem gain_vs_real_gain_sharp I A s U :
  well_posed I A -> visited A s -> NoDup U -> U <> [] -> affordable A U s ->
  sharp_gamma I * mean_gain A U s (played A s) <= real_gain A U s.
Proof.
  intros posed seen different nonempty cheap. pose proof (instance_setting I A posed) as assumed.
  apply (gain_vs_real_gain_sharp_among A _ assumed); [split; eauto using visited_sound |].
  destruct posed as (same & good & _).
  rewrite same.
  apply gain_vs_real_gain_sharp_instance, good.
Qed.

(** [gain-vs-real-gain] Lemma 3.3 and A1: gamma gain_t(p^t) <= Rgain_t, with the printed gamma.
    gain_t is the mean gain over [U]. Rgain_t is the expected share of the sum of kappa over [U]
    that the Sampling of a uniform element of [U] removes. *)
Theorem gain_vs_real_gain I A s U :
  well_posed I A -> visited A s -> NoDup U -> U <> [] -> affordable A U s ->
  gamma I * mean_gain A U s (played A s) <= real_gain A U s.
Proof.
  intros posed seen different nonempty cheap. pose proof (instance_setting I A posed) as assumed.
  eapply Rle_trans; [| apply (gain_vs_real_gain_sharp I); assumption].
  apply Rmult_le_compat_r; [| apply gamma_bounds].
  apply (mean_gain_sign A _ assumed); [split |]; eauto using visited_sound, played_nonnegative.
Qed.

(** * With a given Est *)

(** [unbiased-gain] The gain that the next step feeds averages to gain_t. With a given Est, all the
    elements that wait are a set [U] as above. *)
Theorem unbiased_gain_next I A given s p :
  well_posed I A -> rule A = Fixed given -> reachable A s ->
  mean (next A s) (fed_t A p) = mean_gain A (waiting s) s p /\ affordable A (waiting s) s.
Proof.
  intros assumed%instance_setting fixed reached.
  pose proof (waiting_affordable A _ given assumed fixed s reached) as cheap.
  split; [| exact cheap].
  rewrite (next_among A given fixed), mean_among.
  apply mean_ext. intros e member%uniform_member.
  apply (mean_const _ (value (fed_gain A s e) p)), (proper_draws A _ assumed);
    eauto using reachable_sound, affordable_one.
Qed.

(** [potential-drop] Phi^t Rgain_t <= E [Phi^t - Phi^(t+1)], where Phi sums kappa over the elements
    that wait. *)
Theorem potential_drop I A given s :
  well_posed I A -> rule A = Fixed given -> reachable A s -> waiting s <> [] ->
  Phi A s * real_gain A (waiting s) s <= mean (next A s) (fun t => Phi A s - Phi A (after t)).
Proof.
  intros assumed%instance_setting fixed. apply (potential_drop_next A _ given assumed fixed).
Qed.

(** [tail-cost] The steps from tau, the first t with Phi^t <= Est, cost at most (alpha + 1) Est
    in expectation. *)
Theorem tail_cost I A given :
  well_posed I A -> rule A = Fixed given ->
  expected_sum A (from_tau A) (paid A) <= (alpha I + 1) * given.
Proof. intros assumed%instance_setting. apply tail_cost_bound, assumed. Qed.

(** [real-gain-sum] Lemma 3.2: E sum_(t < tau) Rgain_t <= 1 + ln+ (Phi^1 / Est) <= 1 + ln n. *)
Theorem real_gain_sum I A given :
  well_posed I A -> rule A = Fixed given ->
  expected_sum A (before_tau A) (Rgain_t A)
  <= 1 + ln (Rmax 1 (Phi A (start A) / given))
  <= 1 + ln (INR (size A)).
Proof. intros assumed%instance_setting. apply (real_gain_sum_bound A _ given assumed). Qed.

(** [real-gain-sum.sharp] E sum_(t < tau) Rgain_t <= 1 + E ln (Phi^1 / Phi^(tau - 1)). *)
Theorem real_gain_sum_sharp I A given :
  well_posed I A -> rule A = Fixed given ->
  expected_sum A (before_tau A) (Rgain_t A) <= 1 + mean (runs A) (log_descent A).
Proof. intros assumed%instance_setting. apply (real_gain_sum_sharp_bound A _ given assumed). Qed.

(** [static-gains] Lemma 3.4 and A4, for Est <= 2 OPT and an LP solution p* that costs at most
    OPT: E sum_(t < tau) c(ALG_t) <= OPT (beta E sum_(t < tau) gain_t(p* ) + delta). *)
Theorem static_gains I A (given : Qc) opt p service :
  well_posed I A -> rule A = Fixed given -> given <= 2 * opt ->
  lp_feasible A (elements A) p service -> lp_cost A (elements A) p service <= opt ->
  expected_sum A (before_tau A) (paid A)
  <= opt * (beta I * expected_sum A (before_tau A) (gain_t A p) + delta I).
Proof. apply static_gains_instance. Qed.

(** [static-gains.sharp] In facility location beta = 8 and delta = 4 (H_n - 1) suffice, where the
    paper has 16 and 16 ln n. *)
Theorem static_gains_halved I A (given : Qc) opt p service :
  well_posed I A -> rule A = Fixed given -> given <= 2 * opt ->
  lp_feasible A (elements A) p service -> lp_cost A (elements A) p service <= opt ->
  expected_sum A (before_tau A) (paid A)
  <= opt * (2 * (alpha I + 1) * sigma I * expected_sum A (before_tau A) (gain_t A p) + delta I / 2).
Proof. apply static_gains_tight. Qed.

(** * Theorem 2.2 on the gains that the algorithm feeds *)

(** [regret.sharp] rho sum gain(p* ) - sum gain(p^t) <= max(1, ln d) / (e^eta - 1): on every path
    within a phase, and, with a given Est, in expectation up to a stopping time such as tau. *)
Theorem fed_regret_sharp I A (level : Qc) p :
  well_posed I A -> in_region (region_at A level) p ->
  let rate := real (eta (learner A)) in
  let bound := log_dimension (priced (region_at A level)) / (exp rate - 1) in
  (forall steps, is_phase A level steps ->
     sharp_share rate * sum steps (fed_t A p) - sum steps (own_fed_t A) <= bound)
  /\ (rule A = Fixed level -> forall test,
       sharp_share rate * expected_sum A (as_long_as test) (gain_t A p)
       - expected_sum A (as_long_as test) (own_gain_t A) <= bound).
Proof.
  intros assumed%instance_setting inside. split.
  - intros steps phase. apply divided_share; [apply assumed |].
    apply (regret_sharp_phase A _ level p assumed); assumption.
  - intros fixed test. apply divided_share; [apply assumed |].
    apply (regret_sharp_stopped A _ level p assumed); assumption.
Qed.

(** [regret] On the gains fed, with the paper's constants:
    (1 - eta) sum gain(p* ) - sum gain(p^t) <= max(1, ln d) / eta. *)
Theorem fed_regret I A (level : Qc) p :
  well_posed I A -> in_region (region_at A level) p ->
  let rate := real (eta (learner A)) in
  let bound := log_dimension (priced (region_at A level)) / rate in
  (forall steps, is_phase A level steps ->
     (1 - rate) * sum steps (fed_t A p) - sum steps (own_fed_t A) <= bound)
  /\ (rule A = Fixed level -> forall test,
       (1 - rate) * expected_sum A (as_long_as test) (gain_t A p)
       - expected_sum A (as_long_as test) (own_gain_t A) <= bound).
Proof.
  intros posed inside. destruct (fed_regret_sharp I A level p posed inside) as [on_path in_mean].
  apply instance_setting in posed.
  pose proof (log_dimension_sign (priced (region_at A level))). split.
  - intros steps phase. apply weaker_share; [apply posed | | lra | auto].
    apply (phase_gain_sign A _ level p posed); assumption.
  - intros fixed test. apply weaker_share; [apply posed | | lra | auto].
    apply (expected_gain_sign A _ level posed fixed), inside.
Qed.
