"""Simple points well inside a zone, for people to cite: the sites of the sweep lie on slanted lines.

Floating point and rounding only choose the points that are tried. Each is then located exactly.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from functools import cache
from itertools import pairwise, product
from typing import NamedTuple

from flint import fmpq, fmpq_poly

from flintalg.algebra.balls import midpoint
from flintalg.algebra.fields.number_field import THETA
from flintalg.algebra.numbers.real import RealAlgebraic
from flintalg.algebra.numbers.simplest import simplest_in

from .location import locate
from .plane import Plane, SamplePoint, crossings_of, on_line

#: So many points are tried on the simple lines, and on each group of nearer ones.
_SIMPLE_TRIES, _NEAR_TRIES = 40, 4
_FINEST = 48


class _Place(NamedTuple):
    """A point with one rational coordinate."""

    axis: int
    level: fmpq
    value: RealAlgebraic

    @property
    def site(self) -> SamplePoint:
        return SamplePoint(self.value, *_line(self.axis, self.level))

    @property
    def size(self) -> tuple[int, int]:
        coefficients = (self.level.p, self.level.q, *self.value.polynomial.coeffs())
        return self.value.degree, int(sum(map(abs, coefficients)))


def _line(axis: int, level: fmpq) -> tuple[fmpq_poly, fmpq_poly]:
    return (THETA, fmpq_poly([level])) if axis else (fmpq_poly([level]), THETA)


def _near(site: SamplePoint, bits: int) -> list[fmpq]:
    return [midpoint(site.ball(p, bits)) for p in (site.first, site.second)]


def _central(cuts: Sequence[fmpq]) -> list[fmpq]:
    """The simplest number in the middle half of each interval, and one well beyond either end."""
    if not cuts:
        return [fmpq(0), fmpq(1), fmpq(-1)]
    reach = (cuts[-1] - cuts[0] or abs(cuts[0]) or fmpq(1)) / 4
    inner = [
        simplest_in((3 * low + high) / 4, (low + 3 * high) / 4) for low, high in pairwise(cuts) if low < high
    ]
    return [simplest_in(None, cuts[0] - reach), *inner, simplest_in(cuts[-1] + reach, None)]


def _levels(cuts: list[fmpq]) -> list[fmpq]:
    """Zero, those numbers, and two more steps outwards from either end."""
    found = _central(cuts)
    for end, outer in zip(cuts[:1] + cuts[-1:], (found[0], found[-1]), strict=False):
        for k in 2, 3:
            low, high = sorted(end + (outer - end) * fmpq(3 * k + side, 3) for side in (-1, 1))
            found.append(simplest_in(low, high))
    return list(dict.fromkeys([fmpq(0), *found]))


def _remoteness(value: fmpq, cuts: Sequence[fmpq]) -> int:
    """0 near the cuts, and far beyond them about the logarithm of the distance in their span."""
    low, high = (cuts[0], cuts[-1]) if cuts else (fmpq(0), fmpq(0))
    beyond = max(low - value, value - high, fmpq(0)) / (high - low or abs(low) or fmpq(1))
    return int((beyond / 4).floor()).bit_length()


class Sampler:
    """Finds a site on one of some faces, or of some arcs."""

    def __init__(self, plane: Plane, proof: bool) -> None:
        self._plane, self._corners = plane, defaultdict[int, list[list[fmpq]]](list)
        self._roots = cache(lambda axis, level: crossings_of(plane.curves, *_line(axis, level)))
        self._between = cache(self._find_between)
        self._stratum = cache(lambda place: locate(plane, place.site, proof))
        self._members = cache(lambda axis, level: [on_line(f, *_line(axis, level)) for f in plane.curves])
        self._signs = cache(lambda u: tuple(map(u.value.sign_of, self._members(u.axis, u.level))))
        near = ((k, _near(u.site, 64)) for k, u in enumerate(plane.strata) if u.dimension == 0)
        self._vertices = {
            k: [fmpq((u * 2**32 + fmpq(1, 2)).floor(), 2**32) for u in point] for k, point in near
        }
        for vertex, k in (pair for pair in plane.touching if pair[0] in self._vertices):
            self._corners[k].append(self._vertices[vertex])

    def __call__(self, strata: Collection[int]) -> SamplePoint:
        """The site of the sweep itself, if the zone is too thin for all the tries."""
        sites = (self._plane.strata[k].site for k in strata)
        signs = {
            tuple(gamma.sign_of(on_line(f, *line)) for f in self._plane.curves) for gamma, *line in sites
        }
        # Each curve has one sign throughout a stratum, which is far quicker to test than the place.
        tries = (place for place in self._tries(strata) if self._signs(place) in signs)
        found = (place.site for place in tries if self._stratum(place) in strata)
        return next(found, self._plane.strata[min(strata)].site)

    def _tries(self, strata: Collection[int]) -> Iterator[_Place]:
        """First between the corners, then beyond them, and at last ever nearer to a site of the sweep."""
        curves, site = {self._plane.strata[k].curve for k in strata}, self._plane.strata[min(strata)].site
        corners = [corner for k in strata for corner in self._corners[k]]
        if len(set(map(tuple, corners))) < 2:  # The nearest vertices then give the scale.
            u, v = corners[0] if corners else (fmpq(0), fmpq(0))
            corners += sorted(self._vertices.values(), key=lambda p: abs(p[0] - u) + abs(p[1] - v))[:3]
        cuts = [sorted({corner[axis] for corner in corners}) for axis in (0, 1)]

        def order(place: _Place) -> tuple[int, tuple[int, int]]:
            outside = _remoteness(place.level, cuts[place.axis])
            return outside + _remoteness(place.value.refined(32)[0], cuts[1 - place.axis]), place.size

        lines = ((axis, level) for axis in (0, 1) for level in _levels(cuts[axis]))
        yield from sorted((u for line in lines for u in self._places(*line, curves)), key=order)[
            :_SIMPLE_TRIES
        ]
        target = _near(site, 128)

        def distance(place: _Place) -> fmpq:
            return abs(place.value.refined(96)[0] - target[1 - place.axis])

        for k, axis in product(range(-int(max(map(abs, target)).ceil()).bit_length(), _FINEST), (0, 1)):
            levels = (((target[axis] * fmpq(2) ** k).floor() + side) / fmpq(2) ** k for side in (0, 1))
            places = (u for level in levels for u in self._places(axis, level, curves))
            yield from sorted(places, key=distance)[:_NEAR_TRIES]

    def _places(self, axis: int, level: fmpq, curves: set[int | None]) -> list[_Place]:
        """The line's points on these curves; for None, one between each two of all the curves."""
        if None in curves:
            return self._between(axis, level)
        return [_Place(axis, level, root) for root, curve in self._roots(axis, level) if curve in curves]

    def _find_between(self, axis: int, level: fmpq) -> list[_Place]:
        cuts = [root.refined(96)[0] for root, _ in self._roots(axis, level)]
        return [_Place(axis, level, RealAlgebraic(value)) for value in _central(cuts)]
