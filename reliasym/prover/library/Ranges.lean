theorem range_once (a b : Int) : (between a b).Nodup :=
  List.Pairwise.map _ (fun _ _ _ => by omega) List.nodup_range

theorem in_range (a b d : Int) : d ∈ between a b ↔ a ≤ d ∧ d ≤ b := (fold_among_between a b d).to_iff

theorem terms_alike {l : List α} {f g : α → K} (H : ∀ a ∈ l, f a = g a) : sum l f = sum l g := by
  induction l with
  | nil => rfl
  | cons a l ih => rw [sum_cons, sum_cons, H a (.head _), ih fun b m => H b (.tail _ m)]

theorem times_truth (c : Prop) [Decidable c] (a : K) : truth K c * a = if c then a else 0 := by
  by_cases e : c <;> simp only [truth, e, if_true, if_false, Semiring.one_mul, Semiring.zero_mul]

/-- The condition leaves one term at most. -/
theorem range_at (a b x : Int) (f : Int → K) :
    sum (between a b) (fun d : Int => truth K (d = x) * f d) = truth K (a ≤ x ∧ x ≤ b) * f x := by
  simp only [times_truth]; split
  next H => exact (sum_of_one (range_once a b) ((in_range ..).mpr H) fun _ no => if_neg no).trans (if_pos rfl)
  next H => exact sum_of_zeros fun d m => if_neg fun e : d = x => H (e ▸ (in_range ..).mp m)

/-- Two sums over ranges are equal if each whole number gives the same to both. -/
theorem ranges_alike {a b c e : Int} {f g : Int → K}
    (H : ∀ d, (if a ≤ d ∧ d ≤ b then f d else 0) = if c ≤ d ∧ d ≤ e then g d else 0) :
    sum (between a b) f = sum (between c e) g := by
  have wide (x y : Int) (f : Int → K) (A : min a c ≤ x) (B : y ≤ max b e) : sum (between x y) f
      = sum (between (min a c) (max b e)) fun d => if x ≤ d ∧ d ≤ y then f d else 0 := by
    have each (d) : (if x ≤ d ∧ d ≤ y then f d else 0) = sum (between x y) fun k => truth K (d = k) * f k := by
      rw [← times_truth, ← range_at]; exact sum_termwise fun k => by rw [truth_alike K _ _ eq_comm]
    simp only [each]; rw [sum_exchange]
    refine terms_alike fun k m => ?_
    have := (in_range ..).mp m
    rw [range_at _ _ k fun _ => f k, times_truth, if_pos (by omega)]
  rw [wide a b f (by omega) (by omega), wide c e g (by omega) (by omega)]; exact sum_termwise H

/-- Count from another number. -/
theorem range_shifted (a b c : Int) (f : Int → K) :
    sum (between a b) f = sum (between (a + c) (b + c)) (fun d : Int => f (d - c)) := by
  simp only [between, sum_map, show b + c + 1 - (a + c) = b + 1 - a by omega]
  exact sum_termwise fun d => congrArg f (by omega)

/-- Sum in the opposite order. -/
theorem range_reversed (a b c : Int) (f : Int → K) :
    sum (between a b) f = sum (between (c - b) (c - a)) (fun d : Int => f (c - d)) := by
  rw [← sum_reversed, range_shifted a b (c - a - b), show a + (c - a - b) = c - b by omega,
    show b + (c - a - b) = c - a by omega]
  exact sum_termwise fun d => congrArg f (by omega)

theorem range_parted {a b c e x : Int} {f g : Int → K} (H : ∀ d, (if c ≤ d ∧ d ≤ e then g d else 0)
    = if a ≤ d ∧ d ≤ b ∧ ¬ d = x then f d else 0) :
    sum (between a b) f = sum (between c e) g + truth K (a ≤ x ∧ x ≤ b) * f x := by
  rw [← range_at, ranges_alike (c := a) (e := b) (f := g) (g := fun d => if d = x then 0 else f d), ← sum_plus]
  · refine sum_termwise fun d => ?_
    rw [times_truth]; split; exact (AddCommMonoid.zero_add _).symm; exact (Semiring.add_zero _).symm
  · intro d; rw [H]; repeat' split
    all_goals first | rfl | omega

/-- Take the last term out of the sum. -/
theorem range_without_last (a b : Int) (f : Int → K) :
    sum (between a b) f = sum (between a (b - 1)) f + truth K (a ≤ b) * f b := by
  rw [truth_alike K (a ≤ b) (a ≤ b ∧ b ≤ b) (by omega)]
  exact range_parted fun d => ite_congr (propext (by omega)) (fun _ => rfl) fun _ => rfl

/-- Take the first term out of the sum. -/
theorem range_without_first (a b : Int) (f : Int → K) :
    sum (between a b) f = sum (between (a + 1) b) f + truth K (a ≤ b) * f a := by
  rw [truth_alike K (a ≤ b) (a ≤ a ∧ a ≤ b) (by omega)]
  exact range_parted fun d => ite_congr (propext (by omega)) (fun _ => rfl) fun _ => rfl

/-- Go one term further, and take that off. -/
theorem range_with_next (a b : Int) (f : Int → K) :
    sum (between a b) f = sum (between a (b + 1)) f - truth K (a ≤ b + 1) * f (b + 1) := by
  rw [range_without_last a (b + 1), Int.add_sub_cancel, AddCommGroup.add_sub_cancel]

/-- Start one term earlier, and take that off. -/
theorem range_with_previous (a b : Int) (f : Int → K) :
    sum (between a b) f = sum (between (a - 1) b) f - truth K (a - 1 ≤ b) * f (a - 1) := by
  rw [range_without_first (a - 1), Int.sub_add_cancel, AddCommGroup.add_sub_cancel]

/-- The sum has one term. -/
theorem range_of_one (a : Int) (f : Int → K) : sum (between a a) f = f a := by
  rw [range_without_last, sum_of_no_range _ _ _ (by omega), times_truth, if_pos (Int.le_refl a),
    AddCommMonoid.zero_add]

/-- The terms up to some place are all of them, less those after it. -/
theorem range_up_to (a b x : Int) (f : Int → K) :
    sum (between a b) (fun d : Int => truth K (d ≤ x) * f d)
      = sum (between a b) (fun d : Int => (1 - truth K (x + 1 ≤ d)) * f d) :=
  sum_termwise fun d => by rw [← truth_not, truth_alike K (d ≤ x) (¬ x + 1 ≤ d) (by omega)]

/-- Take out the first term that meets the condition. -/
theorem range_from_next (a b x : Int) (f : Int → K) :
    sum (between a b) (fun d : Int => truth K (x ≤ d) * f d)
      = sum (between a b) (fun d : Int => truth K (x + 1 ≤ d) * f d) + truth K (a ≤ x ∧ x ≤ b) * f x := by
  rw [← range_at, ← sum_plus]
  refine sum_termwise fun d => ?_
  simp only [times_truth]; repeat' split
  all_goals first | omega | simp only [Semiring.add_zero, AddCommMonoid.zero_add]

/-- Let one more term meet the condition, and take that off. -/
theorem range_from_previous (a b x : Int) (f : Int → K) :
    sum (between a b) (fun d : Int => truth K (x ≤ d) * f d)
      = sum (between a b) (fun d : Int => truth K (x - 1 ≤ d) * f d)
        - truth K (a ≤ x - 1 ∧ x - 1 ≤ b) * f (x - 1) := by
  rw [range_from_next a b (x - 1), Int.sub_add_cancel, AddCommGroup.add_sub_cancel]

/-- Every term meets the condition. -/
theorem range_from_first (a b : Int) (f : Int → K) :
    sum (between a b) (fun d : Int => truth K (a ≤ d) * f d) = sum (between a b) f :=
  terms_alike fun d m => by rw [times_truth, if_pos ((in_range ..).mp m).1]

/-- Only the last term meets the condition. -/
theorem range_from_last (a b : Int) (f : Int → K) :
    sum (between a b) (fun d : Int => truth K (b ≤ d) * f d) = truth K (a ≤ b) * f b := by
  rw [truth_alike K (a ≤ b) (a ≤ b ∧ b ≤ b) (by omega), ← range_at]
  exact terms_alike fun d m => by
    have := (in_range ..).mp m; rw [truth_alike K (b ≤ d) (d = b) (by omega)]

theorem range_within (a b m : Int) (f g : Int → K) (H : ∀ d, ¬ (0 ≤ d ∧ d ≤ m) → g d = 0) :
    sum (between a b) (fun d => g d * f d)
      = sum (between 0 m) (fun d => truth K (a ≤ d ∧ d ≤ b) * (g d * f d)) :=
  ranges_alike fun d => by
    rw [times_truth]; by_cases e : 0 ≤ d ∧ d ≤ m
    · rw [if_pos e]
    · rw [if_neg e, H d e, Semiring.zero_mul, ite_self]

/-- The sum telescopes. -/
theorem range_telescoped (a b : Int) (f : Int → K) :
    sum (between a b) (fun d : Int => f d - f (d - 1)) = truth K (a ≤ b + 1) * (f b - f (a - 1)) := by
  rw [times_truth]; split
  next H => rw [← sum_minus, sum_shifted a b f H]; clear H; grobner
  next H => exact sum_of_no_range _ _ _ (by omega)

theorem compared_strictly (a b e : K) : b - a = e → (a < b ↔ 0 < e) :=
  fun H => H ▸ OrderedAdd.sub_pos_iff.symm

theorem compared_equal (a b e : K) : b - a = e → (a = b ↔ 0 = e) :=
  fun H => (compared_eq a b e H).trans eq_comm

/-- Bound each term but the first and the last. -/
theorem termwise_inside (a b : Int) (c : K) (f : Int → K) : (∀ d : Int, a + 1 ≤ d → d + 1 ≤ b → c ≤ f d) →
    a + 1 ≤ b → f a + f b + c * ((b : K) - (a : K) - 1) ≤ sum (between a b) f := fun H A => by
  have each := termwise (between (a + 1) (b - 1)) (fun d => f d - c * 1) fun d m => by
    have := (in_range ..).mp m
    rw [Semiring.mul_one]; exact gap_of_le (H d (by omega) (by omega))
  rw [← sum_minus, sum_scale, count_between K _ _ (by omega), Ring.intCast_sub, Ring.intCast_add,
    Ring.intCast_one] at each
  rw [range_without_first, range_without_last, times_truth, times_truth, if_pos A, if_pos (by omega),
    ← OrderedAdd.sub_nonneg_iff]
  refine Eq.subst (motive := (0 ≤ ·)) ?_ each
  clear H A each; grobner

theorem termwise_paired {σ : State n → State n} (I : ∀ x, σ (σ x) = x) {f : State n → K}
    (H : ∀ x, 0 ≤ f x + f (σ x)) : 0 ≤ sum (states n) f := by
  have := sum_sign (states n) _ H
  rw [← sum_doubled I] at this; clear H I; grind

/-- Pair each set with its complement. No pair is negative, so neither is the sum. -/
theorem termwise_opposite (f : State n → K) :
    (∀ S : State n, 0 ≤ f S + f (fun k : Fin n => !S k)) → 0 ≤ sum (states n) f :=
  termwise_paired complement_twice

/-- Pair each set with the one in which two components have changed places. No pair is negative. -/
theorem termwise_exchanged (f : State n → K) (i j : Fin n) :
    (∀ S : State n, 0 ≤ f S + f (put (put S j (S i)) i (S j))) → 0 ≤ sum (states n) f :=
  termwise_paired (exchanged_twice i j)
