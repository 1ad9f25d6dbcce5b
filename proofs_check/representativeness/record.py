"""The catalogue that the parts fill, and the words that they share."""

import reliasym as rs
from proofs_check.common import CHANCE, STRICT_ORDERS

paper = rs.Catalogue(
    "representativeness",
    "A note that introduces the Representativeness measure (our copy has no title or authors)",
    summary="The results stand, once systems of one or two components are set aside in two places.",
)
paper.define(CHANCE)
paper.define(STRICT_ORDERS)
