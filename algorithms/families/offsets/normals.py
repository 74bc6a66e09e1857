"""A rational parametrization of both sides of the offsets at once.

Let the tangent have the direction (A, B), coprime polynomials, and write A^2 + B^2 = S^2 q with q
square-free. The unit normal (-B, A)/(S sqrt q) is rational on the curve y^2 = q(t), whose two points over
t are the two sides. For a quadratic q that is a conic. For a constant q (a Pythagorean hodograph) it falls
apart, and so do the offsets: one parametrization would give one side only.
"""

from math import prod
from typing import NamedTuple

from flint import fmpq, fmpq_poly, fmpz_mpoly

from flintalg.algebra.polys import degree, over_q, over_z, substitute, univariate
from flintalg.algebra.rational import RationalFunction

from ...curves.kinds import Parametrization
from ...curves.ring import ONE, a, composed, x, y
from ...geometry.forms import Vector, integral
from .lines import from_point


class Frame(NamedTuple):
    """The curve (u, v) with the velocity rate * (A, B), where A and B are coprime, and W = A^2 + B^2."""

    u: RationalFunction
    v: RationalFunction
    A: fmpz_mpoly
    B: fmpz_mpoly
    W: fmpz_mpoly
    rate: RationalFunction


def frame_of(X: Parametrization) -> Frame:
    """The frame of a curve that is not a point."""
    u, v = X.formulas
    (u1, u2), (v1, v2) = u.derivative("t").pair, v.derivative("t").pair
    common = (u1 * v2).gcd(v1 * u2)
    A, B = u1 * v2 / common, v1 * u2 / common
    return Frame(u, v, A, B, A * A + B * B, RationalFunction(common, u2 * v2))


def rational_offsets(X: Parametrization) -> Parametrization | None:
    """The offsets at distance a of a proper curve, if its squared speed is a square times a quadratic."""
    u, v, A, B, W, _ = frame_of(X)
    parts = over_q(W).factor_squarefree()[1]
    S = prod((over_z(part) ** (exponent // 2) for part, exponent in parts), start=ONE)
    q = W / (S * S)
    if degree(q, "t") != 2:
        return None
    conic = from_point(y**2 - substitute(q, t=x), _point_on_conic(A, B, q))
    T, root = conic.formulas
    u, v, nx, ny = (composed(g, T) for g in (u, v, RationalFunction(-a * B, S), RationalFunction(a * A, S)))
    return Parametrization.of(u + nx / root, v + ny / root)


def _point_on_conic(A: fmpz_mpoly, B: fmpz_mpoly, q: fmpz_mpoly) -> Vector:
    """A point of y^2 = q(t), which always has one, with nothing to factor.

    Modulo q, A/B is a linear J with J^2 = -1, so q = k (J^2 + 1). The leading coefficients g and h of A and
    B show that k is g^2 + h^2 times a square. Hence q is a square where J = h/g.
    """
    first, second, modulus = (fmpq_poly(univariate(p)) for p in (A, B, q))
    J = first * second.xgcd(modulus)[1] % modulus
    top = max(first.degree(), second.degree())
    g, h = first[top], second[top]
    T, W = integral([h - g * J[0], g * J[1]])
    square: fmpq = modulus[2] * T * T + modulus[1] * T * W + modulus[0] * W * W
    return integral([T, square.sqrt(), W])
