"""The window that holds every feature of a curve.

The features are the singular points, all of each bounded edge, and each unbounded edge as far as it
bends. Beyond the window the curve has nothing but its ends, which run nearly straight to infinity.
"""

from collections.abc import Iterable, Sequence

import numpy as np

from ...shapes.shape import Shape
from ..options import chosen
from .polylines import nearest
from .tracing import TracedEdge, Tracing, bends
from .views import Points, View, Window, compressed, expanded

#: An end that turns by less than this angle on its whole way out counts as straight.
_STRAIGHT = 0.5
#: Features that are more elongated than this may get different scales on the two axes.
ELONGATED = 20
_MARGIN = 0.08
#: The least height of a window for bounded curves, as a share of its width.
_FLATTEST = 0.3


def window_for(shapes: Iterable[Shape], include: Iterable[Sequence[float]] = ()) -> Window:
    """The chosen window, or else one for all features of the shapes and the points (x, y) to `include`."""
    return chosen_window() or framed([Tracing(shape) for shape in shapes], include)


def chosen_window() -> Window | None:
    """The option `window`."""
    return Window(*ends) if (ends := chosen("window")) else None


def framed(tracings: Sequence[Tracing], include: Iterable[Sequence[float]] = ()) -> Window:
    """A window for curves that are traced already. A first one shows where to look more closely."""
    given = np.array([complex(float(x), float(y)) for x, y in include], complex)
    first = padded(features(tracings, given), tracings)
    for tracing in tracings:
        tracing.refine(View.of(first, 100), 0.5)
    return padded(features(tracings, given), tracings)


def true_view(points: Points, tracings: Sequence[Tracing], size: float) -> View:
    """A view of the features to scale. It is square, unless the curves are bounded and wider than high."""
    window = padded(points, tracings, elongated=np.inf)
    if len(points) and not any(any(edge.tails) for tracing in tracings for edge in tracing.edges):
        box, side = Window.around(points), window.sides.real
        spare = max(side - max(box.sides.imag + side - box.sides.real, _FLATTEST * side), 0) / 2
        window = window._replace(bottom=window.bottom + spare, top=window.top - spare)
    return View.to_scale(window, size)


def _margin(tracings: Sequence[Tracing]) -> float:
    """Ends need room to show where they go, the more so if there is nothing else to see."""
    unbounded = [any(edge.tails) for tracing in tracings for edge in tracing.edges]
    return _MARGIN * (1 if not any(unbounded) else 3.5 if all(unbounded) else 1.8)


def features(tracings: Sequence[Tracing], given: Sequence[complex] | Points = ()) -> Points:
    """The points that a window must hold."""
    edges = [edge for tracing in tracings for edge in tracing.edges]
    marks = [mark.place for tracing in tracings for mark in tracing.marks.values()]
    parts = [_bending_part(edge, _STRAIGHT) for edge in edges]
    found = np.concatenate([np.array([*given, *marks], complex), *parts])
    flat = [edge for edge, part in zip(edges, parts, strict=True) if not len(part)]
    if not len(found):
        found = np.concatenate([found, *(_bending_part(e, bends(e.points).sum() / 6) for e in flat)])
    centre = np.array([Window.around(found).corners.mean() if len(found) else 0j])
    return np.concatenate([found, *(nearest(centre, edge.points) for edge in flat)])


def _bending_part(edge: TracedEdge, slack: float) -> Points:
    """The edge without those stretches of its ends that turn by `slack` at most."""
    line = edge.points
    angles, keep = bends(line), np.ones(len(line), bool)
    if edge.tails[0]:
        keep &= np.cumsum(angles) > slack
    if edge.tails[1]:
        keep &= np.cumsum(angles[::-1])[::-1] > slack
    return line[keep] if keep.any() or all(edge.tails) else line[[-1 if edge.tails[0] else 0]]


def padded(
    points: Points, tracings: Sequence[Tracing], units: complex | None = None, elongated: float = ELONGATED
) -> Window:
    """A window around the tracings' features. It is square unless they are more elongated than that."""
    margin = _margin(tracings) if units is None else _MARGIN
    low, high = Window.around(compressed(points if len(points) else np.zeros(1, complex), units)).corners
    centre, width, height = (low + high) / 2, (high - low).real, (high - low).imag
    noise = 1e-11 * abs(centre)
    longer, shorter = max(width, height), min(width, height)
    if longer <= noise:
        width = height = max(2.0, 1e-3 * abs(centre))
    elif shorter <= max(noise, 1e-14 * longer) or (units is None and longer < elongated * shorter):
        width = height = longer
    half = complex(width, height) * (0.5 + margin)
    return Window.around(expanded(np.array([centre - half, centre + half]), units))
