"""The choice between the rational and the implicit form of the offsets, whose distance is a."""

from flint import fmpz_mpoly

from flintalg.algebra.polys import factors, squarefree
from flintalg.errors import InputError

from ...curves.kinds import Parametrization, WholeDefinition
from ...curves.ring import product
from ...families.alcazar.properness import reparametrization
from ..lines import parametrization_of
from ..normals import rational_offsets
from .envelope import envelope_of_equation, envelope_of_parametrization, is_isotropic


def prepared(curve: WholeDefinition) -> Parametrization | list[fmpz_mpoly]:
    """The curve as a proper parametrization if one is found, and else as its components over Q."""
    if not isinstance(curve, Parametrization):
        components = real_components(curve)
        X = parametrization_of(components[0]) if len(components) == 1 else None
        return components if X is None else prepared(X)
    if curve.is_point:
        raise InputError("the curve is a single point, which has no normals and so no offsets")
    return reparametrization(curve).Q


def offsets_of(definition: WholeDefinition, implicit: bool = False) -> WholeDefinition:
    """The two-sided offsets: a parametrization if one is found and wanted, else an equation."""
    if isinstance(curve := prepared(definition), Parametrization):
        return (None if implicit else rational_offsets(curve)) or envelope_of_parametrization(curve)
    return squarefree(product(map(envelope_of_equation, curve)))


def real_components(f: fmpz_mpoly) -> list[fmpz_mpoly]:
    """The components over Q that have unit normals."""
    if f.is_constant():
        raise InputError(
            f"the equation holds {'nowhere' if f else 'everywhere'}, so it gives no curve to offset"
        )
    components = [g for g, _ in factors(f) if not is_isotropic(g)]
    if not components:
        raise InputError(
            "the curve consists of complex lines x ± iy = c. They have no unit normals, and their real "
            "points are isolated, so there are no offsets"
        )
    return components
