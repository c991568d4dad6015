(** What [rocover prove FILE] computes is what the other theorems are about. *)

From Rocover Require Import Proofs.Learners Proofs.Evaluation.
Open Scope R_scope.

(** [model] For every step size, both learners have a factor between 1 + eta g and e^(eta g). *)
Theorem learners_valid (step : Qc) :
  0 < step <= 1 -> valid_learner (omd_learner step) /\ valid_learner (prod_learner step).
Proof. intros small. split; [apply omd_valid | apply prod_valid]; exact small. Qed.

(** [model] The factor of [omd] is max(1 + eta g, k / 2^64) for k = floor(2^64 e^(eta g)). *)
Theorem omd_rounding (step g : Qc) :
  0 <= step * g <= 1 ->
  exists k, IZR k <= 2 ^ 64 * exp (step * g) < IZR k + 1
            /\ real (factor (omd_learner step) g) = Rmax (1 + step * g) (IZR k / 2 ^ 64).
Proof. apply omd_factor_exact. Qed.

(** [model] The evaluator returns the expected cost over all orders and coins. *)
Theorem evaluation_exact (A : algorithm) : fast_expected_cost A = expected_cost A.
Proof. apply fast_is_expected. Qed.
