theorem exchanged_at (i j : Fin n) (x : State n) (k : Fin n) :
    exchanged i j x k = x (if k = i then j else if k = j then i else k) := by
  unfold exchanged put; split; rfl; split <;> rfl

theorem exchanged_included {S T : State n} (i j : Fin n) (H : Included S T) :
    Included (exchanged i j S) (exchanged i j T) := fun k => by simp only [exchanged_at]; exact H _

theorem no_larger {S T : State n} (H : Included S T) (size : len T ≤ len S) : S = T :=
  extensionality S T fun k => ⟨H k, fun member => Classical.byContradiction fun out => by
    have L := len_moved S k true
    have : len (put S k true) ≤ len T := by
      simpa only [len, members, List.countP_eq_length_filter, put_nothing member]
        using List.countP_mono_left (l := components n) fun m _ => included_put S T k true H m
    simp only [eq_false_of_ne_true out, Bool.toNat_true, Bool.toNat_false] at L; omega⟩

theorem cut_grows {φ : Structure n} (M : Monotone φ) {S T : State n} (H : Included S T) : Cut φ S → Cut φ T :=
  mt (M _ _ (complement_included H))

theorem no_cut_within {φ : Structure n} (M : Monotone φ) {S T : State n} (H : Included S T) (C : Cut φ S)
    (minimal : MinimalCut φ T) : S = T := extensionality S T fun k =>
  ⟨H k, fun member => eq_true_of_ne_false fun out => minimal.2 k member
    (cut_grows M (put_nothing out ▸ included_put S T k false H) C)⟩

theorem sum_of_small_collections (l : List α) (F : List α → K)
    (H : ∀ a b c, (a :: b :: c).Sublist l → F (a :: b :: c) = 0) :
    sum (collections l) F = F [] + sum l fun a => F [a] := by
  induction l generalizing F with
  | nil => rfl
  | cons a l ih =>
    rw [collections, sum_append, sum_map, ih F fun _ _ _ s => H _ _ _ (s.cons a),
      ih (fun c => F (a :: c)) fun _ _ _ s => H _ _ _ (s.cons_cons a), sum_cons,
      sum_of_zeros (f := fun b => F [a, b]) fun b m => H _ _ _ ((List.singleton_sublist.mpr m).cons_cons a)]
    clear ih H; grobner

theorem minimal_cuts_sign (φ : Structure n) (i : Fin n) (d : Nat) : 0 ≤ minimal_cuts_through K φ i d
    ∧ (0 < minimal_cuts_through K φ i d ↔ ∃ S, MinimalCut φ S ∧ len S = d ∧ S i) :=
  score_sign _ _ fun _ _ => one_pos

theorem len_positive {S : State n} {i : Fin n} (member : S i) : 0 < len S :=
  List.length_pos_of_mem (List.mem_filter.mpr ⟨List.mem_finRange i, member⟩)

/-- Up to the size of the smallest minimal cut through i, Butler's vector counts those cuts. -/
theorem butler_starts {φ : Structure n} (M : Monotone φ) (i : Fin n) (d : Nat)
    (H : ∀ S, MinimalCut φ S → S i → d ≤ len S) : butler K φ i d = minimal_cuts_through K φ i d := by
  rw [butler, sum_of_small_collections, ifElse, if_neg (fun e => nomatch e.2), AddCommMonoid.zero_add, sum_where]
  · refine sum_termwise fun S => ?_
    rw [show union_of [S] = S from funext fun k => Bool.or_false _, List.length_singleton, Semiring.pow_one,
      AddCommGroup.neg_neg, indicator_as_truth, decide_eq_true_eq, CommSemiring.mul_comm]
    exact (truth_and K _ _).symm
  intro a b c part
  refine if_neg fun ⟨size, member⟩ => ?_
  have cuts {S} (m : S ∈ a :: b :: c) : MinimalCut φ S := of_decide_eq_true (List.mem_filter.mp (part.subset m)).2
  have inside {S} (m : S ∈ a :: b :: c) : Included S (union_of (a :: b :: c)) :=
    fun k s => List.any_eq_true.mpr ⟨S, m, s⟩
  obtain ⟨S, m, s⟩ := List.any_eq_true.mp member
  have whole := no_larger (inside m) (size ▸ H S (cuts m) s)
  have same {T} (t : T ∈ a :: b :: c) : T = S := no_cut_within M (whole ▸ inside t) (cuts t).1 (cuts m)
  exact (List.nodup_cons.mp ((states_differ n).sublist (part.trans List.filter_sublist))).1
    ((same (.head _)).trans (same (.tail _ (.head _))).symm ▸ .head _)

theorem minimal_cuts_by_whole (φ : Structure n) (i : Fin n) (d : Nat) : sum (states n)
    (fun S => ifElse (MinimalCut φ S ∧ (len S : K) = ((d : Int) : K) ∧ S i) (1 : K) 0)
    = minimal_cuts_through K φ i d := by
  simp only [cast_twice, same_size, minimal_cuts_through]

/-- At the size of the smallest minimal cuts through i or j, a lead in those is a lead in Butler's order. -/
theorem smallest_cuts_decide {φ : Structure n} (M : Monotone φ) {i j : Fin n} {d : Nat}
    (none : ∀ e, 0 < e → e < d → minimal_cuts_through K φ i e + minimal_cuts_through K φ j e = 0)
    (lead : minimal_cuts_through K φ j d < minimal_cuts_through K φ i d) : ¬ cut_important K φ j i := by
  have large (k) (K' : k = i ∨ k = j) (S) (C : MinimalCut φ S) (member : S k) : d ≤ len S :=
    Nat.le_of_not_lt fun small => by
      have A := (minimal_cuts_sign (K := K) φ k (len S)).2.mpr ⟨S, C, rfl, member⟩
      have zero := none _ (len_positive member) small
      rcases K' with rfl | rfl
      · exact impossible (add_on A (minimal_cuts_sign φ j _).1) zero
      · exact impossible (add_on A (minimal_cuts_sign φ i _).1) ((Semiring.add_comm _ _).trans zero)
  have before (k) (K' : k = i ∨ k = j) (e) (small : e < d) : butler K φ k e = 0 := by
    rw [butler_starts M k e fun S C s => by have := large k K' S C s; omega]
    exact sum_of_zeros fun S _ => if_neg fun H => by have := large k K' S H.1 H.2.2; omega
  intro H
  have := H d fun e small => by rw [before i (.inl rfl) e small, before j (.inr rfl) e small]
  rw [butler_starts M i d (large i (.inl rfl)), butler_starts M j d (large j (.inr rfl))] at this
  exact Std.not_le.mpr lead this

theorem exchanged_nothing {i j : Fin n} {S : State n} (e : S i = S j) : exchanged i j S = S := by
  rw [exchanged, put_nothing e.symm, put_nothing e]

theorem cut_exchanged {φ : Structure n} {i j : Fin n} (R : critical φ i j) {S : State n} (member : S j)
    (C : Cut φ S) : Cut φ (exchanged i j S) := by
  cases e : S i
  · intro yes
    rw [exchanged, complement_put, complement_put, e, member] at yes
    have := R _ yes
    rw [put_nothing (x := complement S) (a := false) (congrArg not member),
      put_nothing (x := complement S) (a := true) (congrArg not e)] at this
    exact C this
  · rwa [exchanged_nothing (e.trans member.symm)]

/-- The strictly more critical is in more minimal cuts, at the least size at which exchanging the two
    turns some minimal cut into none. -/
theorem first_lead_in_cuts {φ : Structure n} (M : Monotone φ) {i j : Fin n} (apart : ¬ i = j)
    (R : critical φ i j) (no : ¬ critical φ j i) : ∃ d, 0 < d ∧ d ≤ n
      ∧ minimal_cuts_through K φ j d < minimal_cuts_through K φ i d
      ∧ ∀ e, e < d → minimal_cuts_through K φ i e = minimal_cuts_through K φ j e := by
  obtain ⟨B, C, odd, least⟩ : ∃ B, MinimalCut φ B ∧ ¬ MinimalCut φ (exchanged i j B)
      ∧ ∀ S, len S < len B → MinimalCut φ S → MinimalCut φ (exchanged i j S) :=
    Classical.byContradiction fun none => no fun x yes => Classical.byContradiction fun fails => by
      have all (m) : ∀ S, len S = m → MinimalCut φ S → MinimalCut φ (exchanged i j S) := by
        induction m using Nat.strongRecOn with | _ m ih =>
        exact fun S e C => Classical.byContradiction fun odd => none ⟨S, C, odd, fun T L => ih _ (e ▸ L) T rfl⟩
      obtain ⟨S, inside, C⟩ := holds_a_minimal_cut φ (complement (put (put x i false) j true))
        (by rwa [Cut, complement_twice])
      refine cut_grows M (exchanged_included i j inside) (all _ S rfl C).1 (Eq.subst (motive := (φ · = true)) ?_ yes)
      funext k; simp only [complement, exchanged_at, put]; clear all none inside yes fails M R no C; grind
  have moves (S) (size : len S ≤ len B) (member : S j) (C : MinimalCut φ S) : MinimalCut φ (exchanged i j S) := by
    obtain ⟨T, inside, D⟩ := holds_a_minimal_cut φ _ (cut_exchanged R member C.1)
    by_cases small : len T < len B
    · rwa [← no_cut_within M (exchanged_twice i j S ▸ exchanged_included i j inside) (least T small D).1 C,
        exchanged_twice]
    · rwa [← no_larger inside (by rw [(exchanged_values i j S).2.2]; omega)]
  have member : B i = true := eq_true_of_ne_false fun out => odd <| by
    cases e : B j
    · rwa [exchanged_nothing (out.trans e.symm)]
    · exact moves B (Nat.le_refl _) e C
  have mirror (e) : minimal_cuts_through K φ j e
      = sum (states n) fun S => truth K (MinimalCut φ (exchanged i j S) ∧ len S = e ∧ S i) := by
    rw [minimal_cuts_through, ← sum_reflected (exchanged_twice i j)]; simp only [exchanged_values]; rfl
  have back (S) (H : MinimalCut φ (exchanged i j S) ∧ len S = len B ∧ S i) : MinimalCut φ S :=
    exchanged_twice i j S ▸ moves _ (by simp only [exchanged_values, H.2.1, Nat.le_refl])
      ((exchanged_values i j S).2.1.trans H.2.2) H.1
  refine ⟨len B, len_positive member, len_le B, ?_, fun e small => ?_⟩ <;> rw [mirror]
  · exact fewer_sets (fun S H => ⟨back S H, H.2⟩) B ⟨C, rfl, member⟩ (odd ·.1)
  · refine sum_termwise fun S => truth_alike K _ _ (and_congr_left fun H => ⟨least S (H.1 ▸ small), fun C => ?_⟩)
    exact exchanged_twice i j S ▸ least _ (by simp only [exchanged_values, H.1, small]) C

theorem truth_le {c d : Prop} (H : c → d) : truth K c ≤ truth K d := by
  by_cases e : c
  · rw [truth_alike K c d (iff_of_true e (H e))]; exact Std.le_refl _
  · rw [(truth_spec K c).2 e]; exact truth_sign d

theorem fewer_sets {P Q : State n → Prop} (H : ∀ S, P S → Q S) (B : State n) (yes : Q B) (no : ¬ P B) :
    sum (states n) (fun S => truth K (P S)) < sum (states n) fun S => truth K (Q S) := by
  rw [← OrderedAdd.sub_pos_iff, sum_minus]
  refine Preorder.lt_of_lt_of_le ?_ (member_le_sum (is_a_state B) fun S => gap_of_le (truth_le (H S)))
  rw [(truth_spec K _).1 yes, (truth_spec K _).2 no]; exact gap_of_lt one_pos
