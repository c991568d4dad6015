(** The learner's regret over many rounds: linear gains, concave gains, stochastic gradients. *)

From Rocover Require Export Claims.Game Proofs.Mirror Proofs.Means.
Open Scope R_scope.

(** A bound "share * (the comparator's gain) - (the learner's gain) <= max(1, ln d) / rate" that
    follows from the sharp step. *)
Definition attainable (eta share rate : R) : Prop :=
  0 <= share <= 1 /\ share * (exp eta - 1) <= ln (1 + eta) /\ 0 < rate <= exp eta - 1.

Lemma standard_attainable L : valid_learner L -> attainable (eta L) (1 - eta L) (eta L).
Proof.
  intros [step _].
  pose proof (step_constants _ step). unfold attainable. lra.
Qed.

Lemma sharp_attainable L :
  valid_learner L -> attainable (eta L) (sharp_share (eta L)) (exp (eta L) - 1).
Proof.
  intros [constants%step_constants _]. unfold sharp_share.
  split; [| split; [| lra]].
  - split; [apply div_nonnegative | apply div_le]; lra.
  - right. field. lra.
Qed.

Lemma inner_origin d G : inner d G origin = 0.
Proof.
  apply sum_zero. intros.
  apply Rmult_0_r.
Qed.

Lemma origin_in_region V : valid_region V -> in_real_region V origin.
Proof.
  intros [_ positive].
  split; [unfold origin; intros | rewrite inner_origin]; lra.
Qed.

Lemma linear_to_concave_share d (S : real_vector -> Prop) h p G y share :
  0 <= share <= 1 -> S origin -> S y -> 0 <= h origin -> is_supergradient d S h p G ->
  inner d G p - share * inner d G y <= h p - share * h y.
Proof.
  intros between at_origin at_y sign tangent.
  apply tangent in at_origin, at_y.
  rewrite inner_origin in at_origin. nra.
Qed.

Lemma inner_mean d (gradient : distribution vector) y :
  inner d (fun i => mean gradient (fun G => G.[i])) y
  = mean gradient (fun G => inner d (reals G) y).
Proof.
  unfold inner. rewrite mean_sum.
  apply sum_ext. intros i _.
  rewrite Rmult_comm, <- mean_scale.
  apply mean_ext. intros.
  apply Rmult_comm.
Qed.

Lemma point_at_iterate L V G T :
  valid_learner L -> valid_region V -> (forall t, (t < T)%nat -> bounded_gradient V (G t)) ->
  iterate V (point_at L V G T).
Proof.
  intros learns valid. induction T as [| T IH]; intros small; cbn [point_at].
  - apply first_point_iterate, valid.
  - apply update_iterate; auto.
Qed.

Section Regret.
  Variables (L : mirror_ascent) (V : region) (share rate : R).
  Hypotheses (learns : valid_learner L) (valid : valid_region V).
  Hypothesis constants : attainable (eta L) share rate.
  Notation d := (dimension V).

  (** The regret against [u] that the learner at [x] may still incur. *)
  Let reserve u x := KL d u (reals x) / (exp (eta L) - 1).

  Lemma reserve_nonnegative u x : in_simplex V u -> iterate V x -> 0 <= reserve u x.
  Proof.
    intros simplex visited. apply div_nonnegative; [| unfold attainable in constants; lra].
    apply KL_nonnegative, spread_supports; [apply iterate_spread |]; assumption.
  Qed.

  Lemma reserve_first u :
    in_simplex V u -> reserve u (first_point V) <= log_dimension (priced V) / rate.
  Proof.
    intros simplex. destruct constants as (_ & _ & slower).
    assert (1 <= log_dimension (priced V)) by apply Rmax_l.
    pose proof (KL_first V u valid simplex).
    apply div_le; [lra |].
    replace (_ / rate * _) with (log_dimension (priced V) * (exp (eta L) - 1) / rate) by lra.
    apply le_div; nra.
  Qed.

  Lemma linear_regret_round u x G :
    in_simplex V u -> iterate V x -> bounded_gradient V G ->
    share * inner d (reals (scaled V G)) u - inner d (reals (scaled V G)) (reals x)
    <= reserve u x - reserve u (update L V x G).
  Proof.
    intros simplex visited small. destruct constants as (_ & smaller & slower).
    pose proof (regret_step_sharp_update L V u x G learns valid simplex visited small) as step.
    assert (0 <= inner d (reals (scaled V G)) u) as sign.
    { apply sum_nonnegative. intros i inside.
      apply Rmult_le_pos; [apply scaled_in_unit | apply simplex]; assumption. }
    unfold reserve. rewrite <- Rdiv_minus_distr.
    cbv zeta in step.
    apply le_div; nra.
  Qed.

  Lemma linear_regret_any G T u :
    (forall t, (t < T)%nat -> bounded_gradient V (G t)) -> in_simplex V u ->
    share * linear_gain V G T (fun _ => u) - linear_gain V G T (fun t => reals (point_at L V G t))
    <= log_dimension (priced V) / rate.
  Proof.
    intros small simplex.
    apply Rle_trans with (reserve u (first_point V) - reserve u (point_at L V G T)).
    - unfold linear_gain. induction T as [| T IH]; [cbn; lra |].
      rewrite !sum_range_last. cbn [point_at].
      assert (forall t, (t < T)%nat -> bounded_gradient V (G t)) as earlier by auto.
      pose proof (linear_regret_round u _ (G T) simplex
                    (point_at_iterate L V G T learns valid earlier) (small T (le_n _))).
      specialize (IH earlier). lra.
    - pose proof (reserve_first u simplex).
      pose proof (reserve_nonnegative u _ simplex (point_at_iterate L V G T learns valid small)).
      lra.
  Qed.

  Lemma concave_path h G T y :
    fair_path L V h G T -> in_real_region V y ->
    path_regret L V share h G T y <= log_dimension (priced V) / rate.
  Proof.
    intros rounds inside.
    eapply Rle_trans; [| apply (linear_regret_any G T (to_x V y))];
      [| apply rounds | apply to_x_in_simplex; assumption].
    unfold path_regret, linear_gain. rewrite <- !sum_scale, <- !sum_minus.
    apply sum_le. intros t (sign & small & tangent)%in_range%rounds.
    rewrite scaled_simplex_comparator, scaled_simplex_learner, <- inner_reals by assumption.
    apply (linear_to_concave_share _ _ _ _ _ y share) in tangent;
      [unfold action in *; lra | apply constants | apply origin_in_region | ..]; assumption.
  Qed.

  Lemma concave_game_from g x y :
    in_real_region V y -> iterate V x -> fair L V (fun h => 0 <= h origin) g x ->
    share * expected_gain L V (fun _ => y) g x - expected_gain L V (action V) g x
    <= reserve (to_x V y) x.
  Proof.
    intros inside. pose proof (to_x_in_simplex V y valid inside) as simplex.
    revert x.
    induction g as [| die later IH | h gradient later IH]; intros x visited;
      cbn [fair expected_gain].
    - pose proof (reserve_nonnegative _ x simplex visited). lra.
    - intros [law rest].
      rewrite <- mean_scale, <- mean_minus.
      apply mean_at_most; auto.
    - intros (law & sign & tangent & rest).
      apply (linear_to_concave_share _ _ _ _ _ y share) in tangent;
        [| apply constants | apply origin_in_region | ..]; try assumption.
      rewrite !inner_mean in tangent.
      pose (ahead choice G :=
              inner d (reals G) (choice x) + expected_gain L V choice (later G) (update L V x G)).
      assert (mean gradient (fun G => share * ahead (fun _ => y) G - ahead (action V) G)
              <= reserve (to_x V y) x) as bound; unfold ahead in *.
      { apply mean_at_most; [exact law |].
        intros G [small onward]%rest.
        apply IH in onward; [| apply update_iterate; assumption].
        pose proof (linear_regret_round _ x G simplex visited small) as step.
        rewrite scaled_simplex_comparator, scaled_simplex_learner, <- inner_reals in step
          by assumption.
        unfold action in *. lra. }
      rewrite mean_minus, mean_scale, !mean_plus in bound. lra.
  Qed.

  Lemma concave_game g y :
    fair L V (fun h => 0 <= h origin) g (first_point V) -> in_real_region V y ->
    expected_regret L V share g y <= log_dimension (priced V) / rate.
  Proof.
    intros rounds inside. eapply Rle_trans.
    - apply concave_game_from; auto using first_point_iterate.
    - apply reserve_first, to_x_in_simplex; assumption.
  Qed.
End Regret.

(** * Theorem 2.2 *)

Section Constants.
  Variables (L : mirror_ascent) (V : region).
  Hypotheses (learns : valid_learner L) (valid : valid_region V).

  Definition regret_game := concave_game L V _ _ learns valid (standard_attainable L learns).
  Definition regret_path := concave_path L V _ _ learns valid (standard_attainable L learns).
  Definition regret_sharp_game := concave_game L V _ _ learns valid (sharp_attainable L learns).
  Definition regret_sharp_path := concave_path L V _ _ learns valid (sharp_attainable L learns).
End Constants.
