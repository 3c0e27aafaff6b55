(** Weights as data: maxima of lines aX + b, so that one computation serves every X ≥ 1. *)
From Treeweigh Require Export Facts.
Require Import Bool.

Definition line := (Z * Z)%type.
Definition weight := list line.
Definition line_at X (l : line) := fst l * X + snd l.
Definition weight_at X (w : weight) := maximum (map (line_at X) w).

Definition covers (high low : line) :=
  (fst low <=? fst high) && (fst low + snd low <=? fst high + snd high).

(** Drops the lines that another covers, which keeps the lists short. *)
Definition raise (l : line) (w : weight) : weight :=
  if existsb (fun held => covers held l) w then w
  else l :: filter (fun held => negb (covers l held)) w.
Definition greater (w v : weight) : weight := fold_right raise v w.
Definition plus_line (d : line) (w : weight) : weight :=
  raise d (map (fun l => (fst d + fst l, snd d + snd l)) w).

(** [l] passes below the point where a steeper and a flatter line cross. *)
Definition between (steep flat l : line) :=
  (fst flat <? fst l) && (fst l <? fst steep) &&
  ((fst steep - fst flat) * snd l <=? (fst l - fst flat) * snd steep + (fst steep - fst l) * snd flat).
Definition under_weight (w : weight) (l : line) :=
  existsb (fun high => covers high l || existsb (fun flat => between high flat l) w) ((0, 0) :: w).
Definition same_weight (w v : weight) := forallb (under_weight w) v && forallb (under_weight v) w.

Section Meaning.
Variable X : Z.
Hypothesis X_positive : 1 <= X.

Lemma weight_cons l w : weight_at X (l :: w) = Z.max (line_at X l) (weight_at X w).
Proof. reflexivity. Qed.
Lemma weight_at_nonneg w : 0 <= weight_at X w.
Proof. apply maximum_nonneg. Qed.
Lemma line_le_weight l w : In l w -> line_at X l <= weight_at X w.
Proof. induction w; [easy|]. rewrite weight_cons. intros [->|H%IHw]; lia. Qed.

Lemma covers_ok high low : covers high low = true -> line_at X low <= line_at X high.
Proof. unfold covers, line_at. rewrite andb_true_iff, !Z.leb_le. nia. Qed.

Lemma raise_ok l w : weight_at X (raise l w) = Z.max (line_at X l) (weight_at X w).
Proof.
  unfold raise. destruct existsb eqn:E.
  - apply existsb_exists in E as (held & ?%line_le_weight & ?%covers_ok). lia.
  - clear E. rewrite weight_cons. induction w as [|held w IH]; [easy|]. cbn [filter].
    destruct (covers l held) eqn:C; [apply covers_ok in C|]; cbn [negb]; rewrite !weight_cons; lia.
Qed.

Lemma greater_ok w v : weight_at X (greater w v) = Z.max (weight_at X w) (weight_at X v).
Proof.
  induction w as [|l w IH]; cbn [greater fold_right].
  - symmetry. apply Z.max_r, weight_at_nonneg.
  - rewrite raise_ok, weight_cons. fold (greater w v). lia.
Qed.

Lemma plus_line_ok d w : 0 <= line_at X d -> weight_at X (plus_line d w) = line_at X d + weight_at X w.
Proof.
  intros D. unfold plus_line. rewrite raise_ok. induction w as [|l w IH]; [cbn; lia|].
  cbn [map]. rewrite !weight_cons. unfold line_at in *. cbn [fst snd]. lia.
Qed.

Lemma between_ok steep flat l :
  between steep flat l = true -> line_at X l <= Z.max (line_at X steep) (line_at X flat).
Proof.
  unfold between. rewrite !andb_true_iff, !Z.ltb_lt, Z.leb_le. intros [[H1 H2] H3].
  pose proof (Z.le_max_l (line_at X steep) (line_at X flat)) as S.
  pose proof (Z.le_max_r (line_at X steep) (line_at X flat)) as F.
  apply (Z.mul_le_mono_nonneg_l _ _ (fst l - fst flat)) in S; [|lia].
  apply (Z.mul_le_mono_nonneg_l _ _ (fst steep - fst l)) in F; [|lia].
  apply (Z.mul_le_mono_pos_l _ _ (fst steep - fst flat)); [lia|].
  revert S F. generalize (Z.max (line_at X steep) (line_at X flat)). unfold line_at. lia.
Qed.

Lemma all_under w v : forallb (under_weight w) v = true -> weight_at X v <= weight_at X w.
Proof.
  induction v as [|l v IH]; [intros _; apply weight_at_nonneg|].
  cbn [forallb]. rewrite weight_cons. intros [U ?%IH]%andb_true_iff.
  apply existsb_exists in U as (high & H1%line_le_weight & U). rewrite weight_cons in H1.
  change (line_at X (0, 0)) with 0 in H1. pose proof (weight_at_nonneg w).
  apply orb_true_iff in U as [?%covers_ok|(flat & ?%line_le_weight & ?%between_ok)%existsb_exists];
    lia.
Qed.

Lemma same_weight_ok w v : same_weight w v = true -> weight_at X w = weight_at X v.
Proof. intros [?%all_under ?%all_under]%andb_true_iff. lia. Qed.
End Meaning.
