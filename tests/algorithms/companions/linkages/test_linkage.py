"""Linkages with irrational measures, and linkages that are given by their joints."""

import json
import pickle

import numpy as np
import pytest
import sympy

from flintalg import InputError, coupler_atlas, coupler_curve, coupler_curve_at
from flintalg.cli.host import main


def test_the_curve_passes_the_given_trace_point_and_all_of_its_path():
    found = coupler_curve_at([(1, 2), (5, 3), (4, 5), (1.5, 3), (2, 5)])
    x, y = sympy.symbols("x y")
    assert found.to_sympy().subs({x: 2, y: 5}) == 0
    value = sympy.lambdify((x, y), found.to_sympy())
    assert all(np.abs(value(*points.T)).max() < 1e-6 for points in found.path(24))
    assert pickle.loads(pickle.dumps(found)).equation == found.equation


def test_joints_give_the_curve_of_their_measures(capsys):
    assert main(["coupler", "--joints", "(0,0), (4,0), (4,5), (0,2), (4,5)", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["equation"] == coupler_curve(4, 2, 5, 5, (5, 0)).equation


@pytest.mark.parametrize(
    "measures",
    [
        (2, 1, 2, 1, 1, 1),
        (1, 1, 2, 2, 1, 1),
        (1, 2, 2, 1, 1, 1),
        (1, 1, 1, 1, 2, 1),
        (4, 1, 3, 3, 0, 0),
        (4, 1, 3, 3, 3, 0),
    ],
)
def test_a_similar_linkage_has_the_same_factors_and_shape(measures):
    plain = coupler_curve(*measures[:4], measures[4:])
    scaled = [f"{length}*sqrt(2)" for length in measures]
    found = coupler_curve(*scaled[:4], scaled[4:], origin=("sqrt(3)", 0))
    assert sorted(factor[1:] for factor in found.factors) == sorted(factor[1:] for factor in plain.factors)
    assert (found.shape, found.motion) == (plain.shape, plain.motion)


def test_a_similar_family_has_scaled_values():
    plain = coupler_atlas(2, "a", 3, 2, (1, 1))
    found = coupler_atlas("2sqrt(3)", "a*sqrt(3)", "3sqrt(3)", "2sqrt(3)", ("sqrt(3)", "sqrt(3)"))
    assert (list(found.values), found.motions) == (list(plain.values), plain.motions)


@pytest.mark.parametrize(("joints", "cause"), [([(0, 0)] * 4, "five points"), ([(0, 0)] * 5, "same point")])
def test_refusals(joints, cause):
    with pytest.raises(InputError, match=cause):
        coupler_curve_at(joints)
