"""Checks of single curves: every way has the shape that the catalogue states, and so has every image."""

from collections.abc import Sequence
from random import Random

from . import formulas
from .entries import Classic, Known
from .trial import Trial
from .ways import MOTIONS, SIXTH_TURN, Motion, Way, reparametrizations

MARKED = ("--mark", "cusps,inflections")
#: Coordinates are printed to 15 places, and the curves have about the size 1.
_CLOSE = 1e-9


def same_points(first: Sequence[complex], second: Sequence[complex]) -> bool:
    """Whether two lists of distinct points are one set."""
    return len(first) == len(second) and all(any(is_close(p, q) for q in second) for p in first)


def is_close(p: complex, q: complex) -> bool:
    return abs(p - q) <= _CLOSE * (1 + abs(p))


def _place(point: dict) -> complex:
    return complex(float(point["x"]), float(point["y"]))


def _isolated(shape: dict) -> list[complex]:
    return [_place(point) for point in shape["singular_points"] if point["half_branches"] == 0]


def _landmarks(shape: dict) -> list[complex]:
    """The tips, branch points and inflections, which any way must list. Only an equation lists a smooth
    branch through a complex singular point."""
    points = shape["singular_points"]
    return [_place(p) for p in points if p["half_branches"] not in (0, 2) or p["kind"] == "inflection"]


def _compare_with_catalogue(trial: Trial, shape: dict, known: Known, isolated: Sequence[str]) -> None:
    stated = {
        "components": known.components + len(isolated),
        "isolated_points": len(isolated),
        "ends": known.ends,
        "branch_points": list(known.branch_points),
        "tips": known.tips,
    }
    if shape["cusps"] is not None:
        stated["cusps"] = known.cusps
    if shape["inflections"] is not None and known.inflections is not None:
        stated["inflections"] = known.inflections
    check = "shapes compared with the catalogue"
    trial.expect_equal({key: shape[key] for key in stated}, stated, check, "the catalogue")
    places = [formulas.point(text) for text in isolated]
    trial.expect(same_points(_isolated(shape), places), "lists of isolated points", f"they are not {places}")


def _check_group(trial: Trial, ways: list[Way], options: list[str], known: Known, is_traced: bool) -> None:
    reference = None
    for way in ways:
        with trial.step():
            shape = trial.document("topology", *way.words, *options)["shape"]
            _compare_with_catalogue(trial, shape, known, () if is_traced else known.isolated)
            reference = reference or (way, shape)
            other_way, other = reference
            if way != other_way:
                trial.expect_equal(shape["type"], other["type"], "types of two ways", other_way.text)
                agree = same_points(_landmarks(shape), _landmarks(other))
                trial.expect(agree, "singular points of two ways", f"they are not those of {other_way.text}")


def check_members(classic: Classic, trial: Trial) -> None:
    """Each member that the catalogue states, in each way, with each choice of marks."""
    for member, known in classic.members.items():
        for marks in ((), ("--mark", "cusps"), MARKED):
            options = [*classic.settings(member), *marks]
            _check_group(trial, classic.whole_ways, options, known, is_traced=False)
            _check_group(trial, classic.traced_ways, options, known, is_traced=True)
            if member == classic.first_member:
                for part in classic.parts:
                    _check_group(trial, [Way(text) for text in part.ways], options, part.known, False)


def _check_images(trial: Trial, way: Way, options: list[str], motions: list[Motion], changes_t: bool) -> None:
    shape = trial.document("topology", *way.words, *options)["shape"]
    points = [_place(point) for point in shape["singular_points"]]
    images = [(motion.name, motion.of_way(way), motion.of_point) for motion in motions]
    if changes_t:
        images += [("a change of t", image, complex) for image in reparametrizations(way)]
    for name, image, moved in images:
        if image is None:
            continue
        with trial.step():
            other = trial.document("topology", *image.words, *options)["shape"]
            source = f"before {name}, {way.text}"
            trial.expect_equal(other["type"], shape["type"], "types of images", source)
            places = [_place(point) for point in other["singular_points"]]
            agree = same_points(places, [moved(point) for point in points])
            trial.expect(agree, "singular points of images", f"{source} has {points}")


def _motions_for(way: Way) -> list[Motion]:
    """All motions, but no oblique turn where both coordinates have roots of t or θ: it can take minutes."""
    motions = [*MOTIONS, SIXTH_TURN]
    formulas_with_roots = [Way(statement).has_roots for statement in way.statements]
    if (way.is_polar and formulas_with_roots[0]) or (way.is_parametric and all(formulas_with_roots[:2])):
        return [motion for motion in motions if motion.degrees % 90 == 0]
    return motions


def check_images(classic: Classic, trial: Trial) -> None:
    """A motion keeps the type of a member, and takes the singular points along."""
    for way in classic.ways:
        random, motions = Random(way.text), _motions_for(way)
        # The first member takes every motion, and any other some seeded ones.
        for member in classic.members:
            is_first = member == classic.first_member
            chosen = motions if is_first else random.sample(motions, 2)
            with trial.step():
                _check_images(trial, way, [*classic.settings(member), *MARKED], chosen, changes_t=is_first)
        with trial.step():
            unmarked = classic.settings(classic.first_member)
            _check_images(trial, way, unmarked, random.sample(motions, 1), changes_t=False)
