"""What the pieces of a curve were typed as, so that text for people can name them.

One thing that was typed may be several pieces: an elliptical arc, a range of angles that passes π, or a
segment with two sides. Results number the pieces, and only their text uses these names.

>>> arc, line = Origin("command 2 (A)"), Origin("command 3 (L)")
>>> listed([arc, arc, line]), listed([counted_origin(1)])
('commands 2 (A) and 3 (L)', 'segment 1')
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from flintalg.pipeline import storable
from flintalg.writing.tables import counted

_NUMBERED = re.compile(r"(segment|command) ([0-9]+(?: \([A-Za-z]\))?)")


class Origin(NamedTuple):
    """Where one piece comes from."""

    #: Such as "segment 2", "command 3 (A)" or "<circle> on line 4".
    name: str
    #: The piece's place among those of this name, from 1, if each has a t of its own; else 0.
    part: int = 0
    #: Which curve of a union holds it, from 1; 0 if the name says enough.
    curve: int = 0
    #: Which side it is on, where an offset has both.
    side: str = ""

    @property
    def whole(self) -> Origin:
        """The thing that was typed, of which this may be a part."""
        return self._replace(part=0)

    @property
    def text(self) -> str:
        """The name in full."""
        text = self.name
        if self.part:
            text = f"part {self.part} of {text}"
        if self.curve:
            text = f"{text} of curve {self.curve}"
        if self.side:
            text = f"the {self.side} of {text}"
        return text


@storable
class Origins:
    """The origin of each piece, or none if piece k is segment k.

    They are no part of the curve. So all Origins are equal, and the cache stores none of them; pickles do.
    """

    def __init__(self, each: Iterable[Origin] = ()) -> None:
        given = tuple(each)
        is_plain = all(origin == counted_origin(k) for k, origin in enumerate(given, 1))
        self.each: tuple[Origin, ...] = () if is_plain else given

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Origins)

    def __hash__(self) -> int:
        return 0

    def __repr__(self) -> str:
        return "Origins(...)"

    def __reduce__(self) -> tuple[type[Origins], tuple[tuple[Origin, ...]]]:
        return Origins, (self.each,)

    def __getstate__(self) -> None:
        """The cache's form of them, which is empty."""

    def __setstate__(self, state: None) -> None:
        self.each = ()


def counted_origin(number: int) -> Origin:
    """The origin of a piece that goes by its number."""
    return Origin(f"segment {number}")


def named_origins(names: Sequence[str]) -> Origins:
    """The origins of segments with these names. One without a name goes by its number."""
    totals, seen = Counter(names), Counter[str]()
    origins = []
    for number, name in enumerate(names, 1):
        seen[name] += 1
        part = seen[name] if totals[name] > 1 else 0
        origins.append(Origin(name, part) if name else counted_origin(number))
    return Origins(origins)


def joined_origins(first: Sequence[Origin], second: Sequence[Origin]) -> Origins:
    """The origins of a union. Segments are counted on, and any other name says which curve it is of."""
    if common_noun([*first, *second]) == "segment":
        last = int(short_name(first[-1]))
        return Origins([*first, *(counted_origin(last + int(short_name(origin))) for origin in second)])
    before = [origin._replace(curve=origin.curve or 1) for origin in first]
    curves = max(origin.curve for origin in before)
    return Origins([*before, *(origin._replace(curve=curves + (origin.curve or 1)) for origin in second)])


def common_noun(origins: Iterable[Origin]) -> str | None:
    """The noun, "segment" or "command", if each name is just that and a number."""
    matches = [_NUMBERED.fullmatch(origin.text) for origin in origins]
    nouns = {match[1] if match else None for match in matches}
    return nouns.pop() if len(nouns) == 1 else None


def short_name(origin: Origin) -> str:
    """The name without its noun, for use where `common_noun` has found one."""
    return origin.name.partition(" ")[2]


def typed_once(origins: Iterable[Origin]) -> list[Origin]:
    """The things that were typed, each once."""
    return list(dict.fromkeys(origin.whole for origin in origins))


def listed(origins: Iterable[Origin]) -> str:
    """The things that were typed, as a phrase."""
    typed = typed_once(origins)
    if len(typed) == 1:
        return typed[0].text
    if noun := common_noun(typed):
        return f"{noun}s {_with_and([short_name(origin) for origin in typed])}"
    return _with_and([origin.text for origin in typed])


def summary(origins: Iterable[Origin]) -> str:
    """How much was typed, for a caption."""
    typed = typed_once(origin._replace(side="") for origin in origins)
    noun = common_noun(typed)
    if noun is None and len(typed) <= 2:
        return listed(typed)
    return counted(len(typed), {"segment": "segment", "command": "drawing command", None: "part"}[noun])


def _with_and(words: Sequence[str]) -> str:
    return f"{', '.join(words[:-1])} and {words[-1]}"
