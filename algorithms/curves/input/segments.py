"""Bézier segments, and the conic ones that make up an elliptical arc.

The coordinates of a control point are polynomials, as `measures` reads them.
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

ControlPoint: TypeAlias = tuple[fmpq_mpoly, fmpq_mpoly]
#: A vector with rational coordinates.
_Offset: TypeAlias = tuple[fmpq, fmpq]
#: The significant digits of a rational number that stands in for an irrational one.
ROUNDING = 12
_T = over_q(t)


class Segment(NamedTuple):
    """Control points, with weights if the segment is rational."""

    points: tuple[ControlPoint, ...]
    weights: tuple[fmpq_mpoly, ...] = ()
    #: What it was typed as, such as "command 3 (A)". Without that it goes by its number.
    origin: str = ""

    def arc(self) -> Arc:
        """The segment for 0 <= t <= 1: the mean of its points, weighted by the Bernstein polynomials."""
        n = len(self.points) - 1
        basis = [comb(n, k) * _T**k * (1 - _T) ** (n - k) for k in range(n + 1)]
        if self.weights:
            basis = [bernstein * weight for bernstein, weight in zip(basis, self.weights, strict=True)]
        bottom = sum(basis, _T * 0)
        if bottom.is_zero():
            raise InputError("the weights are all zero")
        coordinates = []
        for along_one_axis in zip(*self.points, strict=True):
            top = sum(map(mul, basis, along_one_axis), _T * 0)
            coordinates.append(_fraction(top, bottom))
        return Arc(Parametrization.of(*coordinates), RealAlgebraic(0), RealAlgebraic(1))


def pieces_of(segments: Sequence[Segment], is_morph: bool = False, is_flipped: bool = False) -> Pieces:
    """The union of the segments, with their origins."""
    arcs = tuple(segment.arc() for segment in segments)
    origins = named_origins([segment.origin for segment in segments])
    return Pieces(arcs, is_morph=is_morph, is_flipped=is_flipped, origins=origins)


def _fraction(top: fmpq_mpoly, bottom: fmpq_mpoly) -> RationalFunction:
    """The quotient of two polynomials over Q, as one over Z."""
    scale = reduce(fmpz.lcm, (c.q for c in (*top.coeffs(), *bottom.coeffs())))
    return RationalFunction(over_z(top * scale), over_z(bottom * scale))


def constant(number: fmpq | int) -> fmpq_mpoly:
    """A number as a coordinate."""
    return _T * 0 + number


def half_tangent(degrees: fmpq, notes: list[str]) -> fmpq:
    """tan(angle/2): exact if it is rational, and else rounded. The angle must be no odd multiple of 180°."""
    right_angles = degrees / 90
    if right_angles.q == 1:
        return fmpq([0, 1, 0, -1][int(right_angles.p % 4)])
    notes.append(f"an angle that is no multiple of 90° is rounded to about {ROUNDING} digits")
    turns = degrees / 360
    with precision(128):
        return _rounded(arb(turns - turns.floor()).tan_pi())


def rotation(degrees: fmpq, notes: list[str]) -> tuple[fmpq, fmpq]:
    """A rational cosine and sine. They lie exactly on the unit circle, since only tan(angle/2) is rounded."""
    is_half_turn = ((degrees - 180) / 360).q == 1
    if is_half_turn:
        return fmpq(-1), fmpq(0)
    tangent = half_tangent(degrees, notes)
    square = tangent * tangent
    return (1 - square) / (1 + square), 2 * tangent / (1 + square)


def _rounded(ball: arb) -> fmpq:
    return read_rational(rounded(midpoint(ball), ROUNDING))


def elliptical_arc(
    start: ControlPoint, end: ControlPoint, shape: Sequence[fmpq], notes: list[str]
) -> list[Segment]:
    """SVG's arc with the radii, the rotation and the two flags of `shape`, in quarters and a rest.

    The work is done in the frame in which the ellipse is a circle. The quarter of the unit circle is

    >>> start, end = (constant(1), constant(0)), (constant(0), constant(1))
    >>> (quarter,) = elliptical_arc(start, end, [fmpq(n) for n in (1, 1, 0, 0, 1)], [])
    >>> quarter.points, quarter.weights
    (((1, 0), (1, 1), (0, 1)), (1, 1, 2))
    """
    rx, ry, degrees, is_large, is_positive = shape
    rx = abs(rx)
    ry = abs(ry)
    if start == end:
        return []
    if not rx or not ry:
        return [Segment((start, end))]
    # Turning a circle would change nothing, and might need a rounding.
    cos, sin = rotation(degrees if rx != ry else fmpq(0), notes)
    dx = constant_term(end[0] - start[0]) / 2
    dy = constant_term(end[1] - start[1]) / 2
    half_chord = (cos * dx + sin * dy) / rx, (cos * dy - sin * dx) / ry
    direction = 1 if is_positive else -1
    # A small arc that turns left has its centre on the left of its chord, and a large one on the right.
    side_of_centre = -direction if is_large else direction
    first, last = _radii_to_ends(half_chord, side_of_centre, notes)

    def in_drawing(radius: _Offset) -> ControlPoint:
        along = (radius[0] - first[0]) * rx
        across = (radius[1] - first[1]) * ry
        return start[0] + (cos * along - sin * across), start[1] + (sin * along + cos * across)

    segments = []
    here = first
    while here != last:  # Ends: after three quarters at most, the end is within the next one.
        there = _next_radius(here, last, direction)
        # An arc of the angle φ has its middle control point where the tangents at its ends meet.
        # Its usual weights 1, cos(φ/2), 1 are irrational, but 1, 1, 1/cos²(φ/2) give the same arc.
        one_plus_cosine = 1 + _dot(here, there) / _dot(first, first)
        corner = (here[0] + there[0]) / one_plus_cosine, (here[1] + there[1]) / one_plus_cosine
        points = in_drawing(here), in_drawing(corner), in_drawing(there)
        weights = constant(1), constant(1), constant(2 / one_plus_cosine)
        segments.append(Segment(points, weights))
        here = there
    return segments


def _radii_to_ends(half_chord: _Offset, side: int, notes: list[str]) -> tuple[_Offset, _Offset]:
    """The vectors to a chord's ends from the centre of a unit circle, which for `side` 1 is on its left.

    With h for half the chord, the centre is the chord's middle plus k times h turned left by 90°, where
    (1 + k²) |h|² = 1. If k is irrational it is rounded. That changes the radius slightly, and leaves the ends
    where they are. If the chord is too long, k is 0: the circle grows until the chord is a diameter, as SVG
    asks.
    """
    hx, hy = half_chord
    k_squared = max(1 / _dot(half_chord, half_chord) - 1, fmpq(0))
    k = side * _square_root(k_squared, notes)
    return (k * hy - hx, -k * hx - hy), (k * hy + hx, hy - k * hx)


def _next_radius(here: _Offset, last: _Offset, direction: int) -> _Offset:
    """The radius a quarter turn on in this direction, or `last` if that comes no later."""
    quarter_on = -direction * here[1], direction * here[0]
    if _dot(quarter_on, last) > 0 and _dot(here, last) >= 0:
        return last
    return quarter_on


def _dot(u: _Offset, v: _Offset) -> fmpq:
    return u[0] * v[0] + u[1] * v[1]


def _square_root(square: fmpq, notes: list[str]) -> fmpq:
    """The square root: exact if it is rational, and else rounded."""
    if (square.p * square.q).is_square():
        return fmpq((square.p * square.q).isqrt(), square.q)
    notes.append(f"an elliptical arc has an irrational centre, which is rounded to {ROUNDING} digits")
    with precision(128):
        return _rounded(arb(square).sqrt())
