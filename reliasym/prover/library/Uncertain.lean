/-- The belief in a state: that in the least likely state of one of its components. -/
def likelihood (p : Point K n) (x : State n) : K :=
  (components n).foldr (fun k rest => lesser (if x k then p k else 1 - p k) rest) 1

/-- The belief in the likeliest state in which the system works, or 0 if there is none. -/
def likeliest (φ : Structure n) (p : Point K n) : K :=
  ((states n).filter φ).foldr (fun x rest => greater (likelihood p x) rest) 0

/-- Liu's uncertain measure that the system works, if component k works with belief p k. -/
def belief (φ : Structure n) (p : Point K n) : K :=
  if 2 * likeliest φ p < 1 then likeliest φ p else 1 - likeliest (fun x => !φ x) p

/-- The reliability index of Gao and Yao. It is undefined unless each belief is in [0, 1]. -/
def uncertain_reliability (φ : Structure n) (p : Point K n) : Value K :=
  provided (InCube p) (finite (belief φ p))

/-- Their importance index: the reliability index with i up, less that with i down. -/
def uncertain_importance (φ : Structure n) (p : Point K n) (i : Fin n) : Value K :=
  provided (InCube p) (finite (belief φ (put p i 1) - belief φ (put p i 0)))

theorem uncertain_reliability_spec (φ : Structure n) (p : Point K n) :
    (IsFinite (uncertain_reliability φ p) ↔ InCube p)
    ∧ ¬ IsTop (uncertain_reliability φ p) ∧ ¬ IsBottom (uncertain_reliability φ p)
    ∧ (InCube p → as_number (uncertain_reliability φ p) = belief φ p) := provided_number _ _

theorem uncertain_importance_spec (φ : Structure n) (p : Point K n) (i : Fin n) :
    (IsFinite (uncertain_importance φ p i) ↔ InCube p)
    ∧ ¬ IsTop (uncertain_importance φ p i) ∧ ¬ IsBottom (uncertain_importance φ p i)
    ∧ (InCube p → as_number (uncertain_importance φ p i)
      = belief φ (put p i 1) - belief φ (put p i 0)) := provided_number _ _

theorem below_likelihood (p : Point K n) (x : State n) (a : K) :
    a < likelihood p x ↔ a < 1 ∧ ∀ k, a < if x k then p k else 1 - p k := by
  have step (u v : K) : a < lesser u v ↔ a < u ∧ a < v := by unfold lesser; grind
  have all (l : List (Fin n)) (f : Fin n → K) :
      a < l.foldr (fun k rest => lesser (f k) rest) 1 ↔ a < 1 ∧ ∀ k ∈ l, a < f k := by
    induction l with
    | nil => simp
    | cons k l ih => simp only [List.foldr_cons, step, ih, List.forall_mem_cons, and_left_comm]
  simp only [likelihood, all, components, List.mem_finRange, true_implies]

theorem likeliest_bounds (φ : Structure n) (p : Point K n) : 0 ≤ likeliest φ p
    ∧ (∀ x, φ x → likelihood p x ≤ likeliest φ p)
    ∧ (likeliest φ p = 0 ∨ ∃ x, φ x ∧ likeliest φ p = likelihood p x) := by
  have all (l : List (State n)) (f : State n → K) : let m := l.foldr (fun x rest => greater (f x) rest) 0
      0 ≤ m ∧ (∀ x ∈ l, f x ≤ m) ∧ (m = 0 ∨ ∃ x ∈ l, m = f x) := by
    induction l with
    | nil => exact ⟨Std.le_refl _, nofun, .inl rfl⟩
    | cons y l ih =>
      simp only [List.foldr_cons, List.forall_mem_cons] at ih ⊢
      rw [greater]; split <;> rename_i order
      · exact ⟨ih.1, ⟨Preorder.le_of_lt order, ih.2.1⟩, ih.2.2.imp id fun ⟨x, m, e⟩ => ⟨x, .tail _ m, e⟩⟩
      · have le := Std.not_lt.mp order
        exact ⟨Std.le_trans ih.1 le, ⟨Std.le_refl _, fun x m => Std.le_trans (ih.2.1 x m) le⟩,
          .inr ⟨y, .head _, rfl⟩⟩
  simpa only [likeliest, List.mem_filter, is_a_state, true_and]
    using all ((states n).filter φ) (likelihood p)

/-- No working state is likelier than the likeliest, and that one is as likely as each of its parts. -/
theorem likeliest_parts (φ : Structure n) (p : Point K n) : 0 ≤ likeliest φ p ∧ likeliest φ p ≤ 1
    ∧ (∀ x, likeliest φ p < 1 → (∀ k, likeliest φ p < if x k then p k else 1 - p k) → ¬ φ x)
    ∧ (0 < likeliest φ p → ∃ x, φ x ∧ ∀ k, likeliest φ p ≤ if x k then p k else 1 - p k) := by
  obtain ⟨low, all, some⟩ := likeliest_bounds φ p
  refine ⟨low, ?_, fun x A B yes => Std.not_lt.mpr (all x yes) ((below_likelihood p x _).mpr ⟨A, B⟩),
    fun P => ?_⟩
  · rcases some with e | ⟨x, _, e⟩ <;> rw [e]
    · exact weaken one_pos
    · exact Std.not_lt.mp fun L => Std.lt_irrefl ((below_likelihood p x 1).mp L).1
  · obtain ⟨x, yes, e⟩ := some.resolve_left (impossible P)
    exact ⟨x, yes, fun k => Std.not_lt.mp fun L => Std.lt_irrefl (((below_likelihood p x _).mp (e ▸ L)).2 k)⟩

/-- An uncertain measure is between 0 and 1. -/
theorem belief_spec (φ : Structure n) (p : Point K n) : 0 ≤ belief φ p ∧ belief φ p ≤ 1 := by
  obtain ⟨_, _, -⟩ := likeliest_parts φ p
  obtain ⟨_, _, -⟩ := likeliest_parts (fun x => !φ x) p
  unfold belief; grind

/-- Some path has no component below the index. -/
theorem strong_path (φ : Structure n) (p : Point K n) :
    0 < belief φ p → ∃ x : State n, φ x ∧ ∀ k : Fin n, x k → belief φ p ≤ p k := by
  obtain ⟨-, -, -, some⟩ := likeliest_parts φ p
  obtain ⟨-, -, none, -⟩ := likeliest_parts (fun x => !φ x) p
  unfold belief
  generalize likeliest φ p = u, likeliest (fun x => !φ x) p = v at some none ⊢
  generalize e : (if 2 * u < 1 then u else 1 - v) = b
  intro P
  by_cases order : b ≤ u
  · obtain ⟨x, yes, H⟩ := some (Preorder.lt_of_lt_of_le P order)
    exact ⟨x, yes, fun k up => Std.le_trans order (by simpa only [up, if_true] using H k)⟩
  · have := none (fun k => b ≤ p k) (by clear some none; grind) fun k => by clear some none; grind
    exact ⟨fun k => b ≤ p k, by simpa using this, fun _ => of_decide_eq_true⟩

/-- Some cut has no component above the index. -/
theorem weak_cut (φ : Structure n) (p : Point K n) :
    belief φ p < 1 → ∃ x : State n, ¬ φ x ∧ ∀ k : Fin n, ¬ x k → p k ≤ belief φ p := by
  obtain ⟨-, -, none, -⟩ := likeliest_parts φ p
  obtain ⟨-, -, -, some⟩ := likeliest_parts (fun x => !φ x) p
  unfold belief
  generalize likeliest φ p = u, likeliest (fun x => !φ x) p = v at some none ⊢
  split <;> intro P
  · exact ⟨fun k => u < p k, none _ P fun k => by clear some none; grind, fun k => by simp [Std.not_lt]⟩
  · obtain ⟨x, no, H⟩ := some (by clear some none; grind)
    exact ⟨x, by simpa using no, fun k down => by have := H k; clear some none H no; grind⟩
