(** What follows from the definitions alone, with no run. *)
From Treeweigh Require Export Types.

Scheme typed_minimal := Minimality for typed Sort Prop
  with premises_minimal := Minimality for premises Sort Prop.
Combined Scheme derivation_induction from typed_minimal, premises_minimal.

Lemma type_induction (P : linear -> Prop) (Q : generic -> Prop) :
  P Star -> (forall T A, Forall Q T -> P A -> P (Arrow T A)) ->
  (forall A, P A -> Q (Linear A)) -> (forall T, Forall Q T -> Q (Tree T)) ->
  (forall A, P A) /\ (forall G, Q G).
Proof.
  intros on_star on_arrow on_linear on_tree.
  pose (all f := fix all T : Forall Q T :=
          match T with [] => Forall_nil Q | G :: T => Forall_cons G (f G) (all T) end).
  assert (H : forall A, P A).
  { exact (fix p A := match A with Star => on_star | Arrow T A => on_arrow T A (all q T) (p A) end
           with q G : Q G :=
             match G with Linear A => on_linear A (p A) | Tree T => on_tree T (all q T) end
           for p). }
  exact (conj H (fix q G := match G with Linear A => on_linear A (H A)
                                       | Tree T => on_tree T (all q T) end)).
Qed.

Lemma maximum_nonneg l : 0 <= maximum l.
Proof. induction l; simpl; lia. Qed.
Lemma maximum_app a b : maximum (a ++ b) = Z.max (maximum a) (maximum b).
Proof. pose proof (maximum_nonneg b). induction a; simpl; lia. Qed.
Lemma sum_app a b : sum (a ++ b) = sum a + sum b.
Proof. induction a; simpl; lia. Qed.

Lemma norm_star X : norm X Star = 0.
Proof. reflexivity. Qed.
Lemma norm_arrow X T A : norm X (Arrow T A) = Z.max (norm X (Tree T)) (norm X A + 1).
Proof. reflexivity. Qed.
Lemma norm_nil X : norm X (Tree []) = 0.
Proof. reflexivity. Qed.
Lemma norm_cons X G T : norm X (Tree (G :: T)) = Z.max (X + norm X G) (norm X (Tree T)).
Proof. reflexivity. Qed.
Lemma norm_app X T U : norm X (Tree (T ++ U)) = Z.max (norm X (Tree T)) (norm X (Tree U)).
Proof. cbn [norm]. now rewrite map_app, maximum_app. Qed.
Lemma norm_nonneg X G : 0 <= norm X G.
Proof.
  destruct G as [[|T A]|T]; [easy| |apply maximum_nonneg].
  apply Z.max_le_iff; left; apply maximum_nonneg.
Qed.

Lemma stars_star : stars Star = 1.
Proof. reflexivity. Qed.
Lemma stars_arrow T A : stars (Arrow T A) = stars (Tree T) + stars A.
Proof. reflexivity. Qed.
Lemma stars_nil : stars (Tree []) = 0.
Proof. reflexivity. Qed.
Lemma stars_cons G T : stars (Tree (G :: T)) = stars G + stars (Tree T).
Proof. reflexivity. Qed.
Lemma stars_app T U : stars (Tree (T ++ U)) = stars (Tree T) + stars (Tree U).
Proof. cbn [stars]. now rewrite map_app, sum_app. Qed.
Lemma stars_nonneg G : 0 <= stars G.
Proof.
  assert (trees : forall T, Forall (fun G => 0 <= stars G) T -> 0 <= stars (Tree T)).
  { induction 1; [easy|rewrite stars_cons; lia]. }
  revert G. apply (type_induction (fun A => 0 <= stars A) (fun G => 0 <= stars G)); try easy.
  intros T A H%trees ?. rewrite stars_arrow. lia.
Qed.

(** From here on, proofs use the equations above. *)
Arguments norm : simpl never.
Arguments stars : simpl never.
Global Hint Rewrite norm_star norm_arrow norm_nil norm_cons norm_app
                    stars_star stars_arrow stars_nil stars_cons stars_app : measures.

(** No empty tree is nested in a full type. Its linear leaves are not looked into. *)
Inductive full : generic -> Prop :=
| full_linear A : full (Linear A)
| full_tree T : T <> [] -> Forall full T -> full (Tree T).

Lemma premises_filled X c Γ t T w n : premises X c Γ t T w n -> T <> [].
Proof. induction 1; [easy|]. now intros []%app_eq_nil. Qed.

Lemma environments_full X c :
  (forall Γ t G w n, typed X c Γ t G w n -> forall x, Forall full (Γ x)) /\
  (forall Γ t T w n, premises X c Γ t T w n -> forall x, Forall full (Γ x)).
Proof.
  apply derivation_induction; intros; try (now constructor); try (apply Forall_app; split); auto.
  - unfold single. destruct Nat.eqb; repeat constructor.
  - apply H0.
  - specialize (H0 x). unfold bracket. destruct (Γ x); constructor; [now constructor|easy].
  - now rewrite <- H1.
Qed.

(** A judgment weighs at least what its type does. *)
Lemma norm_le_weight X c : 0 <= X ->
  (forall Γ t G w n, typed X c Γ t G w n -> norm X G <= w) /\
  (forall Γ t T w n, premises X c Γ t T w n -> norm X (Tree T) <= X + w /\ 0 <= w).
Proof.
  intros HX. apply derivation_induction; intros; autorewrite with measures in *; try lia.
  pose proof (norm_nonneg X G). lia.
Qed.

Lemma weight_nonneg X c Γ t G w n : 0 <= X -> typed X c Γ t G w n -> 0 <= w.
Proof. intros HX H%(proj1 (norm_le_weight X c HX)). pose proof (norm_nonneg X G). lia. Qed.

(** A tree comes from T-None or from T-Many. *)
Lemma tree_inversion X c Γ t T w n : typed X c Γ t (Tree T) w n ->
  (T = [] /\ w = 0 /\ n = 0 /\ forall x, Γ x = []) \/
  (exists Δ v, premises X c Δ t T v n /\ w = X + v /\ forall x, Γ x = wrap (Δ x)).
Proof.
  remember (Tree T) as G eqn:E. induction 1 as [| | | | | |Γ Δ t G w n _ IH same]; try easy.
  - injection E as ->. right. eauto.
  - injection E as <-. now left.
  - destruct (IH E) as [(? & ? & ? & ?)|(Δ' & v & ? & ? & ?)]; [left|right; exists Δ', v];
      repeat split; auto; intros x; now rewrite <- same.
Qed.

Lemma typed_as X c Γ Δ t u G H w v n m : typed X c Γ t G w n ->
  (forall x, Γ x = Δ x) -> t = u -> G = H -> w = v -> n = m -> typed X c Δ u H v m.
Proof. intros; subst; eauto using same_env. Qed.
