(** Compares maxima of polynomials in natural numbers, by computation: one polynomial is below
    another if no coefficient of their difference is negative. *)
From Treeweigh Require Export Machine.
Require Import Bool.

Inductive formula :=
| Number (c : Z) | Unknown (i : nat)
| Plus (a b : formula) | Minus (a b : formula) | Times (a b : formula) | Max (a b : formula).

Notation monomial := (list nat).
Notation polynomial := (list (monomial * Z)).

Fixpoint times_unknown i (m : monomial) :=
  match m with j :: rest => if Nat.ltb j i then j :: times_unknown i rest else i :: m | [] => [i] end.
Fixpoint add_term m c (p : polynomial) : polynomial :=
  match p with
  | [] => [(m, c)]
  | (m', c') :: p => if list_eq_dec Nat.eq_dec m m' then (m, c + c') :: p else (m', c') :: add_term m c p
  end.

(** [q] plus c·m·[p] *)
Definition add_scaled m c (p q : polynomial) :=
  fold_right (fun t => add_term (fold_right times_unknown (fst t) m) (c * snd t)) q p.
Definition product (p q : polynomial) := fold_right (fun t => add_scaled (fst t) (snd t) q) [] p.
Definition never_negative (p : polynomial) := forallb (fun t => 0 <=? snd t) p.
Definition dominates (high low : polynomial) := never_negative (add_scaled [] (-1) low high).

Definition enter p (lines : list polynomial) :=
  if existsb (fun held => dominates held p) lines then lines
  else p :: filter (fun held => negb (dominates p held)) lines.
Definition pairs (f : polynomial -> polynomial -> polynomial) a b :=
  fold_right enter [] (flat_map (fun p => map (f p) b) a).
Definition one_line (l : list polynomial) := match l with [_] => true | _ => false end.
Definition scales (l : list polynomial) := match l with [p] => never_negative p | _ => false end.

(** The polynomials of which the formula is the maximum. None, if it is no such maximum. *)
Fixpoint lines (f : formula) : list polynomial :=
  match f with
  | Number c => [[([], c)]]
  | Unknown i => [[([i], 1)]]
  | Plus a b => pairs (add_scaled [] 1) (lines a) (lines b)
  | Minus a b => let l := lines b in if one_line l then pairs (add_scaled [] (-1)) l (lines a) else []
  | Times a b =>
    let k := lines a in let l := lines b in
    if one_line k && one_line l || scales k || scales l then pairs product k l else []
  | Max a b => let k := lines a in let l := lines b in
               if k then [] else if l then [] else fold_right enter k l
  end.

Definition at_most_by_lines (a b : formula) :=
  let low := lines a in let high := lines b in
  if low then false else forallb (fun p => existsb (fun q => dominates q p) high) low.

Section Meaning.
Variable unknowns : list nat.

Definition unknown i := Z.of_nat (nth i unknowns O).
Fixpoint value (f : formula) : Z :=
  match f with
  | Number c => c
  | Unknown i => unknown i
  | Plus a b => value a + value b
  | Minus a b => value a - value b
  | Times a b => value a * value b
  | Max a b => Z.max (value a) (value b)
  end.
Fixpoint monomial_value (m : monomial) := match m with [] => 1 | i :: m => unknown i * monomial_value m end.
Fixpoint total (p : polynomial) := match p with [] => 0 | t :: p => snd t * monomial_value (fst t) + total p end.

Lemma add_scaled_ok m c p q : total (add_scaled m c p q) = c * monomial_value m * total p + total q.
Proof.
  assert (one : forall i m, monomial_value (times_unknown i m) = unknown i * monomial_value m).
  { intros i k. induction k as [|j k IH]; cbn [times_unknown]; [|destruct Nat.ltb];
      cbn [monomial_value]; rewrite ?IH; ring. }
  assert (all : forall k, monomial_value (fold_right times_unknown k m) = monomial_value m * monomial_value k).
  { intros k. induction m as [|i m IH]; cbn [fold_right monomial_value]; rewrite ?one, ?IH; ring. }
  assert (term : forall m c p, total (add_term m c p) = c * monomial_value m + total p).
  { intros k d r. induction r as [|[] ? IH]; cbn [add_term]; [|destruct list_eq_dec as [->|]];
      cbn [total fst snd]; rewrite ?IH; ring. }
  unfold add_scaled. induction p; cbn [fold_right total]; rewrite ?term, ?all, ?IHp; ring.
Qed.
Lemma product_ok p q : total (product p q) = total p * total q.
Proof. unfold product. induction p; cbn [fold_right total]; rewrite ?add_scaled_ok, ?IHp; ring. Qed.
Lemma never_negative_ok p : never_negative p = true -> 0 <= total p.
Proof.
  induction p as [|[m c] p IH]; [easy|]. intros [?%Z.leb_le ?%IH]%andb_true_iff. cbn [total fst snd] in *.
  enough (0 <= monomial_value m) by nia. clear. induction m; cbn [monomial_value]; unfold unknown; nia.
Qed.
Lemma dominates_ok high low : dominates high low = true -> total low <= total high.
Proof. intros H%never_negative_ok. rewrite add_scaled_ok in H. cbn [monomial_value] in H. lia. Qed.

(** [v] is the greatest of the lines. *)
Definition greatest (l : list polynomial) v :=
  (forall p, In p l -> total p <= v) /\ exists p, In p l /\ total p = v.
Definition reaches (l : list polynomial) v := exists p, In p l /\ v <= total p.

Lemma enter_all k l : (forall p, In p (fold_right enter k l) -> In p (l ++ k)) /\
                      (forall v, reaches (l ++ k) v -> reaches (fold_right enter k l) v).
Proof.
  induction l as [|q l [within reach]]; [easy|]. cbn [fold_right app]. unfold enter at 1 3.
  destruct existsb eqn:E; split.
  - simpl; auto.
  - apply existsb_exists in E as (held & ? & ?%dominates_ok).
    intros v (p & [<-|?] & ?); [exists held; split; [easy|lia]|apply reach; now exists p].
  - intros p [<-|[]%filter_In]; simpl; auto.
  - intros v (p & [<-|?] & ?); [exists q; simpl; auto|].
    destruct (reach v) as (r & ? & ?); [now exists p|]. destruct (dominates q r) eqn:D.
    + apply dominates_ok in D. exists q. split; [now left|lia].
    + exists r. split; [right; apply filter_In; now rewrite D|easy].
Qed.
Lemma entered_greatest k l v : greatest (l ++ k) v -> greatest (fold_right enter k l) v.
Proof.
  intros [top (p & ? & E)]. destruct (enter_all k l) as [within reach]. split; [auto|].
  destruct (reach v) as (q & Q & ?); [exists p; split; [easy|lia]|].
  exists q. split; [easy|]. apply within, top in Q. lia.
Qed.
Lemma pairs_greatest f (op : Z -> Z -> Z) k l a b : greatest k a -> greatest l b ->
  (forall p q, total (f p q) = op (total p) (total q)) ->
  (forall p q, In p k -> In q l -> total p <= a -> total q <= b -> op (total p) (total q) <= op a b) ->
  greatest (pairs f k l) (op a b).
Proof.
  intros [? (p & ? & ?)] [? (q & ? & ?)] F monotone. apply entered_greatest. rewrite app_nil_r. split.
  - intros r (p' & ? & (q' & <- & ?)%in_map_iff)%in_flat_map. rewrite F. auto.
  - exists (f p q). split; [apply in_flat_map; eauto using in_map|rewrite F; congruence].
Qed.
Lemma one_line_ok l v p : greatest l v -> one_line l = true -> In p l -> total p = v.
Proof. destruct l as [|? []]; try easy. now intros [_ (q & [<-|[]] & ?)] _ [<-|[]]. Qed.
Lemma scales_ok l v p : greatest l v -> scales l = true -> In p l -> total p = v /\ 0 <= v.
Proof.
  destruct l as [|? []]; try easy. now intros [_ (q & [<-|[]] & <-)] ?%never_negative_ok [<-|[]].
Qed.
Lemma pairs_filled f k l : pairs f k l <> [] -> k <> [] /\ l <> [].
Proof. intros H. split; contradict H; subst; [easy|]. now induction k. Qed.

Lemma lines_ok f : lines f <> [] -> greatest (lines f) (value f).
Proof.
  induction f as [c|i|a A b B|a A b B|a A b B|a A b B]; cbn [lines value].
  1, 2: split; [intros p [<-|[]]|eexists; split; [now left|]]; cbn [total fst snd monomial_value]; lia.
  - intros [?%A ?%B]%pairs_filled.
    apply pairs_greatest; auto; intros; rewrite ?add_scaled_ok; cbn [monomial_value]; lia.
  - destruct one_line eqn:one; [|easy]. intros [L%B K%A]%pairs_filled.
    apply (pairs_greatest _ (fun y x => x - y)); auto; intros p q.
    + rewrite add_scaled_ok. cbn [monomial_value]. lia.
    + intros ->%(one_line_ok _ _ _ L one). lia.
  - destruct orb eqn:E; [|easy]. intros [K%A L%B]%pairs_filled.
    apply pairs_greatest; auto using product_ok. intros p q P Q ? ?.
    rewrite !orb_true_iff, andb_true_iff in E. destruct E as [[[E F]|E]|E].
    + now rewrite (one_line_ok _ _ _ K E P), (one_line_ok _ _ _ L F Q).
    + destruct (scales_ok _ _ _ K E P) as [-> ?]. nia.
    + destruct (scales_ok _ _ _ L E Q) as [-> ?]. nia.
  - destruct (lines a) as [|p k]; [easy|]. destruct (lines b) as [|q l]; [easy|]. intros _.
    destruct A as [KA (p' & ? & ?)], B as [KB (q' & ? & ?)]; try easy. apply entered_greatest. split.
    + intros r [?%KB|?%KA]%in_app_or; lia.
    + destruct (Z.le_ge_cases (value a) (value b)); [exists q'|exists p'];
        (split; [auto using in_or_app|lia]).
Qed.

Lemma by_lines a b : at_most_by_lines a b = true -> value a <= value b.
Proof.
  unfold at_most_by_lines. pose proof (lines_ok a) as A. destruct (lines a); [easy|].
  destruct A as [_ (r & R & <-)]; [easy|]. intros H. eapply forallb_forall in H; [|exact R].
  apply existsb_exists in H as (q & Q & ?%dominates_ok).
  destruct (lines_ok b) as [top _]; [now destruct (lines b)|]. apply top in Q. lia.
Qed.
End Meaning.

Ltac place_in x l :=
  lazymatch l with x :: _ => constr:(O) | _ :: ?l => let p := place_in x l in constr:(S p) end.

Ltac unknowns_of e known :=
  lazymatch e with
  | Z.of_nat ?n => lazymatch known with context [n :: _] => known | _ => constr:(n :: known) end
  | Z.pos _ => known
  | Z.neg _ => known
  | _ ?a ?b => let known := unknowns_of a known in unknowns_of b known
  | Z0 => known
  end.

Ltac as_formula e known :=
  let both make a b :=
    let a := as_formula a known in let b := as_formula b known in uconstr:(make a b) in
  lazymatch e with
  | Z.of_nat ?n => let i := place_in n known in uconstr:(Unknown i)
  | ?a + ?b => both Plus a b
  | ?a - ?b => both Minus a b
  | ?a * ?b => both Times a b
  | Z.max ?a ?b => both Max a b
  | _ => uconstr:(Number e)
  end.

(** Proves [a <= b], where each unknown is a [Z.of_nat]. *)
Ltac compare_lines :=
  lazymatch goal with |- ?a <= ?b =>
    let known := unknowns_of a (@nil nat) in let known := unknowns_of b known in
    let low := as_formula a known in let high := as_formula b known in
    refine (by_lines known low high _); vm_compute; reflexivity
  end.
