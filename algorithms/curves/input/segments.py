"""Bézier segments, and the conic ones that make up an elliptical arc.

Points are pairs of polynomials in a.
"""

from collections.abc import Sequence
from functools import reduce
from math import comb
from operator import mul
from typing import NamedTuple, TypeAlias

from flint import arb, fmpq, fmpq_mpoly, fmpz

from flintalg.algebra.balls import midpoint, precision, rounded
from flintalg.algebra.numbers.real import RealAlgebraic
from flintalg.algebra.polys import constant_term, over_q, over_z
from flintalg.algebra.rational import RationalFunction
from flintalg.errors import InputError
from flintalg.reading.readers import read_rational

from ..kinds import Parametrization
from ..origins import named_origins
from ..pieces import Arc, Pieces
from ..ring import t

Place: TypeAlias = tuple[fmpq_mpoly, fmpq_mpoly]
#: The significant digits of a rational number that stands in for an irrational one.
ROUNDING = 12
_T = over_q(t)


class Segment(NamedTuple):
    """Control points, with weights if the segment is rational."""

    points: tuple[Place, ...]
    weights: tuple[fmpq_mpoly, ...] = ()
    #: What it was typed as, such as "command 3 (A)". Without that it goes by its number.
    origin: str = ""

    def arc(self) -> Arc:
        """The segment for 0 <= t <= 1."""
        n = len(self.points) - 1
        basis = [comb(n, k) * _T**k * (1 - _T) ** (n - k) for k in range(n + 1)]
        basis = [b * w for b, w in zip(basis, self.weights, strict=True)] if self.weights else basis
        bottom = sum(basis, _T * 0)
        if bottom.is_zero():
            raise InputError("the weights are all zero")
        tops = (sum(map(mul, basis, values), _T * 0) for values in zip(*self.points, strict=True))
        return Arc(
            Parametrization.of(*(_fraction(top, bottom) for top in tops)), RealAlgebraic(0), RealAlgebraic(1)
        )


def pieces_of(segments: Sequence[Segment], is_morph: bool = False, is_flipped: bool = False) -> Pieces:
    """The union of the segments, with their origins."""
    arcs = tuple(segment.arc() for segment in segments)
    origins = named_origins([segment.origin for segment in segments])
    return Pieces(arcs, is_morph=is_morph, is_flipped=is_flipped, origins=origins)


def _fraction(top: fmpq_mpoly, bottom: fmpq_mpoly) -> RationalFunction:
    scale = reduce(fmpz.lcm, (c.q for c in (*top.coeffs(), *bottom.coeffs())))
    return RationalFunction(over_z(top * scale), over_z(bottom * scale))


def constant(number: fmpq | int) -> fmpq_mpoly:
    """A number as a coordinate."""
    return _T * 0 + number


def half_tangent(degrees: fmpq, notes: list[str]) -> fmpq:
    """tan(angle/2) of no odd multiple of 180°: exact if it is rational, and else rounded."""
    turns = degrees / 90
    if turns.q == 1:
        return fmpq([0, 1, 0, -1][int(turns.p % 4)])
    notes.append(f"an angle that is no multiple of 90° is rounded to about {ROUNDING} digits")
    with precision(128):
        return _rounded(arb(degrees / 360 - (degrees / 360).floor()).tan_pi())


def rotation(degrees: fmpq, notes: list[str]) -> tuple[fmpq, fmpq]:
    """A rational cosine and sine, which lie exactly on the unit circle."""
    if ((degrees - 180) / 360).q == 1:
        return fmpq(-1), fmpq(0)
    h = half_tangent(degrees, notes)
    return (1 - h * h) / (1 + h * h), 2 * h / (1 + h * h)


def _rounded(ball: arb) -> fmpq:
    return read_rational(rounded(midpoint(ball), ROUNDING))


def elliptical_arc(start: Place, end: Place, shape: Sequence[fmpq], notes: list[str]) -> list[Segment]:
    """SVG's arc with the radii, the rotation and the two flags of `shape`, in quarters and a rest.

    Where the ellipse is a circle, its centre is the chord's middle plus k times half the chord, turned. If k
    is irrational it is rounded. That changes the radii slightly, and leaves the ends where they are.
    """
    rx, ry, degrees, is_large, is_positive = abs(shape[0]), abs(shape[1]), *shape[2:]
    if start == end or not rx or not ry:
        return [] if start == end else [Segment((start, end))]
    cos, sin = rotation(degrees if rx != ry else fmpq(0), notes)
    dx, dy = (constant_term(q - p) / 2 for p, q in zip(start, end, strict=True))
    hx, hy = (cos * dx + sin * dy) / rx, (cos * dy - sin * dx) / ry
    turn = 1 if is_positive else -1
    k = _square_root(max(1 / (hx * hx + hy * hy) - 1, fmpq(0)), notes) * (-turn if is_large else turn)
    u, last = (k * hy - hx, -k * hx - hy), (k * hy + hx, hy - k * hx)
    first, square = u, u[0] ** 2 + u[1] ** 2

    def placed(p: fmpq, q: fmpq) -> Place:
        p, q = (p - first[0]) * rx, (q - first[1]) * ry
        return start[0] + (cos * p - sin * q), start[1] + (sin * p + cos * q)

    found = []
    while u != last:  # Ends: after three quarters at most, the end is within the next one.
        is_near = turn * (u[0] * last[1] - u[1] * last[0]) > 0 <= u[0] * last[0] + u[1] * last[1]
        v = last if is_near else (-turn * u[1], turn * u[0])
        scale = 1 + (u[0] * v[0] + u[1] * v[1]) / square
        corner = placed((u[0] + v[0]) / scale, (u[1] + v[1]) / scale)
        found.append(Segment((placed(*u), corner, placed(*v)), tuple(map(constant, (1, 1, 2 / scale)))))
        u = v
    return found


def _square_root(square: fmpq, notes: list[str]) -> fmpq:
    if (square.p * square.q).is_square():
        return fmpq((square.p * square.q).isqrt(), square.q)
    notes.append(f"an elliptical arc has an irrational centre, which is rounded to {ROUNDING} digits")
    with precision(128):
        return _rounded(arb(square).sqrt())
