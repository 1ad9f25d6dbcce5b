"""Let Lean check the theorems of this package."""

from __future__ import annotations

from collections.abc import Sequence

from reliasym.prover.export import running
from reliasym.prover.export.running import Lean, complaint_about, find_lean
from reliasym.prover.lean.export import Theorem, lean_file

__all__ = ["complaint_about", "complaints", "find_lean"]


def complaints(lean: Lean, theorems: Sequence[Theorem]) -> list[str | None]:
    return running.complaints(lean, theorems, lean_file)
