(** The rules again, for terms with names. Families are proved with these. *)
From Treeweigh Require Export ExactBound.

(** A scope lists the levels of the variables at hand, and an environment is indexed by places in
    that list. At a given depth, [place_of] turns an index of the term into such a place. *)
Fixpoint place_of (depth x : nat) (scope : list nat) : option nat :=
  match scope with
  | [] => None
  | v :: scope => if Nat.eqb (S (v + x)) depth then Some O else option_map S (place_of depth x scope)
  end.
Definition placed depth scope (Γ : env) : env :=
  fun x => match place_of depth x scope with Some p => Γ p | None => [] end.
Definition fits_in depth scope := NoDup scope /\ Forall (fun v => v < depth)%nat scope.

Definition holds X scope Γ (t : named) G w n := forall depth,
  fits_in depth scope -> typed X Transitions (placed depth scope Γ) (t depth) G w n.

(** Equality of named terms, without the axiom of extensionality. *)
Definition alike (t u : named) := forall depth, t depth = u depth.

Lemma place_of_found depth x scope : forall p, place_of depth x scope = Some p ->
  exists v, nth_error scope p = Some v /\ S (v + x) = depth.
Proof.
  induction scope as [|v scope IH]; cbn [place_of]; intros p H; [easy|].
  destruct (Nat.eqb_spec (S (v + x)) depth); [injection H as <-; now exists v|].
  destruct place_of; [injection H as <-; now apply IH|easy].
Qed.

Lemma place_of_level depth x scope : NoDup scope -> forall p v, nth_error scope p = Some v ->
  S (v + x) = depth <-> place_of depth x scope = Some p.
Proof.
  intros D p v P. split; [|intros (v' & ? & ?)%place_of_found; congruence].
  revert p P. induction D as [|u scope is_new _ IH]; intros [|p] P E; try discriminate; cbn [place_of].
  - injection P as ->. now rewrite E, Nat.eqb_refl.
  - destruct (Nat.eqb_spec (S (u + x)) depth); [|cbn in P; now rewrite (IH p P E)].
    apply (nth_error_In scope p) in P. now replace v with u in P by lia.
Qed.

Fixpoint index_of (p : nat) (places : list nat) : option nat :=
  match places with
  | [] => None
  | q :: places => if Nat.eqb q p then Some O else option_map S (index_of p places)
  end.

(** A lemma's environment, in a scope where its variables have these places. *)
Definition moved places (Γ : env) : env :=
  fun p => match index_of p places with Some q => Γ q | None => [] end.

Definition wraps k (T : tree) := match T with [] => [] | _ => items (nest k (Tree T)) end.
Definition brackets k (Γ : env) : env := fun x => wraps k (Γ x).

(** The entries of two T-Many, as those of one with the premises of both. *)
Definition unwrap (T : tree) := match T with [Tree U] => U | _ => [] end.
Definition merge (Γ Δ : env) : env := fun x => wrap (unwrap (Γ x) ++ unwrap (Δ x)).
Lemma unwrap_wrap T : unwrap (wrap T) = T.
Proof. now destruct T. Qed.

Lemma typed_merge X c Γ Δ t T U w v n m : 0 <= X ->
  typed X c Γ t (Tree T) w n -> typed X c Δ t (Tree U) v m ->
  typed X c (merge Γ Δ) t (Tree (T ++ U)) (Z.max w v) (n + m).
Proof.
  intros HX H K. pose proof (weight_nonneg _ _ _ _ _ _ _ HX H).
  pose proof (weight_nonneg _ _ _ _ _ _ _ HX K). unfold merge.
  apply tree_inversion in H as [(-> & -> & -> & E)|(? & ? & P & -> & E)];
    apply tree_inversion in K as [(-> & -> & -> & F)|(? & ? & Q & -> & F)];
    (eapply typed_as;
     [first [exact (T_Many _ _ _ _ _ _ _ (more_premises _ _ _ _ _ _ _ _ _ _ _ P Q))
            |apply T_Many, P|apply T_Many, Q|apply (T_None _ _ t)]
     |intros y; rewrite E, F, ?unwrap_wrap, ?app_nil_r|..]; rewrite ?app_nil_r; easy || lia).
Qed.

Section Rules.
Variables (X : Z) (scope : list nat).
Notation derives := (holds X scope).
Ltac by_place := intros ?; unfold placed, join, bracket, brackets, merge; now destruct place_of.

Lemma holds_Var t v p A : t = var v -> nth_error scope p = Some v -> is_linear A ->
  derives (single p [A]) t A (norm X A) (stars A).
Proof.
  intros -> P -> depth [D F]. eapply same_env; [apply T_Var|]. intros x.
  assert (v < depth)%nat by (eapply Forall_forall in F; eauto using nth_error_In).
  pose proof (place_of_level depth x _ D _ _ P) as E. unfold single, placed.
  destruct (Nat.eqb_spec (depth - S v) x).
  - rewrite (proj1 E), Nat.eqb_refl; [easy|lia].
  - destruct place_of as [q|]; [|easy]. destruct (Nat.eqb_spec p q) as [->|]; [|easy].
    pose proof (proj2 E eq_refl). lia.
Qed.

Lemma holds_Lam Γ t body T A w n : t = lam body ->
  (forall v, holds X (v :: scope) Γ (body (var v)) A w n) -> Γ O = T -> is_linear A ->
  derives (outside_binder Γ) t (T ⟶ A) (Z.max w (norm X (T ⟶ A))) (n + stars (T ⟶ A)).
Proof.
  intros -> H <- L depth [D F]. rewrite L in H. specialize (H depth (S depth)).
  assert (innermost : placed (S depth) (depth :: scope) Γ O = Γ O).
  { unfold placed. cbn [place_of]. now rewrite Nat.add_0_r, Nat.eqb_refl. }
  unfold arrow. rewrite <- innermost. eapply same_env; [apply T_Lam, H|].
  - split; constructor; auto; [|eapply Forall_impl; [|exact F]; simpl; lia].
    intros I. eapply Forall_forall in F; eauto. lia.
  - intros x. unfold outside_binder, placed. cbn [place_of].
    rewrite (proj2 (Nat.eqb_neq _ _)) by lia.
    replace (place_of (S depth) (S x) scope) with (place_of depth x scope); [now destruct place_of|].
    clear. induction scope as [|v rest IH]; [easy|]. cbn [place_of]. now rewrite IH, Nat.add_succ_r.
Qed.

Lemma holds_Lam_star t body : t = lam body -> derives empty t star 0 0.
Proof. intros -> depth _. eapply same_env; [apply T_Lam_star|by_place]. Qed.

Lemma holds_App Γ Δ t f u F G T A w v n m : t = f · u ->
  derives Γ f F w n -> derives Δ u G v m -> F = T ⟶ A -> G = Tree T -> is_linear A ->
  derives (Γ ⊎ Δ) t A (Z.max w v) (n + m + stars A).
Proof.
  intros -> H K -> -> L depth D. rewrite L.
  eapply same_env; [exact (T_App _ _ _ _ _ _ _ _ _ _ _ _ (H _ D) (K _ D))|by_place].
Qed.

Lemma holds_None t : derives empty t (Tree []) 0 0.
Proof. intros depth _. eapply same_env; [apply T_None|by_place]. Qed.

(** A T-Many with one premise. One with more is merged from such. *)
Lemma holds_Many Γ t G w n : derives Γ t G w n -> derives (bracket Γ) t (Tree [G]) (X + w) n.
Proof. intros H depth D. eapply same_env; [apply T_Many, one_premise, H, D|by_place]. Qed.

Lemma holds_merge Γ Δ t G H w v n m : derives Γ t G w n -> derives Δ t H v m ->
  is_tree G -> is_tree H -> 0 <= X ->
  derives (merge Γ Δ) t (Tree (items G ++ items H)) (Z.max w v) (n + m).
Proof.
  intros P Q T U HX depth D. rewrite T in P. rewrite U in Q.
  eapply same_env; [apply typed_merge; auto|by_place].
Qed.

Lemma holds_repeat k Γ t G w n :
  derives Γ t G w n -> derives (brackets k Γ) t (nest k G) (Z.of_nat k * X + w) n.
Proof.
  intros H. induction k as [|k IH]; [|apply holds_Many in IH; clear H; rename IH into H];
    intros depth D; (eapply typed_as; [apply H, D| |easy|easy|lia|easy]);
    intros x; unfold placed, bracket, brackets; destruct place_of as [p|]; try easy;
    destruct (Γ p); try easy. now destruct k.
Qed.

Lemma holds_cited own places Γ t u G w n : holds X own Γ u G w n -> alike t u ->
  Forall2 (fun v p => nth_error scope p = Some v) own places -> NoDup places ->
  derives (moved places Γ) t G w n.
Proof.
  intros H same P apart depth [D F]. rewrite same. eapply same_env; [apply H|]; clear H same.
  - induction P as [|v p own places V P IH]; [repeat constructor|].
    apply NoDup_cons_iff in apart as [is_new rest]. destruct (IH rest). split; constructor; auto.
    + intros used. apply is_new. clear - P V D used. induction P as [|v' p' ? ? V']; [easy|].
      destruct used as [->|?]; [left|right; auto].
      eapply NoDup_nth_error; eauto; [apply nth_error_Some|]; congruence.
    + eapply Forall_forall in F; eauto using nth_error_In.
  - intros x. unfold placed, moved.
    replace (place_of depth x own)
      with (match place_of depth x scope with Some p => index_of p places | None => None end);
      [now destruct place_of|].
    clear apart. induction P as [|v p own places V P IH]; [now destruct place_of|].
    cbn [place_of index_of]. rewrite <- IH. pose proof (place_of_level depth x _ D _ _ V) as E.
    destruct (Nat.eqb_spec (S (v + x)) depth) as [here|elsewhere].
    + now rewrite (proj1 E here), Nat.eqb_refl.
    + destruct (place_of depth x scope) as [q|]; [|easy].
      destruct (Nat.eqb_spec p q) as [->|]; [tauto|easy].
Qed.

Lemma holds_as Γ l t G H w n : derives Γ t G w n -> G = H ->
  Forall (fun p => Γ p = entries l p) (seq 0 (length scope)) -> derives (entries l) t H w n.
Proof.
  intros K <- E depth D. eapply same_env; [apply K, D|]. intros x. unfold placed.
  destruct place_of as [p|] eqn:P; [|easy]. apply place_of_found in P as (v & P & _).
  eapply Forall_forall in E; [exact E|]. apply in_seq. split; [lia|].
  apply nth_error_Some. congruence.
Qed.
End Rules.

(** * Back to the trusted judgment, with one binder for each entry *)

Fixpoint levels (k : nat) := match k with O => [] | S k => k :: levels k end.

Lemma holds_typed X l (t : named) G w n :
  holds X (levels (length l)) (entries l) t G w n -> typed X Transitions (entries l) (t (length l)) G w n.
Proof.
  intros H. assert (level : forall k x, (x < k)%nat -> nth_error (levels k) x = Some (k - S x)%nat).
  { induction k; intros [|x] ?; simpl; try lia; [f_equal|apply IHk]; lia. }
  assert (D : forall k, fits_in k (levels k)).
  { induction k as [|k [? F]]; split; constructor; auto; [|eapply Forall_impl; [|exact F]; simpl; lia].
    intros I. eapply Forall_forall in F; eauto. lia. }
  eapply same_env; [apply H, D|]. intros x. unfold placed.
  destruct (Nat.lt_ge_cases x (length l)) as [inside|outside].
  - rewrite (proj1 (place_of_level _ x _ (proj1 (D _)) _ _ (level _ _ inside))); [easy|lia].
  - unfold entries at 2. rewrite nth_overflow by easy.
    destruct place_of eqn:P; [|easy]. apply place_of_found in P as (? & _ & ?). lia.
Qed.

Lemma holds_costs X t w n : holds X [] (entries []) t star w n -> 1 <= X -> costs X (closed t) w n.
Proof.
  intros H%(holds_typed X []) HX. apply exact_transitions; [lia|].
  eapply same_env; [exact H|now intros []].
Qed.

(** * Induction on ranks, in lexicographic order *)

Fixpoint before (a b : list nat) : Prop :=
  match a, b with
  | x :: a, y :: b => (x < y)%nat \/ x = y /\ before a b
  | _, _ => False
  end.
Definition below a b := length a = length b /\ before a b.

Lemma rank_induction (P : list nat -> Prop) :
  (forall r, (forall lower, below lower r -> P lower) -> P r) -> forall r, P r.
Proof.
  apply well_founded_ind. intros r. remember (length r) as k eqn:E. revert r E.
  induction k as [|k IH]; intros [|y b]; try discriminate; [constructor; now intros [] []|].
  intros [= E]. revert b E. induction y as [y IHy] using lt_wf_ind. intros b E.
  induction (IH b E) as [b _ IHb]. constructor. intros [|x a] [L B]; [destruct B|]. injection L as L.
  destruct B as [?|[-> ?]]; [apply IHy|apply IHb; [split|]]; congruence.
Qed.
