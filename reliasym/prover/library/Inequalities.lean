/-- The inequality of Cauchy and Schwarz. -/
theorem cauchy_schwarz (l : List α) (f g : α → K) :
    sum l (fun a : α => f a * g a) * sum l (fun a : α => f a * g a)
      ≤ sum l (fun a : α => f a * f a) * sum l (fun a : α => g a * g a) := by
  have squares := sum_sign l _ fun a => sum_sign l _ fun b => times_itself (f a * g b - f b * g a)
  have inner (a) : sum l (fun b => (f a * g b - f b * g a) * (f a * g b - f b * g a))
      = sum l (fun b => g b * g b) * (f a * f a) + sum l (fun b => f b * f b) * (g a * g a)
        - 2 * sum l (fun b => f b * g b) * (f a * g a) := by
    rw [CommSemiring.mul_comm (sum l _), CommSemiring.mul_comm (sum l _), CommSemiring.mul_comm (2 * _),
      ← Semiring.mul_assoc _ 2, ← sum_scale, ← sum_scale, ← sum_scale, ← sum_plus, sum_minus]
    exact sum_termwise fun b => by clear squares; grobner
  simp only [inner] at squares
  rw [← sum_minus, sum_plus, sum_scale, sum_scale, sum_scale] at squares
  generalize sum l (fun a => f a * g a) = x at *; generalize sum l (fun a => f a * f a) = y at *
  generalize sum l (fun a => g a * g a) = z at *; clear inner; grind

theorem birnbaum_first (φ : Structure (n + 1)) (a : K) (p : Point K n) :
    birnbaum φ (cons a p) 0 = h (fun x => φ (cons true x)) p - h (fun x => φ (cons false x)) p
    ∧ ∀ k : Fin n, birnbaum φ (cons a p) k.succ
      = a * birnbaum (fun x => φ (cons true x)) p k + (1 - a) * birnbaum (fun x => φ (cons false x)) p k := by
  simp only [birnbaum, put_first, put_later, h_cons]
  exact ⟨by grobner, fun k => by grobner⟩

/-- Bessel's inequality: the components' own effects explain at most the variance of the system. -/
theorem bessel (φ : Structure n) (p : Point K n) : InCube p →
    sum (components n) (fun k : Fin n => p k * (1 - p k) * birnbaum φ p k ^ 2) ≤ h φ p * (1 - h φ p) := fun P => by
  induction n with
  | zero =>
    rw [none_sum_components, none_h]; cases φ _ <;> simp only [fold_indicator_true, fold_indicator_false] <;> grind
  | succ n ih =>
    obtain ⟨a, r, rfl⟩ : ∃ a r, p = cons a r := ⟨_, _, (cons_eta p).symm⟩
    have R : InCube r := fun k => P k.succ
    have A : 0 ≤ a := (P 0).1
    have B : 0 ≤ 1 - a := gap_of_le (P 0).2
    have up := product A (gap_of_le (ih (fun x => φ (cons true x)) r R))
    have down := product B (gap_of_le (ih (fun x => φ (cons false x)) r R))
    rw [sum_components, h_cons, (birnbaum_first φ a r).1]; simp only [(birnbaum_first φ a r).2]
    simp only [show cons a r 0 = a from rfl, show ∀ k : Fin n, cons a r k.succ = r k from fun _ => rfl]
    generalize birnbaum (fun x => φ (cons true x)) r = u at *; generalize birnbaum (fun x => φ (cons false x)) r = v at *
    have convex : 0 ≤ a * sum (components n) (fun k => r k * (1 - r k) * u k ^ 2)
        + (1 - a) * sum (components n) (fun k => r k * (1 - r k) * v k ^ 2)
        - sum (components n) fun k => r k * (1 - r k) * (a * u k + (1 - a) * v k) ^ 2 := by
      rw [← sum_scale, ← sum_scale, ← sum_plus, sum_minus]
      refine sum_sign _ _ fun k => Eq.subst (motive := (0 ≤ ·)) ?_
        (product (product (product A B) (product (R k).1 (gap_of_le (R k).2))) (square (u k - v k)))
      clear up down ih P R A B; grobner
    rw [← OrderedAdd.sub_nonneg_iff]
    refine Eq.subst (motive := (0 ≤ ·)) ?_ (sum_of_signs (sum_of_signs up down) convex)
    clear up down convex ih P R A B; grobner

/-- Poincaré's inequality: the variance of a monotone system is at most the sum of the influences. -/
theorem poincare (φ : Structure n) (p : Point K n) : Monotone φ → InCube p →
    h φ p * (1 - h φ p) ≤ sum (components n) (fun k : Fin n => p k * (1 - p k) * birnbaum φ p k) := fun M P => by
  induction n with
  | zero =>
    rw [none_sum_components, none_h]; cases φ _ <;> simp only [fold_indicator_true, fold_indicator_false] <;> grind
  | succ n ih =>
    obtain ⟨a, r, rfl⟩ : ∃ a r, p = cons a r := ⟨_, _, (cons_eta p).symm⟩
    have R : InCube r := fun k => P k.succ
    have A : 0 ≤ a := (P 0).1
    have B : 0 ≤ 1 - a := gap_of_le (P 0).2
    have up := product A (gap_of_le (ih _ r (monotone_first φ true M) R))
    have down := product B (gap_of_le (ih _ r (monotone_first φ false M) R))
    have own := product (product A B) (product (gap_of_le (h_le _ _ r R fun x => first_helps φ x M))
      (sum_of_signs (gap_of_le (h_bounds (fun x => φ (cons true x)) r R).2) (h_bounds (fun x => φ (cons false x)) r R).1))
    rw [sum_components, h_cons, (birnbaum_first φ a r).1]; simp only [(birnbaum_first φ a r).2]
    simp only [show cons a r 0 = a from rfl, show ∀ k : Fin n, cons a r k.succ = r k from fun _ => rfl]
    generalize birnbaum (fun x => φ (cons true x)) r = u at *; generalize birnbaum (fun x => φ (cons false x)) r = v at *
    have linear : sum (components n) (fun k => r k * (1 - r k) * (a * u k + (1 - a) * v k))
        = a * sum (components n) (fun k => r k * (1 - r k) * u k)
          + (1 - a) * sum (components n) (fun k => r k * (1 - r k) * v k) := by
      rw [← sum_scale, ← sum_scale, ← sum_plus]
      exact sum_termwise fun k => by clear up down own ih P R A B M; grobner
    rw [linear, ← OrderedAdd.sub_nonneg_iff]
    refine Eq.subst (motive := (0 ≤ ·)) ?_ (sum_of_signs (sum_of_signs up down) own)
    clear up down own linear ih P R A B M; grobner

/-- The inequalities of Bessel and Poincaré bound the variance of the system, which is at most 1/4. -/
theorem variance_bounds (φ : Structure n) (p : Point K n) : InCube p →
    sum (components n) (fun k : Fin n => p k * (1 - p k) * birnbaum φ p k ^ 2) ≤ h φ p * (1 - h φ p)
    ∧ 4 * (h φ p * (1 - h φ p)) ≤ 1 ∧ (Monotone φ →
      h φ p * (1 - h φ p) ≤ sum (components n) (fun k : Fin n => p k * (1 - p k) * birnbaum φ p k)) :=
  fun P => ⟨bessel φ p P, OrderedAdd.sub_nonneg_iff.mp <|
    Eq.subst (motive := (0 ≤ ·)) (by clear P; grobner) (square (2 * h φ p - 1)), fun M => poincare φ p M P⟩

/-- Where the system has failed, so has a minimal cut through some component. -/
theorem cuts_cover (φ : Structure n) (p : Point K n) : InCube p → φ (fun k : Fin n => true) →
    1 - h φ p ≤ sum (components n) (fun k : Fin n => h (fun x : State n => truth_value (CutThrough φ k x)) p) :=
  fun P top => by
    rw [← h_not]
    refine Std.le_trans (h_le _ _ p P fun x fails => ?_) (union_bound _ _ _ p (fun _ => rfl) P)
    obtain ⟨S, inside, C⟩ := holds_a_minimal_cut φ (complement x) (by rw [Cut, complement_twice]; simpa using fails)
    obtain ⟨k, member⟩ : ∃ k, S k := Classical.byContradiction fun none => C.1 <| by
      rwa [show complement S = fun _ => true from funext fun k => by simpa [complement] using fun up => none ⟨k, up⟩]
    exact (fold_holds_value _).mpr ⟨k, List.mem_finRange k, (fold_holds_value _).mpr ⟨S, C, member, inside⟩⟩
