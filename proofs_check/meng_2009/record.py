"""The catalogue that the parts fill, and the words that they share."""

import reliasym as rs
from proofs_check.common import STRICT_ORDERS

paper = rs.Catalogue(
    "meng-2009",
    "F. C. Meng, On Some Structural Importance of System Components (accepted 2007)",
    summary="The paper's own lemmas and theorems stand. The faults are in the two chains that it "
    "quotes from Hwang, read with the definitions as our copy gives them. In chain (ii), "
    "two steps may be faults of that copy, and two are our reconstruction and were never printed.",
)
paper.define(STRICT_ORDERS)
paper.define(
    """
    cuts_through(i, d: whole) = sum(1 for S in cuts if len(S) == d and i in S)
    paths_through(i, d: whole) = sum(1 for S in paths if len(S) == d and i in S)
    minimal_cuts_through(i, d: whole) = sum(1 for S in minimal_cuts if len(S) == d and i in S)
    """
)
