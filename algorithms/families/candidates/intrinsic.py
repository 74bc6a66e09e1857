"""The intrinsic method: a critical set of a parametrization, without any projection of the plane.

The special parameters are the points of the projective t-line at which the member has a pole or a singular
point. While they stay distinct, the member stays proper and no base point appears, the type cannot change.
docs/theory/methods.md gives the argument.

The method starts from stages of the paper's algorithm, which `families.alcazar` registers: the repaired
family `X`, the polynomials `G`, `double_points` and `j_factors`, and the loci `Spec0` and `undefined`.
The stage `marks` holds the parameters of the singular points; it has nothing to do with `--mark`.
"""

from itertools import product

from flint import fmpz_mpoly

from flintalg.algebra.elimination.grid import subresultant_lead
from flintalg.algebra.polys import content, degree, distinct_factors, union

from ...curves.kinds import Parametrization
from ...curves.ring import PARAMETER, Factors
from ..ranges import Range
from .loci import Locus, Reasoned, collisions, crossings, escapes, real_values, zeros
from .registry import stage
from .special_parameters import base_locus, degree_in_t, divided_differences, pole_factors, pole_meetings

#: The degree of a discriminant from which a hint pays.
_LARGE = 700


@stage
def poles(X: Parametrization) -> Factors:
    """The irreducible factors of the common denominator q that hold t."""
    return pole_factors(X)


@stage
def base_points(X: Parametrization, poles: Factors) -> Locus:
    """Where the member's degree may drop because a factor cancels."""
    return base_locus(X, poles)


@stage
def improper(G: fmpz_mpoly, double_points: fmpz_mpoly) -> Locus:
    """Where the member may be traced more than once, or be a point: one of these vanishes for all t."""
    return zeros(content(G, "t", "s"), content(double_points, "t"))


@stage
def marks(poles: Factors, j_factors: Factors) -> Factors:
    """The irreducible factors of j whose roots are the parameters of the finite singular points."""
    return [f for f in j_factors if degree(f, "t") > 0 and f not in poles]


@stage
def infinity_is(X: Parametrization, double_points: fmpz_mpoly) -> str:
    """What t = infinity is on a general member: "pole", "singular" or "ordinary"."""
    x_degree = degree_in_t(X.X11, X.X12)
    y_degree = degree_in_t(X.X21, X.X22)
    if degree(X.X12, "t") < x_degree or degree(X.X22, "t") < y_degree:
        return "pole"
    # The resultant has this many roots on the projective line. Those that it lacks lie at infinity.
    full_degree = 2 * (x_degree - 1) * (y_degree - 1)
    return "singular" if degree(double_points, "t") < full_degree else "ordinary"


@stage(local=True)
def marks_meet(
    X: Parametrization, marks: Factors, poles: Factors, infinity_is: str, poles_meet: Locus, proof: bool
) -> Locus:
    """Where two parameters of singular points meet: cusps, tangencies, triple points."""
    hints = union(_triple_points(X, marks, poles), poles_meet)
    meetings = collisions(marks, "t", proof, hints)
    if infinity_is == "singular":
        # A parameter that escapes then meets another, t = infinity.
        return union(meetings, escapes(marks, "t"))
    return meetings


def _triple_points(X: Parametrization, singular: Factors, poles: Factors) -> Locus:
    """The values with a triple point, as a hint for a large discriminant; none if there is no such need.

    The costliest factor of the discriminant is P^6, where P vanishes at those values. The resultant that is
    taken here is P^6 and little else. It is interpolated modulo primes, and for a cube a third of the usual
    evaluations suffice. The discriminant then only has to be divided by P.
    """
    large = [f for f in singular if 2 * degree(f, "t") * degree(f, PARAMETER) > _LARGE]
    if not large:
        return []
    first, second = divided_differences(X)
    if min(degree(first, "s"), degree(second, "s")) < 2:
        return []
    # At a triple point t has two partners s, so the first subresultant vanishes as well as the resultant.
    two_partners = subresultant_lead(first, second, "s", 1, "t", PARAMETER)
    known = [*singular, *poles]
    new_factors = [f for f in distinct_factors([two_partners]) if degree(f, "t") > 0 and f not in known]
    # A hint is checked where it is used, so it needs no proof.
    return crossings(product(large, new_factors), "t", proof=False)


@stage
def poles_meet(poles: Factors, marks: Factors, infinity_is: str, proof: bool) -> Locus:
    """Where a pole meets a pole or the parameter of a singular point: the events at infinity."""
    # A root that escapes meets t = infinity. That counts here if one of the two is a pole, and the other
    # is special too.
    if infinity_is == "pole":
        escaping = poles + marks
    elif infinity_is == "singular":
        escaping = poles
    else:
        escaping = []
    return union(pole_meetings(poles, marks, "t", proof), escapes(escaping, "t"))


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
    """The values of the stage `intrinsic` that lie in the range."""
    return range.select(intrinsic)
