/- A largest group that does not vanish lies in a monomial, and no monomial vanishes. -/
theorem claim := by
  intro n φ _ first second
  have same (S) : vanishes₀ K n φ S ↔ ∀ T, Included S T → joint φ (fun _ => (0 : K)) T = 0 :=
    (vanishes_by_corners φ S).trans (vanishes_by_monomials φ S)
  obtain ⟨⟨S, ⟨-, lives⟩, order⟩, groups⟩ := (greatest_spec _ _ _).2 first
  obtain ⟨⟨T, ⟨-, present⟩, degree⟩, monomials⟩ := (greatest_spec _ _ _).2 second
  unfold degree₀
  rw [level_with_number order] at groups ⊢
  rw [level_with_number degree] at monomials ⊢
  refine ⟨⟨?_, ?_⟩, len_at_most K T⟩
  · obtain ⟨U, H⟩ := Classical.not_forall.mp (mt (same S).mpr lives)
    obtain ⟨inside, term⟩ := Classical.not_imp.mp H
    exact Std.le_trans (len_rises K S U inside) (monomials U ⟨is_a_state U, .inr term⟩)
  · rcases present with empty | term
    · exact len_rises K T S fun k member => nomatch empty.1 k member
    · exact groups T ⟨is_a_state T, fun V => term ((same T).mp V T fun _ => id)⟩
