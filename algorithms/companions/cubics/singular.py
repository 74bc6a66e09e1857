"""A singular cubic, parametrized by the lines through its singular point."""

from flint import fmpz_mpoly

from ...curves import ring as curves
from ...curves.kinds import Parametrization
from ...geometry.forms import integral
from ...geometry.plane import pivot
from .inflections import RealTriple, third_point


def from_singular_point(f: fmpz_mpoly, singular_point: RealTriple) -> Parametrization:
    """The parameter t is the line's slope; for a point at infinity, its intercept on an axis."""
    O = integral([c.rational for c in singular_point])
    t, one, zero = curves.t, curves.ONE, curves.ZERO
    U = ((zero, t, one), (t, zero, one), (one, t, zero))[pivot(O)]
    return Parametrization.projective(*third_point(f, O, U))
