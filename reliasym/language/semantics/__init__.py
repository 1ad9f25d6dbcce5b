"""The fast evaluator of the claim language.

It takes a syntax tree and a block of systems as truth tables, and returns each truth or value for
the whole block. Numbers are arrays of exact fractions at many points, or polynomials for one system
at every point. Nothing is ever divided: a term is a list of guarded fractions. Sampled quantifiers
and intervals give three-valued truths, and derivatives are taken in forward mode.
"""
