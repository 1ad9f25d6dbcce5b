/- The chain rule, along the line from p to r. -/
theorem claim := by
  intro n φ p _ _ _ S r _ t low high _
  obtain rfl := Std.le_antisymm high low
  have line (k) : HasDerivative (fun t => ifElse (S k) (p k + t * (r k - p k)) (p k)) 0
      (ifElse (S k) (r k - p k) 0) := by
    unfold ifElse; split; exact derivative_of_line _ _ _; exact derivative_of_constant _ _
  rw [derivative_is (derivative_of_h φ line), fold_finite_level]
  simp only [Semiring.zero_mul, Semiring.add_zero, fold_if_same, weighed_if]
  exact sum_termwise fun k => CommSemiring.mul_left_comm _ _ _
