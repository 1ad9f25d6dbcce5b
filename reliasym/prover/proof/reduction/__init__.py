"""Proofs from the weights of the functions that the others leave to the named components."""
