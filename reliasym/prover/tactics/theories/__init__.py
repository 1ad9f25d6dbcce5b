"""The theories: which lemmas of the library to try, for which terms.

Each round of a search asks them in this order, the cheap ones first, until one has a new fact.
"""

from reliasym.prover.tactics.theories.beliefs import Beliefs
from reliasym.prover.tactics.theories.chances import Chances, Cubes
from reliasym.prover.tactics.theories.derivatives import Derivatives
from reliasym.prover.tactics.theories.equality import Equality
from reliasym.prover.tactics.theories.events import Events
from reliasym.prover.tactics.theories.games import Symmetry, Trades
from reliasym.prover.tactics.theories.inequalities import Inequalities
from reliasym.prover.tactics.theories.lemmas import Lemmas
from reliasym.prover.tactics.theories.levels import Levels
from reliasym.prover.tactics.theories.members import Members
from reliasym.prover.tactics.theories.modules import Modules
from reliasym.prover.tactics.theories.products import Factors, Products, Truths
from reliasym.prover.tactics.theories.quantifiers import Quantifiers
from reliasym.prover.tactics.theories.sets import Sets
from reliasym.prover.tactics.theories.sizes import Rearrangements, Shares, Weights
from reliasym.prover.tactics.theories.states import States
from reliasym.prover.tactics.theories.tables import Tables
from reliasym.prover.tactics.theories.totals import Totals
from reliasym.prover.tactics.theories.values import Infinities, Values
from reliasym.prover.tactics.theories.vertices import Corners, Vertices
from reliasym.prover.tactics.theories.wholes import Wholes

THEORIES = (
    Lemmas,
    Values,
    Derivatives,
    Trades,
    Modules,
    Inequalities,
    Members,
    Cubes,
    Quantifiers,
    Equality,
    Truths,
    Vertices,
    Tables,
    Symmetry,
    Weights,
    Shares,
    Rearrangements,
    Events,
    Totals,
    Levels,
    Wholes,
    Beliefs,
    States,
    Infinities,
    Sets,
    Factors,
    Chances,
    Products,
    Corners,
)
