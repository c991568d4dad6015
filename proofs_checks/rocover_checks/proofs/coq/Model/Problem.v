(** What Algorithm 2 needs to know about a covering problem (Sections 4.1 and 4.2).
    Python: [problems/protocol.py], [problems/base.py] and [problems/gain.py]. *)

From Rocover Require Export Model.Numbers.
Open Scope Qc_scope.

(** The copies owned, or bought, of each resource: the paper's multiset R. *)
Definition holdings := list nat.
Definition copies (z : holdings) (i : nat) : nat := nth i z O.
Definition owns (z : holdings) (i : nat) : bool := Nat.ltb 0 (copies z i).

(** [k] copies of resource [i]. *)
Definition only (i k : nat) : holdings := repeat O i ++ [k].

(** A function of the weights p, with the supergradient that the learner is given. *)
Record gain_function := { value : vector -> Qc; supergradient : vector -> vector }.

(** scale * min(limit, <terms, p>). The supergradient is 0 from the kink on. *)
Definition capped_gain (scale limit : Qc) (terms : vector) : gain_function :=
  let coverage p := dot (length terms) terms p in
  {| value := fun p => scale * minimum limit (coverage p);
     supergradient := fun p => if below (coverage p) limit then map (Qcmult scale) terms else [] |}.

Definition no_gain : gain_function := capped_gain 0 0 [].

(** Each function takes an element first. *)
Record problem := {
  costs : vector;
  size : nat;                                  (* n, the number of elements *)
  repeatable : bool;                           (* may a resource be bought many times? *)
  multiplier : nat;                            (* copies really bought for each one picked *)
  augmentation_cost : nat -> holdings -> Qc;   (* kappa, the estimate of aug *)
  backup : nat -> holdings -> holdings;        (* the copies that Backup adds *)
  gain : nat -> holdings -> Qc -> gain_function;  (* gain_{t,e} for an Est, when kappa > 0 *)
  is_satisfied : nat -> holdings -> bool;      (* the constraint is met in full *)
  is_covered : nat -> holdings -> bool;        (* the algorithm counts it as met *)
  service_cost : nat -> holdings -> Qc;        (* a client's connection *)
  serves : nat -> vector -> Qc -> Prop         (* in the LP, p serves it at this service cost *)
}.

Definition resource_count (P : problem) : nat := length (costs P).
Definition resources (P : problem) : list nat := range (resource_count P).
Definition elements (P : problem) : list nat := range (size P).

(** Free resources are owned from the start, unless they come in copies. *)
Definition initial (P : problem) : holdings :=
  map (fun c => if equal c 0 && negb (repeatable P) then 1%nat else O) (costs P).

(** The holdings after a purchase. An owned 0/1 resource is not bought again. *)
Definition buy (P : problem) (owned purchase : holdings) : holdings :=
  tabulate (resource_count P) (fun i =>
    let both := (copies owned i + copies purchase i)%nat in
    if repeatable P then both else Nat.min both 1).

Definition price (P : problem) (z : holdings) : Qc :=
  total (resources P) (fun i => (costs P).[i] * of_nat (copies z i)).

(** What has really been bought: 2z in a CIP. *)
Definition solution (P : problem) (z : holdings) : holdings := map (Nat.mul (multiplier P)) z.
