(** Claim B.1 and Fact B.2, and why they apply to the four problems. *)

From Rocover Require Export Proofs.Poisson Proofs.Bernoulli Proofs.Instances.
Open Scope R_scope.

Lemma product_bound_sharp_list a :
  (forall x, In x a -> 0 <= x <= 1) -> 1 - exp (- sum a (fun x => x)) <= some_success a.
Proof.
  unfold some_success. induction a as [| x rest IH]; intros chances; cbn [sum fold_right].
  - rewrite Ropp_0, exp_0. lra.
  - specialize (IH (fun y later => chances y (or_intror later))).
    specialize (chances x (or_introl eq_refl)).
    rewrite Ropp_plus_distr, exp_plus.
    pose proof (exp_ineq1_le (- x)).
    pose proof (exp_pos (- sum rest (fun y => y))). nra.
Qed.

Lemma product_bound_list a :
  (forall x, In x a -> 0 <= x <= 1) ->
  (1 - exp (-1)) * Rmin 1 (sum a (fun x => x)) <= some_success a.
Proof.
  intros chances. eapply Rle_trans; [| apply product_bound_sharp_list, chances].
  assert (0 <= sum a (fun x => x)) as sign by apply sum_nonnegative, chances.
  set (mass := sum a _) in *. unfold Rmin.
  destruct (Rle_dec 1 mass) as [full | short].
  - pose proof (exp_le (- mass) (-1)). lra.
  - pose proof (exp_convex mass (-1)) as chord.
    replace (mass * -1) with (- mass) in chord; lra.
Qed.

Lemma coin_misses (q : Qc) c :
  0 <= q <= 1 -> mean (coin q) (fun k => if k then c else 0) = (1 - q) * c.
Proof.
  intros [bounds%floor_spec small].
  rewrite mean_coin.
  destruct (floor q) as [| k]; [cbn; ring |].
  rewrite S_INR in bounds.
  pose proof (pos_INR k).
  replace (real q) with 1; lra.
Qed.

Lemma nothing_drawn rates :
  (forall q : Qc, In q rates -> 0 <= q <= 1) ->
  mean (outcomes rates) (fun drawn => if list_sum drawn then 1 else 0)
  = 1 - some_success (map real rates).
Proof.
  unfold some_success. induction rates as [| q rates IH]; intros chances; cbn [map fold_right].
  - cbn [outcomes]. rewrite mean_certain. cbn. ring.
  - specialize (IH (fun other later => chances other (or_intror later))).
    rewrite mean_outcomes_cons,
      (mean_ext _ _ (fun k : nat => if k then 1 - some_success (map real rates) else 0)).
    + rewrite coin_misses by (apply chances; left; reflexivity). unfold some_success. ring.
    + intros [| k] _; [exact IH | apply sum_zero; intros; apply Rmult_0_r].
Qed.

Lemma uniform_share m w rates C :
  nonnegative rates -> (forall j, (j < m)%nat -> 0 <= w j <= 1) -> 1 / 2 <= C ->
  (1 - exp (-1 / 2)) * Rmin (mean (outcomes rates) (weighted_draws m w)) C
  <= mean (outcomes rates) (fun drawn => Rmin (weighted_draws m w drawn) C).
Proof.
  intros signs light large. rewrite mean_weighted_draws, Rmin_comm by exact signs.
  rewrite (mean_ext _ _ _ (fun drawn _ => Rmin_comm _ C)).
  apply (capped_draws m w rates 2 C); try (assumption || lra).
  intros j inside%in_range%light. lra.
Qed.

Lemma bernoulli_sum_half m w rates C :
  nonnegative rates -> (forall j, (j < m)%nat -> 0 <= w j <= 1) -> 1 / 2 <= C ->
  Rmin (mean (outcomes rates) (weighted_draws m w)) C / 168
  <= mean (outcomes rates) (fun drawn => Rmin (weighted_draws m w drawn) C).
Proof.
  intros signs light large. eapply Rle_trans; [| apply uniform_share; assumption].
  rewrite mean_weighted_draws by exact signs.
  destruct (gamma_bounds (cip [] [])) as [[_ smaller] _]. cbn [gamma sharp_gamma] in smaller.
  enough (0 <= Rmin (sum (range m) (fun j => w j * rates.[j])) C) by nra.
  apply Rmin_glb; [| lra].
  apply sum_nonnegative. intros j inside%in_range%light.
  apply Rmult_le_pos; [lra | apply signs].
Qed.

Lemma tabulate_in_unit m (f : nat -> Qc) j :
  (forall i, In i (range m) -> 0 <= f i <= 1) -> 0 <= (tabulate m f).[j] <= 1.
Proof.
  intros small. destruct (Nat.lt_ge_cases j m) as [inside%in_range | beyond].
  - rewrite entry_tabulate; auto.
  - rewrite entry_beyond, real_0 by (rewrite tabulate_length; exact beyond). lra.
Qed.

Lemma bernoulli_sum_gains (I : instance) e z est :
  valid I -> In e (elements I) -> 0 < augmentation_cost I e z ->
  exists (scale C : Qc) w,
    gain I e z est = capped_gain scale C w /\ 1 / 2 <= C /\ forall j, 0 <= w.[j] <= 1.
Proof.
  assert (forall m chosen j, 0 <= (indicator m 1%Qc 0%Qc chosen).[j] <= 1) as zero_one.
  { intros m chosen j. apply tabulate_in_unit. intros i _.
    destruct (existsb _ _); to_reals; lra. }
  intros well_formed member open.
  destruct I as [c rows | m rows demands | c coverage | c distances];
    (eexists _, _, _; split; [reflexivity |]); cbn [problem_of] in open.
  - split; [rewrite real_1; lra | apply zero_one].
  - split; [| apply zero_one]. cbn [augmentation_cost Multicover.problem] in open.
    rewrite real_of_nat in *.
    apply (INR_lt 0), le_INR in open. cbn [INR] in open. lra.
  - cbn [augmentation_cost CoveringProgram.problem] in open. rewrite real_mult in open. split.
    + destruct (residual_cases c coverage e z) as [[short ->] | [_ closed]];
        [| rewrite closed in open]; lra.
    + intros j. apply tabulate_in_unit. intros i _. to_reals.
      split; [apply Rmin_glb; [apply well_formed, member | lra] | apply Rmin_r].
  - split; [rewrite real_1; lra | apply zero_one].
Qed.
