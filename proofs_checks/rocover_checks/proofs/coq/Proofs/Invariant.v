(** What holds in every state of every run, and what that gives for p, q and the gain. *)

From Rocover Require Export Proofs.Estimate Proofs.Mirror.
Open Scope R_scope.

Lemma no_gain_value p : real (value no_gain p) = 0.
Proof. cbn [value no_gain capped_gain]. rewrite real_mult, real_0. ring. Qed.

Lemma no_gain_supergradient p : supergradient no_gain p = [].
Proof. reflexivity. Qed.

Lemma origin_nonnegative : nonnegative [].
Proof. intros i. rewrite entry_nil, real_0. lra. Qed.

Lemma dot_origin m v : real (dot m v []) = 0 /\ real (dot m [] v) = 0.
Proof. split; rewrite real_dot; apply sum_zero; intros i _; rewrite entry_nil, real_0; ring. Qed.

Section Invariant.
  Variables (A : algorithm) (alpha : R).
  Hypothesis assumed : setting A alpha.
  Let covers := is_covering A alpha assumed.
  Let est_valid := has_valid_est A alpha assumed.

  (** While Est = 0 the learner has no region, and nothing is sampled. *)
  Record sound (s : state) : Prop := {
    sound_owned : ownable A (owned s);
    sound_est : 0 <= est s;
    sound_point : 0 < est s -> iterate (region_at A (est s)) (point s)
  }.

  Lemma region_valid (estimate : Qc) : 0 < estimate -> valid_region (region_at A estimate).
  Proof. intros positive. split; [apply (costs_nonnegative _ _ covers) | exact positive]. Qed.

  (** Without the printed box, every LP solution within Est lies in the learner's region. *)
  Lemma lp_in_region (estimate : Qc) U p service :
    keep_box A = false -> incl U (elements A) -> lp_feasible A U p service ->
    lp_cost A U p service <= estimate -> in_region (region_at A estimate) p.
  Proof.
    intros unboxed inside solves cheap. split; [apply solves | split].
    - eapply Rle_trans; [apply (lp_resources_within A alpha covers U); eassumption | exact cheap].
    - cbn. rewrite unboxed. intros once%negb_true_iff.
      apply solves, once.
  Qed.

  Lemma affordable_one U s e : affordable A U s -> In e U -> affordable A [e] s.
  Proof.
    intros all member f [<- | []].
    apply all, member.
  Qed.

  Lemma affordable_part U U' s : incl U U' -> affordable A U' s -> affordable A U s.
  Proof. intros part all e member. apply all, part, member. Qed.

  Lemma kappa_range s e : affordable A [e] s -> In e (elements A) /\ 0 <= kappa A s e <= est s.
  Proof.
    intros cheap. destruct (cheap e (or_introl eq_refl)) as [member bound].
    repeat split; [exact member | apply (kappa_nonnegative _ _ covers), member | exact bound].
  Qed.

  (** * The weights and the rates *)

  Lemma feasible_weights_point (estimate : Qc) x :
    0 <= estimate -> (0 < estimate -> iterate (region_at A estimate) x) ->
    in_region (region_at A estimate) (weights (region_at A estimate) x).
  Proof.
    intros [positive | zero] valid; [apply weights_in_region; auto using region_valid |].
    set (V := region_at A estimate).
    assert (forall i, real (weights V x).[i] = 0) as nothing.
    { intros i. destruct (Nat.lt_ge_cases i (dimension V)) as [inside%in_range | beyond].
      - unfold weights. rewrite entry_tabulate by exact inside. cbn [budget V region_at].
        to_reals. rewrite <- zero. lra.
      - rewrite entry_beyond;
          [apply real_0 | unfold weights; rewrite tabulate_length; exact beyond]. }
    repeat split.
    - intros i. rewrite nothing. lra.
    - rewrite real_dot, sum_zero; [cbn; lra |]. intros i _.
      rewrite nothing. ring.
    - intros _ i _. rewrite nothing. lra.
  Qed.

  Lemma feasible_weights_played s : sound s -> in_region (region_at A (est s)) (played A s).
  Proof.
    intros [_ sign valid].
    apply feasible_weights_point; assumption.
  Qed.

  Lemma played_nonnegative s : sound s -> nonnegative (played A s).
  Proof. intros good. apply (feasible_weights_played s good). Qed.

  Lemma played_boxed s i :
    sound s -> boxed (region_at A (est s)) = true -> (played A s).[i] <= 1.
  Proof.
    intros good box. destruct (Nat.lt_ge_cases i (resource_count A)) as [inside%in_range | beyond].
    - apply (feasible_weights_played s good); assumption.
    - rewrite entry_beyond, real_0; [lra |]. unfold played, weights.
      rewrite tabulate_length. exact beyond.
  Qed.

  Lemma rates_entry s e i : real (rates A s e).[i] = kappa A s e / est s * (played A s).[i].
  Proof. unfold rates. rewrite entry_scaled. to_reals. reflexivity. Qed.

  Lemma share_range s e : affordable A [e] s -> 0 <= kappa A s e / est s <= 1.
  Proof.
    intros (_ & sign & bound)%kappa_range. split; [apply div_nonnegative; lra |].
    destruct sign as [positive | <-]; [apply div_le |]; lra.
  Qed.

  Lemma feasible_weights_rates s e i :
    sound s -> affordable A [e] s -> 0 <= (rates A s e).[i] <= (played A s).[i].
  Proof.
    intros good share%share_range. rewrite rates_entry.
    pose proof (played_nonnegative s good i). nra.
  Qed.

  Lemma proper_draws s e : sound s -> affordable A [e] s -> proper (draws A s e).
  Proof.
    intros good cheap. apply proper_outcomes. intros i.
    apply feasible_weights_rates; assumption.
  Qed.

  (** * The gain that is fed *)

  (** A property of the problem's gains holds of the gain fed, unless kappa = 0. *)
  Lemma fed_gain_cases property s e :
    every_gain A property -> sound s -> affordable A [e] s ->
    real (kappa A s e) = 0 /\ fed_gain A s e = no_gain
    \/ 0 < est s /\ property e (owned s) (est s) (fed_gain A s e).
  Proof.
    intros all good (member & sign & bound)%kappa_range. unfold fed_gain.
    destruct (equal_spec (kappa A s e) 0); rewrite real_0 in *; [left; auto | right].
    split; [lra |].
    apply all; [exact member | apply good | fold (kappa A s e); lra | lra].
  Qed.

  Lemma bounded_gradients_fed s e :
    sound s -> affordable A [e] s -> bounded_gradient (region_at A (est s)) (fed_gradient A s e).
  Proof.
    intros good cheap i inside. unfold fed_gradient.
    destruct (fed_gain_cases _ s e (has_small_gradients _ _ assumed) good cheap)
      as [[_ ->] | [_ small]]; [| apply small, inside].
    rewrite no_gain_supergradient, entry_nil, real_0.
    split; [lra |].
    apply div_nonnegative; [apply (costs_nonnegative _ _ covers) | apply good].
  Qed.

  Lemma unbiased_gain_tangent s e y :
    sound s -> affordable A [e] s -> nonnegative y ->
    let h := value (fed_gain A s e) in let slope := dot (resource_count A) (fed_gradient A s e) in
    0 <= h y <= h (played A s) + slope y - slope (played A s).
  Proof.
    intros good cheap signs. unfold fed_gradient. cbn zeta.
    destruct (fed_gain_cases _ s e (has_concave_gains _ _ assumed) good cheap)
      as [[_ ->] | [_ concave]]; [| apply concave; auto using played_nonnegative].
    rewrite no_gain_supergradient, !no_gain_value, !(proj2 (dot_origin _ _)). lra.
  Qed.

  Lemma fed_gain_sign s e y :
    sound s -> affordable A [e] s -> nonnegative y -> 0 <= value (fed_gain A s e) y.
  Proof. intros good cheap signs. apply (unbiased_gain_tangent s e y); assumption. Qed.

  (** * Every state of a run is sound *)

  Lemma settle_sound s e drawn :
    sound s -> affordable A [e] s -> sound (after (settle A s e drawn)).
  Proof.
    intros good cheap. split; cbn [settle after owned est point].
    - apply buy_ownable, buy_ownable, good.
    - apply good.
    - intros positive. apply update_iterate; auto using region_valid, bounded_gradients_fed.
      + apply assumed.
      + apply good, positive.
  Qed.

  Lemma arrive_sound s e : reachable A s -> In e (waiting s) -> sound s -> sound (arrive A s e).
  Proof.
    intros reached member good. destruct (arrive_cases A s e) as [-> | [_ fresh]]; [exact good |].
    split.
    - rewrite arrive_owned.
      apply good.
    - pose proof (sound_est s good) as sign.
      pose proof (est_rises A alpha covers est_valid s e reached member sign). lra.
    - intros positive. rewrite fresh.
      apply first_point_iterate, region_valid, positive.
  Qed.

  Lemma next_affordable s e : reachable A s -> In e (waiting s) -> affordable A [e] (arrive A s e).
  Proof.
    intros reached member. apply (arrival_affordable A alpha covers est_valid).
    exists s. auto.
  Qed.

  Lemma reachable_sound s : reachable A s -> sound s.
  Proof.
    induction 1 as [| s e t reached IH member (drawn & _ & ->)%possible_serve].
    - split; [apply initial_ownable | apply (est_sign A alpha covers est_valid), at_start |].
      intros positive. apply first_point_iterate, region_valid, positive.
    - apply settle_sound; [apply arrive_sound | apply next_affordable]; assumption.
  Qed.

  Lemma arrival_sound now e : arrives A now e -> sound now /\ affordable A [e] now.
  Proof.
    intros (s & reached & member & ->).
    split; [apply arrive_sound | apply next_affordable]; auto using reachable_sound.
  Qed.

  Lemma visited_sound s : visited A s -> sound s.
  Proof.
    intros [reached | (e & arrival)];
      [apply reachable_sound, reached | apply (arrival_sound s e arrival)].
  Qed.

  (** * The probabilities add up to 1 *)

  Lemma proper_serve s e : reachable A s -> In e (waiting s) -> proper (serve A s e).
  Proof.
    intros reached member. apply proper_bind; [| intros; apply proper_certain].
    apply proper_draws; apply (arrival_sound _ e); exists s; auto.
  Qed.

  Lemma proper_next s : reachable A s -> waiting s <> [] -> proper (next A s).
  Proof.
    intros reached nonempty. apply proper_bind; [apply proper_uniform, nonempty |].
    intros e member%uniform_member. apply proper_serve; assumption.
  Qed.

  (** [order] lists different elements that still wait. *)
  Definition ahead (s : state) (order : list nat) : Prop := NoDup order /\ incl order (waiting s).

  Lemma ahead_step s e later t :
    reachable A s -> ahead s (e :: later) -> possible (serve A s e) t ->
    reachable A (after t) /\ ahead (after t) later.
  Proof.
    intros reached [[fresh different]%NoDup_cons_iff [member part]%incl_cons_inv] served.
    split; [eapply after_step; eassumption |].
    split; [exact different |].
    intros f inside. rewrite (served_waiting _ _ _ _ served), in_without.
    split; [auto | congruence].
  Qed.

  Lemma ahead_first s e later : ahead s (e :: later) -> In e (waiting s).
  Proof.
    intros [_ part].
    apply part. left. reflexivity.
  Qed.

  Lemma ahead_order s U order : ahead s U -> possible (orders U) order -> ahead s order.
  Proof.
    intros [different part] same%possible_orders; [| exact different].
    split; [rewrite <- same; exact different |]. intros e member.
    apply part.
    rewrite same. exact member.
  Qed.

  Lemma ahead_elements s U : reachable A s -> ahead s U -> some_elements A U.
  Proof.
    intros [_ inside]%waiting_elements [different part].
    split; [exact different | exact (incl_tran part inside)].
  Qed.

  Lemma ahead_pick s U e : ahead s U -> In e U -> ahead s (e :: without e U).
  Proof.
    intros [different part] member.
    pose proof (without_permutation e U different member) as same.
    split; [rewrite <- same; exact different |]. intros f inside.
    apply part.
    rewrite same. exact inside.
  Qed.

  Lemma ahead_reordered s U order : ahead s U -> Permutation U order -> ahead s order.
  Proof.
    intros coming same. apply (ahead_order s U), possible_orders; [| apply coming |]; assumption.
  Qed.

  Lemma ahead_drop s e f U : ahead s (e :: U) -> ahead s (e :: without f U).
  Proof.
    intros [[fresh different]%NoDup_cons_iff [member part]%incl_cons_inv]. split.
    - constructor; [rewrite in_without; tauto | apply without_different, different].
    - apply incl_cons, (incl_tran (without_incl f U)); assumption.
  Qed.

  Lemma ahead_waiting s : reachable A s -> ahead s (waiting s).
  Proof. intros reached. split; [apply (waiting_elements A s reached) | apply incl_refl]. Qed.

  Lemma proper_continuations order : forall s,
    reachable A s -> ahead s order -> proper (continuations A s order).
  Proof.
    induction order as [| e later IH]; intros s reached coming; [apply proper_certain |].
    apply proper_bind; [apply proper_serve; eauto using ahead_first | intros t served].
    apply proper_bind; [apply IH; eapply ahead_step; eassumption | intros; apply proper_certain].
  Qed.

  Lemma proper_runs s : reachable A s -> proper (runs_from A s).
  Proof.
    intros reached. apply proper_bind; [apply proper_orders, (waiting_elements A s reached) |].
    intros order drawn. apply proper_continuations; eauto using ahead_order, ahead_waiting.
  Qed.
End Invariant.
