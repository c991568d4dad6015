(** The expected cost, arranged so that Coq can compute it. A reader need not trust this file:
    [evaluation_exact] proves that the result is [expected_cost]. *)

From Rocover Require Export Model.Algorithm Model.Problems.
Open Scope Qc_scope.

(** One entry for each different outcome. *)
Fixpoint add_outcome (p : Qc) (z : holdings) (d : distribution holdings) : distribution holdings :=
  match d with
  | [] => [(p, z)]
  | (q, other) :: rest =>
      if list_eq_dec Nat.eq_dec z other then (p + q, z) :: rest
      else (q, other) :: add_outcome p z rest
  end.

Definition merged (f : holdings -> holdings) (d : distribution holdings) : distribution holdings :=
  fold_right (fun '(p, drawn) => add_outcome p (f drawn)) [] d.

Section Evaluation.
  Variable A : algorithm.

  (** The holdings after Backup and Sampling. With kappa = 0 no coin is thrown. *)
  Definition purchases (s : state) (e : nat) : distribution holdings :=
    let backed := buy A (owned s) (backup A e (owned s)) in
    merged (buy A backed)
      (outcomes (if equal (kappa A s e) 0 then map (fun _ => 0) (resources A) else rates A s e)).

  (** The cost of the last [k] steps. Orders share their beginnings, the learner moves once for all
      coins, and it does not move after the last step. *)
  Fixpoint cost_to_go (k : nat) (s : state) : Qc :=
    match k with
    | O => 0
    | S fewer =>
        total (waiting s) (fun e =>
          let now := arrive A s e in
          let x := match fewer with O => [] | S _ => learned A now e end in
          expectation (purchases now e) (fun z =>
            of_nat (multiplier A) * (price A z - price A (owned now) + service_cost A e z)
            + cost_to_go fewer {| seen := e :: seen now; waiting := without e (waiting now);
                                  owned := z; est := est now; point := x |}))
        / of_nat k
    end.

  Definition fast_expected_cost : Qc := cost_to_go (size A) (start A).
End Evaluation.
