"""Plain text in the current font: its width, how to fit it, and a quick way to draw it.

Lengths are in 1/72 inch.
"""

import re
from functools import lru_cache
from itertools import accumulate
from typing import Any, NamedTuple

import numpy as np
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.colors import to_rgba
from matplotlib.font_manager import FontProperties, findfont
from matplotlib.path import Path
from matplotlib.text import Text
from matplotlib.textpath import text_to_path
from matplotlib.transforms import Affine2D

#: Hinting makes a bitmap's text a little wider.
_SLACK = 1.04
_EM = 100
#: Letters that stand one after another, from left to right, and keep their forms.
_SIMPLE = re.compile("[ -~\xa0-\u024f\u0391-\u03c9\u2009\u2026\u2070-\u22ff]*")
_SHARES = {"left": 0, "center": 0.5, "right": 1}


class _Glyph(NamedTuple):
    advance: float
    vertices: Any
    codes: Any


@lru_cache(maxsize=32)
def _known(file: str, fallbacks: tuple[str, ...]) -> dict[str, _Glyph]:
    return {}


def _glyphs(text: str, font: FontProperties) -> list[_Glyph]:
    known = _known(findfont(font), tuple(font.get_family()))
    for letter in set(text) - known.keys():
        (font := font.copy()).set_size(_EM)
        framed, frame = (
            text_to_path.get_text_width_height_descent(probe, font, False)[0]
            for probe in (f"|{letter}|", "||")
        )
        outline: Any = text_to_path.get_text_path(font, letter) if letter.strip() else ([], [])
        vertices, codes = outline
        known[letter] = _Glyph(framed - frame, np.reshape(vertices, (-1, 2)), np.array(codes, np.uint8))
    return [known[letter] for letter in text]


def _advances(text: str, size: float, bold: bool) -> list[float]:
    font = FontProperties(weight="bold" if bold else "normal")
    return [_SLACK * size * glyph.advance / _EM for glyph in _glyphs(text, font)]


class PlainText(Text):
    """Text that is never TeX. A bitmap gets a simple line from outlines that are kept.

    Matplotlib would render each letter anew, which takes a quarter of a gallery's time.
    """

    def __init__(self, x: float, y: float, text: str, **look: Any) -> None:
        super().__init__(x, y, text, parse_math=False, usetex=False, **look)

    def draw(self, renderer: Any) -> None:
        text, font = self.get_text(), self.get_fontproperties()
        is_plain = (
            self.get_verticalalignment() == "baseline" and not self.get_rotation() and self.get_visible()
        )
        is_bitmap = isinstance(renderer, RendererAgg)
        is_bare = not (self.get_path_effects() or self.get_bbox_patch())
        if not (is_bitmap and is_plain and is_bare and text and _SIMPLE.fullmatch(text)):
            return super().draw(renderer)
        glyphs = _glyphs(text, font)
        *starts, width = accumulate((glyph.advance for glyph in glyphs), initial=0.0)
        vertices = np.concatenate([glyph.vertices for glyph in glyphs], dtype=float)
        vertices[:, 0] += np.repeat(starts, [len(glyph.codes) for glyph in glyphs])
        scale = renderer.points_to_pixels(font.get_size_in_points()) / _EM
        x, y = self.get_transform().transform(self.get_position())
        placed = (
            Affine2D()
            .scale(scale)
            .translate(x - _SHARES[self.get_horizontalalignment()] * width * scale, round(y))
        )
        (pen := renderer.new_gc()).set_linewidth(0)
        pen.set_snap(False)
        outlines = Path(vertices, np.concatenate([glyph.codes for glyph in glyphs]))
        renderer.draw_path(pen, outlines, placed, to_rgba(self.get_color(), self.get_alpha()))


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
            fits = clause + 1 if clause > fits / 4 else word if word > 0 else fits
            waiting.insert(0, line[fits:])
        lines.append(line[:fits])
    return [*lines[:-1], lines[-1][:-2] + "…"] if waiting else lines
