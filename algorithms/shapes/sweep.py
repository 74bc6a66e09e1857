"""A curve as a sweep sees it: the one structure that equations, parametrizations and arcs all give.

The plane is sheared to the coordinates (w, y) with w = x + shear*y, such that the curve has no
vertical line and no vertical asymptote, and no two events share a w. Between two events the curve
is a stack of disjoint graphs over w, its arcs, numbered from the bottom.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

from flint import arb, fmpq

from flintalg.advice import spelt
from flintalg.algebra.balls import ascending, midpoint, precision
from flintalg.errors import NotCertifiedError
from flintalg.pipeline import storable

Kind = Literal["crossing", "cusp", "isolated", "tangency", "multiple point", "tip", "junction", "inflection"]
#: What a member is that has no sweep.
Solid = Literal["plane", "area", "undefined"]


@storable
@dataclass(frozen=True)
class Event:
    """A real point of the reduced curve that is singular or has a vertical tangent.

    `below` arcs pass under it, `left` arcs end in it and `right` arcs start from it.
    `kind` is None for a smooth point. A singular point without real branches is "isolated";
    otherwise one of multiplicity 3 or more is a "multiple point", and a double point is a
    "crossing" (two tangents), a "tangency" (two branches, one tangent) or a "cusp" (one branch).
    `milnor` is the point's Milnor number: 0 if it is smooth, 1 at a node, 2 at an ordinary cusp.
    `w` and `y` enclose the point, with radii below 2^-bits for the `bits` that the sweep was given.
    On a union of pieces every vertex is an event, `germs` gives the kinds, and `milnor` is 0.
    """

    w: arb
    y: arb
    below: int
    left: int
    right: int
    kind: Kind | None
    milnor: int = 0
    #: "cusp" or "inflection", if the type is to respect that.
    mark: Kind | None = None
    #: The numbers of the arcs that reach the point.
    pieces: tuple[int, ...] = ()


@dataclass(frozen=True)
class Sweep:
    """`first` arcs come from w = -infinity and meet the `events`, whose w balls are disjoint and ascend.

    `fibre(w)` encloses the y of every arc, from the bottom, over a rational w outside the events' balls.
    """

    shear: int
    first: int
    events: tuple[Event, ...]
    fibre: Callable[[fmpq], list[arb]]

    def shifted(self, u: fmpq, v: fmpq, bits: int) -> Sweep:
        """The sweep of the curve moved by (u, v), if its radii were below half of 2^-bits.

        It is an UndecidedError if the rounding makes two events' balls touch.
        """
        step = u + self.shear * v
        events = [replace(e, w=_plus(e.w, step, bits), y=_plus(e.y, v, bits)) for e in self.events]

        def fibre(w: fmpq) -> list[arb]:
            return [_plus(y, v, bits) for y in self.fibre(w - step)]

        return Sweep(self.shear, self.first, tuple(ascending(events, lambda event: event.w)), fibre)


def _plus(ball: arb, step: fmpq, bits: int) -> arb:
    with precision(max(ball.bits(), bits) + step.height_bits() + abs(midpoint(ball)).height_bits() + 64):
        return ball + step


@storable
class Outline(NamedTuple):
    """What a `Shape` keeps of a sweep: everything but the function."""

    shear: int
    first: int
    events: tuple[Event, ...]


def expect_fit(condition: bool) -> None:
    """A sweep's counts of arcs agree with one another, unless a random check has misled."""
    if not condition:
        raise NotCertifiedError(
            f"the arcs of the curve do not fit together; try {spelt('--proof', 'proof=True')}"
        )
