"""The `analyze` and `rank` subcommands, against the oracle and values worked by hand."""

import csv
import math
import os
from fractions import Fraction

import oracle_games
import pytest
import sympy
from helpers import refusal, run, run_json
from oracle import Structure

import reliasym as rs
from reliasym.importance.measures import INDICES
from reliasym.importance.registry import DEFINITIONS

BRIDGE = ["--paths", "1 4; 2 5; 1 3 5; 2 3 4"]
ORACLE = Structure.from_paths(5, [{1, 4}, {2, 5}, {1, 3, 5}, {2, 3, 4}])
P = {c: Fraction(c, 7) for c in range(1, 6)}
TYPED_P = ["--p", ", ".join(f"{c}={p}" for c, p in P.items())]
TREE = """<opsa-mef><define-fault-tree name="FT">
<define-gate name="both"><and><event name="a"/><event name="b"/></and></define-gate>
<define-gate name="either"><or><event name="a"/><event name="b"/></or></define-gate>
<define-basic-event name="a"><float value="0.1"/></define-basic-event>
<define-basic-event name="b"><exponential><float value="0.001"/><system-mission-time/>
</exponential></define-basic-event></define-fault-tree></opsa-mef>"""


def test_a_whole_process():
    result = run_json("analyze", *BRIDGE, "--p", "9/10", "--exact")
    assert (result["components"], result["reliability"]) == ([1, 2, 3, 4, 5], "12231/12500")
    assert "did you mean 'pump'" in refusal("analyze", "--formula", "pump", "--p", "pmup=0.9")


def test_a_name_survives_an_ascii_terminal():
    environment = {**os.environ, "PYTHONIOENCODING": "ascii"}
    assert "p_\\xe9" in run("analyze", "--paths", "é", env=environment).stdout


def test_every_measure_in_all_three_kinds_of_number(as_json):
    exact, floats, symbolic = (
        as_json("analyze", *BRIDGE, "--measure", "all", *more)["importance"]
        for more in ([*TYPED_P, "--exact"], TYPED_P, [])
    )
    assert exact.keys() == DEFINITIONS.keys()
    game = oracle_games.Game.of(rs.bridge())
    point = {f"p{c}": p for c, p in P.items()}
    for name, definition in DEFINITIONS.items():
        for c in P:
            if name in INDICES:
                expected = getattr(game, name)()[c]
            else:
                expected = getattr(ORACLE, name)(*[P] * (not definition.structural), c)
            assert Fraction(exact[name][str(c)]) == expected
            assert floats[name][str(c)] == pytest.approx(float(expected), rel=1e-12)
            assert sympy.sympify(symbolic[name][str(c)]).subs(point) == expected


def test_joint_and_uncertain_importance(as_json):
    measures = "joint_importance,uncertain_importance"
    result = as_json("analyze", *BRIDGE, *TYPED_P, "--exact", "--measure", measures, "--order", "3")
    assert Fraction(result["importance"]["joint_importance"]["1,2,4"]) == ORACLE.joint(P, (1, 2, 4))
    assert Fraction(result["uncertain_reliability"]) == ORACLE.uncertain_reliability(P)
    for c, value in result["importance"]["uncertain_importance"].items():
        assert Fraction(value) == ORACLE.uncertain_importance(P, int(c))


@pytest.mark.parametrize(
    ("options", "published"),
    [
        ("total_order_importance --dq 0.2", [0.91146, 0.95486, 0.40104]),
        ("total_order_importance --dp -0.2", [0.91146, 0.95486, 0.40104]),
        (
            "differential_importance --dq 1e-3 --order 2 --denominator exact",
            [0.34729, 0.6631, 0.02413],
        ),
        ("differential_importance --proportional 10%", [1 / 3] * 3),
    ],
)
def test_differential_measures_on_borgonovos_example(as_json, options, published):
    system = ["--cuts", "1 2 3", "--q", "1=0,02; 2=1%; 3=0.3"]
    (values,) = as_json("analyze", *system, "--measure", *options.split())["importance"].values()
    assert list(values.values()) == pytest.approx(published, abs=1e-5)


@pytest.mark.parametrize("exact", [[], ["--exact"]])
def test_infinite_and_undefined_values_are_valid_json(as_json, exact):
    system = ["analyze", "--paths", "a; b c", "--measure", "rrw", *exact]
    assert as_json(*system, "--q", "0.1")["importance"]["rrw"]["a"] == "inf"
    assert as_json(*system, "--q", "0")["importance"]["rrw"]["a"] == "undefined"


def test_tiny_probabilities_keep_their_digits(as_json):
    for given in (["--q", "1.5e-20"], ["--p", "0.999999999999999999985"]):
        result = as_json("analyze", "--cuts", "1 2", *given)
        assert result["unreliability"] == pytest.approx(2.25e-40, rel=1e-12, abs=0)


def test_a_fault_tree_with_its_options(as_json, tmp_path):
    (tmp_path / "tree.xml").write_text(TREE)
    tree = ["analyze", "tree.xml", "--top", "both", "--mission-time", "100"]
    assert as_json(*tree)["unreliability"] == pytest.approx(0.1 * -math.expm1(-0.1))
    assert as_json(*tree, "--q", "b=1/2", "--exact")["unreliability"] == "1/20"


def test_a_network_with_its_options(as_json, tmp_path):
    (tmp_path / "ring.edges").write_text("a b\nb c\nc a\n")
    ring, ends = (
        ["analyze", "ring.edges", "--p", "1/2", "--exact"],
        ["--terminal=a", "--terminal=c"],
    )
    assert as_json(*ring)["reliability"] == "1/2"
    assert as_json(*ring, *ends)["reliability"] == "5/8"
    assert as_json(*ring, *ends, "--directed")["reliability"] == "1/4"
    assert as_json(*ring, *ends, "--failing", "both")["reliability"] == "9/64"


def test_tables_in_and_files_out(command, as_json, tmp_path):
    (tmp_path / "cuts.csv").write_text("1,2\n=3\n")
    (tmp_path / "values.tsv").write_text("1\t10%\n2\t0,5\n=3\t0.25\n")
    given = ["analyze", "--cuts", "cuts.csv", "--q", "values.tsv", "--exact"]
    result = as_json(*given, "--save", "saved.json", "--csv", "out.csv")
    assert result["reliability"] == "57/80"
    assert as_json("analyze", "saved.json", "--exact") == result
    text = (tmp_path / "out.csv").read_text()
    rows = [["component", "birnbaum"], ["1", "3/8"], ["2", "3/40"], ["'=3", "19/20"]]
    assert list(csv.reader(text.splitlines())) == rows
    assert command(*given, "--csv", "-").out == text


def test_the_table_is_sorted_and_names_stay_text(command):
    out = command(
        "analyze",
        "--formula",
        '"[red]a" | "b\x1b[2J" & c',
        "--p",
        "c=0.1, [red]a=0.5, b\x1b[2J=0.2",
    ).out
    assert [line.split() for line in out.splitlines()[-3:]] == [
        ["[red]a", "0.98"],
        ["c", "0.1"],
        ["b\\x1b[2J", "0.05"],
    ]


def test_a_polynomial_too_large_to_expand(command, as_json):
    system = ["analyze", "--cuts", "; ".join(f"{2 * k} {2 * k + 1}" for k in range(11))]
    assert "--nested" in command(*system).err
    nested = sympy.sympify(as_json(*system, "--nested")["reliability"])
    assert nested.xreplace(dict.fromkeys(nested.free_symbols, sympy.S.Half)) == Fraction(3, 4) ** 11
    shapley = as_json(*system, "--measure", "barlow_proschan")["importance"]["barlow_proschan"]
    assert set(shapley.values()) == {"1/22"}


@pytest.mark.parametrize(
    "arguments",
    [
        ["analyze", *BRIDGE, "--plot", "out.png"],
        ["analyze", *BRIDGE, *TYPED_P, "--measure", "raw,joint_importance", "--plot", "out.svg"],
        ["rank", *BRIDGE, *TYPED_P, "--plot", "out.pdf"],
    ],
)
def test_plot(command, tmp_path, arguments):
    assert command(*arguments).code == 0
    (picture,) = tmp_path.iterdir()
    assert picture.suffix[1:].encode() in picture.read_bytes()[:200].lower()


def test_rank(command, as_json):
    given = ["rank", "--paths", "1; 2 3; 2 4", "--order", "p2 < p1 <= p4 <= p3"]
    result = as_json(*given)
    assert (result["potentially_important"], list(result["discarded"])) == ([1], ["2", "3", "4"])
    assert "Theorem 3.4" in result["discarded"]["2"]
    assert command(*given).out.startswith("potentially important: 1\n")
    assert command(*given, "--csv", "-").out.splitlines()[1].startswith("1,kept,")


def test_rank_takes_the_order_of_the_probabilities(as_json):
    result = as_json("rank", "--paths", "1 2 3", "--p", "1=0.9, 2=0.8, 3=0.8")
    assert result["potentially_important"] == [2, 3]


def test_rank_by_another_measure(as_json):
    given = [
        "rank",
        "--paths",
        "1 2; 1 3",
        "--order",
        "1 = 2 = 3",
        "--measure",
        "representativeness",
    ]
    result = as_json(*given)
    assert result["potentially_important"] == [1]
    assert "atlas/representativeness" in result["discarded"]["2"]


def test_sharp_rank_gives_witnesses(as_json):
    result = as_json("rank", "--paths", "1 2; 3 4", "--order", "p1 = p2 < p3 = p4", "--sharp")
    assert (result["potentially_important"], result["undecided"]) == ([3, 4], [])
    oracle = Structure.of(rs.System.from_paths([{1, 2}, {3, 4}]))
    assert list(result["witnesses"]) == ["3", "4"]
    for winner, witness in result["witnesses"].items():
        p = {int(c): Fraction(value) for c, value in witness.items()}
        assert p[1] == p[2] < p[3] == p[4]
        assert oracle.birnbaum(p, int(winner)) == max(oracle.birnbaum(p, c) for c in p)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("analyze", "give the system one way"),
        ("analyze --paths 1 --cuts 1", "give the system one way"),
        ("analyze --paths 1|2", "is no name"),
        ("analyze --formula a --formula b", "one way"),
        ("analyze --paths 1,2 --p 0.9,0.8,0.7", "a list such as"),
        ("rank --paths 1,2 --order q1<q2", "reverse it"),
        ("analyze --paths ;", "no set is given"),
        ("analyze --paths sets.csv", "cannot read sets.csv"),
        ("analyze --formula a&", "unexpected end"),
        ("analyze --paths 1 --top g", "need a file"),
        ("analyze --paths 1 --p 1 --q 0", "not both"),
        ("analyze --paths 1 --p 1=2", "p of component 1 must lie in [0, 1]"),
        ("analyze --paths 1 --q nan", "--q must be a number"),
        ("analyze --paths 1,2 --p 1=0.5", "--p: no probability is given for 2"),
        ("analyze --paths 1 --p 1=0.5,1=0.6", "given twice"),
        ("analyze --paths 1 --measure birnbam", "did you mean 'birnbaum'"),
        ("analyze --paths 1 --dq 0.1", "--dq goes with --measure"),
        ("analyze --formula a^b --measure fussell_vesely", "not monotone"),
        ("analyze --paths 1 --plot out.doc", "unknown kind of picture"),
        ("analyze --paths 1 --csv none/out.csv", "cannot write"),
        ("analyze --paths 1 --csv - --json", "both want standard output"),
        ("rank --paths 1,2", "needs --order"),
        ("rank --paths 1,2 --order 1<2<1", "contradictory"),
        ("rank --paths 1,2 --order 1<3", "unknown component '3'"),
        ("rank --paths 1,2 --order 1<2 --time-limit 0", "positive number of seconds"),
    ],
)
def test_bad_input_gets_one_line(command, arguments, words):
    code, out, err = command(*arguments.split())
    assert (code, out, len(err.splitlines())) == (2, "", 1)
    assert words in err


def test_repeated_options_add_up(as_json):
    given = ["--paths", "1 2", "--paths", "3", "--p", "1=1/2, 2=1/2", "--p", "3=1/3", "--exact"]
    assert as_json("analyze", *given)["reliability"] == "1/2"


def test_sets_parted_by_commas_are_not_read_as_one(as_json):
    assert "one set or several" in refusal("analyze", "--paths", "1 4, 2 5")
    for typed in ("{1, 4}, {2, 5}", "1, 4; 2,5", "[1 4] [2 5]"):
        assert (
            as_json("analyze", "--paths", typed, "--p", "1/2", "--exact")["reliability"] == "7/16"
        )


def test_an_input_is_never_overwritten(tmp_path):
    table = tmp_path / "p.csv"
    table.write_text("component,p\n1,0.5\n")
    assert "is an input" in refusal("analyze", "--paths", "1", "--p", table, "--csv", table)
    assert table.read_text() == "component,p\n1,0.5\n"


@pytest.mark.slow
def test_polynomials_too_long_to_print_are_refused():
    formula = f"atleast(7, {', '.join(map(str, range(1, 15)))})"
    assert "--p or --q" in refusal("analyze", "--formula", formula)


def test_a_defined_measure(command, as_json):
    pair = ["analyze", "--paths", "a b", "--define", "Gain(i) = q(i) * birnbaum(i)"]
    assert as_json(*pair, "--p", "1/2", "--exact")["importance"] == {
        "Gain": {"a": "1/4", "b": "1/4"}
    }
    over_time = as_json(*pair, "--rate", "1", "--times", "0", "--measure", "Gain, raw")
    assert over_time["importance"]["Gain"]["a"] == [0] and "raw" in over_time["importance"]
    hiding = ["--define", "raw(i) = 2 * banzhaf(i)", "--measure", "raw"]
    assert as_json(*pair, *hiding)["importance"] == {"raw": {"a": "1", "b": "1"}}
    assert "a number for each component" in command(*pair[:3], "--define", "twice = 2 * h").err
