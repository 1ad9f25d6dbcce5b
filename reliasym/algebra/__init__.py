"""Sentences of real arithmetic, and the two ways to decide them: signs and a solver."""
