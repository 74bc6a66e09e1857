"""A critical set without any projection of the plane.

Mark on the projective t-line the poles and the parameters of the singular points. While the marked
points stay distinct, the member stays proper and no base point appears, the type cannot change.
docs/theory/methods.md gives the argument.
"""

from functools import reduce
from itertools import product

from flint import fmpz_mpoly

from flintalg.algebra.elimination.grid import subresultant_lead
from flintalg.algebra.polys import coefficient, content, degree, distinct_factors, union

from ...curves.kinds import Parametrization
from ...curves.ring import PARAMETER, Factors, s, same_value, t
from ..alcazar.degree import degree_in_t
from ..ranges import Range
from .loci import Locus, Reasoned, collisions, crossings, escapes, real_values, zeros
from .registry import stage

#: The degree of a discriminant from which a hint pays.
_LARGE = 700


@stage
def poles(X: Parametrization) -> Factors:
    """The irreducible factors of the common denominator q that hold t."""
    return [f for f in distinct_factors([X.X12, X.X22]) if degree(f, "t") > 0]


def base_locus(X: Parametrization, poles: Factors) -> Locus:
    """Where the two numerators and the common denominator may share a root, t = infinity included."""
    forms = p, r, _ = X.homogeneous()
    n = degree_in_t(*forms)
    at_infinity = reduce(fmpz_mpoly.gcd, (coefficient(form, "t", n) for form in forms))
    return zeros(at_infinity, *(f.resultant(p, "t").gcd(f.resultant(r, "t")) for f in poles))


@stage
def base_points(X: Parametrization, poles: Factors) -> Locus:
    """Where the member's degree may drop because a factor cancels."""
    return base_locus(X, poles)


@stage
def improper(G: fmpz_mpoly, double_points: fmpz_mpoly) -> Locus:
    """Where the member may be traced more than once, or be a point."""
    return zeros(content(G, "t", "s"), content(double_points, "t"))


@stage
def marks(poles: Factors, j_factors: Factors) -> Factors:
    """The irreducible factors of j whose roots are the parameters of the finite singular points."""
    return [f for f in j_factors if degree(f, "t") > 0 and f not in poles]


@stage
def infinity_is(X: Parametrization, double_points: fmpz_mpoly) -> str:
    """What t = infinity is on a general member: "pole", "singular" or "ordinary"."""
    m, n = degree_in_t(*X[:2]), degree_in_t(*X[2:])
    if degree(X.X12, "t") < m or degree(X.X22, "t") < n:
        return "pole"
    return "singular" if degree(double_points, "t") < 2 * (m - 1) * (n - 1) else "ordinary"


@stage(local=True)
def marks_meet(
    X: Parametrization, marks: Factors, poles: Factors, infinity_is: str, poles_meet: Locus, proof: bool
) -> Locus:
    """Where two parameters of singular points meet: cusps, tangencies, triple points."""
    meeting = collisions(marks, "t", proof, union(_triple_points(X, marks, poles), poles_meet))
    return union(meeting, escapes(marks if infinity_is == "singular" else [], "t"))


def _triple_points(X: Parametrization, marks: Factors, poles: Factors) -> Locus:
    """A hint for a large discriminant, whose longest part is the sixth power of their polynomial.

    At a triple point a mark has two partners s. That eliminant is the same power and little else, so it
    needs a third of the points that its degree would.
    """
    large = [f for f in marks if 2 * degree(f, "t") * degree(f, PARAMETER) > _LARGE]
    if not large:
        return []
    H1, H2 = (same_value(*pair) / (t - s) for pair in (X[:2], X[2:]))
    if min(degree(H1, "s"), degree(H2, "s")) < 2:
        return []
    partners = distinct_factors([subresultant_lead(H1, H2, "s", 1, "t", PARAMETER)])
    pairs = product(large, (f for f in partners if degree(f, "t") > 0 and f not in (*marks, *poles)))
    return crossings(pairs, "t", False)


@stage
def poles_meet(poles: Factors, marks: Factors, infinity_is: str, proof: bool) -> Locus:
    """Where a pole meets a pole or the parameter of a singular point: the events at infinity."""
    reaching = {"pole": poles + marks, "singular": poles, "ordinary": []}[infinity_is]
    meeting = collisions(poles, "t", proof), crossings(product(poles, marks), "t", proof)
    return union(*meeting, escapes(reaching, "t"))


@stage
def intrinsic(
    Spec0: Locus, undefined: Locus, base_points: Locus, improper: Locus, marks_meet: Locus, poles_meet: Locus
) -> Reasoned:
    """The intrinsic critical set."""
    return real_values(
        Spec0=Spec0,
        undefined=undefined,
        base_points=base_points,
        improper=improper,
        marks_meet=marks_meet,
        poles_meet=poles_meet,
    )


def intrinsic_values(intrinsic: Reasoned, range: Range) -> Reasoned:
    """Those of the values that lie in the range."""
    return range.select(intrinsic)
