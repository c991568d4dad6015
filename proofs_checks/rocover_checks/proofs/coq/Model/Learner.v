(** Mirror ascent with the entropy on the scaled simplex (Appendix A). Python: [learning/].
    It works in x_i = c_i p_i / Est. Division by 0 gives 0, so a free resource has x_i = p_i = 0. *)

From Rocover Require Export Model.Numbers.
Open Scope Qc_scope.

(** The points p >= 0 with <prices, p> <= budget, and p <= 1 if it is boxed. The budget is Est. *)
Record region := { prices : vector; budget : Qc; boxed : bool }.

Definition dimension (V : region) : nat := length (prices V).

Definition in_region (V : region) (p : vector) : Prop :=
  nonnegative p
  /\ (dot (dimension V) (prices V) p <= budget V)%R
  /\ (boxed V = true -> forall i, In i (range (dimension V)) -> (p.[i] <= 1)%R).

(** The paper's d: the number of resources of positive cost. *)
Definition priced (V : region) : nat := length (filter (below 0) (prices V)).

(** The upper bound on x_i. *)
Definition cap (V : region) (i : nat) : Qc := if boxed V then (prices V).[i] / budget V else 1.

(** The KL projection is min(cap, theta x) for the largest theta <= 1 whose sum is at most 1.
    [share_out] gives the other coordinates what the capped ones leave. That raises theta, which
    may cap more of them. *)
Definition shrunk (V : region) (x : vector) (theta : Qc) : vector :=
  tabulate (dimension V) (fun i => minimum (cap V i) (theta * x.[i])).

Definition share_out (V : region) (x : vector) (theta : Qc) : Qc :=
  let (capped, free) :=
    partition (fun i => below (cap V i) (theta * x.[i])) (range (dimension V)) in
  (1 - total capped (cap V)) / total free (entry x).

Definition project (V : region) (x : vector) : vector :=
  let clipped := shrunk V x 1 in
  if at_most (total (range (dimension V)) (entry clipped)) 1 then clipped
  else shrunk V x (Nat.iter (S (dimension V)) (share_out V x) 0).

(** A learner multiplies x_i by [factor g_i], then projects. *)
Record mirror_ascent := { eta : Qc; factor : Qc -> Qc }.

Definition valid_learner (L : mirror_ascent) : Prop :=
  (0 < eta L <= 1)%R
  /\ forall g : Qc, (0 <= g <= 1)%R -> (1 + eta L * g <= factor L g <= exp (eta L * g))%R.

(** The projection of the uniform point on the resources of positive cost. *)
Definition first_point (V : region) : vector :=
  project V (map (fun c => if below 0 c then / of_nat (priced V) else 0) (prices V)).

(** p_i = x_i Est / c_i. *)
Definition weights (V : region) (x : vector) : vector :=
  tabulate (dimension V) (fun i => x.[i] * budget V / (prices V).[i]).

(** g_i = G_i Est / c_i, for a supergradient G in p. *)
Definition scaled (V : region) (G : vector) : vector :=
  tabulate (dimension V) (fun i => G.[i] * budget V / (prices V).[i]).

Definition update (L : mirror_ascent) (V : region) (x G : vector) : vector :=
  let g := scaled V G in
  project V (tabulate (dimension V) (fun i => x.[i] * factor L g.[i])).

(** The learner [prod]: r = 1 + eta g. *)
Definition prod_learner (step : Qc) : mirror_ascent :=
  {| eta := step; factor := fun g => 1 + step * g |}.

(** The first [n] terms of the series of e^x, plus [tail] times the next, by Horner's rule. *)
Fixpoint taylor (x : Q) (n : nat) (tail : Q) : Q :=
  match n with O => tail | S k => taylor x k (1 + x * tail * (1 # Pos.of_succ_nat k))%Q end.

Definition places (q : Q) : Z := Qfloor (inject_Z (2 ^ 64) * q).

(** floor(2^64 e^x) for x in [0,1]. The tails 1 and 3 enclose e^x, and [n] doubles until they
    agree to 64 binary places. *)
Fixpoint exp_places (x : Q) (n attempts : nat) : Z :=
  let lower := places (taylor x n 1) in
  match attempts with
  | O => lower
  | S fewer => if Z.eqb lower (places (taylor x n 3)) then lower else exp_places x (2 * n) fewer
  end.

(** The learner [omd]: e^(eta g) rounded down to 64 binary places, but never below 1 + eta g.
    [omd_rounding] proves that this is so: the attempts never run out too soon. *)
Definition omd_learner (step : Qc) : mirror_ascent :=
  {| eta := step;
     factor := fun g =>
       let x := step * g in
       let attempts := ((66 + Pos.size_nat (Qden x)) * 8)%nat in
       maximum (1 + x) (fraction (exp_places x 24 attempts) (2 ^ 64)) |}.
