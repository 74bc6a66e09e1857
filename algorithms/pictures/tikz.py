r"""Any figure as one ``tikzpicture``, for ``\input`` into a document that loads only TikZ.

Text is set by TeX in the document's font, and every character of it is escaped. Text with a character that
plain LaTeX lacks is drawn as outlines. No TeX is needed to write the file.
"""

import re
from math import cos, radians, sin
from typing import Any

import numpy as np
from matplotlib.backend_bases import GraphicsContextBase, RendererBase
from matplotlib.figure import Figure
from matplotlib.path import Path
from matplotlib.transforms import Transform

from .labels import LOWERED, RAISED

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


def _points(numbers: Any) -> list[str]:
    return [f"({x:.2f},{y:.2f})" for x, y in zip(numbers[::2], numbers[1::2], strict=True)]


class _Renderer(RendererBase):
    """Collects TikZ commands. Its unit is 1/72 inch."""

    def __init__(self, width: float, height: float) -> None:
        super().__init__()
        self.width, self.height, self.commands = width, height, list[str]()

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
        if look and (steps := self._steps(path, transform, is_filled=rgbFace is not None)):
            command = f"\\path[{', '.join(look)}]\n" + "\n".join(steps) + ";"
            if (box := gc.get_clip_rectangle()) is not None:
                low, high = _points(box.extents)
                command = f"\\begin{{scope}}\\clip {low} rectangle {high};\n{command}\n\\end{{scope}}"
            self.commands.append(command)

    def _steps(self, path: Path, transform: Transform, is_filled: bool) -> list[str]:
        """Lines are cut at the sheet, since TeX has no large numbers."""
        steps, here = [], [0.0, 0.0]
        sheet = None if is_filled else (0.0, 0.0, self.width, self.height)
        for numbers, code in path.iter_segments(transform, clip=sheet):
            given = numbers.clip(-16000, 16000).tolist()
            if code == Path.CURVE3:
                thirds = [(u + 2 * given[k]) / 3 for end in (here, given[2:]) for k, u in enumerate(end)]
                given = [*thirds, *given[2:]]
            form = {Path.MOVETO: "{}", Path.LINETO: "-- {}", Path.CLOSEPOLY: "-- cycle"}
            steps.append(form.get(code, ".. controls {} and {} .. {}").format(*_points(given)))
            here = given[-2:]
        return steps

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
        (place,) = _points([x + way * cos(radians(angle)), y + way * sin(radians(angle))])
        font = f"\\fontsize{{{size:.1f}}}{{{size:.1f}}}\\selectfont"
        font += "\\bfseries" * (prop.get_weight() == "bold") + "\\itshape" * (prop.get_style() == "italic")
        look = f"anchor={anchor}, rotate={angle:g}, text={_colour(gc.get_rgb())}, font={font}"
        self.commands.append(f"\\node[{look}] at {place} {{{words}}};")


def tikz(figure: Figure) -> str:
    """The picture, whose bounding box is the figure's."""
    dpi, figure.dpi = figure.dpi, 72
    try:
        figure.draw(renderer := _Renderer(*figure.bbox.size))
    finally:
        figure.dpi = dpi
    start = "\\begin{tikzpicture}[x=1bp, y=1bp, inner sep=0, outer sep=0]"
    box = f"\\useasboundingbox (0,0) rectangle ({renderer.width:.3f},{renderer.height:.3f});"
    return "\n".join(["% Needs \\usepackage{tikz}.", start, box, *renderer.commands, "\\end{tikzpicture}%\n"])
