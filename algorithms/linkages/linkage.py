"""The measures of a four-bar linkage, from anything that a public function takes.

The ground joints are A and B = A + (ground, 0). The crank is AD, the coupler DC and the rocker BC. The trace
point is E = D + u n + v n', where n is the unit vector from D to C and n' is n turned to the left.
"""

import re
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple, TypeVar

from flint import fmpq, fmpq_mpoly

from flintalg import InputError
from flintalg.algebra.polys import over_q
from flintalg.bridge.polynomials import symbols_of, to_text
from flintalg.text import names_in, read_polynomial
from flintalg.text.doubts import UNITS, doubt_about
from flintalg.text.objects import is_sympy
from flintalg.text.readers import warn
from flintalg.text.vocabulary import CONSTANTS, key_of

from ..curves import a
from ..inversion.reading import pair_of

T = TypeVar("T")
BARS = ("ground", "crank", "coupler", "rocker")
_ROLES = (*(f"the {bar}" for bar in BARS), *["the trace point"] * 2, *["the origin"] * 2)


class Linkage(NamedTuple):
    """Each measure is a polynomial in a, which the user calls `parameter`. A is the point (x, y)."""

    ground: fmpq_mpoly
    crank: fmpq_mpoly
    coupler: fmpq_mpoly
    rocker: fmpq_mpoly
    u: fmpq_mpoly
    v: fmpq_mpoly
    x: fmpq_mpoly
    y: fmpq_mpoly
    parameter: str | None

    @property
    def lengths(self) -> dict[str, fmpq_mpoly]:
        """The four lengths by name."""
        return dict(zip(BARS, self[:4], strict=True))

    def text(self, measure: fmpq_mpoly) -> str:
        """A measure, with the user's name for the parameter."""
        return to_text(measure, {"a": self.parameter or "a"})

    def to_json(self) -> dict[str, Any]:
        """The arguments of `coupler_curve`, as text."""
        return {
            **{bar: self.text(length) for bar, length in self.lengths.items()},
            "point": [self.text(self.u), self.text(self.v)],
            "origin": [self.text(self.x), self.text(self.y)],
        }

    @staticmethod
    def from_json(document: Mapping[str, Any]) -> "Linkage":
        """The linkage that `to_json` wrote."""
        return read_linkage([document[bar] for bar in BARS], document["point"], document["origin"])


def number(measure: fmpq_mpoly) -> fmpq:
    """The constant term, which is the value of a measure without a symbol."""
    return fmpq(measure[0, 0, 0, 0, 0])


def read_linkage(lengths: list[Any], point: Any, origin: Any) -> Linkage:
    """The linkage with these measures, in which one symbol may occur."""
    sources = [*lengths, *pair_of(point, "the trace point"), *pair_of(origin, "the origin")]
    symbols_of(sources)  # refuses two symbols of one name
    names = {key_of(name): name for found in _each(_names, sources) for name in found}
    if len(names) > 1:
        raise InputError(f"only one symbol may be left, but there are {', '.join(sorted(names.values()))}")
    key, name = next(iter(names.items()), ("a", None))
    if name in ("x", "y"):
        raise InputError(f"{name} names a coordinate of the plane; call the symbol something else")
    g, r, c, s, u, v, x, y = _each(lambda source: read_polynomial(source, [key]).compose(over_q(a)), sources)
    varies = not all(measure.is_constant() for measure in (g, r, c, s, u, v, x, y))
    linkage = Linkage(g, r, c, s, u, v, x, y, name if varies else None)
    _check_lengths(linkage)
    return linkage


def _names(source: Any) -> list[str]:
    if isinstance(source, str) and "=" in source:
        raise InputError("give a number or a formula, not an equation")
    names = list(symbols_of(source)) if is_sympy(source) else names_in(source)
    for name in names:
        if name in CONSTANTS:
            raise InputError(f"{name} is {CONSTANTS[name]}, and the measures must be rational")
        # A number with a unit is refused. With m, which also names many a symbol, it only gets a note.
        if isinstance(source, str) and re.fullmatch(rf"[-+]?[\d./]+\s*{re.escape(name)}", source.strip()):
            if name in UNITS:
                raise InputError(f"'{name}' is a unit: give all measures in one unit, and leave it out")
            warn(["'m' is read as a symbol, not as metres"] * (name == "m"))
        warn(doubt_about(name, "xy"))
    return names


def _each(read: Callable[[Any], T], sources: list[Any]) -> list[T]:
    found = []
    for source, role in zip(sources, _ROLES, strict=True):
        try:
            found.append(read(source))
        except InputError as error:
            raise InputError(f"{role}: {error}") from None
    return found


def _check_lengths(linkage: Linkage) -> None:
    for bar, length in linkage.lengths.items():
        if length.total_degree() > 1:
            raise InputError(
                f"the {bar} is {linkage.text(length)}, but a length must be linear in the symbol"
            )
        if length.is_constant() and number(length) <= 0:
            raise InputError(f"the {bar} has length {number(length)}, but a length must be positive")
