"""Random claims, and a second reading of the claim language to hold the package against.

`reading`, `words`, `games`, `analysis` and `meaning` are that oracle, and import nothing of
reliasym. `grammar`, `extensions` and `mutants` write claims, `drawing` picks among them, and
`judging` compares. For a long run, call ``python -m random_claims --help`` in the folder above.
"""
