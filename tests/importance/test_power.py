"""The power indices, by every way of counting, against the oracle."""

import math
import pickle
from fractions import Fraction

import oracle_games
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from random_games import council, games

import reliasym as rs
from reliasym.importance.measures import DEFINITIONS, INDICES
from reliasym.importance.views.game_view import FairView, WeighedView
from reliasym.strategies import semicoherent_systems
from reliasym.systems.games.tally import Tally
from reliasym.systems.numbers.arithmetic import RoundedRationals
from reliasym.systems.numbers.points import read_point


def assert_indices(system, oracle, names=INDICES, **options):
    for name in names:
        found = getattr(rs, name)(system, **options)
        for player, expected in getattr(oracle, name)().items():
            if expected is None:
                assert math.isnan(found[player])
            elif options:
                assert found[player] == pytest.approx(float(expected), rel=1e-12, abs=0)
            else:
                assert found[player].is_Rational
                assert found[player] == expected


def by_diagram(game):
    return rs.System._of(game.components, game._diagram)


@pytest.mark.parametrize(("weights", "quota"), [([4, 3, 2, 1], 6), ([0.4, 0.3, 0.2, 0.1], 0.6)])
def test_a_textbook_game(weights, quota):
    def values(index):
        return " ".join(map(str, index(rs.weighted(weights, quota)).values()))

    assert values(rs.banzhaf) == values(rs.shapley_shubik) == "5/12 1/4 1/4 1/12"
    assert values(rs.deegan_packel) == "1/3 5/18 5/18 1/9"
    assert values(rs.holler) == "2/7 2/7 2/7 1/7"


@given(games())
def test_indices_of_games(case):
    assert_indices(*case)


@given(semicoherent_systems(1, 6))
def test_indices_of_any_monotone_system(system):
    assert_indices(system, oracle_games.Game.of(system))


def test_indices_of_a_system_with_modules():
    formula = "(1 | 2 & 3) & atleast(2, 4, 5 | 6, 7 & 8) | 9 & (10 | 11) & (11 | 12)"
    system = rs.System.from_formula(formula, 13)
    assert_indices(system, oracle_games.Game.of(system))


@pytest.mark.slow
@settings(max_examples=12)
@given(games((13, 13)))
def test_indices_of_games_that_choose_their_way_of_counting(case):
    system, oracle = case
    assert_indices(system, oracle)
    assert_indices(system, oracle, exact=False)
    assert set(system.components) - set(system.relevant) == set(oracle.properties()["null"])


@pytest.mark.slow
@settings(max_examples=200)
@given(games())
def test_counting_by_weight(case):
    system, oracle = case
    sizes = range(1, len(oracle.players) + 1)
    swings = [tuple(sum(len(c) == k for c in oracle.swings(i)) for k in sizes) for i in sizes]
    assert Tally.of(system._game, by_size=True).counts() == (len(oracle.winning), swings)
    assert Tally.of(system._game).counts() == (len(oracle.winning), [(sum(s),) for s in swings])
    view = FairView(system, system._game, RoundedRationals())
    integrated = view._integrated((len(sizes) + 1) // 2)
    assert integrated == pytest.approx(list(oracle.shapley_shubik().values()), rel=1e-12, abs=0)


@pytest.mark.slow
@given(games(), st.data())
def test_chances_by_weight(case, data):
    system, _ = case
    q = [data.draw(st.sampled_from([1e-12, 0.3, 0.5, 0.0, 1.0])) for _ in system.components]
    view = WeighedView(system, Tally.of(system._game), read_point(system, q=q))
    assert view.h() == pytest.approx(rs.reliability(system, q=q), rel=1e-12, abs=0)
    for name in ("birnbaum", "representativeness", "raw", "rrw", "fussell_vesely"):
        if view.failure():
            expected = pytest.approx(getattr(rs, name)(system, q=q), rel=1e-12, abs=0)
            assert DEFINITIONS[name]._values(view) == expected


@pytest.mark.slow
def test_several_moduli_agree_with_the_diagram():
    game = council(130, 4)
    for index in (rs.banzhaf, rs.coleman_prevent, rs.shapley_shubik):
        assert index(game) == index(by_diagram(game))


@pytest.mark.slow
@pytest.mark.parametrize("name", INDICES[:5])
def test_equal_votes_do_not_overflow(name):
    assert list(getattr(rs, name)(rs.weighted([1] * 190, 96)).values()) == [Fraction(1, 190)] * 190


@pytest.mark.slow
def test_a_game_with_no_diagram():
    game, calls = council(70, 9000), []
    assert game.is_monotone and game.works(game.components) and not game.dual().works([1])
    assert pickle.loads(pickle.dumps(game)) in {game}
    exact = rs.shapley_shubik(game)
    assert sum(exact.values()) == 1
    rounded = rs.shapley_shubik(game, exact=False, progress=lambda *call: calls.append(call))
    assert rounded == pytest.approx({c: float(v) for c, v in exact.items()}, rel=1e-11)
    assert calls[-1] == (35, 35)
    swings = {c: float(v) for c, v in rs.birnbaum_structural(game).items()}
    assert rs.birnbaum(game, 0.5) == pytest.approx(swings, rel=1e-11)
    with pytest.raises(rs.LimitError, match="1,000,000 nodes"):
        game.minimal_paths()


@pytest.mark.slow
def test_refusals_say_what_is_left():
    with pytest.raises(rs.LimitError, match="for floats pass exact=False"):
        rs.shapley_shubik(council(190, 34_000))
    for exact in (True, False):
        with pytest.raises(rs.LimitError, match="by weight; round the weights"):
            rs.banzhaf(council(80, 10**12), exact=exact)


def test_bad_arguments():
    with pytest.raises(rs.InputError, match="holler: defined only for a monotone system"):
        rs.holler(rs.System.from_formula("1 ^ 2"))
    with pytest.raises(rs.InputError, match="progress must be a function"):
        rs.banzhaf(rs.series(2), progress=True)
