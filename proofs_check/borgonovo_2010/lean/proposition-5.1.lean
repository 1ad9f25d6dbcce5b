/- A joint importance of the rare-event polynomial counts the prime implicants around its group. -/
theorem claim := by
  intro n φ _ first second
  have lives (A B) : rare_joint₀ K n φ A B ≠ 0
      ↔ ∃ S T, Included A S ∧ Included B T ∧ PrimeImplicant φ S T := by
    rw [rare_joint₀, pairs_around (PrimeImplicant φ) A B (f := rare₀ K n φ) (pairs_within _), Ne,
      (pair_count_spec _).2, Classical.not_not]
  obtain ⟨A, B, group, order, groups⟩ := greatest_of_pairs rfl first
  obtain ⟨C, D, prime, length, primes⟩ := greatest_of_pairs (v := longest₀ K n φ) rfl second
  obtain ⟨S, T, up, down, around⟩ := (lives A B).mp group
  rw [order, length]
  exact ⟨Std.le_trans (OrderedAdd.add_le_add (len_rises K _ _ up) (len_rises K _ _ down)) (primes S T around),
    groups C D ((lives C D).mpr ⟨C, D, fun _ => id, fun _ => id, prime⟩)⟩
