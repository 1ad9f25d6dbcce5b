"""No row is lost or gained in silence, whatever the names in a table look like."""

import csv
import io
import re
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from helpers import run
from hypothesis import given, settings
from hypothesis import strategies as st

import reliasym as rs
from reliasym.formats.options import Options
from reliasym.formats.tabular import read_set_table, with_value_table

NAMES = ["node0", "node1", "node2", "nodeA", "source", "target", "from", "to", "start", "end"]
NAMES += ["head", "tail", "p", "q", "value", "name", "id", "component", "part", "members"]
NAMES += ["path", "paths", "cut", "cuts", "player", "weight", "type", "a", "b", 1, 2, 3]
CHANCES = st.integers(1, 99).map(lambda percent: Fraction(percent, 100))
TITLES = st.sampled_from([[], [["Plant A"], []], [["# exported in May"]], [["Pumps", "2nd draft"]]])
DELIMITERS = st.sampled_from(",;\t")


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("tables")


def written(folder, rows, delimiter):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerows(rows)
    (folder / "table.csv").write_text(text.getvalue())
    return folder / "table.csv"


def lines_of(model):
    return [int(note.partition(", line ")[2].partition(":")[0]) for note in model.notes]


def value(model, p=None):
    return rs.reliability(model.system, p or model.p)


@st.composite
def networks(draw):
    """Connected, with a p on each edge."""
    nodes = draw(st.lists(st.sampled_from(NAMES), min_size=3, max_size=6, unique=True))
    pairs = [(draw(st.sampled_from(nodes[:k])), nodes[k]) for k in range(1, len(nodes))]
    pairs += draw(st.lists(st.permutations(nodes).map(lambda some: some[:2]), max_size=3))
    graph = nx.Graph()
    for one, other in draw(st.permutations(pairs)):
        graph.add_edge(one, other, p=float(draw(CHANCES)))
    return graph


def same_network(model, graph):
    return model.system == rs.System.from_graph(graph).relabel(lambda e: f"{e[0]}-{e[1]}")


def chances_of(graph):
    return {f"{one}-{other}": p for one, other, p in graph.edges(data="p")}


@pytest.mark.slow
@settings(max_examples=100)
@given(networks(), st.sampled_from(" ,;\t"), st.sampled_from([True, False, ["p"]]))
def test_what_networkx_writes_reads_back_equal(folder, graph, delimiter, data):
    nx.write_edgelist(graph, folder / "net.edgelist", delimiter=delimiter, data=data)
    model = rs.read(folder / "net.edgelist")
    assert same_network(model, graph)
    assert model.p == (chances_of(graph) if data is True else None)


@pytest.mark.slow
@settings(max_examples=100)
@given(networks(), TITLES, DELIMITERS, st.data())
def test_a_table_of_edges_reads_back_equal(folder, graph, titles, delimiter, data):
    headers = [["source", "target"], ["from", "to", "p"], ["node1", "node2", "p"]]
    header = data.draw(st.sampled_from(headers))
    rows = [edge[: len(header)] for edge in graph.edges(data="p")]
    path = written(folder, [*titles, header, *rows], delimiter)
    model = rs.read(path, failing=data.draw(st.sampled_from([None, "edges"])))
    assert same_network(model, graph)
    assert model.p == (chances_of(graph) if "p" in header else None)
    assert not titles or 1 in lines_of(model)


@settings(max_examples=100)
@given(networks(), st.sampled_from(" ,;\t"), st.sampled_from(["net.txt", "net.csv"]))
def test_bare_edges_under_any_name_read_back_equal_or_are_refused(folder, graph, delimiter, name):
    nx.write_edgelist(graph, folder / name, delimiter=delimiter, data=False)
    first = set(next(iter(graph.edges)))
    try:
        model = rs.read(folder / name, failing="edges")
    except rs.InputError as error:
        assert "line 1: " in str(error)
    else:
        # These two words are the header that settles every doubt, and a note says so.
        assert 1 in lines_of(model) if first == {"source", "target"} else same_network(model, graph)


SETS = st.lists(st.lists(st.sampled_from(NAMES), min_size=1, max_size=4, unique=True), min_size=1)


@settings(max_examples=150)
@given(SETS, st.sampled_from(["paths", "cuts"]), TITLES, DELIMITERS, st.data())
def test_a_table_of_sets_reads_back_equal(folder, sets, kind, titles, delimiter, data):
    own, names = (
        kind[:-1],
        sorted({name for members in sets for name in members} | {"spare"}, key=str),
    )
    layouts = {
        "plain": [[kind], *sets],
        "listed": [[own, "components"], *([f"S{k}", *s] for k, s in enumerate(sets))],
        "grouped": [[own, "component"], *([f"S{k}", m] for k, s in enumerate(sets) for m in s)],
        "marked": [
            [own, *names],
            *([k, *(int(n in s) for n in names)] for k, s in enumerate(sets)),
        ],
    }
    layout = data.draw(st.sampled_from(sorted(layouts)))
    try:
        model = rs.read(written(folder, [*titles, *layouts[layout]], delimiter))
    except rs.InputError as error:
        assert layout == "plain" and re.search("a second header or data|no rows", str(error))
    else:
        if layout == "plain" and all(members == [kind] for members in sets if kind in members):
            repeats = sum("a repeat of the header" in note for note in model.notes)
            assert repeats == sets.count([kind])
            sets = [members for members in sets if members != [kind]]
        assert model.system == getattr(rs.System, f"from_{kind}")(
            sets, names if layout == "marked" else None
        )


VALUES = st.dictionaries(st.sampled_from(NAMES), CHANCES, min_size=1, max_size=6)


@settings(max_examples=100)
@given(VALUES, st.sampled_from([[], [["component", "q"]]]), TITLES, DELIMITERS)
def test_a_table_of_probabilities_reads_back_equal(folder, q, header, titles, delimiter):
    path = written(folder, [*titles, *header, *((n, float(x)) for n, x in q.items())], delimiter)
    model = with_value_table(rs.Model(rs.series(q)), path, "q", Options())
    assert model._all_failures() == q
    assert lines_of(model) == [1] * bool(titles)


@settings(max_examples=100)
@given(VALUES, TITLES, DELIMITERS)
def test_a_table_of_weights_reads_back_equal(folder, weights, titles, delimiter):
    rows = [*titles, ["player", "weight"], *((name, float(w)) for name, w in weights.items())]
    model = rs.read(written(folder, rows, delimiter), quota="60%")
    assert model.system == rs.weighted(weights, sum(weights.values()) * 3 / 5)


def test_a_triangle_on_nodes_that_are_called_like_headings(file):
    path = file("source,target,p\nnode1,node2,0.9\nnode2,node3,0.9\nnode1,node3,0.9\n")
    model = rs.read(path, terminals=["node1", "node3"], exact=True)
    assert (len(model.p), value(model), model.notes) == (3, Fraction("0.981"), ())


@pytest.mark.parametrize("name", ["ring.edgelist", "ring.txt"])
@pytest.mark.parametrize("data", [True, False])
def test_a_ring_as_networkx_writes_it(tmp_path, name, data):
    nx.write_edgelist(nx.cycle_graph([f"node{k}" for k in range(4)]), tmp_path / name, data=data)
    assert value(rs.read(tmp_path / name, failing="edges"), "0.9") == Fraction("0.9477")


@pytest.mark.parametrize(
    "text",
    [
        "a b # x, y\nb c # u, v\n",
        "a b#x\nb c# u; v\n",
        "#from the survey\n# source target\na b\n\n  b\tc  \n# end\n",
        "a b {} # {'p': 1}\nb c # {'p': 1}\n",
        "# from, to\na b {'weight': 3}\nb c {'weight': 4}\n",
        "a b 3\nb c\n",
        "source,target\n#c,d\na,b # x\nb,c\n",
    ],
)
def test_comments_and_weights_as_networkx_reads_them(file, text):
    model = rs.read(file(text, "net.edgelist"))
    assert (model.system.components, value(model, "0.9")) == (("a-b", "b-c"), Fraction("0.81"))


@pytest.mark.parametrize("delimiter", " ,;\t")
@pytest.mark.parametrize(
    "other",
    ["#ff0000", "it's {p}: 1, 'q': 2", {"p": 0.1}, [1, (2, 3)], float("inf"), None, object()],
    ids=lambda other: type(other).__name__,
)
def test_other_attributes_do_not_hide_p(tmp_path, delimiter, other):
    graph = nx.Graph()
    for k, p in enumerate([0.5, np.float64(0.25), Fraction(1, 3), "0.2"]):
        graph.add_edge(f"n#{k}", f"n#{k + 1}", color=other, p=p, after=other)
    nx.write_edgelist(graph, tmp_path / "net.edgelist", delimiter=delimiter)
    assert value(rs.read(tmp_path / "net.edgelist", exact=True)) == Fraction(1, 120)


def test_nodes_may_be_pairs(tmp_path):
    nx.write_edgelist(nx.grid_2d_graph(2, 2), tmp_path / "grid.edges")
    model = rs.read(tmp_path / "grid.edges", terminals=[(0, 0), (1, 1)])
    assert value(model, "0.9") == Fraction("0.9639")


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        (
            "n.csv",
            "node1,node2\nnode2,node3\nnode1,node3\n",
            "line 1: is 'node1 node2' a header or",
        ),
        ("n.csv", "node1,node2,red\nnode2,node3,blue\n", "line 1: is .* a header or data"),
        ("n.txt", "source target\nsource a\na target\n", "line 1: is .* a header or data"),
        ("n.csv", "a,b,0.9\nsource,target,p\nb,c,0.9\n", "line 1: is .* a title or data"),
        ("n.csv", "a,b\nsource,target\nb,c\n", "line 1: is .* a title or data"),
        ("s.csv", "paths\n1 4\n5E+00\n", r"line 3: 5E\+00 stands where a name should"),
        ("s.csv", "cuts\na,n/a\nb,c\n", "line 2: n/a stands where a name should"),
        ("n.edges", "a b\t3\nb c\t4\n", "line 1: the ends could be"),
        ("n.edges", "1,2 3,4\n3,4 5,6\n", "line 1: the ends could be"),
        ("n.edges", "a b\nc\n", "line 2: expected the two ends"),
        ("n.edges", "a b {'p': 0.9\n", "line 1: expected attributes"),
        ("s.csv", "1,4\npaths\n2,5\n", "line 1: is '1 4' a title or data"),
        ("s.csv", "paths\n1,2\ncuts\n1\n2\n", "line 3: is 'cuts' a second header"),
        ("s.csv", "paths\n1,2\ncomponent,p\n1,0.9\n", "line 3: is .* a second header"),
        ("s.csv", "paths\nThe new bridge\n1,4\n2,5\n", "line 2: is .* a title or data"),
        ("s.csv", "paths\nThe new bridge\n1 4\n2 5\n", "line 2: is .* a title or data"),
        ("s.csv", "paths\n1,4\n2,5E+00\n", r"line 3: 5E\+00 stands where a name should"),
        ("s.csv", "cuts\nCooling water\n\na,b\nb,c\n", "line 2: is .* a title or data"),
        ("s.csv", "paths\n1,4,-\n1,3,5\n", "line 2: - stands where a name should"),
        ("n.csv", "source,target\n-,-\n1,2\n", "line 2: - stands where a name should"),
        ("s.csv", "paths\n1 4 # upper\n2 5\n", "line 2: '#' is no name"),
    ],
)
def test_a_row_with_two_readings_is_refused_with_its_line(file, name, text, message):
    with pytest.raises(rs.InputError, match=message):
        rs.read(file(text, name), failing="edges" if name.startswith("n") else None)


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        ("Grid\nsource,target,p\na,b,0.9\n", 1, "passed over a title, 'Grid'"),
        ("source,target,p\na,b,0.9\n# b,c,0.9\n", 3, "passed over a remark"),
        ("source,target,p\na,b,0.9\nsource,target,p\nb,c,0.9\n", 3, "a repeat of the header"),
        ("source,target\nsource,a\na,target\n", 1, "could also be an edge"),
        ("source,target\na,b\nb,a\n", 3, "a second edge, parallel to that of"),
        ("source,target\na,b\nb,c\nTotal,2\n", 4, "touches no other"),
        ("paths\nCooling water\npump,tank\nspare,tank\n", 2, "if it is a title"),
        ("cuts\nValues\npump,tank\n", 2, "if it is a title"),
        ("paths\npump,tank # main line\n", 2, "is read as a name"),
        ("paths\n#1,2\n2,3\n", 2, "is read as a name"),
        ("cuts\nvalve,tank,Remarks\npump,checked,tank\n", 2, "'Remarks' is read as a member"),
        ("cuts\nvalve,tank\npump,tank,seen in May\n", 3, "'seen in May' is read as a member"),
        ("cuts\npump,spare\nvalve,,leaks\n", 3, "'leaks' is read as a member"),
        ("cuts\n1,2\n2,3,rare\n", 3, "'rare' is read as a member"),
        ("cuts\nvalve,1E-05\npump,spare,0.002\n", 2, "'1E-05' is read as a member"),
        ("PATH,PUMP,TANK\nA,1,0\nB,0,1\n", 1, "the component is 'PUMP', not 'pump'"),
    ],
)
def test_what_is_passed_over_or_doubtful_is_noted(file, text, line, words):
    model = rs.read(file(text))
    assert lines_of(model) == [line]
    assert words in model.notes[0]


@pytest.mark.parametrize(
    ("text", "components", "lines"),
    [
        ("paths\na,b\npaths\nc\n", "a b c", [3]),
        ("source,target\na,b\nsource,target\nb,c\n", "a-b b-c", [3]),
        ("version,2\npaths\n1,2\n3\n", "1 2 3", [1]),
        ("nodes,3\nsource,target\n1,2\n2,3\n", "1-2 2-3", [1]),
        ("Source:,a\nsource,target\na,b\n", "a-b", [1]),
        ("terminals,a,b\nsource,target,p\na,b,0.9\n", "a-b", [1]),
        ("source,target\n+,a\na,-\n", "+-a a--", []),
        ("cuts\n1E-01,1E-02\n2P-01,1E-03\n", "1E-01 1E-02 1E-03 2P-01", []),
        ('graph [ node [ id 0 label "5E+00" ] edge [ source 0 target 0 ] ]', "5E+00-5E+00", []),
        ("cuts\na,,c\n,b,c\na,b\n", "a b c", []),
        ("Path,A,B\nP1,1,0\nP2,0,1\n", "A B", []),
    ],
)
def test_what_has_only_one_sensible_reading_is_read(file, text, components, lines):
    model = rs.read(file(text))
    assert (" ".join(map(str, model.system.components)), lines_of(model)) == (components, lines)


def test_a_bare_edge_list_may_call_a_node_anything(file):
    model = rs.read(file("a -\n- b\n", "net.edges"))
    assert (model.system.components, lines_of(model)) == (("a--", "--b"), [1])


def test_the_components_tell_a_title_from_a_probability_above_the_header(file):
    model, table = rs.Model(rs.series(["a"])), "component,p\na,0.9\n"
    assert with_value_table(model, file(f"level,0.95\n{table}"), "p", Options()).p == {"a": 0.9}
    with pytest.raises(rs.InputError, match=r"line 1: is 'a 0\.5' a title or data"):
        with_value_table(model, file(f"a,0.5\n{table}"), "p", Options())


@pytest.mark.parametrize("twin", ["Pump", "pump.", "\uff50ump"])
def test_names_that_differ_little_are_kept_apart_with_a_warning(file, caplog, twin):
    model = rs.read(file(f"cuts\nvalve,{twin}\npump,spare\n"))
    assert model.system == rs.System.from_cuts([{"valve", twin}, {"pump", "spare"}])
    (note,) = model.notes
    assert all(part in note for part in (repr(twin), "'pump'", "line 2", "line 3"))
    assert caplog.messages == [f"note: {note}"]


def test_the_command_prints_the_notes_beside_its_result(file):
    finished = run("analyze", file("alder birch\nbirch Alder\n", "net.edges"), "--p", "0.9")
    (note,) = finished.stderr.splitlines()
    assert note.startswith("note: ")
    assert all(part in note for part in ("'alder'", "'Alder'", "line 1", "line 2"))
    assert "0.81" in finished.stdout


def test_a_title_may_read_like_a_header(file):
    listed = rs.read(file("Minimal cut sets\nPlant A\ncut,components\nA,1 2\nB,3\n"))
    assert (listed.system, lines_of(listed)) == (rs.System.from_cuts([{1, 2}, {3}]), [1, 2])
    plain = rs.read(file("Paths\npath,part\npart,c\n"))
    assert plain.system == rs.System.from_paths([{"path", "part"}, {"part", "c"}])


def test_an_option_says_that_heading_words_are_components(file):
    model = read_set_table(file("node1,node2\nnode2,node3\n"), "cuts", None)
    assert model.system == rs.System.from_cuts([{"node1", "node2"}, {"node2", "node3"}])
