"""Who may import whom. Imports inside functions count too."""

import ast
import re
from pathlib import Path

import networkx as nx
import pytest

ROOT = Path(__file__).parent.parent

# From the bottom up.
LAYERS = {
    "reliasym": [
        "alarms",
        "errors markup atomic documents clock caching progress compatibility pickling",
        "kernels sweeps",
        "systems",
        "importance",
        "orders",
        "families formats strategies",
        "lifetimes",
        "algebra plot drawing",
        "language",
        "prover search",
        "claims",
        "discovery rankings",
        "cli",
        "__main__",
    ],
}


def imports_of(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.ImportFrom):
            yield from (f"{node.module}.{alias.name}" for alias in node.names)
        elif isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)


@pytest.fixture(scope="module")
def imports():
    modules = {
        ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): path
        for path in (ROOT / "reliasym").rglob("*.py")
    }
    graph = nx.DiGraph()
    graph.add_nodes_from(modules)
    for module, path in modules.items():
        for name in imports_of(path):
            assert not name.startswith("proofs_check"), path
            target = name if name in modules else name.rpartition(".")[0]
            if target in modules and target != module:
                graph.add_edge(module, target)
    return graph


def between_the_parts(imports, package):
    def part(module):
        return module.removeprefix(f"{package}.").partition(".")[0]

    inside = (edge for edge in imports.edges if all(x.startswith(f"{package}.") for x in edge))
    return nx.DiGraph((part(a), part(b)) for a, b in inside if part(a) != part(b))


def below(imports, package):
    inside = (module for module in imports if f"{module}.".startswith(f"{package}."))
    return {target for module in inside for target in nx.descendants(imports, module)}


@pytest.mark.parametrize("package", LAYERS)
def test_a_part_imports_only_from_below(imports, package):
    height = {part: level for level, row in enumerate(LAYERS[package]) for part in row.split()}
    edges = between_the_parts(imports, package).edges
    assert edges
    assert [(a, b) for a, b in edges if height[a] < height[b]] == []


def test_no_imports_run_in_a_circle_among_modules_or_among_folders(imports):
    assert next(nx.simple_cycles(imports), None) is None
    for package in {module.rpartition(".")[0] for module in imports}:
        assert next(nx.simple_cycles(between_the_parts(imports, package)), None) is None, package


def test_only_the_command_goes_through_the_public_names(imports):
    assert all(module.startswith("reliasym.cli") for module in imports.predecessors("reliasym"))


@pytest.mark.parametrize("part", ["circuits", "diagrams", "games", "numbers"])
def test_the_engines_know_nothing_of_a_system(imports, part):
    assert "reliasym.systems.system" not in below(imports, f"reliasym.systems.{part}")


def test_a_witness_is_confirmed_without_the_code_that_found_it(imports):
    used = below(imports, "reliasym.language.reference")
    assert "reliasym.language.syntax" in used
    assert not [module for module in used if module.startswith("reliasym.language.semantics")]


def test_the_papers_use_only_the_public_interface():
    for path in (ROOT / "proofs_check").rglob("*.py"):
        assert not [name for name in imports_of(path) if name.startswith("reliasym.")], path
        assert not re.search(r"\w\._[a-z]", path.read_text(encoding="utf-8")), path
