"""Conics and cubics, from anything that a public function takes."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from math import prod
from typing import Any, NamedTuple, TypeVar

from flint import fmpq, fmpq_mpoly, fmpz_mpoly

from flintalg import InputError
from flintalg.algebra.polys import over_q, rational_ring
from flintalg.algebra.rational import RationalFunction
from flintalg.bridge.polynomials import symbols_of, to_latex, to_sympy, to_text
from flintalg.text import names_in, read_polynomial, read_rational
from flintalg.text.doubts import doubt_about
from flintalg.text.foreign import as_expression
from flintalg.text.objects import is_sympy
from flintalg.text.readers import warn
from flintalg.text.vocabulary import CONSTANTS, key_of

from ..families.family import Family, as_family
from ..families.reading import name_of
from .forms import integral
from .plane import FORMS, NAMES
from .points import conic_through, is_point_list, read_points

T = TypeVar("T")
_RATIONAL_FORMS = rational_ring(*FORMS.names())
#: The usual names of x and y, and of a third coordinate beside them.
_USUAL = {"xy": "wz", "XY": "WZ", "uv": "w"}


@dataclass(frozen=True)
class Naming:
    """The user's names for x, y, w and a, and those of the user's SymPy symbols."""

    names: dict[str, str]
    symbols: dict[str, Any]

    def text(self, p: fmpz_mpoly | fmpq_mpoly) -> str:
        """A polynomial as text."""
        return to_text(p, self.names)

    def latex(self, p: fmpz_mpoly | fmpq_mpoly) -> str:
        """A polynomial as LaTeX."""
        return to_latex(p, self.names)

    def sympy(self, p: fmpz_mpoly | fmpq_mpoly) -> Any:
        """A polynomial in SymPy."""
        return to_sympy(p, {role: self.symbols.get(name, name) for role, name in self.names.items()})


class Form(NamedTuple):
    """A curve's equation is `scale` times the integer form f. It is `affine` if it was given without w."""

    f: fmpz_mpoly
    scale: fmpq
    affine: bool
    #: The parametrized curve or family whose implicit equation this is.
    source: Family | None = None


def read_curves(
    sources: Mapping[str, Any], degree: int, coordinates: Sequence[Any] | None, parameter: Any = None
) -> tuple[list[Form], Naming]:
    """Forms of degree 2 or 3 in the same variables. One further name becomes the parameter a.

    Each source stands under the words that a message about it begins with.
    """
    chosen = None if coordinates is None else _chosen(coordinates)
    curves = dict(zip(sources, _each(lambda s: _curve(s, coordinates, parameter), sources), strict=True))
    formulas = {key: c for key, c in curves.items() if not isinstance(c, Family) and not _is_figure(c)}
    families = [curve for curve in curves.values() if isinstance(curve, Family)]
    symbols = symbols_of([*formulas.values(), coordinates, parameter, *(f._own_symbols for f in families)])
    found = set().union(*_each(lambda formula: _names(formula, chosen, parameter), formulas))
    found |= {name for family in families for name in (*family.coordinates, family.parameter) if name}
    if len({family.coordinates for family in families}) > 1:
        raise InputError("the two curves have different coordinates")
    if families:
        chosen, parameter = chosen or families[0].coordinates, parameter or families[0].parameter
    names = _roles(found, chosen, None if parameter is None else name_of(parameter), degree)
    forms = _each(lambda curve: form_of(_polynomial(curve, names), degree, names, curve), curves)
    return forms, Naming(names, symbols)


def read_conics(first: Any, second: Any, coordinates: Sequence[Any] | None) -> tuple[list[Form], Naming]:
    """Two conics without a parameter."""
    return read_curves({"the first conic: ": first, "the second conic: ": second}, 2, coordinates)


def read_cubic(cubic: Any, coordinates: Sequence[Any] | None, parameter: Any = None) -> tuple[Form, Naming]:
    """One cubic, perhaps with a parameter."""
    (form,), naming = read_curves({"": cubic}, 3, coordinates, parameter)
    return form, naming


def _each(work: Callable[[Any], T], sources: Mapping[str, Any]) -> list[T]:
    results = []
    for label, source in sources.items():
        try:
            results.append(work(source))
        except InputError as error:
            raise InputError(f"{label}{error}") from None
    return results


def _curve(source: Any, coordinates: Sequence[Any] | None, parameter: Any) -> Any:
    source = source if _is_figure(source) else as_expression(source)
    if isinstance(source, Family) or _is_parametric(source):
        return as_family(source, coordinates=coordinates and coordinates[:2], parameter=parameter)
    return source


def _is_ellipse(source: Any) -> bool:
    return is_sympy(source) and type(source).__name__ in ("Ellipse", "Circle")


def _is_figure(source: Any) -> bool:
    return _is_ellipse(source) or is_point_list(source)


def _is_parametric(source: Any) -> bool:
    if isinstance(source, str):
        return bool(re.search(r"=.*[,;\n].*=", source, re.DOTALL))
    is_pair = type(source).__name__ in ("list", "tuple", "Tuple") and len(source) == 2
    return type(source).__name__ == "Curve" or (is_pair and not is_point_list(source))


def _chosen(coordinates: Sequence[Any]) -> tuple[str, ...]:
    names = tuple(map(name_of, coordinates)) if isinstance(coordinates, Sequence) else ()
    if len(names) not in (2, 3) or len(set(names)) < len(names):
        raise InputError("the coordinates are two different names, or three for a homogeneous form")
    return names


def _names(formula: Any, chosen: Sequence[str] | None, parameter: Any) -> list[str]:
    if is_sympy(formula):
        return list(symbols_of(formula))
    return names_in(formula, [*(chosen or NAMES), *([] if parameter is None else [name_of(parameter)])])


def _roles(
    found: set[str], chosen: Sequence[str] | None, parameter: str | None, degree: int
) -> dict[str, str]:
    """The names of x, y and w, and of any parameter a. Two spellings of a Greek letter are one name."""
    spellings = {key_of(name): name for name in [*sorted(found), *(chosen or ()), parameter] if name}
    free = {name for key, name in spellings.items() if key not in CONSTANTS} - {parameter}
    chosen = chosen or _guessed(free)
    if parameter in chosen:
        raise InputError(f"{parameter} names a coordinate, so it cannot name the parameter")
    rest = ([parameter] if parameter else []) + sorted(free - set(chosen))
    if len(rest) > degree - 2:
        limit = "a conic has rational coefficients" if degree == 2 else "a cubic has one parameter at most"
        raise InputError(f"besides the coordinates {', '.join(chosen)} there is {', '.join(rest)}: {limit}")
    if rest and not parameter:
        warn(doubt_about(rest[0], chosen))
    spare = next(name for name in ("w", "z", "h", "k") if name not in (*chosen, *rest))
    return dict(zip((*NAMES, "a"), [*chosen, spare][:3] + rest, strict=False))


def _guessed(free: set[str]) -> list[str]:
    """The usual names if they occur; else two or three names in alphabetical order."""
    pair = "xy" if free & set("xy") else next((pair for pair in _USUAL if free >= set(pair)), None)
    if pair or len(free) not in (2, 3):
        return [*(pair or "xy"), *[name for name in _USUAL[pair or "xy"] if name in free][:1]]
    if len(free) == 3:
        warn([f"{', '.join(sorted(free))} are taken as homogeneous coordinates"])
    return sorted(free)


def _polynomial(curve: Any, names: dict[str, str]) -> fmpq_mpoly:
    """The curve's polynomial, in the ring of the forms."""
    _, X, Y, W, A = _RATIONAL_FORMS.gens()
    if isinstance(curve, Family):
        return _implicit(curve)
    if _is_ellipse(curve):
        u, v = map(_rational, curve.center.args)
        hh, vv = (
            _rational(r) ** 2 if r.is_Rational else _rational(r**2) for r in (curve.hradius, curve.vradius)
        )
        return vv * (X - u) ** 2 + hh * (Y - v) ** 2 - hh * vv
    if is_point_list(curve):
        conic = over_q(conic_through(read_points(curve)))
        return conic.subs({"w": 1}) if not conic.subs({"w": 0}).is_zero() else conic
    return read_polynomial(curve, list(names.values())).compose(*(X, Y, W, A)[: len(names)])


def _rational(number: Any) -> fmpq:
    return fmpq(number.p, number.q) if number.is_Rational else read_rational(number)


def _implicit(family: Family) -> fmpq_mpoly:
    from ..families.implicit import F_factors

    if isinstance(F := family.definition, tuple):
        if not any(RationalFunction(*pair).derivative("t").numerator for pair in (F[:2], F[2:])):
            raise InputError(f"the parametrization does not depend on {family.variable}: it is a point")
        F = prod(F_factors(F), start=F[0] ** 0)
    return over_q(F).project_to_context(_RATIONAL_FORMS)


def form_of(p: fmpq_mpoly, degree: int, names: dict[str, str], curve: Any = None) -> Form:
    """The form of an affine or homogeneous polynomial, which must have this degree."""
    noun = "conic" if degree == 2 else "cubic"
    if p.is_zero():
        raise InputError(f"the polynomial is zero, and a {noun} has degree {degree}")
    monomials = [tuple(map(int, m)) for m in p.monoms()]
    degrees, affine = {sum(m[1:4]) for m in monomials}, not any(m[3] for m in monomials)
    if not affine and len(degrees) > 1:
        third = f"{names['w']} is taken as the third coordinate"
        raise InputError(
            f"{third}, but the polynomial is not homogeneous; name the coordinates if it is not one"
        )
    if max(degrees) != degree:
        raise InputError(f"the polynomial has degree {max(degrees)}, and a {noun} has degree {degree}")
    whole = integral(coefficients := p.coeffs())
    f = FORMS.from_dict(
        {(0, i, j, degree - i - j, k): c for (_, i, j, _, k), c in zip(monomials, whole, strict=True)}
    )
    source = curve if isinstance(curve, Family) and isinstance(curve.definition, tuple) else None
    return Form(f, coefficients[0] / whole[0], affine, source)
