"""Basic shapes and lengths, against the paths that the specification gives for them."""

import pytest
from drawings import is_path, read

from flintalg import InputError
from flintalg.algorithms.curves.input.svg import read_svg
from flintalg.reading.places import Source


@pytest.mark.parametrize(
    ("body", "path"),
    [
        ('<rect x="1" width="2px" height="3"/>', "M1 0 H3 V3 H1 Z"),
        ('<rect width="4" height="2" rx="1"/>', "M1 0 H3 A1 1 0 0 1 3 2 H1 A1 1 0 0 1 1 0"),
        ('<rect width="4" height="2" rx="-1" ry="9"/>', "M2 0 A2 1 0 0 1 2 2 A2 1 0 0 1 2 0"),
        ('<rect width="4" height="2" rx="0" ry="1"/>', "M0 0 H4 V2 H0 Z"),
        ('<ellipse cx="1" rx="2" ry="1"/>', "M1 -1 A2 1 0 1 1 -1 0 A2 1 0 0 1 1 -1"),
        ('<circle r="1" style="r: 2px"/>', "M0 -2 A2 2 0 0 1 0 2 A2 2 0 0 1 0 -2"),
        ('<polygon points="0,0 1,0 1-1 0 0"/><circle r="0"/><rect width="-1" height="1"/>', "M0 0 H1 V-1 Z"),
        ('<polyline points="0,0 1,0 1,1" fill="none" stroke="red"/>', "M0 0 H1 V1"),
        ("<path d='M0 0h5v5z' style=\"d: path('M0 0h1v1z')\"/><path d='none'/>", "M0 0 H1 V1 Z"),
        ('<line x1="1in" y1="25.4mm" x2="3pt" y2="1pc" stroke="red"/>', "M96 96 L4 16"),
        ('<line x1="1cm" y1="127Q" x2="1e1PX" y2="0em" stroke="red"/>', "M(4800/127) 120 L10 0"),
    ],
)
def test_shapes_and_units(body, path):
    assert is_path(read(body), path)


@pytest.mark.parametrize("root", ['viewBox="5 5 10 70" width="1em"', 'width="7.5pt" height="70"'])
def test_percentages_are_of_the_view_box_or_else_of_the_size(root):
    assert is_path(read('<rect x="10%" y="10%" width="50%" height="50%"/>', root=root), "M1 7 h5 v35 h-5 z")
    # The root of (10² + 70²)/2 is 50.
    assert read('<circle r="10%"/>', root=root).equations == read('<circle r="5"/>').equations


def test_an_irrational_radius_is_rounded_with_a_note():
    family = read('<circle r="100%"/>', root='viewBox="0 0 2 4"')
    assert family.equations == read('<circle r="3.162277660168"/>').equations
    assert "rounded" in family.notes[0]


def test_each_segment_is_named_as_the_file_has_it():
    text = """
    <svg><path d="M0 0 h2 a1 1 0 0 1 1 1"/>
    <line id="a" x2="1" stroke="red"/><line y2="1" stroke="red"/>
    <use href="#a" y="3"/>
    <circle r="1"/></svg>"""
    assert [segment.origin for segment in read_svg(Source(text), [])] == [
        "command 2 (h) of <path> on line 2",
        "command 3 (a) of <path> on line 2",
        "the closing line after command 3 (a) of <path> on line 2",
        "<line> on line 3, column 5",
        "<line> on line 3, column 39",
        "<line> on line 3, column 5 through <use> on line 4",
        *["<circle> on line 5"] * 4,
    ]


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ('<rect width="5em" height="1"/>', "<rect> on line 2: the unit of 5em is not absolute; .*"),
        ('<rect width="5%" height="1"/>', "<rect> on line 2: the percentage in 5% needs a viewBox .*"),
        ('<circle r="1,5"/>', '<circle> on line 2: r="1,5" is no length'),
        (
            '<polygon points="0 0 1 0 1"/>',
            '<polygon> on line 2: points="0 0 1 0 1" has an odd count of numbers',
        ),
        ('<polygon points="0 0 L1 0"/>', '<polygon> on line 2: points="0 0 L1 0" is no list of numbers'),
        ('<path d="M0 0 L1"/>', r"<path> on line 2: .* column 8: L takes 2 numbers.*\n  M0 0 L1\n +\^"),
        ('<path d="M0 0 L(1) 1"/>', "<path> on line 2: a formula may stand in path data, but not in a file"),
    ],
)
def test_a_refusal_quotes_only_the_file(body, message):
    with pytest.raises(InputError, match=f"^the drawing, {message}$"):
        read(body, root="")
