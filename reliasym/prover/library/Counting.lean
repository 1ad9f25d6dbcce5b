theorem sum_termwise {l : List α} {f g : α → K} (H : ∀ a, f a = g a) : sum l f = sum l g :=
  congrArg _ (funext H)

theorem sum_minus (l : List α) (f g : α → K) : sum l f - sum l g = sum l fun a => f a - g a := by
  induction l with
  | nil => exact AddCommGroup.sub_self _
  | cons a l ih => simp only [sum_cons, ← ih]; clear ih; grobner

theorem sum_exchange (l : List α) (m : List β) (f : α → β → K) :
    sum l (fun a => sum m (f a)) = sum m fun b => sum l fun a => f a b := by
  induction l with
  | nil => exact (sum_of_nothing m).symm
  | cons a l ih => simp only [sum_cons, ih, sum_plus]

theorem sum_of_zeros {l : List α} {f : α → K} (H : ∀ a ∈ l, f a = 0) : sum l f = 0 := by
  induction l with
  | nil => rfl
  | cons a l ih =>
    rw [sum_cons, H a (.head _), ih fun b m => H b (.tail _ m), Semiring.add_zero]

theorem sum_of_one {l : List α} {f : α → K} {a : α} (D : l.Nodup) (m : a ∈ l)
    (H : ∀ b, b ≠ a → f b = 0) : sum l f = f a := by
  induction m with
  | head l =>
    rw [sum_cons, sum_of_zeros fun b m => H b fun e => (List.nodup_cons.mp D).1 (e ▸ m),
      Semiring.add_zero]
  | tail b m ih =>
    rw [sum_cons, ih (List.nodup_cons.mp D).2, H b fun e => (List.nodup_cons.mp D).1 (e ▸ m),
      AddCommMonoid.zero_add]

theorem member_le_sum {l : List α} {f : α → K} {a : α} (m : a ∈ l) (H : ∀ b, 0 ≤ f b) :
    f a ≤ sum l f := by
  induction m with
  | head l => exact Semiring.add_zero (f a) ▸ OrderedAdd.add_le_right (f a) (sum_sign l f H)
  | tail b m ih => exact AddCommMonoid.zero_add (f a) ▸ OrderedAdd.add_le_add (H b) ih

theorem is_a_state (x : State n) : x ∈ states n := by
  induction n with
  | zero => exact List.mem_singleton.mpr (funext fun k => k.elim0)
  | succ n ih =>
    rw [← cons_eta x]
    cases x 0
    · exact List.mem_append_right _ (List.mem_map_of_mem (ih _))
    · exact List.mem_append_left _ (List.mem_map_of_mem (ih _))

theorem states_differ (n : Nat) : (states n).Nodup := by
  induction n with
  | zero => exact List.pairwise_singleton _ _
  | succ n ih =>
    have half (b : Bool) : ((states n).map (cons b)).Nodup :=
      ih.map _ fun _ _ no e => no (funext fun k => congrFun e k.succ)
    refine List.nodup_append.mpr ⟨half _, half _, fun x X y Y e => ?_⟩
    obtain ⟨_, _, rfl⟩ := List.mem_map.mp X
    obtain ⟨_, _, rfl⟩ := List.mem_map.mp Y
    exact Bool.noConfusion (congrFun e 0)

theorem sum_reflected {σ : State n → State n} (I : ∀ x, σ (σ x) = x) (f : State n → K) :
    sum (states n) (fun x => f (σ x)) = sum (states n) f := by
  have pick (x : State n) (g : State n → K) :
      sum (states n) (fun y => if y = σ x then g y else 0) = g (σ x) :=
    (sum_of_one (states_differ n) (is_a_state (σ x)) fun _ no => if_neg no).trans (if_pos rfl)
  rw [← sum_termwise fun x => pick x f, sum_exchange]
  refine sum_termwise fun y => Eq.trans (sum_termwise fun x => ?_) (pick y fun _ => f y)
  simp only [show y = σ x ↔ x = σ y from ⟨fun e => e ▸ (I x).symm, fun e => e ▸ (I y).symm⟩]

theorem sum_doubled {σ : State n → State n} (I : ∀ x, σ (σ x) = x) (f : State n → K) :
    2 * sum (states n) f = sum (states n) fun x => f x + f (σ x) := by
  rw [sum_plus, sum_reflected I]; clear I; grobner

/-- Two sums are equal if they are on each pair of states that a reflection exchanges. -/
theorem sum_pairwise {σ : State n → State n} (I : ∀ x, σ (σ x) = x) {f g : State n → K}
    (H : ∀ x, f x + f (σ x) = g x + g (σ x)) : sum (states n) f = sum (states n) g := by
  have := (sum_doubled I f).trans ((sum_termwise H).trans (sum_doubled I g).symm)
  clear I H; grobner

theorem sum_by_size (l : List α) (size : α → Nat) {m : Nat} (H : ∀ a, size a < m) (g : Nat → K)
    (f : α → K) : sum l (fun a => g (size a) * f a)
      = sum (List.range m) fun d => g d * sum l fun a => if size a = d then f a else 0 := by
  simp only [← sum_scale]
  rw [sum_exchange]
  refine sum_termwise fun a => ?_
  rw [sum_of_one List.nodup_range (List.mem_range.mpr (H a)), if_pos rfl]
  exact fun d no => by rw [if_neg no.symm, Semiring.mul_zero]

theorem len_le (x : State n) : len x ≤ n :=
  Nat.le_trans (List.length_filter_le _ _) (Nat.le_of_eq List.length_finRange)

theorem len_complement (x : State n) : len x + len (complement x) = n := by
  have := List.length_eq_countP_add_countP x (l := components n)
  simp only [Bool.not_eq_true, Bool.decide_eq_false, List.countP_eq_length_filter] at this
  exact this.symm.trans List.length_finRange

theorem complement_twice (x : State n) : complement (complement x) = x :=
  funext fun _ => Bool.not_not _

/-- The components other than i, as a list. -/
theorem the_others (i : Fin n) : ∃ l : List (Fin n), (components n).Perm (i :: l) ∧ i ∉ l
    ∧ l.length + 1 = n ∧ ∀ x : State n, len x = l.countP x + (x i).toNat := by
  have P := List.perm_cons_erase (List.mem_finRange i)
  refine ⟨_, P, (List.nodup_finRange n).not_mem_erase,
    P.length_eq.symm.trans List.length_finRange, fun x => ?_⟩
  rw [len, members, components, ← List.countP_eq_length_filter, P.countP_eq, List.countP_cons]
  cases x i <;> rfl

theorem put_here (x : Fin n → α) (i : Fin n) (a : α) : put x i a i = a := if_pos rfl

theorem put_again (x : Fin n → α) (i : Fin n) (a b : α) : put (put x i a) i b = put x i b :=
  funext fun k => by unfold put; split <;> rfl

theorem put_nothing {x : Fin n → α} {i : Fin n} {a : α} (e : x i = a) : put x i a = x :=
  funext fun k => by unfold put; split; subst_vars; rfl; rfl

theorem len_moved (x : State n) (i : Fin n) (b : Bool) :
    len (put x i b) + (x i).toNat = len x + b.toNat := by
  obtain ⟨l, _, out, _, L⟩ := the_others i
  rw [L, L, put_here, List.countP_congr (q := x) fun k m => by
    rw [put, if_neg fun e : k = i => out (e ▸ m)]]
  omega

theorem prod_rearranged {l m : List α} (P : l.Perm m) (f : α → K) : prod l f = prod m f :=
  P.foldr_eq' (f := fun a rest => f a * rest) (fun _ _ _ _ _ => CommSemiring.mul_left_comm _ _ _) 1

theorem prod_of_two (l : List α) (x : α → Bool) (a b : K) (f : α → K)
    (H : ∀ k ∈ l, f k = if x k then a else b) :
    prod l f = a ^ l.countP x * b ^ (l.length - l.countP x) := by
  induction l with
  | nil => simp only [List.countP_nil, List.length_nil, Nat.sub_self, Semiring.pow_zero]
           exact (Semiring.one_mul 1).symm
  | cons k l ih =>
    show f k * prod l f = _
    rw [H k (.head _), ih fun j m => H j (.tail _ m), List.countP_cons, List.length_cons]
    clear H ih
    cases x k <;> simp only [Bool.false_eq_true, if_true, if_false, Nat.add_zero,
      Nat.add_sub_add_right, Nat.sub_add_comm List.countP_le_length, Semiring.pow_succ]
      <;> generalize a ^ l.countP x = u <;> generalize b ^ (l.length - l.countP x) = v <;> grobner

/-- A product over the components in which, but for that of i, each factor is a or b. -/
theorem prod_but_one (i : Fin n) (x : State n) (a b : K) (f : Fin n → K)
    (H : ∀ k, ¬ k = i → f k = if x k then a else b) : prod (components n) f
      = f i * (a ^ (len x - (x i).toNat) * b ^ (n - 1 - (len x - (x i).toNat))) := by
  obtain ⟨l, P, out, size, L⟩ := the_others i
  rw [prod_rearranged P, L, Nat.add_sub_cancel, show n - 1 = l.length by omega]
  exact congrArg (f i * ·) (prod_of_two l x a b f fun k m => H k fun e => out (e ▸ m))

theorem sum_rearranged {l m : List α} (P : l.Perm m) (f : α → K) : sum l f = sum m f :=
  P.foldr_eq' (f := fun a rest => f a + rest) (fun _ _ _ _ _ => AddCommMonoid.add_left_comm _ _ _) 0

theorem prod_cons (a : α) (l : List α) (f : α → K) : prod (a :: l) f = f a * prod l f := rfl

theorem prod_append (l m : List α) (f : α → K) : prod (l ++ m) f = prod l f * prod m f := by
  induction l with
  | nil => exact (Semiring.one_mul _).symm
  | cons a l ih => rw [List.cons_append, prod_cons, prod_cons, ih, Semiring.mul_assoc]

theorem sum_of_ones {K : Type} [Field K] (l : List α) : sum l (fun _ => (1 : K)) = (l.length : K) := by
  induction l with
  | nil => exact Semiring.natCast_zero.symm
  | cons a l ih => rw [List.length_cons, Semiring.natCast_succ, Semiring.add_comm, ← ih]; rfl
