/-- The reliability with i held at a, and j at b. -/
def held (φ : Structure n) (p : Point K n) (i j : Fin n) (a b : Bool) : K :=
  h (fun x : State n => φ (put (put x j b) i a)) p

theorem h_of_pair (φ : Structure n) (p : Point K n) (i j : Fin n) (s t : K) :
    h φ (put (put p j t) i s) = s * (t * held φ p i j true true + (1 - t) * held φ p i j true false)
      + (1 - s) * (t * held φ p i j false true + (1 - t) * held φ p i j false false) := by
  simp only [h_pivot, held]

/-- The leads of i over j in Birnbaum importance and in representativeness. -/
theorem pair_leads (φ : Structure n) (p : Point K n) {i j : Fin n} (apart : ¬ i = j) :
    birnbaum φ p i - birnbaum φ p j = held φ p i j true false - held φ p i j false true + (p j - p i)
      * (held φ p i j true true - held φ p i j true false - held φ p i j false true + held φ p i j false false)
    ∧ representativeness φ p i - representativeness φ p j = p j - p i
      + 2 * p i * (1 - p j) * held φ p i j true false - 2 * p j * (1 - p i) * held φ p i j false true := by
  have own (s : K) : put p i s = put (put p j (p j)) i s := by rw [put_nothing (i := j) rfl]
  have other (t : K) : put p j t = put (put p j t) i (p i) := (put_nothing (x := put p j t) (if_neg apart)).symm
  have A s := (congrArg (h φ) (own s)).trans (h_of_pair ..)
  have B t := (congrArg (h φ) (other t)).trans (h_of_pair ..)
  simp only [birnbaum, representativeness, A, B]; clear A B own other apart
  constructor <;> grobner

theorem held_alike (φ : Structure n) {p r : Point K n} {i j : Fin n} (H : ∀ k, ¬ k = i → ¬ k = j → p k = r k)
    (a b : Bool) : held φ p i j a b = held φ r i j a b := by
  rw [held, held, h_held (fun x => φ (put x i a)), h_held (fun x => φ (put x i a)), h_held, h_held]
  exact h_alike φ _ _ fun k => by unfold put; split; rfl; split; rfl; exact H k ‹_› ‹_›

/-- A lead in Birnbaum importance does not depend on a reliability that the two share. -/
theorem lead_at_shared (φ : Structure n) {p r : Point K n} {i j : Fin n} (apart : ¬ i = j) (P : p i = p j)
    (R : r i = r j) (H : ∀ k, ¬ k = i → ¬ k = j → p k = r k) :
    birnbaum φ p j < birnbaum φ p i ↔ birnbaum φ r j < birnbaum φ r i := by
  rw [← OrderedAdd.sub_pos_iff, ← OrderedAdd.sub_pos_iff (b := birnbaum φ r j), (pair_leads φ p apart).1,
    (pair_leads φ r apart).1]
  simp only [P, R, AddCommGroup.sub_self, Semiring.zero_mul, held_alike φ H]

theorem coherent_dual {φ : Structure n} (C : coherent φ) : coherent (dual φ) :=
  ⟨monotone_dual φ C.1, fun k => (C.2 k).elim fun x X => ⟨complement x, fun same => X <| by
    simp only [dual, complement_put, complement_twice, fold_holds_not, Bool.not_true, Bool.not_false] at same
    exact (Decidable.not_iff_not.mp same).symm⟩⟩

/-- i and j are in series, and that pair is in parallel with each other component. -/
def pair_or_other (i j : Fin n) : Structure n :=
  fun x : State n => truth_value (x i ∧ x j ∨ ∃ k : Fin n, x k ∧ ¬ k = i ∧ ¬ k = j)

/-- m is in parallel with the series of all other components. -/
def one_or_rest (m : Fin n) : Structure n := fun x : State n =>
  truth_value (x m ∨ SameSet x (without (everybody n) (including (nobody n) m)))

theorem one_or_rest_works (m : Fin n) (x : State n) : one_or_rest m x ↔ x m ∨ ∀ k, ¬ k = m → x k := by
  simp only [one_or_rest, fold_holds_value, SameSet, Included, without, everybody, only_member]; grind

theorem opposite_leads {δ a b : K} (no : ¬ δ = 0) (H : 0 < a * -b) : δ * a * (δ * b) < 0 := by
  have := strict_product (OrderedRing.sq_pos no) H
  clear no H; grind

/-- Unless some third reliability is 1/2, the two measures rank a pair oppositely in this system or its dual. -/
theorem pair_opposed {p : Point K n} {i j m : Fin n} (P : Interior p) (apart : ¬ i = j) (I : ¬ i = m)
    (J : ¬ j = m) (differ : ¬ p i = p j) (off : ¬ p m = 1 / 2) : ∃ φ, (φ = pair_or_other i j ∨ φ = dual (pair_or_other i j))
      ∧ (representativeness φ p i - representativeness φ p j) * (birnbaum φ p i - birnbaum φ p j) < 0 := by
  have C := interior_in_cube p P
  have gap : ¬ p j - p i = 0 := fun e => differ (AddCommGroup.sub_eq_zero_iff.mp e).symm
  have works (x : State n) (a b) : pair_or_other i j (put (put x j b) i a)
      ↔ a ∧ b ∨ ∃ k, x k ∧ ¬ k = i ∧ ¬ k = j := by
    simp only [pair_or_other, fold_holds_value, put]; clear P C gap off differ; grind
  rcases (trichotomy (p m) (1 / 2)).resolve_left off with low | high
  · let all : Structure n := fun x => truth_value (¬ ∃ k, (!x k) ∧ ¬ k = i ∧ ¬ k = j)
    have corners (a b) : held (dual (pair_or_other i j)) p i j a b = h (fun x => (a || b) && all x) p :=
      h_same _ _ p fun x => by
        simp only [dual, complement_put, fold_holds_not, works, all, Bool.and_eq_true, fold_holds_value]
        cases a <;> cases b <;> simp [complement]
    have A := h_le all (fun x => x m) p C fun x => by
      simp only [all, fold_holds_value]; clear corners works P C gap off differ low; grind
    have B := h_lt (fun _ => false) all p (fun _ => true) P nofun nofun (by simp [all, fold_holds_value])
    rw [h_of_component] at A; rw [h_never] at B
    refine ⟨_, .inr rfl, Eq.subst (motive := (· < 0)) ?_ (opposite_leads (a := 1 - 2 * h all p) (b := -h all p) gap
      (strict_product (by clear corners works P C gap off differ; grind) ((AddCommGroup.neg_neg (h all p)).symm ▸ B)))⟩
    simp only [pair_leads _ p apart, corners, Bool.or_true, Bool.or_false, Bool.true_and, Bool.false_and, h_never]
    clear corners works P C gap off differ A B low; grobner
  · let some : Structure n := fun x => truth_value (∃ k, x k ∧ ¬ k = i ∧ ¬ k = j)
    have corners (a b) : held (pair_or_other i j) p i j a b = h (fun x => (a && b) || some x) p :=
      h_same _ _ p fun x => by simp only [works, some, Bool.or_eq_true, Bool.and_eq_true, fold_holds_value]
    have A := h_le (fun x => x m) some p C fun x up =>
      (fold_holds_value _).mpr ⟨m, up, Ne.symm I, Ne.symm J⟩
    have B := h_lt some (fun _ => true) p (fun _ => false) P (fun _ _ => rfl) (by simp [some, fold_holds_value]) rfl
    rw [h_of_component] at A; rw [h_always] at B
    refine ⟨_, .inl rfl, Eq.subst (motive := (· < 0)) ?_ (opposite_leads (a := 1 - 2 * h some p) (b := 1 - h some p) gap
      (OrderedRing.mul_pos_of_neg_of_neg ?_ ?_))⟩
    · simp only [pair_leads _ p apart, corners, Bool.and_true, Bool.and_false, Bool.true_or, Bool.false_or, h_always]
      clear corners works P C gap off differ A B high; grobner
    all_goals clear corners works P C gap off differ; grind

/-- If m has reliability 1/2, representativeness ties any other two in this system, and Birnbaum
    importance does not. -/
theorem pair_tied {p : Point K n} {i j m : Fin n} (P : Interior p) (apart : ¬ i = j) (I : ¬ i = m)
    (J : ¬ j = m) (differ : ¬ p i = p j) (half : p m = 1 / 2) :
    representativeness (one_or_rest m) p i = representativeness (one_or_rest m) p j
    ∧ ¬ birnbaum (one_or_rest m) p i = birnbaum (one_or_rest m) p j := by
  have corners (a b : Bool) (down : (a && b) = false) : held (one_or_rest m) p i j a b = p m :=
    (h_same _ _ p fun x => by
      rw [one_or_rest_works]
      refine ⟨fun H => H.elim ?_ fun all => ?_, fun up => .inl ?_⟩
      · simp [put, Ne.symm I, Ne.symm J]
      · have := all i I; have := all j J; simp_all [put, Ne.symm apart]
      · simpa [put, Ne.symm I, Ne.symm J] using up).trans (h_of_component m p)
  have more : p m < held (one_or_rest m) p i j true true := h_of_component m p ▸
    h_lt (fun x => x m) _ p (fun k => !decide (k = m)) P
      (fun x up => (one_or_rest_works _ _).mpr (.inl (by simpa [put, Ne.symm I, Ne.symm J] using up))) (by simp)
      ((one_or_rest_works _ _).mpr (.inr fun k no => by simp [put, no]))
  obtain ⟨B, R⟩ := pair_leads (one_or_rest m) p apart
  simp only [corners true false rfl, corners false true rfl, corners false false rfl] at B R
  refine ⟨by clear corners more B P differ; grind, fun e => ?_⟩
  exact (Field.of_mul_eq_zero (a := p j - p i) (b := held (one_or_rest m) p i j true true - p m)
    (by clear corners more R P differ half; grobner)).elim
    (fun e => differ (AddCommGroup.sub_eq_zero_iff.mp e).symm) (impossible (gap_of_lt more))
