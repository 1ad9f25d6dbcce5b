theorem put_included {x y : State n} (i : Fin n) (a b : Bool) (H : Included x y)
    (one : (!a || b) = true) : Included (put x i a) (put y i b) := fun k => by
  unfold put; split
  · cases a <;> simp_all
  · exact H k

theorem included_refl (x : State n) : Included x x := fun _ => id

theorem repair (φ : Structure n) {x y : State n} (H : Included x y) : Monotone φ → φ x → φ y :=
  fun M => M x y H

theorem monotone_held (φ : Structure n) (i : Fin n) (b : Bool) :
    Monotone φ → Monotone (fun x : State n => φ (put x i b)) :=
  fun M _ _ H => M _ _ (put_included i b b H (Bool.not_or_self b))

theorem monotone_and (φ ψ : Structure n) :
    Monotone φ → Monotone ψ → Monotone (fun x : State n => φ x && ψ x) := fun M N x y H => by
  simp only [Bool.and_eq_true]; exact And.imp (M x y H) (N x y H)

theorem monotone_or (φ ψ : Structure n) :
    Monotone φ → Monotone ψ → Monotone (fun x : State n => φ x || ψ x) := fun M N x y H => by
  simp only [Bool.or_eq_true]; exact Or.imp (M x y H) (N x y H)

theorem complement_included {S T : State n} (H : Included S T) :
    Included (complement T) (complement S) := fun k => by
  have := H k; unfold complement; grind

theorem monotone_dual (φ : Structure n) : Monotone φ → Monotone (dual φ) := fun M x y H => by
  have := M _ _ (complement_included H); unfold dual; grind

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

theorem holds_a_minimal_path (φ : Structure n) (x : State n) :
    φ x → ∃ S : State n, Included S x ∧ MinimalPath φ S := holds_a_minimal (φ ·) x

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

/-- With as many components held as there are, a system is sure to work or sure to fail. -/
theorem h_of_few (l : List (Fin n × Bool)) (φ : Structure n) (p : Point K n)
    (D : (l.map Prod.fst).Nodup) (few : (n : K) < ((l.length + 1 : Nat) : K)) :
    h (fun x => φ (l.foldr (fun a x => put x a.1 a.2) x)) p = 0
      ∨ h (fun x => φ (l.foldr (fun a x => put x a.1 a.2) x)) p = 1 := by
  have all (k) : k ∈ l.map Prod.fst := Classical.byContradiction fun no => Std.not_le.mpr few <| by
    simpa only [List.length_cons, List.length_map]
      using enough_components (K := K) _ (List.nodup_cons.mpr ⟨no, D⟩)
  have same (x : State n) : l.foldr (fun a x => put x a.1 a.2) x
      = l.foldr (fun a x => put x a.1 a.2) fun _ => false := funext fun k => by
    have m := all k; clear all D few
    induction l with
    | nil => nomatch m
    | cons a l ih =>
      show ite _ _ _ = ite _ _ _
      split; rfl; exact ih ((List.mem_cons.mp m).resolve_left ‹_›)
  rw [funext fun x => congrArg φ (same x), h_constant]
  cases φ _; exact .inl rfl; exact .inr rfl
