/-- The number that a value is, if it is one. -/
def as_number (v : Value K) : K :=
  match v with
  | .number a => a
  | _ => 0

def IsFinite (v : Value K) : Prop := v matches .number _

def IsTop (v : Value K) : Prop := v matches .top

def IsBottom (v : Value K) : Prop := v matches .bottom

def Positive (v : Value K) : Prop := IsTop v ∨ IsFinite v ∧ 0 < as_number v

def Negative (v : Value K) : Prop := IsBottom v ∨ IsFinite v ∧ as_number v < 0

theorem Defined_spec (v : Value K) : (Defined v ↔ IsFinite v ∨ IsTop v ∨ IsBottom v)
    ∧ (IsFinite v → ¬ IsTop v ∧ ¬ IsBottom v) ∧ (IsTop v → ¬ IsBottom v) := by
  cases v <;> simp [Defined, IsFinite, IsTop, IsBottom]

theorem AtMost_spec (v w : Value K) : AtMost v w ↔ Defined v ∧ Defined w
    ∧ (IsBottom v ∨ IsTop w ∨ IsFinite v ∧ IsFinite w ∧ as_number v ≤ as_number w) := by
  cases v <;> cases w <;> simp [AtMost, Defined, IsFinite, IsTop, IsBottom, as_number]

theorem finite_spec (a : K) : IsFinite (finite a) := rfl

theorem ratio_spec (a b : K) : (IsFinite (ratio a b) ↔ 0 < b ∨ b < 0)
    ∧ (IsTop (ratio a b) ↔ ¬ (0 < b ∨ b < 0) ∧ 0 < a)
    ∧ (IsBottom (ratio a b) ↔ ¬ (0 < b ∨ b < 0) ∧ a < 0) := by
  unfold ratio; repeat' split
  all_goals simp [IsFinite, IsTop, IsBottom, *]
  exact Std.not_gt_of_lt ‹_›

theorem plus_spec (v w : Value K) : (IsFinite (plus v w) ↔ IsFinite v ∧ IsFinite w)
    ∧ (IsTop (plus v w) ↔ IsTop v ∧ (IsFinite w ∨ IsTop w) ∨ IsFinite v ∧ IsTop w)
    ∧ (IsBottom (plus v w) ↔ IsBottom v ∧ (IsFinite w ∨ IsBottom w) ∨ IsFinite v ∧ IsBottom w) := by
  cases v <;> cases w <;> simp [plus, IsFinite, IsTop, IsBottom]

theorem times_spec (v w : Value K) : (IsFinite (times v w) ↔ IsFinite v ∧ IsFinite w)
    ∧ (IsTop (times v w) ↔
      ¬ (IsFinite v ∧ IsFinite w) ∧ (Positive v ∧ Positive w ∨ Negative v ∧ Negative w))
    ∧ (IsBottom (times v w) ↔
      ¬ (IsFinite v ∧ IsFinite w) ∧ (Positive v ∧ Negative w ∨ Negative v ∧ Positive w)) := by
  cases v <;> cases w <;> simp only [times, ratio_spec] <;>
    simp [Positive, Negative, IsFinite, IsTop, IsBottom, as_number, Std.lt_irrefl,
      OrderedAdd.neg_pos_iff, OrderedAdd.neg_lt_iff (b := (0 : K)), AddCommGroup.neg_zero]

theorem reciprocal_spec (v : Value K) :
    (IsFinite (reciprocal v) ↔ Positive v ∨ Negative v) ∧ ¬ IsBottom (reciprocal v)
    ∧ (IsTop (reciprocal v) ↔ IsFinite v ∧ ¬ (Positive v ∨ Negative v)) := by
  cases v <;> simp only [reciprocal, ratio_spec] <;>
    simp [Positive, Negative, IsFinite, IsTop, IsBottom, as_number, OrderedRing.zero_lt_one,
      OrderedRing.not_one_lt_zero]

theorem number_reciprocal (v : Value K) : (IsTop v ∨ IsBottom v → as_number (reciprocal v) = 0)
    ∧ (IsFinite v → IsFinite (reciprocal v) → as_number (reciprocal v) * as_number v = 1) := by
  cases v <;> simp [reciprocal, IsFinite, IsTop, IsBottom, as_number]
  unfold ratio; grind

theorem number_plus (v w : Value K) :
    IsFinite (plus v w) → as_number (plus v w) = as_number v + as_number w := by
  cases v <;> cases w <;> first | exact fun _ => rfl | exact nofun

theorem provided_number (c : Prop) (a : K) : (IsFinite (provided c (finite a)) ↔ c)
    ∧ ¬ IsTop (provided c (finite a)) ∧ ¬ IsBottom (provided c (finite a))
    ∧ (c → as_number (provided c (finite a)) = a) := by
  by_cases e : c <;> simp [e, provided, finite, IsFinite, IsTop, IsBottom, as_number]

theorem finite_ratio (a b : K) : ¬ b = 0 → ratio a b = finite (a * b⁻¹) := fun no => by
  rw [ratio, if_pos ((trichotomy b 0).resolve_left no).symm, Field.div_eq_mul_inv]; rfl

theorem finite_reciprocal (v : Value K) (a : K) : v = finite a → ¬ a = 0 → reciprocal v = finite a⁻¹ :=
  fun e no => e ▸ (finite_ratio 1 a no).trans (congrArg finite (Semiring.one_mul _))

theorem finite_provided (c : Prop) (v : Value K) (a : K) : v = finite a → c → provided c v = finite a :=
  fun e C => (if_pos C).trans e

theorem finite_power (v : Value K) (d : Int) (a : K) :
    v = finite a → 0 ≤ d ∨ ¬ a = 0 → power v d = finite (a ^ d) :=
  fun e H => e ▸ (power_of_number a d).trans (if_pos H)

theorem finite_number (v : Value K) : IsFinite v → v = finite (as_number v) := by
  cases v <;> first | exact fun _ => rfl | exact nofun

theorem finite_sum (l : List α) (f : α → Value K) (c : α → Prop) (g : α → K) :
    (∀ a : α, c a → f a = finite (g a)) →
    (∀ a : α, Among l a → c a) → sum_of_values l f = finite (sum l g) := fun F C => by
  induction l with
  | nil => rfl
  | cons a l ih =>
    show plus (f a) (sum_of_values l f) = _
    rw [F a (C a (.head _)), ih fun b m => C b (.tail _ m)]; rfl

theorem finite_prod (l : List α) (f : α → Value K) (c : α → Prop) (g : α → K) :
    (∀ a : α, c a → f a = finite (g a)) →
    (∀ a : α, Among l a → c a) → prod_of_values l f = finite (prod l g) := fun F C => by
  induction l with
  | nil => rfl
  | cons a l ih =>
    show times (f a) (prod_of_values l f) = _
    rw [F a (C a (.head _)), ih fun b m => C b (.tail _ m)]; rfl

theorem finite_if (c : Prop) (v w : Value K) (a b : K) :
    (c → v = finite a) → (¬ c → w = finite b) → ifElse c v w = finite (ifElse c a b) := fun yes no => by
  unfold ifElse; split; exact yes ‹_›; exact no ‹_›

theorem plus_nothing (v : Value K) : plus (finite 0) v = v := by
  cases v <;> first | rfl | exact congrArg Value.number (AddCommMonoid.zero_add _)

theorem plus_commutes (v w : Value K) : plus v w = plus w v := by
  cases v <;> cases w <;> first | exact congrArg Value.number (Semiring.add_comm _ _) | rfl

theorem plus_associates (u v w : Value K) : plus (plus u v) w = plus u (plus v w) := by
  cases u <;> cases v <;> cases w <;> first | rfl | exact congrArg Value.number (Semiring.add_assoc _ _ _)

theorem values_rearranged {l m : List α} (P : l.Perm m) (f : α → Value K) :
    sum_of_values l f = sum_of_values m f := P.foldr_eq' (f := fun a rest => plus (f a) rest)
  (fun a _ b _ _ => by rw [← plus_associates, plus_commutes (f b), plus_associates]) _

theorem values_append (l m : List α) (f : α → Value K) :
    sum_of_values (l ++ m) f = plus (sum_of_values l f) (sum_of_values m f) := by
  induction l with
  | nil => exact (plus_nothing _).symm
  | cons a l ih => exact (congrArg (plus (f a)) ih).trans (plus_associates _ _ _).symm

theorem defined_plus {v w : Value K} : Defined (plus v w) → Defined v ∧ Defined w := by
  cases v <;> cases w <;> first | exact fun _ => ⟨trivial, trivial⟩ | exact False.elim

theorem defined_times {v w : Value K} : Defined (times v w) → Defined v ∧ Defined w := by
  cases v <;> cases w <;> first | exact fun _ => ⟨trivial, trivial⟩ | exact False.elim

theorem sum_of_values_spec (l : List α) (f : α → Value K) :
    (Defined (sum_of_values l f) → ∀ a : α, Among l a → Defined (f a))
    ∧ (IsTop (sum_of_values l f) → ∃ a : α, Among l a ∧ IsTop (f a))
    ∧ (IsBottom (sum_of_values l f) → ∃ a : α, Among l a ∧ IsBottom (f a))
    ∧ (IsFinite (sum_of_values l f) ↔ ∀ a : α, Among l a → IsFinite (f a)) := by
  unfold Among
  induction l with
  | nil => exact ⟨fun _ => nofun, nofun, nofun, fun _ => nofun, fun _ => rfl⟩
  | cons a l ih =>
    obtain ⟨F, T, B⟩ := plus_spec (f a) (sum_of_values l f)
    simp only [List.forall_mem_cons]
    exact ⟨fun D => (defined_plus D).imp id ih.1,
      fun H => (T.mp H).elim (⟨a, .head _, ·.1⟩) fun H => (ih.2.1 H.2).imp fun _ => And.imp (.tail _) id,
      fun H => (B.mp H).elim (⟨a, .head _, ·.1⟩) fun H => (ih.2.2.1 H.2).imp fun _ => And.imp (.tail _) id,
      F.trans (and_congr_right' ih.2.2.2)⟩

theorem prod_of_values_spec (l : List α) (f : α → Value K) :
    (Defined (prod_of_values l f) → ∀ a : α, Among l a → Defined (f a))
    ∧ (IsFinite (prod_of_values l f) ↔ ∀ a : α, Among l a → IsFinite (f a)) := by
  unfold Among
  induction l with
  | nil => exact ⟨fun _ => nofun, fun _ => nofun, fun _ => rfl⟩
  | cons a l ih =>
    simp only [List.forall_mem_cons]
    exact ⟨fun D => (defined_times D).imp id ih.1, (times_spec _ _).1.trans (and_congr_right' ih.2)⟩

theorem provided_spec (c : Prop) (v : Value K) :
    (c → provided c v = v) ∧ (¬ c → ¬ Defined (provided c v)) :=
  ⟨fun e => if_pos e, fun e => by rw [provided, if_neg e]; exact id⟩

theorem equal_values (v w : Value K) :
    v = w → (IsFinite v ↔ IsFinite w) ∧ (IsTop v ↔ IsTop w) ∧ (IsBottom v ↔ IsBottom w)
    ∧ as_number v = as_number w := fun e => e ▸ ⟨.rfl, .rfl, .rfl, rfl⟩

theorem number_times (v w : Value K) :
    IsFinite (times v w) → as_number (times v w) = as_number v * as_number w := fun H => by
  obtain ⟨V, W⟩ := (times_spec v w).1.mp H
  rw [finite_number v V, finite_number w W]; rfl

theorem finite_plus (v w : Value K) (a b : K) : v = finite a → w = finite b → plus v w = finite (a + b) :=
  fun V W => V ▸ W ▸ rfl

theorem finite_times (v w : Value K) (a b : K) :
    v = finite a → w = finite b → times v w = finite (a * b) := fun V W => V ▸ W ▸ rfl

theorem finite_lesser_value (v w : Value K) (a b : K) :
    v = finite a → w = finite b → lesser_value v w = finite (lesser a b) :=
  fun V W => V ▸ W ▸ fold_finite_lesser a b

theorem finite_greater_value (v w : Value K) (a b : K) :
    v = finite a → w = finite b → greater_value v w = finite (greater a b) :=
  fun V W => V ▸ W ▸ fold_finite_greater a b

theorem finite_AtMost (v w : Value K) (a b : K) : v = finite a → w = finite b → (AtMost v w ↔ a ≤ b) :=
  fun V W => V ▸ W ▸ Iff.rfl

theorem finite_parts (v : Value K) (a : K) :
    v = finite a → IsFinite v ∧ Defined v ∧ ¬ IsTop v ∧ ¬ IsBottom v ∧ as_number v = a :=
  fun e => e ▸ ⟨rfl, trivial, nofun, nofun, rfl⟩

theorem finite_itself (a : K) : finite a = finite a := (rfl)

theorem finite_repeated (a : K) (m : Nat) : repeated (finite a) m = finite (a ^ m) := by
  induction m with
  | zero => exact congrArg finite (Semiring.pow_zero a).symm
  | succ m ih => rw [repeated, ih, Semiring.pow_succ, CommSemiring.mul_comm]; rfl

theorem power_of_number (a : K) (d : Int) :
    power (finite a) d = if 0 ≤ d ∨ ¬ a = 0 then finite (a ^ d) else .top := by
  rw [power, if_neg (not_not_intro (p := Defined (finite a)) trivial), finite_repeated, finite_repeated]
  by_cases D : 0 ≤ d
  · rw [if_pos D, if_pos (.inl D), ← whole_power, Int.toNat_of_nonneg D]
  rw [if_neg D]
  by_cases e : a = 0
  · obtain ⟨m, M⟩ : ∃ m, (-d).toNat = m + 1 := ⟨(-d).toNat - 1, by omega⟩
    rw [if_neg (not_or.mpr ⟨D, not_not_intro e⟩), M, e, Semiring.pow_succ, Semiring.mul_zero]
    exact (if_neg (not_or.mpr ⟨Std.lt_irrefl, Std.lt_irrefl⟩)).trans (if_pos one_pos)
  · rw [if_pos (.inr e), finite_reciprocal _ _ rfl (mt (Field.of_pow_eq_zero a _) e), ← whole_power,
      Int.toNat_of_nonneg (by omega), Field.zpow_neg, Field.inv_inv]

theorem power_spec (v : Value K) (d : Int) :
    (Defined (power v d) ↔ Defined v) ∧ (IsFinite v → ¬ IsBottom (power v d))
    ∧ (IsFinite v → as_number v = 0 → d < 0 → IsTop (power v d)) := by
  have infinite {v : Value K} (V : v = .top ∨ v = .bottom) (m : Nat) :
      repeated v m = finite 1 ∨ repeated v m = .top ∨ repeated v m = .bottom := by
    induction m with
    | zero => exact .inl rfl
    | succ m ih =>
      rcases V with rfl | rfl <;> rcases ih with e | e | e <;> simp [repeated, e, finite, times, ratio,
        Std.lt_irrefl, one_pos, OrderedRing.neg_one_lt_zero, Std.not_gt_of_lt OrderedRing.neg_one_lt_zero]
  have defined {v : Value K} (V : v = .top ∨ v = .bottom) : Defined (power v d) := by
    rw [power, if_neg (by rcases V with rfl | rfl <;> exact not_not_intro trivial)]; split
    · rcases infinite V d.toNat with e | e | e <;> rw [e] <;> trivial
    · rcases infinite V (-d).toNat with e | e | e <;> rw [e]
      · rw [finite_reciprocal _ _ rfl (impossible one_pos)]; trivial
      all_goals trivial
  cases v with
  | number a =>
    rw [show power (.number a) d = _ from power_of_number a d]; split
    · exact ⟨.rfl, fun _ => nofun, fun _ e D => absurd ‹_ ∨ _› (not_or.mpr ⟨by omega, not_not_intro e⟩)⟩
    · exact ⟨.rfl, fun _ => nofun, fun _ _ _ => rfl⟩
  | top => exact ⟨iff_of_true (defined (.inl rfl)) trivial, nofun, nofun⟩
  | bottom => exact ⟨iff_of_true (defined (.inr rfl)) trivial, nofun, nofun⟩
  | undefined => exact ⟨by rw [power, if_pos (c := ¬ Defined (.undefined : Value K)) id], nofun, nofun⟩
