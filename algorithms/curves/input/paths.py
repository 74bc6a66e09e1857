"""SVG path data, with exact decimals, and with a formula in brackets wherever a number may stand.

svg.path, svgelements, svgpathtools and fontTools all read their numbers as floats, so none of them can serve.

>>> segments, parameter, _ = read_path(Source("m0,0h2l-1(b)z"), Choices())
>>> [segment.points[-1] for segment in segments], parameter
([(2, 0), (1, a), (0, 0)], 'b')
"""

import re
from collections.abc import Mapping
from itertools import accumulate
from typing import NamedTuple

from flint import fmpq, fmpq_mpoly

from flintalg.algebra.numbers.real import RealAlgebraic
from flintalg.algebra.polys import constant_term, over_q
from flintalg.errors import InputError
from flintalg.reading.places import Source, Token, refusal
from flintalg.reading.readers import read_rational
from flintalg.reading.roles import Choices, NamingConvention
from flintalg.reading.tokens import check_size
from flintalg.writing.tables import counted

from ..origins import counted_origin
from ..pieces import check_count
from ..ring import PARAMETER, a
from .measures import Measures, read_measures
from .segments import Place, Segment, constant, elliptical_arc

#: How many numbers each command takes.
_ARITY = {"M": 2, "L": 2, "H": 1, "V": 1, "C": 6, "S": 4, "Q": 4, "T": 2, "A": 7, "Z": 0}
_GAP = re.compile(r"[\s,]*")
NUMBER = re.compile(r"[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?")
_LOOKS_LIKE_PATH = re.compile(rf"\s*[Mm][\s,]*(?:{NUMBER.pattern}|\([^=]*?\))[\s,]*[-+.(0-9][^=]*")
_NAMING = NamingConvention(
    "a path", ("x y",), has_parameter=True, keywords=frozenset({"set", "parameter", "round"})
)


class Drawing(NamedTuple):
    """Segments in a and s, the name of a, and the number that s stands for."""

    segments: list[Segment]
    parameter: str | None = None
    theta: RealAlgebraic | None = None


class Step(NamedTuple):
    """A command in capitals with its numbers, each a rational number or the label of a formula."""

    command: str
    is_relative: bool
    numbers: list[fmpq | str]
    place: Token


def is_path_data(text: str) -> bool:
    """Whether a text begins as path data does, and is no equation."""
    return "=" not in text and bool(_LOOKS_LIKE_PATH.match(text[:2000]))


def check_path_data(source: Source) -> Source:
    """The same text, unless it is no path data."""
    read_steps(source, {})
    return source


def read_path(source: Source, choices: Choices, to: Source | None = None) -> Drawing:
    """The segments. With a second path, those of (1 - a) source + a to."""
    formulas: dict[str, object] = {}
    paths = [read_steps(text, formulas) for text in (source, to) if text is not None]
    found, parameter, theta = read_coordinates(formulas, choices)
    values = dict(zip(formulas, found, strict=True))
    if to is None:
        segments = _without_idle_closings(segments_of_steps(paths[0], values, choices.notes))
        return Drawing(_counted_if_plain(segments, paths[0]), parameter, theta)
    if any(value.derivative(PARAMETER) for value in found):
        raise InputError(f"the parameter of a morph is its share of the way, so {parameter} needs a value")
    _check_match(*paths)
    first, second = (segments_of_steps(steps, values, choices.notes) for steps in paths)
    blended = [(_blend(p, q), closes) for (p, closes), (q, _) in zip(first, second, strict=True)]
    segments = _counted_if_plain(_without_idle_closings(blended), paths[0])
    return Drawing(segments, choices.parameter or "a", theta)


def read_coordinates(sources: Mapping[str, object], choices: Choices) -> Measures:
    """Polynomials in one parameter."""
    return read_measures(sources, _NAMING, choices) if sources else Measures([], choices.parameter)


def read_steps(source: Source, formulas: dict[str, object]) -> list[Step]:
    check_size(text := source.text)
    steps: list[Step] = []
    letter, at = "", _skip(text, 0)
    while at < len(text):
        place = Token("name", text[at], source, at)
        if text[at].upper() in _ARITY and text[at].isascii():
            letter, at = text[at], _skip(text, at + 1)
        elif letter in "Zz" or text[at].isalpha():
            raise refusal(f"expected a command of path data, one of {' '.join(_ARITY)}", place)
        elif letter in "Mm":
            letter = "L" if letter == "M" else "l"
        if not steps and letter not in "Mm":
            raise refusal("path data begins with M", place)
        numbers = []
        for k in range(_ARITY[letter.upper()]):
            number, at = _number(source, at, letter, letter in "Aa" and k in (3, 4), formulas)
            numbers.append(number)
        steps.append(Step(letter.upper(), letter.islower(), numbers, place))
        check_count(len(steps) // 2)
    return steps


def _skip(text: str, at: int) -> int:
    gap = _GAP.match(text, at)
    return gap.end() if gap else at


def _number(
    source: Source, at: int, letter: str, is_flag: bool, formulas: dict[str, object]
) -> tuple[fmpq | str, int]:
    """The number or the formula that begins here, and where the next one does."""
    text, place = source.text, Token("number", "", source, at)
    if is_flag:
        if text[at : at + 1] not in ("0", "1"):
            raise refusal("a flag of an elliptical arc is 0 or 1", place)
        return fmpq(int(text[at])), _skip(text, at + 1)
    if number := NUMBER.match(text, at):
        return read_decimal(number[0]), _skip(text, number.end())
    if not text.startswith("(", at):
        raise refusal(
            f"{letter} takes {counted(_ARITY[letter.upper()], 'number')}, and one is missing here", place
        )
    depths = accumulate((text[k] == "(") - (text[k] == ")") for k in range(at, len(text)))
    if (length := next((k for k, depth in enumerate(depths, 1) if not depth), None)) is None:
        raise refusal("this '(' is never closed", place)
    label = f"the formula at character {at + 1}{f' of {source.name}' * bool(source.name)}: "
    formulas[label] = text[at : at + length]
    return label, _skip(text, at + length)


def read_decimal(text: str) -> fmpq:
    """The exact value of a `NUMBER`. The general reader, which is slower, takes any exponent."""
    if "e" in text.lower() or len(text) > 100:
        return read_rational(text)
    whole, _, places = text.partition(".")
    return fmpq(int(whole + places), 10 ** len(places))


def segments_of_steps(
    steps: list[Step], values: Mapping[str, fmpq_mpoly], notes: list[str]
) -> list[tuple[Segment, bool]]:
    """Each segment, and whether it closes a subpath that has others."""
    found: list[tuple[Segment, bool]] = []
    here = start = constant(0), constant(0)
    previous = "M"
    for number, step in enumerate(steps, 1):
        command, is_relative, numbers, place = step
        origin = origin_of_step(number, step)
        given = [values[n] if isinstance(n, str) else constant(n) for n in numbers]
        points = _points(command, given, here, here if is_relative else (constant(0), constant(0)))
        if command in "ST":
            handle = found[-1][0].points[-2] if previous in {"S": "CS", "T": "QT"}[command] else here
            points.insert(0, (2 * here[0] - handle[0], 2 * here[1] - handle[1]))
        if command == "M":
            start = points[0]
        elif command == "A":
            if not all(p.is_constant() for p in (*given[:5], points[0][0] - here[0], points[0][1] - here[1])):
                raise refusal(
                    "a parameter or a root may shift an elliptical arc, but not change its form", place
                )
            shape = list(map(constant_term, given[:5]))
            quarters = elliptical_arc(here, points[0], shape, notes)
            found += [(segment._replace(origin=origin), False) for segment in quarters]
        else:
            points = points or [start]
            found.append((Segment((here, *points), origin=origin), command == "Z" and previous != "M"))
        here, previous = points[-1], command
    return found


def origin_of_step(number: int, step: Step) -> str:
    """The command's place in the path, in which M counts too, and its letter as it was typed."""
    return f"command {number} ({step.command.lower() if step.is_relative else step.command})"


def _counted_if_plain(segments: list[Segment], steps: list[Step]) -> list[Segment]:
    """Where the k-th command that draws is always the k-th segment, text calls it that, as `pieces` does."""
    drawing = [origin_of_step(number, step) for number, step in enumerate(steps, 1) if step.command != "M"]
    is_in_step = [segment.origin for segment in segments] == drawing[: len(segments)]
    if not is_in_step or any(step.command == "A" for step in steps):
        return segments
    return [segment._replace(origin=counted_origin(k).name) for k, segment in enumerate(segments, 1)]


def _points(command: str, given: list[fmpq_mpoly], here: Place, origin: Place) -> list[Place]:
    if command in "HV":
        return [(origin[0] + given[0], here[1]) if command == "H" else (here[0], origin[1] + given[0])]
    given = given[5:] if command == "A" else given
    return [(origin[0] + u, origin[1] + v) for u, v in zip(given[::2], given[1::2], strict=True)]


def _without_idle_closings(segments: list[tuple[Segment, bool]]) -> list[Segment]:
    return [
        segment for segment, closes in segments if not (closes and segment.points[0] == segment.points[1])
    ]


def _check_match(first: list[Step], second: list[Step]) -> None:
    """H and V count as L, S as C, and T as Q."""
    kinds = str.maketrans("HVST", "LLCQ")
    for k, (one, other) in enumerate(zip(first, second, strict=False), 1):
        if one.command.translate(kinds) != other.command.translate(kinds):
            cause = (
                f"the paths differ at command {k}: the first has {one.command} and the second {other.command}"
            )
            raise refusal(cause, other.place)
        if one.command == "A":
            raise refusal("an elliptical arc cannot be morphed", one.place)
    if len(first) != len(second):
        surplus = max(first, second, key=len)[min(len(first), len(second))]
        raise refusal(f"the paths differ: they have {len(first)} and {len(second)} commands", surplus.place)


def _blend(first: Segment, second: Segment) -> Segment:
    share, pairs = over_q(a), zip(first.points, second.points, strict=True)
    points = tuple((p[0] + share * (q[0] - p[0]), p[1] + share * (q[1] - p[1])) for p, q in pairs)
    return first._replace(points=points)
