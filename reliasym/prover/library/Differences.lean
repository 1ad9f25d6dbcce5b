/-- What holds of S, and stays so whenever a member is added, holds of each set around S. -/
theorem by_growing {P : State n → Prop} {S T : State n} (inside : Included S T) (start : P S)
    (step : ∀ U i, Included S U → U i = false → P U → P (put U i true)) : P T := by
  have some (l : List (Fin n)) : P fun k => S k || (decide (k ∈ l) && T k) := by
    induction l with
    | nil => simpa using start
    | cons i l ih =>
      by_cases e : T i ∧ (S i || (decide (i ∈ l) && T i)) = false
      · refine Eq.subst (funext fun k => ?_) (step _ i (fun k s => by simp [s]) e.2 ih)
        by_cases same : k = i <;> simp [put, same, e.1]
      · refine Eq.subst (funext fun k => ?_) ih
        clear ih step start inside; grind
  refine Eq.subst (funext fun k => ?_) (some (List.finRange n))
  have := inside k; cases s : S k <;> simp_all

/-- A joint importance is affine in each reliability, with the next one for its slope. -/
theorem joint_line (φ : Structure n) (p : Point K n) (S : State n) (i : Fin n) (t : K) :
    joint φ (put p i t) S = joint φ p S + ifElse (S i) 0 (t - p i) * joint φ p (put S i true) := by
  cases n; exact i.elim0
  simp only [lower_joint i, put, lower_other_pivot, if_true, if_false, fold_if_yes]
  cases S i <;> simp only [Bool.false_eq_true, fold_if_yes, fold_if_no] <;> grobner

theorem joint_of_one (φ : Structure n) (p : Point K n) (i : Fin n) :
    joint φ p (including (nobody n) i) = birnbaum φ p i := by
  have A := joint_line φ p (nobody n) i 1; have B := joint_line φ p (nobody n) i 0
  have none (r : Point K n) : joint φ r (nobody n) = h φ r := joint_of_nobody φ r
  simp only [none, show nobody n i = false from rfl, Bool.false_eq_true, fold_if_no] at A B
  rw [birnbaum, A, B, including]; clear A B none; grobner

/-- The corner of the cube at which just the members of U are up. -/
def corner (K : Type) [Field K] (U : State n) : Point K n := fun k : Fin n => indicator K (U k)

theorem corner_put (U : State n) (i : Fin n) (b : Bool) :
    corner K (put U i b) = put (corner K U) i (indicator K b) :=
  funext fun k => by unfold corner put; split <;> rfl

theorem product_with_zero {f : Fin n → K} (i : Fin n) (H : f i = 0) : prod (components n) f = 0 := by
  rw [product_within f i, H, Semiring.zero_mul]

/-- At a corner, a joint importance is an alternating sum of the structure function. -/
theorem joint_at_corner (φ : Structure n) (S U : State n) :
    sum (states n) (fun T => ifElse (φ T ∧ SameSet (without T S) (without U S))
      ((-1 : K) ^ (len (without S T) : Int)) 0) = joint φ (corner K U) S := by
  rw [computing_joint, sum_where]
  refine sum_termwise fun T => ?_
  cases φ T
  · exact (if_neg nofun).trans (Semiring.mul_zero _).symm
  refine Eq.trans ?_ (Semiring.mul_one _).symm
  by_cases e : SameSet (without T S) (without U S)
  · rw [ifElse, if_pos ⟨rfl, e⟩, power_as_product]
    refine prod_alike _ fun k => ?_
    have A := e.1 k; have B := e.2 k; revert A B; simp only [without, corner]
    cases T k <;> cases S k <;> cases U k <;> simp [ifElse, indicator, fold_minus_zero, Ring.sub_eq_add_neg, AddCommMonoid.zero_add, AddCommGroup.neg_zero, Semiring.add_zero]
  · obtain ⟨k, H⟩ := Classical.not_forall.mp fun all : ∀ k, without T S k = without U S k =>
      e (funext all ▸ ⟨fun _ => id, fun _ => id⟩)
    rw [ifElse, if_neg (e ·.2), product_with_zero k]
    revert H; simp only [without, corner]
    cases T k <;> cases S k <;> cases U k <;> simp [indicator, AddCommGroup.sub_self]

/-- A joint importance is the mean of its values at the corners. -/
theorem joint_as_mean (φ : Structure n) (p : Point K n) (S : State n) :
    joint φ p S = sum (states n) fun U => chance p U * joint φ (corner K U) S := by
  induction n with
  | zero => rw [none_sum_states, none_joint, none_joint]; exact (Semiring.one_mul _).symm
  | succ n ih =>
    have i : Fin (n + 1) := 0
    rw [lower_joint i, ih, ih (fun x => φ (adjoin i false x)), lower_sum_states i]
    simp only [← sum_scale, ← sum_plus]
    refine sum_termwise fun U => ?_
    unfold chance corner
    simp only [lower_joint i, lower_prod_components i, lower_adjoin_pivot, lower_adjoin_other]
    rw [show indicator K true = 1 from rfl, show indicator K false = 0 from rfl]
    cases S i <;> simp only [Bool.false_eq_true, if_true, if_false, fold_if_yes, fold_if_no] <;> clear ih <;> grobner

/-- The joint importance of S is 0 at every corner, and so everywhere. -/
def Vanishes (K : Type) [Field K] (φ : Structure n) (S : State n) : Prop :=
  ∀ U : State n, joint φ (corner K U) S = 0

/-- Only the corners at which the group itself is down need a look. -/
theorem vanishes_by_corners (φ : Structure n) (S : State n) : (∀ U, SameSet (intersect U S) (nobody n) →
    sum (states n) (fun T => ifElse (φ T ∧ SameSet (without T S) (without U S))
      ((-1 : K) ^ (len (without S T) : Int)) 0) = 0) ↔ Vanishes K φ S := by
  refine ⟨fun H U => ?_, fun H U _ => (joint_at_corner φ S U).trans (H U)⟩
  have same : without (without U S) S = without U S := funext fun k => by simp [without]
  rw [← joint_at_corner, ← same]
  exact H _ ⟨fun k => by cases e : S k <;> simp [intersect, without, e], nofun⟩

/-- The derivatives of 0 are 0. -/
theorem vanishes_upwards {φ : Structure n} {S T : State n} (inside : Included S T) (V : Vanishes K φ S) :
    Vanishes K φ T := by_growing inside V fun T i _ out V U => by
  have A := joint_line φ (corner K U) T i (indicator K true)
  have B := joint_line φ (corner K U) T i (indicator K false)
  rw [← corner_put, V, V, out] at A B
  simp only [Bool.false_eq_true, fold_if_no, indicator, if_true, if_false] at A B
  clear V out; grobner

/-- A joint importance vanishes just if no monomial holds its group. -/
theorem vanishes_by_monomials (φ : Structure n) (S : State n) :
    Vanishes K φ S ↔ ∀ T, Included S T → joint φ (corner K (nobody n)) T = 0 := by
  refine ⟨fun V T inside => vanishes_upwards inside V _, fun H U => ?_⟩
  refine by_growing (P := fun U => ∀ T, Included S T → joint φ (corner K U) T = 0) (S := nobody n) (T := U)
    nofun H (fun U i _ _ H T inside => ?_) S fun _ => id
  rw [corner_put, joint_line, H T inside, H _ fun k s => by unfold put; split; rfl; exact inside k s,
    Semiring.mul_zero, Semiring.add_zero]
