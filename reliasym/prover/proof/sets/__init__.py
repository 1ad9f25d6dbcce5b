"""Proofs from a few instances of general facts about sets, and about the uncertain index."""
