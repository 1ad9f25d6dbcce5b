"""The claim language.

It takes the text of a claim, with any definitions, and returns a syntax tree whose parts have been
checked for their kind. An LALR parser reads it, and a defined word unfolds by capture-avoiding
substitution. The tree has two evaluators that share no arithmetic: `semantics` is fast and serves
the search, and `reference` is plain and confirms each witness.
"""
