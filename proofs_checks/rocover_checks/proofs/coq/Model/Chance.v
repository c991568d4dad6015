(** Finite probability: coins, uniform orders and expectations. Python: [expectation/coins.py]. *)

From Rocover Require Export Model.Numbers.
Open Scope Qc_scope.

(** A distribution lists its outcomes, each with its probability. *)
Definition distribution (A : Type) := list (Qc * A).

Definition possible {A} (d : distribution A) (a : A) : Prop := In a (map snd d).

(** The expectation of a rational quantity, which Coq can evaluate, and that of a real one. *)
Definition expectation {A} (d : distribution A) (f : A -> Qc) : Qc :=
  total d (fun outcome => fst outcome * f (snd outcome)).

Definition mean {A} (d : distribution A) (f : A -> R) : R :=
  sum d (fun outcome => fst outcome * f (snd outcome))%R.

Definition certain {A} (a : A) : distribution A := [(1, a)].

Definition uniform {A} (items : list A) : distribution A :=
  map (fun a => (/ of_nat (length items), a)) items.

(** Draw [a] from [d], then draw from [next a]. *)
Definition bind {A B} (d : distribution A) (next : A -> distribution B) : distribution B :=
  flat_map (fun '(p, a) => map (fun '(q, b) => (p * q, b)) (next a)) d.

Notation "a <- d ;; next" := (bind d (fun a => next))
  (at level 61, d at next level, right associativity).

(** floor(q) + Bernoulli(q - floor(q)). *)
Definition coin (rate : Qc) : distribution nat :=
  let sure := floor rate in
  let bias := rate - of_nat sure in
  if equal bias 0 then certain sure else [(1 - bias, sure); (bias, S sure)].

(** One independent coin for each rate. *)
Fixpoint outcomes (rates : vector) : distribution (list nat) :=
  match rates with
  | [] => certain []
  | rate :: others => k <- coin rate ;; ks <- outcomes others ;; certain (k :: ks)
  end.

Definition without (e : nat) (items : list nat) : list nat :=
  filter (fun other => negb (Nat.eqb other e)) items.

(** Every sequence of [k] different members of [items]. *)
Fixpoint arrangements (k : nat) (items : list nat) : list (list nat) :=
  match k with
  | O => [[]]
  | S k' => flat_map (fun e => map (cons e) (arrangements k' (without e items))) items
  end.

Definition permutations (items : list nat) : list (list nat) := arrangements (length items) items.
