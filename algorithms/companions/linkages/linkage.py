"""The measures of a four-bar linkage, from anything that a public function takes.

The ground joints are A and B = A + (ground, 0). The crank is AD, the coupler DC and the rocker BC. The trace
point is E = D + u n + v n', where n is the unit vector from D to C and n' is n turned to the left.
"""

import re
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from flint import fmpq, fmpq_mpoly

from flintalg.algebra.polys import constant_term, over_q
from flintalg.errors import InputError
from flintalg.reading.doubts import UNITS
from flintalg.reading.formulas import each, read_formulas
from flintalg.reading.points import pair_of
from flintalg.reading.readers import warn
from flintalg.reading.roles import Choices, Habit, Settings
from flintalg.writing.polynomials import to_text
from flintalg.writing.result import Document

from ...curves.ring import PARAMETER, PLANE, a

BARS = ("ground", "crank", "coupler", "rocker")
_LABELS = [f"the {bar}: " for bar in BARS] + [
    f"the {point}'s {axis} coordinate: "
    for point in ("trace point", "origin")
    for axis in ("first", "second")
]
_HABIT = Habit("a linkage", ("x y",), has_parameter=True, keywords=frozenset())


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
        return to_text(measure, {PARAMETER: self.parameter or PARAMETER})

    @property
    def description(self) -> str:
        """The lengths and the trace point in one line."""
        lengths = ", ".join(f"{bar} {self.text(length)}" for bar, length in self.lengths.items())
        return f"{lengths}; trace point ({self.text(self.u)}, {self.text(self.v)})"

    def to_json(self, digits: int) -> Document:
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
    return constant_term(measure)


def read_linkage(lengths: Sequence[object], point: object, origin: object, set: Settings = None) -> Linkage:
    """The linkage with these measures, in which one symbol may occur."""
    measures = [*lengths, *pair_of(point, "the trace point"), *pair_of(origin, "the origin")]
    sources = dict(zip(_LABELS, measures, strict=True))
    each(_check_text, sources)
    polynomials, (_, name) = read_formulas(sources, _HABIT, Choices.of(measures, set=set))
    for coordinate in (c for c in PLANE for p in polynomials if p.derivative(c)):
        raise InputError(f"{coordinate} names a coordinate of the plane; call the symbol something else")
    g, r, c, s, u, v, x, y = (p.compose(*[over_q(a)] * p.context().nvars()) for p in polynomials)
    varies = not all(measure.is_constant() for measure in (g, r, c, s, u, v, x, y))
    linkage = Linkage(g, r, c, s, u, v, x, y, name if varies else None)
    _check_lengths(linkage)
    return linkage


def _check_text(source: object) -> None:
    """A number with a unit is refused. With m, which also names many a symbol, it only gets a note."""
    if not isinstance(source, str):
        return
    if "=" in source:
        raise InputError("give a number or a formula, not an equation")
    if measured := re.fullmatch(r"\s*[-+]?[\d./]+\s*([^\W\d]\w*)\s*", source):
        if measured[1] in UNITS:
            raise InputError(f"'{measured[1]}' is a unit: give all measures in one unit, and leave it out")
        warn(["'m' is read as a symbol, not as metres"] * (measured[1] == "m"))


def _check_lengths(linkage: Linkage) -> None:
    for bar, length in linkage.lengths.items():
        if length.total_degree() > 1:
            raise InputError(
                f"the {bar} is {linkage.text(length)}, but a length must be linear in the symbol"
            )
        if length.is_constant() and number(length) <= 0:
            raise InputError(f"the {bar} has length {number(length)}, but a length must be positive")
