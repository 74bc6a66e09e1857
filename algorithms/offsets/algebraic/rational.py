"""One rational parametrization of both sides of a curve's offsets.

Let the tangent have the direction (A, B), coprime polynomials, and write A^2 + B^2 = S^2 q with q
square-free. The unit normal (-B, A)/(S sqrt q) is rational on the curve y^2 = q(t), whose two points over
t are the two sides. For a quadratic q that is a conic. For a constant q (a Pythagorean hodograph) it falls
apart, and so do the offsets: one parametrization would give one side only.
"""

from flint import fmpq, fmpq_poly, fmpz_mpoly

from flintalg.algebra.polys import degree, over_q, over_z, substitute, univariate
from flintalg.algebra.rational import RationalFunction

from ...curves.kinds import Parametrization
from ...curves.ring import ONE, composed, x, y
from ...geometry.forms import Vector, integral
from ..lines import from_point
from ..normals import frame_of
from ..variables import DISTANCE


def rational_offsets(curve: Parametrization) -> Parametrization | None:
    """The offsets of a proper curve, if its squared speed is a square times a quadratic.

    That is so for a parabola, but not for y = x^3:

    >>> from ...curves.ring import t
    >>> [rational_offsets(Parametrization(t, ONE, t**n, ONE)) is not None for n in (2, 3)]
    [True, False]
    """
    frame = frame_of(curve)
    S = _root_of_square_part(frame.W)
    q = frame.W / (S * S)
    if degree(q, "t") != 2:
        return None

    # The conic is drawn in the plane, with x for the curve's t. Its own parameter becomes the new t.
    conic = from_point(y**2 - substitute(q, t=x), _point_on_conic(frame.A, frame.B, q))
    old_t, root_of_q = conic.formulas
    shift_x = composed(RationalFunction(-DISTANCE * frame.B, S), old_t) / root_of_q
    shift_y = composed(RationalFunction(DISTANCE * frame.A, S), old_t) / root_of_q
    return Parametrization.of(composed(frame.u, old_t) + shift_x, composed(frame.v, old_t) + shift_y)


def _root_of_square_part(p: fmpz_mpoly) -> fmpz_mpoly:
    """The polynomial of the highest degree whose square divides p."""
    _, parts = over_q(p).factor_squarefree()
    root = ONE
    for part, exponent in parts:
        root *= over_z(part) ** (exponent // 2)
    return root


def _point_on_conic(A: fmpz_mpoly, B: fmpz_mpoly, q: fmpz_mpoly) -> Vector:
    """A rational point [t, y, weight] of y^2 = q(t), which always has one, with no integer to factor.

    Modulo q, A/B is a linear J with J^2 = -1, so q = k (J^2 + 1). The leading coefficients g and h of A and
    B show that k is g^2 + h^2 times a square. Hence q is a square where J = h/g.
    """
    dense_A, dense_B, dense_q = (fmpq_poly(univariate(p)) for p in (A, B, q))
    _, inverse_of_B, _ = dense_B.xgcd(dense_q)
    J = dense_A * inverse_of_B % dense_q
    top_degree = max(dense_A.degree(), dense_B.degree())
    g, h = dense_A[top_degree], dense_B[top_degree]

    # The solution of J(t) = h/g is top/weight, which is infinite if g = 0.
    top, weight = integral([h - g * J[0], g * J[1]])
    square: fmpq = dense_q[2] * top * top + dense_q[1] * top * weight + dense_q[0] * weight * weight
    return integral([top, square.sqrt(), weight])
