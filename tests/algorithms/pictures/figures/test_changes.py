"""The place of an event."""

import pytest

from flintalg import Family, atlas
from flintalg.algorithms.pictures.figures.changes import event_places, vanishing_places


@pytest.mark.parametrize(
    ("family", "value", "expected"),
    [
        ("y^2 = x^3 - 3x + a", -2, [-1]),
        ("y^2 = x^3 - 3x + a", 2, [1]),
        # The point or the crossings that were there before are not the event.
        ("(x^2 + y^2 - a)*((x - 5)^2 + y^2)", 0, [0]),
        ("((x - 5)^2 + y^2 - a)*(x^2 + y^2)", 0, [5]),
        ("(x^2 + y^2 - 1)*(y - a)*x", 1, [1j]),
        ("(x^2 + y^2 - 4)*(x^2 + y^2 - 1)*(y - a)", 1, [1j]),
        ("(x^2 - 1)^2 + y^2 = a", 0, [-1, 1]),
        ("a*x^2 + y^2 = 1", 0, []),
    ],
)
def test_the_places(family, value, expected):
    found = atlas(family)
    k = found.cells.index(found.at(value))
    assert sorted(event_places(*found.cells[k - 1 : k + 2]), key=lambda z: z.real) == pytest.approx(expected)


def test_an_arrow_ends_at_the_place():
    axes = atlas("y^2 = x^3 - 3x + a").figure().axes
    arrows = [[line for line in ax.lines if line.get_zorder() == 5] for ax in axes]
    assert list(map(len, arrows)) == [0, 1, 0, 1, 0]
    tail, tip = (complex(*point) for point in arrows[1][0].get_xydata()[:2])
    assert abs(tip + 1) < 0.25 < abs(tail + 1)


@pytest.mark.parametrize(
    ("family", "expected"),
    [
        (Family.path("M 0 0 C 0 1 1 1 (a) 0"), [0]),
        (Family.parse("y = (x - 1)^4 - a*(x - 1)^2"), [1]),
        (Family.parse("y = 1; a*x <= 1"), []),
    ],
)
def test_ends_that_meet_and_inflections_that_merge_but_no_tip_that_escapes(family, expected):
    found = atlas(family, mark="inflections" if expected == [1] else None)
    k = found.cells.index(found.at(0))
    assert vanishing_places(*found.cells[k - 1 : k + 2]) == pytest.approx(expected, abs=1e-3)
    (ax,) = found.figure(cells=[0]).axes
    assert sum(line.get_zorder() == 5 for line in ax.lines) == len(expected)
