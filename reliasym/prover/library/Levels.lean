theorem contribution_by_states (w : Nat → K) (φ : Structure n) (i : Fin n) : contribution w φ i
    = sum (states n) fun x => (if x i then w (len x - 1) else -w (len x)) * indicator K (φ x) := by
  refine sum_pairwise (σ := fun x => put x i (!x i))
    (fun x => by simp only [put_here, put_again, Bool.not_not, put_nothing rfl]) fun x => ?_
  have L := len_moved x i (!x i)
  cases e : x i <;> simp only [e, Bool.not_true, Bool.not_false, Bool.toNat_true, Bool.toNat_false,
    Nat.add_zero] at L ⊢ <;> simp only [put_here, put_again, put_nothing e, Bool.false_eq_true,
      if_true, if_false]
  · rw [L, Nat.add_sub_cancel]; clear L e; grobner
  · rw [← L, Nat.add_sub_cancel]; clear L e; grobner

theorem birnbaum_by_size (φ : Structure n) (t : K) (i : Fin n) :
    birnbaum φ (fun _ => t) i = contribution (fun s => t ^ s * (1 - t) ^ (n - 1 - s)) φ i := by
  rw [contribution_by_states, birnbaum, h, h, sum_minus]
  refine sum_termwise fun x => ?_
  have C (a : K) := prod_but_one i x t (1 - t)
    (fun k => if x k then put (fun _ => t) i a k else 1 - put (fun _ => t) i a k)
    fun k no => by rw [put, if_neg no]
  simp only [chance, C, put_here]; clear C
  cases x i <;> simp only [Bool.toNat_true, Bool.toNat_false, Nat.sub_zero, Bool.false_eq_true,
    if_true, if_false] <;> grobner

/-- The working states with i up, less those with j up, with a weight for each size. -/
def lead_by (g : Nat → K) (φ : Structure n) (i j : Fin n) : K := sum (states n) fun x =>
  g (len x) * ((indicator K (x i) - indicator K (x j)) * indicator K (φ x))

theorem contribution_lead (w : Nat → K) (φ : Structure n) (i j : Fin n) :
    contribution w φ i - contribution w φ j = lead_by (fun s => w (s - 1) + w s) φ i j := by
  rw [contribution_by_states, contribution_by_states, sum_minus]
  refine sum_termwise fun x => ?_
  generalize indicator K (φ x) = a
  cases x i <;> cases x j <;> simp only [indicator, Bool.false_eq_true, if_true, if_false] <;> grobner

/-- The state x with the states of i and j exchanged. -/
def exchanged (i j : Fin n) (x : State n) : State n := put (put x j (x i)) i (x j)

theorem exchanged_values (i j : Fin n) (x : State n) :
    exchanged i j x i = x j ∧ exchanged i j x j = x i ∧ len (exchanged i j x) = len x := by
  have e : put x j (x i) i = x i := by unfold put; split <;> rfl
  refine ⟨put_here _ _ _, ?_, ?_⟩
  · by_cases e : j = i <;> simp [exchanged, put, e]
  · have A := len_moved (put x j (x i)) i (x j)
    have := len_moved x j (x i)
    rw [e] at A; unfold exchanged; omega

theorem exchanged_twice (i j : Fin n) (x : State n) : exchanged i j (exchanged i j x) = x := by
  rw [exchanged, (exchanged_values i j x).1, (exchanged_values i j x).2.1]
  funext k; simp only [exchanged, put]; repeat' split
  all_goals subst_vars; rfl

theorem lead_by_exchange (g : Nat → K) (φ : Structure n) (i j : Fin n) :
    lead_by g φ i j = sum (states n) fun x => if x i && !x j
      then g (len x) * (indicator K (φ x) - indicator K (φ (exchanged i j x))) else 0 := by
  refine sum_pairwise (exchanged_twice i j) fun x => ?_
  simp only [exchanged_values, exchanged_twice]
  generalize indicator K (φ x) = a; generalize indicator K (φ (exchanged i j x)) = b
  cases x i <;> cases x j <;> simp only [indicator, Bool.false_eq_true, if_true, if_false,
    Bool.not_true, Bool.not_false, Bool.and_true, Bool.and_false] <;> grobner

/-- Among the cut sets, i leads j as it does among the path sets of the complementary size. -/
theorem lead_in_cuts (g : Nat → K) (φ : Structure n) (i j : Fin n) :
    lead_by g (dual φ) i j = lead_by (fun s => g (n - s)) φ i j := by
  rw [lead_by, ← sum_reflected complement_twice]
  refine sum_pairwise (exchanged_twice i j) fun x => ?_
  have L (y : State n) : len (complement y) = n - len y := by have := len_complement y; omega
  simp only [dual, complement_twice, L, exchanged_values]; clear L
  have flipped (b : Bool) : indicator K (!b) = 1 - indicator K b := by
    cases b <;> simp [indicator] <;> grobner
  simp only [complement, exchanged_values, flipped]; clear flipped; grobner

theorem cuts_lead (φ : Structure n) (i j : Fin n) (d : Nat) : cuts_through K φ i d
    - cuts_through K φ j d = lead_by (fun s => if n - s = d then 1 else 0) φ i j := by
  rw [← lead_in_cuts fun s => if s = d then 1 else 0, cuts_through, cuts_through, sum_minus]
  refine sum_termwise fun x => ?_
  have one (b : Bool) : ifElse (Cut φ x ∧ len x = d ∧ b) (1 : K) 0
      = (if len x = d then 1 else 0) * (indicator K b * indicator K (dual φ x)) := by
    unfold Cut dual
    cases b <;> cases φ (complement x) <;> by_cases e : len x = d <;>
      simp [ifElse, indicator, e, Semiring.mul_zero, Semiring.mul_one]
  rw [one, one]; clear one; dsimp only; grobner

theorem lead_by_cuts (g : Nat → K) (φ : Structure n) (i j : Fin n) : lead_by g φ i j
    = sum (List.range (n + 1)) fun d => g (n - d) * (cuts_through K φ i d - cuts_through K φ j d) := by
  simp only [cuts_lead, lead_by]
  refine Eq.trans (sum_termwise fun x => ?_) <| (sum_by_size (states n) (fun x => n - len x)
    (fun _ => Nat.sub_lt_succ _ _) (fun d => g (n - d))
    fun x => (indicator K (x i) - indicator K (x j)) * indicator K (φ x)).trans ?_
  · rw [Nat.sub_sub_self (len_le x)]
  · refine sum_termwise fun d => congrArg _ (sum_termwise fun x => ?_)
    split <;> simp only [Semiring.one_mul, Semiring.zero_mul]

theorem lead_sign {g : Nat → K} {φ : Structure n} {i j : Fin n} (H : h_important K φ i j)
    (G : ∀ s, 0 ≤ g s) : 0 ≤ lead_by g φ i j :=
  lead_by_cuts g φ i j ▸ sum_sign _ _ fun d => product (G _) (gap_of_le (H d))

/-- Without the H order, i is in fewer cut sets of some size, which is neither 0 nor n. -/
theorem trailing_size {φ : Structure n} {i j : Fin n} (H : ¬ h_important K φ i j) :
    ∃ d, 0 < d ∧ d < n ∧ cuts_through K φ i d < cuts_through K φ j d := by
  obtain ⟨d, no⟩ := Classical.not_forall.mp H
  suffices 0 < d ∧ d < n from ⟨d, this.1, this.2, Std.not_le.mp no⟩
  refine Classical.byContradiction fun out => no (OrderedAdd.sub_nonneg_iff.mp ?_)
  rw [cuts_lead, lead_by_exchange]
  refine sum_sign _ _ fun x => ?_
  split
  · rename_i e
    simp only [Bool.and_eq_true, Bool.not_eq_true'] at e
    have A := len_moved x i false; have B := len_moved x j true; have := len_le (put x j true)
    simp only [e, Bool.toNat_true, Bool.toNat_false] at A B
    rw [if_neg (by omega), Semiring.zero_mul]; exact Std.le_refl _
  · exact Std.le_refl _

theorem contribution_le {w : Nat → K} {φ : Structure n} {i j : Fin n} (H : h_important K φ i j)
    (W : ∀ s, 0 ≤ w s) : contribution w φ j ≤ contribution w φ i :=
  OrderedAdd.sub_nonneg_iff.mp <| contribution_lead w φ i j ▸
    lead_sign H fun _ => Semiring.add_zero (0 : K) ▸ OrderedAdd.add_le_add (W _) (W _)

theorem contribution_lt {w : Nat → K} {φ : Structure n} {i j : Fin n} (H : h_important K φ i j)
    (no : ¬ h_important K φ j i) (W : ∀ s, 0 < w s) : contribution w φ j < contribution w φ i := by
  obtain ⟨d, _, small, ahead⟩ := trailing_size no
  have G (s) := add_on (W (s - 1)) (weaken (W s))
  rw [← OrderedAdd.sub_pos_iff, contribution_lead, lead_by_cuts]
  refine Preorder.lt_of_lt_of_le ?_ (member_le_sum (List.mem_range.mpr (Nat.lt_succ_of_lt small))
    fun e => product (weaken (G _)) (gap_of_le (H e)))
  exact strict_product (G _) (gap_of_lt ahead)

/-- At a common reliability, each level has a weight that is not negative. -/
theorem levels_weighed (φ : Structure n) (i j : Fin n) (t : K) : h_important K φ i j →
    0 ≤ t → t ≤ 1 → birnbaum φ (fun k : Fin n => t) j ≤ birnbaum φ (fun k : Fin n => t) i := by
  intro H low high
  rw [birnbaum_by_size, birnbaum_by_size]
  exact contribution_le H fun _ =>
    product ((power_signs _ _).1 low).1 ((power_signs _ _).1 (gap_of_le high)).1

/-- At a common reliability inside (0, 1), each level has a positive weight. -/
theorem levels_weighed_strictly (φ : Structure n) (i j : Fin n) (t : K) :
    h_important K φ i j → ¬ h_important K φ j i →
    0 < t → t < 1 → birnbaum φ (fun k : Fin n => t) j < birnbaum φ (fun k : Fin n => t) i := by
  intro H no low high
  rw [birnbaum_by_size, birnbaum_by_size]
  exact contribution_lt H no fun _ =>
    strict_product ((power_signs _ _).2 low) ((power_signs _ _).2 (gap_of_lt high))

theorem critical_terms {φ : Structure n} {i j : Fin n} (C : critical φ i j) {c : K} (P : 0 ≤ c)
    (x : State n) : 0 ≤ if x i && !x j
      then c * (indicator K (φ x) - indicator K (φ (exchanged i j x))) else 0 := by
  split
  · rename_i e
    simp only [Bool.and_eq_true, Bool.not_eq_true'] at e
    have := C x
    rw [put_nothing e.2, put_nothing e.1] at this
    rw [exchanged, e.1, e.2]
    exact product P (gap_of_le (indicator_le this))
  · exact Std.le_refl _

/-- Exchanging the two components keeps the size of a set, so criticality holds level by level. -/
theorem critical_at_each_level (φ : Structure n) (i j : Fin n) :
    critical φ i j → h_important K φ i j := fun C d => by
  rw [← OrderedAdd.sub_nonneg_iff, cuts_lead, lead_by_exchange]
  refine sum_sign _ _ fun x => critical_terms C ?_ x
  split; exact weaken one_pos; exact Std.le_refl _

/-- Criticality and the H order cannot run against each other. -/
theorem critical_or_behind (φ : Structure n) (i j : Fin n) :
    critical φ j i → h_important K φ i j → critical φ i j := by
  intro C H x yes
  by_cases e : i = j
  · subst e; have := C x yes; exact this
  refine Classical.byContradiction fun no => ?_
  have behind := member_le_sum (is_a_state (put (put x j true) i false))
    (critical_terms C (weaken (one_pos (K := K))))
  have ahead := lead_sign H fun _ => weaken one_pos
  have opposite : lead_by (fun _ => (1 : K)) φ i j + lead_by (fun _ => 1) φ j i = 0 := by
    rw [lead_by, lead_by, ← sum_plus]; exact sum_of_zeros fun _ _ => by clear behind ahead; grobner
  have moved : exchanged j i (put (put x j true) i false) = put (put x j false) i true := by
    funext k; by_cases a : k = i <;> by_cases b : k = j <;> simp_all [exchanged, put, Ne.symm e]
  rw [← lead_by_exchange fun _ => 1, moved, yes, eq_false_of_ne_true no] at behind
  simp only [put, Ne.symm e, indicator, if_true, if_false, Bool.false_eq_true, Bool.not_false,
    Bool.and_true] at behind
  clear C H yes no moved; grind

/-- The H order compares counts size by size, so it is transitive. -/
theorem levels_transitive (φ : Structure n) (i j k : Fin n) :
    h_important K φ i j → h_important K φ j k → h_important K φ i k :=
  fun A B d => Std.le_trans (B d) (A d)

/-- The H-bar order compares counts size by size, so it is transitive. -/
theorem minimal_levels_transitive (φ : Structure n) (i j k : Fin n) :
    h_bar_important K φ i j → h_bar_important K φ j k → h_bar_important K φ i k :=
  fun A B d => Std.le_trans (B d) (A d)

theorem factorial_sign (m : Nat) : 0 < factorial K m := by
  induction m with
  | zero => exact one_pos
  | succ m ih =>
    exact strict_product (Semiring.add_comm 1 (m : K) ▸ add_on one_pos OrderedRing.natCast_nonneg) ih

/-- A factorial is positive. -/
theorem factorial_of_spec (K : Type) [Field K] [LE K] [LT K] [LawfulOrderLT K] [IsLinearOrder K]
    [OrderedRing K] (d : Int) : 0 < factorial_of K d := factorial_sign d.toNat

theorem orders_sign (a b c : Nat) : 0 < factorial K a * factorial K b / factorial K c :=
  Field.div_eq_mul_inv (α := K) _ _ ▸ strict_product
    (strict_product (factorial_sign a) (factorial_sign b))
    (Field.IsOrdered.inv_pos_iff.mpr (factorial_sign c))

/-- Barlow-Proschan importance gives each level a positive weight. -/
theorem levels_averaged (φ : Structure n) (i j : Fin n) : h_important K φ i j →
    barlow_proschan K φ j ≤ barlow_proschan K φ i
      ∧ (¬ h_important K φ j i → barlow_proschan K φ j < barlow_proschan K φ i) := fun H =>
  ⟨contribution_le H fun _ => weaken (orders_sign _ _ _),
    fun no => contribution_lt H no fun _ => orders_sign _ _ _⟩

theorem contribution_sign {w : Nat → K} {φ : Structure n} (W : ∀ s, 0 < w s) (i : Fin n)
    (M : Monotone φ) : 0 ≤ contribution w φ i ∧ (0 < contribution w φ i ↔ relevant φ i) := by
  have helps (x : State n) : φ x → φ (put x i true) :=
    M _ _ fun k up => by unfold put; split; rfl; exact up
  have each (x : State n) : 0 ≤
      if x i then 0 else w (len x) * (indicator K (φ (put x i true)) - indicator K (φ x)) := by
    split; exact Std.le_refl _; exact product (weaken (W _)) (gap_of_le (indicator_le (helps x)))
  refine ⟨sum_sign _ _ each, fun P => Classical.byContradiction fun no => ?_, fun ⟨x, X⟩ => ?_⟩
  · refine impossible P (sum_of_zeros fun x _ => ?_)
    cases e : x i
    · have := Bool.eq_iff_iff.mpr (Classical.not_not.mp (not_exists.mp no x))
      rw [this, put_nothing e, AddCommGroup.sub_self, Semiring.mul_zero, ite_self]
    · rfl
  · refine Preorder.lt_of_lt_of_le ?_ (member_le_sum (is_a_state (put x i false)) each)
    have up := helps (put x i false)
    rw [put_again] at up ⊢
    rw [put_here, if_neg Bool.false_ne_true]
    refine strict_product (W _) (gap_of_lt ?_)
    revert X up
    cases φ (put x i true) <;> cases φ (put x i false) <;> simp [indicator, one_pos]

/-- Just a relevant component fails the system in some order of failure. -/
theorem barlow_proschan_spec (K : Type) [Field K] [LE K] [LT K] [LawfulOrderLT K] [IsLinearOrder K]
    [OrderedRing K] (φ : Structure n) (i : Fin n) :
    Monotone φ → 0 ≤ barlow_proschan K φ i ∧ (0 < barlow_proschan K φ i ↔ relevant φ i) :=
  contribution_sign (fun _ => orders_sign _ _ _) i

/-- Reverse each order of failure. -/
theorem barlow_proschan_dual (φ : Structure n) (i : Fin n) :
    barlow_proschan K (dual φ) i = barlow_proschan K φ i := by
  have mirror (x : State n) (a b : Bool) : complement (put (put (complement x) i a) i b) = put x i (!b) :=
    funext fun k => by by_cases e : k = i <;> simp [complement, put, e]
  have back (x : State n) (a : Bool) := put_again (complement x) i a a ▸ mirror x a a
  rw [barlow_proschan, contribution, ← sum_reflected (σ := fun x => put (complement x) i (x i))
    fun x => by simp only [back, put_here, put_again, put_nothing rfl]]
  refine sum_termwise fun x => ?_
  simp only [put_here]
  cases e : x i
  · have A := len_moved (complement x) i false; have B := len_complement x
    rw [show complement x i = true by simp [complement, e]] at A
    simp only [Bool.toNat_true, Bool.toNat_false] at A
    have flipped (b : Bool) : indicator K (!b) = 1 - indicator K b := by
      clear mirror back; cases b <;> simp [indicator] <;> grobner
    rw [show n - 1 - len (put (complement x) i false) = len x by omega,
      show len (put (complement x) i false) = n - 1 - len x by omega]
    simp only [dual, mirror, back, Bool.not_true, Bool.not_false, put_nothing e, flipped,
      Bool.false_eq_true, if_false, CommSemiring.mul_comm (factorial K (len x))]
    congr 1; clear mirror back flipped A B e; grobner
  · rfl

/-- Of the sets of size c that have some property, those with i less those with j. -/
def lead_at (P : State n → Prop) (i j : Fin n) (c : K) : K := sum (states n) (fun S : State n =>
  truth K ((len S : K) = c) * ((truth K (S i) - truth K (S j)) * truth K (P S)))

theorem lead_at_by {P : State n → Prop} (φ : Structure n) (H : ∀ S, P S ↔ φ S) (i j : Fin n) (c : K) :
    lead_at P i j c = lead_by (fun s => truth K ((s : K) = c)) φ i j := by
  have same (b : Bool) : truth K b = indicator K b := by cases b <;> simp [truth, indicator]
  simp only [lead_at, lead_by, H, same]

theorem lead_alike {g f : Nat → K} (φ : Structure n) (i j : Fin n) (H : ∀ s, s ≤ n → g s = f s) :
    lead_by g φ i j = lead_by f φ i j := sum_termwise fun x => by rw [H _ (len_le x)]

theorem same_size (a b : Nat) : (a : K) = b ↔ a = b :=
  ⟨fun e => Nat.le_antisymm (OrderedRing.le_of_natCast_le_natCast (R := K) a b (e ▸ Std.le_refl _))
    (OrderedRing.le_of_natCast_le_natCast (R := K) b a (e ▸ Std.le_refl _)), congrArg _⟩

/-- The cut sets of one size are the complements of the failing sets of the opposite size. -/
theorem opposite_levels (φ : Structure n) (i j : Fin n) (c e : K) : c + e = (n : K) →
    lead_at (fun S : State n => Cut φ S) i j c = lead_at (fun S : State n => φ S) i j e := by
  intro H
  rw [lead_at_by (dual φ) (by simp [Cut, dual]), lead_at_by φ fun _ => Iff.rfl, lead_in_cuts]
  refine lead_alike φ i j fun s le => congrArg _ (propext ?_)
  rw [← Nat.sub_add_cancel le, Semiring.natCast_add] at H
  generalize ((n - s : Nat) : K) = a, (s : K) = b at H ⊢
  clear le; constructor <;> intro _ <;> grobner

/-- The H order is a lead at every size, among path sets as among cut sets. -/
theorem level_by_level (φ : Structure n) (i j : Fin n) (c : K) : h_important K φ i j →
    0 ≤ lead_at (fun S : State n => φ S) i j c ∧ 0 ≤ lead_at (fun S : State n => Cut φ S) i j c := by
  intro H
  have paths (e : K) : 0 ≤ lead_at (fun S : State n => φ S) i j e :=
    lead_at_by φ (fun _ => Iff.rfl) i j e ▸ lead_sign H fun _ => by
      unfold truth; split; exact weaken one_pos; exact Std.le_refl _
  exact ⟨paths c, opposite_levels φ i j c (n - c) (by clear H paths; grobner) ▸ paths _⟩

/-- Without the H order, i trails at some size. -/
theorem trailing_levels (K : Type) [Field K] [LE K] [LT K] [LawfulOrderLT K] [IsLinearOrder K]
    [OrderedRing K] (φ : Structure n) (i j : Fin n) : ¬ h_important K φ i j →
    (∃ d : Int, 1 ≤ d ∧ d ≤ (n : Int) - 1 ∧ lead_at (fun S : State n => φ S) i j (d : K) < 0)
    ∧ (∃ d : Int, 1 ≤ d ∧ d ≤ (n : Int) - 1 ∧ lead_at (fun S : State n => Cut φ S) i j (d : K) < 0) := by
  intro no
  obtain ⟨d, low, high, less⟩ := trailing_size no
  have sizes : (d : K) + (n - d : Nat) = n := by
    rw [← Semiring.natCast_add, Nat.add_sub_of_le (Nat.le_of_lt high)]
  have behind : lead_at (fun S : State n => Cut φ S) i j (d : K) < 0 := by
    rw [lead_at_by (dual φ) (by simp [Cut, dual]), lead_in_cuts,
      lead_alike (f := fun s => if n - s = d then 1 else 0) φ i j fun s _ => by simp [truth, same_size],
      ← cuts_lead]
    exact Std.not_le.mp fun le => Std.not_le.mpr less (OrderedAdd.sub_nonneg_iff.mp le)
  refine ⟨⟨(n - d : Nat), by omega, by omega, ?_⟩, d, by omega, by omega, ?_⟩ <;> rw [cast_twice]
  · exact opposite_levels φ i j _ _ sizes ▸ behind
  · exact behind

/-- The dual has the levels in the opposite order. -/
theorem h_important_dual (K : Type) [Field K] [LE K] [LT K] [LawfulOrderLT K] [IsLinearOrder K]
    [OrderedRing K] (φ : Structure n) (i j : Fin n) :
    h_important K (dual φ) i j ↔ h_important K φ i j := by
  have one (ψ : Structure n) (H : h_important K ψ i j) : h_important K (dual ψ) i j := fun d => by
    rw [← OrderedAdd.sub_nonneg_iff, cuts_lead, lead_in_cuts]
    exact lead_sign H fun _ => by split; exact weaken one_pos; exact Std.le_refl _
  exact ⟨fun H => dual_twice φ ▸ one _ H, one φ⟩
