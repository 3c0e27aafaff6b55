(** Tactics that unfold families as far as their clauses are sure, and compare the results.
    Like all tactics they are not trusted: Coq checks the proofs that they make. *)
From Treeweigh Require Export Named Polynomials.

(** A certificate redefines this: it solves [F a b = ?body] by the equation of a clause. *)
Ltac unfold_family := fail.

(** * Numbers *)

Lemma congruent {A B} (f g : A -> B) a b : f = g -> a = b -> f a = g b.
Proof. congruence. Qed.
Lemma both_sides {A} (R : A -> A -> Prop) a b a' b' : a = a' -> b = b' -> R a' b' -> R a b.
Proof. congruence. Qed.

Lemma power_succ b e : b ^ Z.of_nat (S e) = b * b ^ Z.of_nat e.
Proof. rewrite Nat2Z.inj_succ, Z.pow_succ_r; lia. Qed.
Lemma power_add b d e : b ^ Z.of_nat (d + e) = b ^ Z.of_nat d * b ^ Z.of_nat e.
Proof. rewrite Nat2Z.inj_add, Z.pow_add_r; lia. Qed.
Lemma power_mul b d e : b ^ Z.of_nat (S d * e) = b ^ Z.of_nat (e + d * e).
Proof. reflexivity. Qed.
Lemma of_power b c e : Z.of_nat b = c -> Z.of_nat (b ^ e) = c ^ Z.of_nat e.
Proof. intros <-. apply Nat2Z.inj_pow. Qed.
Lemma of_succ n : Z.of_nat (S n) = 1 + Z.of_nat n.
Proof. lia. Qed.
Lemma of_minus a b c d : Z.of_nat a = c -> Z.of_nat b = d -> d <= c -> Z.of_nat (a - b) = c - d.
Proof. lia. Qed.
Lemma slack low v : low <= v -> exists s, v = low + Z.of_nat s.
Proof. exists (Z.to_nat (v - low)). lia. Qed.

(** All that is known of a power: bⁿ ≥ 1 + (b-1)n. *)
Lemma power_grows b n : (1 <=? b) = true -> 1 + (b - 1) * Z.of_nat n <= b ^ Z.of_nat n.
Proof. intros ?%Z.leb_le. induction n; [change (b ^ Z.of_nat 0) with 1; lia|rewrite power_succ, of_succ; nia]. Qed.
Ltac replace_powers :=
  repeat match goal with |- context [?b ^ Z.of_nat ?n] =>
    destruct (slack _ _ (power_grows b n eq_refl)) as [? ->]
  end.

(** Solves [e = ?out], with [Z.of_nat] and powers pushed down to the unknowns. [other] takes the
    norms and the counts of ⋆. *)
Ltac expand other :=
  let via equation := eapply eq_trans; [equation|expand other] in
  lazymatch goal with
  | |- Z.of_nat ?n = _ =>
    lazymatch n with
    | O => exact (eq_refl 0)
    | S _ => via ltac:(apply of_succ)
    | (_ + _)%nat => via ltac:(apply Nat2Z.inj_add)
    | (_ * _)%nat => via ltac:(apply Nat2Z.inj_mul)
    | (_ - _)%nat => eapply of_minus; [expand other..|replace_powers; compare_lines]
    | (?b ^ _)%nat =>
      let c := eval compute in (Z.of_nat b) in via ltac:(apply (of_power b c); reflexivity)
    | _ => reflexivity
    end
  | |- _ ^ Z.of_nat ?e = _ =>
    lazymatch e with
    | O => exact (eq_refl 1)
    | (O * _)%nat => exact (eq_refl 1)
    | S _ => via ltac:(apply power_succ)
    | (_ + _)%nat => via ltac:(apply power_add)
    | (S _ * _)%nat => via ltac:(apply power_mul)
    | _ => reflexivity
    end
  | |- norm _ _ = _ => other
  | |- stars _ = _ => other
  | |- ?f _ _ = _ => eapply (f_equal2 f); expand other
  | |- _ => reflexivity
  end.

Ltac natural_at_most :=
  apply Nat2Z.inj_le; eapply both_sides; [expand reflexivity..|]; replace_powers; compare_lines.

Ltac same_natural :=
  first [reflexivity|apply Nat2Z.inj; eapply both_sides; [expand reflexivity..|ring]].

Lemma succ_add_left a b p : a = S p -> (a + b = S (p + b))%nat.  Proof. lia. Qed.
Lemma succ_add_right a b p : b = S p -> (a + b = S (a + p))%nat.  Proof. lia. Qed.
Lemma succ_mul a b p q : a = S p -> b = S q -> (a * b = S (p + q + p * q))%nat.  Proof. nia. Qed.
Lemma succ_minus a : (1 <= a -> a = S (a - 1))%nat.  Proof. lia. Qed.
Lemma succ_less a b : (S b <= a -> a - b = S (a - S b))%nat.  Proof. lia. Qed.
Lemma succ_of a p q : a = S p -> p = q -> a = S q.  Proof. lia. Qed.

(** Solves [a = S ?p], if [a] is never 0. *)
Ltac predecessor :=
  lazymatch goal with
  | |- S _ = _ => reflexivity
  | |- (_ + _)%nat = _ => first [eapply succ_add_left; predecessor|eapply succ_add_right; predecessor]
  | |- (_ * _)%nat = _ => eapply succ_mul; predecessor
  | |- (_ - _)%nat = _ => apply succ_less; natural_at_most
  | |- (_ ^ _)%nat = _ => apply succ_minus; natural_at_most
  end.

Ltac is_zero := lazymatch goal with |- S _ = _ => fail | |- ?a = _ => assert_fails is_var a; same_natural end.

(** Solves [a = pattern], where the pattern is a number or [S (S ?n)]. *)
Ltac matches :=
  lazymatch goal with
  | |- _ = O => is_zero
  | |- _ = S _ => eapply succ_of; [predecessor|matches]
  | |- _ => reflexivity
  end.

(** Proves the equation of a clause. *)
Ltac by_cases depth :=
  first [reflexivity
        |lazymatch depth with S ?depth => match goal with n : nat |- _ => destruct n; by_cases depth end end].
Ltac clause := intros; subst; by_cases 4%nat.

(** * Trees, brackets and shapes *)

Lemma nest_succ k p G : k = S p -> nest k G = Tree [nest p G].  Proof. now intros ->. Qed.
Lemma nest_zero k G H : k = O -> G = H -> nest k G = H.  Proof. now intros ->. Qed.
Lemma nest_nest k j G : nest k (nest j G) = nest (k + j) G.
Proof. induction k; simpl; congruence. Qed.
Lemma nest_bracket k G T : T = [] -> nest k (Tree (G :: T)) = Tree [nest k G].
Proof. intros ->. induction k; simpl; congruence. Qed.
Lemma nest_tree k G : is_tree G -> is_tree (nest k G).  Proof. now destruct k. Qed.
Lemma nest_filled k G : is_filled G -> is_filled (nest k G).  Proof. now destruct k. Qed.
Lemma filled_tree G : is_filled G -> is_tree G.  Proof. destruct G; [now intros []|easy]. Qed.
Lemma only_items G T : T = [] -> is_tree G -> Tree (items G ++ T) = G.
Proof. intros -> ?. now rewrite app_nil_r. Qed.
Lemma wrap_filled T : T <> [] -> wrap T = [Tree T].  Proof. now destruct T. Qed.
Lemma wraps_filled k T : T <> [] -> wraps k T = items (nest k (Tree T)).  Proof. now destruct T. Qed.
Lemma unwrap_one G T U : T = [] -> items G = U -> is_tree G -> unwrap (G :: T) = U.
Proof. now intros -> <- ->. Qed.
Lemma append_filled (T U : tree) : T <> [] \/ U <> [] -> T ++ U <> [].
Proof. intros H []%app_eq_nil. tauto. Qed.
Lemma as_equal {A} (P : A -> Prop) a b : a = b -> P b -> P a.  Proof. congruence. Qed.
Lemma inside {A B} (f : A -> B) a b out : a = b -> f b = out -> f a = out.  Proof. congruence. Qed.

Ltac identical := lazymatch goal with |- ?a = ?b => constr_eq a b; reflexivity end.

(** Solves [t = ?out], where [out] is a variable, an abstraction, an application, or stuck. *)
Ltac head_term := cbv beta; first [eapply eq_trans; [unfold_family|head_term]|reflexivity].

(** [head_type] does the same for types, and leaves outside as many brackets as are sure.
    [front] gives a tree as [[]], as [G :: rest], or as [items stuck ++ rest]. *)
Ltac head_type :=
  lazymatch goal with
  | |- Tree _ = _ =>
    eapply (inside Tree); [front|];
    lazymatch goal with
    | |- Tree (items _ ++ _) = _ => first [apply only_items; [no_item|shape]|reflexivity]
    | |- _ => reflexivity
    end
  | |- nest ?k _ = _ =>
    first [eapply nest_succ; predecessor
          |eapply nest_zero; [is_zero|head_type]
          |eapply (inside (nest k)); [head_type|];
           lazymatch goal with
           | |- nest _ (nest _ _) = _ => apply nest_nest
           | |- nest _ (Tree (_ :: _)) = _ => first [apply nest_bracket; no_item|reflexivity]
           | |- _ => reflexivity
           end]
  | |- _ => first [eapply eq_trans; [unfold_family|head_type]|reflexivity]
  end
with front :=
  lazymatch goal with
  | |- _ ++ ?U = _ =>
    eapply (inside (fun T => T ++ U)); [front|cbv beta];
    lazymatch goal with
    | |- [] ++ _ = ?out => change (U = out); front
    | |- (?G :: ?T) ++ _ = _ => exact (eq_refl (G :: T ++ U))
    | |- _ => symmetry; apply app_assoc
    end
  | |- items _ = _ =>
    eapply (inside items); [head_type|];
    lazymatch goal with
    | |- items (Tree ?T) = _ => exact (eq_refl T)
    | |- _ => symmetry; apply app_nil_r
    end
  | |- unwrap (wrap ?T) = _ => eapply eq_trans; [apply unwrap_wrap|front]
  | |- ?f _ = _ =>
    lazymatch f with
    | cons _ => reflexivity
    | @nil => reflexivity
    | _ =>
      eapply (inside f); [front|];
      lazymatch goal with
      | |- _ [] = _ => exact (eq_refl (@nil generic))
      | |- wrap _ = _ => apply wrap_filled; some_item
      | |- wraps _ _ = _ => eapply eq_trans; [apply wraps_filled; some_item|front]
      | |- unwrap _ = _ => apply unwrap_one; [no_item|front|shape]
      end
    end
  end
with no_item := eapply eq_trans; [front|identical]
with some_item :=
  eapply (as_equal (fun T : tree => T <> [])); [front|];
  lazymatch goal with
  | |- _ :: _ <> _ => discriminate
  | |- items ?G ++ _ <> _ => apply append_filled; first [left; change (is_filled G); known_shape|right; some_item]
  end
with shape :=
  lazymatch goal with
  | |- is_filled _ => unfold is_filled; some_item
  | |- is_tree (Tree _) => reflexivity
  | |- ?P _ => eapply (as_equal P); [head_type|known_shape]
  end
with known_shape :=
  lazymatch goal with
  | |- is_linear star => reflexivity
  | |- is_linear (_ ⟶ _) => reflexivity
  | |- is_linear (Linear _) => reflexivity
  | |- is_tree (Tree _) => reflexivity
  | |- is_tree (nest _ _) => apply nest_tree; shape
  | |- is_filled (nest _ _) => apply nest_filled; shape
  | |- ?P _ =>
    match goal with
    | H : P _ |- _ => refine (as_equal P _ _ _ H); same_call
    | H : is_filled _ |- is_tree _ => apply filled_tree; refine (as_equal _ _ _ _ H); same_call
    end
  end

(** * Equality *)

with same_call :=
  first [identical|
  lazymatch goal with |- ?f ?a = ?g ?b => apply (congruent f g a b); [same_call|same] end]
with same :=
  first [identical|
  lazymatch goal with
  | |- @eq nat _ _ => same_natural
  | |- @eq generic _ _ =>
    first [same_family|eapply both_sides; [head_type..|same_call]]
  | |- @eq tree _ _ =>
    eapply both_sides; [front..|];
    lazymatch goal with
    | |- items _ ++ _ = items _ ++ _ => apply (f_equal2 (fun G T => items G ++ T)); [same_call|same]
    | |- _ => same_call
    end
  | |- @eq linear _ _ => same_call
  | |- ?t = _ =>
    lazymatch type of t with
    | named => first [same_call|eapply both_sides; [head_term..|same_call]]
    | _ => reflexivity
    end
  end]
with same_family :=
  lazymatch goal with |- Tree _ = _ => fail | |- _ ⟶ _ = _ => fail | |- _ => same_call end.

Lemma alike_equal t u : t = u -> alike t u.  Proof. now intros ->. Qed.
Lemma alike_ap t u t' u' : alike t t' -> alike u u' -> alike (t · u) (t' · u').
Proof. intros H K depth. unfold ap. now rewrite H, K. Qed.
Lemma alike_lam f g : (forall v, alike (f (var v)) (g (var v))) -> alike (lam f) (lam g).
Proof. intros H depth. unfold lam. now rewrite H. Qed.

Ltac same_term :=
  cbv beta;
  lazymatch goal with
  | |- alike (_ · _) (_ · _) => apply alike_ap; same_term
  | |- alike (lam _) (lam _) => apply alike_lam; intro; same_term
  | |- _ =>
    first [apply alike_equal; same_call
          |eapply both_sides; [unfold_family|reflexivity|same_term]
          |eapply both_sides; [reflexivity|unfold_family|same_term]]
  end.
