theorem put_included {x y : State n} (i : Fin n) (a b : Bool) (H : Included x y)
    (one : (!a || b) = true) : Included (put x i a) (put y i b) := fun k => by
  unfold put; split
  · cases a <;> simp_all
  · exact H k

theorem included_refl (x : State n) : Included x x := fun _ => id

theorem repair (φ : Structure n) {x y : State n} (H : Included x y) : Monotone φ → φ x → φ y :=
  fun M => M x y H

/-- Holding a component up or down keeps a system monotone. -/
theorem monotone_held (φ : Structure n) (i : Fin n) (b : Bool) :
    Monotone φ → Monotone (fun x : State n => φ (put x i b)) :=
  fun M _ _ H => M _ _ (put_included i b b H (Bool.not_or_self b))

/-- Monotone systems in series are monotone. -/
theorem monotone_and (φ ψ : Structure n) :
    Monotone φ → Monotone ψ → Monotone (fun x : State n => φ x && ψ x) := fun M N x y H => by
  simp only [Bool.and_eq_true]; exact And.imp (M x y H) (N x y H)

/-- Monotone systems in parallel are monotone. -/
theorem monotone_or (φ ψ : Structure n) :
    Monotone φ → Monotone ψ → Monotone (fun x : State n => φ x || ψ x) := fun M N x y H => by
  simp only [Bool.or_eq_true]; exact Or.imp (M x y H) (N x y H)

theorem complement_included {S T : State n} (H : Included S T) :
    Included (complement T) (complement S) := fun k => by
  have := H k; unfold complement; grind

/-- The dual of a monotone system is monotone. -/
theorem monotone_dual (φ : Structure n) : Monotone φ → Monotone (dual φ) := fun M x y H => by
  have := M _ _ (complement_included H); unfold dual; grind

/-- A subset has no more members. -/
theorem len_rises (K : Type) [Field K] [LE K] [LT K] [LawfulOrderLT K] [IsLinearOrder K]
    [OrderedRing K] (S T : State n) : Included S T → (len S : K) ≤ (len T : K) := fun H =>
  OrderedRing.natCast_le_natCast_of_le _ _ <| by
    simpa only [len, members, List.countP_eq_length_filter]
      using List.countP_mono_left (l := components n) fun k _ => H k

theorem len_put (K : Type) [Field K] [LE K] [LT K] [LawfulOrderLT K] [IsLinearOrder K]
    [OrderedRing K] (S : State n) (i : Fin n) (b : Bool) :
    (len (put S i b) : K) = (len S : K) - indicator K (S i) + indicator K b := by
  have count (S : State n) : (len S : K) = sum (components n) fun k => indicator K (S k) := by
    unfold len members
    induction components n with
    | nil => exact Semiring.natCast_zero
    | cons k l ih =>
      rw [sum_cons, ← ih, List.filter_cons]
      cases S k <;> simp [indicator, Semiring.natCast_succ, Semiring.add_zero, Semiring.add_comm]
  have each k : indicator K (put S i b k)
      = indicator K (S k) + truth K (k = i) * (indicator K b - indicator K (S i)) := by
    by_cases e : k = i <;> simp only [put, truth, e, if_true, if_false] <;> clear e count <;> grobner
  simp only [count, each, sum_plus, sum_at_component]; clear count each; grobner

theorem some_component {φ : Structure n} (H : Nonconstant φ) : Nonempty (Fin n) := by
  cases n with
  | succ n => exact ⟨0⟩
  | zero =>
    obtain ⟨⟨x, yes⟩, y, no⟩ := H
    exact absurd ((funext fun k => k.elim0 : x = y) ▸ yes) no

/-- A set with some property holds one that keeps it, and loses it with any one member. -/
theorem holds_a_minimal (P : State n → Prop) (x : State n) :
    P x → ∃ S, Included S x ∧ P S ∧ ∀ k, S k → ¬ P (put S k false) := by
  generalize size : (components n).countP x = m
  induction m using Nat.strongRecOn generalizing x with | _ m ih =>
  intro yes
  by_cases minimal : ∀ k, x k → ¬ P (put x k false)
  · exact ⟨x, fun _ => id, yes, minimal⟩
  obtain ⟨k, up, still⟩ : ∃ k, x k ∧ P (put x k false) := by simpa using minimal
  have inside : Included (put x k false) x := fun j => by unfold put; split <;> simp
  obtain ⟨l, r, e⟩ := List.append_of_mem (List.mem_finRange k)
  have := List.countP_mono_left (l := l) fun j _ => inside j
  have := List.countP_mono_left (l := r) fun j _ => inside j
  have gone : put x k false k = false := if_pos rfl
  obtain ⟨S, H, rest⟩ := ih _ (by simp [← size, components, e, up, gone]; omega) _ rfl still
  exact ⟨S, fun j up => inside j (H j up), rest⟩

/-- Each path set holds a minimal one. -/
theorem holds_a_minimal_path (φ : Structure n) (x : State n) :
    φ x → ∃ S : State n, Included S x ∧ MinimalPath φ S := holds_a_minimal (φ ·) x

/-- Each cut set holds a minimal one. -/
theorem holds_a_minimal_cut (φ : Structure n) (x : State n) :
    Cut φ x → ∃ S : State n, Included S x ∧ MinimalCut φ S := holds_a_minimal (Cut φ) x

/-- Of two components, the heavier is the more critical. -/
theorem weighted_spec (φ : Structure n) : weighted φ → complete φ := by
  intro ⟨w, quota, H⟩
  refine ⟨fun x y inside => ?_, ?_⟩
  · simp only [H, members]
    refine fun enough => Nat.le_trans enough ?_
    induction components n with
    | nil => simp
    | cons k l ih => have := inside k; cases up : x k <;> cases on : y k <;> simp_all <;> omega
  have total (x : State n) (i b) (l : List (Fin n)) : ((l.filter (put x i b)).map w).sum
      = ((l.filter (put x i false)).map w).sum + if b then l.count i * w i else 0 := by
    induction l with
    | nil => simp
    | cons k l ih =>
      by_cases e : k = i <;> cases b <;> cases up : x k <;> simp_all [put, Nat.add_mul] <;> omega
  have once (i : Fin n) : (components n).count i = 1 := by
    rw [components, (List.nodup_finRange n).count]; simp
  have heavier (i j) (le : w j ≤ w i) : critical φ i j := fun x => by
    simp only [H, members]
    rw [total _ i true]
    by_cases e : i = j
    · rw [show put (put x j true) i false = put (put x j false) i false by
        funext k; unfold put; grind]
      omega
    have swap (b) : put (put x j b) i false = put (put x i false) j b := by
      funext k; unfold put; grind
    rw [swap, swap, total _ j true]; simp only [once, if_true]; omega
  exact fun i j => (Nat.le_total (w j) (w i)).imp (heavier i j) (heavier j i)

theorem included_put (x y : State n) (i : Fin n) (b : Bool) :
    Included x y → Included (put x i b) (put y i b) :=
  fun H => put_included i b b H (Bool.not_or_self b)

theorem included_raise (x : State n) (i : Fin n) : Included (put x i false) (put x i true) :=
  put_included i _ _ (included_refl x) rfl

/-- A repair never fails the system. -/
theorem monotony (φ : Structure n) (x y : State n) : Included x y → Monotone φ → φ x → φ y :=
  fun H M => M x y H

/-- Equal sets work alike. -/
theorem extensionality (x y : State n) : (∀ k : Fin n, x k ↔ y k) → x = y :=
  fun H => funext fun k => Bool.eq_iff_iff.mpr (H k)

theorem same_without_relevant (φ : Structure n) (x y : State n)
    (H : ∀ k, ¬ x k = y k → ¬ relevant φ k) : φ x = φ y := by
  have step (l : List (Fin n)) : φ x = φ fun k => if k ∈ l then y k else x k := by
    induction l with
    | nil => simp only [List.not_mem_nil, if_false]
    | cons i l ih =>
      have own : (fun k => if k ∈ i :: l then y k else x k) = put (fun k => if k ∈ l then y k else x k) i (y i) :=
        funext fun k => by by_cases e : k = i <;> simp [put, e]
      rw [own, ih]
      by_cases e : x i = y i
      · rw [put_nothing (by simp only [e, ite_self])]
      generalize (fun k => if k ∈ l then y k else x k) = z
      have idle := Bool.eq_iff_iff.mpr (Classical.not_not.mp (not_exists.mp (H i e) z))
      rw [← congrArg φ (put_nothing (x := z) (i := i) rfl)]
      cases z i <;> cases y i <;> simp only [idle]
  simpa only [List.mem_finRange, if_true] using step (List.finRange n)

/-- A set that works and one that fails differ in a relevant component. -/
theorem differ_in_a_relevant (φ : Structure n) (x y : State n) : φ x → ¬ φ y →
    ∃ k : Fin n, ¬ (x k ↔ y k) ∧ (Monotone φ → x k) ∧ relevant φ k :=
  fun yes no => Classical.byContradiction fun none => by
    by_cases M : Monotone φ
    · refine no (same_without_relevant φ (fun k => x k || y k) y (fun k e R => none ⟨k, ?_⟩) ▸
        M x _ (fun k up => by rw [up]; rfl) yes)
      revert e; cases x k <;> cases y k <;> simp [R]
    · exact no (same_without_relevant φ x y
        (fun k e R => none ⟨k, mt Bool.eq_iff_iff.mpr e, fun m => absurd m M, R⟩) ▸ yes)

theorem weight_of_complement (w : Fin n → Nat) (x : State n) :
    ((members x).map w).sum + ((members (complement x)).map w).sum = ((components n).map w).sum := by
  rw [← List.sum_append_nat, ← List.map_append]
  exact ((List.filter_append_perm x (components n)).map w).sum_nat

/-- A weighted system is proper or strong. -/
theorem weighted_proper_or_strong (φ : Structure n) : weighted φ → proper φ ∨ strong φ :=
  fun ⟨w, quota, H⟩ => by
    simp only [proper, strong, H]
    by_cases ((components n).map w).sum < 2 * quota
    · exact .inl fun x => by have := weight_of_complement w x; omega
    · exact .inr fun x => by have := weight_of_complement w x; omega

theorem dual_twice (φ : Structure n) : dual (dual φ) = φ :=
  funext fun x => by simp only [dual, complement_twice, Bool.not_not]

/-- The dual of a weighted system has the same weights. -/
theorem weighted_dual (φ : Structure n) : weighted (dual φ) ↔ weighted φ := by
  have one (ψ : Structure n) : weighted ψ → weighted (dual ψ) := fun ⟨w, quota, H⟩ =>
    ⟨w, ((components n).map w).sum + 1 - quota, fun x => by
      rw [dual, fold_holds_not, H]; have := weight_of_complement w x; omega⟩
  exact ⟨fun H => dual_twice φ ▸ one _ H, one φ⟩

theorem len_as_sum (K : Type) [Field K] (S : State n) :
    (len S : K) = sum (components n) (fun k : Fin n => truth K (S k)) := by
  unfold len members
  induction components n with
  | nil => exact Semiring.natCast_zero
  | cons k l ih =>
    rw [sum_cons, ← ih, List.filter_cons]
    cases S k <;> simp [truth, Semiring.natCast_succ, Semiring.add_zero, Semiring.add_comm]

/-- Distinct components are no more than all. -/
theorem count_within (f : Fin n → K) (i : Fin n) :
    sum (components n) f = f i + sum (components n) (fun k : Fin n => ifElse (k = i) 0 (f k)) := by
  cases n; exact i.elim0
  simp only [lower_sum_components i, lower_other_pivot, fold_if_yes, fold_if_no, AddCommMonoid.zero_add]

theorem product_within (f : Fin n → K) (i : Fin n) :
    prod (components n) f = f i * prod (components n) (fun k : Fin n => ifElse (k = i) 1 (f k)) := by
  cases n; exact i.elim0
  simp only [lower_prod_components i, lower_other_pivot, fold_if_yes, fold_if_no, Semiring.one_mul]

/-- A set within another is no larger, and is smaller if it lacks a member of that. -/
theorem len_in_order (K : Type) [Field K] [LE K] [LT K] [LawfulOrderLT K] [IsLinearOrder K]
    [OrderedRing K] (S T : State n) :
    Included S T → (len S : K) ≤ (len T : K) ∧ (Included T S ∨ (len S : K) + 1 ≤ (len T : K)) :=
  fun H => by
    refine ⟨len_rises K S T H, Classical.or_iff_not_imp_left.mpr fun no => ?_⟩
    obtain ⟨k, no⟩ := Classical.not_forall.mp no
    obtain ⟨member, out⟩ := Classical.not_imp.mp no
    have L := len_moved S k true
    rw [eq_false_of_ne_true out] at L
    rw [← Semiring.natCast_succ, ← show len (put S k true) = len S + 1 from L]
    exact len_rises K _ T (put_nothing member ▸ included_put S T k true H)

/-- A set has between 0 and n members. -/
theorem len_bounds (K : Type) [Field K] [LE K] [LT K] [LawfulOrderLT K] [IsLinearOrder K]
    [OrderedRing K] (S : State n) :
    0 ≤ (len S : K) ∧ (len S : K) ≤ (n : K) := ⟨cast_sign K _, len_at_most K S⟩

/-- A set with a member is not empty, and one that lacks a component is not the whole. -/
theorem len_ends (K : Type) [Field K] [LE K] [LT K] [LawfulOrderLT K] [IsLinearOrder K]
    [OrderedRing K] (S : State n) :
    (1 ≤ (len S : K) ∨ (len S : K) = 0) ∧ (1 ≤ (len S : K) ↔ ∃ k : Fin n, S k)
    ∧ ((len S : K) + 1 ≤ (n : K) ∨ (len S : K) = (n : K)) ∧ ((len S : K) = (n : K) ↔ ∀ k : Fin n, S k) := by
  have order (a b : Nat) : (a : K) + 1 ≤ b ↔ a + 1 ≤ b := Semiring.natCast_succ (α := K) a ▸
    ⟨OrderedRing.le_of_natCast_le_natCast _ _, OrderedRing.natCast_le_natCast_of_le _ _⟩
  have one := order 0 (len S); have none := same_size (K := K) (len S) 0; have := len_le S
  rw [Semiring.natCast_zero] at one none; rw [AddCommMonoid.zero_add] at one
  rw [one, none, order, same_size, len, members, components]
  rw [len, members, components] at this
  refine ⟨by omega, ?_, by omega, ?_⟩
  · simpa only [List.mem_filter, List.mem_finRange, true_and, Nat.lt_iff_add_one_le]
      using List.length_pos_iff_exists_mem (l := (List.finRange n).filter S)
  · simpa only [List.length_finRange, List.mem_finRange, true_implies]
      using List.length_filter_eq_length_iff (p := S) (l := List.finRange n)

/-- A system that is not constant has a relevant component. -/
theorem some_relevant (φ : Structure n) : Nonconstant φ → ∃ k : Fin n, relevant φ k :=
  fun ⟨⟨x, yes⟩, y, no⟩ => (differ_in_a_relevant φ x y yes no).imp fun _ H => H.2.2

theorem monotone_fixed (b : Bool) (n : Nat) : Monotone (fun x : State n => b) := fun _ _ _ => id

theorem same_set (S T : State n) : SameSet S T → S = T :=
  fun H => extensionality S T fun k => ⟨H.1 k, H.2 k⟩

/-- The named components are no more than all. -/
theorem named_are_few (K : Type) [Field K] [LE K] [LT K] [LawfulOrderLT K] [IsLinearOrder K]
    [OrderedRing K] (S : State n) :
    sum (components n) (fun k : Fin n => truth K (S k)) ≤ (n : K) := len_as_sum K S ▸ len_at_most K S

theorem in_series_iff (φ : Structure n) (i : Fin n) : in_series φ i ↔ ∀ x : State n, φ x → x i :=
  ⟨fun H x yes => eq_true_of_ne_false fun down => H x ((put_nothing down).symm ▸ yes),
    fun H x yes => Bool.false_ne_true (put_here x i false ▸ H _ yes)⟩

theorem in_parallel_iff (φ : Structure n) (i : Fin n) : in_parallel φ i ↔ ∀ x : State n, x i → φ x :=
  ⟨fun H x up => put_nothing up ▸ H x, fun H x => H _ (put_here x i true)⟩

/-- A monotone system that can work does so with all components up. -/
theorem works_at_the_top (φ : Structure n) :
    Monotone φ → (∃ x : State n, φ x) → φ (fun k : Fin n => true) :=
  fun M ⟨x, yes⟩ => M x _ (fun _ _ => rfl) yes

/-- A monotone system that can fail does so with all components down. -/
theorem fails_at_the_bottom (φ : Structure n) :
    Monotone φ → (∃ x : State n, ¬ φ x) → ¬ φ (fun k : Fin n => false) :=
  fun M ⟨x, no⟩ => mt (M _ x nofun) no

/-- Two disjoint sets within a third have no more members together than it has. -/
theorem len_packed (K : Type) [Field K] [LE K] [LT K] [LawfulOrderLT K] [IsLinearOrder K]
    [OrderedRing K] (S T U : State n) :
    (∀ k : Fin n, (S k → U k ∧ ¬ T k) ∧ (T k → U k)) → (len S : K) + (len T : K) ≤ (len U : K) :=
  fun H => by
    simp only [len_as_sum, ← sum_plus]
    refine sum_le _ _ _ fun k => ?_
    by_cases e : S k
    · rw [(truth_spec K _).2 ((H k).1 e).2, Semiring.add_zero]; exact truth_le fun s => ((H k).1 s).1
    · rw [(truth_spec K _).2 e, AddCommMonoid.zero_add]; exact truth_le (H k).2

/-- Taking a set away takes no more members than it has. -/
theorem len_without (K : Type) [Field K] [LE K] [LT K] [LawfulOrderLT K] [IsLinearOrder K]
    [OrderedRing K] (S T : State n) :
    (len S : K) ≤ (len (without S T) : K) + (len T : K) := by
  simp only [len_as_sum, ← sum_plus, without]
  refine sum_le _ _ _ fun k => ?_
  cases S k <;> cases T k <;> simp [truth, Semiring.add_zero, AddCommMonoid.zero_add, OrderedRing.zero_le_one]

/-- A set with a member is not empty, and one without it is not everything. -/
theorem len_by_member (K : Type) [Field K] [LE K] [LT K] [LawfulOrderLT K] [IsLinearOrder K]
    [OrderedRing K] (S : State n) (i : Fin n) :
    (S i → 1 ≤ (len S : K)) ∧ (¬ S i → (len S : K) + 1 ≤ (n : K)) :=
  ⟨fun member => (len_ends K S).2.1.mpr ⟨i, member⟩,
    fun out => (len_ends K S).2.2.1.resolve_right fun e => out ((len_ends K S).2.2.2.mp e i)⟩

/-- With more than one component, there is one beside i. -/
theorem another_component (K : Type) [Field K] [LE K] [LT K] [LawfulOrderLT K] [IsLinearOrder K]
    [OrderedRing K] (i : Fin n) :
    1 < (n : K) → ∃ k : Fin n, ¬ k = i := fun H => by
  have := OrderedRing.lt_of_natCast_lt_natCast (R := K) 1 n ((cast_numeral K 1).symm ▸ H)
  by_cases e : i.val = 0
  · exact ⟨⟨1, this⟩, fun same => Nat.one_ne_zero ((congrArg Fin.val same).trans e)⟩
  · exact ⟨⟨0, by omega⟩, fun same => e (same ▸ rfl)⟩
