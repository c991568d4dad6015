(** Values that meet the hypotheses of [Theorems/Analysis.v]. A last conjunct that is no hypothesis
    shows that the case is not an idle one: kappa is positive, or tau > 1. *)

From Rocover Require Import Examples.Samples Proofs.Estimate.
Open Scope R_scope.

Local Notation I := three_rows.
Local Notation A := on_rows.
Local Notation optimal := (map of_nat [0; 2]%nat).
Local Notation services := (service_of I [0; 2]%nat).

(** * Row 1 arrives second *)

Example feasible_weights_example : well_posed I A /\ arrives A second 1 /\ 0 < kappa A second 1.
Proof. each_by_evaluation. Qed.

Example step_cost_example : well_posed I A /\ arrives A second 1 /\ 0 < kappa A second 1.
Proof. exact feasible_weights_example. Qed.

Example bounded_gradients_example :
  well_posed I A /\ arrives A second 1 /\ In 1%nat (resources A)
  /\ 0 < (fed_gradient A second 1).[1].
Proof. each_by_evaluation. Qed.

Example gain_well_behaved_example :
  let I := cip [1; 1]%Qc [[fraction 1 3; half]] in
  valid I /\ In O (elements I) /\ ownable I [1%nat] /\ 0 < augmentation_cost I O [1%nat]
  /\ 0 < of_nat 2 /\ nonnegative [half; half] /\ nonnegative [1; 1]%Qc.
Proof. each_by_evaluation. Qed.

Example instances_in_setting_example : well_posed I A.
Proof. exact on_rows_well_posed. Qed.

Example static_gains_sharp_example :
  well_posed I A /\ arrives A second 1 /\ lp_feasible I [1%nat] optimal services
  /\ 0 < kappa A second 1.
Proof. each_by_evaluation. Qed.

(** * Rows 1 and 2 wait *)

Example unbiased_gain_example :
  let U := [1; 2]%nat in
  well_posed I A /\ visited A second /\ U <> [] /\ affordable A U second /\ nonnegative optimal.
Proof. each_by_evaluation. Qed.

Example gain_vs_real_gain_sharp_example :
  let U := [1; 2]%nat in
  well_posed I A /\ visited A second /\ NoDup U /\ U <> [] /\ affordable A U second
  /\ 0 < value (fed_gain A second 1) (played A second).
Proof. each_by_evaluation. Qed.

Example gain_vs_real_gain_example :
  let U := [1; 2]%nat in
  well_posed I A /\ visited A second /\ NoDup U /\ U <> [] /\ affordable A U second
  /\ 0 < value (fed_gain A second 1) (played A second).
Proof. exact gain_vs_real_gain_sharp_example. Qed.

Example unbiased_gain_next_example :
  well_posed I A /\ rule A = Fixed (of_nat 6) /\ reachable A second /\ waiting second <> [].
Proof. each_by_evaluation. Qed.

Example potential_drop_example :
  well_posed I A /\ rule A = Fixed (of_nat 6) /\ reachable A second /\ waiting second <> [].
Proof. exact unbiased_gain_next_example. Qed.

(** * Whole runs, some with two steps before tau *)

Example tail_cost_example : well_posed I A /\ rule A = Fixed (of_nat 6) /\ early A second = true.
Proof. each_by_evaluation. Qed.

Example real_gain_sum_example :
  well_posed I A /\ rule A = Fixed (of_nat 6) /\ early A second = true.
Proof. exact tail_cost_example. Qed.

Example real_gain_sum_sharp_example :
  well_posed I A /\ rule A = Fixed (of_nat 6) /\ early A second = true.
Proof. exact tail_cost_example. Qed.

Example static_gains_example :
  well_posed I A /\ rule A = Fixed (of_nat 6) /\ of_nat 6 <= 2 * of_nat 6
  /\ lp_feasible I (elements I) optimal services
  /\ lp_cost I (elements I) optimal services <= of_nat 6 /\ early A second = true.
Proof. each_by_evaluation. Qed.

(** Facility location, where delta is not 0. *)
Example static_gains_halved_example :
  let J := three_clients in let B := with_est J prod (of_nat 8) in let z := [0; 1]%nat in
  well_posed J B /\ rule B = Fixed (of_nat 8) /\ of_nat 8 <= 2 * of_nat 8
  /\ lp_feasible J (elements J) (map of_nat z) (service_of J z)
  /\ lp_cost J (elements J) (map of_nat z) (service_of J z) <= of_nat 8
  /\ early B (start B) = true.
Proof.
  split; [apply given_well_posed |]; each_by_evaluation.
Qed.

(** With a given Est, every run is one phase. *)
Lemma whole_run_phase B given run :
  rule B = Fixed given -> possible (runs B) run -> is_phase B given run.
Proof.
  intros fixed complete. split; [exists [], []; now rewrite app_nil_r |].
  apply runs_path in complete. split.
  - generalize (at_start B).
    induction complete as [| s e t rest member chance _ IH]; [easy |].
    intros visits u [<- | later]; [| apply IH; [apply (after_step B s e) |]; assumption].
    rewrite (served_before B s e t chance), (arrive_fixed B given) by exact fixed.
    apply (est_fixed B); assumption.
  - inversion complete as [| s e t rest _ chance]; [easy |].
    rewrite (served_before B _ e t chance), (arrive_fixed B given) by exact fixed.
    unfold start. now rewrite fixed.
Qed.

Example fed_regret_sharp_example :
  well_posed I A /\ in_region (region_at A (of_nat 6)) optimal /\ rule A = Fixed (of_nat 6)
  /\ forall run, possible (runs A) run -> is_phase A (of_nat 6) run.
Proof.
  do 3 (split; [each_by_evaluation |]). intros run.
  apply whole_run_phase. reflexivity.
Qed.

Example fed_regret_example :
  well_posed I A /\ in_region (region_at A (of_nat 6)) optimal /\ rule A = Fixed (of_nat 6)
  /\ forall run, possible (runs A) run -> is_phase A (of_nat 6) run.
Proof. exact fed_regret_sharp_example. Qed.
