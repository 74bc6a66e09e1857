"""A picture has the curve's topology. The counts come from its pixels, and the expected ones from CGAL."""

from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from reference import cases

from flintalg import InputError
from flintalg.algorithms import Family, topology
from flintalg.algorithms.pictures.drawing.curves import draw_shape
from flintalg.algorithms.pictures.drawing.markers import SIGNS
from flintalg.algorithms.pictures.layout.portraits import Sizes, portraits
from flintalg.algorithms.pictures.layout.schematic import schematic
from flintalg.algorithms.pictures.style import new_figure
from flintalg.algorithms.pictures.tracing.framing import window_for

SIZES = Sizes(300, 4)


def portrait(curve, at=None):
    return portraits([topology(curve, at)], SIZES)[0]


def blobs(mask, diagonal):
    """The sizes of the connected parts of a bitmap, from its horizontal runs."""
    graph, above = nx.Graph(), []
    for y, row in enumerate(mask):
        ends = np.flatnonzero(np.diff(row, prepend=False, append=False)).reshape(-1, 2)
        runs = [(y, start, stop) for start, stop in ends.tolist()]
        graph.add_nodes_from(runs)
        graph.add_edges_from(
            (p, q) for p in above for q in runs if max(p[1], q[1]) < min(p[2], q[2]) + diagonal
        )
        above = runs
    return [sum(stop - start for _, start, stop in part) for part in nx.connected_components(graph)]


def counts(scene):
    """Components, regions and ends, as the eye finds them. Specks between lines that meet are no regions."""
    figure, half = new_figure(6, 6, layout="none"), scene.view.half - 0.5 - 0.5j
    ax = figure.add_axes((0, 0, 1, 1), xlim=(-half.real, half.real), ylim=(-half.imag, half.imag))
    ax.set_axis_off()
    for points in [visible.points for visible in scene.visible_parts]:
        ax.plot(points.real, points.imag, "k", linewidth=1.2, solid_capstyle="round")
    ax.plot([m.place.real for m in scene.marks], [m.place.imag for m in scene.marks], "ko", markersize=3)
    (canvas := FigureCanvasAgg(figure)).draw()
    ink = np.asarray(canvas.buffer_rgba())[..., 0] < 128
    border = np.concatenate([ink[0], ink[:, -1], ink[-1, ::-1], ink[::-1, 0]])
    ends = np.count_nonzero(border & ~np.roll(border, 1))
    return len(blobs(ink, 1)), sum(size > 12 for size in blobs(~ink, 0)), ends


def one_member_of_each_type(case):
    return {member["hash"]: member for member in case["members"] if not member.get("undefined")}.values()


@pytest.mark.parametrize("case", cases("families"), ids=lambda case: case["name"])
def test_pixels_show_what_cgal_found(case):
    family, to_scale = Family.parse("; ".join(case["equations"])), 0
    for member in one_member_of_each_type(case):
        shape = topology(family, member["at"])
        expected = member["components"], member["regions"], member["ends"]
        assert counts(schematic(shape._sweep(), 300)) == expected
        (drawn,) = portraits([shape], SIZES)
        if drawn.whole and not drawn.insets and not drawn.diagram:
            assert counts(drawn.whole) == expected
            to_scale += 1
    assert to_scale


@pytest.mark.parametrize("case", cases("families")[::4], ids=lambda case: case["name"])
def test_so_do_they_in_a_shared_window(case):
    family, members = Family.parse("; ".join(case["equations"])), one_member_of_each_type(case)
    drawn = portraits([topology(family, member["at"]) for member in members], SIZES)
    plain = [(p.whole, member) for p, member in zip(drawn, members, strict=True) if p.scenes == [p.whole]]
    assert plain and [counts(scene) for scene, _ in plain] == [
        (m["components"], m["regions"], m["ends"]) for _, m in plain
    ]


@pytest.mark.parametrize(
    ("curve", "at", "expected"),
    [
        ("x = t; y = 1/t + 1/(t - 1/100)", None, (3, 4, 6)),
        ("x = (1 - t^2)/(1 + t^2); y = 2*t/(1 + t^2)", None, (1, 2, 0)),
        ("y^2 = x*(x - a)^2", "-sqrt(2)", (2, 2, 2)),
        ("(x^2 + y^2 - 2)*(y - a)", "sqrt(2)", (1, 3, 2)),
        ("(x^2 + y^2)^3 = 4*x^2*y^2", None, (1, 5, 0)),
        ("x^2 + y^2 = 1/10^60", None, (1, 2, 0)),
        ("(x - 10^6)^2 + (y + 10^6)^2 = 1", None, (1, 2, 0)),
        ("(x^2 + y^2 - 1)*((x - 10^9)^2 + y^2)*(x^2 + (y - 10^5)^2)*(x + 3)", None, (4, 3, 2)),
    ],
)
def test_poles_irrational_members_and_extreme_scales(curve, at, expected):
    assert counts(portrait(curve, at).whole) == expected


def test_lines_stay_on_the_curve_between_their_points():
    ax = new_figure().add_subplot()
    left, right, bottom, top = draw_shape(ax, topology("x^2 + y^2 = 25"))
    x, y = ax.lines[0].get_data()
    chords = np.hypot(x[:-1] + x[1:], y[:-1] + y[1:]) / 2
    assert np.nanmax(np.abs(np.hypot(x, y) - 5)) < 1e-12
    assert 5 - np.nanmin(chords) < (right - left) / 3000
    assert -7 < left < -5 and -7 < bottom < -5 and 5 < right < 7 and 5 < top < 7


def test_a_given_window_far_from_the_features():
    ax = new_figure().add_subplot()
    draw_shape(ax, topology("x*y = 1"), window=(1e12, 2e12, 0, 2e-12), colour="red")
    x, y = (u[~np.isnan(u)] for u in ax.lines[0].get_data())
    assert x.min() <= 1e12 and x.max() >= 2e12 and np.allclose(x * y, 1, atol=1e-3)
    assert (ax.get_xlim(), ax.lines[0].get_color()) == ((1e12, 2e12), "red")


def test_one_window_for_several_curves_and_points():
    left, right, bottom, top = window_for(
        map(topology, ["x^2 + y^2 = 1", "(x - 9)^2 + y^2"]), [(0, Fraction(7))]
    )
    assert left < -1 and right > 9 and bottom < -1 and top > 7


def test_singular_points_are_marked_by_their_kind():
    ax = topology("(y^2 - x^3)*((x + 1)^2 + y^2)*(x - 1)").plot(new_figure().add_subplot())
    marks = {
        (line.get_marker(), line.get_color()): np.round(line.get_xydata(), 9).tolist()
        for line in ax.lines[1:]
    }
    assert sorted(map(sorted, marks.values())) == [[[-1, 0]], [[0, 0]], [[1, -1], [1, 1]]]


def test_the_cardioids_offset_has_insets_like_figure_3():
    drawn = portrait(Family.example("cardioid-offset"), "53/10")
    lens, triangle = (inset.scene for inset in drawn.insets)
    assert sorted(mark.kind for mark in lens.marks) == ["crossing", "crossing", "cusp", "cusp"]
    assert sorted(mark.kind for mark in triangle.marks) == ["crossing", "cusp", "cusp"]
    assert counts(triangle) == (1, 3, 2)


@pytest.mark.parametrize(
    ("curve", "expected"),
    [
        ("(x^2 + y^2 - 1)*((x - 2.000001)^2 + y^2 - 1)", (2, 3, 4)),
        ("(x^2 + y^2)^2 = x^2 - y^2 + 1/10^9", (2, 3, 4)),
        ("(x^2 + y^2 - 1)*(x^2 + y^2 - 1/10^12)", (1, 2, 0)),
        ("(y - x)^2 = x^2*(x + 1/10^6)", (1, 3, 2)),
        ("(x - 10^6*y^2)*((x + 1)^2 + y^2 - 1/4)", (1, 2, 2)),
        ("(x^2 + y^2 - 1)*((x - 1.00001)^2 + y^2)", (2, 2, 2)),
    ],
)
def test_an_inset_shows_what_is_too_close_to_see(curve, expected):
    (inset,) = portrait(curve).insets
    assert counts(inset.scene) == expected


@pytest.mark.parametrize(
    ("curve", "expected"),
    [
        ("(x^2 + y^2 - 1)*(x^2 + y^2 - 1.001)", (2, 3, 0)),
        ("(x^2 + y^2 - 1)*((x - 2 - 1/10^30)^2 + y^2 - 1)", (2, 3, 0)),
        ("(x - 10^20)^2 + y^2 = 1", (1, 2, 0)),
        ("x^2 + y^2 = 10^400", (1, 2, 0)),
        ("x^2 + y^2 = 1/10^400", (1, 2, 0)),
        ("y = 10^400", (1, 2, 2)),
    ],
)
def test_a_schematic_shows_what_no_inset_can(curve, expected):
    assert counts(portrait(curve).diagram) == expected


def test_two_branches_that_run_together_are_not_left_as_one_line():
    insets = portrait("y*(y*(x^2 + 1)^3 - 1)*((x - 9)^2 + (y - 4)^2)").insets
    assert [counts(inset.scene) for inset in insets] == [(2, 3, 4)] * 2


def test_a_curve_beyond_floating_point_is_refused_in_a_window():
    with pytest.raises(InputError, match="too large"):
        draw_shape(new_figure().add_subplot(), topology("x^2 + y^2 = 10^400"))


@pytest.mark.parametrize(
    ("curve", "words"),
    [("x^2 + y^2 = a - 1", "empty"), ("a*x = a*y", "the whole plane"), ("x = t/a; y = t", "undefined")],
)
def test_members_without_a_curve_say_what_they_are(curve, words):
    ax = topology(curve, 0).plot(new_figure().add_subplot())
    assert [text.get_text() for text in ax.texts] == [words] and not ax.lines


def test_insets_stay_within_the_place_of_given_axes():
    figure = new_figure(8, 4, layout="none")
    ax, neighbour = figure.subplots(1, 2)
    place = ax.bbox.frozen().padded(1)
    assert topology(Family.example("cardioid-offset"), "21/4").plot(ax) is ax
    FigureCanvasAgg(figure).draw()
    assert len([text for text in ax.texts if "×" in text.get_text()]) == 2 and not neighbour.lines
    ink = np.concatenate([line.get_transform().transform(line.get_xydata()) for line in ax.lines])
    ink = ink[np.isfinite(ink).all(axis=1)]
    assert place.count_contains(ink) == len(ink) and ink[:, 0].max() > ax.bbox.x1 + 50


@pytest.mark.parametrize(("ratio", "note"), [(10, []), (30, []), (1000, ["unequal scales"])])
def test_an_ellipse_is_to_scale_unless_that_would_hide_it(ratio, note):
    (ax,) = (figure := topology(f"x^2/{ratio}^2 + y^2 = 1").figure()).axes
    figure.draw_without_rendering()
    across, up = np.diff(ax.transData.transform([(0, 0), (1, 1)]), axis=0)[0]
    assert [text.get_text() for text in ax.texts] == note
    assert up / across == pytest.approx(ratio if note else 1, rel=0.01)


def test_every_sign_differs_from_the_others_without_colour():
    assert len({(form, is_filled) for form, _, is_filled, _ in SIGNS.values()}) == len(SIGNS)
