"""The diagram of a family with two parameters: its minimal zones, and the shape in each."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from importlib import import_module
from typing import TYPE_CHECKING, Any, NamedTuple

from flint import fmpz_mpoly

from flintalg.advice import READING, taking
from flintalg.algebra.numbers.real import RealAlgebraic
from flintalg.arguments import whole
from flintalg.errors import InputError, NotCertifiedError
from flintalg.pipeline import Run
from flintalg.pipeline.cache import Cache
from flintalg.reading.inputs import Settings
from flintalg.reading.readers import read_real, warn
from flintalg.runtime.parallel import Workers
from flintalg.runtime.threads import lazy
from flintalg.writing.polynomials import to_text
from flintalg.writing.result import Document, Result
from flintalg.writing.systems import Content

from ..curves.input.sources import Names
from ..curves.ring import stored_polynomial
from ..curves.substitution import at_point
from ..curves.two_parameters import TwoParameterFamily, read_two_parameters
from ..families.atlas import letters
from ..families.events.pieces import describe_arcs
from ..families.events.whole import count_changes, describe_event
from ..families.ranges import ParameterBox, Range, as_box
from ..shapes.naming import named_as
from ..shapes.shape import Shape, shape_of
from .location import locate_point
from .plane import Plane, Point, SamplePoint
from .stages import PIPELINE

if TYPE_CHECKING:
    from sympy import Basic

_DRAWING = "flintalg.algorithms.pictures.figures.diagram"


@dataclass(frozen=True)
class Zone(Result):
    """A connected component of the set of points that have one type."""

    #: 2 if it holds a region, 1 if it holds an arc, and 0 for a point.
    dimension: int
    #: A point of it, as two RealAlgebraic numbers. They are rational in a region.
    sample: Point
    #: The shape of the member at the sample.
    shape: Shape
    #: A to Z, AA and so on. Zones have the same label exactly when their shapes have the same type.
    label: str
    #: The label, with a number if several zones have it.
    name: str
    #: The places in `Diagram.zones` of the zones that it touches.
    neighbours: tuple[int, ...]

    _keys = ("dimension", "sample", "label", "name", "neighbours")
    _drawing = _DRAWING

    def to_sympy(self) -> Basic:
        """The sample, as a SymPy Tuple."""
        from sympy import Tuple

        return Tuple(*(u.to_sympy() for u in self.sample))

    def _more_keys(self, digits: int) -> Document:
        return {"shape": self.shape.to_json()}

    @classmethod
    def _restored(cls, document: Mapping[str, Any]) -> Zone:
        first, second = map(RealAlgebraic.from_json, document["sample"])
        names = str(document["label"]), str(document["name"])
        neighbours = tuple(whole(k, "a neighbour", 0) for k in document["neighbours"])
        shape = Shape.from_json(document["shape"])
        return Zone(
            whole(document["dimension"], "the dimension", 0), (first, second), shape, *names, neighbours
        )

    def _content(self) -> Content:
        return list(self.sample)


class Crossing(NamedTuple):
    """A step across an arc of the boundary. The numbers are places in `zones` and in `boundary`."""

    before: int
    #: The arc's own zone, which may be one of the two; None in an open diagram.
    on: int | None
    after: int
    curve: int
    event: str


@dataclass(frozen=True, repr=False)
class Diagram(Result):
    """The zones of the plane of two parameters. `plot` colours it by type, with a thumbnail of each zone.

    Another system is given the boundary.
    """

    #: The regions first, then the arcs, then the points.
    zones: tuple[Zone, ...]
    #: Named tuples (before, on, after, curve, event): what happens between two regions.
    crossings: tuple[Crossing, ...]
    #: Whether the zones of dimension 0 and 1 are left out.
    open: bool
    _family: TwoParameterFamily
    _curves: tuple[fmpz_mpoly, ...]
    _box: ParameterBox
    _proof: bool = field(compare=False)
    #: The stages' results and times; None in a copy.
    run: Run | None = field(default=None, compare=False)

    _keys = ("parameters", "boundary", "zones", "crossings", "open")
    _drawing = _DRAWING

    def __hash__(self) -> int:
        return hash(self.zones)

    @property
    def parameters(self) -> tuple[str, str]:
        """The names of the two parameters."""
        return self._family.parameters

    @property
    def boundary(self) -> tuple[str, ...]:
        """The polynomials, irreducible over Q, whose curves hold an arc of a zone's frontier."""
        return tuple(map(self._family.naming.text, self._curves))

    def to_sympy(self) -> Basic:
        """The boundary's polynomials, as a SymPy Tuple."""
        from sympy import Tuple

        return Tuple(*map(self._family.naming.sympy, self._curves))

    def at(self, first: object, second: object) -> Zone:
        """The zone that holds a point with real algebraic coordinates.

        The zone's `shape` is that of its sample. For the points or the picture at this point, ask `member`.

        >>> diagram("a*x^2 + b*y^2 = 1").at("sqrt(2)", 3).shape
        <Shape o: 1 component>
        """
        if (found := self._place_of(point := (read_real(first), read_real(second)))) is None:
            raise InputError(f"({point[0]}, {point[1]}) is on an arc or at a point that open=True leaves out")
        return self.zones[found]

    def member(self, first: object, second: object) -> Shape:
        """The shape of the member at this very point, also if an open diagram has no zone for it.

        >>> diagram("(x - a)^2 = (y - b)^2").member(7, "sqrt(2)").singular_points
        (<SingularPoint crossing at (7, 1.414214)>,)
        """
        point = read_real(first), read_real(second)
        check_inside(point, self._box)
        site = SamplePoint.of(point)
        return shape_of(at_point(self._family.pieces, *site), site.gamma, proof=self._proof, alone=True)

    def _place_of(self, point: Point) -> int | None:
        """None for a point that an open diagram leaves out."""
        check_inside(point, self._box)
        plane, owners = self._map
        return owners.get(locate_point(plane, point, self._proof))

    @lazy
    def _map(self) -> tuple[Plane, dict[int, int]]:
        """The plane, and the zone of each of its strata. A copy works them out again."""
        run = self.run or _run(self._family, self._box, self.open, self._proof, None, None)
        plane, groups = run["plane"], run["zones"]
        if self.run is None:
            held = (locate_point(plane, zone.sample, self._proof) for zone in self.zones)
            groups = [next((group for group in groups if k in group), []) for k in held]
            if sorted(groups) != sorted(run["zones"]):
                raise NotCertifiedError("the stored zones are not those of the stored family")
        return plane, {k: place for place, group in enumerate(groups) for k in group}

    def _more_keys(self, digits: int) -> Document:
        return {
            "range": [side.to_json(digits) for side in self._box],
            "family": self._family.to_json(digits),
            "polynomials": list(map(to_text, self._curves)),
            "proof": self._proof,
        }

    @classmethod
    def _restored(cls, document: Mapping[str, Any]) -> Diagram:
        zones, given = tuple(map(Zone._restored, document["zones"])), document["family"]
        crossings = tuple(Crossing(**crossing) for crossing in document["crossings"])
        first, second = map(Range.from_json, document["range"])
        curves = tuple(map(stored_polynomial, document["polynomials"]))
        given = (
            TwoParameterFamily.from_json(given, document["parameters"]),
            curves,
            (first, second),
            document["proof"] is True,
        )
        return Diagram(zones, crossings, document["open"] is True, *given)

    def _content(self) -> Content:
        return list(self.boundary)

    def __repr__(self) -> str:
        return f"<Diagram {', '.join(self.parameters)}: {' '.join(zone.name for zone in self.zones)}>"

    def _repr_html_(self) -> str:
        return str(import_module(_DRAWING).diagram_html(self))


def diagram(
    family: object,
    parameters: Sequence[Any] | None = None,
    *,
    range: object = None,
    mark: object = None,
    open: bool = False,
    variable: Any = None,
    coordinates: Sequence[Any] | None = None,
    set: Settings = None,
    traced: bool = False,
    round: int | None = None,
    proof: bool = False,
    cache: Cache = None,
    workers: Workers = None,
) -> Diagram:
    """Every type of a family with two parameters, and exactly where in their plane each one lies.

    The family is whatever `Family.parse` takes, path data included. The `parameters` are in alphabetical
    order unless they are given. `range` is a pair of open intervals, either of which may be None. With
    `open`, only the regions are found. The other keywords are those of `Family.parse` and of `atlas`.

    >>> found = diagram("y^2 = x^3 + a*x + b")
    >>> found.boundary, [zone.dimension for zone in found.zones]
    (('4*a^3 + 27*b^2',), [2, 2, 1, 1])
    """
    with taking(READING - {"parameter"}):
        given = read_two_parameters(
            family, parameters, Names(None, variable, coordinates, set, round), traced, mark
        )
    warn(given.notes)
    return diagram_of(given, as_box(range), bool(open), bool(proof), cache, workers)


def check_inside(point: Point, box: ParameterBox) -> None:
    """Refuse a point outside the box."""
    if not all(map(Range.__contains__, box, point)):
        raise InputError(f"({point[0]}, {point[1]}) is outside the open range")


def _run(
    given: TwoParameterFamily, box: ParameterBox, is_open: bool, proof: bool, cache: Cache, workers: Workers
) -> Run:
    return PIPELINE.run({"family": given.pieces, "box": box, "open": is_open, "proof": proof}, cache, workers)


def diagram_of(
    given: TwoParameterFamily, box: ParameterBox, is_open: bool, proof: bool, cache: Cache, workers: Workers
) -> Diagram:
    """The diagram of a family that has been read."""
    run = _run(given, box, is_open, proof, cache, workers)
    plane: Plane = run["plane"]
    shapes, cells = named_as(run["zone_shapes"], given.pieces), run["face_shapes"] | run["other_shapes"]
    if any(shape != cells[strata[0]] for shape, strata in zip(shapes, run["zones"], strict=True)):
        raise NotCertifiedError("two members of one zone have different types")
    owners = {k: place for place, strata in enumerate(run["zones"]) for k in strata}
    frontier = plane.frontier(owners)
    numbers = sorted({arc.curve or 0 for _, arc in frontier}, key=lambda k: _order(plane.curves[k]))
    crossings: dict[tuple[int, int | None, int, int], str] = {}
    for k, arc in frontier:
        before, after = sorted(arc.sides, key=owners.__getitem__)
        if (
            key := (owners[before], owners.get(k), owners[after], numbers.index(arc.curve or 0))
        ) not in crossings:
            seen = [cells[before], *([] if is_open else [cells[k]]), cells[after]]
            crossings[key] = _event(seen, plane.curves[arc.curve or 0], given, run)
    pairs = {(owners.get(k), owners.get(other)) for k, other in plane.touching} | {
        (key[0], key[2]) for key in crossings if is_open
    }
    labels = list(map(letters(shapes).__getitem__, (shape.type for shape in shapes)))
    zones = (
        Zone(
            plane.strata[strata[0]].dimension,
            site.point(proof),
            shape,
            label,
            name,
            _neighbours(place, pairs),
        )
        for place, (strata, site, shape, label, name) in enumerate(
            zip(run["zones"], run["sites"], shapes, labels, _numbered(labels), strict=True)
        )
    )
    steps = sorted(
        (Crossing(*key, event) for key, event in crossings.items()), key=lambda c: (c.before, c.after)
    )
    return Diagram(
        tuple(zones), tuple(steps), is_open, given, tuple(plane.curves[k] for k in numbers), box, proof, run
    )


def _order(f: fmpz_mpoly) -> tuple[int, int, str]:
    return f.total_degree(), len(f), to_text(f).replace("s", "A")


def _numbered(labels: Sequence[str]) -> list[str]:
    totals = Counter(labels)
    return [f"{u}{labels[: k + 1].count(u)}" if totals[u] > 1 else u for k, u in enumerate(labels)]


def _neighbours(place: int, pairs: set[tuple[int | None, int | None]]) -> tuple[int, ...]:
    return tuple(sorted({k for pair in pairs if place in pair for k in pair if k is not None} - {place}))


def _event(shapes: Sequence[Shape], curve: fmpz_mpoly, given: TwoParameterFamily, run: Run) -> str:
    """In the words of an atlas. An open diagram has only the two sides."""
    if len(shapes) == 2:
        same = "the type is another on the arc" if shapes[0] == shapes[1] else "the parts are rearranged"
        return count_changes(*shapes) or same
    if given.pieces.marks or not given.pieces.is_whole:
        words = describe_arcs(named_as(shapes, given.pieces))
    else:
        is_degenerate = any(curve in shadow.degenerate for shadow in run["shadows"])
        may_escape = any(curve in shadow.infinite for shadow in run["shadows"])
        words = describe_event(shapes, ["degenerate" if is_degenerate else "marks_meet"], may_escape)
    return words.replace("below it", "before it").replace("above it", "after it")
