"""The stages of a diagram. A run's inputs are `family`, `box`, `open` and `proof`."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence

from flintalg.algebra.polys import multivariate, union
from flintalg.pipeline import Pipeline

from ..curves.pieces import Pieces
from ..curves.ring import Factors, a, s
from ..curves.substitution import at_point
from ..families.cells import shapes_of
from ..families.ranges import ParameterBox, Range
from ..shapes.member import Member
from ..shapes.planar.front import Partition
from ..shapes.shape import Shape
from . import projection
from .plane import Plane, SamplePoint, decompose
from .projection import Points
from .samples import Sampler

PIPELINE = Pipeline()
PIPELINE.stage(local=True)(projection.shadows)
PIPELINE.stage(projection.curves)
PIPELINE.stage(local=True)(projection.points)


@PIPELINE.stage
def plane(curves: Factors, points: list[Points], box: ParameterBox, proof: bool) -> Plane:
    """The edges of the box cut it too."""
    ends = ((end, name) for side, name in zip(box, (s, a), strict=True) for end in (side.low, side.high))
    edges = (multivariate(end.polynomial, name) for end, name in ends if end is not None)
    return decompose(union(curves, edges), points, proof)


@PIPELINE.stage
def inside(plane: Plane, box: ParameterBox, proof: bool) -> list[int]:
    """The strata in the open box: those that touch no face outside it."""
    faces = ((k, stratum.site) for k, stratum in enumerate(plane.strata) if stratum.dimension == 2)
    outside = {k for k, site in faces if not all(map(Range.__contains__, box, site.point(proof)))}
    outside |= {k for k, face in plane.touching if face in outside}
    return [k for k, _ in enumerate(plane.strata) if k not in outside]


def members(family: Pieces, sites: Iterable[SamplePoint], proof: bool) -> list[Shape]:
    """The shapes at these points. Conjugate ones share their equations."""
    moved, sources = dict[object, Pieces](), []
    for site in sites:
        key = tuple(tuple(p.coeffs()) for p in (site.gamma.polynomial, site.first, site.second))
        moved[key] = moved.get(key) or at_point(family, *site)
        sources.append(Member(moved[key], site.gamma if site.gamma.degree > 1 else None, proof, alone=True))
    return shapes_of(sources)


def _shapes_on(family: Pieces, plane: Plane, strata: Sequence[int], proof: bool) -> dict[int, Shape]:
    return dict(zip(strata, members(family, (plane.strata[k].site for k in strata), proof), strict=True))


@PIPELINE.stage(local=True)
def face_shapes(family: Pieces, plane: Plane, inside: list[int], proof: bool) -> dict[int, Shape]:
    """The shape on each face."""
    return _shapes_on(family, plane, [k for k in inside if plane.strata[k].dimension == 2], proof)


@PIPELINE.stage(local=True)
def other_shapes(
    family: Pieces, plane: Plane, inside: list[int], face_shapes: dict[int, Shape], open: bool, proof: bool
) -> dict[int, Shape]:
    """The shape on each arc and vertex; for an open diagram, on the arcs between two faces of one type."""

    def may_join(k: int) -> bool:
        return len({face_shapes[face] for face in plane.strata[k].sides}) == 1

    return _shapes_on(
        family, plane, [k for k in inside if k not in face_shapes and (not open or may_join(k))], proof
    )


@PIPELINE.stage
def zones(
    plane: Plane, face_shapes: dict[int, Shape], other_shapes: dict[int, Shape], open: bool
) -> list[list[int]]:
    """The strata of each zone, those of the highest dimension first."""
    shapes, joined = face_shapes | other_shapes, Partition(len(plane.strata))
    for first, second in plane.touching:
        if first in shapes and shapes[first] == shapes[second]:
            joined.join(first, second)
    found = defaultdict(list)
    for k in sorted(shapes, key=lambda k: (-plane.strata[k].dimension, k)):
        found[joined.find(k)].append(k)
    return [strata for strata in found.values() if not open or strata[0] in face_shapes]


@PIPELINE.stage
def sites(plane: Plane, zones: list[list[int]], proof: bool) -> list[SamplePoint]:
    """A simple point of each zone."""
    sample, found = Sampler(plane, proof), []
    for strata in zones:
        first = plane.strata[strata[0]]
        widest = [k for k in strata if plane.strata[k].dimension == first.dimension]
        found.append(sample(widest) if first.dimension else first.site)
    return found


@PIPELINE.stage(local=True)
def zone_shapes(family: Pieces, sites: list[SamplePoint], proof: bool) -> list[Shape]:
    """The shape there."""
    return members(family, sites, proof)
