"""Terms as chances of events: each rule is held against the oracle, and then broken on purpose."""

import random
from contextlib import suppress

import pytest
from helpers import break_on_purpose
from random_claims.judging import judge_prover
from random_claims.searching import Claim

from reliasym.algebra.rings import TooLarge
from reliasym.language.parser import parse
from reliasym.language.printing import as_text
from reliasym.language.syntax import Kind, Variable
from reliasym.prover.proof import events

CHANCE = "sum(prod(p(z) for z in U) * prod(q(z) for z in N - U) for U in subsets if {})"
PATH, CUT = "prod(p(k) for k in S)", "prod(q(k) for k in S)"


def check_the_events(term):
    """Return how many of the two sides have an event."""
    found = 0
    for side, operator in ((events.BELOW, ">="), (events.ABOVE, "<=")):
        with suppress(TooLarge):
            node = parse(f"{term} >= 0").formula.parts[0]
            event = as_text(events.event_of(node, side, Variable("U", Kind.SET)).statement)
            bound = Claim(f"{term} {operator} {CHANCE.format(event)}")
            assert not bound.counterexample(range(max(1, len(bound.roles)), 4), 4000), bound.text
            found += 1
    return found


def random_term(source, depth, components=("i", "j"), sets=("N",)):
    def inner(more_components=(), more_sets=()):
        return random_term(source, depth - 1, components + more_components, sets + more_sets)

    i, k, members = source.choice(components), f"k{depth}", source.choice(sets)
    if not depth:
        word = source.choice("pq")
        leaves = [f"{word}({i})", f"birnbaum({i})", f"prod({word}(k) for k in {members})", "h", "1"]
        return source.choice(leaves)
    binder = source.choice(["sum", "prod", "min", "max"])
    family = source.choice(["minimal_paths", "minimal_cuts", "cuts"])
    forms = [
        lambda: f"(1 - {inner()})",
        lambda: f"({inner()} {source.choice('+*')} {inner()})",
        lambda: f"(({inner()}) {source.choice(['of dual', f'at ({i}=0)', f'at ({i}=1)'])})",
        lambda: f"{binder}({inner((k,))} for {k} in {members} if {k} != {i})",
        lambda: f"{binder}({inner((), (f'S{depth}',))} for S{depth} in {family})",
    ]
    return source.choice(forms)()


def test_the_chance_of_each_event_is_on_its_side_of_the_term():
    terms = [random_term(random.Random(seed), 1 + seed % 3) for seed in range(40)]
    assert sum(map(check_the_events, terms)) >= 20


@pytest.mark.parametrize(
    ("term", "name", "right", "wrong"),
    [
        ("p(i) * q(i)", "_joined", "len(ways) > 1", "False"),
        ("p(i) + p(j)", "_joined", " or _JOINED[name][0] != side", ""),
        ("(1 - (h + h + h)) * (1 - (h + h + h))", "_joined", "event_of(term, BELOW, up)", "pass"),
        ("1 - (p(i) + p(j))", "event_of", "-side", "side"),
        ("birnbaum(i) * q(j)", "event_of", "_RISING | _FALLING", "_FALLING"),
        ("h of dual", "event_of", "Of(inner.statement, system)", "inner.statement"),
        ("prod(p(i) for k)", "event_of", "role == name and ", ""),
        ("prod(p(k) for k for m)", "event_of", "isinstance(clause, For)", "False"),
        ("h(i=1)", "_held", '"|" if state else "-"', '"-"'),
        ("h(i=1/2)", "_changed", " if state in (0, 1)", ""),
        ("sum(h for k if p(k) < 1) at (i=1)", "_are_settled", "any(map(needs_p, clauses))", "0"),
        ("prod(q(i) for i) at (i=0)", "_are_settled", "not hides and ", ""),
    ],
)
def test_a_broken_rule_is_noticed(monkeypatch, term, name, right, wrong):
    check_the_events(term)
    break_on_purpose(monkeypatch, events, name, right, wrong)
    with pytest.raises(AssertionError):
        check_the_events(term)


@pytest.mark.parametrize(
    "claim",
    [
        f"h <= sum({PATH} for S in minimal_paths)",
        f"prod(1 - {CUT} for S in minimal_cuts) <= h",
        f"h of dual <= 1 - prod(1 - {PATH} for S in minimal_cuts)",
        "birnbaum(i) <= sum(prod(q(k) for k in S - {i}) for S in minimal_cuts if i in S)",
        f"all(h of (phi & g) <= sum({PATH} for S in minimal_paths) of g for g in systems)",
        "all(in_series(k) for k) -> h == prod(p(k) for k)",
        "h of (phi & dual) >= h * h of dual",
        "relevant(i) -> sum(1 for S in minimal_cuts if i in S) >= 1",
    ],
)
def test_a_bound_is_proved(claim):
    assert judge_prover(Claim(claim), 60, 300) == "events"


def test_a_bound_that_needs_more_sets_is_not():
    assert not judge_prover(Claim(f"h <= sum({PATH} for S in minimal_paths if len(S) <= 9)"), 1, 30)
