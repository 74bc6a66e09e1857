"""How wide plain text is in the current font, and how to fit it into a width. Lengths are in 1/72 inch."""

from functools import lru_cache
from itertools import accumulate

from matplotlib.font_manager import FontProperties
from matplotlib.textpath import text_to_path

#: Hinting makes a bitmap's text a little wider.
_SLACK = 1.04


@lru_cache(maxsize=16)
def _known(font: FontProperties) -> dict[str, float]:
    return {}


def _advances(text: str, size: float, bold: bool) -> list[float]:
    known = _known(font := FontProperties(size=100, weight="bold" if bold else "normal"))
    for letter in set(text) - known.keys():
        framed, frame = (
            text_to_path.get_text_width_height_descent(probe, font, False)[0]
            for probe in (f"|{letter}|", "||")
        )
        known[letter] = (framed - frame) * _SLACK / 100
    return [size * known[letter] for letter in text]


def width_of(text: str, size: float, bold: bool = False) -> float:
    """The width of one line."""
    return sum(_advances(text, size, bold))


def wrapped(text: str, room: float, size: float, most: int = 99, bold: bool = False) -> list[str]:
    """Lines that fit, broken after a comma or else at a space. An ellipsis ends them if there are too many.

    >>> wrapped("1 component, 2 crossings, 2 ends", 100, 7), wrapped("x" * 999, 20, 7, 2)
    (['1 component, 2 crossings,', '2 ends'], ['xxxx', 'xx…'])
    """
    lines: list[str] = []
    waiting = [line for line in text[: int(most * room)].split("\n") if line.strip()]
    while waiting and len(lines) < most:
        line = waiting.pop(0).strip()
        fits = max(sum(end <= room for end in accumulate(_advances(line, size, bold))), 1)
        if fits < len(line):
            clause, word = (
                max(line.rfind(mark, 0, fits + 1) for mark in (", ", ": ")),
                line.rfind(" ", 0, fits + 1),
            )
            fits = clause + 1 if clause > fits / 2 else word if word > 0 else fits
            waiting.insert(0, line[fits:])
        lines.append(line[:fits])
    return [*lines[:-1], lines[-1][:-2] + "…"] if waiting else lines
