"""How the reliability responds when many components change at once.

Takes a system, a point and a change. Returns the Taylor expansion of the reliability, or each
component's share of the change: differential importance of first, higher and total order. Higher
orders come from sweeps in truncated power series.
"""
