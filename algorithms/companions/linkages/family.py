"""`coupler_atlas` and its result: the coupler curves of a linkage with one symbol."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import partial
from typing import TYPE_CHECKING, Any, NamedTuple

from flintalg.algebra.numbers.real import RealAlgebraic
from flintalg.algebra.numbers.simplest import simplest_between
from flintalg.errors import InputError
from flintalg.pipeline.cache import Cache
from flintalg.reading.inputs import FormulaInput, PointInput, RangeInput
from flintalg.reading.objects import symbols_of
from flintalg.reading.points import coordinates_of
from flintalg.runtime.parallel import Workers
from flintalg.writing.result import Document

from ...curves.family import Family
from ...curves.ring import PARAMETER
from ...families.atlas import Atlas, Cell, atlas_from
from ...families.events.whole import describe_event
from ...families.partition import labelled
from ...families.ranges import Range, as_range
from .critical import critical_values, folds
from .linkage import Linkage, read_linkage
from .motion import Motion, check_assembly, motion, traced_joint
from .sextic import definition_of, monic_sextic

if TYPE_CHECKING:
    from sympy import Symbol


class Stretch(NamedTuple):
    """An open interval on which the motion stays the same, or one value if `low` equals `high`."""

    low: RealAlgebraic | None
    high: RealAlgebraic | None
    motion: Motion


@dataclass(frozen=True, repr=False)
class CouplerAtlas(Atlas):
    """The atlas of the algebraic curves, with what the linkage does on them."""

    _linkage: Linkage = field(hash=False)

    _drawing = ".drawing"

    @property
    def motions(self) -> tuple[Stretch, ...]:
        """How the linkage moves between the values at which it folds flat, and at them; ascending."""
        return _stretches(self._linkage, self.values.range)

    @property
    def unreachable_points(self) -> tuple[int, ...]:
        """For each cell, the number of isolated points at which the trace point never is."""
        return tuple(cell.shape.isolated_points - rests_alone(self._linkage, cell) for cell in self.cells)

    def _more_keys(self, digits: int) -> Document:
        document = super()._more_keys(digits)
        for cell, count in zip(document["cells"], self.unreachable_points, strict=True):
            cell["unreachable_points"] = count
        motions = [{"low": low, "high": high, **kind._asdict()} for low, high, kind in self.motions]
        return {**document, "linkage": self._linkage, "motions": motions}

    @classmethod
    def _restored(cls, document: Mapping[str, Any]) -> CouplerAtlas:
        found, linkage = Atlas._restored(document), Linkage.from_json(document["linkage"])
        return CouplerAtlas(found.values, found.cells, linkage, _subject=found._subject)


def coupler_atlas(
    ground: FormulaInput,
    crank: FormulaInput,
    coupler: FormulaInput,
    rocker: FormulaInput,
    point: PointInput,
    *,
    origin: PointInput = (0, 0),
    range: RangeInput | None = None,
    proof: bool = False,
    cache: Cache = None,
    workers: Workers = None,
) -> CouplerAtlas:
    """Where exactly the coupler curve changes its type as one symbol in the linkage's measures varies.

    The measures are those of `coupler_curve`, and the keywords those of `atlas`. Only values for which
    all lengths are positive are considered.

    >>> found = coupler_atlas(1, "a", "6/5", "4/5", ("1/2", "2/3"), range=(1, None))
    >>> found.values, found.cells[3].event
    (<CriticalSet a: {7/5, 9/5, 3}>, 'a loop shrinks to a cusp, which sheds an isolated point')
    """
    lengths = [ground, crank, coupler, rocker]
    linkage = read_linkage(lengths, point, origin)
    own = tuple(symbols_of([*lengths, *coordinates_of(point), *coordinates_of(origin)]).values())
    return atlas_of(linkage, own, range=range, proof=proof, cache=cache, workers=workers)


def atlas_of(linkage: Linkage, own: tuple[Symbol, ...], range: object, **options: Any) -> CouplerAtlas:
    """By the structure of the sextic, or by the general method if every member is degenerate."""
    if linkage.parameter is None:
        raise InputError("the linkage has no symbol: coupler_curve takes a single linkage")
    domain = _positive_part(linkage, Range())
    if all(stretch.motion.kind == "impossible" for stretch in _stretches(linkage, domain)):
        check_assembly(linkage, RealAlgebraic(simplest_between(domain.low, domain.high)))
    inside = _positive_part(linkage, as_range(range))
    family = Family(
        definition_of(monic_sextic(linkage), linkage), linkage.parameter, "t", ("x", "y"), (), own
    )
    candidates = critical_values(linkage)
    found = atlas_from(
        family,
        candidates,
        "auto" if candidates is None else "coupler",
        inside,
        **options,
    )
    cells = [_worded(linkage, found, k) if k % 2 else cell for k, cell in enumerate(found.cells)]
    subject = f"{linkage.description}. A linkage that moves never reaches an isolated point."
    return CouplerAtlas(found.values, tuple(cells), linkage, _subject=subject)


def _positive_part(linkage: Linkage, inside: Range) -> Range:
    """The part of a range in which all lengths are positive."""
    low, high = inside.low, inside.high
    for bar, length in linkage.lengths.items():
        if slope := linkage.value(length.derivative(PARAMETER)):
            root = -linkage.value(length.subs({PARAMETER: 0})) / slope
            if slope > 0:
                low = root if low is None else max(low, root)
            else:
                high = root if high is None else min(high, root)
        if low is not None and high is not None and high <= low:
            raise InputError(
                f"no value of {linkage.parameter} in the range makes all lengths positive: "
                f"the {bar} is {linkage.text(length)}"
            )
    return Range(low, high)


def _stretches(linkage: Linkage, inside: Range) -> tuple[Stretch, ...]:
    cells = labelled([value for value, _ in inside.select(folds(linkage))], inside, partial(motion, linkage))
    return tuple(Stretch(cell.low, cell.high, cell.label) for cell in cells)


def rests_alone(linkage: Linkage, cell: Cell) -> bool:
    """Whether one of the isolated points is the only position of a rigid linkage."""
    return motion(linkage, cell.sample).kind == "rigid" and not traced_joint(linkage, cell.sample)


def _worded(linkage: Linkage, found: Atlas, k: int) -> Cell:
    """The k-th cell, with an event that also says what happens to the linkage."""
    below, cell, above = found.cells[k - 1 : k + 2]
    if (joint := traced_joint(linkage, cell.sample)) and not traced_joint(linkage, below.sample):
        return replace(cell, event=f"the trace point is the joint {joint}; {cell.event}")
    # Unless a joint is traced, the members are bounded and have no repeated factor, as the words require.
    words = (
        cell.event if joint else describe_event([below.shape, cell.shape, above.shape], (), may_escape=False)
    )
    stretches = _stretches(linkage, Range(below.low, above.high))
    for before, at, after in zip(stretches[::2], stretches[1::2], stretches[2::2], strict=False):
        if at.low == cell.sample:
            words = f"{_folding_words(before.motion.circuits, after.motion.circuits)}; {words}"
    return replace(cell, event=words)


def _folding_words(before: int, after: int) -> str:
    changes = {
        (1, 2): " and splits into two circuits",
        (2, 1): " and its two circuits join",
        (0, 1): " and can be assembled from here on",
        (1, 0): " and cannot be assembled beyond",
    }
    return f"the linkage folds flat{changes.get((before, after), '')}"
