theorem score_sign (c : State n → Prop) (w : State n → K) (W : ∀ S, c S → 0 < w S) :
    0 ≤ sum (states n) (fun S => ifElse (c S) (w S) 0)
    ∧ (0 < sum (states n) (fun S => ifElse (c S) (w S) 0) ↔ ∃ S, c S) := by
  have each (S) : 0 ≤ ifElse (c S) (w S) 0 := by
    unfold ifElse; split; exact weaken (W S ‹_›); exact Std.le_refl _
  refine ⟨sum_sign _ _ each, fun P => Classical.byContradiction fun none =>
    impossible P (sum_of_zeros fun S _ => if_neg fun C => none ⟨S, C⟩), fun ⟨S, C⟩ => ?_⟩
  refine Preorder.lt_of_lt_of_le ?_ (member_le_sum (is_a_state S) each)
  rw [ifElse, if_pos C]; exact W S C

theorem part_sign {S : State n} {i : Fin n} (member : S i) : 0 < 1 / (len S : K) := by
  rw [Field.div_eq_mul_inv]
  exact strict_product one_pos (Field.IsOrdered.inv_pos_iff.mpr (OrderedRing.pos_natCast_of_pos _
    (List.length_pos_of_mem (List.mem_filter.mpr ⟨List.mem_finRange i, member⟩))))

theorem swinger_is (φ : Structure n) (S : State n) (i : Fin n) :
    swingers φ S i ↔ φ S ∧ S i ∧ ¬ φ (put S i false) := by
  simp only [swingers, Bool.and_eq_true, fold_holds_not, and_assoc]

theorem swinger_relevant {φ : Structure n} {S : State n} {i : Fin n} (H : swingers φ S i) : relevant φ i :=
  have ⟨yes, member, no⟩ := (swinger_is φ S i).mp H
  ⟨S, fun same => no (same.mp ((put_nothing member).symm ▸ yes))⟩

theorem path_swings {φ : Structure n} {S : State n} {i : Fin n} (H : MinimalPath φ S ∧ S i) :
    swingers φ S i := (swinger_is φ S i).mpr ⟨H.1.1, H.2, H.1.2 i H.2⟩

theorem in_a_minimal_path {φ : Structure n} (M : Monotone φ) (i : Fin n) :
    (∃ S, MinimalPath φ S ∧ S i) ↔ relevant φ i := by
  refine ⟨fun ⟨_, H⟩ => swinger_relevant (path_swings H), fun ⟨x, X⟩ => ?_⟩
  obtain ⟨yes, no⟩ := Classical.not_imp.mp fun drops => X ⟨drops, M _ _ (included_raise x i)⟩
  obtain ⟨S, inside, P⟩ := holds_a_minimal_path φ _ yes
  refine ⟨S, P, eq_true_of_ne_false fun out => no (M S _ ?_ P.1)⟩
  simpa only [put_nothing out, put_again] using included_put _ _ i false inside

/-- Just a relevant component is in a minimal path. -/
theorem path_count_spec (K : Type) [Field K] [LE K] [LT K] [LawfulOrderLT K] [IsLinearOrder K]
    [OrderedRing K] (φ : Structure n) (i : Fin n) :
    0 ≤ path_count K φ i ∧ (Monotone φ → (0 < path_count K φ i ↔ relevant φ i)) :=
  (score_sign _ _ fun _ _ => one_pos).imp id fun H M => H.trans (in_a_minimal_path M i)

/-- Just a relevant component is in a minimal path. -/
theorem path_shares_spec (K : Type) [Field K] [LE K] [LT K] [LawfulOrderLT K] [IsLinearOrder K]
    [OrderedRing K] (φ : Structure n) (i : Fin n) :
    0 ≤ path_shares K φ i ∧ (Monotone φ → (0 < path_shares K φ i ↔ relevant φ i)) :=
  (score_sign (fun S => MinimalPath φ S ∧ S i) _ fun _ H => part_sign H.2).imp id
    fun H M => H.trans (in_a_minimal_path M i)

/-- Just a relevant component swings a set. -/
theorem swing_shares_spec (K : Type) [Field K] [LE K] [LT K] [LawfulOrderLT K] [IsLinearOrder K]
    [OrderedRing K] (φ : Structure n) (i : Fin n) :
    0 ≤ swing_shares K φ i ∧ (Monotone φ → (0 < swing_shares K φ i ↔ relevant φ i)) :=
  (score_sign (fun S => swingers φ S i) _ fun _ H => part_sign H).imp id fun H M => H.trans
    ⟨fun ⟨_, H⟩ => swinger_relevant H, fun R => ((in_a_minimal_path M i).mpr R).imp fun _ => path_swings⟩

/-- Just a relevant component swings a set. -/
theorem swings_spec (K : Type) [Field K] [LE K] [LT K] [LawfulOrderLT K] [IsLinearOrder K]
    [OrderedRing K] (φ : Structure n) (i : Fin n) :
    Monotone φ → 0 ≤ swings K φ i ∧ (0 < swings K φ i ↔ relevant φ i) :=
  contribution_sign (fun _ => one_pos) i

theorem swings_under_external {φ : Structure n} {i j : Fin n} (M : Monotone φ) (apart : ¬ i = j)
    (D : external φ i j) {S : State n} (H : swingers φ S j) : swingers φ S i := by
  obtain ⟨yes, member, no⟩ := (swinger_is φ S j).mp H
  have needed : ¬ φ (put S i false) := fun still => no <|
    M _ _ (fun k => by unfold put; split; exact nofun; exact id) (D S ((put_nothing member).symm ▸ still))
  exact (swinger_is φ S i).mpr ⟨yes, eq_true_of_ne_false fun out => needed ((put_nothing out).symm ▸ yes), needed⟩

theorem symmetric_exchange {φ : Structure n} {i j : Fin n} (apart : ¬ i = j)
    (C : critical φ i j ∧ critical φ j i) (x : State n) : φ (exchanged i j x) = φ x := by
  have mixed_pair := Bool.eq_iff_iff.mpr ⟨C.1 x, by simpa only [put_commutes apart] using C.2 x⟩
  have own : put (put x j (x j)) i (x i) = x := by rw [put_nothing (i := j) rfl, put_nothing rfl]
  rw [← congrArg φ own, exchanged]
  cases x i <;> cases x j <;> simp only [mixed_pair]

theorem swingers_exchanged {φ : Structure n} {i j : Fin n} (apart : ¬ i = j)
    (C : critical φ i j ∧ critical φ j i) (x : State n) :
    swingers φ (exchanged i j x) = exchanged i j (swingers φ x) := funext fun k => by
  have moved (y : State n) (k) : exchanged i j y k = y (if k = i then j else if k = j then i else k) := by
    unfold exchanged put; split; rfl; split <;> rfl
  have lowered : put (exchanged i j x) k false
      = exchanged i j (put x (if k = i then j else if k = j then i else k) false) := funext fun m => by
    simp only [put, moved]; clear moved C; grind
  rw [swingers, lowered, symmetric_exchange apart C, symmetric_exchange apart C, moved, moved]; rfl

/-- A score for each swing, by the sizes of the set and of its swingers, respects these two orders. -/
theorem score_in_order {φ : Structure n} {i j : Fin n} (w : State n → K) (M : Monotone φ) (apart : ¬ i = j)
    (H : external φ i j ∨ critical φ i j ∧ critical φ j i) (W : ∀ S, swingers φ S i → 0 ≤ w S)
    (same : critical φ i j ∧ critical φ j i → ∀ S, w (exchanged i j S) = w S) :
    sum (states n) (fun S => ifElse (swingers φ S j) (w S) 0)
      ≤ sum (states n) (fun S => ifElse (swingers φ S i) (w S) 0) := by
  rcases H with D | C
  · refine sum_le _ _ _ fun S => ?_
    unfold ifElse; split
    · rw [if_pos (swings_under_external M apart D ‹_›)]; exact Std.le_refl _
    · split; exact W S ‹_›; exact Std.le_refl _
  · rw [← sum_reflected (exchanged_twice i j)]
    simp only [swingers_exchanged apart C, same C, exchanged_values]; exact Std.le_refl _

theorem path_score_in_order {φ : Structure n} {i j : Fin n} (w : Nat → K) (M : Monotone φ) (apart : ¬ i = j)
    (H : external φ i j ∨ critical φ i j ∧ critical φ j i) (W : ∀ S : State n, S i → 0 < w (len S)) :
    sum (states n) (fun S => ifElse (MinimalPath φ S ∧ S j) (w (len S)) 0)
      ≤ sum (states n) (fun S => ifElse (MinimalPath φ S ∧ S i) (w (len S)) 0) := by
  have by_swings (S k) : ifElse (MinimalPath φ S ∧ S k) (w (len S)) 0
      = ifElse (swingers φ S k) (ifElse (swingers φ S = S) (w (len S)) 0) 0 := by
    have e : MinimalPath φ S ∧ S k ↔ swingers φ S k ∧ swingers φ S = S :=
      ⟨fun P => ⟨path_swings P, extensionality _ _ fun m =>
        ⟨fun s => ((swinger_is φ S m).mp s).2.1, fun s => path_swings ⟨P.1, s⟩⟩⟩,
      fun ⟨s, e⟩ => ⟨⟨((swinger_is φ S k).mp s).1, fun m up => ((swinger_is φ S m).mp (e.symm ▸ up)).2.2⟩, e ▸ s⟩⟩
    rw [e]; by_cases s : swingers φ S k <;> simp only [s, Bool.false_eq_true, true_and, false_and, fold_if_yes, fold_if_no]
  simp only [by_swings]
  refine score_in_order _ M apart H (fun S s => ?_) fun C S => ?_
  · unfold ifElse; split; exact weaken (W S ((swinger_is φ S i).mp s).2.1); exact Std.le_refl _
  · rw [swingers_exchanged apart C, (exchanged_values i j S).2.2]
    exact congrArg (ifElse · _ _) (propext ⟨fun e => by
      simpa only [exchanged_twice] using congrArg (exchanged i j) e, congrArg _⟩)

/-- Under external domination, each minimal path through the one has the other. Equally critical
    components can be exchanged. -/
theorem path_count_in_order (K : Type) [Field K] [LE K] [LT K] [LawfulOrderLT K] [IsLinearOrder K]
    [OrderedRing K] (φ : Structure n) (i j : Fin n) : Monotone φ → ¬ i = j →
    external φ i j ∨ critical φ i j ∧ critical φ j i → path_count K φ j ≤ path_count K φ i :=
  fun M apart H => path_score_in_order (fun _ => 1) M apart H fun _ _ => one_pos

/-- Under external domination, each minimal path through the one has the other. Equally critical
    components can be exchanged. -/
theorem path_shares_in_order (K : Type) [Field K] [LE K] [LT K] [LawfulOrderLT K] [IsLinearOrder K]
    [OrderedRing K] (φ : Structure n) (i j : Fin n) : Monotone φ → ¬ i = j →
    external φ i j ∨ critical φ i j ∧ critical φ j i → path_shares K φ j ≤ path_shares K φ i :=
  fun M apart H => path_score_in_order (fun s => 1 / (s : K)) M apart H fun _ => part_sign

/-- Under external domination, the one swings each set that the other does. Equally critical
    components can be exchanged. -/
theorem swing_shares_in_order (K : Type) [Field K] [LE K] [LT K] [LawfulOrderLT K] [IsLinearOrder K]
    [OrderedRing K] (φ : Structure n) (i j : Fin n) : Monotone φ → ¬ i = j →
    external φ i j ∨ critical φ i j ∧ critical φ j i → swing_shares K φ j ≤ swing_shares K φ i :=
  fun M apart H =>
    score_in_order _ M apart H (fun _ s => weaken (part_sign s)) fun C S => by
      rw [swingers_exchanged apart C, (exchanged_values i j _).2.2]
