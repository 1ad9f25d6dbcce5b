"""However a valid file is damaged, it gives a model or one line of our own."""

import io
import json
import re

import networkx as nx
import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import reliasym as rs
from reliasym.formats.system_json import system_to_json
from reliasym.formats.system_json.graphs import graph_to_json

TREE = """<?xml version="1.0" encoding="UTF-8"?>
<opsa-mef><define-fault-tree name="FT">
<define-gate name="top"><or><gate name="C.g"/><not><event name="h"/></not>
<atleast min="2"><event name="a"/><event name="x"/><basic-event name="y"/></atleast></or>
</define-gate>
<define-component name="C" role="private">
<define-gate name="g"><xor><event name="a"/><event name="b"/></xor></define-gate>
</define-component>
<define-house-event name="h"><constant value="true"/></define-house-event>
</define-fault-tree>
<model-data>
<define-basic-event name="a">
<exponential><parameter name="rate"/><system-mission-time/></exponential></define-basic-event>
<define-basic-event name="b"><switch><case><bool value="false"/><int value="1"/></case>
<histogram><int value="0"/><bin><int value="2"/><pow><float value="0.5"/><int value="3"/></pow>
</bin></histogram></switch></define-basic-event>
<define-parameter name="rate" unit="hours-1"><float value="1e-5"/></define-parameter>
</model-data>
<define-CCF-group name="G" model="beta-factor">
<members><basic-event name="x"/><basic-event name="y"/></members>
<distribution><float value="0.1"/></distribution><factor><float value="0.2"/></factor>
</define-CCF-group></opsa-mef>"""
GRAPH = nx.MultiGraph([(1, 2, {"p": 0.5}), (2, "c", {"p": 0.25}), (1, 2, {"p": 0.75})])


def stored(system):
    return json.dumps({"format": 1, "components": system.components, **graph_to_json(system)})


def workbook():
    book, data = openpyxl.Workbook(), io.BytesIO()
    for row in (["source", "target", "q"], [1, 2, 0.5]):
        book.active.append(row)
    book.save(data)
    return data.getvalue()


SAMPLES = {
    "tree.xml": TREE,
    "paths.json": '{"format": 1, "components": [1, "b", [2, {"set": [3]}]], "paths": [[1], ["b"]],'
    ' "p": ["1/2", 0.5, 1]}',
    "formula.json": '{"format": 1, "formula": "a & ~b | atleast(1, a, 3)", "q": {"a": 0.5, "b": 1,'
    ' "3": "0.5"}}',
    "circuit.json": stored(rs.System.from_formula("1 & ~2 | atleast(2, 1, 2, 3)")),
    "diagram.json": stored(rs.System.from_graph(nx.cycle_graph(3))),
    "network.gml": "\n".join(nx.generate_gml(GRAPH)),
    "network.graphml": "\n".join(nx.generate_graphml(GRAPH)),
    "network.edgelist": "\n".join(nx.generate_edgelist(GRAPH)),
    "edges.csv": 'Title\nname,source,target,p\nL1,a,b,0.9\nL2,b,"c d",80%\n',
    "paths.csv": "path;components\nA;1 4\nB;{2, 5}\n",
    "grouped.csv": "cut,component\nA,1\nA,4\nB,2\n",
    "marks.tsv": "cut\ta\tb\nA\t1\t0\nB\tx\tx\n",
    "values.csv": "Title\ncomponent;p (%);q\n1;90;0,1\n2;50;1/2\n",
    "weights.csv": 'Title\nplayer,weight\na,"1,200,000"\nb,900 000\nc,0.5\n',
    "game.json": json.dumps(system_to_json(rs.weighted(range(13), 40) & rs.k_out_of_n(7, 13))),
    "tree.dft": 'toplevel "T"; // top\n"T" or a G;\nG 2of3 a b c; /* events */\n'
    "a lambda=1e-5 dorm=0;\nb prob=0.5;\nc prob=0.25;\n",
    "edges.xlsx": workbook(),
}
ODD = [b"", b"-1", b"0", b"1e999", b"9" * 5000, b"NaN", b"null", b"[]", b"{}", b'"', b"\xff", b"\0"]
ODD += [b"\n", b"\\ud800", b"&#0;", b"&#xD800;", b"1.5", b"true", b"\xc2\xb2", b"1/0", b",", b"#"]


@st.composite
def mutated(draw, data):
    """Cut the file short, or drop, copy or replace its words, signs or XML elements."""
    pattern = draw(st.sampled_from([rb"[\w.-]+|.", rb"<[^>]*>|[\w.-]+|."]))
    pieces = re.findall(pattern, data, re.DOTALL)
    words = [k for k, piece in enumerate(pieces) if re.search(rb"\w", piece)]
    if draw(st.integers(0, 9)) == 0:
        return data[: draw(st.integers(0, len(data)))]
    for _ in range(draw(st.integers(1, 3))):
        place = draw(st.one_of(st.sampled_from(words), st.integers(0, len(pieces) - 1)))
        new = draw(st.one_of(st.sampled_from(ODD), st.sampled_from(words).map(pieces.__getitem__)))
        pieces[place] = new + pieces[place] * (draw(st.integers(0, 3)) == 0)
    return b"".join(pieces)


def read(folder, name, data):
    (folder / name).write_bytes(data)
    (folder / "pair.json").write_text('{"paths": [[1, 2]]}')
    paths = [folder / name, *[folder / "pair.json"] * (name == "values.csv")]
    model = rs.read(*paths, quota="51%" if name == "weights.csv" else None, exact=True)
    return rs.reliability(model.system, q=model.q or "1/2")


@pytest.mark.slow
@pytest.mark.parametrize("name", SAMPLES)
def test_only_our_own_errors(tmp_path, name):
    valid = SAMPLES[name].encode() if isinstance(SAMPLES[name], str) else SAMPLES[name]
    assert 0 < read(tmp_path, name, valid) < 1

    @settings(max_examples=150)
    @given(mutated(valid))
    def check(data):
        try:
            assert 0 <= read(tmp_path, name, data) <= 1
        except rs.ReliasymError as error:
            assert name in str(error)
            assert "\n" not in str(error)

    check()
