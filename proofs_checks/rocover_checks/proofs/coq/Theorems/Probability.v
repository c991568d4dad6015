(** Appendix B: two inequalities about independent coins. *)

From Rocover Require Import Proofs.Coins.
Open Scope R_scope.

(** [product-bound] Claim B.1 for chances in [0,1]: 1 - prod (1 - a) >= (1 - 1/e) min(1, sum a). *)
Theorem product_bound (a : list R) :
  (forall x, In x a -> 0 <= x <= 1) ->
  (1 - exp (-1)) * Rmin 1 (sum a (fun x => x)) <= some_success a.
Proof. apply product_bound_list. Qed.

(** [product-bound] That product is the chance that the model's coins draw nothing. *)
Theorem product_bound_coins rates :
  (forall q : Qc, In q rates -> 0 <= q <= 1) ->
  mean (outcomes rates) (fun drawn => if Nat.eqb (list_sum drawn) 0 then 1 else 0)
  = 1 - some_success (map real rates).
Proof.
  intros <-%nothing_drawn. apply mean_ext. intros drawn _.
  destruct (list_sum drawn); reflexivity.
Qed.

(** [product-bound.sharp] 1 - prod (1 - a) >= 1 - e^(-sum a). *)
Theorem product_bound_sharp (a : list R) :
  (forall x, In x a -> 0 <= x <= 1) -> 1 - exp (- sum a (fun x => x)) <= some_success a.
Proof. apply product_bound_sharp_list. Qed.

(** [product-bound.printed] For all a >= 0 the claim is false: take a = (2, 2). *)
Theorem product_bound_printed :
  ~ forall a : list R, (forall x, In x a -> 0 <= x) ->
      (1 - exp (-1)) * Rmin 1 (sum a (fun x => x)) <= some_success a.
Proof.
  intros claim. specialize (claim [2; 2]). unfold some_success in claim. cbn in claim.
  rewrite Rmin_left in claim by lra.
  pose proof (exp_increasing (-1) 0) as less.
  rewrite exp_0 in less.
  lapply claim; intros; lra.
Qed.

(** [bernoulli-sum] Fact B.2 for every C >= 1/2: E min(Lambda, C) >= min(E Lambda, C) / 168. A rate
    of at most 1 is a Bernoulli coin; a larger one adds whole copies. *)
Theorem bernoulli_sum m w rates C :
  nonnegative rates -> (forall j, (j < m)%nat -> 0 <= w j <= 1) -> 1 / 2 <= C ->
  let Lambda := weighted_draws m w in
  Rmin (mean (outcomes rates) Lambda) C / 168
  <= mean (outcomes rates) (fun drawn => Rmin (Lambda drawn) C).
Proof. apply bernoulli_sum_half. Qed.

(** [bernoulli-sum] It applies to every gain of the four problems: the weights lie in [0,1], and
    the cap is at least 1/2. *)
Theorem bernoulli_sum_applies (I : instance) e z est :
  valid I -> In e (elements I) -> 0 < augmentation_cost I e z ->
  exists (scale C : Qc) w,
    gain I e z est = capped_gain scale C w /\ 1 / 2 <= C /\ forall j, 0 <= w.[j] <= 1.
Proof. apply bernoulli_sum_gains. Qed.

(** [bernoulli-sum.sharp] For every C >= 0, with n = floor(C), the share 1 - e^(-C) C^n / n! is
    kept. *)
Theorem bernoulli_sum_sharp m w rates C n :
  nonnegative rates -> (forall j, (j < m)%nat -> 0 <= w j <= 1) -> INR n <= C < INR n + 1 ->
  let Lambda := weighted_draws m w in
  poisson_share C n * Rmin (mean (outcomes rates) Lambda) C
  <= mean (outcomes rates) (fun drawn => Rmin (Lambda drawn) C).
Proof. intros signs light whole. apply bernoulli_sum_sharp_poisson; [assumption .. | lra]. Qed.

(** [bernoulli-sum.sharp] One constant for every C >= 1/2: 1 - e^(-1/2) in place of 1/168. *)
Theorem bernoulli_sum_uniform m w rates C :
  nonnegative rates -> (forall j, (j < m)%nat -> 0 <= w j <= 1) -> 1 / 2 <= C ->
  let Lambda := weighted_draws m w in
  (1 - exp (-1 / 2)) * Rmin (mean (outcomes rates) Lambda) C
  <= mean (outcomes rates) (fun drawn => Rmin (Lambda drawn) C).
Proof. apply uniform_share. Qed.
