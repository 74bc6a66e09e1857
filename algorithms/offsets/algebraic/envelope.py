"""The implicit equation of the offsets, as the envelope of the circles of radius a about the curve's points.

The circle of radius a about (x, y) touches the curve where a discriminant vanishes. That also happens
when it passes through a singular point, and on some isotropic lines. But the offsets of a curve that is
irreducible over Q have an equation that is irreducible in x, y and a^2, so exactly one factor of the
discriminant is right. Exact points of the offsets rule out the others.
"""

from collections.abc import Iterator
from itertools import count
from typing import NamedTuple

from flint import fmpq, fmpq_poly, fmpz_mpoly

from flintalg.algebra.polys import (
    deflated,
    degree,
    exponents,
    factors,
    homogenized,
    over_q,
    over_z,
    primitive,
    substitute,
    univariate,
)
from flintalg.algebra.rational import RationalFunction
from flintalg.errors import NotCertifiedError

from ...curves.kinds import Parametrization
from ...curves.ring import ONE, PARAMETER, PLANE, s, t, x, y
from ..variables import DISTANCE, SQUARED_DISTANCE, SQUARED_DISTANCE_NAME, WEIGHT, WEIGHT_NAME

#: The radius in `circle_meetings`. It is not yet a, which may stand for a constant of the curve.
RADIUS, RADIUS_NAME = s, "s"


class NormalVector(NamedTuple):
    """A foot (x, y) on the curve and a normal (dx, dy) there, as polynomials in any root of `modulus`."""

    x: fmpq_poly
    y: fmpq_poly
    dx: fmpq_poly
    dy: fmpq_poly
    modulus: fmpq_poly


def is_isotropic(f: fmpz_mpoly) -> bool:
    """Whether an irreducible curve is made of lines x ± iy = c. Their normals have length 0: no offsets."""
    squared_gradient = f.derivative("x") ** 2 + f.derivative("y") ** 2
    return not over_q(squared_gradient) % over_q(f)


def envelope_of_equation(f: fmpz_mpoly) -> fmpz_mpoly:
    """The offsets of a curve that is irreducible over Q and not isotropic.

    >>> envelope_of_equation(y - 1)
    y^2 - 2*y - a^2 + 1
    """
    meetings = radius_as_distance(circle_meetings(f))
    return true_factor(meetings.discriminant("t"), normals_of_equation(f))


def envelope_of_parametrization(curve: Parametrization) -> fmpz_mpoly:
    """The offsets of a rational curve that is not a point."""
    u, v = curve.formulas
    squared_distance = (u - RationalFunction(x)) ** 2 + (v - RationalFunction(y)) ** 2
    meetings = (squared_distance - RationalFunction(DISTANCE**2)).numerator
    return true_factor(meetings.discriminant("t"), _normals_of_parametrization(u, v))


def circle_meetings(f: fmpz_mpoly, minimal: fmpz_mpoly | None = None) -> fmpz_mpoly:
    """A polynomial whose roots t are the finite points of the curve on the circle of `RADIUS` about (x, y).

    With a `minimal` polynomial, a is a constant that is a root of it.
    """
    weight = 1 + t**2
    circle = {"x": x * weight + RADIUS * (1 - t**2), "y": y * weight + 2 * RADIUS * t, WEIGHT_NAME: weight}
    meetings = over_q(substitute(homogenized(f, PLANE, WEIGHT), **circle))
    if minimal is not None:
        meetings %= over_q(minimal)
    # The roots t = ±i are the circular points at infinity, through which every circle passes.
    while not meetings % over_q(weight):
        meetings /= over_q(weight)
    return over_z(meetings)


def radius_as_distance(p: fmpz_mpoly) -> fmpz_mpoly:
    """The polynomial with the distance a in place of `RADIUS`. It must not use a for a constant."""
    return substitute(p, **{RADIUS_NAME: DISTANCE})


def true_factor(discriminant: fmpz_mpoly, normals: Iterator[NormalVector]) -> fmpz_mpoly:
    """The one factor of a discriminant in x, y and the distance that vanishes at the normals' tips."""
    # Factoring in the squared distance keeps the two sides together.
    candidates = [
        factor
        for factor, _ in factors(deflated(discriminant, PARAMETER, 2))
        if degree(factor, SQUARED_DISTANCE_NAME) > 0 and factor != SQUARED_DISTANCE
    ]
    for normal in normals:  # Ends: the tips fill the offsets, on which no second factor vanishes throughout.
        candidates = [factor for factor in candidates if _vanishes_at_tip(factor, normal)]
        if len(candidates) <= 1:
            break
    if not candidates:
        raise NotCertifiedError("no factor of the discriminant vanishes on the offsets")
    return primitive(substitute(candidates[0], **{SQUARED_DISTANCE_NAME: DISTANCE**2}))


def _vanishes_at_tip(factor: fmpz_mpoly, normal: NormalVector) -> bool:
    """Whether a polynomial in x, y and the squared distance is zero at the tip of a normal."""
    monomials = exponents(factor, *PLANE, SQUARED_DISTANCE_NAME)
    x_degree, y_degree, square_degree = map(max, zip(*monomials, strict=True))
    x_powers = _powers(normal.x + normal.dx, x_degree, normal.modulus)
    y_powers = _powers(normal.y + normal.dy, y_degree, normal.modulus)
    square_powers = _powers(normal.dx**2 + normal.dy**2, square_degree, normal.modulus)
    value = fmpq_poly()
    for (i, j, k), coefficient in zip(monomials, factor.coeffs(), strict=True):
        value += x_powers[i] * y_powers[j] * square_powers[k] * coefficient
    return not value % normal.modulus


def _powers(base: fmpq_poly, highest: int, modulus: fmpq_poly) -> list[fmpq_poly]:
    powers = [fmpq_poly([1])]
    for _ in range(highest):
        powers.append(powers[-1] * base % modulus)
    return powers


def _positive_pairs() -> Iterator[tuple[int, int]]:
    """All pairs of positive integers, which lie on no one algebraic curve. They choose feet and lengths."""
    for total in count(2):
        for first in range(1, total):
            yield first, total - first


def normals_of_equation(f: fmpz_mpoly) -> Iterator[NormalVector]:
    """Ever more normals of a curve that is irreducible over Q, with their feet on parallel lines."""
    for position, multiple in _positive_pairs():
        # The line is vertical, unless the curve consists of vertical lines.
        line = {"x": position * ONE, "y": t} if degree(f, "y") > 0 else {"x": t, "y": position * ONE}
        in_plane = x, y, multiple * f.derivative("x"), multiple * f.derivative("y"), f
        normal = NormalVector(*(fmpq_poly(univariate(substitute(p, **line))) for p in in_plane))
        # A simple root is no singular point, so the gradient is a normal there.
        modulus = normal.modulus
        if modulus.degree() > 0 and modulus.gcd(modulus.derivative()).degree() == 0:
            yield normal


def _normals_of_parametrization(u: RationalFunction, v: RationalFunction) -> Iterator[NormalVector]:
    """Ever more normals, at the positive integers t that are no poles."""
    for foot, multiple in _positive_pairs():
        if not (univariate(u.denominator)(foot) and univariate(v.denominator)(foot)):
            continue
        yield NormalVector(
            x=_constant_at(u, foot),
            y=_constant_at(v, foot),
            dx=-multiple * _constant_at(v.derivative("t"), foot),
            dy=multiple * _constant_at(u.derivative("t"), foot),
            modulus=fmpq_poly([0, 1]),  # The other four are constants, so any root will do.
        )


def _constant_at(formula: RationalFunction, foot: int) -> fmpq_poly:
    return fmpq_poly([fmpq(univariate(formula.numerator)(foot), univariate(formula.denominator)(foot))])
