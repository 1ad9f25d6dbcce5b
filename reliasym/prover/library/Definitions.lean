/-- A state says which components are up. It is also the set of those components. -/
abbrev State (n : Nat) := Fin n → Bool

/-- A structure function says in which states the system works. -/
abbrev Structure (n : Nat) := State n → Bool

/-- A point gives each component its reliability. -/
abbrev Point (K : Type) (n : Nat) := Fin n → K

/-- The state or point x, with the value a for component i. -/
def put (x : Fin n → α) (i : Fin n) (a : α) : Fin n → α := fun k => if k = i then a else x k

/-- The value a for a new first component, and x for the others. -/
def cons (a : α) (x : Fin n → α) : Fin (n + 1) → α := Fin.cases a x

/-- Every component, once. -/
def components (n : Nat) : List (Fin n) := List.finRange n

/-- Every state, once. -/
def states (n : Nat) : List (State n) :=
  match n with
  | 0 => [fun _ => false]
  | n + 1 => (states n).map (cons true) ++ (states n).map (cons false)

/-- The whole numbers from low to high, both included. -/
def between (low high : Int) : List Int := (List.range (high + 1 - low).toNat).map fun d :
    Nat => low + d

/-- The sum of f over a list. -/
def sum (l : List α) (f : α → K) : K := l.foldr (fun a rest => f a + rest) 0

/-- The product of f over a list. -/
def prod (l : List α) (f : α → K) : K := l.foldr (fun a rest => f a * rest) 1

/-- 1 for true and 0 for false. -/
def indicator (K : Type) [Field K] (b : Bool) : K := if b then 1 else 0

/-- a if c holds, and else b. -/
def ifElse (c : Prop) (a b : α) : α := if c then a else b

/-- The absolute value. -/
def absolute (a : K) : K := if a < 0 then -a else a

/-- The lesser of two numbers. -/
def lesser (a b : K) : K := if a < b then a else b

/-- The greater of two numbers. -/
def greater (a b : K) : K := if a < b then b else a

/-- The set of no component. -/
def nobody (n : Nat) : State n := fun k : Fin n => false

/-- The set of all components. -/
def everybody (n : Nat) : State n := fun k : Fin n => true

/-- The set S with i in it. -/
def including (S : State n) (i : Fin n) : State n := put S i true

/-- The components in S or in T. -/
def unite (S T : State n) : State n := fun k : Fin n => S k || T k

/-- The components in both S and T. -/
def intersect (S T : State n) : State n := fun k : Fin n => S k && T k

/-- The components in S and not in T. -/
def without (S T : State n) : State n := fun k : Fin n => S k && !T k

/-- The components that are not in S. -/
def complement (S : State n) : State n := fun k : Fin n => !S k

/-- S is a subset of T. -/
def Included (S T : State n) : Prop := ∀ k : Fin n, S k → T k

/-- S is a subset of T, and not all of it. -/
def ProperlyIncluded (S T : State n) : Prop := Included S T ∧ ¬ Included T S

/-- S and T have the same members. -/
def SameSet (S T : State n) : Prop := Included S T ∧ Included T S

/-- The members of S, in order. -/
def members (S : State n) : List (Fin n) := (components n).filter S

/-- The number of members of S. -/
def len (S : State n) : Nat := (members S).length

/-- 0 < p < 1 for every component. -/
def Interior (p : Point K n) : Prop := ∀ k : Fin n, 0 < p k ∧ p k < 1

/-- 0 ≤ p ≤ 1 for every component. -/
def InCube (p : Point K n) : Prop := ∀ k : Fin n, 0 ≤ p k ∧ p k ≤ 1

/-- A repair never fails the system. -/
def Monotone (φ : Structure n) : Prop := ∀ x y : State n, Included x y → φ x → φ y

/-- The system can work, and it can fail. -/
def Nonconstant (φ : Structure n) : Prop := (∃ x : State n, φ x) ∧ (∃ x : State n, ¬ φ x)

/-- Monotone and not constant. -/
def Semicoherent (φ : Structure n) : Prop := Monotone φ ∧ Nonconstant φ

/-- In some state, component i decides whether the system works. -/
def relevant (φ : Structure n) (i : Fin n) : Prop :=
  ∃ x : State n, ¬ (φ (put x i true) ↔ φ (put x i false))

/-- The system fails whenever i is down. -/
def in_series (φ : Structure n) (i : Fin n) : Prop := ∀ x : State n, ¬ φ (put x i false)

/-- The system works whenever i is up. -/
def in_parallel (φ : Structure n) (i : Fin n) : Prop := ∀ x : State n, φ (put x i true)

/-- External domination: j is of no use while i is down. -/
def external (φ : Structure n) (i j : Fin n) : Prop :=
  ∀ x : State n, φ (put (put x j true) i false) → φ (put (put x j false) i false)

/-- Internal domination: j is of no use while i is up. -/
def internal (φ : Structure n) (i j : Fin n) : Prop :=
  ∀ x : State n, φ (put (put x j true) i true) → φ (put (put x j false) i true)

/-- Criticality: i can take the place of j in any working state. -/
def critical (φ : Structure n) (i j : Fin n) : Prop :=
  ∀ x : State n, φ (put (put x j true) i false) → φ (put (put x j false) i true)

/-- Monotone, with every component relevant. -/
def coherent (φ : Structure n) : Prop := Monotone φ ∧ ∀ k : Fin n, relevant φ k

/-- Monotone, with every two components ranked by criticality. -/
def complete (φ : Structure n) : Prop :=
  Monotone φ ∧ ∀ i j : Fin n, critical φ i j ∨ critical φ j i

/-- The system works just where the weights of the components that are up reach a quota. -/
def weighted (φ : Structure n) : Prop :=
  ∃ (weight : Fin n → Nat) (quota : Nat), ∀ x, φ x ↔ quota ≤ ((members x).map weight).sum

/-- The dual system works where φ fails in the opposite state. -/
def dual (φ : Structure n) : Structure n := fun x : State n => !φ (complement x)

/-- Two systems in series. -/
def both (φ ψ : Structure n) : Structure n := fun x : State n => φ x && ψ x

/-- Two systems in parallel. -/
def either (φ ψ : Structure n) : Structure n := fun x : State n => φ x || ψ x

/-- No set works together with its complement. -/
def proper (φ : Structure n) : Prop := ∀ x : State n, ¬ (φ x ∧ φ (complement x))

/-- Every set works, or else its complement does. -/
def strong (φ : Structure n) : Prop := ∀ x : State n, φ x ∨ φ (complement x)

/-- The system is its own dual. -/
def self_dual (φ : Structure n) : Prop := ∀ x : State n, φ x ↔ dual φ x

/-- The system fails when just the members of S are down. -/
def Cut (φ : Structure n) (S : State n) : Prop := ¬ φ (complement S)

/-- S works, and does not without any one of its members. -/
def MinimalPath (φ : Structure n) (S : State n) : Prop :=
  φ S ∧ ∀ k : Fin n, S k → ¬ φ (put S k false)

/-- S is a cut, and is none without any one of its members. -/
def MinimalCut (φ : Structure n) (S : State n) : Prop :=
  Cut φ S ∧ ∀ k : Fin n, S k → ¬ Cut φ (put S k false)

/-- The probability of the state x, if the components are independent. -/
def chance (p : Point K n) (x : State n) : K :=
  prod (components n) fun k => if x k then p k else 1 - p k

/-- The reliability: the expectation of the structure function. -/
def h (φ : Structure n) (p : Point K n) : K :=
  sum (states n) fun x => chance p x * indicator K (φ x)

/-- Birnbaum importance: h with i up, less h with i down. -/
def birnbaum (φ : Structure n) (p : Point K n) (i : Fin n) : K :=
  h φ (put p i 1) - h φ (put p i 0)

/-- The mixed difference of h in some components, taken one after the other. -/
def mixed (φ : Structure n) (p : Point K n) (l : List (Fin n)) : K :=
  match l with
  | [] => h φ p
  | i :: l => mixed φ (put p i 1) l - mixed φ (put p i 0) l

/-- The joint importance of a set: the mixed derivative of h in its members. -/
def joint (φ : Structure n) (p : Point K n) (S : State n) : K := mixed φ p (members S)

/-- The probability that the system works with i up and fails with i down. -/
def failure_critical (φ : Structure n) (p : Point K n) (i : Fin n) : K :=
  h (fun x : State n => φ (put x i true) && !φ (put x i false)) p

/-- The probability that the system works with i down and fails with i up. -/
def repair_critical (φ : Structure n) (p : Point K n) (i : Fin n) : K :=
  h (fun x : State n => !φ (put x i true) && φ (put x i false)) p

/-- The probability that i and the system are both up or both down. -/
def representativeness (φ : Structure n) (p : Point K n) (i : Fin n) : K :=
  p i * h φ (put p i 1) + (1 - p i) * (1 - h φ (put p i 0))

/-- What a perfect i would add to the reliability. -/
def improvement_potential (φ : Structure n) (p : Point K n) (i : Fin n) : K :=
  h φ (put p i 1) - h φ p

/-- Birnbaum importance with every reliability 1/2. -/
def birnbaum_structural (K : Type) [Field K] (φ : Structure n) (i : Fin n) : K :=
  birnbaum φ (fun k : Fin n => 1 / 2) i

/-- Representativeness with every reliability 1/2. -/
def representativeness_structural (K : Type) [Field K] (φ : Structure n) (i : Fin n) : K :=
  representativeness φ (fun k : Fin n => 1 / 2) i

/-- What a ratio can be: a number, plus or minus infinity, or undefined. -/
inductive Value (K : Type) where
  | number (a : K)
  | top
  | bottom
  | undefined

/-- A number, as a value. -/
def finite (a : K) : Value K := Value.number a

/-- A positive number over 0 is infinite, a negative one minus infinite, and 0/0 is undefined. -/
def ratio (a b : K) : Value K :=
  if 0 < b ∨ b < 0 then .number (a / b)
  else if 0 < a then .top else if a < 0 then .bottom else .undefined

/-- The value is a number or an infinity. -/
def Defined (v : Value K) : Prop :=
  match v with
  | .undefined => False
  | _ => True

/-- The order of values. Each infinity equals itself. -/
def AtMost (v w : Value K) : Prop :=
  match v with
  | .number a => (match w with | .number b => a ≤ b | .top => True | _ => False)
  | .top => (match w with | .top => True | _ => False)
  | .bottom => Defined w
  | .undefined => False
infix:50 " ≤ᵥ " => AtMost

/-- The strict order of values. -/
def Below (v w : Value K) : Prop := AtMost v w ∧ ¬ AtMost w v
infix:50 " <ᵥ " => Below

/-- Equality of values. -/
def Level (v w : Value K) : Prop := AtMost v w ∧ AtMost w v
infix:50 " =ᵥ " => Level

/-- The sum of two values. Opposite infinities have none. -/
def plus (v w : Value K) : Value K :=
  match v, w with
  | .number a, .number b => .number (a + b)
  | .top, .top | .top, .number _ | .number _, .top => .top
  | .bottom, .bottom | .bottom, .number _ | .number _, .bottom => .bottom
  | _, _ => .undefined
infixl:65 " +ᵥ " => plus

/-- The product of two values. Zero and an infinity have none. -/
def times (v w : Value K) : Value K :=
  match v, w with
  | .number a, .number b => .number (a * b)
  | .number a, .top | .top, .number a => ratio a 0
  | .number a, .bottom | .bottom, .number a => ratio (-a) 0
  | .top, .top | .bottom, .bottom => .top
  | .top, .bottom | .bottom, .top => .bottom
  | _, _ => .undefined
infixl:70 " *ᵥ " => times

/-- One over a value: infinite for 0, and 0 for an infinity. -/
def reciprocal (v : Value K) : Value K :=
  match v with
  | .number a => ratio 1 a
  | .undefined => .undefined
  | _ => .number 0

/-- The share of the unreliability that a perfect i would remove. -/
def criticality_importance (φ : Structure n) (p : Point K n) (i : Fin n) : Value K :=
  ratio ((1 - p i) * birnbaum φ p i) (1 - h φ p)

/-- Risk achievement worth: the unreliability with i down, over the unreliability. -/
def raw (φ : Structure n) (p : Point K n) (i : Fin n) : Value K :=
  ratio (1 - h φ (put p i 0)) (1 - h φ p)

/-- Risk reduction worth: the unreliability, over the unreliability with i up. -/
def rrw (φ : Structure n) (p : Point K n) (i : Fin n) : Value K :=
  ratio (1 - h φ p) (1 - h φ (put p i 1))

/-- The probability that i is down, given that the system is. -/
def diagnostic (φ : Structure n) (p : Point K n) (i : Fin n) : Value K :=
  ratio ((1 - p i) * (1 - h φ (put p i 0))) (1 - h φ p)

/-- The share of i in the sum of all Birnbaum importances. -/
def differential_importance (φ : Structure n) (p : Point K n) (i : Fin n) : Value K :=
  ratio (birnbaum φ p i) (sum (components n) (fun k : Fin n => birnbaum φ p k))

/-- A statement, as true or false. -/
def truth_value (c : Prop) : Bool := if c then true else false

/-- a is a member of the list. -/
def Among (l : List α) (a : α) : Prop := a ∈ l

/-- The value v if c holds, and else undefined. -/
def provided (c : Prop) (v : Value K) : Value K := if c then v else .undefined

/-- The sum of some values. -/
def sum_of_values (l : List α) (f : α → Value K) : Value K :=
    l.foldr (fun a rest => plus (f a) rest) (finite 0)

/-- The product of some values. -/
def prod_of_values (l : List α) (f : α → Value K) : Value K :=
    l.foldr (fun a rest => times (f a) rest) (finite 1)

/-- A whole power of a value. A negative power of 0 is infinite. -/
def power (v : Value K) (d : Int) : Value K :=
  if ¬ Defined v then .undefined else if 0
    ≤ d then repeated v d.toNat else reciprocal (repeated v (-d).toNat)

/-- The lesser of two values. It is undefined if either is. -/
def lesser_value (v w : Value K) : Value K := ifElse (AtMost v w) v (provided (AtMost w v) w)

/-- The greater of two values. It is undefined if either is. -/
def greater_value (v w : Value K) : Value K := ifElse (AtMost v w) w (provided (AtMost w v) v)

/-- In the state x, some minimal cut through i has all its members down. -/
def CutThrough (φ : Structure n) (i : Fin n) (x : State n) : Prop :=
  ∃ S : State n, MinimalCut φ S ∧ S i ∧ Included S (complement x)

/-- Fussell-Vesely importance: the chance that a minimal cut through i has failed, given that the
    system has. -/
def fussell_vesely (φ : Structure n) (p : Point K n) (i : Fin n) : Value K :=
  ratio (h (fun x : State n => truth_value (CutThrough φ i x)) p) (1 - h φ p)

/-- The product of m copies of a value. -/
def repeated (v : Value K) (m : Nat) : Value K :=
  match m with
  | 0 => finite 1
  | m + 1 => times v (repeated v m)

/-- Only the number of components that are up matters. -/
def Symmetric (φ : Structure n) : Prop := ∀ x y : State n, len x = len y → φ x → φ y
