/-- No d working sets or fewer can exchange members so that all of them fail. -/
def trade_robust (φ : Structure n) (d : Int) : Prop :=
  ¬ ∃ before after : List (State n), 0 < before.length ∧ (before.length : Int) ≤ d
    ∧ after.length = before.length ∧ (∀ x ∈ before, φ x) ∧ (∀ x ∈ after, ¬ φ x)
    ∧ ∀ k, before.countP (· k) = after.countP (· k)

/-- A trade keeps the total weight, and one set alone has nobody to trade with. -/
theorem trade_robust_if (φ : Structure n) (d : Int) : weighted φ ∨ d ≤ 1 → trade_robust φ d := by
  rintro (W | few) ⟨before, after, some, most, size, works, fails, same⟩
  · exact (trade_shown before after ⟨some, size, works, fails, same⟩).mp W
  · obtain ⟨x, rfl⟩ := List.length_eq_one_iff.mp (show before.length = 1 by omega)
    obtain ⟨y, rfl⟩ := List.length_eq_one_iff.mp size
    have e : x = y := funext fun k => by
      have := same k; revert this; simp only [List.countP_singleton]; cases x k <;> cases y k <;> simp
    exact fails y (.head _) (e ▸ works x (.head _))

/-- A trade among few sets is one among at most more. -/
theorem trade_robust_fewer (φ : Structure n) (d e : Int) : e ≤ d → trade_robust φ d → trade_robust φ e :=
  fun le H ⟨before, after, many, most, rest⟩ => H ⟨before, after, many, Int.le_trans most le, rest⟩

/-- Two components of which neither can replace the other would give a trade between two paths. -/
theorem trade_robust_complete (φ : Structure n) (d : Int) : 2 ≤ d → trade_robust φ d →
    ∀ i : Fin n, ∀ j : Fin n, Monotone φ → critical φ i j ∨ critical φ j i := fun D H i j M => by
  by_cases e : i = j
  · subst e; exact .inl fun x => by
      simp only [put_again]; exact M _ _ (included_raise x i)
  refine Classical.or_iff_not_imp_left.mpr fun no y Y => Classical.byContradiction fun Z => no fun x X =>
    Classical.byContradiction fun W => ?_
  refine H ⟨[put (put x j true) i false, put (put y i true) j false],
    [put (put x j false) i true, put (put y i false) j true], by simp, D, rfl, by simp [X, Y], by simp [Z, W], fun k => ?_⟩
  clear H X Y Z W no M D
  by_cases a : k = i <;> by_cases b : k = j <;> simp_all [put, List.countP_cons]

theorem set_of_size (T : State n) (m : Nat) (H : m ≤ len T) : ∃ U, Included U T ∧ len U = m := by
  obtain ⟨more, e⟩ := Nat.le.dest H
  clear H
  induction more generalizing m with
  | zero => exact ⟨T, included_refl T, e.symm⟩
  | succ more ih =>
    obtain ⟨U, inside, size⟩ := ih (m + 1) (by omega)
    obtain ⟨k, member⟩ : ∃ k, U k := Classical.byContradiction fun none => by
      have := (len_zero U).mpr (funext fun k => Bool.eq_false_iff.mpr fun up => none ⟨k, up⟩); omega
    refine ⟨put U k false, fun j up => inside j ?_, ?_⟩
    · unfold put at up; split at up; cases up; exact up
    · have := len_moved U k false; rw [member] at this; simp at this; omega

/-- If only the size of a set matters, then a set that works is smaller than none that fails. -/
theorem symmetry_by_size (K : Type) [Field K] [LE K] [LT K] [LawfulOrderLT K] [IsLinearOrder K]
    [OrderedRing K] (φ : Structure n) (x y : State n) :
    (∀ S : State n, φ S → ∀ T : State n, (len T : K) = (len S : K) → φ T) →
    Monotone φ → φ x → ¬ φ y → (len y : K) + 1 ≤ (len x : K) := fun H M X Y => by
  rw [← Semiring.natCast_succ]
  refine OrderedRing.natCast_le_natCast_of_le _ _ (Nat.lt_of_not_le fun le => ?_)
  obtain ⟨U, inside, size⟩ := set_of_size y _ le
  exact Y (M U y inside (H x X U (congrArg _ size)))

/-- If only the size of a set matters, then each component can take the place of any other. -/
theorem symmetry_critical (K : Type) [Field K] [LE K] [LT K] [LawfulOrderLT K] [IsLinearOrder K]
    [OrderedRing K] (φ : Structure n) (i j : Fin n) :
    (∀ S : State n, φ S → ∀ T : State n, (len T : K) = (len S : K) → φ T) → ¬ i = j → critical φ i j :=
  fun H apart x works => H _ works _ <| congrArg _ <| by
    have A := len_moved (put x j true) i false; have B := len_moved (put x j false) i true
    have C := len_moved x j true; have D := len_moved x j false
    rw [show put x j true i = x i from if_neg apart] at A
    rw [show put x j false i = x i from if_neg apart] at B
    simp only [Bool.toNat_true, Bool.toNat_false] at A B C D; omega

/-- If only the size of a set matters, then equal weights will do. -/
theorem symmetry_weighted (K : Type) [Field K] [LE K] [LT K] [LawfulOrderLT K] [IsLinearOrder K]
    [OrderedRing K] (φ : Structure n) :
    (∀ S : State n, φ S → ∀ T : State n, (len T : K) = (len S : K) → φ T) → Monotone φ → weighted φ :=
  fun H M => by
    have ones (x : State n) : ((members x).map fun _ => 1).sum = len x := by
      unfold len; induction members x with
      | nil => rfl
      | cons a l ih => simp only [List.map_cons, List.sum_cons, List.length_cons, ih]; omega
    have quota (m : Nat) (fails : ∀ x, φ x → n + 1 - m ≤ len x) : ∃ q, ∀ x, φ x ↔ q ≤ len x := by
      induction m with
      | zero => exact ⟨n + 1, fun x => ⟨fails x, fun _ => by have := len_le x; omega⟩⟩
      | succ m ih =>
        by_cases e : ∃ x, φ x ∧ len x = n + 1 - (m + 1)
        · obtain ⟨x, works, size⟩ := e
          refine ⟨_, fun y => ⟨fails y, fun le => ?_⟩⟩
          obtain ⟨U, inside, same⟩ := set_of_size y _ le
          exact M U y inside (H x works U (congrArg _ (same.trans size.symm)))
        · exact ih fun x works => by
            have := fails x works; have : ¬ len x = n + 1 - (m + 1) := fun s => e ⟨x, works, s⟩; omega
    obtain ⟨q, Q⟩ := quota (n + 1) fun _ _ => by omega
    exact ⟨fun _ => 1, q, fun x => by rw [ones, Q]⟩

theorem symmetry_of_paths (K : Type) [Field K] [LE K] [LT K] [LawfulOrderLT K] [IsLinearOrder K]
    [OrderedRing K] (φ : Structure n) :
    Symmetric φ → ∀ S : State n, φ S → ∀ T : State n, (len T : K) = (len S : K) → φ T :=
  fun H S works T same => H S T ((same_size _ _).mp same).symm works
