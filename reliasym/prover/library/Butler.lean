theorem sum_reversed_sign (l : List α) (f : α → K) : sum l (fun a => -f a) = -sum l f := by
  simpa only [Ring.neg_mul, Semiring.one_mul] using sum_scale l (-1) f

theorem inclusion_exclusion (l : List α) (f : α → Bool) : indicator K (!l.any f)
    = sum (collections l) fun c => (-1) ^ c.length * indicator K (c.all f) := by
  induction l with
  | nil => simp [collections, sum, indicator, Semiring.pow_zero, Semiring.one_mul, Semiring.add_zero]
  | cons a l ih =>
    simp only [collections, sum_append, sum_map, List.any_cons, List.all_cons, List.length_cons,
      Semiring.pow_succ, Ring.mul_neg, Semiring.mul_one, Ring.neg_mul, sum_reversed_sign, ← ih]
    cases f a
    · simp only [Bool.false_and, Bool.false_or, show indicator K false = 0 from rfl,
        Semiring.mul_zero, sum_of_nothing, AddCommGroup.neg_zero, AddCommMonoid.zero_add]
    · simp only [Bool.true_and, ← ih, AddCommGroup.neg_add_cancel]; rfl

theorem h_all_down (U : State n) (p : Point K n) :
    h (fun x => decide (∀ k, U k → x k = false)) p = prod (components n) fun k => if U k then 1 - p k else 1 := by
  induction n with
  | zero => rw [h_none _ p U, decide_eq_true fun k => k.elim0]; rfl
  | succ n ih =>
    rw [h_first, prod_components, ← ih]
    simp only [Fin.forall_fin_succ, cons, Fin.cases_zero, Fin.cases_succ]
    cases U 0 <;> simp [h_never] <;> clear ih <;> grobner

theorem h_by_cuts {φ : Structure n} (M : Monotone φ) (p : Point K n) : h φ p
    = sum (collections ((states n).filter fun S => MinimalCut φ S)) fun c =>
      (-1) ^ c.length * prod (components n) fun k => if union_of c k then 1 - p k else 1 := by
  have fails (x : State n) : φ x
      = !((states n).filter fun S => MinimalCut φ S).any fun S => decide (∀ k, S k → x k = false) := by
    rw [Bool.eq_not, Ne, Bool.eq_iff_iff]
    simp only [List.any_eq_true, List.mem_filter, is_a_state, true_and, decide_eq_true_eq]
    intro e
    by_cases yes : φ x
    · obtain ⟨S, C, down⟩ := e.mp yes
      exact C.1 (M x _ (fun k up => by have := down k; unfold complement; cases s : S k <;> simp_all) yes)
    · obtain ⟨S, inside, C⟩ := holds_a_minimal_cut φ (complement x) (by rwa [Cut, complement_twice])
      exact yes (e.mpr ⟨S, C, fun k s => by simpa [complement] using inside k s⟩)
  simp only [← h_all_down, h, ← sum_scale]
  rw [sum_exchange]
  refine sum_termwise fun x => ?_
  rw [fails, inclusion_exclusion, ← sum_scale]
  refine sum_termwise fun c => (CommSemiring.mul_left_comm _ _ _).trans ?_
  congr 3
  rw [Bool.eq_iff_iff]
  simp only [union_of, List.all_eq_true, List.any_eq_true, decide_eq_true_eq]
  exact ⟨fun H k ⟨S, m, s⟩ => H S m k s, fun H S m k s => H k ⟨S, m, s⟩⟩

/-- Butler's vector holds the coefficients of Birnbaum importance in a common unreliability. -/
theorem birnbaum_by_butler {φ : Structure n} (M : Monotone φ) (i : Fin n) (t : K) :
    (1 - t) * birnbaum φ (fun _ => t) i = sum (List.range (n + 1)) fun d => (1 - t) ^ d * butler K φ i d := by
  rw [birnbaum, h_by_cuts M, h_by_cuts M, sum_minus, ← sum_scale]
  refine Eq.trans (sum_termwise fun c => ?_) <| (sum_by_size _ (fun c => len (union_of c))
    (fun _ => Nat.lt_succ_of_le (len_le _)) ((1 - t) ^ ·)
    fun c => if union_of c i then -(-1) ^ c.length else 0).trans
      (sum_termwise fun d => congrArg _ (sum_termwise fun c => ?_))
  · generalize union_of c = U, (-1 : K) ^ c.length = s
    have C (a : K) := prod_but_one i U (1 - t) 1
      (fun k => if U k then 1 - put (fun _ => t) i a k else 1) fun k no => by rw [put, if_neg no]
    have L := len_moved U i false
    simp only [C, put_here, Semiring.one_pow]; clear C M
    cases e : U i <;> simp only [e, Bool.toNat_true, Bool.toNat_false, Nat.add_zero] at L <;>
      simp only [Bool.toNat_true, Bool.false_eq_true, if_true, if_false]
    · rw [AddCommGroup.sub_self, Semiring.mul_zero, Semiring.mul_zero]
    · rw [← L, Nat.add_sub_cancel, Semiring.pow_succ]
      generalize (1 - t) ^ len (put U i false) = u; clear L e; grobner
  · by_cases a : len (union_of c) = d <;> by_cases b : union_of c i <;> simp [ifElse, a, b]

theorem polynomial_step (m : Nat) (c : Nat → K) (q : K) : sum (List.range (m + 1)) (fun d => q ^ d * c d)
    = c 0 + q * sum (List.range m) fun d => q ^ d * c (d + 1) := by
  rw [List.range_succ_eq_map, sum_cons, sum_map, Semiring.pow_zero, Semiring.one_mul, ← sum_scale]
  exact congrArg _ (sum_termwise fun d => by
    rw [Semiring.pow_succ, CommSemiring.mul_comm _ q, Semiring.mul_assoc])

theorem polynomial_floor (m : Nat) (c : Nat → K) : ∃ B : K, 0 < B ∧
    ∀ q, 0 < q → q < 1 → 0 ≤ sum (List.range m) (fun d => q ^ d * c d) + B := by
  induction m generalizing c with
  | zero => exact ⟨1, one_pos, fun _ _ _ => weaken ((AddCommMonoid.zero_add (1 : K)).symm ▸ one_pos)⟩
  | succ m ih =>
    obtain ⟨B, P, H⟩ := ih fun d => c (d + 1)
    obtain ⟨a, A⟩ : ∃ a : K, 0 ≤ a ∧ 0 ≤ c 0 + a := by
      clear ih H; by_cases c 0 < 0; exact ⟨-c 0, by grind⟩; exact ⟨0, by grind⟩
    refine ⟨B + a, add_on P A.1, fun q low high => ?_⟩
    have := product (weaken low) (H q low high); have := strict_product (gap_of_lt high) P
    rw [polynomial_step]; clear ih H; grind

/-- Near 0, a polynomial has the sign of its first coefficient that is not 0. -/
theorem first_decides (d m : Nat) (c : Nat → K) (small : d < m) (Z : ∀ e, e < d → c e = 0) (P : 0 < c d) :
    ∃ ε : K, 0 < ε ∧ ε < 1 ∧ ∀ q, 0 < q → q < ε → 0 < sum (List.range m) fun d => q ^ d * c d := by
  induction d generalizing m c with
  | zero =>
    obtain ⟨m, rfl⟩ := Nat.exists_eq_add_one_of_ne_zero (Nat.ne_zero_of_lt small)
    obtain ⟨B, positive, H⟩ := polynomial_floor m fun d => c (d + 1)
    have whole := add_on P (weaken positive)
    obtain ⟨ε, E, e⟩ : ∃ ε : K, 0 < ε ∧ ε * (c 0 + B) = c 0 :=
      ⟨_, strict_product P (Field.IsOrdered.inv_pos_iff.mpr whole), by
        rw [Semiring.mul_assoc, Field.inv_mul_cancel fun zero => impossible whole zero, Semiring.mul_one]⟩
    have high : ε < 1 := Std.not_le.mp fun no => by
      have := product (gap_of_le no) (weaken whole); clear H Z small; grind
    refine ⟨ε, E, high, fun q low less => ?_⟩
    have := product (weaken low) (H q low (Std.lt_trans less high))
    have := strict_product (gap_of_lt less) whole; have := strict_product low P
    rw [polynomial_step]; clear H Z small; grind
  | succ d ih =>
    obtain ⟨m, rfl⟩ := Nat.exists_eq_add_one_of_ne_zero (Nat.ne_zero_of_lt small)
    obtain ⟨ε, E, high, H⟩ := ih m (fun d => c (d + 1)) (by omega) (fun e _ => Z _ (by omega)) P
    refine ⟨ε, E, high, fun q low less => ?_⟩
    rw [polynomial_step, Z 0 (by omega), AddCommMonoid.zero_add]
    exact strict_product low (H q low less)

theorem butler_lead {φ : Structure n} (M : Monotone φ) (i j : Fin n) (t : K) :
    (1 - t) * (birnbaum φ (fun _ => t) i - birnbaum φ (fun _ => t) j)
      = sum (List.range (n + 1)) fun d => (1 - t) ^ d * (butler K φ i d - butler K φ j d) := by
  have spread (a u v : K) : a * (u - v) = a * u - a * v := by clear M; grobner
  simp only [spread, birnbaum_by_butler M, sum_minus]

/-- Whoever is behind in Butler's order is behind in Birnbaum importance near 1. -/
theorem behind_near_one (φ : Structure n) (i j : Fin n) : Monotone φ → ¬ cut_important K φ i j →
    ∃ s : K, 0 < s ∧ s < 1 ∧ ∀ t : K, s ≤ t → t < 1 →
      birnbaum φ (fun k : Fin n => t) i < birnbaum φ (fun k : Fin n => t) j := by
  intro M no
  obtain ⟨d, no⟩ := Classical.not_forall.mp no
  obtain ⟨Z, no⟩ := Classical.not_imp.mp no
  have small : d < n + 1 := Classical.byContradiction fun large => no <| by
    have none (k) : butler K φ k d = 0 := sum_of_zeros fun c _ =>
      by rw [ifElse, if_neg]; have := len_le (union_of c); omega
    rw [none, none]; exact Std.le_refl _
  obtain ⟨ε, low, high, H⟩ := first_decides d (n + 1) (fun d => butler K φ j d - butler K φ i d) small
    (fun e less => AddCommGroup.sub_eq_zero_iff.mpr (Z e less)) (gap_of_not_le no)
  obtain ⟨s, A, B, C⟩ : ∃ s : K, 0 < s ∧ s < 1 ∧ ∀ t, s ≤ t → 1 - t < ε :=
    ⟨1 - ε / 2, by clear H Z no small M; grind⟩
  refine ⟨s, A, B, fun t beyond less => OrderedAdd.sub_pos_iff.mp ?_⟩
  have P := butler_lead M j i t ▸ H (1 - t) (gap_of_lt less) (C t beyond)
  exact (((positive_product _ _).mp P).resolve_right fun N => Std.not_gt_of_lt (gap_of_lt less) N.1).2

/-- Equal vectors of Butler give equal Birnbaum importance at a common reliability. -/
theorem butler_tie (φ : Structure n) (i j : Fin n) (t : K) :
    Monotone φ → cut_important K φ i j → cut_important K φ j i → t < 1 →
    birnbaum φ (fun k : Fin n => t) i = birnbaum φ (fun k : Fin n => t) j := by
  intro M A B less
  have same (d : Nat) : butler K φ j d = butler K φ i d := by
    induction d using Nat.strongRecOn with | _ d ih =>
    exact Std.le_antisymm (A d ih) (B d fun e less => (ih e less).symm)
  have zero := butler_lead M i j t
  simp only [same, AddCommGroup.sub_self, Semiring.mul_zero, sum_of_nothing] at zero
  exact AddCommGroup.sub_eq_zero_iff.mp
    ((Field.of_mul_eq_zero zero).resolve_left (impossible (gap_of_lt less)))

/-- Butler's order is lexicographic, so it ranks any two components. -/
theorem butler_total (φ : Structure n) (i j : Fin n) : cut_important K φ i j ∨ cut_important K φ j i := by
  refine Classical.or_iff_not_imp_left.mpr fun no e same => ?_
  obtain ⟨d, no⟩ := Classical.not_forall.mp no
  obtain ⟨Z, no⟩ := Classical.not_imp.mp no
  rcases Nat.lt_trichotomy e d with less | rfl | less
  · rw [Z e less]; exact Std.le_refl _
  · exact Preorder.le_of_lt (Std.not_le.mp no)
  · exact absurd (same d less ▸ Std.le_refl _) no

/-- Butler's order is lexicographic, so it is transitive. -/
theorem butler_transitive (φ : Structure n) (i j k : Fin n) :
    cut_important K φ i j → cut_important K φ j k → cut_important K φ i k := by
  intro A B d Z
  have same (e : Nat) : e < d → butler K φ j e = butler K φ i e := by
    induction e using Nat.strongRecOn with | _ e ih =>
    intro less
    have before (c) (L : c < e) := ih c L (Nat.lt_trans L less)
    exact Std.le_antisymm (A e before)
      (Z e less ▸ B e fun c L => (Z c (Nat.lt_trans L less)).trans (before c L).symm)
  exact Std.le_trans (B d fun e L => (Z e L).trans (same e L).symm) (A d same)

/-- Butler's strict order is a lead in Birnbaum importance at every common reliability near 1. -/
theorem ahead_near_one {φ : Structure n} (M : Monotone φ) (i j : Fin n) :
    cut_important K φ i j ∧ ¬ cut_important K φ j i ↔ ∃ s : K, 0 < s ∧ s < 1 ∧ ∀ t : K, s < t → t < 1 →
      birnbaum φ (fun _ => t) j < birnbaum φ (fun _ => t) i := by
  refine ⟨fun H => (behind_near_one φ j i M H.2).imp fun s A =>
    ⟨A.1, A.2.1, fun t T => A.2.2 t (Preorder.le_of_lt T)⟩, fun ⟨s, _, high, H⟩ => ?_⟩
  have beyond (r : K) (R : r < 1) : ∃ t : K, s < t ∧ r ≤ t ∧ t < 1 :=
    ⟨(greater r s + 1) / 2, by clear H M; unfold greater; grind⟩
  have weak : cut_important K φ i j := Classical.byContradiction fun no => by
    obtain ⟨r, _, R, behind⟩ := behind_near_one φ i j M no
    obtain ⟨t, A, B, T⟩ := beyond r R
    exact Std.not_gt_of_lt (H t A T) (behind t B T)
  obtain ⟨t, A, _, T⟩ := beyond s high
  exact ⟨weak, fun tie => Std.lt_irrefl (butler_tie φ i j t M weak tie T ▸ H t A T)⟩
