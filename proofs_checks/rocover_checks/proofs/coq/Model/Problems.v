(** The paper's four problems. Python: one file for each, in [problems/]. *)

From Rocover Require Export Model.Problem.
Open Scope Qc_scope.

(** The resources that a row lists, in increasing order, and their indicator vector. *)
Definition listed (m : nat) (rows : list (list nat)) (e : nat) : list nat :=
  filter (fun i => existsb (Nat.eqb i) (nth e rows [])) (range m).

Definition indicator {A} (m : nat) (yes no : A) (chosen : list nat) : list A :=
  tabulate m (fun i => if existsb (Nat.eqb i) chosen then yes else no).

(** Weighted set cover (Section 3). Row [e] lists the sets that hold element [e]. *)
Module SetCover. Section Instance.
  Variables (c : vector) (rows : list (list nat)).

  Definition sets (e : nat) : list nat := listed (length c) rows e.
  Definition cheapest (e : nat) : nat := argmin (sets e) (entry c).
  Definition covered (e : nat) (z : holdings) : bool := existsb (owns z) (sets e).
  Definition kappa (e : nat) (z : holdings) : Qc := if covered e z then 0 else c.[cheapest e].

  Definition problem : problem := {|
    costs := c; size := length rows; repeatable := false; multiplier := 1;
    augmentation_cost := kappa;
    backup := fun e z => if covered e z then [] else only (cheapest e) 1;
    gain := fun e z est => capped_gain (kappa e z / est) 1 (indicator (length c) 1 0 (sets e));
    is_satisfied := covered; is_covered := covered;
    service_cost := fun _ _ => 0;
    serves := fun e p service => (1 <= total (sets e) (entry p))%R /\ service = 0 |}.

  Definition valid : Prop := nonnegative c /\ forall e, In e (elements problem) -> sets e <> [].
End Instance. End SetCover.

(** Unweighted set multicover (Section 5.1). *)
Module Multicover. Section Instance.
  Variables (m : nat) (rows : list (list nat)) (demands : list nat).

  Definition sets (e : nat) : list nat := listed m rows e.
  Definition demand (e : nat) : nat := nth e demands O.
  Definition unowned (e : nat) (z : holdings) : list nat :=
    filter (fun i => negb (owns z i)) (sets e).
  Definition residual (e : nat) (z : holdings) : nat :=
    demand e - length (filter (owns z) (sets e)).
  Definition covered (e : nat) (z : holdings) : bool := Nat.eqb (residual e z) 0.

  Definition problem : problem := {|
    costs := repeat 1 m; size := length rows; repeatable := false; multiplier := 1;
    augmentation_cost := fun e z => of_nat (residual e z);
    backup := fun e z => indicator m 1%nat O (firstn (residual e z) (unowned e z));
    gain := fun e z est =>
      capped_gain (/ est) (of_nat (residual e z)) (indicator m 1 0 (unowned e z));
    is_satisfied := covered; is_covered := covered;
    service_cost := fun _ _ => 0;
    serves := fun e p service => (INR (demand e) <= total (sets e) (entry p))%R /\ service = 0 |}.

  Definition valid : Prop := forall e, In e (elements problem) -> (demand e <= length (sets e))%nat.
End Instance. End Multicover.

(** Covering integer programs (Section 5.2). A row is open while at most half of it is covered. *)
Module CoveringProgram. Section Instance.
  Variables (c : vector) (coverage : list vector).

  (** A_e, with its entries clipped to 1. *)
  Definition row (e : nat) : vector :=
    tabulate (length c) (fun i => minimum (nth e coverage []).[i] 1).
  Definition support (e : nat) : list nat :=
    filter (fun i => below 0 (row e).[i]) (range (length c)).
  Definition covered (e : nat) (z : holdings) : Qc := dot (length c) (row e) (map of_nat z).

  (** b, and rho with the resource that offers it. *)
  Definition residual (e : nat) (z : holdings) : Qc :=
    if at_most (covered e z) half then 1 - covered e z else 0.
  Definition densest (e : nat) : nat := argmin (support e) (fun i => c.[i] / (row e).[i]).
  Definition density (e : nat) : Qc := c.[densest e] / (row e).[densest e].

  Definition problem : problem := {|
    costs := c; size := length coverage; repeatable := true; multiplier := 2;
    augmentation_cost := fun e z => residual e z * density e;
    backup := fun e z => only (densest e) (ceil (residual e z / (row e).[densest e]));
    gain := fun e z est => capped_gain (density e / est) (residual e z) (row e);
    is_satisfied := fun e z => at_most 1 (covered e z);
    is_covered := fun e z => below half (covered e z);
    service_cost := fun _ _ => 0;
    serves := fun e p service => (1 <= dot (length c) (row e) p)%R /\ service = 0 |}.

  Definition valid : Prop :=
    nonnegative c
    /\ forall e, In e (elements problem) -> nonnegative (nth e coverage []) /\ support e <> [].
End Instance. End CoveringProgram.

(** Non-metric facility location (Section 5.3). A distance of [None] forbids the connection. *)
Module FacilityLocation. Section Instance.
  Variables (c : vector) (distances : list (list (option Qc))).

  Definition link (e i : nat) : option Qc := nth i (nth e distances []) None.
  Definition distance (e i : nat) : Qc := match link e i with Some d => d | None => 0 end.
  Definition allowed (e : nat) : list nat :=
    filter (fun i => if link e i then true else false) (range (length c)).
  Definition opened (e : nat) (z : holdings) : list nat := filter (owns z) (allowed e).

  (** The open facilities are listed first, so that they win a tie. *)
  Definition offer (e : nat) (z : holdings) (i : nat) : Qc :=
    if owns z i then distance e i else distance e i + c.[i].
  Definition best (e : nat) (z : holdings) : nat := argmin (opened e z ++ allowed e) (offer e z).
  Definition kappa (e : nat) (z : holdings) : Qc := offer e z (best e z).
  Definition near (e : nat) (z : holdings) : list nat :=
    filter (fun i => at_most (distance e i) (half * kappa e z)) (allowed e).
  Definition covered (e : nat) (z : holdings) : bool := existsb (owns z) (allowed e).

  Definition problem : problem := {|
    costs := c; size := length distances; repeatable := false; multiplier := 1;
    augmentation_cost := kappa;
    backup := fun e z => if owns z (best e z) then [] else only (best e z) 1;
    gain := fun e z est =>
      capped_gain (half * kappa e z / est) 1 (indicator (length c) 1 0 (near e z));
    is_satisfied := covered; is_covered := covered;
    service_cost := fun e z => distance e (argmin (opened e z) (distance e));
    serves := fun e p service => exists assigned : vector,
      (forall i, In i (allowed e) -> (0 <= assigned.[i] <= p.[i])%R)
      /\ (1 <= total (allowed e) (entry assigned))%R
      /\ service = total (allowed e) (fun i => distance e i * assigned.[i]) |}.

  Definition valid : Prop :=
    nonnegative c
    /\ forall e, In e (elements problem) -> allowed e <> [] /\ forall i, (0 <= distance e i)%R.
End Instance. End FacilityLocation.

(** An instance, with the fields of its JSON file. *)
Inductive instance :=
| set_cover (costs : vector) (elements : list (list nat))
| multicover (resources : nat) (elements : list (list nat)) (demands : list nat)
| cip (costs : vector) (coverage : list vector)
| facility_location (costs : vector) (distances : list (list (option Qc))).

Coercion problem_of (I : instance) : problem :=
  match I with
  | set_cover c rows => SetCover.problem c rows
  | multicover m rows demands => Multicover.problem m rows demands
  | cip c coverage => CoveringProgram.problem c coverage
  | facility_location c distances => FacilityLocation.problem c distances
  end.

(** No number is negative, and every element can be satisfied. *)
Definition valid (I : instance) : Prop :=
  match I with
  | set_cover c rows => SetCover.valid c rows
  | multicover m rows demands => Multicover.valid m rows demands
  | cip c coverage => CoveringProgram.valid c coverage
  | facility_location c distances => FacilityLocation.valid c distances
  end.
