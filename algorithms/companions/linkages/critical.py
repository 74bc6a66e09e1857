"""A small critical set for a family of coupler curves, from the structure of the sextic.

The curve is bounded. Its real singular points are the double points on the circle of foci and the images of
flat positions. Outside the loci below each of them is a node that persists, so the type is constant.
docs/theory/linkages.md gives the argument.
"""

from flintalg.algebra.polys import coefficient, over_q, over_z, union

from ...curves.ring import t, x
from ...families.candidates.loci import Reasoned, real_values, zeros
from .linkage import Linkage
from .motion import balances, slacks
from .sextic import double_points


def folds(linkage: Linkage) -> Reasoned:
    """Where the linkage has a flat position that its neighbours lack."""
    sums = [p for p in (*slacks(linkage).values(), *balances(linkage)) if p]
    found = real_values(folds_flat=zeros(*map(linkage.norm, sums)))
    return [(value, reasons) for value, reasons in found if not all(linkage.sign(p, value) for p in sums)]


def critical_values(linkage: Linkage) -> Reasoned | None:
    """A critical set wherever the lengths are positive; None if every member is degenerate."""
    cubic, reach = (over_z(linkage.reduced(form)) for form in double_points(linkage))
    # x keeps the leading coefficients from vanishing, so that t = infinity counts as a root like any other.
    cubic, reach = cubic + x * t**3, reach + x * t**4
    meeting, cusp = (
        linkage.norm(over_q(coefficient(p, "x", 0)))
        for p in (cubic.discriminant("t"), cubic.resultant(reach, "t"))
    )
    joint = linkage.norm(linkage.u * (linkage.u - linkage.coupler)).gcd(linkage.norm(linkage.v))
    if meeting.is_zero() or cusp.is_zero() or joint.is_zero():
        return None
    return real_values(
        folds_flat=union(value.polynomial for value, _ in folds(linkage)),
        double_points_meet=zeros(meeting),
        cusp=zeros(cusp),
        joint_is_traced=zeros(joint),
    )
