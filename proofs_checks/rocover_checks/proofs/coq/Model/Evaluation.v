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

  (** A gradient of 0 leaves the point [x] where it is. *)
  Definition rests (estimate : Qc) (x : vector) : bool :=
    if list_eq_dec Qc_eq_dec (update (learner A) (region_at A estimate) x []) x
    then true else false.

  (** The point after [e] is served from [s], and whether it is known to rest there. It is computed
      only if a [later] step reads it, and most steps have kappa = 0 and leave it alone. *)
  Definition moved (later : nat) (resting : bool) (s : state) (e : nat) : vector * bool :=
    let now := arrive A s e in
    if Nat.eqb later 0 then ([], false)
    else if resting && equal (est now) (est s) && equal (kappa A now e) 0 then (point s, true)
    else let x := learned A now e in (x, if Nat.eqb later 1 then false else rests (est now) x).

  (** The cost of the last [k] steps, times k!. Orders share their beginnings, and the learner moves
      once for all coins. *)
  Fixpoint cost_to_go (k : nat) (resting : bool) (s : state) : Qc :=
    match k with
    | O => 0
    | S later =>
        total (waiting s) (fun e =>
          let now := arrive A s e in
          let motion := moved later resting s e in
          let spent := price A (owned now) in
          over_purchases now e (fun z =>
            of_nat (fact later) * (of_nat (multiplier A) * (price A z - spent + service_cost A e z))
            + cost_to_go later (snd motion)
                {| seen := e :: seen now; waiting := without e (waiting now);
                   owned := z; est := est now; point := fst motion |}))
    end.

  Definition fast_expected_cost : Qc :=
    cost_to_go (size A) false (start A) / of_nat (fact (size A)).
End Evaluation.
