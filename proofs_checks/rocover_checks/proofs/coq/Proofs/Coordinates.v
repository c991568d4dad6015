(** The learner's two coordinates, p and x (Section A.3). *)

From Rocover Require Export Proofs.Projection.
Open Scope R_scope.

Lemma inner_reals d u v : inner d (reals u) (reals v) = dot d u v.
Proof. symmetry. apply real_dot. Qed.

Lemma in_region_reals V p : in_region V p -> in_real_region V (reals p).
Proof.
  intros (signs & affordable & box). split; [| rewrite inner_reals; exact affordable].
  intros i inside. split; [apply signs | intros is_boxed; apply box; assumption].
Qed.

Lemma simplex_at_most_1 V u i : in_simplex V u -> In i (range (dimension V)) -> u i <= 1.
Proof.
  intros [bounds light] inside.
  eapply Rle_trans; [| exact light].
  apply term_le_sum; [exact inside | apply bounds].
Qed.

Lemma to_x_in_simplex V p : valid_region V -> in_real_region V p -> in_simplex V (to_x V p).
Proof.
  intros [signs positive] [bounds affordable].
  assert (forall i, In i (range (dimension V)) -> 0 <= to_x V p i) as sign.
  { intros i [weight _]%bounds.
    apply div_nonnegative; [apply Rmult_le_pos |]; auto; lra. }
  assert (sum (range (dimension V)) (to_x V p) <= 1) as light.
  { rewrite (sum_ext _ _ (fun i => / budget V * ((prices V).[i] * p i))), sum_scale.
    - rewrite Rmult_comm.
      apply div_le; [| rewrite Rmult_1_l]; assumption.
    - intros i _. unfold to_x. lra. }
  split; [| exact light]. intros i inside.
  repeat split; [auto | |].
  - unfold cap. destruct (bounds i inside) as [_ box], (boxed V); to_reals.
    + apply Rmult_le_compat_r; [auto with real |].
      specialize (signs i).
      specialize (box eq_refl). nra.
    + eapply Rle_trans; [apply term_le_sum with (f := to_x V p) | exact light]; assumption.
  - unfold to_x. destruct (signs i) as [priced | <-]; lra.
Qed.

(** Every point of the simplex comes from a point of the region. *)
Lemma from_x V u p :
  valid_region V -> in_simplex V u ->
  (forall i, In i (range (dimension V)) -> p i = u i * budget V / (prices V).[i]) ->
  in_real_region V p /\ forall i, In i (range (dimension V)) -> to_x V p i = u i.
Proof.
  intros [signs positive] [bounds light] weight.
  assert (forall i, In i (range (dimension V)) -> (prices V).[i] * p i = budget V * u i) as spent.
  { intros i inside. rewrite weight by exact inside.
    specialize (bounds i inside).
    destruct (signs i) as [priced | free]; [field; lra |].
    replace (u i) with 0 by lra. lra. }
  split; [split |].
  - intros i inside. rewrite weight by exact inside.
    destruct (bounds i inside) as [[sign under] _].
    split; [apply div_nonnegative; [nra | apply signs] |].
    intros is_boxed. unfold cap in under. rewrite is_boxed, real_div in under.
    destruct (signs i) as [priced | <-]; [| unfold Rdiv; rewrite Rinv_0; lra].
    apply div_le; [exact priced |].
    apply (Rmult_le_compat_r (budget V)) in under; [| lra].
    field_simplify in under; lra.
  - unfold inner, reals. rewrite (sum_ext _ _ _ spent), sum_scale. nra.
  - intros i inside. unfold to_x. rewrite spent by exact inside. field. lra.
Qed.

Lemma weights_entry V x i :
  In i (range (dimension V)) -> real (weights V x).[i] = x.[i] * budget V / (prices V).[i].
Proof.
  intros inside. unfold weights. rewrite entry_tabulate by exact inside.
  now to_reals.
Qed.

Lemma weights_in_region V x : valid_region V -> iterate V x -> in_region V (weights V x).
Proof.
  intros valid [simplex _].
  destruct (from_x V _ (reals (weights V x)) valid simplex (weights_entry V x))
    as [[bounds affordable] _].
  split; [| split].
  - apply tabulate_nonnegative. intros i inside. to_reals.
    rewrite <- weights_entry by exact inside.
    apply bounds, inside.
  - rewrite <- inner_reals. exact affordable.
  - intros is_boxed i inside. apply bounds; assumption.
Qed.

Lemma scaled_in_unit V G i :
  valid_region V -> bounded_gradient V G -> In i (range (dimension V)) ->
  0 <= (scaled V G).[i] <= 1.
Proof.
  intros [signs positive] small inside.
  change (scaled V G) with (weights V G).
  rewrite weights_entry by exact inside.
  destruct (small i inside) as [sign under].
  split; [apply div_nonnegative; [nra | apply signs] |].
  destruct (signs i) as [priced | <-]; [| unfold Rdiv; rewrite Rinv_0; lra].
  apply div_le; [exact priced |].
  apply (Rmult_le_compat_r (budget V)) in under; [| lra].
  field_simplify in under; lra.
Qed.

(** <g,u> = <G,p>, for the comparator and for the learner. *)
Lemma scaled_simplex_comparator V G p :
  valid_region V -> bounded_gradient V G ->
  inner (dimension V) (reals (scaled V G)) (to_x V p) = inner (dimension V) (reals G) p.
Proof.
  intros [signs positive] small.
  apply sum_ext. intros i inside. unfold reals, to_x.
  change (scaled V G) with (weights V G).
  rewrite weights_entry by exact inside.
  destruct (signs i) as [priced | free]; [field; lra |].
  specialize (small i inside).
  rewrite <- free in small.
  replace (real G.[i]) with 0; lra.
Qed.

Lemma scaled_simplex_learner V G x :
  inner (dimension V) (reals (scaled V G)) (reals x) = dot (dimension V) G (weights V x).
Proof.
  rewrite real_dot.
  apply sum_ext. intros i inside. unfold reals.
  change (scaled V G) with (weights V G).
  rewrite !weights_entry by exact inside. lra.
Qed.
