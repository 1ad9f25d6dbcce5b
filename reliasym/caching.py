"""A cached property that threads can share."""

from __future__ import annotations

import functools
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    cached_property = functools.cached_property  # noqa: TID251
else:

    class cached_property(functools.cached_property):  # noqa: TID251
        """`functools.cached_property` without a lock.

        On Python 3.11 that one holds a lock for all instances of a class while it computes, so two
        properties that read each other can deadlock. Here two threads may both compute a value.
        The first to finish stores it, and both return the stored one.
        """

        def __get__(self, instance: Any, owner: type | None = None) -> Any:
            if instance is None:
                return self
            return instance.__dict__.setdefault(self.attrname, self.func(instance))
