"""The choice between the rational and the implicit form of the offsets, whose distance is a."""

from flint import fmpz_mpoly

from flintalg.algebra.polys import factors, squarefree
from flintalg.errors import InputError

from ...curves.kinds import Parametrization, WholeDefinition
from ...curves.ring import product
from ...families.alcazar.properness import reparametrization
from ..lines import parametrization_of
from .envelope import envelope_of_equation, envelope_of_parametrization, is_isotropic
from .rational import rational_offsets


def offsets_of(definition: WholeDefinition, implicit: bool = False) -> WholeDefinition:
    """The two-sided offsets: a parametrization if one is found and wanted, else an equation."""
    curve = prepared(definition)
    if not isinstance(curve, Parametrization):
        return squarefree(product(envelope_of_equation(component) for component in curve))
    rational = None if implicit else rational_offsets(curve)
    return envelope_of_parametrization(curve) if rational is None else rational


def prepared(curve: WholeDefinition) -> Parametrization | list[fmpz_mpoly]:
    """The curve as a proper parametrization if one is found, and else as its components over Q."""
    if not isinstance(curve, Parametrization):
        components = components_with_normals(curve)
        parametrization = parametrization_of(components[0]) if len(components) == 1 else None
        if parametrization is None:
            return components
        curve = parametrization
    if curve.is_point:
        raise InputError("the curve is a single point, which has no normals and so no offsets")
    return reparametrization(curve).Q


def components_with_normals(f: fmpz_mpoly) -> list[fmpz_mpoly]:
    """The components over Q that have unit normals. It is an InputError if there is none."""
    if f.is_constant():
        where = "nowhere" if f else "everywhere"
        raise InputError(f"the equation holds {where}, so it gives no curve to offset")
    components = [factor for factor, _ in factors(f) if not is_isotropic(factor)]
    if not components:
        raise InputError(
            "the curve consists of complex lines x ± iy = c. They have no unit normals, and their real "
            "points are isolated, so there are no offsets"
        )
    return components
