"""The coupler curve of a four-bar linkage, and its double points.

Put A at 0 and B at the ground's length g, and read points as complex numbers. If the coupler has the unit
direction n and the trace point is z, the moving joints are D = z - p n and C = z - q n, where p = u + iv and
q = p - coupler. That |AD| is the crank and |BC| the rocker gives two equations α cos + β sin = γ for
n = (cos, sin). Cramer's rule solves them, and cos^2 + sin^2 = 1 is the sextic.

Where the determinant vanishes, which is on the circle of foci, the sextic has a real point only if the first
equation is t times the second. That is a cubic equation in t, and its roots are the double points.
"""

from typing import NamedTuple

from flint import fmpq_mpoly, fmpz_mpoly

from flintalg.algebra.fields.number_field import NumberField
from flintalg.algebra.polys import dense, embedded, over_q, over_z
from flintalg.algebra.rational import RationalFunction

from ...curves import ring as curves
from ...curves.input.measures import with_constant
from ...curves.parts import Part
from ...curves.pieces import Pieces
from .linkage import Linkage

t, x, y = map(over_q, (curves.t, curves.x, curves.y))


def sextic(linkage: Linkage) -> fmpq_mpoly:
    """The curve's polynomial, which begins with (x^2 + y^2)^3 times the coupler's squared length."""
    ground, crank, coupler, rocker, u, v = linkage[:6]
    dx, dy, cos, sin = x - linkage.x, y - linkage.y, linkage.cos, linkage.sin
    X, Y = dx * cos + dy * sin, dy * cos - dx * sin
    α1, β1, γ1 = _equation(X, Y, u, v, crank)
    α2, β2, γ2 = _equation(X - ground, Y, u - coupler, v, rocker)
    first, second, third = map(linkage.reduced, (γ1 * β2 - γ2 * β1, α1 * γ2 - α2 * γ1, α1 * β2 - α2 * β1))
    return linkage.reduced(first**2 + second**2 - third**2) / 4


def monic_sextic(linkage: Linkage) -> fmpq_mpoly:
    """The sextic over its leading coefficient, unless that depends on the symbol."""
    if linkage.coupler.derivative(curves.PARAMETER):
        return sextic(linkage)
    inverse = NumberField(linkage.theta).inverse(dense(linkage.reduced(linkage.coupler**2)))
    return linkage.reduced(sextic(linkage) * embedded(inverse, over_q(curves.s)))


def definition_of(f: fmpq_mpoly, linkage: Linkage) -> fmpz_mpoly | Pieces:
    """The curve of a polynomial that may hold θ."""
    if not f.derivative("s"):
        return over_z(f)
    return Pieces(parts=(Part(with_constant(linkage.theta, RationalFunction(over_z(f)))),), is_whole=True)


def circles(linkage: Linkage) -> list[tuple[fmpq_mpoly, fmpq_mpoly]]:
    """The circles that a sextic can hold, each with its squared radius.

    They are those of a parallelogram, of the two kinds of kite, and of the rocker's joint.
    """
    ground, crank, coupler, rocker, u, v = linkage[:6]
    discs = (
        (u, v, crank**2),
        (ground, v * 0, u**2 + v**2),
        (v * 0, v * 0, (u - coupler) ** 2 + v**2),
        (ground, v * 0, rocker**2),
    )
    places = ((*linkage.placed(p, q), square) for p, q, square in discs)
    return [
        (linkage.reduced((x - p) ** 2 + (y - q) ** 2 - square), linkage.reduced(square))
        for p, q, square in places
    ]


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
