/-- If one more component takes each set of φ into ψ, then ψ has as great a share one size up. -/
theorem survival_shadow {φ ψ : Structure n} (H : ∀ S i, ¬ S i → φ S → ψ (put S i true)) (b : Nat) :
    survival K φ ((b + 1 : Nat) : Int) ≤ survival K ψ (b : Int) := by
  by_cases e : b + 1 ≤ n
  case neg => rw [survival_outside φ (by omega)]; exact survival_sign ψ b
  obtain ⟨a, sizes⟩ : ∃ a, a + (b + 1) = n := ⟨_, Nat.sub_add_cancel e⟩
  have pairs (χ : Structure n) : ((n : K) - a) * paths_of_size K χ a = sum (components n) fun i =>
      sum (states n) fun S => if S i then 0 else truth K (len S = a) * indicator K (χ S) := by
    rw [sum_exchange, paths_of_size, ← sum_scale]
    refine sum_termwise fun S => ?_
    rw [sum_by_members, ← congrArg (fun m : Nat => (m : K)) (len_complement S), Semiring.natCast_add, times_truth]
    split
    next s => rw [s]; clear H e sizes s; grobner
    next s => clear H e sizes s; grobner
  have gain : 0 ≤ (((a : K) + 1) * paths_of_size K ψ (a + 1) - ((n : K) - a) * paths_of_size K ψ a)
      + ((n : K) - a) * paths_of_size K ψ a - ((n : K) - a) * paths_of_size K φ a := by
    rw [paths_step, pairs, pairs]; simp only [← sum_plus, sum_minus]
    refine sum_sign _ _ fun i => sum_sign _ _ fun S => ?_
    have more := fun out => indicator_le (K := K) (H S i out)
    simp only [times_truth]; clear pairs H e sizes
    generalize indicator K (φ S) = x at *; generalize indicator K (ψ (put S i true)) = y at *
    generalize indicator K (ψ S) = z; grind
  have size : (n : K) = a + (b + 1) := by rw [← sizes, Semiring.natCast_add, Semiring.natCast_succ]
  rw [survival_by_size φ a _ sizes, survival_by_size ψ (a + 1) b (by omega), ← OrderedAdd.sub_nonneg_iff]
  refine Eq.subst (motive := (0 ≤ ·)) ?_ (product gain (weaken (orders_sign (K := K) a b n)))
  simp only [factorial, Field.div_eq_mul_inv]
  generalize (factorial K n)⁻¹ = u; clear gain H e pairs sizes; grobner

/-- The share of the minimal sets of a size is at most what the share of all gains there. -/
theorem minimal_share {φ : Structure n} (M : Monotone φ) (b : Nat) :
    survival K (fun S => truth_value (MinimalPath φ S)) b ≤ survival K φ b - survival K φ ((b + 1 : Nat) : Int) := by
  have up := survival_shadow (K := K) (φ := φ) (ψ := fun S => φ S && !truth_value (MinimalPath φ S)) (fun S i out works => by
    rw [fold_holds_and, fold_holds_not, fold_holds_value]
    refine ⟨M _ _ (fun k up => by unfold put; split; rfl; exact up) works, fun least => least.2 i (put_here ..) ?_⟩
    rwa [put_again, put_nothing (by simpa using out)]) b
  have parts : survival K (fun S => φ S && !truth_value (MinimalPath φ S)) b
      = survival K φ b - survival K (fun S => truth_value (MinimalPath φ S)) b := by
    simp only [survival_of_sum, ← sum_scale, sum_minus, fold_holds_and, fold_holds_not, fold_holds_value, truth_and, truth_not]
    refine sum_termwise fun S => ?_
    have inside := (truth_alike K (φ S ∧ MinimalPath φ S) _ ⟨And.right, fun H => ⟨H.1, H⟩⟩).symm.trans (truth_and ..)
    generalize (binomial K n b)⁻¹ = u; clear up M; grobner
  rw [parts] at up; clear parts M; grind

/-- No minimal path holds another, so their shares of the sizes add up to 1 at most. -/
theorem shares_of_minimal_paths (K : Type) [Field K] [LE K] [LT K] [LawfulOrderLT K] [IsLinearOrder K]
    [OrderedRing K] (φ : Structure n) : Monotone φ → sum (between 0 (n : Int))
      (fun d : Int => survival K (fun S : State n => truth_value (MinimalPath φ S)) d) ≤ 1 := fun M => by
  have gains := range_telescoped 0 n fun d => 0 - survival K φ (d + 1)
  have each := termwise (between 0 n) (fun d => (0 - survival K φ (d + 1) - (0 - survival K φ (d - 1 + 1)))
      - survival K (fun S => truth_value (MinimalPath φ S)) d) fun d m => by
    obtain ⟨b, rfl⟩ := Int.eq_ofNat_of_zero_le ((in_range ..).mp m).1
    have := minimal_share (K := K) M b
    rw [Int.sub_add_cancel, show (b : Int) + 1 = (b + 1 : Nat) from rfl]
    generalize ((b + 1 : Nat) : Int) = c at this; clear gains m M; grind
  rw [← sum_minus, gains, times_truth, if_pos (by omega), survival_outside φ (by omega)] at each
  have := (survival_spec K φ (0 - 1 + 1)).2.1
  clear gains M; grind

/-- No minimal cut holds another, so their shares of the sizes add up to 1 at most. -/
theorem shares_of_minimal_cuts (K : Type) [Field K] [LE K] [LT K] [LawfulOrderLT K] [IsLinearOrder K]
    [OrderedRing K] (φ : Structure n) : Monotone φ → sum (between 0 (n : Int))
      (fun d : Int => survival K (fun S : State n => truth_value (MinimalCut φ S)) d) ≤ 1 := fun M => by
  have := shares_of_minimal_paths K (dual φ) (monotone_dual φ M)
  simp only [MinimalPath, dual, fold_holds_not] at this; exact this
