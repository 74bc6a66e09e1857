"""`clearance` and its result."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import reduce
from itertools import product
from math import inf, prod
from typing import Any, NamedTuple

from flint import arb, arb_poly, fmpz_poly

from flintalg.advice import advice, spelt
from flintalg.algebra.balls import precision
from flintalg.algebra.factoring import irreducible_factors
from flintalg.algebra.polys import union, univariate
from flintalg.algebra.rational import RationalFunction
from flintalg.algebra.real import RealAlgebraic, identify
from flintalg.errors import InputError
from flintalg.reading.readers import read_rational
from flintalg.writing.result import DISPLAY, Document, Result
from flintalg.writing.systems import Content

from ...curves.family import Family, as_family
from ...curves.kinds import Parametrization
from ...curves.pieces import Arc, Pieces, as_pieces
from ...curves.ring import ONE, composed, t
from ...shapes.pinches import pinches
from .asymptotes import far_discs
from .discs import BITS, Disc, Reach, Track, curvature_discs
from .normals import frame_of
from .sides import Lane, base_of, lanes_of

_SIDES = {1: "left", -1: "right"}


class Binding(NamedTuple):
    """Where a clearance is attained or approached, and why. Its numbers are floats."""

    #: "curvature", "neck", "corner", "crossing", "contact" or "infinity".
    reason: str
    pieces: tuple[int, ...]
    foot: tuple[float, float]
    center: tuple[float, float]
    #: At a corner, by how many degrees the curve turns.
    angle: float | None = None


@dataclass(frozen=True, repr=False)
class Clearance(Result):
    """The largest disc that fits everywhere on each side of a curve.

    Another system is given both, with [] for None.
    """

    #: The curve.
    curve: Family
    #: The radius on the left of travel; None if there is no bound.
    left: RealAlgebraic | None
    #: The radius on the right, likewise.
    right: RealAlgebraic | None
    #: For each bounded side: the `reason`, the `pieces`, the disc's `foot` and `center`, a corner's `angle`.
    binding: dict[str, Binding] = field(hash=False, compare=False)
    #: Corners of at most so many degrees were passed over.
    ignore_joints: Fraction | None = None

    _keys = ("curve", "binding", "ignore_joints")
    _drawing = DISPLAY

    def _more_keys(self, digits: int) -> Document:
        return {"clearance": {"left": self.left, "right": self.right}}

    @classmethod
    def _restored(cls, document: Mapping[str, Any]) -> Clearance:
        left, right = (
            v and RealAlgebraic.from_json(v) for v in map(document["clearance"].get, _SIDES.values())
        )
        binding = {
            side: Binding(b["reason"], tuple(b["pieces"]), tuple(b["foot"]), tuple(b["center"]), b["angle"])
            for side, b in document["binding"].items()
        }
        limit = document["ignore_joints"]
        return Clearance(Family.from_json(document["curve"]), left, right, binding, limit and Fraction(limit))

    def _content(self) -> Content:
        return [[] if radius is None else radius for radius in (self.left, self.right)]

    def __repr__(self) -> str:
        return f"<Clearance: left {self.left}, right {self.right}>"


def clearance(curve: object, *, ignore_joints: object = None, proof: bool = False) -> Clearance:
    """The largest cutter, roller or half stroke that fits all along each side of an arc or a path.

    At every point with a normal, the open disc of that radius which touches the curve there holds no point of
    it. So it is 0 at a crossing or a concave corner; `ignore_joints` passes over corners of at most so many
    degrees. A parametrization stands for its traced curve. Left is to the left of travel, with y upwards.
    On a conic that is given by its equation, left is inside.

    >>> found = clearance("M -1 1 Q 0 -1 1 1")
    >>> found, found.binding["left"].reason
    (<Clearance: left 1/2, right None>, 'curvature')
    """
    family, limit = as_family(curve), None if ignore_joints is None else read_rational(ignore_joints)
    if limit is not None and not 0 <= limit < 90:
        raise InputError(f"the joints to ignore turn by 0 to 90 degrees, not {limit}")
    family = replace(family, definition=(pieces := _traced(family)))
    discs = _discs(list(_tracks(pieces)), -1 if limit is None else float(limit), proof)
    radii, binding = dict[int, RealAlgebraic](), dict[str, Binding]()
    for side, arcs, foot in pinches(pieces):
        radii[side], binding[_SIDES[side]] = RealAlgebraic(0), Binding("contact", arcs, foot, foot)
    for side in (side for side in _SIDES if side not in radii):
        if own := [disc for disc in discs if disc.side == side]:
            radii[side], least = _least(own)
            binding[_SIDES[side]] = _binding(least, float(radii[side]))
    stored = None if limit is None else Fraction(int(limit.p), int(limit.q))
    return Clearance(family, radii.get(1), radii.get(-1), dict(sorted(binding.items())), stored)


def _traced(family: Family) -> Pieces:
    if family.parameter is not None:
        fix = advice("give that a value, as in", "set", family.parameter)
        raise InputError(f"the curve depends on {family.parameter}, and a clearance is of one curve{fix}")
    base = base_of(definition := family.definition)
    if base.theta:
        ways = spelt("--side", "offset_atlas(..., side=...)")
        raise InputError(
            "a clearance needs rational coefficients, and of a conic also a rational point; "
            f"{ways} gives the distances at which a side first gets a cusp or a crossing"
        )
    if base.is_conic:
        return Pieces(tuple(map(_with_inside_left, lanes_of(base, "inside"))))
    return Pieces(base.arcs, is_flipped=as_pieces(definition).is_flipped)


def _with_inside_left(lane: Lane) -> Arc:
    X, low, high, sign = lane
    if sign * frame_of(X).rate.numerator.leading_coefficient() > 0:
        return Arc(X, low, high)
    backwards = Parametrization.of(*(composed(u, RationalFunction(-t)) for u in X.formulas))
    return Arc(backwards, None if high is None else -high, None if low is None else -low)


def _tracks(pieces: Pieces) -> Iterator[Track]:
    for number, arc in enumerate(pieces.arcs, 1):
        if arc.X.is_point:
            raise InputError(f"segment {number} is a single point, which has no sides: leave it out")
        yield from (Track(number, *part) for part in _finite_ranges(arc))


def _finite_ranges(arc: Arc) -> list[tuple[Parametrization, RealAlgebraic, RealAlgebraic]]:
    """Beyond |t| = m the arc is written in -m/t, which keeps its direction."""
    low, high = (end if isinstance(end, RealAlgebraic) else None for end in (arc.low, arc.high))
    if low is not None and high is not None:
        return [(arc.X, low, high)]
    m = 1 + max(map(abs, (low or high or RealAlgebraic(0)).interval)).ceil()
    far = Parametrization.of(*(composed(u, RationalFunction(-m * ONE, t)) for u in arc.X.formulas))
    near = arc.X, RealAlgebraic(-m) if low is None else low, RealAlgebraic(m) if high is None else high
    return [near, (far, RealAlgebraic(-1 if high is None else 0), RealAlgebraic(1 if low is None else 0))]


def _discs(tracks: list[Track], ignored: float, proof: bool) -> list[Disc]:
    """All that may be least. Tracks are paired from near to far, while a disc between them can still win."""
    found: list[Disc] = []
    best = {1: inf, -1: inf}

    def note(discs: Iterable[Disc]) -> None:
        for disc in discs:
            if disc.angle is None or disc.angle > ignored:
                found.append(disc)
                best[disc.side] = min(best[disc.side], float(disc.radius(BITS).upper()))

    note(disc for track in tracks for disc in curvature_discs(track))
    for track, other in sorted(product(tracks, repeat=2), key=lambda pair: pair[0].box.gap(pair[1].box)):
        if track.box.gap(other.box) > 2.001 * max(best.values()):
            break
        chords, stops = Reach(track, other, proof), track.roots(track.frame.rate.numerator)
        for foot in {*track.ends, *stops, *chords.crossings()} - set(track.poles):
            note(chords.from_foot(foot))
        note([*chords.necks(), *far_discs(chords)] if max(best.values()) else ())
    return found


def _least(discs: list[Disc]) -> tuple[RealAlgebraic, Disc]:
    """Only the discs that balls cannot tell from the least need their exact radius."""
    if closed := [disc for disc in discs if disc.square is None]:
        return RealAlgebraic(0), min(closed, key=_preference)
    balls = [disc.radius(BITS) for disc in discs]
    lowest = min(filter(arb.is_finite, balls), key=arb.mid, default=arb.pos_inf())
    near = [disc for disc, ball in zip(discs, balls, strict=True) if not ball > lowest]
    squares = union(*(irreducible_factors(p) for p in union(disc.square() for disc in near if disc.square)))

    def enclose(bits: int) -> arb:
        with precision(2 * bits):
            return reduce(arb.min, (disc.radius(bits) for disc in near))

    with precision(2 * BITS):
        likely = [p for p in squares if 0 in arb_poly(p)(enclose(BITS) ** 2)]
    least = min(near, key=_preference)
    return identify(prod(likely, start=fmpz_poly([1])).inflate(2), enclose), least


def _preference(disc: Disc) -> tuple[bool, bool, int, RealAlgebraic]:
    """Of equal discs, one that is attained is named."""
    return (
        disc.reason == "infinity",
        disc.square is not None and disc.reason != "curvature",
        disc.track.number,
        disc.foot,
    )


def _binding(disc: Disc, radius: float) -> Binding:
    with precision(2 * BITS):
        frame, at = disc.track.frame, disc.foot.ball(2 * BITS)
        U, V, q, A, B = (arb_poly(univariate(p))(at) for p in (*disc.track.forms, frame.A, frame.B))
        step = disc.sign * radius / (A * A + B * B).sqrt()
        foot, center = (float(U / q), float(V / q)), (float(U / q - step * B), float(V / q + step * A))
    return Binding(disc.reason, tuple(sorted({disc.track.number, disc.other})), foot, center, disc.angle)
