/-- A polynomial with rational coefficients, as data for the kernel to compute with. -/
inductive Polynomial where
  | num (m : Nat)
  | var (k : Nat)
  | neg (a : Polynomial)
  | add (a b : Polynomial)
  | sub (a b : Polynomial)
  | mul (a b : Polynomial)
  | pow (a : Polynomial) (m : Nat)
  | div (a : Polynomial) (m : Nat)

def value_at (v : Lean.RArray K) (e : Polynomial) : K :=
  Polynomial.rec (motive := fun _ => K) (fun m => OfNat.ofNat (α := K) m (self := Semiring.ofNat m)) v.get
    (fun _ a => -a) (fun _ _ a b => a + b) (fun _ _ a b => a - b) (fun _ _ a b => a * b)
    (fun _ m a => a ^ m) (fun _ m a => a / OfNat.ofNat (α := K) m (self := Semiring.ofNat m)) e

def substituted (meaning : Nat → Polynomial) (e : Polynomial) : Polynomial :=
  Polynomial.rec (motive := fun _ => Polynomial) .num meaning (fun _ a => .neg a) (fun _ _ a b => .add a b)
    (fun _ _ a b => .sub a b) (fun _ _ a b => .mul a b) (fun _ m a => .pow a m) (fun _ m a => .div a m) e

/-- Whether it multiplies out to 0, with the meanings put in `depth` times over. -/
def cancels (meaning : Nat → Polynomial) (depth : Nat) (e : Polynomial) : Bool :=
  (fun e => (Nat.ble 1 (denominator e)).and' (horner_is_zero (numerator e)))
    (Nat.rec e (fun _ e => substituted meaning e) depth)

theorem cancels_rightly {v : Lean.RArray K} {meaning : Nat → Polynomial} {depth : Nat} {e : Polynomial}
    (M : ∀ k, value_at v (meaning k) = v.get k) (H : cancels meaning depth e = true) :
    value_at v e = 0 := by
  have two {a b : Bool} (H : a.and' b) : a ∧ b := by cases a; cases H; exact ⟨rfl, H⟩
  have same (e : Polynomial) : value_at v (substituted meaning e) = value_at v e := by
    unfold value_at substituted at *
    induction e <;> simp only [*]
  have all : value_at v (Nat.rec e (fun _ e => substituted meaning e) depth) = value_at v e := by
    clear H; induction depth with
    | zero => rfl
    | succ _ ih => exact (same _).trans ih
  have zero (p : Horner) (Z : horner_is_zero p) : horner_value v p = 0 := by
    induction p with
    | constant a b => rw [horner_value, Nat.eq_of_beq_eq_true Z, AddCommGroup.sub_self]
    | node k a b A B => rw [horner_value, A (two Z).1, B (two Z).2, Semiring.zero_mul, Semiring.add_zero]
  have D := Nat.le_of_ble_eq_true (two H).1
  exact all ▸ (Field.of_mul_eq_zero ((numerator_value v _ (Nat.ne_of_gt D)).symm.trans
    (zero _ (two H).2))).resolve_left (impossible (OrderedRing.pos_natCast_of_pos _ D))

/-- Horner's form: the difference of two natural numbers, or a times variable k plus b. -/
inductive Horner where
  | constant (gain loss : Nat)
  | node (k : Nat) (a b : Horner)

def horner_value (v : Lean.RArray K) : Horner → K
  | .constant a b => a - b
  | .node k a b => horner_value v a * v.get k + horner_value v b

def horner_shifted (g l : Nat) (p : Horner) : Horner :=
  Horner.rec (motive := fun _ => Horner) (fun a b => .constant (Nat.add a g) (Nat.add b l))
    (fun k a _ _ b => .node k a b) p

def horner_sum (p : Horner) : Horner → Horner :=
  Horner.rec (motive := fun _ => Horner → Horner) horner_shifted
    (fun k a b A B q => Horner.rec (motive := fun _ => Horner) (fun g l => .node k a (horner_shifted g l b))
      (fun j c d _ D => (Nat.ble k j).rec (.node j c D)
        ((Nat.beq k j).rec (.node k a (B (.node j c d))) (.node k (A c) (B d)))) q) p

def horner_scaled (g l : Nat) (p : Horner) : Horner :=
  Horner.rec (motive := fun _ => Horner)
    (fun a b => .constant (Nat.add (Nat.mul g a) (Nat.mul l b)) (Nat.add (Nat.mul g b) (Nat.mul l a)))
    (fun k _ _ a b => .node k a b) p

/-- The product with a constant, which is often 0 or 1. -/
def horner_multiple (g l : Nat) (p : Horner) : Horner :=
  (Nat.beq g l).rec ((Nat.beq g (Nat.succ l)).rec (horner_scaled g l p) p) (.constant 0 0)

def horner_raised (k : Nat) (p : Horner) : Horner :=
  Horner.rec (motive := fun _ => Horner)
    (fun a b => (Nat.beq a b).rec (.node k (.constant a b) (.constant 0 0)) (.constant 0 0))
    (fun j c d C D => (Nat.ble k j).rec (.node j C D) (.node k (.node j c d) (.constant 0 0))) p

def horner_product (p q : Horner) : Horner :=
  Horner.rec (motive := fun _ => Horner) (fun g l => horner_multiple g l q)
    (fun k _ _ A B => horner_sum (horner_raised k A) B) p

def horner_is_zero (p : Horner) : Bool :=
  Horner.rec (motive := fun _ => Bool) Nat.beq (fun _ _ _ A B => A.and' B) p

theorem horner_sum_value (v : Lean.RArray K) (p q : Horner) :
    horner_value v (horner_sum p q) = horner_value v p + horner_value v q := by
  have shifted (g l p) : horner_value v (horner_shifted g l p) = g - l + horner_value v p := by
    induction p with
    | constant a b => simp only [horner_shifted, horner_value, Nat.add_eq, Semiring.natCast_add]; grobner
    | node k a b A B => refine (congrArg (_ + ·) B).trans ?_; rw [horner_value]; clear A B; grobner
  induction p generalizing q with
  | constant g l => exact shifted g l q
  | node k a b A B =>
    induction q with
    | constant g l =>
      refine (congrArg (_ + ·) (shifted g l b)).trans ?_; simp only [horner_value]; clear A B shifted; grobner
    | node j c d C D =>
      show horner_value v ((Nat.ble k j).rec (.node j c (horner_sum (.node k a b) d)) ((Nat.beq k j).rec
        (.node k a (horner_sum b (.node j c d))) (.node k (horner_sum a c) (horner_sum b d)))) = _
      cases Nat.ble k j
      · simp only [horner_value, D]; clear A B C D shifted; grobner
      cases e : Nat.beq k j
      · simp only [horner_value, B]; clear A B C D shifted e; grobner
      · simp only [horner_value, A, B, Nat.eq_of_beq_eq_true e]; clear A B C D shifted e; grobner

theorem horner_multiple_value (v : Lean.RArray K) (g l : Nat) (p : Horner) :
    horner_value v (horner_multiple g l p) = (g - l) * horner_value v p := by
  unfold horner_multiple
  cases e : Nat.beq g l
  case true => simp only [horner_value, Nat.eq_of_beq_eq_true e, AddCommGroup.sub_self, Semiring.zero_mul]
  cases f : Nat.beq g (Nat.succ l)
  case true => simp only [Nat.eq_of_beq_eq_true f, Nat.succ_eq_add_one, Semiring.natCast_succ]; clear e f; grobner
  clear e f; dsimp only
  induction p with
  | constant a b =>
    simp only [horner_scaled, horner_value, Nat.add_eq, Nat.mul_eq, Semiring.natCast_add, Semiring.natCast_mul]
    grobner
  | node k a b A B =>
    show horner_value v (horner_scaled g l a) * _ + horner_value v (horner_scaled g l b) = _
    rw [A, B, horner_value]; clear A B; grobner

theorem horner_product_value (v : Lean.RArray K) (p q : Horner) :
    horner_value v (horner_product p q) = horner_value v p * horner_value v q := by
  have raised (k p) : horner_value v (horner_raised k p) = horner_value v p * v.get k := by
    induction p with
    | constant a b =>
      dsimp only [horner_raised]
      cases e : Nat.beq a b
      · simp only [horner_value, AddCommGroup.sub_self, Semiring.add_zero]
      · simp only [horner_value, Nat.eq_of_beq_eq_true e, AddCommGroup.sub_self, Semiring.zero_mul]
    | node j c d C D =>
      show horner_value v ((Nat.ble k j).rec (.node j (horner_raised k c) (horner_raised k d))
        (.node k (.node j c d) (.constant 0 0))) = _
      cases Nat.ble k j <;> simp only [horner_value, C, D] <;> clear C D <;> grobner
  induction p with
  | constant g l => exact horner_multiple_value v g l q
  | node k a b A B =>
    show horner_value v (horner_sum (horner_raised k (horner_product a q)) (horner_product b q)) = _
    rw [horner_sum_value, raised, A, B, horner_value]; clear A B raised; grobner

/-- A common denominator. It is 0 if some divisor is. -/
def denominator (e : Polynomial) : Nat :=
  Polynomial.rec (motive := fun _ => Nat) (fun _ => 1) (fun _ => 1) (fun _ a => a) (fun _ _ => Nat.mul)
    (fun _ _ => Nat.mul) (fun _ _ => Nat.mul) (fun _ m a => Nat.mul a (Nat.pow a m)) (fun _ m a => Nat.mul a m) e

def numerator (e : Polynomial) : Horner :=
  Polynomial.rec (motive := fun _ => Horner) (fun m => .constant m 0)
    (fun k => .node k (.constant 1 0) (.constant 0 0)) (fun _ A => horner_multiple 0 1 A)
    (fun a b A B => horner_sum (horner_multiple (denominator b) 0 A) (horner_multiple (denominator a) 0 B))
    (fun a b A B => horner_sum (horner_multiple (denominator b) 0 A) (horner_multiple 0 (denominator a) B))
    (fun _ _ => horner_product)
    (fun a m A => Nat.rec (.constant (denominator a) 0) (fun _ B => horner_product B A) m) (fun _ _ A => A) e

theorem numerator_value (v : Lean.RArray K) (e : Polynomial) (D : ¬ denominator e = 0) :
    horner_value v (numerator e) = denominator e * value_at v e := by
  have apart {a b : Nat} (H : ¬ Nat.mul a b = 0) : ¬ a = 0 ∧ ¬ b = 0 := Nat.mul_ne_zero_iff.mp H
  induction e with
  | num m =>
    show (m : K) - (0 : Nat) = (1 : Nat) * OfNat.ofNat (α := K) m (self := Semiring.ofNat m)
    rw [Semiring.natCast_zero, Semiring.natCast_one, fold_minus_zero, Semiring.one_mul, cast_numeral]
  | var k =>
    show ((1 : Nat) - (0 : Nat) : K) * v.get k + ((0 : Nat) - (0 : Nat)) = (1 : Nat) * v.get k
    simp only [Semiring.natCast_zero, fold_minus_zero, Semiring.add_zero]
  | neg a A =>
    show horner_value v (horner_multiple 0 1 (numerator a)) = denominator a * -value_at v a
    rw [horner_multiple_value, A D, Semiring.natCast_zero, Semiring.natCast_one]; clear A D apart; grobner
  | add a b A B =>
    refine (horner_sum_value v (horner_multiple (denominator b) 0 (numerator a))
      (horner_multiple (denominator a) 0 (numerator b))).trans ?_
    show _ = (denominator a * denominator b : Nat) * (value_at v a + value_at v b)
    simp only [horner_multiple_value, A (apart D).1, B (apart D).2, Semiring.natCast_zero, Semiring.natCast_mul]
    clear A B D apart; grobner
  | sub a b A B =>
    refine (horner_sum_value v (horner_multiple (denominator b) 0 (numerator a))
      (horner_multiple 0 (denominator a) (numerator b))).trans ?_
    show _ = (denominator a * denominator b : Nat) * (value_at v a - value_at v b)
    simp only [horner_multiple_value, A (apart D).1, B (apart D).2, Semiring.natCast_zero, Semiring.natCast_mul]
    clear A B D apart; grobner
  | mul a b A B =>
    refine (horner_product_value v (numerator a) (numerator b)).trans ?_
    show _ = (denominator a * denominator b : Nat) * (value_at v a * value_at v b)
    rw [A (apart D).1, B (apart D).2, Semiring.natCast_mul]; clear A B D apart; grobner
  | pow a m A =>
    have A := A (apart D).1
    show horner_value v (Nat.rec (.constant (denominator a) 0) (fun _ B => horner_product B (numerator a)) m)
      = (denominator a * denominator a ^ m : Nat) * value_at v a ^ m
    rw [Semiring.natCast_mul, Semiring.natCast_pow, Semiring.mul_assoc, ← CommSemiring.mul_pow, ← A]; clear D
    induction m with
    | zero =>
      show (denominator a : K) - (0 : Nat) = _
      rw [Semiring.pow_zero, Semiring.mul_one, Semiring.natCast_zero, fold_minus_zero]
    | succ m ih => rw [Semiring.pow_succ, ← Semiring.mul_assoc, ← ih]; exact horner_product_value v _ _
  | div a m A =>
    show horner_value v (numerator a)
      = (denominator a * m : Nat) * (value_at v a / OfNat.ofNat (α := K) m (self := Semiring.ofNat m))
    rw [A (apart D).1, ← cast_numeral, Semiring.natCast_mul, Semiring.mul_assoc, CommSemiring.mul_comm (m : K),
      Field.div_mul_cancel (impossible (OrderedRing.pos_natCast_of_pos m (Nat.pos_of_ne_zero (apart D).2)))]
