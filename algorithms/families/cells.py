"""The stages of an atlas: the shape on every cell that a critical set cuts out."""

from dataclasses import fields
from typing import Any

from flint import fmpq, fmpz_mpoly

from flintalg.algebra.elimination.resultants import eliminant
from flintalg.algebra.numbers.real import RealAlgebraic
from flintalg.algebra.polys import deflated, degree, exponents, union
from flintalg.pipeline.cache import Cache
from flintalg.pipeline.stages import Pipeline
from flintalg.runtime.parallel import Workers, parallel_map

from ..curves.kinds import WholeDefinition
from ..curves.pieces import Pieces, as_pieces
from ..curves.ring import PARAMETER, Factors, a, plane_degree
from ..shapes.member import Member
from ..shapes.shape import Shape, shape_of
from .candidates.loci import Locus, Reasoned, escapes, real_values, square_roots, zeros
from .candidates.mirrors import folded
from .critical import family_pipeline, pieces_pipeline
from .partition import samples_between
from .ranges import Range

#: One member. As a run of its own it has an entry in the cache, so a run that is killed keeps those it had.
_MEMBER = Pipeline()
_HIGH_DEGREE, _LARGE_R = 7, 1500
#: Up to so many terms for each degree, an equation is cheap to project as it stands.
_SPARSE = 2
#: A superfluous value of a folded curve costs a sweep of the whole one.
_FOLDED_WEIGHT = 8


def _from_intrinsic(intrinsic: Reasoned, range: Range) -> Reasoned:
    return range.select(intrinsic)


def _from_alcazar(alcazar: Reasoned, range: Range) -> Reasoned:
    return range.select(alcazar)


def _from_implicit(implicit: Reasoned, range: Range) -> Reasoned:
    return range.select(implicit)


def _from_two_shears(
    family: fmpz_mpoly, special_members: Locus, M_lines: Locus, M_factors: Factors, is_folded: bool
) -> Reasoned | None:
    """Most of a very large R comes from the shear, so only what two shears share is lifted and swept."""
    marks = [m for m in M_factors if degree(m, "x") > 1]
    size = max((eliminant("x", m).degree_bound for m in marks), default=0)
    if size * (_FOLDED_WEIGHT if is_folded else 1) < _LARGE_R:
        return None
    from .candidates.parts import part_values

    is_even = all(k % 2 == 0 for (k,) in exponents(family, PARAMETER))
    half = deflated(family, PARAMETER, 1 + is_even)
    shared = union(value.polynomial for value, _ in part_values(as_pieces(half), Range(), False))
    shared = square_roots(union(shared, zeros(a))) if is_even else shared
    rest = [p for p in shared if p not in (*special_members, *M_lines)]
    return real_values(special_members=special_members, M_lines=M_lines, R=rest)


def shortened(
    family: Definition, inside: Range, cache: Cache, workers: Workers
) -> dict[str, object]:
    """Inputs for the implicit method's atlas. At a high degree they may have fewer candidates."""
    if not isinstance(family, fmpz_mpoly) or (n := plane_degree(family)) < _HIGH_DEGREE:
        return {}
    pipeline, half = family_pipeline(), folded(family) if len(family) > _SPARSE * n else family
    pipeline.stage(name="shared", local=True)(_from_two_shears)
    run = pipeline.run({"family": half, "proof": False, "is_folded": half != family}, cache, workers)
    if half == family and run["shared"] is None:
        return {"M_factors": run["M_factors"]}
    candidates = run["implicit"] if run["shared"] is None else run["shared"]
    return {"candidates": inside.select(candidates), "escaping": escaping(run["M_factors"])}


def escaping(M_factors: Factors) -> Locus:
    """Where a point of the curve M goes to infinity."""
    return escapes(M_factors, "x")


def samples(candidates: Reasoned, range: Range) -> list[fmpq]:
    """The simplest rational in each interval."""
    return samples_between([value for value, _ in candidates], range)


def interval_shapes(family: Definition, samples: list[fmpq], proof: bool) -> list[Shape]:
    """The shape on each interval."""
    return shapes_of([Member(family, RealAlgebraic(sample), proof) for sample in samples])


def value_shapes(family: Definition, candidates: Reasoned, proof: bool) -> list[Shape]:
    """The shape at each value."""
    return shapes_of([Member(family, value, proof) for value, _ in candidates])


@_MEMBER.stage
def member(source: Member) -> dict[str, Any]:
    """A shape's fields but for its source: plain data, which is short and quick to send."""
    shape = shape_of(source.definition, source.value, proof=source.proof, alone=source.alone)
    return {part.name: getattr(shape, part.name) for part in fields(shape) if part.name != "_source"}


def _member_of(source: Member) -> Any:
    return _MEMBER.run({"source": source})["member"]


def shapes_of(sources: list[Member]) -> list[Shape]:
    """The shapes of these members, from the current workers and cache."""
    found = parallel_map(_member_of, sources)
    return [Shape(**parts, _source=source) for source, parts in zip(sources, found, strict=True)]


def atlas_pipeline(method: str) -> Pipeline:
    """The family's pipeline, continued from one method's critical set. It has the further input `range`."""
    pipeline = pieces_pipeline() if method == "pieces" else family_pipeline()
    if method != "pieces":
        source = {"intrinsic": _from_intrinsic, "alcazar": _from_alcazar}.get(method, _from_implicit)
        pipeline.stage(name="candidates")(source)
        pipeline.stage(escaping)
    pipeline.stage(samples)
    pipeline.stage(local=True)(interval_shapes)
    pipeline.stage(local=True)(value_shapes)
    return pipeline
