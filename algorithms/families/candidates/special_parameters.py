"""The special parameters of a parametrization: the values of t at its poles and its singular points.

Write it as x = u(t) = X11/X12 and y = v(t) = X21/X22. Two parameters t and s give one point if
u(t) = u(s) and v(t) = v(s). The divided differences are these two equations without the solution s = t, so
their resultant in s vanishes at the t of each multiple point, and at each cusp, where s tends to t.

The curve x = t^2 - a, y = t^3 - a t passes through the origin twice, at t = ±sqrt(a):

>>> from flintalg.algorithms.curves.ring import ONE, a
>>> first, second = divided_differences(Parametrization(t**2 - a, ONE, t**3 - a * t, ONE))
>>> first, second
(t + s, t^2 + t*s + s^2 - a)
>>> double_point_resultant(first, second)
t^2 - a

The stages of `intrinsic` and of `families.alcazar` call these functions with rational coefficients, and
`intrinsic_constants` with a further variable for a constant.
"""

from functools import reduce
from itertools import product

from flint import fmpz_mpoly

from flintalg.algebra.keys import Frozen
from flintalg.algebra.polys import coefficient, content, degree, distinct_factors, union

from ...curves.eliminants import resultant_in_s
from ...curves.kinds import Parametrization
from ...curves.ring import Factors, s, same_value, t
from .loci import Locus, collisions, crossings, zeros


def degree_in_t(*polynomials: fmpz_mpoly) -> int:
    """The highest degree in t among the polynomials.

    For a numerator and its denominator that is the degree of the rational function. For the three forms of
    `Parametrization.homogeneous` it is the degree of the curve, if that is traced once (Alcazar, Theorem 7).
    """
    return max(degree(p, "t") for p in polynomials)


def divided_differences(X: Parametrization) -> tuple[fmpz_mpoly, fmpz_mpoly]:
    """The numerators of (u(t) - u(s))/(t - s) and (v(t) - v(s))/(t - s); zero for a constant coordinate."""
    return same_value(X.X11, X.X12) / (t - s), same_value(X.X21, X.X22) / (t - s)


def double_point_resultant(first: fmpz_mpoly, second: fmpz_mpoly) -> fmpz_mpoly:
    """The resultant in s of the two divided differences, once their common factor is divided out.

    Its roots in t are the parameters of the singular points, and perhaps poles.
    """
    return resultant_in_s(Frozen(first), Frozen(second))


def pole_factors(X: Parametrization) -> Factors:
    """The irreducible factors of the denominators that hold t."""
    return [f for f in distinct_factors([X.X12, X.X22]) if degree(f, "t") > 0]


def pole_meetings(poles: Factors, singular: Factors, variable: str, proof: bool) -> Locus:
    """Where a pole meets another pole or the parameter of a singular point.

    Both lists hold irreducible polynomials in the variable and the family's parameter, and none is in both.
    """
    with_poles = collisions(poles, variable, proof)
    with_singular = crossings(product(poles, singular), variable, proof)
    return union(with_poles, with_singular)


def undefined_members(X: Parametrization) -> Locus:
    """Where a denominator vanishes identically."""
    return zeros(content(X.X12, "t"), content(X.X22, "t"))


def base_locus(X: Parametrization, poles: Factors) -> Locus:
    """Where there may be a base point: a root of the common denominator and of both numerators over it.

    A factor cancels there, so the member's degree drops. The root may be t = infinity.

    >>> from flintalg.algorithms.curves.ring import ONE, a
    >>> X = Parametrization(t**2 - a, t - 2, t, ONE)  # t - 2 cancels at a = 4
    >>> base_locus(X, pole_factors(X))
    [x + (-4)]
    """
    forms = X.homogeneous()
    x_numerator, y_numerator, _ = forms
    curve_degree = degree_in_t(*forms)
    at_infinity = reduce(fmpz_mpoly.gcd, (coefficient(form, "t", curve_degree) for form in forms))
    at_poles = [pole.resultant(x_numerator, "t").gcd(pole.resultant(y_numerator, "t")) for pole in poles]
    return zeros(at_infinity, *at_poles)


def cancellation_resultants(X: Parametrization) -> list[fmpz_mpoly]:
    """For each coordinate, a polynomial that vanishes where its numerator and denominator share a root.

    Every base point makes one of them vanish. They give more values than `base_locus`, but need no gcd, so
    they stay right when a constant is put in for one of their variables.
    """
    return [X.X11.resultant(X.X12, "t"), X.X21.resultant(X.X22, "t")]
