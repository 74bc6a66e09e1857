"""Finds an arc in an input: a parametrization with a range of its variable, a polar equation, or a path."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from math import comb

from flint import arb, fmpq, fmpz_poly

from flintalg.advice import advice
from flintalg.algebra.balls import midpoint, precision, rounded
from flintalg.algebra.polys import over_q, substitute
from flintalg.algebra.real import RealAlgebraic, identify
from flintalg.errors import InputError
from flintalg.reading.constants import real_value, simplified
from flintalg.reading.irrationals import PI_NAMES, Irrationals, ball_of
from flintalg.reading.parser import signed_decimal
from flintalg.reading.places import Source, brief
from flintalg.reading.points import point_items
from flintalg.reading.readers import formula_tree, names_of
from flintalg.reading.roles import Choices, name_of, surplus_cause, surplus_error
from flintalg.reading.vocabulary import key_of

from .angles import half_angle_note
from .ends import End, end_of
from .formulas import settled
from .inequalities import Bounds, finite, separated
from .measures import with_constant
from .parts import Part
from .paths import Drawing, is_path_data, read_coordinates, read_path
from .pieces import Pieces, as_pieces
from .reading import Reading, notes_of, read
from .ring import PLANE, s
from .segments import Segment
from .svg import is_svg, read_svg

_POLAR = re.compile(r"[\s,;$]*r\s*(?:\(\s*(\\?[^\W\d]\w{0,20})\s*\))?\s*=([^=]+?)[\s,;$]*")
_ANGLE = re.compile(r"θ|theta|φ|phi|(?<![a-z])t\b|(?<=sin|cos)t\b")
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
    return read_pieces(items, choices, count) or _with_range(read(items, choices, count), None, choices)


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
    pieces = Pieces(tuple(segment.arc() for segment in segments), is_morph=is_morph, is_flipped=is_flipped)
    if theta:
        parts = (Part(with_constant(theta, *X.formulas, x=s), low, high) for X, low, high in pieces.arcs)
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
    """None if there is no range, inequality or polar equation."""
    rest, written, bounds = separated(items, choices.notes)
    plane = choices.coordinates or PLANE
    ranges = [given for given in written if not given.involves(plane)]
    bounds += [pair for given in written if given.involves(plane) for pair in given.inequalities]
    if bounds and not rest:
        edge = " = ".join(brief(str(side).strip()) for side in bounds[0])
        raise InputError(
            f"an inequality alone is not a curve; write an equation, such as {edge} for its edge"
        )
    polar = _POLAR.fullmatch(rest[0].text) if len(rest) == 1 and isinstance(rest[0], Source) else None
    named = [*_ANGLE.findall(polar[2]), *(b.variable.strip() for b in ranges if b.high)] if polar else []
    if polar and (angle := polar[1] or choices.variable or next(iter(named), None)):
        rest = [
            Source(f"{name} = ({polar[2]})*{f}({angle})")
            for name, f in zip(plane, ("cos", "sin"), strict=True)
        ]
        choices = replace(choices, variable=name_of(angle))
    elif not (ranges or bounds) or not rest:
        return None
    found = read(rest, choices, count, bounds)
    if "t" not in as_pieces(found.definition).variables:
        if not all(given.involves([found.parameter or "\0", choices.other or "\0"]) for given in ranges):
            raise InputError(_NO_PARAMETRIZATION)
        return read(
            rest, choices, count, [*bounds, *(pair for given in ranges for pair in given.inequalities)]
        )
    if len(ranges) > 1:
        raise InputError("give one range, with both its ends, as in 0 <= t <= 1")
    return _with_range(found, ranges[0] if ranges else None, choices)


def _with_range(whole: Reading, bounds: Bounds | None, choices: Choices) -> Reading:
    if "t" not in as_pieces(whole.definition).variables:
        raise InputError(_NO_PARAMETRIZATION)
    if bounds is None:
        return _over(whole, [(None, None)], choices)
    if bounds.high is None and _is_name(bounds.low or "", whole.variable):
        bounds = Bounds(None, whole.variable, bounds.variable)
    if not _is_name(bounds.variable, whole.variable):
        raise InputError(f"a range must be one of {whole.variable}, as in 0 <= {whole.variable} <= 1")
    texts = [finite(bounds.low, "-"), finite(bounds.high, "+")]
    if half_angle_note(whole.variable) in whole.notes:
        return _over(whole, _angle_ranges(texts[0], texts[1], choices), choices)
    parameter, ends = whole.parameter, list[End]()
    for text in texts:
        end, parameter = _end(text, parameter, choices)
        ends.append(end)
    if parameter and _is_name(parameter, whole.variable):
        raise InputError(f"the ends of the range cannot depend on {parameter} itself")
    low, high = ends
    if isinstance(low, RealAlgebraic) and isinstance(high, RealAlgebraic) and low >= high:
        raise InputError(f"the range's low end {low} is not below its high end {high}")
    return _over(whole, [(low, high)], choices)._replace(parameter=parameter)


def _over(whole: Reading, ranges: Sequence[tuple[End, End]], choices: Choices) -> Reading:
    """A piece for each range."""
    pieces = as_pieces(whole.definition)
    arcs = tuple(arc._replace(low=low, high=high) for arc in pieces.arcs for low, high in ranges)
    parts = tuple(part._replace(low=low, high=high) for part in pieces.parts for low, high in ranges)
    return whole._replace(definition=Pieces(arcs, parts=parts), notes=notes_of(choices))


def _end(text: str | None, parameter: str | None, choices: Choices) -> tuple[End, str | None]:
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
    if name and parameter and not _is_name(name, parameter):
        raise surplus_error(
            f"the range: {surplus_cause(name, parameter, 'a family', choices)}", parameter, name
        )
    return end_of(substitute(found, x=over_q(s))), parameter or name


def _is_name(text: str, name: str) -> bool:
    return key_of(text.strip().removeprefix("\\")) == key_of(name)


def _angle_ranges(low: str | None, high: str | None, choices: Choices) -> list[tuple[End, End]]:
    """The ranges of tan(angle/2): two, if the angle passes π."""
    if low is None or high is None:
        return [(None, None)]
    start, stop = _turns(low, choices), _turns(high, choices)
    if start >= stop:
        raise InputError(f"the range's low end {brief(low)} is not below its high end {brief(high)}")
    if stop - start >= 1:
        return [(None, None)]
    shift = (start + fmpq(1, 2)).floor()
    ends = _half_tangent(start, choices), _half_tangent(stop, choices)
    return [ends] if stop - shift <= fmpq(1, 2) else [(ends[0], None), (None, ends[1])]


def _turns(text: str, choices: Choices) -> fmpq:
    """An angle as a fraction of a full turn. One that is to be rounded has a large denominator."""
    irrationals, names = Irrationals((), None, []), set[str]()
    with suppress(InputError):
        written = formula_tree(re.sub(r"\s*deg\b", "°", text), [], [], choices.declared)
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
        f"the angle {brief(text.strip())} must be a rational multiple of π, or in degrees as in 30°, "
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
