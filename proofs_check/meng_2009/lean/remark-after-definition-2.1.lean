/- Otherwise exchanging the two would match each path set of i with one of j. -/
theorem claim := by
  intro n φ i j _ _ apart d _ _ lead
  refine Classical.byContradiction fun none => Std.not_le.mpr (OrderedAdd.sub_pos_iff.mp lead) ?_
  conv => rhs; rw [← sum_reflected (exchanged_twice i j)]
  refine sum_le _ _ _ fun S => truth_le fun ⟨yes, size, I, J⟩ => ?_
  simp only [exchanged_values]
  refine ⟨Classical.byContradiction fun no => none ⟨S, yes, size, I, J, ?_⟩, size, I, J⟩
  refine Eq.subst (motive := (¬ φ ·)) (extensionality _ _ fun k => ?_) no
  simp only [exchanged_at, without, unite, only_member]
  clear none lead size no yes; grind
