"""The algorithm Critical: the curves M1 and M2 in the plane of x and the parameter, and their events.

The points with a vertical tangent are the roots in t of h, and the singular points those of j. M1 and M2 are
their projections along y (section 4.1). Outside the special values of Check, the type can change only where
one of these curves is singular, turns back or has an asymptote, or where two of them meet. C_crit counts as a
third such curve. Every resultant is taken factor by factor, which gives the values of the paper's formulas.

The loop x = t^2 - a, y = t^3 - a t needs the shear x -> x + y. Its node stays at x = 0, and is a cusp at
a = 0. The other two values are superfluous: two vertical tangents appear at a = -1/3, and one of them passes
through the node at a = 1.

>>> from flintalg import stages
>>> run = stages("x = t^2 - a; y = t^3 - a*t")
>>> run["h"], run["j"], run["m2"]
(3*t^2 + 2*t - a, t^2 - a, x)
>>> [str(value) for value, _ in run["alcazar"]]
['-1/3', '0', '1']
"""

import itertools

from flint import fmpz_mpoly

from flintalg.algebra.elimination.grid import resultant
from flintalg.algebra.polys import degree, distinct_factors, factors, leading, substitute_fraction, union
from flintalg.algebra.rational import RationalFunction

from ...curves.kinds import Parametrization
from ...curves.ring import Factors, product, x
from ..candidates.loci import Locus, Reasoned, crossings, events, real_values, zeros
from ..candidates.registry import stage
from ..ranges import Range

# What Critical takes from Check


@stage
def Spec(Spec0: Locus, Spec1: Locus, Spec2: Locus, Spec3: Locus) -> Locus:
    """Step 4 of Check: all its special values."""
    return union(Spec0, Spec1, Spec2, Spec3)


# Section 4.1: the curves M1 and M2


@stage
def h_factors(X: Parametrization) -> Factors:
    """The irreducible factors of the numerator of du/dt."""
    return distinct_factors([RationalFunction(X.X11, X.X12).derivative("t").numerator])


@stage
def j_factors(double_points: fmpz_mpoly, poles: Factors) -> Factors:
    """The irreducible factors of Res_s(G1/G, G2/G). The poles often are some, so they are tried first."""
    return [f for f, _ in factors(double_points, poles)]


@stage
def m1_factors(X: Parametrization, h_factors: Factors) -> Factors:
    """The components of M1, the projection of the points with a vertical tangent."""
    return _projection(X, h_factors)


@stage
def m2_factors(X: Parametrization, j_factors: Factors) -> Factors:
    """The components of M2, the projection of the singular points."""
    return _projection(X, j_factors)


def _projection(X: Parametrization, polynomials: Factors) -> Factors:
    """The factors of Res_t(x X12 - X11, p) for each p: they vanish at the x = u(t) of its roots t."""
    denominators = X.X12 * X.X22
    graph_of_u = x * X.X12 - X.X11
    projected = []
    for p in polynomials:
        if not p.gcd(denominators).is_constant():
            continue  # A pole gives no point.
        # For a factor without t, the resultant would only be a power of it.
        projected.append(resultant(graph_of_u, p, "t") if degree(p, "t") > 0 else p)
    return distinct_factors(projected)


# The same four as the paper prints them. They are for users: the later stages take the factors.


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


# The three steps of Critical (Theorem 14)


@stage
def M1_events(m1_factors: Factors, proof: bool) -> Locus:
    """Step 1: the zeros of Res_x(m1, dm1/dx)."""
    return events(m1_factors, "x", proof)


@stage(local=True)
def M2_events(m2_factors: Factors, proof: bool) -> Locus:
    """Step 1: the zeros of Res_x(m2, dm2/dx)."""
    return events(m2_factors, "x", proof)


@stage
def M_crossings(m1_factors: Factors, m2_factors: Factors, proof: bool) -> Locus:
    """Step 1: the zeros of Res_x(m1, m2), where M1 meets M2."""
    # A common factor would make the resultant zero. The two stages above have its meetings with the rest.
    only_in_m1 = [f for f in m1_factors if f not in m2_factors]
    only_in_m2 = [f for f in m2_factors if f not in m1_factors]
    return crossings(itertools.product(only_in_m1, only_in_m2), "x", proof)


@stage
def A2(X: Parametrization, C_crit: Parametrization | None, m1_factors: Factors, m2_factors: Factors) -> Locus:
    """Step 2: where the projection of C_crit, the curve x = b*/b, has an asymptote or meets M1 or M2."""
    if C_crit is None:
        return []
    b = leading(X.X12, "t")
    meetings = [substitute_fraction(m, "x", C_crit.X11, C_crit.X12) for m in m1_factors + m2_factors]
    return zeros(b, *meetings)


@stage
def alcazar(Spec: Locus, M1_events: Locus, M2_events: Locus, M_crossings: Locus, A2: Locus) -> Reasoned:
    """Step 3: the paper's critical set."""
    return real_values(Spec=Spec, M1_events=M1_events, M2_events=M2_events, M_crossings=M_crossings, A2=A2)


def alcazar_values(alcazar: Reasoned, range: Range) -> Reasoned:
    """The values of the stage `alcazar` that lie in the range."""
    return range.select(alcazar)


# Theorem 17


@stage
def early_values(h_factors: Factors, j_factors: Factors, proof: bool) -> Reasoned:
    """The roots of Res_t(h, dh/dt) and Res_t(j, dj/dt), which are found without M1 and M2."""
    return real_values(h=events(h_factors, "t", proof), j=events(j_factors, "t", proof))
