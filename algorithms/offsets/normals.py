"""A curve's normals and chords, and a rational parametrization of both sides of its offsets at once.

Let the tangent have the direction (A, B), coprime polynomials, and write A^2 + B^2 = S^2 q with q
square-free. The unit normal (-B, A)/(S sqrt q) is rational on the curve y^2 = q(t), whose two points over
t are the two sides. For a quadratic q that is a conic. For a constant q (a Pythagorean hodograph) it falls
apart, and so do the offsets: one parametrization would give one side only.
"""

from itertools import product
from math import prod
from typing import NamedTuple

from flint import fmpq, fmpq_poly, fmpz_mpoly

from flintalg.algebra.polys import (
    content,
    degree,
    distinct_factors,
    multivariate,
    over_q,
    over_z,
    substitute,
    univariate,
)
from flintalg.algebra.rational import RationalFunction
from flintalg.runtime.threads import lazy

from ..curves.kinds import Parametrization
from ..curves.ring import ONE, a, composed, s, t, x, y
from ..families.candidates.loci import crossings
from ..geometry.forms import Vector, integral
from .lines import from_point


class Frame(NamedTuple):
    """The curve (u, v) with the velocity rate * (A, B), where A and B are coprime, and W = A^2 + B^2."""

    u: RationalFunction
    v: RationalFunction
    A: fmpz_mpoly
    B: fmpz_mpoly
    W: fmpz_mpoly
    rate: RationalFunction

    @property
    def turning(self) -> fmpz_mpoly:
        """It is positive where (A, B) turns left as t rises."""
        return self.A * self.B.derivative("t") - self.B * self.A.derivative("t")

    @property
    def squared_radius(self) -> RationalFunction:
        """Of the circle of curvature, if this is no line."""
        return self.rate * self.rate * RationalFunction(self.W**3, self.turning**2)


def frame_of(X: Parametrization) -> Frame:
    """The frame of a curve that is not a point."""
    u, v = X.formulas
    (u1, u2), (v1, v2) = u.derivative("t").pair, v.derivative("t").pair
    common = (u1 * v2).gcd(v1 * u2)
    A, B = u1 * v2 / common, v1 * u2 / common
    return Frame(u, v, A, B, A * A + B * B, RationalFunction(common, u2 * v2))


class Chords:
    """The chords (dx, dy)/w from a foot at t on one curve to the point at s on another, or on itself."""

    def __init__(self, X: Parametrization, Y: Parametrization) -> None:
        (U, V, q), (Us, Vs, qs) = X.homogeneous(), (substitute(p, t=s) for p in Y.homogeneous())
        self.dx, self.dy, self.w = Us * q - U * qs, Vs * q - V * qs, q * qs
        self._near, self._far = frame_of(X), Y
        A, B = self._near.A, self._near.B
        self.along, self.across = A * self.dx + B * self.dy, A * self.dy - B * self.dx
        self.square = self.dx**2 + self.dy**2

    @lazy
    def _tangent(self) -> tuple[fmpz_mpoly, fmpz_mpoly]:
        far = frame_of(self._far)
        return substitute(far.A, t=s), substitute(far.B, t=s)

    @lazy
    def parallel(self) -> fmpz_mpoly:
        """Zero where the two tangents are parallel."""
        return self._near.A * self._tangent[1] - self._near.B * self._tangent[0]

    @lazy
    def tangency(self) -> fmpz_mpoly:
        """Zero where the circle through the far point that touches at the foot is tangent at both."""
        A, B = self._tangent
        return 2 * self.across * (A * self.dx + B * self.dy) - self.square * self.parallel

    @lazy
    def again(self) -> fmpz_mpoly:
        """Zero where the circle that touches at the foot, about P + x (-B, A), has another point."""
        height = 2 * self.across * self.w
        return (self.square - x * height) / self.square.gcd(height)

    @lazy
    def facing(self) -> fmpz_mpoly:
        """Positive where that centre lies towards the far normal (-B, A)."""
        (A, B), near = self._tangent, self._near
        return (A * (x * near.A * self.w - self.dy) + B * (x * near.B * self.w + self.dx)) * self.w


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


def isolated_feet(f: fmpz_mpoly, g: fmpz_mpoly, proof: bool) -> fmpz_mpoly:
    """It vanishes at the t of the isolated common zeros."""
    if not f or not g:
        return content(f + g, "s")
    common = f.gcd(g)
    first, second = (distinct_factors([p / common]) for p in (f, g))
    free = [p for p in (*first, *second) if degree(p, "s") == 0]
    locus = crossings(product(first, second), "s", proof)
    return prod([*free, *(multivariate(p, t) for p in locus)], start=content(common, "s"))
