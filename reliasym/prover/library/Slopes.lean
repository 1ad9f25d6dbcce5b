theorem derivative_number (f : K → K) (t d : K) : HasDerivative f t d → as_number (derivative f t) = d :=
  fun H => by rw [derivative_is H, fold_finite_number]

theorem derivative_finite (f : K → K) (t d : K) :
    HasDerivative f t d → IsFinite (derivative f t) ∧ Defined (derivative f t) :=
  fun H => by rw [derivative_is H, fold_finite_finite, fold_finite_defined]; trivial

theorem slope_alike (f g : K → K) (a t : K) : (∀ s : K, f s = g s) → HasDerivative g t a → HasDerivative f t a :=
  fun e H => funext e ▸ H

theorem slope_fixed (c t : K) : HasDerivative (fun s : K => c) t 0 := derivative_of_constant c t

theorem slope_itself (t : K) : HasDerivative (fun s : K => s) t 1 :=
  derivative_alike (derivative_of_line 0 1 t) (fun _ => by grobner) rfl

theorem slope_plus (f g : K → K) (a b t : K) :
    HasDerivative f t a → HasDerivative g t b → HasDerivative (fun s : K => f s + g s) t (a + b) :=
  derivative_of_sum

/-- The product rule. -/
theorem slope_times (f g : K → K) (a b t : K) : HasDerivative f t a → HasDerivative g t b →
    HasDerivative (fun s : K => f s * g s) t (a * g t + f t * b) := derivative_of_product

theorem slope_negated (f : K → K) (a t : K) : HasDerivative f t a → HasDerivative (fun s : K => -f s) t (-a) :=
  fun H => derivative_alike (derivative_of_product (slope_fixed (-1) t) H) (fun _ => by clear H; grobner)
    (by clear H; grobner)

theorem slope_minus (f g : K → K) (a b t : K) :
    HasDerivative f t a → HasDerivative g t b → HasDerivative (fun s : K => f s - g s) t (a - b) :=
  fun F G => by simp only [Ring.sub_eq_add_neg]; exact derivative_of_sum F (slope_negated g b t G)

theorem slope_divided (c : K) (f : K → K) (a t : K) :
    HasDerivative f t a → HasDerivative (fun s : K => f s / c) t (a / c) := fun H =>
  derivative_alike (derivative_of_product H (slope_fixed c⁻¹ t)) (fun _ => (quotient ..).symm)
    (by rw [quotient, Semiring.mul_zero, Semiring.add_zero])

/-- The derivative of a power. -/
theorem slope_power (m : Nat) (f : K → K) (a t : K) : HasDerivative f t a →
    HasDerivative (fun s : K => f s ^ m) t ((m : K) * f t ^ ((m : Int) - 1) * a) := fun H => by
  have next (m : Nat) : HasDerivative (fun s => f s ^ (m + 1)) t (((m : K) + 1) * f t ^ m * a) := by
    induction m with
    | zero =>
      refine derivative_alike H (fun _ => (Semiring.pow_one _).symm) ?_
      rw [Semiring.natCast_zero, Semiring.pow_zero]; clear H; grobner
    | succ m ih =>
      refine derivative_alike (derivative_of_product ih H) (fun _ => (Semiring.pow_succ ..).symm) ?_
      simp only [Semiring.natCast_succ, Semiring.pow_succ]; generalize f t ^ m = u; clear H ih; grobner
  cases m with
  | zero => simp only [Semiring.pow_zero, Semiring.natCast_zero, Semiring.zero_mul]; exact slope_fixed 1 t
  | succ m => rw [show ((m + 1 : Nat) : Int) - 1 = m by omega, whole_power, Semiring.natCast_succ]; exact next m

theorem slope_if (c : Prop) (f g : K → K) (a b t : K) : HasDerivative f t a → HasDerivative g t b →
    HasDerivative (fun s : K => ifElse c (f s) (g s)) t (ifElse c a b) := fun F G => by
  by_cases e : c <;> simp only [ifElse, e, if_true, if_false] <;> assumption

/-- Differentiate term by term. -/
theorem slope_sum (l : List α) (f : K → α → K) (v : α → K) (t : K) :
    (∀ a : α, HasDerivative (fun s : K => f s a) t (v a)) →
    HasDerivative (fun s : K => sum l (f s)) t (sum l v) := fun H => by
  induction l with
  | nil => exact slope_fixed 0 t
  | cons a l ih => exact derivative_of_sum (H a) ih

/-- The chain rule: h is linear in each reliability, and its slope there is the Birnbaum importance. -/
theorem slope_h (φ : Structure n) (c : K → Point K n) (v : Point K n) (t : K) :
    (∀ k : Fin n, HasDerivative (fun s : K => c s k) t (v k)) →
    HasDerivative (fun s : K => h φ (c s)) t (sum (components n) (fun k : Fin n => birnbaum φ (c t) k * v k)) :=
  derivative_of_h φ

/-- A constant system has no mixed derivative but 0, unless there is no component. -/
theorem joint_of_a_constant (φ : Structure n) (p : Point K n) : (∀ x : State n, φ x ↔ φ (fun k : Fin n => true)) →
    1 ≤ (n : K) ∧ joint φ p (fun k : Fin n => true) = 0
    ∨ (n : K) = 0 ∧ joint φ p (fun k : Fin n => true) = truth K (φ (fun k : Fin n => true)) := fun H => by
  have same (x) := Bool.eq_iff_iff.mpr (H x)
  cases n with
  | zero => exact .inr ⟨Semiring.natCast_zero, by rw [none_joint, indicator_as_truth, same]⟩
  | succ n =>
    refine .inl ⟨Semiring.natCast_one (α := K) ▸ OrderedRing.natCast_le_natCast_of_le 1 _ (by omega), ?_⟩
    rw [lower_joint 0, funext fun x => (same (adjoin 0 true x)).trans (same (adjoin 0 false x)).symm]
    simp only [ifElse, if_true]; clear H same; grobner
