/- A joint importance is the mean of the mixed difference, and the mean of 0 and 1 is a chance. -/
theorem claim := by
  intro n φ p _ _ S H
  rw [joint_as_mean]
  refine sum_termwise fun U => ?_
  have same : chance₀ K n p U = chance p U := (products_joined _ _ _).trans <| prod_alike _ fun k => by
    cases e : U k <;> simp [ifElse, without, everybody, e, Semiring.one_mul, Semiring.mul_one]
  rw [same, ← show difference₀ K n φ S U = _ from joint_at_corner φ S U]
  rcases H.2 U with e | e <;> rw [e]
  · rw [ifElse, if_neg Field.zero_ne_one, Semiring.mul_zero]
  · rw [ifElse, if_pos rfl, Semiring.mul_one]
