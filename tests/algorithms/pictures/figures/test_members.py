"""The members that a picture shows."""

import pytest

from flintalg import InputError, atlas
from flintalg.algorithms.pictures.figures.members import members

CUBICS = "y^2 = x^3 - 3x + a"


@pytest.mark.parametrize(
    ("choice", "expected"),
    [
        (None, "A-4 B-2 C0 D2 A4"),
        (["types"], "A-4 B-2 C0 D2"),
        (["values"], "B-2 D2"),
        (["intervals"], "A-4 C0 A4"),
        (["A", "c2", "1/2", 1, 2], "A-4 C1/2 C1 D2 A4"),
    ],
)
def test_a_choice(choice, expected):
    found = atlas(CUBICS)
    shown = members(found, choice)
    assert " ".join(f"{cell.label}{cell.sample}" for _, cell in shown) == expected
    assert all(
        cell.shape == found.cells[k].shape and cell.shape._source.value == cell.sample for k, cell in shown
    )


def test_a_sample_is_not_next_to_an_end_of_its_interval():
    found = atlas("x^2 + y^2 = (a + 1/1000)*(9 - a)")
    assert found.cells[2].sample == 0 and 3 <= members(found)[2][1].sample <= 6


@pytest.mark.parametrize(("item", "cause"), [("Q", "labels are A, B, C, D"), ("c3", "c1 to c2")])
def test_a_cell_that_does_not_exist(item, cause):
    with pytest.raises(InputError, match=cause):
        members(atlas(CUBICS), [item])
