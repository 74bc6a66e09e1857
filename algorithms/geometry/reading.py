"""Conics and cubics, from anything that a public function takes."""

import re
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from flint import fmpq, fmpq_mpoly, fmpz_mpoly

from flintalg.algebra.polys import exponents, homogenized, over_q, over_z, primitive, rational_ring
from flintalg.errors import InputError
from flintalg.reading.foreign import as_expression
from flintalg.reading.formulas import each, read_formulas
from flintalg.reading.inputs import Settings
from flintalg.reading.objects import is_sympy
from flintalg.reading.readers import read_rational, warn
from flintalg.reading.roles import Choices, NamingConvention, Roles
from flintalg.writing.naming import Naming

from ..curves.family import Family, as_family
from ..curves.kinds import Parametrization, whole_curve
from ..curves.ring import PARAMETER, PLANE
from .plane import FORMS, NAMES, w
from .points import conic_through, is_point_list, read_points

_RATIONAL_FORMS = rational_ring(*FORMS.names())
_USUAL = ("x y|w z", "X Y|W Z", "u v|w")
_NAMINGS = {
    2: NamingConvention("a conic", _USUAL, (2, 3), False, frozenset({"set", "coordinates"})),
    3: NamingConvention("a cubic", _USUAL, (2, 3), True, frozenset({"set", "coordinates", "parameter"})),
}


class Form(NamedTuple):
    """A curve's equation is `scale` times the integer form f. It is `affine` if it was given without w."""

    f: fmpz_mpoly
    scale: fmpq
    affine: bool
    #: The parametrized curve or family whose implicit equation this is.
    source: Family | None = None


def read_curves(
    sources: Mapping[str, object],
    degree: int,
    coordinates: Sequence[object] | None,
    set: Settings,
    parameter: object = None,
) -> tuple[list[Form], Naming]:
    """Forms of degree 2 or 3 in the same variables. A cubic's one further name becomes the parameter a.

    Each source stands under the words that a message about it begins with.
    """
    convention = _NAMINGS[degree]
    curves = dict(zip(sources, each(lambda s: _curve(s, coordinates, set, parameter), sources), strict=True))
    formulas = {key: c for key, c in curves.items() if not isinstance(c, Family) and not _is_figure(c)}
    families = [curve for curve in curves.values() if isinstance(curve, Family)]
    own = [*formulas.values(), *(family._own_symbols for family in families)]
    choices = Choices.of(own, parameter, None, coordinates, set, (2, 3))
    _adopt(families, convention, choices)
    polynomials, roles = list[fmpq_mpoly](), Roles(choices.coordinates or PLANE, choices.parameter)
    if formulas:
        polynomials, roles = read_formulas(formulas, convention, choices)
    names = _names(roles, is_guess=choices.coordinates is None)
    _, X, Y, W, A = _RATIONAL_FORMS.gens()
    images = [X, Y, W][: len(roles.variables)] + [A] * (roles.parameter is not None)
    read = {key: p.compose(*images) for key, p in zip(formulas, polynomials, strict=True)}

    def form(key: str) -> Form:
        return form_of(read[key] if key in read else _polynomial(curves[key]), degree, names, curves[key])

    return each(form, {key: key for key in curves}), Naming(names, choices.symbols)


def read_conics(
    first: object, second: object, coordinates: Sequence[object] | None, set: Settings
) -> tuple[list[Form], Naming]:
    """Two conics without a parameter."""
    return read_curves({"the first conic: ": first, "the second conic: ": second}, 2, coordinates, set)


def read_cubic(
    cubic: object, coordinates: Sequence[object] | None, set: Settings, parameter: object = None
) -> tuple[Form, Naming]:
    """One cubic, perhaps with a parameter."""
    (form,), naming = read_curves({"": cubic}, 3, coordinates, set, parameter)
    return form, naming


def _curve(source: object, coordinates: Sequence[object] | None, set: Settings, parameter: object) -> object:
    source = source if _is_figure(source) else as_expression(source)
    if isinstance(source, Family) or _is_parametric(source):
        return as_family(source, parameter, None, coordinates and coordinates[:2], set)
    return source


def _adopt(families: Sequence[Family], convention: NamingConvention, choices: Choices) -> None:
    """A Family has settled its names already."""
    if len({family.coordinates for family in families}) > 1:
        raise InputError("the two curves have different coordinates")
    for family in families:
        if family.parameter and not convention.has_parameter:
            raise InputError(
                f"the curve depends on {family.parameter}: {convention.noun} has rational coefficients"
            )
        choices.coordinates, choices.parameter = choices.coordinates or family.coordinates, family.parameter


def _names(roles: Roles, is_guess: bool) -> dict[str, str]:
    """The names of x, y and w, and of any parameter a."""
    variables, parameter = roles
    is_usual = " ".join(variables[:2]) in [group.partition("|")[0] for group in _USUAL]
    if is_guess and len(variables) == 3 and not is_usual:
        warn([f"{', '.join(variables)} are taken as homogeneous coordinates"])
    spare = next(name for name in "wzhk" if name not in (*variables, parameter))
    names = dict(zip(NAMES, [*variables, spare], strict=False))
    return names if parameter is None else names | {PARAMETER: parameter}


def _is_ellipse(source: object) -> bool:
    return is_sympy(source) and type(source).__name__ in ("Ellipse", "Circle")


def _is_figure(source: object) -> bool:
    return _is_ellipse(source) or is_point_list(source)


def _is_parametric(source: Any) -> bool:
    if isinstance(source, str):
        return bool(re.search(r"=.*[,;\n].*=", source, re.DOTALL))
    is_pair = type(source).__name__ in ("list", "tuple", "Tuple") and len(source) == 2
    return type(source).__name__ == "Curve" or (is_pair and not is_point_list(source))


def _polynomial(curve: Any) -> fmpq_mpoly:
    """The polynomial of a Family, an ellipse or five points, in the ring of the forms."""
    if isinstance(curve, Family):
        return over_q(_implicit(curve)).project_to_context(_RATIONAL_FORMS)
    if _is_ellipse(curve):
        _, X, Y, _, _ = _RATIONAL_FORMS.gens()
        u, v, hh, vv = map(_rational, (*curve.center.args, curve.hradius**2, curve.vradius**2))
        return vv * (X - u) ** 2 + hh * (Y - v) ** 2 - hh * vv
    conic = over_q(conic_through(read_points(curve)))
    return conic.subs({"w": 1}) if not conic.subs({"w": 0}).is_zero() else conic


def _rational(number: Any) -> fmpq:
    return fmpq(number.p, number.q) if number.is_Rational else read_rational(number)


def _implicit(family: Family) -> fmpz_mpoly:
    if isinstance(family.definition, Parametrization) and family.definition.is_point:
        raise InputError(f"the parametrization does not depend on {family.variable}: it is a point")
    return whole_curve(family._whole).equation()


def form_of(p: fmpq_mpoly, degree: int, names: dict[str, str], curve: object = None) -> Form:
    """The form of an affine or homogeneous polynomial, which must have this degree."""
    noun = _NAMINGS[degree].noun
    if p.is_zero():
        raise InputError(f"the polynomial is zero, and {noun} has degree {degree}")
    degrees, affine = {sum(powers) for powers in exponents(p, *NAMES)}, p.derivative("w").is_zero()
    if not affine and len(degrees) > 1:
        third = f"{names['w']} is taken as the third coordinate"
        raise InputError(
            f"{third}, but the polynomial is not homogeneous; name the coordinates if it is not one"
        )
    if max(degrees) != degree:
        raise InputError(f"the polynomial has degree {max(degrees)}, and {noun} has degree {degree}")
    f = primitive(over_z(p)) * (1 if p.leading_coefficient() > 0 else -1)
    scale = p.leading_coefficient() / f.leading_coefficient()
    source = curve if isinstance(curve, Family) and isinstance(curve.definition, Parametrization) else None
    return Form(homogenized(f, PLANE, w) if affine else f, scale, affine, source)
