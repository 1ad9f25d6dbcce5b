"""The catalogue that the parts fill, and the words that they share."""

import reliasym as rs

paper = rs.Catalogue(
    "gao-yao-2016",
    "R. Gao and K. Yao, Importance Index of Components in Uncertain Reliability Systems, 2016",
    summary="Every theorem and corollary stands. One example has a misprint in its formula, "
    "and half of one remark fails in one of its two readings.",
)
paper.define(
    """
    series = all(in_series(k) for k)
    parallel = all(in_parallel(k) for k)
    out_of_n(d: whole) = all(works(S) <-> len(S) >= d for S in subsets)
    """
)
