import json
import pickle
from fractions import Fraction
from itertools import combinations

import pytest
import sympy
from reference import cases, included

from flintalg import InputError
from flintalg.algebra.numbers.real import RealAlgebraic
from flintalg.algorithms import Atlas, Family, atlas
from flintalg.algorithms.families.atlas import atlas_from
from flintalg.algorithms.families.ranges import Range

COUNTS = ("components", "isolated_points", "branch_points", "ends", "regions")


def cell_at(found, value):
    below = sum(other < value for other in found.values)
    return found.cells[2 * below + (value in found.values)]


def types(found):
    return [cell.shape.type for cell in found.cells]


@pytest.mark.parametrize(
    "case", cases("alcazar") + cases("families") + cases("dense")[:2], ids=lambda c: c["name"]
)
def test_reference_families(case):
    found = atlas("; ".join(case["equations"]))
    decimals = [value.decimal() for value in found.values]
    assert included(case["must"], decimals) and included(decimals, case["may"])
    seen = []
    for member in case["members"]:
        shape = cell_at(found, Fraction(member["at"])).shape
        if member.get("undefined"):
            assert shape.kind in ("undefined", "plane")
        else:
            assert [getattr(shape, key) for key in COUNTS] == [member[key] for key in COUNTS]
            seen.append((member["hash"], shape.type))
    assert all(p[0] == q[0] for p, q in combinations(seen, 2) if p[1] == q[1])
    assert all(
        (p.label == q.label) == (p.shape.type == q.shape.type) for p, q in combinations(found.cells, 2)
    )
    assert all(len(set(types(found)[i : i + 3])) > 1 for i in range(0, len(found.cells) - 1, 2))
    for cell in found.cells[::2]:
        assert (cell.low is None or cell.low < cell.sample) and (cell.high is None or cell.sample < cell.high)


def test_the_cardioids_offsets():
    found = atlas(Family.example("cardioid-offset"))
    assert [value.exact for value in found.values] == ["-16/3", "-3*sqrt(3)", "0", "3*sqrt(3)", "16/3"]
    at = found.cells[7]
    assert (at.shape.branch_points, at.shape.regions, at.event) == (
        [4, 4],
        4,
        "two branches touch, then cross twice",
    )
    assert types(found) == types(found)[::-1]


@pytest.mark.parametrize("name", ["table-1", "table-8", "table-11"])
def test_every_method_gives_the_same_atlas(name):
    first, *others = (atlas(Family.example(name), method) for method in ("auto", "alcazar", "implicit"))
    assert all(list(other.values) == list(first.values) and types(other) == types(first) for other in others)


def test_range_limits_the_work():
    found = atlas(Family.example("cardioid-offset"), range=("3*sqrt(3)", 6))
    assert [value.exact for value in found.values] == ["16/3"] and len(found.run["value_shapes"]) == 1
    assert [cell.to_sympy() for cell in found.cells[:2]] == [
        sympy.Interval.open(3 * sympy.sqrt(3), sympy.Rational(16, 3)),
        sympy.FiniteSet(sympy.Rational(16, 3)),
    ]


def test_one_curve_has_one_cell():
    found = atlas("x^2 + y^2 = 1")
    assert len(found.values) == 0 and [cell.shape.regions for cell in found.cells] == [2]


@pytest.mark.parametrize(
    "text", ["y^2 = x^3 + β*x + 1", "x = t/a; y = t^3 - t^2/(a^2 - 2)", "(a - 1)*(x^2 + y^2 - a)"]
)
def test_round_trips(text):
    found = atlas(text, range=(-5, None))
    document = json.loads(json.dumps(found.to_json()))
    for copy in (Atlas.from_json(document), pickle.loads(pickle.dumps(found))):
        assert copy == found and copy.to_json() == document and str(copy) == str(found)
    with pytest.raises(InputError, match="cells"):
        Atlas.from_json({**document, "cells": document["cells"][1:]})


def test_workers_and_proof_change_nothing():
    family = Family.example("table-1")
    expected = atlas(family, cache=False).to_json()
    assert atlas(family, cache=False, workers=2).to_json() == expected
    assert atlas(family, proof=True).to_json() == {**expected, "proof": True}


def test_long_coefficients():
    far = "7" * 3000
    found = atlas(f"x = t^2 - a + {far}; y = t^3 - (a - {far})*t")
    assert [value.exact for value in found.values] == [far]
    assert types(found) == types(atlas("x = t^2 - a; y = t^3 - a*t"))


def test_a_sparse_curve_of_high_degree():
    assert [cell.shape.regions for cell in atlas("x^30 + y^30 = a").cells] == [1, 1, 2]


def test_a_cell_shows_as_latex():
    assert atlas("x^2 + y^2 = a").cells[2]._repr_latex_().startswith(r"$\left(0, \infty\right)\colon")


def test_a_member_is_at_its_own_value_and_not_at_the_sample():
    found = atlas("y^2 = (x - a)^2*(x - a + 1)*(a^2 - 2)^2")
    assert [point.x for point in found.member(7).singular_points] == [7]
    assert found.member("c2") is found.cells[3].shape
    with pytest.raises(InputError, match="outside"):
        atlas("x^2 + y^2 = a", range=(0, 1)).member(2)


def test_the_name_of_given_candidates_chooses_nothing():
    # The circle is born at a = 0, so the candidate 5 is superfluous. No method "alcazar" takes an equation.
    circles = Family.parse("x^2 + y^2 = a")
    candidates = [(RealAlgebraic(value), ("given",)) for value in (0, 5)]
    values = atlas_from(circles, candidates, "alcazar", Range()).values
    assert (list(values), values.reasons, values.method) == ([0], (("given",),), "alcazar")
    assert atlas_from(circles, None, "alcazar", Range()).to_json() == atlas(circles).to_json()
