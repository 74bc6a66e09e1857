"""Finds an arc in an input: a parametrization with a range of its variable, a polar equation, or a path."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from math import comb
from typing import NamedTuple

from flint import arb, fmpq, fmpz_poly

from flintalg.algebra.balls import precision
from flintalg.algebra.polys import dense
from flintalg.algebra.real import RealAlgebraic, identify
from flintalg.errors import InputError
from flintalg.reading.places import Source, brief
from flintalg.reading.points import point_items
from flintalg.reading.prose import without_comments
from flintalg.reading.readers import formula_tree, names_of, read_polynomial, read_real
from flintalg.reading.roles import Choices, name_of
from flintalg.reading.vocabulary import key_of

from .angles import half_angle_note
from .kinds import Parametrization
from .paths import is_path_data, read_coordinates, read_path
from .pieces import Arc, End, Pieces, end_of
from .reading import Reading, read
from .ring import PLANE
from .segments import Segment
from .svg import is_svg, read_svg

_END = r"[^,;\n<>≤≥=\[\]{}$]{1,200}?"
_NAME = r"\\?[^\W\d]\w{0,20}"
_SIGN = r"<=|>=|[<>≤≥]|\\[lg]eq?\b"
_BEFORE, _AFTER = r"(?:^|(?<=[,;\n\[{$]))[^\S\n]*", r"[^\S\n]*(?=\.?\s*$|[,;\n\]}$])"
_INEQUALITY = re.compile(rf"{_BEFORE}({_END}(?:(?:{_SIGN}){_END}){{1,2}}){_AFTER}")
_INTERVALS = [
    re.compile(_BEFORE + pattern + _AFTER)
    for pattern in (
        rf"({_NAME})\s*(?:∈|\\?in\b)\s*[\[(]({_END}),({_END})[\])]",
        rf"({_NAME})\s*=({_END})\.\.\.?({_END})",
        rf"\{{\s*({_NAME})\s*,({_END}),({_END})\}}",
    )
]
_POLAR = re.compile(rf"[\s,;$]*r\s*(?:\(\s*({_NAME})\s*\))?\s*=([^=]+?)[\s,;$]*")
_ANGLE = re.compile(r"θ|theta|φ|phi|(?<![a-z])t\b|(?<=sin|cos)t\b")
_INFINITY = re.compile(r"\s*([-+−]?)\s*\\?(?:inf|infty|infinity|oo|∞)\s*", re.IGNORECASE)
#: An angle's end may be so fine a fraction of a full turn.
_FINEST = 720
_MOST_POINTS = 100


class Bounds(NamedTuple):
    """A range as it is written. Of a single inequality either side may be the variable."""

    low: str | None
    variable: str
    high: str | None


def read_pieces(items: Sequence[object], choices: Choices, count: int | None) -> Reading | None:
    """The drawing, path or arc in an input that is no whole curve; None if it looks like none of them."""
    if len(items) == 1 and isinstance(source := items[0], Source):
        if is_svg(source.text):
            return of_segments(read_svg(source, choices.notes), None, choices, is_flipped=True)
        if is_path_data(source.text):
            return of_segments(*read_path(source, choices), choices)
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
    found, parameter = read_coordinates(sources, choices)
    values, n = list(found.values()), 2 * len(pairs)
    places = tuple(zip(values[:n:2], values[1:n:2], strict=True))
    return of_segments([Segment(places, tuple(values[n:]))], parameter, choices)


def of_segments(
    segments: Sequence[Segment], parameter: str | None, choices: Choices, **flags: bool
) -> Reading:
    """The union of the segments."""
    if not segments:
        raise InputError("; ".join(["there is no segment to draw", *choices.notes]))
    first, second = choices.coordinates or PLANE
    pieces = Pieces(tuple(segment.arc() for segment in segments), (), **flags)
    return Reading(
        pieces,
        parameter,
        "s" if parameter == "t" else "t",
        (first, second),
        tuple(dict.fromkeys(choices.notes)),
    )


def _arc(items: Sequence[object], choices: Choices, count: int | None) -> Reading | None:
    """None if there is neither a range nor a polar equation."""
    ranges: list[Bounds] = []
    rest = [
        _without_ranges(item, ranges, choices.notes) if isinstance(item, Source) else item for item in items
    ]
    rest = [item for item in rest if not isinstance(item, Source) or item.text.strip(" ,;\r\n$")]
    polar = _POLAR.fullmatch(rest[0].text) if len(rest) == 1 and isinstance(rest[0], Source) else None
    named = [*_ANGLE.findall(polar[2]), *(b.variable.strip() for b in ranges if b.high)] if polar else []
    if polar and (angle := polar[1] or choices.variable or next(iter(named), None)):
        rest = [
            Source(f"{name} = ({polar[2]})*{f}({angle})")
            for name, f in zip(choices.coordinates or PLANE, ("cos", "sin"), strict=True)
        ]
        choices = replace(choices, variable=name_of(angle))
    elif not ranges or not rest:
        return None
    if len(ranges) > 1:
        raise InputError("give one range, with both its ends, as in 0 <= t <= 1")
    return _with_range(read(rest, choices, count), ranges[0] if ranges else None, choices)


def _without_ranges(source: Source, ranges: list[Bounds], notes: list[str]) -> Source:
    """The text with spaces in place of its ranges, which are collected."""

    def interval(match: re.Match[str]) -> str:
        ranges.append(Bounds(match[2], match[1], match[3]))
        return " " * len(match[0])

    def inequality(match: re.Match[str]) -> str:
        signs, sides = re.findall(_SIGN, match[1]), [side.strip() for side in re.split(_SIGN, match[1])]
        rising = {sign[0] in "<≤" or sign.startswith("\\l") for sign in signs}
        if len(rising) > 1 or "->" in match[1]:
            return match[0]
        if {"<", ">"} & set(signs):
            notes.append("< is read as <=, since a curve is a closed set")
        sides = sides if True in rising else sides[::-1]
        ranges.append(Bounds(sides[0], sides[1], sides[2] if sides[2:] else None))
        return " " * len(match[0])

    text = without_comments(source.text)
    for pattern in _INTERVALS:
        text = pattern.sub(interval, text)
    return source._replace(text=_INEQUALITY.sub(inequality, text))


def _with_range(whole: Reading, bounds: Bounds | None, choices: Choices) -> Reading:
    if not isinstance(X := whole.definition, Parametrization):
        raise InputError("only a parametrization can be traced or given a range, and this is an equation")
    if bounds is None:
        return whole._replace(definition=Pieces((Arc(X),)))
    if bounds.high is None and _is_name(bounds.low or "", whole.variable):
        bounds = Bounds(None, whole.variable, bounds.variable)
    if not _is_name(bounds.variable, whole.variable):
        raise InputError(f"a range must be one of {whole.variable}, as in 0 <= {whole.variable} <= 1")
    texts = [_finite(bounds.low, "-"), _finite(bounds.high, "+")]
    if half_angle_note(whole.variable) in whole.notes:
        return whole._replace(definition=Pieces(tuple(Arc(X, *ends) for ends in _angle_ranges(*texts))))
    if any(re.search(r"[°π]|(?<![a-z])(?:[Pp]i|deg)\b", text or "") for text in texts):
        raise InputError(
            f"{whole.variable} is no angle here, so the ends of its range must be rational or radicals"
        )
    parameter, ends = whole.parameter, list[End]()
    for text in texts:
        end, parameter = _end(text, parameter, choices)
        ends.append(end)
    if parameter and _is_name(parameter, whole.variable):
        raise InputError(f"the ends of the range cannot depend on {parameter} itself")
    return whole._replace(definition=Pieces((_checked(X, *ends),)), parameter=parameter)


def _end(text: str | None, parameter: str | None, choices: Choices) -> tuple[End, str | None]:
    """The end, and the parameter's name, which may occur here first."""
    if text is None or not _has_name(text):
        return None if text is None else read_real(text), parameter
    names = names_of([formula_tree(text, [], [], [*choices.declared, *filter(None, [parameter])])])
    values = {name: value for name, value in choices.values.items() if name in names}
    found, name = read_coordinates({"the range: ": text}, Choices(values=values))
    if name and parameter and not _is_name(name, parameter):
        raise InputError(f"the range depends on {name}, a second parameter besides {parameter}")
    return end_of(*found.values()), parameter or name


def _is_name(text: str, name: str) -> bool:
    return key_of(text.strip().removeprefix("\\")) == key_of(name)


def _has_name(text: str) -> bool:
    return re.search(r"[^\W\d]", re.sub(r"sqrt|frac|(?<=\d)[eE](?=[-+]?\d)", "", text)) is not None


def _finite(text: str | None, sign: str) -> str | None:
    if text is None or not (infinite := _INFINITY.fullmatch(text)):
        return text
    if (infinite[1] in ("", "+")) != (sign == "+"):
        raise InputError("the range is empty")
    return None


def _checked(X: Parametrization, low: End, high: End) -> Arc:
    if isinstance(low, RealAlgebraic) and isinstance(high, RealAlgebraic) and low >= high:
        raise InputError(f"the range's low end {low} is not below its high end {high}")
    return Arc(X, low, high)


def _angle_ranges(low: str | None, high: str | None) -> list[tuple[End, End]]:
    """The ranges of tan(angle/2): two, if the angle passes π."""
    if low is None or high is None:
        return [(None, None)]
    start, stop = _turns(low), _turns(high)
    if start >= stop:
        raise InputError(f"the range's low end {brief(low)} is not below its high end {brief(high)}")
    if stop - start >= 1:
        return [(None, None)]
    shift = (start + fmpq(1, 2)).floor()
    ends = _half_tangent(start), _half_tangent(stop)
    return [ends] if stop - shift <= fmpq(1, 2) else [(ends[0], None), (None, ends[1])]


def _turns(text: str) -> fmpq:
    """An angle as a fraction of a full turn."""
    plain = re.sub(
        r"\\?\b[Pp]i\b|(?<=\d)[Pp]i\b|π", " p ", re.sub(r"\s*(?:°|deg\b|\^\\circ)", "*p/180", text)
    )
    with suppress(InputError):
        angle = dense(read_polynomial(plain, ["p"]))
        if angle.degree() <= 1 and not angle[0] and (angle[1] / 2).q <= _FINEST:
            return angle[1] / 2
    raise InputError(
        f"the angle {brief(text.strip())} must be a rational multiple of π, or in degrees as in 30°, "
        f"with a denominator of at most {_FINEST} as a fraction of a turn"
    )


def _half_tangent(turns: fmpq) -> RealAlgebraic | None:
    """tan(π k/n) is a root of the imaginary part of (1 + it)^n."""
    if (n := int(turns.q)) == 2:
        return None

    def enclose(bits: int) -> arb:
        with precision(bits + 32):
            sine, cosine = arb.sin_cos_pi_fmpq(turns)
            return sine / cosine

    return identify(fmpz_poly([k % 2 * (-1) ** (k // 2) * comb(n, k) for k in range(n + 1)]), enclose)
