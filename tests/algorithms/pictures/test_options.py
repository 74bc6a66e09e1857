"""The options of a figure, as flags of every command that draws and as keywords of `plot`."""

import re
import shlex

import pytest
from PIL import Image

from flintalg import InputError, atlas, topology
from flintalg.algorithms import Family
from flintalg.algorithms.pictures.style import new_figure
from flintalg.cli.host import main

CURVES = [
    "topology 'y^2 = x^3 + x^2'",
    "shapes 'x*y = a'",
    "offset 'y = x^2' --at 1",
    "offset 'x^2 + 4y^2 = 4' --clearance",
    "parametrize 'x^2 + 4y^2 = 4'",
    "intersect 'x^2 + 4y^2 = 4' 'x*y = 1/2'",
    "quartic 'z^4 = 2'",
    "flexes 'y^2 = x^3 - x^2'",
    "coupler --example chebyshev",
    "invert '(x^2 + y^2)^2 = x^2 - y^2'",
    "near-factor 'x^2 - y^2 + 1' --degrees 1 1",
]
OTHERS = ["roots 'x^2 = 2'", "critical 'x*y = a'", "pipeline 'x*y = a'"]


@pytest.mark.parametrize("line", CURVES + OTHERS)
def test_every_command_has_the_width_the_title_the_window_and_no_legend(line, tmp_path):
    window = "--window -70 90 -80 80" * (line in CURVES)
    flags = f"--width 12cm --title '$\\x{{$ & 5%' --no-legend --no-insets {window} --plot {tmp_path}/a.svg"
    assert main(shlex.split(f"{line} {flags}")) == 0
    svg = (tmp_path / "a.svg").read_text(encoding="utf-8")
    assert float(re.search(r'width="([\d.]+)pt"', svg)[1]) == pytest.approx(12 / 2.54 * 72)
    assert "$\\x{$ &amp; 5%" in svg and "legend" not in svg
    assert ("<!-- 50 -->" in svg or "<!-- 60 -->" in svg) == bool(window)


def test_a_png_has_the_width_even_if_the_style_crops(tmp_path):
    from matplotlib import rc_context

    with rc_context({"savefig.bbox": "tight"}):
        topology("y = x^2").save_plot(tmp_path / "a.png", width="85mm")
    with Image.open(tmp_path / "a.png") as image:
        assert image.width / image.info["dpi"][0] * 25.4 == pytest.approx(85, abs=0.01) and image.width > 1000


def test_a_window_is_exact_and_to_scale_and_says_if_it_cuts_the_curve():
    circle = topology("x^2 + y^2 = 1")
    (ax,) = circle.figure(window=(0, "3/2", -0.25, 0.25)).axes
    assert (*ax.get_xlim(), *ax.get_ylim()) == pytest.approx((0, 1.5, -0.25, 0.25))
    assert ax.get_box_aspect() == pytest.approx(1 / 3) and [t.get_text() for t in ax.texts] == ["in part"]
    assert not circle.plot(new_figure().add_subplot(), window=(-2, 2, -2, 2)).texts


def test_without_insets_the_picture_says_that_it_hides_something():
    (ax,) = topology(Family.example("cardioid-offset"), "21/4").figure(insets=False).axes
    assert [text.get_text() for text in ax.texts] == ["details hidden"]


def test_the_rest_of_the_curve():
    half = topology("y = sqrt(1 - x^2)")
    lowest = [
        min(y for y in half.figure(rest=r).axes[0].lines[0].get_ydata() if y == y) for r in (False, True)
    ]
    assert lowest[0] == pytest.approx(0) and lowest[1] < -0.1


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ("--width 9", "needs a unit"),
        ("--width 1cm", "between 5cm and 120cm"),
        ("--window 1 0 0 1", "x0 < x1"),
        ("--window 0 10^400 0 1", "1e100"),
        ("--window 1 1+10^-12 0 1", "too narrow"),
        ("--columns 0", "positive whole number"),
        ("--cells A,,B", "labels or values"),
    ],
)
def test_a_bad_value_is_refused_before_the_family_is_read(flags, cause, tmp_path, capsys):
    assert main(["shapes", "x = (", "--plot", str(tmp_path / "a.png"), *flags.split()]) == 2
    assert cause in capsys.readouterr().err


def test_an_option_without_effect_is_not_passed_over(tmp_path, capsys):
    assert main(["topology", "x = y", "--plot", str(tmp_path / "a.png"), "--overlay"]) == 2
    assert "--overlay does not apply" in capsys.readouterr().err and not list(tmp_path.iterdir())
    assert main(["topology", "x = y", "--width", "9cm"]) == 0
    assert "no effect without --plot" in capsys.readouterr().err
    with pytest.raises(InputError, match="no option 'colums'"):
        atlas("x*y = a").figure(colums=2)
    with pytest.raises(InputError, match="width= does not apply"):
        topology("x = y").plot(new_figure().add_subplot(), width="9cm")
