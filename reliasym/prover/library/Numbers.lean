theorem inverse_spec (a : K) : (¬ a = 0 → a * a⁻¹ = 1) ∧ (0 < a⁻¹ ↔ 0 < a) ∧ (a⁻¹ < 0 ↔ a < 0) :=
  ⟨Field.mul_inv_cancel, Field.IsOrdered.inv_pos_iff, Field.IsOrdered.inv_neg_iff⟩

theorem quotient (a b : K) : a / b = a * b⁻¹ := Field.div_eq_mul_inv a b

theorem inverse_known (a b : K) : a * b = 1 → a⁻¹ = b :=
  fun e => (Field.eq_inv_of_mul_eq_one ((CommSemiring.mul_comm b a).trans e)).symm

theorem whole_le (K : Type) [Field K] [LE K] [LT K] [LawfulOrderLT K] [IsLinearOrder K]
    [OrderedRing K] (a b : Int) : a ≤ b ↔ (a : K) ≤ (b : K) :=
  ⟨fun H => OrderedAdd.sub_nonneg_iff.mp <| Ring.intCast_sub (α := K) b a ▸
    OrderedRing.nonneg_intCast_of_nonneg _ (Int.sub_nonneg.mpr H), OrderedRing.le_of_intCast_le_intCast a b⟩

theorem whole_lt (K : Type) [Field K] [LE K] [LT K] [LawfulOrderLT K] [IsLinearOrder K]
    [OrderedRing K] (a b : Int) : a < b ↔ (a : K) < (b : K) :=
  Int.not_le.symm.trans ((not_congr (whole_le K b a)).trans Std.not_le)

theorem whole_eq (K : Type) [Field K] [LE K] [LT K] [LawfulOrderLT K] [IsLinearOrder K]
    [OrderedRing K] (a b : Int) : a = b ↔ (a : K) = (b : K) := ⟨congrArg _, fun e => Int.le_antisymm
  ((whole_le K a b).mpr (e ▸ Std.le_refl _)) ((whole_le K b a).mpr (e ▸ Std.le_refl _))⟩

/-- No whole number lies between two that are next to each other. -/
theorem whole_gap (K : Type) [Field K] [LE K] [LT K] [LawfulOrderLT K] [IsLinearOrder K]
    [OrderedRing K] (a b : Int) : (a : K) ≤ (b : K) ∨ (b : K) + 1 ≤ (a : K) := by
  rw [← Ring.intCast_one, ← Ring.intCast_add, ← whole_le, ← whole_le]; omega

theorem cast_add (K : Type) [Field K] (a b : Int) : ((a + b : Int) : K) = (a : K) + (b : K) :=
  Ring.intCast_add a b

theorem cast_sub (K : Type) [Field K] (a b : Int) : ((a - b : Int) : K) = (a : K) - (b : K) :=
  Ring.intCast_sub a b

theorem cast_mul (K : Type) [Field K] (a b : Int) : ((a * b : Int) : K) = (a : K) * (b : K) :=
  Ring.intCast_mul a b

theorem cast_neg (K : Type) [Field K] (a : Int) : ((-a : Int) : K) = -(a : K) := Ring.intCast_neg a

theorem cast_twice (K : Type) [Field K] (a : Nat) : (((a : Int) : Int) : K) = (a : K) :=
  Ring.intCast_natCast a

theorem cast_times (K : Type) [Field K] (a b : Nat) : ((a * b : Nat) : K) = (a : K) * (b : K) :=
  Semiring.natCast_mul a b

theorem cast_bit (K : Type) [Field K] (b : Bool) : (bit b : K) = truth K b := by
  cases b
  · exact Semiring.natCast_zero.trans (truth_false K).symm
  · exact Semiring.natCast_one.trans (truth_true K).symm

theorem cast_whole_numeral (K : Type) [Field K] (a : Nat) :
    (((OfNat.ofNat a : Int) : Int) : K) = OfNat.ofNat (α := K) a (self := Semiring.ofNat a) :=
  Ring.intCast_ofNat a

theorem power_sum (c : K) (a b : Int) : 0 ≤ a ∧ 0 ≤ b ∨ ¬ c = 0 → c ^ (a + b) = c ^ a * c ^ b :=
  fun H => H.elim (fun ⟨A, B⟩ => by
    obtain ⟨a, rfl⟩ := Int.eq_ofNat_of_zero_le A
    obtain ⟨b, rfl⟩ := Int.eq_ofNat_of_zero_le B
    simp only [← Int.natCast_add, whole_power, power_plus]) fun no => Field.zpow_add no a b

theorem power_inverse (c : K) (a : Int) : (c ^ a)⁻¹ = c⁻¹ ^ a := by
  have natural (m : Nat) : c⁻¹ ^ m = (c ^ m)⁻¹ := by
    induction m with
    | zero => simp only [Semiring.pow_zero, Field.inv_one]
    | succ m ih => simp only [Semiring.pow_succ, ih, Field.inv_mul]
  obtain ⟨m, rfl | rfl⟩ := Int.eq_nat_or_neg a <;> simp only [Field.zpow_neg, whole_power, natural]

theorem power_of_one (a : Int) : (1 : K) ^ a = 1 := by
  obtain ⟨m, rfl | rfl⟩ := Int.eq_nat_or_neg a <;>
    simp only [Field.zpow_neg, whole_power, Semiring.one_pow, Field.inv_one]

/-- A power has the bounds of its base. -/
theorem power_bounds (c : K) (a : Int) :
    (0 ≤ c → 0 ≤ c ^ a) ∧ (0 < c → 0 < c ^ a) ∧ (¬ c = 0 → ¬ c ^ a = 0) ∧ (a = 0 → c ^ a = 1)
    ∧ (a = 1 → c ^ a = c)
    ∧ (0 ≤ a → (0 ≤ c → c ≤ 1 → c ^ a ≤ 1) ∧ (1 ≤ c → 1 ≤ c ^ a))
    ∧ (1 ≤ a → (0 ≤ c → c ≤ 1 → c ^ a ≤ c) ∧ (1 ≤ c → c ≤ c ^ a))
    ∧ (a ≤ 0 → (0 < c → c ≤ 1 → 1 ≤ c ^ a) ∧ (1 ≤ c → c ^ a ≤ 1)) := by
  have signs : (0 ≤ c → 0 ≤ c ^ a) ∧ (0 < c → 0 < c ^ a) ∧ (¬ c = 0 → ¬ c ^ a = 0) := by
    obtain ⟨m, rfl | rfl⟩ := Int.eq_nat_or_neg a <;> simp only [Field.zpow_neg, whole_power,
      Field.IsOrdered.inv_nonneg_iff, Field.IsOrdered.inv_pos_iff, Field.inv_eq_zero_iff] <;>
    exact ⟨fun C => ((power_signs c m).1 C).1, (power_signs c m).2, mt (Field.of_pow_eq_zero c m)⟩
  have unit {b : Int} (B : 0 ≤ b) : (0 ≤ c → c ≤ 1 → c ^ b ≤ 1) ∧ (1 ≤ c → 1 ≤ c ^ b) :=
    ⟨fun low high => power_of_one (K := K) b ▸ power_rises c 1 b B low high,
      fun C => power_of_one (K := K) b ▸ power_rises 1 c b B (weaken one_pos) C⟩
  have large (C : 1 ≤ c) : 0 < c := Preorder.lt_of_lt_of_le one_pos C
  refine ⟨signs.1, signs.2.1, signs.2.2, fun e => e ▸ Field.zpow_zero c, fun e => e ▸ Field.zpow_one c,
    unit, fun A => ?_, fun A => ?_⟩
  · have B : 0 ≤ a - 1 := Int.sub_nonneg.mpr A
    rw [← Int.sub_add_cancel a 1, power_sum c _ 1 (.inl ⟨B, by decide⟩), Field.zpow_one]
    exact ⟨fun low high => by
        simpa only [Semiring.one_mul] using OrderedRing.mul_le_mul_of_nonneg_right ((unit B).1 low high) low,
      fun C => by simpa only [Semiring.one_mul]
        using OrderedRing.mul_le_mul_of_nonneg_right ((unit B).2 C) (weaken (large C))⟩
  · have B := unit (Int.neg_nonneg_of_nonpos A)
    have undo (C : 0 < c) : c ^ a * c ^ (-a) = 1 := by
      rw [Field.zpow_neg, Field.mul_inv_cancel (impossible (signs.2.1 C))]
    exact ⟨fun low high => by simpa only [undo low, Semiring.mul_one]
        using OrderedRing.mul_le_mul_of_nonneg_left (B.1 (weaken low) high) (signs.1 (weaken low)),
      fun C => by simpa only [undo (large C), Semiring.mul_one]
        using OrderedRing.mul_le_mul_of_nonneg_left (B.2 C) (signs.1 (weaken (large C)))⟩

/-- Powers with one exponent are ordered as their bases are. -/
theorem power_rises (c d : K) (a : Int) : 0 ≤ a → 0 ≤ c → c ≤ d → c ^ a ≤ d ^ a := fun A low H => by
  obtain ⟨m, rfl⟩ := Int.eq_ofNat_of_zero_le A
  rw [power_of_size, power_of_size]
  exact (prod_le _ _ _ fun _ => ⟨low, H⟩).2

theorem power_as_product (c : K) (S : State n) :
    c ^ (len S : Int) = prod (components n) (fun k : Fin n => ifElse (S k) c 1) := by
  rw [prod_of_two _ S c 1 _ fun k _ => by cases S k <;> simp [ifElse], Semiring.one_pow, Semiring.mul_one,
    whole_power, List.countP_eq_length_filter]; rfl

theorem power_of_size (n : Nat) (c : K) : c ^ (n : Int) = prod (components n) (fun k : Fin n => c) :=
  (whole_power c n).trans (prod_of_constant n c).symm

theorem cast_plus (K : Type) [Field K] (a b : Nat) : ((a + b : Nat) : K) = (a : K) + (b : K) :=
  Semiring.natCast_add a b

theorem cast_numeral (K : Type) [Field K] (a : Nat) :
    (a : K) = OfNat.ofNat (α := K) a (self := Semiring.ofNat a) := (Semiring.ofNat_eq_natCast a).symm

theorem cast_sign (K : Type) [Field K] [LE K] [LT K] [LawfulOrderLT K] [IsLinearOrder K]
    [OrderedRing K] (a : Nat) : 0 ≤ (a : K) := OrderedRing.natCast_nonneg

theorem power_plus (c : K) (a b : Nat) : c ^ (a + b) = c ^ a * c ^ b := Semiring.pow_add c a b

/-- A power has the bounds of its base. -/
theorem power_signs (c : K) (a : Nat) :
    (0 ≤ c → 0 ≤ c ^ a ∧ (c ≤ 1 → c ^ a ≤ 1)) ∧ (0 < c → 0 < c ^ a) := by
  induction a with
  | zero => rw [Semiring.pow_zero]; exact ⟨fun _ => ⟨weaken one_pos, fun _ => Std.le_refl _⟩, fun _ => one_pos⟩
  | succ a ih =>
    rw [Semiring.pow_succ]
    refine ⟨fun C => ⟨product (ih.1 C).1 C, fun small => ?_⟩, fun C => strict_product (ih.2 C) C⟩
    exact Std.le_trans (OrderedRing.mul_le_mul_of_nonneg_right ((ih.1 C).2 small) C)
      ((Semiring.one_mul c).symm ▸ small)

theorem whole_power (c : K) (a : Nat) : c ^ (a : Int) = c ^ a := Field.zpow_natCast c a

theorem product_signs (a b c : K) :
    a * b = c → (0 < c ↔ 0 < a ∧ 0 < b ∨ a < 0 ∧ b < 0) ∧ (c < 0 ↔ a < 0 ∧ 0 < b ∨ 0 < a ∧ b < 0) :=
  fun e => e ▸ ⟨positive_product a b, negative_product a b⟩

theorem inverse_cancels (a : K) : ¬ a = 0 → a * a⁻¹ = 1 := Field.mul_inv_cancel

theorem compared_le (a b e : K) : b - a = e → (a ≤ b ↔ 0 ≤ e) :=
  fun H => H ▸ OrderedAdd.sub_nonneg_iff.symm

theorem compared_lt (a b e : K) : a - b = e → (a < b ↔ ¬ 0 ≤ e) :=
  fun H => Std.not_le.symm.trans (not_congr (compared_le b a e H))

theorem compared_eq (a b e : K) : b - a = e → (a = b ↔ e = 0) :=
  fun H => eq_comm.trans (compared_eq_reversed b a e H)

theorem compared_eq_reversed (a b e : K) : a - b = e → (a = b ↔ e = 0) :=
  fun H => H ▸ AddCommGroup.sub_eq_zero_iff.symm

theorem whole_alike (K : Type) [Field K] [LE K] [LT K] [LawfulOrderLT K] [IsLinearOrder K]
    [OrderedRing K] (a b : Int) : (a : K) = (b : K) → a = b := (whole_eq K a b).mpr

theorem power_none (c : K) : c ^ (0 : Int) = 1 := Field.zpow_zero c

theorem power_once (c : K) : c ^ (1 : Int) = c := Field.zpow_one c

theorem power_negated (c : K) (a : Int) : c ^ (-a) = (c ^ a)⁻¹ := Field.zpow_neg c a

theorem sign_negated (K : Type) [Field K] (a : Int) : (-1 : K) ^ (-a) = (-1 : K) ^ a := by
  have own (m : Nat) : ((-1 : K) ^ m)⁻¹ = (-1) ^ m := by
    rw [← Field.eq_inv_of_mul_eq_one (a := (-1 : K) ^ m)]
    rw [← CommSemiring.mul_pow, Ring.neg_mul, Semiring.one_mul, AddCommGroup.neg_neg, Semiring.one_pow]
  obtain ⟨m, rfl | rfl⟩ := Int.eq_nat_or_neg a <;> simp only [Field.zpow_neg, Field.zpow_natCast, own]

theorem power_added (c : K) (a b : Int) :
    0 ≤ (a : K) ∧ 0 ≤ (b : K) ∨ ¬ c = 0 → c ^ (a + b) = c ^ a * c ^ b :=
  fun H => power_sum c a b (by rwa [whole_le K 0 a, whole_le K 0 b, Ring.intCast_zero])

theorem inverse_signs (a : K) : (0 < a⁻¹ ↔ 0 < a) ∧ (a⁻¹ < 0 ↔ a < 0) := (inverse_spec a).2
