"""Reduced ordered binary decision diagrams (BDDs), held in plain arrays.

`compilation` builds them from a circuit and `networks` from a graph. A function is then a tree of
`Modules` with one diagram each. Sweeps over these return probabilities, and `set_families` returns
minimal sets and prime implicants.
"""
