"""The implicit algorithm: project the surface F(x, y, a) = 0 along y, and then along x.

M(x, a) is the square-free part of Res_y(F, dF/dy), and R(a) is Res_x(M, dM/dx). The real roots of R are a
critical set, if (a) F is square-free and holds y, (b) it has no factor in the parameter alone, and (c) its
leading coefficient in y is free of x. The stages first make these hold. They take every resultant factor by
factor, which gives the same zeros.

>>> from flintalg import stages
>>> run = stages("x^2 + y^2 = a")
>>> run["M"], [str(value) for value, _ in run["implicit"]]
(x^2 - a, ['0'])

Reference: J. G. Alcazar, On the different shapes arising in a family of rational curves depending on a
parameter, Theorem 2. The stages have its letters.
"""

from flint import fmpq, fmpz_mpoly

from flintalg.algebra.polys import content, degree, distinct_factors, leading, union

from ...curves.eliminants import eliminated, groups
from ...curves.kinds import Parametrization, WholeDefinition, whole_curve
from ...curves.ring import Factors, product, sheared_equation
from ...shapes.implicit.centring import centre_of, moved
from ..ranges import Range
from .loci import Locus, Reasoned, escapes, events, real_values, zeros
from .registry import stage
from .special_parameters import base_locus, pole_factors, undefined_members


@stage
def F_factors(family: WholeDefinition) -> Factors:
    """The components of the implicit equation, without the factors in the parameter alone."""
    return whole_curve(family).components()


@stage
def F(F_factors: Factors) -> fmpz_mpoly:
    """The square-free implicit equation."""
    return product(F_factors)


@stage
def special_members(family: WholeDefinition) -> Locus:
    """Where the member is not the level set of F: the whole plane, undefined, or with a base point."""
    if isinstance(family, Parametrization):
        return union(undefined_members(family), base_locus(family, pole_factors(family)))
    return zeros(content(family, "x", "y"))


def is_upright(curves: Factors) -> bool:
    """Hypothesis (c): each leading coefficient in y is free of x, so no curve has a vertical asymptote."""
    return all(degree(leading(f, "y"), "x") == 0 for f in curves)


@stage
def F_shear(F_factors: Factors) -> int:
    """The least shear under which hypothesis (c) holds."""
    shear = 0
    # Ends: a shear fails only at a root of the terms of highest degree.
    while not is_upright([sheared_equation(f, shear) for f in F_factors]):
        shear += 1
    return shear


@stage
def M_factors(F_factors: Factors, F_shear: int) -> Factors:
    """The components of the curve M, whose equation is the square-free part of Res_y(F, dF/dy)."""
    curves = [sheared_equation(f, F_shear) for f in F_factors]
    centre = centre_of(product(curves))
    if centre is not None:
        # A curve that lies far away has shorter coefficients near its centre. M only moves along x with it.
        centre_x, centre_y = centre
        centred = M_factors([moved(f, centre_x, centre_y) for f in curves], 0)
        return [moved(m, -centre_x, fmpq(0)) for m in centred]
    polynomials = [leading(f, "y") for f in curves]
    for group in groups(curves):
        is_one_linear_curve = len(group) == 1 and degree(group[0], "y") <= 1
        if not is_one_linear_curve:
            polynomials.append(eliminated(*group))
    return distinct_factors(polynomials)


@stage
def M(M_factors: Factors) -> fmpz_mpoly:
    """The square-free equation of M."""
    return product(M_factors)


@stage
def M_lines(M_factors: Factors) -> Locus:
    """The factors of M that are free of x: the member's degree in y drops, or a component is repeated."""
    return zeros(*(m for m in M_factors if degree(m, "x") == 0))


@stage(local=True)
def R(M_factors: Factors, proof: bool) -> Locus:
    """The zeros of Res_x(M, dM/dx) that come from the factors of M that hold x."""
    return events([m for m in M_factors if degree(m, "x") > 0], "x", proof)


@stage
def implicit(special_members: Locus, M_lines: Locus, R: Locus) -> Reasoned:
    """The critical set of Theorem 2."""
    return real_values(special_members=special_members, M_lines=M_lines, R=R)


def implicit_values(implicit: Reasoned, range: Range) -> Reasoned:
    """The values of the stage `implicit` that lie in the range."""
    return range.select(implicit)


@stage
def escaping(M_factors: Factors) -> Locus:
    """Where a point of the curve M goes to infinity. An atlas asks for this to put its events in words."""
    return escapes(M_factors, "x")
