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
    from reliasym.formats.options import Options
    from reliasym.formats.tables.columns import Columns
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
            help="Open-PSA, Galileo, GML, GraphML, JSON, or tables of edges, paths, cuts, weights, "
            "probabilities or rates.",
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
        list[str] | None,
        option(
            "--rate",
            "VALUES",
            'Failure rates: 1e-4, "a=1e-3, b=2e-3", or a table file of rates or of MTBF and MTTR.',
        ),
    ] = None
    columns: Annotated[
        list[str] | None,
        option(
            "--columns",
            "ROLES",
            'The columns of a table, by heading or number: "player=Party, weight=2". Other roles: '
            "source, target, cuts, paths, component, p, q, rate, mtbf, mttr, repair.",
        ),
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
        from reliasym.formats.reading import check_mission_time

        typed = sum(map(bool, (self.paths, self.cuts, self.games))) + len(self.formula or ())
        if typed > 1 or not (typed or self.files):
            raise InputError("give the system one way: files, --paths, --cuts, --formula or --game")
        if self.p and self.q:
            raise InputError("give --p or --q, not both")
        kind = "q" if self.q else "p"
        values = [("rate", _joined(self.rates)), (kind, _joined(self.q or self.p))]
        columns = self._columns_by_option({o for o, text in values if text and _names_file(text)})
        options = self._options(columns["system"])
        model = self._typed(options) if typed else self._from_files(options)
        # What names its components overrides one number for all.
        rates = _joined(self.rates) or ""
        for option, text in values[::-1] if "=" in rates or _names_file(rates) else values:
            if text is not None:
                model = _with_values(model, option, text, replace(options, columns=columns[option]))
        check_mission_time(model, self.mission_time)
        if self.rates and not model._laws:
            cause = "--p or --q gives them all" if self.p or self.q else "its table has no rates"
            raise InputError(f"--rate is left no component: {cause}")
        self.notes[:] = model.notes
        return replace(model, _exact=exact)

    @property
    def is_in_a_file(self) -> bool:
        return bool(self.files) or _names_file(_joined(self.paths or self.cuts) or "")

    def check_not_an_input(self, output: Path) -> None:
        typed = (self.paths, self.cuts, self.p, self.q, self.rates)
        for given in (*(self.files or ()), *(text for texts in typed for text in texts or ())):
            if os.path.isfile(given) and output.exists() and output.samefile(given):
                raise InputError(f"{output} is an input, and would be lost; write to another file")

    def _columns_by_option(self, with_files: set[str]) -> dict[str, Columns]:
        """Share the roles out among the system and the options that name a file of values."""
        from reliasym.formats.tables.columns import VALUE_ROLES, Columns

        given = Columns.read(_joined(self.columns))
        chances = ("p", "q")
        roles = dict.fromkeys(("rate", *chances), VALUE_ROLES)
        if len(with_files) > 1:
            roles = dict.fromkeys(chances, ("component", *chances))
            roles["rate"] = tuple(role for role in VALUE_ROLES if role not in chances)
        rest = [role for role in given.roles if not (with_files and role in VALUE_ROLES)]
        return {option: given.only(*own) for option, own in {**roles, "system": rest}.items()}

    def _options(self, columns: Columns) -> Options:
        from reliasym.formats.inline.games import typed_quotas
        from reliasym.formats.options import Options

        return Options(
            top=self.top,
            mission_time=self.mission_time,
            terminals=self.terminals or None,
            failing=self.failing,
            directed=self.directed,
            quota=typed_quotas(self.quotas) if self.quotas else None,
            encoding=self.encoding,
            columns=columns,
        )

    def _from_files(self, options: Options, system: Model | None = None) -> Model:
        from reliasym.formats.reading import read_files

        return read_files(self.files or (), options, system)

    def _typed(self, options: Options) -> Model:
        """The system of an option, with the values of any files."""
        from reliasym.formats.tables.columns import KINDS, VALUE_ROLES
        from reliasym.formats.tabular import read_set_table

        if self.top or options.of_a_network:
            raise InputError("the options of fault trees and networks need a file of that kind")
        if self.quotas:
            raise InputError("--quota needs a table of weights, such as 'player,weight'")
        kind: Kind = "paths" if self.paths else "cuts"
        text = _joined(self.paths or self.cuts) or ""
        own = options.columns.only(*KINDS) if self.files else options.columns
        if _names_file(text):
            model = read_set_table(Path(text), kind, self.encoding, own)
        elif own:
            raise InputError(f"no table here has a use for {own}")
        else:
            model = self._inline(kind, text)
        values = replace(options, columns=options.columns.only(*VALUE_ROLES))
        return self._from_files(values, model) if self.files else model

    def _inline(self, kind: Kind, sets: str) -> Model:
        from reliasym.formats.inline.games import typed_game
        from reliasym.formats.inline.lists import typed_sets
        from reliasym.formats.tables.sets import model_of_sets
        from reliasym.formats.text.notes import counted

        if self.games:
            games = [typed_game("--game", text) for text in self.games]
            system = reduce(operator.and_, (game.system for game in games))
            model = rs.Model(system, _summary="; ".join(game._summary for game in games))
            return model._noting(note for game in games for note in game.notes)
        if self.formula:
            system = rs.System.from_formula(self.formula[0])
            size = counted(len(system.components), "component")
            return rs.Model(system, _summary=f"a formula over {size}")
        return model_of_sets(kind, typed_sets(f"--{kind}", sets))


def _with_values(model: Model, option: str, text: str, options: Options) -> Model:
    """`option` is p, q or rate, and `text` is what was given to it."""
    from reliasym.formats.inline.lists import typed_probabilities, typed_rates
    from reliasym.formats.laws import Exponential
    from reliasym.formats.tabular import with_value_table

    components = model.system.components
    if _names_file(text):
        return with_value_table(model, Path(text), option, options)
    if option != "rate":
        return model._overridden(typed_probabilities(option, text, components), f"--{option}")
    laws = {c: Exponential(rate) for c, rate in typed_rates(text, components).items()}
    return model._overridden(laws, "--rate", options.hours)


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
