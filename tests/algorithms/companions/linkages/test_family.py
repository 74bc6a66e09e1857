import json
import pickle
from fractions import Fraction
from random import Random

import pytest
import sympy

from flintalg import InputError
from flintalg.algorithms import CouplerAtlas, atlas, coupler_atlas, topology

EXAMPLE = (1, "a", "6/5", "4/5", ("1/2", "2/3"))


@pytest.fixture(scope="module")
def example():
    return coupler_atlas(*EXAMPLE)


def test_the_folding_values_and_the_circuits(example):
    folding = [
        v for v, why in zip(example.values, example.values.reasons, strict=True) if "folds_flat" in why
    ]
    assert folding == [Fraction(3, 5), 1, Fraction(7, 5), 3]
    assert [stretch.low for stretch in example.motions[1::2]] == folding
    assert [stretch.motion.circuits for stretch in example.motions] == [2, 1, 1, 1, 2, 1, 1, 1, 0]
    events = {cell.sample: cell.event for cell in example.cells[1::2]}
    assert "splits into two circuits" in events[1] and "two circuits join" in events[Fraction(3, 5)]
    assert "opens into a loop" in events[Fraction(5, 29)]


def test_the_shapes_are_those_of_cgal(example):
    """(components, isolated points, branch points) as CGAL gave them for one member in each interval."""
    expected = {
        "1/10": (3, 1, []),
        "1/2": (2, 0, [4]),
        "5/8": (1, 0, [4]),
        "7/10": (1, 0, [4, 4, 4]),
        "9/10": (1, 0, [4]),
        "6/5": (2, 0, [4]),
        "3/2": (1, 0, [4]),
        "2": (2, 1, []),
        "4": (1, 1, []),
    }
    for cell, (value, counts) in zip(example.cells[::2], expected.items(), strict=True):
        assert cell.low < Fraction(value) and (cell.high is None or Fraction(value) < cell.high)
        assert (cell.shape.components, cell.shape.isolated_points, cell.shape.branch_points) == counts


def test_unreachable_points(example):
    assert example.unreachable_points == (1, *[0] * 13, 1, 1, 1)
    assert example.cells[-2].shape.isolated_points == 2
    assert "isolated points that the linkage never reaches" in str(example)


def random_measures(seed):
    random = Random(seed)
    measures = [random.randint(2, 5) for _ in range(4)] + [random.randint(-3, 6), random.randint(1, 3)]
    measures[seed % 6] = "a"
    return *measures[:4], measures[4:]


@pytest.mark.parametrize(
    "measures",
    [
        *map(random_measures, range(6)),
        (1, "a", "6/5", "4/5", ("1/2", 0)),
        (2, "a", 2, "a", ("3/2", 1)),  # always a parallelogram
        (5, 3, 6, 4, (2, "a")),  # always folding
        (2, "a", 5, 5, (8, 4)),  # B is always a double point
        (5, 2, 6, 4, ("a", 0)),  # the trace point passes both joints
    ],
    ids=str,
)
def test_the_general_method_agrees(measures):
    found = coupler_atlas(*measures)
    general = atlas(found.family, range=found.values.range)
    assert (found.values.method, general.values.method) == ("coupler", "implicit")
    assert list(found.values) == list(general.values)
    assert [cell.shape for cell in found.cells] == [cell.shape for cell in general.cells]


@pytest.mark.parametrize(
    "measures", [(1, "a", 2, 2, (0, 0)), (5, 3, 6, 4, ("a", 0)), (2, 1, 2, 1, ("3/2", "a"))]
)
def test_degenerate_families_take_the_general_method(measures):
    found = coupler_atlas(*measures)
    assert found.values.method == "implicit" and found.values
    for value in (Fraction(k, 3) for k in range(1, 14)):
        place = 2 * sum(v < value for v in found.values) + (value in found.values)
        assert topology(found.family, at=value) == found.cells[place].shape


def test_only_positive_lengths_are_considered():
    found = coupler_atlas(2, "a - 1", "4 - a", 2, (1, 0), range=(-5, 3))
    assert (found.values.range.low, found.values.range.high) == (1, 3)


def test_the_users_symbol_comes_back_and_copies_are_equal():
    symbol = sympy.Symbol("λ", positive=True)
    found = coupler_atlas(1, symbol, "6/5", "4/5", ("1/2", "2/3"), range=(1, 2))
    assert found.family.symbol is symbol
    copy = CouplerAtlas.from_json(json.loads(json.dumps(found.to_json())))
    assert copy == found == pickle.loads(pickle.dumps(found))
    assert copy.motions == found.motions and copy.to_json() == found.to_json()


@pytest.mark.parametrize(
    ("measures", "message"),
    [
        ((1, "a", "b", 1, (0, 1)), "b is a second parameter, besides a"),
        ((1, "x", 1, 1, (0, 1)), "x names a coordinate"),
        ((1, "a^2", 1, 1, (0, 1)), "must be linear"),
        ((1, "a", "-a", 1, (0, 1)), "makes all lengths positive"),
        ((9, 1, 1, 1, ("a", 1)), r"cannot be assembled: the ground \(9\)"),
        (("a + 3", "a", 1, 1, (0, 1)), r"cannot be assembled: the ground \(a \+ 3\)"),
        ((1, 1, 1, 1, (0, 1)), "no symbol"),
    ],
)
def test_refusals(measures, message):
    with pytest.raises(InputError, match=message):
        coupler_atlas(*measures)
