"""Any drawing gets the options and the user's style."""

import pytest
from matplotlib import rc_context, rcParams, style
from matplotlib.colors import same_color
from matplotlib.figure import Figure

from flintalg import atlas
from flintalg.algorithms.pictures.composing import composed
from flintalg.algorithms.pictures.options import read_options


def plain_drawing():
    ax = Figure(figsize=(8, 4)).add_subplot()
    ax.plot([0, 1], label="line")
    ax.legend()
    return ax.figure


def test_a_drawing_that_knows_no_option_gets_width_title_and_legend():
    figure = composed(plain_drawing, read_options({"width": "6in", "title": "$a", "legend": False}))
    assert list(figure.get_size_inches()) == [6, 3] and figure.get_suptitle() == "$a"
    assert figure.axes[0].get_legend() is None
    with pytest.warns(UserWarning, match="smallest type"):
        composed(plain_drawing, read_options({"width": "3in"}))


def test_the_style_gives_colours_and_fonts():
    found = atlas("x*y = a")
    with style.context("dark_background"):
        figure, first = found.figure(), rcParams["axes.prop_cycle"].by_key()["color"][0]
    assert same_color(figure.get_facecolor(), "black") and same_color(figure.texts[0].get_color(), "white")
    assert same_color(figure.axes[0].lines[0].get_color(), first)
    with rc_context({"font.family": "serif", "font.size": 12, "text.usetex": True}):
        figure = found.figure(width="6in")
        assert rcParams["font.size"] == 12 and rcParams["text.usetex"]
    assert figure.get_figwidth() == pytest.approx(6) and figure.texts[0].get_size() == pytest.approx(12)
    assert {text.get_fontname() for text in figure.texts} == {"DejaVu Serif"}
