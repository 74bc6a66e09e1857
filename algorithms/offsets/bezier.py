"""The polynomial curve of a list of control points."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from flintalg.algebra.polys import dense, over_q
from flintalg.errors import InputError
from flintalg.reading import limits
from flintalg.reading.points import point_items
from flintalg.reading.readers import read_rational

from ..curves.family import Family
from ..curves.input.segments import Segment, constant

WHOLE_CURVE = "the control points stand for the whole algebraic curve, not only for its arc from t = 0 to 1"


def read_bezier(source: Any, coordinates: Sequence[Any] | None = None) -> Family:
    """The curve for all real t, from a list of points or a text that lists them.

    >>> read_bezier("(0, 0), (1/2, 0), (1, 1)")
    <Family: x = t; y = t^2>
    """
    listed = source.tolist() if hasattr(source, "tolist") else source
    points = _written_points(listed) if isinstance(listed, str) else point_items(listed)
    if any(len(point) != 2 for point in points):
        raise InputError("each control point has two coordinates: write them as '(0,0), (1,2), (3,0)'")
    if not 2 <= len(points) <= limits.DEGREE + 1:
        raise InputError(f"a Bézier curve needs 2 to {limits.DEGREE + 1:,} control points, not {len(points)}")
    segment = Segment(tuple((constant(read_rational(u)), constant(read_rational(v))) for u, v in points))
    u, v = (
        dense(over_q(f.numerator)) / f.denominator.leading_coefficient() for f in segment.arc().X.formulas
    )
    return replace(Family.parametric(u, v, coordinates=coordinates), notes=(WHOLE_CURVE,))


def _written_points(text: str) -> list[list[str]]:
    """Points in brackets; or bare ones, as in "0,0 1,2" or with one point on each line."""
    if re.search(r"[(\[][^()\[\]]*,", text):
        whole = re.fullmatch(r"\s*[(\[]\s*([(\[][^,]*,.*[)\]])\s*[)\]]\s*", text, re.DOTALL)
        return point_items(whole[1] if whole and text.lstrip()[0] == "[" else text)
    tight = re.sub(r"\s*,\s*", ",", text)
    items = re.split(r"[;\s]+" if "," in text else r"[;\n]", tight)
    return [item.replace(",", " ").split() for item in items if item.strip()]
