/-- The system that is φ with the first component up, and ψ with it down. -/
def glue (φ ψ : Structure n) : Structure (n + 1) :=
  fun x => if x 0 then φ fun k => x k.succ else ψ fun k => x k.succ

def bit (b : Bool) : Nat := if b then 1 else 0

/-- Induction from one component on. -/
theorem pivotal (P : Nat → Prop) (one : P (0 + 1)) (step : ∀ n, Fin n → P n → P (n + 1))
    (n : Nat) (k : Fin n) : P n := by
  induction n with
  | zero => exact k.elim0
  | succ n ih => cases n with
    | zero => exact one
    | succ n => exact step _ 0 (ih 0)

theorem by_component (i : Fin n) {P : Fin n → Prop} (own : P i) (others : ∀ k, ¬ k = i → P k) :
    ∀ k, P k := fun k => if e : k = i then e ▸ own else others k e

theorem lower_all_components (P : Fin (n + 1) → Prop) :
    (∀ k : Fin (n + 1), P k) = (P (0 : Fin (n + 1)) ∧ ∀ k : Fin n, P (Fin.succ k)) :=
  propext Fin.forall_fin_succ

theorem lower_some_component (P : Fin (n + 1) → Prop) :
    (∃ k : Fin (n + 1), P k) = (P (0 : Fin (n + 1)) ∨ ∃ k : Fin n, P (Fin.succ k)) :=
  propext Fin.exists_fin_succ

theorem lower_all_points (P : Point K (n + 1) → Prop) :
    (∀ p : Point K (n + 1), P p) = (∀ t : K, ∀ p : Point K n, P (cons t p)) :=
  propext ⟨fun H _ _ => H _, fun H p => cons_eta p ▸ H _ _⟩

theorem lower_all_states (P : State (n + 1) → Prop) : (∀ x : State (n + 1), P x)
    = ((∀ x : State n, P (cons true x)) ∧ ∀ x : State n, P (cons false x)) :=
  propext ⟨fun H => ⟨fun _ => H _, fun _ => H _⟩, fun H x => cons_eta x ▸ by
    cases x 0; exact H.2 _; exact H.1 _⟩

theorem lower_some_state (P : State (n + 1) → Prop) : (∃ x : State (n + 1), P x)
    = ((∃ x : State n, P (cons true x)) ∨ ∃ x : State n, P (cons false x)) := by
  refine propext ⟨fun ⟨x, H⟩ => ?_, fun H => H.elim (fun ⟨_, H⟩ => ⟨_, H⟩) fun ⟨_, H⟩ => ⟨_, H⟩⟩
  rw [← cons_eta x] at H; revert H
  cases x 0; exact fun H => .inr ⟨_, H⟩; exact fun H => .inl ⟨_, H⟩

theorem lower_all_systems (P : Structure (n + 1) → Prop) :
    (∀ φ : Structure (n + 1), P φ) = (∀ φ ψ : Structure n, P (glue φ ψ)) := by
  refine propext ⟨fun H _ _ => H _, fun H φ => ?_⟩
  have e : glue (fun x => φ (cons true x)) (fun x => φ (cons false x)) = φ := funext fun x => by
    refine Eq.trans ?_ (congrArg φ (cons_eta x)); unfold glue; cases x 0 <;> rfl
  exact e ▸ H _ _

theorem lower_glue (φ ψ : Structure n) (x : State (n + 1)) : glue φ ψ x
    = ((x (0 : Fin (n + 1)) && φ (fun k : Fin n => x (Fin.succ k)))
      || (!x (0 : Fin (n + 1)) && ψ (fun k : Fin n => x (Fin.succ k)))) := by
  unfold glue; cases x 0 <;> simp

theorem lower_cons_first (a : α) (x : Fin n → α) : cons a x (0 : Fin (n + 1)) = a := (rfl)

theorem lower_cons_later (a : α) (x : Fin n → α) (k : Fin n) : cons a x (Fin.succ k) = x k := (rfl)

theorem lower_put_first_first (x : Fin (n + 1) → α) (a : α) :
    put x (0 : Fin (n + 1)) a (0 : Fin (n + 1)) = a := if_pos rfl

theorem lower_put_first_later (x : Fin (n + 1) → α) (a : α) (k : Fin n) :
    put x (0 : Fin (n + 1)) a (Fin.succ k) = x (Fin.succ k) := if_neg (Fin.succ_ne_zero k)

theorem lower_put_later_first (x : Fin (n + 1) → α) (a : α) (i : Fin n) :
    put x (Fin.succ i) a (0 : Fin (n + 1)) = x (0 : Fin (n + 1)) := if_neg (Fin.succ_ne_zero i).symm

theorem lower_put_later_later (x : Fin (n + 1) → α) (a : α) (i k : Fin n) :
    put x (Fin.succ i) a (Fin.succ k) = put (fun m : Fin n => x (Fin.succ m)) i a k := by
  simp only [put, Fin.succ_inj]

theorem lower_first_first : ((0 : Fin (n + 1)) = (0 : Fin (n + 1))) = True := eq_self _

theorem lower_later_first (k : Fin n) : (Fin.succ k = (0 : Fin (n + 1))) = False :=
  eq_false (Fin.succ_ne_zero k)

theorem lower_first_later (k : Fin n) : ((0 : Fin (n + 1)) = Fin.succ k) = False :=
  eq_false (Fin.succ_ne_zero k).symm

theorem lower_later_later (i k : Fin n) : (Fin.succ i = Fin.succ k) = (i = k) := propext Fin.succ_inj

theorem lower_h (φ : Structure (n + 1)) (p : Point K (n + 1)) : h φ p
    = p (0 : Fin (n + 1)) * h (fun x : State n => φ (cons true x)) (fun k : Fin n => p (Fin.succ k))
      + (1 - p (0 : Fin (n + 1)))
        * h (fun x : State n => φ (cons false x)) (fun k : Fin n => p (Fin.succ k)) := h_first φ p

theorem members_first (S : State (n + 1)) : members S
    = (if S 0 then [0] else []) ++ (members fun k => S k.succ).map Fin.succ := by
  simp only [members, components, List.finRange_succ, List.filter_cons, List.filter_map]
  split <;> rfl

theorem mixed_later (φ : Structure (n + 1)) (t : K) (p : Point K n) (l : List (Fin n)) :
    mixed φ (cons t p) (l.map Fin.succ) = t * mixed (fun x => φ (cons true x)) p l
      + (1 - t) * mixed (fun x => φ (cons false x)) p l := by
  induction l generalizing p with
  | nil => exact h_cons φ t p
  | cons i l ih => simp only [List.map_cons, mixed, put_later, ih]; clear ih; grobner

theorem lower_joint (φ : Structure (n + 1)) (p : Point K (n + 1)) (S : State (n + 1)) : joint φ p S
    = ifElse (S (0 : Fin (n + 1))) 1 (p (0 : Fin (n + 1))) * joint (fun x : State n => φ (cons true x))
        (fun k : Fin n => p (Fin.succ k)) (fun k : Fin n => S (Fin.succ k))
      + ifElse (S (0 : Fin (n + 1))) (0 - 1) (1 - p (0 : Fin (n + 1)))
        * joint (fun x : State n => φ (cons false x))
          (fun k : Fin n => p (Fin.succ k)) (fun k : Fin n => S (Fin.succ k)) := by
  rw [joint, members_first, ← congrArg (mixed φ) (cons_eta p)]
  cases S 0 <;> simp only [ifElse, joint, Bool.false_eq_true, if_true, if_false, List.nil_append,
    List.cons_append, mixed, put_first, mixed_later]
  grobner

theorem lower_len (S : State (n + 1)) :
    len S = len (fun k : Fin n => S (Fin.succ k)) + bit (S (0 : Fin (n + 1))) := by
  rw [len, members_first]; cases S 0 <;> simp [len, bit]

theorem lower_sum_components (f : Fin (n + 1) → K) : sum (components (n + (1 : Nat))) f
    = f (0 : Fin (n + 1)) + sum (components n) (fun k : Fin n => f (Fin.succ k)) := by
  rw [components, List.finRange_succ, sum_cons, sum_map]; rfl

theorem lower_prod_components (f : Fin (n + 1) → K) : prod (components (n + (1 : Nat))) f
    = f (0 : Fin (n + 1)) * prod (components n) (fun k : Fin n => f (Fin.succ k)) := prod_components f

theorem lower_sum_states (f : State (n + 1) → K) : sum (states (n + (1 : Nat))) f
    = sum (states n) (fun x : State n => f (cons true x))
      + sum (states n) (fun x : State n => f (cons false x)) := sum_states f

theorem lower_included (S T : State (n + 1)) : Included S T
    = ((S (0 : Fin (n + 1)) → T (0 : Fin (n + 1)))
      ∧ Included (fun k : Fin n => S (Fin.succ k)) (fun k : Fin n => T (Fin.succ k))) :=
  lower_all_components _

theorem lower_same_set (S T : State (n + 1)) : SameSet S T
    = ((S (0 : Fin (n + 1)) ↔ T (0 : Fin (n + 1)))
      ∧ SameSet (fun k : Fin n => S (Fin.succ k)) (fun k : Fin n => T (Fin.succ k))) := by
  simp only [SameSet, lower_included]
  exact propext ⟨fun H => ⟨⟨H.1.1, H.2.1⟩, H.1.2, H.2.2⟩, fun H => ⟨⟨H.1.1, H.2.1⟩, H.1.2, H.2.2⟩⟩

theorem lower_monotone (φ : Structure (n + 1)) : Monotone φ
    = (Monotone (fun x : State n => φ (cons true x)) ∧ Monotone (fun x : State n => φ (cons false x))
      ∧ ∀ x : State n, φ (cons false x) → φ (cons true x)) := by
  refine propext ⟨fun M => ⟨monotone_first φ _ M, monotone_first φ _ M, fun x => first_helps φ x M⟩, ?_⟩
  intro ⟨up, down, helps⟩ x y H
  have rest : Included (fun k => x k.succ) (fun k => y k.succ) := fun _ => H _
  have first := H 0
  rw [← congrArg φ (cons_eta x), ← congrArg φ (cons_eta y)]; revert first
  cases x 0 <;> cases y 0 <;> intro first
  · exact down _ _ rest
  · exact up _ _ rest ∘ helps _
  · exact nomatch first rfl
  · exact up _ _ rest

theorem none_all_components (P : Fin 0 → Prop) : (∀ k : Fin 0, P k) = True := eq_true fun k => k.elim0

theorem none_some_component (P : Fin 0 → Prop) : (∃ k : Fin 0, P k) = False :=
  eq_false fun ⟨k, _⟩ => k.elim0

theorem all_alike (x y : Fin 0 → α) : x = y := funext fun k => k.elim0

theorem none_all_points (P : Point K 0 → Prop) : (∀ p : Point K 0, P p) = P (fun k : Fin 0 => 0) :=
  propext ⟨fun H => H _, fun H p => all_alike _ p ▸ H⟩

theorem none_all_states (P : State 0 → Prop) : (∀ x : State 0, P x) = P (fun k : Fin 0 => false) :=
  propext ⟨fun H => H _, fun H x => all_alike _ x ▸ H⟩

theorem none_some_state (P : State 0 → Prop) : (∃ x : State 0, P x) = P (fun k : Fin 0 => false) :=
  propext ⟨fun ⟨x, H⟩ => all_alike x (fun _ => false) ▸ H, fun H => ⟨_, H⟩⟩

theorem none_all_systems (P : Structure 0 → Prop) :
    (∀ φ : Structure 0, P φ) = (∀ b : Bool, P (fun x : State 0 => b)) :=
  propext ⟨fun H _ => H _, fun H φ =>
    (funext fun x => congrArg φ (all_alike Fin.elim0 x) : (fun _ => φ Fin.elim0) = φ) ▸ H _⟩

theorem none_h (φ : Structure 0) (p : Point K 0) : h φ p = indicator K (φ (fun k : Fin 0 => false)) :=
  h_none φ p _

theorem none_joint (φ : Structure 0) (p : Point K 0) (S : State 0) :
    joint φ p S = indicator K (φ (fun k : Fin 0 => false)) := h_none φ p _

theorem none_len (S : State 0) : len S = (0 : Nat) := (rfl)

theorem none_sum_components (f : Fin 0 → K) : sum (components (0 : Nat)) f = 0 := (rfl)

theorem none_prod_components (f : Fin 0 → K) : prod (components (0 : Nat)) f = 1 := (rfl)

theorem none_sum_states (f : State 0 → K) : sum (states (0 : Nat)) f = f (fun k : Fin 0 => false) :=
  Semiring.add_zero _

theorem none_included (S T : State 0) : Included S T = True := none_all_components _

theorem none_same_set (S T : State 0) : SameSet S T = True :=
  eq_true ⟨fun k => k.elim0, fun k => k.elim0⟩

theorem none_monotone (φ : Structure 0) : Monotone φ = True := eq_true fun x y _ H => all_alike x y ▸ H
