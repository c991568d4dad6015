(** Algorithm 2, guess and double, and the expected cost over all orders and coins.
    Python: [algorithm.py], [estimate.py] and [expectation/literal.py]. *)

From Rocover Require Export Model.Chance Model.Learner Model.Problem.
Open Scope Qc_scope.

(** Est is given, or doubles until it reaches the [optimum] of the elements seen (Section 3.4). *)
Inductive est_rule := Fixed (est : Qc) | Doubling (optimum : list nat -> Qc).

(** [keep_box] asks for p <= 1 in a CIP too, as Section 5.2 prints it. The paper admits any learner
    with the regret of Theorem 2.2; here it is always mirror ascent. *)
Record algorithm := mono_oco {
  subject :> problem; learner : mirror_ascent; rule : est_rule; keep_box : bool }.

Record state := {
  seen : list nat;      (* the elements served, the latest first *)
  waiting : list nat;   (* U^t *)
  owned : holdings;     (* R^t *)
  est : Qc;
  point : vector        (* the learner's x *)
}.

(** What happened at one arrival. [before] is the state after any doubling of Est. *)
Record step := { before : state; element : nat; sampled : holdings; cost : Qc; after : state }.

Definition least_cost (P : problem) : Qc := (costs P).[argmin (resources P) (entry (costs P))].

(** The least 2^k * guess that reaches the optimum. A guess of 0 becomes the optimum. *)
Definition doubled (guess optimum : Qc) : Qc :=
  if equal guess 0 then optimum
  else guess * fraction (2 ^ Z.log2_up (Qceiling (optimum / guess)%Qc)) 1.

Section Algorithm.
  Variable A : algorithm.

  Definition region_at (estimate : Qc) : region :=
    {| prices := costs A; budget := estimate; boxed := keep_box A || negb (repeatable A) |}.

  Definition start : state :=
    let first := match rule A with Fixed given => given | Doubling _ => least_cost A end in
    {| seen := []; waiting := elements A; owned := initial A;
       est := first; point := first_point (region_at first) |}.

  (** Element [e] is revealed. If that raises Est, the learner restarts. *)
  Definition arrive (s : state) (e : nat) : state :=
    let revised := match rule A with
                   | Fixed _ => est s
                   | Doubling optimum => doubled (est s) (optimum (e :: seen s))
                   end in
    if equal revised (est s) then s
    else {| seen := seen s; waiting := waiting s; owned := owned s;
            est := revised; point := first_point (region_at revised) |}.

  (** kappa, p, q, the gain and the next x: all are computed from the state before Backup. *)
  Definition kappa (s : state) (e : nat) : Qc := augmentation_cost A e (owned s).

  Definition played (s : state) : vector := weights (region_at (est s)) (point s).

  Definition rates (s : state) (e : nat) : vector := map (Qcmult (kappa s e / est s)) (played s).

  Definition fed_gain (s : state) (e : nat) : gain_function :=
    if equal (kappa s e) 0 then no_gain else gain A e (owned s) (est s).

  Definition fed_gradient (s : state) (e : nat) : vector := supergradient (fed_gain s e) (played s).

  Definition learned (s : state) (e : nat) : vector :=
    update (learner A) (region_at (est s)) (point s) (fed_gradient s e).

  (** Pay for Backup and for the draws, serve the element, and move on. *)
  Definition settle (s : state) (e : nat) (drawn : holdings) : step :=
    let z := buy A (buy A (owned s) (backup A e (owned s))) drawn in
    {| before := s; element := e; sampled := drawn;
       cost := of_nat (multiplier A) * (price A z - price A (owned s) + service_cost A e z);
       after := {| seen := e :: seen s; waiting := without e (waiting s); owned := z;
                   est := est s; point := learned s e |} |}.

  (** One arrival, over the coins of Sampling. *)
  Definition serve (s : state) (e : nat) : distribution step :=
    let now := arrive s e in
    drawn <- outcomes (rates now e) ;; certain (settle now e drawn).

  (** The runs from [s] in which the elements arrive in [order]. *)
  Fixpoint continuations (s : state) (order : list nat) : distribution (list step) :=
    match order with
    | [] => certain []
    | e :: later => t <- serve s e ;; rest <- continuations (after t) later ;; certain (t :: rest)
    end.

  (** Every complete run: a uniform permutation of the elements, then the coins. *)
  Definition runs : distribution (list step) :=
    order <- uniform (permutations (elements A)) ;; continuations start order.

  Definition expected_cost : Qc := expectation runs (fun run => total run cost).

  (** The solution that a run ends with. *)
  Definition bought (run : list step) : holdings :=
    solution A (owned (last (map after run) start)).
End Algorithm.
