"""A small critical set for a family of coupler curves, from the structure of the sextic.

The curve is bounded. Its real singular points are the double points on the circle of foci and the images of
flat positions. Outside the loci below each of them is a node that persists, so the type is constant.
docs/linkages.md gives the argument.
"""

from flintalg.algebra.polys import coefficient, over_z, union

from ...curves.ring import s, t
from ...families.loci import Reasoned, real_values, zeros
from .linkage import Linkage
from .motion import balances, slacks
from .sextic import double_points


def folds(linkage: Linkage) -> Reasoned:
    """Where the linkage has a flat position that its neighbours lack."""
    return real_values(folds_flat=zeros(*map(over_z, [*slacks(linkage).values(), *balances(linkage)])))


def critical_values(linkage: Linkage) -> Reasoned | None:
    """A critical set wherever the lengths are positive; None if every member is degenerate."""
    cubic, reach = map(over_z, double_points(linkage))
    # s keeps the leading coefficients from vanishing, so that t = infinity counts as a root like any other.
    cubic, reach = cubic + s * t**3, reach + s * t**4
    meeting = coefficient(cubic.discriminant("t"), "s", 0)
    cusp = coefficient(cubic.resultant(reach, "t"), "s", 0)
    v = over_z(linkage.v)
    joint = over_z(linkage.u * (linkage.u - linkage.coupler)).gcd(v)
    if meeting.is_zero() or cusp.is_zero() or joint.is_zero():
        return None
    return real_values(
        folds_flat=union(value.polynomial for value, _ in folds(linkage)),
        double_points_meet=zeros(meeting),
        cusp=zeros(cusp),
        joint_is_traced=zeros(joint),
    )
