(** One step over a uniform element of [U], with Est held: how the potential falls. *)

From Rocover Require Export Proofs.Arrival.
Open Scope R_scope.

Section Potential.
  Variables (A : algorithm) (alpha : R).
  Hypothesis assumed : setting A alpha.
  Let covers := is_covering A alpha assumed.

  Definition step_among (U : list nat) (s : state) : distribution step :=
    e <- uniform U ;; drawn <- draws A s e ;; certain (settle A s e drawn).

  (** The potential of [U] after the step. *)
  Definition remaining (U : list nat) (t : step) : R :=
    potential A (without (element t) U) (owned (after t)).

  Lemma mean_among U s f :
    mean (step_among U s) f
    = mean (uniform U) (fun e => mean (draws A s e) (fun drawn => f (settle A s e drawn))).
  Proof.
    unfold step_among. rewrite mean_bind.
    apply mean_ext. intros e _.
    rewrite mean_bind.
    apply mean_ext. intros drawn _.
    apply mean_certain.
  Qed.

  Lemma possible_among U s t :
    possible (step_among U s) t -> exists e drawn, In e U /\ t = settle A s e drawn.
  Proof.
    intros (e & member%uniform_member &
      (drawn & _ & ->%possible_certain)%possible_bind)%possible_bind.
    eauto.
  Qed.

  Lemma real_potential U z : real (potential A U z) = sum U (fun e => augmentation_cost A e z).
  Proof. apply real_total. Qed.

  Lemma potential_sign U z : incl U (elements A) -> 0 <= potential A U z.
  Proof.
    intros inside. rewrite real_potential.
    apply sum_nonnegative. intros e member.
    apply (kappa_nonnegative _ _ covers), inside, member.
  Qed.

  Lemma potential_monotone U z z' :
    incl U (elements A) -> within A z z' -> potential A U z' <= potential A U z.
  Proof.
    intros inside grown. rewrite !real_potential.
    apply sum_le. intros e member.
    apply (kappa_falls _ _ covers); auto.
  Qed.

  Lemma potential_without U e z :
    NoDup U -> In e U ->
    real (potential A U z) = augmentation_cost A e z + potential A (without e U) z.
  Proof.
    intros different member. rewrite !real_potential.
    rewrite (sum_without e U); auto.
  Qed.

  (** [s] is sound, and [U] is a non-empty set of elements that its Est can pay for. *)
  Record facing (U : list nat) (s : state) : Prop := {
    facing_sound : sound A s;
    facing_different : NoDup U;
    facing_some : U <> [];
    facing_affordable : affordable A U s
  }.

  Variables (U : list nat) (s : state).
  Hypothesis faces : facing U s.
  Let good := facing_sound U s faces.
  Let phi := real (potential A U (owned s)).

  Lemma facing_one e : In e U -> affordable A [e] s.
  Proof. apply affordable_one, faces. Qed.

  Lemma facing_elements : incl U (elements A).
  Proof. intros e member. apply faces, member. Qed.

  Lemma facing_draws e : In e U -> proper (draws A s e).
  Proof. intros member. apply (proper_draws A alpha assumed s e good), facing_one, member. Qed.

  Lemma facing_uniform : proper (uniform U).
  Proof. apply proper_uniform, faces. Qed.

  Lemma proper_among : proper (step_among U s).
  Proof.
    apply proper_bind; [apply facing_uniform | intros e member%uniform_member].
    apply proper_bind; [apply facing_draws, member | intros; apply proper_certain].
  Qed.

  (** A bound for each element, on average over its coins, is a bound for the step. *)
  Lemma among_le f bound :
    (forall e, In e U -> mean (draws A s e) (fun drawn => f (settle A s e drawn)) <= bound e) ->
    mean (step_among U s) f <= mean (uniform U) bound.
  Proof.
    intros each. rewrite mean_among.
    apply mean_le; [apply facing_uniform |].
    intros e member%uniform_member. apply each, member.
  Qed.

  Lemma among_le_surely f bound :
    (forall e drawn, In e U -> f (settle A s e drawn) <= bound e) ->
    mean (step_among U s) f <= mean (uniform U) bound.
  Proof.
    intros each. apply among_le. intros e member.
    apply mean_at_most; auto using facing_draws.
  Qed.

  Lemma mean_kappa : mean (uniform U) (fun e => kappa A s e) = phi / INR (length U).
  Proof. unfold phi. rewrite mean_uniform, real_potential. reflexivity. Qed.

  Lemma mean_gain_sign p : nonnegative p -> 0 <= mean_gain A U s p.
  Proof.
    intros signs. apply mean_at_least; [apply facing_uniform | intros e member%uniform_member].
    apply (fed_gain_sign A alpha); auto using facing_one.
  Qed.

  Lemma step_cost_among :
    mean (step_among U s) (paid A) <= (alpha + 1) * mean (uniform U) (kappa A s).
  Proof.
    rewrite <- mean_scale.
    apply among_le. intros e member.
    apply (step_cost_mean A alpha); auto using facing_one.
  Qed.

  (** * The potential after the step *)

  Lemma remaining_range e drawn :
    In e U -> 0 <= remaining U (settle A s e drawn) <= phi - kappa A s e.
  Proof.
    intros member. pose proof (incl_tran (without_incl e U) facing_elements) as inside.
    split; [apply potential_sign, inside |].
    pose proof (potential_monotone _ _ _ inside (settle_grows A s e drawn (sound_owned A s good)))
      as falls.
    unfold phi, kappa. rewrite (potential_without U e) by (apply faces || exact member).
    unfold remaining. cbn [settle element] in *. lra.
  Qed.

  (** Backup and the arrival lower the potential beyond what Sampling alone does. *)
  Lemma remaining_sampled e drawn :
    In e U -> remaining U (settle A s e drawn) <= potential A U (buy A (owned s) drawn).
  Proof.
    intros member. apply Rle_trans with (potential A U (owned (after (settle A s e drawn)))).
    - rewrite (potential_without U e) by (apply faces || exact member).
      pose proof (kappa_nonnegative _ _ covers e (owned (after (settle A s e drawn)))
                    (facing_elements e member)).
      unfold remaining. cbn [settle element] in *. lra.
    - apply potential_monotone; [apply facing_elements |].
      apply buy_monotone; [apply within_buy, good | apply within_refl].
  Qed.

  Lemma remaining_served :
    mean (step_among U s) (remaining U) <= phi - mean (uniform U) (kappa A s).
  Proof.
    rewrite <- (mean_const (uniform U) phi facing_uniform), <- mean_minus.
    apply among_le_surely. intros e drawn member.
    apply remaining_range, member.
  Qed.

  (** The drop from Sampling alone, which Rgain divides by the potential. *)
  Definition sampled_drop (e : nat) : R :=
    mean (draws A s e) (fun drawn => phi - potential A U (buy A (owned s) drawn)).

  Lemma sampled_drop_sum e :
    sampled_drop e
    = sum U (fun f => mean (draws A s e) (fun drawn =>
        kappa A s f - augmentation_cost A f (buy A (owned s) drawn))).
  Proof.
    rewrite <- mean_sum.
    apply mean_ext. intros drawn _.
    unfold phi. rewrite !real_potential, sum_minus. reflexivity.
  Qed.

  Lemma real_gain_drop : real_gain A U s = mean (uniform U) sampled_drop / phi.
  Proof.
    rewrite <- mean_div.
    apply mean_ext. intros e _.
    apply mean_div.
  Qed.

  Lemma potential_drop_among : phi * real_gain A U s <= phi - mean (step_among U s) (remaining U).
  Proof.
    destruct (Req_dec phi 0) as [zero | nonzero].
    - pose proof remaining_served as served.
      rewrite mean_kappa in served.
      rewrite zero in *. lra.
    - enough (mean (step_among U s) (remaining U)
        <= mean (uniform U) (fun e => phi - sampled_drop e))
        as bound.
      { rewrite mean_minus, mean_const in bound by apply facing_uniform.
        rewrite real_gain_drop.
        field_simplify; lra. }
      apply among_le. intros e member. unfold sampled_drop.
      rewrite mean_minus, mean_const by auto using facing_draws.
      ring_simplify.
      apply mean_le; [apply facing_draws, member | intros drawn _; apply remaining_sampled, member].
  Qed.

  (** * Gain against real gain *)

  Variable gamma : R.
  Hypothesis lowers : sampling_gains A gamma.

  Lemma gain_vs_real_gain_sharp_pair e f :
    In e U -> In f U ->
    gamma * kappa A s e * value (fed_gain A s f) (played A s)
    <= mean (draws A s e) (fun drawn =>
    kappa A s f - augmentation_cost A f (buy A (owned s) drawn)).
  Proof.
    intros arriving member.
    destruct (fed_gain_cases A alpha assumed _ s f lowers good (facing_one f member))
      as [[_ ->] | [_ bound]].
    - rewrite no_gain_value, Rmult_0_r.
      apply mean_at_least; [apply facing_draws, arriving |].
      intros drawn _. apply Rge_le, Rge_minus, Rle_ge, (kappa_falls _ _ covers).
      + apply facing_elements, member.
      + apply within_buy, good.
    - apply bound.
      + apply (kappa_range A alpha assumed), facing_one, arriving.
      + apply (played_nonnegative A alpha); assumption.
      + intros once i. apply (played_boxed A alpha); try assumption. cbn.
        rewrite once.
        apply orb_true_r.
  Qed.

  Lemma gain_vs_real_gain_sharp_among : gamma * mean_gain A U s (played A s) <= real_gain A U s.
  Proof.
    set (gains := sum U (fun f => value (fed_gain A s f) (played A s))).
    pose proof (length_positive U (facing_some U s faces)) as count.
    unfold mean_gain. rewrite mean_uniform, real_gain_drop. fold gains.
    destruct (potential_sign U (owned s) facing_elements : 0 <= phi) as [positive | zero].
    - apply le_div; [exact positive |].
      replace (_ * phi) with (gamma * gains * (phi / INR (length U))) by (field; lra).
      rewrite <- mean_kappa, <- mean_scale.
      apply mean_le; [apply facing_uniform | intros e arriving%uniform_member].
      rewrite sampled_drop_sum, Rmult_assoc, (Rmult_comm gains), <- Rmult_assoc. unfold gains.
      rewrite <- sum_scale.
      apply sum_le. intros f member.
      apply gain_vs_real_gain_sharp_pair; assumption.
    - replace gains with 0; [rewrite <- zero; unfold Rdiv; rewrite Rinv_0; lra |].
      symmetry. apply sum_zero. intros f member. unfold fed_gain.
      destruct (equal_spec (kappa A s f) 0) as [_ | nonzero]; [apply no_gain_value |].
      pose proof (remaining_range f [] member).
      pose proof (kappa_range A alpha assumed s f (facing_one f member)) as (_ & sign & _).
      rewrite real_0 in nonzero. lra.
  Qed.
End Potential.
