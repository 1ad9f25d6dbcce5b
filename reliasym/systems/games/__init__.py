"""Weighted games: their rules, their decision diagrams, and counting by weight.

A `Game` is a few rules of weights and a quota, joined by "and" and "or". `Tally` counts its winning
coalitions and swings by dynamic programming over the weights. Questions that need more than counts
take its decision diagram, which is built from intervals of quotas.
"""
