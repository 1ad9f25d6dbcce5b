theorem binomial_outside {a b : Int} (H : ¬ (0 ≤ b ∧ b ≤ a)) : binomial K a b = 0 := if_neg H

theorem binomial_positive {a b : Int} (H : 0 ≤ b ∧ b ≤ a) : 0 < binomial K a b := by
  rw [binomial, if_pos H, Field.div_eq_mul_inv]
  exact strict_product (factorial_sign _)
    ((inverse_signs _).1.mpr (strict_product (factorial_sign _) (factorial_sign _)))

/-- To choose some is to leave the others. -/
theorem binomial_mirrored (K : Type) [Field K] [LE K] [LT K] [LawfulOrderLT K] [IsLinearOrder K]
    [OrderedRing K] (a b : Int) : binomial K a b = binomial K a (a - b) := by
  unfold binomial
  rw [show a - (a - b) = b by omega, CommSemiring.mul_comm]
  exact ite_congr (propext (by omega)) (fun _ => rfl) fun _ => rfl

/-- A binomial coefficient is positive within its range, 1 at its ends, and 0 outside it. -/
theorem binomial_range (K : Type) [Field K] [LE K] [LT K] [LawfulOrderLT K] [IsLinearOrder K]
    [OrderedRing K] (a b : Int) :
    (0 ≤ b ∧ b ≤ a → 0 < binomial K a b) ∧ (¬ (0 ≤ b ∧ b ≤ a) → binomial K a b = 0)
    ∧ (0 ≤ a → b = 0 ∨ b = a → binomial K a b = 1) := by
  refine ⟨binomial_positive, binomial_outside, fun A e => ?_⟩
  have one : binomial K a 0 = 1 := by
    rw [binomial, if_pos (by omega), Int.sub_zero, Int.toNat_zero, factorial, Semiring.one_mul,
      Field.div_eq_mul_inv, Field.mul_inv_cancel (impossible (factorial_sign _))]
  rcases e with rfl | rfl
  · exact one
  · rw [binomial_mirrored, Int.sub_self, one]

/-- The ratio of two neighbours among the binomial coefficients. -/
theorem binomial_step (K : Type) [Field K] [LE K] [LT K] [LawfulOrderLT K] [IsLinearOrder K]
    [OrderedRing K] (a b : Int) :
    ((b : K) + 1) * binomial K a (b + 1) = ((a : K) - (b : K)) * binomial K a b := by
  by_cases e : 0 ≤ b ∧ b < a
  · obtain ⟨y, rfl⟩ := Int.eq_ofNat_of_zero_le e.1
    obtain ⟨x, rfl⟩ : ∃ x : Nat, a = (x + (y + 1) : Nat) := ⟨(a - y - 1).toNat, by omega⟩
    have A := binomial_natural (K := K) x (y + 1); have B := binomial_natural (K := K) (x + 1) y
    rw [show x + 1 + y = x + (y + 1) by omega] at B
    rw [show (y : Int) + 1 = (y + 1 : Nat) from rfl, A, B, cast_twice, cast_twice]
    generalize factorial K (x + (y + 1)) = F
    have X := inverse_cancels ((x : K) + 1) (impossible (Semiring.add_comm 1 (x : K) ▸ add_on one_pos (cast_sign K x)))
    have Y := inverse_cancels ((y : K) + 1) (impossible (Semiring.add_comm 1 (y : K) ▸ add_on one_pos (cast_sign K y)))
    simp only [factorial, Field.div_eq_mul_inv, Field.inv_mul, Semiring.natCast_add, Semiring.natCast_one]
    generalize ((x : K) + 1)⁻¹ = u at X; generalize ((y : K) + 1)⁻¹ = v at Y
    generalize (factorial K x)⁻¹ = s; generalize (factorial K y)⁻¹ = t; clear A B e; grobner
  · have A : ((b : K) + 1) * binomial K a (b + 1) = 0 := by
      by_cases z : b + 1 = 0
      · rw [← Ring.intCast_one, ← Ring.intCast_add, z, Ring.intCast_zero, Semiring.zero_mul]
      · rw [binomial_outside (by omega), Semiring.mul_zero]
    by_cases z : a = b
    · rw [A, z, AddCommGroup.sub_self, Semiring.zero_mul]
    · rw [A, binomial_outside (b := b) (by omega), Semiring.mul_zero]

/-- The number of working sets without d components is their share of all such sets. -/
theorem count_by_survival (φ : Structure n) (d : Int) : binomial K (n : Int) d * survival K φ d
    = sum (states n) fun S => truth K (d = n - len S) * truth K (φ S) := by
  by_cases e : 0 ≤ d ∧ d ≤ n
  · rw [survival, Field.div_eq_mul_inv, CommSemiring.mul_comm, Semiring.mul_assoc,
      Field.inv_mul_cancel (impossible (binomial_positive e)), Semiring.mul_one]
    exact sum_termwise fun S => by
      rw [← truth_and]; exact truth_alike K _ _ (and_comm.trans (and_congr_left' (by omega)))
  · rw [binomial_outside e, Semiring.zero_mul]
    exact (sum_of_zeros fun S _ => by have := len_le S; rw [times_truth, if_neg (by omega)]).symm

/-- Group the sets by size. -/
theorem sets_by_size (φ : Structure n) (g : Int → K → K) :
    sum (states n) (fun S : State n => truth K (φ S)
      * g (len S : Int) (sum (components n) (fun k : Fin n => truth K (S k))))
    = sum (between 0 (n : Int)) (fun d : Int => binomial K (n : Int) d * survival K φ d
      * g ((n : Int) - d) (((n : Int) - d : Int) : K)) := by
  simp only [count_by_survival, CommSemiring.mul_comm (sum _ _), ← sum_scale, ← len_as_sum]
  rw [sum_exchange]
  refine sum_termwise fun S => ?_
  have := len_le S
  simp only [CommSemiring.mul_comm (g _ _), Semiring.mul_assoc]
  rw [range_at, times_truth (_ ∧ _), if_pos (by omega), show (n : Int) - (n - len S) = len S by omega, cast_twice]

theorem product_by_size (x : State n) (a b : K) : prod (components n) (fun k => if x k then a else b)
    = a ^ (len x : Int) * b ^ ((n : Int) - len x) := by
  have := len_le x
  rw [prod_of_two _ x a b _ fun _ _ => rfl, show (n : Int) - len x = (n - len x : Nat) by omega,
    whole_power, whole_power, len, members, List.countP_eq_length_filter, components, List.length_finRange]

/-- With one reliability for all, the chance of a state depends on its size alone. -/
theorem h_by_size (φ : Structure n) (t : K) : h φ (fun k : Fin n => t)
    = sum (states n) (fun S : State n => truth K (φ S) * (t ^ (len S : Int) * (1 - t) ^ ((n : Int) - (len S : Int)))) :=
  sum_termwise fun S => by rw [chance, product_by_size, indicator_as_truth, CommSemiring.mul_comm]

/-- At 1/2, all states are equally likely. -/
theorem h_by_count (K : Type) [Field K] [LE K] [LT K] [LawfulOrderLT K] [IsLinearOrder K]
    [OrderedRing K] (φ : Structure n) : h φ (fun k : Fin n => (1 / 2 : K))
      = ((2 : K) ^ (n : Int))⁻¹ * sum (states n) (fun S : State n => truth K (φ S)) := by
  have := wins_by_half K φ
  simp only [wins, indicator_as_truth] at this
  rw [this, whole_power, ← Semiring.mul_assoc,
    Field.inv_mul_cancel (impossible ((power_signs (2 : K) n).2 (by clear this; grind))), Semiring.one_mul]

theorem survival_of_sum (φ : Structure n) (d : Int) : survival K φ d
    = (binomial K (n : Int) d)⁻¹ * sum (states n) fun S => truth K ((len S : Int) + d = n) * truth K (φ S) := by
  rw [survival, Field.div_eq_mul_inv, CommSemiring.mul_comm]
  exact congrArg _ (sum_termwise fun S => by rw [← truth_and]; exact truth_alike K _ _ and_comm)

/-- Either all sets of a size count, or none. -/
theorem survival_fixed (K : Type) [Field K] [LE K] [LT K] [LawfulOrderLT K] [IsLinearOrder K]
    [OrderedRing K] (n : Nat) (b : Bool) (d : Int) :
    survival K (fun S : State n => b) d = truth K (0 ≤ d ∧ d ≤ (n : Int)) * truth K b := by
  have none (d) : survival K (fun _ : State n => false) d = 0 := by
    simp only [survival_of_sum, truth_false, Semiring.mul_zero, sum_of_nothing]
  rw [times_truth]; split
  next e =>
    cases b; rw [none, truth_false]
    refine (survival_dual K (fun _ : State n => false) d e.1 e.2).trans ?_
    rw [none, truth_true]; clear none e; grobner
  next e => exact survival_outside _ e

/-- The sets of a size that do not work are the rest. -/
theorem survival_not (K : Type) [Field K] [LE K] [LT K] [LawfulOrderLT K] [IsLinearOrder K]
    [OrderedRing K] (φ : Structure n) (d : Int) :
    survival K (fun S : State n => !φ S) d = survival K (fun S : State n => true) d - survival K φ d := by
  simp only [survival_of_sum, ← sum_scale, sum_minus, fold_holds_not, truth_not, truth_yes]
  exact sum_termwise fun S => by generalize (binomial K n d)⁻¹ = u; grobner

/-- Inclusion and exclusion, among the sets of one size. -/
theorem survival_or (K : Type) [Field K] [LE K] [LT K] [LawfulOrderLT K] [IsLinearOrder K]
    [OrderedRing K] (φ ψ : Structure n) (d : Int) : survival K (fun S : State n => φ S || ψ S) d
      = survival K φ d + survival K ψ d - survival K (fun S : State n => φ S && ψ S) d := by
  simp only [survival_of_sum, ← sum_scale, ← sum_plus, sum_minus, fold_holds_or, fold_holds_and, truth_or, truth_and]
  exact sum_termwise fun S => by generalize (binomial K n d)⁻¹ = u; grobner

/-- Pair each set with its complement. -/
theorem survival_opposite (K : Type) [Field K] [LE K] [LT K] [LawfulOrderLT K] [IsLinearOrder K]
    [OrderedRing K] (φ : Structure n) (d : Int) :
    survival K (fun S : State n => φ (fun k : Fin n => !S k)) d = survival K φ ((n : Int) - d) := by
  rw [survival_of_sum, survival_of_sum, binomial_mirrored, ← sum_reflected complement_twice]
  refine congrArg _ (sum_termwise fun S => ?_)
  have := len_complement S
  rw [truth_alike K (_ + d = _) ((len S : Int) + (n - d) = n) (by omega)]
  simp only [complement, Bool.not_not]

/-- A system that works in more states has a greater share of each size. -/
theorem survival_rises (K : Type) [Field K] [LE K] [LT K] [LawfulOrderLT K] [IsLinearOrder K]
    [OrderedRing K] (φ ψ : Structure n) (d : Int) :
    (∀ x : State n, φ x → ψ x) → survival K φ d ≤ survival K ψ d := fun H => by
  by_cases e : 0 ≤ d ∧ d ≤ n
  · rw [survival_of_sum, survival_of_sum]
    refine OrderedRing.mul_le_mul_of_nonneg_left (sum_le _ _ _ fun S => ?_)
      (weaken ((inverse_signs _).1.mpr (binomial_positive e)))
    rw [← truth_and, ← truth_and]; exact truth_le (And.imp_right (H S))
  · rw [survival_outside _ e, survival_outside _ e]; exact Std.le_refl _

/-- No set has fewer members than none, or more than all. -/
theorem survival_beyond (K : Type) [Field K] [LE K] [LT K] [LawfulOrderLT K] [IsLinearOrder K]
    [OrderedRing K] (φ : Structure n) (d : Int) : ¬ (0 ≤ d ∧ d ≤ (n : Int)) → survival K φ d = 0 :=
  survival_outside φ

/-- Only the sizes from 0 to n give anything. -/
theorem survival_range (φ : Structure n) (a b : Int) (f : Int → K) :
    sum (between a b) (fun d : Int => survival K φ d * f d)
      = sum (between 0 (n : Int)) (fun d : Int => truth K (a ≤ d ∧ d ≤ b) * (survival K φ d * f d)) :=
  range_within a b n f _ fun _ => survival_outside φ

/-- A binomial coefficient is 0 outside its range. -/
theorem binomials_range (m a b : Int) (f : Int → K) :
    sum (between a b) (fun d : Int => binomial K m d * f d)
      = sum (between 0 m) (fun d : Int => truth K (a ≤ d ∧ d ≤ b) * (binomial K m d * f d)) :=
  range_within a b m f _ fun _ => binomial_outside

/-- The binomial theorem. -/
theorem binomial_theorem (n : Nat) (a b : K) :
    sum (between 0 (n : Int)) (fun d : Int => binomial K (n : Int) d * (a ^ ((n : Int) - d) * b ^ d))
      = (a + b) ^ (n : Int) := by
  have all : sum (states n) (fun x => prod (components n) fun k => if x k then a else b) = (a + b) ^ n := by
    induction n with
    | zero => exact (Semiring.add_zero _).trans (Semiring.pow_zero _).symm
    | succ n ih =>
      simp only [sum_states, prod_components, cons, Fin.cases_zero, Fin.cases_succ, sum_scale,
        Semiring.pow_succ, if_true, Bool.false_eq_true, if_false]
      rw [← ih, CommSemiring.mul_comm _ (a + b), Semiring.right_distrib]; rfl
  have sizes := sets_by_size (fun _ : State n => true) fun s (_ : K) => a ^ s * b ^ ((n : Int) - s)
  simp only [truth_yes, Semiring.one_mul, ← product_by_size, all] at sizes
  rw [whole_power, sizes]
  refine terms_alike fun d m => ?_
  rw [survival_fixed, times_truth, if_pos ((in_range ..).mp m), truth_true, Semiring.mul_one,
    show (n : Int) - (n - d) = d by omega]

/-- The signature gives the shares, one size after the other. -/
theorem survival_by_signature (K : Type) [Field K] [LE K] [LT K] [LawfulOrderLT K] [IsLinearOrder K]
    [OrderedRing K] (φ ψ : Structure n) (e : Int) :
    (∀ d : Int, 1 ≤ d → d ≤ (n : Int) → Defined (signature K φ d) → Defined (signature K ψ d) →
      Level (signature K φ d) (signature K ψ d)) →
    (φ (fun k : Fin n => true) ↔ ψ (fun k : Fin n => true)) → survival K φ e = survival K ψ e := fun H top => by
  by_cases within : 0 ≤ e ∧ e ≤ n
  case neg => rw [survival_outside φ within, survival_outside ψ within]
  obtain ⟨m, rfl⟩ := Int.eq_ofNat_of_zero_le within.1
  induction m with
  | zero =>
    rw [Int.natCast_zero, (survival_spec K φ _).2.2.1 rfl, (survival_spec K ψ _).2.2.1 rfl, truth_alike K _ _ top]
  | succ m ih =>
    have range : 1 ≤ ((m + 1 : Nat) : Int) ∧ ((m + 1 : Nat) : Int) ≤ n := by omega
    have step := H _ range.1 range.2
    simp only [signature, eq_true range, fold_provided, fold_finite_defined, fold_finite_level,
      show ((m + 1 : Nat) : Int) - 1 = m by omega, ih (by omega), true_imp_iff] at step
    generalize ((m + 1 : Nat) : Int) = d at step; clear H top within ih range; grobner
