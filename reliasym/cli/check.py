"""The subcommand `check`."""

from __future__ import annotations

import re
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

import reliasym as rs
from reliasym.atomic import replacing
from reliasym.cli.claim_options import (
    ClosedOption,
    DefineOption,
    LatexOption,
    NotationOption,
    OverOption,
    ProofOption,
    SamplesOption,
    SeedOption,
    TimeLimitOption,
    UpToOption,
)
from reliasym.cli.lean import (
    Allowance,
    LeanOption,
    LeanProofOption,
    LeanStatementOption,
    ReplayOption,
    report_objection,
    require_lean,
    with_replays,
    write_lean,
    write_statement,
)
from reliasym.cli.output import (
    CLAIM_FAILED,
    INTERRUPTED,
    JsonOption,
    print_json,
    print_table,
    progress_bar,
)
from reliasym.cli.repair import RepairOption, repairs_json, repairs_of, repairs_text
from reliasym.cli.sweep_options import CheckpointOption, SchedulerOption, cluster_client
from reliasym.cli.verdicts import replay_all, result_json, scope_of, summary_line, tally_of
from reliasym.errors import InputError

if TYPE_CHECKING:
    from reliasym.claims.result import Result

_FILE_NAME = re.compile(r"[\w./\\:~ -]*\w\.[a-z]+")
_NO_PROOF = (
    "No proof for every n was found. The manual's page on proofs says how far each way reaches."
)


def check(
    claim: Annotated[
        str | None, typer.Argument(help="Such as 'critical(i, j) or critical(j, i)'.")
    ] = None,
    file: Annotated[
        Path | None,
        typer.Option("--file", metavar="FILE", help="Check each line of FILE; # starts a comment."),
    ] = None,
    define: DefineOption = None,
    over: OverOption = "semicoherent",
    closed: ClosedOption = False,
    up_to: UpToOption = None,
    proof: ProofOption = False,
    latex: LatexOption = False,
    notation: NotationOption = None,
    smtlib: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write the proof's SMT-LIB problem to FILE.")
    ] = None,
    using: Annotated[
        list[str] | None,
        typer.Option(metavar="LEMMA", help="Prove LEMMA first, and let the proof use it."),
    ] = None,
    lean: LeanOption = None,
    lean_statement: LeanStatementOption = None,
    lean_proof: LeanProofOption = None,
    replay: ReplayOption = False,
    repair: RepairOption = False,
    time_limit: TimeLimitOption = None,
    seed: SeedOption = 0,
    samples: SamplesOption = None,
    no_prover: Annotated[
        bool, typer.Option("--no-prover", help="Go through the systems even if there is a proof.")
    ] = False,
    scheduler: SchedulerOption = None,
    checkpoint: CheckpointOption = None,
    json: JsonOption = False,
) -> None:
    """Prove a claim, or find the smallest system that breaks it.

    The time limit is 30 seconds, or 600 with --up-to. Ctrl-C prints what is established so far.
    """
    options: dict[str, Any] = {
        "define": define,
        "notation": notation,
        "over": over,
        "closed": closed,
        "up_to": up_to,
        "time_limit": time_limit,
        "seed": seed,
        "samples": samples,
        "prove": not no_prover,
        "using": using or (),
    }
    allowance = require_lean(time_limit) if replay else None
    if file and claim is None:
        if smtlib or lean or scheduler or checkpoint:
            raise InputError(
                "--smtlib, --lean, --scheduler and --checkpoint are for one claim, not --file"
            )
        if lean_statement or lean_proof:
            raise InputError("--lean-statement and --lean-proof are for one claim, not --file")
        if repair:
            raise InputError("--repair is for one claim, not --file")
        raise typer.Exit(_check_file(file, options, proof, latex, allowance, json))
    if file or claim is None:
        raise InputError("give one claim, or --file with a claim on each line")
    if _FILE_NAME.fullmatch(claim):
        meant = "verify" if claim.endswith(".py") else "check --file"
        raise InputError(f"{claim!r} is the name of a file, not a claim; give it to {meant}")
    if lean_statement:
        write_statement(claim, options, lean_statement)
    with cluster_client(scheduler) as client, progress_bar("checking") as progress:
        result = rs.check(
            claim,
            **options,
            lean_proof=lean_proof,
            client=client,
            checkpoint=checkpoint,
            progress=progress,
        )
    report_objection(result)
    if smtlib and result.proof:
        with replacing(smtlib) as scratch:
            scratch.write_text(result.proof.smtlib, encoding="utf-8")
    if lean:
        write_lean(result, lean)
    if replay:
        (result,) = with_replays([result], allowance)
    repairs = repairs_of(result, options) if repair else None
    if json:
        added = {} if repairs is None else repairs_json(repairs, proof)
        print_json(result_json(result, proof) | added)
    else:
        print(_written(result, proof, latex))
        if proof and result and not result.proof and not latex:
            print(f"\n{_NO_PROOF}")
        if repairs is not None:
            print(f"\n{repairs_text(repairs, proof, latex)}")
    interrupted = result.interrupted or (repairs is not None and repairs.interrupted)
    raise typer.Exit(INTERRUPTED if interrupted else 0 if _stands(result) else CLAIM_FAILED)


def _check_file(
    path: Path,
    options: dict[str, Any],
    proof: bool,
    latex: bool,
    replay: Allowance | None,
    json: bool,
) -> int:
    from reliasym.claims.catalogues.lines import check_lines

    with progress_bar("checking") as progress:
        lines = check_lines(path, options, progress)
    checked = [(line, line.result) for line in lines if line.result is not None]
    if replay and len(checked) == len(lines):
        checked = replay_all(checked, replay)
    if json:
        entries = [{"line": line.number, **result_json(result, proof)} for line, result in checked]
        unchecked = len(lines) - len(checked)
        print_json({"claims": entries, "tally": tally_of(checked), "unchecked": unchecked})
    elif latex:
        print("\n\n".join(_written(result, proof, latex) for _, result in checked))
    else:
        rows = ([line.number, r.verdict, scope_of(r), line.claim] for line, r in checked)
        print_table(["line", "verdict", "scope", "claim"], rows)
        for line, result in checked:
            if not _stands(result) or result._not_replayed or (proof and result.proof):
                print(f"\nLine {line.number}: {_written(result, proof, latex)}")
        print(f"\n{summary_line(checked)}")
        if len(checked) < len(lines):
            print(f"Interrupted, with {len(lines) - len(checked)} claims left unchecked.")
    if len(checked) < len(lines):
        return INTERRUPTED
    return 0 if all(_stands(result) for _, result in checked) else CLAIM_FAILED


def _stands(result: Result) -> bool:
    return bool(result) and not result._rejection


def _written(result: Result, with_proof: bool, latex: bool) -> str:
    parts = [result, *([result.proof] if with_proof and result.proof else [])]
    return "\n\n".join(part.to_latex().rstrip() if latex else str(part) for part in parts)
