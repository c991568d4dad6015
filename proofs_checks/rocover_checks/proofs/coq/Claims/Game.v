(** Online concave maximisation with stochastic gradients (Definition 2.1). *)

From Rocover Require Export Model.Chance Claims.Learning.
Open Scope R_scope.

Definition origin : real_vector := fun _ => 0.

Definition concave (S : real_vector -> Prop) (h : real_vector -> R) : Prop :=
  forall t u v, 0 <= t <= 1 -> S u -> S v -> (1 - t) * h u + t * h v <= h (mix t u v).

(** On [S], [h] lies below the plane through [p] with slope [G]. *)
Definition is_supergradient
    (d : nat) (S : real_vector -> Prop) (h : real_vector -> R) (p G : real_vector) : Prop :=
  forall y, S y -> h y <= h p + inner d G y - inner d G p.

Definition is_distribution {A} (d : distribution A) : Prop :=
  (forall outcome, In outcome d -> 0 < fst outcome) /\ mean d (fun _ => 1) = 1.

(** An adversary with a bounded stopping time, as the tree of all that can happen. It stops; or it
    throws a die of its own; or it picks a gain [h], and the learner is shown a random gradient.
    What comes [later] depends on the whole history, and so on the learner's actions. *)
Inductive game :=
| Stop
| Throw (die : distribution nat) (later : nat -> game)
| Round (h : real_vector -> R) (gradient : distribution vector) (later : vector -> game).

Section Game.
  Variables (L : mirror_ascent) (V : region).

  (** The weights that the learner plays at [x]. *)
  Definition action (x : vector) : real_vector := reals (weights V x).

  (** From the learner's point [x] on, every gain has the [property], every gradient is bounded,
      and the mean of the gradient is a supergradient of the gain at the learner's action. *)
  Fixpoint fair (property : (real_vector -> R) -> Prop) (g : game) (x : vector) : Prop :=
    match g with
    | Stop => True
    | Throw die later =>
        is_distribution die /\ forall k, possible die k -> fair property (later k) x
    | Round h gradient later =>
        is_distribution gradient /\ property h
        /\ is_supergradient (dimension V) (in_real_region V) h (action x)
             (fun i => mean gradient (fun G => G.[i]))
        /\ forall G, possible gradient G ->
             bounded_gradient V G /\ fair property (later G) (update L V x G)
    end.

  (** The expected sum, up to the stopping time, of h_t at the point that [choice] makes of x_t. *)
  Fixpoint expected_gain (choice : vector -> real_vector) (g : game) (x : vector) : R :=
    match g with
    | Stop => 0
    | Throw die later => mean die (fun k => expected_gain choice (later k) x)
    | Round h gradient later =>
        h (choice x) + mean gradient (fun G => expected_gain choice (later G) (update L V x G))
    end.

  (** share * E sum h_t(y) - E sum h_t(y_t). *)
  Definition expected_regret (share : R) (g : game) (y : real_vector) : R :=
    share * expected_gain (fun _ => y) g (first_point V) - expected_gain action g (first_point V).

  (** One path of [T] rounds on which the learner is shown exact supergradients, and its regret. *)
  Definition fair_path (h : nat -> real_vector -> R) (G : nat -> vector) (T : nat) : Prop :=
    forall t, (t < T)%nat ->
      0 <= h t origin /\ bounded_gradient V (G t)
      /\ is_supergradient (dimension V) (in_real_region V) (h t)
           (action (point_at L V G t)) (reals (G t)).

  Definition path_regret (share : R) (h : nat -> real_vector -> R) (G : nat -> vector) (T : nat)
      (y : real_vector) : R :=
    share * sum (range T) (fun t => h t y)
    - sum (range T) (fun t => h t (action (point_at L V G t))).
End Game.
