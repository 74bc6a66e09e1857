"""Step 2 of Check, hypothesis H2: the degree in y is the whole degree, perhaps after a shear (section 3.2).

H2 rules out vertical asymptotes. It can be tested without the implicit equation: for a proper
parametrization, the equation's degree in y is the degree of u (Proposition 5), and its whole degree is that
of u + μ v for a general μ (Theorem 7).

The parabola x = t, y = t^2 has degree 1 in y, and needs a shear:

>>> from flintalg import stages
>>> run = stages("x = t; y = t^2 + a")
>>> run["mu"], run["X"].X11
(1, t^2 + t + a)
"""

from flintalg.algebra.polys import degree, leading

from ...curves.kinds import Parametrization
from ..candidates.loci import Locus, zeros
from ..candidates.registry import stage
from ..candidates.special_parameters import degree_in_t
from .properness import Reparametrization


@stage
def mu(reparametrization: Reparametrization) -> int:
    """Steps 2.1 and 2.2: the least shear x -> x + μ y under which H2 holds (Corollary 9).

    It also gives H3, that x depends on t, unless the members are points.
    """
    Q = reparametrization.Q
    whole_degree = degree_in_t(*Q.homogeneous())
    shear = 0
    while True:  # Ends: each pole, t = infinity included, cancels for one shear at most.
        sheared = Q.sheared(shear)
        if degree_in_t(sheared.X11, sheared.X12) == whole_degree:
            return shear
        shear += 1


@stage
def X(reparametrization: Reparametrization, mu: int) -> Parametrization:
    """The family after its repairs, which all later stages use."""
    return reparametrization.Q.sheared(mu)


@stage
def Spec2(X: Parametrization) -> Locus:
    """Step 2.3: where the degree of u, and so the member's degree in y, may drop (Proposition 10)."""
    m = degree(X.X11, "t")
    n = degree(X.X12, "t")
    # The paper's a(λ) and b(λ).
    numerator_lead = leading(X.X11, "t")
    denominator_lead = leading(X.X12, "t")
    if m > n:
        return zeros(numerator_lead)
    if m < n:
        return zeros(denominator_lead)
    return zeros(numerator_lead.gcd(denominator_lead))
