(** Values that meet the hypotheses of [Theorems/Guarantees.v]. *)

From Rocover Require Import Proofs.Guarantees Theorems.Analysis Examples.Analysis Examples.Samples.
Open Scope R_scope.

Lemma half_step : half < 1.
Proof. rewrite real_half. lra. Qed.

Example runs_are_random_example : well_posed three_rows on_rows.
Proof. exact on_rows_well_posed. Qed.

(** A CIP with its constants: A1 and A4 are the theorems on them. *)
Example lemma_4_1_example :
  let I := three_rows in let A := on_rows in
  let p := map of_nat [0; 2]%nat in let opt := real (of_nat 6) in
  setting A (alpha I) /\ rule A = Fixed (of_nat 6) /\ eta (learner A) < 1
  /\ 0 <= beta I /\ 0 < gamma I /\ 0 <= opt
  /\ (forall s, reachable A s -> waiting s <> [] ->
        gamma I * mean_gain A (waiting s) s (played A s) <= real_gain A (waiting s) s)
  /\ in_region (region_at A (of_nat 6)) p
  /\ expected_sum A (before_tau A) (paid A)
     <= opt * (beta I * expected_sum A (before_tau A) (gain_t A p) + delta I).
Proof.
  destruct static_gains_example as (posed & fixed & near & solves & cheap & _).
  cbv zeta.
  repeat lazymatch goal with |- _ /\ _ => split end.
  - apply instance_setting, posed.
  - exact fixed.
  - exact half_step.
  - cbn. lra.
  - apply gamma_bounds.
  - by_evaluation.
  - intros s visits some. apply (gain_vs_real_gain _ _ _ _ posed (or_introl visits)).
    + apply (waiting_elements _ _ visits).
    + exact some.
    + apply (unbiased_gain_next _ _ _ s [] posed fixed visits).
  - exact rows_comparator.
  - exact (static_gains _ _ _ _ _ _ posed fixed near solves cheap).
Qed.

(** Facility 1 costs 4, and the clients pay 4 more to reach it. *)
Example competitive_ratio_direct_example :
  let I := three_clients in let z := [0; 1]%nat in
  valid I /\ valid_learner omd /\ lp_feasible I (elements I) (map of_nat z) (service_of I z)
  /\ lp_cost I (elements I) (map of_nat z) (service_of I z) <= of_nat 8.
Proof. each_by_evaluation. Qed.

Example competitive_ratio_sharp_example :
  let I := three_rows in
  valid I /\ valid_learner omd /\ is_integer_optimum I (elements I) (of_nat 6)
  /\ lp_at_most I (elements I) (of_nat 6) /\ of_nat 6 <= 2 * of_nat 6.
Proof. each_by_evaluation. Qed.

(** Multicover with Est = 3, between OPT = 2 and twice that. *)
Example competitive_ratio_example :
  let I := two_of_three in
  valid I /\ valid_learner omd /\ eta omd < 1 /\ is_integer_optimum I (elements I) (of_nat 2)
  /\ lp_at_most I (elements I) (of_nat 3) /\ of_nat 3 <= 2 * of_nat 2.
Proof.
  destruct (optimal_by_kappa two_of_three (elements two_of_three) 1 [1; 1]%nat (of_nat 2))
    as [optimal [relaxed _]]; [by_evaluation .. |].
  do 3 (split; [each_by_evaluation |]).
  split; [exact optimal | split; [| each_by_evaluation]].
  revert relaxed.
  apply lp_at_most_more.
  by_evaluation.
Qed.

(** A CIP whose optimum, one copy of resource 0, lies in the printed box. *)
Example competitive_ratio_boxed_example :
  let I := cip (map of_nat [2; 1]%nat) [[1; half]; [1; 0]]%Qc in
  let A := mono_oco I prod (Fixed (of_nat 2)) true in let p := map of_nat [1%nat] in
  well_posed I A /\ rule A = Fixed (of_nat 2) /\ eta (learner A) < 1 /\ of_nat 2 <= 2 * of_nat 2
  /\ lp_feasible I (elements I) p (service_of I [1%nat])
  /\ lp_cost I (elements I) p (service_of I [1%nat]) <= of_nat 2
  /\ in_region (region_at A (of_nat 2)) p.
Proof.
  split; [apply given_well_posed; each_by_evaluation |].
  do 5 (split; [each_by_evaluation |]).
  split; [| split]; [by_evaluation .. |].
  intros _ i [<- | [<- | []]]; by_evaluation.
Qed.

Example competitive_ratio_direct_boxed_example :
  let I := cip (map of_nat [2; 1]%nat) [[1; half]; [1; 0]]%Qc in
  let A := mono_oco I prod (Fixed (of_nat 2)) true in let p := map of_nat [1%nat] in
  well_posed I A /\ rule A = Fixed (of_nat 2)
  /\ lp_feasible I (elements I) p (service_of I [1%nat]) /\ in_region (region_at A (of_nat 2)) p.
Proof.
  destruct competitive_ratio_boxed_example as (posed & fixed & _ & _ & solves & _ & inside). auto.
Qed.

Example guess_and_double_direct_example :
  let I := cheap_and_dear in
  valid I /\ valid_learner omd /\ computes_optima I prefix_optimum
  /\ prefix_optimum (elements I) <= of_nat 2.
Proof. each_by_evaluation. Qed.

Example guess_and_double_example :
  let I := cheap_and_dear in
  valid I /\ valid_learner omd /\ eta omd < 1 /\ computes_optima I prefix_optimum
  /\ is_integer_optimum I (elements I) (of_nat 2).
Proof. each_by_evaluation. Qed.

(** Element 0 arrives first, and raises Est from 1 to 2. *)
Example guess_and_double_estimate_example :
  let A := on_sets in
  well_posed cheap_and_dear A /\ rule A = Doubling prefix_optimum /\ reachable A (start A)
  /\ In 0%nat (waiting (start A)) /\ est (start A) < est (arrive A (start A) 0).
Proof. each_by_evaluation. Qed.

(** These hypotheses are met on every valid instance, by [omd] and the theorem [optima_exist]. *)
Example competitive_ratio_log_example :
  let I := cheap_and_dear in
  valid I /\ valid_learner omd /\ eta omd = half /\ computes_optima I prefix_optimum
  /\ is_integer_optimum I (elements I) (of_nat 2).
Proof. each_by_evaluation. Qed.

Example theorem_3_1_example : valid cheap_and_dear.
Proof. by_evaluation. Qed.

Example theorem_5_1_example : valid two_of_three.
Proof. by_evaluation. Qed.

Example theorem_5_2_example : valid three_rows.
Proof. by_evaluation. Qed.

Example theorem_5_3_example : valid three_clients.
Proof. by_evaluation. Qed.
