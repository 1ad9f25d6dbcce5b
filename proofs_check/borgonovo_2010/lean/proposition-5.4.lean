/- The only prime implicant around a prime implicant is itself. -/
theorem claim := by
  intro n φ _ A B prime
  have count (C D) : rare_joint₀ K n φ C D = _ :=
    pairs_around (PrimeImplicant φ) C D (f := rare₀ K n φ) (pairs_within _)
  have grown (S : State n) (k) : Included S (unite S (including (nobody n) k))
      ∧ unite S (including (nobody n) k) k := by simp +contextual [Included, unite, only_member]
  simp only [count, (pair_count_spec _).2]
  refine ⟨?_, fun k out ⟨S, T, up, down, P⟩ => ?_, fun k out ⟨S, T, up, down, P⟩ => ?_⟩
  · have only (S T) (H : Included A S ∧ Included B T ∧ PrimeImplicant φ S T) :=
      primes_apart prime H.2.2 H.1 H.2.1
    rw [pair_count, sum_of_one (states_differ n) (is_a_state A) fun S other =>
        sum_of_zeros fun T _ => (truth_spec K _).2 fun H => other (only S T H).1,
      sum_of_one (states_differ n) (is_a_state B) fun T other =>
        (truth_spec K _).2 fun H => other (only A T H).2]
    exact (truth_spec K _).1 ⟨fun _ => id, fun _ => id, prime⟩
  · obtain ⟨rfl, -⟩ := primes_apart prime P (fun m a => up m ((grown A k).1 m a)) down
    simp [without, up k (grown _ k).2] at out
  · obtain ⟨-, rfl⟩ := primes_apart prime P up fun m b => down m ((grown B k).1 m b)
    simp [without, down k (grown _ k).2] at out
