"""A few classical curves, put through the checks of the long search, and wrong entries that these notice."""

from dataclasses import replace

import numpy as np
import pytest
import sympy

from benchmarks.campaigns.classics import formulas, search, trial
from benchmarks.campaigns.classics.atlases import check_atlases
from benchmarks.campaigns.classics.catalogue import CATALOGUE
from benchmarks.campaigns.classics.companions import check_companions, check_offsets
from benchmarks.campaigns.classics.entries import Classic, Known
from benchmarks.campaigns.classics.points import check_points
from benchmarks.campaigns.classics.shapes import check_images, check_members
from benchmarks.campaigns.classics.ways import Motion

DUPLICATRIX = Classic(
    "duplicatrix",
    whole=["x^3 = x^2 + y^2"],
    traced=["r = sec(θ)^3"],
    members={"": Known(ends=2, inflections=2, isolated=["0, 0"])},
)


def faults(classic, check):
    return "\n".join(search.examine(classic, check)[1])


def test_the_traced_points_of_the_catalogue_satisfy_its_equations():
    assert len(CATALOGUE) >= 60
    for classic in list(CATALOGUE.values())[::4]:
        f = formulas.polynomial(classic, classic.first_member)
        for way in classic.ways:
            if f is not None and (way.is_polar or way.is_parametric):
                points = formulas.traced_points(way, classic.values(classic.first_member))
                near = points[abs(points) < 5]
                values = sympy.lambdify((formulas.x, formulas.y), f)(near.real, near.imag)
                assert near.size > 10 and np.allclose(values, 0, atol=1e-6), way


@pytest.mark.parametrize(
    ("name", "check"),
    [
        ("kampyle", check_members),
        ("windmill", check_images),
        ("trident", check_points),
        ("confocal-conics", check_atlases),
        ("duplicatrix", check_companions),
        ("astroid", check_offsets),
    ],
)
def test_a_curve_passes(name, check):
    tally, found = search.examine(CATALOGUE[name], check)
    assert found == []
    assert sum(count for what, count in tally.items() if not what.startswith("runs")) > 2


def test_a_lost_isolated_point_is_noticed():
    assert faults(DUPLICATRIX, check_members) == ""
    as_whole = replace(DUPLICATRIX, whole=[*DUPLICATRIX.whole, *DUPLICATRIX.traced], traced=[])
    assert "shapes compared with the catalogue" in faults(as_whole, check_members)


def test_other_points_of_the_same_type_are_noticed():
    wider = replace(DUPLICATRIX, traced=["r = 9*sec(θ)^3/8"])
    found = faults(wider, check_points)
    assert "sections by a line" in found and "drawings that lie on another" in found


def test_a_wrong_image_is_noticed(monkeypatch):
    monkeypatch.setattr(Motion, "of_way", lambda motion, way: way)
    assert "singular points of images" in faults(DUPLICATRIX, check_images)


def test_a_wrong_critical_value_and_an_unstated_difference_are_noticed():
    # At a = 0 the equation gives both axes, and the parametrization only one.
    hyperbolas = Classic("hyperbolas", whole=["x*y = a", "x = t; y = a/t"], members={"1": Known()})
    assert "cells of two ways: at 0" in faults(hyperbolas, check_atlases)
    wrong = replace(hyperbolas, whole=["x*y = a"], critical=["1"])
    assert "critical sets compared with the catalogue" in faults(wrong, check_atlases)


def _crash(words):
    raise KeyError("lost")


def _spin(words):
    while True:  # Ends: at the trial's limit.
        pass


@pytest.mark.parametrize(
    ("main", "complaint"), [(_crash, "KeyError"), (_spin, "no answer"), (lambda words: 3, "status is 3")]
)
def test_a_traceback_a_timeout_and_a_wrong_status_are_faults(monkeypatch, main, complaint):
    monkeypatch.setattr(trial, "main", main)
    attempt = trial.Trial(seconds=0.2 if main is _spin else 60)
    with attempt.step():
        attempt.text("topology", "x = y")
    (fault,) = attempt.faults
    assert fault.startswith("flintalg topology 'x = y'") and complaint in fault


def test_the_exit_status_tells_of_a_fault(monkeypatch, capsys):
    monkeypatch.setattr(search, "CHECKS", [check_members])
    monkeypatch.setattr(search, "warm_up", lambda: None)
    monkeypatch.setitem(CATALOGUE, "wrong", replace(DUPLICATRIX, members={"": Known()}))
    assert [search.search([name]) for name in ("trott", "wrong", "unheard-of")] == [0, 1, 2]
    assert "wrong, check_members: flintalg topology" in capsys.readouterr().err
