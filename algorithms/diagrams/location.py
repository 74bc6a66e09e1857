"""Which stratum of the plane holds a point."""

from __future__ import annotations

from bisect import bisect_left
from contextlib import suppress

from flint import arb, arb_poly, ctx, fmpz_mpoly

from flintalg.algebra.balls import UndecidedError, bounds, precision
from flintalg.algebra.fields.number_field import NumberField
from flintalg.algebra.fields.polynomials import Poly, PolyRing, over_field
from flintalg.algebra.numbers.real import RealAlgebraic, real_roots
from flintalg.algebra.polys import embedded, over_q, over_z, rows, substitute
from flintalg.algebra.roots.complex_roots import simple_real_roots
from flintalg.algebra.roots.isolation import variations

from ..curves.ring import PARAMETER, a, product, x
from ..shapes.implicit.discriminant import FieldRoot, vanishes_at
from .plane import Plane, Point, SamplePoint

#: Two numbers whose degrees have a greater product are not put in one field unless balls fail.
_SMALL_FIELD = 16


def locate_point(plane: Plane, point: Point, proof: bool) -> int:
    """The stratum of two real algebraic numbers."""
    if point[0].degree * point[1].degree > _SMALL_FIELD:
        for k in (k for k in plane.vertices if k is not None and _is_at(plane.strata[k].site, point, proof)):
            return k
        for bits in (256, 1024, 4096):
            with suppress(UndecidedError), precision(bits):
                return _between_lines(plane, point, proof)
    return locate(plane, SamplePoint.of(point), proof)


def _is_at(site: SamplePoint, point: Point, proof: bool) -> bool:
    pairs = zip((site.first, site.second), point, strict=True)
    return all(site.ball(p, 64).overlaps(u.ball(64)) for p, u in pairs) and site.point(proof) == point


def _between_lines(plane: Plane, point: Point, proof: bool) -> int:
    """There the curves have simple roots, so only the one at the point needs an exact test."""
    first, second = (u.ball(ctx.prec) for u in point)
    if (gap := _gap_of(plane, w := first + plane.shear * second)) is None:
        raise UndecidedError
    place = 0
    for f in plane.curves:
        moved = substitute(f, s=x - plane.shear * a)
        level = arb_poly([arb_poly(row)(w) for row in rows(moved, PARAMETER, "x")])
        heights = simple_real_roots(level, ctx.prec // 4)
        near = sum(height.overlaps(second) for height in heights)
        if near and (near > 1 or not _is_on(f, point, proof)):
            raise UndecidedError
        place += 2 * sum(height < second for height in heights) + near
    return plane.columns[2 * gap][place]


def _is_on(f: fmpz_mpoly, point: Point, proof: bool) -> bool:
    first, second = point

    def vanishes(K: PolyRing) -> bool:
        root = FieldRoot(K.rational(first.polynomial), 1, first.ball)
        return vanishes_at(K.polynomial(rows(f, "s", PARAMETER)), root)

    return over_field(NumberField(second, proof=proof), vanishes)


def _gap_of(plane: Plane, w: arb) -> int | None:
    """The number of lines to the left of a ball; None if it meets one."""
    low, high = map(RealAlgebraic, bounds(w))
    k = bisect_left(plane.lines, low)
    return k if k == len(plane.lines) or high < plane.lines[k] else None


def locate(plane: Plane, site: SamplePoint, proof: bool) -> int:
    """The stratum of a point in one field."""
    w, is_on_line = site.first + plane.shear * site.second, False
    if (k := _gap_of(plane, site.ball(w, 64))) is None:
        k = bisect_left(plane.lines, exact := site.value(w, proof))
        is_on_line = exact in plane.lines[k : k + 1]
    column, vertex = plane.columns[2 * k + is_on_line], plane.vertices[k] if is_on_line else None
    if (
        vertex is not None
        and vertex not in column
        and _is_at(plane.strata[vertex].site, site.point(proof), proof)
    ):
        return vertex
    curves = [product(plane.curves)] if is_on_line else plane.curves  # Only on a line do they share roots.

    def place_in_column(K: PolyRing) -> int:
        return sum(_place(f, plane.shear, K, site) for f in curves)

    return column[over_field(NumberField(site.gamma, proof=proof), place_in_column)]


def _place(f: fmpz_mpoly, shear: int, K: PolyRing, site: SamplePoint) -> int:
    """Twice the number of a curve's points below the site on its line; one more if it is such a point."""
    step, minimal = over_q(x), embedded(site.gamma.polynomial, over_q(a))
    u, v = (embedded(p, over_q(a)) for p in (site.first, site.second))
    moved = substitute(over_q(f), s=u - shear * step, a=v + step) % minimal
    g = K.polynomial(rows(over_z(moved), "x", PARAMETER))
    is_root = not (g := g.radical()).coefficient(0)
    return 2 * _negative_roots(g // K.t if is_root else g) + is_root


def _negative_roots(g: Poly) -> int:
    """For a square-free g that is not zero at 0. Over Q, Sturm's chain would have long coefficients."""
    if g.ring.is_rational:
        return sum(root < 0 for root in real_roots(g.image))
    chain = [g, g.derivative()]
    while chain[-1]:  # Ends: the degree falls.
        chain.append(-(chain[-2] % chain[-1]))
    balls = [f.ball(8) for f in chain[:-1]]
    far_left = [f[f.degree()] * (-1) ** f.degree() for f in balls]
    return variations(far_left) - variations([f[0] for f in balls if not f[0].is_zero()])
