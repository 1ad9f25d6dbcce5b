/-- The index reaches a level just if all members of some working state do. -/
theorem belief_by_levels {φ : Structure n} {r : Point K n} {b : K} (M : Monotone φ) (B : 0 ≤ b)
    (H : ∀ a, 0 < a → (a ≤ b ↔ a ≤ 1 ∧ ∃ x, φ x ∧ ∀ k, x k → a ≤ r k)) : belief φ r = b := by
  refine Std.le_antisymm (Std.not_lt.mp fun L => ?_) (Std.not_lt.mp fun L => ?_)
  · have P := Preorder.lt_of_le_of_lt B L
    exact Std.not_le.mpr L ((H _ P).mpr ⟨(belief_spec φ r).2, strong_path φ r P⟩)
  · obtain ⟨small, x, yes, X⟩ := (H b (Preorder.lt_of_le_of_lt (belief_spec φ r).1 L)).mp (Std.le_refl b)
    obtain ⟨y, no, Y⟩ := weak_cut φ r (Preorder.lt_of_lt_of_le L small)
    exact no (M x y (fun k up => Classical.byContradiction fun down =>
      Std.not_le.mpr L (Std.le_trans (X k up) (Y k down))) yes)

theorem least_of_all (r : Point K n) (i : Fin n) : ∃ m,
    least (components n) (fun _ => True) (fun k => finite (r k)) = finite (r m) ∧ ∀ k, r m ≤ r k := by
  obtain ⟨D, A⟩ := least_spec (components n) (fun _ => True) fun k => finite (r k)
  obtain ⟨⟨m, -, e⟩, all⟩ := A (D.mpr ⟨⟨i, List.mem_finRange i, trivial⟩, fun _ _ => trivial⟩)
  rw [level_with_number e] at all ⊢
  exact ⟨m, rfl, fun k => all k ⟨List.mem_finRange k, trivial⟩⟩

theorem worst_by_levels {p : Point K n} (P : InCube p) {S : State n} {i : Fin n} (out : ¬ S i) :
    ∃ w, worst₀ K n p S = finite w ∧ 0 ≤ w ∧ ∀ a, a ≤ w ↔ a ≤ 1 ∧ ∀ k, S k → a ≤ p k := by
  let r : Point K n := fun k => ifElse (without (everybody n) S k) 1 (p k)
  have own (k) : r k = if S k then p k else 1 := by cases e : S k <;> simp [r, ifElse, without, everybody, e]
  obtain ⟨m, e, low⟩ := least_of_all r i
  refine ⟨r m, e, by rw [own]; split; exact (P m).1; exact weaken one_pos, fun a => ⟨fun H => ⟨?_, fun k s => ?_⟩,
    fun H => by rw [own]; split; exact H.2 m ‹_›; exact H.1⟩⟩
  · have := Std.le_trans H (low i); rwa [own, if_neg out] at this
  · have := Std.le_trans H (low k); rwa [own, if_pos s] at this

theorem best_by_levels {p : Point K n} (P : InCube p) {d : Int} {i : Fin n}
    (D : Defined (best_other₀ K n p d i)) : ∃ b, best_other₀ K n p d i = finite b ∧ 0 ≤ b
    ∧ ∀ a, a ≤ b ↔ a ≤ 1 ∧ ∃ S : State n, d ≤ len S ∧ ¬ S i ∧ ∀ k, S k → a ≤ p k := by
  have size (S : State n) : d ≤ len S ↔ (d : K) ≤ len S := by rw [whole_le K, cast_twice]
  obtain ⟨⟨S, ⟨-, large, out⟩, same⟩, all⟩ := (greatest_spec _ _ _).2 D
  obtain ⟨b, e, B, H⟩ := worst_by_levels P out
  rw [e] at same; rw [level_with_number same] at all
  refine ⟨b, level_with_number same, B, fun a => ⟨fun A => ((H a).mp A).imp id fun X =>
    ⟨S, (size S).mpr large, out, X⟩, fun ⟨small, T, large, out, X⟩ => ?_⟩⟩
  obtain ⟨w, e, -, W⟩ := worst_by_levels P out
  have := all T ⟨is_a_state T, (size T).mp large, out⟩; rw [e] at this
  exact Std.le_trans ((W a).mpr ⟨small, X⟩) this

theorem claim := by
  refine ⟨fun n φ p i C P _ d _ _ _ D F => ?_, fun n φ p i C P _ _ series => ?_⟩
  · have works (x) : φ x ↔ d ≤ len x := by rw [F x, whole_le K, cast_twice]
    obtain ⟨u, U, low, up⟩ := best_by_levels P (defined_plus D).1
    obtain ⟨v, V, less, down⟩ := best_by_levels P (defined_times (defined_plus D).2).2
    rw [U, V, uncertain_importance, provided, if_pos P, belief_by_levels C.1 low (r := put p i 1),
      belief_by_levels C.1 less (r := put p i 0)]
    · exact (fold_finite_level _ (u + -1 * v)).mpr (by clear up down works low less U V D F; grobner)
    · refine fun a A => (down a).trans (and_congr_right' (exists_congr fun x => ?_))
      simp only [works, put]; clear up down works U V D F P C; grind
    refine fun a _ => (up a).trans (and_congr_right fun small => ⟨fun ⟨S, large, out, X⟩ => ?_, fun ⟨x, yes, X⟩ => ?_⟩)
    · have := len_moved S i true; simp only [eq_false_of_ne_true out, Bool.toNat_true, Bool.toNat_false] at this
      exact ⟨put S i true, (works _).mpr (by omega), fun k => by unfold put; split; exact fun _ => small; exact X k⟩
    · have := len_moved x i false; have := Bool.toNat_le (x i); have := (works x).mp yes
      refine ⟨put x i false, by simp only [Bool.toNat_false] at *; omega, by simp [put], fun k => ?_⟩
      have := X k; revert this; unfold put; split; exact fun _ => nofun; exact id
  · have all (x) (yes : φ x) (k) : x k := (in_series_iff φ k).mp (series k) x yes
    have R := InCube_put p i 1 P (weaken one_pos) (Std.le_refl 1)
    obtain ⟨m, e, low⟩ := least_of_all (put p i 1) i
    rw [e, uncertain_importance, provided, if_pos P, belief_by_levels C.1 (R m).1 (r := put p i 1),
      belief_by_levels C.1 (Std.le_refl 0) (r := put p i 0), fold_finite_level, fold_minus_zero]
    · exact fun a A => iff_of_false (Std.not_le.mpr A) fun ⟨_, x, yes, X⟩ =>
        Std.not_le.mpr A (put_here p i 0 ▸ X i (all x yes i))
    · exact fun a _ => ⟨fun H => ⟨Std.le_trans H (R m).2, C.2.1.imp fun x yes =>
        ⟨yes, fun k _ => Std.le_trans H (low k)⟩⟩, fun ⟨_, x, yes, X⟩ => X m (all x yes m)⟩
