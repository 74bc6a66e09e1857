"""Hypothesis H2: the degree in y is the whole degree, after a shear if need be (Alcazar, section 3.2)."""

from itertools import count

from flint import fmpz_mpoly

from flintalg.algebra.polys import degree, leading
from flintalg.algebra.rational import RationalFunction

from ..curves import Definition, Parametrization, sheared_equation
from .loci import Locus, zeros
from .properness import Reparametrization
from .registry import stage


def homogeneous(X: Parametrization) -> tuple[fmpz_mpoly, fmpz_mpoly, fmpz_mpoly]:
    """The two numerators over the least common denominator, and that denominator."""
    q = X.X12 * (X.X22 / X.X12.gcd(X.X22))
    return X.X11 * (q / X.X12), X.X21 * (q / X.X22), q


def degree_in_t(*polynomials: fmpz_mpoly) -> int:
    """The degree of a rational function or, from `homogeneous`, of a proper curve (Theorem 7)."""
    return max(degree(p, "t") for p in polynomials)


def sheared(family: Definition, mu: int) -> Definition:
    """The image under (x, y) -> (x + mu y, y)."""
    return _sheared(family, mu) if isinstance(family, Parametrization) else sheared_equation(family, mu)


def _sheared(X: Parametrization, mu: int) -> Parametrization:
    if mu == 0:
        return X
    u = RationalFunction(X.X11, X.X12) + RationalFunction(X.X21, X.X22) * mu
    return Parametrization(*u.pair, X.X21, X.X22)


@stage
def mu(reparametrization: Reparametrization) -> int:
    """The least shear under which H2 holds (Corollary 9). It gives H3 too, unless the members are points."""
    Q = reparametrization.Q
    whole = degree_in_t(*homogeneous(Q))
    # Ends: each pole, t = infinity included, cancels for one shear at most.
    return next(mu for mu in count() if degree_in_t(*_sheared(Q, mu)[:2]) == whole)


@stage
def X(reparametrization: Reparametrization, mu: int) -> Parametrization:
    """The family after its repairs, which all later stages use."""
    return _sheared(reparametrization.Q, mu)


@stage
def Spec2(X: Parametrization) -> Locus:
    """Where the degree in y may drop (Proposition 10)."""
    m, n = degree(X.X11, "t"), degree(X.X12, "t")
    a, b = leading(X.X11, "t"), leading(X.X12, "t")
    return zeros(a if m > n else b if m < n else a.gcd(b))
