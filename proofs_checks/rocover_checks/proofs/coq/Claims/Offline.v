(** The offline problem and its LP relaxation, on a list [U] of elements. *)

From Rocover Require Export Model.Problem.
Open Scope R_scope.

Section Offline.
  Variable P : problem.

  (** Different elements of the instance. *)
  Definition some_elements (U : list nat) : Prop := NoDup U /\ incl U (elements P).

  (** Multiset inclusion. *)
  Definition within (z z' : holdings) : Prop :=
    forall i, In i (resources P) -> (copies z i <= copies z' i)%nat.

  (** A 0/1 resource occurs at most once. *)
  Definition admissible (z : holdings) : Prop :=
    repeatable P = false -> forall i, In i (resources P) -> (copies z i <= 1)%nat.

  (** What the algorithm can own. *)
  Definition ownable (z : holdings) : Prop := admissible z /\ within (initial P) z.

  Definition feasible (U : list nat) (z : holdings) : Prop :=
    admissible z /\ forall e, In e U -> is_satisfied P e z = true.

  Definition offline_cost (U : list nat) (z : holdings) : R :=
    price P z + sum U (fun e => service_cost P e z).

  (** [opt] is the cost of a feasible solution, and none is cheaper. *)
  Definition is_integer_optimum (U : list nat) (opt : R) : Prop :=
    (exists z, feasible U z /\ offline_cost U z = opt)
    /\ forall z, feasible U z -> opt <= offline_cost U z.

  (** A rational solution of the LP: the weights [p], and what each element pays for service. *)
  Definition lp_feasible (U : list nat) (p : vector) (service : nat -> Qc) : Prop :=
    nonnegative p
    /\ (repeatable P = false -> forall i, In i (resources P) -> p.[i] <= 1)
    /\ forall e, In e U -> serves P e p (service e).

  Definition lp_cost (U : list nat) (p : vector) (service : nat -> Qc) : R :=
    dot (resource_count P) (costs P) p + sum U (fun e => service e).

  (** LP <= bound. *)
  Definition lp_at_most (U : list nat) (bound : R) : Prop :=
    exists p service, lp_feasible U p service /\ lp_cost U p service <= bound.

  Definition is_lp_optimum (U : list nat) (lp : R) : Prop :=
    lp_at_most U lp /\ forall bound, lp_at_most U bound -> lp <= bound.

  (** What guess and double is given: the LP optimum of each prefix, or the integer optimum. *)
  Definition computes_optima (optimum : list nat -> Qc) : Prop :=
    (forall U, some_elements U -> is_lp_optimum U (optimum U))
    \/ (forall U, some_elements U -> is_integer_optimum U (optimum U)).
End Offline.
