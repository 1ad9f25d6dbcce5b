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
