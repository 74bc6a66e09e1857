"""A viewBox in its viewport, and what reaches outside."""

import pytest
from drawings import is_path, read


@pytest.mark.parametrize(
    ("aspect", "path"),
    [
        ("", "M5 2 l4 4"),
        ("xMinYMax", "M1 2 l4 4"),
        ("xMaxYMin meet", "M9 2 l4 4"),
        ("xMidYMid slice", "M1 -2 l12 12"),
        ("defer xMinYMax slice", "M1 -6 l12 12"),
        ("none", "M1 2 l12 4"),
    ],
)
def test_the_diagonal_of_a_view_box(aspect, path):
    inner = f'x="1" y="2" width="12" height="4" viewBox="7,7,2,2" preserveAspectRatio="{aspect}"'
    family = read(f'<svg {inner}><line x1="7" y1="7" x2="9" y2="9" stroke="red"/></svg>')
    assert is_path(family, path) and bool(family.notes) == ("slice" in aspect)


@pytest.mark.parametrize(
    ("root", "data", "is_outside"),
    [
        # The parabola's top is at half the height of its control point.
        ('viewBox="0 0 2 1"', "M0 0 Q1 2 2 0", False),
        ('viewBox="0 0 2 1"', "M0 0 Q1 2.00000000000000000001 2 0", True),
        ('viewBox="0 0 10 2"', "M1 0 A5 5 0 0 0 9 0", False),
        ('viewBox="0 0 10 1.99"', "M1 0 A5 5 0 0 0 9 0", True),
        ('viewBox="0 0 2 2" width="20" height="10"', "M-1 0 H3", False),
        ('viewBox="0 0 2 2" width="100%"', "M-1 0 H3", True),
        ('width="1in" height="1in"', "M0 0 H97", True),
        ("", "M-1 0 H1000", False),
    ],
)
def test_what_reaches_outside_is_kept_and_named(root, data, is_outside):
    family = read(f'<path d="{data}" fill="none" stroke="red"/>', root=root)
    note = "not clipped, though it reaches outside its viewport: <path> on line 2"
    assert is_path(family, data) and family.notes == (note,) * is_outside


def test_overflow_and_stretching():
    assert read('<svg width="1" height="1" overflow="visible"><circle r="5"/></svg>').notes == ()
    root = 'viewBox="-5 -5 10 10" width="2" height="1" preserveAspectRatio="none"'
    assert "stretching" in read('<circle r="5"/>', root=root).notes[0]


@pytest.mark.parametrize("root", ['viewBox="0 0 24"', 'viewBox="0 0 -1 1"', 'preserveAspectRatio="true"'])
def test_a_malformed_attribute_is_ignored_and_named(root):
    assert read('<circle r="5"/>', root=root).notes == (f"passed over: {root}",)
