/-- The value of a list that comes first in an order. It is undefined if there is no value, or if
    one is undefined. -/
def foremost (before : Value K → Value K → Prop) [DecidableRel before] (l : List (Value K)) :
    Value K :=
  match l with
  | [] => .undefined
  | v :: l => l.foldr (fun v w => if before v w then v else if before w v then w else .undefined) v

/-- The least value of f among the members of a list that meet a condition. -/
def least (l : List α) (c : α → Prop) (f : α → Value K) : Value K :=
  foremost AtMost ((l.filter fun a => c a).map f)

/-- The greatest value of f among the members of a list that meet a condition. -/
def greatest (l : List α) (c : α → Prop) (f : α → Value K) : Value K :=
  foremost (fun v w => AtMost w v) ((l.filter fun a => c a).map f)

theorem values_total (v w : Value K) : AtMost v w ∨ AtMost w v ↔ Defined v ∧ Defined w := by
  cases v <;> cases w <;> simp [AtMost, Defined, Std.le_total]

theorem values_transitive {u v w : Value K} : AtMost u v → AtMost v w → AtMost u w := by
  cases u <;> cases v <;> cases w <;> simp [AtMost, Defined]
  exact Std.le_trans

theorem foremost_of_list {R : Value K → Value K → Prop} [DecidableRel R]
    (T : ∀ {u v w}, R u v → R v w → R u w)
    (O : ∀ v w, R v w ∨ R w v ↔ Defined v ∧ Defined w) (l : List (Value K)) :
    (Defined (foremost R l) ↔ (∃ v, v ∈ l) ∧ ∀ v ∈ l, Defined v)
    ∧ (Defined (foremost R l) → foremost R l ∈ l ∧ ∀ v ∈ l, R (foremost R l) v) := by
  have no : ¬ Defined (.undefined : Value K) := id
  cases l with
  | nil => simp [foremost, no]
  | cons u l =>
    rw [and_iff_right (⟨u, .head _⟩ : ∃ v, v ∈ u :: l)]
    induction l with
    | nil => simpa [foremost] using fun D => by simpa using (O u u).mpr ⟨D, D⟩
    | cons v l ih =>
      rw [show foremost R (u :: v :: l) = if R v (foremost R (u :: l)) then v
        else if R (foremost R (u :: l)) v then foremost R (u :: l) else .undefined from rfl]
      generalize foremost R (u :: l) = w at ih ⊢
      have A := O v w; have B := O v v; have C (x) := @T v w x
      clear O T; grind

theorem foremost_among {R : Value K → Value K → Prop} [DecidableRel R]
    (T : ∀ {u v w}, R u v → R v w → R u w) (O : ∀ v w, R v w ∨ R w v ↔ Defined v ∧ Defined w)
    (l : List α) (c : α → Prop) (f : α → Value K) {m : Value K}
    (e : m = foremost R ((l.filter fun a => c a).map f)) :
    (Defined m ↔ (∃ a, Among l a ∧ c a) ∧ ∀ a, Among l a ∧ c a → Defined (f a))
    ∧ (Defined m → (∃ a, (Among l a ∧ c a) ∧ Level (f a) m) ∧ ∀ a, Among l a ∧ c a → R m (f a)) := by
  have H := e ▸ foremost_of_list (R := R) T O ((l.filter fun a => c a).map f)
  simp only [List.forall_mem_map] at H
  simp only [List.mem_map, List.mem_filter, decide_eq_true_eq] at H
  refine ⟨H.1.trans (and_congr_left' ⟨fun ⟨_, a, C, _⟩ => ⟨a, C⟩, fun ⟨a, C⟩ => ⟨_, a, C, rfl⟩⟩), fun D => ?_⟩
  obtain ⟨⟨a, C, e⟩, all⟩ := H.2 D
  have same := ((values_total m m).mpr ⟨D, D⟩).elim id id
  exact ⟨⟨a, C, by rw [e]; exact ⟨same, same⟩⟩, all⟩

/-- A least value bounds all others, and is one of them. -/
theorem least_spec (l : List α) (c : α → Prop) (f : α → Value K) :
    (Defined (least l c f) ↔ (∃ a : α, Among l a ∧ c a) ∧ ∀ a : α, Among l a ∧ c a → Defined (f a))
    ∧ (Defined (least l c f) → (∃ a : α, (Among l a ∧ c a) ∧ Level (f a) (least l c f))
      ∧ ∀ a : α, Among l a ∧ c a → AtMost (least l c f) (f a)) :=
  foremost_among (R := AtMost) values_transitive values_total l c f rfl

/-- A greatest value bounds all others, and is one of them. -/
theorem greatest_spec (l : List α) (c : α → Prop) (f : α → Value K) :
    (Defined (greatest l c f) ↔ (∃ a : α, Among l a ∧ c a) ∧ ∀ a : α, Among l a ∧ c a → Defined (f a))
    ∧ (Defined (greatest l c f) → (∃ a : α, (Among l a ∧ c a) ∧ Level (f a) (greatest l c f))
      ∧ ∀ a : α, Among l a ∧ c a → AtMost (f a) (greatest l c f)) :=
  foremost_among (R := fun v w => AtMost w v) (fun A B => values_transitive B A)
    (fun v w => or_comm.trans (values_total v w)) l c f rfl

theorem level_with_number {a : K} {v : Value K} (H : Level (finite a) v) : v = finite a := by
  cases v
  · exact congrArg finite (Std.le_antisymm H.2 H.1)
  · exact H.2.elim
  all_goals exact H.1.elim

/-- A least value bounds all others, and is one of them. -/
theorem least_number (l : List α) (c : α → Prop) (g : α → K) :
    (Defined (least l c (fun a : α => finite (g a))) ↔ ∃ a : α, Among l a ∧ c a)
    ∧ (Defined (least l c (fun a : α => finite (g a))) →
    IsFinite (least l c (fun a : α => finite (g a)))
      ∧ (∃ a : α, (Among l a ∧ c a) ∧ g a = as_number (least l c (fun a : α => finite (g a))))
      ∧ ∀ a : α, Among l a ∧ c a → as_number (least l c (fun a : α => finite (g a))) ≤ g a) := by
  obtain ⟨D, H⟩ := least_spec l c fun a => finite (g a)
  refine ⟨D.trans (and_iff_left fun _ _ => trivial), fun defined => ?_⟩
  obtain ⟨⟨a, C, e⟩, all⟩ := H defined
  rw [level_with_number e] at all ⊢; exact ⟨rfl, ⟨a, C, rfl⟩, all⟩

/-- A greatest value bounds all others, and is one of them. -/
theorem greatest_number (l : List α) (c : α → Prop) (g : α → K) :
    (Defined (greatest l c (fun a : α => finite (g a))) ↔ ∃ a : α, Among l a ∧ c a)
    ∧ (Defined (greatest l c (fun a : α => finite (g a))) →
    IsFinite (greatest l c (fun a : α => finite (g a)))
      ∧ (∃ a : α, (Among l a ∧ c a) ∧ g a = as_number (greatest l c (fun a : α => finite (g a))))
      ∧ ∀ a : α, Among l a ∧ c a → g a ≤ as_number (greatest l c (fun a : α => finite (g a)))) := by
  obtain ⟨D, H⟩ := greatest_spec l c fun a => finite (g a)
  refine ⟨D.trans (and_iff_left fun _ _ => trivial), fun defined => ?_⟩
  obtain ⟨⟨a, C, e⟩, all⟩ := H defined
  rw [level_with_number e] at all ⊢; exact ⟨rfl, ⟨a, C, rfl⟩, all⟩

/-- The greatest of some numbers, one for each pair of sets that has a property. -/
theorem greatest_of_pairs {P : State n → State n → Prop} {g : State n → State n → K} {v : Value K}
    (e : v = greatest (states n) (fun S => ∃ T, Among (states n) T ∧ P S T)
      fun S => greatest (states n) (P S) fun T => finite (g S T)) (D : Defined v) :
    ∃ A B, P A B ∧ v = finite (g A B) ∧ ∀ S T, P S T → g S T ≤ g A B := by
  have inner (S) := greatest_spec (states n) (P S) fun T => finite (g S T)
  have outer := e ▸ greatest_spec (states n) (fun S => ∃ T, Among (states n) T ∧ P S T)
    fun S => greatest (states n) (P S) fun T => finite (g S T)
  have defined := (outer.1.mp D).2
  obtain ⟨⟨A, some, same⟩, all⟩ := outer.2 D
  obtain ⟨⟨B, C, top⟩, -⟩ := (inner A).2 (defined A some)
  have value := level_with_number (level_with_number top ▸ same)
  refine ⟨A, B, C.2, value, fun S T H => ?_⟩
  have listed := And.intro (is_a_state S) (⟨T, is_a_state T, H⟩ : ∃ T, Among (states n) T ∧ P S T)
  exact (value ▸ values_transitive (((inner S).2 (defined S listed)).2 T ⟨is_a_state T, H⟩) (all S listed) :
    AtMost (finite (g S T)) (finite (g A B)))

theorem same_candidates {l : List α} {c d : α → Prop} {f g : α → Value K} (F : ∀ a, d a → f a = g a)
    (D : ∀ a, Among l a ∧ c a → d a) : (l.filter fun a => c a).map f = (l.filter fun a => c a).map g :=
  List.map_congr_left fun a m => F a (D a ((List.mem_filter.mp m).imp id of_decide_eq_true))

theorem finite_least (l : List α) (c : α → Prop) (f : α → Value K) (d : α → Prop) (g : α → K) :
    (∀ a : α, d a → f a = finite (g a)) →
    (∀ a : α, Among l a ∧ c a → d a) → IsFinite (least l c (fun a : α => finite (g a))) →
    least l c f = finite (as_number (least l c (fun a : α => finite (g a)))) := fun F D H => by
  rw [← finite_number _ H, least, same_candidates F D]; rfl

theorem finite_greatest (l : List α) (c : α → Prop) (f : α → Value K) (d : α → Prop) (g : α → K) :
    (∀ a : α, d a → f a = finite (g a)) →
    (∀ a : α, Among l a ∧ c a → d a) → IsFinite (greatest l c (fun a : α => finite (g a))) →
    greatest l c f = finite (as_number (greatest l c (fun a : α => finite (g a)))) := fun F D H => by
  rw [← finite_number _ H, greatest, same_candidates F D]; rfl

theorem least_defined (l : List α) (c : α → Prop) (f : α → Value K) :
    Defined (least l c f) ↔ (∃ a : α, Among l a ∧ c a) ∧ ∀ a : α, Among l a ∧ c a → Defined (f a) :=
  (least_spec l c f).1

theorem greatest_defined (l : List α) (c : α → Prop) (f : α → Value K) :
    Defined (greatest l c f) ↔ (∃ a : α, Among l a ∧ c a) ∧ ∀ a : α, Among l a ∧ c a → Defined (f a) :=
  (greatest_spec l c f).1

theorem weakest_member (p : Point K n) {S : State n} (H : ∃ k, S k) : ∃ m, S m
    ∧ least (components n) (fun k => S k) (fun k => finite (p k)) = finite (p m) ∧ ∀ k, S k → p m ≤ p k := by
  obtain ⟨D, A⟩ := least_spec (components n) (fun k => S k) fun k => finite (p k)
  obtain ⟨⟨m, C, e⟩, all⟩ := A (D.mpr ⟨H.imp fun k s => ⟨List.mem_finRange k, s⟩, fun _ _ => trivial⟩)
  rw [level_with_number e] at all ⊢
  exact ⟨m, C.2, rfl, fun k s => all k ⟨List.mem_finRange k, s⟩⟩

theorem strongest_member (p : Point K n) {S : State n} (H : ∃ k, S k) : ∃ m, S m
    ∧ greatest (components n) (fun k => S k) (fun k => finite (p k)) = finite (p m) ∧ ∀ k, S k → p k ≤ p m := by
  obtain ⟨D, A⟩ := greatest_spec (components n) (fun k => S k) fun k => finite (p k)
  obtain ⟨⟨m, C, e⟩, all⟩ := A (D.mpr ⟨H.imp fun k s => ⟨List.mem_finRange k, s⟩, fun _ _ => trivial⟩)
  rw [level_with_number e] at all ⊢
  exact ⟨m, C.2, rfl, fun k s => all k ⟨List.mem_finRange k, s⟩⟩

/-- The best minimal path's weakest member reaches a level iff the components that reach it work. -/
theorem max_min_level (φ : Structure n) (p : Point K n) (a : K) :
    Monotone φ → (∃ x : State n, φ x) → (∃ x : State n, ¬ φ x) →
    IsFinite (greatest (states n) (fun S : State n => MinimalPath φ S)
    (fun S : State n => least (components n) (fun k : Fin n => S k) (fun k : Fin n => finite (p k))))
    ∧ (a ≤ as_number (greatest (states n) (fun S : State n => MinimalPath φ S)
    (fun S : State n => least (components n) (fun k : Fin n => S k)
    (fun k : Fin n => finite (p k)))) ↔ φ (fun k : Fin n => truth_value (a ≤ p k))) :=
  fun M ⟨x, yes⟩ ⟨y, no⟩ => by
    have weakest {S} (P : MinimalPath φ S) := weakest_member p (S := S) <|
      Classical.byContradiction fun none => no (M S y (fun k s => absurd ⟨k, s⟩ none) P.1)
    obtain ⟨D, A⟩ := greatest_spec (states n) (fun S => MinimalPath φ S)
      fun S => least (components n) (fun k => S k) fun k => finite (p k)
    obtain ⟨⟨S, C, e⟩, all⟩ := A (D.mpr ⟨(holds_a_minimal_path φ x yes).imp fun S H => ⟨is_a_state S, H.2⟩,
      fun S H => (weakest H.2).elim fun _ e => by rw [e.2.1]; trivial⟩)
    obtain ⟨m, -, value, low⟩ := weakest C.2
    rw [value] at e; rw [level_with_number e] at all ⊢
    refine ⟨rfl, fun H => M S _ (fun k s => (fold_holds_value _).mpr (Std.le_trans H (low k s))) C.2.1, fun H => ?_⟩
    obtain ⟨T, inside, P⟩ := holds_a_minimal_path φ _ H
    obtain ⟨k, member, value, -⟩ := weakest P
    have := all T ⟨is_a_state T, P⟩; rw [value] at this
    exact Std.le_trans ((fold_holds_value _).mp (inside k member)) this

/-- The worst minimal cut's strongest member reaches a level iff the components that reach it work. -/
theorem min_max_level (φ : Structure n) (p : Point K n) (a : K) :
    Monotone φ → (∃ x : State n, φ x) → (∃ x : State n, ¬ φ x) →
    IsFinite (least (states n) (fun S : State n => MinimalCut φ S)
    (fun S : State n => greatest (components n) (fun k : Fin n => S k) (fun k : Fin n => finite (p k))))
    ∧ (a ≤ as_number (least (states n) (fun S : State n => MinimalCut φ S)
    (fun S : State n => greatest (components n) (fun k : Fin n => S k)
    (fun k : Fin n => finite (p k)))) ↔ φ (fun k : Fin n => truth_value (a ≤ p k))) :=
  fun M ⟨x, yes⟩ ⟨y, no⟩ => by
    have strongest {S} (P : MinimalCut φ S) := strongest_member p (S := S) <| Classical.byContradiction
      fun none => P.1 (M x _ (fun k _ => (fold_holds_not _).mpr fun s => none ⟨k, s⟩) yes)
    have cut {z} (no : ¬ φ z) := holds_a_minimal_cut φ (complement z) (by rwa [Cut, complement_twice])
    obtain ⟨D, A⟩ := least_spec (states n) (fun S => MinimalCut φ S)
      fun S => greatest (components n) (fun k => S k) fun k => finite (p k)
    obtain ⟨⟨S, C, e⟩, all⟩ := A (D.mpr ⟨(cut no).imp fun S H => ⟨is_a_state S, H.2⟩,
      fun S H => (strongest H.2).elim fun _ e => by rw [e.2.1]; trivial⟩)
    obtain ⟨m, -, value, high⟩ := strongest C.2
    rw [value] at e; rw [level_with_number e] at all ⊢
    refine ⟨rfl, fun H => Classical.byContradiction fun no => ?_, fun H => Classical.byContradiction fun no =>
      C.2.1 (M _ _ (fun k up => (fold_holds_not _).mpr fun s =>
        no (Std.le_trans ((fold_holds_value _).mp up) (high k s))) H)⟩
    obtain ⟨T, inside, P⟩ := cut no
    obtain ⟨k, member, value, -⟩ := strongest P
    have := all T ⟨is_a_state T, P⟩; rw [value] at this
    exact (fold_holds_not _).mp (inside k member) ((fold_holds_value _).mpr (Std.le_trans H this))
