"""Local search for the system, point and bound variables at which a claim is closest to failing.

It takes a statement and an order, and returns candidates, which count only once the reference
evaluation confirms them. The method is simulated annealing on a population, with an adaptive
penalty for the hypotheses. The objective is the statement's *margin* (its robustness, in the sense
of quantitative semantics), evaluated in floats on the whole population at once.
"""
