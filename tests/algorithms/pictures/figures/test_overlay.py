"""All members on one pair of axes."""

import numpy as np
import pytest

from flintalg import atlas
from flintalg.algorithms.pictures.style import new_figure


def test_level_curves():
    found, options = atlas("x^2 + y^2 = a"), {"overlay": True, "cells": [-1, 1, 4]}
    for figure in found.figure(**options), found.plot(new_figure().add_subplot(), **options):
        (ax,) = figure.axes
        assert [line.get_label() for line in ax.lines] == ["A:  a = −1 (empty)", "C:  a = 1", "C:  a = 4"]
        assert [np.nanmax(np.hypot(*line.get_data())) for line in ax.lines[1:]] == pytest.approx([1, 2])
        assert ax.get_aspect() == 1 and ax.get_xlim()[1] > 2
        assert not ax.texts


def test_it_says_if_a_member_has_details_that_cannot_be_seen():
    (ax,) = atlas("y^2 = x^3 - 3x + a").figure(overlay=True, cells=["2 + 1/10^6"]).axes
    assert [text.get_text() for text in ax.texts] == ["details hidden"]
