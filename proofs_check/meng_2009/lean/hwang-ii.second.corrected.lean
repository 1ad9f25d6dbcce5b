/- Were j strictly more critical, it would be in more minimal cuts of some size. -/
theorem claim := by
  intro n φ i j _ C apart H R
  refine Classical.byContradiction fun no => ?_
  obtain ⟨d, -, -, lead, -⟩ := first_lead_in_cuts (K := K) C.1 apart.symm R no
  exact Std.not_le.mpr lead (H d)
