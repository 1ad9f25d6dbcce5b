"""Look for a counterexample among larger systems."""
