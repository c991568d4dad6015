(** What Section 4 assumes of a problem. The four problems are proved to meet all of it. *)

From Rocover Require Export Model.Chance Claims.Offline.
Open Scope R_scope.

Section Assumptions.
  Variable P : problem.

  (** Sections 4.1 and 4.2: a monotone covering problem whose Backup pays at most alpha kappa. *)
  Record covering (alpha : R) : Prop := {
    alpha_nonnegative : 0 <= alpha;
    costs_nonnegative : nonnegative (costs P);
    multiplier_positive : (1 <= multiplier P)%nat;
    multiplier_single : repeatable P = false -> multiplier P = 1%nat;
    kappa_nonnegative : forall e z, In e (elements P) -> 0 <= augmentation_cost P e z;
    kappa_falls : forall e z z', In e (elements P) -> within P z z' ->
      augmentation_cost P e z' <= augmentation_cost P e z;
    kappa_within_lp : forall e z p service, In e (elements P) -> ownable P z ->
      lp_feasible P [e] p service -> augmentation_cost P e z <= lp_cost P [e] p service;
    backup_covers : forall e z, In e (elements P) -> ownable P z ->
      is_covered P e (buy P z (backup P e z)) = true;
    backup_pays : forall e z, In e (elements P) -> ownable P z ->
      let z' := buy P z (backup P e z) in
      price P z' - price P z + service_cost P e z' <= alpha * augmentation_cost P e z;
    stays_covered : forall e z z', In e (elements P) -> within P z z' -> is_covered P e z = true ->
      is_covered P e z' = true /\ service_cost P e z' <= service_cost P e z;
    covered_satisfies : forall e z, In e (elements P) -> is_covered P e z = true ->
      is_satisfied P e (solution P z) = true;
    service_nonnegative : forall e z, In e (elements P) -> 0 <= service_cost P e z;
    lp_service_nonnegative : forall e p service, In e (elements P) ->
      serves P e p service -> 0 <= service;
    lp_relaxes : forall e z, In e (elements P) -> is_satisfied P e z = true ->
      serves P e (map of_nat z) (service_cost P e z)
  }.

  (** A property of every gain that the algorithm can ask for. *)
  Definition every_gain (property : nat -> holdings -> Qc -> gain_function -> Prop) : Prop :=
    forall e z (est : Qc), In e (elements P) -> ownable P z ->
      0 < augmentation_cost P e z -> 0 < est -> property e z est (gain P e z est).

  (** The gains are non-negative and concave, and the vector fed is a supergradient. *)
  Definition concave_gains : Prop :=
    every_gain (fun _ _ _ h => forall p y, nonnegative p -> nonnegative y ->
      0 <= value h y
      <= value h p + dot (resource_count P) (supergradient h p) y
                   - dot (resource_count P) (supergradient h p) p).

  (** A3: 0 <= G_i <= c_i / Est. *)
  Definition small_gradients : Prop :=
    every_gain (fun _ _ est h => forall p i, In i (resources P) ->
      0 <= (supergradient h p).[i] <= (costs P).[i] / est).
End Assumptions.
