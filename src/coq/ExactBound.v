(** The exact bound: a derivation of ⊢ t : ⋆ gives the space and the length of the run on t.

    The proof is a logical relation on states, and needs neither the TIAM nor substitution. A cost
    is a greatest space and a number of states, and costs combine by (max, +).
    - A state [realises] ⋆ if the run from it stops.
    - It [realises] T → A if, whenever its flip [answers] T, it realises A under one more bullet.
    - It [answers] a tree if it realises each leaf under any logged position whose size is the
      depth of that leaf in pointers. *)
From Treeweigh Require Export Facts.

Section ExactBound.
Variables (X : Z) (c : count) (root : term).
Hypothesis X_nonneg : 0 <= X.

(** * Sizes *)

Lemma log_size_nonneg L : 0 <= log_size X L.
Proof.
  assert (H : forall l, 0 <= logged_size X l).
  { fix IH 1. intros [p L']. simpl. induction L' as [|l L' IHL]; simpl; [|specialize (IH l)]; lia. }
  unfold log_size. induction L as [|l L]; simpl; [|specialize (H l)]; lia.
Qed.
Lemma logged_size_nonneg l : 0 <= logged_size X l.
Proof. pose proof (log_size_nonneg [l]). unfold log_size in *; simpl in *; lia. Qed.
Lemma log_size_cons l L : log_size X (l :: L) = logged_size X l + log_size X L.
Proof. reflexivity. Qed.
Lemma space_nonneg s : 0 <= space X s.
Proof.
  apply Z.add_nonneg_nonneg; [apply log_size_nonneg|].
  induction (tape s) as [|[|l] T]; cbn [map sum fold_right entry_size]; fold sum;
    [..|pose proof (logged_size_nonneg l)]; lia.
Qed.
Lemma space_no_tape d p L : space X (State d p L []) = log_size X L.
Proof. unfold space; simpl; lia. Qed.

(** * Links: a transition and its reverse, under any longer tape *)

Definition under s S := State (way s) (place s) (log s) (tape s ++ S).
Definition flip s := State (match way s with Down => Up | Up => Down end) (place s) (log s) (tape s).
Definition link s s' := forall S,
  step root (under s S) = Some (under s' S) /\
  step root (under (flip s') S) = Some (under (flip s) S).

Lemma link_flip s s' : link s s' -> link (flip s') (flip s).
Proof. intros H S. destruct (H S). destruct s as [[]], s' as [[]]; auto. Qed.
Lemma link_under s s' S : link s s' -> link (under s S) (under s' S).
Proof. intros H S'. unfold under, flip; cbn [way place log tape]. rewrite <- !app_assoc. apply H. Qed.
Lemma link_step s s' : link s s' -> step root s = Some s'.
Proof. intros H. destruct (H []) as [E _], s, s'. unfold under in E. now rewrite !app_nil_r in E. Qed.
Lemma space_under s e : space X (under s [e]) = space X s + entry_size X e.
Proof. unfold space; simpl. rewrite map_app, sum_app; simpl; lia. Qed.

(** * Costs *)

Definition at_cost := Z -> Z -> Prop.
Definition both (P Q : at_cost) : at_cost := fun w n =>
  exists w1 n1 w2 n2, P w1 n1 /\ Q w2 n2 /\ w = Z.max w1 w2 /\ n = n1 + n2.
Definition each (P : generic -> at_cost) := fix each (T : tree) : at_cost :=
  match T with [] => fun w n => w = 0 /\ n = 0 | G :: T => both (P G) (each T) end.

(** Adds the visits to [s] itself: one for each ⋆ of [A], with at most ‖A‖ more on the tape. *)
Definition visited (P : state -> at_cost) (A : linear) s : at_cost := fun w n =>
  exists w' n', P s w' n' /\ w = Z.max w' (space X s + norm X A) /\ n = n' + stars A.

Lemma same_cost (P : at_cost) w n w' n' : P w n -> w = w' -> n = n' -> P w' n'.
Proof. congruence. Qed.
Lemma both_intro (P Q : at_cost) w1 n1 w2 n2 w n :
  P w1 n1 -> Q w2 n2 -> w = Z.max w1 w2 -> n = n1 + n2 -> both P Q w n.
Proof. unfold both; eauto 8. Qed.
Ltac split_both H first second := destruct H as (? & ? & ? & ? & first & second & -> & ->).

Lemma each_nonneg P T : forall w n, each P T w n -> 0 <= w.
Proof. induction T; intros w n H; [destruct H|split_both H H1 H2; apply IHT in H2]; lia. Qed.
Lemma each_app P T U : forall w n, each P (T ++ U) w n <-> both (each P T) (each P U) w n.
Proof.
  induction T as [|G T IH]; intros w n; split; intros H.
  - pose proof (each_nonneg _ _ _ _ H). eapply both_intro; [now split|exact H|lia..].
  - split_both H H1 H2. destruct H1, (conj (each_nonneg _ _ _ _ H2) I).
    eapply same_cost; [exact H2|lia..].
  - split_both H H1 H2. apply IH in H2. split_both H2 H2 H3.
    eapply both_intro; [eapply both_intro; eauto|exact H3|lia..].
  - split_both H H1 H3. split_both H1 H1 H2.
    eapply both_intro; [exact H1|apply IH; eapply both_intro; eauto|lia..].
Qed.

(** * The logical relation. [o] is the size of the logged position that reaches a type. *)

Fixpoint realises (A : linear) (s : state) : at_cost := fun w n =>
  match A with
  | Star => exists r, run root s r /\ w = maximum (map (space X) r) /\
                      n = Z.of_nat (length r) + last_star c - 1
  | Arrow T A => Forall full T /\ forall k m,
      each (fun G => answers G X (flip s)) T k m -> realises A (under s [Bullet]) (Z.max w k) (n + m)
  end
with answers (G : generic) (o : Z) (s : state) : at_cost := fun w n =>
  match G with
  | Linear A => forall l, logged_size X l = o -> visited (realises A) A (under s [Entry l]) w n
  | Tree T => each (fun G => answers G (o + X) s) T w n
  end.
Notation visits A := (visited (realises A) A).
Notation answers_each T o s := (each (fun G => answers G o s) T).

Definition unless_empty (T : tree) (w : Z) := match T with [] => 0 | _ => w end.
Lemma unless_filled T w : T <> [] -> unless_empty T w = w.
Proof. now destruct T. Qed.

Definition goes_back G := forall o s s' w n, 0 <= o -> full G -> link s s' -> answers G o s' w n ->
  answers G o s (Z.max w (space X s + o + norm X G)) (n + stars G).

Lemma each_goes_back T : Forall goes_back T -> forall o s s' w n,
  0 <= o -> Forall full T -> link s s' -> answers_each T (o + X) s' w n ->
  answers_each T (o + X) s (Z.max w (unless_empty T (space X s + o + norm X (Tree T))))
               (n + stars (Tree T)).
Proof.
  induction 1 as [|G T HG _ IH]; intros o s s' w n Ho F L H.
  - rewrite stars_nil. simpl in *; lia.
  - inversion_clear F. split_both H H2 H3.
    eapply both_intro; [eapply HG; eauto; lia|eapply IH; eauto| |rewrite stars_cons; lia].
    pose proof (space_nonneg s). pose proof (norm_nonneg X G).
    rewrite norm_cons. destruct T; cbn [unless_empty]; rewrite ?norm_nil; lia.
Qed.

(** The key lemma: the relation goes backwards along a link, at a cost of ‖A‖ above the state. *)
Lemma back A : forall s s' w n, link s s' -> visits A s' w n -> realises A s w n.
Proof.
  enough (H : forall s s' w n, link s s' -> realises A s' w n ->
            realises A s (Z.max w (space X s' + norm X A)) (n + stars A)).
  { intros s s' w n L (w' & n' & R & -> & ->). eauto. }
  pattern A. revert A. apply type_induction with (Q := goes_back).
  - intros s s' w n L (r & R & -> & ->). exists (s' :: r). autorewrite with measures.
    split; [constructor; auto using link_step|]. cbn [map maximum fold_right length].
    fold maximum. lia.
  - intros T A IT IA s s' w n L [F R]. split; auto. intros k m K.
    apply (each_goes_back T IT 0 _ _ _ _ (Z.le_refl 0) F (link_flip _ _ L)), R,
          (IA _ _ _ _ (link_under _ _ _ L)) in K.
    eapply same_cost; [exact K| |rewrite stars_arrow; lia].
    pose proof (space_nonneg s'). pose proof (norm_nonneg X A).
    rewrite space_under, norm_arrow. change (space X (flip s')) with (space X s').
    clear - H H0. destruct T; cbn [unless_empty entry_size]; rewrite ?norm_nil; lia.
  - intros A IA o s s' w n _ _ L K l E. destruct (K l E) as (w' & n' & R & -> & ->).
    do 2 eexists. split; [eapply IA; eauto using link_under|]. rewrite !space_under; simpl; lia.
  - intros T IT o s s' w n Ho F L K. inversion_clear F.
    rewrite <- (unless_filled T (_ + _ + _)) by easy. eapply each_goes_back; eauto.
Qed.

Lemma back_visits A s s' w n w' n' : link s s' -> visits A s' w n ->
  w' = Z.max w (space X s + norm X A) -> n' = n + stars A -> visits A s w' n'.
Proof. intros. exists w, n. eauto using back. Qed.

(** * Environments: each binder above [p] answers its tree. [o] is the log passed on the way up. *)

Fixpoint bound (p : position) (Γ : env) (L : list logged) (o : Z) : at_cost :=
  match p with
  | [] => fun w n => (forall x, Γ x = []) /\ w = 0 /\ n = 0
  | Body :: q => both (answers_each (Γ O) (o + X) (State Up q L [])) (bound q (outside_binder Γ) L o)
  | Function :: q => bound q Γ L o
  | Argument :: q =>
    match L with l :: L => bound q Γ L (o + logged_size X l) | [] => fun _ _ => False end
  end.

Lemma bound_nonneg p : forall Γ L o w n, bound p Γ L o w n -> 0 <= w.
Proof.
  induction p as [|[] q IH]; simpl; intros Γ L o w n K; [lia| |eauto|destruct L; [easy|eauto]].
  split_both K K1 K2. apply IH in K2. lia.
Qed.
Lemma bound_same p : forall Γ Δ L o w n,
  (forall x, Γ x = Δ x) -> bound p Δ L o w n -> bound p Γ L o w n.
Proof.
  induction p as [|[] q IH]; simpl; intros Γ Δ L o w n E K; [| |eauto|destruct L; eauto].
  - intuition. now rewrite E.
  - split_both K K1 K2. rewrite E. eapply both_intro; eauto.
    eapply IH; [|exact K2]. intros ?; apply E.
Qed.
Lemma bound_empty p : forall L o w n, bound p empty L o w n -> w = 0 /\ n = 0.
Proof.
  induction p as [|[] q IH]; simpl; intros L o w n K; [tauto| |eauto|destruct L; [easy|eauto]].
  split_both K K1 K2. apply IH in K2. lia.
Qed.
Lemma bound_join p : forall Γ Δ L o w n,
  bound p (Γ ⊎ Δ) L o w n -> both (bound p Γ L o) (bound p Δ L o) w n.
Proof.
  induction p as [|[] q IH]; intros Γ Δ L o w n K; [| |now apply IH|destruct L; [easy|now apply IH]].
  - destruct K as (E & -> & ->). exists 0, 0, 0, 0.
    repeat split; intros x; now destruct (app_eq_nil _ _ (E x)).
  - split_both K K1 K2. apply each_app in K1. apply (IH (outside_binder Γ) (outside_binder Δ)) in K2.
    split_both K1 K1 K1'. split_both K2 K2 K2'.
    eapply both_intro; [eapply both_intro; eauto..| |]; lia.
Qed.
Lemma bound_bracket p : forall Γ L o w n, bound p (bracket Γ) L o w n -> bound p Γ L (o + X) w n.
Proof.
  induction p as [|[] q IH]; simpl; intros Γ L o w n K; auto.
  - destruct K as [E K]. split; auto. intros x. specialize (E x). unfold bracket in E.
    now destruct (Γ x).
  - split_both K K1 K2. eapply both_intro; [|apply IH; exact K2|reflexivity..].
    unfold bracket in K1. destruct (Γ O) as [|G T]; auto.
    destruct K1 as (? & ? & ? & ? & K1 & [-> ->] & -> & ->).
    pose proof (each_nonneg _ (G :: T) _ _ K1). eapply same_cost; [exact K1|lia..].
  - destruct L; auto. apply IH in K. now rewrite Z.add_shuffle0.
Qed.
Lemma bound_single A p : forall x t L o w n,
  subterm root p = Some t -> bound p (single x [Linear A]) L o w n ->
  exists q b Ln L', binder x p = Some (q, length Ln) /\ subterm root q = Some (Lam b) /\
    L = Ln ++ L' /\
    forall l, logged_size X l = o + X + log_size X Ln -> visits A (State Up q L' [Entry l]) w n.
Proof.
  induction p as [|d q IH]; intros x t L o w n P K.
  { destruct K as [E _]. specialize (E x). unfold single in E. now rewrite Nat.eqb_refl in E. }
  simpl in P. destruct (subterm root q) as [t'|] eqn:Q; [|easy]. destruct d.
  - split_both K K1 K2. destruct x.
    + destruct t'; try easy. exists q, t', [], L. repeat split; auto. intros l E.
      apply bound_empty in K2. destruct K1 as (k & m & ? & ? & K1 & [-> ->] & -> & ->).
      assert (V : visits A (State Up q L [Entry l]) k m) by (apply K1; cbn in E; lia).
      eapply same_cost; [exact V| |lia]. destruct V as (? & ? & _ & ? & _).
      pose proof (space_nonneg (State Up q L [Entry l])). pose proof (norm_nonneg X A). lia.
    + destruct K1 as [-> ->]. rewrite Z.max_r by (eapply bound_nonneg; eauto).
      exact (IH _ _ _ _ _ _ eq_refl K2).
  - exact (IH _ _ _ _ _ _ eq_refl K).
  - destruct L as [|l0 L]; [easy|].
    destruct (IH _ _ _ _ _ _ eq_refl K) as (q' & b & Ln & L' & E & ? & -> & V).
    exists q', b, (l0 :: Ln), L'. simpl. rewrite E. repeat split; auto.
    intros l El. apply V. rewrite log_size_cons in El. lia.
Qed.

(** * The fundamental lemma, by induction on the derivation *)

(** As the argument of an application, [u] makes the function's flip answer [G]. *)
Definition serves Γ u G w n := forall p t L o k m,
  0 <= o -> subterm root p = Some (App t u) -> full G -> bound p Γ L o k m ->
  answers G o (State Up (Function :: p) L []) (Z.max (log_size X L + o + w) k) (n + m + stars G).

Definition fits Γ t G w n :=
  match G with
  | Linear A => forall p L k m, subterm root p = Some t -> bound p Γ L 0 k m ->
      visits A (State Down p L []) (Z.max (log_size X L + w) k) (n + m)
  | Tree T => forall p f L o k m,
      0 <= o -> subterm root p = Some (App f t) -> Forall full T -> bound p Γ L o k m ->
      answers_each T (o + X) (State Up (Function :: p) L [])
                   (Z.max (unless_empty T (log_size X L + o + w)) k) (n + m + stars G)
  end.

Lemma fits_serves Γ u G w n : norm X G <= w -> fits Γ u G w n -> serves Γ u G w n.
Proof.
  intros W H p t L o k m Ho P F K. destruct F as [A|T N F].
  - intros l <-.
    eapply back_visits; [|apply (H (Argument :: p) (l :: L)); [simpl; now rewrite P|exact K]| |lia].
    + intros T; simpl; auto.
    + rewrite space_under, space_no_tape, log_size_cons. simpl; lia.
  - rewrite <- (unless_filled T (_ + _ + w)) by easy. eapply H; eauto.
Qed.

Lemma fundamental :
  (forall Γ t G w n, typed X c Γ t G w n -> fits Γ t G w n) /\
  (forall Γ u T w n, premises X c Γ u T w n -> forall p t L o k m,
     0 <= o -> subterm root p = Some (App t u) -> Forall full T -> bound p Γ L o k m ->
     answers_each T o (State Up (Function :: p) L [])
                  (Z.max (log_size X L + o + w) k) (n + m + stars (Tree T))).
Proof.
  destruct (norm_le_weight X c X_nonneg) as [weighs _]. apply derivation_induction.
  - (* T-Var *) intros x A p L k m P K.
    destruct (bound_single _ _ _ _ _ _ _ _ P K) as (q & b & Ln & L' & E & Q & -> & V).
    eapply back_visits; [|apply (V (Logged p Ln)); reflexivity|rewrite space_no_tape; lia|lia].
    intros T; simpl. rewrite P, Q, E, Nat.eqb_refl. destruct same_position; [|easy].
    rewrite leb_correct by (rewrite app_length; lia).
    rewrite skipn_app, firstn_app, skipn_all, firstn_all, Nat.sub_diag; simpl. now rewrite app_nil_r.
  - (* T-λ *) intros Γ t A w n H IH p L k m P K.
    exists (Z.max (log_size X L + w) k), (n + m). split; [split|rewrite space_no_tape; lia].
    + eapply (proj1 (environments_full X c)); eauto.
    + intros k' m' K'. apply back with (s' := State Down (Body :: p) L []).
      * intros T; simpl. now rewrite P.
      * eapply same_cost; [apply IH; [simpl; now rewrite P|eapply both_intro; eauto]|lia..].
  - (* T-λ⋆ *) intros t p L k m P [-> ->]%bound_empty. exists 0, (last_star c - 1).
    split; [|rewrite space_no_tape, norm_star, stars_star; lia].
    exists []. repeat split. constructor. repeat split; eauto.
  - (* T-@ *) intros Γ Δ t u T A w v n m _ IH Hu IHu p L k0 m0 P K%bound_join. split_both K K1 K2.
    edestruct (IH (Function :: p) L) as (w' & n' & [F R] & E1 & E2); [simpl; now rewrite P|exact K1|].
    specialize (R _ _ (IHu _ _ _ _ _ _ (Z.le_refl 0) P F K2)).
    do 2 eexists. split.
    { eapply back; [|do 2 eexists; eauto]. intros T'; simpl; now rewrite P. }
    rewrite space_under, !space_no_tape, norm_arrow, stars_arrow in *. split; [|lia].
    pose proof (weighs _ _ _ _ _ Hu). pose proof (norm_nonneg X A). pose proof (log_size_nonneg L).
    cbn [entry_size]. assert (argument : unless_empty T (log_size X L + 0 + v) = log_size X L + v \/
                                         unless_empty T (log_size X L + 0 + v) = 0 /\ v = 0).
    { destruct T; [right|left; simpl; ring].
      now apply tree_inversion in Hu as [(_ & -> & _)|(? & ? & ?%premises_filled & _)]. }
    clear - E1 H H0 H1 argument. lia.
  - (* T-many *) intros Γ u T w n H%premises_filled IH p t L o k m Ho P F K%bound_bracket.
    rewrite unless_filled by easy. eapply same_cost; [eapply IH; eauto|..]; lia.
  - (* T-none *) intros u p t L o k m _ _ _ [-> ->]%bound_empty. now split.
  - (* the same environment *) intros Γ Δ t [A|T] w n _ IH E; simpl in *; eauto using bound_same.
  - (* one premise *) intros Γ u G w n H%weighs IH p t L o k m Ho P F K. inversion_clear F.
    pose proof (bound_nonneg _ _ _ _ _ _ K). autorewrite with measures.
    eapply both_intro; [eapply fits_serves; eauto|now split|lia..].
  - (* more premises *) intros Γ Δ u T U w v n m _ IT _ IU p t L o k0 m0 Ho P []%Forall_app K%bound_join.
    split_both K K1 K2. apply each_app. rewrite stars_app. eapply both_intro; [eauto..| |]; lia.
Qed.

Lemma closed_run w n : typed X c empty root Star w n -> costs X root w (n - last_star c).
Proof.
  intros H. pose proof (weight_nonneg _ _ _ _ _ _ _ X_nonneg H).
  destruct (proj1 fundamental _ _ _ _ _ H [] [] 0 0) as (? & ? & (r & R & -> & ->) & E1 & E2);
    [easy..|].
  exists r. split; auto. rewrite space_no_tape, norm_star, stars_star in *.
  cbn [map maximum fold_right]. fold maximum.
  change (space X initial) with 0. change (log_size X []) with 0 in E1. lia.
Qed.
End ExactBound.

(** The run stops, takes exactly the weight, and has one state for each ⋆. *)
Theorem exact_bound X t w states :
  0 <= X -> typed X States empty t Star w states -> costs X t w (states - 1).
Proof. intros HX. exact (closed_run X States t HX w states). Qed.

Corollary exact_transitions X t w n : 0 <= X -> typed X Transitions empty t Star w n -> costs X t w n.
Proof. intros HX H. rewrite <- (Z.sub_0_r n). exact (closed_run X Transitions t HX w n H). Qed.
