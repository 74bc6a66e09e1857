"""Curves, points and circles, from anything that a public function takes."""

from typing import Any

from flint import fmpq

from flintalg import InputError
from flintalg.advice import advice
from flintalg.algebra.polys import degree
from flintalg.text import read_rational, read_real

from ..curves import Parametrization
from ..families.family import Family, as_family
from .circle import Circle, Point
from .tangents import is_point


def pair_of(source: Any, what: str) -> tuple[Any, Any]:
    """The two coordinates of a pair, a SymPy point or an array."""
    items = list(source) if hasattr(source, "__len__") and not isinstance(source, str | dict | set) else []
    if len(items) != 2:
        raise InputError(f"{what} is a pair of coordinates, such as (1, '1/2')")
    return items[0], items[1]


def read_center(source: Any) -> Point:
    """A point with rational coordinates."""
    first, second = pair_of(source, "the centre")
    try:
        return read_rational(first), read_rational(second)
    except InputError as error:
        raise InputError(f"the centre: {error}") from None


def read_power(radius: Any) -> fmpq:
    """The square of a radius, which must be rational."""
    try:
        length = read_real(radius)
    except InputError as error:
        raise InputError(f"the radius: {error}") from None
    if length <= 0:
        raise InputError(f"the radius is {length}, but it must be positive")
    if (power := (length * length).rational) is None:
        raise InputError(f"the radius is {length}, but its square must be rational")
    return power


def read_circle(center: Any, radius: Any) -> Circle:
    """The circle of inversion."""
    return Circle(read_center(center), read_power(radius))


def read_curve(source: Any) -> Family:
    """One curve, implicit or parametric, that is neither the whole plane nor a constant."""
    curve = as_family(source)
    if curve.parameter is not None:
        fix = advice("give that a value, as in", "set", curve.parameter)
        raise InputError(f"the curve depends on {curve.parameter}{fix}")
    definition = curve.definition
    if isinstance(definition, Parametrization):
        if is_point(definition):
            raise InputError("both coordinates are constant, so this is a point and not a curve")
    elif definition.is_constant():
        raise InputError("the equation is constant, so it describes no curve")
    return curve


def read_lines(source: Any, parameter: Any) -> Family:
    """A family of straight lines."""
    lines = as_family(source, parameter=parameter)
    f, (x, y) = lines.definition, lines.coordinates
    if isinstance(f, Parametrization) or max((m[2] + m[3] for m in f.monoms()), default=0) != 1:
        raise InputError(f"a family of lines is one equation of degree 1 in {x} and {y}, as in y = t*x - t^2")
    if degree(f, "a") <= 0:
        raise InputError("this is a single line, and an envelope needs a family with a parameter")
    return lines
