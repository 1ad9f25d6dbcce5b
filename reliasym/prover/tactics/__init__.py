"""Tactics search for the steps of a proof. None is trusted, since the checker has the last word.

A goal is split into parts. Each part goes to a search in the style of an SMT solver, in which z3
proposes a model and the `theories` add the instances of lemmas that it overlooks. What that leaves
open is tried by induction on the number of components.
"""
