set_option autoImplicit false
set_option linter.all false
set_option linter.unusedVariables false
set_option linter.unusedSectionVars false
set_option linter.unusedSimpArgs false
set_option maxRecDepth 8000
set_option maxHeartbeats 2000000
open Lean.Grind Std
open scoped Classical
noncomputable section

/- K is any ordered field, such as the reals. The components are 0, ..., n - 1. -/
variable {K : Type} [Field K] [LE K] [LT K] [LawfulOrderLT K] [IsLinearOrder K] [OrderedRing K]
variable {n : Nat} {α β : Type}
attribute [local instance] Semiring.natCast Ring.intCast
