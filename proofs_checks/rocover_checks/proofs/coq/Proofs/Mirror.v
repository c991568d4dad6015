(** One round of mirror ascent: it stays in the region, and pays for its regret in divergence. *)

From Rocover Require Export Proofs.FirstPoint.
Open Scope R_scope.

(** How far the learner's [x] is from the weights [p]. *)
Definition divergence (V : region) (p x : vector) : R :=
  KL (dimension V) (to_x V (reals p)) (reals x).

(** All that the lemmas on one step ask of [x']: it is no farther from [u] than r x is. *)
Definition advances (d : nat) (x r x' u : real_vector) : Prop :=
  supported d u x /\ supported d u x' /\ KL d u x' <= KL d u (pointwise x r).

Section Round.
  Variables (L : mirror_ascent) (V : region) (x G : vector).
  Hypotheses (learns : valid_learner L) (valid : valid_region V).
  Hypotheses (visited : iterate V x) (small : bounded_gradient V G).
  Let positive_factors := forall i, In i (range (dimension V)) -> 0 < factors L V G i.

  Definition raised : vector :=
    tabulate (dimension V) (fun i => x.[i] * factor L (scaled V G).[i])%Qc.

  Lemma raised_entry i : In i (range (dimension V)) -> real raised.[i] = x.[i] * factors L V G i.
  Proof.
    intros inside. unfold raised. rewrite entry_tabulate by exact inside.
    apply real_mult.
  Qed.

  Lemma factors_between i :
    In i (range (dimension V)) ->
    0 <= (scaled V G).[i] <= 1
    /\ 1 + eta L * (scaled V G).[i] <= factors L V G i <= exp (eta L * (scaled V G).[i]).
  Proof. intros inside. split; [| apply learns]; apply scaled_in_unit; assumption. Qed.

  Lemma factors_positive : positive_factors.
  Proof. intros i bounds%factors_between. destruct learns as [step _]. nra. Qed.

  Lemma raised_spread : positive_factors -> spread V raised.
  Proof.
    intros positive i inside. rewrite raised_entry by exact inside.
    destruct (iterate_spread V x visited i inside) as [sign <-].
    specialize (positive i inside).
    repeat split; nra.
  Qed.

  Lemma update_iterate : iterate V (update L V x G).
  Proof. apply project_iterate; [exact valid | exact (raised_spread factors_positive)]. Qed.

  Lemma KL_raised u :
    KL (dimension V) u (pointwise (reals x) (factors L V G)) = KL (dimension V) u (reals raised).
  Proof.
    apply KL_ext. intros i inside.
    split; [| symmetry; apply raised_entry]; auto.
  Qed.

  Lemma update_nearer u :
    positive_factors -> in_simplex V u ->
    advances (dimension V) (reals x) (factors L V G) (reals (update L V x G)) u.
  Proof.
    intros everywhere%raised_spread simplex. split; [| split].
    - apply spread_supports; [apply iterate_spread, visited | exact simplex].
    - apply spread_supports; [apply iterate_spread, project_iterate |]; assumption.
    - rewrite KL_raised.
      apply project_nearer; assumption.
  Qed.

  Lemma scaled_simplex_shrunk :
    is_shrunk V (pointwise (reals x) (factors L V G)) (reals (update L V x G)).
  Proof.
    destruct (project_shrinks V raised valid) as (theta & result & largest).
    { apply raised_spread, factors_positive. }
    assert (forall t, sum (range (dimension V))
                        (fun i => Rmin (cap V i) (t * pointwise (reals x) (factors L V G) i))
                      = mass V raised t) as same.
    { intros t. apply sum_ext. intros i inside.
      rewrite raised_entry; auto. }
    exists theta.
    split; [| setoid_rewrite same; exact largest].
    intros i inside. change (update L V x G) with (project V raised).
    rewrite result.
    unfold reals. rewrite shrunk_entry, raised_entry; auto.
  Qed.

  Lemma scaled_simplex_projection :
    is_projection (dimension V) (in_simplex V)
      (pointwise (reals x) (factors L V G)) (reals (update L V x G)).
  Proof.
    split; [apply update_iterate |]. intros u simplex.
    rewrite !KL_raised.
    apply scaled_simplex_nearest; [| apply raised_spread, factors_positive |]; assumption.
  Qed.
End Round.

Lemma regret_step_sharp_any d eta (g r u x x' : real_vector) :
  0 < eta -> advances d x r x' u ->
  (forall i, In i (range d) -> 0 <= g i <= 1 /\ 1 + eta * g i <= r i <= exp (eta * g i)) ->
  KL d u x' <= KL d u x - ln (1 + eta) * inner d g u + (exp eta - 1) * inner d g x.
Proof.
  intros positive (support & _ & nearer) between. eapply Rle_trans; [exact nearer |].
  unfold inner, pointwise. rewrite !KL_terms, <- !sum_scale, <- sum_minus, <- sum_plus.
  apply sum_le. intros i inside.
  destruct (support i inside) as (sign_u & sign_x & kept), (between i inside) as [slope factor].
  destruct (factor_bounds eta _ _ positive slope factor) as (large & earns & costs).
  rewrite kl_raised by (assumption || lra). nra.
Qed.

Lemma regret_step_sharp_update L V u x G :
  valid_learner L -> valid_region V -> in_simplex V u -> iterate V x -> bounded_gradient V G ->
  let d := dimension V in
  let g := reals (scaled V G) in
  KL d u (reals (update L V x G))
  <= KL d u (reals x) - ln (1 + eta L) * inner d g u + (exp (eta L) - 1) * inner d g (reals x).
Proof.
  intros learns valid simplex visited small.
  apply regret_step_sharp_any with (r := factors L V G).
  - apply learns.
  - apply update_nearer; [| | apply factors_positive |]; assumption.
  - apply factors_between; assumption.
Qed.

(** * The same for a rational comparator *)

Lemma divergence_nonnegative V p x :
  valid_region V -> in_region V p -> iterate V x -> 0 <= divergence V p x.
Proof.
  intros valid inside visited. apply KL_nonnegative, spread_supports;
    auto using iterate_spread, to_x_in_simplex, in_region_reals.
Qed.

Lemma divergence_first V p :
  valid_region V -> in_region V p -> divergence V p (first_point V) <= log_dimension (priced V).
Proof. intros valid inside. apply KL_first; auto using to_x_in_simplex, in_region_reals. Qed.

Lemma regret_step_sharp_round L V p x G :
  valid_learner L -> valid_region V -> in_region V p -> iterate V x -> bounded_gradient V G ->
  divergence V p (update L V x G)
  <= divergence V p x - ln (1 + eta L) * dot (dimension V) G p
     + (exp (eta L) - 1) * dot (dimension V) G (weights V x).
Proof.
  intros learns valid inside visited small. rewrite <- (inner_reals _ G p).
  rewrite <- scaled_simplex_learner, <- (scaled_simplex_comparator V G _ valid small).
  apply regret_step_sharp_update; auto using to_x_in_simplex, in_region_reals.
Qed.
