"""Each member's shape is an entry of its own in the cache."""

import pytest

from flintalg import atlas
from flintalg.algorithms.curves.ring import a, x, y
from flintalg.algorithms.families import cells
from flintalg.algorithms.families.candidates.mirrors import folded


def test_a_run_that_dies_keeps_the_shapes_that_it_had(tmp_path, monkeypatch):
    family, swept, shape_of = "x^2 + y^2 = a(a - 1)(a - 2)", [], cells.shape_of

    def dying_once(definition, value, **options):
        swept.append(str(value))
        if swept.count("2") == 1 and value == 2:
            raise KeyboardInterrupt
        return shape_of(definition, value, **options)

    monkeypatch.setattr(cells, "shape_of", dying_once)
    with pytest.raises(KeyboardInterrupt):
        atlas(family, cache=tmp_path)
    assert [cell.shape.type for cell in atlas(family, cache=tmp_path).cells[1::2]] == [".", ".", "."]
    assert [swept.count(value) for value in "012"] == [1, 1, 2]


def test_two_shears_give_the_atlas_that_one_does(monkeypatch):
    family = "x^4 + 2y^4 - 3x^2*y + x*y^2 - x + a*(x*y - y) + a^2 = 1"
    expected = atlas(family, cache=False)
    monkeypatch.setattr(cells, "_HIGH_DEGREE", 0)
    monkeypatch.setattr(cells, "_LARGE_R", 0)
    found = atlas(family, cache=False)
    assert len(expected.values) <= len(found.run["candidates"]) < len(expected.run["candidates"])
    assert found.values == expected.values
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
def test_a_folded_family_gives_the_atlas_of_the_whole(monkeypatch, family):
    expected = atlas(family, cache=False)
    assert folded(expected.family.definition) != expected.family.definition
    for name in "_HIGH_DEGREE", "_SPARSE", "_LARGE_R":
        monkeypatch.setattr(cells, name, 0)
    found = atlas(family, cache=False)
    assert found.run["M"] == expected.run["M"]
    assert list(found.values) == list(expected.values)
    assert [cell.shape for cell in found.cells] == [cell.shape for cell in expected.cells]


def test_a_fold_that_would_fill_in_the_terms_is_left_out():
    f = x**21 + y**21 - a
    assert folded(f) == f
