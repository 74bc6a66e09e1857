"""Whole parametrized curves with irrational constants, against their rational images."""

import pytest

from benchmarks.campaigns import semialgebraic as cuts
from flintalg import atlas, critical_set
from flintalg.algorithms.families.candidates import intrinsic_constants


@pytest.mark.parametrize(
    ("text", "plain"),
    [
        ("x = T^2 - a; y = T^3 - a*T".replace("T", "(t^2 + sqrt(2)*a*t)"), "x = t^2 - a; y = t^3 - a*t"),
        ("x = (t^2 - 2)*(t^2 - a)/(t - sqrt(2))/(t + sqrt(2)); y = t^3 - a*t", "x = t^2 - a; y = t^3 - a*t"),
        ("x = (a - 1)*sqrt(2)*t^2; y = (a^2 - 1)*t^4", "x = (a - 1)*t; y = (a^2 - 1)*t^2"),
    ],
)
def test_a_curve_with_constants_may_be_traced_twice(text, plain):
    ours, theirs = atlas(text), atlas(plain)
    assert list(ours.values) == list(theirs.values) and cuts.types(ours) == cuts.types(theirs)


def test_a_composition_with_constants_needs_no_implicit_equation(monkeypatch):
    monkeypatch.setattr("flintalg.algorithms.families.candidates.parts.Projector", None)
    assert cuts.examine(60038)["families with constants"] == 1


def test_a_pole_that_meets_a_node_is_an_event_at_infinity():
    # The origin is a node, at t = ±1. The pole t = a/sqrt(2) passes those parameters at a = ±sqrt(2).
    values = critical_set("x = (t^2 - 1)/(sqrt(2)*t - a); y = (t^3 - t)/(sqrt(2)*t - a)", cache=False)
    reasons = dict(zip(map(str, values), values.reasons, strict=True))
    assert "infinity" in reasons["sqrt(2)"] and "infinity" in reasons["-sqrt(2)"]


def test_both_shifts_use_one_resultant(monkeypatch):
    calls = []
    resultant = intrinsic_constants.double_point_resultant

    def counted(first, second):
        calls.append((first, second))
        return resultant(first, second)

    monkeypatch.setattr(intrinsic_constants, "double_point_resultant", counted)
    # The node at t^2 = sqrt(2) a is a cusp at a = 0.
    assert 0 in critical_set("x = t^2 - a; y = t^3 - sqrt(2)*a*t", cache=False)
    assert len(calls) == 1
