(** The expected cost, arranged so that Coq can compute it. A reader need not trust this file:
    [evaluation_exact] proves that the result is [expected_cost]. *)

From Rocover Require Export Model.Algorithm Model.Problems.
Open Scope Qc_scope.

(** The mean of [f] over the holdings of [m] resources, if [k] draws leave [held i k] copies of
    resource [i]. It goes coin by coin, which keeps the numbers short, and skips idle coins. *)
Fixpoint over_coins (m : nat) (rate : nat -> Qc) (held : nat -> nat -> nat) (f : holdings -> Qc) :=
  match m with
  | O => f []
  | S others =>
      let given k :=
        over_coins others (fun i => rate (S i)) (fun i => held (S i)) (fun z => f (k :: z)) in
      let sure := floor (rate O) in
      let low := given (held O sure) in
      if Nat.eqb (held O sure) (held O (S sure)) then low
      else let bias := if Nat.eqb sure 0 then rate O else rate O - of_nat sure in
           if equal bias 0 then low else low + bias * (given (held O (S sure)) - low)
  end.

Section Evaluation.
  Variable A : algorithm.

  (** The mean of [f] over the holdings after Backup and Sampling. *)
  Definition over_purchases (s : state) (e : nat) (f : holdings -> Qc) : Qc :=
    let backed := buy A (owned s) (backup A e (owned s)) in
    let q := if equal (kappa A s e) 0 then [] else rates A s e in
    let held i k := let both := (copies backed i + k)%nat in
                    if repeatable A then both else Nat.min both 1 in
    over_coins (resource_count A) (entry q) held f.

  (** The cost of the last [k] steps, times k!. Orders share their beginnings, the learner moves
      once for all coins, and it does not move after the last step. *)
  Fixpoint cost_to_go (k : nat) (s : state) : Qc :=
    match k with
    | O => 0
    | S fewer =>
        total (waiting s) (fun e =>
          let now := arrive A s e in
          let x := match fewer with O => [] | S _ => learned A now e end in
          let spent := price A (owned now) in
          over_purchases now e (fun z =>
            of_nat (fact fewer) * (of_nat (multiplier A) * (price A z - spent + service_cost A e z))
            + cost_to_go fewer {| seen := e :: seen now; waiting := without e (waiting now);
                                  owned := z; est := est now; point := x |}))
    end.

  Definition fast_expected_cost : Qc := cost_to_go (size A) (start A) / of_nat (fact (size A)).
End Evaluation.
