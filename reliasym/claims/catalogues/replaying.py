"""Let Lean check the proofs of some results, on every core."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import partial

from reliasym.claims.catalogues.pool import run_each
from reliasym.claims.result import Result
from reliasym.prover.lean.export import Theorem, theorem_of
from reliasym.prover.lean.running import Lean, complaints
from reliasym.prover.lean.statement import NotExportable
from reliasym.prover.proof.ways import Goal
from reliasym.sweeps import Progress
from reliasym.sweeps.executors import core_count

THEOREMS_IN_A_RUN = 100  # Lean checks the lemmas and steps that they share only once
EXPORTS_FOR_A_PROCESS = 4


def replayed(
    results: Sequence[Result], lean: Lean, progress: Progress | None = None
) -> list[Result]:
    """The results, each proved one with what Lean said of it or with why it was not asked."""
    results = list(results)
    goals = {k: result.proof._goals for k, result in enumerate(results) if result.proof}
    tasks = [partial(_exported, parts) for parts in goals.values()]
    halfway = progress and (lambda done, total: progress(done, 2 * total))
    exports = run_each(tasks, len(tasks) // EXPORTS_FOR_A_PROCESS, halfway)
    theorems = {}
    for k, export in zip(goals, exports, strict=True):
        if export is None:
            raise KeyboardInterrupt
        if isinstance(export, str):
            results[k] = replace(results[k], _not_replayed=export)
        else:
            theorems[k] = export
    runs = _runs(theorems)
    done, pool = 2 * len(tasks) - len(theorems), ThreadPoolExecutor(core_count())
    try:
        answers = pool.map(lambda run: complaints(lean, [theorems[k] for k in run]), runs)
        for run, answer in zip(runs, answers, strict=True):
            for k, complaint in zip(run, answer, strict=True):
                results[k] = replace(
                    results[k],
                    replayed=not complaint,
                    lean_version=lean.version,
                    _rejection=complaint or "",
                )
            if progress:
                progress(done := done + len(run), 2 * len(tasks))
    except BaseException:
        lean.stop()
        raise
    finally:
        pool.shutdown(cancel_futures=True)
    return results


def _runs(theorems: Mapping[int, Theorem]) -> list[list[int]]:
    """Equal work for each core. Neighbours stay together, since they have the most in common."""
    count = core_count() * math.ceil(len(theorems) / THEOREMS_IN_A_RUN / core_count())
    total, done = sum(theorem.length for theorem in theorems.values()), 0
    runs: dict[int, list[int]] = {}
    for k, theorem in theorems.items():
        runs.setdefault(count * (done + theorem.length // 2) // total, []).append(k)
        done += theorem.length
    return list(runs.values())


def _exported(parts: tuple[Goal, ...]) -> Theorem | str:
    try:
        return theorem_of(parts)
    except NotExportable as reason:
        return str(reason)
