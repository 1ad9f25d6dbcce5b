theorem counterexample (a : α) (P : α → Prop) : ∃ w, P w → ∀ x, P x :=
  (Classical.em (∀ x, P x)).elim (fun all => ⟨a, fun _ => all⟩) fun some =>
    (Classical.not_forall.mp some).elim fun w no => ⟨w, fun yes => absurd yes no⟩

theorem instance_of (a : α) (P : α → Prop) : ∃ w, (∃ x, P x) → P w :=
  (Classical.em (∃ x, P x)).elim (fun ⟨w, yes⟩ => ⟨w, fun _ => yes⟩) fun no => ⟨a, fun yes => absurd yes no⟩

theorem decided (A : Prop) : A ∨ ¬ A := Classical.em A

theorem for_one (P : α → Prop) (a : α) : (∀ x : α, P x) → P a := fun all => all a

theorem by_one (P : α → Prop) (a : α) : P a → ∃ x : α, P x := fun one => ⟨a, one⟩

theorem same_truth (P : α → Prop) (a b : α) : a = b → (P a ↔ P b) := fun e => e ▸ Iff.rfl

theorem same_value (f : α → β) (a b : α) : a = b → f a = f b := congrArg f

theorem equal_both_ways (a b : α) : a = b ↔ b = a := eq_comm

theorem by_value (P : Bool → Prop) (b : Bool) : P b ↔ (b ∧ P true) ∨ (¬ b ∧ P false) := by
  cases b <;> simp

theorem put_value (p : Point K n) (i : Fin n) (a : K) (k : Fin n) :
    (k = i → put p i a k = a) ∧ (¬ k = i → put p i a k = p k) :=
  ⟨fun e => if_pos e, fun e => if_neg e⟩

theorem ifElse_spec (c : Prop) (a b : K) : (c → ifElse c a b = a) ∧ (¬ c → ifElse c a b = b) :=
  ⟨fun e => if_pos e, fun e => if_neg e⟩

theorem indicator_spec (K : Type) [Field K] (b : Bool) :
    (b → indicator K b = 1) ∧ (¬ b → indicator K b = 0) :=
  ⟨fun e => if_pos e, fun e => if_neg e⟩

theorem absolute_spec (a : K) : (a < 0 → absolute a = -a) ∧ (¬ a < 0 → absolute a = a) :=
  ⟨fun e => if_pos e, fun e => if_neg e⟩

theorem lesser_spec (a b : K) : (a < b → lesser a b = a) ∧ (¬ a < b → lesser a b = b) :=
  ⟨fun e => if_pos e, fun e => if_neg e⟩

theorem greater_spec (a b : K) : (a < b → greater a b = b) ∧ (¬ a < b → greater a b = a) :=
  ⟨fun e => if_pos e, fun e => if_neg e⟩

theorem chained (a b c : α) : a = b → b = c → a = c := Eq.trans

theorem each_component (i : Fin n) (P : Fin n → Prop) : P i → (∀ k : Fin n, ¬ k = i → P k) → ∀ k :
    Fin n, P k := fun own others => by_component i own others

theorem each_truth_value (P : Bool → Prop) : P true → P false → ∀ b : Bool, P b :=
  fun yes no => Bool.rec no yes

theorem induction_on_size (P : Nat → Prop) : P 0 → (∀ m : Nat, P m → P (m + 1)) → ∀ m : Nat, P m :=
  fun zero step => Nat.rec zero step

theorem empty_or_not (P : Nat → Prop) : P 0 → (∀ m : Nat, ∀ k : Fin m, P m) → ∀ m : Nat, P m :=
  fun zero rest => Nat.rec zero fun m _ => rest (m + 1) 0

theorem not_empty (P : Nat → Prop) (k : Fin n) : (∀ m : Nat, P (m + 1)) → P n := fun H => by
  cases n; exact k.elim0; exact H _

theorem has_a_component (φ : Structure n) (A : Prop) : Nonconstant φ → (∀ k : Fin n, A) → A :=
  fun N H => (some_component N).elim H

theorem ifElse_cases (c : Prop) (a b : α) : (c → ifElse c a b = a) ∧ (¬ c → ifElse c a b = b) :=
  ⟨fun e => if_pos e, fun e => if_neg e⟩

theorem reversed (a b : α) : a = b → b = a := Eq.symm

/-- A statement without numbers may be proved with those of any ordered field. -/
theorem in_some_field {P : Prop} (H : ∀ (K : Type) [Field K] [LE K] [LT K] [LawfulOrderLT K]
    [IsLinearOrder K] [OrderedRing K], P) : P := H Rat
