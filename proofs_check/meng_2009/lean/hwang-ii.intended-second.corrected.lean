theorem claim := by
  intro n φ i j _ C _ ⟨d, low, _, least, lead⟩
  obtain ⟨d, rfl⟩ := Int.eq_ofNat_of_zero_le (show 0 ≤ d by omega)
  have same (k) (e : Nat) : minimal_cuts_through₀ K n φ k e = _ := minimal_cuts_by_whole φ k e
  rw [lead_in_cuts₀, same, same] at lead
  have no := smallest_cuts_decide C.1 (fun e _ _ => by
    rw [← same, ← same]; exact least.2 e (by omega) (by omega)) (OrderedAdd.sub_pos_iff.mp lead)
  exact ⟨(butler_total φ i j).resolve_right no, no⟩
