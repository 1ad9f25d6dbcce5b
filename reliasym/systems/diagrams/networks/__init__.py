"""The decision diagram of a network's connectivity.

Takes arcs, sources and targets, orders the edges so that the frontier stays narrow, and builds the
diagram from the top down by frontier-based search.
"""
