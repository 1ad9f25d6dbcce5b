"""The names in pickles: the modules that earlier releases named, and the public ones of today."""

from __future__ import annotations

import pkgutil
import sys
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

# Each module that a released pickle may name, and the one that has its classes now.
MOVED = {
    "reliasym.claims.confirmation": "reliasym.language.reference",
    "reliasym.claims.confirmation.witness": "reliasym.language.reference.witness",
    "reliasym.claims.language": "reliasym.language",
    "reliasym.claims.language.syntax": "reliasym.language.syntax",
    "reliasym.claims.proof.ways": "reliasym.prover.translation",
    "reliasym.claims.results": "reliasym.claims",
    "reliasym.claims.results.proof": "reliasym.claims.proofs",
    "reliasym.claims.results.result": "reliasym.claims.result",
    "reliasym.claims.proof": "reliasym.prover",
    "reliasym.importance.differential": "reliasym.importance.sensitivity.differential",
    "reliasym.importance.taylor": "reliasym.importance.sensitivity.taylor",
    "reliasym.systems.diagrams.families": "reliasym.systems.diagrams.set_families.family",
    "reliasym.systems.diagrams.unions": "reliasym.systems.diagrams.set_families.unions",
    "reliasym.formats.xml_tree": "reliasym.formats.xml.elements",
    "reliasym.systems.pickling": "reliasym.systems.system",
}


class PublicName:
    """Stands for a class of the package's interface, and is unpickled as that class."""

    def __init__(self, cls: type) -> None:
        self._cls = cls

    def __call__(self, *arguments: Any) -> Any:
        return self._cls(*arguments)

    def __reduce__(self) -> tuple[Any, ...]:
        return pkgutil.resolve_name, (f"reliasym:{self._cls.__name__}",)


class _MovedModules(MetaPathFinder, Loader):
    """Makes each old name importable, as a module that passes every lookup on to the new one."""

    def find_spec(self, name: str, path: Any = None, target: Any = None) -> ModuleSpec | None:
        return ModuleSpec(name, self, is_package=True) if name in MOVED else None

    def exec_module(self, module: ModuleType) -> None:
        today = import_module(MOVED[module.__name__])
        vars(module)["__getattr__"] = lambda name: getattr(today, name)


def install() -> None:
    sys.meta_path.append(_MovedModules())
