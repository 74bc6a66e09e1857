"""Checks of the commands for special curves, and of offsets: each must give one answer for all ways."""

import sympy

from . import formulas
from .entries import Classic
from .trial import REFUSED, Trial
from .ways import MIRROR_IN_Y_AXIS, QUARTER_TURN, Way, reparametrizations

#: The highest degrees at which the manual promises these at once.
_OFFSET_ATLAS_DEGREE, _ONE_OFFSET_DEGREE, _PEDAL_DEGREE = 2, 4, 4


def _expect_one_answer(trial: Trial, commands: list[list[str]], read, check: str) -> None:
    """What `read` takes from the JSON document is the same for all these commands."""
    answers = {}
    for words in commands:
        with trial.step():
            answer = answers[" ".join(words)] = read(trial.document(*words))
            source, expected = next(iter(answers.items()))
            if len(answers) > 1:
                trial.expect_equal(answer, expected, check, source)


def _check_inversion(trial: Trial, classic: Classic, texts: list[str], settings: list[str]) -> None:
    operations = [["--center", "0", "0"], ["--center", "1", "1/2", "--radius", "sqrt(2)"]]
    if (formulas.degree(classic) or _PEDAL_DEGREE) <= _PEDAL_DEGREE:
        operations += [[flag, "--center", "1", "0"] for flag in ("--pedal", "--orthotomic", "--reciprocal")]
    for operation in operations:
        commands = [["invert", text, *settings, *operation] for text in texts]
        _expect_one_answer(trial, commands, lambda document: document["polynomial"], "inverses of two ways")
    commands = [["invert", text, *settings] for text in texts]
    _expect_one_answer(trial, commands, lambda document: document["centers"], "inverses of two ways")


def _check_flexes(trial: Trial, classic: Classic, text: str) -> None:
    for member, known in classic.members.items():
        f = formulas.polynomial(classic, member)
        if not sympy.Poly(f, formulas.x, formulas.y).is_irreducible:
            continue
        with trial.step():
            document = trial.document("flexes", text, *classic.settings(member))
            finite = [flex for flex in document["flexes"] if float(flex[2])]
            trial.expect_equal(len(finite), known.inflections, "counts of flexes", "the catalogue")


def _check_parametrization(trial: Trial, classic: Classic, settings: list[str]) -> None:
    f = formulas.polynomial(classic, classic.first_member)
    document = trial.document("parametrize", classic.whole[0], *settings, "--over", "R")
    (component,) = document["components"]
    point = {formulas.x: formulas.expression(component["x"]), formulas.y: formulas.expression(component["y"])}
    rest = sympy.simplify(f.subs(point, simultaneous=True))
    trial.expect(rest == 0, "parametrizations of conics", f"it leaves {rest} in the equation")


def check_companions(classic: Classic, trial: Trial) -> None:
    """`check`, `invert`, `flexes` and `parametrize` take the whole rational ways, and refuse arcs."""
    settings, degree = classic.settings(classic.first_member), formulas.degree(classic)
    texts = [way.text for way in classic.whole_ways if way.is_rational_and_whole]
    _check_inversion(trial, classic, texts, settings)
    for text in texts:
        with trial.step():
            trial.text("check", text, *settings[2:])
        # `flexes` takes no equation with a variable in a denominator.
        if degree == 3 and (text == classic.whole[0] or Way(text).is_parametric):
            _check_flexes(trial, classic, text)
    with trial.step():
        if degree == 2:
            _check_parametrization(trial, classic, settings)
        elif degree == 3 and len(classic.parameters) == 1:
            trial.text("flexes", classic.whole[0])
    for way in classic.ways:
        if way.is_polar or way.is_cut:
            for command in ("check", "invert", "flexes", "parametrize"):
                with trial.step():
                    trial.text(command, way.text, *settings, status=REFUSED)


def _clearances(document: dict) -> list[str]:
    """Both sides, in no order, as a mirror or the direction of travel swaps them."""
    return sorted(value["approx"] if value else "none" for value in document["clearance"].values())


def _least_clearance(document: dict) -> float:
    """That of either side. Two ways may run through the branches of a curve in different directions."""
    return min(float(value["approx"]) if value else float("inf") for value in document["clearance"].values())


def _cells(document: dict) -> tuple:
    return [value["approx"] for value in document["values"]], [c["shape"]["type"] for c in document["cells"]]


def _type(document: dict) -> str:
    return document["shape"]["type"]


def check_offsets(classic: Classic, trial: Trial) -> None:
    """Offsets and clearances depend neither on the way nor on the curve's place."""
    settings, degree = classic.settings(classic.first_member), formulas.degree(classic) or _ONE_OFFSET_DEGREE
    texts = [way.text for way in classic.whole_ways if way.is_rational_and_whole]
    if degree <= _OFFSET_ATLAS_DEGREE:
        _expect_one_answer(
            trial, [["offset", text, *settings] for text in texts], _cells, "offsets of two ways"
        )
    rational = [way for way in classic.whole_ways if way.is_parametric and way.is_rational_and_whole]
    if degree <= _ONE_OFFSET_DEGREE and rational:
        commands = [["offset", text, *settings, "--at", "1/3"] for text in texts]
        _expect_one_answer(trial, commands, _type, "offsets of two ways")
    for group in classic.groups:
        arcs = [way for way in group if (way.is_polar or way.is_parametric) and not way.has_roots]
        arcs = [way for way in arcs if not way.is_whole_parametrization]
        commands = [["offset", way.with_range, *settings, "--clearance"] for way in arcs]
        _expect_one_answer(trial, commands, _least_clearance, "clearances of two ways")
        for way in arcs:
            images = [
                way,
                MIRROR_IN_Y_AXIS.of_way(way),
                QUARTER_TURN.of_way(way),
                *reparametrizations(way)[:1],
            ]
            commands = [["offset", image.with_range, *settings, "--clearance"] for image in images]
            _expect_one_answer(trial, commands, _clearances, "clearances of images")
        if degree <= _OFFSET_ATLAS_DEGREE:
            commands = [
                ["offset", way.with_range, *settings, "--side", "both", "--at", "1/3"] for way in arcs
            ]
            _expect_one_answer(trial, commands, _type, "offsets of two ways")
