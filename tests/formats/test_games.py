"""Weighted games: typed, in tables, and saved."""

import json
import random
from fractions import Fraction

import openpyxl
import pytest
from helpers import refusal, run_json
from hypothesis import given
from hypothesis import strategies as st

import reliasym as rs
from reliasym.formats.inline.games import typed_game, typed_quotas

COUNCIL = "player,weight\nnorth,40\nsouth,35\nisles,25\n"
WEIGHTS = {"north": 40, "south": 35, "isles": 25}
DOUBLE = "member,states,population\na,1,50\nb,1,30\nc,1,15\nd,1,5\n"


@pytest.mark.parametrize(
    "text",
    [
        "[6; 4, 3, 2, 1]",
        "[6;4,3,2,1]",
        "6: 4 3 2 1",
        "[0.6; 0.4, 0.3, 0.2, 0.1]",
        "[0,6; 0,4; 0,3; 0,2; 0,1]",
        "[3/5; 2/5, 3/10, 1/5, 1/10]",
        "[60%; 4, 3, 2, 1]",
        "[6,000,000; 4,000,000, 3,000,000, 2,000,000, 1,000,000]",
        "[6 000; 4 000, 3_000, 2'000, 1000]",
        "[6.125; 4.125, 3.125, 2.125, 1.125]",
    ],
)
def test_a_typed_game(text):
    assert typed_game("--game", text).system == rs.System.from_paths([{1, 2}, {1, 3}, {2, 3, 4}])


def test_a_typed_game_with_names():
    system = typed_game("--game", '[61; north=40, far south = 35, "isles, outer"=25]').system
    assert system == rs.weighted({"north": 40, "far south": 35, "isles, outer": 25}, 61)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("4, 3, 2, 1", "the quota and then the weights"),
        ("[6; 4, x, 2]", "the weight of 2 must be a number"),
        ("[6; 4,, 2]", "may be one weight or several"),
        ("[6; a=4, 3, b=2]", "must be a number"),
        ("[6; 4, a=3]", "every player a name, or none"),
        ("[1; 0,5, 0,5]", "'0,5' is ambiguous"),
        ("[600; 100,200, 300]", "'100,200' is ambiguous"),
        ("[1500; 1,000,600]", "is ambiguous"),
        ("[1,500; 1000, 600]", "1,500, which is ambiguous; write 1500 or 1.5000"),
        ("[0; 1, 2]", "must be above 0"),
        ("[2/3; 4, 3, 2]", "less than one vote"),
        ("[101%; 4, 3]", "above the total"),
    ],
)
def test_a_doubtful_typed_game_is_refused(text, message):
    with pytest.raises(rs.InputError, match=message):
        typed_game("--game", text)


@pytest.mark.parametrize(
    ("game", "table", "quota", "words"),
    [
        ("[2; a=4, b=-1]", "a,4\nb,-1", 2, "the weight of 'b' must not be negative, and is -1"),
        ("[9; a=4, b=1]", "a,4\nb,1", 9, "the quota 9 is above the total weight, 5"),
        ("[2; a=4, a=1]", "a,4\na,1", 2, "the player 'a' is listed twice"),
    ],
)
def test_each_fault_gets_one_line(file, game, table, quota, words):
    assert words in refusal("analyze", "--game", game)
    with pytest.raises(rs.InputError, match=f"table.csv.*{words}"):
        rs.read(file(f"player,weight\n{table}\n"), quota=quota)


@pytest.mark.parametrize(
    ("quota", "needed"),
    [(61, 61), ("65%", 65), ("65,1 %", 66), ("200/3%", 67), (60.5, 61), ({"Weight": "60"}, 60)],
)
def test_a_quota_is_a_weight_or_at_least_a_share(file, quota, needed):
    assert rs.read(file(COUNCIL), quota=quota).system == rs.weighted(WEIGHTS, needed)


def test_decimal_weights_are_exact(file):
    path = file("player,weight\na,0.7\nb,0.1\nc,0.1\n")
    assert rs.read(path, quota=0.8).system == rs.System.from_paths([set("ab"), set("ac")])


@pytest.mark.parametrize(
    "text",
    [
        "Council of 2020\n\nParty;Seats\nnorth;40\nsouth;35\nisles;25\n",
        "no,state,code,votes\n1,north,N,40\n2,south,S,35\n3,isles,I,25\n",
        "weight,player\n40,north\n35,south\n25,isles\n",
        "Land,votes\nnorth,40\nsouth,35\nisles,25\n",
        "player,2020\nnorth,40\nsouth,35\nisles,25\n",
        "player,weight,since\nnorth,40,1951\nsouth,35,1973\nisles,25,2004\n",
        "shareholder,share\nnorth,40%\nsouth,35 %\nisles,25%\n",
        COUNCIL + "Total,100\n",
    ],
)
def test_tables_of_weights_as_people_save_them(file, text):
    assert rs.read(file(text), quota=61).system == rs.weighted(WEIGHTS, 61)


@given(
    st.lists(st.integers(1, 10**9), min_size=1, max_size=5),
    st.sampled_from([",.", ".,", " ,", "\u202f,", "'.", "_."]),
    st.integers(0, 4),
)
def test_separators_are_read_or_refused(tmp_path_factory, digits, marks, places):
    weights = [Fraction(number, 10**places) for number in digits]
    texts = [f"{float(w):,.{places}f}".translate(str.maketrans(",.", marks)) for w in weights]
    path = tmp_path_factory.getbasetemp() / "weights.csv"
    path.write_text(
        "player;weight\n" + "".join(f"{k};{w}\n" for k, w in enumerate(texts, 1)), "utf-8"
    )
    try:
        system = rs.read(path, quota=sum(weights)).system
    except rs.InputError as error:
        assert "which is ambiguous" in str(error)
        assert max(digits) < 10**6
    else:
        assert system._game == rs.weighted(weights, sum(weights))._game


def test_one_clear_number_settles_its_column_and_the_quota(file):
    path = file('player,weight\na,"1,200,000"\nb,"900,000"\nc,"400,000"\n')
    assert rs.read(path, quota="900,001").system == rs.System.from_paths([{"a"}, {"b", "c"}])


@pytest.mark.parametrize("quota", ["60%", 6, 6000, "6.000"])
@pytest.mark.parametrize("mark", ".,")
def test_the_quota_settles_a_column_in_which_every_weight_is_ambiguous(file, mark, quota):
    path = file("player;weight\n1;4.000\n2;3.000\n3;2.000\n4;1.000\n".replace(".", mark))
    typed = str(quota).replace(".", mark)
    assert rs.read(path, quota=typed).system == rs.weighted([4, 3, 2, 1], 6)


def test_a_workbook_of_weights(tmp_path):
    book = openpyxl.Workbook()
    for row in (["player", "weight"], ["a", 1.125], ["b", 1], ["c", 1 - 0.9 + 0.9]):
        book.active.append(row)
    book.save(tmp_path / "council.xlsx")
    system = rs.read(tmp_path / "council.xlsx", quota="1.125").system
    assert system == rs.System.from_paths([{"a"}, {"b", "c"}])


def test_every_column_must_meet_its_quota(file):
    quota = typed_quotas(["states=55%", "population=65%"])
    system = rs.read(file(DOUBLE), quota=quota).system
    assert system == rs.System.from_paths([set("abc"), set("abd"), set("acd")])
    alone = rs.read(file(DOUBLE), quota={"states": 3, "population": 0}).system
    assert alone == rs.k_out_of_n(3, list("abcd"))


def test_a_table_of_weights_may_give_probabilities(file):
    model = rs.read(file("player,weight,p\na,2,0.5\nb,1,0.25\n"), quota=2)
    assert model.p == {"a": 0.5, "b": 0.25}
    model = rs.read(file(COUNCIL), file("player,p\nnorth,1\nsouth,0\nisles,1\n", "p.csv"), quota=61)
    assert rs.reliability(model.system, model.p) == 1


@pytest.mark.parametrize(
    ("text", "quota", "message"),
    [
        (COUNCIL, None, "needs a quota"),
        (COUNCIL + "Total,99\n", 51, "line 5: is .* a row of totals or a player"),
        (COUNCIL + "west,\n", 51, "line 5: the weight of 'west' must be a number"),
        (COUNCIL + "west,1,500\n", 51, "line 5: the row has 3 cells"),
        (COUNCIL + 'west,"1,500"\n', 51, "line 5: .* is 1,500, which is ambiguous"),
        (COUNCIL.replace(",", ";") + "west;1.500\n", 51, "line 5: .* which is ambiguous"),
        (COUNCIL + "west,1.500\n", 51, "line 5: .* which is ambiguous"),
        ("player,weight\na,4.000\nb,3.000\n", "6,000", "which is ambiguous"),
        (COUNCIL + "west,5%\n", 51, "line 5: .* all weights in percent, or none"),
        ("west,5\n" + COUNCIL, 51, "line 1: is 'west 5' a title or data"),
        ("north,40\nsouth,35\n", 51, "needs a header, such as 'player,weight'"),
        (DOUBLE, "65%", "needs its own quota"),
        (DOUBLE, {"states": 3}, "population=55%"),
        (DOUBLE, {"states": 3, "populaton": 3}, "did you mean 'population'"),
        ("paths\n1,2\n", 1, "only a table of weights"),
    ],
)
def test_a_doubtful_table_of_weights_is_refused(file, text, quota, message):
    with pytest.raises(rs.InputError, match=message):
        rs.read(file(text), quota=quota)


@pytest.mark.slow
def test_the_command_takes_games(file):
    options = ["--measure", "barlow_proschan", "--exact"]
    typed = run_json("analyze", "--game", "[6; 4, 3, 2, 1]", *options)["importance"]
    assert list(typed["barlow_proschan"].values()) == ["5/12", "1/4", "1/4", "1/12"]
    quotas = ["--quota", "states=3", "--quota", "population=65%"]
    table = run_json("analyze", file(DOUBLE), *quotas, *options)["importance"]
    assert list(table["barlow_proschan"].values()) == ["1/2", "1/6", "1/6", "1/6"]


def test_a_large_game_is_saved_as_its_weights(tmp_path):
    weights = random.Random(0).choices(range(1, 33_000), k=190)
    single = rs.weighted(weights, 1_600_000)
    for system in (single, single & rs.k_out_of_n(96, 190) | rs.k_out_of_n(187, 190)):
        rs.write(system, tmp_path / "game.json", p="1/2")
        assert json.loads((tmp_path / "game.json").read_text())["game"]["rules"][0] == {
            "quota": 1_600_000,
            "weights": weights,
        }
        model = rs.read(tmp_path / "game.json")
        assert (model.system, model.p[190]) == (system, 0.5)
