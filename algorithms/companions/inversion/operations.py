"""The public operations on a curve. Each takes it implicit or parametric, as `topology` does."""

from math import prod

from flint import fmpq_mpoly

from flintalg.algebra.polys import primitive
from flintalg.reading.inputs import NameInput, NumberInput, PointInput

from ...curves.family import CurveInput, Family
from ...curves.kinds import whole_curve
from ...curves.ring import ONE
from ...geometry.circles import R2, Circle, centered, inverted, restored, strict_transform
from .reading import read_circle, read_curve, read_lines
from .result import TransformedCurve
from .tangents import contact_points, lines_of, reciprocals


def invert(curve: CurveInput, center: PointInput, radius: NumberInput = 1) -> TransformedCurve:
    """The strict transform of a curve under inversion in a circle, and which conic it is, if any.

    The centre and the square of the radius are rational.

    >>> found = invert("(x^2 + y^2)^2 = x^2 - y^2", (0, 0))
    >>> found.equation, found.conic, found.case
    ('x^2 - y^2 - 1', 'hyperbola', 2)

    Reference: Pfeifle and Pfeifle, Factorization and inversion of coupler curves, Theorem 3.2.
    """
    source, circle = read_curve(curve), read_circle(center, radius)
    f = whole_curve(source._whole).equation()
    lost = not centered(f, circle.center) % R2
    notes = ("a factor whose only real point is the centre has no image, and is left out",) * lost
    return TransformedCurve("inverse", source, notes, strict_transform(f, circle), circle)


def polar_reciprocal(curve: CurveInput, center: PointInput, radius: NumberInput = 1) -> TransformedCurve:
    """The curve of the poles of a curve's tangents with respect to a circle.

    >>> polar_reciprocal("x^2/4 + y^2/9 = 1", (0, 0)).equation
    '4*x^2 + 9*y^2 - 1'
    """
    source, circle = read_curve(curve), read_circle(center, radius)
    f, notes = _reciprocal(source, circle)
    return TransformedCurve("reciprocal", source, notes, restored(f, circle.center), circle)


def pedal_curve(curve: CurveInput, center: PointInput) -> TransformedCurve:
    """The curve of the feet of the perpendiculars from a point to a curve's tangents.

    >>> pedal_curve("y^2 = 4x", (1, 0)).equation
    'x'
    """
    return _feet("pedal", curve, center, 1)


def orthotomic_curve(curve: CurveInput, center: PointInput) -> TransformedCurve:
    """The curve of the mirror images of a point in a curve's tangents: the pedal, twice as large.

    >>> orthotomic_curve("y^2 = 4x", (1, 0)).equation
    'x + 1'
    """
    return _feet("orthotomic", curve, center, 2)


def envelope(lines: CurveInput, *, parameter: NameInput | None = None) -> TransformedCurve:
    """The curve that the lines of a family touch. Their equation is rational in one parameter.

    >>> envelope("y = 2t*x - t^2").equation
    'x^2 - y'
    """
    source = read_lines(lines, parameter)
    contact = contact_points(lines_of(whole_curve(source._whole).equation()))
    if contact is None:
        return TransformedCurve(
            "envelope", source, ("the lines are parallel: they have no envelope",), ONE, None
        )
    notes = ("all the lines pass through one point, which is their envelope",) * contact.is_point
    return TransformedCurve("envelope", source, notes, primitive(contact.equation()), None)


def _feet(operation: str, curve: object, center: object, scale: int) -> TransformedCurve:
    source, circle = read_curve(curve), read_circle(center, 1)
    f, notes = _reciprocal(source, circle)
    return TransformedCurve(
        operation, source, notes, restored(inverted(f, circle.power), circle.center, scale), circle
    )


def _reciprocal(source: Family, circle: Circle) -> tuple[fmpq_mpoly, tuple[str, ...]]:
    parts = reciprocals(source._whole, circle)
    straight = any(part.is_constant() for part in parts)
    notes = ("straight lines are left out: each has one tangent, which gives no curve",) * straight
    return prod(parts[1:], start=parts[0]), notes
