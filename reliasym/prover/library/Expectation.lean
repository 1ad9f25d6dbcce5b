/-- The expectation of f, if the components are independent. -/
def mean (p : Point K n) (f : State n → K) : K := sum (states n) (fun x : State n => chance p x * f x)

theorem mean_constant (p : Point K n) (c : K) : mean p (fun x : State n => c) = c := by
  have total : sum (states n) (fun x => chance p x * 1) = 1 := h_always p
  simp only [Semiring.mul_one] at total
  simp only [mean, CommSemiring.mul_comm _ c]; rw [sum_scale, total, Semiring.mul_one]

theorem mean_step (p : Point K n) (a : K) (φ : Structure n) (f : State n → K) :
    mean p (fun x : State n => a * truth K (φ x) + f x) = a * h φ p + mean p f := by
  simp only [mean, h, ← sum_scale, ← sum_plus, indicator_as_truth]
  exact sum_termwise fun x => by grobner

theorem chance_sign {p : Point K n} (P : InCube p) (x : State n) : 0 ≤ chance p x :=
  factors_not_negative _ _ fun k _ => by split; exact (P k).1; exact gap_of_le (P k).2

theorem mean_not_negative (p : Point K n) (f : State n → K) :
    InCube p → (∀ x : State n, 0 ≤ f x) → 0 ≤ mean p f :=
  fun P F => sum_sign _ _ fun x => product (chance_sign P x) (F x)

theorem mean_positive (p : Point K n) (f : State n → K) :
    Interior p → (∀ x : State n, 0 ≤ f x) → (∃ x : State n, 0 < f x) → 0 < mean p f :=
  fun P F ⟨x, X⟩ => Preorder.lt_of_lt_of_le
    (strict_product (prod_sign _ _ fun k => by split; exact (P k).1; exact gap_of_lt (P k).2) X)
    (member_le_sum (f := fun x => chance p x * f x) (is_a_state x)
      fun x => product (chance_sign (interior_in_cube p P) x) (F x))

theorem mean_positive_throughout (p : Point K n) (f : State n → K) :
    InCube p → (∀ x : State n, 0 < f x) → 0 < mean p f := fun P F => by
  obtain ⟨x, _, X⟩ := termwise_some (states n) (fun x => chance p x * 1)
    (show 0 < mean p fun _ => 1 from (mean_constant p 1).symm ▸ one_pos)
  rw [Semiring.mul_one] at X
  exact Preorder.lt_of_lt_of_le (strict_product X (F x)) (member_le_sum (f := fun x => chance p x * f x)
    (is_a_state x) fun x => product (chance_sign P x) (weaken (F x)))

theorem h_same (φ ψ : Structure n) (p : Point K n) : (∀ x : State n, φ x ↔ ψ x) → h φ p = h ψ p :=
  fun H => congrArg (h · p) (funext fun x => Bool.eq_iff_iff.mpr (H x))

theorem h_fixed (b : Bool) (p : Point K n) : h (fun x : State n => b) p = truth K b :=
  (h_constant b p).trans (indicator_as_truth K b)

/-- Where each reliability is 0 or 1, the system is sure to work or sure to fail. -/
theorem h_where_certain (φ : Structure n) (p : Point K n) (x : State n) :
    (∀ k : Fin n, p k = truth K (x k)) → h φ p = truth K (φ x) := fun H => by
  simp only [← indicator_as_truth] at H ⊢; rw [funext H, h_vertex]

theorem h_of_component (i : Fin n) (p : Point K n) : h (fun x : State n => x i) p = p i := by
  rw [← congrArg (h _) (put_nothing (x := p) (i := i) rfl), h_pivot]
  simp only [put_here, h_always, h_never, Semiring.mul_one, Semiring.mul_zero, Semiring.add_zero]

/-- Inside the cube, an event is less likely than one that it implies, if some state tells them
    apart. -/
theorem h_below (φ ψ : Structure n) (p : Point K n) :
    (∀ x : State n, φ x → ψ x) → Interior p → (∃ x : State n, ¬ φ x ∧ ψ x) → h φ p < h ψ p :=
  fun H P ⟨x, no, yes⟩ => h_lt φ ψ p x P H no yes

/-- A chance lies between 0 and 1. -/
theorem h_bounds (φ : Structure n) (p : Point K n) : InCube p → 0 ≤ h φ p ∧ h φ p ≤ 1 :=
  fun P => ⟨h_not_negative φ P, h_always p ▸ h_le φ (fun _ => true) p P fun _ _ => rfl⟩

/-- Inside the cube, better components make a better system, and strictly so if one that is
    relevant is better. -/
theorem h_rises_strictly (φ : Structure n) (p r : Point K n) :
    Monotone φ → Interior p → InCube r → (∀ k : Fin n, p k ≤ r k) →
    (∃ k : Fin n, p k < r k ∧ relevant φ k) → h φ p < h φ r := fun M P R H ⟨k, less, x, X⟩ => by
  have helps (y : State n) := M _ _ (included_raise y k)
  obtain ⟨yes, no⟩ := Classical.not_imp.mp fun drops => X ⟨drops, helps x⟩
  refine Preorder.lt_of_lt_of_le ?_ (h_rises φ (put p k (r k)) r M
    (fun m => by unfold put; split; exact R k; exact interior_in_cube p P m) R
    fun m => by unfold put; split; subst_vars; exact Std.le_refl _; exact H m)
  rw [← congrArg (h φ) (put_nothing (x := p) (i := k) rfl), h_pivot, h_pivot, ← OrderedAdd.sub_pos_iff]
  refine Eq.subst (motive := (0 < ·)) ?_ (strict_product (gap_of_lt less)
    (gap_of_lt (h_lt (fun y => φ (put y k false)) (fun y => φ (put y k true)) p x P helps no yes)))
  clear M P R H less X helps yes no; grobner

/-- The reliabilities lie strictly between 0 and 1. -/
theorem interior_at (p : Point K n) (k : Fin n) : Interior p → 0 < p k ∧ p k < 1 := fun P => P k

/-- The reliabilities lie between 0 and 1. -/
theorem in_cube_at (p : Point K n) (k : Fin n) : InCube p → 0 ≤ p k ∧ p k ≤ 1 := fun P => P k

theorem Interior_put (p : Point K n) (i : Fin n) (a : K) :
    Interior p → 0 < a → a < 1 → Interior (put p i a) := fun P low high k => by
  unfold put; split; exact ⟨low, high⟩; exact P k

theorem InCube_put (p : Point K n) (i : Fin n) (a : K) : InCube p → 0 ≤ a → a ≤ 1 → InCube (put p i a) :=
  fun P low high k => by
    unfold put; split; exact ⟨low, high⟩; exact P k

theorem Interior_constant (n : Nat) (a : K) : 0 < a → a < 1 → Interior (fun k : Fin n => a) :=
  fun low high _ => ⟨low, high⟩

theorem InCube_constant (n : Nat) (a : K) : 0 ≤ a → a ≤ 1 → InCube (fun k : Fin n => a) :=
  fun low high _ => ⟨low, high⟩

theorem InCube_vertex (x : State n) : InCube (fun k : Fin n => truth K (x k)) :=
  fun k => ⟨truth_sign _, truth_yes K ▸ truth_le fun _ => trivial⟩
