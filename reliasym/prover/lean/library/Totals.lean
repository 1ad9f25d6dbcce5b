/-- 1 if a statement holds, and else 0. -/
def truth (K : Type) [Field K] (c : Prop) : K := if c then 1 else 0

theorem truth_spec (K : Type) [Field K] (c : Prop) : (c → truth K c = 1) ∧ (¬ c → truth K c = 0) :=
  ⟨fun e => if_pos e, fun e => if_neg e⟩

theorem ifElse_by_truth (c : Prop) (a b : K) : ifElse c a b = b + truth K c * (a - b) := by
  by_cases e : c <;> simp only [ifElse, truth, e, if_true, if_false] <;> clear e <;> grobner

theorem truth_not (K : Type) [Field K] (c : Prop) : truth K (¬ c) = 1 - truth K c := by
  by_cases e : c <;> simp [truth, e] <;> clear e <;> grobner

theorem truth_and (K : Type) [Field K] (c d : Prop) : truth K (c ∧ d) = truth K c * truth K d := by
  by_cases e : c <;> simp [truth, e, Semiring.one_mul, Semiring.zero_mul]

theorem truth_true (K : Type) [Field K] : truth K true = 1 := if_pos rfl

theorem truth_false (K : Type) [Field K] : truth K false = 0 := if_neg Bool.false_ne_true

theorem sum_of_nothing (l : List α) : sum l (fun a : α => (0 : K)) = 0 := by
  induction l with
  | nil => rfl
  | cons a l ih => rw [sum_cons, ih, Semiring.add_zero]

theorem sum_plus (l : List α) (f g : α → K) : sum l (fun a => f a + g a) = sum l f + sum l g := by
  induction l with
  | nil => exact (Semiring.add_zero _).symm
  | cons a l ih => simp only [sum_cons, ih]; clear ih; grobner

theorem sum_step {l : List α} {g : α → K} {v : K} (c : K) (f : α → K) (rest : sum l g = v) :
    sum l (fun a => c * f a + g a) = c * sum l f + v := by
  rw [sum_plus, sum_scale, rest]

theorem sum_alike {l : List α} {f g : α → K} {v : K} (total : sum l g = v) (H : ∀ a, f a = g a) :
    sum l f = v := funext H ▸ total

theorem prod_alike (l : List α) {f g : α → K} (H : ∀ a, f a = g a) : prod l f = prod l g :=
  congrArg _ (funext H)

theorem prod_of_ones (l : List α) : prod l (fun a : α => (1 : K)) = 1 := by
  induction l with
  | nil => rfl
  | cons a l ih => exact (Semiring.one_mul _).trans ih

theorem count_components (K : Type) [Field K] (n : Nat) :
    sum (components n) (fun k : Fin n => (1 : K)) = (n : K) := by
  have count (l : List (Fin n)) : sum l (fun _ => (1 : K)) = (l.length : K) := by
    induction l with
    | nil => exact Semiring.natCast_zero.symm
    | cons a l ih => rw [List.length_cons, Semiring.natCast_succ, Semiring.add_comm, ← ih]; rfl
  rw [count, components, List.length_finRange]

theorem prod_of_constant (n : Nat) (c : K) : prod (components n) (fun k : Fin n => c) = c ^ n := by
  induction n with
  | zero => exact (Semiring.pow_zero c).symm
  | succ n ih => rw [prod_components, ih, Semiring.pow_succ, CommSemiring.mul_comm]

theorem sum_at_component (i : Fin n) (f : Fin n → K) :
    sum (components n) (fun k : Fin n => truth K (k = i) * f k) = f i := by
  induction n with
  | zero => exact i.elim0
  | succ n ih =>
    cases i using Fin.cases <;> simp only [lower_sum_components, lower_later_first,
      lower_first_later, lower_later_later, ih] <;> simp only [truth, if_true, if_false,
      Semiring.zero_mul, Semiring.one_mul, sum_of_nothing, Semiring.add_zero, AddCommMonoid.zero_add]

theorem sum_at_set (T : State n) (f : State n → K) :
    sum (states n) (fun S : State n => truth K (SameSet S T) * f S) = f T := by
  induction n with
  | zero =>
    rw [none_sum_states, none_same_set, truth, if_pos trivial, Semiring.one_mul, all_alike T]
  | succ n ih =>
    rw [sum_states, ← congrArg f (cons_eta T)]
    simp only [lower_same_set, lower_cons_first, lower_cons_later]
    cases T 0 <;> simp only [Bool.false_eq_true, true_iff, iff_true, iff_self, true_and, false_and, ih]
      <;> simp only [truth, if_false, Semiring.zero_mul, sum_of_nothing, Semiring.add_zero,
        AddCommMonoid.zero_add]

theorem members_of_nobody (n : Nat) : members (fun k : Fin n => false) = [] := by simp [members]

theorem joint_of_nobody (φ : Structure n) (p : Point K n) :
    joint φ p (fun k : Fin n => false) = h φ p := by
  rw [joint, members_of_nobody]; rfl

theorem len_of_nobody (n : Nat) : len (fun k : Fin n => false) = (0 : Nat) :=
  congrArg List.length (members_of_nobody n)

theorem len_of_everybody (n : Nat) : len (fun k : Fin n => true) = n := by
  rw [len, members, List.filter_eq_self.mpr fun _ _ => rfl, components, List.length_finRange]

theorem cast_plus (K : Type) [Field K] (a b : Nat) : ((a + b : Nat) : K) = (a : K) + (b : K) :=
  Semiring.natCast_add a b

theorem cast_numeral (K : Type) [Field K] (a : Nat) :
    (a : K) = OfNat.ofNat (α := K) a (self := Semiring.ofNat a) := (Semiring.ofNat_eq_natCast a).symm

theorem cast_sign (K : Type) [Field K] [LE K] [LT K] [LawfulOrderLT K] [IsLinearOrder K]
    [OrderedRing K] (a : Nat) : 0 ≤ (a : K) := OrderedRing.natCast_nonneg

theorem enough_components (l : List (Fin n)) (H : l.Nodup) : (l.length : K) ≤ (n : K) :=
  OrderedRing.natCast_le_natCast_of_le _ _ <| by
    simpa using H.length_le_of_subset (l₂ := List.finRange n) fun k _ => List.mem_finRange k

theorem len_at_most (K : Type) [Field K] [LE K] [LT K] [LawfulOrderLT K] [IsLinearOrder K]
    [OrderedRing K] (S : State n) : (len S : K) ≤ (n : K) :=
  OrderedRing.natCast_le_natCast_of_le _ _ <|
    Nat.le_trans (List.length_filter_le _ _) (Nat.le_of_eq List.length_finRange)

theorem power_plus (c : K) (a b : Nat) : c ^ (a + b) = c ^ a * c ^ b := Semiring.pow_add c a b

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

theorem whole_power_plus (c d : K) (a b : Int) : c * d = 1 → c ^ (a + b) = c ^ a * c ^ b :=
  fun e => Field.zpow_add (fun zero => by grind) a b

theorem inverse_power (c d : K) (m : Nat) : c * d = 1 → c ^ m * d ^ m = 1 := fun e => by
  induction m with
  | zero => rw [Semiring.pow_zero, Semiring.pow_zero, Semiring.one_mul]
  | succ m ih => rw [Semiring.pow_succ, Semiring.pow_succ]; grobner

theorem over_power (a c d : K) (m : Nat) : c * d = 1 → a / c ^ m = a * d ^ m := fun e => by
  rw [Field.div_eq_mul_inv,
    Field.eq_inv_of_mul_eq_one (inverse_power d c m ((CommSemiring.mul_comm d c).trans e))]

theorem over_whole_power (a c d : K) (b : Int) : c * d = 1 → a / c ^ b = a * d ^ b := fun e => by
  obtain ⟨m, rfl | rfl⟩ := Int.eq_nat_or_neg b
  · rw [whole_power, whole_power, over_power a c d m e]
  · rw [Field.zpow_neg, Field.zpow_neg, whole_power, whole_power, Field.div_eq_mul_inv, Field.inv_inv,
      Field.eq_inv_of_mul_eq_one (inverse_power c d m e)]

theorem whole_power_minus (c d : K) (a b : Int) : c * d = 1 → c ^ (a - b) = c ^ a * d ^ b := fun e => by
  rw [Int.sub_eq_add_neg, whole_power_plus c d _ _ e, Field.zpow_neg, ← Field.div_eq_mul_inv,
    over_whole_power _ c d b e]

theorem sum_le (l : List α) (f g : α → K) : (∀ a : α, f a ≤ g a) → sum l f ≤ sum l g := fun H => by
  induction l with
  | nil => exact Std.le_refl _
  | cons a l ih => exact OrderedAdd.add_le_add (H a) ih

theorem sum_sign (l : List α) (f : α → K) : (∀ a : α, 0 ≤ f a) → 0 ≤ sum l f :=
  fun H => sum_of_nothing (K := K) l ▸ sum_le l _ f H

theorem sum_sign_reversed (l : List α) (f : α → K) : (∀ a : α, f a ≤ 0) → sum l f ≤ 0 :=
  fun H => sum_of_nothing (K := K) l ▸ sum_le l f _ H

theorem term_le_sum (i : Fin n) (f : Fin n → K) :
    (∀ k : Fin n, 0 ≤ f k) → f i ≤ sum (components n) f := fun H =>
  sum_at_component i f ▸ sum_le _ _ f fun k => by
    unfold truth; split
    · rw [Semiring.one_mul]; exact Std.le_refl _
    · rw [Semiring.zero_mul]; exact H k

theorem prod_le (l : List α) (f g : α → K) :
    (∀ a : α, 0 ≤ f a ∧ f a ≤ g a) → 0 ≤ prod l f ∧ prod l f ≤ prod l g := fun H => by
  induction l with
  | nil => exact ⟨weaken one_pos, Std.le_refl _⟩
  | cons a l ih =>
    exact ⟨product (H a).1 ih.1, Std.le_trans (OrderedRing.mul_le_mul_of_nonneg_left ih.2 (H a).1)
      (OrderedRing.mul_le_mul_of_nonneg_right (H a).2 (Std.le_trans ih.1 ih.2))⟩

theorem prod_bounds (l : List α) (f : α → K) :
    (∀ a : α, 0 ≤ f a ∧ f a ≤ 1) → 0 ≤ prod l f ∧ prod l f ≤ 1 :=
  fun H => prod_of_ones (K := K) l ▸ prod_le l f _ H

theorem prod_sign (l : List α) (f : α → K) : (∀ a : α, 0 < f a) → 0 < prod l f := fun H => by
  induction l with
  | nil => exact one_pos
  | cons a l ih => exact strict_product (H a) ih
