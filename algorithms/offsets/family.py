"""`offset_family` and `offset_atlas`."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, NamedTuple

from flintalg.advice import advice, spelt, withholding
from flintalg.algebra.numbers.real import RealAlgebraic
from flintalg.errors import InputError
from flintalg.pipeline import Pipeline
from flintalg.pipeline.cache import Cache
from flintalg.reading.readers import warn
from flintalg.reading.roles import name_of
from flintalg.reading.vocabulary import key_of
from flintalg.runtime.parallel import Workers

from ..curves.family import Family, as_family
from ..curves.kinds import Parametrization
from ..curves.origins import Origin, Origins
from ..curves.pieces import Definition, Pieces, as_pieces
from ..families.atlas import Atlas, atlas_from
from ..families.candidates.intrinsic import base_locus, poles
from ..families.candidates.loci import Reasoned, real_values
from ..families.ranges import Range, as_range
from .algebraic.construct import offsets_of, prepared
from .algebraic.feet import offset_candidates
from .bezier import read_bezier
from .normals import rational_offsets

if TYPE_CHECKING:
    from .sides.sides import Lane

#: The keywords proof, cache and workers.
_Work = tuple[bool, Cache, Workers]


class _Sides(NamedTuple):
    """Lanes, what each is the offset of, and the number that a stands for in them."""

    lanes: list[Lane]
    origins: list[Origin]
    theta: RealAlgebraic


def offset_family(
    curve: object,
    *,
    bezier: bool = False,
    parameter: object = "d",
    implicit: bool = False,
    coordinates: Sequence[object] | None = None,
    side: str | None = None,
) -> Family:
    """The two-sided offsets of a curve, as a family whose `parameter` is the distance.

    If `bezier`, the curve is given by control points, which stand for the whole algebraic curve.
    The family is parametric if a rational parametrization is found, unless `implicit` forbids that.
    `side` is "left", "right", "inside", "outside" or "both": the real points P + d N of the traced curve,
    with their cusps marked. An arc or a path has both sides unless one is chosen.

    >>> offset_family("x^2 + y^2 = 4").equations
    ('x^4 + 2*x^2*y^2 - 2*x^2*d^2 - 8*x^2 + y^4 - 2*y^2*d^2 - 8*y^2 + d^4 - 8*d^2 + 16 = 0',)
    """
    base = read_curve(curve, bezier, parameter, coordinates)
    if sides := _sides(base, side, implicit):
        return _side_family(base, sides, parameter)
    return base.derived(_whole_offsets(base, implicit), parameter)


def _sides(base: Family, side: str | None, implicit: bool) -> _Sides | None:
    """None for the offsets of a whole curve."""
    if side is None and as_pieces(base.definition).is_whole:
        return None
    if implicit:
        raise InputError(f"{spelt('--implicit', 'implicit=True')} is for the offsets of a whole curve")
    from .sides.sides import base_of, lanes_of

    arcs = base_of(base.definition)
    return _Sides(*lanes_of(arcs, side or "both"), arcs.theta)


def _side_family(base: Family, sides: _Sides, parameter: object) -> Family:
    from .sides.sides import part_of

    pieces = Pieces(
        marks=("cusps",),
        is_flipped=as_pieces(base.definition).is_flipped,
        parts=tuple(part_of(lane, sides.theta) for lane in sides.lanes),
        origins=Origins(sides.origins),
    )
    return base.derived(pieces, parameter)


def _whole_offsets(base: Family, implicit: bool) -> Definition:
    if isinstance(base.definition, Pieces) and base.definition.parts:
        from .algebraic.constants import offsets_with_constants

        return offsets_with_constants(base.definition)
    return offsets_of(base._whole, implicit)


def offset_atlas(
    curve: object,
    *,
    bezier: bool = False,
    parameter: object = "d",
    implicit: bool = False,
    coordinates: Sequence[object] | None = None,
    side: str | None = None,
    range: object = (0, None),
    proof: bool = False,
    cache: Cache = None,
    workers: Workers = None,
) -> Atlas:
    """The atlas of `offset_family(curve)`, by default for positive distances.

    For a rational curve this is faster than `atlas`, since it finds the candidates on the curve itself.

    >>> offset_atlas("x^2/4 + y^2 = 1").values
    <CriticalSet d: {1/2, 1, 2, 4}>
    """
    inside, base = as_range(range), read_curve(curve, bezier, parameter, coordinates)
    work: _Work = bool(proof), cache, workers
    if sides := _sides(base, side, implicit):
        found = _side_atlas(_side_family(base, sides, parameter), sides, inside, work)
    else:
        found = _whole_atlas(base.derived(_whole_offsets(base, implicit), parameter), base, inside, work)
    which = "Offsets" if side in (None, "both") else f"{side} offsets".capitalize()
    return replace(found, _subject=f"{which} of {'; '.join(base._caption)}")


def _from_stage(stage: Callable[..., Reasoned], inputs: dict[str, object], work: _Work) -> Reasoned:
    pipeline = Pipeline()
    pipeline.stage(name="candidates", local=True)(stage)
    found: Reasoned = pipeline.run({**inputs, "proof": work[0]}, *work[1:])["candidates"]
    return found


def _side_atlas(family: Family, sides: _Sides, inside: Range, work: _Work) -> Atlas:
    from .sides.contacts import side_candidates

    inputs: dict[str, object] = {"lanes": sides.lanes, "range": inside}
    candidates = None if sides.theta.rational is None else _from_stage(side_candidates, inputs, work)
    return atlas_from(family, candidates, "pieces", inside, *work)


def _whole_atlas(family: Family, base: Family, inside: Range, work: _Work) -> Atlas:
    X = None if isinstance(base.definition, Pieces) else prepared(base.definition)
    if not isinstance(X, Parametrization):
        return atlas_from(family, None, "auto", inside, *work)
    is_rational = isinstance(family.definition, Parametrization)
    candidates = None if is_rational else _from_stage(offset_candidates, {"X": X}, work)
    found = atlas_from(family, candidates, "intrinsic", inside, *work)
    warn(_route_notes(X, family, inside))
    return found


def _route_notes(X: Parametrization, family: Family, inside: Range) -> list[str]:
    """Where a curve has both forms of its offsets, they can differ at a base point of the rational one."""
    rational = family._whole if isinstance(family._whole, Parametrization) else rational_offsets(X)
    if rational is None:
        return []
    bases = inside.select(real_values(base_points=base_locus(rational, poles(rational))))
    option = spelt("--implicit", "implicit=True")
    return [
        f"at {family.parameter} = {value} the offsets' parametrization has a base point, so its member may "
        f"lack an isolated point that their equation has: the answers with and without {option} can differ"
        for value, _ in bases
        if value
    ]


def read_curve(
    curve: object, bezier: bool, parameter: object, coordinates: Sequence[object] | None
) -> Family:
    """One curve, none of whose variables is called like the distance."""
    with withholding("parameter"):
        base = read_bezier(curve, coordinates) if bezier else as_family(curve, coordinates=coordinates)
    if base.parameter is not None:
        fix = advice("give that a value, as in", "set", base.parameter)
        raise InputError(f"the curve depends on {base.parameter}, and an offset is of one curve{fix}")
    if key_of(name := name_of(parameter)) in map(key_of, (*base.coordinates, base.variable)):
        raise InputError(f"{name} names a variable of the curve; choose another name for the distance")
    return base
