(** The quantities of the analysis (Sections 3.2 and 4.3). *)

From Rocover Require Export Model.Algorithm Model.Problems Claims.Assumptions.
Open Scope R_scope.

(** A run up to a stopping time: the steps before the first state that fails the test. *)
Fixpoint as_long_as (test : state -> bool) (run : list step) : list step :=
  match run with
  | [] => []
  | t :: rest => if test (before t) then t :: as_long_as test rest else []
  end.

Section Quantities.
  Variable A : algorithm.

  (** The Est that [rocover] accepts: a number that no kappa exceeds, or guess and double. *)
  Definition valid_est : Prop :=
    match rule A with
    | Fixed given =>
        0 <= given /\ forall e, In e (elements A) -> augmentation_cost A e (initial A) <= given
    | Doubling optimum => computes_optima A optimum
    end.

  (** The setting of Section 4, with assumption A3. *)
  Record setting (alpha : R) : Prop := {
    is_covering : covering A alpha;
    has_concave_gains : concave_gains A;
    has_small_gradients : small_gradients A;
    has_valid_learner : valid_learner (learner A);
    has_valid_est : valid_est
  }.

  (** The states between two steps of some run. *)
  Inductive reachable : state -> Prop :=
  | at_start : reachable (start A)
  | after_step s e t :
      reachable s -> In e (waiting s) -> possible (serve A s e) t -> reachable (after t).

  (** In some run, [e] is served from the state [now]. *)
  Definition arrives (now : state) (e : nat) : Prop :=
    exists s, reachable s /\ In e (waiting s) /\ now = arrive A s e.

  (** A state of some run, between two steps or just after a doubling. *)
  Definition visited (s : state) : Prop := reachable s \/ exists e, arrives s e.

  (** Elements that the Est of [s] can pay for. With a fixed Est, any elements. *)
  Definition affordable (U : list nat) (s : state) : Prop :=
    forall e, In e U -> In e (elements A) /\ kappa A s e <= est s.

  (** The step that follows [s]: a uniform element, then its coins. *)
  Definition next (s : state) : distribution step := e <- uniform (waiting s) ;; serve A s e.

  (** The sum of kappa over [U]. Over the waiting elements it is the potential Phi. *)
  Definition potential (U : list nat) (z : holdings) : Qc :=
    total U (fun e => augmentation_cost A e z).

  Definition Phi (s : state) : Qc := potential (waiting s) (owned s).

  (** gain_t(p): the mean gain of the elements of [U]. *)
  Definition mean_gain (U : list nat) (s : state) (p : vector) : R :=
    mean (uniform U) (fun e => value (fed_gain A s e) p).

  (** Rgain_t: the expected relative drop of the potential of [U], from Sampling alone. *)
  Definition real_gain (U : list nat) (s : state) : R :=
    mean (uniform U) (fun e =>
      mean (outcomes (rates A s e)) (fun drawn =>
        (potential U (owned s) - potential U (buy A (owned s) drawn)) / potential U (owned s))).

  (** At a step: gain_{t,e} of its element and gain_t, each at [p] and at p^t, and Rgain_t. *)
  Definition fed_t (p : vector) (t : step) : R := value (fed_gain A (before t) (element t)) p.
  Definition own_fed_t (t : step) : R := fed_t (played A (before t)) t.
  Definition gain_t (p : vector) (t : step) : R := mean_gain (waiting (before t)) (before t) p.
  Definition own_gain_t (t : step) : R := gain_t (played A (before t)) t.
  Definition Rgain_t (t : step) : R := real_gain (waiting (before t)) (before t).

  (** c(ALG_t): what a step pays, before a CIP's factor 2. *)
  Definition paid (t : step) : R := cost t / INR (multiplier A).

  (** The steps t < tau and t >= tau, where tau is the first t with Phi^t <= Est. *)
  Definition early (s : state) : bool := below (est s) (Phi s).

  Definition before_tau : list step -> list step := as_long_as early.

  Definition from_tau (run : list step) : list step := skipn (length (before_tau run)) run.

  (** ln (Phi^1 / Phi^(tau - 1)), or 0 if tau = 1. *)
  Definition log_descent (run : list step) : R :=
    match before_tau run with
    | [] => 0
    | first :: later => ln (Phi (before first) / Phi (before (last later first)))
    end.

  (** Consecutive steps of some run, all with Est = [level], that start with a fresh learner. *)
  Definition is_phase (level : Qc) (steps : list step) : Prop :=
    (exists sooner later, possible (runs A) (sooner ++ steps ++ later))
    /\ (forall t, In t steps -> est (before t) = level)
    /\ match steps with
       | [] => True
       | t :: _ => point (before t) = first_point (region_at A level)
       end.

  (** The expected sum of [f] over a part of the run. *)
  Definition expected_sum (part : list step -> list step) (f : step -> R) : R :=
    mean (runs A) (fun run => sum (part run) f).

  (** Every run ends with a feasible solution, which costs no more than the run has paid. *)
  Definition always_feasible : Prop :=
    forall run, possible (runs A) run ->
      feasible A (elements A) (bought A run)
      /\ offline_cost A (elements A) (bought A run) <= total run cost.
End Quantities.

(** [A] runs on the valid instance [I], with any factor r in its range and any Est that is
    accepted. *)
Definition well_posed (I : instance) (A : algorithm) : Prop :=
  subject A = I /\ valid I /\ valid_learner (learner A) /\ valid_est A.

(** The algorithm with a given Est, and with guess and double. A CIP's learner has no box. *)
Definition with_est (P : problem) (L : mirror_ascent) (given : Qc) : algorithm :=
  mono_oco P L (Fixed given) false.

Definition with_doubling (P : problem) (L : mirror_ascent) (optimum : list nat -> Qc) : algorithm :=
  mono_oco P L (Doubling optimum) false.

(** Every run is feasible, and the expected cost is at most [bound]. *)
Definition solves_within (A : algorithm) (bound : R) : Prop :=
  always_feasible A /\ expected_cost A <= bound.

(** O(log mn)-competitive with the constant [C]: at eta = 1/2, and with no knowledge of OPT. *)
Definition log_competitive (C : R) (P : problem) : Prop :=
  forall L optimum opt,
    valid_learner L -> eta L = half -> computes_optima P optimum ->
    is_integer_optimum P (elements P) opt ->
    solves_within (with_doubling P L optimum)
      (C * (1 + ln (INR (resource_count P)) + ln (INR (size P))) * opt).
