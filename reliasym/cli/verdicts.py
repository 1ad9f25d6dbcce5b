"""The results of several claims, as `check --file` and `verify` report them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from reliasym.cli.lean import Allowance, with_replays

if TYPE_CHECKING:
    from reliasym.claims.result import Result


def replay_all(
    checked: Sequence[tuple[Any, Result]], allowance: Allowance
) -> list[tuple[Any, Result]]:
    results = with_replays([result for _, result in checked], allowance)
    return [(source, result) for (source, _), result in zip(checked, results, strict=True)]


def summary_line(checked: Sequence[tuple[Any, Result]]) -> str:
    tally = ", ".join(f"{count} {verdict}" for verdict, count in tally_of(checked).items())
    if not checked:
        return "No claim was checked."
    text = f"{len(checked)} claim{'s' * (len(checked) != 1)}: {tally}."
    replayed = sum(result.replayed and not result.witness for _, result in checked)
    by_hand = sum(bool(result.proof and result.proof.method == "lean") for _, result in checked)
    witnesses = sum(result.replayed and bool(result.witness) for _, result in checked)
    rejected = sum(bool(result._rejection) for _, result in checked)
    if replayed or witnesses or rejected or any(result._not_replayed for _, result in checked):
        text += f" Lean replayed {replayed}{f' and REJECTED {rejected}' * bool(rejected)}."
        text += f" {by_hand} of the proofs were written in Lean, and found by no rule." * bool(
            by_hand
        )
        text += f" It confirmed {witnesses} of the witnesses." * bool(witnesses)
    return text


def result_json(result: Result, with_proof: bool) -> dict[str, Any]:
    return {key: value for key, value in result.to_json().items() if key != "proof" or with_proof}


def tally_of(checked: Sequence[tuple[Any, Result]]) -> dict[str, int]:
    from reliasym.claims.result import VERDICTS

    counts = Counter(result.verdict for _, result in checked)
    return {verdict: counts[verdict] for verdict in VERDICTS if counts[verdict]}


def scope_of(result: Result) -> str:
    scope = {"proved": "every n", "verified": f"n <= {result.up_to}"}.get(result.verdict, "")
    scope += ", written in Lean" * bool(result.proof and result.proof.method == "lean")
    if result.over and result.witness and result.witness.system:
        scope = (
            f"n = {len(result.witness.system.components)}" + ", smallest" * result.witness.smallest
        )
    return scope + ", replayed" * result.replayed + ", REJECTED BY LEAN" * bool(result._rejection)
