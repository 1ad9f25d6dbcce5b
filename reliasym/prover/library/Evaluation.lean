/-- The system that works where a state, read as a binary number, picks a digit 1 of the table. -/
def from_table (n table : Nat) : Structure n :=
  fun x => table.testBit ((components n).map fun k => if x k then 2 ^ k.val else 0).sum

/-- The system that works where all members of one of the paths are up. -/
def from_paths (n : Nat) (paths : List (List (Fin n))) : Structure n :=
  fun x => paths.any fun path => path.all x

/-- The set with these members. -/
def from_members (n : Nat) (l : List (Fin n)) : State n := fun k => l.contains k

/-- The point with these reliabilities. -/
def from_numbers (n : Nat) (l : List Rat) : Point Rat n := fun k => l.getD k.val 0

/-- A statement as true or false, by a computation and not by classical logic. -/
def computed (c : Prop) [Decidable c] : Bool := decide c

theorem computed_if {c : Prop} {old : Decidable c} [Decidable c] (a b : α) :
    @ite α c old a b = cond (computed c) a b := by
  by_cases e : c <;> simp [computed, e]

theorem computed_decide {c : Prop} {old : Decidable c} [Decidable c] : @decide c old = computed c :=
  decide_eq_decide.mpr .rfl

abbrev decide_all_states (P : State n → Prop) [DecidablePred P] : Decidable (∀ x, P x) :=
  decidable_of_iff (∀ x ∈ states n, P x) ⟨fun H x => H x (is_a_state x), fun H x _ => H x⟩

abbrev decide_some_state (P : State n → Prop) [DecidablePred P] : Decidable (∃ x, P x) :=
  decidable_of_iff (∃ x ∈ states n, P x) ⟨fun ⟨x, _, H⟩ => ⟨x, H⟩, fun ⟨x, H⟩ => ⟨x, is_a_state x, H⟩⟩

abbrev decide_same_state (x y : State n) : Decidable (x = y) :=
  decidable_of_iff (∀ k, x k = y k) funext_iff.symm

/-- Every structure function, as the test for the states of a collection. -/
def structures (n : Nat) : List (Structure n) := (collections (states n)).map
  fun c x => c.any fun y => (components n).all fun k => y k == x k

theorem is_a_structure (φ : Structure n) : φ ∈ structures n := by
  have chosen (l : List (State n)) : l.filter φ ∈ collections l := by
    induction l with
    | nil => exact .head _
    | cons x l ih =>
      rw [List.filter_cons]; split
      · exact List.mem_append_left _ (List.mem_map_of_mem ih)
      · exact List.mem_append_right _ ih
  refine List.mem_map.mpr ⟨_, chosen _, funext fun x => Bool.eq_iff_iff.mpr ?_⟩
  simp only [List.any_eq_true, List.all_eq_true, List.mem_filter, is_a_state, components,
    List.mem_finRange, true_implies, true_and, beq_iff_eq]
  exact ⟨fun ⟨y, yes, same⟩ => (funext same : y = x) ▸ yes, fun yes => ⟨x, yes, fun _ => rfl⟩⟩

abbrev decide_all_systems (P : Structure n → Prop) [DecidablePred P] : Decidable (∀ φ, P φ) :=
  decidable_of_iff (∀ φ ∈ structures n, P φ) ⟨fun H φ => H φ (is_a_structure φ), fun H φ _ => H φ⟩

abbrev decide_some_system (P : Structure n → Prop) [DecidablePred P] : Decidable (∃ φ, P φ) :=
  decidable_of_iff (∃ φ ∈ structures n, P φ)
    ⟨fun ⟨φ, _, H⟩ => ⟨φ, H⟩, fun ⟨φ, H⟩ => ⟨φ, is_a_structure φ, H⟩⟩

abbrev decide_defined (v : Value Rat) : Decidable (Defined v) :=
  match v with
  | .undefined => isFalse id
  | .number _ | .top | .bottom => isTrue trivial

abbrev decide_order (v w : Value Rat) : Decidable (AtMost v w) :=
  match v, w with
  | .number a, .number b => inferInstanceAs (Decidable (a ≤ b))
  | .number _, .top | .top, .top => isTrue trivial
  | .bottom, w => decide_defined w
  | .undefined, _ | .number _, .bottom | .number _, .undefined => isFalse id
  | .top, .number _ | .top, .bottom | .top, .undefined => isFalse id

theorem within_sizes (P : Nat → Prop) (H : ∀ d, n < d → P d) : (∀ d, P d) = ∀ d, d < n + 1 → P d :=
  propext ⟨fun all d _ => all d, fun few d => (Nat.lt_or_ge n d).elim (H d) fun _ => few d (by omega)⟩

theorem no_set_so_large (c e : State n → Prop) {d : Nat} (large : n < d) :
    sum (states n) (fun S => ifElse (c S ∧ len S = d ∧ e S) (1 : K) 0) = 0 :=
  sum_of_zeros fun S _ => by rw [ifElse, if_neg]; have := len_le S; omega

theorem computing_h_important (φ : Structure n) (i j : Fin n) :
    h_important K φ i j = ∀ d, d < n + 1 → cuts_through K φ j d ≤ cuts_through K φ i d :=
  within_sizes _ fun d large => by simp only [cuts_through, no_set_so_large _ _ large, Std.le_refl]

theorem computing_h_bar_important (φ : Structure n) (i j : Fin n) : h_bar_important K φ i j
    = ∀ d, d < n + 1 → minimal_cuts_through K φ j d ≤ minimal_cuts_through K φ i d :=
  within_sizes _ fun d large => by
    simp only [minimal_cuts_through, no_set_so_large _ _ large, Std.le_refl]

theorem computing_cut_important (φ : Structure n) (i j : Fin n) : cut_important K φ i j = ∀ d, d < n + 1 →
    (∀ e, e < d → butler K φ j e = butler K φ i e) → butler K φ j d ≤ butler K φ i d :=
  within_sizes _ fun d large _ => by
    have none (k) : butler K φ k d = 0 := sum_of_zeros fun c _ =>
      by rw [ifElse, if_neg]; have := len_le (union_of c); omega
    rw [none, none]; exact Std.le_refl _

/-- To be monotone, it is enough that no single failure mends the system. -/
theorem computing_Monotone (φ : Structure n) : Monotone φ = ∀ x k, φ (put x k false) → φ x := by
  refine propext ⟨fun M x k => M _ _ fun m => by unfold put; split; exact nofun; exact id, fun H x y inside => ?_⟩
  have step (l : List (Fin n)) : φ (fun k => if k ∈ l then x k else y k) → φ y := by
    induction l with
    | nil => simp only [List.not_mem_nil, if_false]; exact id
    | cons i l ih =>
      rw [show (fun k => if k ∈ i :: l then x k else y k) = put (fun k => if k ∈ l then x k else y k) i (x i)
        from funext fun k => by by_cases e : k = i <;> simp [put, e]]
      cases up : x i
      · exact ih ∘ H _ i
      · rwa [put_nothing (by simp only [up, inside i up, ite_self])]
  simpa only [List.mem_finRange, if_true] using step (List.finRange n)

theorem computing_repeated (v : Value K) (m : Nat) : repeated v m = m.repeat (times v) (finite 1) := by
  induction m with
  | zero => rfl
  | succ m ih => exact congrArg (times v) ih

/-- The states as binary numbers, which the kernel reads faster than it does functions. -/
def state_numbers (n : Nat) : List Nat :=
  n.repeat (fun l => l.map (fun c => Nat.succ (Nat.mul 2 c)) ++ l.map (Nat.mul 2)) [0]

theorem computing_states (n : Nat) :
    states n = (state_numbers n).map fun c k => Nat.beq (Nat.mod (Nat.shiftRight c k.val) 2) 1 := by
  induction n with
  | zero => exact congrArg ([·]) (funext fun k => k.elim0)
  | succ n ih =>
    simp only [states, ih, state_numbers, Nat.repeat, List.map_append, List.map_map, binary_digit]
    congr 2 <;> funext c k <;> cases k using Fin.cases <;>
      simp [cons, Nat.testBit_succ, Nat.mul_add_div]

theorem computing_joint (φ : Structure n) (p : Point K n) (S : State n) : joint φ p S
    = sum ((states n).filter φ) fun x => prod (components n)
      fun k => cond (x k) (cond (S k) 1 (p k)) (cond (S k) (0 - 1) (1 - p k)) := by
  rw [joint, mixed_by_states φ p (members S) ((List.nodup_finRange n).sublist List.filter_sublist), sum_where]
  refine sum_termwise fun x => congrArg (· * _) (prod_alike _ fun k => ?_)
  cases x k <;> cases e : S k <;> simp [ifElse, members, components, e]

theorem sum_where (l : List α) (c : α → Bool) (f : α → K) :
    sum (l.filter c) f = sum l fun a => f a * indicator K (c a) := by
  induction l with
  | nil => rfl
  | cons a l ih =>
    rw [sum_cons, ← ih, List.filter_cons]
    cases c a <;> simp [indicator, sum_cons, Semiring.mul_zero, Semiring.mul_one, AddCommMonoid.zero_add]

theorem computing_h (φ : Structure n) (p : Point K n) : h φ p = sum ((states n).filter φ) (chance p) :=
  (sum_where _ _ _).symm

abbrev decide_all_between (a b : Int) (P : Int → Prop) [DecidablePred P] :
    Decidable (∀ d, a ≤ d → d ≤ b → P d) :=
  decidable_of_iff (∀ d ∈ between a b, P d) <| forall_congr' fun d =>
    (imp_congr_left (fold_among_between a b d).to_iff).trans _root_.and_imp

abbrev decide_some_between (a b : Int) (P : Int → Prop) [DecidablePred P] :
    Decidable (∃ d, a ≤ d ∧ d ≤ b ∧ P d) :=
  decidable_of_iff (∃ d ∈ between a b, P d) <| exists_congr fun d =>
    (and_congr_left' (fold_among_between a b d).to_iff).trans _root_.and_assoc

abbrev decide_some_within (a b : Int) : Decidable (∃ d, a ≤ d ∧ d ≤ b) :=
  decidable_of_iff (a ≤ b) ⟨fun H => ⟨a, Int.le_refl a, H⟩, fun ⟨_, A, B⟩ => Int.le_trans A B⟩

theorem weights_shown {φ : Structure n} (weight : List Nat) (quota : Nat)
    (H : ∀ x ∈ states n, φ x ↔ quota ≤ ((members x).map fun k => weight.getD k.val 0).sum) :
    weighted φ = True := eq_true ⟨_, quota, fun x => H x (is_a_state x)⟩

/-- No system is weighted in which some working sets can trade members and all fail. -/
theorem trade_shown {φ : Structure n} (before after : List (State n)) (H : 0 < before.length
    ∧ after.length = before.length ∧ (∀ x ∈ before, φ x) ∧ (∀ x ∈ after, ¬ φ x)
    ∧ ∀ k, before.countP (· k) = after.countP (· k)) : weighted φ = False := eq_false fun ⟨w, quota, W⟩ => by
  obtain ⟨some, size, works, fails, same⟩ := H
  let total (l : List (State n)) := ((components n).map fun k => l.countP (· k) * w k).sum
  have step (x l) : total (x :: l) = ((members x).map w).sum + total l := by
    simp only [total, members, List.countP_cons]
    induction components n with
    | nil => rfl
    | cons k m ih => cases e : x k <;> simp [e, Nat.add_mul] at ih ⊢ <;> omega
  have high (l : List (State n)) (H : ∀ x ∈ l, φ x) : l.length * quota ≤ total l := by
    induction l with
    | nil => simp
    | cons x l ih =>
      have := ih fun y m => H y (.tail _ m); have := (W x).mp (H x (.head _))
      rw [step, List.length_cons, Nat.succ_mul]; omega
  have low (l : List (State n)) (H : ∀ x ∈ l, ¬ φ x) : total l + l.length ≤ l.length * quota := by
    induction l with
    | nil => simp [total, List.map_const']
    | cons x l ih =>
      have := ih fun y m => H y (.tail _ m); have := mt (W x).mpr (H x (.head _))
      rw [step, List.length_cons, Nat.succ_mul]; omega
  have A := high before works; have B := low after fails
  have : total before = total after := by simp only [total, same]
  rw [size] at B; omega

/-- Its first premise tells a false goal from one that cannot be computed. -/
theorem worked_out_false {P : Prop} (_ : ¬ P) (no : False) : P := no.elim
