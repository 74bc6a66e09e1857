"""Whether an event can lie on the arcs themselves. Balls may rule that out; they never confirm it."""

from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from flint import arb, arb_poly, fmpz_mpoly

from flintalg.algebra.balls import precision
from flintalg.algebra.numbers.real import RealAlgebraic
from flintalg.algebra.polys import degree, multivariate, rows, univariate
from flintalg.algebra.rational import RationalFunction

from ...curves.ends import Moving
from ...curves.pieces import Arc
from ...curves.ring import ONE, PARAMETER, composed, t
from ...shapes.arcs.boxes import Box, bernstein, box_of, has_one_sign, hull
from ..ranges import Range

_BITS, _HALVINGS, _MOST_PARTS = 192, 14, 12
Interval = tuple[arb, arb]


def swept_box(arc: Arc, inside: Range) -> Box:
    """A box that holds the arc for all values in the closed range."""
    forms, ends = arc.X.homogeneous(), (inside.low, inside.high)
    n, m = (max(0, *(degree(p, name) for p in forms)) for name in ("t", PARAMETER))
    if not (isinstance(arc.low, RealAlgebraic) and isinstance(arc.high, RealAlgebraic)) or (
        m and None in ends
    ):
        return Box()
    with precision(_BITS):
        low, high = (arb(0) if end is None else end.ball(_BITS) for end in ends)
        span = arc.low.ball(_BITS), arc.high.ball(_BITS)

        def controls(p: fmpz_mpoly) -> list[arb]:
            table = [bernstein(arb_poly(row), low, high, m) for row in rows(p, "t", PARAMETER)]
            return [c for k in range(m + 1) for c in bernstein(arb_poly([row[k] for row in table]), *span, n)]

        return hull(*map(controls, forms))


def may_meet(
    pair: Sequence[fmpz_mpoly], arc: Arc, sources: Sequence[Sequence[Arc | None]], value: RealAlgebraic
) -> bool:
    """False if the two share no root in the arc's range whose point lies on an arc of each list of `sources`.

    None in such a list is passed by any point.
    """
    if not arc.is_bounded:
        return True
    with precision(_BITS):
        at = value.ball(_BITS)
        balls = [_at(p, at) for p in pair]

        def may_vanish(low: arb, high: arb) -> bool:
            return not any(has_one_sign(bernstein(p, low, high, max(p.degree(), 0))) for p in balls)

        forms = [_at(p, at) for p in arc.X.homogeneous()]
        boxes = (box_of(forms, *part) for part in narrowed(_span(arc, at), may_vanish))
        return any(all(any(_may_pass(other, box, at) for other in arcs) for arcs in sources) for box in boxes)


def _may_pass(arc: Arc | None, box: Box, at: arb) -> bool:
    if arc is None or not arc.is_bounded:
        return True
    forms = [_at(p, at) for p in arc.X.homogeneous()]
    return bool(narrowed(_span(arc, at), lambda low, high: box_of(forms, low, high).meets(box)))


def narrowed(span: Interval, may_hold: Callable[[arb, arb], bool]) -> list[Interval]:
    """Parts of the span outside which nothing holds."""
    parts = [span] if may_hold(*span) else []
    for _ in range(_HALVINGS):
        if len(parts) <= _MOST_PARTS:
            halves = (half for low, high in parts for half in pairwise([low, ((low + high) / 2).mid(), high]))
            parts = [half for half in halves if may_hold(*half)]
    return parts


def _at(p: fmpz_mpoly, value: arb) -> arb_poly:
    return arb_poly([arb_poly(row)(value) for row in rows(p, "t", PARAMETER)])


def _span(arc: Arc, value: arb) -> Interval:
    """Exact ends around the range. If that is empty they are reversed, which only keeps more."""
    low, high = (
        _at(end.top, value)[0] / end.bottom if isinstance(end, Moving) else end.ball(_BITS)
        for end in (arc.low, arc.high)
        if end is not None
    )
    return low.lower(), high.upper()


class _Tip(NamedTuple):
    """A rational end of a polynomial arc."""

    mark: fmpz_mpoly
    point: list[RationalFunction]
    #: The velocity that leads away from it.
    velocity: list[RationalFunction]
    #: Their common roots are the other t that reach it, and the end itself if the arc stands still there.
    returns: list[fmpz_mpoly]


def is_idle_end(arc: Arc, others: Sequence[Arc], marks: Sequence[fmpz_mpoly], value: RealAlgebraic) -> bool:
    """Whether a mark is an end that the arc passes only once, and at which the others change nothing.

    There is none of them, or one with a lasting joint there that they leave at an obtuse angle. Near it the
    two then lie on opposite sides of a line, so no other common point can come close.
    """
    own = next((tip for tip in _tips(arc) if tip.mark in marks), None) if len(others) < 2 else None
    if own is None:
        return False
    for other in others:
        if (far := next((tip for tip in _tips(other) if tip.point == own.point), None)) is None:
            return False
        dot = own.velocity[0] * far.velocity[0] + own.velocity[1] * far.velocity[1]
        is_obtuse = value.sign_of(univariate(dot.numerator * dot.denominator)) < 0
        if not is_obtuse or may_meet(far.returns, other, [], value):
            return False
    return not may_meet(own.returns, arc, [], value)


def _tips(arc: Arc) -> Iterator[_Tip]:
    X, low, high = arc.X, arc.low, arc.high
    if (
        X.X12.is_constant()
        and X.X22.is_constant()
        and isinstance(low, RealAlgebraic)
        and isinstance(high, RealAlgebraic)
    ):
        for end, sign in (low, 1), (high, -1):
            if end.rational is not None and low != high:
                at, mark = (
                    RationalFunction(ONE * end.rational.p, ONE * end.rational.q),
                    multivariate(end.polynomial, t),
                )
                point = [composed(u, at) for u in X.formulas]
                velocity = [composed(u.derivative("t"), at) * sign for u in X.formulas]
                yield _Tip(
                    mark,
                    point,
                    velocity,
                    [(u - p).numerator / mark for u, p in zip(X.formulas, point, strict=True)],
                )
