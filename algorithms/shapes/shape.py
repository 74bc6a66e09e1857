"""The shape of one curve: its canonical type, its counts, its graph and its singular points."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from importlib import import_module
from typing import TYPE_CHECKING, Any, Literal

from flintalg.algebra.numbers.real import RealAlgebraic
from flintalg.arguments import checked_digits, whole
from flintalg.errors import InputError
from flintalg.pipeline.codec import storable
from flintalg.runtime.threads import lazy
from flintalg.writing.result import DISPLAY, Document, Result, opening
from flintalg.writing.systems import Content, warn_left_out

from ..curves.pieces import MARKS, Definition, Pieces, as_pieces
from ..curves.table import curve_of
from .member import BITS, Member
from .planar.canonical import canonical_text
from .planar.maps import INFINITY, PlanarMap, planar_map
from .points import PLACES, SingularPoint, singular_points
from .sweep import Kind, Outline, Sweep

if TYPE_CHECKING:
    import networkx as nx
    from matplotlib.axes import Axes
    from numpy import float64
    from numpy.typing import NDArray

_NOTHING = Outline(0, 0, ())
_SPECIAL = {"plane": "the whole plane", "area": "an area", "undefined": "undefined", "empty": "empty"}
_NOUNS = {
    "crossing": ("crossing", "crossings"),
    "tangency": ("tangency", "tangencies"),
    "cusp": ("cusp", "cusps"),
    "multiple point": ("multiple point", "multiple points"),
    "junction": ("junction", "junctions"),
    "inflection": ("inflection", "inflections"),
    "isolated": ("isolated point", "isolated points"),
    "tip": ("tip", "tips"),
}
_COUNTS = {"components": int, "isolated_points": int, "branch_points": list, "ends": int, "regions": int}
_STORED = {"kind": str, "type": str, **_COUNTS}


@storable
@dataclass(frozen=True, repr=False)
class Shape(Result):
    """What `topology` returns. Two shapes are equal if their types are.

    Another system is given the singular points.
    """

    #: "curve", "plane", "undefined", or "area" if it holds an open set and is not the whole plane.
    kind: Literal["curve", "plane", "area", "undefined"]
    #: A text that is equal for two curves exactly if a homeomorphism of the plane carries one to the other.
    type: str
    #: The connected components, isolated points included.
    components: int
    #: The components that are one point.
    isolated_points: int
    #: The number of half-branches at each point with more than two, ascending.
    branch_points: list[int] = field(hash=False)
    #: The half-branches that go to infinity.
    ends: int
    #: The components of the complement.
    regions: int
    #: The kinds of the singular points, sorted.
    singularities: tuple[Kind, ...] = field(compare=False)
    _source: Member = field(compare=False)
    #: None after `from_json`, until it is needed.
    _swept: Outline | None = field(compare=False)
    #: The points with exactly one half-branch.
    tips: int = 0
    #: The marked cusps; None unless they are marked.
    cusps: int | None = None
    #: The marked inflections, likewise.
    inflections: int | None = None

    _keys = (*_STORED, "tips", *MARKS, "description", "singular_points")
    _drawing = DISPLAY

    @property
    def description(self) -> str:
        """A few words for a table, such as "1 component, 2 crossings, 2 ends"."""
        counts = [
            (self.components, ("component", "components")),
            *((self.singularities.count(kind), nouns) for kind, nouns in _NOUNS.items()),
            (self.ends, ("end", "ends")),
        ]
        return _SPECIAL.get(self.type) or ", ".join(f"{n} {nouns[n > 1]}" for n, nouns in counts if n)

    @property
    def singular_points(self) -> tuple[SingularPoint, ...]:
        """The real singular points, from left to right and then upwards."""
        return tuple(self._points.values())

    @property
    def graph(self) -> nx.MultiGraph[int]:
        """The curve as a networkx graph with an edge for each arc."""
        from .planar.graph import curve_graph

        return curve_graph(_map_of(self._outline), self._points)

    @lazy
    def _outline(self) -> Outline:
        return self._swept or _outline_of(self._sweep())

    @lazy
    def _points(self) -> dict[int, SingularPoint]:
        return singular_points(self._source, self._outline)

    def _sweep(self, bits: int = BITS) -> Sweep | None:
        """The sweep, made again; None unless the kind is "curve"."""
        return self._source.sweep(bits) if self.kind == "curve" else None

    def plot(self, ax: Axes | None = None, **options: object) -> Axes:
        """Draw the curve on matplotlib axes, new ones unless they are given, and return them."""
        figure = super().plot(ax, **options)
        return ax or figure.axes[0]

    def polylines(self, window: object = None) -> list[NDArray[float64]]:
        """The curve as arrays of floats with the columns x and y, in a window (x0, x1, y0, y1).

        An array runs from a singular point or the frame to the next. That of an oval ends where it began,
        and an isolated point has one row. By default the window holds all features.

        >>> from flintalg import topology
        >>> point, branch = topology("y^2 = x^3 - x^2").polylines()
        >>> point.shape, round(float(branch[:, 0].min()), 3)
        ((1, 2), 1.0)
        """
        return list(import_module(DISPLAY).polylines(self, window))

    def to_json(self, digits: int = PLACES, *, member: bool = True) -> Document:
        """A SHAPE of the JSON format, with coordinates to so many decimal places.

        ``member=False`` leaves out the equations and the value, for a document that has them already.
        """
        if not member:
            return self._document(checked_digits(digits))
        return {**super().to_json(digits), "member": self._source.to_json(digits)}

    @classmethod
    def from_json(
        cls,
        document: Mapping[str, Any],
        member: tuple[Definition, RealAlgebraic | None] | None = None,
    ) -> Shape:
        """The shape that `to_json` or the command wrote. `member` supplies what ``member=False`` left out.

        The graph and the coordinates come from the member again, when they are asked for.
        """
        with opening(cls, document):
            document = document.get("shape", document)
            fields = {key: document[key] for key in _STORED}
            kinds = tuple(sorted(point["kind"] for point in document["singular_points"]))
            source = Member.from_json(document["member"]) if member is None else Member(*member, False)
            later = {key: document[key] for key in ("tips", *MARKS) if document.get(key) is not None}
            later = {key: whole(count, key, 0) for key, count in later.items()}
        if wrong := [key for key, kind in _STORED.items() if not isinstance(fields[key], kind)]:
            raise InputError(f"the shape's {wrong[0]!r} must be of the type {_STORED[wrong[0]].__name__}")
        if fields["kind"] not in ("curve", "plane", "area", "undefined") or any(
            k not in _NOUNS for k in kinds
        ):
            raise InputError("the shape, or one of its singular points, has an unknown 'kind'")
        return Shape(**fields, singularities=kinds, _source=source, _swept=None, **later)

    def _content(self) -> Content:
        if self.kind != "curve":  # An empty list alone would pass for a smooth curve.
            warn_left_out(f"that the member is {self.description}")
        return [point._content() for point in self.singular_points]

    def __repr__(self) -> str:
        return f"<Shape {self.type}: {self.description}>"

    def _repr_html_(self) -> str:
        return str(import_module(DISPLAY).shape_html(self))


def shape_of(
    definition: Definition,
    value: RealAlgebraic | None = None,
    *,
    proof: bool = False,
    alone: bool = False,
) -> Shape:
    """Sweep the member at `value`, and read off its shape."""
    source = Member(definition, value, proof, alone)
    if not isinstance(sweep := source.swept(), Sweep):
        return Shape(sweep, sweep, int(sweep == "plane"), 0, [], 0, 0, (), source, _NOTHING)
    curve = _map_of(outline := _outline_of(sweep))
    degrees = sorted(len(darts) for vertex, darts in curve.rotations.items() if vertex != INFINITY)
    counts = curve.components, degrees.count(0), [d for d in degrees if d > 2], len(curve.rotations[INFINITY])
    kinds = tuple(sorted(event.kind for event in sweep.events if event.kind))
    wanted = curve_of(definition).marks
    marked = [sum(f"{e.mark}s" == mark for e in sweep.events) if mark in wanted else None for mark in MARKS]
    return Shape(
        "curve",
        canonical_text(curve),
        *counts,
        curve.faces,
        kinds,
        source,
        outline,
        degrees.count(1),
        *marked,
    )


def algebraic_curve(shape: Shape) -> Shape | None:
    """The algebraic curves that carry the pieces of a shape; None if it has no pieces."""
    from flintalg.algebra.fields.specialization import Specialization

    from .semialgebraic.supports import support_of

    if shape.kind != "curve" or not isinstance((source := shape._source.resolved()).definition, Pieces):
        return None
    at = Specialization(source.value or RealAlgebraic(0))
    supporting_curves = at.basis(
        f for part in source.definition.all_parts for f in support_of(part, at).supporting_curves
    )
    parts = tuple(as_pieces(f).parts[0] for f in supporting_curves)
    return shape_of(Pieces(parts=parts), at.value, proof=source.proof, alone=True) if parts else None


def _outline_of(sweep: Sweep | None) -> Outline:
    return _NOTHING if sweep is None else Outline(sweep.shear, sweep.first, sweep.events)


def _map_of(outline: Outline) -> PlanarMap:
    marks = {vertex: event.mark[0] for vertex, event in enumerate(outline.events, 1) if event.mark}
    return planar_map(outline.first, ((e.below, e.left, e.right) for e in outline.events), marks)
