r"""Any figure as one ``tikzpicture``, for ``\input`` into a document that loads only TikZ.

Text is set by TeX in the document's font, and every character of it is escaped. Text with a character that
plain LaTeX lacks is drawn as outlines. No TeX is needed to write the file.
"""

import re
import warnings
from math import cos, radians, sin
from typing import Any

import numpy as np
from matplotlib.backend_bases import GraphicsContextBase, RendererBase
from matplotlib.figure import Figure
from matplotlib.path import Path
from matplotlib.transforms import Bbox, Transform

from flintalg.advice import spelt

from ..labels import LOWERED, RAISED
from .confining import MARGIN, ControlPoints, confined, is_near, nearest

_GREEK = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi"
_MORE_GREEK = "pi rho varsigma sigma tau upsilon phi chi psi omega"
_MATH = {
    **{chr(0x3B1 + k): f"\\{name}" for k, name in enumerate(_GREEK.split())},
    **{chr(0x3C0 + k): f"\\{name}" for k, name in enumerate(_MORE_GREEK.split())},
    **{"−": "-", "×": r"\times", "·": r"\cdot", "≈": r"\approx", "√": r"\surd", "→": r"\rightarrow"},
    **{"≤": r"\leq", "≥": r"\geq", "∞": r"\infty", "…": r"\ldots", "°": r"^\circ", "\\": r"\backslash"},
    **{"$": r"\$", "{": r"\{", "}": r"\}", "<": "<", ">": ">", "|": "|"},
}
_LETTERS = {
    **{c: c for c in map(chr, range(32, 127)) if c != '"'},
    **{c: f"\\{c}" for c in "#%&_"},
    **{c: f"{c}{{}}" for c in "-`'!?"},  # No ligatures.
    **{c: f"${{{formula}}}$" for c, formula in _MATH.items()},
    **{
        "\N{THIN SPACE}": r"\,",
        "\N{NO-BREAK SPACE}": "~",
        " ": r"\ ",
        "^": r"\textasciicircum{}",
        "~": r"\textasciitilde{}",
    },
}
_SCRIPTS = {"^": {new: old for old, new in RAISED.items()}, "_": {new: old for old, new in LOWERED.items()}}
_CAPS = {"butt": "butt", "round": "round", "projecting": "rect"}
#: TeX's largest length, 16384 pt, in 1/72 inch and less the margin that paths may use.
_LARGEST = 16384 * 72 / 72.27 - 2 * MARGIN
_SHARES = {"left": (0, "base west"), "center": (0.5, "base"), "right": (1, "base east")}


def escaped(text: str) -> str | None:
    r"""The text for LaTeX; None if it has a character that cannot be written.

    >>> print(escaped(r"50%&\x"), escaped("c₁₂"), escaped("日"))
    50\%\&${\backslash}$x c${}_{12}$ None
    """
    found = []
    for run in re.findall("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+|[₀-₉]+|.", text, re.DOTALL):
        sign = next((sign for sign, table in _SCRIPTS.items() if ord(run[0]) in table), None)
        if sign is None and run not in _LETTERS:
            return None
        found.append(_LETTERS[run] if sign is None else f"${{}}{sign}{{{run.translate(_SCRIPTS[sign])}}}$")
    return "".join(found)


def _colour(rgb: Any) -> str:
    return "{{rgb,1:red,{:.3f};green,{:.3f};blue,{:.3f}}}".format(*rgb[:3])


def _point(point: complex) -> str:
    return f"({point.real:.2f},{point.imag:.2f})"


class _Renderer(RendererBase):
    """Collects TikZ commands. Its unit is 1/72 inch."""

    def __init__(self, width: float, height: float) -> None:
        super().__init__()
        self.width, self.height, self.commands = width, height, list[str]()
        self._size = complex(width, height)

    def flipy(self) -> bool:
        return False

    def get_canvas_width_height(self) -> tuple[float, float]:
        return self.width, self.height

    def draw_path(
        self, gc: GraphicsContextBase, path: Path, transform: Transform, rgbFace: Any = None
    ) -> None:
        look = []
        if rgbFace is not None and (opacity := gc.get_alpha() if gc.get_forced_alpha() else (*rgbFace, 1)[3]):
            look += [f"fill={_colour(rgbFace)}", *[f"fill opacity={opacity:.2f}"] * (opacity < 1)]
        if gc.get_linewidth() and (opacity := gc.get_rgb()[3]):
            look += [f"draw={_colour(gc.get_rgb())}", *[f"draw opacity={opacity:.2f}"] * (opacity < 1)]
            look += [f"line width={gc.get_linewidth():.2f}bp", f"line cap={_CAPS[gc.get_capstyle()]}"]
            look += [f"line join={gc.get_joinstyle()}"]
            if dashes := list(enumerate(np.ravel(gc.get_dashes()[1] or []).tolist())):
                look += [
                    "dash pattern=" + " ".join(f"{'off' if k % 2 else 'on'} {d:.2f}bp" for k, d in dashes)
                ]
        if not look or not (steps := self._steps(path, transform, is_filled=rgbFace is not None)):
            return
        command = f"\\path[{', '.join(look)}]\n" + "\n".join(steps) + ";"
        if (box := gc.get_clip_rectangle() or self._sheet_if_left(path, transform)) is not None:
            low, high = (_point(nearest(complex(*corner), self._size)) for corner in box.get_points())
            command = f"\\begin{{scope}}\\clip {low} rectangle {high};\n{command}\n\\end{{scope}}"
        self.commands.append(command)

    def _sheet_if_left(self, path: Path, transform: Transform) -> Bbox | None:
        """The sheet, if the path reaches beyond it."""
        points = transform.transform(path.vertices)
        is_outside = (points < 0) | (points > (self.width, self.height))
        return Bbox.from_bounds(0, 0, self.width, self.height) if is_outside.any() else None

    def _steps(self, path: Path, transform: Transform, is_filled: bool) -> list[str]:
        """The path in TikZ's words, confined to the neighbourhood of the sheet."""
        # Matplotlib's own clipping is quick, but is right only for the stroke of a polyline.
        is_curved = path.codes is not None and bool(np.isin(path.codes, (Path.CURVE3, Path.CURVE4)).any())
        sheet = None if is_filled or is_curved else (0.0, 0.0, self.width, self.height)
        steps, start, here = list[str](), 0j, 0j
        for numbers, code in path.iter_segments(transform, clip=sheet):
            points = list(map(complex, numbers[::2], numbers[1::2]))
            if code == Path.MOVETO:
                steps += self._closing(here, start) if is_filled else []
                start = points[0]
                steps.append(_point(nearest(start, self._size)))
            elif code == Path.CLOSEPOLY:
                steps += [*self._closing(here, start), "-- cycle"]
                points = [start]
            elif code == Path.CURVE3:
                control, end = points
                steps += self._along([here, (here + 2 * control) / 3, (end + 2 * control) / 3, end])
            else:
                steps += self._along([here, *points])
            here = points[-1]
        return steps + (self._closing(here, start) if is_filled else [])

    def _along(self, segment: ControlPoints) -> list[str]:
        forms = {2: "-- {}", 4: ".. controls {} and {} .. {}"}
        return [forms[len(piece)].format(*map(_point, piece[1:])) for piece in confined(segment, self._size)]

    def _closing(self, here: complex, start: complex) -> list[str]:
        """The way back to the start of a subpath, but for the last line, which TikZ supplies."""
        return self._along([here, start])[:-1]

    def draw_text(
        self,
        gc: Any,
        x: float,
        y: float,
        s: str,
        prop: Any,
        angle: float,
        ismath: Any = False,
        mtext: Any = None,
    ) -> None:
        if ismath or (words := escaped(s)) is None:
            return super().draw_text(gc, x, y, s, prop, angle, ismath, mtext)
        # TeX's letters have other widths, so the text is held by the point that aligns it.
        share, anchor = _SHARES["center" if angle else mtext.get_horizontalalignment() if mtext else "left"]
        way, size = share * self.get_text_width_height_descent(s, prop, False)[0], prop.get_size_in_points()
        place = complex(x + way * cos(radians(angle)), y + way * sin(radians(angle)))
        if not is_near(place, self._size):
            return
        font = f"\\fontsize{{{size:.1f}}}{{{size:.1f}}}\\selectfont"
        font += "\\bfseries" * (prop.get_weight() == "bold") + "\\itshape" * (prop.get_style() == "italic")
        look = f"anchor={anchor}, rotate={angle:g}, text={_colour(gc.get_rgb())}, font={font}"
        self.commands.append(f"\\node[{look}] at {_point(place)} {{{words}}};")


def tikz(figure: Figure) -> str:
    """The picture, whose bounding box is the figure's."""
    dpi, figure.dpi = figure.dpi, 72
    try:
        figure.draw(renderer := _Renderer(*figure.bbox.size))
    finally:
        figure.dpi = dpi
    _warn_if_too_large(renderer.width, renderer.height)
    start = "\\begin{tikzpicture}[x=1bp, y=1bp, inner sep=0, outer sep=0]"
    box = f"\\useasboundingbox (0,0) rectangle ({renderer.width:.3f},{renderer.height:.3f});"
    return "\n".join(["% Needs \\usepackage{tikz}.", start, box, *renderer.commands, "\\end{tikzpicture}%\n"])


def _warn_if_too_large(width: float, height: float) -> None:
    if max(width, height) > _LARGEST:
        size, largest = (length * 2.54 / 72 for length in (max(width, height), _LARGEST))
        extent = "tall" if height > width else "wide"
        cells, columns = spelt("--cells", "cells="), spelt("--columns", "columns=")
        warnings.warn(
            f"the figure is {size:.0f} cm {extent}, and TeX cannot set one above {largest:.0f} cm; "
            f"show fewer members with {cells}, or change the width or {columns}",
            stacklevel=2,
        )
