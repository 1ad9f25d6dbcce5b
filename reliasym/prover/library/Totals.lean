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

theorem prod_alike (l : List α) {f g : α → K} (H : ∀ a, f a = g a) : prod l f = prod l g :=
  congrArg _ (funext H)

theorem prod_of_ones (l : List α) : prod l (fun a : α => (1 : K)) = 1 := by
  induction l with
  | nil => rfl
  | cons a l ih => exact (Semiring.one_mul _).trans ih

theorem count_components (K : Type) [Field K] (n : Nat) :
    sum (components n) (fun k : Fin n => (1 : K)) = (n : K) := by
  rw [sum_of_ones, components, List.length_finRange]

theorem prod_of_constant (n : Nat) (c : K) : prod (components n) (fun k : Fin n => c) = c ^ n := by
  induction n with
  | zero => exact (Semiring.pow_zero c).symm
  | succ n ih => rw [prod_components, ih, Semiring.pow_succ, CommSemiring.mul_comm]

theorem sum_at_component (i : Fin n) (f : Fin n → K) :
    sum (components n) (fun k : Fin n => truth K (k = i) * f k) = f i := by
  rw [components, sum_of_one (List.nodup_finRange n) (List.mem_finRange i), truth, if_pos rfl, Semiring.one_mul]
  exact fun k no => by rw [truth, if_neg no, Semiring.zero_mul]

theorem sum_at_set (T : State n) (f : State n → K) :
    sum (states n) (fun S : State n => truth K (SameSet S T) * f S) = f T := by
  rw [sum_of_one (states_differ n) (is_a_state T), truth, if_pos ⟨fun _ => id, fun _ => id⟩, Semiring.one_mul]
  exact fun S no => by
    rw [truth, if_neg fun H : SameSet S T => no (extensionality S T fun k => ⟨H.1 k, H.2 k⟩), Semiring.zero_mul]

theorem members_of_nobody (n : Nat) : members (fun k : Fin n => false) = [] := by simp [members]

theorem joint_of_nobody (φ : Structure n) (p : Point K n) :
    joint φ p (fun k : Fin n => false) = h φ p := by
  rw [joint, members_of_nobody]; rfl

theorem len_of_nobody (n : Nat) : len (fun k : Fin n => false) = (0 : Nat) :=
  congrArg List.length (members_of_nobody n)

/-- No set has more members than there are components. -/
theorem len_at_most (K : Type) [Field K] [LE K] [LT K] [LawfulOrderLT K] [IsLinearOrder K]
    [OrderedRing K] (S : State n) : (len S : K) ≤ (n : K) :=
  OrderedRing.natCast_le_natCast_of_le _ _ <|
    Nat.le_trans (List.length_filter_le _ _) (Nat.le_of_eq List.length_finRange)

theorem sum_le (l : List α) (f g : α → K) : (∀ a : α, f a ≤ g a) → sum l f ≤ sum l g := fun H => by
  induction l with
  | nil => exact Std.le_refl _
  | cons a l ih => exact OrderedAdd.add_le_add (H a) ih

/-- No term is negative, so neither is the sum. -/
theorem sum_sign (l : List α) (f : α → K) : (∀ a : α, 0 ≤ f a) → 0 ≤ sum l f :=
  fun H => sum_of_nothing (K := K) l ▸ sum_le l _ f H

theorem prod_le (l : List α) (f g : α → K) :
    (∀ a : α, 0 ≤ f a ∧ f a ≤ g a) → 0 ≤ prod l f ∧ prod l f ≤ prod l g := fun H => by
  induction l with
  | nil => exact ⟨weaken one_pos, Std.le_refl _⟩
  | cons a l ih =>
    exact ⟨product (H a).1 ih.1, Std.le_trans (OrderedRing.mul_le_mul_of_nonneg_left ih.2 (H a).1)
      (OrderedRing.mul_le_mul_of_nonneg_right (H a).2 (Std.le_trans ih.1 ih.2))⟩

/-- Each factor is positive, and so is the product. -/
theorem prod_sign (l : List α) (f : α → K) : (∀ a : α, 0 < f a) → 0 < prod l f := fun H => by
  induction l with
  | nil => exact one_pos
  | cons a l ih => exact strict_product (H a) ih

theorem truth_or (K : Type) [Field K] (c d : Prop) :
    truth K (c ∨ d) = truth K c + truth K d - truth K c * truth K d := by
  by_cases e : c <;> by_cases f : d <;> simp [truth, e, f] <;> clear e f <;> grobner

theorem truth_implies (K : Type) [Field K] (c d : Prop) :
    truth K (c → d) = 1 - truth K c + truth K c * truth K d := by
  by_cases e : c <;> by_cases f : d <;> simp [truth, e, f] <;> clear e f <;> grobner

theorem truth_iff (K : Type) [Field K] (c d : Prop) :
    truth K (c ↔ d) = 1 - truth K c - truth K d + 2 * truth K c * truth K d := by
  by_cases e : c <;> by_cases f : d <;> simp [truth, e, f] <;> clear e f <;> grobner

theorem truth_yes (K : Type) [Field K] : truth K True = 1 := if_pos trivial

theorem truth_no (K : Type) [Field K] : truth K False = 0 := if_neg id

theorem truth_twice (K : Type) [Field K] (c : Prop) : truth K c * truth K c = truth K c :=
  by rw [← truth_and, and_self]

theorem truth_alike (K : Type) [Field K] (c d : Prop) : (c ↔ d) → truth K c = truth K d :=
  fun e => congrArg _ (propext e)

theorem indicator_as_truth (K : Type) [Field K] (b : Bool) : indicator K b = truth K b := by
  cases b; exact (truth_false K).symm; exact (truth_true K).symm

theorem spread_step (l : List α) (c : K) (f g : α → K) :
    sum l (fun a : α => c * f a + g a) = c * sum l f + sum l g := sum_step c f rfl

theorem sums_alike (l : List α) (f g : α → K) : (∀ a : α, f a = g a) → sum l f = sum l g := sum_termwise

theorem products_alike (l : List α) (f g : α → K) : (∀ a : α, f a = g a) → prod l f = prod l g :=
  prod_alike l

theorem products_joined (l : List α) (f g : α → K) :
    prod l f * prod l g = prod l (fun a : α => f a * g a) := by
  induction l with
  | nil => exact Semiring.mul_one _
  | cons a l ih => simp only [prod_cons, ← ih]; clear ih; grobner

theorem count_states (K : Type) [Field K] (n : Nat) :
    sum (states n) (fun x : State n => (1 : K)) = (2 : K) ^ (n : Int) := by
  rw [Field.zpow_natCast]
  induction n with
  | zero => exact (Semiring.add_zero _).trans (Semiring.pow_zero _).symm
  | succ n ih =>
    rw [states, sum_append, sum_map, sum_map, ih, Semiring.pow_succ]
    generalize (2 : K) ^ n = a; grobner

/-- The number of terms of a sum over a range. -/
theorem count_between (K : Type) [Field K] (a b : Int) :
    a ≤ b + 1 → sum (between a b) (fun d : Int => (1 : K)) = (b : K) + 1 - (a : K) := fun H => by
  rw [sum_of_ones, between, List.length_map, List.length_range, ← Ring.intCast_natCast,
    Int.toNat_of_nonneg (by omega), Ring.intCast_sub, Ring.intCast_add, Ring.intCast_one]

/-- A sum over an empty range is 0. -/
theorem sum_of_no_range (a b : Int) (f : Int → K) : b < a → sum (between a b) f = 0 := fun H => by
  rw [between, Int.toNat_of_nonpos (by omega)]; rfl

/-- No term is negative, so neither is the sum. -/
theorem termwise (l : List α) (f : α → K) : (∀ a : α, Among l a → 0 ≤ f a) → 0 ≤ sum l f := fun H => by
  induction l with
  | nil => exact Std.le_refl _
  | cons a l ih =>
    exact Semiring.add_zero (0 : K) ▸ OrderedAdd.add_le_add (H a (.head _)) (ih fun b m => H b (.tail _ m))

/-- No term is negative, so the sum is at least each of them. -/
theorem termwise_each (l : List α) (f : α → K) : (∀ a : α, Among l a → 0 ≤ f a) → ∀ a :
    α, Among l a → f a ≤ sum l f := fun H a m => by
  induction m with
  | head l =>
    exact Semiring.add_zero (f a) ▸ OrderedAdd.add_le_right (f a) (termwise l f fun b m => H b (.tail _ m))
  | tail b m ih =>
    exact AddCommMonoid.zero_add (f a) ▸ OrderedAdd.add_le_add (H b (.head _)) (ih fun b m => H b (.tail _ m))

/-- A positive sum has a positive term. -/
theorem termwise_some (l : List α) (f : α → K) : 0 < sum l f → ∃ a : α, Among l a ∧ 0 < f a :=
  fun H => Classical.byContradiction fun none => by
    have := termwise l (fun a => 0 - f a) fun a m => gap_of_not_lt fun P => none ⟨a, m, P⟩
    rw [← sum_minus, sum_of_nothing] at this
    exact Std.not_le.mpr H (OrderedAdd.sub_nonneg_iff.mp this)

/-- Products are ordered as their factors are. -/
theorem factorwise (l : List α) (f g : α → K) :
    (∀ a : α, Among l a → 0 ≤ f a ∧ f a ≤ g a) → prod l f ≤ prod l g := fun H => by
  induction l with
  | nil => exact Std.le_refl _
  | cons a l ih =>
    obtain ⟨⟨low, own⟩, rest⟩ := List.forall_mem_cons.mp H
    exact Std.le_trans
      (OrderedRing.mul_le_mul_of_nonneg_right own (factors_not_negative l f fun b m => (rest b m).1))
      (OrderedRing.mul_le_mul_of_nonneg_left (ih rest) (Std.le_trans low own))

/-- No factor is negative, so neither is the product. -/
theorem factors_not_negative (l : List α) (f : α → K) : (∀ a : α, Among l a → 0 ≤ f a) → 0 ≤ prod l f :=
  fun H => by
    induction l with
    | nil => exact weaken one_pos
    | cons a l ih => exact product (H a (.head _)) (ih fun b m => H b (.tail _ m))

/-- Each factor is positive, and so is the product. -/
theorem factors_positive (l : List α) (f : α → K) : (∀ a : α, Among l a → 0 < f a) → 0 < prod l f :=
  fun H => by
    induction l with
    | nil => exact one_pos
    | cons a l ih => exact strict_product (H a (.head _)) (ih fun b m => H b (.tail _ m))

/-- A product of factors in [0, 1] is at most 1, and at most each of them. -/
theorem factors_small (l : List α) (f : α → K) :
    (∀ a : α, Among l a → 0 ≤ f a ∧ f a ≤ 1) → prod l f ≤ 1 ∧ ∀ a : α, Among l a → prod l f ≤ f a :=
  fun H => by
    have all {l : List α} (H : ∀ a ∈ l, 0 ≤ f a ∧ f a ≤ 1) : prod l f ≤ 1 :=
      prod_of_ones (K := K) l ▸ factorwise l f _ H
    refine ⟨all H, fun a m => ?_⟩
    rw [prod_rearranged (List.perm_cons_erase m), prod_cons]
    simpa only [Semiring.mul_one] using OrderedRing.mul_le_mul_of_nonneg_left
      (all (l := l.erase a) fun b m => H b (List.mem_of_mem_erase m)) (H a m).1

/-- A product of factors of at least 1 is at least 1, and at least each of them. -/
theorem factors_large (l : List α) (f : α → K) :
    (∀ a : α, Among l a → 1 ≤ f a) → 1 ≤ prod l f ∧ ∀ a : α, Among l a → f a ≤ prod l f := fun H => by
  have all {l : List α} (H : ∀ a ∈ l, 1 ≤ f a) : 1 ≤ prod l f :=
    prod_of_ones (K := K) l ▸ factorwise l _ f fun a m => ⟨weaken one_pos, H a m⟩
  refine ⟨all H, fun a m => ?_⟩
  rw [prod_rearranged (List.perm_cons_erase m), prod_cons]
  simpa only [Semiring.mul_one] using OrderedRing.mul_le_mul_of_nonneg_left
    (all (l := l.erase a) fun b m => H b (List.mem_of_mem_erase m)) (Std.le_trans (weaken one_pos) (H a m))

theorem sums_exchanged (l : List α) (m : List β) (f : α → β → K) :
    sum l (fun a : α => sum m (fun b : β => f a b)) = sum m (fun b : β => sum l (fun a : α => f a b)) :=
  sum_exchange l m f

/-- No term is negative and one is positive, so the sum is positive. -/
theorem termwise_positive (l : List α) (f : α → K) (c : α → Prop) :
    (∀ a : α, Among l a → 0 ≤ f a) → (∀ a : α, c a → 0 < f a) →
    (∃ a : α, Among l a ∧ c a) → 0 < sum l f :=
  fun F P ⟨a, m, C⟩ => Preorder.lt_of_lt_of_le (P a C) (termwise_each l f F a m)
