"""`analyze --measure signature`: a value for each number of failures, not for each component."""

from __future__ import annotations

from functools import partial
from typing import Any

import reliasym as rs
from reliasym.cli.analyze.report import Report, Table
from reliasym.cli.output import print_table
from reliasym.cli.results import json_value, shown
from reliasym.formats.model import Model


def report_signature(model: Model) -> Report:
    """In floats if there are probabilities, as the other measures are."""
    exact = rs.signature(model.system)
    numbers = [float(share) for share in exact] if model.q and not model._exact else exact
    values = list(map(json_value, numbers))
    table: Table = [["failure", "signature"], *map(list, enumerate(values, 1))]
    rows = [[k, shown(value)] for k, value in table[1:]]
    printer = partial(print_table, table[0], rows)
    return Report({"signature": values}, [table], [printer], [partial(_draw, exact)])


def _draw(shares: tuple[Any, ...], ax: Any) -> Any:
    bars = {f"failure {k}": share for k, share in enumerate(shares, 1)}
    return rs.plot.importance(bars, label="signature", ax=ax)
