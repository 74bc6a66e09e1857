"""SVG path data, with exact decimals, and with a formula in brackets wherever a number may stand.

svg.path, svgelements, svgpathtools and fontTools all read their numbers as floats, so none of them can serve.

>>> segments, parameter, _ = read_path(Source("m0,0h2l-1(b)z"), Choices())
>>> [segment.points[-1] for segment in segments], parameter
([(2, 0), (1, a), (0, 0)], 'b')
"""

import re
from collections.abc import Mapping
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
from .segments import ControlPoint, Segment, constant, elliptical_arc

#: How many numbers each command takes.
_ARITY = {"M": 2, "L": 2, "H": 1, "V": 1, "C": 6, "S": 4, "Q": 4, "T": 2, "A": 7, "Z": 0}
#: The places of the two flags among the numbers of A. A flag is one digit, and needs no gap after it.
_FLAGS = (3, 4)
#: The smooth commands, each with the commands after which it mirrors the last inner control point.
_SMOOTH_AFTER = {"S": ("C", "S"), "T": ("Q", "T")}
#: The general command of which each short one is a special case.
_GENERAL = {"H": "L", "V": "L", "S": "C", "T": "Q"}
_ORIGIN = constant(0), constant(0)
_GAP = re.compile(r"[\s,]*")
NUMBER = re.compile(r"[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?")
#: An M, a number or a formula in brackets, and the start of a second one.
_LOOKS_LIKE_PATH = re.compile(rf"\s*[Mm][\s,]*(?:{NUMBER.pattern}|\([^=]*?\))[\s,]*[-+.(0-9][^=]*")
_NAMING = NamingConvention(
    "a path", ("x y",), has_parameter=True, keywords=frozenset({"set", "parameter", "round"})
)


class Drawing(NamedTuple):
    """Segments in the variables of `Measures`, the name of a, and the number that s stands for."""

    segments: list[Segment]
    parameter: str | None = None
    theta: RealAlgebraic | None = None


class PathCommand(NamedTuple):
    """One command of path data."""

    #: In capitals, also if it was typed small, and so is relative.
    letter: str
    is_relative: bool
    #: Each is a rational number, or the label under which a formula was collected.
    numbers: list[fmpq | str]
    place: Token


class DrawnSegment(NamedTuple):
    """A segment, and whether it is the Z of a subpath that has others."""

    segment: Segment
    closes: bool


def is_path_data(text: str) -> bool:
    """Whether a text begins as path data does, and is no equation."""
    return "=" not in text and bool(_LOOKS_LIKE_PATH.match(text[:2000]))


def check_path_data(source: Source) -> Source:
    """The same text, unless it is no path data."""
    read_commands(source, {})
    return source


def read_path(source: Source, choices: Choices, to: Source | None = None) -> Drawing:
    """The segments of path data. With a second path, those of the morph (1 - a) source + a to."""
    # The formulas of both paths are read together, since they share the field of constants.
    formulas: dict[str, object] = {}
    commands = read_commands(source, formulas)
    target_commands = None if to is None else read_commands(to, formulas)
    measures = read_coordinates(formulas, choices)
    values = dict(zip(formulas, measures.values, strict=True))

    parameter = measures.parameter
    if target_commands is None:
        drawn = segments_of_commands(commands, values, choices.notes)
    else:
        if any(value.derivative(PARAMETER) for value in measures.values):
            cause = f"the parameter of a morph is its share of the way, so {parameter} needs a value"
            raise InputError(cause)
        drawn = _morph(commands, target_commands, values, choices.notes)
        parameter = choices.parameter or PARAMETER
    segments = _counted_if_plain(_without_idle_closings(drawn), commands)
    return Drawing(segments, parameter, measures.theta)


def read_coordinates(sources: Mapping[str, object], choices: Choices) -> Measures:
    """The labelled formulas of a drawing, as polynomials in its parameter."""
    if not sources:
        return Measures([], choices.parameter)
    return read_measures(sources, _NAMING, choices)


def read_commands(source: Source, formulas: dict[str, object]) -> list[PathCommand]:
    """The commands of path data. Each formula in brackets is added to `formulas`, under a label.

    >>> [(command.letter, command.numbers) for command in read_commands(Source("M0,0 1-.5z"), {})]
    [('M', [0, 0]), ('L', [1, -1/2]), ('Z', [])]
    """
    text = source.text
    check_size(text)
    commands: list[PathCommand] = []
    letter = ""
    at = _skip(text, 0)
    while at < len(text):
        place = Token("name", text[at], source, at)
        if text[at].upper() in _ARITY and text[at].isascii():
            letter = text[at]
            at = _skip(text, at + 1)
        else:
            letter = _implied_letter(letter, place)
        if not commands and letter not in "Mm":
            raise refusal("path data begins with M", place)
        numbers = []
        for index in range(_ARITY[letter.upper()]):
            is_flag = letter in "Aa" and index in _FLAGS
            number, at = _number(source, at, letter, is_flag, formulas)
            numbers.append(number)
        commands.append(PathCommand(letter.upper(), letter.islower(), numbers, place))
        # Refuse a huge path early. Every second command may be an M, which draws nothing.
        check_count(len(commands) // 2)
    return commands


def _implied_letter(previous: str, place: Token) -> str:
    """The command of numbers that have no letter: the previous one again, but a line after a move."""
    if previous in ("", "Z", "z") or place.text.isalpha():
        raise refusal(f"expected a command of path data, one of {' '.join(_ARITY)}", place)
    return {"M": "L", "m": "l"}.get(previous, previous)


def _skip(text: str, at: int) -> int:
    """The first position from this one on that holds neither a space nor a comma."""
    gap = _GAP.match(text, at)
    return gap.end() if gap else at


def _number(
    source: Source, at: int, letter: str, is_flag: bool, formulas: dict[str, object]
) -> tuple[fmpq | str, int]:
    """The number or the formula's label that begins here, and where the next one does."""
    text = source.text
    place = Token("number", "", source, at)
    if is_flag:
        if not text.startswith(("0", "1"), at):
            raise refusal("a flag of an elliptical arc is 0 or 1", place)
        return fmpq(int(text[at])), _skip(text, at + 1)
    number = NUMBER.match(text, at)
    if number:
        return read_decimal(number[0]), _skip(text, number.end())
    if not text.startswith("(", at):
        expected = counted(_ARITY[letter.upper()], "number")
        raise refusal(f"{letter} takes {expected}, and one is missing here", place)
    end = _after_closing_bracket(place)
    of_source = f" of {source.name}" if source.name else ""
    label = f"the formula at character {at + 1}{of_source}: "
    formulas[label] = text[at:end]
    return label, _skip(text, end)


def _after_closing_bracket(opening: Token) -> int:
    """The position just after the bracket that closes this one."""
    text = opening.source.text
    depth = 0
    for at in range(opening.offset, len(text)):
        if text[at] == "(":
            depth += 1
        elif text[at] == ")":
            depth -= 1
            if depth == 0:
                return at + 1
    raise refusal("this '(' is never closed", opening)


def read_decimal(text: str) -> fmpq:
    """The exact value of a `NUMBER`. The general reader, which is slower, takes any exponent."""
    if "e" in text.lower() or len(text) > 100:
        return read_rational(text)
    whole, _, places = text.partition(".")
    return fmpq(int(whole + places), 10 ** len(places))


def segments_of_commands(
    commands: list[PathCommand], values: Mapping[str, fmpq_mpoly], notes: list[str]
) -> list[DrawnSegment]:
    """The segments that a pen draws for these commands. `values` has the value of each formula's label."""
    drawn: list[DrawnSegment] = []
    pen = _ORIGIN
    subpath_start = _ORIGIN
    previous = "M"
    for number, command in enumerate(commands, 1):
        letter = command.letter
        origin = origin_of_command(number, command)
        arguments = [values[item] if isinstance(item, str) else constant(item) for item in command.numbers]
        points = [subpath_start] if letter == "Z" else _points(command, arguments, pen)
        if letter in _SMOOTH_AFTER:
            # The first control point is left out. It mirrors the one before the pen, to avoid a corner.
            handle = drawn[-1].segment.points[-2] if previous in _SMOOTH_AFTER[letter] else pen
            points.insert(0, (2 * pen[0] - handle[0], 2 * pen[1] - handle[1]))
        if letter == "M":
            subpath_start = points[0]
        elif letter == "A":
            for quarter in _quarters(command, arguments, pen, points[0], notes):
                drawn.append(DrawnSegment(quarter._replace(origin=origin), closes=False))
        else:
            closes = letter == "Z" and previous != "M"
            drawn.append(DrawnSegment(Segment((pen, *points), origin=origin), closes))
        pen = points[-1]
        previous = letter
    return drawn


def _quarters(
    command: PathCommand,
    arguments: list[fmpq_mpoly],
    start: ControlPoint,
    end: ControlPoint,
    notes: list[str],
) -> list[Segment]:
    """The segments of the command A, whose arguments are the ellipse's shape and then the end point."""
    *shape, _, _ = arguments
    chord = end[0] - start[0], end[1] - start[1]
    if not all(p.is_constant() for p in (*shape, *chord)):
        cause = "a parameter or a root may shift an elliptical arc, but not change its form"
        raise refusal(cause, command.place)
    return elliptical_arc(start, end, list(map(constant_term, shape)), notes)


def origin_of_command(number: int, command: PathCommand) -> str:
    """The command's place in the path, in which M counts too, and its letter as it was typed."""
    letter = command.letter.lower() if command.is_relative else command.letter
    return f"command {number} ({letter})"


def _counted_if_plain(segments: list[Segment], commands: list[PathCommand]) -> list[Segment]:
    """The segments as "segment k", if the k-th command that draws always gives the k-th of them.

    That is how results number them. Otherwise they keep the names of their commands.
    """
    names = []
    for number, command in enumerate(commands, 1):
        if command.letter == "A":
            return segments
        if command.letter != "M":
            names.append(origin_of_command(number, command))
    # An idle Z at the very end has no segment, but shifts no number.
    if [segment.origin for segment in segments] != names[: len(segments)]:
        return segments
    return [segment._replace(origin=counted_origin(k).name) for k, segment in enumerate(segments, 1)]


def _points(command: PathCommand, arguments: list[fmpq_mpoly], pen: ControlPoint) -> list[ControlPoint]:
    """The points that a command names, in absolute coordinates."""
    x0, y0 = pen if command.is_relative else _ORIGIN
    if command.letter == "H":
        return [(x0 + arguments[0], pen[1])]
    if command.letter == "V":
        return [(pen[0], y0 + arguments[0])]
    coordinates = arguments[-2:] if command.letter == "A" else arguments
    return [(x0 + x, y0 + y) for x, y in zip(coordinates[::2], coordinates[1::2], strict=True)]


def _without_idle_closings(drawn: list[DrawnSegment]) -> list[Segment]:
    """The segments, but for the Z of a subpath that has already come back to its start."""
    return [segment for segment, closes in drawn if not (closes and segment.points[0] == segment.points[1])]


def _morph(
    first: list[PathCommand], second: list[PathCommand], values: Mapping[str, fmpq_mpoly], notes: list[str]
) -> list[DrawnSegment]:
    """The segments of (1 - a) first + a second. Idle closings are kept, so that the two paths correspond."""
    _check_match(first, second)
    starts = segments_of_commands(first, values, notes)
    targets = segments_of_commands(second, values, notes)
    return [
        DrawnSegment(_blend(start.segment, target.segment), start.closes)
        for start, target in zip(starts, targets, strict=True)
    ]


def _check_match(first: list[PathCommand], second: list[PathCommand]) -> None:
    """Refuse a morph between paths whose commands differ in degree or in number."""
    for number, (one, other) in enumerate(zip(first, second, strict=False), 1):
        if _GENERAL.get(one.letter, one.letter) != _GENERAL.get(other.letter, other.letter):
            letters = f"the first has {one.letter} and the second {other.letter}"
            raise refusal(f"the paths differ at command {number}: {letters}", other.place)
        if one.letter == "A":
            raise refusal("an elliptical arc cannot be morphed", one.place)
    if len(first) != len(second):
        shorter, longer = sorted((first, second), key=len)
        surplus = longer[len(shorter)]
        raise refusal(f"the paths differ: they have {len(first)} and {len(second)} commands", surplus.place)


def _blend(first: Segment, second: Segment) -> Segment:
    """The segment whose control points have gone the share a of the way from the first to the second."""
    share = over_q(a)
    points = []
    for (x0, y0), (x1, y1) in zip(first.points, second.points, strict=True):
        points.append((x0 + share * (x1 - x0), y0 + share * (y1 - y0)))
    return first._replace(points=tuple(points))
