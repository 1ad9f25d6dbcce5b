"""The counting orders and the power indices in Lean: their definitions, and what is exported."""

from fractions import Fraction
from itertools import permutations

import lean_tools
import pytest
from lean_tools import evaluated, exported, lean, rejections
from oracle import Structure, semicoherent
from oracle_games import Game
from prover_tools import theorem_for

from reliasym.prover.export.lean import lean_file
from reliasym.prover.export.running import complaint_about
from reliasym.prover.logic import terms
from reliasym.prover.logic.terms import NAT, K, app
from reliasym.prover.translation import COMPONENT, PHI

ROLES = [terms.variable(name, COMPONENT) for name in "ij"]
ORDERS = ["h_important", "h_bar_important", "cut_important"]
INDICES = ["banzhaf", "shapley_shubik", "coleman_prevent", "coleman_initiate"]

STRUCTURES = [
    Structure.from_paths(4, [{1, 2}, {1, 3}, {3, 4}]),
    Structure.from_paths(4, [{1, 2}, {1, 3, 4}]),
    Structure.from_paths(3, [{1}, {2, 3}]),
    *semicoherent(2),
]
PAIRS = [(s, i, j) for s in STRUCTURES for i, j in permutations(range(1, s.n + 1), 2)]
# Each of these two is ahead at some size, and at some common reliability.
CROSSING = Structure.from_paths(5, [{1, 2}, {3, 4, 5}, {1, 3, 4}, {1, 3, 5}])
PAIRS += [(CROSSING, 2, 3), (CROSSING, 3, 2)]
CASES = [(s.n, s.table, [0] * s.n, (i, j)) for s, i, j in PAIRS]


def through(member, size):
    return f"sum(1 for S in paths if len(S) == {size} and {member} in S)"


def alone(one, other):
    return f"sum(1 for S in paths if len(S) == d and {one} in S and {other} not in S)"


@pytest.fixture
def finite_ranges(monkeypatch):
    """No set has more than n members, and twentieths separate the curves of systems this small."""
    computable = lean_tools._computable
    twentieths = "∀ t ∈ (List.range 21).map fun m : Nat => (m : K) / 20,"

    def bounded(name):
        texts = (text.replace("∀ d : Nat,", "∀ d < n + 2,") for text in computable(name))
        return [text.replace("∀ t : K,", twentieths) for text in texts]

    monkeypatch.setattr(lean_tools, "_computable", bounded)


def dominates(structure, i, j):
    points = (dict.fromkeys(structure.components, Fraction(m, 20)) for m in range(21))
    return all(structure.birnbaum(p, i) >= structure.birnbaum(p, j) for p in points)


@pytest.mark.slow
def test_the_orders_are_those_of_the_oracle(tmp_path, finite_ranges):
    words = [*ORDERS, "birnbaum_dominant"]
    found = evaluated([(app(word, K, PHI, *ROLES), ROLES, CASES) for word in words], tmp_path)
    expected = [[getattr(s, order)(i, j) for s, i, j in PAIRS] for order in ORDERS]
    assert found == [*expected, [dominates(*pair) for pair in PAIRS]]
    assert all(set(row) == {True, False} for row in found)
    assert found[0][-2:] == found[-1][-2:] == [False, False]


@pytest.mark.slow
def test_the_indices_and_butlers_vector_are_those_of_the_oracle(tmp_path):
    members = [(s, i) for s in STRUCTURES for i in range(1, s.n + 1)]
    cases = [(s.n, s.table, [0] * s.n, (i,)) for s, i in members]
    words = [app(word, K, PHI, ROLES[0]) for word in [*INDICES, "barlow_proschan"]]
    words += [app("butler", K, PHI, ROLES[0], terms.number(d, NAT)) for d in (1, 2, 3, 4)]
    expected = [
        [getattr(Game(s.components, s.phi), index)()[i] for s, i in members] for index in INDICES
    ]
    expected.append([s.barlow_proschan(i) for s, i in members])
    expected += [[[*s.butler_vector(i), 0, 0][d] for s, i in members] for d in range(4)]
    assert evaluated([(word, ROLES[:1], cases) for word in words], tmp_path) == expected


@pytest.mark.slow
def test_lean_accepts_claims_about_levels():
    claims = [
        "external(a, b) and not critical(b, a) -> not cut_important(b, a)",
        "birnbaum_dominant(a, b) -> shapley_shubik(a) >= barlow_proschan(b)",
        "cut_important(a, b) and cut_important(b, c) -> cut_important(a, c)",
        "h_important(a, b) -> h(a=1, b=0) at (1/3 for k) >= h(a=0, b=1) at (1/3 for k)",
        "h_important(a, b) and not h_important(b, a) -> coleman_prevent(a) > coleman_prevent(b)",
        "barlow_proschan(a) of dual == barlow_proschan(a)",
        "h_important(a, b) -> sum(1 for S in paths if a in S) >= sum(1 for S in paths if b in S)",
        "barlow_proschan(a) == 0 <-> not relevant(a)",
        f"h_important(a, b) -> {through('a', 2)} >= {through('b', 2)}",
        f"all({alone('i', 'j')} - {alone('j', 'i')} >= 0 for d in 1..n - 1)"
        " -> banzhaf(i) >= banzhaf(j)",
    ]
    assert rejections(list(map(exported, claims))) == []


@pytest.mark.slow
@pytest.mark.parametrize(
    "claim",
    [
        "cut_important(i, j) -> h_important(i, j)",
        "h_important(i, j) -> barlow_proschan(i) > barlow_proschan(j)",
    ],
)
def test_the_rules_do_not_reach_a_false_claim(claim):
    assert not theorem_for(claim)


@pytest.mark.slow
def test_lean_rejects_the_proof_once_the_order_is_turned_round():
    source = lean_file([exported("critical(i, j) -> h_important(i, j)")])
    proof, claim, statement = source.rpartition("theorem claim")
    altered = statement.replace("h_important K φ i j", "h_important K φ j i")
    assert altered != statement
    assert "Lean exited" in complaint_about(lean(), proof + claim + altered)
