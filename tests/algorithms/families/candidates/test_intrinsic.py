"""The intrinsic method. `test_critical` runs it on the reference cases."""

import pytest

from flintalg import critical_set, stages
from flintalg.algorithms.families.candidates import intrinsic


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        ("x = t^2 - a; y = t^3 - a*t", "pole"),
        # With 1/t for t, this is the cusp (t^2, t^3) at t = 0, moved along x.
        ("x = 1/t^2 + a; y = 1/t^3", "singular"),
        # A circle has no singular point, and no real point at infinity.
        ("x = a*(1 - t^2)/(1 + t^2); y = 2t/(1 + t^2)", "ordinary"),
    ],
)
def test_what_infinity_is(text, kind):
    assert stages(text)["infinity_is"] == kind


def test_the_hint_for_triple_points_changes_no_value(monkeypatch):
    family = "x = t^5 + a*t^4 - 2t^2 + a*t; y = (a + 1)*t^4 - t^3 + 3t + a*t^2"
    expected = critical_set(family, cache=False)
    monkeypatch.setattr(intrinsic, "_LARGE", 0)
    run = stages(family, cache=False)
    hints = intrinsic._triple_points(run["X"], run["marks"], run["poles"])
    assert any(value.polynomial in hints for value in expected)
    assert critical_set(family, cache=False) == expected
