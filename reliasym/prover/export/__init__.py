"""Print a proof's steps as text and LaTeX, as SMT-LIB, and as Lean. Printing never searches."""
