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
from ...curves.ring import ONE, PARAMETER, PLANE, a, s, t, x, y


class Foot(NamedTuple):
    """Points (u, v) of the curve with normal vectors (p, q): one for each root of the modulus."""

    u: fmpq_poly
    v: fmpq_poly
    p: fmpq_poly
    q: fmpq_poly
    modulus: fmpq_poly


def is_isotropic(f: fmpz_mpoly) -> bool:
    """Whether an irreducible curve is made of lines x ± iy = c. Their normals have length 0: no offsets."""
    return not over_q(f.derivative("x") ** 2 + f.derivative("y") ** 2) % over_q(f)


def envelope_of_equation(f: fmpz_mpoly) -> fmpz_mpoly:
    """The offsets of a curve that is irreducible over Q and not isotropic.

    >>> envelope_of_equation(y - 1)
    y^2 - 2*y - a^2 + 1
    """
    meetings = substitute(circle_meetings(f), s=a)
    return true_factor(meetings.discriminant("t"), feet_of_equation(f))


def circle_meetings(f: fmpz_mpoly, minimal: fmpz_mpoly | None = None) -> fmpz_mpoly:
    """Its roots t are the finite points of the curve on the circle of radius s about (x, y).

    With a `minimal` polynomial, a is a constant.
    """
    w = 1 + t**2
    meeting = over_q(substitute(homogenized(f, PLANE, s), x=x * w + s * (1 - t**2), y=y * w + 2 * s * t, s=w))
    meeting = meeting if minimal is None else meeting % over_q(minimal)
    while not meeting % over_q(w):
        meeting /= over_q(w)
    return over_z(meeting)


def envelope_of_parametrization(X: Parametrization) -> fmpz_mpoly:
    """The offsets of a rational curve that is not a point."""
    u, v = X.formulas
    meeting = (u - RationalFunction(x)) ** 2 + (v - RationalFunction(y)) ** 2 - RationalFunction(a**2)
    return true_factor(meeting.numerator.discriminant("t"), _feet_of_parametrization(u, v))


def true_factor(discriminant: fmpz_mpoly, feet: Iterator[Foot]) -> fmpz_mpoly:
    """The one factor that vanishes on the offsets. Until the end, a stands for the squared distance."""
    halved = deflated(discriminant, PARAMETER, 2)
    candidates = [F for F, _ in factors(halved) if degree(F, PARAMETER) > 0 and a != F]
    for foot in feet:  # Ends: the feet fill the offsets, on which no second factor vanishes throughout.
        candidates = [F for F in candidates if _vanishes_on_normal(F, foot)]
        if len(candidates) <= 1:
            break
    if not candidates:
        raise NotCertifiedError("no factor of the discriminant vanishes on the offsets")
    return primitive(substitute(candidates[0], a=a**2))


def _vanishes_on_normal(F: fmpz_mpoly, foot: Foot) -> bool:
    """Whether F is zero at (u + p, v + q), whose squared distance from the foot is p^2 + q^2."""
    u, v, p, q, modulus = foot
    monomials, powers = exponents(F, *PLANE, PARAMETER), []
    for value, orders in zip((u + p, v + q, p * p + q * q), zip(*monomials, strict=True), strict=True):
        powers.append([fmpq_poly([1])])
        for _ in range(max(orders)):
            powers[-1].append(powers[-1][-1] * value % modulus)
    pairs = zip(monomials, F.coeffs(), strict=True)
    terms = (powers[0][i] * powers[1][j] * powers[2][k] * c for (i, j, k), c in pairs)
    return not sum(terms, start=fmpq_poly()) % modulus


def _samples() -> Iterator[tuple[int, int]]:
    """Pairs of positive integers that lie on no one algebraic curve: a foot, and a step along its normal."""
    return ((k, total - k) for total in count(2) for k in range(1, total))


def feet_of_equation(f: fmpz_mpoly) -> Iterator[Foot]:
    """Ever more feet on a curve that is irreducible over Q."""
    for k, step in _samples():
        u, v = (k * ONE, t) if degree(f, "y") > 0 else (t, k * ONE)
        on_line = (
            substitute(g, x=u, y=v) for g in (x, y, step * f.derivative("x"), step * f.derivative("y"), f)
        )
        foot = Foot(*(fmpq_poly(univariate(g)) for g in on_line))
        if foot.modulus.degree() > 0 and foot.modulus.gcd(foot.modulus.derivative()).degree() == 0:
            yield foot


def _feet_of_parametrization(u: RationalFunction, v: RationalFunction) -> Iterator[Foot]:
    for k, step in _samples():
        functions = u, v, v.derivative("t") * -step, u.derivative("t") * step
        pairs = [[univariate(part)(k) for part in g.pair] for g in functions]
        if all(bottom for _, bottom in pairs):
            yield Foot._make([*(fmpq_poly([fmpq(*pair)]) for pair in pairs), fmpq_poly([0, 1])])
