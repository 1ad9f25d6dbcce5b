"""Static fault trees in the Galileo format: its `tokens`, its basic `events`, and the `tree`."""

from reliasym.formats.galileo.tree import GalileoTree, is_galileo

__all__ = ["GalileoTree", "is_galileo"]
