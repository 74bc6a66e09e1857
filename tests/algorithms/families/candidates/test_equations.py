import pytest

from flintalg import atlas
from flintalg.algorithms.curves.ring import a, x, y
from flintalg.algorithms.families.candidates.mirrors import folded


def test_two_shears_give_the_atlas_that_one_does():
    family = "x^4 + 2y^4 - 3x^2*y + x*y^2 - x + a*(x*y - y) + a^2 = 1"
    expected = atlas(family, "implicit", cache=False)
    found = atlas(family, cache=False)
    assert len(expected.values) <= len(found.run["candidates"]) < len(expected.run["candidates"])
    assert list(found.values) == list(expected.values)
    assert [cell.shape for cell in found.cells] == [cell.shape for cell in expected.cells]


@pytest.mark.parametrize(
    "family",
    [
        "y^4 - a*y^2 + x^3 - x = 0",
        "y*(y^2 + x^2 - a)*(y^2 - x + 1) = 0",
        "x^4 + y^4 - 3x^2*y^2 - a^2*(x^2 + y^2) + 1 = 0",
        "x^3 + y^3 - a*x*y + x + y = 1",
        "(x + y)^2*(x - y - a) + (x - y)^3 = x - y",
        "a*(x^2 - 1)*(y^2 - a)^2 = 0",
    ],
)
def test_a_folded_family_gives_the_atlas_of_the_whole(family):
    expected = atlas(family, "implicit", cache=False)
    assert folded(expected.family.definition) != expected.family.definition
    found = atlas(family, cache=False)
    assert found.run["M"] == expected.run["M"]
    assert list(found.values) == list(expected.values)
    assert [cell.shape for cell in found.cells] == [cell.shape for cell in expected.cells]


def test_a_fold_that_would_fill_in_the_terms_is_left_out():
    f = x**21 + y**21 - a
    assert folded(f) == f


@pytest.mark.parametrize(
    ("family", "values"),
    [
        ("x^21 + y^21 = a", []),
        # x^12 - 12x + a has its least value, a - 11, at x = 1.
        ("y^2 = x^12 - 12x + a", [11]),
        ("(a - 1)*(y^2 - x^12 + 12x - a^2 - 2) = 0", [-3, 1, 3]),
    ],
)
def test_a_sparse_equation_is_not_sheared(family, values, monkeypatch):
    monkeypatch.setattr("flintalg.algorithms.families.candidates.projector.Projector", None)
    assert list(atlas(family, cache=False).values) == values
