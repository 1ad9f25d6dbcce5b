/-- The members of A that are up in x make a difference, in some state of the others. -/
def module_works (φ : Structure n) (A : State n) : Structure n :=
  fun x => decide (∃ T, ¬ φ (unite (without T A) (intersect x A)) = φ (without T A))

/-- Each state of the members of A leaves the same system as all down, or the same as all up. -/
def ActsAsOne (φ : Structure n) (A : State n) : Prop :=
  ∀ x, φ x = bif module_works φ A (intersect x A) then φ (unite x A) else φ (without x A)

/-- A module of a monotone system acts as one component. -/
theorem module_inside (φ : Structure n) (A : State n) :
    (∃ C : State n, ∀ B : State n,
      (∀ T : State n, truth_value (φ (unite (without T A) (intersect B A))) ↔ truth_value (φ (without T A)))
      ∨ (∀ T : State n, truth_value (φ (unite (without T A) (intersect B A)))
        ↔ truth_value (φ (unite (without T A) (intersect C A))))) → Monotone φ → ActsAsOne φ A := by
  simp only [fold_holds_value, ← Bool.eq_iff_iff]
  intro ⟨C, H⟩ M x
  have own : unite (without x A) (intersect x A) = x := funext fun k => by
    simp only [unite, without, intersect]; cases x k <;> cases A k <;> rfl
  have all : unite (without x A) (intersect A A) = unite x A := funext fun k => by
    simp only [unite, without, intersect]; cases x k <;> cases A k <;> rfl
  have twice : intersect (intersect x A) A = intersect x A := funext fun k => by simp [intersect]
  cases e : module_works φ A (intersect x A) <;> simp only [module_works, twice, decide_eq_true_eq,
    decide_eq_false_iff_not] at e
  · exact Classical.byContradiction fun no => e ⟨x, by rwa [own]⟩
  obtain ⟨T, differs⟩ := e
  have X := (H x).resolve_left fun same => differs (same T)
  have Y := (H A).resolve_left fun same => differs <| Bool.eq_iff_iff.mpr
    ⟨fun works => same T ▸ M _ _ (fun k => by
      simp only [unite, without, intersect]; cases x k <;> cases A k <;> simp) works,
     M _ _ fun k up => by rw [unite, up]; rfl⟩
  have := (X x).trans (Y x).symm
  rwa [own, all] at this

/-- Events of disjoint sets of components are independent. -/
theorem h_independent (φ ψ : Structure n) (A : State n) (p : Point K n) :
    h (fun x => φ (intersect x A) && ψ (without x A)) p
      = h (fun x => φ (intersect x A)) p * h (fun x => ψ (without x A)) p := by
  induction n with
  | zero => simp only [h_none _ _ A, indicator_as_truth, fold_holds_and, truth_and]
  | succ n ih =>
    have inside (b x) : intersect (cons b x) A = cons (b && A 0) (intersect x fun k => A k.succ) :=
      funext (Fin.cases rfl fun _ => rfl)
    have outside (b x) : without (cons b x) A = cons (b && !A 0) (without x fun k => A k.succ) :=
      funext (Fin.cases rfl fun _ => rfl)
    have each (a b) := ih (fun x => φ (cons a x)) (fun x => ψ (cons b x)) (fun k => A k.succ) fun k => p k.succ
    simp only [h_first, inside, outside, each]; clear ih inside outside each
    cases A 0 <;> simp only [Bool.not_true, Bool.not_false, Bool.and_true, Bool.and_false] <;> grobner

theorem pivot_on_module (φ : Structure n) (A : State n) (p : Point K n) : ActsAsOne φ A →
    h φ p = h (fun x : State n => module_works φ A (intersect x A)) p * h (fun x : State n => φ (unite x A)) p
      + (1 - h (fun x : State n => module_works φ A (intersect x A)) p)
        * h (fun x : State n => φ (without x A)) p := fun H => by
  have again (x : State n) : unite (without x A) A = unite x A := funext fun k => by
    simp only [unite, without]; cases x k <;> cases A k <;> rfl
  have up := h_independent (module_works φ A) (fun x => φ (unite x A)) A p
  simp only [again] at up
  rw [← h_not, ← up, ← h_independent (fun x => !module_works φ A x) φ A p]
  simp only [h, ← sum_plus]
  refine sum_termwise fun x => ?_
  rw [H x]; cases module_works φ A (intersect x A) <;> simp only [cond, Bool.not_true, Bool.not_false,
    Bool.true_and, Bool.false_and, fold_indicator_false, Semiring.mul_zero, Semiring.add_zero, AddCommMonoid.zero_add]

theorem h_held_within (φ : Structure n) (A : State n) (b : Bool) (p : Point K n) :
    h (fun x => φ fun k => bif A k then b else x k) p = h φ fun k => bif A k then indicator K b else p k := by
  induction n with
  | zero => simp only [h_none _ _ A]; rw [all_alike (fun _ => _) A]
  | succ n ih =>
    have state (a) (x : State n) : (fun k => bif A k then b else cons a x k)
        = cons (bif A 0 then b else a) fun k => bif A k.succ then b else x k := funext (Fin.cases rfl fun _ => rfl)
    have each (a) := ih (fun x => φ (cons a x)) (fun k => A k.succ) fun k => p k.succ
    simp only [h_first, state, each]; clear ih state each
    cases A 0 <;> cases b <;> simp only [cond_true, cond_false, fold_indicator_true, fold_indicator_false] <;> grobner

/-- Pivot on the module, which is independent of the other components. -/
theorem h_by_module (φ : Structure n) (A : State n) (p : Point K n) : ActsAsOne φ A →
    h φ p = h (module_works φ A) (fun k : Fin n => ifElse (A k) (p k) 0) * h φ (fun k : Fin n => ifElse (A k) 1 (p k))
      + (1 - h (module_works φ A) (fun k : Fin n => ifElse (A k) (p k) 0))
        * h φ (fun k : Fin n => ifElse (A k) 0 (p k)) := fun H => by
  have moved (ψ : Structure n) (B : State n) (b : Bool) (σ : State n → State n) (r : Point K n)
      (S : ∀ x k, σ x k = bif B k then b else x k) (R : ∀ k, r k = bif B k then indicator K b else p k) :
      h (fun x => ψ (σ x)) p = h ψ r := by
    rw [funext R, ← h_held_within]; simp only [← S]
  rw [pivot_on_module φ A p H, moved φ A true (unite · A) fun k => ifElse (A k) 1 (p k),
    moved φ A false (without · A) fun k => ifElse (A k) 0 (p k),
    moved (module_works φ A) (complement A) false (intersect · A) fun k => ifElse (A k) (p k) 0]
  all_goals intros; rename_i k; cases e : A k <;> simp [unite, without, intersect, complement, ifElse, indicator, e]
