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

/-- If the value is a number, it is a / b. -/
def Fraction (v : Value K) (a b : K) : Prop := ∀ c, v = .number c → b ≠ 0 ∧ c * b = a

theorem fraction_finite (a : K) : Fraction (finite a) a 1 := by
  intro c e; cases e; grind

theorem fraction_ratio (a b : K) : Fraction (ratio a b) a b := by
  intro c; unfold ratio; grind

theorem fraction_plus {v w : Value K} {a b c d : K} (V : Fraction v a b) (W : Fraction w c d) :
    Fraction (plus v w) (a * d + c * b) (b * d) := by
  intro e E
  cases v <;> cases w <;> cases E
  have := V _ rfl; have := W _ rfl; clear V W; grind

theorem fraction_times {v w : Value K} {a b c d : K} (V : Fraction v a b) (W : Fraction w c d) :
    Fraction (times v w) (a * c) (b * d) := by
  intro e E
  have both := (times_spec v w).1.mp (E ▸ rfl)
  cases v <;> cases w <;> simp [IsFinite] at both
  cases E; have := V _ rfl; have := W _ rfl; clear V W; grind

theorem fraction_number (v : Value K) : Fraction v (as_number v) 1 := by
  intro c e; rw [e]; simp only [as_number]; grind

theorem number_reciprocal (v : Value K) : (IsTop v ∨ IsBottom v → as_number (reciprocal v) = 0)
    ∧ (IsFinite v → IsFinite (reciprocal v) → as_number (reciprocal v) * as_number v = 1) := by
  cases v <;> simp [reciprocal, IsFinite, IsTop, IsBottom, as_number]
  unfold ratio; grind

theorem number_plus (v w : Value K) :
    IsFinite (plus v w) → as_number (plus v w) = as_number v + as_number w := by
  cases v <;> cases w <;> first | exact fun _ => rfl | exact nofun

theorem number_of (v : Value K) (a b : K) :
    Fraction v a b → IsFinite v → ¬ b = 0 ∧ as_number v * b = a := by
  intro V; cases v <;> simp [IsFinite]; exact V _ rfl

theorem common_bottom (v w : Value K) (a c b : K) : Fraction v a b → Fraction w c b →
    IsFinite v → IsFinite w → (0 < b → (AtMost v w ↔ a ≤ c))
      ∧ (b < 0 → (AtMost v w ↔ c ≤ a)) ∧ (0 < b ∨ b < 0) := by
  intro V W
  cases v <;> cases w <;> simp only [IsFinite, Bool.false_eq_true, false_implies, implies_true]
  obtain ⟨B, rfl⟩ := V _ rfl; obtain ⟨_, rfl⟩ := W _ rfl
  exact fun _ _ => ⟨fun H => (Field.IsOrdered.mul_le_mul_iff_of_pos_right H).symm,
    fun H => (Field.IsOrdered.mul_le_mul_iff_of_neg_right H).symm,
    ((trichotomy b 0).resolve_left B).symm⟩

/-- Two fractions compare as their cross products do. -/
theorem cross_multiply (v w : Value K) (a b c d : K) : Fraction v a b → Fraction w c d →
    IsFinite v → IsFinite w → (0 < b * d → (AtMost v w ↔ a * d ≤ c * b))
      ∧ (b * d < 0 → (AtMost v w ↔ c * b ≤ a * d)) ∧ (0 < b * d ∨ b * d < 0) := by
  intro V W
  cases v <;> cases w <;> simp only [IsFinite, Bool.false_eq_true, false_implies, implies_true]
  rename_i x y
  obtain ⟨B, rfl⟩ := V _ rfl; obtain ⟨D, rfl⟩ := W _ rfl
  rw [show x * b * d = x * (b * d) by grobner, show y * d * b = y * (b * d) by grobner]
  refine fun _ _ => ⟨fun H => (Field.IsOrdered.mul_le_mul_iff_of_pos_right H).symm,
    fun H => (Field.IsOrdered.mul_le_mul_iff_of_neg_right H).symm, ?_⟩
  exact ((trichotomy (b * d) 0).resolve_left fun e => (Field.of_mul_eq_zero e).elim B D).symm
