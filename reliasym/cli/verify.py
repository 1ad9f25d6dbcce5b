"""The subcommand `verify`."""

from __future__ import annotations

import sys
from collections.abc import Sequence
from contextlib import redirect_stdout
from typing import TYPE_CHECKING, Annotated, Any

import typer

from reliasym.cli.claim_options import ProofOption, SeedOption, TimeLimitOption, UpToOption
from reliasym.cli.lean import ReplayOption, require_lean
from reliasym.cli.output import (
    CLAIM_FAILED,
    INTERRUPTED,
    JsonOption,
    print_json,
    print_table,
    progress_bar,
)
from reliasym.cli.verdicts import replay_all, result_json, scope_of, summary_line, tally_of
from reliasym.markup import printable

if TYPE_CHECKING:
    from reliasym.claims.catalogues.catalogue import Claim
    from reliasym.claims.result import Result


def verify(
    selectors: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[ID-PREFIX | FILE.py]...",
            help="By default, the five papers. There are also atlas and classics.",
        ),
    ] = None,
    thorough: Annotated[bool, typer.Option("--thorough", help="Go further in n.")] = False,
    up_to: UpToOption = None,
    proof: ProofOption = False,
    replay: ReplayOption = False,
    time_limit: TimeLimitOption = None,
    seed: SeedOption = 0,
    json: JsonOption = False,
) -> None:
    """Check the statements of the papers, or your own, against the outcomes on record."""
    from reliasym.claims.catalogues.batch import Settings, check_all

    allowance = require_lean(time_limit) if replay else None
    # What a user's claims print must not get into the results.
    with progress_bar("verifying") as progress, redirect_stdout(sys.stderr):
        claims = check_all(selectors or [], Settings(thorough, up_to, time_limit, seed), progress)
    checked = [(claim, result) for claim, result in claims if result is not None]
    if allowance and len(checked) == len(claims):
        checked = replay_all(checked, allowance)
    surprises = [(claim, result) for claim, result in checked if not claim.is_on_record(result)]
    unchecked = len(claims) - len(checked)
    if json:
        entries = [_entry(claim, result, proof) for claim, result in checked]
        counts = {"unexpected": len(surprises), "unchecked": unchecked}
        print_json({"claims": entries, "tally": tally_of(checked), **counts})
    else:
        if checked:
            _print_report(checked, proof)
            print(f"\n{summary_line(checked)} {_against_the_record(len(surprises), unchecked)}")
        if unchecked:
            print(f"Interrupted, with {unchecked} claim{'s' * (unchecked > 1)} left unchecked.")
    failed = surprises or any(result._rejection for _, result in checked)
    raise typer.Exit(INTERRUPTED if unchecked else CLAIM_FAILED if failed else 0)


def _entry(claim: Claim, result: Result, with_proof: bool) -> dict[str, Any]:
    record = {
        "text": claim.text,
        "erratum": claim.erratum,
        "rests_on": claim.rests_on,
        "note": claim.note,
        "obstacle": claim.obstacle,
    }
    as_recorded = claim.is_on_record(result)
    return {"id": claim.id, **result_json(result, with_proof), **record, "as_recorded": as_recorded}


def _print_report(checked: Sequence[tuple[Claim, Result]], proof: bool) -> None:
    print_table(["claim", "verdict", "scope", "cases", "remark"], (_row(*pair) for pair in checked))
    few = len(checked) <= 3
    for claim, result in checked:
        if few or (proof and result.proof) or not claim.is_on_record(result):
            print(f"\n{printable(f'{claim.id}: {claim.text}'.removesuffix(': '))}\n{result}")
            if claim.note:
                print(printable(claim.note))
            if claim.rests_on:
                print(
                    printable(
                        f"This rests on {claim.rests_on}, and may be no fault of the author's."
                    )
                )
            if claim.obstacle and result.verdict != "proved":
                print(printable(f"What stops a proof: {claim.obstacle}"))
            if proof and result.proof:
                print(result.proof)


def _against_the_record(surprises: int, unchecked: int) -> str:
    if surprises:
        return f"{surprises} NOT as recorded."
    return "These are as recorded." if unchecked else "All as recorded."


def _row(claim: Claim, result: Result) -> list[str]:
    remark = (claim.erratum or "") + f", by {claim.rests_on}" * bool(claim.rests_on)
    if result._not_replayed:
        remark = f"not replayed: {result._not_replayed}"
    if not claim.is_on_record(result):
        remark = "NOT AS RECORDED"
    counted = result.over and result.verdict != "refuted"
    return [
        claim.id,
        result.verdict,
        scope_of(result),
        f"{result.cases:,}" if counted else "",
        remark,
    ]
