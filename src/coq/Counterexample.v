(** The paper's figure lets T-λ⋆ carry any environment. The exact bound is then false. *)
From Treeweigh Require Export Facts Runs.

(** Some of the derivations that the figure allows: ours, its T-λ⋆, and its T-λ and T-@. *)
Inductive as_printed (X : Z) : env -> term -> generic -> Z -> Prop :=
| printed_ours c Γ t G w n : typed X c Γ t G w n -> as_printed X Γ t G w
| printed_Lam_star Γ t : as_printed X Γ (Lam t) Star 0
| printed_Lam Γ t (A : linear) w :
    as_printed X Γ t A w ->
    as_printed X (outside_binder Γ) (Lam t) (Arrow (Γ O) A) (Z.max w (norm X (Arrow (Γ O) A)))
| printed_App Γ Δ t u T A w v :
    as_printed X Γ t (Arrow T A) w -> as_printed X Δ u (Tree T) v ->
    as_printed X (Γ ⊎ Δ) (App t u) A (Z.max w v).

(** (λx.λy.y) (λz.z), with x : [⋆] ⊢ λy.y : ⋆, weighs X. Its run takes space 1. *)
Definition erasing := App (Lam (Lam (Var 0))) (Lam (Var 0)).

Theorem printed_bound_fails X : 2 <= X ->
  as_printed X empty erasing Star X /\ costs X erasing 1 2 /\ forall k, ~ costs X erasing X k.
Proof.
  intros HX. assert (C : costs X erasing 1 2) by now apply (executed 3).
  repeat split; auto.
  - pose proof (printed_Lam X _ _ _ _ (printed_Lam_star X (single 0 [star]) (Var 0))) as function.
    pose proof (T_Many X States _ _ _ _ _ (one_premise _ _ _ _ _ _ _ (T_Lam_star _ _ (Var 0))))
      as argument%printed_ours.
    pose proof (printed_App _ _ _ _ _ _ _ _ _ function argument) as whole.
    replace (Z.max _ _) with X in whole; [exact whole|].
    cbn [single Nat.eqb]. unfold star. autorewrite with measures. lia.
  - intros k C'. destruct (costs_unique _ _ _ _ _ _ C C'). lia.
Qed.
