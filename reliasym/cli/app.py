"""The subcommands, and the one place where errors become exit codes."""

from __future__ import annotations

import gc
import io
import os
import sys
from typing import Annotated

import typer

import reliasym
from reliasym.cli.analyze import analyze
from reliasym.cli.check import check
from reliasym.cli.count import count
from reliasym.cli.discover import discover
from reliasym.cli.extremes import maximize, minimize
from reliasym.cli.listing import list_structures
from reliasym.cli.output import BAD_INPUT, INTERRUPTED
from reliasym.cli.profile import profile
from reliasym.cli.rank import rank
from reliasym.cli.verify import verify
from reliasym.errors import InputError, ReliasymError
from reliasym.markup import printable

app = typer.Typer(
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)
app.command()(verify)
app.command(context_settings={"ignore_unknown_options": True})(check)  # as in "-h < 0"
app.command(context_settings={"ignore_unknown_options": True})(discover)
app.command()(profile)
app.command(context_settings={"ignore_unknown_options": True})(maximize)
app.command(context_settings={"ignore_unknown_options": True})(minimize)
app.command()(analyze)
app.command()(rank)
app.command()(count)
app.command("list")(list_structures)


def _show_version(wanted: bool) -> None:
    if wanted:
        print(f"reliasym {reliasym.__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Show the version and exit.")
    ] = False,
) -> None:
    """Proofs, counterexamples and exact importance measures for binary reliability systems."""


def _run(arguments: list[str]) -> int:
    try:
        return app(arguments, prog_name="reliasym", standalone_mode=False) or 0
    except typer.Abort:
        return INTERRUPTED
    except Exception as error:
        # Which package defines the usage error depends on the version of typer.
        if not hasattr(error, "format_message"):
            raise
        raise InputError(f"{' '.join(error.format_message().split())} (see --help)") from None


def main() -> None:
    gc.set_threshold(100_000)  # imports and polynomials make many objects, and few cycles
    sys.set_int_max_str_digits(0)  # exact results can be longer than Python prints by default
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # for names that its encoding lacks
    try:
        try:
            sys.exit(_run(sys.argv[1:] or ["--help"]))
        finally:
            sys.stdout.flush()
            gc.freeze()  # a last collection would only delay the exit
    except ReliasymError as error:
        print("error:", "\n".join(map(printable, str(error).split("\n"))), file=sys.stderr)
        sys.exit(BAD_INPUT)
    except BrokenPipeError:
        # The reader has gone, as with `| head`. Keep the flush at exit from complaining.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
