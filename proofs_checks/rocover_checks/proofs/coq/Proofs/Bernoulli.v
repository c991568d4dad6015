(** Sampling achieves a share 1 - exp(-1/K) of a capped linear function (Lemma 3.3 and A1). *)

From Rocover Require Export Proofs.Poisson.
Open Scope R_scope.

(** E min(B, <w,d>) >= (1 - exp(-1/K)) min(B, <w,q>), if no weight exceeds K B. *)
Lemma capped_draws m (w : nat -> R) rates K B :
  1 <= K -> 0 < B -> nonnegative rates -> (forall i, In i (range m) -> 0 <= w i <= K * B) ->
  (1 - exp (-1 / K)) * Rmin B (sum (range m) (fun i => w i * rates.[i]))
  <= mean (outcomes rates) (fun d => Rmin B (sum (range m) (fun i => w i * INR (nth i d O)))).
Proof.
  intros coarseness limit signs light. assert (0 < K * B) as scale by nra.
  assert (forall d : nat -> R,
            Rmin B (sum (range m) (fun i => w i * d i))
            = K * B * Rmin (sum (range m) (fun i => w i / (K * B) * d i)) (/ K)) as rescaled.
  { intros d.
    rewrite (sum_ext _ _ (fun i => K * B * (w i / (K * B) * d i))) by (intros; field; lra).
    rewrite sum_scale.
    assert (K * B * / K = B) by (field; lra).
    unfold Rmin. destruct (Rle_dec B _), (Rle_dec _ (/ K)); nra. }
  rewrite rescaled, (mean_ext _ _ _ (fun d _ => rescaled _)), mean_scale.
  rewrite <- mean_weighted_draws by exact signs.
  replace (1 - exp (-1 / K)) with (poisson_share (/ K) 0).
  2: { unfold poisson_share. replace (-1 / K) with (- / K) by lra. cbn. lra. }
  rewrite (Rmult_comm (poisson_share _ _)), Rmult_assoc, (Rmult_comm (Rmin _ _)).
  apply Rmult_le_compat_l, bernoulli_sum_sharp_poisson; [lra | exact signs | |].
  - intros i bounds%in_range%light. split; [apply div_nonnegative | apply div_le]; lra.
  - assert (0 < / K) by (apply Rinv_0_lt_compat; lra).
    assert (1 / K <= 1) by (apply div_le; lra). cbn [INR]. lra.
Qed.

(** A rate of at most 1 draws at most one copy. *)
Lemma coin_at_most_one (q : Qc) k : 0 <= q <= 1 -> possible (coin q) k -> (k <= 1)%nat.
Proof.
  intros [bounds%floor_spec small]. unfold coin.
  destruct (equal_spec (q - of_nat (floor q)) 0) as [_ | biased].
  - intros ->%possible_certain. apply INR_le. cbn [INR]. lra.
  - assert (floor q < 1)%nat by (apply INR_lt; to_reals; cbn [INR]; lra).
    intros [<- | [<- | []]]; cbn [snd]; lia.
Qed.

Lemma draws_at_most_one rates : forall d i,
  0 <= rates.[i] <= 1 -> possible (outcomes rates) d -> (nth i d O <= 1)%nat.
Proof.
  induction rates as [| q rates IH]; intros d i chance; cbn [outcomes].
  - intros ->%possible_certain. destruct i; cbn; lia.
  - intros (k & first & (ks & others & ->%possible_certain)%possible_bind)%possible_bind.
    destruct i as [| i]; [apply (coin_at_most_one q) | apply (IH ks i)]; assumption.
Qed.
