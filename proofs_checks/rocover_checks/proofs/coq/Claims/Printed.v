(** The algorithm that Section 5.2 prints, and the family of programs that defeats it. *)

From Rocover Require Export Model.Algorithm Model.Problems.
Open Scope Qc_scope.

(** Algorithm 2 with a given Est and a learner that keeps p <= 1, in a CIP too. *)
Definition as_printed (I : instance) (L : mirror_ascent) (given : Qc) : algorithm :=
  mono_oco I L (Fixed given) true.

(** Row e has resource e, at cost 1, and resource n, at cost 11/10. Both entries are 1/(4n). *)
Definition thin_costs (n : nat) : vector :=
  tabulate (S n) (fun i => if Nat.eqb i n then fraction 11 10 else 1).

Definition thin_row (n e : nat) : vector :=
  tabulate (S n) (fun i => if Nat.eqb i e || Nat.eqb i n then / of_nat (4 * n) else 0).

Definition thin_rows (n : nat) : instance := cip (thin_costs n) (tabulate n (thin_row n)).
