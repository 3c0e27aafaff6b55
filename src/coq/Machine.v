(** The λIAM, and the space and the length of its run. Trusted. *)
From Treeweigh Require Export Terms.

Inductive logged := Logged (occurrence : position) (log : list logged).
Inductive entry := Bullet | Entry (l : logged).
Inductive direction := Down | Up.
Record state := State { way : direction; place : position; log : list logged; tape : list entry }.

Definition initial := State Down [] [] [].
Definition final (root : term) (s : state) :=
  way s = Down /\ tape s = [] /\ exists t, subterm root (place s) = Some (Lam t).

Definition same_position (p q : position) : {p = q} + {p <> q}.
Proof. repeat decide equality. Defined.

(** The eight transitions. *)
Definition step (root : term) (s : state) : option state :=
  let '(State d p L T) := s in
  match d with
  | Down =>
    match subterm root p, T with
    | Some (App _ _), _ => Some (State Down (Function :: p) L (Bullet :: T))            (* •1 *)
    | Some (Lam _), Bullet :: T => Some (State Down (Body :: p) L T)                    (* •2 *)
    | Some (Var i), _ =>                                                                (* var *)
      match binder i p with
      | Some (b, n) =>
        if n <=? length L then Some (State Up b (skipn n L) (Entry (Logged p (firstn n L)) :: T))
        else None
      | None => None
      end
    | Some (Lam _), Entry (Logged x Ln) :: T =>                                         (* bt2 *)
      match subterm root x with
      | Some (Var i) =>
        match binder i x with
        | Some (b, n) =>
          if same_position b p then if n =? length Ln then Some (State Up x (Ln ++ L) T) else None
          else None
        | None => None
        end
      | _ => None
      end
    | _, _ => None
    end
  | Up =>
    match p, L, T with
    | Function :: q, _, Bullet :: T => Some (State Up q L T)                            (* •3 *)
    | Body :: q, _, _ => Some (State Up q L (Bullet :: T))                              (* •4 *)
    | Function :: q, _, Entry l :: T => Some (State Down (Argument :: q) (l :: L) T)    (* arg *)
    | Argument :: q, l :: L, _ => Some (State Down (Function :: q) L (Entry l :: T))    (* bt1 *)
    | _, _, _ => None
    end
  end.

(** [run root s r]: [r] lists the states after [s], down to a final one. *)
Inductive run (root : term) : state -> list state -> Prop :=
| run_end s : final root s -> run root s []
| run_step s s' r : step root s = Some s' -> run root s' r -> run root s (s' :: r).

Open Scope Z_scope.
Definition sum := fold_right Z.add 0.
Definition maximum := fold_right Z.max 0.

(** A logged position takes [X], the size of a pointer, at every depth. A bullet takes 1. *)
Fixpoint logged_size X (l : logged) := let '(Logged _ L) := l in X + sum (map (logged_size X) L).
Definition log_size X (L : list logged) := sum (map (logged_size X) L).
Definition entry_size X (e : entry) := match e with Bullet => 1 | Entry l => logged_size X l end.
Definition space X (s : state) := log_size X (log s) + sum (map (entry_size X) (tape s)).

(** The run on [t] stops after [transitions], and its largest state takes [most]. *)
Definition costs (X : Z) (t : term) (most transitions : Z) :=
  exists r, run t initial r /\
            maximum (map (space X) (initial :: r)) = most /\ Z.of_nat (length r) = transitions.
