"""JSON, tables and network files, clean and as people really save them."""

import json
import subprocess
import sys
from fractions import Fraction

import networkx as nx
import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

import reliasym as rs
from reliasym.formats.options import Options
from reliasym.formats.results_csv import write_csv
from reliasym.formats.system_json import system_to_json
from reliasym.formats.tabular import read_set_table, with_value_table

PLANT = rs.Model(rs.System.from_paths([{"pump", 4}, {"válvula 2"}]))
Q = {4: Fraction(1, 2), "pump": Fraction(1, 10), "válvula 2": Fraction(1, 2000)}
CLEAN = "component,p\npump,0.9\nválvula 2,0.9995\n4,0.5\n"


def workbook(path, *sheets):
    book = openpyxl.Workbook()
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    book.save(path)
    return path


def failures(path, assumed="p"):
    return with_value_table(PLANT, path, assumed, Options())._all_failures()


LABELS = st.recursive(
    st.one_of(st.integers(), st.text(max_size=4), st.floats(-9, 9), st.none()),
    lambda inner: st.one_of(st.tuples(inner, inner), st.frozensets(inner, max_size=2)),
    max_leaves=3,
)


@pytest.mark.slow
@given(
    st.one_of(st.lists(LABELS, max_size=4, unique=True), st.just(["or", 7, "7", "a b"])), st.data()
)
def test_json_reads_back_equal(tmp_path_factory, labels, data):
    table = data.draw(st.integers(0, (1 << (1 << len(labels))) - 1))
    system = rs.System.from_truth_table(table, labels)
    q = {label: data.draw(st.fractions(0, 1)) for label in labels}
    path = tmp_path_factory.getbasetemp() / "system.json"
    rs.write(system, path, q=q)
    model = rs.read(path, exact=True)
    assert (model.system, model.system.components, model.q) == (system, tuple(labels), q or None)


def test_a_saved_probability_finds_an_empty_label(tmp_path):
    q = {"": Fraction(1, 3), " ": Fraction(1, 4)}
    rs.write(rs.System.from_paths([list(q)]), tmp_path / "system.json", q=q)
    assert rs.read(tmp_path / "system.json", exact=True).q == q


@pytest.mark.parametrize("order", [1, -1])
def test_a_saved_probability_finds_a_set_in_whichever_order_it_was_printed(tmp_path, order):
    edges = [[(0, 1), (1, 1)], [(1, 0), (1, 1)], ["a", -2.5]]  # two print with the same characters
    document = system_to_json(rs.System.from_paths([map(frozenset, edges)]))
    document["q"] = {
        f"frozenset({{{str(ends[::order])[1:-1]}}})": f"1/{k}" for k, ends in enumerate(edges, 2)
    }
    (tmp_path / "system.json").write_text(json.dumps(document))
    expected = {frozenset(ends): Fraction(1, k) for k, ends in enumerate(edges, 2)}
    assert rs.read(tmp_path / "system.json", exact=True).q == expected


@pytest.mark.parametrize(
    ("system", "form"),
    [
        (rs.bridge(), "paths"),
        (rs.System.from_paths([[]], 2), "paths"),
        (rs.System.from_paths([], 2), "paths"),
        (rs.System.from_cuts([{2 * k, 2 * k + 1} for k in range(11)]), "cuts"),
        (rs.System.from_formula("a & ~b | 3"), "formula"),
        (rs.System.from_cuts([{2 * k, 2 * k + 1} for k in range(40)]), "circuit"),
        (rs.System.from_graph(nx.grid_2d_graph(4, 5)), "diagram"),
    ],
)
def test_each_form_of_json(tmp_path, system, form):
    assert list(system_to_json(system)) == ["format", "components", form]
    rs.write(system, tmp_path / "system.json")
    assert rs.read(tmp_path / "system.json").system == system


def test_json_is_equal_in_a_fresh_process(tmp_path):
    system = rs.System.from_paths([{1, "1"}, {("a", 2), "é"}])
    rs.write(system, tmp_path / "system.json")
    code = f"from reliasym import *; assert read('system.json').system == {system!a}"
    assert subprocess.run([sys.executable, "-c", code], cwd=tmp_path).returncode == 0


def test_a_witness_is_a_system_with_probabilities(file):
    extra = {"roles": {"i": 1}, "p": {"1": "1/3", "2": "1/2"}, "smallest": True, "values": {}}
    model = rs.read(file(json.dumps(system_to_json(rs.series(2)) | extra), "w.json"), exact=True)
    assert rs.reliability(model.system, model.p) == Fraction(1, 6)


def test_a_label_that_json_cannot_hold_leaves_the_file_alone(file):
    path = file("before", "system.json")
    with pytest.raises(rs.InputError, match="relabel"):
        rs.write(rs.series([1j, 2]), path)
    assert path.read_text() == "before"


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        CLEAN.encode("utf-8-sig"),
        CLEAN.encode("utf-16"),
        CLEAN.encode("utf-16-le"),
        CLEAN.encode("cp1252"),
        CLEAN.encode("mac_roman"),
        CLEAN.replace("á", "a\u0301"),
        CLEAN.replace("\n", "\r\n\r\n"),
        CLEAN.replace("\n", ",,\r"),
        CLEAN.replace(",", "\t"),
        CLEAN.replace(",", " | "),
        CLEAN.replace(",", ";").replace(".", ","),
        "sep=;\n" + CLEAN.replace(",", ";"),
        "Reliability, plant A\n,\n# from the logs\n" + CLEAN,
        CLEAN.replace("component,p\n", ""),
        CLEAN.replace("component,p", "Anlage 3\nBauteil,Wert"),
        CLEAN + CLEAN,
        'name,q\npump,"0,1"\nválvula 2,5E-04\n4.0,1/2\n',
        "Event;Failure probability\npump;10 %\nválvula 2;0,05%\np4;50%\n",
        "part,Reliability (%)\npump,90\nválvula 2,99.95\n4,50\n",
        "part,P(fail)\npump,0.1\nválvula 2,5x10^-4\n4,.5\n",
        ",id,q,note,component,p\n,1,0.1,main,pump,0.9\n,2,0.0005,,válvula 2,0.9995\n,4,.5,,4,.5\n",
        'component   p\npump   0.9\n"válvula 2"   0.9995\n4   0,5\n',
    ],
)
def test_probability_tables_as_people_save_them(file, content):
    assert failures(file(content)) == Q


def test_the_option_says_what_a_table_holds_unless_its_header_does(file):
    assert failures(file(CLEAN), "q") == Q
    neutral = file(CLEAN.replace(",p\n", ",probability\n"))
    assert failures(neutral, "q") == {name: 1 - q for name, q in Q.items()}


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (CLEAN.replace("pump", "pmup"), "line 2: unknown component 'pmup'; did you mean 'pump'"),
        (CLEAN.replace("0.9\n", "0,9\n"), "line 2: the row has 3 cells, not 2"),
        (CLEAN.replace("0.9\n", "90\n"), "line 2: .* a percentage needs its % sign"),
        (CLEAN.replace("0.9\n", "n/a\n"), "line 2: p of 'pump' must be a number"),
        (CLEAN.replace("0.9\n", "\n"), "line 2: no probability is given for 'pump'"),
        (CLEAN.replace("pump,0.9\n", ""), "table.csv: no probability is given for 'pump'"),
        (CLEAN + "pump,0.8\n", "line 5: 'pump' is given twice"),
        (CLEAN.replace(",p\n", ",failure rate\n"), "line 1: head the column"),
        (CLEAN.replace(",p\n", ",1-p\n"), "line 1: head the column"),
        ("component,p,q\npump,0.9,0.2\n", "line 2: the columns of p and q disagree"),
        ("paths\n1,2\n", "it holds paths"),
        ("component,p\n", "no rows"),
        ("\n", "is empty"),
        (b"\xd0\xcf\x11\xe0\0", "an old or a locked workbook"),
        (b"PK\x03\x04\0", "is damaged"),
    ],
)
def test_a_doubtful_table_names_the_cause(file, content, message):
    with pytest.raises(rs.InputError, match=message):
        failures(file(content))


def test_a_workbook_can_hold_the_system_and_its_probabilities(tmp_path):
    paths = [["Minimal path sets"], [], ["pump", 4], ["válvula 2"]]
    values = [["Plant A"], [None, "component", "q"], [None, "pump", 1 - 0.9], [None, 4, "50%"]]
    values.append([None, "válvula 2", 0.0005])
    model = rs.read(workbook(tmp_path / "plant.xlsx", [["notes"]], paths, values), exact=True)
    assert (model.system, model.q) == (PLANT.system, Q)


def test_a_table_overrides_the_probabilities_of_the_system(tmp_path, file):
    rs.write(PLANT.system, tmp_path / "plant.json", p=0.75)
    model = rs.read(file("component,q\npump,0.1\n"), tmp_path / "plant.json")
    assert model.q == {4: 0.25, "pump": 0.1, "válvula 2": 0.25}


@pytest.mark.parametrize(
    "content",
    [
        "paths\n1,4\n2,5\n1,3,5\n2,3,4\n",
        "Bridge, second draft\n\nMinimal paths;;\n1;4;\n2;5;\n1;3;5.0\n2;3;4.0\n",
        "path set\n1 4\n2 5\n1 3 5\n2 3 4\n",
        "paths\n{1, 4}\n{2, 5}\n{1, 3, 5}\n{2, 3, 4}\n",
        'Paths\npath,components,note\nA,"1, 4",top\nB,2 5\nC,1 3 5\nD,2 3 4\n',
        "name,cut\nA,1 2\nB,4 5\nC,1 3 5\nD,2 3 4\n",
        "cut set,probability\n1 2,0.01\n4 5,0.01\n1 3 5,0.001\n2 3 4,0.001\n",
        "path,component 1,component 2,component 3\n1,1,4\n2,2,5\n3,1,3,5\n4,2,3,4\n",
        "path,component\nA,1\nA,4\nB,2\n,5\nC,1\nC,3\nC,5\nD,2\nD,3\nD,4\n",
        "path,1,2,3,4,5\nA,1,0,0,1,0\nB,,x,,,x\nC,1,0,1,0,1\nD,0,1,1,1\n",
    ],
)
def test_tables_of_sets(file, content):
    assert rs.read(file(content)).system == rs.bridge()


def test_a_table_of_sets_needs_a_header_unless_its_kind_is_known(file):
    assert read_set_table(file("1,2\n3\n"), "cuts", None).system == rs.System.from_cuts(
        [{1, 2}, {3}]
    )
    with pytest.raises(rs.InputError, match="needs a header"):
        rs.read(file("1,2\n3\n"))
    for content in ("Pfade\n1,2\n3\n", "My plant\npump,tank\n"):
        with pytest.raises(rs.InputError, match=r"line 1: is .* a title or data"):
            read_set_table(file(content), "paths", None)


@pytest.mark.parametrize("row", ["Total,2", "3,NA", "3,#REF!"])
def test_what_a_spreadsheet_adds_does_not_become_a_component(file, row):
    with pytest.raises(rs.InputError, match="line 3"):
        rs.read(file(f"paths\n1,2\n{row}\n"))


def test_a_code_page_is_not_guessed_for_new_names(file):
    path = file("paths\npump,4\nválvula 2\n".encode("cp1252"))
    with pytest.raises(rs.InputError, match=r"line 3: .* --encoding cp1252"):
        rs.read(path)
    assert rs.read(path, encoding="cp1252").system == PLANT.system


def test_names_in_csv_are_no_formulas_and_read_back(tmp_path):
    names = ["=1+1", "@a", "-x", 'b,"c"', "é"]
    write_csv(tmp_path / "out.csv", [["component", "q"], *([name, 0.25] for name in names)])
    assert (tmp_path / "out.csv").read_text("utf-8-sig").splitlines()[1] == "'=1+1,0.25"
    model = with_value_table(rs.Model(rs.series(names)), tmp_path / "out.csv", "p", Options())
    assert model.q == dict.fromkeys(names, 0.25)


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph])
@pytest.mark.parametrize("form", ["gml", "graphml", "edgelist"])
def test_networks_as_networkx_writes_them(tmp_path, kind, form):
    graph = kind()
    for k, (one, other) in enumerate(["sa", "sé", "aé", "ta", "ét", "sa"], 1):
        graph.add_edge(one, other, p=k / 8, length=1e-5)
    path = tmp_path / f"network.{form}"
    getattr(nx, f"write_{form}")(graph, path)
    model = rs.read(path, terminals=["s", "t"], directed=graph.is_directed())
    p = [chance for *_, chance in graph.edges(data="p")]
    expected = rs.reliability(rs.System.from_graph(graph, ["s", "t"]), p)
    assert rs.reliability(model.system, model.p) == pytest.approx(expected, rel=1e-14)


GML = """graph [  # with a repeated label and parallel edges
  node [ id 0 label "A" ] node [ id 1 label "B" ] node [ id 2 label "B" ]
  edge [ source 0 target 1 q 1e-05 ]
  edge [ source 0 target 1 q 0.5 ]
  edge [ source 1 target 2 p 0.75 ]
]"""


def test_repeated_names_in_a_network_are_told_apart(file):
    path = file(GML, "network.gml")
    assert rs.read(path).q == {"A-B#1": 1e-5, "A-B#1#2": 0.5, "B#1-B#2": 0.25}
    for terminal in ("B#1", 1):
        assert rs.read(path, terminals=["A", terminal]).system.relevant == ("A-B#1", "A-B#1#2")
    with pytest.raises(rs.InputError, match="'B' could be 'B#1' or 'B#2'"):
        rs.read(path, terminals=["A", "B"])


def test_what_has_probabilities_fails(file):
    nodes = "node [ id 1 p 0.5 ] node [ id 2 p 0.25 ]"
    path = file(f"graph [ {nodes} edge [ source 1 target 2 ] ]", "network.gml")
    assert rs.read(path).p == {1: 0.5, 2: 0.25}
    with pytest.raises(rs.InputError, match="line 1: no probability is given for '1-2'"):
        _ = rs.read(path, failing="both").p


def test_an_edge_list_with_a_header(file):
    path = file("Grid\nname;from;to;availability;type\nL1;a;b;0,9;Directed\nL2;c;b;80%;Directed\n")
    model = rs.read(path, terminals=["a", "c"])
    assert (model.p, rs.reliability(model.system, model.p)) == ({"L1": 0.9, "L2": 0.8}, 0)


def test_nodes_may_be_called_like_headings(file):
    model = rs.read(file("# source target\ns p\np q\nq t\n", "net.txt"))
    assert model.system == rs.read(file("s p\np q\nq t\n", "net.edges")).system
    assert model.system == rs.series(["s-p", "p-q", "q-t"])


GRAPHML = '<graphml><graph edgedefault="undirected"><node id="a"/>\n{}</graph></graphml>'


@pytest.mark.parametrize(
    ("name", "content", "options", "message"),
    [
        ("s.json", '{"format": 2, "paths": []}', {}, "it is in format 2"),
        ("s.json", '{"format": 1, "paths": [[1], [2', {}, "line 1: the file is truncated"),
        ("s.json", '{"paths": [[1]], "cuts": [[1]]}', {}, "one of"),
        ("s.json", '{"paths": [[1]]}\n{"paths": [[2]]}', {}, "may hold only one"),
        ("s.json", '{"components": [1], "paths": [[2]]}', {}, "unknown component 2"),
        ("s.json", '{"paths": [[1]], "p": {"1": 2}}', {}, "p of 1 must lie in"),
        ("s.json", '{"paths": [[1]]}', {"top": "g"}, "only a fault tree"),
        ("s.json", '{"paths": [[1]]}', {"terminals": [1, 2]}, "only a network"),
        ("s.json", "[" * 100_000, {}, "nested too deeply"),
        ("n.gml", GML[:-8], {}, "truncated: it ends inside the edge of line 5"),
        ("n.gml", GML.replace("target 2", "target 7"), {}, "line 5: this edge ends at '7'"),
        ("n.gml", GML.replace("id 2", "id 1"), {}, "two nodes have the id '1'"),
        ("n.gml", GML, {"directed": True}, "not directed"),
        ("n.graphml", GRAPHML.format("<hyperedge/>"), {}, "line 2: <hyperedge> is not supported"),
        ("n.edges", "a b c d\n", {}, "line 1: expected the two ends"),
        ("n.edges", "u v\n1 2\n", {}, "a title or data"),
        ("n.edges", "pump tank\n", {"terminals": ["pmup", "tank"]}, "did you mean 'pump'"),
        ("n.csv", "from,to,probability\na,b,0.9\n", {}, "the chance to work or to fail"),
        ("p.csv", CLEAN, {}, "probabilities alone are no system"),
        ("t.xml", "<html/>", {}, "expected <opsa-mef> or <graphml>"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_bad_file_is_named_with_its_fault(file, name, content, options, message):
    with pytest.raises(rs.InputError, match=f"{name}.*{message}"):
        rs.read(file(content, name), **options)


def test_files_must_make_one_system(tmp_path, file):
    with pytest.raises(rs.InputError, match="more than one system"):
        rs.read(file(GML, "network.gml"), file("paths\n1\n"))
    with pytest.raises(rs.InputError, match=r"cannot read .*none\.xml"):
        rs.read(tmp_path / "none.xml")


YED = """<graphml xmlns="http://graphml.graphdrawing.org/xmlns"
 xmlns:y="http://www.yworks.com/xml/graphml">
<key for="node" id="d0" yfiles.type="nodegraphics"/>
<key for="edge" id="d1" yfiles.type="edgegraphics"/>
<graph edgedefault="directed">{nodes}
<edge id="e0" source="n0" target="n1"><data key="d1"><y:PolyLineEdge>
<y:Arrows source="none" target="{arrow}"/></y:PolyLineEdge></data></edge></graph></graphml>"""
YED_NODE = """<node id="n{}"><data key="d0"><y:ShapeNode><y:NodeLabel hasText="false"/>
<y:NodeLabel>{}<y:LabelModel><y:SmartNodeLabelModel/></y:LabelModel></y:NodeLabel>
</y:ShapeNode></data></node>"""


@pytest.mark.parametrize(("arrow", "notes"), [("standard", 0), ("none", 1)])
def test_the_labels_of_yed_name_the_nodes(file, arrow, notes):
    nodes = YED_NODE.format(0, "Old\nmill") + YED_NODE.format(1, "Dam")
    path = file(YED.format(nodes=nodes, arrow=arrow), "drawing.graphml")
    model = rs.read(path, terminals=["Old mill", "Dam"])
    assert (model.system, len(model.notes)) == (rs.series(["Old mill-Dam"]), notes)
    assert rs.read(path, terminals=["n0", "n1"]).system == model.system


def test_the_attributes_of_what_does_not_fail_are_passed_over(file):
    nodes = "node [ id 1 p 120.5 q -30 ] node [ id 2 p 0.5 q 0.1 ]"
    path = file(f"graph [ {nodes} edge [ source 1 target 2 p 0.75 ] ]", "grid.gml")
    model = rs.read(path, failing="edges")
    assert model.p == {"1-2": 0.75}
    assert "passed over p and q of the nodes" in model.notes[0]
    with pytest.raises(rs.InputError, match=r"p must lie in .* say which with --failing"):
        rs.read(path)


def test_a_sheet_without_a_header_is_noted(tmp_path):
    (note,) = rs.read(workbook(tmp_path / "a.xlsx", [["About"]], [["paths"], [1, 2]])).notes
    assert "sheet 'Sheet1', row 1: passed over a sheet" in note
