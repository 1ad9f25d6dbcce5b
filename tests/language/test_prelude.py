"""Each kernel equals its line in the prelude."""

import re
from fractions import Fraction

import pytest
from agreement import fast, places_of, plain

from reliasym.families.listing import shard_tables
from reliasym.families.tables import as_integer
from reliasym.language.parser import parse_part
from reliasym.language.prelude import prelude_definition, prelude_lines
from reliasym.language.printing import definition_text
from reliasym.language.syntax import ALL_SET_FAMILIES, Kind
from reliasym.language.unfolding import unfold
from reliasym.language.vocabulary import DEFINED_WORDS, WORDS, monotone_word

POINTS = [
    (Fraction(1, 4), Fraction(2, 3), Fraction(9, 10), Fraction(1, 3)),
    (Fraction(1), Fraction(0), Fraction(1, 2), Fraction(1, 2)),
]
ARGUMENTS = {
    Kind.COMPONENT: [["i"], ["j", "i"]],
    Kind.SET: [["{i, j}", "N - {j}", "{}"], ["{}", "N - {i, j}", "{j}"]],
    Kind.WHOLE: [["0", "1", "n - 1", "n", "n + 1"]],
    Kind.NUMBER: [["h - 1/2", "-rrw(i)"]],
}
# They range over reals, which the fast evaluation only samples.
OVER_REALS = ("weighted", "roughly_weighted", "birnbaum_dominant")


def uses(name):
    """Terms that use the word, as a kernel and as the user's copy of its line."""
    word = prelude_definition(name)
    line = definition_text(word).replace(f"let {name}", "let copy", 1)
    if name in ALL_SET_FAMILIES:
        total = "sum(2 ** sum(2**position(k) for k in S) for S in %s)"
        yield total % name, f"{line}; " + total % "subsets if copy(S)"
        return
    lists = [[]]
    for place, (_, kind) in enumerate(word.parameters):
        lists = [[*known, x] for known in lists for x in ARGUMENTS[kind][place]]
    for arguments in lists:
        call = "%s" + f"({', '.join(arguments)})" * bool(arguments)
        call = f"h of {call}" if word.kind is Kind.SYSTEM else call
        yield call % name, f"{line}; " + call % "copy"


def tables(n, node):
    monotone = [0, 2**2**n - 1, *map(as_integer, shard_tables("semicoherent", n, 0))]
    return (
        monotone if monotone_word(node) else [*monotone, *range(1, 2**2**n, 7 if n < 4 else 1999)]
    )


@pytest.mark.parametrize("name", [name for name in prelude_lines() if name not in OVER_REALS])
def test_a_kernel_equals_its_definition(name):
    roles = {"i": 2, "j": 0}
    for kernel, copy in (map(parse_part, pair) for pair in uses(name)):
        for n in (3, 4):
            block, points = tables(n, kernel), [point[:n] for point in POINTS]
            assert fast(kernel, block, n, points, roles) == fast(copy, block, n, points, roles)


@pytest.mark.slow
@pytest.mark.parametrize("name", OVER_REALS)
def test_so_does_one_whose_definition_ranges_over_reals(name):
    for kernel, copy in (map(parse_part, pair) for pair in uses(name)):
        block = tables(4, kernel)[:30:3]
        quick = fast(kernel, block, 4, POINTS[:1], {"i": 2, "j": 0})
        places = places_of(block, 4, POINTS[:1])
        assert quick == [[plain(copy, at, {"i": 2, "j": 0})] for (at,) in places]


def test_a_line_uses_only_the_words_above_it():
    lines = prelude_lines()
    for place, (name, line) in enumerate(lines.items()):
        used = set(re.findall(r"\w+", line.partition("=")[2]))
        assert not used & set(list(lines)[place:]), name


def test_only_the_primitives_have_no_line():
    lacking = {*WORDS, *DEFINED_WORDS} - set(prelude_lines())
    assert lacking == {"p", "dimension", "trade_robust", "nucleolus", "position"}


def test_a_built_in_word_unfolds():
    assert unfold(parse_part("without({i})")) == parse_part("system(works(T) and T != {i} for T)")
