"""Alcazar's algorithm Critical: the curves M1 and M2 in the (x, parameter) plane, and their events.

M1 is the shadow of the points with a vertical tangent and M2 that of the singular points (section 4.1).
Every resultant is taken factor by factor, which gives the same values as the paper's formulas.
"""

from flint import fmpz_mpoly

from flintalg.algebra.elimination.grid import resultant
from flintalg.algebra.polys import degree, distinct_factors, factors, leading, substitute_fraction, union
from flintalg.algebra.rational import RationalFunction

from ...curves.kinds import Parametrization
from ...curves.ring import Factors, product, x
from ..candidates.loci import Locus, Reasoned, crossings, events, real_values, zeros
from ..candidates.registry import stage
from ..ranges import Range


@stage
def h_factors(X: Parametrization) -> Factors:
    """The irreducible factors of the numerator of du/dt."""
    return distinct_factors([RationalFunction(X.X11, X.X12).derivative("t").numerator])


@stage
def j_factors(double_points: fmpz_mpoly, poles: Factors) -> Factors:
    """The irreducible factors of Res_s(G1/G, G2/G)."""
    return [f for f, _ in factors(double_points, poles)]


def _shadow(X: Parametrization, curves: Factors) -> Factors:
    """The factors of Res_t(x X12 - X11, p), for the curves p that are not poles."""
    finite = [p for p in curves if p.gcd(X.X12 * X.X22).is_constant()]
    return distinct_factors(resultant(x * X.X12 - X.X11, p, "t") if degree(p, "t") else p for p in finite)


@stage
def m1_factors(X: Parametrization, h_factors: Factors) -> Factors:
    """The components of M1."""
    return _shadow(X, h_factors)


@stage
def m2_factors(X: Parametrization, j_factors: Factors) -> Factors:
    """The components of M2."""
    return _shadow(X, j_factors)


@stage
def h(h_factors: Factors) -> fmpz_mpoly:
    """The square-free part of the numerator of du/dt."""
    return product(h_factors)


@stage
def j(j_factors: Factors) -> fmpz_mpoly:
    """The square-free polynomial whose roots in t, poles apart, give the singular points."""
    return product(j_factors)


@stage
def m1(m1_factors: Factors) -> fmpz_mpoly:
    """The square-free equation of M1."""
    return product(m1_factors)


@stage
def m2(m2_factors: Factors) -> fmpz_mpoly:
    """The square-free equation of M2."""
    return product(m2_factors)


@stage
def M1_events(m1_factors: Factors, proof: bool) -> Locus:
    """Step 1: Res_x(m1, dm1/dx)."""
    return events(m1_factors, "x", proof)


@stage(local=True)
def M2_events(m2_factors: Factors, proof: bool) -> Locus:
    """Step 1: Res_x(m2, dm2/dx)."""
    return events(m2_factors, "x", proof)


@stage
def M_crossings(m1_factors: Factors, m2_factors: Factors, proof: bool) -> Locus:
    """Step 1: Res_x(m1, m2), without their common factor."""
    pairs = ((p, q) for p in m1_factors if p not in m2_factors for q in m2_factors if q not in m1_factors)
    return crossings(pairs, "x", proof)


@stage
def A2(X: Parametrization, C_crit: Parametrization | None, m1_factors: Factors, m2_factors: Factors) -> Locus:
    """Step 2: where the shadow of C_crit has an asymptote, or meets M1 or M2."""
    if C_crit is None:
        return []
    meetings = (substitute_fraction(m, "x", C_crit.X11, C_crit.X12) for m in m1_factors + m2_factors)
    return zeros(leading(X.X12, "t"), *meetings)


@stage
def early_values(h_factors: Factors, j_factors: Factors, proof: bool) -> Reasoned:
    """Theorem 17: the roots of Res_t(h, dh/dt) and Res_t(j, dj/dt), found without M1 and M2."""
    return real_values(h=events(h_factors, "t", proof), j=events(j_factors, "t", proof))


@stage
def Spec(Spec0: Locus, Spec1: Locus, Spec2: Locus, Spec3: Locus) -> Locus:
    """The special values of Check."""
    return union(Spec0, Spec1, Spec2, Spec3)


@stage
def alcazar(Spec: Locus, M1_events: Locus, M2_events: Locus, M_crossings: Locus, A2: Locus) -> Reasoned:
    """Step 3: the paper's critical set."""
    return real_values(Spec=Spec, M1_events=M1_events, M2_events=M2_events, M_crossings=M_crossings, A2=A2)


def alcazar_values(alcazar: Reasoned, range: Range) -> Reasoned:
    """Those of the values that lie in the range."""
    return range.select(alcazar)
