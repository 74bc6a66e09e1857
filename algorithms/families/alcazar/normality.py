"""Normality: whether finite values of t reach every point of a member (Alcazar, Theorem 13)."""

from flint import fmpz_mpoly

from flintalg.algebra.polys import coefficient, degree, leading, union

from ...curves.kinds import Parametrization
from ..candidates.loci import Locus, crossings, zeros
from ..candidates.registry import stage


def _unbounded(X: Parametrization) -> list[fmpz_mpoly]:
    """The leading coefficients of the coordinates that grow with t: a if m > n, and c if r > s."""
    return [leading(p, "t") for p, q in (X[:2], X[2:]) if degree(p, "t") > degree(q, "t")]


def _limit(p: fmpz_mpoly, q: fmpz_mpoly) -> tuple[fmpz_mpoly, fmpz_mpoly]:
    """b* and b: the value of a bounded p/q at t = infinity is b*/b."""
    return coefficient(p, "t", degree(q, "t")), leading(q, "t")


def _returns(p: fmpz_mpoly, q: fmpz_mpoly) -> fmpz_mpoly:
    """η or ν: its roots are the finite t at which p/q takes its value at infinity."""
    top, bottom = _limit(p, q)
    return top * q - bottom * p


@stage
def C_crit(X: Parametrization) -> Parametrization | None:
    """Step 3.4.2: the point (b*/b, d*/d) if almost no member reaches it, else None."""
    if _unbounded(X) or degree(_returns(*X[:2]).gcd(_returns(*X[2:])), "t") != 0:
        return None
    return Parametrization(*_limit(*X[:2]), *_limit(*X[2:])).normalized()


@stage
def Spec3(X: Parametrization, proof: bool) -> Locus:
    """Steps 3.1 to 3.4.1: where a family that is almost always normal may not be."""
    if leads := _unbounded(X):
        return zeros(leads[0].gcd(leads[-1]))
    eta, nu = _returns(*X[:2]), _returns(*X[2:])
    common = eta.gcd(nu)
    if degree(common, "t") < 1:
        return []
    leads = [leading(eta, "t"), leading(nu, "t")]
    return union(zeros(*leads), crossings([(eta / common, nu / common)], "t", proof))
