(** The runs of any algorithm, taken one step at a time. Nothing is assumed of the problem. *)

From Rocover Require Export Claims.Quantities Proofs.Orders.
Open Scope R_scope.

Section Runs.
  Variable A : algorithm.

  Definition draws (s : state) (e : nat) : distribution holdings := outcomes (rates A s e).

  (** The rest of a run. [runs A] is [runs_from (start A)]. *)
  Definition runs_from (s : state) : distribution (list step) :=
    order <- orders (waiting s) ;; continuations A s order.

  (** * One step *)

  Lemma arrive_seen s e : seen (arrive A s e) = seen s.
  Proof. unfold arrive. destruct (equal _ _); reflexivity. Qed.

  Lemma arrive_waiting s e : waiting (arrive A s e) = waiting s.
  Proof. unfold arrive. destruct (equal _ _); reflexivity. Qed.

  Lemma arrive_owned s e : owned (arrive A s e) = owned s.
  Proof. unfold arrive. destruct (equal _ _); reflexivity. Qed.

  Lemma arrive_fixed given s e : rule A = Fixed given -> arrive A s e = s.
  Proof.
    intros fixed. unfold arrive. rewrite fixed.
    destruct (equal_spec (est s) (est s)); easy.
  Qed.

  Lemma mean_serve s e f :
    mean (serve A s e) f
    = mean (draws (arrive A s e) e) (fun drawn => f (settle A (arrive A s e) e drawn)).
  Proof.
    unfold serve. rewrite mean_bind.
    apply mean_ext. intros drawn _.
    apply mean_certain.
  Qed.

  Lemma possible_serve s e t :
    possible (serve A s e) t
    <-> exists drawn, possible (draws (arrive A s e) e) drawn
    /\ t = settle A (arrive A s e) e drawn.
  Proof.
    unfold serve. rewrite possible_bind.
    setoid_rewrite possible_certain. reflexivity.
  Qed.

  Lemma served_waiting s e t :
    possible (serve A s e) t -> waiting (after t) = without e (waiting s).
  Proof. intros (drawn & _ & ->)%possible_serve. cbn. rewrite arrive_waiting. reflexivity. Qed.

  Lemma served_seen s e t : possible (serve A s e) t -> seen (after t) = e :: seen s.
  Proof. intros (drawn & _ & ->)%possible_serve. cbn. rewrite arrive_seen. reflexivity. Qed.

  Lemma served_before s e t : possible (serve A s e) t -> before t = arrive A s e.
  Proof. intros (drawn & _ & ->)%possible_serve. reflexivity. Qed.

  Lemma served_est s e t : possible (serve A s e) t -> est (after t) = est (arrive A s e).
  Proof. intros (drawn & _ & ->)%possible_serve. reflexivity. Qed.

  Lemma possible_next s t :
    possible (next A s) t <-> exists e, In e (waiting s) /\ possible (serve A s e) t.
  Proof.
    unfold next. rewrite possible_bind.
    setoid_rewrite possible_uniform. reflexivity.
  Qed.

  Lemma next_reachable s t : reachable A s -> possible (next A s) t -> reachable A (after t).
  Proof. intros reached (e & member & served)%possible_next. eapply after_step; eassumption. Qed.

  (** * The elements that wait *)

  Lemma seen_and_waiting s : reachable A s -> Permutation (seen s ++ waiting s) (elements A).
  Proof.
    induction 1 as [| s e t _ IH member served]; [reflexivity |].
    assert (NoDup (waiting s)) as different.
    { assert (NoDup (seen s ++ waiting s)) as both by (rewrite IH; apply seq_NoDup).
      clear - both.
      induction (seen s); [exact both | inversion both; auto]. }
    rewrite (served_seen _ _ _ served), (served_waiting _ _ _ served), <- IH.
    cbn [app]. rewrite Permutation_middle, <- without_permutation; auto.
  Qed.

  (** The elements seen, with any of those that wait, are different elements of the instance. *)
  Lemma prefix_elements s U :
    reachable A s -> NoDup U -> incl U (waiting s) -> some_elements A (U ++ seen s).
  Proof.
    intros all%seen_and_waiting different part. rewrite Permutation_app_comm in all.
    assert (NoDup (waiting s ++ seen s)) as both by (rewrite all; apply seq_NoDup).
    split.
    - induction different as [| e U fresh _ IH].
      + clear - both.
        induction (waiting s); [exact both | inversion both; auto].
      + apply incl_cons_inv in part as [member part].
        constructor; [| apply IH, part].
        intros [again | old]%in_app_or; [exact (fresh again) |].
        apply in_split in member as (front & back & cut).
        rewrite cut, <- app_assoc in both.
        apply (NoDup_remove_2 _ _ _ both), in_or_app. right.
        apply in_or_app. right. exact old.
    - intros e member. rewrite <- all.
      rewrite in_app_iff in *.
      destruct member; auto.
  Qed.

  Lemma waiting_elements s : reachable A s -> some_elements A (waiting s).
  Proof.
    induction 1 as [| s e t _ [different part] _ served].
    - split; [apply seq_NoDup | apply incl_refl].
    - rewrite (served_waiting _ _ _ served).
      split; [apply without_different, different | exact (incl_tran (without_incl _ _) part)].
  Qed.

  (** Induction from the end of a run to its start. *)
  Lemma run_induction (claim : state -> Prop) :
    (forall s, reachable A s -> waiting s = [] -> claim s) ->
    (forall s, reachable A s -> waiting s <> [] ->
       (forall t, possible (next A s) t -> claim (after t)) -> claim s) ->
    forall s, reachable A s -> claim s.
  Proof.
    intros base step s reached.
    refine (removal_induction (fun U => forall s, reachable A s -> waiting s = U -> claim s)
              base _ _ (proj1 (waiting_elements s reached)) s reached eq_refl).
    clear s reached. intros U _ nonempty IH s reached <-.
    apply step; [exact reached | exact nonempty |]. intros t (e & member & served)%possible_next.
    apply (IH e member); [eapply after_step; eassumption | apply served_waiting, served].
  Qed.

  (** * A uniform order is a uniform next element, again and again *)

  Lemma mean_continuations s e later f :
    mean (continuations A s (e :: later)) f
    = mean (serve A s e) (fun t =>
    mean (continuations A (after t) later) (fun rest => f (t :: rest))).
  Proof.
    cbn [continuations]. rewrite mean_bind.
    apply mean_ext. intros t _.
    rewrite mean_bind.
    apply mean_ext. intros rest _.
    apply mean_certain.
  Qed.

  Lemma mean_runs_end s f : waiting s = [] -> mean (runs_from s) f = f [].
  Proof.
    intros done. unfold runs_from. rewrite done, mean_bind, mean_orders_nil.
    apply mean_certain.
  Qed.

  Lemma mean_runs_step s f :
    NoDup (waiting s) -> waiting s <> [] ->
    mean (runs_from s) f
    = mean (next A s) (fun t => mean (runs_from (after t)) (fun rest => f (t :: rest))).
  Proof.
    intros different nonempty. unfold runs_from, next.
    rewrite !mean_bind, mean_orders_first by assumption.
    apply mean_ext. intros e _.
    rewrite (mean_ext _ _ _ (fun later _ => mean_continuations s e later f)), mean_swap.
    apply mean_ext. intros t served.
    rewrite mean_bind, (served_waiting _ _ _ served). reflexivity.
  Qed.

  (** The steps of one run, from [s] to the end. *)
  Inductive path : state -> list step -> Prop :=
  | path_end s : waiting s = [] -> path s []
  | path_step s e t rest :
      In e (waiting s) -> possible (serve A s e) t -> path (after t) rest -> path s (t :: rest).

  Lemma continuations_path order : forall s run,
    NoDup (waiting s) -> Permutation (waiting s) order ->
    possible (continuations A s order) run -> path s run.
  Proof.
    induction order as [| e later IH]; intros s run different same; cbn [continuations].
    - intros ->%possible_certain. apply path_end, Permutation_nil. symmetry. exact same.
    - intros (t & served & (rest & onward & ->%possible_certain)%possible_bind)%possible_bind.
      assert (In e (waiting s)) as member by (rewrite same; left; reflexivity).
      apply (path_step s e); [exact member | exact served |].
      apply IH; [| | exact onward]; rewrite (served_waiting _ _ _ served).
      + apply without_different, different.
      + apply (Permutation_cons_inv (a := e)).
        rewrite <- without_permutation; assumption.
  Qed.

  Lemma runs_path run : possible (runs A) run -> path (start A) run.
  Proof.
    intros (order & same%possible_orders & onward)%possible_bind; [| apply seq_NoDup].
    apply (continuations_path order); [apply seq_NoDup | exact same | exact onward].
  Qed.

  Lemma expected_cost_mean : real (expected_cost A) = mean (runs A) (fun run => sum run cost).
  Proof.
    unfold expected_cost. rewrite real_expectation.
    apply mean_ext. intros.
    apply real_total.
  Qed.
End Runs.
