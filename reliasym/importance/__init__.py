"""The measures of reliability and importance, and the power indices.

Each takes a system and, unless it is structural, the reliabilities of the components. It returns
floats, fractions or polynomials, to match what it was given. A measure of one component is one
formula over a `View` (`measures`, `power`), which `registry` turns into a public function.
"""
