"""The reference evaluator of the claim language.

It takes a syntax tree, one system and one exact point, and returns a value or a truth by running
over all states, as the definitions read. It shares no code with the fast evaluator, so it confirms
each witness, and it answers `evaluate`. A quantifier over reals is settled by covering the cube
with cells, and the sign of an irrational number by interval arithmetic.
"""
