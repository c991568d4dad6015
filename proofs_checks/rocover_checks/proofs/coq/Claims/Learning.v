(** The words of Appendix A: divergences, projections and the learner's iterates.
    Python: [states/rounds.py]. *)

From Rocover Require Export Model.Learner Claims.Bounds.
Open Scope R_scope.

(** A point with real coordinates. In dimension [d] only those below [d] are read. *)
Definition real_vector := nat -> R.

Definition reals (v : vector) : real_vector := fun i => v.[i].

Definition inner (d : nat) (u v : real_vector) : R := sum (range d) (fun i => u i * v i).

(** The unnormalised Kullback-Leibler divergence. It has its usual value when [u] is [supported]
    by [x]; elsewhere it should be infinite, and no theorem relies on it. *)
Definition KL (d : nat) (u x : real_vector) : R :=
  sum (range d) (fun i => u i * ln (u i / x i) - u i + x i).

Definition supported (d : nat) (u x : real_vector) : Prop :=
  forall i, In i (range d) -> 0 <= u i /\ 0 <= x i /\ (0 < u i -> 0 < x i).

(** No point of [S] is nearer to [y] than its point [x']. *)
Definition is_projection (d : nat) (S : real_vector -> Prop) (y x' : real_vector) : Prop :=
  S x' /\ forall u, S u -> KL d x' y <= KL d u y.

(** * One step on any set *)

(** The point a share [t] of the way from [u] to [v]. *)
Definition mix (t : R) (u v : real_vector) : real_vector := fun i => (1 - t) * u i + t * v i.

Definition convex (S : real_vector -> Prop) : Prop :=
  forall t u v, 0 <= t <= 1 -> S u -> S v -> S (mix t u v).

Definition pointwise (x r : real_vector) : real_vector := fun i => x i * r i.

(** Mirror ascent multiplies [x] by [r] and projects the result to [x'], on a set [S] of
    non-negative points. The paper's gradient of the loss is -ln(r) / eta. *)
Definition mirror_step (d : nat) (S : real_vector -> Prop) (x r x' : real_vector) : Prop :=
  (forall u i, S u -> In i (range d) -> 0 <= u i)
  /\ (forall i, In i (range d) -> 0 < x i /\ 0 < r i)
  /\ is_projection d S (pointwise x r) x'.

(** <ln r, u - x> - (KL(u||x) - KL(u||x')): the regret that the divergence does not pay for. *)
Definition step_regret (d : nat) (x r x' u : real_vector) : R :=
  inner d (fun i => ln (r i)) (fun i => u i - x i) - (KL d u x - KL d u x').

(** The square of the local norm of ln r at [z]. *)
Definition squared_norm (d : nat) (r z : real_vector) : R :=
  sum (range d) (fun i => ln (r i) ^ 2 * z i).

(** * The learner's region *)

Definition valid_region (V : region) : Prop := nonnegative (prices V) /\ 0 < budget V.

(** The real points of the region, in p. *)
Definition in_real_region (V : region) (p : real_vector) : Prop :=
  (forall i, In i (range (dimension V)) -> 0 <= p i /\ (boxed V = true -> p i <= 1))
  /\ inner (dimension V) (reals (prices V)) p <= budget V.

(** x_i = c_i p_i / Est (Section A.3). *)
Definition to_x (V : region) (p : real_vector) : real_vector :=
  fun i => (prices V).[i] * p i / budget V.

(** The region in x: a capped simplex, without the resources of cost 0. *)
Definition in_simplex (V : region) (u : real_vector) : Prop :=
  (forall i, In i (range (dimension V)) -> 0 <= u i <= cap V i /\ (0 < u i -> 0 < (prices V).[i]))
  /\ sum (range (dimension V)) u <= 1.

(** What holds of every x that the learner visits: it is in the region, and rules nothing out. *)
Definition iterate (V : region) (x : vector) : Prop :=
  in_simplex V (reals x) /\ forall i, In i (range (dimension V)) -> 0 < (prices V).[i] -> 0 < x.[i].

(** The scaled gradient lies in [0,1]^d. *)
Definition bounded_gradient (V : region) (G : vector) : Prop :=
  forall i, In i (range (dimension V)) -> 0 <= G.[i] <= (prices V).[i] / budget V.

(** The factors r_i of one round. *)
Definition factors (L : mirror_ascent) (V : region) (G : vector) : real_vector :=
  fun i => factor L (scaled V G).[i].

(** [x'] is min(cap, theta y) for the largest theta <= 1 that keeps the sum within 1. *)
Definition is_shrunk (V : region) (y x' : real_vector) : Prop :=
  let shrink theta i := Rmin (cap V i) (theta * y i) in
  let mass theta := sum (range (dimension V)) (shrink theta) in
  exists theta,
    (forall i, In i (range (dimension V)) -> x' i = shrink theta i)
    /\ 0 < theta <= 1 /\ mass theta <= 1 /\ (theta < 1 -> mass theta = 1)
    /\ forall other, other <= 1 -> mass other <= 1 -> other <= theta.

(** The learner's x_t, after it has been shown the gradients G 0, ..., G (t - 1). *)
Fixpoint point_at (L : mirror_ascent) (V : region) (G : nat -> vector) (t : nat) : vector :=
  match t with O => first_point V | S s => update L V (point_at L V G s) (G s) end.

(** The sum of <g_t, u_t> over the first [T] rounds. *)
Definition linear_gain (V : region) (G : nat -> vector) (T : nat) (u : nat -> real_vector) : R :=
  sum (range T) (fun t => inner (dimension V) (reals (scaled V (G t))) (u t)).

(** rho, which replaces 1 - eta in the sharp bounds. *)
Definition sharp_share (eta : R) : R := ln (1 + eta) / (exp eta - 1).
