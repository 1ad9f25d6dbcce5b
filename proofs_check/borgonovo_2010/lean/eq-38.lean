/- A joint importance of the rare-event polynomial counts the prime implicants around its group. -/
theorem claim := by
  intro n φ _ A B
  rw [rare_joint₀, pairs_around (prime_implicant₀ n φ) A B (f := rare₀ K n φ) (pairs_within _),
    (pair_count_spec _).2]
  simp only [_root_.exists_and_left]
