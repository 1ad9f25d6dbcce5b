/-- A propositional formula, as data for the kernel to compute with. -/
inductive Formula where
  | atom (k : Nat)
  | yes
  | no
  | not (a : Formula)
  | and (a b : Formula)
  | or (a b : Formula)
  | imp (a b : Formula)
  | iff (a b : Formula)

/-- Case distinctions on atoms. Each case ends by naming the place of a premise that fails in it. -/
inductive Cases where
  | fails (place : Nat)
  | split (k : Nat) (yes no : Cases)

/-- What a formula says of some statements. -/
def FormulaHolds (v : Lean.RArray Prop) (f : Formula) : Prop :=
  Formula.rec v.get True False (fun _ A => ¬ A) (fun _ _ A B => A ∧ B) (fun _ _ A B => A ∨ B)
    (fun _ _ A B => A → B) (fun _ _ A B => A ↔ B) f

/-- Whether a formula is sure to have a truth value. Bit 2 k of `known` says that atom k fails, and
    the next that it holds. -/
def is_settled (known : Nat) (f : Formula) : Bool → Bool :=
  Formula.rec (motive := fun _ => Bool → Bool)
    (fun k b => Nat.beq (Nat.mod (Nat.shiftRight known (Nat.add (Nat.mul 2 k) (b.rec 0 1))) 2) 1)
    (fun b => b) (fun b => b.not') (fun _ A b => b.rec (A true) (A false))
    (fun _ _ A B b => b.rec ((A false).or' (B false)) ((A true).and' (B true)))
    (fun _ _ A B b => b.rec ((A false).and' (B false)) ((A true).or' (B true)))
    (fun _ _ A B b => b.rec ((A true).and' (B false)) ((A false).or' (B true)))
    (fun _ _ A B b => ((A true).and' (B b)).or' ((A false).and' (B b.not'))) f

/-- The premise of an implication at some place, where the last is the negated conclusion. -/
def premise_at (f : Formula) : Nat → Formula :=
  Formula.rec (motive := fun _ => Nat → Formula)
    (fun k _ => .not (.atom k)) (fun _ => .no) (fun _ => .yes) (fun a _ _ => a)
    (fun a b _ _ _ => .not (.and a b)) (fun a b _ _ _ => .not (.or a b))
    (fun a _ _ rest place => (Nat.beq place 0).rec (rest (Nat.sub place 1)) a)
    (fun a b _ _ _ => .not (.iff a b)) f

def closes_all (f : Formula) (c : Cases) : Nat → Bool :=
  Cases.rec (motive := fun _ => Nat → Bool) (fun place known => is_settled known (premise_at f place) false)
    (fun k _ _ A B known => (A (Nat.lor known (Nat.shiftLeft 1 (Nat.add (Nat.mul 2 k) 1)))).and'
      (B (Nat.lor known (Nat.shiftLeft 1 (Nat.add (Nat.mul 2 k) 0))))) c

theorem binary_digit (c k : Nat) : Nat.beq (Nat.mod (Nat.shiftRight c k) 2) 1 = c.testBit k :=
  Bool.eq_iff_iff.mpr (by simp [Nat.testBit, Nat.one_and_eq_mod_two]; rfl)

theorem settled_rightly {v : Lean.RArray Prop} {known : Nat}
    (H : ∀ k, (known.testBit (2 * k + 1) → v.get k) ∧ (known.testBit (2 * k) → ¬ v.get k)) (f : Formula) :
    (is_settled known f true → FormulaHolds v f) ∧ (is_settled known f false → ¬ FormulaHolds v f) := by
  have two {a b : Bool} (H : a.and' b) : a ∧ b := by cases a; cases H; exact ⟨rfl, H⟩
  have one {a b : Bool} (H : a.or' b) : a ∨ b := by cases a; exact .inr H; exact .inl rfl
  induction f with
  | atom k => have := H k; rwa [← binary_digit, ← binary_digit] at this
  | yes => exact ⟨fun _ => trivial, nofun⟩
  | no => exact ⟨nofun, fun _ => id⟩
  | not _ A => exact ⟨A.2, fun e => not_not_intro (A.1 e)⟩
  | and _ _ A B => exact ⟨fun e => (two e).imp A.1 B.1, fun e H => (one e).elim (A.2 · H.1) (B.2 · H.2)⟩
  | or _ _ A B =>
    exact ⟨fun e => (one e).imp A.1 B.1, fun e H => Or.elim H (A.2 (two e).1) (B.2 (two e).2)⟩
  | imp _ _ A B =>
    exact ⟨fun e H => (one e).elim (absurd H <| A.2 ·) B.1, fun e H => B.2 (two e).2 (H (A.1 (two e).1))⟩
  | iff _ _ A B =>
    exact ⟨fun e => (one e).elim (fun e => iff_of_true (A.1 (two e).1) (B.1 (two e).2))
        fun e => iff_of_false (A.2 (two e).1) (B.2 (two e).2),
      fun e H => (one e).elim (fun e => B.2 (two e).2 (Iff.mp H (A.1 (two e).1)))
        fun e => A.2 (two e).1 (Iff.mpr H (B.1 (two e).2))⟩

/-- A formula holds if one of its premises fails in each case. -/
theorem by_cases_on_atoms (v : Lean.RArray Prop) (f : Formula) (c : Cases)
    (H : closes_all f c 0 = true) : FormulaHolds v f := Classical.byContradiction fun no => by
  have premises (place : Nat) : FormulaHolds v (premise_at f place) := by
    clear H
    induction f generalizing place with
    | no => trivial
    | yes => exact no trivial
    | not => exact Classical.not_not.mp no
    | imp a b _ ih =>
      show FormulaHolds v ((Nat.beq place 0).rec (premise_at b (place - 1)) a)
      cases Nat.beq place 0
      · exact ih (fun B => no fun _ => B) _
      · exact (Classical.not_imp.mp no).1
    | _ => exact no
  suffices all : ∀ known : Nat, closes_all f c known = true →
      ¬ ∀ k, (known.testBit (2 * k + 1) → v.get k) ∧ (known.testBit (2 * k) → ¬ v.get k) from
    all 0 H fun k => by simp only [Nat.zero_testBit]; exact ⟨nofun, nofun⟩
  clear H
  have added (known a b : Nat) :
      (Nat.lor known (Nat.shiftLeft 1 a)).testBit b ↔ known.testBit b ∨ a = b := by
    show (known ||| 1 <<< a).testBit b ↔ _
    rw [Nat.testBit_or, Nat.one_shiftLeft, Nat.testBit_two_pow, Bool.or_eq_true, decide_eq_true_eq]
  induction c with
  | fails place => exact fun known e H => (settled_rightly H _).2 e (premises place)
  | split k _ _ A B =>
    intro known e H
    obtain ⟨yes, no⟩ := Bool.and_eq_true_iff.mp ((Bool.and'_eq_and _ _).symm.trans e)
    by_cases e : v.get k
    · refine A _ yes fun m => ?_
      simp only [added, Nat.add_eq, Nat.mul_eq]
      exact ⟨(·.elim (H m).1 fun _ => (show k = m by omega) ▸ e), (·.elim (H m).2 fun _ => by omega)⟩
    · refine B _ no fun m => ?_
      simp only [added, Nat.add_eq, Nat.mul_eq]
      exact ⟨(·.elim (H m).1 fun _ => by omega), (·.elim (H m).2 fun _ => (show k = m by omega) ▸ e)⟩

/-- A clause about polynomials: premises, of which `names` gives a variable a meaning, and an end. -/
inductive Clause where
  | absurd
  | equal (a b : Polynomial)
  | names (a : Polynomial) (k : Nat) (rest : Clause)
  | le (a b : Polynomial) (rest : Clause)
  | lt (a b : Polynomial) (rest : Clause)
  | not_le (a b : Polynomial) (rest : Clause)
  | not_lt (a b : Polynomial) (rest : Clause)
  | eq (a b : Polynomial) (rest : Clause)

/-- A polynomial whose sign follows from premises, which are counted from the last. -/
inductive Certificate where
  | gap (place : Nat)
  | number (m : Nat)
  | squared (a : Polynomial)
  | scaled (a : Polynomial) (c : Certificate)
  | add (c d : Certificate)
  | mul (c d : Certificate)

inductive Sign where
  | zero
  | positive
  | not_negative
  | any

def HasSign (a : K) (s : Sign) : Prop := Sign.rec (a = 0) (0 < a) (0 ≤ a) True s

def ClauseHolds (v : Lean.RArray K) (c : Clause) : Prop :=
  Clause.rec False (fun a b => value_at v a = value_at v b) (fun a k _ A => value_at v a = v.get k → A)
    (fun a b _ A => value_at v a ≤ value_at v b → A) (fun a b _ A => value_at v a < value_at v b → A)
    (fun a b _ A => ¬ value_at v a ≤ value_at v b → A) (fun a b _ A => ¬ value_at v a < value_at v b → A)
    (fun a b _ A => value_at v a = value_at v b → A) c

def sign_of_sum (s t : Sign) : Sign := s.rec t (t.rec s s s t) (t.rec s t t t) s

def sign_of_product (s t : Sign) : Sign := s.rec s t (t.rec t s s t) (t.rec t s s s)

def certified (facts : List (Polynomial × Sign)) (c : Certificate) : Polynomial × Sign :=
  Certificate.rec (motive := fun _ => Polynomial × Sign) (fun place => facts.getD place (.num 0, .zero))
    (fun m => (.num m, (Nat.beq m 0).rec .positive .zero)) (fun a => (.pow a 2, .not_negative))
    (fun a _ c => (.mul a c.1, sign_of_product .any c.2))
    (fun _ _ c d => (.add c.1 d.1, sign_of_sum c.2 d.2))
    (fun _ _ c d => (.mul c.1 d.1, sign_of_product c.2 d.2)) c

def certifies (c : Certificate) (depth : Nat) (clause : Clause) :
    List (Polynomial × Sign) → (Nat → Polynomial) → Bool :=
  Clause.rec (motive := fun _ => List (Polynomial × Sign) → (Nat → Polynomial) → Bool)
    (fun facts meaning =>
      (certified facts c).2.rec false (cancels meaning depth (certified facts c).1) false false)
    (fun a b facts meaning => (certified facts c).2.rec
      (cancels meaning depth (.add (.sub b a) (certified facts c).1)) false false false)
    (fun a k _ rest facts meaning => rest facts fun m => (Nat.beq m k).rec (meaning m) a)
    (fun a b _ rest facts => rest ((.sub b a, .not_negative) :: facts))
    (fun a b _ rest facts => rest ((.sub b a, .positive) :: facts))
    (fun a b _ rest facts => rest ((.sub a b, .positive) :: facts))
    (fun a b _ rest facts => rest ((.sub a b, .not_negative) :: facts))
    (fun a b _ rest facts => rest ((.sub b a, .zero) :: facts)) clause

theorem signs_combined {a b : K} {s t : Sign} (A : HasSign a s) (B : HasSign b t) :
    HasSign (a + b) (sign_of_sum s t) ∧ HasSign (a * b) (sign_of_product s t) := by
  have left (A : a = 0) : HasSign (a + b) t ∧ a * b = 0 := by
    rw [A, AddCommMonoid.zero_add]; exact ⟨B, Semiring.zero_mul b⟩
  have right (B : b = 0) : HasSign (a + b) s ∧ a * b = 0 := by
    rw [B, Semiring.add_zero]; exact ⟨A, Semiring.mul_zero a⟩
  cases s
  case zero => exact left A
  all_goals cases t
  case positive.positive => exact ⟨add_on A (weaken B), strict_product A B⟩
  case positive.not_negative => exact ⟨add_on A B, product (weaken A) B⟩
  case not_negative.positive => exact ⟨Semiring.add_comm b a ▸ add_on B A, product A (weaken B)⟩
  case not_negative.not_negative => exact ⟨sum_of_signs A B, product A B⟩
  all_goals first | exact right B | exact ⟨trivial, trivial⟩

theorem certified_rightly {v : Lean.RArray K} {facts : List (Polynomial × Sign)}
    (F : ∀ x ∈ facts, HasSign (value_at v x.1) x.2) (c : Certificate) :
    HasSign (value_at v (certified facts c).1) (certified facts c).2 := by
  induction c with
  | gap place =>
    show HasSign (value_at v (facts[place]?.getD _).1) (facts[place]?.getD _).2
    cases e : facts[place]?
    · exact Eq.refl (0 : K)
    · exact F _ (List.mem_of_getElem? e)
  | number m =>
    cases m with
    | zero => exact Eq.refl (0 : K)
    | succ m => exact (cast_numeral K (m + 1) ▸ OrderedRing.pos_natCast_of_pos _ (Nat.succ_pos m) :)
  | squared a => exact square _
  | scaled a _ C => exact (signs_combined (s := .any) trivial C).2
  | add _ _ C D => exact (signs_combined C D).1
  | mul _ _ C D => exact (signs_combined C D).2

/-- A clause holds if a certificate of it multiplies out to 0. -/
theorem by_certificate (v : Lean.RArray K) (clause : Clause) (c : Certificate) (depth : Nat)
    (H : certifies c depth clause [] .var = true) : ClauseHolds v clause := by
  suffices all : ∀ facts meaning, certifies c depth clause facts meaning = true →
      (∀ k, value_at v (meaning k) = v.get k) → (∀ x ∈ facts, HasSign (value_at v x.1) x.2) →
      ClauseHolds v clause from all _ _ H (fun _ => rfl) nofun
  clear H
  induction clause with intro facts meaning H M F
  | absurd =>
    have C := certified_rightly F c
    dsimp only [certifies] at H
    generalize (certified facts c).2 = s at H C
    cases s <;> first | exact impossible C (cancels_rightly M H) | cases H
  | equal a b =>
    have C := certified_rightly F c
    dsimp only [certifies] at H
    generalize (certified facts c).2 = s at H C
    cases s <;> first | exact balanced C (cancels_rightly M H) | cases H
  | names a k _ ih =>
    refine fun e => ih _ _ H (fun m => ?_) F
    cases same : Nat.beq m k; exact M m; exact Nat.eq_of_beq_eq_true same ▸ e
  | le _ _ _ ih => exact fun e => ih _ _ H M (List.forall_mem_cons.mpr ⟨gap_of_le e, F⟩)
  | lt _ _ _ ih => exact fun e => ih _ _ H M (List.forall_mem_cons.mpr ⟨gap_of_lt e, F⟩)
  | not_le _ _ _ ih => exact fun e => ih _ _ H M (List.forall_mem_cons.mpr ⟨gap_of_not_le e, F⟩)
  | not_lt _ _ _ ih => exact fun e => ih _ _ H M (List.forall_mem_cons.mpr ⟨gap_of_not_lt e, F⟩)
  | eq _ _ _ ih =>
    exact fun e => ih _ _ H M (List.forall_mem_cons.mpr ⟨AddCommGroup.sub_eq_zero_iff.mpr e.symm, F⟩)
