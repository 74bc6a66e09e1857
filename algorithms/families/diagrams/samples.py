"""Simple points of a zone, for people to cite: the sites of the sweep lie on slanted lines."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator
from functools import cache
from itertools import chain, count

from flint import fmpq, fmpq_poly

from flintalg.algebra.balls import midpoint
from flintalg.algebra.field import THETA
from flintalg.algebra.real import RealAlgebraic

from ..partition import samples_between
from ..ranges import Range
from .location import locate
from .plane import Plane, Site, crossings_of

_FIRST_LINES = (0, 1, -1, 2, -2)


def sampler(plane: Plane) -> Callable[[Collection[int]], Site]:
    """A function from some faces, or some arcs, to a site on one of them with a simple coordinate."""

    def line(axis: int, level: fmpq) -> tuple[fmpq_poly, fmpq_poly]:
        return (THETA, fmpq_poly([level])) if axis else (fmpq_poly([level]), THETA)

    @cache
    def roots(axis: int, level: fmpq) -> list[tuple[RealAlgebraic, int]]:
        return crossings_of(plane.curves, *line(axis, level))

    @cache
    def stratum_at(axis: int, level: fmpq, value: RealAlgebraic) -> int:
        return locate(plane, Site(value, *line(axis, level)))

    vertices = [stratum.site for stratum in plane.strata if stratum.dimension == 0]
    first = [(axis, fmpq(level)) for level in _FIRST_LINES for axis in (0, 1)]
    second = [(axis, level) for axis in (0, 1) for level in _levels_between(vertices, axis)]

    def sample(strata: Collection[int]) -> Site:
        curves, known = {plane.strata[k].curve for k in strata}, plane.strata[min(strata)].site
        # Ends: a line that is near enough crosses the stratum.
        for lines in chain([first, second], _nearer_lines(known)):
            found = []
            for axis, level in lines:
                cuts = list(dict.fromkeys(root for root, _ in roots(axis, level)))
                between = map(RealAlgebraic, samples_between(cuts, Range())) if None in curves else ()
                values = (*between, *(root for root, curve in roots(axis, level) if curve in curves))
                found += [(axis, level, value) for value in values]
            for axis, level, value in sorted(found, key=lambda place: _size(place[1], place[2])):
                if stratum_at(axis, level, value) in strata:
                    return Site(value, *line(axis, level))
        raise AssertionError("unreachable")

    return sample


def _levels_between(vertices: list[Site], axis: int) -> list[fmpq]:
    """Simple numbers between the coordinates of the vertices, and beyond them."""
    near = (midpoint(site.ball(site.second if axis else site.first, 64)) for site in vertices)
    cuts = sorted({fmpq((u * 2**24 + fmpq(1, 2)).floor(), 2**24) for u in near})
    return samples_between(list(map(RealAlgebraic, cuts)), Range())


def _nearer_lines(site: Site) -> Iterator[list[tuple[int, fmpq]]]:
    """The lines parallel to the axes that lie beside the site in ever finer grids."""
    for k in count():
        near = [midpoint(site.ball(p, k + 64)) for p in (site.first, site.second)]
        yield [
            (axis, fmpq((u * 2**k).floor() + step, 2**k)) for axis, u in enumerate(near) for step in (0, 1)
        ]


def _size(level: fmpq, value: RealAlgebraic) -> tuple[int, int]:
    coefficients = (level.p, level.q, *value.polynomial.coeffs())
    return value.degree, int(sum(map(abs, coefficients)))
