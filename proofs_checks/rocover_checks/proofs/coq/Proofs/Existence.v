(** Every valid instance has its optima, so guess and double always has something to be given. *)

From Rocover Require Export Proofs.Instances Proofs.Relaxation.
Open Scope R_scope.

Section Existence.
  Variable I : instance.
  Hypothesis well_formed : valid I.

  Let covers := instance_covering I well_formed.

  Lemma instance_integer_optimum U :
    incl U (elements I) -> exists opt : Qc, is_integer_optimum I U opt.
  Proof.
    destruct (copies_suffice I (instance_augmentable I well_formed)) as [most enough].
    apply (integer_optimum_exists I _ most covers enough).
  Qed.

  Lemma instance_lp_optimum U : incl U (elements I) -> exists lp : Qc, is_lp_optimum I U lp.
  Proof.
    intros inside. destruct (instance_linear I) as (constraints & fee & described).
    destruct (instance_integer_optimum U inside) as [opt optimal].
    apply (lp_optimum_exists I _ constraints fee covers described U opt inside).
    apply (lp_below_opt I _ covers); assumption.
  Qed.

  Lemma prefix_optima :
    exists lp opt : list nat -> Qc, forall U,
      some_elements I U -> is_lp_optimum I U (lp U) /\ is_integer_optimum I U (opt U).
  Proof.
    destruct (choice_on_prefixes I (fun U lp => is_lp_optimum I U lp)) as [lp fractional].
    { intros U [_ inside].
      apply instance_lp_optimum, inside. }
    destruct (choice_on_prefixes I (fun U opt => is_integer_optimum I U opt)) as [opt integral].
    { intros U [_ inside].
      apply instance_integer_optimum, inside. }
    exists lp, opt. auto.
  Qed.
End Existence.
