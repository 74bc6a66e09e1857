"""`topology`: the shape of one curve, or of one member of a family."""

import re
from typing import Any

from flintalg.advice import spelt
from flintalg.algebra.real import RealAlgebraic
from flintalg.errors import InputError
from flintalg.text import read_real

from ..families.family import Family, as_family
from .member import shape_of
from .shape import Shape


def topology(curve: Any, at: Any = None, *, proof: bool = False) -> Shape:
    """The certified shape of a real plane curve, implicit or parametric.

    For a family, `at` picks the member: a real algebraic number such as ``"sqrt(2)"``, or ``"c3"`` for
    the third value of the minimal critical set. ``proof=True`` replaces every random check by an exact one.

    >>> topology("y^2 = x^3 + x^2")
    <Shape ([[])]: 1 component, 1 crossing, 2 ends>
    >>> topology("y^2 = x*(x - a)^2", at="-sqrt(2)").singular_points
    (<SingularPoint isolated at (-1.414214, 0)>,)
    """
    family = as_family(curve)
    return shape_of(family.definition, chosen_value(family, at, proof), proof=proof, alone=True)


def chosen_value(family: Family, at: Any, proof: bool) -> RealAlgebraic | None:
    """The value of the parameter that `at` stands for."""
    option = spelt("--at ", "at=")
    if family.parameter is None:
        if at is not None:
            raise InputError(f"{option}VALUE picks a member of a family, but this curve has no parameter")
        return None
    if at is None:
        raise InputError(
            f"this is a family with the parameter {family.parameter}: pick a member with {option}VALUE"
        )
    if isinstance(at, str) and (match := re.fullmatch(r"\s*c([0-9]{1,9})\s*", at)):
        return _critical_value(family, int(match[1]), proof)
    return read_real(at)


def _critical_value(family: Family, k: int, proof: bool) -> RealAlgebraic:
    from ..families.atlas import atlas

    values = atlas(family, proof=proof).values
    if not 1 <= k <= len(values):
        few = {0: "its minimal critical set is empty", 1: "its only value is c1"}
        known = few.get(len(values), f"its values are c1 to c{len(values)}")
        raise InputError(f"the family has no critical value c{k}: {known}")
    return values[k - 1]
