"""Checks of families with one parameter: an atlas against the catalogue, its members and the other ways."""

from fractions import Fraction
from itertools import pairwise
from random import Random

from flintalg import Atlas, CriticalSet, RealAlgebraic

from ..harness import types
from .entries import Classic
from .shapes import MARKED
from .trial import Trial
from .ways import HALF_TURN, MIRROR_IN_Y_AXIS, MOTIONS, QUARTER_TURN, Way, reparametrizations

#: Classical families tend to degenerate at these.
_SMALL = ["-1", "0", "1"]


def atlas_of(trial: Trial, way: Way, *options: str) -> Atlas:
    return Atlas.from_json(trial.document("shapes", *way.words, *options))


def _summary(found: Atlas) -> tuple[list[str], list[str]]:
    return [value.decimal(25) for value in found.values], types(found)


def _check_own_members(trial: Trial, way: Way, found: Atlas, marks: tuple[str, ...]) -> None:
    """The atlas is minimal, and each member has the type of its cell, at degenerate values too."""
    cells = types(found)
    changes = all(len(set(cells[k : k + 3])) > 1 for k in range(0, len(cells) - 1, 2))
    trial.expect(changes, "atlases that are minimal", f"a value changes nothing in {cells}")
    values = [value.exact or f"c{k}" for k, value in enumerate(found.values, 1)]
    for value in dict.fromkeys([*_SMALL, *values, "sqrt(3)"]):
        with trial.step():
            shape = trial.document("topology", *way.words, *marks, "--at", value)["shape"]
            cell = found.at(value)
            trial.expect_equal(
                shape["type"], cell.shape.type, "members compared with their cells", "the atlas"
            )


def _check_invariance(trial: Trial, way: Way, found: Atlas, marks: tuple[str, ...]) -> None:
    """Motions and options leave the atlas as it is."""
    random = Random(f"{way}{marks}")
    # These three put another point of a polar curve at θ = π.
    motions = [MIRROR_IN_Y_AXIS, HALF_TURN, QUARTER_TURN] if way.is_polar else [random.choice(MOTIONS)]
    images = [motion.of_way(way) for motion in motions] + reparametrizations(way)[:1]
    variants = [(image, []) for image in images] + [(way, ["--proof"])]
    if way.is_rational_and_whole and way.is_parametric and not marks:
        variants += [(way, ["--method", method]) for method in ("alcazar", "implicit")]
    for variant, options in variants:
        with trial.step():
            other = atlas_of(trial, variant, *marks, *options)
            trial.expect_equal(_summary(other), _summary(found), "atlases of images and options", way.text)


def _check_values(trial: Trial, way: Way, found: Atlas, marks: tuple[str, ...]) -> None:
    """`critical` misses no value, and a range cuts the atlas."""
    candidates = CriticalSet.from_json(trial.document("critical", *way.words, *marks, "--reduce"))
    missed = [str(value) for value in found.values if value not in list(candidates)]
    trial.expect(not missed, "critical sets that hold the minimal one", f"it lacks {missed}")
    positive = atlas_of(trial, way, *marks, "--range", "0", "inf")
    count = sum(value > 0 for value in found.values)
    values, cells = _summary(found)
    expected = values[len(values) - count :], cells[-2 * count - 1 :]
    trial.expect_equal(_summary(positive), expected, "atlases on a range", "the whole atlas")


def _rational_between(low: RealAlgebraic, high: RealAlgebraic) -> Fraction:
    """The catalogue's critical values are far more than 1/1000 apart."""
    return Fraction((float(low) + float(high)) / 2).limit_denominator(1000)


def samples(*atlases: Atlas) -> list[RealAlgebraic]:
    """The critical values of all these atlases, and a value in each interval that they leave."""
    values = sorted({RealAlgebraic(0), *(value for found in atlases for value in found.values)})
    between = [RealAlgebraic(_rational_between(low, high)) for low, high in pairwise(values)]
    return [values[0] - 1, *values, *between, values[-1] + 1]


def without_isolated_points(shape) -> tuple:
    """The counts of a shape that its isolated points do not touch."""
    arcs = shape.components - shape.isolated_points
    return arcs, shape.branch_points, shape.ends, shape.regions, shape.tips, shape.cusps, shape.inflections


def _compare(trial: Trial, classic: Classic, atlases: dict[Way, Atlas], first: Way, second: Way) -> None:
    is_trace = first in classic.whole_ways and second in classic.traced_ways
    for value in samples(atlases[first], atlases[second]):
        if classic.degenerate(value):
            continue
        one, other = (atlases[way].at(value).shape for way in (first, second))
        if is_trace and one.isolated_points:
            agree = (
                without_isolated_points(one) == without_isolated_points(other) and not other.isolated_points
            )
        else:
            agree = one.type == other.type
        complaint = f"at {value}, {first} has {one!r}, and {second} has {other!r}"
        trial.expect(agree, "cells of two ways", complaint)


def check_atlases(classic: Classic, trial: Trial) -> None:
    """The atlas of each way, with and without marks."""
    if len(classic.parameters) != 1:
        return
    whole = classic.whole_ways[0]
    pairs = [(group[0], way) for group in classic.groups for way in group[1:]]
    pairs += [(whole, way) for way in classic.traced_ways[:1]]
    for marks in ((), MARKED):
        atlases = {}
        for way in classic.ways:
            with trial.step():
                found = atlases[way] = atlas_of(trial, way, *marks)
                if way == whole and not marks and classic.critical is not None:
                    values = [value.exact for value in found.values]
                    check = "critical sets compared with the catalogue"
                    trial.expect_equal(values, list(classic.critical), check, "the catalogue")
                _check_own_members(trial, way, found, marks)
                _check_invariance(trial, way, found, marks)
                _check_values(trial, way, found, marks)
        for first, second in pairs:
            if first in atlases and second in atlases:
                with trial.step():
                    _compare(trial, classic, atlases, first, second)
