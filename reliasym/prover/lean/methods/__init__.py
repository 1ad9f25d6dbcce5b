"""The ways from a goal to its Lean proof."""
