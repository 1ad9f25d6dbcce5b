/- Only the terms of the first order have a rate at 0, and each order d keeps them. -/
theorem claim := by
  have kept {n : Nat} (k : Fin n) {d : Int} (H : 1 ≤ d) : (len (including (nobody n) k) : K) ≤ d := by
    rw [len_of_one, ← cast_twice]; exact (whole_le K _ _).mp H
  refine ⟨fun n φ p i _ _ _ d D _ r _ t low high _ => ?_, fun n φ p _ _ _ d D _ r _ t low high _ => ?_⟩
  all_goals
    obtain rfl := Std.le_antisymm high low
    rw [rate_of_terms, fold_finite_level]
    simp only [kept _ D, and_true]
  · simp only [only_member, decide_eq_true_eq, eq_comm (a := i), sum_at_component]
  · simp only [len_of_one, Semiring.natCast_one, one_pos, truth_yes, Semiring.one_mul]
