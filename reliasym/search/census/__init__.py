"""Count and list the systems of a family in which a statement holds, by the values of a term.

It takes a family, some orders and text in the claim language, and returns counts, tables or a
stream of systems. What the statement says of the family chooses the shortest listing
(`narrowing`), and the rest of it is evaluated on blocks of truth tables (`evaluation`). A request
without such text goes straight to `families`, and never loads the language.
"""
