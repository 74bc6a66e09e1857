"""What an entry of the catalogue states. All of it comes from derivation, and none from flintalg."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

from .ways import Way


@dataclass(frozen=True)
class Known:
    """The counts of one curve. Its components do not include its isolated points."""

    components: int = 1
    ends: int = 0
    #: The number of half-branches at each point that has more than two, ascending.
    branch_points: Sequence[int] = ()
    tips: int = 0
    cusps: int = 0
    #: None if their number was not derived.
    inflections: int | None = None
    #: The isolated points, each as "x, y".
    isolated: Sequence[str] = ()


@dataclass(frozen=True)
class Part:
    """Ways to write one part of a curve, and its counts for the entry's first member."""

    ways: Sequence[str]
    known: Known


@dataclass(frozen=True)
class Classic:
    """A curve, or a family in a, or in a and b."""

    name: str
    #: Ways to write all real points of the algebraic curve. Its polynomial equation comes first.
    whole: Sequence[str]
    #: Ways that give the same without the isolated points. So does the trace of a parametrization in `whole`.
    traced: Sequence[str] = ()
    parts: Sequence[Part] = ()
    #: Some members of the whole curve, by their values, as in "1/2" or "1, 2". A single curve has the key "".
    members: Mapping[str, Known] = field(default_factory=dict)
    #: The minimal critical set of the first way, without marks. None if it was not derived.
    critical: Sequence[str] | None = None
    #: Whether the ways may differ at these values: say, an equation splits or a parametrization stops.
    degenerate: Callable[..., bool] = lambda *values: False

    @property
    def parameters(self) -> list[str]:
        return [name for name in "ab" if re.search(rf"\b{name}\b", self.whole[0])]

    @property
    def whole_ways(self) -> list[Way]:
        return [Way(text) for text in self.whole]

    @property
    def traced_ways(self) -> list[Way]:
        traces = [Way(way.text, traced=True) for way in self.whole_ways if way.is_whole_parametrization]
        return [Way(text) for text in self.traced] + traces

    @property
    def groups(self) -> list[list[Way]]:
        """The ways, in groups that stand for one set of points: the whole, the trace, and each part."""
        parts = [[Way(text) for text in part.ways] for part in self.parts]
        return [group for group in (self.whole_ways, self.traced_ways, *parts) if group]

    @property
    def ways(self) -> list[Way]:
        return [way for group in self.groups for way in group]

    @property
    def first_member(self) -> str:
        return next(iter(self.members))

    def values(self, member: str) -> dict[str, str]:
        """The value of each parameter at a key of `members`."""
        return dict(zip(self.parameters, member.split(", ") if member else [], strict=True))

    def settings(self, member: str) -> list[str]:
        """The options that pick a member."""
        return [word for name, value in self.values(member).items() for word in ("--set", f"{name}={value}")]
