"""Finds an arc in an input: a parametrization with a range of its variable, a polar equation, or a path."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from math import comb

from flint import arb, fmpq, fmpz_poly

from flintalg.advice import advice
from flintalg.algebra.balls import midpoint, precision, rounded
from flintalg.algebra.numbers.real import RealAlgebraic, identify
from flintalg.algebra.polys import over_q, substitute
from flintalg.errors import InputError
from flintalg.reading.constants import real_value, simplified
from flintalg.reading.irrationals import PI_NAMES, Irrationals, ball_of
from flintalg.reading.parser import signed_decimal
from flintalg.reading.places import Source, Token, brief
from flintalg.reading.points import point_items
from flintalg.reading.readers import formula_tree, names_of
from flintalg.reading.roles import Choices, name_of, surplus_cause, surplus_error

from ..ends import End, end_of
from ..parts import Part
from ..pieces import as_pieces
from ..ring import PLANE, s
from .angles import half_angle_note
from .equations import Inequality, Reading, notes_of, read
from .formulas import settled
from .inequalities import Bounds, finite, is_name, separated
from .measures import with_constant
from .paths import Drawing, is_path_data, read_coordinates, read_path
from .segments import Segment, pieces_of
from .svg import is_svg, read_svg

_POLAR = re.compile(r"[\s,;$]*r\s*(?:\(\s*(\\?[^\W\d]\w{0,20})\s*\))?\s*=([^=]+?)[\s,;$]*")
_ANGLE = re.compile(r"θ|theta|φ|phi|(?<![a-z])t\b|(?<=sin|cos)t\b")
#: A range of one of these is that of a parametrization's variable.
_VARIABLES = ("t", "s", "u", "theta", "phi")
#: An angle's end may be so fine a fraction of a full turn.
_FINEST = 720
_MOST_POINTS = 100
_NO_PARAMETRIZATION = (
    "only a parametrization can be traced or given a range of its variable, and this is an equation"
)


def read_pieces(items: Sequence[object], choices: Choices, count: int | None) -> Reading | None:
    """The drawing, path or arc in an input that is no whole curve; None if it looks like none of them."""
    if len(items) == 1 and isinstance(source := items[0], Source):
        if is_svg(source.text):
            return of_segments(Drawing(read_svg(source, choices.notes)), choices, is_flipped=True)
        if is_path_data(source.text):
            return of_segments(read_path(source, choices), choices)
    return _arc(items, choices, count)


def read_traced(items: Sequence[object], choices: Choices, count: int | None) -> Reading:
    """The same, where a parametrization without a range has every real t."""
    return read_pieces(items, choices, count) or _with_range(read(items, choices, count), [], choices)


def read_segment(points: object, weights: Sequence[object] | None, choices: Choices) -> Reading:
    """One Bézier segment."""
    pairs = point_items(points.tolist() if hasattr(points, "tolist") else points)
    if not 2 <= len(pairs) <= _MOST_POINTS or any(len(pair) != 2 for pair in pairs):
        raise InputError(f"a segment has 2 to {_MOST_POINTS} control points, each with two coordinates")
    if weights is not None and len(weights) != len(pairs):
        raise InputError(f"there are {len(pairs)} control points, but {len(weights)} weights")
    sources = {
        f"the {c} of point {k}: ": pair[i] for k, pair in enumerate(pairs, 1) for i, c in enumerate(PLANE)
    }
    sources |= {f"weight {k}: ": weight for k, weight in enumerate(() if weights is None else weights, 1)}
    (values, parameter, theta), n = read_coordinates(sources, choices), 2 * len(pairs)
    places = tuple(zip(values[:n:2], values[1:n:2], strict=True))
    return of_segments(Drawing([Segment(places, tuple(values[n:]))], parameter, theta), choices)


def of_segments(
    drawing: Drawing, choices: Choices, is_morph: bool = False, is_flipped: bool = False
) -> Reading:
    """The union of the segments."""
    segments, parameter, theta = drawing
    if not segments:
        raise InputError("; ".join(["there is no segment to draw", *choices.notes]))
    first, second = choices.coordinates or PLANE
    pieces = pieces_of(segments, is_morph, is_flipped)
    if theta:
        parts = (Part(with_constant(theta, *arc.X.formulas, x=s), arc.low, arc.high) for arc in pieces.arcs)
        pieces = pieces._replace(arcs=(), parts=tuple(parts))
    elif choices.other:
        pieces = pieces._replace(arcs=tuple(arc.renamed(x=s) for arc in pieces.arcs))
    return Reading(
        pieces,
        parameter,
        next(name for name in "tsu" if name not in (parameter, choices.other)),
        (first, second),
        tuple(dict.fromkeys(choices.notes)),
    )


def _arc(items: Sequence[object], choices: Choices, count: int | None) -> Reading | None:
    """The curve with its range and its inequalities; None if it has neither, and is not polar."""
    formulas, written = separated(items, choices.notes)
    plane = choices.coordinates or PLANE
    in_the_plane = [given for given in written if given.involves(plane)]
    others = [given for given in written if not given.involves(plane)]
    if not formulas:
        _refuse_lone_inequality(_inequalities(in_the_plane))
        return None
    if polar := _polar(formulas, others, choices):
        formulas, choices = polar
    elif not (others or _inequalities(in_the_plane)):
        return None

    # Only the formulas tell which name is the variable, and so which of the others are ranges.
    found = read(formulas, choices, count, _inequalities(in_the_plane))
    is_equation = "t" not in as_pieces(found.definition).variables
    ranges = [] if is_equation else [given for given in others if given.ends_for(found.variable)]
    conditions = [given for given in others if not any(given is other for other in ranges)]
    for given in conditions:
        _check_condition(given, found, is_equation, choices)
    if conditions:
        found = read(formulas, choices, count, _inequalities([*in_the_plane, *conditions]))
    return found if is_equation else _with_range(found, ranges, choices)


def _inequalities(written: Sequence[Bounds]) -> list[Inequality]:
    return [inequality for given in written for inequality in given.inequalities]


def _refuse_lone_inequality(inequalities: Sequence[Inequality]) -> None:
    if inequalities:
        edge = " = ".join(brief(str(side).strip()) for side in inequalities[0])
        raise InputError(
            f"an inequality alone is not a curve; write an equation, such as {edge} for its edge"
        )


def _polar(
    formulas: Sequence[object], ranges: Sequence[Bounds], choices: Choices
) -> tuple[list[object], Choices] | None:
    """The two coordinates of r = ..., and the choices with its angle; None for any other input."""
    if len(formulas) != 1 or not isinstance(formulas[0], Source):
        return None
    if not (match := _POLAR.fullmatch(formulas[0].text)):
        return None
    argument, radius = match.groups()
    likely = [*_ANGLE.findall(radius), *(str(given.middle).strip() for given in ranges if given.high)]
    if not (angle := argument or choices.variable or next(iter(likely), None)):
        return None
    typed, coordinates = Token("formula", radius, formulas[0], match.start(2)), list[object]()
    for name, function in zip(choices.coordinates or PLANE, ("cos", "sin"), strict=True):
        head = f"{name} = ("
        coordinates.append(Source(f"{head}{radius})*{function}({angle})", copied_from=(typed, len(head))))
    return coordinates, replace(choices, variable=name_of(angle))


def _check_condition(given: Bounds, curve: Reading, is_equation: bool, choices: Choices) -> None:
    """Refuse an inequality that was meant as a range, and not as a condition on the parameter."""
    if given.involves([curve.parameter, choices.other]):
        return
    if not is_equation:
        raise InputError(f"a range must be one of {curve.variable}, as in 0 <= {curve.variable} <= 1")
    if any(given.ends_for(name) for name in (*_VARIABLES, choices.variable or "t")):
        raise InputError(_NO_PARAMETRIZATION)


def _with_range(whole: Reading, ranges: Sequence[Bounds], choices: Choices) -> Reading:
    """The arc between the ends that these give; with none, that of every real t."""
    if "t" not in as_pieces(whole.definition).variables:
        raise InputError(_NO_PARAMETRIZATION)
    ends = _written_ends(ranges, whole.variable)
    if half_angle_note(whole.variable) in whole.notes:
        return _over(whole, _angle_ranges(*ends, choices), choices)
    low, parameter = _end(ends[0], whole.parameter, choices)
    high, parameter = _end(ends[1], parameter, choices)
    if parameter and is_name(parameter, whole.variable):
        raise InputError(f"the ends of the range cannot depend on {parameter} itself")
    if isinstance(low, RealAlgebraic) and isinstance(high, RealAlgebraic) and low >= high:
        raise InputError(f"the range's low end {low} is not below its high end {high}")
    return _over(whole, [(low, high)], choices)._replace(parameter=parameter)


def _written_ends(ranges: Sequence[Bounds], variable: str) -> tuple[object, object]:
    """The low and the high end, from one range or from an inequality for each; None if it is infinite."""
    pairs = [ends for given in ranges if (ends := given.ends_for(variable))]
    lows = [low for low, _ in pairs if low is not None]
    highs = [high for _, high in pairs if high is not None]
    if len(lows) > 1 or len(highs) > 1:
        raise InputError(f"give one range, with both its ends, as in 0 <= {variable} <= 1")
    return finite(lows[0], "-") if lows else None, finite(highs[0], "+") if highs else None


def _over(whole: Reading, ranges: Sequence[tuple[End, End]], choices: Choices) -> Reading:
    """A piece for each range."""
    is_angle = half_angle_note(whole.variable) in whole.notes
    return whole._replace(
        definition=as_pieces(whole.definition).over(ranges, is_angle), notes=notes_of(choices)
    )


def _end(text: object, parameter: str | None, choices: Choices) -> tuple[End, str | None]:
    """The end, and the parameter's name, which may occur here first."""
    if text is None:
        return None, parameter
    tree = formula_tree(text, [], [], [*choices.declared, *filter(None, [parameter])])
    if set(names := names_of([tree])) <= PI_NAMES | set(choices.values):
        return real_value(settled([tree], choices)[0][0], odd_roots=True), parameter
    values = {name: value for name, value in choices.values.items() if name in names}
    own = Choices(parameter if choices.other else None, values=values, other=choices.other)
    (found,), name, theta = read_coordinates({"the range: ": text}, own)
    if theta:
        raise InputError("an end of a range that moves with the parameter must have rational coefficients")
    if name and parameter and not is_name(name, parameter):
        raise surplus_error(
            f"the range: {surplus_cause(name, parameter, 'a family', choices)}", parameter, name
        )
    return end_of(substitute(found, x=over_q(s))), parameter or name


def _angle_ranges(low: object, high: object, choices: Choices) -> list[tuple[End, End]]:
    """The ranges of tan(angle/2): two, if the angle passes π."""
    if low is None or high is None:
        return [(None, None)]
    start, stop = _turns(low, choices), _turns(high, choices)
    if start >= stop:
        raise InputError(
            f"the range's low end {brief(str(low))} is not below its high end {brief(str(high))}"
        )
    if stop - start >= 1:
        return [(None, None)]
    shift = (start + fmpq(1, 2)).floor()
    ends = _half_tangent(start, choices), _half_tangent(stop, choices)
    return [ends] if stop - shift <= fmpq(1, 2) else [(ends[0], None), (None, ends[1])]


def _turns(given: object, choices: Choices) -> fmpq:
    """An angle as a fraction of a full turn. One that is to be rounded has a large denominator."""
    irrationals, names = Irrationals((), None, []), set[str]()
    with suppress(InputError):
        source = re.sub(r"\s*deg\b", "°", given) if isinstance(given, str) else given
        written = formula_tree(source, [], [], choices.declared)
        angle = simplified(written, choices.values, with_roots=True)
        if not (names := set(names_of([angle])) - PI_NAMES):
            half = irrationals.half_turns(angle)
            if half is not None and ((half / 2).q <= _FINEST or choices.rounding):
                return half / 2
            with precision(256 + 8 * (choices.rounding or 0)):
                if choices.rounding and (turns := ball_of(angle) / (2 * arb.pi())).is_finite():
                    return midpoint(turns)
    if names:
        fix = "write the curve in the tangent of half the angle, whose range may depend on it"
        raise InputError(f"an end of an angle's range cannot depend on {brief(min(names))}: {fix}")
    raise InputError(
        f"the angle {brief(str(given).strip())} must be a rational multiple of π, or in degrees as in 30°, "
        f"with a denominator of at most {_FINEST} as a fraction of a turn"
        + advice("any other is rounded with", "round", "15")
    )


def _half_tangent(turns: fmpq, choices: Choices) -> RealAlgebraic | None:
    """tan(π k/n) is a root of the imaginary part of (1 + it)^n."""
    if (n := int(turns.q)) == 2:
        return None

    def enclose(bits: int) -> arb:
        with precision(bits + 32):
            sine, cosine = arb.sin_cos_pi_fmpq(turns)
            return sine / cosine

    if n > _FINEST and choices.rounding:
        text = rounded(midpoint(enclose(64 + 8 * choices.rounding)), choices.rounding)
        choices.notes.append(f"the tangent of half an end of the range is rounded to {text}")
        return RealAlgebraic(signed_decimal(text))
    return identify(fmpz_poly([k % 2 * (-1) ** (k // 2) * comb(n, k) for k in range(n + 1)]), enclose)
