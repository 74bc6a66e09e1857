"""The coupler curve of a four-bar linkage, and its double points.

Put A at 0 and B at the ground's length g, and read points as complex numbers. If the coupler has the unit
direction n and the trace point is z, the moving joints are D = z - p n and C = z - q n, where p = u + iv and
q = p - coupler. That |AD| is the crank and |BC| the rocker gives two equations α cos + β sin = γ for
n = (cos, sin). Cramer's rule solves them, and cos^2 + sin^2 = 1 is the sextic.

Where the determinant vanishes, which is on the circle of foci, the sextic has a real point only if the first
equation is t times the second. That is a cubic equation in t, and its roots are the double points.
"""

from typing import NamedTuple

from flint import fmpq_mpoly

from flintalg.algebra.polys import over_q

from ...curves import ring as curves
from .linkage import Linkage

t, x, y = map(over_q, (curves.t, curves.x, curves.y))


def sextic(linkage: Linkage) -> fmpq_mpoly:
    """The curve's polynomial, which begins with (x^2 + y^2)^3 times the coupler's squared length."""
    ground, crank, coupler, rocker, u, v = linkage[:6]
    X, Y = x - linkage.x, y - linkage.y
    α1, β1, γ1 = _equation(X, Y, u, v, crank)
    α2, β2, γ2 = _equation(X - ground, Y, u - coupler, v, rocker)
    return ((γ1 * β2 - γ2 * β1) ** 2 + (α1 * γ2 - α2 * γ1) ** 2 - (α1 * β2 - α2 * β1) ** 2) / 4


def _equation(
    X: fmpq_mpoly, Y: fmpq_mpoly, u: fmpq_mpoly, v: fmpq_mpoly, length: fmpq_mpoly
) -> tuple[fmpq_mpoly, fmpq_mpoly, fmpq_mpoly]:
    """(α, β, γ) of |X + iY - (u + iv) n| = length."""
    return 2 * (X * u + Y * v), 2 * (Y * u - X * v), X**2 + Y**2 + u**2 + v**2 - length**2


class DoublePoints(NamedTuple):
    """Binary forms in t of the degrees 3 and 4. The real roots of `cubic`, infinity too, are double points.

    The linkage passes such a point twice where `reach` is positive, and never where it is negative.
    """

    cubic: fmpq_mpoly
    reach: fmpq_mpoly


def double_points(linkage: Linkage) -> DoublePoints:
    """On the circle z = -t g conj(q / (p - t q)), with all denominators cleared by M = |p - t q|^2.

    `reach` is the sum of α^2 + β^2 - γ^2 over both equations.
    """
    g, crank, coupler, rocker, u, v = linkage[:6]
    pp, qq, pq = u**2 + v**2, (u - coupler) ** 2 + v**2, u * (u - coupler) + v**2
    M = pp - 2 * t * pq + t**2 * qq
    γ1, γ2 = t**2 * g**2 * qq + M * (pp - crank**2), g**2 * pp + M * (qq - rocker**2)
    return DoublePoints(γ1 - t * γ2, 4 * g**2 * pp * qq * M * (1 + t**2) - γ1**2 - γ2**2)
