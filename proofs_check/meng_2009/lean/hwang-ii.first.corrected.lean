theorem claim := by
  intro n φ i j _ C _ ahead d low _ least
  obtain ⟨d, rfl⟩ := Int.eq_ofNat_of_zero_le (show 0 ≤ d by omega)
  have same (k) (e : Nat) : minimal_cuts_through₀ K n φ k e = _ := minimal_cuts_by_whole φ k e
  rw [lead_in_cuts₀, same, same]
  refine gap_of_not_lt fun behind => smallest_cuts_decide C.1 (fun e _ _ => ?_) behind ahead.1
  rw [← same, ← same, Semiring.add_comm]
  exact least.2 e (by omega) (by omega)
