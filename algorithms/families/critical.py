"""Critical sets: the three methods behind one function."""

from __future__ import annotations

from random import Random
from typing import Any

from flintalg.algebra.numbers.real import RealAlgebraic
from flintalg.arguments import whole
from flintalg.errors import InputError
from flintalg.pipeline import Pipeline, Run
from flintalg.pipeline.cache import Cache
from flintalg.runtime.parallel import Workers

from ..curves.family import Family, as_family, as_varying_family, marked
from ..curves.kinds import WholeDefinition, as_curve
from ..curves.pieces import WHOLE_ONLY, Pieces
from .alcazar import (
    normality,  # noqa: F401 (they register their stages)
    projections,  # noqa: F401 (they register their stages)
)
from .candidates import (
    implicit,  # noqa: F401 (they register their stages)
    intrinsic,  # noqa: F401 (they register their stages)
)
from .candidates.loci import Reasoned
from .candidates.registry import PIPELINE
from .ranges import Range, as_range
from .values import CriticalSet

METHODS = ("auto", "intrinsic", "alcazar", "implicit")


def critical_set(
    family: Any,
    method: str = "auto",
    *,
    range: Any = None,
    reduce: bool = False,
    mark: object = None,
    seed: int = 0,
    proof: bool = False,
    cache: Cache = None,
    workers: Workers = None,
) -> CriticalSet:
    """Finitely many values of the parameter between which the members' type is constant.

    Some may be superfluous; `atlas(family).values` has none. `range` is an open interval (low, high).
    `reduce` keeps only the values that a second shear, drawn from `seed`, gives too (Remark 2).
    `proof` checks every modular result exactly. `cache` is a folder, a `MemoryCache`, or False for none.
    `workers` is a number of processes or a Dask client. `method` is "intrinsic", "alcazar" or "implicit";
    "auto" takes the first for a parametrization and the last for an equation. `mark` is as for `atlas`.

    >>> critical_set("x = t^2 - a; y = t^3 - a*t")
    <CriticalSet a: {0}>
    >>> [value.exact for value in critical_set("(x^2 + y^2 - 2)*(y - a)", range=(0, None), reduce=True)]
    ['sqrt(2)']

    Reference: J. G. Alcazar, On the different shapes arising in a family of rational curves
    depending on a parameter, algorithms Check and Critical.
    """
    family, inside = marked(as_varying_family(family), mark), as_range(range)
    method, seed = chosen_method(family, method), whole(seed, "the seed", None)
    if isinstance(family.definition, Pieces):
        inside = default_range(family, inside)
        given = {"family": family.definition, "range": inside, "proof": bool(proof)}
        run = pieces_pipeline().run(given, cache, workers)
        return CriticalSet.of(family, method, inside, run["candidates"], run)
    run = stages(family, proof=proof, cache=cache, workers=workers)
    found: Reasoned = run[method]
    if reduce and found:
        inputs = {"family": second_shear(family.definition, seed), "proof": proof}
        again = {value for value, _ in PIPELINE.run(inputs, cache, workers)[method]}
        found = [pair for pair in found if pair[0] in again]
    return CriticalSet.of(family, method, inside, found, run)


def stages(
    family: Any,
    *,
    pipeline: Pipeline | None = None,
    proof: bool = False,
    cache: Cache = None,
    workers: Workers = None,
) -> Run:
    """A run of the family's pipeline, which computes any stage that it is asked for.

    The polynomials are in t, s, x, y and a, where a is the parameter whatever its name.

    >>> run = stages("x = t^2 - a; y = t^3 - a*t")
    >>> run["mu"], run["j"]
    (1, t^2 - a)
    """
    inputs = {"family": as_family(family)._whole, "proof": bool(proof)}
    return (pipeline or PIPELINE).run(inputs, cache, workers)


def family_pipeline() -> Pipeline:
    """A copy of the pipeline, to which a script can add stages and which it passes to `stages`."""
    return PIPELINE.copy()


def pieces_pipeline() -> Pipeline:
    """The stage `candidates` of a union of pieces. Only events in the further input `range` are sought."""
    pipeline = Pipeline()
    pipeline.stage(name="candidates", local=True)(_piece_values)
    return pipeline


def _piece_values(family: Pieces, range: Range, proof: bool) -> Reasoned:
    if family.parts:
        from .candidates.parts import part_values

        return part_values(family, range, proof)
    from .candidates.arcs import piece_values

    return piece_values(family, range, proof)


def default_range(family: Family, inside: Range) -> Range:
    """A morph runs from 0 to 1, unless a range is given."""
    is_morph = isinstance(family.definition, Pieces) and family.definition.is_morph
    return Range(RealAlgebraic(0), RealAlgebraic(1)) if is_morph and inside == Range() else inside


def chosen_method(family: Family, method: str) -> str:
    """The method that "auto" stands for, or else the one asked for if it applies."""
    if method not in METHODS:
        raise InputError(f"there is no method {method!r}; choose one of {', '.join(METHODS)}")
    if isinstance(family.definition, Pieces):
        if method != "auto":
            raise InputError(f"the method {method!r} applies to {WHOLE_ONLY}")
        return "pieces"
    parametric = "t" in family.curve.variables
    if method in ("intrinsic", "alcazar") and not parametric:
        raise InputError(
            f"the method {method!r} needs a parametric family; this one is implicit, so use 'implicit'"
        )
    return ("intrinsic" if parametric else "implicit") if method == "auto" else method


def second_shear(definition: WholeDefinition, seed: int) -> WholeDefinition:
    """Remark 2: an image with the same types, and mostly other superfluous values."""
    random = Random(seed)
    return as_curve(definition).sheared(random.choice((-1, 1)) * random.randint(5, 40)).definition
