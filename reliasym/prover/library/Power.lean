theorem halves (a b : Nat) : (2 : K) ^ (a + b) * ((1 / 2) ^ a * (1 - 1 / 2) ^ b) = 1 := by
  have undo (m : Nat) : (2 : K) ^ m * (1 / 2) ^ m = 1 := by
    rw [← CommSemiring.mul_pow, show (2 : K) * (1 / 2) = 1 by grind, Semiring.one_pow]
  rw [show (1 : K) - 1 / 2 = 1 / 2 by clear undo; grind, ← Semiring.pow_add, undo]

/-- At reliability 1/2 all states are equally likely, so the reliability counts winning sets. -/
theorem wins_by_half (K : Type) [Field K] [LE K] [LT K] [LawfulOrderLT K] [IsLinearOrder K]
    [OrderedRing K] (φ : Structure n) : wins K φ = 2 ^ n * h φ (fun k : Fin n => 1 / 2) := by
  rw [h, ← sum_scale]
  refine sum_termwise fun x => ?_
  have H := halves (K := K) ((components n).countP x) ((components n).length - (components n).countP x)
  rw [← prod_of_two _ x _ _ _ fun _ _ => rfl, Nat.add_sub_of_le List.countP_le_length,
    show (components n).length = n from List.length_finRange] at H
  rw [← Semiring.mul_assoc, chance, H, Semiring.one_mul]

/-- At reliability 1/2 all states are equally likely, so Birnbaum importance counts swings. -/
theorem swings_by_half (K : Type) [Field K] [LE K] [LT K] [LawfulOrderLT K] [IsLinearOrder K]
    [OrderedRing K] (φ : Structure n) (i : Fin n) :
    swings K φ i = 2 ^ n * birnbaum_structural K φ i / 2 := by
  suffices 2 * swings K φ i = 2 ^ n * birnbaum_structural K φ i by
    rw [← this]; generalize swings K φ i = a; clear this; grind
  rw [birnbaum_structural, birnbaum_by_size, swings, contribution, contribution, ← sum_scale, ← sum_scale]
  refine sum_termwise fun x => ?_
  cases e : x i
  · have L := len_moved x i true; have := len_le (put x i true)
    simp only [e, Bool.toNat_true, Bool.toNat_false] at L
    have H := halves (K := K) (len x) (n - 1 - len x)
    rw [show (2 : K) ^ n = 2 ^ (len x + (n - 1 - len x)) * 2 by rw [← Semiring.pow_succ]; congr 1; omega]
    simp only [Bool.false_eq_true, if_false]
    generalize (2 : K) ^ (len x + (n - 1 - len x)) = a,
      (1 / 2 : K) ^ len x * (1 - 1 / 2) ^ (n - 1 - len x) = b at H ⊢
    clear L this e; grobner
  · simp only [if_true, Semiring.mul_zero]

/-- The number of swings gives each level a positive weight. -/
theorem swings_in_order (φ : Structure n) (i j : Fin n) : h_important K φ i j →
    swings K φ j ≤ swings K φ i ∧ (¬ h_important K φ j i → swings K φ j < swings K φ i) := fun H =>
  ⟨contribution_le H fun _ => weaken one_pos, fun no => contribution_lt H no fun _ => one_pos⟩

/-- A system that can work has a winning set. -/
theorem wins_spec (K : Type) [Field K] [LE K] [LT K] [LawfulOrderLT K] [IsLinearOrder K]
    [OrderedRing K] (φ : Structure n) : (∃ x : State n, φ x) → 0 < wins K φ := fun ⟨x, yes⟩ =>
  Preorder.lt_of_lt_of_le (by rw [yes]; exact one_pos)
    (member_le_sum (f := fun S => indicator K (φ S)) (is_a_state x) fun _ => indicator_le (a := false) nofun)

/-- Each path set with just one of i and j makes a difference of two swings. -/
theorem all_levels (φ : Structure n) (i j : Fin n) : swings K φ i - swings K φ j
    = 2 * sum (states n) (fun S : State n => (truth K (S i) - truth K (S j)) * truth K (φ S)) := by
  have same (b : Bool) : truth K b = indicator K b := by cases b <;> simp [truth, indicator]
  rw [swings, swings, contribution_lead, ← sum_scale]
  simp only [lead_by, same, show (1 : K) + 1 = 2 by clear same; grobner]

/-- Barlow-Proschan importance is linear in the structure function. -/
theorem barlow_proschan_transfer (φ ψ : Structure n) (i : Fin n) :
    barlow_proschan K (fun x : State n => φ x || ψ x) i = barlow_proschan K φ i
      + barlow_proschan K ψ i - barlow_proschan K (fun x : State n => φ x && ψ x) i := by
  have either (a b : Bool) : indicator K (a || b) = indicator K a + indicator K b - indicator K (a && b) := by
    cases a <;> cases b <;> simp [indicator] <;> grobner
  simp only [barlow_proschan, contribution_by_states, ← sum_plus, sum_minus, either]
  exact sum_termwise fun x => by clear either; grobner

theorem sum_by_members (x : State n) (a b : K) :
    sum (components n) (fun k => if x k then a else b) = len x * a + len (complement x) * b := by
  unfold len members complement
  induction components n with
  | nil => simp only [List.filter_nil, List.length_nil, Semiring.natCast_zero]; show 0 = _; grobner
  | cons k l ih =>
    rw [sum_cons, ih, List.filter_cons, List.filter_cons]; clear ih
    cases x k <;> simp only [Bool.not_true, Bool.not_false, Bool.false_eq_true, if_true, if_false,
      List.length_cons, Semiring.natCast_succ] <;> grobner

theorem len_zero (x : State n) : len x = 0 ↔ x = fun _ => false := by
  simp [len, members, components, funext_iff]

/-- The weights of a set cancel, unless it has every component or none. -/
theorem orders_cancel (a b : Nat) :
    a * (factorial K (a - 1) * factorial K (a + b - 1 - (a - 1)) / factorial K (a + b))
      + b * -(factorial K a * factorial K (a + b - 1 - a) / factorial K (a + b))
      = (if b = 0 then 1 else 0) - if a = 0 then 1 else 0 := by
  have unit := Field.mul_inv_cancel (impossible (factorial_sign (K := K) (a + b)))
  simp only [Field.div_eq_mul_inv]
  generalize (factorial K (a + b))⁻¹ = u at unit
  cases a <;> cases b <;> simp [factorial, Semiring.natCast_succ, Semiring.natCast_zero,
    show ∀ a b : Nat, a + 1 + b - a = b + 1 by omega] at unit ⊢ <;> grobner

/-- In each order of failure, just one component fails the system. -/
theorem barlow_proschan_total (K : Type) [Field K] [LE K] [LT K] [LawfulOrderLT K] [IsLinearOrder K]
    [OrderedRing K] (φ : Structure n) : Monotone φ → (∃ x : State n, φ x) → (∃ x : State n, ¬ φ x) →
    sum (components n) (fun k : Fin n => barlow_proschan K φ k) = 1 := by
  intro M ⟨x, yes⟩ ⟨y, no⟩
  have top : φ (fun _ => true) := M x _ (fun _ _ => rfl) yes
  have bottom : φ (fun _ => false) = false := eq_false_of_ne_true (mt (M _ y nofun) no)
  have each (x : State n) : sum (components n) (fun k => (if x k
      then factorial K (len x - 1) * factorial K (n - 1 - (len x - 1)) / factorial K n
      else -(factorial K (len x) * factorial K (n - 1 - len x) / factorial K n)) * indicator K (φ x))
      = ((if len (complement x) = 0 then 1 else 0) - if len x = 0 then 1 else 0) * indicator K (φ x) := by
    simp only [CommSemiring.mul_comm _ (indicator K _)]
    rw [sum_scale, sum_by_members, ← orders_cancel, len_complement]
  simp only [barlow_proschan, contribution_by_states]
  rw [sum_exchange]; simp only [each]; clear each
  rw [sum_of_one (states_differ n) (is_a_state fun _ => true) fun x other => ?_]
  · rw [if_pos ((len_zero (complement fun _ => true)).mpr rfl),
      if_neg fun e => by simp [(len_zero _).mp e, bottom] at top, top]
    show (1 - 0) * 1 = (1 : K); clear M yes no top bottom; grobner
  rw [if_neg fun e => other (by rw [← complement_twice x, (len_zero _).mp e]; rfl)]
  split
  · rw [(len_zero x).mp ‹_›, bottom]; exact Semiring.mul_zero _
  · rw [AddCommGroup.sub_self, Semiring.zero_mul]

/-- No Barlow-Proschan importance is negative, so none exceeds their sum. -/
theorem barlow_proschan_at_most (K : Type) [Field K] [LE K] [LT K] [LawfulOrderLT K] [IsLinearOrder K]
    [OrderedRing K] (φ : Structure n) (i : Fin n) : Monotone φ →
    barlow_proschan K φ i ≤ sum (components n) (fun k : Fin n => barlow_proschan K φ k) :=
  fun M => member_le_sum (List.mem_finRange i) fun k => (barlow_proschan_spec K φ k M).1

theorem swings_dual (K : Type) [Field K] [LE K] [LT K] [LawfulOrderLT K] [IsLinearOrder K]
    [OrderedRing K] (φ : Structure n) (i : Fin n) :
    swings K (dual φ) i = swings K φ i := by
  have signed (b : Bool) : (if b then (1 : K) else -1) = 2 * indicator K b - 1 := by
    cases b <;> simp only [indicator, Bool.false_eq_true, if_true, if_false] <;> grobner
  have flipped (b : Bool) : indicator K (!b) = 1 - indicator K b := by
    rw [indicator_as_truth, indicator_as_truth, fold_holds_not, truth_not]
  simp only [swings, contribution_by_states, signed]
  rw [← sum_reflected complement_twice]
  refine sum_pairwise (σ := fun x => put x i (!x i))
    (fun x => by simp only [put_here, put_again, Bool.not_not, put_nothing rfl]) fun x => ?_
  simp only [dual, complement_twice]
  simp only [complement, put_here, flipped]; clear signed flipped; grobner
