theorem claim := by
  intro n φ _ S _
  refine ((vanishes_by_corners φ S).trans (vanishes_by_monomials φ S)).trans ?_
  simp only [has_monomial₀, difference₀, joint_at_corner, _root_.not_exists, _root_.not_and,
    Ne, Classical.not_not]
