(** What the analysis uses of the LP and integer optima. *)

From Rocover Require Export Claims.Assumptions Proofs.Holdings Proofs.Orders.
Open Scope R_scope.

Section Optima.
  Variables (P : problem) (alpha : R).
  Hypothesis covers : covering P alpha.

  Lemma lp_feasible_part U U' p service :
    incl U U' -> lp_feasible P U' p service -> lp_feasible P U p service.
  Proof. intros part (signs & box & served). repeat split; auto. Qed.

  Lemma lp_feasible_one U e p service :
    In e U -> lp_feasible P U p service -> lp_feasible P [e] p service.
  Proof.
    intros member. apply lp_feasible_part.
    intros f [<- | []]. exact member.
  Qed.

  Lemma lp_service_sign U p service e :
    incl U (elements P) -> lp_feasible P U p service -> In e U -> 0 <= service e.
  Proof.
    intros part (_ & _ & served) member. eapply (lp_service_nonnegative _ _ covers); eauto.
  Qed.

  Lemma lp_services_sign U p service :
    incl U (elements P) -> lp_feasible P U p service -> 0 <= sum U (fun e => service e).
  Proof.
    intros part solves. apply sum_nonnegative.
    eauto using lp_service_sign.
  Qed.

  Lemma lp_resources_sign p : nonnegative p -> 0 <= dot (resource_count P) (costs P) p.
  Proof.
    intros signs. rewrite real_dot.
    apply sum_nonnegative. intros i _.
    apply Rmult_le_pos; [apply (costs_nonnegative _ _ covers) | apply signs].
  Qed.

  Lemma lp_cost_part U U' p service :
    NoDup U -> incl U U' -> incl U' (elements P) -> lp_feasible P U' p service ->
    lp_cost P U p service <= lp_cost P U' p service.
  Proof.
    intros different part inside solves. apply Rplus_le_compat_l, sum_incl; auto.
    eauto using lp_service_sign.
  Qed.

  Lemma lp_at_most_part U U' bound :
    NoDup U -> incl U U' -> incl U' (elements P) -> lp_at_most P U' bound -> lp_at_most P U bound.
  Proof.
    intros different part inside (p & service & solves & cheap). exists p, service.
    split; [eapply lp_feasible_part; eassumption |].
    eapply Rle_trans; [eapply lp_cost_part; eassumption | exact cheap].
  Qed.

  Lemma lp_at_most_more U bound more : bound <= more -> lp_at_most P U bound -> lp_at_most P U more.
  Proof.
    intros larger (p & service & solves & cheap). exists p, service.
    split; [auto | lra].
  Qed.

  Lemma lp_sign U bound : incl U (elements P) -> lp_at_most P U bound -> 0 <= bound.
  Proof.
    intros inside (p & service & solves & cheap). unfold lp_cost in cheap.
    pose proof (lp_services_sign _ _ _ inside solves).
    pose proof (lp_resources_sign p (proj1 solves)). lra.
  Qed.

  (** No kappa exceeds the LP optimum. *)
  Lemma kappa_below_lp U bound e z :
    incl U (elements P) -> lp_at_most P U bound -> In e U -> ownable P z ->
    augmentation_cost P e z <= bound.
  Proof.
    intros inside fits member held.
    apply (lp_at_most_part [e]) in fits as (p & service & solves & cheap);
      [| repeat constructor; auto | intros f [<- | []]; exact member | exact inside].
    eapply Rle_trans; [eapply (kappa_within_lp _ _ covers); eauto | exact cheap].
  Qed.

  (** An LP solution pays for its resources out of its cost. *)
  Lemma lp_resources_within U p service :
    incl U (elements P) -> lp_feasible P U p service ->
    dot (resource_count P) (costs P) p <= lp_cost P U p service.
  Proof.
    intros inside solves. pose proof (lp_services_sign _ _ _ inside solves). unfold lp_cost. lra.
  Qed.

  (** The LP relaxes the integer problem. *)
  Lemma feasible_in_lp U z :
    incl U (elements P) -> feasible P U z ->
    lp_feasible P U (map of_nat z) (fun e => service_cost P e z)
    /\ lp_cost P U (map of_nat z) (fun e => service_cost P e z) = offline_cost P U z.
  Proof.
    intros inside [single satisfied].
    repeat split.
    - intros i. rewrite entry_of_nat, real_of_nat.
      apply pos_INR.
    - intros once i member. rewrite entry_of_nat, real_of_nat.
      apply (le_INR _ 1), single; auto.
    - intros e member. apply (lp_relaxes _ _ covers); auto.
    - unfold lp_cost, offline_cost. rewrite price_dot. reflexivity.
  Qed.

  Lemma lp_below_opt U opt :
    incl U (elements P) -> is_integer_optimum P U opt -> lp_at_most P U opt.
  Proof.
    intros inside [(z & solves & <-) _].
    destruct (feasible_in_lp U z inside solves) as [relaxed same].
    do 2 eexists.
    split; [exact relaxed | lra].
  Qed.

  Variable optimum : list nat -> Qc.
  Hypothesis optimal : computes_optima P optimum.

  Lemma optimum_attained U : some_elements P U -> lp_at_most P U (optimum U).
  Proof.
    intros chosen. destruct optimal as [lp | integer].
    - apply lp, chosen.
    - apply lp_below_opt; [apply chosen | apply integer, chosen].
  Qed.

  Lemma optimum_sign U : some_elements P U -> 0 <= optimum U.
  Proof. intros chosen. apply (lp_sign U); [apply chosen | apply optimum_attained, chosen]. Qed.

  (** The optimum ignores the order, and never falls. *)
  Lemma optimum_monotone U U' :
    some_elements P U -> some_elements P U' -> incl U U' -> optimum U <= optimum U'.
  Proof.
    intros chosen chosen' part. destruct optimal as [lp | integer].
    - apply (lp U chosen), (lp_at_most_part U U'); [apply chosen | exact part | apply chosen' |].
      apply lp, chosen'.
    - destruct (integer U' chosen') as [(z & [single satisfied] & <-) _].
      apply Rle_trans with (offline_cost P U z); [apply (integer U chosen); split; auto |].
      apply Rplus_le_compat_l, sum_incl; [apply chosen | exact part |].
      intros e member. apply (service_nonnegative _ _ covers), chosen', member.
  Qed.

  Lemma optimum_below_opt U opt :
    some_elements P U -> is_integer_optimum P U opt -> optimum U <= opt.
  Proof.
    intros chosen best. destruct optimal as [lp | integer].
    - apply (lp U chosen), lp_below_opt; [apply chosen | exact best].
    - destruct best as [(z & solves & <-) _].
      apply (integer U chosen), solves.
  Qed.
End Optima.
