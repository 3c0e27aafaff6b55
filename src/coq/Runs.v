(** A term has at most one run, and Coq can carry it out. *)
From Treeweigh Require Export Machine.

Lemma final_stops t s : final t s -> step t s = None.
Proof. destruct s; intros (D & T & b & P); simpl in *; subst. now rewrite P. Qed.

Lemma run_unique t s r : run t s r -> forall r', run t s r' -> r = r'.
Proof.
  induction 1 as [s F|s s' r E _ IH]; intros r' R; destruct R as [s F'|s s2 r2 E' R]; auto.
  - apply final_stops in F; congruence.
  - apply final_stops in F'; congruence.
  - replace s2 with s' in * by congruence. f_equal; auto.
Qed.

Theorem costs_unique X t w k w' k' : costs X t w k -> costs X t w' k' -> w = w' /\ k = k'.
Proof. intros (r & R & <- & <-) (r' & R' & <- & <-). now rewrite (run_unique _ _ _ R _ R'). Qed.

(** The states after [s], if fewer than [fuel] lead to a final one. *)
Fixpoint execute (fuel : nat) (t : term) (s : state) : option (list state) :=
  match fuel, step t s with
  | O, _ => None
  | S fuel, Some s' => option_map (cons s') (execute fuel t s')
  | S _, None =>
    match way s, tape s, subterm t (place s) with Down, [], Some (Lam _) => Some [] | _, _, _ => None end
  end.

Lemma execute_runs fuel t : forall s r, execute fuel t s = Some r -> run t s r.
Proof.
  induction fuel as [|fuel IH]; intros s r; [easy|]. cbn [execute].
  destruct (step t s) as [s'|] eqn:E.
  - destruct (execute fuel t s') eqn:R; [|easy]. intros [= <-]. constructor; auto.
  - destruct (way s) eqn:D, (tape s) eqn:T, (subterm t (place s)) as [[]|] eqn:P; try easy.
    intros [= <-]. constructor. repeat split; eauto.
Qed.

Definition measured X (r : list state) := (maximum (map (space X) (initial :: r)), Z.of_nat (length r)).

Theorem executed fuel X t w k :
  option_map (measured X) (execute fuel t initial) = Some (w, k) -> costs X t w k.
Proof.
  destruct execute as [r|] eqn:R; [|easy]. intros [= <- <-]. exists r. eauto using execute_runs.
Qed.
