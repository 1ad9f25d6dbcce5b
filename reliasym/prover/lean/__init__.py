"""Export a proved claim as a Lean 4 theorem, and let Lean check it."""
