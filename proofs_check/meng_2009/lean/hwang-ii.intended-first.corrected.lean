theorem claim := by
  intro n φ i j _ C apart R
  have same (k) (e : Nat) : minimal_cuts_through₀ K n φ k e = _ := minimal_cuts_by_whole φ k e
  obtain ⟨d, _, _, lead, ties⟩ := first_lead_in_cuts (K := K) C.1 apart R.1 R.2
  refine ⟨d, by omega, by omega, ?_, fun e _ _ => ?_⟩
  · rw [lead_in_cuts₀, same, same]; exact gap_of_lt lead
  · obtain ⟨e, rfl⟩ := Int.eq_ofNat_of_zero_le (show 0 ≤ e by omega)
    rw [lead_in_cuts₀, same, same, ties e (by omega), AddCommGroup.sub_self]
