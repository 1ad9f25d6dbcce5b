/-- The number of cut sets of size d that hold i. -/
def cuts_through (K : Type) [Field K] (φ : Structure n) (i : Fin n) (d : Nat) : K :=
  sum (states n) fun S => ifElse (Cut φ S ∧ len S = d ∧ S i) 1 0

/-- Hwang's H order: i is in at least as many cut sets as j, of every size. -/
def h_important (K : Type) [Field K] [LE K] (φ : Structure n) (i j : Fin n) : Prop :=
  ∀ d : Nat, cuts_through K φ j d ≤ cuts_through K φ i d

/-- The number of minimal cuts of size d that hold i. -/
def minimal_cuts_through (K : Type) [Field K] (φ : Structure n) (i : Fin n) (d : Nat) : K :=
  sum (states n) fun S => ifElse (MinimalCut φ S ∧ len S = d ∧ S i) 1 0

/-- Hwang's H-bar order: i is in at least as many minimal cuts as j, of every size. -/
def h_bar_important (K : Type) [Field K] [LE K] (φ : Structure n) (i j : Fin n) : Prop :=
  ∀ d : Nat, minimal_cuts_through K φ j d ≤ minimal_cuts_through K φ i d

/-- i has at least the Birnbaum importance of j, at every reliability that all components share. -/
def birnbaum_dominant (K : Type) [Field K] [LE K] (φ : Structure n) (i j : Fin n) : Prop :=
  ∀ t : K, 0 ≤ t → t ≤ 1 → birnbaum φ (fun k : Fin n => t) j ≤ birnbaum φ (fun k : Fin n => t) i

/-- Every choice of some members of a list, once. -/
def collections (l : List α) : List (List α) :=
  match l with
  | [] => [[]]
  | a :: l => (collections l).map (a :: ·) ++ collections l

/-- The components that are in some set of a collection. -/
def union_of (c : List (State n)) : State n := fun k => c.any fun S => S k

/-- Entry d of Butler's vector. Of the collections of minimal cuts whose union has d members and
    holds i, it counts the odd ones less the even ones. -/
def butler (K : Type) [Field K] (φ : Structure n) (i : Fin n) (d : Nat) : K :=
  sum (collections ((states n).filter fun S => MinimalCut φ S)) fun c =>
    ifElse (len (union_of c) = d ∧ union_of c i) (-(-1) ^ c.length) 0

/-- Butler's cut-importance order: where the two vectors first differ, that of i is ahead. -/
def cut_important (K : Type) [Field K] [LE K] (φ : Structure n) (i j : Fin n) : Prop :=
  ∀ d : Nat, (∀ e : Nat, e < d → butler K φ j e = butler K φ i e) → butler K φ j d ≤ butler K φ i d

/-- The product of 1, ..., m. -/
def factorial (K : Type) [Field K] (m : Nat) : K :=
  match m with
  | 0 => 1
  | m + 1 => ((m : K) + 1) * factorial K m

/-- What i adds to the structure function by joining a set, summed with a weight for each size. -/
def contribution (w : Nat → K) (φ : Structure n) (i : Fin n) : K :=
  sum (states n) fun S =>
    if S i then 0 else w (len S) * (indicator K (φ (put S i true)) - indicator K (φ S))

/-- Barlow-Proschan importance. Just s given others outlast i in s! (n - 1 - s)! of the n! orders
    of failure. -/
def barlow_proschan (K : Type) [Field K] (φ : Structure n) (i : Fin n) : K :=
  contribution (fun s => factorial K s * factorial K (n - 1 - s) / factorial K n) φ i

/-- The Shapley-Shubik index is the same number, with orders of joining for orders of failure. -/
def shapley_shubik (K : Type) [Field K] (φ : Structure n) (i : Fin n) : K := barlow_proschan K φ i

/-- The number of swings of i: the losing coalitions that win if i joins. -/
def swings (K : Type) [Field K] (φ : Structure n) (i : Fin n) : K := contribution (fun _ => 1) φ i

/-- The number of swings of all players. -/
def all_swings (K : Type) [Field K] (φ : Structure n) : K := sum (components n) (swings K φ)

/-- The number of winning coalitions. -/
def wins (K : Type) [Field K] (φ : Structure n) : K := sum (states n) fun S => indicator K (φ S)

/-- The Banzhaf index: the share of all swings that are those of i. -/
def banzhaf (K : Type) [Field K] [LT K] (φ : Structure n) (i : Fin n) : Value K :=
  ratio (swings K φ i) (sum (components n) (fun k : Fin n => swings K φ k))

/-- Coleman's power to prevent: the swings of i, over the winning coalitions. -/
def coleman_prevent (K : Type) [Field K] [LT K] (φ : Structure n) (i : Fin n) : Value K :=
  ratio (swings K φ i) (wins K φ)

/-- Coleman's power to initiate: the swings of i, over the losing coalitions. -/
def coleman_initiate (K : Type) [Field K] [LT K] (φ : Structure n) (i : Fin n) : Value K :=
  ratio (swings K φ i) (wins K (fun S : State n => !φ S))

/-- Holler's index: a player's share of the memberships in minimal winning coalitions. -/
def holler (K : Type) [Field K] [LT K] (φ : Structure n) (i : Fin n) : Value K :=
  ratio (path_count K φ i) (sum (components n) (fun k : Fin n => path_count K φ k))

/-- The Deegan-Packel index. -/
def deegan_packel (K : Type) [Field K] [LT K] (φ : Structure n) (i : Fin n) : Value K :=
  ratio (path_shares K φ i) (sum (components n) (fun k : Fin n => path_shares K φ k))

/-- The members of a winning coalition without any one of whom it loses. -/
def swingers (φ : Structure n) (S : State n) : State n :=
  fun k : Fin n => φ S && S k && !φ (put S k false)

/-- Johnston's index. -/
def johnston (K : Type) [Field K] [LT K] (φ : Structure n) (i : Fin n) : Value K :=
  ratio (swing_shares K φ i) (sum (components n) (fun k : Fin n => swing_shares K φ k))

/-- The chance that the system outlasts d failures, if they come in a random order. -/
def survival (K : Type) [Field K] (φ : Structure n) (d : Int) : K :=
  sum (states n) (fun S : State n => ifElse (φ S ∧ (len S : Int) + d = (n : Int)) 1 0) / binomial K
    (n : Int) d

/-- Samaniego's signature: the chance that failure d fails the system. It is undefined unless d is
    one of 1, ..., n. -/
def signature (K : Type) [Field K] (φ : Structure n) (d : Int) : Value K :=
  provided (1 ≤ d ∧ d ≤ (n : Int)) (finite (survival K φ (d - 1) - survival K φ d))

/-- The number of ways to choose b of a things. It is 0 unless 0 ≤ b ≤ a. -/
def binomial (K : Type) [Field K] (a b : Int) : K :=
  if 0 ≤ b ∧ b ≤ a then factorial K a.toNat / (factorial K b.toNat * factorial K (a - b).toNat) else 0

/-- The number of minimal paths through i. -/
def path_count (K : Type) [Field K] (φ : Structure n) (i : Fin n) : K :=
  sum (states n) (fun S : State n => ifElse (MinimalPath φ S ∧ S i) 1 0)

/-- What i gets if the members of each minimal path split one point. -/
def path_shares (K : Type) [Field K] (φ : Structure n) (i : Fin n) : K :=
  sum (states n) (fun S : State n => ifElse (MinimalPath φ S ∧ S i) (1 / (len S : K)) 0)

/-- What i gets if those who swing a coalition split one point. -/
def swing_shares (K : Type) [Field K] (φ : Structure n) (i : Fin n) : K :=
  sum (states n) (fun S : State n => ifElse (swingers φ S i) (1 / (len (swingers φ S) : K)) 0)

/-- The factorial of a whole number. It is undefined below 0. -/
def factorial_of (K : Type) [Field K] (d : Int) : K := factorial K d.toNat
