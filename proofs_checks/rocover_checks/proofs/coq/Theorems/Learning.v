(** Appendix A: one step of mirror ascent, and its regret on linear gains. *)

From Rocover Require Import Proofs.LocalNorm Proofs.Regret Proofs.PrintedLearning.
Open Scope R_scope.

(** [local-norm] Lemma A.1 for the entropy, on any convex set. One point z of the segment from x to
    r x serves every u: <ln r, u - x> - (KL(u||x) - KL(u||x')) <= (1/2) sum (ln r_i)^2 z_i. Here x'
    is the KL projection of r x, and both divergences are finite. *)
Theorem local_norm d (S : real_vector -> Prop) x r x' u :
  convex S -> mirror_step d S x r x' -> S u ->
  let z := mix (1 / 3) x (pointwise x r) in
  supported d u x /\ supported d u x' /\ step_regret d x r x' u <= squared_norm d r z / 2.
Proof.
  intros closed step member.
  pose proof (mirror_step_advances d S x r x' u closed step member) as on.
  split; [| split]; [apply on .. |].
  apply local_norm_any; [apply step | exact on].
Qed.

(** [local-norm] The same for the model's update, with any positive factors. *)
Theorem local_norm_learner L V x G u :
  valid_region V -> iterate V x -> in_simplex V u ->
  (forall i, In i (range (dimension V)) -> 0 < factors L V G i) ->
  let r := factors L V G in
  let z := mix (1 / 3) (reals x) (pointwise (reals x) r) in
  iterate V (update L V x G)
  /\ step_regret (dimension V) (reals x) r (reals (update L V x G)) u
     <= squared_norm (dimension V) r z / 2.
Proof.
  intros valid visited simplex positive. split.
  - apply project_iterate, raised_spread; assumption.
  - apply local_norm_any, update_nearer; assumption.
Qed.

(** [regret-step] Corollary A.2, on any convex set, where x' is the KL projection of r x:
    <ln r, u - x> - (KL(u||x) - KL(u||x')) <= (e/2) sum (ln r_i)^2 x_i. The paper's gradients in
    [-1,1] and eta <= 1 give r <= e. *)
Theorem regret_step d (S : real_vector -> Prop) x r x' u :
  convex S -> mirror_step d S x r x' -> S u -> (forall i, In i (range d) -> r i <= exp 1) ->
  step_regret d x r x' u <= exp 1 / 2 * squared_norm d r x.
Proof.
  intros closed step member moderate.
  apply regret_step_any; [| apply (mirror_step_advances d S); assumption].
  split; [apply step | apply moderate]; assumption.
Qed.

(** [regret-step] The same for the model's update. *)
Theorem regret_step_learner L V x G u :
  valid_learner L -> valid_region V -> iterate V x -> bounded_gradient V G -> in_simplex V u ->
  step_regret (dimension V) (reals x) (factors L V G) (reals (update L V x G)) u
  <= exp 1 / 2 * squared_norm (dimension V) (factors L V G) (reals x).
Proof.
  intros learns valid visited small simplex. apply regret_step_any.
  - intros i. apply factors_at_most_e; assumption.
  - apply update_nearer; [| | apply factors_positive |]; assumption.
Qed.

(** [regret-step.sharp] A step on any convex set lowers KL(u||x) by at least
    ln(1 + eta) <g,u> - (e^eta - 1) <g,x>. *)
Theorem regret_step_sharp d (S : real_vector -> Prop) (eta : R) g x r x' u :
  0 < eta -> convex S -> mirror_step d S x r x' -> S u ->
  (forall i, In i (range d) -> 0 <= g i <= 1 /\ 1 + eta * g i <= r i <= exp (eta * g i)) ->
  ln (1 + eta) * inner d g u - (exp eta - 1) * inner d g x <= KL d u x - KL d u x'.
Proof.
  intros positive closed step member between.
  apply (regret_step_sharp_any d eta g r u x x') in between; [lra | exact positive |].
  apply (mirror_step_advances d S); assumption.
Qed.

(** [regret-step.sharp] The same for the model's update, which is again an iterate. *)
Theorem regret_step_sharp_learner L V x G u :
  valid_learner L -> valid_region V -> iterate V x -> bounded_gradient V G -> in_simplex V u ->
  let d := dimension V in
  let g := reals (scaled V G) in
  iterate V (update L V x G)
  /\ ln (1 + eta L) * inner d g u - (exp (eta L) - 1) * inner d g (reals x)
     <= KL d u (reals x) - KL d u (reals (update L V x G)).
Proof.
  intros learns valid visited small simplex. split; [apply update_iterate; assumption |].
  pose proof (regret_step_sharp_update L V u x G learns valid simplex visited small) as step.
  cbv zeta in step. lra.
Qed.

(** [regret-step.printed] The corollary does not repeat the convexity that Section A.1 assumes, and
    needs it: on the set {x, 1}, with eta = 1/2 and gradient 1, it fails for every constant. *)
Theorem regret_step_printed (constant : R) :
  exists x : R,
    let here := fun _ => x in
    let r := fun _ => exp (1 / 2) in
    0 < x < 1 /\ mirror_step 1 (fun u => u O = x \/ u O = 1) here r here
    /\ ~ step_regret 1 here r here (fun _ => 1) <= constant * squared_norm 1 r here.
Proof.
  destruct (regret_step_printed_two_points constant) as (x & small & beyond).
  exists x.
  split; [lra | split; [apply two_points_stuck, small | apply Rlt_not_le, beyond]].
Qed.

(** [linear-regret] On every path, (1 - eta) sum <g_t,u> - sum <g_t,x_t> <= max(1, ln d) / eta. *)
Theorem linear_regret L V G T u :
  valid_learner L -> valid_region V -> (forall t, (t < T)%nat -> bounded_gradient V (G t)) ->
  in_simplex V u ->
  (1 - eta L) * linear_gain V G T (fun _ => u)
  - linear_gain V G T (fun t => reals (point_at L V G t))
  <= log_dimension (priced V) / eta L.
Proof. intros learns valid. apply linear_regret_any; auto using standard_attainable. Qed.

(** [linear-regret.sharp] rho sum <g_t,u> - sum <g_t,x_t> <= max(1, ln d) / (e^eta - 1), where
    rho = ln(1 + eta) / (e^eta - 1). *)
Theorem linear_regret_sharp L V G T u :
  valid_learner L -> valid_region V -> (forall t, (t < T)%nat -> bounded_gradient V (G t)) ->
  in_simplex V u ->
  sharp_share (eta L) * linear_gain V G T (fun _ => u)
  - linear_gain V G T (fun t => reals (point_at L V G t))
  <= log_dimension (priced V) / (exp (eta L) - 1).
Proof. intros learns valid. apply linear_regret_any; auto using sharp_attainable. Qed.

(** [linear-regret.printed] The uniform point need not lie in the region: take c = 1 and M = 2. *)
Theorem linear_regret_printed :
  ~ forall V, valid_region V -> (forall c : Qc, In c (prices V) -> 0 < c) ->
      in_simplex V (fun _ => / INR (dimension V)).
Proof. exact linear_regret_printed_outside. Qed.

(** [linear-to-concave] <g,x> - (1 - eta) <g,u> <= h(x) - (1 - eta) h(u), for a supergradient g at x
    on any set that holds 0 and u. *)
Theorem linear_to_concave d (S : real_vector -> Prop) (eta : R) h x g u :
  0 <= eta <= 1 -> S origin -> S u -> 0 <= h origin -> is_supergradient d S h x g ->
  inner d g x - (1 - eta) * inner d g u <= h x - (1 - eta) * h u.
Proof. intros step. apply linear_to_concave_share. lra. Qed.

(** [linear-to-concave.printed] Section A.2 asks for gains that are non-negative on all of space.
    Those of the algorithm are not: a set cover's is negative at -p. *)
Theorem linear_to_concave_printed :
  ~ forall (I : instance) e (est : Qc) p,
      valid I -> In e (elements I) -> 0 < augmentation_cost I e (initial I) <= est ->
      0 <= value (gain I e (initial I) est) p.
Proof. exact linear_to_concave_printed_negative. Qed.

(** [linear-to-concave.printed] No gain could be: one that is concave and non-negative on all of
    space is constant. *)
Theorem linear_to_concave_printed_constant h :
  concave (fun _ => True) h -> (forall y, 0 <= h y) -> forall y z, h y = h z.
Proof. intros chord signs y z. apply Rle_antisym; apply concave_nonnegative_flat; assumption. Qed.

(** [scaled-simplex] Section A.3. The learner's x is c p / M for its weights p, g = G M / c lies in
    [0,1]^d, and <g,x> = <G,p>, for the learner and for any comparator. The update is the KL
    projection of r x on the capped simplex, and it is min(cap, theta r x). *)
Theorem scaled_simplex L V x G :
  valid_learner L -> valid_region V -> iterate V x -> bounded_gradient V G ->
  let d := dimension V in
  let g := reals (scaled V G) in
  let rx := pointwise (reals x) (factors L V G) in
  (forall i, In i (range d) -> to_x V (reals (weights V x)) i = x.[i] /\ 0 <= g i <= 1)
  /\ inner d g (reals x) = dot d G (weights V x)
  /\ (forall p, in_real_region V p ->
        in_simplex V (to_x V p) /\ inner d g (to_x V p) = inner d (reals G) p)
  /\ is_projection d (in_simplex V) rx (reals (update L V x G))
  /\ is_shrunk V rx (reals (update L V x G)).
Proof.
  intros learns valid visited small. split; [| split; [| split; [| split]]].
  - split; [| apply scaled_in_unit; assumption].
    apply (from_x V (reals x)); [| apply visited | apply weights_entry |]; assumption.
  - apply scaled_simplex_learner.
  - split; [apply to_x_in_simplex | apply scaled_simplex_comparator]; assumption.
  - apply scaled_simplex_projection; assumption.
  - apply scaled_simplex_shrunk; assumption.
Qed.

(** [scaled-simplex] Every point that the learner visits is an iterate, as the theorems above
    ask. *)
Theorem scaled_simplex_iterates L V G T :
  valid_learner L -> valid_region V -> (forall t, (t < T)%nat -> bounded_gradient V (G t)) ->
  iterate V (point_at L V G T).
Proof. apply point_at_iterate. Qed.
