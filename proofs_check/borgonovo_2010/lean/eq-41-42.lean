theorem sum_is_whole (l : List α) {f : α → K} (H : ∀ a, ∃ m : Int, f a = m) : ∃ m : Int, sum l f = m := by
  induction l with
  | nil => exact ⟨0, Ring.intCast_zero.symm⟩
  | cons a l ih =>
    obtain ⟨⟨u, U⟩, v, V⟩ := And.intro (H a) ih
    exact ⟨u + v, by rw [sum_cons, U, V, Ring.intCast_add]⟩

/- The count m is positive just where the system works, and (m - 1) (m - 2) is never negative. -/
theorem claim := by
  intro n φ _ U
  rw [implicants_holding₀, rare₀, pairs_within]
  generalize e : pair_count K _ = count
  have works : 0 < count ↔ φ U := e ▸ (pair_count_spec _).1.trans (works_by_primes φ U).symm
  have fails : count = 0 ↔ ¬ φ U := e ▸ (pair_count_spec _).2.trans (not_congr (works_by_primes φ U).symm)
  obtain ⟨m, rfl⟩ : ∃ m : Int, count = m := e ▸ sum_is_whole _ fun S => sum_is_whole _ fun T => by
    unfold truth; split; exact ⟨1, Ring.intCast_one.symm⟩; exact ⟨0, Ring.intCast_zero.symm⟩
  have A := whole_gap K m 0; have B := whole_gap K m 1
  rw [Ring.intCast_zero] at A; rw [Ring.intCast_one] at B
  clear e; generalize (m : K) = c at *
  have : 0 ≤ (c - 1) * (c - 2) := by rw [OrderedRing.mul_nonneg_iff]; grind
  unfold ifElse; split
  · have := works.mpr ‹_›; clear works fails; grind
  · rw [fails.mpr ‹_›]; clear works fails A B this; grind
