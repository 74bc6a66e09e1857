"""A figure as TikZ."""

import re
import shutil
import subprocess
import warnings

import pytest
from matplotlib.figure import Figure
from matplotlib.patches import Circle, Polygon
from PIL import Image

from flintalg import Family, atlas, clearance, solve_quartic
from flintalg.algorithms.pictures.output.tikz import tikz

TITLE = r"\undefined{ $x^2_1$ 50% #&~ α"
DOCUMENT = r"""\documentclass{article}\usepackage{tikz}\begin{document}
\setbox0\hbox{\input{a.tikz}}\typeout{WIDTH=\the\wd0}\box0 \input{b.tikz}\end{document}"""


def has_tikz():
    return (
        shutil.which("kpsewhich")
        and shutil.which("pdflatex")
        and not subprocess.run(["kpsewhich", "tikz.sty"]).returncode
    )


def test_text_stays_text(tmp_path):
    atlas("x*y = a").save_plot(tmp_path / "a.tikz", title=TITLE)
    text = (tmp_path / "a.tikz").read_text(encoding="ascii")
    assert r"${\backslash}$undefined${\{}$" in text and r"50\%\ \#\&" in text and r"\undefined" not in text


@pytest.mark.skipif(not has_tikz(), reason="pdflatex with TikZ is not installed")
def test_it_compiles_and_has_the_width(tmp_path):
    found = atlas(Family.example("cardioid-offset"), range=(5, 6))
    found.save_plot(tmp_path / "a.tikz", width="300pt", title=TITLE)
    solve_quartic("z^4 - 5z^2 + 3").save_plot(tmp_path / "b.tikz", title="é}")
    (tmp_path / "paper.tex").write_text(DOCUMENT)
    command = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "-no-shell-escape", "paper.tex"]
    log = subprocess.run(
        command, cwd=tmp_path, capture_output=True, text=True, timeout=200, check=True
    ).stdout
    assert float(re.search(r"WIDTH=([\d.]+)pt", log)[1]) == pytest.approx(300, abs=0.02)


def numbers_of(text):
    return [float(number) for pair in re.findall(r"\(([-\d.]+),([-\d.]+)\)", text) for number in pair]


def test_nothing_far_away_reaches_tex():
    ax = Figure(figsize=(2, 2)).add_subplot(xlim=(0, 1), ylim=(0, 1))
    ax.add_artist(Polygon([(-1e90, -1e90), (1e90, 1e90), (1e90, 0)]))
    ax.add_artist(Circle((1e6, 0), 1e6 - 0.5, fill=False, clip_on=False))
    ax.plot([1e5], [1e5], "o", scalex=False, scaley=False)
    ax.text(1e5, 0, "far")
    assert max(map(abs, numbers_of(tikz(ax.figure)))) < 200


@pytest.mark.skipif(not (has_tikz() and shutil.which("pdftoppm")), reason="TikZ or pdftoppm is not installed")
def test_a_zoomed_disc_fills_only_its_side(tmp_path):
    """The disc of radius 5 in this circle has the tangent 3x + 4y = 25 at the middle of the window."""
    window = ("3 - 10^-6", "3 + 10^-6", "4 - 10^-6", "4 + 10^-6")
    figure = clearance("x^2 + y^2 = 25").figure(window=window, width="6cm")
    (tmp_path / "a.tikz").write_text(tikz(figure))
    width, height = figure.get_size_inches()
    page = rf"\pdfpagewidth={width}in\pdfpageheight={height}in\hoffset=-1in\voffset=-1in"
    body = rf"\begin{{document}}{page}\shipout\hbox{{\input{{a.tikz}}}}\end{{document}}"
    (tmp_path / "a.tex").write_text(r"\documentclass{article}\usepackage{tikz}" + body)
    for line in "pdflatex -halt-on-error -no-shell-escape a.tex", "pdftoppm -r 100 -png -singlefile a.pdf a":
        subprocess.run(line.split(), cwd=tmp_path, capture_output=True, timeout=200, check=True)
    with Image.open(tmp_path / "a.png") as image:
        for dx, dy in (8, -4), (-8, 4), (8, -8), (-8, 8), (-8, -8), (8, 8):
            x, y = figure.axes[0].transData.transform((3 + dx * 1e-7, 4 + dy * 1e-7)) * 100 / figure.dpi
            is_filled = image.getpixel((int(x), int(100 * height - y))) != (255, 255, 255)
            assert is_filled == (3 * dx + 4 * dy < 0)


def test_a_figure_too_large_for_tex_has_a_warning():
    """TeX's largest length is 16384 pt, or 226.7 in."""
    with pytest.warns(UserWarning, match="577 cm tall"):
        tikz(Figure(figsize=(5, 227)))
    with pytest.warns(UserWarning, match="577 cm wide"):
        tikz(Figure(figsize=(227, 5)))
    with warnings.catch_warnings(action="error"):
        tikz(Figure(figsize=(5, 225)))
