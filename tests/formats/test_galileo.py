"""Static Galileo trees."""

import math
from fractions import Fraction
from statistics import NormalDist

import pytest
from helpers import run_json
from hypothesis import given
from hypothesis import strategies as st
from oracle import subsets

import reliasym as rs

FANS = """toplevel "Loss";
"Loss" or "Power" "Fans";
"Fans" 2of3 "F1" "F2" "F3";
"Power" lambda=1e-5 dorm=0;
"F1" lambda=2e-4;
"F2" lambda=2e-4;
"F3" prob=0.05;
"""


def top(model):
    return rs.unreliability(model.system, q=model.q)


@pytest.mark.parametrize(
    "text",
    [
        FANS,
        FANS.replace("\n", " "),
        FANS.replace('"', ""),
        FANS.replace("2of3", "vot2"),
        FANS.upper(),
        FANS.replace("=", " = ").replace(" ", "\t"),
        FANS.replace('"F1" "F2"', '"F1" /* "F0";\n */ "F2"').replace(";\n", '; // a "remark";\n'),
        FANS.replace("dorm=0", "dorm=0.5 cov=0 res=0 repl=1 repair=0"),
        "\n".join(reversed(FANS.splitlines())),
    ],
)
@pytest.mark.parametrize("name", ["fans.dft", "fans.txt"])
def test_a_tree_of_fans(file, text, name):
    model = rs.read(file(text, name), mission_time=1000)
    assert (top(model), model.notes) == (pytest.approx(0.0571751578, abs=1e-10), ())


def test_the_command_reads_it(file):
    report = run_json("analyze", file(FANS, "fans.dft"), "--mission-time", "1000")
    assert report["unreliability"] == pytest.approx(0.0571751578, abs=1e-10)


def test_rates_are_lives(file):
    model = rs.read(file(FANS, "fans.dft"), exact=True)
    assert (model.lives["F1"], model.lives["F3"].q) == (Fraction(1, 5000), Fraction(1, 20))
    assert float(model.q["F1"]) == pytest.approx(-math.expm1(-2e-4 * 8760))
    assert model.at(1000).q == rs.read(file(FANS, "fans.dft"), mission_time=1000, exact=True).q


def test_another_top_leaves_the_rest_out_with_notes(file):
    model = rs.read(file(FANS, "fans.dft"), top="Fans")
    assert model.system == rs.k_out_of_n(2, ["F1", "F2", "F3"])
    assert [note.partition("line ")[2][:22] for note in model.notes] == [
        "2: passed over 'Loss',",
        "4: passed over 'Power'",
    ]


@given(st.data())
def test_random_trees_fail_as_their_gates_say(tmp_path_factory, data):
    names, gates, lines = list("abcde"), {}, [f"{name} prob=0.5;" for name in "abcde"]
    for gate in ("g1", "g2", "g3", "g4"):
        inputs = data.draw(st.lists(st.sampled_from(names), min_size=1, unique=True))
        k = data.draw(st.integers(1, len(inputs)))
        kinds = {"or": 1, "and": len(inputs), f"vot{k}": k, f"{k}of{len(inputs)}": k}
        kind = data.draw(st.sampled_from(sorted(kinds)))
        gates[gate] = kinds[kind], inputs
        lines.append(f"{gate} {kind} {' '.join(inputs)};")
        names.append(gate)
    path = tmp_path_factory.getbasetemp() / "tree.dft"
    path.write_text("\n".join(data.draw(st.permutations(["toplevel g4;", *lines]))))
    system = rs.read(path).system
    for events in subsets(system.components):
        failed = set(events)
        for gate, (needed, inputs) in gates.items():
            failed |= {gate} if len(failed.intersection(inputs)) >= needed else set()
        assert system.works(set(system.components) - failed) != ("g4" in failed)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (" or ", " pand ", "line 2: 'Loss' is a 'pand' gate, which is dynamic"),
        (" or ", " pand<= ", "line 2: .*'pand<' gate"),
        ("2of3", "wsp", "line 3: .*'wsp' gate"),
        ("0.05;", '0.05;\n"D" fdep "Power" "F1";', "line 8: .*'fdep' gate"),
        ("0.05;", '0.05;\n"D" pdep=0.1 "Power" "F1";', "line 8: .*'pdep' gate"),
        (" or ", " nor ", "line 2: .*unknown gate 'nor'"),
        ("0.05;", "0.05 repair=0.1;", "line 7: repair= of 'F3' is supported only beside lambda="),
        ("2e-4;", "2e-4 repl=2;", "line 5: repl= of 'F1' must be 1"),
        ("lambda=2e-4;", "shape=2;", "line 5: 'F1' needs one of .* shape= with rate="),
        ("lambda=2e-4;", "mean=1000 stddev=50;", "line 5: mean= .* the mean of the logarithm"),
        ("2e-4;", "2e-4 phases=2.5;", "line 5: phases= of 'F1' must be a whole number"),
        ("2e-4;", "2e-4 prob=0.5;", "line 5: 'F1' needs one of lambda= and prob="),
        ("2e-4;", "2e-4 lambda=1;", "line 5: lambda= is given twice"),
        ("2e-4;", "-2e-4;", "line 5: lambda= of 'F1' must not be negative"),
        ("2e-4;", "x;", "line 5: lambda= of 'F1' must be"),
        ("0.05", "5", r"line 7: prob= of 'F3' must lie in \[0, 1\]"),
        ("2of3", "2of4", "line 3: 'Fans' is a 2of4 gate, and has 3 inputs"),
        ('"F2" "F3";', '"F1" "F3";', "line 3: .* counts an input twice"),
        ('"F2" "F3";', '"F2" "Loss";', "line .: .* is in a cycle"),
        ('"Power" "Fans"', '"Powr" "Fans"', "line 2: 'Powr' is not defined; did you mean 'Power'"),
        ('"F2" lambda', '"F1" lambda', "line 6: 'F1' is defined twice"),
        ('toplevel "Loss";', "", "no line names the toplevel"),
        ('"F3" prob', '/* "F3" prob', r"line 7: /\* is not closed"),
    ],
)
def test_what_is_dynamic_or_wrong_is_refused_by_name_and_line(file, old, new, message):
    with pytest.raises(rs.InputError, match=rf"fans\.dft.*{message}"):
        rs.read(file(FANS.replace(old, new, 1), "fans.dft"))


@pytest.mark.parametrize("quote", ['"', ""])
@pytest.mark.parametrize("line", range(1, 8))
def test_a_missing_semicolon_is_refused_with_its_line(file, line, quote):
    lines = FANS.replace('"', quote).splitlines()
    lines[line - 1] = lines[line - 1].rstrip(";")
    with pytest.raises(rs.InputError, match=f"line {line}: a semicolon is missing"):
        rs.read(file("\n".join(lines), "fans.dft"))


@pytest.mark.parametrize(
    ("settings", "q", "mean"),
    [
        ("shape=2 rate=1000", -math.expm1(-0.25), 500 * math.sqrt(math.pi)),
        ("lambda=0.004 phases=3 dorm=0", 1 - 5 * math.exp(-2), 750),
        ("mean=6 stddev=0.5", NormalDist(6, 0.5).cdf(math.log(500)), math.exp(6.125)),
    ],
)
def test_weibull_erlang_and_log_normal_events(file, settings, q, mean):
    model = rs.read(file(f"toplevel T; T or A; A {settings};", "a.dft"), mission_time=500)
    assert (top(model), model.at(0).q, model.notes) == (pytest.approx(q, rel=1e-12), {"A": 0}, ())
    assert rs.mean_life(model.system, model.lives) == pytest.approx(mean, rel=1e-9)


def test_a_weibull_rate_that_looks_like_a_rate_is_noted(file):
    (note,) = rs.read(file("toplevel A; A shape=2 rate=0.001;", "a.dft")).notes
    assert "is the scale of its Weibull law" in note
