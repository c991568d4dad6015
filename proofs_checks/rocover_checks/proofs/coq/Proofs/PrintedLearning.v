(** Where Theorem 2.2 and Appendix A fail as printed. *)

From Rocover Require Export Proofs.Regret Proofs.Closed.
Open Scope R_scope.

(** * The start *)

Lemma linear_regret_printed_outside :
  ~ forall V, valid_region V -> (forall c : Qc, In c (prices V) -> 0 < c) ->
      in_simplex V (fun _ => / INR (dimension V)).
Proof.
  intros claim.
  destruct (claim {| prices := [1%Qc]; budget := of_nat 2; boxed := true |}) as [box _].
  - split; cbn [prices budget]; [apply (tabulate_nonnegative 1 (fun _ => 1%Qc)); intros |];
      to_reals; cbn; lra.
  - intros c [<- | []].
    rewrite real_1. lra.
  - destruct (box O (or_introl eq_refl)) as [[_ under] _].
    change (cap _ O) with (1 / of_nat 2)%Qc in under. to_reals. cbn in under. lra.
Qed.

(** * A set that is not convex *)

Definition two_points (x : R) (u : real_vector) : Prop := u O = x \/ u O = 1.

(** On the set {x, 1} a step with gradient 1 and eta = 1/2 stays at a small x. *)
Lemma two_points_stuck x :
  0 < x <= 1 / 3 ->
  mirror_step 1 (two_points x) (fun _ => x) (fun _ => exp (1 / 2)) (fun _ => x).
Proof.
  intros small. pose proof (exp_pos (1 / 2)) as positive.
  split; [| split; [| split]].
  - intros u i [near | far] [<- | []]; lra.
  - intros; lra.
  - left. reflexivity.
  - intros u member. rewrite !KL_terms. unfold pointwise. cbn [range seq sum].
    destruct member as [-> | ->]; [lra |].
    rewrite !kl_raised, !kl_logs, ln_exp, ln_1 by lra.
    pose proof (ln_below_tangent (3 * x)) as tangent.
    rewrite ln_mult in tangent by lra.
    pose proof (ln_le _ _ (exp_pos 1) exp_le_3) as three.
    rewrite ln_exp in three. lra.
Qed.

Lemma regret_step_printed_two_points constant :
  exists x, 0 < x <= 1 / 3
    /\ let r := fun _ => exp (1 / 2) in
       constant * squared_norm 1 r (fun _ => x)
       < step_regret 1 (fun _ => x) r (fun _ => x) (fun _ => 1).
Proof.
  pose proof (Rle_abs constant).
  pose proof (Rabs_pos constant).
  set (x := 1 / (3 + Rabs constant)).
  exists x.
  assert (0 < x) as positive by (apply Rdiv_lt_0_compat; lra).
  assert (x * (3 + Rabs constant) = 1) as inverse by (unfold x; field; lra).
  unfold step_regret, squared_norm, inner. cbn [range seq sum]. rewrite ln_exp. nra.
Qed.

(** * Without h(0) >= 0 *)

(** [n] rounds of the gain -1, with gradient 0. *)
Fixpoint constant_loss (n : nat) : game :=
  match n with O => Stop | S k => Round (fun _ => -1) (certain []) (fun _ => constant_loss k) end.

Lemma empty_gradient_bounded V : valid_region V -> bounded_gradient V [].
Proof.
  intros [signs positive] i _.
  rewrite entry_nil, real_0.
  split; [| apply div_nonnegative; [apply signs |]]; lra.
Qed.

Lemma constant_loss_fair L V S n x : valid_region V -> fair L V (concave S) (constant_loss n) x.
Proof.
  intros valid. revert x.
  induction n as [| n IH]; intros x; cbn [constant_loss fair]; [trivial |].
  split; [apply proper_certain | split; [| split]].
  - intros t u v _ _ _. lra.
  - intros y _. unfold inner.
    rewrite !sum_zero by (intros; rewrite mean_certain, entry_nil, real_0; ring). lra.
  - intros G ->%possible_certain. auto using empty_gradient_bounded.
Qed.

Lemma constant_loss_gain L V choice n x : expected_gain L V choice (constant_loss n) x = - INR n.
Proof.
  revert x.
  induction n as [| n IH]; intros x; cbn [constant_loss expected_gain]; [cbn; lra |].
  rewrite mean_certain, IH, S_INR. lra.
Qed.

Lemma regret_printed_unbounded L V bound :
  0 < eta L -> valid_region V ->
  exists g, fair L V (concave (in_real_region V)) g (first_point V)
            /\ forall y, ~ expected_regret L V (1 - eta L) g y <= bound.
Proof.
  intros positive valid. destruct (INR_unbounded (bound / eta L)) as [n many].
  apply (Rmult_lt_compat_r _ _ _ positive) in many.
  replace (_ / _ * _) with bound in many by (field; lra).
  exists (constant_loss n).
  split; [apply constant_loss_fair, valid |].
  intros y. unfold expected_regret. rewrite !constant_loss_gain. lra.
Qed.

(** * Gains on all of space *)

Lemma linear_to_concave_printed_negative :
  ~ forall (I : instance) e (est : Qc) p,
      valid I -> In e (elements I) -> 0 < augmentation_cost I e (initial I) <= est ->
      0 <= value (gain I e (initial I) est) p.
Proof.
  intros claim. specialize (claim (set_cover [1%Qc] [[O]]) O 1%Qc [(- (1))%Qc]).
  replace (value _ _) with (- (1))%Qc in claim by (apply Qc_is_canon; reflexivity).
  change (augmentation_cost _ _ _) with 1%Qc in claim. to_reals.
  enough (0 <= - (1)) by lra.
  apply claim; [split | left; reflexivity | lra].
  - apply (tabulate_nonnegative 1 (fun _ => 1%Qc)). intros.
    rewrite real_1. lra.
  - intros e [<- | []]. discriminate.
Qed.

Lemma concave_nonnegative_flat h y z :
  concave (fun _ => True) h -> (forall v, 0 <= h v) -> h y <= h z.
Proof.
  intros chord signs. apply Rnot_lt_le. intros lower.
  pose proof (signs z) as sign.
  set (t := (h y - h z) / (2 * h y)).
  assert (0 < t <= 1) as share by (split; [apply Rdiv_lt_0_compat | apply div_le]; lra).
  assert (t * (2 * h y) = h y - h z) by (unfold t; field; lra).
  set (far := fun i => y i + (z i - y i) / t).
  assert (mix t y far = z) as through.
  { apply FunctionalExtensionality.functional_extensionality.
    intros i. unfold mix, far. field. lra. }
  assert ((1 - t) * h y + t * h far <= h z) by (rewrite <- through; apply chord; (trivial || lra)).
  specialize (signs far). nra.
Qed.
