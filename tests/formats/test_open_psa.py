"""The Open-PSA reader against the definitions in the format's specification."""

import math
import pickle
from fractions import Fraction
from functools import reduce
from pathlib import Path

import pytest
from helpers import data_folder, refusal
from hypothesis import given, settings
from hypothesis import strategies as st
from open_psa import TIME, XINCLUDE, event, gate, house, save, tag, top_probability
from oracle import subsets

import reliasym as rs

MEANINGS = {
    "and": all,
    "or": any,
    "nand": lambda xs: not all(xs),
    "nor": lambda xs: not any(xs),
    "xor": lambda xs: reduce(lambda a, b: a != b, xs),
    "iff": lambda xs: reduce(lambda a, b: a == b, xs),
    "not": lambda xs: not xs[0],
    "imply": lambda xs: not xs[0] or xs[1],
}


@st.composite
def formulas(draw, depth=3):
    """The XML of a formula, and whether it is true when a given set of events has occurred."""
    leaves = ["event"] * 4 + ["constant"]
    kind = draw(
        st.sampled_from([*MEANINGS, "atleast", "cardinality", *leaves] if depth else leaves)
    )
    if kind == "event":
        name = draw(st.sampled_from("abcd"))
        return name, lambda occurred: name in occurred
    if kind == "constant":
        value = draw(st.booleans())
        return tag("constant", value=str(value).lower()), lambda _: value
    size = {"not": 1, "imply": 2}.get(kind) or draw(st.integers(1, 4))
    texts, truths = zip(*(draw(formulas(depth - 1)) for _ in range(size)), strict=True)
    least, most = sorted(draw(st.integers(0, size)) for _ in range(2))
    bounds = {"atleast": {"min": least}, "cardinality": {"min": least, "max": most}}.get(kind, {})
    meaning = MEANINGS.get(kind, lambda xs: least <= sum(xs) <= bounds.get("max", size))
    return tag(kind, *texts, **bounds), lambda occurred: meaning([t(occurred) for t in truths])


@settings(max_examples=200)
@given(formulas())
def test_a_system_works_when_its_top_event_is_absent(tmp_path_factory, formula):
    text, occurs = formula
    system = rs.read(save(tmp_path_factory.getbasetemp(), gate("top", text))).system
    for occurred in subsets(system.components):
        assert system.works(set(system.components) - occurred) != occurs(occurred)


@pytest.mark.parametrize(
    ("definition", "cuts", "top"),
    [
        (house("H", "true"), [{"a"}], "1/10"),
        (house("H", "false"), [{"a", "b"}], "1/100"),
        (tag("define-house-event", name="H"), [{"a", "b"}], "1/100"),
    ],
)
def test_house_events(tmp_path, definition, cuts, top):
    formula = tag("or", tag("and", "H", "a"), tag("and", "a", "b"))
    path = save(tmp_path, gate("top", formula), definition, event("a", 0.1), event("b", 0.1))
    system = rs.read(path).system
    assert (list(system.minimal_cuts()), system.components) == (cuts, ("a", "b"))
    assert top_probability(path) == Fraction(top)


def test_atleast_counts_failures(tmp_path):
    events = [event(name, 0.1) for name in "abcd"]
    path = save(tmp_path, gate("top", tag("atleast", *"abcd", min=2)), *events)
    assert top_probability(path) == Fraction(523, 10000)


BINS = [tag("bin", 2, 0.1), tag("bin", 5, 0.5)]


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        (tag("exponential", 1e-3, TIME), -math.expm1(-0.1)),
        (tag("exponential", 1e-20, TIME), 1e-18),
        (tag("sub", 1, tag("exp", tag("mul", tag("neg", 1e-20), TIME))), 1e-18),
        (tag("GLM", 0.1, 0.01, 0.03, TIME), 0.25 - (0.01 - 0.1 * 0.04) / 0.04 * math.exp(-4)),
        (tag("Weibull", 200, 1.5, 20, TIME), 1 - math.exp(-(0.4**1.5))),
        (tag("periodic-test", 1e-3, 30, 15, TIME), -math.expm1(-0.025)),
        (tag("periodic-test", 1e-3, 30, 150, TIME), -math.expm1(-0.1)),
        (tag("uniform-deviate", 0.1, 0.4), 0.25),
        (tag("normal-deviate", 0.1, 0.01), 0.1),
        (tag("lognormal-deviate", 0.001, 3, 0.95), 0.001),
        (tag("lognormal-deviate", -3, 0.5), math.exp(-3 + 0.125)),
        (tag("gamma-deviate", 2, 0.1), 0.2),
        (tag("beta-deviate", 1, 3), 0.25),
        (tag("histogram", 1, *BINS), (0.1 + 3 * 0.5) / 4),
        (tag("div", tag("mod", 7, 4), 2, tag("pow", 2, 3)), 3 / 16),
        (tag("div", tag("mod", 7.5, 2), tag("mod", 9, 5.5)), 1 / 4),
        (tag("neg", tag("div", tag("mod", -7.5, 4), 4)), 3 / 4),
        (tag("mean", tag("min", 0.1, 0.2), tag("max", 0.3, 0.5)), 0.3),
        (tag("sin", tag("div", tag("pi"), 6)), 0.5),
        (tag("ite", tag("gt", TIME, 50), 0.2, tag("div", 1, 0)), 0.2),
        (
            tag("switch", tag("case", tag("eq", 1, 2), 0.1), tag("case", tag("df", 1, 2), 0.3), 1),
            0.3,
        ),
        (tag("mul", tag("parameter", name="rate"), 2), 0.25),
    ],
)
def test_point_values(tmp_path, expression, expected):
    rate = tag("define-parameter", 0.125, name="rate")
    path = save(tmp_path, gate("top", "a"), event("a", expression), rate)
    assert rs.read(path, mission_time=100).q == {"a": pytest.approx(expected, rel=1e-12, abs=0)}


def test_a_periodic_test_with_repair_follows_its_markov_chain(tmp_path):
    rate, repair, step = 0.01, 0.05, 0.002
    up, failed, in_repair = 1.0, 0.0, 0.0
    for tick in range(round(100 / step)):
        if tick in (round(time / step) for time in (15, 45, 75)):
            failed, in_repair = 0.0, in_repair + failed
        fails, mended = rate * step * up, repair * step * in_repair
        up, failed, in_repair = up - fails + mended, failed + fails, in_repair - mended
    law = tag("periodic-test", rate, repair, 30, 15, TIME)
    model = rs.read(save(tmp_path, gate("top", "a"), event("a", law)), mission_time=100)
    assert model.q["a"] == pytest.approx(1 - up, rel=1e-3)


def test_p_keeps_the_digits_of_a_tiny_q(tmp_path):
    model = rs.read(save(tmp_path, gate("top", "a"), event("a", 1.234567e-18)))
    assert float(rs.unreliability(model.system, p=model.p)) == 1.234567e-18


def test_private_names_are_local_and_have_paths(tmp_path):
    def train(name, q):
        return tag(
            "define-component", gate("G", "pump"), event("pump", q), name=name, role="private"
        )

    top = gate("top", tag("and", "A.G", "FT.B.G", "pump"))
    path = save(tmp_path, top, train("A", 0.1), train("B", 0.2), event("pump", 0.5))
    assert rs.read(path).q == {"FT.A.pump": 0.1, "FT.B.pump": 0.2, "pump": 0.5}


def test_a_private_name_is_seen_only_in_its_own_container(tmp_path):
    inner = tag("define-component", gate("top", "x"), name="A")
    public = tag("model-data", event("x", 0.01))
    path = save(tmp_path, event("x", 0.5, role="private"), inner, beside=public)
    assert rs.read(path).q == {"x": 0.01}
    path = save(tmp_path, event("x", 0.5, role="private"), gate("top", "x"), beside=public)
    assert rs.read(path).q == {"FT.x": 0.5}
    with pytest.raises(rs.InputError, match=r"'x' is private; refer to it as 'FT\.x'"):
        rs.read(save(tmp_path, event("x", 0.5, role="private"), inner))


def test_a_full_path_holds_anywhere(tmp_path):
    def tree(name, *definitions):
        return tag("define-fault-tree", *definitions, name=name)

    def plant(reference):
        own = tag("define-component", event("lost", 0.5), name="Power", role="private")
        return tree("Plant", own, tag("define-component", gate("top", reference), name="Pump"))

    power = tree("Power", event("lost", 0.01, role="private"))
    assert rs.read(save(tmp_path, beside=power + plant("Power.lost"))).q == {"Power.lost": 0.01}
    for beside in (power + plant("Plant.Power.lost"), plant("Power.lost")):
        assert rs.read(save(tmp_path, beside=beside)).q == {"Plant.Power.lost": 0.5}


def test_spaces_around_the_value_of_an_attribute(tmp_path):
    reference = tag("event", name=" a ", type=" basic-event ")
    law = tag(
        "exponential",
        tag("parameter", name="r", unit=" hours-1"),
        TIME.replace("/", ' unit="hours "/'),
    )
    rate = tag("define-parameter", 0, name="r", unit="hours-1 ")
    assert rs.read(save(tmp_path, gate("top", reference), event("a", law), rate)).q == {"a": 0}


YEARLY, HOURLY, FIT, YEAR, HOURS = (
    tag("parameter", name=name) for name in ("y", "h", "f", "span", "n")
)
UNITS = [
    tag("define-parameter", 0.1, name="y", unit="years-1"),
    tag("define-parameter", 1e-5, name="h", unit="hours-1"),
    tag("define-parameter", 1000, name="f", unit="fit"),
    tag("define-parameter", 1, name="span", unit="years"),
    tag("define-parameter", 8760, name="n", unit="hours"),
]


@pytest.mark.parametrize(
    "law",
    [
        tag("exponential", tag("mul", 0.9, YEARLY), TIME),
        tag("exponential", tag("div", YEARLY, 1000), TIME),
        tag("exponential", tag("mul", YEARLY, 8760), TIME),
        tag("exponential", YEARLY, tag("div", TIME, 2)),
        tag("exponential", YEARLY, tag("mul", HOURS, 1)),
        tag("exponential", tag("div", 1, YEAR), TIME),
        tag("exponential", tag("add", tag("div", YEARLY, 8760), YEARLY), TIME),
        tag("exponential", tag("mul", 2, FIT), TIME),
        tag("GLM", 0, HOURLY, tag("div", 1, YEAR), TIME),
        tag("Weibull", tag("mul", 2, YEAR), 2, 0, TIME),
        tag("periodic-test", HOURLY, tag("div", YEAR, 12), 0, TIME),
        tag("sub", 1, tag("exp", tag("neg", tag("mul", YEARLY, TIME)))),
        tag("mul", HOURLY, YEAR),
        tag("ite", tag("lt", TIME, YEAR), 0.1, 0.2),
    ],
)
def test_mixed_units_are_refused_through_any_arithmetic(tmp_path, law):
    with pytest.raises(rs.InputError, match=r"line 3: .* in hours.*units are not converted"):
        rs.read(save(tmp_path, gate("top", "a"), event("a", law), *UNITS))


@pytest.mark.parametrize(
    ("rate", "time", "hazard"),
    [
        (tag("div", tag("mul", 0.9, YEARLY), 8760), TIME, 0.09),
        (tag("div", tag("div", YEARLY, 365), 24), TIME, 0.1),
        (tag("div", YEARLY, HOURS), TIME, 0.1),
        (YEARLY, tag("div", TIME, 8766), 0.1 * 8760 / 8766),
        (tag("mul", 0.9, YEARLY), YEAR, 0.09),
        (YEARLY, 2, 0.2),
        (HOURLY, tag("mul", YEAR, 8760), 0.0876),
        (tag("add", HOURLY, tag("mul", FIT, 1e-9)), TIME, 1.1e-5 * 8760),
    ],
)
def test_a_model_may_convert_its_own_units(tmp_path, rate, time, hazard):
    path = save(tmp_path, gate("top", "a"), event("a", tag("exponential", rate, time)), *UNITS)
    assert rs.read(path).q == {"a": pytest.approx(-math.expm1(-hazard))}


def test_an_include_follows_its_base(tmp_path):
    (tmp_path / "sub").mkdir()
    for folder, q in ((tmp_path, 0.5), (tmp_path / "sub", 0.25)):
        save(folder, event("a", q), name="data.xml")
    own = '<xi:include href="data.xml" xml:base="sub/"/>'
    inherited = f'<opsa-mef {XINCLUDE} xml:base="sub/"><xi:include href="data.xml"/></opsa-mef>'
    for include in (own, inherited, '<include file="sub/data.xml"/>'):
        assert top_probability(save(tmp_path, gate("top", "a"), beside=include)) == Fraction(1, 4)


@pytest.mark.parametrize("time", [TIME, tag("parameter", name="t"), tag("parameter", name="span")])
def test_a_rate_in_years_is_refused_beside_a_time_in_hours(tmp_path, time):
    parameters = [
        tag("define-parameter", 0.1, name="rate", unit="years-1"),
        tag("define-parameter", 100, name="t", unit="hours"),
        tag("define-parameter", TIME, name="span"),
    ]
    law = tag("exponential", tag("parameter", name="rate"), time)
    with pytest.raises(rs.InputError, match=r"line 3: 'rate' is in years-1 and .* in hours"):
        rs.read(save(tmp_path, gate("top", "a"), event("a", law), *parameters))


EVENT_TREE = """
<define-initiating-event name="Leak" event-tree="Response"/>
<define-event-tree name="Response"><define-functional-event name="Cooling"/>
<define-sequence name="Damage"/><initial-state><fork functional-event="Cooling">
<path state="failure"><set-house-event name="H"><constant value="true"/></set-house-event>
<collect-formula><gate name="top"/></collect-formula><sequence name="Damage"/></path>
</fork></initial-state></define-event-tree>"""


def test_event_trees_are_passed_over_with_a_note(tmp_path):
    tree = gate("top", tag("or", "a", "H")), house("H", "false"), event("a", 0.25)
    model = rs.read(save(tmp_path, *tree, beside=EVENT_TREE))
    assert rs.unreliability(model.system, q=model.q) == 0.25
    assert [note.partition("tree.xml, ")[2] for note in model.notes] == [
        "line 6: passed over the initiating event 'Leak'; only fault trees are read",
        "line 7: passed over the event tree 'Response'; only fault trees are read",
    ]


def test_what_would_change_a_tree_is_still_refused(tmp_path):
    chance = tag("ite", tag("test-initiating-event", name="Leak"), 0.5, 0.25)
    with pytest.raises(rs.InputError, match="line 3: <test-initiating-event> is not supported"):
        rs.read(save(tmp_path, gate("top", "a"), event("a", chance), beside=EVENT_TREE))
    for kind in ("define-alignment", "define-substitution"):
        with pytest.raises(rs.InputError, match=f"<{kind}> is not supported"):
            rs.read(save(tmp_path, gate("top", "a"), beside=EVENT_TREE + tag(kind, name="x")))


def test_laws_of_time_are_lives(tmp_path):
    laws = {
        "a": tag("exponential", 1e-3, tag("mul", TIME, 2)),
        "b": tag("Weibull", 200, 1.5, 20, TIME),
        "c": 0.25,
        "d": tag("periodic-test", 1e-3, 30, 15, TIME),
    }
    path = save(tmp_path, gate("top", tag("or", *laws)), *(event(*law) for law in laws.items()))
    model, q = rs.read(path), rs.read(path, mission_time=100).q
    lives = model.lives
    assert (lives["a"], lives["c"].q, float(lives["d"](100))) == (2e-3, 0.25, q["d"])
    assert lives["b"].cdf(100) == pytest.approx(1 - math.exp(-(0.4**1.5)))
    assert model.at(100).q == q
    assert rs.read(save(tmp_path, gate("top", "c"), event("c", 0.25))).lives is None


def test_several_files_and_includes(tmp_path):
    data = save(tmp_path, event("a", 0.5), event("b", 0.25), name="data.xml")
    logic = gate("top", tag("and", "a", "b"))
    assert top_probability(save(tmp_path, logic), data) == Fraction(1, 8)
    for pointer in ("", 'xpointer="xpointer(/opsa-mef/*)"'):
        path = save(tmp_path, logic, beside=f'<xi:include href="data.xml" {pointer}/>')
        assert top_probability(path) == Fraction(1, 8)


def test_the_top_must_be_chosen_among_several(tmp_path):
    path = save(tmp_path, gate("fire", "a"), gate("flood", "b"), event("a", 0.5), event("b", 0.25))
    with pytest.raises(rs.InputError, match=r"\(fire, flood\); choose one with --top"):
        rs.read(path)
    with pytest.raises(rs.InputError, match="did you mean 'flood'"):
        rs.read(path, top="flod")
    assert top_probability(path, top="flood") == Fraction(1, 4)


def test_depth_is_no_limit(tmp_path):
    chain = [gate(f"g{k}", tag("or", f"e{k}", f"g{k + 1}")) for k in range(1500)]
    nested = "<not>" * 3000 + '<event name="last"/>' + "</not>" * 3000
    system = rs.read(save(tmp_path, *chain, gate("g1500", nested))).system
    assert rs.reliability(system, p="1/2") == Fraction(1, 2**1501)


@pytest.mark.parametrize(
    ("definition", "message"),
    [
        (gate("g", tag("pand", "a")), "<pand> is not supported"),
        (gate("g", tag("atleast", "a", min=2)), "min of this <atleast> must be from 0 to 1"),
        (gate("g", tag("not", "a", "b")), "<not> has 2 arguments"),
        (gate("g", tag("gate", name="a")), "'a' is a basic-event, not a gate"),
        (gate("top", "a"), "'top' is defined twice"),
        (event("b", 1.5), "probability of 'b' must lie in"),
        (event("b", tag("div", 1, 0)), "<div> has no value"),
        (event("b", tag("extern-function", name="f")), "<extern-function> is not supported"),
        (event("b", tag("periodic-test", *[1] * 11)), "<periodic-test> has 11 arguments"),
        (event("b", tag("histogram", 3, *BINS)), "the bounds must rise"),
        (event("b", BINS[0]), "<bin> belongs in <histogram>"),
        (event("b", tag("parameter", name="rate")), "parameter 'rate' is not defined"),
        (tag("define-parameter", tag("parameter", name="x"), name="x"), "'x' is in a cycle"),
        (tag("define-substitution", name="s"), "<define-substitution> is not supported"),
        ('<xi:include href="http://localhost/x.xml"/>', "only local files"),
        ('<xi:include href="tree.xml"/>', "includes itself"),
        ('<xi:include href="none.xml"/>', "no such file"),
        (
            tag(
                "define-CCF-group",
                tag("members", *(tag("basic-event", name=name) for name in "xy")),
                name="G",
                model="gamma",
            ),
            "'G' has the unknown model 'gamma'",
        ),
    ],
)
def test_what_is_wrong_or_unsupported_is_refused_by_name_and_line(tmp_path, definition, message):
    path = save(tmp_path, gate("top", "a"), event("a", 0.5), definition)
    with pytest.raises(rs.InputError, match=rf"tree\.xml, line 4: .*{message}"):
        rs.read(path, top="top")


@pytest.mark.parametrize("doctype", ['[<!ENTITY x "a">]', '[<!ENTITY x SYSTEM "x">]', 'SYSTEM "x"'])
def test_entities_are_not_expanded(tmp_path, doctype):
    path = save(tmp_path, gate("top", "b&x;"))
    path.write_text(f"<!DOCTYPE opsa-mef {doctype}>" + path.read_text())
    with pytest.raises(rs.InputError, match="entity 'x' is not supported"):
        rs.read(path)


@pytest.mark.parametrize(
    ("definitions", "words"),
    [
        ([gate("top", "loop"), gate("loop", tag("or", "a", "loop"))], "'loop' is in a cycle"),
        ([gate("top", tag("gate", name="ghost"))], "gate 'ghost' is not defined"),
        (
            [gate("top", tag("or", "a", "valve")), event("a", 0.1)],
            "no probability is given for 'va",
        ),
    ],
)
def test_the_command_gives_one_line_with_the_file_and_the_name(tmp_path, definitions, words):
    line = refusal("analyze", save(tmp_path, *definitions))
    assert "tree.xml, line" in line
    assert words in line


def test_a_truncated_file_says_where_it_ends(tmp_path):
    path = save(tmp_path, gate("cooling", tag("or", "a", "b")))
    path.write_text(path.read_text().partition("</or>")[0][:-5])
    line = refusal("analyze", path)
    assert "tree.xml, line 2: the file is truncated: it ends inside" in line
    assert "'cooling'" in line


@pytest.mark.parametrize(
    ("pattern", "top", "expected"),
    [
        ("Chinese/*", None, 0.00456932),
        ("HIPPS/*", None, 0.00162091),
        ("SmallTree/*", None, 0.0267768),
        ("Theatre/*", None, 0.00207),
        ("ThreeLevels/*", "Top", 0.28),
        ("ThreeMotor/*", None, 0.0211538),
        ("TransTest/trans_one.xml", None, 2.4e-05),
        ("TwoTrain/two_train.xml", None, 0.7225),
        ("TwoTrain/common_cause.xml", None, 0.0622587),
    ],
)
def test_public_models(pattern, top, expected):
    model = rs.read(*(data_folder() / "mef").glob(pattern), top=top)
    assert float(f"{rs.unreliability(model.system, q=model.q):.6g}") == expected


def test_a_released_pickle_of_a_tree_still_follows_its_laws():
    """It holds XML elements, for a GLM law with the rates 0.01 and 0.99."""
    model = pickle.loads((Path(__file__).parent / "tree-of-f7ddcaf.pickle").read_bytes())
    assert model.at(1).q["a"] == pytest.approx(-0.01 * math.expm1(-1))
