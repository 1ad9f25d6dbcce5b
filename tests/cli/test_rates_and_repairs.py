"""`analyze` with tables of rates, with repairs, and with --measure signature."""

import math
from pathlib import Path

import pytest
from open_psa import TIME, event, gate, save, tag

import reliasym as rs

PAIR = ["analyze", "--paths", "a; b"]
MENDED = "component,MTBF,MTTR / a,99,1 / b,99,1"
TREE = "toplevel T; T and A B; A lambda=0.01 repair=0.99; B lambda=0.01 repair=0.99;"


def saved(lines, name="parts.csv"):
    Path(name).write_text(lines.replace(" / ", "\n"), encoding="utf-8")
    return name


@pytest.mark.parametrize("option", [[], ["--rate"], ["--p"], ["--q"]])
def test_a_table_of_mtbf_and_mttr(as_json, option):
    found = as_json(*PAIR, *option, saved(MENDED), "--exact")
    assert (found["availability"], found["failure_frequency"]) == ("9999/10000", "1/5000")
    assert found["steady_state"] == {
        "availability": "9999/10000",
        "unavailability": "1/10000",
        "failure_frequency": "1/5000",
        "mean_up_time": "9999/2",
        "mean_down_time": "1/2",
        "failure_shares": {"a": "1/2", "b": "1/2"},
    }
    assert found["notes"] == []


@pytest.mark.parametrize(
    ("lines", "columns"),
    [
        ("Part;MTTF [days];Repair time (min) / a;4,125000;60 / b;4,125000;60", []),
        ("name,Mean time between failures,repair rate / a,99,1 / b,99,1", []),
        ("id,MTBF,MTTF,MTTR / a,100,99,1 / b,100,99,1", []),
        ("Teil,Dauer,Abstand / a,1,99 / b,1,99", ["--columns", "component=1, mtbf=3, mttr=Dauer"]),
    ],
)
def test_other_headings_and_units(as_json, lines, columns):
    steady = as_json(*PAIR, "--rate", saved(lines), *columns)["steady_state"]
    assert (steady["availability"], steady["mean_down_time"]) == pytest.approx((0.9999, 0.5))


def test_edges_with_mtbf_and_mttr(as_json):
    found = as_json("analyze", saved("source,target,MTBF,MTTR / a,b,99,1 / b,c,99,1"))
    assert found["steady_state"]["mean_up_time"] == pytest.approx(49.5)


@pytest.mark.parametrize(
    "lines",
    [
        "component,failure rate / a,0.001 / b,0.002",
        "a,1e-3 / b,2e-3",
        "Teil;Ausfallrate / a;0,001 / b;0,002",
        "part,MTBF (h) / a,1000 / b,500",
        "part,\u03bb (1/h) / a,0.001 / b,0.002",
        "part,Failure rate (FIT) / a,1e6 / b,2e6",
        "part,failure rate per year / a,8.76 / b,17.52",
        "part,Failure rate (per 10^6 hours) / a,1000 / b,2000",
        "part,q,rate / a,0.5,0.001 / b,0.5,0.002",
    ],
)
def test_a_table_of_failure_rates(command, as_json, lines):
    arguments = [*PAIR, "--rate", saved(lines), "--mission-time", "100"]
    if "Ausfallrate" in lines:
        assert '--columns "component=Teil, rate=Ausfallrate"' in command(*arguments).err
        arguments += ["--columns", "component=Teil, rate=Ausfallrate"]
    assert as_json(*arguments)["reliability"] == pytest.approx(0.98274995, abs=1e-8)


def test_a_table_may_mix_probabilities_and_rates(command):
    files = saved("paths / a / b", "paths.csv"), saved("event,q,lambda / a,0.5, / b,,0.01")
    assert rs.read(*files, mission_time=100).q == {"a": 0.5, "b": pytest.approx(1 - 1 / math.e)}


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        ("component,MTBF (cycles) / a,9 / b,9", "the unit of 'MTBF (cycles)' is unknown"),
        ("component,MTBF,MTTR / a,,1 / b,9,1", "'a' has a repair, but no MTBF"),
        ("component,MTBF,MTTR / a,9,0 / b,9,1", "line 2: mttr of 'a' must be a number above 0"),
        ("component;MTBF / a;1.500 / b;900", "1.500, which is ambiguous"),
        ("Teil,Lebensdauer / a,900 / b,500", "head the column of values p, q, rate or MTBF"),
        ("component,p / a,0.9 / b,0.9", "its table has no rates"),
    ],
)
def test_a_bad_table_of_rates(command, lines, message):
    finished = command(*PAIR, "--rate", saved(lines))
    assert finished.code == 2 and message in finished.err


def test_repairs_in_galileo(command, as_json):
    tree = saved(TREE, "pair.dft")
    found = as_json("analyze", tree, "--mission-time", "1000")
    assert found["unavailability"] == found["unreliability"] == pytest.approx(0.0001)
    text = command("analyze", tree).out
    assert "unavailability" in text and "reliability" not in text and "MTBF" in text


def test_availability_over_time(command, as_json):
    arguments = ["analyze", saved(TREE, "pair.dft"), "--times", "0, 1, 2"]
    found, q = as_json(*arguments), [-0.01 * math.expm1(-time) for time in range(3)]
    assert found["unavailability"] == pytest.approx([x * x for x in q])
    assert found["failure_frequency"] == pytest.approx([0.02 * x * (1 - x) for x in q])
    assert command(*arguments, "--plot", "out.svg", "--csv", "-").out.startswith("time,availab")
    assert "<!-- unavailability -->" in Path("out.svg").read_text()


def test_a_mean_life_with_repairs_is_refused_by_name(command):
    finished = command(*PAIR, saved(MENDED), "--lifetime")
    assert finished.code == 2 and "a mean life with repairs" in finished.err


@pytest.mark.parametrize(
    ("other", "words"),
    [
        (tag("exponential", 0.1, TIME), "no repair, and so down in the steady state: 'b'"),
        (0.5, "a fixed probability"),
        (tag("Weibull", 9, 2, 0, TIME), "left out: 'b' has no constant failure rate"),
    ],
)
def test_a_repaired_part_beside_one_that_is_not(as_json, tmp_path, other, words):
    mended = event("a", tag("GLM", 0, 0.01, 0.99, TIME))
    path = save(tmp_path, gate("top", tag("and", "a", "b")), mended, event("b", other))
    found = as_json("analyze", str(path))
    assert found["unavailability"] == pytest.approx(0.005 if other == 0.5 else 0.01)
    assert words in found["notes"][0] and ("steady_state" in found) != ("left out" in words)


def test_a_common_cause_group_has_no_law_of_life(command, tmp_path):
    members = tag("members", *(tag("basic-event", name=name) for name in "ab"))
    law = tag("distribution", tag("exponential", 0.001, TIME))
    group = tag("define-CCF-group", members, law, tag("factor", 0.1), name="G", model="beta-factor")
    path = save(tmp_path, gate("top", tag("and", "a", "b")), group)
    finished = command("analyze", str(path), "--lifetime")
    assert finished.code == 2 and "the common-cause group 'G' shares out a prob" in finished.err


def test_the_signature(command, as_json):
    bridge = ["analyze", "--paths", "1 4; 2 5; 1 3 5; 2 3 4", "--measure", "signature"]
    assert as_json(*bridge)["signature"] == ["0", "1/5", "3/5", "1/5", "0"]
    assert as_json(*bridge, "--measure", "raw", "--p", "0.9")["signature"] == [0, 0.2, 0.6, 0.2, 0]
    assert command(*bridge, "--csv", "-").out.splitlines()[:3] == [
        "failure,signature",
        "1,0",
        "2,1/5",
    ]
    assert command(*bridge, "--plot", "out.svg").out.splitlines()[-3].split() == ["3", "3/5"]
