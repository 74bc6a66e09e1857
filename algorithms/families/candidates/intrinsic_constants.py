"""The intrinsic method for a whole parametrized curve whose coefficients hold an irrational constant θ.

The special parameters are those of `intrinsic`, and come from the same functions. Two things differ.

- Common factors are cancelled over Q(θ), and the curve is not reparametrized. If it is traced several times,
  its special parameters are the preimages of a proper parametrization's, and meet whenever those do.
- θ is eliminated by a norm, which brings in the special parameters of the conjugate curves. Their meetings
  with ours are no events. So the t-line gets the coordinate x = t - shift θ, which moves each conjugate by
  another amount, and only the values that two shifts share are kept.

θ comes as the variable s (see `constants`). The divided differences need s as a second t, so until they are
eliminated θ is parked in y, which a parametrization does not use.
"""

from typing import NamedTuple

from flint import fmpz_mpoly

from flintalg.algebra.fields.specialization import Specialization
from flintalg.algebra.numbers.real import roots_of_irreducible
from flintalg.algebra.polys import degree, leading, substitute, union, univariate

from ...curves.kinds import Parametrization
from ...curves.parts import Part, narrow
from ...curves.ring import a, s, x, y
from .constants import DegenerateError, norm_factors
from .loci import Locus
from .special_parameters import (
    cancellation_resultants,
    divided_differences,
    double_point_resultant,
    pole_meetings,
)
from .two_projections import ProjectionEvents, projection_events, shared_events

#: Any two distinct shifts give a critical set. Small ones keep the coefficients short.
_SHIFTS = 1, 3


class _SpecialPolynomials(NamedTuple):
    """Polynomials in t, the parameter and the parked θ, whose roots are the special parameters."""

    #: Those of the singular points, and those free of t that vanish where the member degenerates.
    singular: list[fmpz_mpoly]
    denominators: list[fmpz_mpoly]


def whole_curve_loci(part: Part, minimal: fmpz_mpoly, proof: bool) -> dict[str, Locus]:
    """A critical set of a whole rational curve, by reasons. `minimal` is the minimal polynomial of θ.

    A DegenerateError says that the method does not apply, as for a curve with a constant coordinate.
    """
    u, v = part.formula.fractions
    given = Parametrization(*(_parked(narrow(p)) for p in (*u.pair, *v.pair)))
    special = _special_polynomials(given, minimal)
    first, second = (_events_at_shift(special, shift, minimal, proof) for shift in _SHIFTS)
    return shared_events(first, second)


def _special_polynomials(given: Parametrization, minimal: fmpz_mpoly) -> _SpecialPolynomials:
    """The gcds and resultants, which are the same for every shift."""
    # A gcd over Q(θ) is the same for all conjugates, so any real root may stand for θ.
    field = Specialization(roots_of_irreducible(univariate(minimal))[0])
    X = Parametrization(*_cancelled(given.X11, given.X12, field), *_cancelled(given.X21, given.X22, field))
    # The divided differences have a common factor if the curve is traced several times.
    first, second = _cancelled(*divided_differences(X), field)
    resultants = [double_point_resultant(first, second), *cancellation_resultants(X)]
    if not all(resultants):
        raise DegenerateError
    # Where a leading coefficient vanishes, a degree drops or the member is undefined.
    leads = [leading(p, "t") for p in (*given, *X)]
    return _SpecialPolynomials(singular=resultants + leads, denominators=[X.X12, X.X22])


def _events_at_shift(
    special: _SpecialPolynomials, shift: int, minimal: fmpz_mpoly, proof: bool
) -> ProjectionEvents:
    """Where the special parameters of the curve and its conjugates meet or escape, after one shift."""
    singular = norm_factors([_shifted(p, shift) for p in special.singular], minimal)
    poles = norm_factors([_shifted(p, shift) for p in special.denominators], minimal)
    events = projection_events(union(singular, poles), [], proof)
    # These are among the meetings already. They happen at infinity, which their reason should say.
    at_poles = pole_meetings(poles, [f for f in singular if f not in poles], "x", proof)
    return events._replace(infinity=union(events.infinity, at_poles))


def _cancelled(f: fmpz_mpoly, g: fmpz_mpoly, field: Specialization) -> tuple[fmpz_mpoly, fmpz_mpoly]:
    """Two polynomials over their gcd in Q(θ), if that holds t. Each may change by a constant factor.

    >>> from flintalg.algorithms.curves.ring import t
    >>> _cancelled(t**2 - 2, t - y, Specialization(roots_of_irreducible(univariate(s**2 - 2))[0]))
    (t + y, 1)
    """
    first = field.trimmed(_swap_constant_and_parameter(f))
    second = field.trimmed(_swap_constant_and_parameter(g))
    if not first or not second:
        raise DegenerateError
    common = field.gcd(first, second)
    if degree(common, "t") == 0:
        return f, g
    first = field.without(first, common)
    second = field.without(second, common)
    return _swap_constant_and_parameter(first), _swap_constant_and_parameter(second)


def _parked(p: fmpz_mpoly) -> fmpz_mpoly:
    """p with θ moved from s to y."""
    return substitute(p, s=y)


def _swap_constant_and_parameter(p: fmpz_mpoly) -> fmpz_mpoly:
    """p with the parked θ and the parameter exchanged: a Specialization takes the last variable for θ."""
    return substitute(p, y=a, a=y)


def _shifted(p: fmpz_mpoly, shift: int) -> fmpz_mpoly:
    """p in the coordinate x = t - shift θ, with θ back in s."""
    return substitute(p, t=x + shift * s, y=s)
