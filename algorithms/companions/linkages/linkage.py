"""The measures of a four-bar linkage, from anything that a public function takes.

The ground joints are A and B. The crank is AD, the coupler DC and the rocker BC. The trace
point is E = D + u n + v n', where n is the unit vector from D to C and n' is n turned to the left.
"""

import re
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from flint import fmpq, fmpq_mpoly, fmpz_mpoly

from flintalg.algebra.fields.number_field import NumberField, real_field
from flintalg.algebra.numbers.real import RealAlgebraic
from flintalg.algebra.polys import (
    collected,
    constant_term,
    degree,
    dense,
    embedded,
    multivariate,
    over_q,
    over_z,
    substitute,
)
from flintalg.errors import InputError
from flintalg.reading.doubts import UNITS
from flintalg.reading.formulas import each
from flintalg.reading.inputs import Settings
from flintalg.reading.points import pair_of, point_items
from flintalg.reading.radicals import constant_level
from flintalg.reading.readers import read_polynomial, read_real, warn
from flintalg.reading.roles import Choices, NamingConvention
from flintalg.writing.polynomials import linear_text, monomial_text, to_text
from flintalg.writing.result import Document

from ...curves.input.measures import read_measures
from ...curves.ring import ONE, PARAMETER, PLANE, RING, ZERO, s

BARS = ("ground", "crank", "coupler", "rocker")
_LABELS = [f"the {bar}: " for bar in BARS] + [
    f"the {point}'s {axis} coordinate: "
    for point in ("trace point", "origin", "direction")
    for axis in ("first", "second")
]
_NAMING = NamingConvention("a linkage", ("x y",), has_parameter=True, keywords=frozenset())


_ANY = RealAlgebraic(0)


class Linkage(NamedTuple):
    """Each measure is a polynomial in a, which the user calls `parameter`, and in s, which is `theta`.

    A is the point (x, y), and the ground has the direction (cos, sin).
    """

    ground: fmpq_mpoly
    crank: fmpq_mpoly
    coupler: fmpq_mpoly
    rocker: fmpq_mpoly
    u: fmpq_mpoly
    v: fmpq_mpoly
    x: fmpq_mpoly
    y: fmpq_mpoly
    parameter: str | None
    theta: RealAlgebraic = _ANY
    cos: fmpq_mpoly = over_q(ONE)
    sin: fmpq_mpoly = over_q(ZERO)

    @staticmethod
    def of(measures: Sequence[fmpq_mpoly], parameter: str | None, theta: RealAlgebraic) -> "Linkage":
        """The linkage with these `measures`."""
        return _checked(Linkage._make([*measures[:8], parameter, theta, *measures[8:]]))

    @property
    def measures(self) -> list[fmpq_mpoly]:
        """The lengths, the trace point, A and the direction."""
        return [*self[:8], self.cos, self.sin]

    @property
    def lengths(self) -> dict[str, fmpq_mpoly]:
        """The four lengths by name."""
        return dict(zip(BARS, self[:4], strict=True))

    @property
    def is_plain(self) -> bool:
        """Whether its measures are rational, and its ground points to the right."""
        return not self.theta and self.cos.is_one()

    def placed(self, along: fmpq_mpoly, across: fmpq_mpoly) -> tuple[fmpq_mpoly, fmpq_mpoly]:
        """The point that is so far from A along the ground, and so far to the left of it."""
        return self.x + along * self.cos - across * self.sin, self.y + along * self.sin + across * self.cos

    def reduced(self, p: fmpq_mpoly) -> fmpq_mpoly:
        """The one way to write a polynomial in θ."""
        return p % embedded(self.theta.polynomial, over_q(s)) if self.theta else p

    def value(self, measure: fmpq_mpoly) -> RealAlgebraic:
        """A measure without a symbol."""
        return NumberField(self.theta).real(dense(self.reduced(measure)))

    def sign(self, measure: fmpq_mpoly, value: RealAlgebraic = _ANY) -> int:
        """The sign of a measure at a value of the symbol."""
        if not self.theta:
            return value.sign_of(dense(measure))
        gamma, elements = real_field((self.theta, value))
        images = (embedded(elements[u], over_q(s)) for u in (self.theta, value))
        return gamma.sign_of(dense(substitute(measure, **dict(zip("sa", images, strict=True)))))

    def norm(self, measure: fmpq_mpoly) -> fmpz_mpoly:
        """An integer polynomial that vanishes where the measure does."""
        p = over_z(self.reduced(measure))
        return multivariate(self.theta.polynomial, s).resultant(p, "s") if degree(p, "s") > 0 else p

    def text(self, p: fmpq_mpoly) -> str:
        """A polynomial, with the user's name for the parameter."""
        if not (p := self.reduced(p)).derivative("s"):
            return to_text(p, {PARAMETER: self.parameter or PARAMETER})
        names, terms = (*PLANE, self.parameter or PARAMETER), collected(p, *PLANE, PARAMETER).items()
        return linear_text(
            (self._number(c), monomial_text(powers, names))
            for powers, c in sorted(terms, key=lambda term: term[0], reverse=True)
        )

    def _number(self, c: fmpq_mpoly) -> str:
        return (value := self.value(c)).radicals or constant_level("", value).text

    @property
    def description(self) -> str:
        """The lengths and the trace point in one line."""
        lengths = ", ".join(f"{bar} {self.text(length)}" for bar, length in self.lengths.items())
        return f"{lengths}; trace point ({self.text(self.u)}, {self.text(self.v)})"

    def to_json(self, digits: int) -> Document:
        """The arguments of `coupler_curve`, as text; and all measures in a and s, unless it is plain."""
        exact = {
            "s": self.theta.to_json(),
            "measures": list(map(to_text, self.measures)),
            "parameter": self.parameter,
        }
        return {
            **{bar: self.text(length) for bar, length in self.lengths.items()},
            "point": [self.text(self.u), self.text(self.v)],
            "origin": [self.text(self.x), self.text(self.y)],
            **({} if self.is_plain else {"exact": exact}),
        }

    @staticmethod
    def from_json(document: Mapping[str, Any]) -> "Linkage":
        """The linkage that `to_json` wrote."""
        if (exact := document.get("exact")) is None:
            return read_linkage([document[bar] for bar in BARS], document["point"], document["origin"])
        measures = [read_polynomial(text, RING.names()) for text in exact["measures"]]
        return Linkage.of(measures, exact["parameter"], RealAlgebraic.from_json(exact["s"]))


def number(measure: fmpq_mpoly) -> fmpq:
    """The constant term, which is the value of a rational measure without a symbol."""
    return constant_term(measure)


def read_linkage(
    lengths: Sequence[object],
    point: object,
    origin: object,
    set: Settings = None,
    direction: Sequence[object] = (1, 0),
) -> Linkage:
    """The linkage with these measures, in which one symbol may occur."""
    measures = [*lengths, *pair_of(point, "the trace point"), *pair_of(origin, "the origin"), *direction]
    sources = dict(zip(_LABELS, measures, strict=True))
    each(_check_text, sources)
    values, name, theta = read_measures(sources, _NAMING, Choices.of(measures, set=set))
    varies = any(measure.derivative(PARAMETER) for measure in values)
    return Linkage.of(values, name if varies else None, theta)


def linkage_at(joints: object) -> Linkage:
    """The linkage whose joints A, B, C, D and whose trace point E have these positions."""
    pairs = point_items(joints.tolist() if hasattr(joints, "tolist") else joints)
    if [len(pair) for pair in pairs] != [2] * 5:
        raise InputError(
            "the joints are five points (x, y): A and B on the ground, C, D, and the trace point E"
        )
    A, B, C, D, E = each(
        lambda pair: list(map(read_real, pair)),
        {f"{name}: ": pair for name, pair in zip("ABCDE", pairs, strict=True)},
    )
    bars = [[q - p for p, q in zip(*ends, strict=True)] for ends in ((A, B), (A, D), (D, C), (B, C), (D, E))]
    ground, crank, coupler, rocker, _ = lengths = [(u * u + v * v).root() for u, v in bars]
    for bar in (bar for bar, length in zip(BARS, lengths, strict=False) if not length):
        raise InputError(f"the two ends of the {bar} are the same point")
    (cx, cy), (ex, ey) = bars[2], bars[4]
    point = (cx * ex + cy * ey) / coupler, (cx * ey - cy * ex) / coupler
    return read_linkage([ground, crank, coupler, rocker], point, A, None, [u / ground for u in bars[0]])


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


def _checked(linkage: Linkage) -> Linkage:
    for bar, length in linkage.lengths.items():
        if (slope := length.derivative(PARAMETER)).derivative(PARAMETER):
            raise InputError(
                f"the {bar} is {linkage.text(length)}, but a length must be linear in the symbol"
            )
        if not slope and linkage.sign(length) <= 0:
            raise InputError(f"the {bar} has length {linkage.text(length)}, but a length must be positive")
    return linkage
