/-- g is bounded near 0. -/
def BoundedNearZero (g : K → K) : Prop := ∃ δ C : K, 0 < δ ∧ ∀ s : K, s * s < δ → g s * g s ≤ C

/-- Near t, f is the line of slope d, but for an error of the second order. -/
def HasDerivative (f : K → K) (t d : K) : Prop :=
  ∃ g : K → K, BoundedNearZero g ∧ ∀ s : K, f (t + s) = f t + s * d + s * s * g s

/-- The derivative of f at t. It is undefined if f has none. -/
def derivative (f : K → K) (t : K) : Value K :=
  if H : ∃ d : K, HasDerivative f t d then finite (Classical.choose H) else .undefined

theorem times_itself (a : K) : 0 ≤ a * a := Semiring.pow_two a ▸ square a

theorem bounded_constant (c : K) : BoundedNearZero fun _ => c := ⟨1, c * c, one_pos, fun _ _ => Std.le_refl _⟩

theorem bounded_variable : BoundedNearZero fun s : K => s := ⟨1, 1, one_pos, fun _ => Preorder.le_of_lt⟩

theorem bounded_together {f g : K → K} (F : BoundedNearZero f) (G : BoundedNearZero g) :
    ∃ δ C D : K, 0 < δ ∧ ∀ s, s * s < δ → f s * f s ≤ C ∧ g s * g s ≤ D := by
  obtain ⟨δ, C, A, F⟩ := F
  obtain ⟨ε, D, B, G⟩ := G
  rcases Std.le_total (a := δ) (b := ε) with le | le
  · exact ⟨δ, C, D, A, fun s S => ⟨F s S, G s (Preorder.lt_of_lt_of_le S le)⟩⟩
  · exact ⟨ε, C, D, B, fun s S => ⟨F s (Preorder.lt_of_lt_of_le S le), G s S⟩⟩

theorem bounded_plus {f g : K → K} (F : BoundedNearZero f) (G : BoundedNearZero g) :
    BoundedNearZero fun s => f s + g s := by
  obtain ⟨δ, C, D, P, H⟩ := bounded_together F G
  refine ⟨δ, 2 * C + 2 * D, P, fun s S => ?_⟩
  have := H s S; have := times_itself (f s - g s); clear H F G S P; grind

theorem bounded_times {f g : K → K} (F : BoundedNearZero f) (G : BoundedNearZero g) :
    BoundedNearZero fun s => f s * g s := by
  obtain ⟨δ, C, D, P, H⟩ := bounded_together F G
  refine ⟨δ, C * D, P, fun s S => ?_⟩
  have A := H s S
  rw [show f s * g s * (f s * g s) = f s * f s * (g s * g s) by clear H F G S P A; grobner]
  exact Std.le_trans (OrderedRing.mul_le_mul_of_nonneg_right A.1 (times_itself _))
    (OrderedRing.mul_le_mul_of_nonneg_left A.2 (Std.le_trans (times_itself _) A.1))

/-- A constant that is s times a bounded function is 0. -/
theorem no_constant_is_small {g : K → K} {c : K} (G : BoundedNearZero g) (H : ∀ s, 0 < s → c = s * g s) :
    c = 0 := Classical.byContradiction fun no => by
  obtain ⟨δ, C, P, G⟩ := G
  have positive : 0 < c * c := Semiring.pow_two c ▸ OrderedRing.sq_pos no
  have large : 0 < C * C + 1 := Semiring.add_comm 1 (C * C) ▸ add_on one_pos (times_itself C)
  have room := strict_product positive (Field.IsOrdered.inv_pos_iff.mpr large)
  obtain ⟨s, S, A, B, D⟩ : ∃ s : K, 0 < s ∧ s < 1 ∧ s < δ ∧ s < c * c * (C * C + 1)⁻¹ := by
    generalize c * c * (C * C + 1)⁻¹ = ε at room
    refine ⟨lesser 1 (lesser δ ε) / 2, ?_⟩; clear G H no positive large; unfold lesser; grind
  have small : s * s < s := by simpa only [Semiring.mul_one] using OrderedRing.mul_lt_mul_of_pos_left A S
  have bound := G s (Std.lt_trans small B)
  rw [Field.IsOrdered.lt_mul_inv_iff_mul_lt _ _ large, H s S] at D
  have := product (gap_of_le (Preorder.le_of_lt small)) (times_itself (g s))
  have := product (weaken S) (gap_of_le bound)
  have := product (weaken S) (times_itself (2 * C - 1))
  clear G H no positive large room small bound A B P; grind

theorem derivative_is {f : K → K} {t d : K} (H : HasDerivative f t d) : derivative f t = finite d := by
  rw [derivative, dif_pos ⟨d, H⟩]
  obtain ⟨u, U, A⟩ := Classical.choose_spec (⟨d, H⟩ : ∃ d, HasDerivative f t d)
  generalize Classical.choose _ = c at A ⊢
  obtain ⟨v, V, B⟩ := H
  refine congrArg _ (AddCommGroup.sub_eq_zero_iff.mp <| no_constant_is_small
    (bounded_plus V (bounded_times (bounded_constant (-1)) U)) fun s S => ?_)
  have e := (A s).symm.trans (B s)
  have undo := Field.mul_inv_cancel (impossible S)
  generalize s⁻¹ = w at undo; clear A B U V S; grobner

theorem derivative_alike {f g : K → K} {t a b : K} (H : HasDerivative f t a) (F : ∀ s, f s = g s)
    (e : a = b) : HasDerivative g t b := funext F ▸ e ▸ H

theorem derivative_of_line (a b t : K) : HasDerivative (fun s => a + s * b) t b :=
  ⟨fun _ => 0, bounded_constant 0, fun s => by grobner⟩

theorem derivative_of_constant (a t : K) : HasDerivative (fun _ => a) t 0 :=
  derivative_alike (derivative_of_line a 0 t) (fun _ => by grobner) rfl

theorem derivative_of_sum {f g : K → K} {t a b : K} (F : HasDerivative f t a) (G : HasDerivative g t b) :
    HasDerivative (fun s => f s + g s) t (a + b) := by
  obtain ⟨u, U, A⟩ := F
  obtain ⟨v, V, B⟩ := G
  exact ⟨_, bounded_plus U V, fun s => by simp only [A, B]; clear A B U V; grobner⟩

theorem derivative_of_product {f g : K → K} {t a b : K} (F : HasDerivative f t a)
    (G : HasDerivative g t b) : HasDerivative (fun s => f s * g s) t (a * g t + f t * b) := by
  obtain ⟨u, U, A⟩ := F
  obtain ⟨v, V, B⟩ := G
  have rate {w : K → K} (c : K) (W : BoundedNearZero w) :=
    bounded_plus (bounded_constant c) (bounded_times bounded_variable W)
  exact ⟨_, bounded_plus (bounded_times (rate a U) (rate b V)) (bounded_plus
      (bounded_times (bounded_constant (g t)) U) (bounded_times (bounded_constant (f t)) V)),
    fun s => by simp only [A, B]; clear A B U V rate; grobner⟩

/-- The chain rule: Birnbaum importances are the partial derivatives of h. -/
theorem derivative_of_h (φ : Structure n) {c : K → Point K n} {t : K} {v : Fin n → K}
    (C : ∀ k, HasDerivative (c · k) t (v k)) :
    HasDerivative (fun s => h φ (c s)) t (sum (components n) fun k => birnbaum φ (c t) k * v k) := by
  induction n with
  | zero => exact derivative_alike (derivative_of_constant _ t) (fun s => (h_none φ (c s) Fin.elim0).symm) rfl
  | succ n ih =>
    have part b := ih (fun x => φ (cons b x)) (c := fun s k => c s k.succ) fun k => C k.succ
    have down := derivative_of_sum (derivative_of_constant 1 t)
      (derivative_of_product (derivative_of_constant (-1) t) (C 0))
    refine derivative_alike (derivative_of_sum (derivative_of_product (C 0) (part true))
      (derivative_of_product down (part false))) (fun s => ?_) ?_ <;> clear ih part down C
    · rw [h_first φ]; grobner
    have later (k : Fin n) : birnbaum φ (c t) k.succ * v k.succ
        = c t 0 * (birnbaum (fun x => φ (cons true x)) (fun k => c t k.succ) k * v k.succ)
          + (1 - c t 0) * (birnbaum (fun x => φ (cons false x)) (fun k => c t k.succ) k * v k.succ) := by
      rw [← congrArg (birnbaum φ) (cons_eta (c t))]; simp only [birnbaum, put_later, h_cons]; grobner
    rw [sum_components]; simp only [later, sum_plus, sum_scale]; clear later
    rw [← congrArg (birnbaum φ) (cons_eta (c t)), birnbaum]; simp only [put_first, h_cons]; grobner

theorem sum_components (f : Fin (n + 1) → K) :
    sum (components (n + 1)) f = f 0 + sum (components n) fun k => f k.succ := by
  rw [components, List.finRange_succ, sum_cons, sum_map]; rfl

/-- Along a ray from 0, a multilinear polynomial starts with its constant and its linear terms. -/
theorem derivative_of_monomials (w : State n → K) (v : Fin n → K) :
    sum (states n) (fun S => w S * prod (components n) fun k => ifElse (S k) (0 * v k) 1) = w (nobody n)
    ∧ HasDerivative (fun t => sum (states n) fun S => w S * prod (components n) fun k => ifElse (S k) (t * v k) 1)
      0 (sum (components n) fun k => w (including (nobody n) k) * v k) := by
  induction n with
  | zero => exact ⟨(Semiring.add_zero _).trans (Semiring.mul_one _),
      derivative_of_constant (K := K) (w (nobody 0) * 1 + 0) 0⟩
  | succ n ih =>
    obtain ⟨A, up⟩ := ih (fun x => w (cons true x)) fun k => v k.succ
    obtain ⟨B, down⟩ := ih (fun x => w (cons false x)) fun k => v k.succ
    have none : nobody (n + 1) = cons false (nobody n) := (cons_eta _).symm
    have parts (t : K) : sum (states (n + 1)) (fun S => w S * prod (components (n + 1)) fun k => ifElse (S k) (t * v k) 1)
        = t * v 0 * sum (states n) (fun S => w (cons true S) * prod (components n) fun k => ifElse (S k) (t * v k.succ) 1)
          + sum (states n) fun S => w (cons false S) * prod (components n) fun k => ifElse (S k) (t * v k.succ) 1 := by
      simp only [sum_states, prod_components, ← sum_scale, cons, Fin.cases_zero, Fin.cases_succ,
        Bool.false_eq_true, fold_if_yes, fold_if_no, Semiring.one_mul, CommSemiring.mul_left_comm (w _)]
    simp only [parts, none]
    refine ⟨by rw [B, Semiring.zero_mul, Semiring.zero_mul, AddCommMonoid.zero_add], derivative_alike
      (derivative_of_sum (derivative_of_product (derivative_of_line 0 (v 0) 0) up) down)
      (fun s => by rw [AddCommMonoid.zero_add]) ?_⟩
    simp only [A, sum_components, including, put_first, put_later]
    clear A B up down ih parts none; grobner

/-- Along a ray from p, some terms of the Taylor expansion start at the rate of the linear ones among them. -/
theorem rate_of_terms (φ : Structure n) (p v : Point K n) (c : State n → Prop) :
    derivative (fun t => sum (states n) fun S =>
      ifElse (c S) (joint φ p S * prod (components n) fun k => ifElse (S k) (t * v k) 1) 0) 0
    = finite (sum (components n) fun k => truth K (c (including (nobody n) k)) * (birnbaum φ p k * v k)) := by
  have H := derivative_is (derivative_of_monomials (fun S => truth K (c S) * joint φ p S) v).2
  simpa only [weighed_if, joint_of_one, Semiring.mul_assoc] using H

/-- The same under equal changes, for the terms of one component and for all. -/
theorem rates_under_equal_changes (φ : Structure n) (p : Point K n) :
    (∀ i, derivative (fun t => sum (states n) fun S => ifElse (S i) (joint φ p S * t ^ (len S : Int)) 0) 0
      = finite (birnbaum φ p i))
    ∧ derivative (fun t => sum (states n) fun S =>
        ifElse (¬ SameSet S (nobody n)) (joint φ p S * t ^ (len S : Int)) 0) 0
      = finite (sum (components n) fun k => birnbaum φ p k) := by
  have rate := rate_of_terms φ p fun _ => 1
  simp only [Semiring.mul_one, ← power_as_product] at rate
  refine ⟨fun i => ?_, ?_⟩ <;> rw [rate]
  · simp only [only_member, decide_eq_true_eq, eq_comm (a := i), sum_at_component]
  · exact congrArg _ (sum_termwise fun k => by
      rw [(truth_spec K _).1 fun H => Bool.false_ne_true (H.1 k (put_here _ _ _)), Semiring.one_mul])
