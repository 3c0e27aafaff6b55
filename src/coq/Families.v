(** Tactics that prove one case of a lemma about a family: they follow its steps, and then work out
    its weight and its transitions. *)
From Treeweigh Require Export Unfolding.

(** * What a lemma says of a cost. [lia] does not look inside these, which keeps it quick. *)

Definition exactly (f v : Z) := v = f.
Definition at_least (f v : Z) := f <= v.
Definition at_most (f v : Z) := v <= f.
Definition timed (R : Z -> Z -> Prop) (f v : Z) := R f v.
Definition natural (v : Z) := 0 <= v.

(** Takes the statement of a lemma apart. No name of a user starts with [_]. *)
Ltac unpack :=
  repeat match goal with H : _ /\ _ |- _ => let K := fresh "_fact" in destruct H as [K H] end.
Ltac use fact := let H := fresh "_fact" in pose proof fact as H; hnf in H; unpack.

(** A lemma about a derivation gives its judgment the name [D]. *)
Tactic Notation "cite" constr(fact) "as" ident(D) :=
  let w := fresh "_weight" in let n := fresh "_count" in let H := fresh "_fact" in
  destruct fact as (w & n & D & H); unpack.

Ltac lower_rank :=
  split; [reflexivity|];
  solve [repeat first [left; unfold lt; natural_at_most|right; split; [same_natural|]]|cbn [before]; nia].

(** * Steps *)

Inductive script :=
| ByVar (A : generic) | ByLam (body : script) | ByLamStar | ByApp (function argument : script)
| ByMany (premises : list script) | ByNone
| Repeated (k : nat) (step : script)
| Spliced (step : script)
| By {P : Prop} (judgment : P).

Ltac entry := cbv [join bracket brackets merge outside_binder single empty entries moved index_of
                   option_map nth Nat.eqb].

Ltac pointer := apply (Z.le_trans _ 1); [exact Z.le_0_1|assumption].

Ltac find_places :=
  lazymatch goal with
  | |- Forall2 _ [] _ => apply Forall2_nil
  | |- Forall2 _ _ _ => apply Forall2_cons; [find_place|find_places]
  end
with find_place :=
  lazymatch goal with |- nth_error ?scope _ = Some ?v =>
    let p := place_in v scope in exact (eq_refl : nth_error scope p = Some v)
  end.

Ltac follow steps :=
  lazymatch steps with
  | ByVar ?A => eapply (holds_Var _ _ _ _ _ A); [head_term|find_place|shape]
  | ByLam ?body => eapply holds_Lam; [head_term|intro; follow body|entry; front|shape]
  | ByLamStar => eapply holds_Lam_star; head_term
  | ByApp ?f ?u => eapply holds_App; [head_term|follow f|follow u|head_type|same|shape]
  | ByNone => apply holds_None
  | ByMany [Spliced ?step] => follow step
  | ByMany [?step] => eapply holds_Many; follow step
  | ByMany (?step :: ?rest) =>
    eapply holds_merge; [follow (ByMany [step])|follow (ByMany rest)|shape|shape|pointer]
  | Repeated ?k ?step => eapply (holds_repeat _ _ k); follow step
  | By ?D =>
    eapply holds_cited;
    [eapply D|same_term|find_places|once (repeat constructor; cbn [In]; intuition discriminate)]
  end.

(** * Norms, and counts of ⋆ *)

Lemma norm_of_arrow X T A : is_linear A -> norm X (T ⟶ A) = Z.max (norm X (Tree T)) (norm X A + 1).
Proof. intros ->. reflexivity. Qed.
Lemma stars_of_arrow T A : is_linear A -> stars (T ⟶ A) = stars (Tree T) + stars A.
Proof. intros ->. reflexivity. Qed.
Lemma norm_of_items X G T : is_tree G -> norm X (Tree (items G ++ T)) = Z.max (norm X G) (norm X (Tree T)).
Proof. intros ->. apply norm_app. Qed.
Lemma stars_of_items G T : is_tree G -> stars (Tree (items G ++ T)) = stars G + stars (Tree T).
Proof. intros ->. apply stars_app. Qed.
Lemma norm_of_nest X k G : 0 <= X -> norm X (nest k G) = Z.of_nat k * X + norm X G.
Proof.
  intros. pose proof (norm_nonneg X G). induction k; [easy|].
  cbn [nest]. rewrite norm_cons, norm_nil, IHk. nia.
Qed.
Lemma stars_of_nest k G : stars (nest k G) = stars G.
Proof. induction k; [easy|]. cbn [nest]. rewrite stars_cons, stars_nil. lia. Qed.

Ltac measure_type :=
  let via equation := eapply eq_trans; [equation|expand measure_type] in
  lazymatch goal with
  | |- _ (nest _ _) = _ => idtac
  | |- ?f _ = _ => eapply (inside f); [head_type|]
  end;
  lazymatch goal with
  | |- norm _ star = _ => exact (eq_refl 0)
  | |- stars star = _ => exact (eq_refl 1)
  | |- _ (Tree []) = _ => exact (eq_refl 0)
  | |- norm _ (_ ⟶ _) = _ => via ltac:(apply norm_of_arrow; shape)
  | |- stars (_ ⟶ _) = _ => via ltac:(apply stars_of_arrow; shape)
  | |- norm _ (Tree (_ :: _)) = _ => via ltac:(apply norm_cons)
  | |- stars (Tree (_ :: _)) = _ => via ltac:(apply stars_cons)
  | |- norm _ (Tree _) = _ => via ltac:(apply norm_of_items; shape)
  | |- stars (Tree _) = _ => via ltac:(apply stars_of_items; shape)
  | |- norm _ (nest _ _) = _ => via ltac:(apply norm_of_nest; pointer)
  | |- stars (nest _ _) = _ => via ltac:(apply stars_of_nest)
  | |- _ => cbn [Nat.add]; reflexivity
  end.

(** * Arithmetic *)

Lemma given (R : Z -> Z -> Prop) a b a' b' (Q : Prop) : a = a' -> b = b' -> (R a' b' -> Q) -> R a b -> Q.
Proof. intros -> ->. easy. Qed.

(** Expands the goal, and each fact about the same cost, which it makes a premise of the goal. *)
Ltac expand_all is_relevant other :=
  lazymatch goal with |- ?R _ _ => eapply (both_sides R); [expand other..|] end;
  repeat match goal with H : ?R _ _ |- _ =>
    is_relevant R; revert H; refine (given R _ _ _ _ _ _ _ _); [expand other..|]
  end.
Ltac on_space R := lazymatch R with exactly => idtac | at_least => idtac | at_most => idtac end.
Ltac on_time R := lazymatch R with timed _ => idtac end.

Definition stands_for (f : generic -> Z) G v := f G = v.

(** Makes an unknown of the measure of each stuck type, however its arguments are spelt. *)
Ltac name_measures f nonneg :=
  repeat lazymatch goal with |- context [f ?G] =>
    first [match goal with E : stands_for _ ?H ?v |- _ =>
             let same := fresh in assert (same : G = H) by same_call;
             rewrite (inside f _ _ _ same E); clear same
           end
          |generalize (nonneg G : natural (f G)), (eq_refl : stands_for f G (f G));
           generalize (f G); intros ? ? ?]
  end;
  repeat lazymatch goal with E : stands_for _ _ _ |- _ => clear E end.

(** Solves [e <= ?out], with each upper bound in place of what it bounds. *)
Ltac relax :=
  lazymatch goal with
  | |- _ + _ <= _ => eapply Z.add_le_mono; relax
  | |- Z.max _ _ <= _ => eapply Z.max_le_compat; relax
  | H : at_most _ ?v |- ?v <= _ => exact H
  | |- _ => apply Z.le_refl
  end.

(** Where no one line is above another for every X, each small X may have its own. *)
Ltac for_each_size Y tries :=
  first [compare_lines
        |lazymatch tries with S ?tries =>
           destruct Y as [|Y]; [change (Z.of_nat 0) with 0; compare_lines
                               |rewrite (of_succ Y); for_each_size Y tries]
         end].

Ltac space_cost :=
  lazymatch goal with HX : 1 <= ?X |- _ =>
    expand_all on_space measure_type; name_measures (norm X) (norm_nonneg X); intros;
    repeat match goal with H : exactly _ ?v |- _ => is_var v; red in H; subst v end;
    first [apply Z.le_antisymm|red];
    (lazymatch goal with H : at_most _ _ |- _ => eapply Z.le_trans; [relax|] | _ => idtac end);
    repeat match goal with
    | H : at_least _ ?v |- context [?v] => is_var v; destruct (slack _ _ H) as [? ->]
    | H : natural ?v |- context [?v] =>
      is_var v; lazymatch goal with _ : at_least _ v |- _ => fail | _ => destruct (slack _ _ H) as [? ->] end
    end;
    replace_powers;
    let Y := fresh in let E := fresh in
    destruct (slack _ _ HX) as [Y E]; rewrite ?E; clear; for_each_size Y 8%nat
  end.

(** A count may be irregular at its first values: [Z.b2z (n =? 2)] is 1 there, and else 0. *)
Ltac split_exceptions :=
  repeat (cbn [Nat.eqb Nat.add Nat.mul Z.b2z];
          match goal with |- context [Z.b2z (Nat.eqb ?e _)] =>
            match e with context [?n] => is_var n; destruct n end
          end);
  cbn [Nat.eqb Nat.add Nat.mul Z.b2z].

Ltac time_cost :=
  expand_all on_time measure_type; name_measures stars stars_nonneg;
  lazymatch goal with
  | |- context [Z.b2z _] => split_exceptions; intros; expand_all on_time reflexivity
  | |- _ => idtac
  end;
  replace_powers; unfold timed, exactly, at_least, at_most; intros; unfold natural in *; subst;
  first [ring|lia|nia].

Ltac statement :=
  repeat lazymatch goal with |- _ /\ _ => split end;
  lazymatch goal with
  | |- True => exact I
  | |- timed _ _ _ => time_cost
  | |- _ _ _ => space_cost
  | |- _ => shape
  end.

(** * Cases *)

(** A case of a lemma about a type. *)
Ltac by_unfolding := red; statement.

(** A case of a lemma about a derivation. *)
Ltac by_steps steps :=
  do 2 eexists; split;
  [intros; eapply holds_as; [follow steps|same|cbn [seq length]; repeat (apply Forall_cons; [entry; same|]); apply Forall_nil]
  |statement].

Lemma with_costs (P : Z -> Z -> Prop) w n w' n' : P w n -> w = w' -> n = n' -> P w' n'.
Proof. congruence. Qed.

Ltac trusted_form D :=
  lazymatch goal with
  | |- costs _ _ _ _ => apply holds_costs; [apply D|assumption]
  | |- typed ?X _ (entries ?l) (?t _) _ _ _ => apply (holds_typed X l t); apply D
  end.

(** The theorem, from its lemma. *)
Ltac conclude fact :=
  let D := fresh "_judgment" in cite fact as D; unfold timed, exactly, at_least, at_most in *;
  lazymatch goal with
  | |- exists _, _ => do 2 eexists; split; [trusted_form D|tauto]
  | |- ?P _ _ =>
    eapply (with_costs P); [trusted_form D|assumption|first [assumption|now apply Z.div_unique_exact]]
  end.
