"""The catalogue that the parts fill, and the words that they share."""

import reliasym as rs
from proofs_check.common import STRICT_ORDERS

paper = rs.Catalogue(
    "freixas-pons-2008",
    "J. Freixas and M. Pons, Identifying Optimal Components in a Reliability System, "
    "IEEE Transactions on Reliability, 2008, doi:10.1109/TR.2008.916888",
    summary="The main results, the algorithm and Table II all stand.",
)
paper.define(STRICT_ORDERS)
