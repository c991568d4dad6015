(** The LP relaxation of each of the four problems attains its optimum. *)

From Rocover Require Export Proofs.Elimination Proofs.Optima.
Open Scope R_scope.

(** The unknowns: p_i, a client's assignment x_ei, and a bound on the cost. *)
Inductive unknown := Weight (i : nat) | Assigned (e i : nat) | Objective.

Lemma same_unknown (v w : unknown) : {v = w} + {v <> w}.
Proof. decide equality; apply Nat.eq_dec. Qed.

Notation linear := (@term unknown).

Definition Sum (items : list nat) (f : nat -> linear) : linear :=
  fold_right (fun i => Plus (f i)) (Constant 0) items.

Definition Minus (f g : linear) : linear := Plus f (Times (- (1)) g).

Lemma evaluate_sum items f x :
  real (evaluate (Sum items f) x) = sum items (fun i => evaluate (f i) x).
Proof.
  induction items as [| i rest IH]; cbn [sum]; [apply real_0 | rewrite <- IH; apply real_plus].
Qed.

Lemma solves_nil (x : unknown -> Qc) : solves x [].
Proof. intros f []. Qed.

Lemma solves_cons x f g rest :
  solves x (Minus f g :: rest) <-> evaluate g x <= evaluate f x /\ solves x rest.
Proof.
  unfold solves. rewrite <- !Forall_forall, Forall_cons_iff. cbn [Minus evaluate]. to_reals.
  apply and_iff_compat_r. lra.
Qed.

Lemma solves_app (x : unknown -> Qc) some more :
  solves x (some ++ more) <-> solves x some /\ solves x more.
Proof.
  unfold solves. rewrite <- !Forall_forall.
  apply Forall_app.
Qed.

Lemma solves_each (x : unknown -> Qc) (items : list nat) part :
  solves x (flat_map part items) <-> forall i, In i items -> solves x (part i).
Proof.
  split.
  - intros met i member f inside. apply met, in_flat_map. eauto.
  - intros met f (i & member & inside)%in_flat_map. apply (met i member f inside).
Qed.

Definition weights_of (P : problem) (x : unknown -> Qc) : vector :=
  tabulate (resource_count P) (fun i => x (Weight i)).

(** [serves] for element [e] is given by linear [constraints], with a linear [fee]. *)
Definition linear_service (P : problem) (e : nat) (constraints : list linear) (fee : linear)
    : Prop :=
  (forall x, solves x constraints -> serves P e (weights_of P x) (evaluate fee x))
  /\ forall p service, serves P e p service -> exists assigned : vector, forall x,
       (forall i, x (Weight i) = p.[i]) -> (forall i, x (Assigned e i) = assigned.[i]) ->
       solves x constraints /\ evaluate fee x = service.

Section Relaxation.
  Variables (P : problem) (alpha : R) (constraints : nat -> list linear) (fee : nat -> linear).
  Hypothesis covers : covering P alpha.
  Hypothesis described : forall e, linear_service P e (constraints e) (fee e).
  Variable U : list nat.

  Definition objective : linear :=
    Plus (Sum (resources P) (fun i => Times (costs P).[i] (Unknown (Weight i)))) (Sum U fee).

  Definition limits (i : nat) : list linear :=
    Minus (Unknown (Weight i)) (Constant 0)
    :: if repeatable P then [] else [Minus (Constant 1) (Unknown (Weight i))].

  Definition program : list linear :=
    Minus (Unknown Objective) objective :: flat_map limits (resources P) ++ flat_map constraints U.

  Lemma program_sound x : solves x program -> lp_at_most P U (x Objective).
  Proof.
    unfold program. rewrite solves_cons, solves_app, !solves_each. intros (bound & box & met).
    exists (weights_of P x), (fun e => evaluate (fee e) x).
    repeat split.
    - apply tabulate_nonnegative.
      intros i [sign _]%box%solves_cons.
      now rewrite <- real_0.
    - intros once i resource. unfold weights_of. rewrite entry_tabulate by exact resource.
      apply box, solves_cons in resource as [_ small].
      rewrite once in small.
      apply solves_cons in small as [small _].
      now rewrite <- real_1.
    - intros e member. apply described, met, member.
    - eapply Rle_trans; [right | exact bound]. unfold lp_cost. cbn [objective evaluate].
      rewrite real_plus, !evaluate_sum, real_dot. f_equal.
      apply sum_ext. intros i resource.
      unfold weights_of. rewrite entry_tabulate by exact resource. symmetry.
      apply real_mult.
  Qed.

  Lemma program_complete bound :
    lp_at_most P U bound -> exists x, solves x program /\ x Objective <= bound.
  Proof.
    intros (p & service & (signs & box & served) & cheap).
    destruct (finite_choice Nat.eq_dec [] _ (fun e => In e U) U
                (fun e member => proj2 (described e) p _ (served e member))) as [assigned chosen].
    set (x v := match v with
                | Weight i => p.[i]
                | Assigned e i => (assigned e).[i]
                | Objective => (dot (resource_count P) (costs P) p + total U service)%Qc
                end).
    assert (forall e, In e U -> solves x (constraints e) /\ evaluate (fee e) x = service e) as met.
    { intros e member. now apply chosen. }
    exists x.
    split; [| cbn [x]; now rewrite real_plus, real_total].
    unfold program. rewrite solves_cons, solves_app, !solves_each.
    repeat split.
    - cbn [objective evaluate x]. rewrite !real_plus, !evaluate_sum, real_dot, real_total.
      apply Rplus_le_compat; apply sum_le.
      + intros i _. right. apply real_mult.
      + intros e [_ ->]%met. lra.
    - intros i resource. apply solves_cons. cbn [evaluate x].
      rewrite real_0.
      split; [apply signs |].
      destruct (repeatable P); [apply solves_nil | apply solves_cons].
      cbn [evaluate x]. rewrite real_1.
      auto using solves_nil.
    - apply met.
  Qed.

  Lemma lp_optimum_exists bound :
    incl U (elements P) -> lp_at_most P U bound -> exists lp : Qc, is_lp_optimum P U lp.
  Proof.
    intros inside (first & start & _)%program_complete.
    destruct (least_value same_unknown program Objective first start) as (best & met & least).
    - intros y attained%program_sound. apply (lp_sign P alpha covers U _ inside attained).
    - exists (best Objective).
      split; [apply program_sound, met |].
      intros other (y & smaller%least & cheap)%program_complete. lra.
  Qed.
End Relaxation.

(** * The four problems *)

(** The one constraint of an element outside facility location. *)
Definition demands (amount : Qc) (items : list nat) (a : nat -> Qc) : list linear :=
  [Minus (Sum items (fun i => Times (a i) (Unknown (Weight i)))) (Constant amount)].

Lemma demands_linear P e (amount : Qc) items (a : nat -> Qc) :
  incl items (resources P) ->
  (forall p service,
     serves P e p service <-> amount <= sum items (fun i => a i * p.[i]) /\ service = 0%Qc) ->
  linear_service P e (demands amount items a) (Constant 0).
Proof.
  intros inside meaning. split.
  - intros x [met _]%solves_cons.
    apply meaning.
    split; [| reflexivity].
    apply (Rle_trans _ _ _ met).
    rewrite evaluate_sum.
    apply sum_le. intros i resource%inside.
    unfold weights_of. rewrite entry_tabulate by exact resource. right.
    apply real_mult.
  - intros p service [met ->]%meaning.
    exists []. intros x agree _.
    split; [| reflexivity].
    apply solves_cons.
    split; [| apply solves_nil].
    apply (Rle_trans _ _ _ met).
    rewrite evaluate_sum.
    apply sum_le. intros i _. cbn [evaluate].
    rewrite agree, real_mult. lra.
Qed.

Section Clients.
  Variables (c : vector) (distances : list (list (option Qc))) (e : nat).
  Notation allowed := (FacilityLocation.allowed c distances e).
  Notation share i := (Unknown (Assigned e i)).

  Definition assignment : list linear :=
    Minus (Sum allowed (fun i => share i)) (Constant 1)
    :: flat_map (fun i => [Minus (share i) (Constant 0); Minus (Unknown (Weight i)) (share i)])
         allowed.

  Definition connection : linear :=
    Sum allowed (fun i => Times (FacilityLocation.distance distances e i) (share i)).

  Lemma assignment_linear : linear_service (facility_location c distances) e assignment connection.
  Proof.
    split.
    - intros x [whole linked]%solves_cons.
      rewrite solves_each in linked.
      exists (tabulate (length c) (fun i => x (Assigned e i))).
      split; [| split].
      + intros i member. pose proof member as [resource _]%filter_In. unfold weights_of.
        rewrite !entry_tabulate, <- real_0 by exact resource.
        now apply linked, solves_cons in member as [sign [small _]%solves_cons].
      + rewrite <- real_1.
        apply (Rle_trans _ _ _ whole).
        rewrite evaluate_sum, real_total.
        apply sum_le.
        intros i [resource _]%filter_In.
        rewrite entry_tabulate by exact resource.
        apply Rle_refl.
      + apply real_injective. unfold connection.
        rewrite evaluate_sum, real_total.
        apply sum_ext.
        intros i [resource _]%filter_In.
        now rewrite entry_tabulate.
    - intros p service (assigned & linked & whole & ->). exists assigned. intros x weight shares.
      split; [apply solves_cons; split |].
      + cbn [evaluate]. rewrite real_1, evaluate_sum.
        apply (Rle_trans _ _ _ whole).
        rewrite real_total.
        apply sum_le. intros i _. cbn [evaluate].
        rewrite shares. lra.
      + apply solves_each.
        intros i [sign small]%linked.
        rewrite !solves_cons. cbn [evaluate].
        rewrite shares, weight, real_0.
        auto using solves_nil.
      + apply real_injective. unfold connection.
        rewrite evaluate_sum, real_total.
        apply sum_ext.
        intros i _. cbn [evaluate]. now rewrite shares.
  Qed.
End Clients.

Lemma instance_linear (I : instance) :
  exists constraints fee, forall e, linear_service I e (constraints e) (fee e).
Proof.
  assert (forall items (p : vector), sum items (fun i => 1%Qc * p.[i]) = total items (entry p))
    as units.
  { intros items p. rewrite sum_scale, real_1, real_total. ring. }
  destruct I as [c rows | m rows needs | c coverage | c distances].
  - exists (fun e => demands 1 (SetCover.sets c rows e) (fun _ => 1%Qc)), (fun _ => Constant 0).
    intros e. apply demands_linear; [apply incl_filter |]. intros.
    now rewrite units, real_1.
  - exists (fun e => demands (of_nat (Multicover.demand needs e)) (Multicover.sets m rows e)
                       (fun _ => 1%Qc)), (fun _ => Constant 0).
    intros e. apply demands_linear; [| intros; now rewrite units, real_of_nat].
    unfold resources, resource_count. cbn [costs problem_of Multicover.problem].
    rewrite repeat_length.
    apply incl_filter.
  - exists (fun e => demands 1 (range (length c)) (entry (CoveringProgram.row c coverage e))),
      (fun _ => Constant 0).
    intros e. apply demands_linear; [apply incl_refl |]. intros.
    now rewrite <- real_dot, real_1.
  - exists (assignment c distances), (connection c distances).
    apply assignment_linear.
Qed.
