theorem fold_true_and (b : Bool) : (true && b) = b := Bool.true_and b

theorem fold_and_true (b : Bool) : (b && true) = b := Bool.and_true b

theorem fold_false_and (b : Bool) : (false && b) = false := Bool.false_and b

theorem fold_and_false (b : Bool) : (b && false) = false := Bool.and_false b

theorem fold_true_or (b : Bool) : (true || b) = true := Bool.true_or b

theorem fold_or_true (b : Bool) : (b || true) = true := Bool.or_true b

theorem fold_false_or (b : Bool) : (false || b) = b := Bool.false_or b

theorem fold_or_false (b : Bool) : (b || false) = b := Bool.or_false b

theorem fold_not_true : (!true) = false := Bool.not_true

theorem fold_not_false : (!false) = true := Bool.not_false

theorem fold_yes_and (A : Prop) : (True ∧ A) = A := true_and A

theorem fold_and_yes (A : Prop) : (A ∧ True) = A := and_true A

theorem fold_no_and (A : Prop) : (False ∧ A) = False := false_and A

theorem fold_and_no (A : Prop) : (A ∧ False) = False := and_false A

theorem fold_yes_or (A : Prop) : (True ∨ A) = True := true_or A

theorem fold_or_yes (A : Prop) : (A ∨ True) = True := or_true A

theorem fold_no_or (A : Prop) : (False ∨ A) = A := false_or A

theorem fold_or_no (A : Prop) : (A ∨ False) = A := or_false A

theorem fold_yes_implies (A : Prop) : (True → A) = A := true_implies A

theorem fold_no_implies (A : Prop) : (False → A) = True := false_implies A

theorem fold_implies_yes (A : Prop) : (A → True) = True := implies_true A

theorem fold_yes_iff (A : Prop) : (True ↔ A) = A := true_iff A

theorem fold_no_iff (A : Prop) : (False ↔ A) = (¬ A) := false_iff A

theorem fold_not_yes : (¬ True) = False := not_true_eq_false

theorem fold_not_no : (¬ False) = True := not_false_eq_true

theorem fold_if_yes (a b : α) : ifElse True a b = a := if_pos trivial

theorem fold_if_no (a b : α) : ifElse False a b = b := if_neg id

theorem fold_bit_true : bit true = (1 : Nat) := (rfl)

theorem fold_bit_false : bit false = (0 : Nat) := (rfl)

theorem fold_zero_times (a : K) : 0 * a = 0 := Semiring.zero_mul a

theorem fold_times_zero (a : K) : a * 0 = 0 := Semiring.mul_zero a

theorem fold_one_times (a : K) : 1 * a = a := Semiring.one_mul a

theorem fold_times_one (a : K) : a * 1 = a := Semiring.mul_one a

theorem fold_zero_plus (a : K) : 0 + a = a := AddCommMonoid.zero_add a

theorem fold_plus_zero (a : K) : a + 0 = a := Semiring.add_zero a

theorem fold_minus_zero (a : K) : a - 0 = a := by
  rw [Ring.sub_eq_add_neg, AddCommGroup.neg_zero, Semiring.add_zero]

theorem fold_one_minus_one : (1 : K) - 1 = 0 := AddCommGroup.sub_self 1

theorem fold_sum_of_zeros (l : List α) : sum l (fun a : α => (0 : K)) = 0 := sum_of_nothing l

theorem fold_same (a : α) : (a = a) = True := eq_self a

theorem fold_holds_false : (false = true) = False := Bool.false_eq_true

theorem fold_holds_and (a b : Bool) : ((a && b) = true) = (a ∧ b) := Bool.and_eq_true a b

theorem fold_holds_or (a b : Bool) : ((a || b) = true) = (a ∨ b) := Bool.or_eq_true a b

theorem fold_holds_not (a : Bool) : ((!a) = true) = (¬ a) := by cases a <;> simp

theorem fold_holds_if (c : Prop) (a b : Bool) : (ifElse c a b = true) = (c ∧ a ∨ ¬ c ∧ b) := by
  by_cases e : c <;> simp [ifElse, e]

theorem fold_holds_value (c : Prop) : (truth_value c = true) = c := by
  by_cases e : c <;> simp [truth_value, e]

theorem fold_value_yes : truth_value True = true := if_pos trivial

theorem fold_value_no : truth_value False = false := if_neg id

theorem fold_not_not (a : Bool) : (!(!a)) = a := Bool.not_not a

theorem fold_never_not (A : Prop) : (¬ ¬ A) = A := propext Classical.not_not

theorem fold_implies_no (A : Prop) : (A → False) = (¬ A) := (rfl)

theorem fold_iff_yes (A : Prop) : (A ↔ True) = A := iff_true A

theorem fold_iff_no (A : Prop) : (A ↔ False) = (¬ A) := iff_false A

theorem fold_all_yes : (∀ a : α, True) = True := implies_true α

theorem fold_some_no : (∃ a : α, False) = False := eq_false fun ⟨_, no⟩ => no

theorem fold_put (x : Fin n → α) (i : Fin n) (a : α) (k : Fin n) : put x i a k = ifElse (k = i) a (x k) := by
  by_cases e : k = i <;> simp only [put, ifElse, e, if_true, if_false]

theorem fold_if_same (c : Prop) (a : α) : ifElse c a a = a := ite_self a

theorem fold_among_components (k : Fin n) : Among (components n) k = True :=
  eq_true (List.mem_finRange k)

theorem fold_among_states (x : State n) : Among (states n) x = True := eq_true (is_a_state x)

theorem fold_among_between (a b d : Int) : Among (between a b) d = (a ≤ d ∧ d ≤ b) := by
  simp only [Among, between, List.mem_map, List.mem_range]
  exact propext ⟨fun ⟨_, _, _⟩ => by omega, fun _ => ⟨(d - a).toNat, by omega, by omega⟩⟩

theorem fold_finite_plus (a b : K) : plus (finite a) (finite b) = finite (a + b) := (rfl)

theorem fold_finite_times (a b : K) : times (finite a) (finite b) = finite (a * b) := (rfl)

theorem fold_finite_if (c : Prop) (a b : K) : ifElse c (finite a) (finite b) = finite (ifElse c a b) := by
  unfold ifElse; split <;> rfl

theorem fold_finite_sum (l : List α) (f : α → K) :
    sum_of_values l (fun a : α => finite (f a)) = finite (sum l f) :=
  finite_sum l _ (fun _ => True) f (fun _ _ => rfl) fun _ _ => trivial

theorem fold_finite_prod (l : List α) (f : α → K) :
    prod_of_values l (fun a : α => finite (f a)) = finite (prod l f) :=
  finite_prod l _ (fun _ => True) f (fun _ _ => rfl) fun _ _ => trivial

theorem fold_finite_lesser (a b : K) : lesser_value (finite a) (finite b) = finite (lesser a b) := by
  simp only [lesser_value, lesser, ifElse, provided, fold_finite_order]; grind

theorem fold_finite_greater (a b : K) : greater_value (finite a) (finite b) = finite (greater a b) := by
  simp only [greater_value, greater, ifElse, provided, fold_finite_order]; grind

theorem fold_finite_order (a b : K) : AtMost (finite a) (finite b) = (a ≤ b) := (rfl)

theorem fold_finite_below (a b : K) : Below (finite a) (finite b) = (a < b) :=
  propext (LawfulOrderLT.lt_iff a b).symm

theorem fold_finite_level (a b : K) : Level (finite a) (finite b) = (a = b) :=
  propext ⟨fun H => Std.le_antisymm H.1 H.2, fun e => e ▸ ⟨Std.le_refl a, Std.le_refl a⟩⟩

theorem fold_finite_defined (a : K) : Defined (finite a) = True := (rfl)

theorem fold_finite_finite (a : K) : IsFinite (finite a) = True := eq_true rfl

theorem fold_finite_top (a : K) : IsTop (finite a) = False := eq_false nofun

theorem fold_finite_bottom (a : K) : IsBottom (finite a) = False := eq_false nofun

theorem fold_finite_number (a : K) : as_number (finite a) = a := (rfl)

theorem fold_provided (v : Value K) : provided True v = v := if_pos trivial

theorem fold_as_put (x : Fin n → α) (i : Fin n) (a : α) :
    (fun k : Fin n => ifElse (k = i) a (x k)) = put x i a := funext fun k => (fold_put x i a k).symm

theorem fold_holds_true : (true = true) = True := eq_self _

theorem fold_indicator_true (K : Type) [Field K] : indicator K true = 1 := (rfl)

theorem fold_indicator_false (K : Type) [Field K] : indicator K false = 0 := (rfl)

theorem fold_at_most_itself (a : K) : (a ≤ a) = True := eq_true (Std.le_refl a)

theorem fold_zero_at_most_one : ((0 : K) ≤ 1) = True := eq_true (weaken one_pos)
