(** The augmentation cost of Section 4.1, as the minimum that it is. The algorithm only ever
    computes its estimate kappa, [augmentation_cost]. *)

From Rocover Require Export Claims.Offline.
Open Scope R_scope.

Section Augmentation.
  Variables (P : problem) (e : nat) (z : holdings).

  (** The purchase [d] satisfies [e] in full, and costs [cost] with the service of [e]. *)
  Definition completes (d : holdings) (cost : R) : Prop :=
    is_satisfied P e (buy P z d) = true /\ cost = price P d + service_cost P e (buy P z d).

  (** full(e,z): some purchase does so at this cost, and none for less. *)
  Definition is_completion (full : R) : Prop :=
    (exists d, completes d full) /\ forall d cost, completes d cost -> full <= cost.

  (** aug(e,z) is the same, but 0 for a row of a CIP that is more than half covered. *)
  Definition is_augmentation (aug : R) : Prop :=
    if is_covered P e z && negb (is_satisfied P e z) then aug = 0 else is_completion aug.
End Augmentation.
