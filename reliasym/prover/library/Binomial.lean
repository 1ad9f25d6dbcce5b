/-- The chance that just s components are up. -/
def chance_of_size (p : Point K n) (s : Int) : K := h (fun x : State n => truth_value ((len x : Int) = s)) p

theorem len_adjoined (i : Fin (n + 1)) (b : Bool) (x : State n) : len (adjoin i b x) = len x + b.toNat := by
  simp only [lower_len i, lower_adjoin_pivot, lower_adjoin_other]; cases b <;> rfl

theorem chance_of_size_step (p : Point K (n + 1)) (s : Int) : chance_of_size p s
    = p 0 * chance_of_size (fun k => p (skip 0 k)) (s - 1) + (1 - p 0) * chance_of_size (fun k => p (skip 0 k)) s := by
  simp only [chance_of_size, lower_h (0 : Fin (n + 1)), len_adjoined, Bool.toNat_true, Bool.toNat_false,
    Nat.add_zero, show ∀ a : Nat, ((a + 1 : Nat) : Int) = s ↔ a = s - 1 by omega]

theorem chance_of_size_positive {p : Point K n} (P : Interior p) (s : Nat) (H : s ≤ n) :
    0 < chance_of_size p s := by
  obtain ⟨x, size⟩ : ∃ x : State n, len x = s := by
    clear P p
    induction n generalizing s with
    | zero => exact ⟨fun _ => false, (Nat.le_zero.mp H).symm⟩
    | succ n ih =>
      cases s with
      | zero => exact ⟨_, len_of_nobody _⟩
      | succ s => exact (ih s (by omega)).elim fun x e => ⟨adjoin 0 true x, by rw [len_adjoined, e]; rfl⟩
  exact h_never p ▸ h_lt (fun _ => false) _ p x P nofun nofun ((fold_holds_value _).mpr (congrArg _ size))

/-- With reliabilities of at least θ, the chances of the sizes rise at least as in the binomial law for θ. -/
theorem chances_of_sizes_rise {p : Point K n} {θ : K} (P : InCube p) (T : 0 ≤ θ ∧ θ ≤ 1) (H : ∀ k, θ ≤ p k)
    (s : Int) : ((n : K) - s + 1) * θ * chance_of_size p (s - 1) ≤ s * (1 - θ) * chance_of_size p s := by
  induction n generalizing s with
  | zero =>
    have none (s : Int) : (s : K) * chance_of_size p s = 0 := by
      rw [chance_of_size, none_h, none_len, indicator_as_truth, fold_holds_value]
      by_cases e : ((0 : Nat) : Int) = s
      · rw [← e, cast_twice, Semiring.natCast_zero, Semiring.zero_mul]
      · rw [(truth_spec K _).2 e, Semiring.mul_zero]
    have A := none s; have B := none (s - 1)
    rw [Ring.intCast_sub, Ring.intCast_one] at B; rw [Semiring.natCast_zero]
    exact Std.le_of_eq (by clear none P T H; grobner)
  | succ n ih =>
    have C : InCube fun k => p (skip 0 k) := fun _ => P _
    have A := product (P 0).1 (gap_of_le (ih C (fun _ => H _) (s - 1)))
    have B := product (gap_of_le (P 0).2) (gap_of_le (ih C (fun _ => H _) s))
    have D : 0 ≤ (p 0 - θ) * chance_of_size (fun k => p (skip 0 k)) (s - 1) :=
      product (gap_of_le (H 0)) (h_not_negative _ C)
    rw [Ring.intCast_sub, Ring.intCast_one] at A
    rw [chance_of_size_step, chance_of_size_step, Semiring.natCast_succ, ← OrderedAdd.sub_nonneg_iff]
    refine Eq.subst (motive := (0 ≤ ·)) ?_ (sum_of_signs (sum_of_signs A B) D)
    clear A B C D ih P T H; grobner

theorem sum_of_signs {a b : K} (A : 0 ≤ a) (B : 0 ≤ b) : 0 ≤ a + b :=
  Semiring.add_zero (0 : K) ▸ OrderedAdd.add_le_add A B

theorem weakest_component (p : Point K n) (i : Fin n) : ∃ m, ∀ k, p m ≤ p k := by
  obtain ⟨D, H⟩ := least_number (components n) (fun _ => True) p
  obtain ⟨-, ⟨m, -, e⟩, all⟩ := H (D.mpr ⟨i, List.mem_finRange i, trivial⟩)
  exact ⟨m, fun k => e ▸ all k ⟨List.mem_finRange k, trivial⟩⟩

/-- In a system that needs s + 1 of its n components, Birnbaum importance ranks as the reliabilities
    do, if they all exceed s / (n - 1). -/
theorem ranks_as_reliability {φ : Structure n} {p : Point K n} {s : Nat} (F : ∀ x, φ x ↔ s < len x)
    (P : Interior p) (H : ∀ k, (s : K) < ((n : K) - 1) * p k) {i j : Fin n} (better : p j < p i) :
    birnbaum φ p j < birnbaum φ p i := by
  obtain ⟨w, weakest⟩ := weakest_component p i
  have margin := H w; have range := P w; generalize p w = θ at weakest margin range; clear H
  cases n with | zero => exact i.elim0 | succ n =>
  obtain rfl | ⟨j, rfl⟩ := pivot_or_other i j
  · exact absurd better Std.lt_irrefl
  cases n with | zero => exact j.elim0 | succ n =>
  let r : Point K n := fun k => p (skip i (skip j k))
  let tail (c : Nat) := h (fun x : State n => truth_value (s < len x + c)) r
  have part (a b : Bool) : h (fun x => φ (adjoin i a (adjoin j b x))) r = tail (b.toNat + a.toNat) :=
    h_same _ _ r fun x => by rw [F, fold_holds_value, len_adjoined, len_adjoined, Nat.add_assoc]
  have step (c : Nat) : tail (c + 1) - tail c = chance_of_size r (s - c) := by
    simp only [tail, chance_of_size, h, sum_minus, indicator_as_truth, fold_holds_value]
    refine sum_termwise fun x => ?_
    unfold truth; repeat' split
    all_goals first | omega | (generalize chance r x = a; clear part weakest margin range P F better; grobner)
  have lead : birnbaum φ p i - birnbaum φ p (skip i j)
      = (p i - p (skip i j)) * (chance_of_size r s - chance_of_size r (s - 1)) := by
    have A := step 0; have B := step 1
    simp only [Int.natCast_zero, Int.sub_zero, Int.natCast_one] at A B
    simp only [r] at part
    simp only [birnbaum, lower_h i, lower_h j, put, lower_other_pivot, lower_pivot_other, lower_other_other,
      if_true, if_false, part, Bool.toNat_true, Bool.toNat_false, ← A, ← B, Nat.add_zero, Nat.zero_add]
    clear A B step part weakest margin range P F better; grobner
  rw [← OrderedAdd.sub_pos_iff, lead]
  refine strict_product (gap_of_lt better) (gap_of_not_le fun no => ?_)
  have R : Interior r := fun _ => P _
  have rise := chances_of_sizes_rise (interior_in_cube r R) ⟨weaken range.1, Preorder.le_of_lt range.2⟩
    (fun _ => weakest _) s
  simp only [Semiring.natCast_succ] at margin; rw [cast_twice] at rise
  have room := product (cast_sign K n) (gap_of_le (Preorder.le_of_lt range.2))
  have positive := chance_of_size_positive R s <| Nat.le_of_lt_succ <|
    OrderedRing.lt_of_natCast_lt_natCast (R := K) _ _ (by
      rw [Semiring.natCast_succ]; clear lead step part weakest P F better no R rise; grind)
  have := strict_product (gap_of_lt margin) (Preorder.lt_of_lt_of_le positive no)
  have := product (product (cast_sign K s) (gap_of_le (Preorder.le_of_lt range.2))) (gap_of_le no)
  clear lead step part weakest P F better no R room positive margin range; grind
