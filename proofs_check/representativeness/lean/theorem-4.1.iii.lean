theorem claim := by
  refine ⟨fun n φ i j _ _ apart => ?_, fun n φ p i j m _ _ P apart I J differ off => ?_⟩
  · refine (fun C => ⟨C, coherent_dual C⟩ : coherent (pair_or_other i j) → _) ⟨fun x y inside => ?_, fun k => ?_⟩
    · simp only [pair_or_other, fold_holds_value]
      exact Or.imp (And.imp (inside i) (inside j)) (Exists.imp fun k => And.imp (inside k) id)
    · -- Each of the pair decides when just the other is up, and any other component when none is.
      refine ⟨fun m => decide ((k = i ∨ k = j) ∧ (m = i ∨ m = j)), fun same => ?_⟩
      simp only [pair_or_other, fold_holds_value, put] at same
      have := same.mp (Classical.or_iff_not_imp_left.mpr fun _ => ⟨k, by clear same; grind⟩)
      clear same; grind
  · obtain ⟨ψ, rfl | rfl, H⟩ := pair_opposed P apart I J differ off
    · exact .inl H
    · exact .inr H
