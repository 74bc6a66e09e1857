"""A curve as a finite union of arcs: the points that real t in a closed range reach, and their limits."""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

from flint import fmpq_mpoly, fmpz_mpoly

from flintalg.algebra.polys import constant_term, over_q, over_z
from flintalg.algebra.rational import RationalFunction
from flintalg.algebra.real import RealAlgebraic
from flintalg.errors import InputError
from flintalg.pipeline import storable
from flintalg.reading.places import brief
from flintalg.reading.readers import read_polynomial
from flintalg.writing.naming import Naming
from flintalg.writing.polynomials import to_text
from flintalg.writing.result import Document, encoded

from .kinds import Definition, Parametrization, as_curve
from .ring import PARAMETER, a, stored_polynomial

if TYPE_CHECKING:
    from sympy import Basic

MARKS = ("cusps", "inflections")
MOST_ARCS = 5000


@storable
class Moving(NamedTuple):
    """An end of a range that is top/bottom: a polynomial in the parameter, over an integer."""

    top: fmpz_mpoly
    bottom: int


#: None is an infinite end.
End: TypeAlias = RealAlgebraic | Moving | None


@storable
class Arc(NamedTuple):
    """X for low <= t <= high. It is empty where low exceeds high."""

    X: Parametrization
    low: End = None
    high: End = None

    @property
    def is_bounded(self) -> bool:
        """Whether both ends of the range are finite."""
        return self.low is not None and self.high is not None

    def to_sympy(self, naming: Naming) -> Basic:
        """The Tuple (u, v, low, high)."""
        from sympy import Tuple, oo

        def end(given: End, infinite: Basic) -> Basic:
            if isinstance(given, Moving):
                return naming.sympy(given.top) / given.bottom
            return infinite if given is None else given.to_sympy()

        return Tuple(*map(naming.sympy, self.X.formulas), end(self.low, -oo), end(self.high, oo))


@storable
class Pieces(NamedTuple):
    """The union of the arcs, with the `marks` that its type is to respect."""

    arcs: tuple[Arc, ...]
    marks: tuple[str, ...] = ()
    #: Whether the one arc stands for its whole algebraic curve, isolated points included.
    is_whole: bool = False
    #: Whether it is (1 - a) P + a Q, and so meant for a from 0 to 1.
    is_morph: bool = False
    #: Whether its pictures have y downwards, as an SVG file has.
    is_flipped: bool = False

    @property
    def polynomials(self) -> tuple[fmpz_mpoly, ...]:
        ends = (end.top for arc in self.arcs for end in (arc.low, arc.high) if isinstance(end, Moving))
        return (*(p for arc in self.arcs for p in arc.X), *ends)

    @property
    def variables(self) -> tuple[str, ...]:
        return ("t",)

    @property
    def formulas(self) -> tuple[RationalFunction, ...]:
        return tuple(formula for arc in self.arcs for formula in arc.X.formulas)

    @property
    def definition(self) -> Pieces:
        return self

    def normalized(self) -> Pieces:
        check_count(len(self.arcs))
        return self._replace(arcs=tuple(arc._replace(X=arc.X.normalized()) for arc in self.arcs))

    def to_json(self, digits: int) -> Document:
        """The "pieces" of a document. The polynomials are in t and a, whatever the names."""
        arcs = [
            {"polynomials": list(map(to_text, X)), "low": _end_json(low), "high": _end_json(high)}
            for X, low, high in self.arcs
        ]
        flags = {"whole": self.is_whole, "morph": self.is_morph, "flipped": self.is_flipped}
        return {"arcs": arcs, "marks": list(self.marks), **flags}

    @staticmethod
    def from_json(document: Mapping[str, Any]) -> Pieces:
        """The pieces that `to_json` wrote."""
        arcs = (
            Arc(
                Parametrization(*map(stored_polynomial, arc["polynomials"])),
                _end(arc["low"]),
                _end(arc["high"]),
            )
            for arc in document["arcs"]
        )
        flags = (document[key] is True for key in ("whole", "morph", "flipped"))
        return Pieces(tuple(arcs), read_marks(document["marks"]), *flags)


def check_count(arcs: int) -> None:
    """Refuse a curve of too many arcs."""
    if arcs > MOST_ARCS:
        raise InputError(f"the curve has more than {MOST_ARCS:,} segments")


def read_marks(given: object) -> tuple[str, ...]:
    """The kinds of mark in a text such as "cusps,inflections", or in a list."""
    words = given.replace(",", " ").split() if isinstance(given, str) else given or ()
    if not isinstance(words, Collection) or any(word not in MARKS for word in words):
        raise InputError(f"the marks are {' and '.join(MARKS)}, not {brief(repr(given))}")
    return tuple(mark for mark in MARKS if mark in words)


def end_of(p: fmpq_mpoly) -> RealAlgebraic | Moving:
    """A polynomial of the ring, in the parameter alone, as an end."""
    if p.is_constant():
        return RealAlgebraic(constant_term(p))
    top = over_z(p)
    return Moving(top, int(top.leading_coefficient() / p.leading_coefficient()))


def end_text(end: RealAlgebraic | Moving, names: Mapping[str, str]) -> str:
    """An end for people."""
    return to_text(over_q(end.top) / end.bottom, names) if isinstance(end, Moving) else str(end)


def _end_json(end: End) -> object:
    return end_text(end, {}) if isinstance(end, Moving) else encoded(end, 30)


def _end(stored: Any) -> End:
    if isinstance(stored, str):
        return end_of(read_polynomial(stored, [PARAMETER]).compose(over_q(a)))
    return None if stored is None else RealAlgebraic.from_json(stored)


def definition_json(definition: Definition | Pieces, text: Callable[[fmpz_mpoly], str] = to_text) -> Document:
    """The keys under which a document holds a curve. The polynomials are in t, x, y and a."""
    if isinstance(definition, Pieces):
        return {"pieces": definition.to_json(30)}
    return {"polynomials": list(map(text, as_curve(definition).polynomials))}


def definition_from(document: Mapping[str, Any]) -> Definition | Pieces:
    """The curve that `definition_json` wrote."""
    if "pieces" in document:
        return Pieces.from_json(document["pieces"])
    parts = list(map(stored_polynomial, document["polynomials"]))
    return parts[0] if len(parts) == 1 else Parametrization(*parts)


def arc_texts(pieces: Pieces, sides: Sequence[str], names: Mapping[str, str]) -> tuple[str, ...]:
    """Each arc with its range, from the texts of the `formulas`."""
    found = []
    for u, v, (_, low, high) in zip(sides[::2], sides[1::2], pieces.arcs, strict=True):
        ends = [
            infinite if end is None else end_text(end, names)
            for end, infinite in ((low, "-inf"), (high, "inf"))
        ]
        span = "" if pieces.is_whole else f", {ends[0]} <= {names['t']} <= {ends[1]}"
        found.append(f"{names['x']} = {u}, {names['y']} = {v}{span}")
    return tuple(found)
