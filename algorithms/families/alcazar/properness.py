"""Step 1 of Check, hypothesis H1: almost every member is traced once (sections 3.1 and 3.4).

G1 and G2 are the numerators of u(t) - u(s) and v(t) - v(s). The degree in t of their gcd is the number of
parameters that give a general point, so H1 holds if it is 1 (Theorem 4). Otherwise the family is Q(R(t))
with a proper Q, which takes its place.

The paper repeats step 1 after each repair. Here `reparametrization` tests the given family, and the stages
from `G1` on see only `X`, the family after all repairs.
"""

from typing import NamedTuple

from flint import fmpz_mpoly

from flintalg.algebra.polys import (
    coefficients,
    content,
    degree,
    leading,
    squarefree,
    substitute,
    union,
    univariate,
)
from flintalg.algebra.rational import RationalFunction
from flintalg.errors import InputError
from flintalg.pipeline import storable

from ...curves.kinds import Parametrization, WholeDefinition
from ...curves.ring import ONE, PARAMETER, s, same_value, t, x
from ..candidates.loci import Locus, zeros
from ..candidates.registry import stage
from ..candidates.special_parameters import degree_in_t, double_point_resultant, undefined_members

#: Where `_is_evidently_proper` looks. Any integers would do: an unlucky pair only costs the full gcd.
_TRIAL_PARAMETER = 17
_TRIAL_S = 23


@storable
class Reparametrization(NamedTuple):
    """The family is Q(R(t)) with Q proper and R = R1/R2. R is t if the family is proper or only points."""

    Q: Parametrization
    R1: fmpz_mpoly
    R2: fmpz_mpoly

    @property
    def tracing_index(self) -> int:
        """How often a general member is traced."""
        return degree_in_t(self.R1, self.R2)


@stage
def reparametrization(family: WholeDefinition) -> Reparametrization:
    """Steps 1.2 and 1.3: test H1, and find a proper parametrization of the same curves if it fails.

    >>> from flintalg.algorithms.curves.ring import a
    >>> Q, R1, R2 = reparametrization(Parametrization(t**4 - a, ONE, t**6, ONE))
    >>> tuple(Q), R1, R2
    ((t^2 - a, 1, t^3, 1), t^2, 1)
    """
    if not isinstance(family, Parametrization):
        raise InputError(
            "the family is implicit, and this needs a parametrization; use the method 'implicit'"
        )
    if _is_evidently_proper(family):
        return Reparametrization(family, t, ONE)
    common = same_value(family.X11, family.X12).gcd(same_value(family.X21, family.X22))
    if degree(common, "t") <= 1:
        return Reparametrization(family, t, ONE)
    R1, R2 = _inner_function(common)
    outer_x = _outer_function(family.X11, family.X12, R1, R2)
    outer_y = _outer_function(family.X21, family.X22, R1, R2)
    return Reparametrization(Parametrization.of(outer_x, outer_y), R1, R2)


def _is_evidently_proper(X: Parametrization) -> bool:
    """A quick proof of H1, by a gcd in one variable in place of three. False proves nothing.

    If G1 keeps its degree in t when numbers are put in for s and the parameter, so does each of its factors.
    The degree of gcd(G1, G2) can then only rise, and it is at least 1.
    """
    X11, X12, X21, X22 = (univariate(p.subs({PARAMETER: _TRIAL_PARAMETER})) for p in X)
    first = X11 * X12(_TRIAL_S) - X12 * X11(_TRIAL_S)
    second = X21 * X22(_TRIAL_S) - X22 * X21(_TRIAL_S)
    keeps_degree = first.degree() == degree_in_t(X.X11, X.X12)
    return keeps_degree and first.gcd(second).degree() == 1


def _inner_function(common: fmpz_mpoly) -> tuple[fmpz_mpoly, fmpz_mpoly]:
    """R1 and R2, from the gcd of G1 and G2.

    By Lüroth's theorem the gcd is R1(t) R2(s) - R1(s) R2(t). So each of its coefficients in s is a
    combination of R1 and R2, and any ratio of two that holds t is R up to a Möbius map, which serves as well.
    """
    nonzero = [c for c in coefficients(common, "s") if c]
    # The coefficient of lowest degree is the denominator, so that R is a polynomial if it can be.
    lowest, *others = sorted(nonzero, key=lambda c: degree(c, "t"))
    ratios = (RationalFunction(c, lowest).pair for c in others)
    R1, R2 = next(ratio for ratio in ratios if degree_in_t(*ratio) > 0)
    if R1.leading_coefficient() < 0:
        R1 = -R1
    return R1 / content(R1, "t"), R2 / content(R2, "t")


def _outer_function(top: fmpz_mpoly, bottom: fmpz_mpoly, R1: fmpz_mpoly, R2: fmpz_mpoly) -> RationalFunction:
    """The function Q with top/bottom = Q(R1/R2).

    Let x stand for the function's value and s for that of R. Eliminating t from the two leaves a power of the
    numerator of x - Q(s), which is linear in x.
    """
    power = (x * bottom - top).resultant(s * R2 - R1, "t")
    linear = squarefree(power / content(power, "x"))
    constant, slope = coefficients(substitute(linear, s=t), "x")
    return RationalFunction(-constant, slope)


@stage
def Spec0(family: Parametrization, reparametrization: Reparametrization) -> Locus:
    """Step 1.3: where Q's member may not be the family's, because R is constant or the family undefined."""
    if reparametrization.tracing_index == 1:
        return []
    difference = same_value(reparametrization.R1, reparametrization.R2)
    return union(zeros(content(difference, "t", "s")), undefined_members(family))


@stage
def G1(X: Parametrization) -> fmpz_mpoly:
    """Step 1.1: the numerator of u(t) - u(s)."""
    return same_value(X.X11, X.X12)


@stage
def G2(X: Parametrization) -> fmpz_mpoly:
    """Step 1.1: the numerator of v(t) - v(s)."""
    return same_value(X.X21, X.X22)


@stage
def G(G1: fmpz_mpoly, G2: fmpz_mpoly) -> fmpz_mpoly:
    """gcd(G1, G2): as X is proper, t - s times a polynomial in the parameter; zero for a family of points."""
    in_parameter = content(G1, "t", "s").gcd(content(G2, "t", "s"))
    return (t - s) * in_parameter


@stage
def double_points(G1: fmpz_mpoly, G2: fmpz_mpoly, G: fmpz_mpoly) -> fmpz_mpoly:
    """Res_s(G1/G, G2/G), whose roots in t give the singular points."""
    if not G1 or not G2:
        # A coordinate is constant. Points, and lines parallel to an axis, have no singular point.
        return ONE
    return double_point_resultant(G1 / G, G2 / G)


@stage
def undefined(X: Parametrization) -> Locus:
    """Where the member is undefined (Remark 1)."""
    return undefined_members(X)


@stage
def Spec1(G1: fmpz_mpoly, G2: fmpz_mpoly, double_points: fmpz_mpoly, undefined: Locus) -> Locus:
    """Step 1.4: the set D of Theorem 4, where the member may be improper.

    By Lemma 3 the gcd of G1 and G2 specializes, unless a leading coefficient or the resultant of the
    cofactors vanishes identically.
    """
    leads = [content(leading(g, "t"), "s") for g in (G1, G2)]
    return union(zeros(*leads, content(double_points, "t")), undefined)
