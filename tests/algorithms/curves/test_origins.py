"""Text for people names what was typed, while `pieces` and `passages` count the pieces."""

import json
import pickle

import pytest

from flintalg import Family, InputError, Shape, atlas, clearance, offset_atlas, offset_family, topology
from flintalg.cli.host import main
from flintalg.pipeline.codec import dumps

#: A half circle, which is two pieces, and a line that crosses its second quarter at (3, -4).
CROSSED = "M-5 0 A5 5 0 0 1 5 0 M3 -9 v7"


def last_column(shape):
    """The last column of the table of singular points in a shape's text, with its heading."""
    header, *rows = str(shape).split("\n\n")[1].splitlines()
    start = header.rindex("  ") + 2
    return [line[start:] for line in (header, *rows)]


def test_points_name_the_commands_in_every_copy():
    shape = topology(CROSSED)
    assert shape.singular_points[2].pieces == (2, 3)
    stored = Shape.from_json(json.loads(json.dumps(shape.to_json())))
    for copy in shape, stored, pickle.loads(pickle.dumps(shape)):
        assert last_column(copy) == ["commands", "2 (A)", "4 (v)", "2 (A), 4 (v)", "4 (v)", "2 (A)"]


def test_a_passage_names_the_part_that_its_t_belongs_to(capsys):
    assert main(["topology", CROSSED, "--passages"]) == 0
    assert "part 2 of command 2 (A) at 1/3, command 4 (v) at 5/7" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("path", "name"),
    [
        ("M0 0H1 M5 5V6 V7 H0", "segments 1 and 4"),
        ("M0 0H1V1L0 0Z M5 5H6", "commands 2 (H) and 7 (H)"),
        ("M0 0A5 5 0 1 1 5 5", "command 2 (A)"),
    ],
)
def test_segments_are_counted_only_where_each_command_draws_one(path, name):
    assert Family.path(path).definition.named([1, len(Family.path(path).equations)]) == name


def test_origins_are_no_part_of_equality_or_of_the_cache():
    first, second = (Family.path(f"{start} M-5 0 A5 5 0 0 1 5 0") for start in ("", "M1 1"))
    assert first.definition.named([1]) != second.definition.named([1])
    assert first == second and hash(first) == hash(second)
    assert dumps(first.definition) == dumps(second.definition)
    assert pickle.loads(pickle.dumps(second.definition)).named([1]) == "command 3 (A)"


def test_events_from_the_cache_have_the_names_of_this_input(tmp_path):
    for start, words in ("", "commands 2 (A) and 4 (h) touch"), ("M1 1", "commands 3 (A) and 5 (h) touch"):
        found = atlas(f"{start} M-5 0 A5 5 0 0 1 5 0 M-9 (a) h18", cache=tmp_path)
        assert found.at(-5).event.startswith(words)


def test_a_union_says_which_curve():
    arc, line = Family.path("M-5 0 A5 5 0 0 1 5 0"), Family.path("M0 0H1")
    assert (line | line).definition.named([1, 2]) == "segments 1 and 2"
    words = "segment 1 of curve 1 and command 2 (A) of curve 3"
    assert (line | (line | arc)).definition.named([1, 3, 4]) == words


@pytest.mark.filterwarnings("ignore::UserWarning")
def test_a_range_of_angles_past_pi_is_one_arc():
    shape = topology("x = cos t; y = sin t; pi/2 <= t <= 3pi/2")
    assert [point.pieces for point in shape.singular_points] == [(2,), (1,)]
    assert "segment" not in str(shape)


def test_a_clearance_names_the_command():
    assert "the curvature of command 5 (A)" in str(clearance("M0 0A5 5 0 1 1 5 5 M50 0h1 A1 1 0 0 1 51 2"))


def test_offsets_name_the_segments_of_the_path():
    both = offset_atlas("M0 0H4 M1 4Q2 0 3 4", range=("0.9", "1.1"))
    assert both.at(1).event.startswith("the left side of segment 1 and the right side of segment 2 touch")
    # The first segment turns back, so that it has two oriented arcs, and the second is a point.
    one = topology(offset_family("M0 0Q4 0 1 0 M9 9Z M7 0H8", side="left"), 1)
    assert last_column(one) == ["segments", "1", "1", "1", "1", "3", "3"]


def test_origins_that_do_not_fit_are_refused():
    document = Family.path(CROSSED).to_json()
    document["pieces"]["origins"].pop()
    with pytest.raises(InputError, match="as many as its pieces"):
        Family.from_json(document)
