"""The real singular points of a curve, to any accuracy."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from typing import Any

from flint import arb, fmpq

from flintalg.algebra.balls import midpoint, precision
from flintalg.algebra.numbers.real import RealAlgebraic
from flintalg.arguments import whole
from flintalg.errors import InputError
from flintalg.runtime.threads import lazy
from flintalg.writing.result import DISPLAY, Document, Result
from flintalg.writing.systems import Content

from ..curves.ring import PLANE
from ..curves.table import kind_of, loaded
from .member import BITS, Member
from .passages import ExactPoint, Passage
from .sweep import Event, Kind, Outline

PLACES = 15
_SPARE_PLACES = 3
_SMALL = fmpq(1, 1000)


class Locator:
    """Encloses all the singular points of one curve, and sweeps it again when that is not tight enough."""

    def __init__(self, source: Member, outline: Outline) -> None:
        self.source, self.shear = source, outline.shear
        self.events = [event for event in outline.events if event.kind]
        self.bits, self.balls = BITS, [_coordinates(event, self.shear) for event in self.events]

    def enclose(self, index: int, bits: int) -> tuple[arb, arb]:
        """The balls of x and y, with radii below 2^-bits."""
        working = max(bits + 16, 2 * self.bits)
        # Ends: a sweep's balls are as tight as it is asked for, and the old w are disjoint.
        while not all(ball.rad() < arb((1, -bits)) for ball in self.balls[index]):
            self._tighten(working)
            working *= 2
        return self.balls[index]

    def _tighten(self, bits: int) -> None:
        """The new sweep may have another shear, so its points are told apart by the old, disjoint w."""
        if (sweep := self.source.sweep(bits)) is not None:
            points = [_coordinates(event, sweep.shear) for event in sweep.events if event.kind]
            places = [_combined(x, y, self.shear) for x, y in points]
            near = [[p for p, w in zip(points, places, strict=True) if w.overlaps(e.w)] for e in self.events]
            if all(len(candidates) == 1 for candidates in near):
                self.bits, self.balls = bits, [candidates[0] for candidates in near]


def _coordinates(event: Event, shear: int) -> tuple[arb, arb]:
    return _combined(event.w, event.y, -shear), event.y


def _combined(u: arb, v: arb, factor: int) -> arb:
    with precision(max(u.bits(), v.bits(), BITS) + 64):
        return u + v * factor


@dataclass(frozen=True, eq=False)
class SingularPoint(Result):
    """A real singular point of the curve without its repeated factors."""

    #: "crossing", "cusp", "isolated", "tangency" or "multiple point"; on arcs also "tip", "junction"
    #: or, if marked, "inflection".
    kind: Kind
    #: How many half-branches of the curve leave it.
    half_branches: int
    _locator: Locator = field(repr=False)
    _index: int = field(repr=False)

    _keys = ("kind", "half_branches")
    _drawing = DISPLAY

    def ball(self, bits: int = 53) -> tuple[arb, arb]:
        """Arb balls around x and y, with radii below 2^-bits."""
        return self._locator.enclose(self._index, bits)

    def decimal(self, digits: int = PLACES) -> tuple[str, str]:
        """x and y to so many decimal places, without trailing zeros; off by less than the last place."""
        digits = whole(digits, "the number of decimal places", 0)
        x, y = self.ball((digits + _SPARE_PLACES) * 10 // 3 + 1)
        return _decimal(x, digits), _decimal(y, digits)

    @lazy
    def x(self) -> RealAlgebraic:
        """The exact x, found when it is first asked for."""
        return self._exact.coordinate(0)

    @lazy
    def y(self) -> RealAlgebraic:
        """The exact y, found when it is first asked for."""
        return self._exact.coordinate(1)

    @property
    def pieces(self) -> tuple[int, ...]:
        """The numbers, from 1, of the arcs or segments that reach the point; none on a whole curve."""
        return self._locator.events[self._index].pieces

    @lazy
    def passages(self) -> list[Passage]:
        """Each passage of an arc through the point: its `piece` and the exact `t`, found on demand."""
        return self._exact.passages((self.x, self.y)) if self.pieces else []

    @lazy
    def _exact(self) -> ExactPoint:
        member, event = self._locator.source.resolved(), self._locator.events[self._index]
        point: ExactPoint = loaded(kind_of(member.definition).point)(member, self.ball, event)
        return point

    def to_sympy(self) -> Any:
        """The exact point, as a `sympy.Point2D`."""
        from sympy import Point2D

        return Point2D(self.x.to_sympy(), self.y.to_sympy(), evaluate=False)

    def _more_keys(self, digits: int) -> Document:
        pieces = {"pieces": self.pieces} if self.pieces else {}
        return {**dict(zip(PLANE, self.decimal(digits), strict=True)), **pieces}

    def to_json(self, digits: int = PLACES) -> Document:
        """The point with coordinates to so many decimal places, its curve, and its place among that one's."""
        order = sorted(range(len(self._locator.events)), key=lambda k: _position(replace(self, _index=k)))
        source = self._locator.source.to_json(digits)
        return {**super().to_json(digits), "member": source, "index": order.index(self._index)}

    @classmethod
    def _restored(cls, document: Mapping[str, Any]) -> SingularPoint:
        source = Member.from_json(document["member"])
        if (sweep := source.sweep()) is None:
            raise InputError("the document's member is no curve")
        points = list(singular_points(source, Outline(sweep.shear, sweep.first, sweep.events)).values())
        return points[int(document["index"])]

    def _content(self) -> Content:
        return [self.x, self.y]

    def __repr__(self) -> str:
        return f"<SingularPoint {self.kind} at ({', '.join(self.decimal(6))})>"


def singular_points(source: Member, outline: Outline) -> dict[int, SingularPoint]:
    """The points by the number of their event, counted from 1, in the order of their decimals."""
    locator = Locator(source, outline)
    found = [(k, e.kind, e.left + e.right) for k, e in enumerate(outline.events, 1) if e.kind]
    points = {k: SingularPoint(kind, count, locator, i) for i, (k, kind, count) in enumerate(found)}
    return dict(sorted(points.items(), key=lambda item: _position(item[1])))


def _position(point: SingularPoint) -> tuple[Decimal, ...]:
    return tuple(map(Decimal, point.decimal()))


def distinct_places(points: Sequence[SingularPoint], places: int) -> list[tuple[str, str]]:
    """The coordinates, with more places if the points would look alike or all their figures were lost."""
    sizes = [abs(ball) for point in points for ball in point.ball() if 0 not in ball]
    if sizes and all(size < _SMALL for size in sizes):
        places -= max(int(float(size.log_base(10))) for size in sizes)
    # Ends: the points are distinct.
    while len(set(shown := [point.decimal(places) for point in points])) < len(points):
        places += 1 + places // 8
    return shown


def _decimal(ball: arb, places: int) -> str:
    """Rounded in two steps, so that the noise in a midpoint does not decide an exact tie."""
    centre, spare = midpoint(ball), 10 ** (_SPARE_PLACES - 1)
    fine = (abs(centre) * 10**places * spare + fmpq(1, 2)).floor()
    figures = str((fine + spare // 2) // spare).zfill(places + 1)
    cut = len(figures) - places
    text = f"{figures[:cut]}.{figures[cut:]}".rstrip("0").rstrip(".")
    return f"-{text}" if centre < 0 and text != "0" else text
