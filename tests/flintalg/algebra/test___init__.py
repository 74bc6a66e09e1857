"""The layers of `algebra`, with the imports for types and those inside functions counted too."""

import ast
from importlib.util import resolve_name
from pathlib import Path

import networkx as nx

from flintalg import algebra

ROOT = Path(algebra.__file__).parents[2]
#: From the bottom up. "" stands for the plain modules.
LAYERS = ["", "roots", "numbers", "elimination", "fields"]
BELOW_ALGEBRA = {"advice", "arguments", "errors", "runtime"}


def imports():
    graph = nx.DiGraph()
    for path in ROOT.glob("flintalg/algebra/**/*.py"):
        parts = path.relative_to(ROOT).with_suffix("").parts
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.ImportFrom) and node.level and node.module:
                target = resolve_name("." * node.level + node.module, ".".join(parts[:-1]))
                graph.add_edge(parts, tuple(target.split(".")))
    return graph


def layer(module):
    if module[1] != "algebra":
        return -1 if module[1] in BELOW_ALGEBRA else len(LAYERS)
    return LAYERS.index(module[2] if len(module) > 3 else "")


def test_imports_go_only_downwards_and_never_in_a_circle():
    graph = imports()
    assert len(graph) > 35
    assert [(user, used) for user, used in graph.edges if layer(used) > layer(user)] == []
    assert list(nx.simple_cycles(graph)) == []
