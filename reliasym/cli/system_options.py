"""The options with which `analyze` and `rank` are given a system and its probabilities."""

from __future__ import annotations

import inspect
import operator
import os
import re
import sys
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import reduce
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

import reliasym as rs
from reliasym.errors import InputError

if TYPE_CHECKING:
    from reliasym.formats.model import Model
    from reliasym.formats.tables.headers import Kind

_FILE_NAME = re.compile(r".*\.(csv|tsv|txt|xlsx?)", re.IGNORECASE)


def option(name: str, metavar: str | None, text: str) -> Any:
    return typer.Option(name, metavar=metavar, help=text, show_default=False)


@dataclass(frozen=True)
class SystemOptions:
    files: Annotated[
        list[Path] | None,
        typer.Argument(
            metavar="SYSTEM",
            help="Open-PSA, Galileo, GML, GraphML, JSON, or tables of edges, paths, cuts, weights "
            "or probabilities.",
        ),
    ] = None
    paths: Annotated[
        list[str] | None, option("--paths", "SETS", '"1 4; 2 5", or a table file.')
    ] = None
    cuts: Annotated[list[str] | None, option("--cuts", "SETS", '"1 2; 3", or a table file.')] = None
    formula: Annotated[
        list[str] | None,
        option("--formula", "TEXT", 'When it works: "a & (b | atleast(2, c, d, ~e))".'),
    ] = None
    games: Annotated[
        list[str] | None,
        option(
            "--game",
            "RULE",
            '"[6; 4, 3, 2, 1]" or "[51%; a=40, b=35, c=25]". Repeat it if several must be met.',
        ),
    ] = None
    quotas: Annotated[
        list[str] | None,
        option(
            "--quota", "QUOTA", "For a table of weights: 270, 65%, or NAME=VALUE for each column."
        ),
    ] = None
    p: Annotated[
        list[str] | None,
        option("--p", "VALUES", 'Reliabilities: 0.9, "1=0.9, 2=4/5", or a table file.'),
    ] = None
    q: Annotated[list[str] | None, option("--q", "VALUES", "Failure probabilities, likewise.")] = (
        None
    )
    rates: Annotated[
        list[str] | None, option("--rate", "VALUES", 'Failure rates: 1e-4, or "a=1e-3, b=2e-3".')
    ] = None
    top: Annotated[str | None, option("--top", "GATE", "The top gate of a fault tree.")] = None
    mission_time: Annotated[
        str | None,
        option("--mission-time", "HOURS", "For a fault tree or --rate; 8760 by default."),
    ] = None
    terminals: Annotated[
        list[str] | None,
        option("--terminal", "NODE", "A node to connect. Repeat it; none means all nodes."),
    ] = None
    failing: Annotated[
        str | None, option("--failing", "WHAT", "In a network: edges, nodes or both.")
    ] = None
    directed: Annotated[bool, option("--directed", None, "Read an edge list as directed.")] = False
    encoding: Annotated[
        str | None, option("--encoding", "NAME", "The files' code page, if it is not UTF-8.")
    ] = None
    # Of the model that was read. They are printed after the results, so that an error stands alone.
    notes: list[str] = field(default_factory=list, init=False)

    def model(self, *, exact: bool) -> Model:
        """The system, with the probabilities of its files overridden by those of the options."""
        ways = (self.files, self.paths, self.cuts, self.games)
        if sum(map(bool, ways)) + len(self.formula or ()) != 1:
            hint = "; a table of probabilities goes after --p or --q" * bool(self.files)
            raise InputError(
                f"give the system one way: files, --paths, --cuts, --formula or --game{hint}"
            )
        if self.p and self.q:
            raise InputError("give --p or --q, not both")
        model = self._from_files() if self.files else self._typed()
        # What names its components overrides one number for all.
        if "=" in (_joined(self.rates) or ""):
            model = self._with_rates(self._with_probabilities(model))
        else:
            model = self._with_probabilities(self._with_rates(model))
        if self.rates and not model._laws:
            raise InputError("--rate is left no component: --p or --q gives them all")
        self.notes[:] = model.notes
        return replace(model, _exact=exact)

    def check_not_an_input(self, output: Path) -> None:
        typed = (self.paths, self.cuts, self.p, self.q)
        for given in (*(self.files or ()), *(text for texts in typed for text in texts or ())):
            if os.path.isfile(given) and output.exists() and output.samefile(given):
                raise InputError(f"{output} is an input, and would be lost; write to another file")

    def _with_probabilities(self, model: Model) -> Model:
        from reliasym.formats.inline.lists import typed_probabilities
        from reliasym.formats.reading import with_probability_table

        kind, values = ("q", _joined(self.q)) if self.q else ("p", _joined(self.p))
        if values is None:
            return model
        if _names_file(values):
            return with_probability_table(model, Path(values), kind, self.encoding)
        failures = typed_probabilities(kind, values, model.system.components)
        return model._overridden(failures, f"--{kind}")

    def _with_rates(self, model: Model) -> Model:
        from reliasym.formats.inline.lists import typed_rates
        from reliasym.formats.laws import Exponential, mission_hours

        if (text := _joined(self.rates)) is None:
            return model
        rates = typed_rates(text, model.system.components)
        laws = {component: Exponential(rate) for component, rate in rates.items()}
        return model._ageing(laws, mission_hours(self.mission_time), "--rate")

    def _from_files(self) -> Model:
        from reliasym.formats.inline.games import typed_quotas
        from reliasym.formats.reading import Options, read_files

        options = Options(
            top=self.top,
            mission_time=self.mission_time,
            terminals=self.terminals or None,
            failing=self.failing,
            directed=self.directed,
            quota=typed_quotas(self.quotas) if self.quotas else None,
            encoding=self.encoding,
            has_rates=bool(self.rates),
        )
        return read_files(self.files or (), options)

    def _typed(self) -> Model:
        from reliasym.formats.inline.games import typed_game
        from reliasym.formats.inline.lists import typed_sets
        from reliasym.formats.reading import read_set_table

        idle_time = self.mission_time and not self.rates
        if self.top or idle_time or self.terminals or self.failing or self.directed:
            raise InputError("the options of fault trees and networks need a file of that kind")
        if self.quotas:
            raise InputError("--quota needs a table of weights, such as 'player,weight'")
        if self.games:
            games = [typed_game("--game", text) for text in self.games]
            system = reduce(operator.and_, (game.system for game in games))
            return rs.Model(system)._noting(note for game in games for note in game.notes)
        if self.formula:
            return rs.Model(rs.System.from_formula(self.formula[0]))
        kind: Kind = "paths" if self.paths else "cuts"
        text = _joined(self.paths or self.cuts) or ""
        if _names_file(text):
            return read_set_table(Path(text), kind, self.encoding)
        build = rs.System.from_paths if kind == "paths" else rs.System.from_cuts
        return rs.Model(build(typed_sets(f"--{kind}", text)))


def takes_system(command: Callable[..., None]) -> Callable[..., None]:
    """Show typer the fields of `SystemOptions` in the place of the command's first parameter."""
    shared = inspect.signature(SystemOptions, eval_str=True).parameters
    _, *own = inspect.signature(command, eval_str=True).parameters.values()

    def wrapper(**values: Any) -> None:
        from reliasym.formats.text.notes import shown

        source = SystemOptions(**{name: values.pop(name) for name in shared})
        command(source, **values)
        sys.stdout.flush()
        for line in shown(source.notes):
            print(line, file=sys.stderr)

    parameters = [p.replace(kind=p.KEYWORD_ONLY) for p in (*shared.values(), *own)]
    vars(wrapper)["__signature__"] = inspect.Signature(parameters)
    wrapper.__annotations__ = {p.name: p.annotation for p in parameters}
    wrapper.__name__, wrapper.__doc__ = command.__name__, command.__doc__
    return wrapper


def _joined(repeated: list[str] | None) -> str | None:
    """An option that is given several times lists more sets, or more values."""
    return "; ".join(repeated) if repeated else None


def _names_file(text: str) -> bool:
    """A file that happens to be called 0.9 or 1 does not take the place of that text."""
    from reliasym.formats.text.values import is_number

    exists = os.path.exists(text) and not os.path.isdir(text)
    return bool(_FILE_NAME.fullmatch(text)) or (exists and not is_number(text))
