"""The viewports of svg and symbol elements: how a viewBox is fitted in, and what reaches past the edge."""

import re
from collections.abc import Mapping
from math import comb
from typing import NamedTuple

from flint import fmpq, fmpq_poly

from flintalg.algebra.polys import constant_term
from flintalg.algebra.real import real_roots
from flintalg.errors import InputError
from flintalg.reading.places import brief

from ..segments import Segment
from .lengths import read_numbers
from .transforms import Transform

_ASPECT = re.compile(r"(?:defer\s+)?(?:none|x(Min|Mid|Max)Y(Min|Mid|Max))(?:\s+(meet|slice))?")
#: The share of the spare room that lies before the viewBox.
_ALIGNMENTS = {"Min": fmpq(0), "Mid": fmpq(1, 2), "Max": fmpq(1)}


class Box(NamedTuple):
    """An upright rectangle."""

    x: fmpq
    y: fmpq
    width: fmpq
    height: fmpq

    @property
    def is_empty(self) -> bool:
        """Whether it has no inside, so that nothing is drawn in it."""
        return self.width <= 0 or self.height <= 0

    def from_unit_square(self) -> Transform:
        """The map of the unit square onto it."""
        return Transform(a=self.width, d=self.height, e=self.x, f=self.y)


def view_box(attributes: Mapping[str, str]) -> Box | None:
    """The viewBox of an element, if it has one. One of negative size counts as none."""
    text = attributes.get("viewBox", "").strip()
    if text in ("", "none"):
        return None
    numbers = read_numbers("viewBox", text)
    if len(numbers) != 4:
        raise InputError(f'viewBox="{brief(text)}" must have four numbers')
    box = Box(*numbers)
    return box if min(box.width, box.height) >= 0 else None


def fitted(box: Box, viewport: Box, attributes: Mapping[str, str]) -> Transform:
    """The map of a viewBox into its viewport, as the element's preserveAspectRatio asks."""
    text = attributes.get("preserveAspectRatio", "").strip() or "xMidYMid"
    aspect = _ASPECT.fullmatch(text)
    if aspect is None:
        raise InputError(f'cannot read preserveAspectRatio="{brief(text)}"')
    horizontal, vertical, mode = aspect.groups()
    if horizontal:
        choose = max if mode == "slice" else min
        scale = choose(viewport.width / box.width, viewport.height / box.height)
        width, height = scale * box.width, scale * box.height
        x = viewport.x + _ALIGNMENTS[horizontal] * (viewport.width - width)
        y = viewport.y + _ALIGNMENTS[vertical] * (viewport.height - height)
        viewport = Box(x, y, width, height)
    return viewport.from_unit_square() @ box.from_unit_square().inverse()


def leaves_viewport(segment: Segment, to_unit_square: Transform) -> bool:
    """Whether a segment has a point outside the viewport that this map takes to the unit square."""
    points = [to_unit_square.image(constant_term(x), constant_term(y)) for x, y in segment.points]
    weights = [constant_term(weight) for weight in segment.weights] or [fmpq(1)] * len(points)
    for coordinates in zip(*points, strict=True):
        for margins in (coordinates, [1 - coordinate for coordinate in coordinates]):
            # The weights are positive, so the margin has the sign of its numerator.
            if _dips_below_zero([margin * weight for margin, weight in zip(margins, weights, strict=True)]):
                return True
    return False


def _dips_below_zero(bernstein: list[fmpq]) -> bool:
    """Whether the polynomial with these Bernstein coefficients is negative anywhere from 0 to 1."""
    if min(bernstein) >= 0:
        return False
    if min(bernstein[0], bernstein[-1]) < 0:
        return True
    degree = len(bernstein) - 1
    t = fmpq_poly([0, 1])
    terms = (c * comb(degree, k) * t**k * (1 - t) ** (degree - k) for k, c in enumerate(bernstein))
    polynomial = sum(terms, fmpq_poly())
    return any(0 < root < 1 and root.sign_of(polynomial) < 0 for root in real_roots(polynomial.derivative()))
