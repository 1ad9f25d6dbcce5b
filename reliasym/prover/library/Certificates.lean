theorem gap_of_le {a b : K} (H : a ≤ b) : 0 ≤ b - a := OrderedAdd.sub_nonneg_iff.mpr H

theorem gap_of_lt {a b : K} (H : a < b) : 0 < b - a := OrderedAdd.sub_pos_iff.mpr H

theorem gap_of_not_le {a b : K} (H : ¬ a ≤ b) : 0 < a - b := gap_of_lt (Std.not_le.mp H)

theorem gap_of_not_lt {a b : K} (H : ¬ a < b) : 0 ≤ a - b := gap_of_le (Std.not_lt.mp H)

theorem gap_of_eq {a b : K} (H : a = b) (c : K) : 0 ≤ c * (b - a) := by
  rw [H, AddCommGroup.sub_self, Semiring.mul_zero]; exact Std.le_refl 0

theorem weaken {a : K} (H : 0 < a) : 0 ≤ a := Preorder.le_of_lt H

theorem product {a b : K} (A : 0 ≤ a) (B : 0 ≤ b) : 0 ≤ a * b := OrderedRing.mul_nonneg A B

theorem strict_product {a b : K} (A : 0 < a) (B : 0 < b) : 0 < a * b := OrderedRing.mul_pos A B

theorem square (a : K) : 0 ≤ a ^ 2 := OrderedRing.sq_nonneg

theorem multiple (m : Nat) {a : K} (A : 0 ≤ a) : 0 ≤ OfNat.ofNat (α := K) m (self := Semiring.ofNat m) * a :=
  product (OrderedRing.ofNat_nonneg m) A

theorem divided (m : Nat) {a : K} (A : 0 ≤ a) : 0 ≤ (OfNat.ofNat (α := K) m (self := Semiring.ofNat m))⁻¹ * a :=
  product (Field.IsOrdered.inv_nonneg_iff.mpr (OrderedRing.ofNat_nonneg m)) A

theorem one_pos : (0 : K) < 1 := OrderedRing.zero_lt_one

theorem add_on {a b : K} (A : 0 < a) (B : 0 ≤ b) : 0 < a + b :=
  Preorder.lt_of_le_of_lt ((AddCommMonoid.zero_add b).symm ▸ B) (OrderedAdd.add_lt_left A b)

theorem impossible {a : K} (A : 0 < a) (zero : a = 0) : False := Preorder.lt_irrefl 0 (zero ▸ A)

theorem trichotomy (a b : K) : a = b ∨ a < b ∨ b < a := (Std.lt_trichotomy a b).elim
  (.inr ∘ .inl) (Or.imp id .inr)

theorem equal_or_apart (a b : K) : a = b ↔ ¬ a < b ∧ ¬ b < a :=
  ⟨fun e => e ▸ ⟨Preorder.lt_irrefl a, Preorder.lt_irrefl a⟩,
    fun H => (trichotomy a b).resolve_right (not_or.mpr H)⟩

theorem null_of_eq {a b : K} (H : a = b) (c : K) : c * (b - a) = 0 := by
  rw [H, AddCommGroup.sub_self, Semiring.mul_zero]

theorem null_sum {a b : K} (A : a = 0) (B : b = 0) : a + b = 0 := by rw [A, B, Semiring.add_zero]

theorem balanced {a b c : K} (C : c = 0) (zero : b - a + c = 0) : a = b := by
  rw [C, Semiring.add_zero] at zero; exact (AddCommGroup.sub_eq_zero_iff.mp zero).symm

theorem positive_product (a b : K) : 0 < a * b ↔ 0 < a ∧ 0 < b ∨ a < 0 ∧ b < 0 :=
  OrderedRing.mul_pos_iff

theorem negative_product (a b : K) : a * b < 0 ↔ a < 0 ∧ 0 < b ∨ 0 < a ∧ b < 0 := by
  rw [← OrderedAdd.neg_pos_iff, ← Ring.neg_mul, positive_product, OrderedAdd.neg_pos_iff,
    OrderedAdd.neg_lt_iff (a := a), AddCommGroup.neg_zero]
