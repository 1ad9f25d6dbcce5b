/-- m is a fraction, and the mean of f at N evenly spaced points of [0, 1] tends to it. -/
def HasMean (f : K → K) (m : K) : Prop :=
  (∃ a b c : Nat, ((c : K) + 1) * m = a - b) ∧ ∃ C : Nat, ∀ (N : Nat) (ε : K), 0 ≤ ε → N * ε = 1 →
    sum (List.range N) (fun k => f (k * ε)) ≤ N * m + C
      ∧ N * m ≤ sum (List.range N) (fun k => f (k * ε)) + C

theorem mean_alike {f g : K → K} {a b : K} (H : HasMean f a) (F : ∀ t, f t = g t) (e : a = b) :
    HasMean g b := funext F ▸ e ▸ H

theorem mean_minus {f g : K → K} {u v : K} (F : HasMean f u) (G : HasMean g v) :
    HasMean (fun t => f t - g t) (u - v) := by
  obtain ⟨⟨a, b, c, U⟩, C, F⟩ := F
  obtain ⟨⟨x, y, z, V⟩, D, G⟩ := G
  refine ⟨⟨a * z + a + y * c + y, b * z + b + x * c + x, c * z + c + z, ?_⟩, C + D, fun N ε P e => ?_⟩
  · simp only [Semiring.natCast_add, Semiring.natCast_mul]; clear F G; grobner
  · have A := F N ε P e; have B := G N ε P e
    rw [← sum_minus, Semiring.natCast_add]; clear F G U V P e; grind

theorem power_step {s ε : K} (S : 0 ≤ s) (P : 0 ≤ ε) (m : Nat) :
    0 ≤ (s + ε) ^ (m + 1) - s ^ (m + 1) - ((m : K) + 1) * ε * s ^ m
      ∧ 0 ≤ ((m : K) + 1) * ε * (s + ε) ^ m - ((s + ε) ^ (m + 1) - s ^ (m + 1)) := by
  have plus_sign {a b : K} (A : 0 ≤ a) (B : 0 ≤ b) : 0 ≤ a + b :=
    Semiring.add_zero (0 : K) ▸ OrderedAdd.add_le_add A B
  have same {a b : K} (A : 0 ≤ a) (e : a = b) : 0 ≤ b := e ▸ A
  induction m with
  | zero =>
    simp only [Semiring.pow_succ, Semiring.pow_zero, Semiring.natCast_zero]
    constructor <;> refine same (Std.le_refl 0) ?_ <;> clear plus_sign same S P <;> grobner
  | succ m ih =>
    have T := plus_sign S P
    have E := product (product (plus_sign (OrderedRing.natCast_nonneg (a := m)) (weaken one_pos)) P) P
    refine ⟨same (plus_sign (product T ih.1) (product E ((power_signs s m).1 S).1)) ?_,
      same (plus_sign (product S ih.2) (product E ((power_signs _ m).1 T).1)) ?_⟩
    all_goals
      clear plus_sign same S P T E ih
      simp only [Semiring.pow_succ, Semiring.natCast_succ]
      generalize s ^ m = u; generalize (s + ε) ^ m = v; grobner

theorem sum_up_to (N : Nat) (f : Nat → K) : sum (List.range (N + 1)) f = sum (List.range N) f + f N := by
  rw [List.range_succ, sum_append]; exact congrArg _ (Semiring.add_zero _)

theorem mean_of_power (m : Nat) (u : K) (U : ((m : K) + 1) * u = 1) : HasMean (fun t : K => t ^ m) u := by
  refine ⟨⟨1, 0, m, by rw [U, Semiring.natCast_one, Semiring.natCast_zero]; clear U; grobner⟩,
    1, fun N ε P e => ?_⟩
  have M : 0 < (m : K) + 1 := Semiring.add_comm 1 (m : K) ▸ add_on one_pos OrderedRing.natCast_nonneg
  have partial_sums (J : Nat) :
      ((m : K) + 1) * ε * sum (List.range J) (fun k => ((k : K) * ε) ^ m) ≤ (J * ε) ^ (m + 1)
      ∧ (J * ε) ^ (m + 1)
        ≤ ((m : K) + 1) * ε * (sum (List.range J) (fun k => ((k : K) * ε) ^ m) + (J * ε) ^ m) := by
    induction J with
    | zero =>
      simp only [List.range_zero, sum, List.foldr_nil, Semiring.natCast_zero, Semiring.zero_mul,
        Semiring.pow_succ, Semiring.mul_zero, AddCommMonoid.zero_add]
      exact ⟨Std.le_refl _, product (product (weaken M) P) ((power_signs 0 m).1 (Std.le_refl _)).1⟩
    | succ J ih =>
      have S := power_step (product (OrderedRing.natCast_nonneg (a := J)) P) P m
      rw [sum_up_to, Semiring.natCast_succ, Semiring.right_distrib (J : K), Semiring.one_mul]
      generalize ((m : K) + 1) * ε = c, (J * ε) ^ m = a, (J * ε) ^ (m + 1) = b, (J * ε + ε) ^ m = x,
        (J * ε + ε) ^ (m + 1) = y at S ih ⊢
      clear U P e M; grind
  have S := partial_sums N
  rw [e, Semiring.one_pow, Semiring.one_pow] at S
  have share : 0 ≤ N * u := product OrderedRing.natCast_nonneg
    (weaken (Field.eq_inv_of_mul_eq_one ((CommSemiring.mul_comm _ _).trans U) ▸
      Field.IsOrdered.inv_pos_iff.mpr M))
  have undo (a : K) : N * u * (((m : K) + 1) * ε * a) = a := by clear partial_sums S share M P; grobner
  have A := OrderedRing.mul_le_mul_of_nonneg_left S.1 share
  have B := OrderedRing.mul_le_mul_of_nonneg_left S.2 share
  rw [undo, Semiring.mul_one] at A B
  rw [Semiring.natCast_one]
  have C := OrderedAdd.add_le_add A (weaken one_pos)
  rw [Semiring.add_zero] at C
  exact ⟨C, B⟩

/-- Euler's beta integral. -/
theorem mean_of_level (a b : Nat) : HasMean (fun t : K => t ^ a * (1 - t) ^ b)
    (factorial K a * factorial K b / factorial K (a + b + 1)) := by
  have undo (m : Nat) : factorial K m * (factorial K m)⁻¹ = 1 :=
    Field.mul_inv_cancel fun e => impossible (factorial_sign m) e
  simp only [Field.div_eq_mul_inv]
  induction b generalizing a with
  | zero =>
    refine mean_alike (mean_of_power a _ ?_)
      (fun t => by rw [Semiring.pow_zero, Semiring.mul_one]) rfl
    have := undo (a + 1)
    generalize (factorial K (a + 1))⁻¹ = u at this ⊢
    simp only [factorial] at this ⊢; clear undo; grobner
  | succ b ih =>
    refine mean_alike (mean_minus (ih a) (ih (a + 1))) (fun t => ?_) ?_ <;> clear ih
    · simp only [Semiring.pow_succ]; clear undo
      generalize t ^ a = u; generalize (1 - t) ^ b = v; grobner
    · rw [show a + 1 + b + 1 = a + b + 1 + 1 by omega, show a + (b + 1) + 1 = a + b + 1 + 1 from rfl]
      have A := undo (a + b + 1); have B := undo (a + b + 1 + 1)
      generalize (factorial K (a + b + 1))⁻¹ = u, (factorial K (a + b + 1 + 1))⁻¹ = v at A B ⊢
      rw [factorial] at B; rw [factorial, factorial]
      simp only [Semiring.natCast_add, Semiring.natCast_one] at B; clear undo; grobner

theorem mean_of_nothing : HasMean (fun _ : K => 0) 0 :=
  mean_alike (mean_minus (mean_of_level 0 0) (mean_of_level 0 0))
    (fun _ => AddCommGroup.sub_self _) (AddCommGroup.sub_self _)

theorem mean_of_sum (l : List α) {f : K → α → K} {m : α → K} (H : ∀ a, HasMean (f · a) (m a)) :
    HasMean (fun t => sum l (f t)) (sum l m) := by
  induction l with
  | nil => exact mean_of_nothing
  | cons a l ih =>
    have twice (u v : K) : u - (0 - v) = u + v := by clear H ih; grobner
    exact mean_alike (mean_minus (H a) (mean_minus mean_of_nothing ih)) (fun _ => twice _ _) (twice _ _)

/-- Barlow-Proschan importance is the integral of Birnbaum's over a common reliability. -/
theorem mean_of_birnbaum (φ : Structure n) (i : Fin n) :
    HasMean (fun t : K => birnbaum φ (fun _ => t) i) (barlow_proschan K φ i) := by
  simp only [birnbaum_by_size]
  refine mean_of_sum _ fun x => ?_
  cases e : x i
  · have L := len_moved x i true; have := len_le (put x i true)
    simp only [e, Bool.toNat_true, Bool.toNat_false] at L
    have M := mean_of_level (K := K) (len x) (n - 1 - len x)
    rw [show len x + (n - 1 - len x) + 1 = n by omega] at M
    have one (b : Bool) {f : K → K} {m : K} (H : HasMean f m) :
        HasMean (fun t => f t * indicator K b) (m * indicator K b) := by
      cases b <;> simp only [indicator, Bool.false_eq_true, if_true, if_false, Semiring.mul_zero,
        Semiring.mul_one, H, mean_of_nothing]
    have spread (a u v : K) : a * u - a * v = a * (u - v) := by clear one M L this e; grobner
    exact mean_alike (mean_minus (one _ M) (one _ M)) (fun _ => spread _ _ _) (spread _ _ _)
  · exact mean_of_nothing

/-- K may hold infinitesimals, but a fraction is none. -/
theorem mean_sign {f : K → K} {m : K} (H : HasMean f m) (F : ∀ t, 0 ≤ t → t ≤ 1 → 0 ≤ f t) : 0 ≤ m := by
  obtain ⟨⟨a, b, c, U⟩, C, near⟩ := H
  have positive (k : Nat) : 0 < (k : K) + 1 :=
    Semiring.add_comm 1 (k : K) ▸ add_on one_pos OrderedRing.natCast_nonneg
  by_cases order : b ≤ a
  · exact (Field.IsOrdered.mul_le_mul_iff_of_pos_left (positive c)).mp
      (U ▸ (Semiring.mul_zero ((c : K) + 1)).symm ▸ gap_of_le (OrderedRing.natCast_le_natCast_of_le _ _ order))
  obtain ⟨N, size⟩ : ∃ N : Nat, (N : K) = (C + 1) * (c + 1) :=
    ⟨(C + 1) * (c + 1), by rw [Semiring.natCast_mul, Semiring.natCast_succ, Semiring.natCast_succ]⟩
  have large : 0 < (N : K) := size ▸ strict_product (positive C) (positive c)
  have small := weaken (Field.IsOrdered.inv_pos_iff.mpr large)
  have e := Field.mul_inv_cancel fun zero => impossible large zero
  have partial_sums (J : Nat) (le : J ≤ N) : 0 ≤ sum (List.range J) fun k => f (k * (N : K)⁻¹) := by
    induction J with
    | zero => exact Std.le_refl _
    | succ J ih =>
      rw [sum_up_to]
      exact Semiring.add_zero (0 : K) ▸ OrderedAdd.add_le_add (ih (by omega))
        (F _ (product OrderedRing.natCast_nonneg small) (e ▸ OrderedRing.mul_le_mul_of_nonneg_right
          (OrderedRing.natCast_le_natCast_of_le _ _ (by omega)) small))
  have A := Std.le_trans (partial_sums N (Nat.le_refl N)) (near N _ small e).1
  have B := product (weaken (positive C))
    (gap_of_le (OrderedRing.natCast_le_natCast_of_le (R := K) (a + 1) b (by omega)))
  rw [size, Semiring.mul_assoc, U] at A; rw [Semiring.natCast_succ] at B
  exfalso; clear partial_sums e small large size order positive near U F
  generalize (a : K) = a', (b : K) = b', (C : K) = C' at A B; grind

/-- Barlow-Proschan importance is the integral of Birnbaum's over a common reliability. -/
theorem averaged (φ ψ : Structure n) (i j : Fin n) : (∀ t : K, 0 ≤ t → t ≤ 1 →
    birnbaum ψ (fun k : Fin n => t) j ≤ birnbaum φ (fun k : Fin n => t) i) →
    barlow_proschan K ψ j ≤ barlow_proschan K φ i := fun H => OrderedAdd.sub_nonneg_iff.mp <|
  mean_sign (mean_minus (mean_of_birnbaum φ i) (mean_of_birnbaum ψ j)) fun t a b => gap_of_le (H t a b)
