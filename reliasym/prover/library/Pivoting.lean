/-- The system that is φ with i up, and ψ with it down. -/
def glue (i : Fin (n + 1)) (φ ψ : Structure n) : Structure (n + 1) :=
  fun x => if x i then φ fun k => x (skip i k) else ψ fun k => x (skip i k)

def bit (b : Bool) : Nat := if b then 1 else 0

theorem by_component (i : Fin n) {P : Fin n → Prop} (own : P i) (others : ∀ k, ¬ k = i → P k) :
    ∀ k, P k := fun k => if e : k = i then e ▸ own else others k e

theorem lower_all_components (i : Fin (n + 1)) (P : Fin (n + 1) → Prop) :
    (∀ k : Fin (n + 1), P k) = (P i ∧ ∀ k : Fin n, P (skip i k)) :=
  propext ⟨fun H => ⟨H i, fun _ => H _⟩,
    fun H k => (pivot_or_other i k).elim (· ▸ H.1) fun ⟨j, e⟩ => e ▸ H.2 j⟩

theorem lower_some_component (i : Fin (n + 1)) (P : Fin (n + 1) → Prop) :
    (∃ k : Fin (n + 1), P k) = (P i ∨ ∃ k : Fin n, P (skip i k)) := propext
  ⟨fun ⟨k, H⟩ => (pivot_or_other i k).imp (fun e : k = i => e ▸ H) fun ⟨j, e⟩ => ⟨j, e ▸ H⟩,
    fun H => H.elim (⟨_, ·⟩) fun ⟨_, H⟩ => ⟨_, H⟩⟩

theorem lower_all_points (i : Fin (n + 1)) (P : Point K (n + 1) → Prop) :
    (∀ p : Point K (n + 1), P p) = (∀ t : K, ∀ p : Point K n, P (adjoin i t p)) :=
  propext ⟨fun H _ _ => H _, fun H p => adjoin_eta i p ▸ H _ _⟩

theorem lower_all_states (i : Fin (n + 1)) (P : State (n + 1) → Prop) : (∀ x : State (n + 1), P x)
    = ((∀ x : State n, P (adjoin i true x)) ∧ ∀ x : State n, P (adjoin i false x)) :=
  propext ⟨fun H => ⟨fun _ => H _, fun _ => H _⟩, fun H x => adjoin_eta i x ▸ by
    cases x i; exact H.2 _; exact H.1 _⟩

theorem lower_some_state (i : Fin (n + 1)) (P : State (n + 1) → Prop) : (∃ x : State (n + 1), P x)
    = ((∃ x : State n, P (adjoin i true x)) ∨ ∃ x : State n, P (adjoin i false x)) := by
  refine propext ⟨fun ⟨x, H⟩ => ?_, fun H => H.elim (fun ⟨_, H⟩ => ⟨_, H⟩) fun ⟨_, H⟩ => ⟨_, H⟩⟩
  rw [← adjoin_eta i x] at H; revert H
  cases x i; exact fun H => .inr ⟨_, H⟩; exact fun H => .inl ⟨_, H⟩

theorem lower_all_systems (i : Fin (n + 1)) (P : Structure (n + 1) → Prop) :
    (∀ φ : Structure (n + 1), P φ) = (∀ φ ψ : Structure n, P (glue i φ ψ)) := by
  refine propext ⟨fun H _ _ => H _, fun H φ => ?_⟩
  have e : glue i (fun x => φ (adjoin i true x)) (fun x => φ (adjoin i false x)) = φ := funext fun x => by
    refine Eq.trans ?_ (congrArg φ (adjoin_eta i x)); unfold glue; cases x i <;> rfl
  exact e ▸ H _ _

theorem lower_glue (i : Fin (n + 1)) (φ ψ : Structure n) (x : State (n + 1)) : glue i φ ψ x
    = ((x i && φ (fun k : Fin n => x (skip i k))) || (!x i && ψ (fun k : Fin n => x (skip i k)))) := by
  unfold glue; cases x i <;> simp

theorem lower_h (i : Fin (n + 1)) (φ : Structure (n + 1)) (p : Point K (n + 1)) : h φ p
    = p i * h (fun x : State n => φ (adjoin i true x)) (fun k : Fin n => p (skip i k))
      + (1 - p i) * h (fun x : State n => φ (adjoin i false x)) (fun k : Fin n => p (skip i k)) := by
  simp only [h, chance, lower_sum_states i, lower_prod_components i, lower_adjoin_pivot,
    lower_adjoin_other, ← sum_scale, Semiring.mul_assoc, Bool.false_eq_true, if_true, if_false]

theorem lower_joint (i : Fin (n + 1)) (φ : Structure (n + 1)) (p : Point K (n + 1))
    (S : State (n + 1)) : joint φ p S
    = ifElse (S i) 1 (p i) * joint (fun x : State n => φ (adjoin i true x))
        (fun k : Fin n => p (skip i k)) (fun k : Fin n => S (skip i k))
      + ifElse (S i) (0 - 1) (1 - p i) * joint (fun x : State n => φ (adjoin i false x))
        (fun k : Fin n => p (skip i k)) (fun k : Fin n => S (skip i k)) := by
  have among {m : Nat} (T : State m) (k) : (k ∈ members T) = (T k = true) := by
    simp only [members, components, List.mem_filter, List.mem_finRange, true_and]
  have once {m : Nat} (T : State m) : (members T).Nodup := (List.nodup_finRange m).sublist List.filter_sublist
  simp only [joint, mixed_by_states _ _ _ (once _), among, lower_sum_states i, lower_prod_components i,
    lower_adjoin_pivot, lower_adjoin_other, ← sum_scale, Semiring.mul_assoc, Bool.false_eq_true,
    if_true, if_false]

theorem lower_len (i : Fin (n + 1)) (S : State (n + 1)) :
    len S = len (fun k : Fin n => S (skip i k)) + bit (S i) := by
  simp only [len, members, ← List.countP_eq_length_filter]
  rw [(components_about i).countP_eq, List.countP_cons, List.countP_map]; rfl

theorem lower_sum_components (i : Fin (n + 1)) (f : Fin (n + 1) → K) : sum (components (n + 1)) f
    = f i + sum (components n) (fun k : Fin n => f (skip i k)) := by
  rw [sum_rearranged (components_about i), sum_cons, sum_map]

theorem lower_prod_components (i : Fin (n + 1)) (f : Fin (n + 1) → K) : prod (components (n + 1)) f
    = f i * prod (components n) (fun k : Fin n => f (skip i k)) :=
  (prod_rearranged (components_about i) f).trans (congrArg (f i * ·) List.foldr_map)

theorem lower_sum_states (i : Fin (n + 1)) (f : State (n + 1) → K) : sum (states (n + 1)) f
    = sum (states n) (fun x : State n => f (adjoin i true x)) + sum (states n)
    (fun x : State n => f (adjoin i false x)) := by
  rw [sum_rearranged (states_about i), sum_append, sum_map, sum_map]

theorem lower_included (i : Fin (n + 1)) (S T : State (n + 1)) : Included S T
    = ((S i → T i) ∧ Included (fun k : Fin n => S (skip i k)) (fun k : Fin n => T (skip i k))) :=
  lower_all_components i _

theorem lower_same_set (i : Fin (n + 1)) (S T : State (n + 1)) : SameSet S T
    = ((S i ↔ T i) ∧ SameSet (fun k : Fin n => S (skip i k)) (fun k : Fin n => T (skip i k))) := by
  simp only [SameSet, lower_included i]
  exact propext ⟨fun H => ⟨⟨H.1.1, H.2.1⟩, H.1.2, H.2.2⟩, fun H => ⟨⟨H.1.1, H.2.1⟩, H.1.2, H.2.2⟩⟩

theorem lower_monotone (i : Fin (n + 1)) (φ : Structure (n + 1)) : Monotone φ
    = (Monotone (fun x : State n => φ (adjoin i true x))
    ∧ Monotone (fun x : State n => φ (adjoin i false x))
      ∧ ∀ x : State n, φ (adjoin i false x) → φ (adjoin i true x)) := by
  have inside {a b : Bool} {x y : State n} (A : a → b) (B : Included x y) :
      Included (adjoin i a x) (adjoin i b y) := by
    simp only [lower_included i, lower_adjoin_pivot, lower_adjoin_other]; exact ⟨A, B⟩
  refine propext ⟨fun M => ⟨fun _ _ H => M _ _ (inside id H), fun _ _ H => M _ _ (inside id H),
    fun _ => M _ _ (inside nofun fun _ => id)⟩, ?_⟩
  intro ⟨up, down, helps⟩ x y H
  obtain ⟨own, rest⟩ := (lower_included i x y).mp H
  rw [← congrArg φ (adjoin_eta i x), ← congrArg φ (adjoin_eta i y)]; revert own
  cases x i <;> cases y i <;> intro own
  · exact down _ _ rest
  · exact up _ _ rest ∘ helps _
  · exact nomatch own rfl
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

/-- The components other than i, in order. -/
def skip (i : Fin (n + 1)) (k : Fin n) : Fin (n + 1) := if k.val < i.val then k.castSucc else k.succ

/-- The first component. -/
def first (n : Nat) : Fin (n + 1) := Fin.mk 0 (Nat.succ_pos n)

/-- The value a for component i, and x for the others. -/
def adjoin (i : Fin (n + 1)) (a : α) (x : Fin n → α) : Fin (n + 1) → α := fun k =>
  if below : k.val < i.val then x ⟨k.val, by omega⟩
  else if above : i.val < k.val then x ⟨k.val - 1, by omega⟩ else a

theorem skip_value (i : Fin (n + 1)) (k : Fin n) :
    k.val < i.val ∧ (skip i k).val = k.val ∨ i.val ≤ k.val ∧ (skip i k).val = k.val + 1 := by
  unfold skip; split
  · exact .inl ⟨‹_›, rfl⟩
  · exact .inr ⟨Nat.le_of_not_lt ‹_›, rfl⟩

theorem pivot_or_other (i k : Fin (n + 1)) : k = i ∨ ∃ j, k = skip i j := by
  rcases Nat.lt_trichotomy k.val i.val with below | same | above
  · exact .inr ⟨⟨k.val, by omega⟩, by rw [skip, if_pos below]; rfl⟩
  · exact .inl (Fin.ext same)
  · refine .inr ⟨⟨k.val - 1, by omega⟩, Fin.ext ?_⟩
    have := skip_value i ⟨k.val - 1, by omega⟩; dsimp only at this; omega

theorem adjoin_eta (i : Fin (n + 1)) (x : Fin (n + 1) → α) :
    adjoin i (x i) (fun k => x (skip i k)) = x := funext <| (lower_all_components i _).mpr
  ⟨lower_adjoin_pivot _ _ _, lower_adjoin_other _ _ _⟩

theorem components_about (i : Fin (n + 1)) :
    (components (n + 1)).Perm (i :: (components n).map (skip i)) := by
  refine (List.perm_ext_iff_of_nodup (List.nodup_finRange _) (List.nodup_cons.mpr ⟨?_, ?_⟩)).mpr fun k => ?_
  · exact fun m => (List.mem_map.mp m).elim fun k e => (lower_other_pivot i k).mp e.2
  · exact List.Pairwise.map _ (fun j k no e => no ((lower_other_other i j k).mp e)) (List.nodup_finRange n)
  · refine iff_of_true (List.mem_finRange k) ?_
    obtain rfl | ⟨j, rfl⟩ := pivot_or_other i k
    · exact .head _
    · exact .tail _ (List.mem_map_of_mem (List.mem_finRange j))

theorem states_about (i : Fin (n + 1)) :
    (states (n + 1)).Perm ((states n).map (adjoin i true) ++ (states n).map (adjoin i false)) := by
  have half (b : Bool) : ((states n).map (adjoin i b)).Nodup := (states_differ n).map _
    fun _ _ no e => no (funext fun k => by simpa only [lower_adjoin_other] using congrFun e (skip i k))
  refine (List.perm_ext_iff_of_nodup (states_differ _)
    (List.nodup_append.mpr ⟨half _, half _, fun x X y Y e => ?_⟩)).mpr fun x => ?_
  · obtain ⟨_, _, rfl⟩ := List.mem_map.mp X
    obtain ⟨_, _, rfl⟩ := List.mem_map.mp Y
    simpa only [lower_adjoin_pivot, Bool.true_eq_false] using congrFun e i
  · refine iff_of_true (is_a_state x) ?_
    rw [← adjoin_eta i x]
    cases x i
    · exact List.mem_append_right _ (List.mem_map_of_mem (is_a_state _))
    · exact List.mem_append_left _ (List.mem_map_of_mem (is_a_state _))

theorem lower_some_point (i : Fin (n + 1)) (P : Point K (n + 1) → Prop) :
    (∃ p : Point K (n + 1), P p) = (∃ t : K, ∃ p : Point K n, P (adjoin i t p)) :=
  propext ⟨fun ⟨p, H⟩ => ⟨_, _, (adjoin_eta i p).symm ▸ H⟩, fun ⟨_, _, H⟩ => ⟨_, H⟩⟩

theorem lower_adjoin_pivot (i : Fin (n + 1)) (a : α) (x : Fin n → α) : adjoin i a x i = a :=
  (dif_neg (Nat.lt_irrefl _)).trans (dif_neg (Nat.lt_irrefl _))

theorem lower_adjoin_other (i : Fin (n + 1)) (a : α) (x : Fin n → α) (k : Fin n) :
    adjoin i a x (skip i k) = x k := by
  unfold adjoin
  obtain ⟨_, e⟩ | ⟨_, e⟩ := skip_value i k
  · rw [dif_pos (by omega)]; exact congrArg x (Fin.ext e)
  · rw [dif_neg (by omega), dif_pos (by omega)]; exact congrArg x (Fin.ext (congrArg (· - 1) e))

theorem lower_other_pivot (i : Fin (n + 1)) (k : Fin n) : (skip i k = i) = False := eq_false fun e => by
  have := skip_value i k; rw [e] at this; omega

theorem lower_pivot_other (i : Fin (n + 1)) (k : Fin n) : (i = skip i k) = False :=
  eq_false fun e => (lower_other_pivot i k).mp e.symm

theorem lower_other_other (i : Fin (n + 1)) (j k : Fin n) : (skip i j = skip i k) = (j = k) :=
  propext ⟨fun e => by
    simpa only [lower_adjoin_other] using congrArg (adjoin i j fun m => m) e, congrArg _⟩

theorem mixed_by_states (φ : Structure n) (p : Point K n) (l : List (Fin n)) (D : l.Nodup) :
    mixed φ p l = sum (states n) fun x => prod (components n)
      (fun k => if x k then ifElse (k ∈ l) 1 (p k) else ifElse (k ∈ l) (0 - 1) (1 - p k)) * indicator K (φ x) := by
  induction l generalizing p with
  | nil => simp only [List.not_mem_nil, fold_if_no]; rfl
  | cons i l ih =>
    obtain ⟨out, D⟩ := List.nodup_cons.mp D
    cases n; exact i.elim0
    rw [mixed, ih _ D, ih _ D, sum_minus]
    refine sum_termwise fun x => ?_
    simp only [lower_prod_components i, put, List.mem_cons, lower_other_pivot, out, if_true, if_false,
      false_or, true_or, fold_if_yes, fold_if_no]
    clear ih out D; split <;> grobner

theorem lower_prod_states (i : Fin (n + 1)) (f : State (n + 1) → K) : prod (states (n + 1)) f
    = prod (states n) (fun x : State n => f (adjoin i true x)) * prod (states n)
    (fun x : State n => f (adjoin i false x)) := by
  rw [prod_rearranged (states_about i), prod_append]; simp only [prod, List.foldr_map]

theorem lower_values_components (i : Fin (n + 1)) (f : Fin (n + 1) → Value K) :
    sum_of_values (components (n + 1)) f
    = plus (f i) (sum_of_values (components n) (fun k : Fin n => f (skip i k))) :=
  (values_rearranged (components_about i) f).trans (congrArg (plus (f i)) List.foldr_map)

theorem lower_values_states (i : Fin (n + 1)) (f : State (n + 1) → Value K) :
    sum_of_values (states (n + 1)) f
    = plus (sum_of_values (states n) (fun x : State n => f (adjoin i true x)))
    (sum_of_values (states n) (fun x : State n => f (adjoin i false x))) := by
  rw [values_rearranged (states_about i), values_append]; simp only [sum_of_values, List.foldr_map]

theorem lower_interior (i : Fin (n + 1)) (p : Point K (n + 1)) :
    Interior p = ((0 < p i ∧ p i < 1) ∧ Interior (fun k : Fin n => p (skip i k))) :=
  lower_all_components i _

theorem lower_in_cube (i : Fin (n + 1)) (p : Point K (n + 1)) :
    InCube p = ((0 ≤ p i ∧ p i ≤ 1) ∧ InCube (fun k : Fin n => p (skip i k))) :=
  lower_all_components i _

theorem none_some_point (P : Point K 0 → Prop) : (∃ p : Point K 0, P p) = P (fun k : Fin 0 => 0) :=
  propext ⟨fun ⟨p, H⟩ => all_alike p (fun _ => 0) ▸ H, fun H => ⟨_, H⟩⟩

theorem none_prod_states (f : State 0 → K) : prod (states 0) f = f (fun k : Fin 0 => false) :=
  Semiring.mul_one _

theorem none_interior (p : Point K 0) : Interior p = True := none_all_components _

theorem none_in_cube (p : Point K 0) : InCube p = True := none_all_components _

theorem none_values_components (f : Fin 0 → Value K) : sum_of_values (components 0) f = finite 0 :=
  (rfl)

theorem none_values_states (f : State 0 → Value K) :
    sum_of_values (states 0) f = f (fun k : Fin 0 => false) :=
  (plus_commutes _ _).trans (plus_nothing _)

theorem none_each_truth_value (P : Bool → Prop) : (∀ b : Bool, P b) = (P true ∧ P false) :=
  propext ⟨fun H => ⟨H _, H _⟩, fun H => Bool.rec H.2 H.1⟩
