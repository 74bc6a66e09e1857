"""A figure as TikZ."""

import re
import shutil
import subprocess

import pytest

from flintalg import Family, atlas, solve_quartic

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
