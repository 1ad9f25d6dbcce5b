/- Whether a compiled file proves our statement: `lean --run Judge.lean OURS.olean THEIRS.olean`.

   Both files are read as data, so nothing of theirs runs here. The last line that is printed is
   `accepted`, or `rejected: ` and the reason. -/
import Lean.Replay
import Lean.Util.Path
open Lean

abbrev Constants := Std.HashMap Name ConstantInfo

def usualAxioms : List Name := [``propext, ``Classical.choice, ``Quot.sound]

def constantsOf (data : ModuleData) : Constants :=
  data.constants.foldl (fun found c => found.insert c.name c) {}

def refuse (reason : String) : IO α := throw (.userError reason)

/-- The names that these rest on, themselves included. -/
partial def reached (find : Name → Option ConstantInfo) (seen : NameSet) (name : Name) : NameSet :=
  if seen.contains name then seen else
    match find name with
    | some c => c.getUsedConstantsAsSet.foldl (reached find) (seen.insert name)
    | none => seen.insert name

/-- Which theorem proves a side condition is of no account, and Lean names those as they come. -/
def withoutProofs (constants : Constants) (e : Expr) : Expr :=
  e.replace fun
    | .const name _ => if constants[name]? matches some (.thmInfo _) then some (mkConst .anonymous)
      else none
    | _ => none

def same (left right : Constants) (ours theirs : ConstantInfo) : Bool :=
  let alike a b := withoutProofs left a == withoutProofs right b
  ours.levelParams == theirs.levelParams && alike ours.type theirs.type &&
    match ours, theirs with
    | .defnInfo a, .defnInfo b => alike a.value b.value
    | .thmInfo _, .thmInfo _ => true
    | .inductInfo a, .inductInfo b => a.ctors == b.ctors && a.numParams == b.numParams
    | .ctorInfo a, .ctorInfo b => a == b
    | .recInfo a, .recInfo b => a == b
    | _, _ => false

def judge (ours : Constants) (base : Environment) (theirs : Constants) : IO Unit := do
  for (name, c) in theirs do
    if c matches .axiomInfo _ then refuse s!"it adds the axiom {name}"
    if (base.toKernelEnv.find? name).isSome && !(c matches .thmInfo _) then
      refuse s!"it redefines Lean's own {name}"
  -- The kernel checks each declaration again, in case the file turned that check off.
  let checked := (← base.replay theirs).toKernelEnv
  let statements := ours.values.filter (·.name matches .str _ "claim")
  if statements.isEmpty then refuse "our statement is missing"
  for stated in statements do
    let some claim := checked.find? stated.name | refuse "it has no theorem named claim"
    unless same ours theirs stated claim do
      refuse "its theorem claim is not the statement of this claim"
    for name in stated.type.getUsedConstants.foldl (reached (ours[·]?)) {} do
      if let some c := ours[name]? then
        unless c matches .thmInfo _ || (checked.find? name).any (same ours theirs c) do
          refuse s!"it changes the definition of {name}"
  for name in theirs.keys.foldl (reached checked.find?) {} do
    if checked.find? name matches some (.axiomInfo _) && !usualAxioms.contains name then
      refuse <| if name == ``sorryAx then "it leaves a hole (sorry)" else s!"it rests on {name}"

def main (files : List String) : IO Unit := do
  searchPathRef.set (← getBuiltinSearchPath (← getBuildDir))
  let (ours, _) ← readModuleData files[0]!
  let verdict ← EIO.toBaseIO do
    let (theirs, _) ← readModuleData files[1]!
    -- Imports are not checked again, so only those that come with Lean will do.
    for i in theirs.imports do
      unless [`Init, `Std, `Lean].contains i.module.getRoot do refuse s!"it imports {i.module}"
    let base ← importModules (#[{ module := `Init }] ++ theirs.imports) {}
    judge (constantsOf ours) base (constantsOf theirs)
  match verdict with
  | .ok _ => IO.println "accepted"
  | .error reason => IO.println s!"rejected: {(toString reason).replace "\n" " "}"
