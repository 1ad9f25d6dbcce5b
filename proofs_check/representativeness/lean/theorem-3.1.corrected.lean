/- 2 R - 1 - B is (2 p - 1) (h(up) + h(down) - 1), and in a series system the last is negative. -/
theorem claim := by
  intro n φ p _ _ P two
  refine ⟨fun H k => ?_, fun H ψ _ _ k => ?_⟩
  case refine_2 => rw [representativeness, birnbaum, H]; clear H P two; grind
  let all : Structure n := fun x => truth_value (∀ m, x m)
  have works (x) : all x ↔ ∀ m, x m := (fold_holds_value _).to_iff
  have halfway := H all ⟨⟨fun _ => true, by simp [works]⟩, fun _ => false, fun H => nomatch (works _).mp H k⟩
    ⟨fun x y inside => by simp only [works]; exact fun H m => inside m (H m),
      fun m => ⟨fun _ => true, by simp [works, put]⟩⟩ k
  obtain ⟨m, other⟩ : ∃ m : Fin n, ¬ m = k := by
    have := OrderedRing.le_of_natCast_le_natCast (R := K) 2 n ((cast_numeral K 2).symm ▸ two)
    by_cases e : k.val = 0
    · exact ⟨⟨1, this⟩, fun same => by subst same; contradiction⟩
    · exact ⟨⟨0, by omega⟩, fun same => e (same ▸ rfl)⟩
  have down : h all (put p k 0) = 0 := h_down <| (h_same _ (fun _ => false) p fun x =>
    ⟨fun H => put_here x k false ▸ (works _).mp H k, nofun⟩).trans (h_never p)
  have up := h_lt (fun x => all (put x k true)) (fun _ => true) p (fun _ => false) P (fun _ _ => rfl)
    (fun H => by simpa [put, other] using (works _).mp H m) rfl
  rw [h_always, ← h_up rfl] at up
  rw [representativeness, birnbaum, down] at halfway
  generalize h all (put p k 1) = u at up halfway
  have := (Field.of_mul_eq_zero (a := 2 * p k - 1) (b := 1 - u) (by grobner)).resolve_right
    (impossible (gap_of_lt up))
  clear H P two works down halfway up; grind
