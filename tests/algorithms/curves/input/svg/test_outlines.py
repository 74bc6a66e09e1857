"""What the paint shows of a shape, and the notes on it."""

import pytest
from drawings import is_path, read

from flintalg import InputError, topology

CLOSED = "closed, as a filled subpath needs no Z: <path> on line 2"


@pytest.mark.parametrize(
    ("attributes", "path", "note"),
    [
        ('d="M0 0h1v1"', "M0 0 h1 v1 z", CLOSED),
        ('d="M0 0h1v1 m0 0h1v1"', "M0 0 h1 v1 z M1 1 h1 v1 z", CLOSED),
        ('d="M0 0h1v1z v-1h-1"', "M0 0 h1 v1 z v-1 h-1 z", CLOSED),
        ('d="M0 0q1 1 2 0" stroke="red" stroke-width="0"', "M0 0 q1 1 2 0 z", CLOSED),
        ('d="M0 0h3h-1v1z"', "M0 0 h3 h-1 v1 z", "kept whole"),
        ('d="M0 0h1v3v-1z"', "M0 0 h1 v3 v-1 z", "kept whole"),
        ('d="M0 0h1q1 1 2 0q-1 1-2 0v1z"', "M0 0 h1 q1 1 2 0 q-1 1-2 0 v1 z", "kept whole"),
        ('d="M0 0h1h1v0v0v1z"', "M0 0 h1 h1 v0 v0 v1 z", ""),
        ('d="M0 0h1v1L0 0"', "M0 0 h1 v1 z", ""),
        ('d="M0 0h1v1" stroke="red" fill="none"', "M0 0 h1 v1", ""),
        ('d="M0 0h1" stroke="red"', "M0 0 h1", ""),
        ('d="M0 0h1v1" stroke="red"', "M0 0 h1 v1", "left open as its stroke is"),
        ('d="M5 5l1 1c1 1 2 2 3 3 M9 9z M0 0h1v1z"', "M0 0 h1 v1 z", "left out, as a straight subpath"),
        ('d="M5 5h0 M6 6z M0 0h1" stroke="red"', "M0 0 h1", "left out, as a subpath of length zero"),
        ('d="M5 5h0 M6 6z M7 7 M0 0h1" stroke="red" stroke-linecap="round"', "M5 5h0 M6 6h0 M0 0 h1", ""),
    ],
)
def test_a_fill_closes_and_a_stroke_does_not(attributes, path, note):
    family = read(f"<path {attributes}/>")
    assert is_path(family, path)
    assert len(family.notes) == bool(note) and "".join(family.notes).startswith(note)


@pytest.mark.parametrize(
    ("attributes", "reason"),
    [
        ('fill="none"', "it has no visible fill or stroke"),
        ('visibility="collapse"', "it is hidden"),
        ('opacity="0"', "its opacity is 0"),
        ('display="none"', "its display is none"),
        ('transform="matrix(1 2 2 4 0 0)"', "its transform is singular"),
    ],
)
def test_the_invisible_is_left_out_with_a_note_even_if_it_is_faulty(attributes, reason):
    family = read(f'<rect width="3em" height="3" {attributes} mask="url(#m)"/><path d="M0 0h1v1z"/>')
    assert is_path(family, "M0 0 h1 v1 z")
    assert family.notes == (f"left out, as {reason}: <rect> on line 2",)


def test_the_geometry_is_taken_if_nothing_is_painted():
    family = read('<path d="M0 0h1v1" fill="none"/><line x2="-1"/><circle r="1" display="none"/>')
    assert is_path(family, "M0 0 h1 v1 M0 0 h-1")
    assert family.notes == (
        "no shape is painted, so the shapes' geometry is taken as it stands",
        "left out, as its display is none: <circle> on line 2",
    )


def test_what_is_not_followed_is_named():
    family = read(
        '<text>a</text><image/><pattern id="p"/><script/>'
        '<g clip-path="url(#c)" mask="url(#m)" style="filter: blur(1px); marker: url(#k)">'
        '<path d="M0 0h1v1z" fill="url(#p)" stroke="red" stroke-dasharray="1"><animate/></path></g>'
    )
    assert family.notes == (
        "passed over: <animate>, <image>, <pattern>, <script>, <text>, clip-path, filter, markers, mask, "
        "stroke-dasharray",
    )
    with pytest.raises(InputError, match="no segment to draw; passed over: <text>"):
        read("<text>a</text>")


def test_many_elements_make_one_short_note():
    (note,) = read('<path d="M0 0h1v1z"/>' + '\n<rect fill="none"/>' * 50).notes
    assert note.endswith("<rect> on line 6; and 46 more")


def test_the_picture_is_the_files_way_up():
    assert topology(read('<path d="M0 0h1v1"/>')).figure().axes[0].yaxis_inverted()
