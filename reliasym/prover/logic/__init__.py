"""The trusted core: terms, the steps of a proof, and the checker that accepts them.

A proof is natural deduction in simply typed higher-order logic. Its lemmas are the theorems of the
Lean library, and its arithmetic is by Positivstellensatz certificates. Nothing here searches.
"""
