"""The shapes of unions of arcs whose answers can be seen by hand."""

import pytest

from flintalg import Family, InputError, topology


@pytest.mark.parametrize(
    ("text", "twin"),
    [
        ("M0 0 H4 M1 0 H3 M2 0 H6", "M0 0 H1"),
        ("M0 0 C 4 0 -3 0 1 0", "M0 0 H1"),
        ("M0 0 Q 1 2 2 0 M.5 .75 Q 1 1.25 1.5 .75", "M0 0 H1"),
        ("M0 0 H2 M1 0 L1 0 M3 0 L3 0 M3 0 z", "M0 0 H1 M5 5 z"),
        ("M0 0 H2 V2 H0 Z M2 0 H4 V2 H2 Z", "M0 0 H2 V2 H0 Z M0 0 L2 2"),
        ("M1 0 A1 1 0 1 1 -1 0 A1 1 0 1 1 1 0 M-5 1 H5", "M0 0 L1 -1 H-1 Z M-5 0 H5"),
        ("x = cos t; y = cos 2t; 0 <= t <= 2 pi", "M0 0 H1"),
        ("x = t/(t^2 + 1); y = 1/(t^2 + 1); t >= 0", "M0 0 H1"),
        ("x = cos t; y = sin t; -10° <= t <= 350°", "x^2 + y^2 = 1"),
        ("r = sin 2θ", "(x^2 + y^2)^3 = 4x^2 y^2"),
        ("x = t; y = 1/t; -inf < t < inf", "x*y = 1"),
    ],
)
@pytest.mark.filterwarnings("ignore::UserWarning")
def test_one_type(text, twin):
    assert topology(text).type == topology(twin).type


@pytest.mark.parametrize(
    ("path", "kinds"),
    [
        ("M-1 0 H1 M0 -1 V1", ["crossing"]),
        ("M-1 0 H0 H1 M0 -1 V0 V1", ["crossing"]),
        ("M-1 0 H1 M-1 1 Q0 -1 1 1", ["tangency"]),
        ("M-1 0 H1 M-1 1 L0 0 L1 1", ["junction"]),
        ("M-1 0 H1 M0 -1 V1 M-1 -1 L1 1", ["junction"]),
        ("M0 0 Q1 0 1 1 M0 0 H1", ["cusp"]),
        ("M0 0 Q1 0.000000000000000000000000000000000000000001 1 1 M0 0 H1", []),
        ("M0 0 Q1 0 1 1 M0 0 Q-1 0 -1 -1", ["inflection"]),
        ("M0 0 Q1 0 1 1 M0 0 Q-1 0 -1 1", []),
        ("M0 0 Q1 0 1 1 M0 0 H-1", []),
    ],
)
def test_kinds_and_marks(path, kinds):
    shape = topology(Family.path(path), mark=["cusps", "inflections"])
    assert [kind for kind in shape.singularities if kind != "tip"] == kinds
    assert (shape.cusps, shape.inflections) == (kinds.count("cusp"), kinds.count("inflection"))


@pytest.mark.parametrize(
    ("m", "n", "marks"),
    [(1, 4, (0, 0)), (1, 3, (0, 1)), (3, 4, (0, 0)), (3, 5, (0, 1)), (2, 5, (1, 0)), (2, 4, (0, 0))],
)
def test_marks_of_monomial_curves(m, n, marks):
    shape = topology(f"x = t^{m}; y = t^{n}", mark="cusps,inflections")
    assert (shape.cusps, shape.inflections, shape.ends) == (*marks, 2)


def test_marks_refine_the_type():
    texts = "M0 0 C1 1 2 -1 3 0", "M0 0 C1 1 2 1 3 0", "M0 0 C1 1 0 1 1 0"
    assert [
        len({topology(text, mark=mark).type for text in texts})
        for mark in (None, "cusps", "cusps,inflections")
    ] == [1, 2, 3]
    with pytest.raises(InputError, match="the marks are"):
        topology(texts[0], mark="corners")


def test_exact_points_and_passages():
    # The retraced chord x = t^2 - 1 meets the parabola y = a x^2 where a x^2 = 1.
    family = Family.parse("x = t; y = a*t^2; 0 <= t <= 3") | Family.parse("x = t^2 - 1; y = 1; -2 <= t <= 2")
    (point,) = [p for p in topology(family, "sqrt(2)").singular_points if p.kind == "crossing"]
    assert (point.x**4 * 2, point.y, point.pieces) == (1, 1, (1, 2))
    (_, first), (_, low), (_, high) = point.passages
    assert (first, high * high - 1, low) == (point.x, point.x, -high)
    (isolated,) = topology("x = t^2 + 1; y = t^3 + t", mark="cusps").singular_points
    assert (isolated.x, isolated.y) == (0, 0)
