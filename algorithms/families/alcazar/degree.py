"""Hypothesis H2: the degree in y is the whole degree, after a shear if need be (Alcazar, section 3.2)."""

from itertools import count

from flint import fmpz_mpoly

from flintalg.algebra.polys import degree, leading

from ...curves.kinds import Parametrization
from ..candidates.loci import Locus, zeros
from ..candidates.registry import stage
from .properness import Reparametrization


def degree_in_t(*polynomials: fmpz_mpoly) -> int:
    """The degree of a rational function or, from `homogeneous`, of a proper curve (Theorem 7)."""
    return max(degree(p, "t") for p in polynomials)


@stage
def mu(reparametrization: Reparametrization) -> int:
    """The least shear under which H2 holds (Corollary 9). It gives H3 too, unless the members are points."""
    Q = reparametrization.Q
    whole = degree_in_t(*Q.homogeneous())
    # Ends: each pole, t = infinity included, cancels for one shear at most.
    return next(mu for mu in count() if degree_in_t(*Q.sheared(mu)[:2]) == whole)


@stage
def X(reparametrization: Reparametrization, mu: int) -> Parametrization:
    """The family after its repairs, which all later stages use."""
    return reparametrization.Q.sheared(mu)


@stage
def Spec2(X: Parametrization) -> Locus:
    """Where the degree in y may drop (Proposition 10)."""
    m, n = degree(X.X11, "t"), degree(X.X12, "t")
    a, b = leading(X.X11, "t"), leading(X.X12, "t")
    return zeros(a if m > n else b if m < n else a.gcd(b))
