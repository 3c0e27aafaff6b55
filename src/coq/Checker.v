(** A proved checker of certificates. A certificate numbers its terms and types, and its steps, so
    each is looked at once however often it is used, and equal means the same number. *)
From Treeweigh Require Export Weights ExactBound.
Require Import FMapPositive.

(** Both lists are numbered from 1, and an entry refers to earlier ones. *)
Inductive node :=
| NVar (x : nat) | NLam (body : positive) | NApp (t u : positive)
| NStar | NArrow (T A : positive) | NEmpty | NAppend (T last : positive).

Inductive rule :=
| RVar (t A : positive) | RLam (premise : positive) | RLamStar (t : positive)
| RApp (function argument : positive) | RMany (first : positive) (others : list positive)
| RNone (t : positive).

(** The nodes start with [NEmpty] and [NStar]. The last step is the conclusion. *)
Record certificate := Certificate { nodes : list node; steps : list rule }.

(** * Tables *)

Local Notation table := PositiveMap.t.
Local Notation find := PositiveMap.find.
Local Notation "'do' x <- a ; b" := (match a with Some x => b | None => None end)
  (at level 200, x pattern, a at level 100, only parsing).

Fixpoint fill {E V} (value : table V -> positive -> E -> option V) i (l : list E) (m : table V) :=
  match l with
  | [] => m
  | e :: l =>
    fill value (Pos.succ i) l (match value m i e with Some v => PositiveMap.add i v m | None => m end)
  end.
Definition tabulate {E V} value (l : list E) := fill value 1 l (PositiveMap.empty V).
Definition throughout {V} (P : positive -> V -> Prop) m := forall i v, find i m = Some v -> P i v.

Lemma tabulate_ok {E V} (P : positive -> V -> Prop) value (l : list E) :
  (forall m i e v, throughout P m -> value m i e = Some v -> P i v) -> throughout P (tabulate value l).
Proof.
  intros H. assert (start : throughout P (PositiveMap.empty V)).
  { intros i v. now rewrite PositiveMap.gempty. }
  unfold tabulate. revert start. generalize (PositiveMap.empty V), 1%positive.
  induction l as [|e l IH]; intros m i M; [easy|]. apply IH.
  destruct (value m i e) eqn:E'; [|easy]. intros j v'.
  rewrite PositiveMapAdditionalFacts.gsspec. destruct PositiveMap.E.eq_dec; [intros [= <-]; subst|]; eauto.
Qed.

(** * What the numbers stand for *)

Inductive meaning := A_term (t : term) | A_type (G : generic).
Definition term_of m i := match find i m with Some (A_term t) => t | _ => Var 0 end.
Definition type_of m i := match find i m with Some (A_type G) => G | _ => star end.

Definition build m (n : node) :=
  match n with
  | NVar x => A_term (Var x)
  | NLam t => A_term (Lam (term_of m t))
  | NApp t u => A_term (App (term_of m t) (term_of m u))
  | NStar => A_type star
  | NArrow T A => A_type (items (type_of m T) ⟶ type_of m A)
  | NEmpty => A_type (Tree [])
  | NAppend T G => A_type (Tree (items (type_of m T) ++ [type_of m G]))
  end.

(** Nothing is proved of this: each entry is compared with its node below. It takes the statement's
    own definitions where there are any, so Coq compares those by their addresses. *)
Definition meanings (c : certificate) (names : list (positive * meaning)) : table meaning :=
  let given := fold_left (fun m '(i, v) => PositiveMap.add i v m) names (PositiveMap.empty _) in
  tabulate (fun m i n => match find i given with None => Some (build m n) | known => known end) (nodes c).

(** * The checker *)

(** [members] are the items of a tree, last first. A linear type has none. *)
Record measure := { members : option (list positive); norm_of : weight; stars_of : Z }.
Record judgment := Judgment
  { context : list positive; subject : positive; type : positive; weighs : weight; counts : Z }.

Definition key (n : node) : positive * positive :=
  match n with
  | NLam t => (t~0~0, 1) | NApp t u => (t~0~1, u) | NArrow T A => (T~1~0, A) | NAppend T G => (T~1~1, G)
  | _ => (1, 1)
  end%positive.
Definition make_index (all : table node) : table (table positive) :=
  PositiveMap.fold (fun i n index =>
    let (a, b) := key n in
    let row := match find a index with Some row => row | None => PositiveMap.empty _ end in
    PositiveMap.add a (PositiveMap.add b i row) index) all (PositiveMap.empty _).

Definition same_node (a b : node) : {a = b} + {a <> b}.
Proof. decide equality; auto using Pos.eq_dec, Nat.eq_dec. Defined.

Section Checker.
Variables (all : table node) (index : table (table positive)).

Definition number (n : node) : option positive :=
  do row <- find (fst (key n)) index; do i <- find (snd (key n)) row;
  do found <- find i all; if same_node found n then Some i else None.

Definition measure_node (known : table measure) (i : positive) (_ : node) : option measure :=
  do n <- find i all;
  match n with
  | NStar => Some (Build_measure None [] 1)
  | NEmpty => Some (Build_measure (Some []) [] 0)
  | NArrow T A =>
    do t <- find T known; do a <- find A known; do _ <- members t;
    if members a then None
    else Some (Build_measure None (greater (norm_of t) (plus_line (0, 1) (norm_of a)))
                             (stars_of t + stars_of a))
  | NAppend T G =>
    do t <- find T known; do g <- find G known; do front <- members t;
    Some (Build_measure (Some (G :: front)) (greater (norm_of t) (plus_line (1, 0) (norm_of g)))
                        (stars_of t + stars_of g))
  | _ => None
  end.

Variable measures : table measure.

Definition members_of T := do t <- find T measures; members t.
Definition measure_linear A := do a <- find A measures; if members a then None else Some a.

Fixpoint append_all T (reversed : list positive) :=
  match reversed with [] => Some T | G :: rest => do U <- append_all T rest; number (NAppend U G) end.
Definition concatenate T U := if (T =? 1)%positive then Some U else do l <- members_of U; append_all T l.

Fixpoint join_all (Γ Δ : list positive) :=
  match Γ, Δ with
  | [], _ => Some Δ
  | _, [] => Some Γ
  | T :: Γ, U :: Δ => do V <- concatenate T U; do rest <- join_all Γ Δ; Some (V :: rest)
  end.
Fixpoint bracket_all (Γ : list positive) :=
  match Γ with
  | [] => Some []
  | T :: Γ =>
    do l <- members_of T; do U <- (if l then Some T else number (NAppend 1 T));
    do rest <- bracket_all Γ; Some (U :: rest)
  end.

(** The premises of a T-Many, last first, as one judgment about the tree of their types. *)
Fixpoint gather (known : table judgment) (first : judgment) (others : list positive) :=
  match others with
  | [] => do T <- number (NAppend 1 (type first));
          Some (Judgment (context first) (subject first) T (weighs first) (counts first))
  | i :: others =>
    do a <- gather known first others; do b <- find i known;
    do Γ <- join_all (context a) (context b); do T <- number (NAppend (type a) (type b));
    if (subject a =? subject b)%positive
    then Some (Judgment Γ (subject a) T (greater (weighs a) (weighs b)) (counts a + counts b))
    else None
  end.

(** A ⋆ for T-λ⋆, which no premise supplies. *)
Variable star_node : positive.

Definition derive (known : table judgment) (_ : positive) (r : rule) : option judgment :=
  match r with
  | RVar t A =>
    match find t all with
    | Some (NVar x) =>
      do a <- measure_linear A; do T <- number (NAppend 1 A);
      Some (Judgment (repeat 1%positive x ++ [T]) t A (norm_of a) (stars_of a))
    | _ => None
    end
  | RLam i =>
    do j <- find i known; do _ <- measure_linear (type j); do t <- number (NLam (subject j));
    do F <- number (NArrow (hd 1%positive (context j)) (type j)); do f <- find F measures;
    Some (Judgment (tl (context j)) t F (greater (weighs j) (norm_of f)) (counts j + stars_of f))
  | RLamStar t =>
    match find t all, find star_node all with
    | Some (NLam _), Some NStar => Some (Judgment [] t star_node [] 0)
    | _, _ => None
    end
  | RApp i k =>
    do f <- find i known; do u <- find k known;
    match find (type f) all with
    | Some (NArrow T A) =>
      do _ <- members_of T; do a <- measure_linear A;
      do t <- number (NApp (subject f) (subject u)); do Γ <- join_all (context f) (context u);
      if (T =? type u)%positive
      then Some (Judgment Γ t A (greater (weighs f) (weighs u)) (counts f + counts u + stars_of a))
      else None
    | _ => None
    end
  | RMany i others =>
    do first <- find i known; do j <- gather known first (rev' others);
    do Γ <- bracket_all (context j);
    Some (Judgment Γ (subject j) (type j) (plus_line (1, 0) (weighs j)) (counts j))
  | RNone t => Some (Judgment [] t 1 [] 0)
  end.

(** * Its soundness *)

Variables (m : table meaning) (X : Z).
Hypothesis X_positive : 1 <= X.
Hypothesis built : throughout (fun i n => find i m = Some (build m n)) all.
Hypothesis first_empty : find 1%positive all = Some NEmpty.

Definition env_of (Γ : list positive) : env := fun x => items (type_of m (nth x Γ 1%positive)).

Definition measure_ok i (a : measure) :=
  weight_at X (norm_of a) = norm X (type_of m i) /\ stars_of a = stars (type_of m i) /\
  match members a with
  | Some l => type_of m i = Tree (rev (map (type_of m) l))
  | None => exists A, type_of m i = Linear A
  end.

(** Takes apart a successful [do]. *)
Ltac succeeded :=
  repeat match goal with
  | H : Some _ = Some _ |- _ => injection H as <-
  | H : match ?a with _ => _ end = Some _ |- _ => destruct a eqn:?; try discriminate H
  end.

Lemma node_ok i n : find i all = Some n ->
  match build m n with A_term t => term_of m i = t | A_type G => type_of m i = G end.
Proof. intros H%built. unfold term_of at 1, type_of at 1. rewrite H. now destruct build. Qed.
Lemma number_ok n i : number n = Some i -> find i all = Some n.
Proof. unfold number. intros H. succeeded. congruence. Qed.
Lemma one_is_empty : type_of m 1%positive = Tree [].
Proof. exact (node_ok _ _ first_empty). Qed.

Ltac meanings_of_nodes :=
  repeat match goal with
  | H : number _ = Some _ |- _ => apply number_ok in H
  | H : find ?i all = Some _ |- _ =>
    assert_fails constr_eq i 1%positive; apply node_ok in H; cbn [build] in H
  end.
Ltac weights := rewrite ?greater_ok, ?plus_line_ok by (unfold line_at; cbn [fst snd]; lia);
                unfold line_at; cbn [fst snd].

Lemma measure_node_ok known i n a :
  throughout measure_ok known -> measure_node known i n = Some a -> measure_ok i a.
Proof.
  unfold measure_node. intros K H. succeeded; meanings_of_nodes;
    repeat match goal with H : find _ known = Some _ |- _ => apply K in H as (? & ? & ?) end;
    repeat match goal with H : members _ = _ |- _ => rewrite H in *; clear H end;
    unfold measure_ok; cbn [members norm_of stars_of]; weights.
  - rewrite Heqo. repeat split. now exists Star.
  - destruct H1 as [B H1]. rewrite Heqo, H1, H4 in *. unfold arrow; cbn [items as_linear].
    rewrite norm_arrow, stars_arrow. repeat split; eauto; lia.
  - now rewrite Heqo.
  - rewrite Heqo, H4 in *. cbn [items]. pose proof (norm_nonneg X (type_of m last)).
    autorewrite with measures. repeat split; lia.
Qed.

Hypothesis measured : throughout measure_ok measures.

Lemma members_ok T l : members_of T = Some l -> type_of m T = Tree (rev (map (type_of m) l)).
Proof. unfold members_of. intros H. succeeded. apply measured in Heqo as (_ & _ & E). now rewrite H in E. Qed.
Lemma linear_ok A a : measure_linear A = Some a -> exists B : linear,
  type_of m A = B /\ weight_at X (norm_of a) = norm X B /\ stars_of a = stars B.
Proof.
  unfold measure_linear. intros H. succeeded. apply measured in Heqo as (? & ? & E).
  rewrite Heqo0 in E. destruct E as [B E]. exists B. now rewrite <- E.
Qed.

Lemma concatenate_ok T U V : concatenate T U = Some V ->
  items (type_of m V) = items (type_of m T) ++ items (type_of m U).
Proof.
  unfold concatenate. destruct (Pos.eqb_spec T 1) as [->|_]; intros H; succeeded.
  - now rewrite one_is_empty.
  - rewrite (members_ok _ _ Heqo). clear Heqo. revert V H.
    induction l as [|G l IH]; cbn [append_all]; intros V H; succeeded; [now rewrite app_nil_r|].
    meanings_of_nodes. rewrite H, (IH _ eq_refl). cbn. now rewrite app_assoc.
Qed.

Lemma env_of_nil x : env_of [] x = [].
Proof. unfold env_of. destruct x; cbn [nth]; now rewrite one_is_empty. Qed.
Lemma join_ok Γ : forall Δ J, join_all Γ Δ = Some J -> forall x, (env_of Γ ⊎ env_of Δ) x = env_of J x.
Proof.
  unfold join. induction Γ as [|T Γ IH]; cbn [join_all]; intros Δ J H x; succeeded;
    rewrite ?env_of_nil, ?app_nil_r; auto.
  destruct x; [symmetry; now apply concatenate_ok|exact (IH _ _ Heqo0 x)].
Qed.
Lemma bracket_ok Γ : forall B, bracket_all Γ = Some B -> forall x, bracket (env_of Γ) x = env_of B x.
Proof.
  unfold bracket. induction Γ as [|T Γ IH]; cbn [bracket_all]; intros B H x.
  { succeeded. now rewrite env_of_nil. }
  destruct (members_of T) as [l|] eqn:E; [apply members_ok in E|easy].
  destruct l; succeeded; (destruct x; [|exact (IH _ eq_refl x)]); unfold env_of; cbn [nth].
  - now rewrite E.
  - apply number_ok, node_ok in Heqo. cbn [build] in Heqo. rewrite Heqo, one_is_empty, E.
    cbn [items map rev app]. now destruct (rev (map (type_of m) l)).
Qed.

Definition judgment_ok (_ : positive) (j : judgment) :=
  typed X Transitions (env_of (context j)) (term_of m (subject j)) (type_of m (type j))
        (weight_at X (weighs j)) (counts j).

Lemma gather_ok known first others : throughout judgment_ok known -> judgment_ok 1%positive first ->
  forall j, gather known first others = Some j -> exists Γ T,
    premises X Transitions Γ (term_of m (subject j)) T (weight_at X (weighs j)) (counts j) /\
    type_of m (type j) = Tree T /\ forall x, Γ x = env_of (context j) x.
Proof.
  intros K F. induction others as [|i others IH]; cbn [gather]; intros j H; succeeded;
    meanings_of_nodes; cbn [context subject type weighs counts].
  - rewrite one_is_empty in Heqo. do 2 eexists. split; [apply one_premise, F|easy].
  - destruct (IH _ eq_refl) as (Γ & T & P & E & same). apply K in Heqo0.
    apply Pos.eqb_eq in Heqb. rewrite E, Heqb in *. weights.
    do 2 eexists. split; [eapply more_premises; [exact P|apply one_premise, Heqo0]|split; [easy|]].
    intros x. unfold join. rewrite same. now apply join_ok.
Qed.

Lemma derive_ok known i r j :
  throughout judgment_ok known -> derive known i r = Some j -> judgment_ok i j.
Proof.
  intros K H. destruct r; cbn [derive] in H; succeeded; meanings_of_nodes;
    repeat match goal with
    | H : find _ known = Some _ |- _ => apply K in H
    | H : measure_linear _ = Some _ |- _ => apply linear_ok in H as (B & is_B & ? & ?)
    end; unfold judgment_ok in * |- *; cbn [context subject type weighs counts]; weights.
  - (* T-Var *) eapply typed_as; [apply (T_Var _ _ x B)| |congruence..].
    rewrite one_is_empty, is_B in Heqo1. clear - Heqo1 built first_empty.
    induction x as [|x IH]; intros [|y]; [..|apply IH]; unfold env_of; cbn.
    + now rewrite Heqo1.
    + symmetry. apply (env_of_nil y).
    + now rewrite one_is_empty.
  - (* T-λ *) apply measured in Heqo3 as (-> & -> & _). rewrite Heqo1, Heqo2, is_B in *.
    eapply typed_as; [apply T_Lam, Heqo|intros x; now destruct (context j0), x|now destruct (context j0)..].
  - (* T-λ⋆ *) rewrite Heqo, Heqo0. eapply same_env; [apply T_Lam_star|intros; now rewrite env_of_nil].
  - (* T-@ *) apply Pos.eqb_eq in Heqb. subst T. apply members_ok in Heqo2.
    rewrite Heqo1, Heqo2, is_B in *.
    eapply typed_as; [exact (T_App _ _ _ _ _ _ _ _ _ _ _ _ Heqo Heqo0)|now apply join_ok|..];
      cbn [as_linear]; congruence.
  - (* T-many *) apply gather_ok in Heqo0 as (Γ & T & P & E & same); [|easy..].
    eapply typed_as; [apply T_Many, P| |congruence..|lia|easy].
    intros x. unfold bracket. rewrite same. now apply bracket_ok.
  - (* T-none *) rewrite one_is_empty. eapply same_env; [apply T_None|intros; now rewrite env_of_nil].
Qed.
End Checker.

(** * Certificates *)

Definition node_table (c : certificate) := tabulate (fun _ _ n => Some n) (nodes c).

Definition conclusion (c : certificate) : option judgment :=
  let all := node_table c in
  let measures := tabulate (measure_node all) (nodes c) in
  match find 1%positive all with
  | Some NEmpty =>
    find (Pos.of_nat (length (steps c))) (tabulate (derive all (make_index all) measures 2) (steps c))
  | _ => None
  end.

(** The two sides of the one equation that Coq has to compute. *)
Definition derived (c : certificate) (m : table meaning) (w : weight) :=
  (PositiveMap.mapi (fun _ n => Some (build m n)) (node_table c),
   do j <- conclusion c;
   if same_weight (weighs j) w
   then Some (map (fun T => items (type_of m T)) (context j),
              term_of m (subject j), type_of m (type j), counts j)
   else None).
Definition stated (c : certificate) (m : table meaning) (Γ : list tree) (t : term) (G : generic) (n : Z) :=
  (PositiveMap.mapi (fun i _ => find i m) (node_table c), Some (Γ, t, G, n)).

Theorem certified_typing c m w Γ t G n X v :
  derived c m w = stated c m Γ t G n -> 1 <= X -> weight_at X w = v ->
  typed X Transitions (entries Γ) t G v n.
Proof.
  intros E HX <-. apply pair_equal_spec in E as [tables E].
  assert (built : throughout (fun i n => find i m = Some (build m n)) (node_table c)).
  { intros i nd H. apply (f_equal (find i)) in tables. rewrite !PositiveMap.gmapi, H in tables.
    now injection tables. }
  unfold conclusion in E. destruct (find 1%positive _) as [[]|] eqn:first; try easy.
  destruct (find (Pos.of_nat _) _) as [j|] eqn:J; [|easy].
  destruct same_weight eqn:W; [|easy]. injection E as <- <- <- <-.
  rewrite <- (same_weight_ok X HX _ _ W). apply (tabulate_ok (judgment_ok m X)) in J.
  - eapply same_env; [exact J|]. intros x. unfold entries, env_of.
    rewrite <- (map_nth (fun T => items (type_of m T))). f_equal. now erewrite one_is_empty by eauto.
  - intros known i r j'. apply derive_ok; auto. apply tabulate_ok. intros; eapply measure_node_ok; eauto.
Qed.

Theorem certified_costs c m w t n X v :
  derived c m w = stated c m [] t star n -> 1 <= X -> weight_at X w = v -> costs X t v n.
Proof.
  intros E HX W. apply exact_transitions; [lia|].
  eapply same_env; [eapply certified_typing; eauto|now intros []].
Qed.

(** Proves the last two premises of either, and leaves the equation to [Qed], which computes it. *)
Ltac by_certificate c m w :=
  intros; first [apply (certified_costs c m w)|apply (certified_typing c m w)];
  [ lazymatch goal with |- _ = ?expected => vm_cast_no_check (eq_refl expected) end
  | assumption
  | cbv [weight_at maximum map fold_right line_at fst snd];
    repeat lazymatch goal with |- _ = Z.max _ _ => apply (f_equal2 Z.max); [lia|] end; lia ].
