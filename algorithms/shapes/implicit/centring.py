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
_SHORT_BITS = 96


def centre_of(f: fmpz_mpoly) -> Centre | None:
    """The centre by least squares, if f is long and gets shorter by a quarter from there; otherwise None."""
    if all(c.bit_length() <= _SHORT_BITS for c in f.coeffs()):
        return None
    centre = _least_squares_centre(f)
    if centre is None or 4 * _total_bits(moved(f, *centre)) >= 3 * _total_bits(f):
        return None
    return centre


def _least_squares_centre(f: fmpz_mpoly) -> Centre | None:
    """The origin that minimizes the terms just below the top degree; None if there are several."""
    *_, next_form, top_form = ZERO, *layers(f, *PLANE)
    by_x = top_form.derivative("x")
    by_y = top_form.derivative("y")
    monomials = sorted({*by_x.monoms(), *by_y.monoms(), *next_form.monoms()})
    slopes = fmpq_mat([[by_x[m] for m in monomials], [by_y[m] for m in monomials]])
    if slopes.rank() < 2:
        return None
    # The normal equations of u by_x + v by_y = -next_form.
    target = fmpq_mat([[-next_form[m]] for m in monomials])
    u, v = (slopes * slopes.transpose()).solve(slopes * target).entries()
    return u, v


def moved(f: fmpz_mpoly, u: fmpq, v: fmpq) -> fmpz_mpoly:
    """The equation in coordinates whose origin is (u, v), without a constant factor."""
    return primitive(over_z(substitute(over_q(f), x=over_q(x) + u, y=over_q(y) + v)))


def _total_bits(f: fmpz_mpoly) -> int:
    return sum(c.bit_length() for c in f.coeffs())
