"""The GIF of an atlas."""

import pytest
from PIL import Image, ImageSequence

from flintalg import InputError, topology
from flintalg.algorithms.pictures.output import film
from flintalg.cli.host import main


def test_it_sweeps_and_pauses_at_each_value(tmp_path, monkeypatch):
    monkeypatch.setattr(film, "_FRAMES", 9)
    files = ["--plot", str(tmp_path / "a.gif"), "--plot", str(tmp_path / "a.pdf")]
    assert main(["shapes", "y^2 = x^3 - 3x + a", *files, "--width", "3in", "--columns", "2"]) == 0
    with Image.open(tmp_path / "a.gif") as image:
        times = [frame.info["duration"] for frame in ImageSequence.Iterator(image)]
        assert image.width == 360
    assert times == ([film.STEP] * 3 + [film.PAUSE]) * 2 + [film.STEP] * 3
    assert (tmp_path / "a.pdf").exists()


def test_one_curve_has_no_film(tmp_path):
    with pytest.raises(InputError, match="sweeps the parameter"):
        topology("x = y").save_plot(tmp_path / "a.gif")
