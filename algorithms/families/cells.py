"""The stages of an atlas: the shape on every cell that a critical set cuts out."""

from dataclasses import fields
from typing import Any

from flint import fmpq

from flintalg.algebra.numbers.real import RealAlgebraic
from flintalg.pipeline.stages import Pipeline
from flintalg.runtime.parallel import parallel_map

from ..curves.family import Family
from ..curves.pieces import Definition
from ..shapes.member import Member
from ..shapes.shape import Shape, shape_of
from .candidates.loci import Reasoned
from .critical import candidates_pipeline
from .partition import samples_between
from .ranges import Range

#: One member. As a run of its own it has an entry in the cache, so a run that is killed keeps those it had.
_MEMBER = Pipeline()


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


def atlas_pipeline(family: Family, method: str) -> Pipeline:
    """The pipeline of `candidates_pipeline`, continued to the shapes on all cells."""
    pipeline = candidates_pipeline(family, method)
    pipeline.stage(samples)
    pipeline.stage(local=True)(interval_shapes)
    pipeline.stage(local=True)(value_shapes)
    return pipeline
