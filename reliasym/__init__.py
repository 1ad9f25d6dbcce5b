"""Proofs, counterexamples and exact importance measures for binary reliability systems.

The public interface is `__all__`, `reliasym.strategies` and `reliasym.plot`.
"""

import lazy_loader

from reliasym.compatibility import install as _open_old_pickles

__version__ = "0.2.0"

_open_old_pickles()

# Each name of __init__.pyi is imported on first use, which keeps the command quick to start.
__getattr__, __dir__, _names = lazy_loader.attach_stub(__name__, __file__)
__all__ = [name for name in _names if name not in ("plot", "strategies")]
