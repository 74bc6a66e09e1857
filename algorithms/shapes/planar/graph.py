"""A curve's map as a networkx graph."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import count
from typing import Any

import networkx as nx

from ..points import SingularPoint
from .maps import INFINITY, PlanarMap


def curve_graph(curve: PlanarMap, points: Mapping[int, SingularPoint]) -> nx.MultiGraph[Any]:
    """Node k is the k-th of the `points`, if that is a vertex. Nodes for loops and for ends follow."""
    graph: nx.MultiGraph[Any] = nx.MultiGraph()
    places, spare = {vertex: k for k, vertex in enumerate(points)}, count(len(points))
    nodes: dict[int, int] = {}
    for vertex, darts in curve.rotations.items():
        if vertex == INFINITY:
            continue
        if len(darts) == 2 and vertex not in curve.marks:
            graph.add_node(node := next(spare), kind="loop")
        else:
            x, y = map(float, points[vertex].decimal())
            graph.add_node(node := places[vertex], kind=points[vertex].kind, pos=(x, y))
        nodes.update(dict.fromkeys(darts, node))
    for dart in reversed(curve.rotations[INFINITY]):
        nodes[dart] = next(spare)
        graph.add_node(nodes[dart], kind="end")
    graph.add_edges_from(
        (nodes[dart], nodes[other]) for dart, other in curve.opposite.items() if dart < other
    )
    return graph
