(** Numbers and vectors. Everything that runs is a rational in lowest terms, [Qc], so that Coq can
    evaluate it. Claims are about real numbers, and read a rational as the real that it is. *)

From Coq Require Export Bool List QArith Qround Qcanon Rbase Rfunctions Rtrigo_def Exp_prop Rpower.
Export ListNotations.
Open Scope Qc_scope.

(** A rational as a real number. Coq inserts this function where it is needed. *)
Coercion real (q : Qc) : R := Q2R q.

Definition fraction (numerator : Z) (denominator : positive) : Qc := Q2Qc (numerator # denominator).
Definition of_nat (k : nat) : Qc := fraction (Z.of_nat k) 1.
Definition half : Qc := fraction 1 2.

Definition at_most (a b : Qc) : bool := Qle_bool a b.
Definition below (a b : Qc) : bool := negb (at_most b a).
Definition equal (a b : Qc) : bool := Qeq_bool a b.
Definition minimum (a b : Qc) : Qc := if at_most a b then a else b.
Definition maximum (a b : Qc) : Qc := if at_most a b then b else a.

(** Rounding, for a number that is not negative. *)
Definition floor (q : Qc) : nat := Z.to_nat (Qfloor q).
Definition ceil (q : Qc) : nat := Z.to_nat (Qceiling q).

(** The indices 0, ..., k - 1. *)
Definition range (k : nat) : list nat := seq 0 k.

(** The sum of [f] over a list: [total] for rationals and [sum] for reals. *)
Fixpoint total {A} (items : list A) (f : A -> Qc) : Qc :=
  match items with [] => 0 | a :: rest => f a + total rest f end.

Fixpoint sum {A} (items : list A) (f : A -> R) : R :=
  match items with [] => 0%R | a :: rest => (f a + sum rest f)%R end.

(** The first index of the list at which [f] is least; 0 if the list is empty. *)
Fixpoint argmin (indices : list nat) (f : nat -> Qc) : nat :=
  match indices with
  | [] => O
  | [i] => i
  | i :: rest => let j := argmin rest f in if at_most (f i) (f j) then i else j
  end.

(** A vector is 0 beyond its end, so [[]] is the origin. *)
Definition vector := list Qc.
Definition entry (v : vector) (i : nat) : Qc := nth i v 0.
Notation "v .[ i ]" := (entry v i) (at level 2, left associativity, format "v .[ i ]").

(** The list f 0, ..., f (k - 1). *)
Definition tabulate {A} (k : nat) (f : nat -> A) : list A := map f (range k).

(** The inner product in dimension [m]. *)
Definition dot (m : nat) (u v : vector) : Qc := total (range m) (fun i => u.[i] * v.[i]).

Definition nonnegative (v : vector) : Prop := forall i, (0 <= v.[i])%R.
