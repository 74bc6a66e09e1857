"""A family of plane curves in one parameter, as users hand it over and get it back."""

from __future__ import annotations

import os
import sys
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from flint import fmpz_mpoly

from flintalg import InputError
from flintalg.advice import spelt
from flintalg.algebra.polys import degree, over_z, primitive
from flintalg.algebra.rational import RationalFunction
from flintalg.bridge.assumptions import symbols_from, symbols_json
from flintalg.bridge.polynomials import latex_name, symbols_of, to_latex, to_sympy, to_text
from flintalg.pipeline import storable
from flintalg.text import read_file, read_polynomial
from flintalg.text.foreign import as_expression
from flintalg.text.objects import is_sympy
from flintalg.text.places import Source
from flintalg.text.readers import warn
from flintalg.text.vocabulary import CONSTANTS, key_of

from ..curves import RING, Definition, Parametrization
from .reading import Choices, half_angle_note, name_of, read


@storable
@dataclass(frozen=True, eq=False, repr=False)
class Family:
    """Plane curves that depend on one parameter, or a single curve if `parameter` is None.

    Make one with `parse`, `parametric`, `implicit` or `example`. These take names or SymPy symbols as
    `parameter`, `variable` (t) and `coordinates` (x, y), and in `set` the values of further symbols.

    >>> Family.parse("y = t(t² - a); x = t² - a")
    <Family in a: x = t^2 - a; y = t^3 - t*a>
    >>> Family.implicit("y^2 = x^3 + b*x + k", set={"k": "1/2"}).equations
    ('2*x^3 + 2*x*b - 2*y^2 + 1 = 0',)
    """

    definition: Definition
    parameter: str | None = None
    variable: str = "t"
    coordinates: tuple[str, str] = ("x", "y")
    #: The rules that were applied to ambiguous input.
    notes: tuple[str, ...] = ()
    _own_symbols: tuple[Any, ...] = field(default=())

    def __post_init__(self) -> None:
        if not isinstance(self.definition, Parametrization | fmpz_mpoly):
            raise InputError("make a family with Family.parse, Family.parametric or Family.implicit")
        object.__setattr__(self, "definition", _normalized(self.definition))
        if self.parameter is None and any(degree(p, "a") > 0 for p in self._polynomials):
            raise InputError("the family depends on a parameter, which needs a name")
        if self.parameter in (self.coordinates if self._is_implicit else (*self.coordinates, self.variable)):
            raise InputError(f"{self.parameter} names a variable, so it cannot name the parameter")

    @staticmethod
    def parse(
        text: str,
        *,
        parameter: Any = None,
        variable: Any = None,
        coordinates: Sequence[Any] | None = None,
        set: Mapping[Any, Any] | None = None,
    ) -> Family:
        """The family in a text: two equations are a parametrization, one is an implicit equation."""
        return family_of(text, parameter=parameter, variable=variable, coordinates=coordinates, set=set)

    @staticmethod
    def parametric(
        u: Any,
        v: Any,
        *,
        parameter: Any = None,
        variable: Any = None,
        coordinates: Sequence[Any] | None = None,
        set: Mapping[Any, Any] | None = None,
    ) -> Family:
        """The family x = u, y = v, from text, SymPy or python-flint."""
        return _read([u, v], 2, parameter, variable, coordinates, set)

    @staticmethod
    def implicit(
        f: Any,
        *,
        parameter: Any = None,
        coordinates: Sequence[Any] | None = None,
        set: Mapping[Any, Any] | None = None,
    ) -> Family:
        """The family f = 0, from text, SymPy or python-flint. f may also be an equation."""
        return _read([f], 1, parameter, None, coordinates, set)

    @staticmethod
    def example(name: str) -> Family:
        """A family of Alcazar's paper: "table-1" to "table-12", "cardioid-offset" or "parabolas"."""
        from .examples import example_text

        return Family.parse(example_text(name))

    def derived(self, definition: Definition, parameter: Any) -> Family:
        """Another family in the same variables. Its parameter is a name, a SymPy symbol or None."""
        name = None if parameter is None else name_of(parameter)
        own = {**symbols_of(self._own_symbols), **symbols_of(parameter)}
        return Family(definition, name, self.variable, self.coordinates, self.notes, tuple(own.values()))

    @property
    def _is_implicit(self) -> bool:
        return not isinstance(self.definition, Parametrization)

    @property
    def _polynomials(self) -> tuple[fmpz_mpoly, ...]:
        return tuple(self.definition) if isinstance(self.definition, Parametrization) else (self.definition,)

    @property
    def _fractions(self) -> list[RationalFunction]:
        return [RationalFunction(*self._polynomials[:2]), RationalFunction(*self._polynomials[2:])]

    @property
    def names(self) -> dict[str, str]:
        """The user's names for t, x, y and a."""
        return {
            "t": self.variable,
            "x": self.coordinates[0],
            "y": self.coordinates[1],
            "a": self.parameter or "a",
        }

    @property
    def equations(self) -> tuple[str, ...]:
        """The equations as clean text, expanded and in lowest terms."""
        if self._is_implicit:
            return (f"{to_text(self._polynomials[0], self.names)} = 0",)
        of = "" if self.variable == "t" else f"({self.variable})"
        sides = zip(self.coordinates, self._fractions, strict=True)
        return tuple(f"{name}{of} = {to_text(value, self.names)}" for name, value in sides)

    @property
    def _caption(self) -> tuple[str, ...]:
        """The equations for a title, where no note says what an angle's name has come to stand for."""
        if half_angle_note(self.variable) not in self.notes or self._is_implicit:
            return self.equations
        tangent = next(name for name in "uvwz" if name not in self.names.values())
        sides = zip(self.coordinates, self._fractions, strict=True)
        equations = (f"{name} = {to_text(value, self.names | {'t': tangent})}" for name, value in sides)
        return (f"{tangent} = tan({self.variable}/2)", *equations)

    @property
    def symbols(self) -> dict[str, Any]:
        """The SymPy symbols for t, x, y and a: the user's own, where the family came from SymPy."""
        from sympy import Symbol

        own = symbols_of(self._own_symbols)
        return {role: own[name] if name in own else Symbol(name) for role, name in self.names.items()}

    @property
    def symbol(self) -> Any:
        """The parameter as a SymPy symbol, or None for a single curve."""
        return None if self.parameter is None else self.symbols["a"]

    def to_sympy(self) -> Any:
        """The pair (u, v) as a SymPy Tuple, or the implicit equation's polynomial as an expression."""
        from sympy import Tuple

        if self._is_implicit:
            return to_sympy(self._polynomials[0], self.symbols)
        return Tuple(*(to_sympy(value, self.symbols) for value in self._fractions))

    def to_json(self) -> dict[str, Any]:
        """The family as plain data. "polynomials" is the definition in t, x, y and a, whatever the names."""
        return {
            "equations": list(self.equations),
            "parameter": self.parameter,
            "variable": self.variable,
            "coordinates": list(self.coordinates),
            "polynomials": [to_text(p) for p in self._polynomials],
            "assumptions": symbols_json(self._own_symbols),
            "notes": list(self.notes),
        }

    @staticmethod
    def from_json(document: Mapping[str, Any]) -> Family:
        """The family that `to_json` wrote."""
        try:
            parts = [_stored_polynomial(text) for text in document["polynomials"]]
            definition = parts[0] if len(parts) == 1 else Parametrization(*parts)
            parameter, (first, second) = document["parameter"], map(str, document["coordinates"])
            own = symbols_from(document["assumptions"])
            names = None if parameter is None else str(parameter), str(document["variable"]), (first, second)
            return Family(definition, *names, tuple(map(str, document["notes"])), own)
        except InputError:
            raise
        except (AttributeError, KeyError, TypeError, ValueError) as error:
            raise InputError(f"this is no complete family: {type(error).__name__} {error}") from error

    @property
    def _key(self) -> str:
        return key_of(self.parameter or "")

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Family):
            return NotImplemented
        return self._key == other._key and self._polynomials == other._polynomials

    def __hash__(self) -> int:
        return hash((self._key, *map(str, self._polynomials)))

    def __str__(self) -> str:
        return "; ".join(self.equations)

    def __repr__(self) -> str:
        return f"<Family{'' if self.parameter is None else f' in {self.parameter}'}: {self}>"

    def _repr_latex_(self) -> str:
        if self._is_implicit:
            return f"${to_latex(self._polynomials[0], self.names)} = 0$"
        sides = zip(self.coordinates, self._fractions, strict=True)
        body = r",\quad ".join(f"{latex_name(name)} = {to_latex(value, self.names)}" for name, value in sides)
        return rf"$\displaystyle {body}$"


def as_family(
    source: Any,
    *,
    parameter: Any = None,
    variable: Any = None,
    coordinates: Sequence[Any] | None = None,
    set: Mapping[Any, Any] | None = None,
) -> Family:
    """A Family from text, a path, SymPy, python-flint, or a pair of them. Notes become warnings."""
    if isinstance(source, Family):
        if parameter not in (None, source.parameter) or variable or coordinates or set:
            raise InputError("a Family has its names already; give its text to choose others")
        return source
    if isinstance(source, Parametrization):
        varies = any(degree(p, "a") > 0 for p in source)
        return Family(source, name_of(parameter or "a") if varies or parameter else None)
    family = family_of(source, parameter=parameter, variable=variable, coordinates=coordinates, set=set)
    warn(family.notes)
    return family


def as_varying_family(source: Any) -> Family:
    """`as_family`, with a warning if it is a single curve, of which a family's question asks little."""
    family = as_family(source)
    if family.parameter is None:
        shape = f"{spelt('flintalg topology', 'topology()')} describes it"
        levels = "; for the level curves of a polynomial, write an equation such as x^2 - y^3 = a"
        warn([f"there is no parameter, so this is a single curve: {shape}{levels * family._is_implicit}"])
    return family


def family_of(source: Any, **choices: Any) -> Family:
    """Like `as_family`, for input that has yet to be read, and without warnings."""
    parameter, variable, coordinates, values = map(
        choices.get, ("parameter", "variable", "coordinates", "set")
    )
    if isinstance(source, os.PathLike):
        source = Source(read_file(source), os.fspath(source))
    kind = type(source := as_expression(source)).__name__
    if kind in ("Curve", "Lambda") and is_sympy(source):
        return _from_curve(source, parameter, variable, coordinates, values)
    if isinstance(source, Mapping):
        source = _equations(source)
    several = isinstance(source, list | tuple) or kind in ("Tuple", "Point2D") or kind.endswith("Matrix")
    items = list(source) if several and not isinstance(source, Source) else [source]
    return _read(items, None, parameter, variable, coordinates, values)


def _from_curve(curve: Any, parameter: Any, variable: Any, coordinates: Any, values: Any) -> Family:
    """A Curve or a Lambda names its variable. A Curve's limits are ignored, with a note."""
    pair, (own, *limits) = (curve.expr, curve.variables[:1]) if curve.is_Function else curve.args
    if type(pair).__name__ != "Tuple" or len(pair) != 2:
        raise InputError("a plane curve has two coordinates")
    if variable is not None and name_of(variable) != own.name:
        raise InputError(f"the curve's variable is {own.name}, not {name_of(variable)}")
    family = _read(list(pair), 2, parameter, own, coordinates, values)
    if all(end.is_infinite for end in limits):
        return family
    note = f"the limits of {own.name} are ignored: the whole algebraic curve is taken"
    return replace(family, notes=(*family.notes, note))


def _equations(sides: Mapping[Any, Any]) -> list[Any]:
    """The equations in {x: u, y: v}, as SymPy's `solve` returns them."""
    if not all(is_sympy(side) for pair in sides.items() for side in pair):
        raise InputError("a dict must map SymPy symbols to SymPy expressions; else give the pair (u, v)")
    from sympy import Eq

    return [Eq(left, right, evaluate=False) for left, right in sides.items()]


def _read(
    items: list[Any], count: int | None, parameter: Any, variable: Any, coordinates: Any, values: Any
) -> Family:
    items = [as_expression(item) for item in items]
    labels = [f"equation {k + 1}" if len(items) > 1 else "" for k in range(len(items))]
    sources = [
        Source(item, label) if isinstance(item, str) else item
        for item, label in zip(items, labels, strict=True)
    ]
    choices = Choices.of(parameter, variable, coordinates, values)
    own = symbols_of([items, parameter, variable, coordinates])
    if any(is_sympy(item) and item.has(sys.modules["sympy"].I) for item in items):
        raise InputError("I is the imaginary unit, and only rational coefficients are supported")
    # A symbol that is called I or pi is not that constant.
    constants = (name for name in sorted(own) if key_of(name) in CONSTANTS.keys() - choices.values.keys())
    choices.parameter = choices.parameter or next(constants, None)
    reading = read(sources, choices, count)
    used = {reading.parameter, reading.variable, *reading.coordinates}
    return Family(*reading, tuple(own[name] for name in sorted(own) if name in used))


def _normalized(definition: Definition) -> Definition:
    if not isinstance(definition, Parametrization):
        return primitive(definition)
    X11, X12, X21, X22 = definition
    if X12.is_zero() or X22.is_zero():
        raise InputError("zero denominator in the parametrization")
    return Parametrization(*RationalFunction(X11, X12).pair, *RationalFunction(X21, X22).pair)


def _stored_polynomial(text: str) -> fmpz_mpoly:
    return over_z(read_polynomial(text, RING.names()))
