(** The words of Appendix A: divergences, projections and the learner's iterates.
    Python: [statements/domains/rounds.py]. *)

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

(** How far the learner's [x] is from the weights [p]. *)
Definition divergence (V : region) (p x : vector) : R :=
  KL (dimension V) (to_x V (reals p)) (reals x).
