"""The graph of a run's stages as a table, a JSON document, and files for other programs."""

from __future__ import annotations

from io import BytesIO
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from networkx import DiGraph


def stage_document(graph: DiGraph[str]) -> dict[str, Any]:
    """The inputs, and the stages in an order in which each follows those that it needs."""
    return {
        "inputs": [name for name, kind in graph.nodes(data="kind") if kind == "input"],
        "stages": [
            {"name": name, "seconds": node["seconds"], "hit": node["hit"], "needs": list(graph.pred[name])}
            for name, node in graph.nodes(data=True)
            if node["kind"] == "stage"
        ],
    }


def stage_rows(graph: DiGraph[str]) -> list[list[str]]:
    """A row of headings, and a row for each stage."""
    return [["stage", "seconds", "result", "needs"]] + [
        [
            stage["name"],
            f"{stage['seconds']:.4f}",
            "cached" if stage["hit"] else "computed",
            ", ".join(stage["needs"]),
        ]
        for stage in stage_document(graph)["stages"]
    ]


def stage_summary(graph: DiGraph[str]) -> str:
    """How many stages there are, how many came from the cache, and the sum of their times."""
    stages = stage_document(graph)["stages"]
    hits, seconds = sum(stage["hit"] for stage in stages), sum(stage["seconds"] for stage in stages)
    return f"{len(stages)} stages, {hits or 'none'} from the cache, {duration(seconds)} in all"


def duration(seconds: float) -> str:
    """A time for people.

    >>> duration(0.00042), duration(0.0421), duration(4.21)
    ('0.4 ms', '42.1 ms', '4.21 s')
    """
    return f"{seconds:.2f} s" if seconds >= 1 else f"{1000 * seconds:.1f} ms"


def outcome(node: dict[str, Any]) -> str:
    """A stage's time, and whether it came from the cache."""
    return duration(node["seconds"]) + (", cached" if node["hit"] else "")


def dot(graph: DiGraph[str]) -> bytes:
    """The graph in Graphviz's language."""
    lines = ["digraph pipeline {"]
    for name, node in graph.nodes(data=True):
        label, hit = _quoted(name + "\n" + outcome(node)), str(node["hit"]).lower()
        style = "filled" if node["hit"] else "solid"
        look = f' [shape=box, style={style}, label={label}, seconds="{node["seconds"]:.6f}", hit={hit}]'
        lines.append(f"  {_quoted(name)}{look if node['kind'] == 'stage' else ''};")
    lines += [f"  {_quoted(need)} -> {_quoted(name)};" for need, name in graph.edges]
    return "\n".join([*lines, "}\n"]).encode()


def _quoted(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n") + '"'


def graphml(graph: DiGraph[str]) -> bytes:
    """The graph as GraphML, with the nodes' `kind`, `seconds` and `hit`."""
    from networkx import write_graphml

    write_graphml(graph, data := BytesIO())
    return data.getvalue()
