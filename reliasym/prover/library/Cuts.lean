theorem complement_put (S : State n) (i : Fin n) (b : Bool) :
    complement (put S i b) = put (complement S) i (!b) :=
  funext fun k => by unfold complement put; split <;> rfl

theorem cut_mended {φ : Structure n} {S : State n} {k : Fin n} (C : MinimalCut φ S) (member : S k) :
    φ (put (complement S) k true) := by
  simpa only [Cut, complement_put, Classical.not_not, Bool.not_false] using C.2 k member

theorem cut_spared {S x : State n} {i : Fin n} (H : Included S (complement x)) (out : ¬ S i) (b : Bool) :
    Included S (complement (put x i b)) := fun k member => by
  rw [complement, put, if_neg fun e : k = i => out (e ▸ member)]; exact H k member

theorem included_opposite {S x : State n} (H : Included S (complement x)) : Included x (complement S) :=
  complement_twice x ▸ complement_included H

/-- If a minimal cut through a component has failed, so have the component and the system. -/
theorem cut_through_fails (φ : Structure n) (i : Fin n) (x : State n) :
    Monotone φ → CutThrough φ i x → ¬ φ x ∧ ¬ x i := fun M ⟨S, C, member, H⟩ =>
  ⟨fun yes => C.1 (M _ _ (included_opposite H) yes), (fold_holds_not _).mp (H i member)⟩

/-- If a repair would make the system work, a minimal cut through that component has failed. -/
theorem cut_through_critical (φ : Structure n) (i : Fin n) (x : State n) :
    Monotone φ → ¬ φ x → φ (put x i true) → CutThrough φ i x := fun M no yes => by
  obtain ⟨S, H, C⟩ := holds_a_minimal_cut φ (complement x) (by rwa [Cut, complement_twice])
  exact ⟨S, C, Classical.byContradiction fun out =>
    C.1 (M _ _ (included_opposite (cut_spared H out true)) yes), H⟩

/-- A failure never mends a cut. -/
theorem cut_through_stays (φ : Structure n) (i : Fin n) (x y : State n) :
    Included x y → CutThrough φ i y → CutThrough φ i x := fun inside ⟨S, C, member, H⟩ =>
  ⟨S, C, member, fun k s => complement_included inside k (H k s)⟩

/-- A failed minimal cut through one component has the other in it, or does without. -/
theorem cut_through_either (φ : Structure n) (i j : Fin n) (x : State n) :
    CutThrough φ j x → CutThrough φ j (put x i true) ∨ CutThrough φ i x := fun ⟨S, C, member, H⟩ =>
  if e : S i then .inr ⟨S, C, e, H⟩ else .inl ⟨S, C, member, cut_spared H e true⟩

theorem put_commutes {i j : Fin n} (apart : ¬ i = j) (x : Fin n → α) (a b : α) :
    put (put x i a) j b = put (put x j b) i a := funext fun k => by
  unfold put; split <;> split <;> first | rfl | exact absurd (‹k = i›.symm.trans ‹k = j›) apart

/-- A more critical component can take the other's place in a minimal cut. -/
theorem cut_through_exchange (φ : Structure n) (i j : Fin n) (x : State n) :
    Monotone φ → ¬ i = j → critical φ i j →
    CutThrough φ j (put (put x j false) i true) → CutThrough φ i (put (put x j true) i false) :=
  fun M apart R ⟨S, C, member, H⟩ => by
    have inside := included_opposite H
    have up : complement S i = true := inside i (put_here _ _ _)
    have down : complement S j = false := congrArg not member
    refine cut_through_stays φ i _ (put (put (complement S) j true) i false) ?_
      (cut_through_critical φ i _ M (fun yes => C.1 ?_) ?_)
    · simpa only [← put_commutes apart, put_again] using included_put _ _ i false (included_put _ _ j true inside)
    · simpa only [put_nothing down, put_nothing up] using R _ yes
    · rw [put_again, ← put_commutes apart, put_nothing up]; exact cut_mended C member

/-- Under internal domination, each minimal cut through the one has the other. -/
theorem cut_through_internal (φ : Structure n) (i j : Fin n) (x : State n) :
    ¬ i = j → internal φ i j → ¬ CutThrough φ j (put x i true) := fun apart D ⟨S, C, member, H⟩ => by
  have up : complement S i = true := included_opposite H i (put_here _ _ _)
  have idle := D (complement S)
  simp only [← put_commutes apart, put_nothing up, put_nothing (x := complement S) (congrArg not member)] at idle
  exact C.1 ((put_nothing (x := complement S) (a := false) (congrArg not member)) ▸ idle (cut_mended C member))

/-- Under external domination, no minimal cut has both components. -/
theorem cut_through_external (φ : Structure n) (i j k : Fin n) (x : State n) :
    ¬ i = j → external φ i j →
    (CutThrough φ i x → CutThrough φ i (put x j true))
    ∧ (CutThrough φ j x → CutThrough φ j (put x i true)) := fun apart D => by
  have never {S : State n} (C : MinimalCut φ S) (I : S i) (J : S j) : False := by
    have down {k} (member : S k) : put (complement S) k false = complement S := put_nothing (congrArg not member)
    have idle := D (complement S)
    simp only [← put_commutes apart, down I, down J] at idle
    exact C.1 (idle (cut_mended C J))
  exact ⟨fun ⟨S, C, I, H⟩ => ⟨S, C, I, cut_spared H (never C I) true⟩,
    fun ⟨S, C, J, H⟩ => ⟨S, C, J, cut_spared H (never C · J) true⟩⟩

/-- Only a relevant component is in a minimal cut. -/
theorem cut_through_relevant (φ : Structure n) (i : Fin n) (x : State n) :
    CutThrough φ i x → relevant φ i := fun ⟨S, C, member, _⟩ => ⟨complement S, fun same => C.1 <|
  put_nothing (x := complement S) (a := false) (congrArg not member) ▸ same.mp (cut_mended C member)⟩
