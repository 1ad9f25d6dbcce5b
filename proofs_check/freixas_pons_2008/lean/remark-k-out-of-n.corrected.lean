/-- A monotone system in which only sizes matter works from the size of any minimal path on. -/
theorem works_by_size {φ : Structure n} (M : Monotone φ) (Y : Symmetric φ) {S : State n}
    (P : MinimalPath φ S) (x : State n) : φ x ↔ len S ≤ len x := by
  have up (m : Nat) : ∀ x y : State n, len y = len x + m → φ x → φ y := by
    induction m with
    | zero => exact fun x y e => Y x y e.symm
    | succ m ih =>
      intro x y e yes
      obtain ⟨k, member⟩ := List.exists_mem_of_length_pos (show 0 < len y by omega)
      have size := len_moved y k false
      rw [(List.mem_filter.mp member).2] at size
      exact M _ y (fun j => by unfold put; split; exact nofun; exact id)
        (ih x (put y k false) (by simp at size; omega) yes)
  refine ⟨fun yes => Nat.le_of_not_lt fun small => ?_, fun H => up (len x - len S) S x (by omega) P.1⟩
  obtain ⟨k, member⟩ := List.exists_mem_of_length_pos (show 0 < len S by omega)
  have size := len_moved S k false
  rw [(List.mem_filter.mp member).2] at size
  exact P.2 k (List.mem_filter.mp member).2 (up (len S - 1 - len x) x _ (by simp at size; omega) yes)

theorem claim := by
  intro n φ p i j ⟨M, ⟨x, yes⟩, y, no⟩ Y P _ _ margins better
  obtain ⟨T, -, path⟩ := holds_a_minimal_path φ x yes
  obtain ⟨defined, H⟩ := least_spec (states n) (MinimalPath φ) fun S => finite (len S : K)
  obtain ⟨⟨S, ⟨-, path⟩, size⟩, -⟩ := H (defined.mpr ⟨⟨T, is_a_state T, path⟩, fun _ _ => trivial⟩)
  have works := works_by_size M Y path
  obtain ⟨s, e⟩ : ∃ s, len S = s + 1 := ⟨len S - 1, by have := mt (works y).mpr no; omega⟩
  refine ranks_as_reliability (s := s) (fun x => by rw [works, e]; rfl) P (fun k => ?_) better
  have margin := margins k
  rw [margin₀, show threshold₀ K n φ = _ from level_with_number size, e, Semiring.natCast_succ] at margin
  have positive := (fold_finite_below _ _).mp (margin trivial)
  clear margin margins H defined works size; grind
