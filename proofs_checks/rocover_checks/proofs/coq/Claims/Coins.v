(** The words of Appendix B. *)

From Rocover Require Export Model.Chance.
Open Scope R_scope.

(** The chance of at least one success, for independent chances a_k. *)
Definition some_success (a : list R) : R := 1 - fold_right (fun x rest => (1 - x) * rest) 1 a.

(** Lambda: the sum of [w j] times the number that coin j shows, over [m] coins. *)
Definition weighted_draws (m : nat) (w : nat -> R) (drawn : list nat) : R :=
  sum (range m) (fun j => w j * INR (nth j drawn O)).

(** 1 - e^(-C) C^n / n!. For n = floor(C) it is E min(Poisson(C), C) / C. *)
Definition poisson_share (C : R) (n : nat) : R := 1 - exp (- C) * (C ^ n / INR (fact n)).
