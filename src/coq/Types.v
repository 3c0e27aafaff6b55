(** Tree types, and the six rules with their weights. Trusted for a theorem that says [typed].
    One that says [costs] does not rest on this file. *)
From Treeweigh Require Export Machine.

Inductive linear := Star | Arrow (T : list generic) (A : linear)
with generic := Linear (A : linear) | Tree (T : list generic).
Notation tree := (list generic).
Coercion Linear : linear >-> generic.

(** The paper's ‖A‖, ‖G‖ and ‖T‖. The maximum of no number is 0. *)
Fixpoint linear_norm (X : Z) (A : linear) :=
  match A with
  | Star => 0
  | Arrow T A => Z.max (maximum (map (fun G => X + norm X G) T)) (linear_norm X A + 1)
  end
with norm (X : Z) (G : generic) :=
  match G with
  | Linear A => linear_norm X A
  | Tree T => maximum (map (fun G => X + norm X G) T)
  end.

(** The occurrences of ⋆. *)
Fixpoint linear_stars (A : linear) :=
  match A with Star => 1 | Arrow T A => sum (map stars T) + linear_stars A end
with stars (G : generic) :=
  match G with Linear A => linear_stars A | Tree T => sum (map stars T) end.

(** An environment gives each variable a tree, and the empty tree is no entry. *)
Definition env := nat -> tree.
Definition empty : env := fun _ => [].
Definition single (x : nat) (T : tree) : env := fun y => if Nat.eqb x y then T else [].
Definition entries (l : list tree) : env := fun x => nth x l [].
Definition join (Γ Δ : env) : env := fun x => Γ x ++ Δ x.
Definition wrap (T : tree) : tree := match T with [] => [] | _ => [Tree T] end.
Definition bracket (Γ : env) : env := fun x => wrap (Γ x).
Definition outside_binder (Γ : env) : env := fun x => Γ (S x).
Infix "⊎" := join (at level 50, left associativity).

(** Beside its weight, a judgment counts the ⋆ in the linear types of its derivation: all of them,
    or all but those of T-λ⋆. *)
Inductive count := States | Transitions.
Definition last_star (c : count) := match c with States => 1 | Transitions => 0 end.

(** [typed X c Γ t G w n]: Γ ⊢ t : G has a derivation with weight [w] and count [n]. *)
Inductive typed (X : Z) (c : count) : env -> term -> generic -> Z -> Z -> Prop :=
| T_Var x (A : linear) :
    typed X c (single x [Linear A]) (Var x) A (norm X A) (stars A)
| T_Lam Γ t (A : linear) w n :
    typed X c Γ t A w n ->
    typed X c (outside_binder Γ) (Lam t) (Arrow (Γ O) A)
          (Z.max w (norm X (Arrow (Γ O) A))) (n + stars (Arrow (Γ O) A))
(* The paper's figure allows any environment here: see Counterexample.v. *)
| T_Lam_star t :
    typed X c empty (Lam t) Star 0 (last_star c)
| T_App Γ Δ t u T A w v n m :
    typed X c Γ t (Arrow T A) w n -> typed X c Δ u (Tree T) v m ->
    typed X c (Γ ⊎ Δ) (App t u) A (Z.max w v) (n + m + stars A)
| T_Many Γ t T w n :
    premises X c Γ t T w n ->
    typed X c (bracket Γ) t (Tree T) (X + w) n
| T_None t :
    typed X c empty t (Tree []) 0 0
(* No rule: environments are compared variable by variable. *)
| same_env Γ Δ t G w n :
    typed X c Γ t G w n -> (forall x, Γ x = Δ x) ->
    typed X c Δ t G w n

(** The one or more premises of a T-Many. *)
with premises (X : Z) (c : count) : env -> term -> tree -> Z -> Z -> Prop :=
| one_premise Γ t G w n :
    typed X c Γ t G w n -> premises X c Γ t [G] w n
| more_premises Γ Δ t T U w v n m :
    premises X c Γ t T w n -> premises X c Δ t U v m ->
    premises X c (Γ ⊎ Δ) t (T ++ U) (Z.max w v) (n + m).

(** Families are written in the one sort [generic], and these take a tree or a linear type out. *)
Definition items (G : generic) : tree := match G with Tree T => T | Linear _ => [] end.
Definition as_linear (G : generic) : linear := match G with Linear A => A | Tree _ => Star end.
Definition is_linear (G : generic) := G = as_linear G.
Definition is_tree (G : generic) := G = Tree (items G).
Definition is_filled (G : generic) := items G <> [].
Definition star : generic := Star.
Definition arrow (T : tree) (A : generic) : generic := Arrow T (as_linear A).
Fixpoint nest (k : nat) (G : generic) := match k with O => G | S k => Tree [nest k G] end.
Infix "⟶" := arrow (at level 65, right associativity).
