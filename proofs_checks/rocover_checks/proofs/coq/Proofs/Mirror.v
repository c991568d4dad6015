(** One round of mirror ascent: it stays in the region, and pays for its regret in divergence. *)

From Rocover Require Export Proofs.Projection.
Open Scope R_scope.

(** * The two coordinates, p and x *)

Lemma inner_reals d u v : inner d (reals u) (reals v) = dot d u v.
Proof. symmetry. apply real_dot. Qed.

Lemma in_region_reals V p : in_region V p -> in_real_region V (reals p).
Proof.
  intros (signs & affordable & box). split; [| rewrite inner_reals; exact affordable].
  intros i inside. split; [apply signs | intros is_boxed; apply box; assumption].
Qed.

Lemma simplex_at_most_1 V u i : in_simplex V u -> In i (range (dimension V)) -> u i <= 1.
Proof.
  intros [bounds light] inside. eapply Rle_trans; [| exact light].
  apply term_le_sum; [exact inside | apply bounds].
Qed.

Lemma to_x_in_simplex V p : valid_region V -> in_real_region V p -> in_simplex V (to_x V p).
Proof.
  intros [signs positive] [bounds affordable].
  assert (forall i, In i (range (dimension V)) -> 0 <= to_x V p i) as sign.
  { intros i [weight _]%bounds. apply div_nonnegative; [apply Rmult_le_pos |]; auto; lra. }
  assert (sum (range (dimension V)) (to_x V p) <= 1) as light.
  { rewrite (sum_ext _ _ (fun i => / budget V * ((prices V).[i] * p i))), sum_scale.
    - rewrite Rmult_comm. apply div_le; [| rewrite Rmult_1_l]; assumption.
    - intros i _. unfold to_x. lra. }
  split; [| exact light]. intros i inside. repeat split; [auto | |].
  - unfold cap. destruct (bounds i inside) as [_ box], (boxed V); to_reals.
    + apply Rmult_le_compat_r; [auto with real |]. specialize (signs i). specialize (box eq_refl). nra.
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
  { intros i inside. rewrite weight by exact inside. specialize (bounds i inside).
    destruct (signs i) as [priced | free]; [field; lra |].
    replace (u i) with 0 by lra. lra. }
  split; [split |].
  - intros i inside. rewrite weight by exact inside. destruct (bounds i inside) as [[sign under] _].
    split; [apply div_nonnegative; [nra | apply signs] |].
    intros is_boxed. unfold cap in under. rewrite is_boxed, real_div in under.
    destruct (signs i) as [priced | <-]; [| unfold Rdiv; rewrite Rinv_0; lra].
    apply div_le; [exact priced |]. apply (Rmult_le_compat_r (budget V)) in under; [| lra].
    field_simplify in under; lra.
  - unfold inner, reals. rewrite (sum_ext _ _ _ spent), sum_scale. nra.
  - intros i inside. unfold to_x. rewrite spent by exact inside. field. lra.
Qed.

Lemma weights_entry V x i :
  In i (range (dimension V)) -> real (weights V x).[i] = x.[i] * budget V / (prices V).[i].
Proof. intros inside. unfold weights. rewrite entry_tabulate by exact inside. now to_reals. Qed.

Lemma weights_in_region V x : valid_region V -> iterate V x -> in_region V (weights V x).
Proof.
  intros valid [simplex _].
  destruct (from_x V _ (reals (weights V x)) valid simplex (weights_entry V x))
    as [[bounds affordable] _].
  split; [| split].
  - apply tabulate_nonnegative. intros i inside. to_reals.
    rewrite <- weights_entry by exact inside. apply bounds, inside.
  - rewrite <- inner_reals. exact affordable.
  - intros is_boxed i inside. apply bounds; assumption.
Qed.

Lemma scaled_in_unit V G i :
  valid_region V -> bounded_gradient V G -> In i (range (dimension V)) -> 0 <= (scaled V G).[i] <= 1.
Proof.
  intros [signs positive] small inside. change (scaled V G) with (weights V G).
  rewrite weights_entry by exact inside. destruct (small i inside) as [sign under].
  split; [apply div_nonnegative; [nra | apply signs] |].
  destruct (signs i) as [priced | <-]; [| unfold Rdiv; rewrite Rinv_0; lra].
  apply div_le; [exact priced |]. apply (Rmult_le_compat_r (budget V)) in under; [| lra].
  field_simplify in under; lra.
Qed.

(** <g,u> = <G,p>, for the comparator and for the learner. *)
Lemma scaled_simplex_comparator V G p :
  valid_region V -> bounded_gradient V G ->
  inner (dimension V) (reals (scaled V G)) (to_x V p) = inner (dimension V) (reals G) p.
Proof.
  intros [signs positive] small. apply sum_ext. intros i inside. unfold reals, to_x.
  change (scaled V G) with (weights V G). rewrite weights_entry by exact inside.
  destruct (signs i) as [priced | free]; [field; lra |].
  specialize (small i inside). rewrite <- free in small. replace (real G.[i]) with 0; lra.
Qed.

Lemma scaled_simplex_learner V G x :
  inner (dimension V) (reals (scaled V G)) (reals x) = dot (dimension V) G (weights V x).
Proof.
  rewrite real_dot. apply sum_ext. intros i inside. unfold reals.
  change (scaled V G) with (weights V G). rewrite !weights_entry by exact inside. lra.
Qed.

(** * The first point *)

Definition uniform_point (V : region) : vector :=
  map (fun c => if below 0 c then / of_nat (priced V) else 0)%Qc (prices V).

Lemma uniform_point_entry V i :
  real (uniform_point V).[i] = / INR (priced V) * if below 0 (prices V).[i] then 1 else 0.
Proof.
  unfold uniform_point, entry at 1. set (share := fun c : Qc => _).
  change 0%Qc with (share 0%Qc) at 1. rewrite map_nth. unfold share, entry.
  destruct (below _ _); to_reals; ring.
Qed.

Lemma priced_count V :
  INR (priced V) = sum (range (dimension V)) (fun i => if below 0 (prices V).[i] then 1 else 0).
Proof.
  unfold priced, dimension. induction (prices V) as [| c rest IH]; [reflexivity |].
  cbn [length filter]. rewrite sum_range_S. unfold entry in *. cbn [nth]. rewrite <- IH.
  destruct (below 0 c); cbn [length]; rewrite ?S_INR; ring.
Qed.

Lemma priced_positive V i : In i (range (dimension V)) -> 0 < (prices V).[i] -> 0 < INR (priced V).
Proof.
  intros inside positive. rewrite priced_count.
  eapply Rlt_le_trans; [| apply term_le_sum; [exact inside |]]; cbv beta.
  - destruct (below_spec 0 (prices V).[i]); to_reals; lra.
  - intros j _. destruct (below _ _); lra.
Qed.

Lemma uniform_point_spread V : spread V (uniform_point V).
Proof.
  intros i inside. rewrite uniform_point_entry.
  destruct (below_spec 0 (prices V).[i]) as [positive | free]; to_reals; [| lra].
  pose proof (Rinv_0_lt_compat _ (priced_positive V i inside positive)). lra.
Qed.

Lemma first_point_iterate V : valid_region V -> iterate V (first_point V).
Proof. intros valid. apply project_iterate; [exact valid | apply uniform_point_spread]. Qed.

Lemma project_nearer V y u :
  valid_region V -> spread V y -> in_simplex V u ->
  KL (dimension V) u (reals (project V y)) <= KL (dimension V) u (reals y).
Proof.
  intros valid everywhere simplex.
  pose proof (scaled_simplex_pythagoras V y u valid everywhere simplex) as triangle.
  destruct (project_iterate V y valid everywhere) as [projected _].
  pose proof (KL_nonnegative _ _ _ (spread_supports V y _ everywhere projected)). lra.
Qed.

Lemma KL_first V u :
  valid_region V -> in_simplex V u ->
  KL (dimension V) u (reals (first_point V)) <= log_dimension (priced V).
Proof.
  intros valid simplex. set (d := INR (priced V)).
  eapply Rle_trans; [apply (project_nearer V _ u valid (uniform_point_spread V) simplex) |].
  apply Rle_trans with ((ln d - 1) * sum (range (dimension V)) u + / d * d).
  - unfold d at 3. rewrite priced_count, <- !sum_scale, <- sum_plus, KL_terms.
    apply sum_le. intros i inside. unfold reals. rewrite uniform_point_entry.
    pose proof (simplex_at_most_1 V u i simplex inside). pose proof (proj1 simplex i inside).
    destruct (below_spec 0 (prices V).[i]) as [positive | free]; to_reals.
    + rewrite !Rmult_1_r. apply kl_uniform; [lra | apply (priced_positive V i); assumption].
    + replace (u i) with 0 by lra. unfold kl. lra.
  - assert (/ d * d <= 1) by (destruct (Req_dec d 0) as [-> |]; [| rewrite Rinv_l]; lra).
    assert (0 <= sum (range (dimension V)) u) by (apply sum_nonnegative, simplex).
    pose proof (Rmax_l 1 (ln d)). pose proof (Rmax_r 1 (ln d)). destruct simplex as [_ light].
    unfold log_dimension. fold d. nra.
Qed.

Lemma log_priced V : log_dimension (priced V) <= log_dimension (dimension V).
Proof.
  assert (priced V <= dimension V)%nat as fewer.
  { unfold priced, dimension. induction (prices V) as [| c rest IH]; cbn [filter];
      [| destruct (below 0 c)]; cbn [length]; lia. }
  unfold log_dimension. apply Rmax_lub; [apply Rmax_l |]. destruct (pos_INR (priced V)) as [some | <-].
  - eapply Rle_trans; [apply ln_le, le_INR, fewer; exact some | apply Rmax_r].
  - eapply Rle_trans; [| apply Rmax_l]. unfold ln. destruct (Rlt_dec 0 0); [exfalso |]; lra.
Qed.

(** * One round *)

Section Round.
  Variables (L : mirror_ascent) (V : region) (x G : vector).
  Hypotheses (learns : valid_learner L) (valid : valid_region V).
  Hypotheses (visited : iterate V x) (small : bounded_gradient V G).

  Definition raised : vector :=
    tabulate (dimension V) (fun i => x.[i] * factor L (scaled V G).[i])%Qc.

  Lemma raised_entry i : In i (range (dimension V)) -> real raised.[i] = x.[i] * factors L V G i.
  Proof. intros inside. unfold raised. rewrite entry_tabulate by exact inside. apply real_mult. Qed.

  Lemma factors_between i :
    In i (range (dimension V)) ->
    0 <= (scaled V G).[i] <= 1
    /\ 1 + eta L * (scaled V G).[i] <= factors L V G i <= exp (eta L * (scaled V G).[i]).
  Proof. intros inside. split; [| apply learns]; apply scaled_in_unit; assumption. Qed.

  Lemma factors_at_least_1 i : In i (range (dimension V)) -> 1 <= factors L V G i.
  Proof. intros bounds%factors_between. destruct learns as [step _]. nra. Qed.

  Lemma raised_spread : spread V raised.
  Proof.
    intros i inside. rewrite raised_entry by exact inside.
    destruct (iterate_spread V x visited i inside) as [sign <-].
    pose proof (factors_at_least_1 i inside). repeat split; nra.
  Qed.

  Lemma update_iterate : iterate V (update L V x G).
  Proof. apply project_iterate; [exact valid | exact raised_spread]. Qed.

  Lemma update_nearer u :
    in_simplex V u ->
    KL (dimension V) u (reals (update L V x G))
    <= KL (dimension V) u (fun i => reals x i * factors L V G i).
  Proof.
    intros simplex. rewrite <- (KL_ext _ u u (reals raised) (fun i => reals x i * _)).
    - apply project_nearer; [exact valid | exact raised_spread | exact simplex].
    - intros i inside. split; [reflexivity | apply raised_entry, inside].
  Qed.
End Round.

(** The sharp step for any [x'] that is no farther from [u] than r x is. *)
Lemma regret_step_sharp_any d eta (g r u x x' : real_vector) :
  0 < eta -> supported d u x ->
  (forall i, In i (range d) -> 0 <= g i <= 1 /\ 1 + eta * g i <= r i <= exp (eta * g i)) ->
  KL d u x' <= KL d u (fun i => x i * r i) ->
  KL d u x' <= KL d u x - ln (1 + eta) * inner d g u + (exp eta - 1) * inner d g x.
Proof.
  intros positive support between nearer. eapply Rle_trans; [exact nearer |].
  unfold inner. rewrite !KL_terms, <- !sum_scale, <- sum_minus, <- sum_plus.
  apply sum_le. intros i inside.
  destruct (support i inside) as (sign_u & sign_x & kept), (between i inside) as [slope factor].
  destruct (factor_bounds eta _ _ positive slope factor) as (large & earns & costs).
  rewrite kl_raised by (assumption || lra). nra.
Qed.

Lemma regret_step_sharp_real L V p x G :
  valid_learner L -> valid_region V -> in_real_region V p -> iterate V x -> bounded_gradient V G ->
  KL (dimension V) (to_x V p) (reals (update L V x G))
  <= KL (dimension V) (to_x V p) (reals x) - ln (1 + eta L) * inner (dimension V) (reals G) p
     + (exp (eta L) - 1) * dot (dimension V) G (weights V x).
Proof.
  intros learns valid simplex%to_x_in_simplex visited small; [| exact valid].
  rewrite <- scaled_simplex_learner, <- (scaled_simplex_comparator V G p valid small).
  apply regret_step_sharp_any with (r := factors L V G).
  - apply learns.
  - apply spread_supports; [apply iterate_spread |]; assumption.
  - apply factors_between; assumption.
  - apply update_nearer; assumption.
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
  apply regret_step_sharp_real; auto using in_region_reals.
Qed.
