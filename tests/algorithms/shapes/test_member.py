"""Curves whose shapes follow from their equations by hand."""

import pytest
from flint import arb, fmpq

from flintalg.algebra.balls import bounds, precision
from flintalg.algorithms import topology

LINE, TWO_LINES, CROSS, LOOP = "[]", "[[]]", "([[[)]]]", "([[])]"
EIGHT, LOOP_INSIDE = "{[][]}", "{[[]]}"
#: The type; the components, isolated points, branch points, ends and regions.
COUNTS = {
    "empty": (0, 0, [], 0, 1),
    ".": (1, 1, [], 0, 1),
    "....": (4, 4, [], 0, 1),
    "o": (1, 0, [], 0, 2),
    "oo": (2, 0, [], 0, 3),
    ".o": (2, 1, [], 0, 2),
    "{[o]}": (2, 0, [], 0, 3),
    "{[.]}": (2, 1, [], 0, 2),
    "{[oo]}": (3, 0, [], 0, 4),
    "{[{[o]}]}": (3, 0, [], 0, 4),
    "o{[o]}": (3, 0, [], 0, 4),
    ".[]": (2, 1, [], 2, 2),
    "[o]": (2, 0, [], 2, 3),
    "[[[]]]": (3, 0, [], 6, 4),
    "[[][]]": (3, 0, [], 6, 4),
    "([[[[[)]]]]]": (1, 0, [6], 6, 6),
    "{[][][]}": (1, 0, [6], 0, 4),
    "{[][][][]}": (1, 0, [8], 0, 5),
    LINE: (1, 0, [], 2, 2),
    TWO_LINES: (2, 0, [], 4, 3),
    CROSS: (1, 0, [4], 4, 4),
    LOOP: (1, 0, [4], 2, 3),
    EIGHT: (1, 0, [4], 0, 3),
    LOOP_INSIDE: (1, 0, [4], 0, 3),
}
#: The curve, its type, and the kinds of its singular points from left to right.
CURVES = [
    ("x^2 + y^2 + 1", "empty", ""),
    ("1 = 0", "empty", ""),
    ("x^2 + 1", "empty", ""),
    ("x^2 + y^2", ".", "isolated"),
    ("x^4 + y^6", ".", "isolated"),
    ("(x^2 - 2)^2 + (y^2 - 3)^2", "....", "isolated, isolated, isolated, isolated"),
    ("x = 1", LINE, ""),
    ("y = x^2", LINE, ""),
    ("x = y^3", LINE, ""),
    ("x^2 = 2", TWO_LINES, ""),
    ("x*y = 1", TWO_LINES, ""),
    ("x^2*y = 1", TWO_LINES, ""),
    ("x^3 = x", "[[[]]]", ""),
    ("x*y*(x + y) = 1", "[[][]]", ""),
    ("x*y", CROSS, "crossing"),
    ("x^2 = 2*y^2", CROSS, "crossing"),
    ("x^3*y^2", CROSS, "crossing"),
    ("y^2 = x^4", CROSS, "tangency"),
    ("y*(y - x^3)", CROSS, "tangency"),
    ("x*y*(x - y)", "([[[[[)]]]]]", "multiple point"),
    ("(x^2 + y^2 - 1)^3", "o", ""),
    ("(x^2 + y^2 - 1)*(x^2 + y^2 - 4)", "{[o]}", ""),
    ("(x^2 + y^2 - 1)*((x - 3)^2 + y^2 - 1)", "oo", ""),
    ("(x^2 + y^2 - 1)*(x^2 + y^2 - 4)*(x^2 + y^2 - 9)", "{[{[o]}]}", ""),
    ("(x^2 + y^2 - 1)*(x^2 + (y - 3)^2 - 1)*(x^2 + y^2 - 25)", "{[oo]}", ""),
    ("(x^2 + y^2 - 1)*(x^2 + (y - 9)^2 - 1)*(x^2 + y^2 - 25)", "o{[o]}", ""),
    ("(x^2 + y^2 - 1)*(x^2 + y^2)", "{[.]}", "isolated"),
    ("(x^2 + y^2 - 1)*(x^2 + (y - 2)^2)", ".o", "isolated"),
    ("(x^2 + y^2 - 1)*(x^2 + (y - 1)^2)", "o", "multiple point"),
    ("(x^2 + y^2 - 1)*((x - 2)^2 + y^2 - 1)", EIGHT, "tangency"),
    ("(x^2 + y^2 - 4)*((x - 1)^2 + y^2 - 1)", LOOP_INSIDE, "tangency"),
    ("(x^2 + y^2 - 1)*(x - 1)", LOOP, "tangency"),
    ("y^2 = x^3 - x", "[o]", ""),
    ("y^2 = x^3 + x^2", LOOP, "crossing"),
    ("y^2 = x^3 - x^2", ".[]", "isolated"),
    ("y^2 = x^3", LINE, "cusp"),
    ("(y - x^2)^2 = x^5", LINE, "cusp"),
    ("y^3 = x^4", LINE, "multiple point"),
    ("x^3 + y^3 = 3*x*y", LOOP, "crossing"),
    ("(x^2 + y^2)^2 = x^2 - y^2", EIGHT, "crossing"),
    ("(x^2 + y^2 - 2*x)^2 = x^2 + y^2", LOOP_INSIDE, "crossing"),
    ("(x^2 + y^2 - x)^2 = x^2 + y^2", "o", "cusp"),
    ("(x^2 + y^2 - x)^2 = 4*(x^2 + y^2)", "{[.]}", "isolated"),
    ("(x^2 + y^2 - 1)^3 + 27*x^2*y^2", "o", "cusp, cusp, cusp, cusp"),
    ("(x^2 + y^2)^2 = x^3 - 3*x*y^2", "{[][][]}", "multiple point"),
    ("(x^2 + y^2)^3 = 4*x^2*y^2", "{[][][][]}", "multiple point"),
    # The sweep line x - 2y = 0 is a tangent at the singular point.
    ("(x - 2*y)^2 = y^5", LINE, "cusp"),
    ("(x - 2*y)^2 = y^6", CROSS, "tangency"),
    ("(x - 2*y)^2 + y^6", ".", "isolated"),
    ("y*(x - 2*y - y^4)", CROSS, "crossing"),
    # Sizes that no floating-point number holds or tells apart.
    ("(x^2 + y^2 - 1)*((x - 2 - 10^-60)^2 + y^2 - 1)", "oo", ""),
    ("(x^2 + y^2)^2 = x^2 - y^2 - 10^-60", "oo", ""),
    ("(x^2 + y^2)^2 = x^2 - y^2 + 10^-60", "o", ""),
    ("(y - 2000)^2 = x^3 + x^2", LOOP, "crossing"),
    ("(y - 10^400)^2 = (x - 10^-300)^2*(x + 1)", LOOP, "crossing"),
    # High degrees.
    ("y^2 = x^41", LINE, "cusp"),
    ("x^30 + y^30 = 1", "o", ""),
    ("y^3 = x^16", LINE, "multiple point"),
    # Parametrizations.
    ("x = 1; y = 2", ".", "isolated"),
    ("x = 1; y = t^2", LINE, ""),
    ("x = t^2; y = t^4", LINE, ""),
    ("x = t; y = 1/t", TWO_LINES, ""),
    ("x = t; y = 1/t^2", TWO_LINES, ""),
    ("x = t; y = 1/(t^2 + 1)", LINE, ""),
    ("x = (1 - t^2)/(1 + t^2); y = 2*t/(1 + t^2)", "o", ""),
    ("x = (1 - t^4)/(1 + t^4); y = 2*t^2/(1 + t^4)", "o", ""),
    ("x = t^2; y = t^3", LINE, "cusp"),
    ("x = 1/t^2; y = 1/t^3", LINE, "cusp"),
    ("x = t^3; y = t^4", LINE, "multiple point"),
    ("x = t^2 - 1; y = t^3 - t", LOOP, "crossing"),
    ("x = t^2 + 1; y = t^3 + t", ".[]", "isolated"),
    ("x = 3*t/(1 + t^3); y = 3*t^2/(1 + t^3)", LOOP, "crossing"),
    ("x = t^2 - 1; y = t*(t^2 - 1)^2", LOOP, "tangency"),
    ("x = (t + t^3)/(1 + t^4); y = (t - t^3)/(1 + t^4)", EIGHT, "crossing"),
    ("x = (1 - 3*t^2)/(1 + t^2)^2; y = (t - 3*t^3)/(1 + t^2)^2", "{[][][]}", "multiple point"),
]


def facts(shape):
    counts = shape.components, shape.isolated_points, shape.branch_points, shape.ends, shape.regions
    return shape.type, counts, ", ".join(point.kind for point in shape.singular_points)


@pytest.mark.parametrize(("curve", "type", "kinds"), CURVES, ids=[curve for curve, _, _ in CURVES])
def test_a_curve(curve, type, kinds):
    assert facts(topology(curve)) == (type, COUNTS[type], kinds)


AT_ROOT_TWO = [
    ("(x^2 + y^2 - a^2)*(x^2 + y^2 - 2)", "o", ""),
    ("(x^2 + y^2 - 2)*(y - a)", LOOP, "tangency"),
    ("(x^2 + y^2 - 2)*(y - a - 10^-50)", "[o]", ""),
    ("(x - a*y)*(x^2 - 2*y^2)", CROSS, "crossing"),
    ("(a^2 - 2)*x^3 + x*y - 1", TWO_LINES, ""),
    ("(a^2 - 2)*x*y + 1", "empty", ""),
    ("(x*(a^2 - 2) + 1)*(x^2 + y^2 - a)", "o", ""),
    ("y^2 = x^3 + (a^2 - 2)*x^2", LINE, "cusp"),
    ("(x - 2*y)^2 = a*y^5", LINE, "cusp"),
    ("(x^2 + y^2)^2 = a*x^3 - 3*x*y^2 + a^2 - 2", "{[][][]}", "multiple point"),
    ("(y - 10^9*a)^2 = x*(x - 10^9*a)^2", LOOP, "crossing"),
    ("x = t^2; y = t^3 - (a^2 - 2)*t", LINE, "cusp"),
    ("x = t^2; y = t^4 + (a^2 - 2)*t", LINE, ""),
    ("x = (t^2 - 2)/(t - a); y = 1/(t + a)", TWO_LINES, ""),
    ("x = (a^2 - 2)*t; y = a + (a^2 - 2)*t^2", ".", "isolated"),
]


@pytest.mark.parametrize("proof", [False, True])
@pytest.mark.parametrize(("family", "type", "kinds"), AT_ROOT_TWO, ids=[f for f, _, _ in AT_ROOT_TWO])
def test_a_member_at_an_irrational_value(family, type, kinds, proof):
    assert facts(topology(family, "sqrt(2)", proof=proof)) == (type, COUNTS[type], kinds)


def test_conjugate_values_give_different_members():
    assert [topology("y^2 = x*(x - a)^2", at).type for at in ("sqrt(2)", "-sqrt(2)")] == [LOOP, ".[]"]


def test_members_that_are_no_curves():
    plane, undefined = topology("(a^2 - 2)*(x + y)", "sqrt(2)"), topology("x = t/(a - 1); y = t", 1)
    assert (plane.kind, plane.type, plane.regions, plane._sweep()) == ("plane", "plane", 0, None)
    assert (undefined.kind, undefined.type, undefined.singular_points) == ("undefined", "undefined", ())
    assert topology("0 = 0") == plane != undefined != topology("1 = 0")


def test_the_cyclic_order_of_the_corners_of_a_cross_counts_but_not_its_direction():
    def cross(*points):
        return topology("*".join(["x*y", *(f"((x - ({u}))^2 + (y - ({v}))^2)" for u, v in points)]))

    assert cross((1, 1), (-1, 1)) == cross((1, -3), (2, 1)) != cross((1, 1), (-1, -1))
    assert cross((1, 1), (-1, 1), (-2, 3)) == cross((1, 1), (1, -1), (2, -3))


@pytest.mark.parametrize("curve", ["y^2 = x^3 + x^2", "x = t^2 - 1; y = t^3 - t"])
def test_the_fibres_of_a_sweep_lie_on_the_curve(curve):
    sweep = topology(curve)._sweep()
    arcs = sweep.first
    for event in sweep.events:
        arcs += event.right - event.left
        w = bounds(event.w)[1] + fmpq(1, 1000)
        heights = sweep.fibre(w)
        assert len(heights) == arcs
        for y in heights:
            x = w - sweep.shear * y
            assert 0 in y * y - x * x * (x + 1) and y.rad() < 1e-12
    with pytest.raises(ValueError, match="between the events"):
        sweep.fibre(bounds(sweep.events[0].w)[0])


def test_a_curve_far_from_the_origin_is_swept_from_its_centre_and_put_back():
    u, v = "123456789012345.678", "-98765432109.87654321"
    X, Y = f"(x - {u})", f"(y - {v})"
    shape = topology(f"({X}^2 + {Y}^2)^2 = {X}^2 - {Y}^2")  # Bernoulli's lemniscate
    assert (shape.regions, [point.decimal(40) for point in shape.singular_points]) == (3, [(u, v)])
    sweep = shape._sweep()
    w = (bounds(sweep.events[0].w)[1] + bounds(sweep.events[1].w)[0]) / 2
    with precision(400):
        heights = [(arb(w) - sweep.shear * y - arb(u), y - arb(v)) for y in sweep.fibre(w)]
        assert len(heights) == 2 and all(0 in (p * p + q * q) ** 2 - p * p + q * q for p, q in heights)
