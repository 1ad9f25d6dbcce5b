"""`reliasym analyze`: the reliability of one system and the importance of its components.

`command` takes the options, and `measures` calls the library. Each other module makes one part of
the `report`, which is then printed as text, JSON or CSV, or drawn.
"""

from reliasym.cli.analyze.command import analyze

__all__ = ["analyze"]
