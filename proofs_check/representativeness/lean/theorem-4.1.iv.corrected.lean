theorem claim := by
  refine ⟨fun n φ m _ _ three => ?_, fun n φ p i j m _ _ P apart I J _ differ => ?_⟩
  · show coherent (one_or_rest m)
    refine ⟨fun x y inside => ?_, fun k => ?_⟩
    · simp only [one_or_rest_works]
      exact Or.imp (inside m) fun H k other => inside k (H k other)
    simp only [relevant, one_or_rest_works, put]
    by_cases e : k = m
    · obtain ⟨l, other⟩ : ∃ l : Fin n, ¬ l = m := by
        have := OrderedRing.le_of_natCast_le_natCast (R := K) 3 n ((cast_numeral K 3).symm ▸ three)
        by_cases e : m.val = 0
        · exact ⟨⟨1, by omega⟩, fun same => Nat.one_ne_zero ((congrArg Fin.val same).trans e)⟩
        · exact ⟨⟨0, by omega⟩, fun same => e (same ▸ rfl)⟩
      exact ⟨fun _ => false, by simpa [e] using ⟨l, other⟩⟩
    · exact ⟨fun l => !decide (l = m), by simp +contextual [Ne.symm e]; exact e⟩
  · refine pair_tied (fun k => ?_) apart I J (by simpa [ifElse] using differ) (if_pos ⟨I.symm, J.symm⟩)
    have := P k; clear P; dsimp only [ifElse]; split <;> grind
