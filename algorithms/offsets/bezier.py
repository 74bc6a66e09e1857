"""The polynomial curve of a list of control points."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from flint import fmpq_poly

from flintalg.algebra.polys import dense, over_q
from flintalg.algebra.rational import RationalFunction
from flintalg.errors import InputError
from flintalg.reading import limits
from flintalg.reading.inputs import NameInput
from flintalg.reading.points import point_items
from flintalg.reading.readers import read_rational

from ..curves.family import Family
from ..curves.input.segments import Segment, constant

WHOLE_CURVE = "the control points stand for the whole algebraic curve, not only for its arc from t = 0 to 1"

#: A comma within brackets, as in "(0, 0)" but not in "(1/2),0".
_BRACKETED_POINT = r"[(\[][^()\[\]]*,"
#: Bracketed points with square brackets around them all. The group leaves these out.
_LIST_OF_POINTS = r"(?s)\s*\[\s*([(\[][^,]*,.*[)\]])\s*[)\]]\s*"


def read_bezier(source: Any, coordinates: Sequence[NameInput] | None = None) -> Family:
    """The curve for all real t, from a list of points, an array, or a text that lists them.

    >>> read_bezier("(0, 0), (1/2, 0), (1, 1)")
    <Family: x = t; y = t^2>
    """
    listed = source.tolist() if hasattr(source, "tolist") else source
    points = _written_points(listed) if isinstance(listed, str) else point_items(listed)
    if any(len(point) != 2 for point in points):
        raise InputError("each control point has two coordinates: write them as '(0,0), (1,2), (3,0)'")
    if not 2 <= len(points) <= limits.DEGREE + 1:
        raise InputError(f"a Bézier curve needs 2 to {limits.DEGREE + 1:,} control points, not {len(points)}")
    controls = tuple((constant(read_rational(u)), constant(read_rational(v))) for u, v in points)
    u, v = map(_as_polynomial, Segment(controls).arc().X.formulas)
    return replace(Family.parametric(u, v, coordinates=coordinates), notes=(WHOLE_CURVE,))


def _as_polynomial(formula: RationalFunction) -> fmpq_poly:
    """A fraction in t whose denominator is constant."""
    return dense(over_q(formula.numerator)) / formula.denominator.leading_coefficient()


def _written_points(text: str) -> list[list[str]]:
    """The coordinates of points in brackets; or of bare ones, as in "0,0 1,2" or with one on each line."""
    if re.search(_BRACKETED_POINT, text):
        listed = re.fullmatch(_LIST_OF_POINTS, text)
        return point_items(listed[1] if listed else text)
    # A space parts two points if commas part the coordinates, and else it parts the coordinates.
    between_points = r"[;\s]+" if "," in text else r"[;\n]"
    items = re.split(between_points, re.sub(r"\s*,\s*", ",", text))
    return [item.replace(",", " ").split() for item in items if item.strip()]
