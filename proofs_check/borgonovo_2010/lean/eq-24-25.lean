theorem claim := by
  intro n φ _ U
  rw [fold_holds_value, implicants_holding₀, rare₀, pairs_within]
  exact (pair_count_spec _).1.trans (works_by_primes φ U).symm
