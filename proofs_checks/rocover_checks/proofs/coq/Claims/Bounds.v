(** The constants of the four problems, and the bounds that are built from them. *)

From Rocover Require Export Model.Problems.
Open Scope R_scope.

Definition is_facility_location (I : instance) : bool :=
  match I with facility_location _ _ => true | _ => false end.

(** Backup pays at most alpha kappa. *)
Definition alpha (I : instance) : R := match I with cip _ _ => 2 | _ => 1 end.

(** A1, with the constant that the paper prints and with the best one. *)
Definition gamma (I : instance) : R :=
  match I with
  | set_cover _ _ | facility_location _ _ => 1 - exp (-1)
  | multicover _ _ _ | cip _ _ => 1 / 168
  end.

Definition sharp_gamma (I : instance) : R :=
  match I with cip _ _ => 1 - exp (-1 / 2) | _ => 1 - exp (-1) end.

(** A4: beta and delta for the sum over time, sigma for one element. *)
Definition beta (I : instance) : R :=
  match I with cip _ _ => 6 | facility_location _ _ => 16 | _ => 4 end.

Definition delta (I : instance) : R :=
  if is_facility_location I then 8 * sum (seq 2 (size I - 1)) (fun k => / INR k) else 0.

Definition sigma (I : instance) : R := if is_facility_location I then 2 else 1.

(** The constant in O(log mn), at eta = 1/2. *)
Definition log_constant (I : instance) : R :=
  match I with cip _ _ => 264 | facility_location _ _ => 160 | _ => 72 end.

(** 1 + ln n and max(1, ln m). In Coq ln 0 = 0. *)
Definition log_elements (n : nat) : R := 1 + ln (INR n).
Definition log_dimension (m : nat) : R := Rmax 1 (ln (INR m)).

(** F(Est) of Lemma 4.1, before a CIP's factor 2. *)
Definition guarantee (alpha beta gamma delta eta : R) (n m : nat) (est opt : R) : R :=
  (alpha + 1) * est
  + opt * (beta / (1 - eta) * (log_elements n / gamma + log_dimension m / eta) + delta).

(** W: the steps that the potential and the learner can pay for, in units of Est. *)
Definition W (gamma eta : R) (n m : nat) : R :=
  (log_dimension m + (exp eta - 1) * log_elements n / gamma) / ln (1 + eta).

Section Bounds.
  Variables (I : instance) (eta : R).
  Let n := size I.
  Let m := resource_count I.
  Let times := INR (multiplier I).
  Let F := guarantee (alpha I) (beta I) (gamma I) (delta I) eta n m.

  Definition ratio_bound (est opt : R) : R := times * F est opt.

  Definition sharp_ratio_bound (est opt : R) : R :=
    times * ((alpha I + 1) * est + opt * (beta I * W (sharp_gamma I) eta n m + delta I)).

  Definition doubling_bound (opt : R) : R :=
    times * (2 * F (2 * opt) opt + 4 * (alpha I + 1) * opt).

  (** [connection] is what the LP's clients pay; it is 0 outside facility location. *)
  Definition direct_bound (est connection : R) : R :=
    times * (alpha I + 1) * sigma I * (W (sharp_gamma I) eta n m * est + connection).

  (** The phases' estimates add up to at most max(least cost, 4 opt). *)
  Definition direct_doubling_bound (least opt : R) : R :=
    times * (alpha I + 1) * sigma I * Rmax least (4 * opt)
    * (W (sharp_gamma I) eta n m + (exp eta - 1) / ln (1 + eta)
       + if is_facility_location I then 1 else 0).
End Bounds.
