/- No prime implicant holds a group that is longer than the longest. -/
theorem claim := by
  intro n φ _ _ A B defined longer
  obtain ⟨C, D, -, length, primes⟩ := greatest_of_pairs (v := longest₀ K n φ) rfl defined
  rw [rare_joint₀, pairs_around (PrimeImplicant φ) A B (f := rare₀ K n φ) (pairs_within _),
    (pair_count_spec _).2]
  intro ⟨S, T, up, down, prime⟩
  rw [length] at longer
  exact longer.2 <| Std.le_trans
    (OrderedAdd.add_le_add (len_rises K _ _ up) (len_rises K _ _ down)) (primes S T prime)
