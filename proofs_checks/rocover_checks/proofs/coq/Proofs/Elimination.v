(** A rational linear program that is feasible and bounded has a rational optimum, by
    Fourier-Motzkin elimination. *)

From Coq Require Import Classical_Prop.
From Rocover Require Export Proofs.Search.
Open Scope R_scope.

Section Elimination.
  Context {name : Type} (same : forall v w : name, {v = w} + {v <> w}).

  (** An affine function of the unknowns. *)
  Inductive term :=
  | Constant (q : Qc) | Unknown (v : name) | Plus (f g : term) | Times (q : Qc) (f : term).

  Fixpoint evaluate (f : term) (x : name -> Qc) : Qc :=
    match f with
    | Constant q => q
    | Unknown v => x v
    | Plus f g => evaluate f x + evaluate g x
    | Times q f => q * evaluate f x
    end%Qc.

  Fixpoint slope (f : term) (v : name) : Qc :=
    match f with
    | Constant _ => 0
    | Unknown w => if same w v then 1 else 0
    | Plus f g => slope f v + slope g v
    | Times q f => q * slope f v
    end%Qc.

  Fixpoint unknowns (f : term) : list name :=
    match f with
    | Constant _ => []
    | Unknown v => [v]
    | Plus f g => unknowns f ++ unknowns g
    | Times _ f => unknowns f
    end.

  (** A system says that none of its terms is negative. *)
  Definition solves (x : name -> Qc) (system : list term) : Prop :=
    forall f, In f system -> 0 <= evaluate f x.

  Definition moved (x : name -> Qc) (v : name) (t : Qc) : name -> Qc :=
    fun w => if same w v then (x w + t)%Qc else x w.

  Lemma evaluate_moved f x v t : real (evaluate f (moved x v t)) = evaluate f x + slope f v * t.
  Proof.
    induction f as [q | w | f IHf g IHg | q f IH]; cbn [evaluate slope].
    - to_reals. ring.
    - unfold moved. destruct (same w v); to_reals; ring.
    - to_reals. lra.
    - to_reals. rewrite IH. ring.
  Qed.

  Lemma evaluate_ext f x y :
    (forall v, In v (unknowns f) -> x v = y v) -> evaluate f x = evaluate f y.
  Proof.
    induction f as [q | w | f IHf g IHg | q f IH]; cbn [evaluate unknowns]; intros agree.
    - reflexivity.
    - apply agree, in_eq.
    - rewrite IHf, IHg; auto using in_or_app.
    - rewrite IH; auto.
  Qed.

  (** Among the terms that rise in the direction [sign], one needs the longest move to reach 0. *)
  Lemma tightest system x v sign :
    (forall f, In f system -> sign * slope f v <= 0)
    \/ exists f (t : Qc), In f system /\ 0 < sign * slope f v /\ evaluate f x + slope f v * t = 0
         /\ forall g, In g system -> 0 < sign * slope g v -> 0 <= evaluate g x + slope g v * t.
  Proof.
    set (rising f := In f system /\ 0 < sign * slope f v).
    destruct (classic (exists f, rising f)) as [[first rises] | none]; [right | left].
    2: { intros f member. apply Rnot_lt_le. intros rises.
         apply none.
         now exists f. }
    destruct (least_in_list rising (fun f => evaluate f x / (sign * slope f v)) first system rises)
      as (f & [member steep] & least).
    exists f, (- evaluate f x / slope f v)%Qc.
    rewrite real_div, real_opp.
    repeat split; [exact member | exact steep | field; nra |]. intros g other also.
    specialize (least g other (conj other also)).
    replace (evaluate g x + _) with
      (sign * slope g v * (evaluate g x / (sign * slope g v) - evaluate f x / (sign * slope f v))).
    - apply Rmult_le_pos; lra.
    - field. repeat split; nra.
  Qed.

  (** Keep the terms without [v], and cancel [v] between each lower and each upper bound. *)
  Definition eliminate (v : name) (system : list term) : list term :=
    filter (fun f => equal (slope f v) 0) system
    ++ map (fun '(f, g) => Plus (Times (- slope g v) f) (Times (slope f v) g))
         (filter (fun '(f, g) => below 0 (slope f v) && below (slope g v) 0)
            (list_prod system system)).

  Lemma solves_eliminated x v system :
    solves x (eliminate v system)
    <-> (forall f, In f system -> real (slope f v) = 0 -> 0 <= evaluate f x)
        /\ forall f g, In f system -> In g system -> 0 < slope f v -> slope g v < 0 ->
             0 <= - slope g v * evaluate f x + slope f v * evaluate g x.
  Proof.
    unfold solves, eliminate. split.
    - intros met. split.
      + intros f member flat. apply met, in_or_app. left.
        apply filter_In.
        destruct (equal_spec (slope f v) 0); to_reals; easy.
      + intros f g lower upper rises falls.
        eapply Rle_trans; [apply met, in_or_app; right; apply (in_map _ _ (f, g)) |].
        * apply filter_In.
          split; [now apply in_prod |].
          destruct (below_spec 0 (slope f v)), (below_spec (slope g v) 0); to_reals; easy.
        * cbn [evaluate]. to_reals. lra.
    - intros [flat pairs] h [[member zero]%filter_In | combined%in_map_iff]%in_app_or.
      + destruct (equal_spec (slope h v) 0); to_reals; [auto | easy].
      + destruct combined as ([f g] & <- & [[lower upper]%in_prod_iff signs]%filter_In).
        destruct (below_spec 0 (slope f v)), (below_spec (slope g v) 0); try easy.
        cbn [evaluate]. to_reals. auto.
  Qed.

  Lemma eliminate_complete x v t system :
    solves (moved x v t) system -> solves x (eliminate v system).
  Proof.
    intros met. apply solves_eliminated. split.
    - intros f value%met flat. rewrite evaluate_moved, flat in value. lra.
    - intros f g lower%met upper%met rises falls. rewrite evaluate_moved in *. nra.
  Qed.

  Lemma eliminate_sound x v system :
    solves x (eliminate v system) -> exists t, solves (moved x v t) system.
  Proof.
    intros [flat pairs]%solves_eliminated.
    destruct (tightest system x v 1) as [no_lower | (f & t & lower & rises & root & others)].
    - destruct (tightest system x v (-1)) as [no_upper | (f & t & _ & _ & _ & others)].
      + exists 0%Qc. intros g member.
        rewrite evaluate_moved, real_0.
        specialize (no_lower g member).
        specialize (no_upper g member).
        specialize (flat g member). lra.
      + exists t. intros g member.
        rewrite evaluate_moved.
        specialize (no_lower g member).
        destruct (Req_dec (slope g v) 0) as [zero | steep]; [| apply others; [exact member | lra]].
        specialize (flat g member zero).
        rewrite zero. lra.
    - exists t. intros g member.
      rewrite evaluate_moved.
      destruct (Rtotal_order (slope g v) 0) as [falls | [zero | steep]].
      + specialize (pairs f g lower member ltac:(lra) falls).
        replace (real (evaluate f x)) with (- slope f v * t) in pairs by lra. nra.
      + specialize (flat g member zero).
        rewrite zero. lra.
      + apply others; [exact member | lra].
  Qed.

  (** The shadow of a polyhedron along the unknowns [hidden] is a polyhedron. *)
  Lemma shadow_exists system hidden :
    exists shadow, forall x,
      (solves x shadow -> exists y, solves y system /\ forall w, ~ In w hidden -> y w = x w)
      /\ forall y, solves y system ->
           (forall w, In w (flat_map unknowns system) -> ~ In w hidden -> x w = y w) ->
           solves x shadow.
  Proof.
    induction hidden as [| v hidden [shadow IH]].
    { exists system. intros x.
      split; [eauto |]. intros y met agree f member.
      rewrite (evaluate_ext f x y); [auto |]. intros w used.
      apply agree; [apply in_flat_map; eauto | easy]. }
    exists (eliminate v shadow). intros x. split.
    - intros [t (y & met & agree)%IH]%eliminate_sound.
      exists y.
      split; [exact met |].
      intros w [other shown]%not_in_cons.
      rewrite agree by exact shown. unfold moved.
      now destruct (same w v).
    - intros y met agree. apply (eliminate_complete x v (y v - x v)%Qc), (proj2 (IH _) y met).
      intros w used shown. unfold moved. destruct (same w v) as [-> | other]; [ring |].
      apply agree; [exact used | now apply not_in_cons].
  Qed.

  (** An unknown that is never negative has a least value. *)
  Lemma least_value system v first :
    solves first system -> (forall y, solves y system -> 0 <= y v) ->
    exists best, solves best system /\ forall y, solves y system -> best v <= y v.
  Proof.
    intros start bounded.
    destruct (shadow_exists system (remove same v (flat_map unknowns system))) as [shadow exact].
    assert (forall t, solves (moved first v t) shadow ->
              exists y, solves y system /\ real (y v) = first v + t) as lift.
    { intros t (y & met & agree)%exact. exists y.
      rewrite agree by apply remove_In.
      unfold moved. destruct (same v v); to_reals; easy. }
    assert (forall y, solves y system -> forall f, In f shadow ->
              0 <= evaluate f first + slope f v * (y v - first v)) as cast.
    { intros y met f. rewrite <- real_minus, <- evaluate_moved.
      apply (proj2 (exact _) y met).
      intros w used shown. unfold moved. destruct (same w v) as [-> | other]; [ring |].
      now apply in_in_remove with (eq_dec := same) (y := v) in used. }
    destruct (tightest shadow first v 1) as [no_lower | (f & t & lower & rises & root & others)].
    - destruct (lift (- first v - 1)%Qc) as (y & sign%bounded & value); [| to_reals; lra].
      intros f member. rewrite evaluate_moved.
      specialize (no_lower f member).
      specialize (cast first start f member).
      specialize (bounded first start). to_reals. nra.
    - destruct (lift t) as (best & met & value).
      + assert (t <= 0) by (specialize (cast first start f lower); nra).
        intros g member. rewrite evaluate_moved.
        specialize (cast first start g member).
        destruct (Rlt_dec 0 (slope g v)); [apply others; [exact member | lra] | nra].
      + exists best.
        split; [exact met |]. intros y other.
        specialize (cast y other f lower). nra.
  Qed.
End Elimination.
