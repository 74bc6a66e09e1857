"""The implicit algorithm (Alcazar, Theorem 2): project along y, then along x, factor by factor."""

from itertools import count, starmap

from flint import fmpq, fmpz_mpoly

from flintalg.algebra.polys import content, degree, distinct_factors, leading, union

from ...curves.eliminants import eliminated, groups
from ...curves.kinds import Parametrization, WholeDefinition, whole_curve
from ...curves.ring import Factors, product, sheared_equation
from ...shapes.implicit.centring import centre_of, moved
from ..alcazar.properness import undefined_members
from ..ranges import Range
from .intrinsic import base_locus, poles
from .loci import Locus, Reasoned, escapes, events, real_values, zeros
from .registry import stage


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
        return union(undefined_members(family), base_locus(family, poles(family)))
    return zeros(content(family, "x", "y"))


def is_upright(curves: Factors) -> bool:
    """The theorem's hypothesis (c): the leading coefficient in y is free of x."""
    return all(degree(leading(f, "y"), "x") == 0 for f in curves)


@stage
def F_shear(F_factors: Factors) -> int:
    """The least shear under which hypothesis (c) holds."""
    # Ends: a shear fails only at a root of the terms of highest degree.
    return next(mu for mu in count() if is_upright([sheared_equation(f, mu) for f in F_factors]))


@stage
def M_factors(F_factors: Factors, F_shear: int) -> Factors:
    """The components of the curve M, whose equation is the square-free part of Res_y(F, dF/dy)."""
    curves = [sheared_equation(f, F_shear) for f in F_factors]
    if (centre := centre_of(product(curves))) is not None:
        centred = M_factors([moved(f, *centre) for f in curves], 0)
        return [moved(m, -centre[0], fmpq(0)) for m in centred]
    leads = [leading(f, "y") for f in curves]
    wanted = (group for group in groups(curves) if group[1:] or degree(group[0], "y") > 1)
    return distinct_factors([*leads, *starmap(eliminated, wanted)])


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
    """The other zeros of Res_x(M, dM/dx)."""
    return events([m for m in M_factors if degree(m, "x") > 0], "x", proof)


@stage
def implicit(special_members: Locus, M_lines: Locus, R: Locus) -> Reasoned:
    """The critical set of Theorem 2."""
    return real_values(special_members=special_members, M_lines=M_lines, R=R)


def implicit_values(implicit: Reasoned, range: Range) -> Reasoned:
    """Those of the values that lie in the range."""
    return range.select(implicit)


@stage
def escaping(M_factors: Factors) -> Locus:
    """Where a point of the curve M goes to infinity."""
    return escapes(M_factors, "x")
