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
from ..curves.kinds import WholeDefinition, whole_curve
from ..curves.pieces import WHOLE_ONLY
from ..curves.table import kind_of, loaded
from .alcazar import (
    normality,  # noqa: F401 (they register their stages)
    projections,  # noqa: F401 (they register their stages)
)
from .alcazar.projections import alcazar_values
from .candidates import (
    equations,  # noqa: F401 (it registers its stage)
    implicit,  # noqa: F401 (they register their stages)
    intrinsic,  # noqa: F401 (they register their stages)
)
from .candidates.implicit import implicit_values
from .candidates.intrinsic import intrinsic_values
from .candidates.loci import Reasoned
from .candidates.registry import PIPELINE
from .ranges import Range, as_range
from .values import CriticalSet

METHODS = ("auto", "intrinsic", "alcazar", "implicit")
#: The stage that selects each method's values in a range.
_IN_RANGE = {"intrinsic": intrinsic_values, "alcazar": alcazar_values, "implicit": implicit_values}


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
    if method not in kind_of(family.definition).methods:
        inside = default_range(family, inside)
        inputs = {"family": family.definition, "range": inside, "proof": bool(proof)}
        run = candidates_pipeline(family, "auto").run(inputs, cache, workers)
        return CriticalSet.of(family, method, inside, run["candidates"], run)
    run = stages(family, proof=proof, cache=cache, workers=workers)
    found: Reasoned = run[method]
    if reduce and found:
        inputs = {"family": second_shear(family._whole, seed), "proof": proof}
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


def candidates_pipeline(family: Family, method: str) -> Pipeline:
    """A pipeline with the stage `candidates`: a critical set within the further input `range`.

    It is that of a named method of the family's kind, and otherwise the kind's own.
    """
    kind = kind_of(family.definition)
    pipeline = family_pipeline() if kind.methods else Pipeline()
    if method in kind.methods:
        pipeline.stage(name="candidates")(_IN_RANGE[method])
    else:
        pipeline.stage(name="candidates", local=True)(loaded(kind.candidates))
    return pipeline


def default_range(family: Family, inside: Range) -> Range:
    """A morph runs from 0 to 1, unless a range is given."""
    if family.curve.is_morph and inside == Range():
        return Range(RealAlgebraic(0), RealAlgebraic(1))
    return inside


def chosen_method(family: Family, method: str) -> str:
    """The method that "auto" stands for, or else the one asked for if it applies."""
    if method not in METHODS:
        raise InputError(f"there is no method {method!r}; choose one of {', '.join(METHODS)}")
    kind = kind_of(family.definition)
    if method == "auto":
        return kind.method
    if not kind.methods:
        raise InputError(f"the method {method!r} applies to {WHOLE_ONLY}")
    if method not in kind.methods:
        raise InputError(
            f"the method {method!r} needs a parametric family; this one is implicit, so use 'implicit'"
        )
    return method


def second_shear(definition: WholeDefinition, seed: int) -> WholeDefinition:
    """Remark 2: an image with the same types, and mostly other superfluous values."""
    random = Random(seed)
    return whole_curve(definition).sheared(random.choice((-1, 1)) * random.randint(5, 40)).definition
