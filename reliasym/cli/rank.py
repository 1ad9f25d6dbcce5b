"""`reliasym rank`: the components that can be the most important, from an ordering alone."""

from __future__ import annotations

import time
from functools import partial
from itertools import groupby
from typing import TYPE_CHECKING, Annotated, Any

import reliasym as rs
from reliasym.cli.claim_options import DefineOption
from reliasym.cli.output import JsonOption, print_json, print_table
from reliasym.cli.results import (
    CsvOption,
    PlotOption,
    check_outputs,
    figure_of,
    names_of,
    save_csv,
    save_figure,
)
from reliasym.cli.system_options import SystemOptions, option, takes_system
from reliasym.errors import InputError
from reliasym.markup import printable

if TYPE_CHECKING:
    from reliasym.formats.model import Model
    from reliasym.orders.ranking import Candidates


@takes_system
def rank(
    source: SystemOptions,
    order: Annotated[
        str | None, option("--order", "CHAIN", 'The reliabilities, as in "p2 < p1 <= p4 = p3".')
    ] = None,
    measure: Annotated[str, option("--measure", "NAME", "Built in or defined.")] = "birnbaum",
    define: DefineOption = None,
    sharp: Annotated[
        bool, option("--sharp", None, "Show a p at which each survivor wins, or discard it.")
    ] = False,
    time_limit: Annotated[
        float | None,
        option("--time-limit", "SECONDS", "Give up after so long; --sharp leaves some undecided."),
    ] = None,
    csv: CsvOption = None,
    plot: PlotOption = None,
    as_json: JsonOption = False,
) -> None:
    """Find the components that can be the most important.

    Only the order of the reliabilities is used. Without --order it is that of the probabilities.
    """
    from reliasym.cli.watch import time_limited
    from reliasym.formats.system_json import label_to_json

    check_outputs(source, as_json, csv, plot)
    if order is not None and (source.p or source.q):
        raise InputError("give --order or probabilities, not both")
    find = rs.sharply_important if sharp else rs.potentially_important
    began = time.monotonic()
    with time_limited(time_limit, keeps_time=sharp):
        model = source.model(exact=True)
        system, names = model.system, names_of(model.system.components)
        left = max((time_limit or 0) - (time.monotonic() - began), 0.01)
        limit = {"time_limit": left} if sharp and time_limit else {}
        chain = _chain(model) if order is None else order
        found = find(system, chain, measure=measure, define=define, **limit)
        figure = plot and figure_of([partial(rs.plot.hasse, rs.critical(system), highlight=found)])
    rows = [[names[c], *_standing(found, c, names)] for c in (*found, *found.discarded)]
    if plot:
        save_figure(plot, figure)
    if save_csv(csv, [["component", "status", "reason"], *rows]):
        return
    if not as_json:
        if source.is_in_a_file:
            print(f"read: {model._summary}")
        print(printable(f"potentially important: {', '.join(names[c] for c in found)}"), end="\n\n")
        print_table(["component", "status", "reason"], rows)
        return
    document: dict[str, Any] = {
        "measure": measure,
        "potentially_important": [label_to_json(c) for c in found],
        "discarded": {names[c]: str(reason) for c, reason in found.discarded.items()},
        "notes": list(model.notes),
    }
    if sharp:
        document["witnesses"] = {
            names[winner]: {names[c]: str(value) for c, value in p.items()}
            for winner, p in found.witnesses.items()
        }
        document["undecided"] = [label_to_json(c) for c in found.undecided]
    print_json(document)


def _chain(model: Model) -> str:
    p = model.p
    if p is None:
        raise InputError('rank needs --order, as in --order "p2 < p1 <= p4 = p3", or probabilities')
    ties = groupby(sorted(p, key=p.__getitem__), key=p.__getitem__)
    return " < ".join(" = ".join(f'"{c}"' for c in tied) for _, tied in ties)


def _standing(found: Candidates, component: Any, names: dict[Any, str]) -> tuple[str, str]:
    if component in found.discarded:
        return "discarded", str(found.discarded[component])
    if component in found.witnesses:
        values = (f"{names[c]}={value}" for c, value in found.witnesses[component].items())
        return "kept", f"the most important at p: {', '.join(values)}"
    if component in found.undecided:
        return "undecided", "the solver ran out of time"
    return "kept", "no rule discards it"
