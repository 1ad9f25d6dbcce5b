"""The two forms of a claim, a statement and a Python function, as the engines see them."""
