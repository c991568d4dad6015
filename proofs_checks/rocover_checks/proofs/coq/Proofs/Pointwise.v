(** What the proofs use of one element's gain. A1 and A4 follow from it. *)

From Rocover Require Export Claims.Assumptions.
Open Scope R_scope.

Section Pointwise.
  Variable P : problem.

  (** No gain exceeds kappa / Est. *)
  Definition small_gains : Prop :=
    every_gain P (fun e z est h => forall p, value h p <= augmentation_cost P e z / est).

  (** A1 for one element: when an element whose kappa is [k] arrives, Sampling lowers the kappa of
      [e] by gamma k gain_e(p) in expectation. *)
  Definition sampling_gains (gamma : R) : Prop :=
    every_gain P (fun e z est h => forall (k : Qc) p, 0 <= k <= est -> nonnegative p ->
      (repeatable P = false -> forall i, p.[i] <= 1) ->
      gamma * k * value h p
      <= mean (outcomes (map (Qcmult (k / est)%Qc) p))
           (fun drawn => augmentation_cost P e z - augmentation_cost P e (buy P z drawn))).

  (** A4 for one element: kappa <= sigma (Est gain_e(p* ) + its service cost in the LP). *)
  Definition optimum_gains (sigma : R) : Prop :=
    every_gain P (fun e z est h => forall p service, lp_feasible P [e] p service ->
      augmentation_cost P e z <= sigma * (est * value h p + service e)).
End Pointwise.
