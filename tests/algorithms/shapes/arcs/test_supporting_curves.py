"""Supporting curves and their breakpoints, on examples that are worked in the comments.

On a horizontal line u is x, and on a vertical one it is y. Any other proper first arc lends its own t.
"""

import pytest
from flint import arb, fmpq

from flintalg import Family, RealAlgebraic
from flintalg.algebra.balls import midpoint
from flintalg.algebra.fields.number_field import NumberField
from flintalg.algebra.fields.polynomials import PolyRing
from flintalg.algorithms.shapes.arcs.supporting_curves import (
    OTHER,
    POINT,
    POLE,
    SINGULAR,
    supporting_curves_of,
)

BITS = 80


def curves_of(text, at=0):
    value = at if isinstance(at, RealAlgebraic) else RealAlgebraic(at)
    return supporting_curves_of(Family.parse(text).definition, PolyRing(NumberField(value)))


def arc_numbers(curves):
    return [[cover.number for cover in curve.covers] for curve in curves]


def assert_breakpoints(curve, expected):
    """The real breakpoints are these rational numbers, each once and with these reasons."""
    roots = [(u, set(reasons)) for p, reasons in curve.breakpoints for u in p.real_roots(BITS)]
    roots.sort(key=lambda root: midpoint(root[0]))
    assert [reasons for _, reasons in roots] == [expected[u] for u in sorted(expected)]
    assert all(ball.overlaps(arb(u)) for (ball, _), u in zip(roots, sorted(expected), strict=True))


def has_phi(cover, phi):
    """Whether the cover's φ is exactly the polynomial phi(t)."""
    return not cover.phi.top - cover.phi.bottom * phi(cover.phi.top.ring.t)


def test_overlapping_segments_share_a_line():
    (line,) = curves_of("M 0 0 H 2 M 3 0 H 1")
    forwards, backwards = line.covers
    assert has_phi(forwards, lambda t: t * 2) and has_phi(backwards, lambda t: t * -2 + 3)
    assert_breakpoints(line, {0: {OTHER}, 1: {OTHER}, 2: {OTHER}, 3: {OTHER}})
    samples = [fmpq(k, 2) for k in (-1, 1, 3, 5, 7)]
    assert [forwards.senses(u, BITS) for u in samples] == [set(), {1}, {1}, set(), set()]
    assert [backwards.senses(u, BITS) for u in samples] == [set(), set(), {-1}, {-1}, set()]


def test_a_part_of_a_parabola_is_mapped_onto_the_whole():
    # The first arc is (2t, 4t(1 - t)). The second has the control points of its part from 1/4 to 3/4.
    (parabola,) = curves_of("M 0 0 Q 1 2 2 0 M .5 .75 Q 1 1.25 1.5 .75")
    whole, part = parabola.covers
    assert whole.phi is None and has_phi(part, lambda t: t * fmpq(1, 2) + fmpq(1, 4))
    assert_breakpoints(parabola, {fmpq(k, 4): {OTHER} for k in (0, 1, 3, 4)})


def test_a_retraced_arc_is_broken_where_it_turns_back():
    # x falls from 1 to 0, and rises to 4.
    (line,) = curves_of("x = t^2; y = 0; -1 <= t <= 2")
    (cover,) = line.covers
    assert has_phi(cover, lambda t: t**2)
    assert_breakpoints(line, {0: {OTHER}, 1: {OTHER}, 4: {OTHER}})
    assert [cover.senses(u, BITS) for u in (fmpq(-1), fmpq(1, 2), fmpq(2))] == [set(), {1, -1}, {1}]


def test_an_improper_arc_gets_a_proper_supporting_curve():
    # (t^2, t^4) runs twice along a half of the parabola y = x^2.
    (parabola,) = curves_of("x = t^2; y = t^4; -1 <= t <= 1")
    X, Y, Q = parabola.member.forms
    assert parabola.member.degree == 2 and not Y * Q - X * X
    phi = parabola.covers[0].phi
    x = parabola.coordinates[0]
    assert (phi.degree, x.degree) == (2, 1)
    # x(φ(t)) = t^2, with the denominators cleared.
    top, bottom = (p.coefficient(1) * phi.top + p.coefficient(0) * phi.bottom for p in x)
    assert not top - bottom * parabola.ring.t**2


def test_an_unbounded_arc_is_broken_at_its_limit():
    # x rises from 1/2 to 1, and falls towards 0.
    (line,) = curves_of("x = 1/(1 + t^2); y = 0; t >= -1")
    assert_breakpoints(line, {0: {OTHER}, fmpq(1, 2): {OTHER}, 1: {OTHER}})


def test_a_meeting_names_the_other_curve():
    # The third segment ends on the first two, at (1, 0).
    horizontal, vertical = curves = curves_of("M 0 0 H 2 M .5 0 H 3 M 1 5 V 0")
    assert arc_numbers(curves) == [[1, 2], [3]]
    assert_breakpoints(horizontal, {0: {OTHER}, fmpq(1, 2): {OTHER}, 1: {1}, 2: {OTHER}, 3: {OTHER}})
    assert_breakpoints(vertical, {0: {OTHER, 0}, 5: {OTHER}})


def test_arcs_whose_boxes_are_apart_are_not_compared():
    horizontal, vertical = curves_of("M 0 0 H 1 M 5 -1 V 1")
    assert_breakpoints(horizontal, {0: {OTHER}, 1: {OTHER}})
    assert_breakpoints(vertical, {-1: {OTHER}, 1: {OTHER}})


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        # t = ±1 both give the origin.
        ("x = t^2 - 1; y = t^3 - t; -2 <= t <= 1", {-2: {OTHER}, -1: {SINGULAR}, 1: {OTHER, SINGULAR}}),
        ("x = t; y = 1/t; -1 <= t <= 2", {-1: {OTHER}, 0: {POLE}, 2: {OTHER}}),
        ("x = t; y = t^3; -1 <= t <= 2", {-1: {OTHER}, 2: {OTHER}}),
    ],
)
def test_the_reasons_of_one_curve(text, expected):
    (curve,) = curves_of(text)
    assert_breakpoints(curve, expected)


def test_a_marked_inflection_is_a_breakpoint():
    pieces = Family.parse("x = t; y = t^3; -1 <= t <= 2").definition._replace(marks=("inflections",))
    (cubic,) = supporting_curves_of(pieces, PolyRing(NumberField()))
    assert_breakpoints(cubic, {-1: {OTHER}, 0: {OTHER}, 2: {OTHER}})


@pytest.mark.parametrize(
    "text",
    ["x = 3 + (a - 2)*t; y = 4; 0 <= t <= 1", "x = t + 1; y = t^2; 2 <= t <= a"],
    ids=["constant", "range"],
)
def test_an_arc_that_is_a_point_lies_on_a_horizontal_line(text):
    # At a = 2 both are the point (3, 4).
    (line,) = curves_of(text, at=2)
    (cover,) = line.covers
    assert cover.is_point and cover.senses(fmpq(7, 2), BITS) == set()
    assert not line.member.Y - line.member.Q * 4
    assert_breakpoints(line, {3: {POINT}})


def test_a_point_on_a_segment_shares_its_line():
    (line,) = curves_of("M 0 0 H 2 M 1 0 H (a)", at=1)
    assert [cover.is_point for cover in line.covers] == [False, True]
    assert_breakpoints(line, {0: {OTHER}, 1: {POINT}, 2: {OTHER}})


@pytest.mark.parametrize("at", [0, 1], ids=["reversed range", "only a pole"])
def test_an_empty_arc_has_no_supporting_curve(at):
    assert curves_of("x = t; y = 1/(t - 1); 1 <= t <= a", at) == []


def test_a_member_whose_denominator_vanishes_is_undefined():
    text = "x = t; y = t^2/a; 0 <= t <= 1"
    assert curves_of(text, at=0) is None
    assert arc_numbers(curves_of(text, at=1)) == [[1]]


def test_segments_that_overlap_only_at_an_irrational_value():
    # (t, a t) and (a t, 2t) lie on one line just if a^2 = 2, and then u = a t.
    text = "M 0 0 L 1 (a) M 0 0 L (a) 2"
    assert arc_numbers(curves_of(text, at=fmpq(1414213562, 10**9))) == [[1], [2]]
    (line,) = curves_of(text, at=RealAlgebraic(2).root(2))
    top, bottom = line.covers[1].phi
    assert not top**2 - (bottom * line.ring.t) ** 2 * 2
    assert line.covers[1].senses(fmpq(1), BITS) == {1}
