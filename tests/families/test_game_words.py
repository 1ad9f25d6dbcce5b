"""Dimension, rough weights, trades and the nucleolus, against their definitions."""

import pickle
import random
from collections import Counter
from fractions import Fraction
from itertools import combinations, combinations_with_replacement

import numpy as np
import pytest
from scipy.optimize import linprog

import reliasym as rs
from reliasym.families import colouring, trades
from reliasym.families.dimension import dimension_of_table
from reliasym.families.nucleolus import nucleolus_of_table
from reliasym.families.rough_weights import is_roughly_weighted
from reliasym.families.simplex import minimise
from reliasym.families.trades import is_trade_robust
from tests.oracle_games import Game

FIVE = list(rs.structures("semicoherent", 5))
FANO = rs.System.from_paths(map(set, ["123", "145", "167", "246", "257", "347", "356"]))
CONSTANTS = [rs.System.from_truth_table(table, 2) for table in (0, 15)]


def drawn(n, count):
    source = random.Random(n)
    for _ in range(count):
        sizes = [source.randint(2, n // 2 + 1) for _ in range(source.randint(2, 25))]
        yield rs.System.from_paths([source.sample(range(1, n + 1), size) for size in sizes], n)


def magic_square():
    rows = [{4, 9, 2}, {3, 5, 7}, {8, 1, 6}]
    heavy = [cells for cells in combinations(range(1, 10), 3) if sum(cells) > 15]
    return rs.System.from_paths([*rows, *heavy, *combinations(range(1, 10), 4)], 9)


def uses(side):
    return Counter(c for members, times in side.items() for c in [*members] * times)


def assert_sides(system, paths, non_paths):
    assert all(map(system.works, paths))
    assert not any(map(system.works, non_paths))
    assert sum(paths.values()) == sum(non_paths.values()) > 0


def test_the_dimensions_of_order_five():
    assert Counter(map(rs.dimension, FIVE)) == {1: 117, 2: 89, 3: 2}
    assert [dimension_of_table(s.truth_table(), 5) for s in FIVE] == list(map(rs.dimension, FIVE))


def test_the_games_of_a_dimension_intersect_to_the_system():
    for system in [*FIVE[::3], *drawn(8, 15), FANO, magic_square(), *CONSTANTS]:
        found, game = rs.dimension(system), Game.of(system)
        assert len(found.games) == found
        assert game.winning == {
            members
            for members in game.coalitions
            if all(sum(w[c] for c in members) >= quota for w, quota in found.games)
        }
    assert pickle.loads(pickle.dumps(found)).games == found.games


@pytest.mark.parametrize("pairs", [1, 2, 3, 4])
def test_pairs_in_parallel_have_an_exponential_dimension(pairs):
    system = rs.System.from_paths([{2 * k, 2 * k + 1} for k in range(pairs)])
    assert (rs.dimension(system), rs.dimension(system.dual())) == (2 ** (pairs - 1), pairs)


def test_the_solver_colours_as_backtracking_does(monkeypatch):
    systems = [*drawn(7, 6), magic_square(), FANO]
    expected = list(map(rs.dimension, systems))
    monkeypatch.setattr(colouring, "_STEPS_BEFORE_SOLVER", 0)
    assert list(map(rs.dimension, systems)) == expected


def test_rough_weights_have_a_certificate_either_way():
    for system in [*FIVE, *drawn(7, 20), FANO, *CONSTANTS]:
        answer, game = rs.roughly_weighted(system), Game.of(system)
        assert bool(answer) == is_roughly_weighted(system.truth_table(), len(game.players))
        if answer:
            assert min(answer.weights.values()) >= 0 < max(answer.weights.values())
            for members in game.coalitions:
                excess = sum(answer.weights[c] for c in members) - answer.quota
                assert excess == 0 or (excess > 0) == (members in game.winning)
        else:
            assert_sides(system, *answer.trade)
            fewer, more = map(uses, answer.trade)
            assert all(fewer[c] < more[c] for c in game.players)
    assert not rs.roughly_weighted(FANO)


def test_trades_are_those_of_the_definition():
    def totals(sets, size):
        chosen = combinations_with_replacement(sets, size)
        return {sum(5**c for members in some for c in members) for some in chosen}

    for system in [*FIVE[::2], *CONSTANTS]:
        game = Game.of(system)
        losing = set(game.coalitions) - game.winning
        robust = True
        for d in (1, 2, 3):
            robust &= not totals(game.winning, d) & totals(losing, d)
            assert is_trade_robust(system.truth_table(), len(game.players), d) == robust


@pytest.mark.parametrize("most_compared", [10**7, 0])
def test_a_trade_is_small_enough_and_balanced(most_compared, monkeypatch):
    monkeypatch.setattr(trades, "_MOST_COMPARED", most_compared)
    assert rs.trade_robust(magic_square(), 2)
    complete = [s for s in rs.structures("complete", 6) if not rs.weightedness(s)]
    assert len(complete) == 60
    cases = [(magic_square(), 3), (magic_square(), 10**6), (FANO, 2)]
    for system, d in cases + [(s, 2) for s in complete]:
        paths, non_paths = rs.trade_robust(system, d).trade
        assert_sides(system, paths, non_paths)
        assert uses(paths) == uses(non_paths)
        assert sum(paths.values()) <= d


def meets_kohlberg(system, shares):
    """The coalitions above each level of excess are balanced, which singles out the nucleolus."""
    game = Game.of(system)
    excess = {c: (c in game.winning) - sum(shares[i] for i in c) for c in game.coalitions[1:-1]}
    for level in sorted(set(excess.values()), reverse=True):
        above = np.array(
            [[i in c for c in excess if excess[c] >= level] for i in game.players], int
        )
        rows = np.column_stack([above, -np.ones(len(above))])
        if not linprog(0 * rows[0], A_eq=rows, b_eq=0 * rows[:, 0], bounds=(1, None)).success:
            return False
        if np.linalg.matrix_rank(above) == len(above):
            break
    return sum(shares.values()) == 1


def test_the_nucleolus_meets_kohlbergs_criterion():
    for system in [*FIVE[::2], *drawn(7, 12), magic_square()]:
        fast = nucleolus_of_table(system.truth_table(), len(system.components))
        shares = dict(zip(system.components, fast, strict=True))
        assert meets_kohlberg(system, shares)
        assert rs.nucleolus(system) == shares
    assert not meets_kohlberg(
        rs.weighted([3, 2, 2, 1], 5), dict.fromkeys(range(1, 5), Fraction(1, 4))
    )
    assert rs.nucleolus(rs.series(1)) == {1: 1}
    assert [nucleolus_of_table(table, 2) for table in (0, 15)] == [None, None]


def test_the_simplex_method_leaves_machine_integers_when_it_must():
    rows, big = np.array([[1, 1, 0], [1, 0, 1], [0, 1, 1]]), 2**61 + 1
    assert minimise([1, 1, 1], rows, np.array([big] * 3))[:2] == ([big] * 3, 2)


@pytest.mark.slow
def test_systems_past_a_truth_table():
    council = rs.weighted(range(1, 25), "65%")
    assert rs.dimension(council) == 1
    assert rs.trade_robust(council, 5)
    assert rs.roughly_weighted(council)
    chambers = rs.k_out_of_n(6, range(11)) & rs.weighted(dict.fromkeys(range(11, 22), 1), 6)
    assert rs.dimension(chambers) == 2
    assert list(rs.nucleolus(rs.k_out_of_n(29, 30)).values()) == [Fraction(1, 30)] * 30
    with pytest.raises(rs.LimitError, match="50,000 minimal paths"):
        rs.nucleolus(council)
    with pytest.raises(rs.LimitError, match="up to 20 components, not 22"):
        rs.dimension(chambers.dual())


@pytest.mark.parametrize(
    "function", [rs.dimension, rs.roughly_weighted, rs.nucleolus, lambda s: rs.trade_robust(s, 2)]
)
def test_only_a_monotone_system_is_taken(function):
    with pytest.raises(rs.InputError, match="not monotone"):
        function(rs.System.from_formula("a ^ b"))
    with pytest.raises(rs.InputError, match="expected a System"):
        function("1 2; 3")
