(** Terms, and positions in them. Trusted: a theorem means what this file says. *)
Require Export List ZArith Lia.
Export ListNotations.

(** A variable is the number of binders between it and its own. *)
Inductive term := Var (i : nat) | Lam (body : term) | App (t u : term).

(** A position, the paper's context, is a path from the root with its last move first. *)
Inductive move := Body | Function | Argument.
Definition position := list move.

Fixpoint subterm (root : term) (p : position) : option term :=
  match p with
  | [] => Some root
  | last :: q =>
    match subterm root q, last with
    | Some (Lam t), Body | Some (App t _), Function | Some (App _ t), Argument => Some t
    | _, _ => None
    end
  end.

(** The binder of the variable [i] at [p], and the number of levels between the two. *)
Fixpoint binder (i : nat) (p : position) : option (position * nat) :=
  match p with
  | [] => None
  | Body :: q => match i with 0 => Some (q, 0) | S j => binder j q end
  | Function :: q => binder i q
  | Argument :: q => match binder i q with Some (b, n) => Some (b, S n) | None => None end
  end.

(** Families are written with names, as in [λ f, λ x, f · x]. Such a term is a function of the
    number of binders around it, so no binder captures a variable of an argument. *)
Definition named := nat -> term.
Definition var (level : nat) : named := fun depth => Var (depth - S level).
Definition lam (body : named -> named) : named := fun depth => Lam (body (var depth) (S depth)).
Definition ap (t u : named) : named := fun depth => App (t depth) (u depth).
Definition closed (t : named) : term := t 0.

Notation "'λ' x , t" := (lam (fun x => t)) (at level 200, x name, right associativity).
Infix "·" := ap (at level 40, left associativity).
