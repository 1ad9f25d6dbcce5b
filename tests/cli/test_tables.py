"""Tables in any words: named columns, the columns that a refusal proposes, and doubts by shape."""

import re
from fractions import Fraction

import pytest

import reliasym as rs

BANZHAF = ["3/5", "1/5", "1/5"]
PARTIES = "party,seats / A,5 / B,3 / C,2"
REPORT = "1, 1.0E-1, 91%, valve / 2, 1.0E-2, 9%, pump, spare"
SAVED = [
    lambda text: text,
    pytest.param(lambda t: t.replace(",", "\t").replace("\n", "\r\n"), marks=pytest.mark.slow),
    pytest.param(lambda t: "# exported in May\n" + t.replace(",", ";"), marks=pytest.mark.slow),
]


@pytest.fixture
def file(tmp_path):
    def save(text, name="table.csv"):
        (tmp_path / name).write_bytes(text.encode())
        return tmp_path / name

    return save


@pytest.fixture(params=SAVED, ids=["commas", "tabs", "semicolons"])
def table(file, request):
    def save(lines, name="table.csv"):
        return str(file(request.param(lines.replace(" / ", "\n") + "\n"), name))

    return save


def noted(found):
    return "\n".join(note for note in found["notes"] if "a remark" not in note)


def banzhaf(found):
    return list(found["importance"]["banzhaf"].values())


def proposed(command, *arguments):
    """The arguments, with the --columns that their refusal prints."""
    finished = command(*arguments)
    assert finished.code == 2, finished.out
    return *arguments, "--columns", re.search(r'--columns "(.*)" would read', finished.err)[1]


@pytest.mark.parametrize(
    ("lines", "quota", "notes"),
    [
        (f"{PARTIES} / Total,10 / Majority,7", "7", ["the totals", "a threshold"]),
        (f"{PARTIES} / ,10", "7", ["the totals"]),
        (f"{PARTIES} / Source: the returning officer", "7", ["a footer"]),
        (f"{PARTIES} / Source: Eurostat, 2020", "7", ["a footer"]),
        (f"{PARTIES} / Total,10 / Seats as counted in May", "7", ["the totals", "a footer"]),
        (
            "party,seats / A,5 / B,3 / Subtotal,8 / C,2 / Total,10",
            "7",
            ["'Subtotal 8'", "'Total 10'", "'C 2' is read"],
        ),
        (
            "party,seats,left_right,id / A,5,3.5,301 / B,3,6.1,302 / C,2,8.0,303",
            "seats=7",
            ["'left_right'"],
        ),
        ("party,votes,seats / A,510,5 / B,480,3 / C,20,2", "seats=7", ["'votes'"]),
        ("state,2016,2020 / A,4,5 / B,4,3 / C,2,2", "2020=7", ["'2016'"]),
        ("Wahl,2020 / Land,2016,2020 / A,4,5 / B,4,3 / C,2,2", "2020=7", ["a title", "'2016'"]),
        ("Partei,Sitze / A,5 / B,3 / C,2", "sitze=7", []),
        ("5,3,2", "7", []),
        ("5 3 2", "7", []),
        ("Council / 5 / 3 / 2", "7", ["a title"]),
        ("A,B,C / 5,3,2", "7", []),
        ("party,A,B,C / seats,5,3,2", "7", []),
    ],
)
def test_a_game_among_rows_and_columns_that_are_no_part_of_it(as_json, table, lines, quota, notes):
    found = as_json("analyze", table(lines), "--quota", quota)
    assert banzhaf(found) == BANZHAF
    assert len(noted(found).splitlines()) == len(notes)
    assert all(words in noted(found) for words in notes)


@pytest.mark.parametrize(
    ("lines", "words"),
    [
        ("country,population / Union,10 / A,5 / B,3 / C,2", "'Union 10' .* is the sum of the rest"),
        (f"{PARTIES} / Insgesamt,10 / Mehrheit,6", "'Insgesamt 10' .* the sum of the rows above"),
        ("party,share / A,50.1 / B,30.0 / C,19.8 / All,100", "'All 100' .* nearly the sum"),
        (f"{PARTIES} / Majority,7", "'Majority 7' .* is the quota"),
        (f"{PARTIES} / Total,10 / Vacant,1", "'Vacant 1' is read as a player"),
    ],
)
def test_a_player_that_may_be_a_sum_is_noted(table, lines, words):
    assert re.search(words, "\n".join(rs.read(table(lines), quota=7).notes))


@pytest.mark.parametrize(
    ("lines", "columns"),
    [
        ("Partei,Sitze,p / A,5,x / B,3,y / C,2,z", "player=Partei, weight=Sitze"),
        ("Partei,Sitze / A,5 / B,3 / C,2", {"player": 1, "weight": 2}),
        ("Wahl / Nr,Sitze,Partei / 1,5,A / 2,3,B / 3,2,C / ,10", "Weight = SITZE; player=3"),
        ("Land,2016,2020 / A,4,5 / B,4,3 / C,2,2", "player=1, weight=3"),
        ("Land,2016,2020 / A,4,5 / B,4,3 / C,2,2", "weight=2020"),
        ("A,x,5 / B,y,3 / C,z,2", "player=1, weight=3"),
        ("party,name,seats / x,A,5 / y,B,3 / z,C,2", "player=name"),
    ],
)
def test_columns_by_heading_or_number(table, lines, columns):
    model = rs.read(table(lines), quota=7, columns=columns)
    assert (model.system, model.p) == (rs.weighted({"A": 5, "B": 3, "C": 2}, 7), None)


def test_a_mistyped_quota_gets_a_suggestion(table):
    with pytest.raises(rs.InputError, match="no column 'Sitse'; did you mean 'Sitze'"):
        rs.read(table("Partei,Sitze / A,5 / B,3"), quota={"Sitse": 7})


def test_several_columns_of_weights(table):
    path = table("Land,Sitze,Jahr,Volk / a,1,1951,50 / b,1,1973,9 / c,1,2004,1")
    columns = {"player": "Land", "weight": ["Sitze", "Volk"]}
    model = rs.read(path, quota={"Sitze": 2, "Volk": "65%"}, columns=columns)
    assert model.system == rs.System.from_paths([{"a", "b"}, {"a", "c"}])


@pytest.mark.parametrize(
    ("lines", "note"),
    [
        (
            "quantity_value,cut_set,cut_set_order / 0.1,valve,1 / 0.01,pump.spare,2",
            "'.' is read as",
        ),
        (
            "quantity_value,cut_set,cut_set_order / 0.1,valve,1 / 0.01,pump*spare,2",
            "'*' is read as",
        ),
        ("quantity_value,cut_set / 0.1,valve / 0.01,pump AND spare", "'AND' is read as"),
        ("Prob,Cut set / 0.1,valve / 0.01,pump^spare", "'^' is read as"),
        ("valve / pump * spare", "'*' is read as"),
        ("cuts / main valve / pump A & pump B", "'&' is read as"),
        ("C1: valve / C2: pump spare", "each set's label"),
        ("ID,Prob,MCS / 1,0.1,valve / 2,0.01,pump,spare", ""),
        ("#,Prob,%,Cut set / 1,0.1,91,valve / 2,0.01,9,pump,spare", ""),
        ("ID,MCS,Prob / 1,valve,0.1 / 2,pump,spare,0.01", ""),
        ("ID,MCS,,Prob / 1,valve,,0.1 / 2,pump,spare,0.01", ""),
        ("MCS,Prob,ID / valve,0.1,1 / pump spare,0.01,2", ""),
        ("cut set,q / valve,0.1 / pump spare,0.01", ""),
        ("cuts / valve / pump,spare / Source: the manual", "a footer"),
    ],
)
def test_reports_of_cut_sets(as_json, table, lines, note):
    found = as_json("analyze", "--cuts", table(lines), "--q", "0.1", "--exact")
    assert found["reliability"] == "891/1000"
    assert note in noted(found) if note else not noted(found)


@pytest.mark.parametrize(
    ("lines", "words"),
    [
        ("cuts / valve / pump.spare", "if '.' joins several"),
        ("ID,MCS / 1,valve / 2,pump+spare", "if '+' joins several"),
        ("cuts / valve,tank / pump*spare", "if '*' joins several"),
        ("cuts / valve / pump,/spare", "a negation"),
        ("cuts / 1,valve / 2,pump,spare", '--columns "cuts=2-"'),
        ("cuts / 1,1,valve / 2,2,pump,spare", '--columns "cuts=3-"'),
        ("cuts / valve,1 / pump,spare,2", "is it the set's size?"),
        ("cuts / valve / pump-spare", "if '-' joins several"),
        ("Rank,MCS,Prob / 1,valve,0.1 / 2,FT.pump,0.01", "if '.' joins several"),
        ("cuts / valve / pump,0.01,spare", "'0.01' is read as a member"),
    ],
)
def test_a_member_that_may_be_something_else_is_noted(table, lines, words):
    assert words in "\n".join(rs.read(table(lines)).notes)


@pytest.mark.parametrize(
    "lines",
    [
        REPORT,
        f"Minimal cut sets / {REPORT}",
        "1,0.1,1,valve / 2,0.01,2,pump,spare",
        "1,0.1,7 / 2,0.01,8,9",
        "valve,0.1 / pump,spare,0.01",
        "valve,1E-1 / pump spare,1E-2",
        "Nr,Wert,Schnitt / 1,0.1,valve / 2,0.01,pump,spare",
        "Cut set,Wert,Ereignisse / 1,0.1,valve / 2,0.01,pump spare",
        "Nr,Wert,Teil 1,Teil 2 / 1,0.1,valve / 2,0.01,pump,spare",
    ],
)
def test_a_refused_report_is_read_with_the_columns_proposed(command, as_json, table, lines):
    arguments = proposed(command, "analyze", "--cuts", table(lines), "--q", "0.1", "--exact")
    assert as_json(*arguments)["reliability"] == "891/1000"


@pytest.mark.parametrize(
    "lines",
    [
        "Partei,Sitze / A,5 / B,3 / C,2",
        "A,5 / B,3 / C,2",
        "Wahl / Nr,Partei,Sitze / 1,A,5 / 2,B,3 / 3,C,2",
        "party,seats,left_right / A,5,3.5 / B,3,6.1 / C,2,8.0",
        "Partei,$(Sitze) / A,5 / B,3 / C,2",
    ],
)
def test_a_refused_game_is_read_with_the_columns_proposed(command, as_json, table, lines):
    arguments = proposed(command, "analyze", table(lines), "--quota", "7")
    assert banzhaf(as_json(*arguments)) == BANZHAF and "$" not in arguments[-1]


@pytest.mark.parametrize("options", [[], ["--failing", "edges"]])
@pytest.mark.parametrize(
    "lines",
    [
        "u,v,prob / a,b,0.9 / b,c,0.9 / a,c,0.9",
        "from,to,probability / a,b,0.1 / b,c,0.1 / a,c,0.1",
        "Nr,von,nach,km,Wert / 1,a,b,12,0.9 / 2,b,c,40,0.9 / 3,a,c,7,0.9",
    ],
)
def test_a_refused_network_is_read_with_the_columns_proposed(
    command, as_json, table, lines, options
):
    found = as_json(*proposed(command, "analyze", table(lines), *options), "--exact")
    assert found["reliability"] == "243/250"


@pytest.mark.parametrize("option", [["--q"], []])
def test_refused_values_are_read_with_the_columns_proposed(command, as_json, table, option):
    values = table("Nr,Teil,Wert,Quelle / 1,valve,0.1,x / 2,pump,0.1,y / 3,spare,0.1,z")
    arguments = proposed(command, "analyze", "--cuts", "valve; pump spare", *option, values)
    assert as_json(*arguments)["reliability"] == pytest.approx(0.891)


def test_one_option_names_the_columns_of_two_files(as_json, table):
    cuts, values = table(REPORT), table("Teil,Wert / valve,0.1 / pump,0.1 / spare,0.1", "q.csv")
    columns = ["--columns", "cuts=4, component=Teil, q=Wert"]
    for files in ([values, cuts], [cuts, "--q", values], ["--cuts", cuts, values]):
        assert as_json("analyze", *files, *columns)["reliability"] == pytest.approx(0.891)


def test_one_member_a_row_under_any_headings(table):
    path = table("Satz,Teil / 1,valve / 2,pump / 2,spare")
    model = rs.read(path, columns="cuts=Satz, component=Teil")
    assert model.system == rs.System.from_cuts([{"valve"}, {"pump", "spare"}])


def test_the_third_column_of_a_bare_edge_list(file):
    model = rs.read(file("a b 0.9\nb c 0.8\n", "net.edges"), columns="p=3")
    assert model.p == {"a-b": 0.9, "b-c": 0.8}


@pytest.mark.parametrize("first", ["4 5", "5 4", "4 4 5"])
def test_a_first_line_with_the_numbers_of_nodes_and_edges(file, first):
    model = rs.read(file(f"{first}\n1 2\n2 3\n3 4\n4 1\n1 3\n", "net.edges"))
    assert rs.reliability(model.system, "0.9") == Fraction("0.97686")
    assert "line 1: passed over the numbers of nodes and edges" in model.notes[0]


def test_a_first_line_that_could_be_either_stays_an_edge(file):
    model = rs.read(file("4 3\n1 2\n2 3\n1 4\n", "net.edges"))
    assert len(model.system.components) == 4
    assert "if it gives the numbers of nodes and edges" in model.notes[0]


def test_a_heading_that_overrides_the_option_is_noted(as_json, table):
    arguments = ["analyze", "--cuts", "valve", "--q", table("Basic event,P / valve,0.1")]
    found = as_json(*arguments)
    assert found["reliability"] == 0.1 and "its heading overrides --q" in noted(found)
    assert as_json(*arguments, "--columns", "q=P")["reliability"] == 0.9


def test_a_percentage_in_python():
    assert rs.reliability(rs.series(2), "99.9%") == Fraction(998001, 1000000)
    assert rs.reliability(rs.series(2), q=["0,1 %", "0.1%"]) == Fraction(998001, 1000000)
    with pytest.raises(rs.InputError, match="must be a number"):
        rs.reliability(rs.series(2), "most%")


@pytest.mark.parametrize(
    ("arguments", "first"),
    [
        (["analyze", "--game", "[7; 5, 3, 2.5]"], "3 players with a total weight of 10.5"),
        (["analyze", "--paths", "a", "--rate", "1", "--times", "1"], "1 path set over 1 component"),
        (["analyze", "seats.csv", "--quota", "7"], "3 players with a total weight of 10"),
        (["analyze", "net.edges"], "3 nodes and 2 edges"),
        (["rank", "--cuts", "cuts.csv", "--p", "0.5"], "2 cut sets over 3 components"),
    ],
)
def test_the_text_opens_with_what_was_read(command, file, arguments, first):
    file(PARTIES.replace(" / ", "\n"), "seats.csv")
    file("a b\nb c\n", "net.edges")
    file("a\nb,c\n", "cuts.csv")
    assert command(*arguments).out.splitlines()[0] == f"read: {first}"


@pytest.mark.parametrize(
    ("lines", "columns", "message"),
    [
        (PARTIES, "weight=saets", "no column 'saets'; did you mean 'seats'"),
        (PARTIES, "weight=3", "no column '3'"),
        (PARTIES, "wieght=2", "did you mean 'weight'"),
        (PARTIES, "player=1, weight=1", "names one column twice"),
        (PARTIES, "player=1, player=2", "player is given twice"),
        (PARTIES, "player=1, source=2", "a table of weights has no column for source"),
        (PARTIES, "seats", "takes roles and columns"),
        (PARTIES, 2, "takes roles and columns"),
        ("a,x,x / A,1,2", "weight=x", "'x' heads two columns"),
        ("1,a,b / 2,c,d", "cuts=2", "If so write cuts=2- in --columns, and else cuts=2-2"),
        ("Nr,Satz,Rest / 1,a / 2,b,c,seen", "cuts=Satz", "line 3: .* where do its members end"),
        ("u,v / a,b", "source=u", "both the source and the target"),
        ('{"paths": [[1]]}', "paths=1", "no table here has a use for"),
    ],
)
def test_bad_columns_are_named(file, lines, columns, message):
    with pytest.raises(rs.InputError, match=message):
        rs.read(file(lines.replace(" / ", "\n")), columns=columns)


@pytest.mark.parametrize("sets", ["valve; pump*spare", "valve; pump AND spare", "a or b"])
def test_an_operator_in_typed_sets_is_refused(command, sets):
    assert "is no name" in command("analyze", "--cuts", sets).err
