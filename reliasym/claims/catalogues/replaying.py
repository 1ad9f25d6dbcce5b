"""Let Lean check the proofs and the witnesses of some results, on every core."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import partial

from reliasym.claims.catalogues.pool import run_each
from reliasym.claims.lean_proofs import judged, own_proof
from reliasym.claims.result import Result
from reliasym.errors import LimitError
from reliasym.prover.export.lean import Theorem
from reliasym.prover.export.own_proofs import objections
from reliasym.prover.export.running import Lean, complaints
from reliasym.prover.export.stored import Stored, for_lean
from reliasym.prover.export.witnesses import IS_FALSE, refutation_of
from reliasym.sweeps import Progress
from reliasym.sweeps.executors import core_count

THEOREMS_IN_A_RUN = 100  # Lean checks the lemmas and steps that they share only once
EXPORTS_FOR_A_PROCESS = 4

Run = Callable[[], Mapping[int, Result]]  # one or a few runs of Lean, and the results by place


def replayed(
    results: Sequence[Result], lean: Lean, progress: Progress | None = None
) -> list[Result]:
    """The results, each with what Lean said of its proof or witness, or why it was not asked."""
    results = list(results)
    written = {k: r for k, r in enumerate(results) if r._lean_proof and not r.lean_version}
    runs: list[Run] = [partial(_own_proofs, lean, written)] * bool(written)
    for theorems, check in (
        (_proofs(results), _checked_proofs),
        (_witnesses(results), _checked_witnesses),
    ):
        for k, reason in theorems.items():
            if isinstance(reason, str):
                results[k] = replace(results[k], _not_replayed=reason)
        exported = {k: theorem for k, theorem in theorems.items() if not isinstance(theorem, str)}
        runs += [partial(check, lean, results, share) for share in _shares(exported)]
    pool = ThreadPoolExecutor(core_count())
    try:
        for done, answers in enumerate(pool.map(lambda run: run(), runs), 1):
            for k, result in answers.items():
                results[k] = result
            if progress:
                progress(done, len(runs))
    except BaseException:
        lean.stop()
        raise
    finally:
        pool.shutdown(cancel_futures=True)
    return results


def _own_proofs(lean: Lean, results: Mapping[int, Result]) -> dict[int, Result]:
    proofs = [own_proof(result._goals, result._lean_proof) for result in results.values()]
    answers = zip(results.items(), proofs, objections(lean, proofs), strict=True)
    return {k: judged(result, proof, said, lean.version) for (k, result), proof, said in answers}


def _proofs(results: Sequence[Result]) -> dict[int, Theorem | str]:
    goals = {k: r.proof._parts for k, r in enumerate(results) if r.proof and not r._lean_proof}
    tasks = [partial(_exported, parts) for parts in goals.values()]
    exports = run_each(tasks, len(tasks) // EXPORTS_FOR_A_PROCESS)
    if None in exports:
        raise KeyboardInterrupt
    return {k: export for k, export in zip(goals, exports, strict=True) if export}


def _exported(parts: tuple[Stored, ...]) -> Theorem | str:
    try:
        return for_lean(parts)
    except LimitError as reason:
        return str(reason)


def _checked_proofs(
    lean: Lean, results: Sequence[Result], theorems: Mapping[int, Theorem]
) -> dict[int, Result]:
    answers = complaints(lean, list(theorems.values()))
    return {k: _answered(results[k], lean, said) for k, said in zip(theorems, answers, strict=True)}


def _witnesses(results: Sequence[Result]) -> dict[int, Theorem | str]:
    found: dict[int, Theorem | str] = {}
    for k, result in enumerate(results):
        if result.witness and not result._goals:
            found[k] = "Lean has no statement for what is written in Python"
        elif result.witness:
            try:
                found[k] = refutation_of(result._goals[0], result.witness)
            except LimitError as reason:
                found[k] = str(reason)
    return found


def _checked_witnesses(
    lean: Lean, results: Sequence[Result], theorems: Mapping[int, Theorem]
) -> dict[int, Result]:
    """Only a computation that ends, with the other result, speaks against a witness."""
    answers = complaints(lean, list(theorems.values()))
    return {
        k: _answered(results[k], lean, said)
        if not said or IS_FALSE in said
        else replace(results[k], _not_replayed="Lean could not work the witness out")
        for k, said in zip(theorems, answers, strict=True)
    }


def _answered(result: Result, lean: Lean, complaint: str | None) -> Result:
    rejection = "\n".join(filter(None, [result._rejection, complaint]))
    return replace(result, replayed=not complaint, lean_version=lean.version, _rejection=rejection)


def _shares(theorems: Mapping[int, Theorem]) -> list[dict[int, Theorem]]:
    """Equal work for each core. Neighbours stay together, since they have the most in common."""
    count = core_count() * math.ceil(len(theorems) / THEOREMS_IN_A_RUN / core_count())
    total, done = sum(theorem.length for theorem in theorems.values()), 0
    shares: dict[int, dict[int, Theorem]] = {}
    for k, theorem in theorems.items():
        shares.setdefault(count * (done + theorem.length // 2) // total, {})[k] = theorem
        done += theorem.length
    return list(shares.values())
