"""`clearance` and its result."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import reduce
from itertools import product
from math import inf, prod
from typing import Any, NamedTuple

from flint import arb, arb_poly, fmpq, fmpz_poly

from flintalg.advice import advice, spelt
from flintalg.algebra.balls import precision
from flintalg.algebra.factoring import irreducible_factors
from flintalg.algebra.numbers.real import RealAlgebraic, identify
from flintalg.algebra.polys import union, univariate
from flintalg.errors import InputError
from flintalg.reading.readers import read_rational
from flintalg.writing.result import DISPLAY, Document, Result
from flintalg.writing.systems import Content

from ...curves.family import Family, as_family
from ...curves.origins import Origins
from ...curves.pieces import Pieces, as_pieces
from ...shapes.arcs.pinches import pinches
from ..sides.sides import ONLY_POINTS, Base, base_of, check_side
from .asymptotes import far_discs
from .discs import BITS, Disc, Reach, Track, curvature_discs, point_discs
from .joints import Joints, StationaryReach, position_at
from .tracks import NumberedArc, as_travelled, cut_at_cusps, tracks_of, with_inside_left

#: Each side as the left (1) or the right (-1) of the tracks, which for the last two have the inside left.
_SIGNS = {"left": 1, "right": -1, "inside": 1, "outside": -1}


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

    Another system is given the list of the radii, with [] for None.
    """

    #: The curve.
    curve: Family
    #: The radius on each side that was asked for; None if there is no bound.
    radii: dict[str, RealAlgebraic | None] = field(hash=False)
    #: For each bounded side: the `reason`, the `pieces`, the disc's `foot` and `center`, a corner's `angle`.
    binding: dict[str, Binding] = field(hash=False, compare=False)
    #: Corners of at most so many degrees were passed over.
    ignore_joints: Fraction | None = None

    _keys = ("curve", "binding", "ignore_joints")
    _drawing = DISPLAY

    @property
    def left(self) -> RealAlgebraic | None:
        """The radius on the left of travel. A side that was not asked for is an AttributeError."""
        return self._radius("left")

    @property
    def right(self) -> RealAlgebraic | None:
        """The radius on the right, likewise."""
        return self._radius("right")

    @property
    def inside(self) -> RealAlgebraic | None:
        """The radius on the inside, likewise."""
        return self._radius("inside")

    @property
    def outside(self) -> RealAlgebraic | None:
        """The radius on the outside, likewise."""
        return self._radius("outside")

    def _radius(self, side: str) -> RealAlgebraic | None:
        if side not in self.radii:  # None would say that any disc fits.
            raise AttributeError(f"this clearance has no side {side!r}: ask for it with side={side!r}")
        return self.radii[side]

    def _more_keys(self, digits: int) -> Document:
        return {"clearance": self.radii}

    @classmethod
    def _restored(cls, document: Mapping[str, Any]) -> Clearance:
        stored = document["clearance"]
        radii = {
            side: None if stored[side] is None else RealAlgebraic.from_json(stored[side])
            for side in _SIGNS
            if side in stored
        }
        binding = {
            side: Binding(b["reason"], tuple(b["pieces"]), tuple(b["foot"]), tuple(b["center"]), b["angle"])
            for side, b in document["binding"].items()
        }
        if not radii or set(binding) != {side for side, radius in radii.items() if radius is not None}:
            raise InputError("a 'clearance' needs a side, and a 'binding' for just its bounded sides")
        limit = document["ignore_joints"]
        return Clearance(Family.from_json(document["curve"]), radii, binding, limit and Fraction(limit))

    def _content(self) -> Content:
        return [[] if radius is None else radius for radius in self.radii.values()]

    def __repr__(self) -> str:
        return f"<Clearance: {', '.join(f'{side} {radius}' for side, radius in self.radii.items())}>"


def clearance(
    curve: object, *, side: str | None = None, ignore_joints: object = None, proof: bool = False
) -> Clearance:
    """The largest cutter, roller or half stroke that fits all along each side of an arc or a path.

    At every point with a normal, the open disc of that radius which touches the curve there holds no point of
    it. So it is 0 at a crossing or a concave corner; `ignore_joints` passes over corners of at most so many
    degrees. A parametrization stands for its traced curve. Left is to the left of travel, with y upwards.
    On a conic that is given by its equation, left is inside. `side` asks for just one of "left" and "right",
    or of the "inside" and the "outside" of closed curves without crossings.

    >>> found = clearance("M -1 1 Q 0 -1 1 1")
    >>> found, found.binding["left"].reason
    (<Clearance: left 1/2, right None>, 'curvature')
    >>> clearance("M 5 0 A 5 5 0 0 0 -5 0 A 5 5 0 0 0 5 0", side="inside")
    <Clearance: inside 5>
    """
    if side is not None:
        check_side(side)
    sides = ["left", "right"] if side is None or side == "both" else [side]
    family, limit = as_family(curve), None if ignore_joints is None else read_rational(ignore_joints)
    if limit is not None and not 0 <= limit < 90:
        raise InputError(f"the joints to ignore turn by 0 to 90 degrees, not {limit}")

    base = _rational_base(family)
    arcs = with_inside_left(base) if base.is_conic or side in ("inside", "outside") else as_travelled(base)
    if not arcs:
        raise InputError(ONLY_POINTS)
    if base.is_conic:  # An equation has no direction of travel, so these arcs become the curve.
        base = base._replace(arcs=tuple(arc for _, arc in arcs), origins=base.origins * len(arcs))
        arcs = as_travelled(base)
    bounds = _bounds(base, arcs, [_SIGNS[name] for name in sides], limit, proof)
    bounded = {name: bounds[_SIGNS[name]] for name in sides if _SIGNS[name] in bounds}

    is_flipped = as_pieces(family.definition).is_flipped
    traced = Pieces(base.arcs, is_flipped=is_flipped, origins=Origins(base.origins))
    return Clearance(
        replace(family, definition=traced),
        {name: bounded[name].radius if name in bounded else None for name in sides},
        {name: bound.binding for name, bound in bounded.items()},
        None if limit is None else Fraction(int(limit.p), int(limit.q)),
    )


def _rational_base(family: Family) -> Base:
    if family.parameter is not None:
        fix = advice("give that a value, as in", "set", family.parameter)
        raise InputError(f"the curve depends on {family.parameter}, and a clearance is of one curve{fix}")
    base = base_of(family.definition)
    if base.theta:
        ways = spelt("--side without --clearance", "offset_atlas(..., side=...)")
        raise InputError(
            "a clearance needs rational coefficients, and of a conic also a rational point; "
            f"{ways} gives the distances at which a side first gets a cusp or a crossing"
        )
    return base


class _Bound(NamedTuple):
    radius: RealAlgebraic
    binding: Binding


def _bounds(
    base: Base, arcs: list[NumberedArc], sides: Collection[int], limit: fmpq | None, proof: bool
) -> dict[int, _Bound]:
    """The clearance of each of these sides of the arcs that is bounded."""
    bounds: dict[int, _Bound] = {}
    for side, places, foot in pinches(Pieces(tuple(arc for _, arc in arcs))):
        numbers = tuple(sorted({arcs[place - 1][0] for place in places}))
        bounds[side] = _Bound(RealAlgebraic(0), Binding("contact", numbers, foot, foot))
    if not (open_sides := [side for side in sides if side not in bounds]):
        return bounds

    search = _Search(tracks_of(arcs), open_sides, limit, proof)
    search.along_each_track(base)
    search.between_tracks()
    for side in open_sides:
        if discs := [disc for disc in search.discs if disc.side == side]:
            radius, least = _least(discs)
            bounds[side] = _Bound(radius, _binding(least, float(radius)))
    return bounds


class _Search:
    """Collects all the discs that may be least on some sides of the tracks."""

    def __init__(self, tracks: list[Track], sides: Iterable[int], limit: fmpq | None, proof: bool) -> None:
        self.discs: list[Disc] = []
        self._tracks = tracks if limit is None else cut_at_cusps(tracks)
        self._joints = Joints(self._tracks)
        self._limit, self._proof = limit, proof
        #: For each side, a radius that its clearance does not exceed.
        self._best = dict.fromkeys(sides, inf)

    def along_each_track(self, base: Base) -> None:
        """The circles of curvature, and the discs that reach a segment of length zero off the tracks."""
        points = [(number, arc.X) for number, arc in enumerate(base.arcs, 1) if arc.X.is_point]
        lone = [(number, X) for number, X in points if not self._joints.half_branches(position_at(X))]
        for track in self._tracks:
            self._note(curvature_discs(track))
            for number, point in lone:
                self._note(point_discs(track, number, point))

    def between_tracks(self) -> None:
        """Tracks are paired from near to far, while a disc between them can still win."""
        pairs = sorted(product(self._tracks, repeat=2), key=lambda pair: pair[0].box.gap(pair[1].box))
        for track, other in pairs:
            if track.box.gap(other.box) > 2.001 * max(self._best.values()):
                break
            self._note(self._discs_between(track, other))

    def _discs_between(self, track: Track, other: Track) -> Iterator[Disc]:
        # Beside an ignored corner the radii fall towards zero, so the disc at an end of a track would tell
        # only where the curve was cut. Stationary discs are the curve's own.
        if self._limit is None:
            reach = Reach(track, other, self._proof)
        else:
            reach = StationaryReach(track, other, self._proof, self._joints)
        for foot in {*track.ends, *track.stops, *reach.crossings()} - set(track.poles):
            yield from reach.from_foot(foot)
        if max(self._best.values()):
            yield from reach.necks()
            if track.poles and other.poles:
                yield from far_discs(Reach(track, other, self._proof))

    def _note(self, discs: Iterable[Disc]) -> None:
        for disc in discs:
            if disc.side not in self._best:
                continue
            if disc.reason == "crossing" and (corner := self._joints.corner(disc.track, disc.foot)):
                if self._limit is not None and corner.is_at_most(self._limit):
                    continue
                disc = disc._replace(reason="corner", angle=float(corner.degrees(BITS)))
            self.discs.append(disc)
            self._best[disc.side] = min(self._best[disc.side], float(disc.radius(BITS).upper()))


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
