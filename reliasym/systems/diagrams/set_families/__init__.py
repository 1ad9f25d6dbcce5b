"""Minimal sets and prime implicants, in zero-suppressed decision diagrams (ZDDs).

Takes the diagrams of a function, and returns a `Family` that is counted, searched and listed in
order of size or cost without being written out.
"""
