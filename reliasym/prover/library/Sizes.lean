/-- The number of working sets with m members. -/
def paths_of_size (K : Type) [Field K] (φ : Structure n) (m : Nat) : K :=
  sum (states n) fun S => truth K (len S = m) * indicator K (φ S)

/-- Count in two ways the pairs of a set and a component outside it. -/
theorem paths_step (φ : Structure n) (m : Nat) :
    ((m : K) + 1) * paths_of_size K φ (m + 1) - ((n : K) - m) * paths_of_size K φ m
      = sum (components n) fun i => sum (states n) fun S =>
        if S i then 0 else truth K (len S = m) * (indicator K (φ (put S i true)) - indicator K (φ S)) := by
  have each (i) := contribution_by_states (fun s => truth K (s = m)) φ i
  simp only [contribution] at each
  simp only [each, paths_of_size, ← sum_scale, sum_minus]
  rw [sum_exchange]
  refine sum_termwise fun S => ?_
  simp only [CommSemiring.mul_comm _ (indicator K _)]
  rw [sum_scale, sum_by_members, ← congrArg (fun m : Nat => (m : K)) (len_complement S), Semiring.natCast_add]
  have A : (len S : K) * truth K (len S - 1 = m) = ((m : K) + 1) * truth K (len S = m + 1) := by
    cases len S with
    | zero => simp [truth, Semiring.natCast_zero, Semiring.zero_mul, Semiring.mul_zero]
    | succ s => by_cases e : s = m <;> simp [truth, e, Semiring.natCast_succ, Semiring.mul_zero]
  have B : (len S : K) * truth K (len S = m) = m * truth K (len S = m) := by
    by_cases e : len S = m <;> simp [truth, e, Semiring.mul_zero]
  clear each; grobner

theorem paths_of_no_size (φ : Structure n) : paths_of_size K φ 0 = indicator K (φ fun _ => false) := by
  rw [paths_of_size, sum_of_one (states_differ n) (is_a_state fun _ => false), truth,
    if_pos (len_of_nobody n), Semiring.one_mul]
  exact fun S no => by rw [truth, if_neg (mt (len_zero S).mp no), Semiring.zero_mul]

theorem sets_of_size (a b : Nat) (H : a + b = n) :
    paths_of_size K (fun _ : State n => true) a * (factorial K a * factorial K b) = factorial K n := by
  induction a generalizing b with
  | zero => rw [paths_of_no_size, ← H, Nat.zero_add]; exact (Semiring.one_mul _).trans (Semiring.one_mul _)
  | succ a ih =>
    have step := paths_step (K := K) (fun _ : State n => true) a
    simp only [AddCommGroup.sub_self, Semiring.mul_zero, ite_self, sum_of_nothing] at step
    have size : (n : K) = a + 1 + b := by rw [← H, Semiring.natCast_add, Semiring.natCast_succ]
    rw [← ih (b + 1) (by omega)]; simp only [factorial]; clear ih H; grobner

theorem binomial_natural (a b : Nat) : binomial K ((a + b : Nat) : Int) (b : Int)
    = factorial K (a + b) / (factorial K b * factorial K a) := by
  rw [binomial, if_pos (by omega), Int.toNat_natCast, Int.toNat_natCast,
    show (((a + b : Nat) : Int) - b).toNat = a by omega]

theorem survival_by_size (φ : Structure n) (a b : Nat) (H : a + b = n) :
    survival K φ (b : Int) = paths_of_size K φ a * (factorial K a * factorial K b / factorial K n) := by
  have count : sum (states n) (fun S => ifElse (φ S ∧ (len S : Int) + b = n) (1 : K) 0) = paths_of_size K φ a :=
    sum_termwise fun S => by
      rw [indicator_as_truth, ← truth_and]
      exact truth_alike K _ _ (and_comm.trans (and_congr_left' (by omega)))
  subst H
  simp only [survival, count, binomial_natural, Field.div_eq_mul_inv, Field.inv_mul, Field.inv_inv]
  generalize (factorial K (a + b))⁻¹ = u; clear count; grobner

theorem survival_outside (φ : Structure n) {d : Int} (H : ¬ (0 ≤ d ∧ d ≤ n)) : survival K φ d = 0 := by
  rw [survival, binomial, if_neg H, Field.div_zero]

theorem sizes_within {d : Int} (H : 0 ≤ d ∧ d ≤ n) : ∃ a b : Nat, a + b = n ∧ d = b :=
  ⟨n - d.toNat, d.toNat, by omega, by omega⟩

/-- Pair each state with its opposite. -/
theorem survival_dual (K : Type) [Field K] [LE K] [LT K] [LawfulOrderLT K] [IsLinearOrder K]
    [OrderedRing K] (φ : Structure n) (d : Int) :
    0 ≤ d → d ≤ (n : Int) → survival K (dual φ) d = 1 - survival K φ ((n : Int) - d) :=
  fun low high => by
    obtain ⟨a, b, H, rfl⟩ := sizes_within ⟨low, high⟩
    have mirror : paths_of_size K (dual φ) a = paths_of_size K (fun _ : State n => true) b - paths_of_size K φ b := by
      rw [paths_of_size, ← sum_reflected complement_twice, paths_of_size, paths_of_size, sum_minus]
      refine sum_termwise fun S => ?_
      rw [dual, complement_twice, truth_alike K _ (len S = b) (by have := len_complement S; omega)]
      cases φ S <;> simp only [indicator, Bool.not_true, Bool.not_false, Bool.false_eq_true, if_true,
        if_false] <;> clear H low high <;> grobner
    have all := sets_of_size (K := K) (n := n) b a (by omega)
    have undo := Field.mul_inv_cancel (impossible (factorial_sign (K := K) n))
    rw [show (n : Int) - b = a by omega, survival_by_size _ a b H, survival_by_size φ b a (by omega), mirror]
    simp only [Field.div_eq_mul_inv]
    generalize (factorial K n)⁻¹ = u at undo; clear H low high mirror; grobner

theorem survival_sign (φ : Structure n) (d : Int) : 0 ≤ survival K φ d := by
  by_cases e : 0 ≤ d ∧ d ≤ n
  · obtain ⟨a, b, H, rfl⟩ := sizes_within e
    rw [survival_by_size φ a b H]
    refine product (sum_sign _ _ fun S => product ?_ (indicator_le (a := false) nofun)) (weaken (orders_sign _ _ _))
    unfold truth; split; exact weaken one_pos; exact Std.le_refl _
  · rw [survival_outside φ e]; exact Std.le_refl _

/-- The share of the sets that work is between 0 and 1, and with no failure or with all it is
    certain. -/
theorem survival_spec (K : Type) [Field K] [LE K] [LT K] [LawfulOrderLT K] [IsLinearOrder K]
    [OrderedRing K] (φ : Structure n) (d : Int) :
    0 ≤ survival K φ d ∧ survival K φ d ≤ 1
    ∧ (d = 0 → survival K φ d = truth K (φ (fun k : Fin n => true)))
    ∧ (d = (n : Int) → survival K φ d = truth K (φ (fun k : Fin n => false))) := by
  have last (ψ : Structure n) : survival K ψ n = truth K (ψ fun _ => false) := by
    rw [survival_by_size ψ 0 n (Nat.zero_add n), paths_of_no_size, indicator_as_truth, factorial,
      Semiring.one_mul, Field.div_eq_mul_inv, Field.mul_inv_cancel (impossible (factorial_sign n)), Semiring.mul_one]
  have mirror := dual_twice φ ▸ survival_dual K (dual φ) d
  refine ⟨survival_sign φ d, ?_, fun e => ?_, fun e => e ▸ last φ⟩
  · by_cases e : 0 ≤ d ∧ d ≤ n
    · have := survival_sign (K := K) (dual φ) (n - d)
      rw [mirror e.1 e.2]; clear last mirror e; grind
    · rw [survival_outside φ e]; exact weaken one_pos
  · rw [mirror (by omega) (by omega), e, Int.sub_zero, last, ← truth_not, dual, fold_holds_not, Classical.not_not]; rfl

theorem survival_step {φ : Structure n} (M : Monotone φ) (b : Nat) :
    survival K φ ((b + 1 : Nat) : Int) ≤ survival K φ (b : Int) := by
  by_cases e : b + 1 ≤ n
  case neg => rw [survival_outside φ (by omega)]; exact survival_sign φ b
  obtain ⟨a, H⟩ : ∃ a, a + (b + 1) = n := ⟨_, Nat.sub_add_cancel e⟩
  have gain : 0 ≤ ((a : K) + 1) * paths_of_size K φ (a + 1) - ((n : K) - a) * paths_of_size K φ a := by
    rw [paths_step]
    refine sum_sign _ _ fun i => sum_sign _ _ fun S => ?_
    split; exact Std.le_refl _
    refine product ?_ (gap_of_le (indicator_le (M _ _ fun k up => by unfold put; split; rfl; exact up)))
    unfold truth; split; exact weaken one_pos; exact Std.le_refl _
  have size : (n : K) = a + (b + 1) := by rw [← H, Semiring.natCast_add, Semiring.natCast_succ]
  rw [survival_by_size φ a _ H, survival_by_size φ (a + 1) b (by omega), ← OrderedAdd.sub_nonneg_iff]
  refine Eq.subst (motive := (0 ≤ ·)) ?_ (product gain (weaken (orders_sign (K := K) a b n)))
  simp only [factorial, Field.div_eq_mul_inv]
  generalize (factorial K n)⁻¹ = u; clear gain H e M; grobner

/-- Further failures never help. -/
theorem survival_falls (K : Type) [Field K] [LE K] [LT K] [LawfulOrderLT K] [IsLinearOrder K]
    [OrderedRing K] (φ : Structure n) (d e : Int) :
    Monotone φ → 0 ≤ d → d ≤ e → survival K φ e ≤ survival K φ d := fun M low H => by
  obtain ⟨b, rfl⟩ := Int.eq_ofNat_of_zero_le low
  obtain ⟨m, rfl⟩ := Int.le.dest H
  clear H
  induction m with
  | zero => exact Std.le_refl _
  | succ m ih => exact Std.le_trans (survival_step M (b + m)) ih

theorem sum_between (a : Int) (m : Nat) {b : Int} (H : b + 1 - a = m) (f : Int → K) :
    sum (between a b) f = sum (List.range m) fun d => f (a + d) := by
  rw [between, sum_map, H, Int.toNat_natCast]

/-- Take the first term out of the sum, and count from the next. -/
theorem sum_shifted (a b : Int) (f : Int → K) : a ≤ b + 1 →
    sum (between a b) (fun d : Int => f (d - 1)) = sum (between a b) f + f (a - 1) - f b := fun H => by
  obtain ⟨m, rfl⟩ : ∃ m : Nat, b = a + m - 1 := ⟨(b + 1 - a).toNat, by omega⟩
  rw [sum_between a m (by omega), sum_between a m (by omega)]; clear H
  induction m with
  | zero => rw [Int.natCast_zero, Int.add_zero]; show (0 : K) = 0 + _ - _; grobner
  | succ m ih =>
    rw [sum_up_to, sum_up_to, ih, show a + ((m + 1 : Nat) : Int) - 1 = a + m by omega]; clear ih; grobner

/-- Sum in the opposite order. -/
theorem sum_reversed (a b : Int) (f : Int → K) :
    sum (between a b) (fun d : Int => f (a + b - d)) = sum (between a b) f := by
  have once : (between a b).Nodup := List.Pairwise.map _ (fun _ _ _ => by omega) List.nodup_range
  have among (d) : d ∈ between a b ↔ a ≤ d ∧ d ≤ b := (fold_among_between a b d).to_iff
  rw [← sum_map (a + b - ·)]
  refine sum_rearranged ((List.perm_ext_iff_of_nodup (once.map _ fun _ _ _ => by omega) once).mpr fun d => ?_) f
  simp only [List.mem_map, among]
  exact ⟨fun ⟨_, _, _⟩ => by omega, fun _ => ⟨a + b - d, by omega, by omega⟩⟩
