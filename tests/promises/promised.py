"""What a release promises to keep, described through the public interface alone.

`record.py` writes it down with the release itself, and the tests compare today's with that.
"""

import dataclasses
import inspect
import json
import subprocess
import sys
from fractions import Fraction
from functools import partial
from pathlib import Path

import networkx as nx
import typer

import reliasym as rs
from reliasym.cli.app import app

RELEASES = [Path(__file__).parent / commit for commit in ("d3f4edd", "f7ddcaf")]

SYSTEMS = {
    "paths": rs.bridge,
    "cuts": lambda: rs.System.from_cuts([{2 * k, 2 * k + 1} for k in range(11)]),
    "formula": lambda: rs.System.from_formula("a & ~b | 3"),
    "circuit": lambda: rs.System.from_formula(
        " & ".join(f"atleast(2, a{k}, ~b{k}, c{k} | d)" for k in range(9))
    ),
    "diagram": lambda: rs.System.from_graph(nx.ladder_graph(9), [0, 17]),
    "weighted": lambda: rs.weighted(range(1, 27), 40),
    "labels": lambda: rs.System.from_paths(
        [{1, "1"}, {("a", 2), "é"}, {frozenset({3}), 0.5}],
        ["é", 1, "1", ("a", 2), frozenset({3}), 0.5, None],
    ),
    "always": lambda: rs.System.from_paths([[]], 2),
    "never": lambda: rs.System.from_paths([], 2),
    "games": lambda: rs.weighted(range(1, 31), 200) & rs.weighted([1] * 30, 16),
}
REFUTED = {
    "rational": "external(i, j) -> birnbaum(i) >= birnbaum(j)",
    "irrational": "relevant(i) -> 2 * p(i) ** 2 != 1",
}
PROVED = {
    "table": "external(i, j) and p(i) <= p(j) -> birnbaum(i) >= birnbaum(j)",
    "induction": "all(h of (phi & g) >= h * h of g for g in systems)",
    "sets": "external(i, j) <-> all(i in S for S in minimal_paths if j in S)",
    "levels": "h_important(i, j) -> all((birnbaum(i) >= birnbaum(j)) at (t for k) for t in (0, 1))",
}


def _catalogue():
    paper = rs.Catalogue("small")
    paper.claim("bounds", ["h >= 0", "h <= 1"], "Reliability is a probability.")
    return paper


# Instances of the other public classes that can be pickled. They are compared by how they print.
OBJECTS = {
    **{name: partial(rs.check, claim) for name, claim in {**PROVED, **REFUTED}.items()},
    "bound": partial(rs.check, "all(h <= h(t for k) of g for g in systems for t in (0, 1))"),
    "verified": partial(rs.check, "h >= 0", prove=False, samples=0),
    "parts": lambda: _catalogue()["bounds"].check(),
    "catalogue": _catalogue,
    "multilinear": lambda: rs.Multilinear.generic(2),
    "family": lambda: rs.bridge().minimal_cuts(),
    "invariants": lambda: rs.Invariants.from_system(rs.k_out_of_n(2, 3)),
    "weightedness": lambda: rs.weightedness(rs.k_out_of_n(2, 3)),
    "ranking": lambda: rs.potentially_important(rs.bridge(), "p2 < p1 <= p4 <= p3 < p5"),
    "cut-sets": lambda: rs.cut_sets(rs.bridge(), q="1/10"),
    "error": lambda: rs.LimitError("too large"),
}

_check = partial(rs.check, prove=False, samples=0)


def _outcome(result):
    return [result.verdict, result.up_to, result.cases]


def _rows(blocks):
    return [int(word) for block in blocks for word in block.ravel()]


# Each takes `checkpoint` and `progress`, and returns JSON data.
JOBS = {
    "count-listing": partial(rs.count, "complete", 7, self_dual=True),
    "count-by-types": lambda **o: list(rs.count_by_types("coherent", 4, **o).values()),
    "count-two-split": partial(rs.count, "complete", 7, method="two-split"),
    "count-three-split": partial(rs.count, "complete", 9),
    "count-self-dual": partial(rs.count, "complete", 9, self_dual=True),
    "count-tied": lambda **o: list(
        rs.count_by_types("complete", 6, method="three-split", **o).values()
    ),
    "list": lambda **o: _rows(rs.truth_tables("weighted", 5, types=2, **o)),
    "list-coherent": lambda **o: _rows(rs.truth_tables("coherent", 4, **o)),
    "check": lambda **o: _outcome(_check("external(i, j) -> critical(i, j)", up_to=6, **o)),
    "check-every-p": lambda **o: _outcome(_check("in_series(i) -> birnbaum(i) >= h", up_to=5, **o)),
}

_BRIDGE = ["--paths", "1 4; 2 5; 1 3 5; 2 3 4"]
COMMANDS = {
    "analyze": ["analyze", *_BRIDGE],
    "analyze numbers": ["analyze", *_BRIDGE, "--p", "0.9", "--measure", "uncertain_importance"],
    "rank": ["rank", *_BRIDGE, "--order", "p2 < p1 <= p4 <= p3 < p5", "--sharp"],
    "count": ["count", "complete", "3", "--by-types"],
    "list": ["list", "complete", "1"],
    "check proved": ["check", "birnbaum(i) >= 0", "--proof"],
    "check rational": ["check", REFUTED["rational"]],
    "check irrational": ["check", REFUTED["irrational"]],
    "verify": ["verify", str(Path(__file__).parent / "small_paper.py"), "--proof"],
    "analyze cuts": ["analyze", *_BRIDGE, "--p", "0.9", "--cut-sets", "2"],
    "analyze times": ["analyze", *_BRIDGE, "--rate", "0.1", "--times", "0:10:3", "--lifetime"],
    "analyze game": ["analyze", "--game", "[6; 4, 3, 2, 1]"],
    "check file": ["check", "--file", str(Path(__file__).parent / "claims.txt")],
}
# The keys of these objects are data, such as the names of components.
_MAPS = {"p", "p_rounded", "values", "roles", "discarded", "witnesses", "tally"}


def failures(system):
    return [Fraction(1, k + 2) for k in range(len(system.components))]


def printed(value):
    if isinstance(value, rs.Result):
        return value.to_json()
    if isinstance(value, rs.Catalogue):
        return [[claim.id, claim.text, claim.check().verdict] for claim in value.values()]
    return str(value)


def json_keys(arguments):
    """The path of every key that a command prints, with the type of its value unless null."""
    command = [sys.executable, "-m", "reliasym", *arguments, "--json"]
    finished = subprocess.run(command, capture_output=True, text=True)
    assert finished.returncode in (0, 1), finished.stderr
    return sorted(set(_keys("", json.loads(finished.stdout))))


def _keys(path, value):
    yield path
    if value is not None:
        yield f"{path}: {type(value).__name__}"
    if isinstance(value, list):
        for item in value:
            yield from _keys(f"{path}[]", item)
    elif isinstance(value, dict):
        for key, item in value.items():
            yield from _keys(f"{path}.{'*' if path.rpartition('.')[2] in _MAPS else key}", item)


def flags():
    """Each flag of each command, and whether it takes a value and may be repeated."""
    main = typer.main.get_command(app)
    found = set()
    for name, command in {"reliasym": main, **main.commands}.items():
        for option in command.params:
            for flag in (flag for flag in option.opts if flag.startswith("-")):
                spelled = f"{name} {flag}" + " VALUE" * (not option.is_flag)
                found |= {spelled, spelled + " ..." * option.multiple}
    return sorted(found)


def names():
    """Each public name and member, with its parameters if it can be called."""
    found = {name: getattr(rs, name) for name in rs.__all__}
    for module in ("plot", "strategies"):
        found |= {f"{module}.{name}": value for name, value in _exports(getattr(rs, module))}
    ranking = rs.potentially_important(rs.series(2), "p1 < p2")
    classes = {name: value for name, value in found.items() if inspect.isclass(value)}
    for name, cls in {**classes, "potentially_important()": type(ranking)}.items():
        found |= {f"{name}.{member}": getattr(cls, member, None) for member in _members(cls)}
    return {name: _parameters(value) for name, value in sorted(found.items())}


def _exports(module):
    own = [n for n, v in vars(module).items() if getattr(v, "__module__", "") == module.__name__]
    listed = getattr(module, "__all__", own)
    return [(name, getattr(module, name)) for name in listed if not name.startswith("_")]


def _members(cls):
    ours = [base for base in cls.__mro__ if base.__module__.startswith("reliasym")]
    members = {name for base in ours for name in vars(base)}
    if dataclasses.is_dataclass(cls):
        members |= {field.name for field in dataclasses.fields(cls)}
    protocols = {"__bool__", "__contains__", "__getitem__", "__iter__", "__len__", "__call__"}
    protocols |= {"_repr_html_", "_repr_latex_"}
    return {name for name in members if not name.startswith("_") or name in protocols}


def _parameters(value):
    try:
        parameters = inspect.signature(value).parameters.values()
    except (TypeError, ValueError):
        return None
    return [
        {"name": p.name, "kind": p.kind.name, "default": _default(p.default)}
        for p in parameters
        if not p.name.startswith("_")
    ]


def _default(value):
    if value is inspect.Parameter.empty:
        return None
    return repr(value) if value is None or isinstance(value, int | float | str) else "..."
