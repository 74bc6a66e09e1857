"""Step 3 of Check, normality: whether finite values of t reach every point of a member (Theorem 13).

The only point that may be missed is the limit as t goes to infinity. There are three cases.

- A coordinate grows with t, so there is no such point, except at special values (steps 3.1 to 3.3).
- A finite t reaches the limit too, except at special values (step 3.4.1).
- Almost no member reaches it. The limits then form a curve, C_crit (step 3.4.2).

The usual parametrization of a circle misses (-a, 0):

>>> from flintalg import stages
>>> tuple(stages("x = a*(1 - t^2)/(1 + t^2); y = 2a*t/(1 + t^2)")["C_crit"])
(-a, 1, 0, 1)
"""

from functools import reduce

from flint import fmpz_mpoly

from flintalg.algebra.polys import coefficient, degree, leading, union

from ...curves.kinds import Parametrization
from ..candidates.loci import Locus, crossings, zeros
from ..candidates.registry import stage


@stage
def Spec3(X: Parametrization, proof: bool) -> Locus:
    """Steps 3.1 to 3.4.1: where a family that is almost always normal may not be."""
    leads = _leads_of_growing_coordinates(X)
    if leads:
        # Steps 3.1 to 3.3: a limit exists only where all of these coordinates cease to grow.
        return zeros(reduce(fmpz_mpoly.gcd, leads))

    eta = _reaches_limit(X.X11, X.X12)
    nu = _reaches_limit(X.X21, X.X22)
    common = eta.gcd(nu)
    if degree(common, "t") < 1:
        # Step 3.4.2: `C_crit` takes care of the family.
        return []
    # Step 3.4.1: the roots of the gcd reach the limit, wherever that gcd specializes (Lemma 3).
    degree_drops = zeros(leading(eta, "t"), leading(nu, "t"))
    return union(degree_drops, crossings([(eta / common, nu / common)], "t", proof))


@stage
def C_crit(X: Parametrization) -> Parametrization | None:
    """Step 3.4.2: the point (b*/b, d*/d) if almost no member reaches it, else None."""
    if _leads_of_growing_coordinates(X):
        return None
    eta = _reaches_limit(X.X11, X.X12)
    nu = _reaches_limit(X.X21, X.X22)
    # The gcd is zero, of degree -1, for a family of points: every t reaches them.
    if degree(eta.gcd(nu), "t") != 0:
        return None
    return Parametrization(*_limit(X.X11, X.X12), *_limit(X.X21, X.X22)).normalized()


def _leads_of_growing_coordinates(X: Parametrization) -> list[fmpz_mpoly]:
    """The leading coefficients of the numerators that outgrow their denominators in t.

    The paper calls them a(λ) for x, where m > n, and c(λ) for y, where r > s.
    """
    fractions = (X.X11, X.X12), (X.X21, X.X22)
    return [leading(top, "t") for top, bottom in fractions if degree(top, "t") > degree(bottom, "t")]


def _limit(top: fmpz_mpoly, bottom: fmpz_mpoly) -> tuple[fmpz_mpoly, fmpz_mpoly]:
    """The value at t = infinity of a fraction that does not grow: the paper's b* and b, or d* and d."""
    return coefficient(top, "t", degree(bottom, "t")), leading(bottom, "t")


def _reaches_limit(top: fmpz_mpoly, bottom: fmpz_mpoly) -> fmpz_mpoly:
    """The paper's η or ν, whose roots are the finite t at which the fraction takes its value at infinity."""
    limit_top, limit_bottom = _limit(top, bottom)
    return limit_top * bottom - limit_bottom * top
