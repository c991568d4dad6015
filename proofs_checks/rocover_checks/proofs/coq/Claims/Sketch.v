(** The sketch of Section 1.2: set cover with [m] sets of cost 1. *)

From Rocover Require Export Model.Problems Model.Chance Claims.Offline.
Open Scope R_scope.

Section Sketch.
  Variables (m : nat) (rows : list (list nat)).

  Definition unweighted : instance := set_cover (repeat 1%Qc m) rows.

  (** V: the elements of [U] that [z] does not cover. *)
  Definition uncovered (U : list nat) (z : holdings) : list nat :=
    filter (fun e => negb (is_covered unweighted e z)) U.

  (** 1 if set [i] holds [e], and otherwise 0. *)
  Definition incidence (e i : nat) : R := if existsb (Nat.eqb i) (nth e rows []) then 1 else 0.

  (** gain_t(q): the share of V that a set drawn from [q] is expected to cover. *)
  Definition sketch_gain (V : list nat) (q : nat -> R) : R :=
    sum (range m) (fun i => q i * (sum V (fun e => incidence e i) / INR (length V))).

  (** gain_{t,e}(q), for an element that has yet to arrive. *)
  Definition sketch_fed_gain (z : holdings) (q : nat -> R) (e : nat) : R :=
    if is_covered unweighted e z then 0 else sum (range m) (fun i => q i * incidence e i).
End Sketch.
