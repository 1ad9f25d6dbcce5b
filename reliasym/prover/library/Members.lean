/-- A set has at least one member, or none. -/
theorem size_by_members (K : Type) [Field K] [LE K] [LT K] [LawfulOrderLT K] [IsLinearOrder K]
    [OrderedRing K] (S : State n) : 1 ≤ (len S : K) ∨ (len S : K) = 0 ∧ ∀ k : Fin n, ¬ S k := by
  obtain ⟨either, some, -⟩ := len_ends K S
  exact Classical.or_iff_not_imp_left.mpr fun no => ⟨either.resolve_left no, fun k up => no (some.mpr ⟨k, up⟩)⟩

/-- The empty set is no path and no cut of a system that depends on its components. -/
theorem size_of_a_path (K : Type) [Field K] [LE K] [LT K] [LawfulOrderLT K] [IsLinearOrder K]
    [OrderedRing K] (φ : Structure n) (S : State n) : 1 ≤ (len S : K)
    ∨ (φ S → φ (fun k : Fin n => false)) ∧ (Cut φ S → ¬ φ (fun k : Fin n => true)) :=
  (size_by_members K S).imp_right fun H => by
    obtain rfl : S = fun _ => false := funext fun k => Bool.eq_false_iff.mpr (H.2 k)
    exact ⟨id, id⟩

/-- A relevant component is in some minimal path. -/
theorem in_some_minimal_path (φ : Structure n) (i : Fin n) :
    Monotone φ → relevant φ i → ∃ S : State n, MinimalPath φ S ∧ S i := fun M => (in_a_minimal_path M i).mpr

/-- A relevant component is in some minimal cut. -/
theorem in_some_minimal_cut (φ : Structure n) (i : Fin n) :
    Monotone φ → relevant φ i → ∃ S : State n, MinimalCut φ S ∧ S i := fun M ⟨x, differs⟩ => by
  have := in_some_minimal_path (dual φ) i (monotone_dual φ M) ⟨complement x, by
    simp only [dual, complement_put, complement_twice, fold_holds_not, Bool.not_true, Bool.not_false]
    exact fun H => differs (Decidable.not_iff_not.mp H).symm⟩
  simp only [MinimalPath, dual, fold_holds_not] at this; exact this

/-- Compare the minimal cuts through two components, size by size. -/
theorem minimal_levels_as_sums (K : Type) [Field K] [LE K] [LT K] [LawfulOrderLT K] [IsLinearOrder K]
    [OrderedRing K] (φ : Structure n) (i j : Fin n) :
    (∀ d : Int, sum (states n) (fun S : State n => truth K (MinimalCut φ S ∧ (len S : K) = (d : K) ∧ S j))
      ≤ sum (states n) (fun S : State n => truth K (MinimalCut φ S ∧ (len S : K) = (d : K) ∧ S i))) →
    h_bar_important K φ i j := fun H d => by
  rw [← minimal_cuts_by_whole, ← minimal_cuts_by_whole]; exact H d

/-- All terms of the sum are equal. -/
theorem sum_of_equals (f : Fin n → K) (i : Fin n) :
    (∀ k : Fin n, f k = f i) → sum (components n) f = (n : K) * f i := fun H => by
  rw [sum_termwise fun k => (H k).trans (Semiring.mul_one _).symm, sum_scale, count_components, CommSemiring.mul_comm]

/-- Where j swings, so does a component that can take its place, and it has no more to share with. -/
theorem swing_shares_by_criticality (K : Type) [Field K] [LE K] [LT K] [LawfulOrderLT K] [IsLinearOrder K]
    [OrderedRing K] (φ : Structure n) (i j : Fin n) :
    ¬ i = j → critical φ i j → swing_shares K φ j ≤ swing_shares K φ i := fun apart C => by
  have replaces (S : State n) (J : S j) (I : S i = false) (works : φ S) : φ (put (put S j false) i true) :=
    C S (by rwa [put_nothing J, put_nothing I])
  let share (S : State n) (k) : K := ifElse (swingers φ S k) (1 / (len (swingers φ S) : K)) 0
  have sign (S k) : 0 ≤ share S k := by
    simp only [share, ifElse]; split
    next member => exact weaken (part_sign member)
    next => exact Std.le_refl _
  have step (S) : share S j ≤ share (if S i then S else exchanged i j S) i := by
    by_cases swings : swingers φ S j
    case neg => exact Std.le_trans (Std.le_of_eq (if_neg swings)) (sign ..)
    obtain ⟨works, J, fails⟩ := (swinger_is ..).mp swings
    cases I : S i
    · have moved : exchanged i j S = put (put S j false) i true := by rw [exchanged, I, J]
      have own : swingers φ (exchanged i j S) i := by
        rw [swinger_is, moved, put_here, put_again]
        exact ⟨replaces S J I works, rfl, by rwa [put_nothing (x := put S j false) ((if_neg apart).trans I)]⟩
      have fewer : Included (swingers φ (exchanged i j S)) (exchanged i j (swingers φ S)) := fun k H => by
        by_cases a : k = i
        · rw [a, (exchanged_values ..).1]; exact swings
        rw [swinger_is, moved] at H
        by_cases b : k = j
        · simp [put, b, Ne.symm apart] at H
        rw [exchanged_at, if_neg a, if_neg b, swinger_is]
        refine ⟨works, by simpa [put, a, b] using H.2.1, fun still => H.2.2 ?_⟩
        rw [← put_commutes a, ← put_commutes b]
        exact replaces _ ((if_neg (Ne.symm b)).trans J) ((if_neg (Ne.symm a)).trans I) still
      have sizes := len_rises K _ _ fewer
      rw [(exchanged_values ..).2.2] at sizes
      simp only [share, ifElse, swings, own, Bool.false_eq_true, if_true, if_false]
      have A := part_sign (K := K) own; have B := part_sign (K := K) swings
      simp only [quotient, Semiring.one_mul] at A B ⊢
      have X := inverse_cancels _ (impossible ((inverse_signs _).1.mp A))
      have Y := inverse_cancels _ (impossible ((inverse_signs _).1.mp B))
      rw [← OrderedAdd.sub_nonneg_iff]
      refine Eq.subst (motive := (0 ≤ ·)) ?_ (product (gap_of_le sizes) (weaken (strict_product A B)))
      generalize (len (swingers φ S) : K)⁻¹ = u at X Y ⊢
      generalize (len (swingers φ (exchanged i j S)) : K)⁻¹ = v at X Y ⊢
      clear A B sizes fewer own moved I J works fails swings sign replaces C apart share; grobner
    · have own : swingers φ S i := (swinger_is ..).mpr ⟨works, I, fun still => fails <| by
        have := replaces _ ((if_neg (Ne.symm apart)).trans J) (put_here ..) still
        rwa [put_commutes apart, put_again, put_nothing (x := put S j false) ((if_neg apart).trans I)] at this⟩
      simp only [share, ifElse, swings, own, if_true]; exact Std.le_refl _
  have none (S : State n) (k) (out : S k = false) : share S k = 0 := if_neg (by simp [swingers, out])
  show sum _ (share · j) ≤ sum _ (share · i)
  rw [← OrderedAdd.sub_nonneg_iff, sum_minus]
  refine termwise_exchanged _ i j fun S => ?_
  obtain ⟨I, J, -⟩ := exchanged_values i j S
  have A := step S; have B := step (exchanged i j S); rw [I, exchanged_twice] at B
  show 0 ≤ share S i - share S j + (share (exchanged i j S) i - share (exchanged i j S) j)
  have C := none S i; have D := none S j; have E := none (exchanged i j S) i; have F := none (exchanged i j S) j
  have G := sign S i; have H := sign (exchanged i j S) i
  rw [I] at E; rw [J] at F; clear none step sign replaces I J
  generalize exchanged i j S = T at *; clear_value share
  cases a : S i <;> cases b : S j <;> simp only [a, b, if_true, if_false, Bool.false_eq_true] at A B <;> grind

/-- A member of a minimal path is relevant. -/
theorem in_some_minimal_path_relevant (φ : Structure n) (S : State n) (i : Fin n) :
    MinimalPath φ S → S i → relevant φ i := fun P member => swinger_relevant (path_swings ⟨P, member⟩)

/-- A member of a minimal cut is relevant. -/
theorem in_some_minimal_cut_relevant (φ : Structure n) (S : State n) (i : Fin n) :
    MinimalCut φ S → S i → relevant φ i := fun C member =>
  cut_through_relevant φ i (complement S) ⟨S, C, member, by rw [complement_twice]; exact included_refl S⟩
