"""A diagram of a curve's type, for a curve that no picture to scale can show.

The sweep's events stand at equal distances, and each arc runs level between its two events, above all arcs
that are under it anywhere. Events and the order of arcs are those of the sweep, so the type is the same.
"""

from collections.abc import Mapping
from dataclasses import replace
from graphlib import TopologicalSorter
from itertools import pairwise

import numpy as np

from ...shapes.sweep import Event, Sweep
from ..tracing.tracing import Mark, TracedArc, arcs_of
from ..tracing.views import Points, View, Window
from .scenes import Scene, VisiblePart

_SHARES = np.linspace(0, 1, 13)
#: The least distance between two levels, in 1/72 inch, if the diagram is less high than wide.
_LEVEL = 11


def schematic(sweep: Sweep, size: float, known: Mapping[int, Mark] | None = None) -> Scene:
    """The diagram, in a frame of this width. `known` are the marks of a tracing of the sweep."""
    arcs, n = arcs_of(sweep), len(sweep.events)
    levels = _levels(sweep, arcs)
    places = [complex(k, _height(k, arcs, levels)) for k in range(n)]
    lines = [_line(arc, levels[arc], places, sweep.events) for arc in arcs]
    top = max(levels.values(), default=0.0)
    view, height = (
        View.of(Window(-1, n, -0.7, top + 0.7), size),
        min(max(_LEVEL * (top + 1.4) / size, 0.48), 1),
    )
    view = replace(view, matrix=np.diag([1, height]) @ view.matrix, sides=complex(1, height))
    known = known or {k: Mark(0j, event.kind) for k, event in enumerate(sweep.events) if event.kind}
    marks = [mark._replace(place=complex(view(np.array(places[k])))) for k, mark in known.items()]
    visible_parts = [
        VisiblePart(k, view(line), (arcs[k].start, arcs[k].end), False) for k, line in enumerate(lines)
    ]
    return Scene(view, visible_parts, marks)


def _levels(sweep: Sweep, arcs: list[TracedArc]) -> dict[TracedArc | int, float]:
    """A height for each arc, and for each isolated point by the number of its event."""
    pairs: list[tuple[TracedArc | int, TracedArc | int]] = []
    for slab in range(len(sweep.events) + 1):
        stack: list[TracedArc | int] = [
            *sorted((a for a in arcs if slab in a.ranks), key=lambda a: a.ranks[slab])
        ]
        if slab and (event := sweep.events[slab - 1]).kind == "isolated":
            stack.insert(event.below, slab - 1)
        pairs += pairwise(stack)
    items: list[TracedArc | int] = [
        *arcs,
        *(k for k, event in enumerate(sweep.events) if event.kind == "isolated"),
    ]
    up, down = _layers(items, pairs), _layers(items, [(high, low) for low, high in pairs])
    top = max(up.values(), default=0)
    return {item: (up[item] + top - down[item]) / 2 for item in items}


def _layers(
    items: list[TracedArc | int], pairs: list[tuple[TracedArc | int, TracedArc | int]]
) -> dict[TracedArc | int, int]:
    """The length of the longest chain that leads to each item."""
    before: dict[TracedArc | int, list[TracedArc | int]] = {item: [] for item in items}
    for first, second in pairs:
        before[second].append(first)
    layers: dict[TracedArc | int, int] = {}
    for item in TopologicalSorter(before).static_order():
        layers[item] = 1 + max((layers[other] for other in before[item]), default=-1)
    return layers


def _height(k: int, arcs: list[TracedArc], levels: dict[TracedArc | int, float]) -> float:
    return float(np.mean([levels[arc] for arc in arcs if k in (arc.start, arc.end)] or levels[k]))


def _line(arc: TracedArc, level: float, places: list[complex], events: tuple[Event, ...]) -> Points:
    first, last = np.array([complex(-1, level)]), np.array([complex(len(places), level)])
    if arc.start is not None:
        first = _departure(places[arc.start], level, events[arc.start], 1)
    if arc.end is not None:
        last = _departure(places[arc.end], level, events[arc.end], -1)[::-1]
    return np.concatenate([first, last])


def _departure(place: complex, level: float, event: Event, side: int) -> Points:
    """From an event to the arc's level. All arcs on one side have the same profile, so they do not meet."""
    s = _SHARES
    if event.kind is None and event.left != event.right:
        run, rise = 1 - np.cos(s * np.pi / 2), np.sin(s * np.pi / 2)
    else:
        run, rise = s, s * s * (3 - 2 * s) if event.kind in (None, "cusp", "tangency") else s * (2 - s)
    return np.asarray(place + side * run / 2 + 1j * rise * (level - place.imag))
