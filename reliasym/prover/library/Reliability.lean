theorem sum_cons {K : Type} [Field K](a : α) (l : List α) (f : α → K) :
    sum (a :: l) f = f a + sum l f := rfl

theorem sum_map {K : Type} [Field K] (g : β → α) (l : List β) (f : α → K) :
    sum (l.map g) f = sum l fun b => f (g b) := List.foldr_map

theorem sum_append {K : Type} [Field K] (l m : List α) (f : α → K) : sum (l ++ m) f = sum l f + sum m f := by
  induction l with
  | nil => exact (AddCommMonoid.zero_add _).symm
  | cons a l ih => rw [List.cons_append, sum_cons, sum_cons, ih, Semiring.add_assoc]

theorem sum_scale (l : List α) (c : K) (f : α → K) : sum l (fun a => c * f a) = c * sum l f := by
  induction l with
  | nil => exact (Semiring.mul_zero c).symm
  | cons a l ih => rw [sum_cons, sum_cons, ih, Semiring.left_distrib]

theorem sum_states (f : State (n + 1) → K) :
    sum (states (n + 1)) f = sum (states n) (fun x : State n => f (cons true x))
      + sum (states n) (fun x : State n => f (cons false x)) := by
  rw [states, sum_append, sum_map, sum_map]

theorem prod_components (f : Fin (n + 1) → K) :
    prod (components (n + 1)) f = f 0 * prod (components n) (fun k : Fin n => f (Fin.succ k)) := by
  rw [components, List.finRange_succ]; exact congrArg (f 0 * ·) List.foldr_map

theorem h_none (φ : Structure 0) (p : Point K 0) (x : State 0) : h φ p = indicator K (φ x) := by
  rw [show x = fun _ => false from funext fun k => k.elim0]
  exact (Semiring.add_zero _).trans (Semiring.one_mul _)

/-- Split on the first component. -/
theorem h_first (φ : Structure (n + 1)) (p : Point K (n + 1)) :
    h φ p = p 0 * h (fun x : State n => φ (cons true x)) (fun k : Fin n => p (Fin.succ k))
      + (1 - p 0) * h (fun x : State n => φ (cons false x)) (fun k : Fin n => p (Fin.succ k)) := by
  simp only [h, sum_states, chance, prod_components, ← sum_scale, Semiring.mul_assoc]; rfl

theorem cons_eta (x : Fin (n + 1) → α) : cons (x 0) (fun k => x k.succ) = x :=
  funext fun k => k.cases rfl fun _ => rfl

theorem put_first (a b : α) (x : Fin n → α) : put (cons a x) 0 b = cons b x :=
  funext fun k => k.cases rfl fun k => if_neg (Fin.succ_ne_zero k)

theorem put_later (a b : α) (x : Fin n → α) (i : Fin n) :
    put (cons a x) i.succ b = cons a (put x i b) :=
  funext fun k => k.cases (if_neg (Fin.succ_ne_zero i).symm) fun k => by simp [put, cons]

theorem h_cons (φ : Structure (n + 1)) (a : K) (p : Point K n) :
    h φ (cons a p) = a * h (fun x => φ (cons true x)) p + (1 - a) * h (fun x => φ (cons false x)) p :=
  h_first φ (cons a p)

/-- Split on any component. -/
theorem h_pivot (φ : Structure n) (p : Point K n) (i : Fin n) (t : K) :
    h φ (put p i t) = t * h (fun x : State n => φ (put x i true)) p
      + (1 - t) * h (fun x : State n => φ (put x i false)) p := by
  induction n with
  | zero => exact i.elim0
  | succ n ih =>
    rw [← cons_eta p]
    cases i using Fin.cases with
    | zero => simp only [put_first, h_cons]; grobner
    | succ i => simp only [put_later, h_cons, ih]; grobner

theorem h_split {φ : Structure n} {p : Point K n} {i : Fin n} {t u v : K}
    (up : h (fun x => φ (put x i true)) p = u) (down : h (fun x => φ (put x i false)) p = v) :
    h φ (put p i t) = t * u + (1 - t) * v := up ▸ down ▸ h_pivot φ p i t

theorem h_up {φ : Structure n} {p : Point K n} {i : Fin n} {u : K}
    (up : h (fun x => φ (put x i true)) p = u) : h φ (put p i 1) = u := by
  rw [h_split up rfl, AddCommGroup.sub_self, Semiring.zero_mul, Semiring.add_zero, Semiring.one_mul]

theorem h_down {φ : Structure n} {p : Point K n} {i : Fin n} {v : K}
    (down : h (fun x => φ (put x i false)) p = v) : h φ (put p i 0) = v := by
  rw [h_split rfl down, Ring.sub_eq_add_neg, AddCommGroup.neg_zero, Semiring.add_zero,
    Semiring.zero_mul, Semiring.one_mul, AddCommMonoid.zero_add]

theorem h_constant (b : Bool) (p : Point K n) : h (fun x : State n => b) p = indicator K b := by
  induction n with
  | zero => exact h_none _ p fun _ => b
  | succ n ih => rw [h_first, ih]; grobner

theorem h_never (p : Point K n) : h (fun x : State n => false) p = 0 := h_constant false p

theorem h_always (p : Point K n) : h (fun x : State n => true) p = 1 := h_constant true p

theorem mixture_le {t a b c d : K} (T : 0 ≤ t ∧ t ≤ 1) (up : a ≤ c) (down : b ≤ d) :
    t * a + (1 - t) * b ≤ t * c + (1 - t) * d :=
  OrderedAdd.add_le_add (OrderedRing.mul_le_mul_of_nonneg_left up T.1)
    (OrderedRing.mul_le_mul_of_nonneg_left down (gap_of_le T.2))

theorem mixture_lt {t : K} {a c : Bool → K} (T : 0 < t ∧ t < 1) (all : ∀ b, a b ≤ c b) (b : Bool)
    (one : a b < c b) : t * a true + (1 - t) * a false < t * c true + (1 - t) * c false := by
  have weak {s : K} (S : 0 < s) b := OrderedRing.mul_le_mul_of_nonneg_left (all b) (weaken S)
  have strict {s : K} (S : 0 < s) := OrderedRing.mul_lt_mul_of_pos_left one S
  cases b
  · exact Preorder.lt_of_le_of_lt (OrderedAdd.add_le_left (weak T.1 true) _)
      (OrderedAdd.add_lt_right _ (strict (gap_of_lt T.2)))
  · exact Preorder.lt_of_lt_of_le (OrderedAdd.add_lt_left (strict T.1) _)
      (OrderedAdd.add_le_right _ (weak (gap_of_lt T.2) false))

theorem indicator_le : ∀ {a b : Bool}, (a → b) → indicator K a ≤ indicator K b
  | true, true, _ | false, false, _ => Std.le_refl _
  | false, true, _ => OrderedRing.zero_le_one
  | true, false, H => nomatch H rfl

/-- An event that implies another is no more likely. -/
theorem h_le (φ ψ : Structure n) (p : Point K n) :
    InCube p → (∀ x : State n, φ x → ψ x) → h φ p ≤ h ψ p := by
  intro P H
  induction n with
  | zero => rw [h_none φ p Fin.elim0, h_none ψ p Fin.elim0]; exact indicator_le (H _)
  | succ n ih =>
    rw [h_first φ, h_first ψ]
    exact mixture_le (P 0) (ih _ _ _ (fun _ => P _) fun _ => H _) (ih _ _ _ (fun _ => P _) fun _ => H _)

theorem interior_in_cube (p : Point K n) : Interior p → InCube p :=
  fun P k => ⟨weaken (P k).1, Preorder.le_of_lt (P k).2⟩

/-- Inside the cube it is less likely, if some state tells the two apart. -/
theorem h_lt (φ ψ : Structure n) (p : Point K n) (y : State n) :
    Interior p → (∀ x : State n, φ x → ψ x) → ¬ φ y → ψ y → h φ p < h ψ p := by
  intro P H no yes
  induction n with
  | zero => rw [h_none φ p y, h_none ψ p y, yes, eq_false_of_ne_true no]; exact OrderedRing.zero_lt_one
  | succ n ih =>
    rw [← cons_eta y] at no yes
    rw [h_first φ, h_first ψ]
    exact mixture_lt (a := fun b => h (fun x => φ (cons b x)) _) (c := fun b => h (fun x => ψ (cons b x)) _)
      (P 0) (fun _ => h_le _ _ _ (interior_in_cube _ fun _ => P _) fun _ => H _) (y 0)
      (ih _ _ _ (fun k => y k.succ) (fun _ => P _) (fun _ => H _) no yes)

/-- An event and its opposite have probabilities that sum to 1. -/
theorem h_not (φ : Structure n) (p : Point K n) : h (fun x : State n => !φ x) p = 1 - h φ p := by
  induction n with
  | zero => simp only [h_none _ p fun _ => false, indicator]; grind
  | succ n ih => simp only [h_first, ih]; grobner

/-- Inclusion and exclusion. -/
theorem h_or (φ ψ : Structure n) (p : Point K n) :
    h (fun x : State n => φ x || ψ x) p = h φ p + h ψ p - h (fun x : State n => φ x && ψ x) p := by
  induction n with
  | zero => simp only [h_none _ p fun _ => false, indicator]; grind
  | succ n ih => simp only [h_first, ih]; grobner

theorem h_and_not (φ ψ : Structure n) (p : Point K n) :
    h (fun x : State n => φ x && !ψ x) p = h φ p - h (fun x : State n => φ x && ψ x) p := by
  induction n with
  | zero => simp only [h_none _ p fun _ => false, indicator]; grind
  | succ n ih => simp only [h_first, ih]; grobner

theorem h_not_and (φ ψ : Structure n) (p : Point K n) :
    h (fun x : State n => !φ x && ψ x) p = h ψ p - h (fun x : State n => φ x && ψ x) p := by
  simpa only [Bool.and_comm] using h_and_not ψ φ p

theorem h_held (φ : Structure n) (p : Point K n) (i : Fin n) (b : Bool) :
    h (fun x : State n => φ (put x i b)) p = h φ (put p i (indicator K b)) := by
  rw [h_pivot]; cases b <;> simp only [indicator, Bool.false_eq_true, if_true, if_false] <;> grobner

/-- Reversing every state replaces each reliability by its complement. -/
theorem h_opposite (φ : Structure n) (p : Point K n) :
    h (fun x : State n => φ (fun k : Fin n => !x k)) p = h φ (fun k : Fin n => 1 - p k) := by
  induction n with
  | zero => rw [h_none _ p fun _ => false, h_none φ _ fun _ => !false]
  | succ n ih =>
    have flip (b) (x : State n) : (fun k => !cons b x k) = cons (!b) fun k => !x k :=
      funext fun k => k.cases rfl fun _ => rfl
    simp only [h_first, flip, Bool.not_true, Bool.not_false,
      ih fun x => φ (cons true x), ih fun x => φ (cons false x)]
    clear ih flip; grobner

/-- At a vertex of the cube, h is the structure function. -/
theorem h_vertex (φ : Structure n) (x : State n) :
    h φ (fun k : Fin n => indicator K (x k)) = indicator K (φ x) := by
  induction n with
  | zero => exact h_none φ _ x
  | succ n ih =>
    rw [h_first, ih, ih, ← congrArg φ (cons_eta x)]
    cases x 0
    · rw [show indicator K false = 0 from rfl]; clear ih; grobner
    · rw [show indicator K true = 1 from rfl]; clear ih; grobner

theorem cons_included {a b : Bool} {x y : State n} (first : a → b) (rest : Included x y) :
    Included (cons a x) (cons b y) := fun k => k.cases first rest

theorem monotone_first (φ : Structure (n + 1)) (b : Bool) :
    Monotone φ → Monotone (fun x : State n => φ (cons b x)) :=
  fun M _ _ H => M _ _ (cons_included id H)

theorem first_helps (φ : Structure (n + 1)) (x : State n) :
    Monotone φ → φ (cons false x) → φ (cons true x) :=
  fun M => M _ _ (cons_included (fun _ => rfl) fun _ => id)

theorem h_alike (φ : Structure n) (p r : Point K n) : (∀ k : Fin n, p k = r k) → h φ p = h φ r :=
  fun H => congrArg (h φ) (funext H)

/-- Better components make a better system. -/
theorem h_rises (φ : Structure n) (p r : Point K n) :
    Monotone φ → InCube p → InCube r → (∀ k : Fin n, p k ≤ r k) → h φ p ≤ h φ r := by
  induction n with
  | zero => intros; rw [h_none φ p fun _ => false, h_none φ r fun _ => false]; exact Std.le_refl _
  | succ n ih =>
    intro M P R H
    have part b := gap_of_le (ih _ (fun k => p k.succ) (fun k => r k.succ) (monotone_first φ b M)
      (fun _ => P _) (fun _ => R _) fun _ => H _)
    have := product (P 0).1 (part true)
    have := product (gap_of_le (P 0).2) (part false)
    have := product (gap_of_le (H 0))
      (gap_of_le (h_le _ _ (fun k => r k.succ) (fun _ => R _) fun x => first_helps φ x M))
    rw [h_first, h_first]; clear ih part M P R H; grind

/-- Harris' inequality. -/
theorem h_harris (φ ψ : Structure n) (p : Point K n) :
    Monotone φ → Monotone ψ → InCube p → h φ p * h ψ p ≤ h (fun x : State n => φ x && ψ x) p := by
  induction n with
  | zero =>
    intros; simp only [h_none _ p Fin.elim0]
    cases φ Fin.elim0 <;> simp [indicator, Semiring.one_mul, Semiring.zero_mul]
  | succ n ih =>
    intro M N P
    have part b := gap_of_le
      (ih _ _ (fun k => p k.succ) (monotone_first φ b M) (monotone_first ψ b N) fun _ => P _)
    have gain χ (M : Monotone χ) :=
      gap_of_le (h_le _ _ (fun k => p k.succ) (fun _ => P _) fun x => first_helps χ x M)
    have := product (P 0).1 (part true)
    have := product (gap_of_le (P 0).2) (part false)
    have := product (product (P 0).1 (gap_of_le (P 0).2)) (product (gain φ M) (gain ψ N))
    simp only [h_first]; clear ih part gain M N P; grind

/-- Near each vertex there are interior points, at which every h is near its value there. -/
theorem near_vertex (x : State n) (ε : K) : 0 < ε → ∃ r : Point K n, Interior r ∧
    ∀ φ : Structure n, indicator K (φ x) - ε ≤ h φ r ∧ h φ r ≤ indicator K (φ x) + ε := by
  induction n generalizing ε with
  | zero => exact fun _ => ⟨fun _ => 0, fun k => k.elim0, fun φ => by rw [h_none φ _ x]; grind⟩
  | succ n ih =>
    intro positive
    obtain ⟨δ, low, small, high⟩ : ∃ δ : K, 0 < δ ∧ δ + δ ≤ ε ∧ δ < 1 := by
      clear ih; by_cases ε < 1
      · exact ⟨ε / 2, by grind⟩
      · exact ⟨1 / 2, by grind⟩
    obtain ⟨r, R, near⟩ := ih (fun k => x k.succ) δ low
    clear ih
    refine ⟨cons (if x 0 then 1 - δ else δ) r, fun k => ?_, fun φ => ?_⟩
    · cases k using Fin.cases
      · simp only [cons, Fin.cases_zero]; clear near R; grind
      · exact R _
    have C := interior_in_cube r R
    have above ψ := product (weaken low) (h_never r ▸ h_le (fun _ => false) ψ r C nofun)
    have below ψ := product (weaken low) (gap_of_le (h_always r ▸ h_le ψ (fun _ => true) r C fun _ _ => rfl))
    have := near fun y => φ (cons (x 0) y)
    have := above fun y => φ (cons true y); have := below fun y => φ (cons true y)
    have := above fun y => φ (cons false y); have := below fun y => φ (cons false y)
    rw [h_cons, ← congrArg φ (cons_eta x)]
    clear near above below R C
    generalize x 0 = b at *
    cases b <;> simp only [Bool.false_eq_true, if_true, if_false] <;> grind
