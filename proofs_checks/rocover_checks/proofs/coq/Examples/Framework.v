(** Values that meet the hypotheses of [Theorems/Framework.v] and [Theorems/Errata.v]. *)

From Rocover Require Import Examples.Samples.
Open Scope R_scope.

Example optima_exist_example : valid three_clients.
Proof. by_evaluation. Qed.

Example augmentation_exists_example : valid three_rows /\ In 0%nat (elements three_rows).
Proof. each_by_evaluation. Qed.

(** Opening facility 1 lowers client 2's aug from 5 to 1. *)
Lemma client_aug_before : is_augmentation three_clients 2 [0; 0]%nat (of_nat 5).
Proof. apply (completion_by_kappa three_clients 2 _ [0; 1]%nat); by_evaluation. Qed.

Lemma client_aug_after : is_augmentation three_clients 2 [0; 1]%nat (of_nat 1).
Proof. apply (completion_by_kappa three_clients 2 _ []); by_evaluation. Qed.

(** Row 1 needs two copies of resource 1, at 3 each. *)
Lemma row_aug_before : is_augmentation three_rows 1 [] (of_nat 6).
Proof. apply (completion_by_kappa three_rows 1 _ [0; 2]%nat); by_evaluation. Qed.

Lemma row_full_after : is_completion three_rows 1 [0; 1]%nat (of_nat 3).
Proof. apply (completion_by_kappa three_rows 1 _ [0; 1]%nat); by_evaluation. Qed.

Local Hint Resolve client_aug_before client_aug_after row_aug_before row_full_after : samples.

Example monotone_augmentation_example :
  let I := three_clients in
  valid I /\ In 2%nat (elements I) /\ within I [0; 0]%nat [0; 1]%nat /\ admissible I [0; 1]%nat
  /\ is_augmentation I 2 [0; 0]%nat (of_nat 5) /\ is_augmentation I 2 [0; 1]%nat (of_nat 1).
Proof. each_by_evaluation. Qed.

(** The inequality is tight here: 6 = 3 + 3. *)
Example minimal_augmentation_example :
  let I := three_rows in
  valid I /\ In 1%nat (elements I) /\ within I [] [0; 1]%nat
  /\ is_augmentation I 1 [] (of_nat 6) /\ is_completion I 1 [0; 1]%nat (of_nat 3)
  /\ is_integer_optimum I (elements I) (of_nat 6).
Proof. each_by_evaluation. Qed.

Example augmentation_estimate_example :
  let I := three_clients in
  valid I /\ In 2%nat (elements I) /\ ownable I [0; 0]%nat
  /\ is_augmentation I 2 [0; 0]%nat (of_nat 5).
Proof. each_by_evaluation. Qed.

(** One copy of resource 2 leaves row 0 open, and two copies close it. *)
Example half_cover_example :
  let I := three_rows in
  valid I /\ In 0%nat (elements I)
  /\ is_covered I 0 [0; 0; 1]%nat = false /\ is_covered I 0 [0; 0; 2]%nat = true.
Proof. each_by_evaluation. Qed.

Example half_cover_feasible_example : valid three_rows.
Proof. by_evaluation. Qed.

(** Set 0 has covered one of the two unseen elements. *)
Example intro_sketch_example :
  let rows := [[0]; [0]; [1]]%nat in
  uncovered 2 rows [1; 2]%nat [1; 0]%nat <> []
  /\ feasible (unweighted 2 rows) [1; 2]%nat [1; 1]%nat.
Proof. each_by_evaluation. Qed.

(** Ten rows, with Est = OPT. *)
Example competitive_ratio_printed_example : valid_learner omd /\ 4 * INR 10 <= fraction 44 1.
Proof. split; [apply omd_learns | rewrite real_fraction; cbn; lra]. Qed.

Example competitive_ratio_printed_logarithmic_example : valid_learner omd /\ 0 <= 1000.
Proof. split; [apply omd_learns | lra]. Qed.

Example competitive_ratio_printed_constants_example : valid_learner omd.
Proof. apply omd_learns. Qed.
