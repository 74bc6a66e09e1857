"""The views in which a curve can be shown, and the one that the members of a family share.

The first choice is true scale. Very elongated features get unequal scales, and those that lie orders of
magnitude apart get compressed axes, but only if true scale hides the shape.
"""

from collections.abc import Callable, Iterator, Sequence
from math import floor, log10
from statistics import median, median_low

import numpy as np

from ..tracing.framing import ELONGATED, features, padded, true_view
from ..tracing.tracing import Tracing
from ..tracing.views import Points, Reals, View, Window, compressed

#: Compression is tried if the window reaches so many times as far from the origin as the inner features.
_SPREAD = 60
#: A shared window is at most so many times as large as a typical member: on plain axes, and on compressed.
_SHARED, _SHARED_COMPRESSED = 4.0, 1.5


class Subject:
    """A traced curve with its features. `units` are those of compressed axes, if these would help."""

    def __init__(self, tracing: Tracing) -> None:
        self.tracing, self.features = tracing, features([tracing])
        self.units = _units(tracing, padded(self.features, [tracing]))
        if self.units is None:  # Plain axes want the features more exactly.
            tracing.refine(View.of(padded(self.features, [tracing]), 100), 0.5)
            self.features = features([tracing])

    def include(self, other: "Subject") -> None:
        """Count those of another curve's features that are about as near as its own."""
        middle = Window.around(self.features).corners.mean()
        near = np.abs(other.features - middle) <= 1.5 * _extent(self.features)
        self.features = np.append(self.features, other.features[near])


def views(subjects: Sequence[Subject], size: float, most: int) -> Iterator[tuple[View, int]]:
    """Views that hold all the curves, in the order to try them, each with the insets that it is worth."""
    tracings, points = [s.tracing for s in subjects], np.concatenate([s.features for s in subjects])
    window, units = padded(points, tracings), _common_units(subjects)
    is_elongated, share = window.elongation >= ELONGATED / 2, most if units is None else most // 2
    yield true_view(points, tracings, size), 0 if is_elongated else share
    if is_elongated:
        yield View.of(window, size), most if units is None else 0
    if units is not None:
        yield View.of(padded(points, tracings, units), size, units), most


def shared_view(
    subjects: Sequence[Subject], size: float, is_legible: Callable[[Subject, View], bool]
) -> tuple[View, list[Subject]]:
    """One view for as many of the curves as are of a scale, and those curves.

    It is to scale unless most of a few members, each alone, are not legible so.
    """
    probes = subjects[len(subjects) // 6 :: -(-len(subjects) // 3)]
    hard = (s for s in probes if len(own := list(views([s], size, 0))) > 1 and not is_legible(s, own[0][0]))
    is_hard = 2 * sum(1 for _ in hard) > len(probes)
    group = _of_a_scale(subjects, units := _common_units(subjects) if is_hard else None)
    tracings, points = [s.tracing for s in group], np.concatenate([s.features for s in group])
    if is_hard:
        return View.of(padded(points, tracings, units), size, units), group
    return true_view(points, tracings, size), group


def _of_a_scale(subjects: Sequence[Subject], units: complex | None) -> list[Subject]:
    """From the middle outwards, the curves that leave their common box small enough."""
    boxes = {s: Window.around(compressed(s.features, units)).corners for s in subjects}
    middles = np.array([box.mean() for box in boxes.values()])
    middle = complex(np.median(middles.real), np.median(middles.imag))
    sizes = [size for box in boxes.values() if (size := _extent(box)) > 1e-9 * abs(box[0])]
    reaches = [2 * _extent(np.append(box, middle)) for box in boxes.values()]
    typical = max(median(sizes or [np.inf]), median(reaches) / 2)
    limit = typical * (_SHARED if units is None else _SHARED_COMPRESSED)
    group: list[Subject] = []
    common = np.zeros(0, complex)
    for subject in sorted(subjects, key=lambda s: np.abs(boxes[s] - middle).max()):
        if _extent(wider := np.append(common, boxes[subject])) <= limit or not group:
            group, common = [*group, subject], Window.around(wider).corners
    return group


def _extent(points: Points) -> float:
    sides = Window.around(points).sides
    return max(sides.real, sides.imag)


def _common_units(subjects: Sequence[Subject]) -> complex | None:
    units = [s.units for s in subjects if s.units is not None]
    return complex(median_low(u.real for u in units), median_low(u.imag for u in units)) if units else None


def _units(tracing: Tracing, window: Window) -> complex | None:
    """Powers of ten within which compressed axes stay linear; None if compression would not help."""
    inner = np.array([*tracing.places, *(min(edge.points, key=abs) for edge in tracing.edges)], complex)
    reach = complex(max(-window.left, window.right), max(-window.bottom, window.top))
    if _small(np.abs(inner.real / reach.real + 1j * inner.imag / reach.imag), 1.0) > 1 / _SPREAD:
        return None
    sizes = _small(np.abs(inner.real), reach.real), _small(np.abs(inner.imag), reach.imag)
    return complex(*(10.0 ** floor(log10(size)) for size in sizes))


def _small(sizes: Reals, most: float) -> float:
    """The lower quartile of those that are not zero."""
    return min(float(np.quantile([*sizes[sizes > 0], most], 0.25, method="lower")), most)
