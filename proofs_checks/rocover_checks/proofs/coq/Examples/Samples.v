(** One small instance of each problem, and a few states of a run, which the examples share. *)

From Rocover Require Export Proofs.Counterexamples Proofs.Learners Proofs.Runs.
Open Scope R_scope.

(** * Instances. The one of set cover is [cheap_and_dear]. *)

Definition two_of_three : instance := multicover 3 [[0; 1]; [0; 1; 2]; [1; 2]]%nat [1; 2; 1]%nat.

(** The optimum buys two copies of resource 1, so it lies outside the printed box. *)
Definition three_rows : instance :=
  cip (map of_nat [2; 3; 1]%nat) [[half; half; fraction 1 3]; [0; half; 0]; [1; half; 0]]%Qc.

(** Client 1 may not use facility 0. *)
Definition three_clients : instance :=
  facility_location (map of_nat [3; 4]%nat)
    (map (map (option_map of_nat)) [[Some 0; Some 2]; [None; Some 1]; [Some 5; Some 1]]%nat).

Lemma three_rows_optimum :
  is_integer_optimum three_rows (elements three_rows) (of_nat 6)
  /\ is_lp_optimum three_rows (elements three_rows) (of_nat 6).
Proof. apply (optimal_by_kappa three_rows _ 1 [0; 2]%nat); by_evaluation. Qed.

(** The LP solution that buys [z]. *)
Definition service_of (I : instance) (z : holdings) (e : nat) : Qc := service_cost I e z.

Lemma solution_in_lp (I : instance) U z :
  valid I -> some_elements I U -> feasible I U z -> lp_feasible I U (map of_nat z) (service_of I z).
Proof.
  intros covers%instance_covering [_ inside].
  now apply (feasible_in_lp I _ covers).
Qed.

(** The optimum of each prefix of [cheap_and_dear]. *)
Definition prefix_optimum (U : list nat) : Qc :=
  if existsb (fun e => Nat.ltb e 2) U then of_nat 2 else of_nat (length U).

Lemma prefix_optimum_computes : computes_optima cheap_and_dear prefix_optimum.
Proof.
  right. intros U [different inside]. unfold prefix_optimum.
  destruct (existsb _ U) eqn:dear.
  - apply existsb_exists in dear as (e & member & small%Nat.ltb_lt).
    apply (optimal_by_kappa cheap_and_dear U e [0; 1]%nat); [by_evaluation | easy | easy | ..].
    + split; [by_evaluation |].
      now intros f [<- | [<- | [<- | []]]]%inside.
    + rewrite real_plus, real_total, sum_zero, Rplus_0_r by (intros; apply real_0).
      by_evaluation.
    + destruct e as [| [| e]]; [by_evaluation .. | lia].
  - assert (forall e, In e U -> e = 2%nat) as cheap.
    { intros e member. rewrite <- not_true_iff_false, existsb_exists in dear.
      destruct (inside e member) as [<- | [<- | [<- | []]]]; [exfalso; eauto .. | reflexivity]. }
    destruct U as [| e [| f rest]].
    + rewrite real_of_nat. split.
      * exists [].
        split; [by_evaluation | unfold offline_cost; rewrite price_nil; cbn; lra].
      * intros z _. unfold offline_cost. cbn [sum length INR]. rewrite Rplus_0_r.
        apply price_nonnegative.
        by_evaluation.
    + rewrite (cheap e (in_eq _ _)) in *.
      apply (optimal_by_kappa cheap_and_dear _ 2 [1%nat]);
        [by_evaluation | exact inside | by_evaluation ..].
    + rewrite (cheap e), (cheap f) in different by (cbn; auto).
      apply NoDup_cons_iff in different as [[] _].
      apply in_eq.
Qed.

(** * Algorithms *)

Definition prod : mirror_ascent := prod_learner half.
Definition omd : mirror_ascent := omd_learner half.

Lemma prod_learns : valid_learner prod.
Proof.
  apply prod_valid.
  rewrite real_half. lra.
Qed.

Lemma omd_learns : valid_learner omd.
Proof.
  apply omd_valid.
  rewrite real_half. lra.
Qed.

Lemma given_well_posed (I : instance) L (given : Qc) box :
  valid_learner L -> valid I -> 0 <= given ->
  forallb (fun e => at_most (augmentation_cost I e (initial I)) given) (elements I) = true ->
  well_posed I (mono_oco I L (Fixed given) box).
Proof.
  intros learns well_formed sign large. do 3 (split; [easy |]).
  split; [exact sign |].
  revert large.
  refine (by_forallb _ _ _ _). intros e.
  apply by_at_most.
Qed.

(** [three_rows] with Est = OPT. *)
Definition on_rows : algorithm := with_est three_rows prod (of_nat 6).

Lemma on_rows_well_posed : well_posed three_rows on_rows.
Proof. apply given_well_posed; [apply prod_learns | by_evaluation ..]. Qed.

(** [cheap_and_dear] with guess and double. *)
Definition on_sets : algorithm := with_doubling cheap_and_dear prod prefix_optimum.

Lemma on_sets_well_posed : well_posed cheap_and_dear on_sets.
Proof.
  split; [reflexivity | split; [by_evaluation |]].
  split; [apply prod_learns | apply prefix_optimum_computes].
Qed.

(** * The second step of a run: row 0 has been served, and drew resource 2 *)

Definition second : state := after (settle on_rows (start on_rows) 0 [0; 0; 1]%nat).

Lemma second_reachable : reachable on_rows second.
Proof.
  apply (after_step on_rows (start on_rows) 0); [apply at_start | by_evaluation |].
  refine (proj2 (possible_serve _ _ _ _) _).
  exists [0; 0; 1]%nat.
  rewrite (arrive_fixed on_rows (of_nat 6)) by reflexivity.
  split; [vm_compute; auto | reflexivity].
Qed.

Lemma second_arrives : arrives on_rows second 1.
Proof.
  exists second.
  split; [apply second_reachable | split; [by_evaluation |]].
  symmetry. now apply (arrive_fixed on_rows (of_nat 6)).
Qed.

Lemma second_visited : visited on_rows second.
Proof. left. apply second_reachable. Qed.

Lemma second_affordable : affordable on_rows [1; 2]%nat second.
Proof. intros e [<- | [<- | []]]; split; by_evaluation. Qed.

Lemma rows_comparator : in_region (region_at on_rows (of_nat 6)) (map of_nat [0; 2]%nat).
Proof. split; [| split]; [by_evaluation .. | discriminate]. Qed.

Create HintDb samples.
#[export] Hint Resolve cheap_and_dear_optimum prefix_optimum_computes prod_learns omd_learns
  on_rows_well_posed on_sets_well_posed second_reachable second_arrives second_visited
  second_affordable rows_comparator at_start : samples.

(** Each conjunct is a fact above, or is found by evaluation. *)
Ltac each_by_evaluation :=
  cbv zeta;
  repeat lazymatch goal with |- _ /\ _ => split end;
  lazymatch goal with
  | |- lp_feasible _ _ _ _ => apply solution_in_lp; by_evaluation
  | |- lp_cost _ _ _ _ <= _ => unfold lp_cost; rewrite <- real_total, <- real_plus; by_evaluation
  | |- is_integer_optimum (problem_of three_rows) _ _ => apply three_rows_optimum
  | |- lp_at_most _ _ _ => apply three_rows_optimum
  | |- NoDup _ => repeat constructor; cbn; lia
  | |- _ <= 2 * _ => rewrite !real_of_nat; cbn; lra
  | |- _ => solve [simple apply eq_refl | auto 1 with samples nocore] || by_evaluation
  end.
