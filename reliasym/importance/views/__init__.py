"""What a measure may ask about a system at a point, and the ways to answer.

`View` is the interface: the reliability, the conditional reliabilities and the counts of minimal
sets. `choice` takes a system and a point, and returns the cheapest view of them: sweeps of decision
diagrams in exact numbers or in floats, or for a game dynamic programming over its weights.
"""
