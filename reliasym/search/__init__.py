"""Look for a counterexample to a claim, or for the extreme value of a term.

It takes a `Subject` (a statement or a Python function, over a family), and returns what some
systems showed. The methods are exhaustion, of a whole family or of a smaller cover; screening of
random samples at rational points; and local search, in `guided`. `census` counts systems.
"""
