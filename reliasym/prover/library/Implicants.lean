/-- With S up and T down, the system works whatever the other components do. -/
def Implicant (φ : Structure n) (S T : State n) : Prop :=
  SameSet (intersect S T) (nobody n) ∧ ∀ U : State n, φ (unite (without U T) S)

/-- An implicant from which no member can be left out. -/
def PrimeImplicant (φ : Structure n) (S T : State n) : Prop :=
  Implicant φ S T ∧ ∀ k : Fin n, unite S T k →
    ¬ Implicant φ (without S (including (nobody n) k)) (without T (including (nobody n) k))

theorem only_member (i k : Fin n) : including (nobody n) i k = decide (k = i) := by
  by_cases e : k = i <;> simp [including, put, nobody, e]

theorem disjoint_sets (S T : State n) : SameSet (intersect S T) (nobody n) ↔ ∀ k, ¬ (S k ∧ T k) := by
  simp [SameSet, Included, intersect, nobody]

/-- An implicant is what makes the system work in each state that agrees with it. -/
theorem implicant_is (φ : Structure n) (S T : State n) : Implicant φ S T
    ↔ (∀ k, ¬ (S k ∧ T k)) ∧ ∀ U : State n, (∀ k, (S k → U k) ∧ (T k → ¬ U k)) → φ U := by
  rw [Implicant, disjoint_sets]
  refine and_congr_right fun D => ⟨fun H U A => ?_, fun H U => H _ fun k => ?_⟩
  · refine Eq.subst (motive := (φ · = true)) (funext fun k => ?_) (H U)
    have := A k; simp only [unite, without]; revert this; cases U k <;> cases S k <;> cases T k <;> simp
  · have := D k; simp only [unite, without]; clear H D; grind

/-- No prime implicant holds another. -/
theorem primes_apart {φ : Structure n} {A B S T : State n} (small : PrimeImplicant φ A B)
    (large : PrimeImplicant φ S T) (up : Included A S) (down : Included B T) : S = A ∧ T = B := by
  have D := ((implicant_is φ S T).mp large.1).1
  have H := ((implicant_is φ A B).mp small.1).2
  have needed (k) (member : S k ∨ T k) : A k ∨ B k := Classical.byContradiction fun out =>
    large.2 k (by simpa [unite] using member) <| (implicant_is _ _ _).mpr
      ⟨fun m => by have := D m; simp only [without]; clear H D small large; grind, fun U C => H U fun m => by
        have := C m; have := up m; have := down m; simp only [without, only_member] at *
        clear H D small large C; grind⟩
  constructor <;> refine extensionality _ _ fun k => ?_ <;> have := needed k <;> have := D k <;> have := up k <;> have := down k <;>
    clear H D small large needed <;> grind

/-- The system works just where a prime implicant holds. -/
theorem works_by_primes (φ : Structure n) (U : State n) :
    φ U ↔ ∃ S T, Included S U ∧ Included T (without (everybody n) U) ∧ PrimeImplicant φ S T := by
  refine ⟨fun yes => ?_, fun ⟨S, T, up, down, P⟩ => ((implicant_is φ S T).mp P.1).2 U fun k =>
    ⟨up k, fun t => by simpa [without, everybody] using down k t⟩⟩
  obtain ⟨W, -, I, least⟩ := holds_a_minimal (fun W => Implicant φ (intersect W U) (without W U)) (everybody n)
    ((implicant_is _ _ _).mpr ⟨fun k => by simp [intersect, without, everybody], fun V A => by
      rwa [show V = U from extensionality _ _ fun k => by
        have := A k; simp only [intersect, without, everybody] at this; clear A yes; grind]⟩)
  refine ⟨_, _, fun k => by simp [intersect], fun k => by simp [without, everybody], I, fun k member less => ?_⟩
  refine least k (by revert member; simp only [unite, intersect, without]; cases W k <;> simp) ?_
  refine Eq.mp ?_ less
  congr 1 <;> funext m <;> by_cases e : m = k <;> simp [without, intersect, only_member, put, e]

theorem weighed_if (c : Prop) (a : K) : ifElse c a 0 = truth K c * a := by
  by_cases e : c <;> simp only [ifElse, truth, e, if_true, if_false, Semiring.one_mul, Semiring.zero_mul]

/-- Inclusion and exclusion, for one set. -/
theorem alternating_subsets (A S : State n) : sum (states n) (fun C => truth K (Included C A)
    * ((-1 : K) ^ len C * truth K (Included S (without (everybody n) C)))) = truth K (Included A S) := by
  induction n with
  | zero => simp only [none_sum_states, none_included, none_len, truth_yes, Semiring.pow_zero, Semiring.one_mul]
  | succ n ih =>
    have i : Fin (n + 1) := 0
    rw [lower_included i A, truth_and, ← ih, lower_sum_states i, ← sum_scale, ← sum_plus]
    refine sum_termwise fun C => ?_
    unfold without everybody
    simp only [lower_included i, lower_len i, lower_adjoin_pivot, lower_adjoin_other, truth_and, bit,
      Bool.false_eq_true, if_true, if_false, Nat.add_zero, Semiring.pow_succ]
    generalize (-1 : K) ^ len _ = s
    cases A i <;> cases S i <;> simp [truth_yes, truth_no] <;> clear ih <;> grobner

/-- The mixed difference of a polynomial at 1 sums the coefficients of the monomials around the group. -/
theorem difference_at_ones (A : State n) (g : State n → K) : sum (states n) (fun C => truth K (Included C A)
    * ((-1 : K) ^ len C * sum (states n) fun S => truth K (Included S (without (everybody n) C)) * g S))
    = sum (states n) fun S => truth K (Included A S) * g S := by
  simp only [← sum_scale]; rw [sum_exchange]
  refine sum_termwise fun S => ?_
  rw [← alternating_subsets, CommSemiring.mul_comm, ← sum_scale]
  exact sum_termwise fun C => by generalize (-1 : K) ^ len C = s; grobner

/-- The number of pairs of sets that have a property. -/
def pair_count (K : Type) [Field K] (P : State n → State n → Prop) : K :=
  sum (states n) fun S => sum (states n) fun T => truth K (P S T)

theorem truth_sign (c : Prop) : 0 ≤ truth K c := by
  unfold truth; split; exact weaken one_pos; exact Std.le_refl _

theorem pair_count_spec (P : State n → State n → Prop) :
    (0 < pair_count K P ↔ ∃ S T, P S T) ∧ (pair_count K P = 0 ↔ ¬ ∃ S T, P S T) := by
  have some : (∃ S T, P S T) → 0 < pair_count K P := fun ⟨S, T, H⟩ => Preorder.lt_of_lt_of_le
    (Preorder.lt_of_lt_of_le (((truth_spec K _).1 H).symm ▸ one_pos)
      (member_le_sum (f := fun T => truth K (P S T)) (is_a_state T) fun _ => truth_sign _))
    (member_le_sum (f := fun S => sum (states n) fun T => truth K (P S T)) (is_a_state S)
      fun _ => sum_sign _ _ fun _ => truth_sign _)
  have none (no : ¬ ∃ S T, P S T) : pair_count K P = 0 :=
    sum_of_zeros fun S _ => sum_of_zeros fun T _ => (truth_spec K _).2 fun H => no ⟨S, T, H⟩
  exact ⟨⟨fun H => Classical.byContradiction fun no => impossible H (none no), some⟩,
    fun e H => impossible (some H) e, none⟩

theorem pairs_within (P : State n → State n → Prop) (U V : State n) :
    sum (states n) (fun S => ifElse (Included S U)
      (sum (states n) fun T => ifElse (Included T V ∧ P S T) (1 : K) 0) 0)
    = pair_count K fun S T => Included S U ∧ Included T V ∧ P S T := by
  simp only [pair_count, weighed_if, truth_and, ← sum_scale, Semiring.mul_one]

/-- The same difference, in a polynomial that has a monomial for each pair with a property. -/
theorem pairs_around (P : State n → State n → Prop) (A B : State n) {f : State n → State n → K}
    (F : ∀ U V, f U V = pair_count K fun S T => Included S U ∧ Included T V ∧ P S T) :
    sum (states n) (fun C => ifElse (Included C A) (sum (states n) fun D => ifElse (Included D B)
      ((-1 : K) ^ ((len C : Int) + (len D : Int)) * f (without (everybody n) C) (without (everybody n) D)) 0) 0)
    = pair_count K fun S T => Included A S ∧ Included B T ∧ P S T := by
  simp only [F, pair_count, weighed_if, truth_and, sum_scale]
  rw [← difference_at_ones]
  refine sum_termwise fun C => congrArg _ ?_
  simp only [← difference_at_ones B]
  simp only [← sum_scale, ← Int.natCast_add, whole_power, Semiring.pow_add]
  rw [sum_exchange]
  refine sum_termwise fun S => sum_termwise fun D => sum_termwise fun T => ?_
  generalize (-1 : K) ^ len C = a, (-1 : K) ^ len D = b; clear F; grobner

theorem len_of_one (i : Fin n) : len (including (nobody n) i) = 1 :=
  (len_moved (nobody n) i true).trans (congrArg (· + 1) (len_of_nobody n))
