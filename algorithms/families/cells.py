"""The stages of an atlas: the shape on every cell that a critical set cuts out."""

from dataclasses import fields
from typing import Any

from flint import fmpq

from flintalg.algebra.real import RealAlgebraic
from flintalg.pipeline.stages import Pipeline
from flintalg.runtime.parallel import parallel_map

from ..curves.kinds import Definition
from ..curves.pieces import Pieces
from ..shapes.member import Source
from ..shapes.shape import Shape, shape_of
from .critical import family_pipeline, pieces_pipeline
from .loci import Reasoned
from .partition import samples_between
from .ranges import Range

#: One member. As a run of its own it has an entry in the cache, so a run that is killed keeps those it had.
_MEMBER = Pipeline()


def _from_intrinsic(intrinsic: Reasoned, range: Range) -> Reasoned:
    return range.select(intrinsic)


def _from_alcazar(alcazar: Reasoned, range: Range) -> Reasoned:
    return range.select(alcazar)


def _from_implicit(implicit: Reasoned, range: Range) -> Reasoned:
    return range.select(implicit)


def samples(candidates: Reasoned, range: Range) -> list[fmpq]:
    """The simplest rational in each interval."""
    return samples_between([value for value, _ in candidates], range)


def interval_shapes(family: Definition | Pieces, samples: list[fmpq], proof: bool) -> list[Shape]:
    """The shape on each interval."""
    return shapes_of([Source(family, RealAlgebraic(sample), proof) for sample in samples])


def value_shapes(family: Definition | Pieces, candidates: Reasoned, proof: bool) -> list[Shape]:
    """The shape at each value."""
    return shapes_of([Source(family, value, proof) for value, _ in candidates])


@_MEMBER.stage
def member(source: Source) -> dict[str, Any]:
    """A shape's fields but for its source: plain data, which is short and quick to send."""
    shape = shape_of(source.definition, source.value, proof=source.proof, alone=source.alone)
    return {part.name: getattr(shape, part.name) for part in fields(shape) if part.name != "_source"}


def _member_of(source: Source) -> Any:
    return _MEMBER.run({"source": source})["member"]


def shapes_of(sources: list[Source]) -> list[Shape]:
    """The shapes of these members, from the current workers and cache."""
    found = parallel_map(_member_of, sources)
    return [Shape(**parts, _source=source) for source, parts in zip(sources, found, strict=True)]


def atlas_pipeline(method: str) -> Pipeline:
    """The family's pipeline, continued from one method's critical set. It has the further input `range`."""
    pipeline = pieces_pipeline() if method == "pieces" else family_pipeline()
    if method != "pieces":
        source = {"intrinsic": _from_intrinsic, "alcazar": _from_alcazar}.get(method, _from_implicit)
        pipeline.stage(name="candidates")(source)
    pipeline.stage(samples)
    pipeline.stage(local=True)(interval_shapes)
    pipeline.stage(local=True)(value_shapes)
    return pipeline
