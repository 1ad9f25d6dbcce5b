/- The lead does not depend on the reliability that the two share, so let it be that of the others. -/
theorem claim := by
  intro n φ p i j _ C _ apart shared
  have same (t : K) := lead_at_shared φ (p := fun k => ifElse (¬ k = i ∧ ¬ k = j) t (p k))
    (r := fun _ => t) apart (by simp [ifElse, shared]) rfl fun k I J => if_pos ⟨I, J⟩
  simp only [GT.gt, same]
  exact ahead_near_one C.1 i j
