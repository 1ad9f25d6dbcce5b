"""A claim written as a Python function."""
