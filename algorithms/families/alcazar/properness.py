"""Hypothesis H1: almost every member is traced once (Alcazar, sections 3.1 and 3.4)."""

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

from ...curves.eliminants import resultant_in_s
from ...curves.kinds import Parametrization, WholeDefinition
from ...curves.ring import ONE, PARAMETER, Frozen, s, same_value, t, x
from ..candidates.loci import Locus, zeros
from ..candidates.registry import stage


@storable
class Reparametrization(NamedTuple):
    """The family is Q(R(t)) with Q proper and R = R1/R2. R is t if the family is proper or only points."""

    Q: Parametrization
    R1: fmpz_mpoly
    R2: fmpz_mpoly

    @property
    def tracing_index(self) -> int:
        """How often a general member is traced."""
        return max(degree(self.R1, "t"), degree(self.R2, "t"))


def undefined_members(X: Parametrization) -> Locus:
    """Where a denominator vanishes identically."""
    return zeros(content(X.X12, "t"), content(X.X22, "t"))


@stage
def reparametrization(family: WholeDefinition) -> Reparametrization:
    """Steps 1.2 and 1.3 of Check."""
    if not isinstance(family, Parametrization):
        raise InputError(
            "the family is implicit, and this needs a parametrization; use the method 'implicit'"
        )
    if _is_evidently_proper(family):
        return Reparametrization(family, t, ONE)
    G = same_value(family.X11, family.X12).gcd(same_value(family.X21, family.X22))
    if degree(G, "t") <= 1:
        return Reparametrization(family, t, ONE)
    R1, R2 = _generator(G)
    return Reparametrization(
        Parametrization(*_outer(*family[:2], R1, R2), *_outer(*family[2:], R1, R2)), R1, R2
    )


def _is_evidently_proper(X: Parametrization) -> bool:
    """Whether gcd(G1, G2) is linear at one value of s and of the parameter, where G1 keeps its degree."""
    p, q, r, w = (univariate(part.subs({PARAMETER: 17})) for part in X)
    g1, g2 = p * q(23) - q * p(23), r * w(23) - w * r(23)
    return g1.degree() == max(degree(X.X11, "t"), degree(X.X12, "t")) and g1.gcd(g2).degree() == 1


def _generator(G: fmpz_mpoly) -> tuple[fmpz_mpoly, fmpz_mpoly]:
    """Lüroth: G is R1(t) R2(s) - R1(s) R2(t), so any two independent coefficients in s span R1 and R2."""
    spanning = sorted(filter(None, coefficients(G, "s")), key=lambda c: degree(c, "t"))
    ratios = (RationalFunction(p, spanning[0]).pair for p in spanning[1:])
    p, q = next(pair for pair in ratios if max(degree(part, "t") for part in pair) > 0)
    p = p if p.leading_coefficient() > 0 else -p
    return p / content(p, "t"), q / content(q, "t")


def _outer(
    top: fmpz_mpoly, bottom: fmpz_mpoly, R1: fmpz_mpoly, R2: fmpz_mpoly
) -> tuple[fmpz_mpoly, fmpz_mpoly]:
    """The function Q with top/bottom = Q(R): the resultant is a power of the numerator of x - Q(s)."""
    power = (x * bottom - top).resultant(s * R2 - R1, "t")
    constant, slope = coefficients(substitute(squarefree(power / content(power, "x")), s=t), "x")
    return RationalFunction(-constant, slope).pair


@stage
def Spec0(family: Parametrization, reparametrization: Reparametrization) -> Locus:
    """Where Q's member may not be the family's: R is constant there, or the family is undefined."""
    _, R1, R2 = reparametrization
    if reparametrization.tracing_index == 1:
        return []
    return union(zeros(content(same_value(R1, R2), "t", "s")), undefined_members(family))


@stage
def G1(X: Parametrization) -> fmpz_mpoly:
    """The numerator of u(t) - u(s)."""
    return same_value(X.X11, X.X12)


@stage
def G2(X: Parametrization) -> fmpz_mpoly:
    """The numerator of v(t) - v(s)."""
    return same_value(X.X21, X.X22)


@stage
def G(G1: fmpz_mpoly, G2: fmpz_mpoly) -> fmpz_mpoly:
    """gcd(G1, G2): as X is proper, t - s times a polynomial in the parameter; zero for a family of points."""
    return (t - s) * content(G1, "t", "s").gcd(content(G2, "t", "s"))


@stage
def double_points(G1: fmpz_mpoly, G2: fmpz_mpoly, G: fmpz_mpoly) -> fmpz_mpoly:
    """Res_s(G1/G, G2/G); 1 for points and for lines parallel to an axis, which have none."""
    return resultant_in_s(Frozen(G1 / G), Frozen(G2 / G)) if G1 and G2 else ONE


@stage
def undefined(X: Parametrization) -> Locus:
    """Where the member is undefined (Remark 1)."""
    return undefined_members(X)


@stage
def Spec1(G1: fmpz_mpoly, G2: fmpz_mpoly, double_points: fmpz_mpoly, undefined: Locus) -> Locus:
    """The set D of Theorem 4: where the member may be improper."""
    leads = (content(leading(g, "t"), "s") for g in (G1, G2))
    return union(zeros(*leads, content(double_points, "t")), undefined)
