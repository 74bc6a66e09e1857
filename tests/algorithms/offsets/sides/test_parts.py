"""The offsets of arcs' sides as parts, for parametrizations that trace their curve more than once."""

import pytest

from flintalg import offset_family, topology

pytestmark = pytest.mark.filterwarnings("ignore:sines")

ONCE = "x = t^2; y = (1 - t)^2; 0 <= t <= 1"
#: The same with cos(t)^2 for t.
FOUR_TIMES = "x = cos(t)^4; y = sin(t)^4; 0° <= t <= 360°"


@pytest.mark.parametrize(
    ("repeated", "once"),
    [
        (FOUR_TIMES, ONCE),
        # The folium, with tan(θ) for t.
        ("r = 3*sin(θ)*cos(θ)/(sin(θ)^3 + cos(θ)^3)", "x = 3t/(1 + t^3); y = 3t^2/(1 + t^3)"),
        ("x = t^2; y = sqrt(2)*t^4; -1 <= t <= 1", "x = t; y = sqrt(2)*t^2; 0 <= t <= 1"),
    ],
)
def test_the_supporting_curve_does_not_depend_on_how_often_the_curve_is_traced(repeated, once):
    expected = offset_family(once, side="left").definition.parts[0].supporting_curve
    parts = offset_family(repeated, side="both").definition.parts
    assert [part.supporting_curve for part in parts] == [expected] * len(parts)


def test_each_run_over_an_arc_keeps_its_own_pieces():
    repeated, once = offset_family(FOUR_TIMES, side="both"), offset_family(ONCE, side="both")
    assert (len(repeated.definition.parts), len(once.definition.parts)) == (8, 2)
    assert topology(repeated, "1/3").type == topology(once, "1/3").type
