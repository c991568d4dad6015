(** Theorem 2.2: an adaptive adversary, random gradients and a stopping time. The game is a finite
    tree, so the stopping time is bounded, and the gradients are rational. *)

From Rocover Require Import Proofs.Regret Proofs.PrintedLearning.
Open Scope R_scope.

(** [regret] Theorem 2.2, with h_t(0) >= 0: (1 - eta) E sum h_t(y) - E sum h_t(y_t) is at most
    max(1, ln d) / eta, where d counts the positive costs. In the game [g] an adversary sees the
    past, and stops or picks h_t. It is [fair] if each random gradient has 0 <= G_i <= c_i / M, and
    its mean is a supergradient of h_t at y_t. No more of concavity is needed. *)
Theorem regret L V (g : game) y :
  valid_learner L -> valid_region V -> fair L V (fun h => 0 <= h origin) g (first_point V) ->
  in_real_region V y ->
  expected_regret L V (1 - eta L) g y <= log_dimension (priced V) / eta L.
Proof. intros learns valid. apply regret_game; assumption. Qed.

(** [regret.sharp] rho E sum h_t(y) - E sum h_t(y_t) <= max(1, ln d) / (e^eta - 1), where
    rho = ln(1 + eta) / (e^eta - 1). *)
Theorem regret_sharp L V (g : game) y :
  valid_learner L -> valid_region V -> fair L V (fun h => 0 <= h origin) g (first_point V) ->
  in_real_region V y ->
  expected_regret L V (sharp_share (eta L)) g y <= log_dimension (priced V) / (exp (eta L) - 1).
Proof. intros learns valid. apply regret_sharp_game; assumption. Qed.

(** [regret] With exact supergradients the bound holds on every path, so y may be chosen in
    hindsight. *)
Theorem pathwise_regret L V h G T y :
  valid_learner L -> valid_region V -> fair_path L V h G T -> in_real_region V y ->
  path_regret L V (1 - eta L) h G T y <= log_dimension (priced V) / eta L.
Proof. intros learns valid. apply regret_path; assumption. Qed.

(** [regret.sharp] The sharp bound on every path. *)
Theorem pathwise_regret_sharp L V h G T y :
  valid_learner L -> valid_region V -> fair_path L V h G T -> in_real_region V y ->
  path_regret L V (sharp_share (eta L)) h G T y <= log_dimension (priced V) / (exp (eta L) - 1).
Proof. intros learns valid. apply regret_sharp_path; assumption. Qed.

(** [regret.printed] Without h_t(0) >= 0 no bound holds, for any factor r and region: rounds of the
    concave gain -1 exceed it. *)
Theorem regret_printed L V (bound : R) :
  valid_learner L -> valid_region V ->
  exists g, fair L V (concave (in_real_region V)) g (first_point V)
            /\ forall y, ~ expected_regret L V (1 - eta L) g y <= bound.
Proof.
  intros [[positive _] _].
  apply regret_printed_unbounded, positive.
Qed.
