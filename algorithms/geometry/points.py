"""Lists of points, from text or from Python, and the conic through five of them."""

import re
from collections.abc import Sequence
from itertools import pairwise
from typing import Any

from flint import fmpz_mat, fmpz_mpoly

from flintalg.algebra.numbers.complex import ComplexAlgebraic
from flintalg.errors import InputError
from flintalg.reading.objects import is_sympy
from flintalg.reading.places import brief
from flintalg.reading.points import BRACKETED, point_items
from flintalg.reading.readers import read_real

from .forms import integral
from .plane import Triple, scaled, w, x, y

_MONOMIALS = x * x, x * y, y * y, x * w, y * w, w * w
_I = ComplexAlgebraic(-1).sqrt()
#: A term that ends in the factor I, apart from rational or radical factors and divisors after it.
_WITH_I = re.compile(r"((?:[+-]?\s*|[^I]*[\d)]\s*\*?\s*))I\s*((?:[*/]\s*(?:[\d.]+|sqrt\(\d+\))\s*)*)")


def is_point_list(source: Any) -> bool:
    """Whether the source lists points, rather than being a formula or a parametrization."""
    if isinstance(source, str):
        return bool(BRACKETED.fullmatch(source)) and "=" not in source and _are_points(point_items(source))
    several = type(source).__name__ in ("list", "tuple", "Tuple", "set", "frozenset", "ndarray")
    return several and (len(source) > 2 or any(isinstance(item, list | tuple) for item in source))


def _are_points(items: list[list[Any]]) -> bool:
    return len(items) > 1 and any(len(item) > 1 for item in items)


def read_points(source: Any) -> list[Triple]:
    """Points (x, y) or (x, y, w) with exact complex coordinates."""
    points = []
    for number, item in enumerate(point_items(source), 1):
        try:
            point = [*map(_read_complex, item), ComplexAlgebraic(1)]
        except InputError as error:
            raise InputError(f"point {number}: {error}") from None
        if len(item) not in (2, 3) or not any(point[:3]):
            raise InputError(f"({', '.join(map(str, point[:-1]))}) is not a point: write (x, y) or (x, y, w)")
        points.append(scaled(point[:3]))
    return points


def _read_complex(source: Any) -> ComplexAlgebraic:
    if isinstance(source, ComplexAlgebraic):
        return source
    real, imag = _parts(source)
    return ComplexAlgebraic(read_real(real)) + (_I * read_real(imag) if imag != 0 else 0)


def _parts(source: Any) -> tuple[Any, Any]:
    """The real and the imaginary part, not yet read. In a text, a term may have one factor I."""
    if isinstance(source, complex):
        return source.real, source.imag
    if is_sympy(source) and getattr(source, "is_number", False) and not source.is_real:
        real, imag = source.as_real_imag()
        return real, imag
    if not isinstance(source, str) or "I" not in source:
        return source, 0
    parts = ["0", "0"]
    for term in _terms(source):
        factor = _WITH_I.fullmatch(term)
        if "I" in term and not factor:
            raise InputError(
                f"write {brief(source)} as a sum in which I is a factor, as in 1/2 + sqrt(3)/2*I"
            )
        parts[bool(factor)] += " + " + (f"({_without_unit(*factor.groups())})" if factor else f"({term})")
    return parts[0], parts[1]


def _without_unit(before: str, after: str) -> str:
    return f"{before}{'*' if before.rstrip()[-1:] not in '+-*' else ''}1{after}"


def _terms(text: str) -> list[str]:
    """The terms of a sum, each with its sign."""
    starts = [sign.end() - 1 for sign in re.finditer(r"[\d)I.]\s*[+-]", text)]
    cuts = [k for k in starts if text[:k].count("(") == text[:k].count(")")]
    return [text[start:end].strip() for start, end in pairwise([0, *cuts, len(text)])]


def conic_through(points: Sequence[Triple]) -> fmpz_mpoly:
    """The conic through five rational points."""
    if len(points) != 5:
        raise InputError(f"a conic needs five points, not {len(points)}")
    if any(c.rational is None for point in points for c in point):
        raise InputError("the five points of a conic must have rational coordinates")
    rows = [[m(0, *integral([c.rational for c in point]), 0) for m in _MONOMIALS] for point in points]
    kernel, dimension = fmpz_mat(rows).nullspace()
    if dimension > 1:
        raise InputError("the five points do not determine a conic: two coincide, or four lie on a line")
    weights = integral([kernel[k, 0] for k in range(6)])
    return sum((c * m for c, m in zip(weights, _MONOMIALS, strict=True)), x * 0)
