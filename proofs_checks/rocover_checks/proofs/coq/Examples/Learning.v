(** Values that meet the hypotheses of the theorems on the learner. *)

From Rocover Require Import Proofs.Learners Proofs.PrintedLearning Proofs.LocalNorm Proofs.Closed.
Open Scope R_scope.

(** Three resources with a budget of 2. The gradient [G] raises two coordinates, and the
    projection shrinks the third. *)
Definition L : mirror_ascent := omd_learner half.
Definition V : region :=
  {| prices := map of_nat [1; 2; 2]%nat; budget := of_nat 2; boxed := true |}.
Definition G : vector := [half; 0; half]%Qc.
Definition x : vector := first_point V.
Definition r : real_vector := factors L V G.
Definition x' : real_vector := reals (update L V x G).

(** The comparator, in p and in x. *)
Definition y : real_vector := reals [1; 0; half]%Qc.
Definition u : real_vector := to_x V y.

Example learners_valid_example : 0 < half <= 1.
Proof. rewrite real_half. lra. Qed.

Example omd_rounding_example : 0 <= half * half <= 1.
Proof. rewrite real_half. lra. Qed.

Lemma learns : valid_learner L.
Proof. apply omd_valid, learners_valid_example. Qed.

Lemma valid_V : valid_region V.
Proof. split; by_evaluation. Qed.

Lemma visited : iterate V x.
Proof. apply first_point_iterate, valid_V. Qed.

Lemma small : bounded_gradient V G.
Proof. intros i [<- | [<- | [<- | []]]]; rewrite <- real_div; split; by_evaluation. Qed.

Lemma y_inside : in_real_region V y.
Proof.
  apply in_region_reals.
  split; [| split]; [by_evaluation .. |].
  intros _ i [<- | [<- | [<- | []]]]; by_evaluation.
Qed.

Lemma u_inside : in_simplex V u.
Proof. apply to_x_in_simplex; [apply valid_V | apply y_inside]. Qed.

Lemma simplex_convex : convex (in_simplex V).
Proof.
  intros t a b share [bounds_a light_a] [bounds_b light_b]. unfold mix. split.
  - intros i inside. destruct (bounds_a i inside) as [? kept_a], (bounds_b i inside) as [? kept_b].
    split; [nra |]. intros present.
    destruct (Rlt_dec 0 (a i)); [auto | apply kept_b; nra].
  - rewrite sum_plus, !sum_scale. nra.
Qed.

Lemma steps : mirror_step (dimension V) (in_simplex V) (reals x) r x'.
Proof.
  split; [intros a i [bounds _] inside; apply bounds, inside | split].
  - intros i inside. split; [| apply factors_positive; auto using learns, valid_V, small].
    destruct inside as [<- | [<- | [<- | []]]]; unfold reals; by_evaluation.
  - apply scaled_simplex_projection; auto using learns, valid_V, visited, small.
Qed.

Local Hint Resolve learns valid_V visited small y_inside u_inside simplex_convex steps : core.

(** * One step *)

Example local_norm_example :
  convex (in_simplex V) /\ mirror_step (dimension V) (in_simplex V) (reals x) r x'
  /\ in_simplex V u.
Proof. auto. Qed.

Example local_norm_learner_example :
  valid_region V /\ iterate V x /\ in_simplex V u
  /\ forall i, In i (range (dimension V)) -> 0 < factors L V G i.
Proof. auto 8 using factors_positive. Qed.

Example regret_step_example :
  convex (in_simplex V) /\ mirror_step (dimension V) (in_simplex V) (reals x) r x' /\ in_simplex V u
  /\ forall i, In i (range (dimension V)) -> r i <= exp 1.
Proof.
  repeat (split; [solve [auto] |]). intros i inside.
  apply factors_at_most_e; auto.
Qed.

Example regret_step_sharp_example :
  let g := reals (scaled V G) in
  0 < eta L /\ convex (in_simplex V) /\ mirror_step (dimension V) (in_simplex V) (reals x) r x'
  /\ in_simplex V u
  /\ forall i, In i (range (dimension V)) ->
       0 <= g i <= 1 /\ 1 + eta L * g i <= r i <= exp (eta L * g i).
Proof.
  split; [apply learns |].
  repeat (split; [solve [auto] |]).
  apply factors_between; auto.
Qed.

Example regret_step_learner_example :
  valid_learner L /\ valid_region V /\ iterate V x /\ bounded_gradient V G /\ in_simplex V u.
Proof. auto 6. Qed.

Example regret_step_sharp_learner_example :
  valid_learner L /\ valid_region V /\ iterate V x /\ bounded_gradient V G /\ in_simplex V u.
Proof. auto 6. Qed.

Example scaled_simplex_example :
  valid_learner L /\ valid_region V /\ iterate V x /\ bounded_gradient V G
  /\ x.[1%nat] > (update L V x G).[1%nat].
Proof.
  repeat (split; [solve [auto] |]).
  apply Rlt_gt.
  by_evaluation.
Qed.

(** * Ten rounds of the gradient [G] *)

Example linear_regret_example :
  valid_learner L /\ valid_region V /\ (forall t, (t < 10)%nat -> bounded_gradient V G)
  /\ in_simplex V u.
Proof. auto 6. Qed.

Example linear_regret_sharp_example :
  valid_learner L /\ valid_region V /\ (forall t, (t < 10)%nat -> bounded_gradient V G)
  /\ in_simplex V u.
Proof. auto 6. Qed.

Example scaled_simplex_iterates_example :
  valid_learner L /\ valid_region V /\ forall t, (t < 10)%nat -> bounded_gradient V G.
Proof. auto. Qed.

Lemma path_fair : fair_path L V (fun _ => inner (dimension V) (reals G)) (fun _ => G) 10.
Proof.
  intros t _. rewrite inner_origin.
  split; [lra | split; [auto | intros other _; lra]].
Qed.

Example pathwise_regret_example :
  valid_learner L /\ valid_region V
  /\ fair_path L V (fun _ => inner (dimension V) (reals G)) (fun _ => G) 10 /\ in_real_region V y.
Proof. auto using path_fair. Qed.

Example pathwise_regret_sharp_example :
  valid_learner L /\ valid_region V
  /\ fair_path L V (fun _ => inner (dimension V) (reals G)) (fun _ => G) 10 /\ in_real_region V y.
Proof. auto using path_fair. Qed.

(** * A concave gain *)

Example linear_to_concave_example :
  let h := fun p : real_vector => 2 * p O - p O * p O in
  0 <= 1 / 2 <= 1 /\ in_real_region V origin /\ in_real_region V y /\ 0 <= h origin
  /\ is_supergradient 1 (in_real_region V) h (fun _ => 1 / 2) (fun _ => 1).
Proof.
  split; [lra |].
  repeat (split; [solve [auto using origin_in_region] |]).
  split; [unfold origin; lra |]. intros p _.
  pose proof (Rle_0_sqr (p O - 1 / 2)).
  unfold Rsqr in *. cbn. lra.
Qed.

Example linear_to_concave_printed_constant_example :
  concave (fun _ => True) (fun _ => 1) /\ forall p : real_vector, 0 <= 1.
Proof. split; [intros t a b _ _ _ | intros _]; lra. Qed.

(** * A game *)

(** A fair coin shows the learner [G] or 0, and the game stops at the first 0. *)
Definition noisy : distribution vector := uniform [G; []].

Fixpoint until_zero (rounds : nat) : game :=
  match rounds with
  | O => Stop
  | S fewer =>
      Round (inner (dimension V) (fun i => mean noisy (fun shown => shown.[i]))) noisy
        (fun shown => if shown then Stop else until_zero fewer)
  end.

Lemma game_fair rounds : forall point, fair L V (fun h => 0 <= h origin) (until_zero rounds) point.
Proof.
  induction rounds as [| fewer IH]; intros point; cbn [until_zero fair]; [trivial |].
  split; [apply proper_uniform; discriminate | split; [rewrite inner_origin; lra |]].
  split; [intros other _; lra |].
  intros shown [<- | [<- | []]]%possible_uniform.
  - split; [auto | apply IH].
  - split; [apply empty_gradient_bounded; auto | constructor].
Qed.

Example regret_example :
  valid_learner L /\ valid_region V
  /\ fair L V (fun h => 0 <= h origin) (until_zero 10) (first_point V) /\ in_real_region V y.
Proof. auto using game_fair. Qed.

Example regret_sharp_example :
  valid_learner L /\ valid_region V
  /\ fair L V (fun h => 0 <= h origin) (until_zero 10) (first_point V) /\ in_real_region V y.
Proof. auto using game_fair. Qed.

Example regret_printed_example : valid_learner L /\ valid_region V.
Proof. auto. Qed.
