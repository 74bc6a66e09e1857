"""`offset_family` and `offset_atlas`."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from flintalg.advice import advice, spelt, withholding
from flintalg.errors import InputError
from flintalg.pipeline import Pipeline
from flintalg.pipeline.cache import Cache
from flintalg.reading.readers import warn
from flintalg.reading.roles import name_of
from flintalg.reading.vocabulary import key_of
from flintalg.runtime.parallel import Workers

from ...curves.family import Family, as_family
from ...curves.kinds import Parametrization
from ...curves.pieces import Pieces
from ..atlas import Atlas, atlas, atlas_from
from ..intrinsic import base_locus, poles
from ..loci import real_values
from ..ranges import Range, as_range
from .bezier import read_bezier
from .construct import offsets_of, prepared
from .feet import offset_candidates
from .normals import rational_offsets


def offset_family(
    curve: object,
    *,
    bezier: bool = False,
    parameter: object = "d",
    implicit: bool = False,
    coordinates: Sequence[object] | None = None,
) -> Family:
    """The two-sided offsets of a curve, as a family whose `parameter` is the distance.

    If `bezier`, the curve is given by control points, which stand for the whole algebraic curve.
    The family is parametric if a rational parametrization is found, unless `implicit` forbids that.

    >>> offset_family("x^2 + y^2 = 4").equations
    ('x^4 + 2*x^2*y^2 - 2*x^2*d^2 - 8*x^2 + y^4 - 2*y^2*d^2 - 8*y^2 + d^4 - 8*d^2 + 16 = 0',)
    """
    base = read_curve(curve, bezier, parameter, coordinates)
    return base.derived(offsets_of(base._whole, implicit), parameter)


def offset_atlas(
    curve: object,
    *,
    bezier: bool = False,
    parameter: object = "d",
    implicit: bool = False,
    coordinates: Sequence[object] | None = None,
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
    family, X = base.derived(offsets_of(base._whole, implicit), parameter), prepared(base._whole)
    if isinstance(family._whole, Parametrization) or not isinstance(X, Parametrization):
        found = atlas(family, range=inside, proof=proof, cache=cache, workers=workers)
    else:
        pipeline = Pipeline()
        pipeline.stage(local=True)(offset_candidates)
        candidates = pipeline.run({"X": X, "proof": bool(proof)}, cache, workers)["offset_candidates"]
        found = atlas_from(family, candidates, "intrinsic", inside, proof, cache, workers)
    if isinstance(X, Parametrization):
        warn(_route_notes(X, family, inside))
    return replace(found, _subject=f"Offsets of {'; '.join(base._caption)}")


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
    if isinstance(base.definition, Pieces):
        ways = spelt("--clearance", "clearance()")
        raise InputError(f"offsets are of whole algebraic curves only; {ways} takes an arc or a path")
    if base.parameter is not None:
        fix = advice("give that a value, as in", "set", base.parameter)
        raise InputError(f"the curve depends on {base.parameter}, and an offset is of one curve{fix}")
    if key_of(name := name_of(parameter)) in map(key_of, (*base.coordinates, base.variable)):
        raise InputError(f"{name} names a variable of the curve; choose another name for the distance")
    return base
