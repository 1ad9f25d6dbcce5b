theorem claim := by
  intro n φ p _ _ _ _ _ _
  simp only [whole_rate₀, own_rate₀, total_birnbaum₀, rates_under_equal_changes, fold_finite_level,
    fold_finite_times, fold_finite_plus, Ring.neg_mul, Semiring.one_mul, Ring.sub_eq_add_neg,
    implies_true, and_self]
