"""Which components can be the most important, when only the order of the reliabilities is known.

It takes a system, an ordering and a measure, and returns the candidates with a reason for each
component that is discarded. The algorithm of Freixas and Pons discards by proved rules. Each
survivor can then be decided, by a search for a point and by the signs of polynomials.
"""
