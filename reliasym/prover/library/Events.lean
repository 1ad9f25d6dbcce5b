theorem all_as_given (c : Fin n → Prop) (b : Bool) (p : Point K n) :
    prod (components n) (fun k => ifElse (c k) (if b then p k else 1 - p k) 1)
      = h (fun x => truth_value (∀ k, c k → x k = b)) p := by
  induction n with
  | zero => rw [h_none _ p Fin.elim0, truth_value, if_pos fun k : Fin 0 => k.elim0]; rfl
  | succ n ih =>
    rw [h_first, prod_components, ih]
    simp only [Fin.forall_fin_succ, cons, Fin.cases_zero, Fin.cases_succ]
    clear ih
    by_cases e : c 0 <;> cases b <;> simp only [e, fold_if_yes, fold_if_no, Bool.false_eq_true,
      Bool.true_eq_false, true_implies, false_implies, true_and, false_and, fold_value_no, h_never,
      if_true, if_false] <;> clear e <;> grobner

/-- Components are independent. -/
theorem all_up (c : Fin n → Prop) (p : Point K n) :
    prod (components n) (fun k : Fin n => ifElse (c k) (p k) 1)
    = h (fun x : State n => truth_value (∀ k : Fin n, c k → x k)) p := all_as_given c true p

/-- Components are independent. -/
theorem all_down (c : Fin n → Prop) (p : Point K n) :
    prod (components n) (fun k : Fin n => ifElse (c k) (1 - p k) 1)
    = h (fun x : State n => truth_value (∀ k : Fin n, c k → ¬ x k)) p := by
  simp only [Bool.not_eq_true]; exact all_as_given c false p

theorem h_guarded (c : Prop) (φ : Structure n) (p : Point K n) :
    h (fun x : State n => truth_value c && φ x) p = truth K c * h φ p := by
  by_cases e : c <;> simp only [e, truth_value, truth, if_true, if_false, Bool.true_and, Bool.false_and,
    h_never, Semiring.one_mul, Semiring.zero_mul]

/-- Boole's inequality. -/
theorem union_bound (l : List α) (A : α → Structure n) (f : α → K) (p : Point K n) :
    (∀ a : α, f a = h (A a) p) → InCube p →
    h (fun x : State n => truth_value (∃ a : α, Among l a ∧ A a x)) p ≤ sum l f := fun F P => by
  rw [funext F]; simp only [h]
  rw [sum_exchange]
  refine sum_le _ _ _ fun x => ?_
  have each (a : α) : 0 ≤ indicator K (A a x) := indicator_le (a := false) nofun
  rw [sum_scale]
  refine OrderedRing.mul_le_mul_of_nonneg_left ?_ (chance_sign P x)
  unfold truth_value; split
  · obtain ⟨a, m, yes⟩ := ‹∃ a, _›
    exact yes ▸ member_le_sum (f := fun a => indicator K (A a x)) m each
  · exact sum_sign l _ each

theorem h_not_negative (φ : Structure n) {p : Point K n} (P : InCube p) : 0 ≤ h φ p :=
  h_never p ▸ h_le (fun _ => false) φ p P nofun

/-- Harris' inequality, for events that all rise. -/
theorem harris_rising (l : List α) (A : α → Structure n) (f : α → K) (p : Point K n) :
    (∀ a : α, f a = h (A a) p) →
    (∀ a : α, Monotone (A a)) → InCube p →
    prod l f ≤ h (fun x : State n => truth_value (∀ a : α, Among l a → A a x)) p := fun F M P => by
  induction l with
  | nil =>
    rw [h_same _ (fun _ => true) p fun x => by simp [fold_holds_value, Among], h_always]; exact Std.le_refl _
  | cons a l ih =>
    rw [prod_cons, F]
    refine Std.le_trans (OrderedRing.mul_le_mul_of_nonneg_left ih (h_not_negative _ P))
      (Std.le_trans (h_harris _ _ p (M a) (fun x y inside => ?_) P) (h_le _ _ p P fun x => ?_))
    · simp only [fold_holds_value]; exact fun H b m => M b x y inside (H b m)
    · simp only [fold_holds_value, Bool.and_eq_true, Among, List.forall_mem_cons]; exact id

/-- Harris' inequality, for events that all fall. -/
theorem harris_falling (l : List α) (A : α → Structure n) (f : α → K) (p : Point K n) :
    (∀ a : α, f a = h (A a) p) →
    (∀ a : α, Monotone (fun x : State n => !A a x)) → InCube p →
    prod l f ≤ h (fun x : State n => truth_value (∀ a : α, Among l a → A a x)) p := fun F M P => by
  have mirror (φ : Structure n) : h (fun x => φ (complement x)) (fun k => 1 - p k) = h φ p :=
    (h_opposite φ _).trans (h_alike φ _ _ fun k => by clear F M P; grobner)
  rw [← mirror]
  refine harris_rising l (fun a x => A a (complement x)) f _ (fun a => by rw [mirror, F])
    (fun a x y inside => ?_) fun k => by have := P k; clear F M P mirror; grind
  simpa only [fold_holds_not, Decidable.not_imp_not] using M a _ _ (complement_included inside)
