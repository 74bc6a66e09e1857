"""The graph of a run's stages as a picture, in layers from the top (Sugiyama's method).

An edge that skips layers gets a place of its own in each of them, so that it passes no box. All edges from
one node share those places.
"""

from __future__ import annotations

from itertools import pairwise
from statistics import fmean
from typing import Any, NamedTuple

import networkx as nx
import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import LinearSegmentedColormap
from matplotlib.figure import Figure
from matplotlib.patches import FancyBboxPatch

from ..style import GREY, INK, LITERAL, Sheet
from .stages import outcome, stage_summary

_BOX, _LAYER, _TOP, _MARGIN = 28, 60, 22, 14
_HEAT = LinearSegmentedColormap.from_list("heat", ["#ffffff", "#f6b66b"])
_CACHED = "#cfe9dd"


class _Place(NamedTuple):
    """A node's box, or where its edges pass through a later layer."""

    name: str
    layer: int
    is_box: bool

    @property
    def width(self) -> float:
        return max(5.8 * len(self.name) + 14, 74) if self.is_box else 0.0


def flowchart(graph: nx.DiGraph[str]) -> Figure:
    """Stages are boxes, darker for more time and green if cached; inputs have round ends."""
    layout = _layered(graph)
    xs = _abscissas(layout, _ordered(layout))
    left, right = min(x - p.width / 2 for p, x in xs.items()), max(x + p.width / 2 for p, x in xs.items())
    width = max(right - left, 370) + 2 * _MARGIN
    height = _TOP + _LAYER * max(p.layer for p in xs) + _BOX
    key = "Darker stages took longer. Green ones came from the cache."
    ax = (sheet := Sheet(width, height, heading=stage_summary(graph), subtitle=key)).axes(0, 0, width, height)
    ax.set(xlim=((left + right - width) / 2, (left + right + width) / 2), ylim=(height, 0))
    ax.set_axis_off()
    for start, end in layout.edges:
        _draw_edge(ax, start, end, xs, sorted(layout.pred[end], key=xs.__getitem__))
    longest = max(seconds for _, seconds in graph.nodes(data="seconds")) or 1.0
    for place in xs:
        if place.is_box:
            _draw_box(ax, place, xs[place], graph.nodes[place.name], longest)
    return sheet.figure


def _layered(graph: nx.DiGraph[str]) -> nx.DiGraph[_Place]:
    layers = {name: k for k, names in enumerate(nx.topological_generations(graph)) for name in names}
    for name in reversed(list(layers)):
        if graph.out_degree(name) >= max(graph.in_degree(name), 1):
            layers[name] = min(layers[user] for user in graph[name]) - 1
    layout: nx.DiGraph[_Place] = nx.DiGraph()
    layout.add_nodes_from(_Place(name, layer, True) for name, layer in layers.items())
    for need, user in graph.edges:
        passing = [_Place(need, k, k == layers[need]) for k in range(layers[need], layers[user])]
        nx.add_path(layout, [*passing, _Place(user, layers[user], True)])
    return layout


def _ordered(layout: nx.DiGraph[_Place]) -> list[list[_Place]]:
    """Sort each layer by the mean rank of the neighbours above, then below, to avoid crossings."""
    rows = [[p for p in layout if p.layer == k] for k in range(max(p.layer for p in layout) + 1)]
    ranks = {p: k - len(row) / 2 for row in rows for k, p in enumerate(row)}
    for neighbours, order in 8 * [(layout.succ, rows[::-1]), (layout.pred, rows)]:
        for row in order:
            row.sort(key=lambda p: fmean(ranks[q] for q in neighbours[p] or [p]))
            ranks.update({p: k - len(row) / 2 for k, p in enumerate(row)})
    return rows


def _abscissas(layout: nx.DiGraph[_Place], rows: list[list[_Place]]) -> dict[_Place, float]:
    """Pull each place towards its neighbours, and push those of one layer apart again."""
    xs = dict.fromkeys(layout, 0.0)
    for row in 40 * (rows + rows[::-1]):
        wanted = np.array([fmean([xs[p], *(xs[q] for q in nx.all_neighbors(layout, p))]) for p in row])
        least = np.cumsum([0, *((p.width + q.width) / 2 + 14 for p, q in pairwise(row))])
        up, down = np.maximum.accumulate(wanted - least), np.minimum.accumulate((wanted - least)[::-1])[::-1]
        xs.update(zip(row, (least + (up + down) / 2).tolist(), strict=True))
    return xs


def _draw_edge(ax: Axes, start: _Place, end: _Place, xs: dict[_Place, float], rivals: list[_Place]) -> None:
    x = xs[end] + end.width * 0.7 * ((rivals.index(start) + 0.5) / len(rivals) - 0.5)
    top, bottom = _TOP + _LAYER * start.layer + _BOX / 2, _TOP + _LAYER * end.layer - _BOX / 2
    s, last = np.linspace(0, 1, 20), bottom - 2 if end.is_box else bottom + _BOX
    curve = [*(xs[start] + (x - xs[start]) * s * s * (3 - 2 * s)), x], [*(top + (bottom - 5 - top) * s), last]
    ax.plot(*curve, color=GREY, linewidth=0.7, marker="v" if end.is_box else "", markevery=[-1], markersize=3)


def _draw_box(ax: Axes, place: _Place, x: float, node: dict[str, Any], longest: float) -> None:
    y, is_stage = _TOP + _LAYER * place.layer, node["kind"] == "stage"
    fill = _CACHED if node["hit"] else _HEAT((node["seconds"] / longest) ** 0.5) if is_stage else "#eeeeee"
    style = f"round,pad=0,rounding_size={3 if is_stage else _BOX / 2}"
    corner = x - place.width / 2, y - _BOX / 2
    ax.add_patch(FancyBboxPatch(corner, place.width, _BOX, style, fc=fill, ec=INK, linewidth=0.6, zorder=3))
    ax.text(x, y - 1 if is_stage else y + 3, place.name, ha="center", size=9, color=INK, zorder=4, **LITERAL)
    if is_stage:
        ax.text(x, y + 9.5, outcome(node), ha="center", size=7.5, color="#444444", zorder=4)
