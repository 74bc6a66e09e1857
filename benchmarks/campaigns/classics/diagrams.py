"""Checks of families with two parameters: a diagram against the atlases on lines and the other ways."""

from .atlases import atlas_of, samples
from .entries import Classic
from .shapes import MARKED
from .trial import Trial
from .ways import MIRROR_IN_Y_AXIS, QUARTER_TURN, Way, substituted

#: Lines (a, b) = (a0 + a1 c, b0 + b1 c), as (a0, a1, b0, b1). Members degenerate along the first three.
_LINES = [(0, 1, 0, 0), (0, 0, 0, 1), (0, 1, 0, 1), (0, 1, 1, 0), (-1, 0, 0, 1), (0, 1, -1, 2)]
_GRID = [(str(a), str(b)) for a in range(-2, 3) for b in range(-2, 3)]


def _diagram(trial: Trial, way: Way, points: list[tuple[str, str]], *options: str) -> dict:
    locations = [word for point in points for word in ("--locate", *point)]
    return trial.document("diagram", *way.words, *options, *locations)


def _located_types(document: dict) -> list[str | None]:
    return [None if k is None else document["zones"][k]["shape"]["type"] for k in document["located"]]


def _outline(document: dict) -> tuple:
    """What no motion of the curves can change."""
    zones = [
        (zone["dimension"], zone["shape"]["type"], len(zone["neighbours"])) for zone in document["zones"]
    ]
    return sorted(document["boundary"]), sorted(zones)


def _types_on_lines(trial: Trial, way: Way, marks: tuple[str, ...]) -> dict[tuple[str, str], str]:
    """The type at some points (a, b), from the atlases on lines."""
    expected = {}
    for a0, a1, b0, b1 in _LINES:
        text = substituted(way.text, a=f"{a0} + {a1}*c", b=f"{b0} + {b1}*c")
        with trial.step():
            found = atlas_of(trial, way.rewritten(text), *marks, "--parameter", "c")
            for c in samples(found):
                if c.exact is not None:
                    expected[(a0 + a1 * c).exact, (b0 + b1 * c).exact] = found.at(c).shape.type
    return expected


def _check_one(trial: Trial, way: Way, marks: tuple[str, ...]) -> list[str]:
    """Check the diagram of one way, and give its types on the grid."""
    expected = _types_on_lines(trial, way, marks)
    document = _diagram(trial, way, [*_GRID, *expected], *marks)
    located = _located_types(document)
    on_grid, on_lines = located[: len(_GRID)], located[len(_GRID) :]
    with trial.step():
        for (point, on_line), actual in zip(expected.items(), on_lines, strict=True):
            trial.expect_equal(actual, on_line, "zones compared with atlases", f"an atlas through {point}")
    with trial.step():
        regions = _located_types(_diagram(trial, way, _GRID, *marks, "--open"))
        agree = all(region in (None, zone) for region, zone in zip(regions, on_grid, strict=True))
        trial.expect(agree, "open diagrams", f"the whole diagram has {on_grid}")
    for motion in (MIRROR_IN_Y_AXIS, QUARTER_TURN):
        with trial.step():
            image = _diagram(trial, motion.of_way(way), [], *marks)
            trial.expect_equal(_outline(image), _outline(document), "diagrams of images", way.text)
    return on_grid


def check_diagrams(classic: Classic, trial: Trial) -> None:
    """The diagram of each way, with and without marks."""
    if len(classic.parameters) != 2:
        return
    for marks in ((), MARKED):
        for group in classic.groups:
            grids = {}
            for way in group:
                with trial.step():
                    grids[way] = _check_one(trial, way, marks)
                    first = next(iter(grids))
                    for point, actual, expected in zip(_GRID, grids[way], grids[first], strict=True):
                        if way != first and not classic.degenerate(*map(int, point)):
                            check = "zones of two ways"
                            trial.expect_equal(actual, expected, check, f"at {point}, {first.text}")
