(** Values that meet the hypotheses of the theorems of Appendix B. *)

From Rocover Require Import Proofs.Coins Proofs.Closed.
Open Scope R_scope.

Example product_bound_example : forall x, In x [1 / 2; 1 / 3; 1 / 4] -> 0 <= x <= 1.
Proof. intros x [<- | [<- | [<- | []]]]; lra. Qed.

Example product_bound_sharp_example : forall x, In x [1 / 2; 1 / 3; 1 / 4] -> 0 <= x <= 1.
Proof. exact product_bound_example. Qed.

Example product_bound_coins_example : forall q : Qc, In q [half; fraction 1 3] -> 0 <= q <= 1.
Proof. intros q [<- | [<- | []]]; split; by_evaluation. Qed.

(** Three coins of weight 2/3, one of them with a whole copy. Lambda goes up to 8/3. *)
Definition coins : vector := [half; fraction 1 3; fraction 5 4].

Example bernoulli_sum_example :
  nonnegative coins /\ (forall j, (j < 3)%nat -> 0 <= 2 / 3 <= 1) /\ 1 / 2 <= 3 / 2.
Proof. split; [by_evaluation | split; intros; lra]. Qed.

Example bernoulli_sum_uniform_example :
  nonnegative coins /\ (forall j, (j < 3)%nat -> 0 <= 2 / 3 <= 1) /\ 1 / 2 <= 3 / 2.
Proof. exact bernoulli_sum_example. Qed.

Example bernoulli_sum_sharp_example :
  nonnegative coins /\ (forall j, (j < 3)%nat -> 0 <= 2 / 3 <= 1) /\ INR 1 <= 3 / 2 < INR 1 + 1.
Proof. split; [by_evaluation | cbn; split; intros; lra]. Qed.

(** A row of a CIP that is a third covered. *)
Example bernoulli_sum_applies_example :
  let I := cip [1; 1]%Qc [[fraction 1 3; half]] in
  valid I /\ In O (elements I) /\ 0 < augmentation_cost I O [1%nat].
Proof.
  cbv zeta.
  split; [| split]; by_evaluation.
Qed.
