theorem claim := by
  intro n φ p _ _ _ _
  simp only [whole_rate₀, own_rate₀, total_birnbaum₀, rates_under_equal_changes, fold_finite_level,
    implies_true, and_self]
