"""The words for the events of whole curves."""

import pytest

from benchmarks.campaigns.event_phrases import check_phrases
from benchmarks.inputs import degenerate
from flintalg import Family, atlas


@pytest.mark.parametrize(
    ("text", "events"),
    [
        ("x = t^2 + a; y = t^3 + a*t", ["a loop shrinks to a cusp, which sheds an isolated point"]),
        ("x^2 + y^2 = a", ["an isolated point appears and grows into an oval"]),
        ("x^2 + y^2 = a^2", ["the curve shrinks to a point"]),
        (
            "(x^2 - 1)^2 + y^2 = a",
            [
                "an isolated point appears and grows into an oval (in 2 places)",
                "two branches meet in a crossing",
            ],
        ),
        ("y^2 = x^3 + a*x", ["an oval shrinks into a branch, at a cusp"]),
        ("y^2 = x^3 - a*x", ["a cusp forms and sheds an oval"]),
        ("x*y = a", ["two branches meet in a crossing"]),
        ("y*(y - x^2 + a)", ["two branches touch, then cross twice"]),
        ("x*y*(x + y - a)", ["three branches pass through one point"]),
        ("y*(y - 1 - a*x)", ["a crossing passes through infinity"]),
        ("y*(x^2 + (y - a)^2)", ["an isolated point meets a branch"]),
        ("(x^2 - a)^2 + y^2", ["an isolated point appears and splits in two"]),
        ("a*x^2 + y^2 = x", ["the curve changes at infinity; ends 4 -> 2 -> 0"]),
        ("a*(x + y)", ["the member is the whole plane"]),
        ("x = t/a; y = t^2", ["the member is undefined"]),
        ("(y - x)*(y - x - a)", ["components 2 -> 1 -> 2, ends 4 -> 2 -> 4, regions 3 -> 2 -> 3"]),
    ],
)
def test_events_in_words(text, events):
    assert [cell.event for cell in atlas(text).cells[1::2]] == events


def test_an_isolated_point_that_passes_infinity_is_not_said_to_meet_another():
    # At this value a root of j is a pole, and no two roots of j meet.
    assert (
        atlas(Family.example("table-3"), range=(-7, -6)).cells[1].event
        == "components 4 -> 3 -> 4, isolated points 3 -> 2 -> 3"
    )


@pytest.mark.parametrize(
    ("text", "value", "event"),
    [
        # The crossings are at y = 12 - 4k, so at k = 3 they reach the tangency at the origin.
        ("(x^2 + (y-6)^2 - 36)(x^2 - 4k*y)", 3, "branch points 3 -> 1 -> 1, regions 5 -> 3 -> 3"),
        # The crossing at (a, 0) passes through the tangency at the origin.
        ("y*(y - x^2*(x - a))", 0, "branch points 2 -> 1 -> 2, regions 5 -> 4 -> 5"),
        # The isolated points (0, 0) and (a, 0) meet; neither goes to infinity.
        ("x^2*(x - a)^2 + y^2", 0, "two isolated points pass through each other"),
        # The line x = 1/a recedes; nothing shrinks.
        ("(x^2 + y^2)*(a*x - 1)", 0, "the member is a single point"),
    ],
)
def test_a_phrase_is_not_used_for_another_event_with_the_same_counts(text, value, event):
    found = atlas(text)
    assert found.cells[2 * found.values.index(value) + 1].event == event


def test_phrases_agree_with_the_places_of_the_points():
    families = [Family.example("table-3"), *(Family(degenerate.family(seed), "a") for seed in range(10, 14))]
    assert sum(check_phrases(atlas(family)) for family in families) > 10
