"""The origin from which a curve's equation is shortest.

An equation that is written far from the curve's centre is dense and has long coefficients, which cost more
at every step. Moving the origin to (u, v) adds u df/dx + v df/dy of the top form to the terms of the next
degree. Least squares make those terms as small as they can be, which finds the centre of a symmetric curve.

>>> from ...curves.ring import a
>>> centre_of((10 * x - 123456789) ** 4 + (y + 987654321) ** 4 - a)
(123456789/10, -987654321)
"""

from __future__ import annotations

from flint import fmpq, fmpq_mat, fmpz_mpoly

from flintalg.algebra.polys import layers, over_q, over_z, primitive, substitute

from ...curves.ring import PLANE, ZERO, x, y

Centre = tuple[fmpq, fmpq]

#: An equation whose coefficients have no more bits than this is short enough as it is.
_SHORT = 96


def centre_of(f: fmpz_mpoly) -> Centre | None:
    """A point from which the equation is shorter by a quarter; None if that one does not serve."""
    if all(c.bit_length() <= _SHORT for c in f.coeffs()):
        return None
    *_, below, top = ZERO, *layers(f, *PLANE)
    columns = top.derivative("x"), top.derivative("y"), below
    monomials = sorted({m for p in columns for m in p.monoms()})
    slopes = fmpq_mat([[p[m] for m in monomials] for p in columns[:2]])
    if slopes.rank() < 2:
        return None
    u, v = (slopes * slopes.transpose()).solve(slopes * fmpq_mat([[-below[m]] for m in monomials])).entries()
    return (u, v) if 4 * _size(moved(f, u, v)) < 3 * _size(f) else None


def moved(f: fmpz_mpoly, u: fmpq, v: fmpq) -> fmpz_mpoly:
    """The equation in coordinates whose origin is (u, v), without a constant factor."""
    return primitive(over_z(substitute(over_q(f), x=over_q(x) + u, y=over_q(y) + v)))


def _size(f: fmpz_mpoly) -> int:
    return sum(c.bit_length() for c in f.coeffs())
