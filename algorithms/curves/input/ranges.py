"""Reads the ends of a range, and restricts a parametrization to it.

An end is a real algebraic number, a polynomial in the parameters, or infinite. The range of an angle θ
becomes one or two ranges of t = tan(θ/2).
"""

import re
from collections.abc import Sequence
from contextlib import suppress
from math import comb

from flint import arb, fmpq, fmpz_poly

from flintalg.advice import advice
from flintalg.algebra.balls import midpoint, precision, rounded
from flintalg.algebra.numbers.real import RealAlgebraic, identify
from flintalg.algebra.polys import over_q, substitute
from flintalg.errors import InputError
from flintalg.reading.constants import real_value, simplified
from flintalg.reading.irrationals import PI_NAMES, Irrationals, ball_of
from flintalg.reading.nodes import Node
from flintalg.reading.parser import signed_decimal
from flintalg.reading.places import brief
from flintalg.reading.readers import formula_tree, names_of
from flintalg.reading.roles import Choices, surplus_cause, surplus_error, withdraw_notes_on

from ..ends import End, end_of
from ..pieces import as_pieces
from ..ring import s
from .angles import half_angle_note
from .equations import Reading, notes_of
from .formulas import settled
from .inequalities import Bounds, finite, is_name
from .measures import BORROWED_FOR_FIRST_PARAMETER
from .paths import read_coordinates

#: The largest denominator of an exact end of an angle's range, as a fraction of a full turn.
_FINEST = 720
_HALF = fmpq(1, 2)


def with_range(whole: Reading, ranges: Sequence[Bounds], choices: Choices) -> Reading:
    """The arc of a parametrization between the ends that these give; with none, that of every real t."""
    written_low, written_high = _written_ends(ranges, whole.variable)
    is_angle = half_angle_note(whole.variable) in whole.notes
    parameter = whole.parameter
    if is_angle:
        ranges_of_t = _angle_ranges(written_low, written_high, choices)
    else:
        low, parameter = _read_end(written_low, parameter, choices)
        high, parameter = _read_end(written_high, parameter, choices)
        if parameter and is_name(parameter, whole.variable):
            raise InputError(f"the ends of the range cannot depend on {parameter} itself")
        if isinstance(low, RealAlgebraic) and isinstance(high, RealAlgebraic) and low >= high:
            raise InputError(f"the range's low end {low} is not below its high end {high}")
        ranges_of_t = [(low, high)]
    in_the_ends = [name for name in choices.declared if any(bounds.involves([name]) for bounds in ranges)]
    withdraw_notes_on(in_the_ends, choices)
    pieces = as_pieces(whole.definition).over(ranges_of_t, is_angle)
    return whole._replace(definition=pieces, parameter=parameter, notes=notes_of(choices))


def _written_ends(ranges: Sequence[Bounds], variable: str) -> tuple[object, object]:
    """The low and the high end, from one range or from an inequality for each; None if it is infinite."""
    lows = []
    highs = []
    for bounds in ranges:
        low, high = bounds.ends_for(variable) or (None, None)
        if low is not None:
            lows.append(low)
        if high is not None:
            highs.append(high)
    if len(lows) > 1 or len(highs) > 1:
        raise InputError(f"give one range, with both its ends, as in 0 <= {variable} <= 1")
    low = finite(lows[0], "-") if lows else None
    high = finite(highs[0], "+") if highs else None
    return low, high


def _read_end(written: object, parameter: str | None, choices: Choices) -> tuple[End, str | None]:
    """An end, and the parameter's name, which may occur here first."""
    if written is None:
        return None, parameter
    declared = [*choices.declared, parameter] if parameter else choices.declared
    tree = formula_tree(written, [], [], declared)
    names = set(names_of([tree]))
    if names <= PI_NAMES | set(choices.values):
        (number,), _ = settled([tree], choices)
        return real_value(number, odd_roots=True), parameter
    return _moving_end(written, names, parameter, choices)


def _moving_end(
    written: object, names: set[str], parameter: str | None, choices: Choices
) -> tuple[End, str | None]:
    """An end that holds a parameter, and that parameter's name."""
    # The end is read on its own. Names that it lacks are not declared, or each would get a note.
    choices_of_end = Choices(values={name: value for name, value in choices.values.items() if name in names})
    if choices.first_parameter:
        choices_of_end.first_parameter = choices.first_parameter
        choices_of_end.parameter = parameter
    (polynomial,), name, theta = read_coordinates({"the range: ": written}, choices_of_end)
    if theta:
        raise InputError("an end of a range that moves with the parameter must have rational coefficients")
    if name and parameter and not is_name(name, parameter):
        cause = surplus_cause(name, parameter, "a family", choices)
        raise surplus_error(f"the range: {cause}", parameter, name)
    # There is no θ, so s is free again for the first of two parameters.
    polynomial = substitute(polynomial, **{BORROWED_FOR_FIRST_PARAMETER: over_q(s)})
    return end_of(polynomial), parameter or name


def _angle_ranges(low: object, high: object, choices: Choices) -> list[tuple[End, End]]:
    """The ranges of tan(angle/2): two, if the angle passes π.

    >>> _angle_ranges("90°", "3pi/2", Choices())
    [(<RealAlgebraic 1>, None), (None, <RealAlgebraic -1>)]
    """
    if low is None or high is None:
        return [(None, None)]
    start = _turns(low, choices)
    stop = _turns(high, choices)
    if start >= stop:
        raise InputError(
            f"the range's low end {brief(str(low))} is not below its high end {brief(str(high))}"
        )
    if stop - start >= 1:
        return [(None, None)]
    low_end = _half_tangent(start, choices)
    high_end = _half_tangent(stop, choices)
    # The tangent grows from one odd multiple of π to the next, where it jumps from +∞ to -∞.
    next_jump = (start + _HALF).floor() + _HALF
    if stop <= next_jump:
        return [(low_end, high_end)]
    return [(low_end, None), (None, high_end)]


def _turns(written: object, choices: Choices) -> fmpq:
    """An angle as a fraction of a full turn. One that is to be rounded has a large denominator."""
    names: set[str] = set()
    # Whatever else is wrong with the angle, the last message below says best what is wanted.
    with suppress(InputError):
        source = re.sub(r"\s*deg\b", "°", written) if isinstance(written, str) else written
        tree = formula_tree(source, [], [], choices.declared)
        angle = simplified(tree, choices.values, with_roots=True)
        names = set(names_of([angle])) - PI_NAMES
        turns = None if names else _constant_turns(angle, choices.rounding)
        if turns is not None:
            return turns
    if names:
        fix = "write the curve in the tangent of half the angle, whose range may depend on it"
        raise InputError(f"an end of an angle's range cannot depend on {brief(min(names))}: {fix}")
    raise InputError(
        f"the angle {brief(str(written).strip())} must be a rational multiple of π, or in degrees as in 30°, "
        f"with a denominator of at most {_FINEST} as a fraction of a turn"
        + advice("any other is rounded with", "round", "15")
    )


def _constant_turns(angle: Node, rounding: int | None) -> fmpq | None:
    """An angle without names as a fraction of a full turn; None if it would have to be rounded, unasked."""
    half_turns = Irrationals((), None, []).half_turns(angle)
    if half_turns is not None:
        turns = half_turns / 2
        return turns if turns.q <= _FINEST or rounding else None
    if not rounding:
        return None
    with precision(256 + 8 * rounding):
        ball = ball_of(angle) / (2 * arb.pi())
        return midpoint(ball) if ball.is_finite() else None


def _half_tangent(turns: fmpq, choices: Choices) -> RealAlgebraic | None:
    """The tangent of half an angle, tan(π turns); None where it is infinite."""
    n = int(turns.q)
    if n == 2:  # The angle is an odd multiple of π.
        return None

    def enclose(bits: int) -> arb:
        with precision(bits + 32):
            sine, cosine = arb.sin_cos_pi_fmpq(turns)
            return sine / cosine

    if n > _FINEST and choices.rounding:
        text = rounded(midpoint(enclose(64 + 8 * choices.rounding)), choices.rounding)
        choices.notes.append(f"the tangent of half an end of the range is rounded to {text}")
        return RealAlgebraic(signed_decimal(text))

    # For t = tan(πk/n) the argument of 1 + it is πk/n up to π, so the imaginary part of (1 + it)^n is zero.
    imaginary_part = [0] * (n + 1)
    for power in range(1, n + 1, 2):
        imaginary_part[power] = (-1) ** (power // 2) * comb(n, power)
    return identify(fmpz_poly(imaginary_part), enclose)
