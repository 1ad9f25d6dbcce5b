"""Binary systems: labelled components and a Boolean structure function.

`System` is built from paths, cuts, a formula, a truth table, a graph or weights. A small one is
held as a truth table and a large one as binary decision diagrams. The subpackages hold the forms
of the function (`circuits`, `diagrams`, `games`) and the arithmetic on it (`numbers`,
`polynomials`), and know nothing of `System`.
"""
