"""`System.from_graph` against a search of each state with networkx."""

from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from helpers import data_folder
from hypothesis import given, settings
from hypothesis import strategies as st

import reliasym as rs
from reliasym.systems.diagrams.networks import frontier

KINDS = [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph]


@st.composite
def networks(draw):
    failing = draw(st.sampled_from(["edges", "nodes", "both"]))
    size = draw(st.integers(1, 4 if failing == "both" else 7))
    graph = nx.empty_graph(size, draw(st.sampled_from(KINDS)))
    node = st.integers(0, size - 1)
    edges = draw(st.integers(0, {"edges": 9, "nodes": 16, "both": 5}[failing]))
    graph.add_edges_from(draw(st.lists(st.tuples(node, node), min_size=edges, max_size=edges)))
    several = st.lists(node, min_size=2, unique=True) if size > 1 else st.none()
    return graph, draw(st.one_of(several, st.none())), failing


def connected(graph, terminals, failed):
    left = graph.copy()
    left.remove_edges_from(part for part in failed if isinstance(part, tuple))
    left.remove_nodes_from(part for part in failed if not isinstance(part, tuple))
    starts, ends = (terminals[:1], terminals) if terminals else (graph, graph)
    return all(s in left and set(ends) <= {s} | nx.descendants(left, s) for s in starts)


def searched(graph, terminals, components):
    table = [
        connected(graph, terminals, [c for k, c in enumerate(components) if not state >> k & 1])
        for state in range(1 << len(components))
    ]
    return rs.System.from_truth_table(table, components)


@pytest.mark.slow
@settings(max_examples=400)
@given(networks())
def test_every_state_agrees_with_a_search(network):
    graph, terminals, failing = network
    system = rs.System.from_graph(graph, terminals, failing=failing)
    expected = searched(graph, terminals, system.components)
    assert system == expected
    assert system.relevant == expected.relevant  # which fails if the diagram is not reduced
    nodes, edges = len(graph) * (failing != "edges"), graph.size() * (failing != "nodes")
    assert len(system.components) == nodes + edges


@pytest.mark.parametrize("terminals", [[0, 7], [0, 3, 5, 8], None])
@pytest.mark.parametrize("seed", range(4))
def test_dense_directed_graphs_agree_with_a_search_on_sampled_states(terminals, seed):
    graph = nx.gnm_random_graph(9, 24, seed=seed, directed=True)
    system = rs.System.from_graph(graph, terminals, failing="both")
    for draws in np.random.default_rng(seed).random((100, len(system.components))):
        failed = [c for c, x in zip(system.components, draws, strict=True) if x < 0.08]
        up = set(system.components).difference(failed)
        assert system.works(up) == connected(graph, terminals, failed)


def test_the_bridge_is_a_network():
    graph = nx.Graph(["sa", "sb", "ab", "at", "bt"])
    assert rs.System.from_graph(graph, ["s", "t"]).is_isomorphic(rs.bridge())


def test_minimal_paths_of_all_terminals_are_the_spanning_trees():
    assert rs.System.from_graph(nx.complete_graph(7)).minimal_paths().count() == 7**5


def test_colliding_hashes_change_nothing(monkeypatch):
    graph = nx.wheel_graph(6)
    expected = rs.System.from_graph(graph)
    monkeypatch.setattr(frontier, "_MULTIPLIER", np.uint64(0))
    assert rs.System.from_graph(graph) == expected


def test_a_shuffled_grid_has_its_reference_value():
    edges = list(nx.grid_2d_graph(8, 8).edges)
    graph = nx.Graph(edges[k] for k in np.random.default_rng(1).permutation(len(edges)))
    system = rs.System.from_graph(graph, [(0, 0), (7, 7)])
    assert rs.reliability(system, p=0.9) == pytest.approx(0.9756612644820716, rel=1e-12)


@pytest.mark.parametrize("tree", [nx.path_graph(3001), nx.star_graph(500), nx.balanced_tree(2, 8)])
def test_a_large_tree_needs_every_edge(tree):
    system = rs.System.from_graph(tree)
    assert rs.reliability(system, p="1/2") == Fraction(1, 2 ** tree.size())


@pytest.mark.parametrize(
    ("name", "terminals", "two", "every"),
    [
        ("sndlib_abilene", ["ATLAM5", "WASHng"], 0.874212028499709, 0.8000914957910641),
        ("sndlib_geant", ["at1.at", "uk1.uk"], 0.9995196336889087, 0.8831534128547127),
        ("sndlib_germany50", ["Aachen", "Wuerzburg"], 0.9985788583196932, 0.8722112163518535),
        ("sndlib_polska", ["Gdansk", "Wroclaw"], 0.9955061815218896, 0.9643930585374284),
        ("topozoo_Arpanet19728", [0, 28], 0.9514059999852655, 0.5471285494721242),
        ("topozoo_Nsfnet", [0, 12], 0.9879785353079998, 0.6535419474170341),
    ],
)
def test_public_networks(name, terminals, two, every):
    path = data_folder() / "networks" / f"{name}.gml"
    for chosen, expected in ((terminals, two), (None, every)):
        system = rs.read(path, terminals=chosen).system
        assert rs.reliability(system, p=0.9) == pytest.approx(expected, rel=1e-12)


@pytest.mark.parametrize(
    ("arguments", "options", "message"),
    [
        ((nx.path_graph(["pump", "tank"]), ["pmup", "tank"]), {}, "'pmup'; did you mean 'pump'"),
        ((nx.path_graph(3), [0, 0]), {}, "two or more different terminals"),
        ((nx.path_graph("st"), "st"), {}, "a list of nodes"),
        ((nx.path_graph(3),), {"failing": "node"}, "did you mean 'nodes'"),
        ((nx.Graph(),), {}, "no nodes"),
        (([(1, 2)],), {}, "expected a networkx graph"),
        ((nx.Graph([(1, 2), (2, (1, 2))]),), {"failing": "both"}, "both a node and an edge"),
    ],
)
def test_bad_input_is_named(arguments, options, message):
    with pytest.raises(rs.InputError, match=message):
        rs.System.from_graph(*arguments, **options)


def test_the_node_limit_holds_for_networks(monkeypatch):
    monkeypatch.setenv("RELIASYM_NODE_LIMIT", "1000")
    with pytest.raises(rs.LimitError, match=r"1,000 diagram nodes.*RELIASYM_NODE_LIMIT"):
        rs.System.from_graph(nx.grid_2d_graph(6, 6))


def test_a_network_that_is_too_wide_is_refused():
    with pytest.raises(rs.LimitError, match="wide"):
        rs.System.from_graph(nx.complete_graph(70))
