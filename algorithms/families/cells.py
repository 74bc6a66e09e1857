"""The stages of an atlas: the shape on every cell that a critical set cuts out.

The type is constant on an interval between candidates, so one rational sample stands for all of it. The
member at each candidate is swept too, over the field of that algebraic number.
"""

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

#: The pipeline for one member. As a run of its own, each member has an entry in the cache, so an atlas that
#: is interrupted keeps the shapes that it had.
_MEMBER = Pipeline()


def samples(candidates: Reasoned, range: Range) -> list[fmpq]:
    """The simplest rational in each interval."""
    return samples_between([value for value, _ in candidates], range)


def interval_shapes(family: Definition, samples: list[fmpq], proof: bool) -> list[Shape]:
    """The shape on each interval."""
    return shapes_of([Member(family, RealAlgebraic(sample), proof) for sample in samples])


def value_shapes(family: Definition, candidates: Reasoned, proof: bool) -> list[Shape]:
    """The shape at each candidate."""
    return shapes_of([Member(family, value, proof) for value, _ in candidates])


@_MEMBER.stage
def member(source: Member) -> dict[str, Any]:
    """The fields of a member's shape, but for its source: plain data, which is short and quick to send."""
    shape = shape_of(source.definition, source.value, proof=source.proof, alone=source.alone)
    names = [field.name for field in fields(shape) if field.name != "_source"]
    return {name: getattr(shape, name) for name in names}


def _shape_fields(source: Member) -> Any:
    """The stage `member`, through the cache. Workers run this."""
    return _MEMBER.run({"source": source})["member"]


def shapes_of(sources: list[Member]) -> list[Shape]:
    """The shapes of these members, from the current workers and cache."""
    computed = parallel_map(_shape_fields, sources)
    return [Shape(**data, _source=source) for source, data in zip(sources, computed, strict=True)]


def atlas_pipeline(family: Family, method: str) -> Pipeline:
    """The pipeline of `candidates_pipeline`, continued to the shapes on all cells."""
    pipeline = candidates_pipeline(family, method)
    pipeline.stage(samples)
    # These two stay in this process, from where they spread their members over the workers.
    pipeline.stage(local=True)(interval_shapes)
    pipeline.stage(local=True)(value_shapes)
    return pipeline
