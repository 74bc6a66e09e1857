"""The tests mirror the source, and no modules import each other."""

import ast
from importlib import import_module
from pathlib import Path

import networkx as nx

ROOT = Path(__file__).parent.parent


def test_each_test_file_has_its_source_file():
    tests = [path.relative_to(ROOT / "tests") for path in ROOT.glob("tests/*/**/test_*.py")]
    assert len(tests) > 50
    assert [str(p) for p in tests if not (ROOT / p.with_name(p.name.removeprefix("test_"))).exists()] == []


def test_there_is_no_circle_of_imports():
    graph = nx.DiGraph()
    for path in [*ROOT.glob("flintalg/**/*.py"), *ROOT.glob("algorithms/**/*.py")]:
        for node in ast.parse(path.read_text(encoding="utf-8")).body:
            if isinstance(node, ast.ImportFrom) and node.level:
                target = path.parents[node.level - 1].joinpath(*(node.module or "").split("."))
                names = [target / alias.name for alias in node.names] if target.is_dir() else [target]
                graph.add_edges_from((path.with_suffix(""), name) for name in names)
    assert len(graph) > 200 and list(nx.simple_cycles(graph)) == []


def test_every_benchmark_can_be_imported():
    paths = [path for path in ROOT.glob("benchmarks/*.py") if path.stem != "__main__"]
    assert all(import_module(f"benchmarks.{path.stem}").__doc__ for path in paths) and len(paths) > 20
