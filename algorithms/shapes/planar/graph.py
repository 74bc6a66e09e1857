"""A curve's map as a networkx graph."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import count
from typing import Any

import networkx as nx

from ..points import SingularPoint
from .maps import INFINITY, PlanarMap


def curve_graph(curve: PlanarMap, points: Mapping[int, SingularPoint]) -> nx.MultiGraph[Any]:
    """The graph of a map, whose singular `points` are given by their vertices.

    Node k is the k-th of the points, if the map has kept its vertex. Nodes for loops and for ends follow.
    """
    graph: nx.MultiGraph[Any] = nx.MultiGraph()
    rank_of = {vertex: rank for rank, vertex in enumerate(points)}
    further_nodes = count(len(points))
    node_of_dart: dict[int, int] = {}
    for vertex, darts in curve.rotations.items():
        if vertex == INFINITY:
            continue
        if len(darts) == 2 and vertex not in curve.marks:
            # Such a vertex was kept only because its closed loop has no other.
            node = next(further_nodes)
            graph.add_node(node, kind="loop")
        else:
            node = rank_of[vertex]
            x, y = map(float, points[vertex].decimal())
            graph.add_node(node, kind=points[vertex].kind, pos=(x, y))
        for dart in darts:
            node_of_dart[dart] = node

    # In the plane the ends do not meet, so each gets a node of its own.
    for dart in reversed(curve.rotations[INFINITY]):
        node_of_dart[dart] = next(further_nodes)
        graph.add_node(node_of_dart[dart], kind="end")
    for dart, other in curve.opposite.items():
        if dart < other:
            graph.add_edge(node_of_dart[dart], node_of_dart[other])
    return graph
