"""Filters and terms of a census, against the oracle and against the listing that skips nothing."""

import json
import math
import pickle
from collections import Counter
from fractions import Fraction
from functools import cache
from itertools import combinations

import oracle
import pytest
import sympy

import reliasym as rs
from reliasym.families.listing import Selection
from reliasym.language.parser import parse_part
from reliasym.search.census.narrowing import narrow
from reliasym.search.census.request import Request

HALF = Fraction(1, 2)
FAMILIES = ["semicoherent", "coherent", "complete", "weighted"]
FAMILIES += ["k-out-of-n", "consecutive-2", "series-parallel"]


def types_of(s):
    twins = [
        (i, j)
        for i, j in combinations(s.components, 2)
        if s.critical(i, j) == s.critical(j, i) is True
    ]
    return s.n - len({j for _, j in twins})


def is_proper(s):
    return all(a & b for a in s.paths for b in s.paths)


def is_complete(s):
    return all(s.critical(i, j) or s.critical(j, i) for i, j in combinations(s.components, 2))


def vetoes(s):
    return sum(map(s.in_series, s.components))


FILTERS = {
    "proper": is_proper,
    "self_dual": lambda s: s.paths == s.cuts,
    "strong and coherent and proper": lambda s: (
        s.paths == s.cuts and all(map(s.relevant, s.components))
    ),
    "complete and not proper": lambda s: is_complete(s) and not is_proper(s),
    "types <= 2": lambda s: types_of(s) <= 2,
    "types != 2 and 2 * types > n - 1": lambda s: 2 != types_of(s) > (s.n - 1) / 2,
    "symmetric or types == 3": lambda s: types_of(s) in (1, 3),
    "symmetric": lambda s: types_of(s) == 1,
    "types > n": lambda s: False,
    "len(minimal_paths) < len(minimal_cuts)": lambda s: len(s.minimal_paths) < len(s.minimal_cuts),
    "(h > 1/2) at (1/2 for k)": lambda s: s.h(dict.fromkeys(s.components, HALF)) > HALF,
    "let veto(i) = all(i in S for S in paths); any(veto(k) for k)": vetoes,
    "let types = len(minimal_paths); types <= 2": lambda s: len(s.minimal_paths) <= 2,
    "let self_dual = proper; self_dual": is_proper,
    # h(t) starts below t without a component in parallel, and Moore and Shannon tell the rest.
    "any(h(t for k) < t for t in (0, 1))": lambda s: not any(map(s.in_parallel, s.components)),
}
TERMS = {
    "len(minimal_paths)": lambda s: len(s.minimal_paths),
    "types": types_of,
    "proper": is_proper,
    "max(barlow_proschan(k) for k) - 1/2": lambda s: (
        max(map(s.barlow_proschan, s.components)) - HALF
    ),
    "len(minimal_cuts) / len(minimal_paths)": lambda s: Fraction(
        len(s.minimal_cuts), len(s.minimal_paths)
    ),
    "10**30 * len(minimal_cuts)": lambda s: 10**30 * len(s.minimal_cuts),
    "n": lambda s: s.n,
}


@cache
def members(family, n):
    return [oracle.Structure.of(system) for system in rs.structures(family, n)]


# Small weighted structures are each given to a solver.
GROUPS = [[family for family in FAMILIES if family != "weighted"]]
GROUPS += [pytest.param(["weighted"], marks=pytest.mark.slow)]


@pytest.mark.parametrize("families", GROUPS)
@pytest.mark.parametrize("where", FILTERS)
def test_a_filter_agrees_with_the_oracle(where, families):
    for family in families:
        for n in range(1, 5 if "for t" in where else 6):
            expected = [s.table for s in members(family, n) if FILTERS[where](s)]
            listed = [s.truth_table() for s in rs.structures(family, n, where=where)]
            assert listed == expected, (family, n)
            assert rs.count(family, n, where=where) == len(expected), (family, n)


@pytest.mark.parametrize("families", GROUPS)
@pytest.mark.parametrize("term", TERMS)
def test_a_term_agrees_with_the_oracle(term, families):
    for family in families:
        counted = rs.count_by(family, range(1, 6), term, where="not self_dual")
        for n, counts in counted.items():
            expected = Counter(TERMS[term](s) for s in members(family, n) if s.paths != s.cuts)
            written = [(str(value), count) for value, count in counts.items()]
            assert written == [(str(value), expected[value]) for value in sorted(expected)]


def test_functions_that_are_not_monotone():
    everything = members("boolean", 3)
    self_dual = [
        s
        for s in everything
        if all(
            (S in s.paths) != (frozenset(s.components) - S in s.paths)
            for S in oracle.subsets(s.components)
        )
    ]
    assert rs.count("boolean", 3, where="self_dual") == len(self_dual)
    assert rs.count_by("boolean", 3, "len(paths)") == Counter(len(s.paths) for s in everything)
    assert rs.count("boolean", 3, where="coherent") == rs.count("coherent", 3)
    with pytest.raises(rs.InputError, match="not monotone"):
        rs.count_by("boolean", 3, "len(minimal_paths)")


def test_infinite_and_undefined_values_have_columns_as_evaluate_gives_them():
    term = "(types - 2) / sum(1 for k if in_series(k))"
    counts = rs.count_by("semicoherent", 4, term)
    assert counts == Counter(rs.evaluate(term, s) for s in rs.structures("semicoherent", 4))
    assert [next(iter(counts)), *list(counts)[-2:]] == [-sympy.oo, sympy.oo, sympy.nan]


@pytest.mark.parametrize(
    "where", ["1 / (types - 2) + 0 / (types - 2) != 0", "0 / (len(minimal_paths) - 2) == 0"]
)
def test_an_undefined_filter_leaves_systems_out_and_says_so(where, caplog):
    values = [rs.evaluate(where, system) for system in rs.structures("complete", 4)]
    counts = rs.count("complete", range(4, 5), where=where)
    assert counts == {4: values.count(True)} and sympy.nan in values
    assert "undefined" in counts.notes[0]
    assert len(list(rs.structures("complete", 4, where=where))) == counts[4]
    assert caplog.text.count("undefined") == 2


def test_bound_points_and_systems_are_decided_and_not_sampled():
    just_there = "any(h(t for k) == 1/7 and t < 1/2 for t in (0, 1))"
    at_one_half = "(h > 1/7) at (1/2 for k)"
    assert rs.count_by("coherent", 3, just_there) == rs.count_by("coherent", 3, at_one_half)
    ever_first = "sum(1 for i if any(h(r(k) for k) > r(i) for r in points))"
    expected = Counter(s.n - vetoes(s) for s in members("coherent", 3))
    assert rs.count_by("coherent", 3, ever_first) == expected
    assert rs.count("semicoherent", 3, where="all(phi <= g for g in systems)") == 1
    assert rs.count("coherent", 3, where="all(coherent of g for g in systems)") == 5


def test_irrational_numbers_are_compared_exactly_and_never_made_columns():
    paths = "len(minimal_paths)"
    assert rs.count("coherent", 4, where=f"log({paths}) + log(2) <= log(4)") == (
        rs.count("coherent", 4, where=f"{paths} <= 2")
    )
    expected = Counter(math.isqrt(100 * len(s.minimal_paths)) for s in members("coherent", 4))
    assert rs.count_by("coherent", 4, f"floor(10 * sqrt({paths}))") == expected
    with pytest.raises(rs.InputError, match="round it"):
        rs.count_by("coherent", 4, f"sqrt({paths})")


def test_a_word_may_be_a_python_function(tmp_path):
    define = {"cuts_of": lambda system: len(system.minimal_cuts())}
    expected = rs.count_by("coherent", 4, "len(minimal_cuts)")
    assert rs.count_by("coherent", 4, "cuts_of", define=define) == expected
    with pytest.raises(rs.InputError, match="Python function"):
        rs.count("coherent", 4, where="cuts_of > 1", define=define, checkpoint=tmp_path)


@pytest.mark.parametrize(
    ("family", "n", "where", "source", "left"),
    [
        ("semicoherent", 7, "self_dual and not coherent", "self-dual augmentation", 1),
        ("coherent", 7, "let few = types < 3; few and proper", "few types", 1),
        ("coherent", 7, "complete", "regular", 1),
        ("semicoherent", 20, "weighted and (types == 1 or types == 2)", "few types", 0),
        ("complete", 8, "strong and proper", "self-dual regular", 0),
        ("complete", 8, "not self_dual", "regular", 1),
        ("complete", 8, "types <= 2 or proper", "regular", 1),
        ("complete", 8, "(types <= 2) of up(i)", "regular", 1),
        ("complete", 8, "let types = n; types <= 2", "few types", 0),
        ("complete", 8, "let symmetric = proper; symmetric", "regular", 1),
    ],
)
def test_a_filter_chooses_the_listing(family, n, where, source, left):
    selection, rest = narrow(family, n, [parse_part(where)])
    assert (selection.source.name, len(rest)) == (source, left)


@pytest.mark.slow
def test_a_narrowed_listing_has_what_the_whole_one_has():
    term = "len(minimal_paths)"
    for where in "self_dual", "types <= 3":
        hidden = f"not not ({where})"
        if "types" in where:
            hidden += " or len(paths) == 0"
        assert rs.count_by("complete", 7, term, where=where) == rs.count_by(
            "complete", 7, term, where=hidden
        )
    assert rs.count("complete", 8, where="self_dual") == rs.count("complete", 8, self_dual=True)
    assert rs.count("coherent", 7, where="complete") == 44313 - 1171
    # A complete structure has one labelling in either listing, so the two can be compared.
    few = "types <= 3"
    assert rs.count_by("semicoherent", 7, term, where=f"{few} and not not complete") == (
        rs.count_by("complete", 7, term, where=few)
    )


@pytest.mark.slow
def test_words_are_right_on_twenty_components():
    selection = Selection.narrowed("complete", 20, {2})
    terms = {
        "len(minimal_paths)": lambda s: len(s.minimal_paths()),
        "max(shapley_shubik(k) for k)": lambda s: max(rs.shapley_shubik(s).values()),
        "max(banzhaf(k) for k)": lambda s: max(rs.banzhaf(s).values()),
        "signature(9)": lambda s: rs.signature(s)[8],
        "h at (2/3 for k)": lambda s: rs.reliability(s, "2/3"),
    }
    index = selection.shard_count // 2
    antichains, rows = selection.source.rows(index)
    system = rs.Invariants(antichains.sizes, antichains.vectors[rows[0]].tolist()).to_system()
    for term, function in terms.items():
        question = Request("complete", by=term, types=2).plan(20).question
        assert question.values(selection.shard(index)[:1]) == {str(function(system)): 1}


@pytest.mark.parametrize(
    ("options", "error", "message"),
    [
        ({"where": "relevant(i)"}, rs.InputError, r"i is free.*any\(\.\.\. for i\)"),
        ({"term": "banzhaf(j)"}, rs.InputError, r"j is free.*max\(\.\.\. for j\)"),
        ({"where": "h > 1/2"}, rs.InputError, r"depends on p.*at \(1/2 for k\)"),
        ({"term": "h(1/2 for k if in_series(k))"}, rs.InputError, "depends on p"),
        ({"term": "h(p(k) / 2 for k)"}, rs.InputError, "depends on p"),
        ({"term": "let g = h; g"}, rs.InputError, "depends on p"),
        ({"where": "types"}, rs.InputError, "expected a statement"),
        ({"term": "N"}, rs.InputError, "is a set"),
        ({"n": range(3, 3)}, rs.InputError, "empty"),
        ({"n": range(3)}, rs.InputError, "at least 1"),
        ({"n": range(1, 10**9), "term": "proper"}, rs.LimitError, "up to order 8, not 9"),
        ({"n": 21, "where": "proper", "types": 2}, rs.LimitError, "2 to order 20"),
        ({"n": 19, "where": "types <= 3"}, rs.LimitError, "3 to order 18"),
        ({"n": 6, "where": "any(g < phi for g in systems)"}, rs.LimitError, "up to order 5"),
        ({"where": "proper", "method": "two-split"}, rs.InputError, "lists nothing"),
        ({"self_dual": True, "method": "invariants"}, rs.InputError, "self-dual"),
    ],
)
def test_refusals_come_before_any_work(options, error, message):
    calls = []
    arguments = {"n": 5, "term": "types", "progress": lambda *step: calls.append(step), **options}
    with pytest.raises(error, match=message):
        rs.count_by("complete", **arguments)
    assert not calls


def test_a_table_is_a_dictionary_that_a_notebook_can_show():
    table = rs.count_by("complete", range(2, 4), "types")
    assert table == {2: {1: 2, 2: 1}, 3: {1: 3, 2: 5}} == pickle.loads(pickle.dumps(table))
    assert json.dumps(table[3]) == '{"1": 3, "2": 5}'
    assert "n & 1 & 2 & all" in table.to_latex() and r"3 & 3 & 5 & 8 \\" in table.to_latex()
    html = rs.count_by("complete", 2, "types < 2")._repr_html_()
    assert "types &lt; 2" in html and html.count("<tr>") == 4


def test_a_checkpoint_belongs_to_one_filter_with_its_definitions(tmp_path):
    def count(orders, define):
        done = []
        options = {"checkpoint": tmp_path, "progress": lambda finished, _: done.append(finished)}
        return rs.count("complete", orders, where="good", define=define, **options), done

    first, _ = count(range(3, 5), "good = proper")
    longer, done = count(range(3, 6), "good  =  (proper)")
    assert first.items() < longer.items() and done == [1, 1, 0, 1]
    with pytest.raises(rs.InputError, match="another job"):
        count(range(3, 5), "good = strong")
