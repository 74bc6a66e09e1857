import numpy as np
import pytest

from flintalg.algorithms import construct_intersection, solve_quartic


def drawn(ax, label):
    return [line.get_xydata() for line in ax.lines if line.get_label().startswith(label)]


def test_the_pencil_passes_through_the_roots():
    pencil, plane = solve_quartic("z^4 + z^3 - 45z^2 - 97z + 140").figure().axes
    (points,), lines = drawn(pencil, "root"), drawn(pencil, "lines at")
    assert points.tolist() == [[-2, 4], [-1, 1], [4, 16], [10, 100]] and len(lines) == 6
    for (x0, y0), (x1, y1) in lines:
        assert sum(y0 + (x - x0) * (y1 - y0) / (x1 - x0) == pytest.approx(y) for x, y in points) == 2
    x, y = drawn(pencil, "C2")[0].T
    assert np.nanmax(np.abs(y * y - 11 * x * y + 92 * x + 80) / (1 + y * y + 100 * np.abs(x))) < 1e-2
    assert drawn(plane, "root")[0][:, 0].tolist() == [-5, -4, 1, 7]


def test_leaving_out_a_shift_that_is_not_real_keeps_the_cubic():
    solution = solve_quartic("(z^2 + 1)*(z^2 + 4)/3")
    labels = {line.get_label() for line in solution.figure().axes[0].lines}
    assert not solution.steps.shift.is_real and "lines at L = -10/3" in labels
    assert str(solution.steps.pairs[0].L) == "-10/3"


def test_a_complex_quartic_shows_its_roots_only():
    (plane,) = solve_quartic("(z - I)^3*(z - 2)").figure().axes
    assert drawn(plane, "root")[0].tolist() == [[0, 1], [2, 0]]
    assert [text.get_text() for text in plane.texts] == ["×3"]


def test_every_named_point_is_labelled_once_or_accounted_for():
    built = construct_intersection("x^2 + y^2 = 25", "x*y = 12")
    figure = built.figure()
    labels = [text for ax in figure.axes for text in ax.texts]
    places = {"".join(sorted(text.get_text().strip("$").replace("_", ""))): text.xy for text in labels}
    assert len(labels) == 16 and figure.get_suptitle() == "At infinity: H2."
    for name, (x, y, w) in built.points.items():
        assert not w or places["".join(sorted(name))] == pytest.approx((float(x), float(y)))
