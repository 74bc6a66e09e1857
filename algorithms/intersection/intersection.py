"""`intersect` and its result."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import TYPE_CHECKING, Any, NamedTuple

from flintalg.advice import advice, withholding
from flintalg.algebra.numbers.complex import as_complex
from flintalg.algebra.numbers.real import RealAlgebraic
from flintalg.algebra.polys import substitute
from flintalg.algebra.rational import RationalFunction
from flintalg.errors import InputError
from flintalg.reading.inputs import Settings
from flintalg.reading.points import point_items
from flintalg.reading.radicals import Formula
from flintalg.reading.readers import warn
from flintalg.writing.result import DISPLAY, Document, Result
from flintalg.writing.systems import Content, warn_left_out
from flintalg.writing.tables import counted

from ..curves.family import Family, family_of
from ..curves.input.measures import with_constant
from ..curves.kinds import Parametrization
from ..curves.notation import formula_texts
from ..curves.parts import Part
from ..curves.pieces import Pieces, as_pieces
from ..curves.ring import RING, s
from ..curves.substitution import UndefinedError
from ..geometry.display import point_json
from ..geometry.points import conic_through, is_point_list, read_points
from ..shapes.member import Member
from ..shapes.passages import Passage
from ..shapes.semialgebraic.supports import equation_of
from .meetings import Overlap, meetings
from .multiplicities import multiplicities

if TYPE_CHECKING:
    from sympy import Set


class Meeting(NamedTuple):
    """A real common point that is on no shared arc."""

    x: RealAlgebraic
    y: RealAlgebraic
    #: The local intersection number of two polynomial equations as typed, or else of the irreducible curves
    #: that carry the half-branches. None at a joint, and where a common factor vanishes.
    multiplicity: int | None
    #: Whether half-branches of both curves have one tangent line.
    is_tangency: bool
    #: For each of the two curves, the `piece` and the `t` of each passage of an arc.
    passages: tuple[list[Passage], list[Passage]]


class SharedArc(NamedTuple):
    """A connected set of arcs that belong to both curves."""

    #: The polynomials of the algebraic curves that carry it.
    equations: tuple[str, ...]
    #: The points (x, y) at which it stops.
    tips: list[tuple[RealAlgebraic, RealAlgebraic]]
    #: The half-branches that go to infinity.
    ends: int


@dataclass(frozen=True, repr=False)
class Intersection(Result):
    """What two real curves have in common.

    Another system is given the points, with a warning if there are shared arcs too.
    """

    #: The two curves.
    curves: tuple[Family, Family]
    #: The points, from left to right: `x`, `y`, `multiplicity`, `is_tangency` and `passages`.
    points: tuple[Meeting, ...] = field(hash=False)
    #: The shared arcs: `equations`, `tips` and `ends`.
    shared: tuple[SharedArc, ...] = field(hash=False)
    #: For each shared arc, the formula that its `equations` spell out.
    _supporting_curves: tuple[Formula, ...] = field(default=(), compare=False)

    _keys = ("curves", "shared")
    _drawing = DISPLAY

    def to_sympy(self) -> Set:
        """A FiniteSet of the points, each a Tuple."""
        from sympy import FiniteSet

        return FiniteSet(*((point.x.to_sympy(), point.y.to_sympy()) for point in self.points))

    def _more_keys(self, digits: int) -> Document:
        def entry(point: Meeting) -> Document:
            released = point_json([as_complex(c) for c in (point.x, point.y, 1)], digits)
            return {**released, **point._asdict()}

        return {"points": list(map(entry, self.points))}

    @classmethod
    def _restored(cls, document: Mapping[str, Any]) -> Intersection:
        first, second = map(Family.from_json, document["curves"])
        return intersect(first, second)

    def _content(self) -> Content:
        if self.shared:
            supporting_curves = dict.fromkeys(
                f"{equation} = 0" for arc in self.shared for equation in arc.equations
            )
            warn_left_out(f"{counted(len(self.shared), 'shared arc')}, on {' and '.join(supporting_curves)}")
        return [[point.x, point.y] for point in self.points]

    def __repr__(self) -> str:
        places = ", ".join(f"({point.x}, {point.y})" for point in self.points) or "no point"
        return f"<Intersection: {places}{f'; {len(self.shared)} shared' * bool(self.shared)}>"


def intersect(
    first: object,
    second: object,
    *,
    coordinates: Sequence[object] | None = None,
    set: Settings = None,
    proof: bool = False,
) -> Intersection:
    """The exact real common points of any two curves, and the arcs that they share.

    Each is an equation, a parametrization, an arc or a path, with any roots and inequalities; or five points
    of a conic. `intersect_conics` also gives the complex points of two conics, and those at infinity.

    >>> (point,) = intersect("M -1 1 Q 0 -1 1 1", "y = x - 1/4").points
    >>> str(point.x), point.is_tangency, str(point.passages[0][0].t)
    ('1/2', True, '3/4')
    """
    read = partial(family_of, coordinates=coordinates, set=set)
    curves = (
        single_curve(first, "first", partial(read, first)),
        single_curve(second, "second", partial(read, second)),
    )
    parts = [_parts(curve) for curve in curves]
    try:
        union, value, _, _ = Member(Pieces(parts=parts[0] + parts[1]), None, proof).resolved()
    except UndefinedError:
        raise InputError("one of the curves is undefined: it divides by zero") from None
    own, theta = as_pieces(union).all_parts, value or RealAlgebraic(0)
    first_parts, second_parts = own[: len(parts[0])], own[len(parts[0]) :]
    contacts, overlaps = meetings(first_parts, second_parts, theta, bool(proof))
    numbers = multiplicities(first_parts, second_parts, contacts, theta, bool(proof))
    points = tuple(
        Meeting(*contact.place, number, contact.is_tangency, contact.passages)
        for contact, number in zip(contacts, numbers, strict=True)
    )
    supporting_curves = tuple(_carriers_of(overlap, theta) for overlap in overlaps)
    shared = tuple(
        SharedArc(tuple(formula_texts(formula, curves[0].names)), overlap.tips, overlap.ends)
        for overlap, formula in zip(overlaps, supporting_curves, strict=True)
    )
    return Intersection(curves, points, shared, supporting_curves)


def single_curve(source: object, which: str, read: Callable[[], Family]) -> Family:
    """The source if it is a Family, the conic through its five points, or else what is read."""
    try:
        if is_point_list(source) and len(point_items(source)) > 2:
            return Family(conic_through(read_points(source)).subs({"w": 1}).project_to_context(RING))
        with withholding("parameter"):
            curve = source if isinstance(source, Family) else read()
    except InputError as error:
        raise InputError(f"the {which} curve: {error}") from None
    if curve is not source:
        warn([note for note in curve.notes if not note.endswith("does not occur")])
    if curve.parameter is not None:
        fix = advice("give that a value, as in", "set", curve.parameter)
        raise InputError(f"the {which} curve depends on {curve.parameter}, and is to be a single curve{fix}")
    return curve


def _parts(curve: Family) -> tuple[Part, ...]:
    """A whole parametrized curve is its equation, for its isolated points, and its trace, for its t."""
    pieces = as_pieces(curve.definition)._replace(marks=())
    if not (pieces.is_whole and pieces.all_parts[0].is_arc):
        return pieces.all_parts
    X, theta, _, _ = Member(pieces if pieces.parts else pieces.arcs[0].X, None, proof=True).resolved()
    assert isinstance(X, Parametrization)
    if X.is_point:
        return pieces.all_parts
    if theta is None:
        return *pieces.all_parts, *as_pieces(X.equation()).parts
    return *pieces.parts, Part(with_constant(theta, RationalFunction(substitute(equation_of(X, theta), a=s))))


def _carriers_of(overlap: Overlap, theta: RealAlgebraic) -> Formula:
    return with_constant(theta, *(RationalFunction(substitute(f, a=s)) for f in overlap.supporting_curves))
