"""The equation of a conic or quadric and a point on it, from anything that a public function takes."""

import re
from collections.abc import Sequence
from typing import Any

from flint import fmpq_mpoly, fmpz

from flintalg.advice import spelt
from flintalg.algebra.fields.surds import Surds
from flintalg.errors import InputError
from flintalg.reading.formulas import read_formulas
from flintalg.reading.inputs import Settings
from flintalg.reading.objects import is_sympy
from flintalg.reading.points import coordinates_of
from flintalg.reading.readers import read_polynomial, read_real
from flintalg.reading.roles import Choices, NamingConvention
from flintalg.writing.tables import counted

from ...geometry.forms import Matrix, apply, bilinear, orthogonal_basis
from ...geometry.plane import pivot
from .maps import PolynomialPoint
from .notation import Notation
from .ring import ONE, RING, I

_NAMING = NamingConvention(
    "a conic or quadric", ("x y|z",), (2, 3), keywords=frozenset({"set", "coordinates"})
)
_ROOT = re.compile(r"sqrt\((-?[0-9]+)\)")


def read_equation(
    source: object, coordinates: Sequence[object] | None, set: Settings
) -> tuple[fmpq_mpoly, Notation]:
    """A polynomial of degree 2 in two or three variables, and their names."""
    choices = Choices.of([source], coordinates=coordinates, set=set, dimensions=(2, 3))
    (f,), (names, _) = read_formulas({"": source}, _NAMING, choices)
    if taken := [name for name in names if name in ("I", "sqrt")]:
        raise InputError(f"{taken[0]} cannot name a coordinate, since answers use it for their numbers")
    if f.total_degree() != 2:
        found = "is zero" if f.is_zero() else f"has degree {f.total_degree()}"
        sibling = spelt("flintalg flexes --parametrize", "parametrize_cubic")
        hint = f"; {sibling} takes a singular cubic" * (f.total_degree() == 3 and len(names) == 2)
        raise InputError(f"the polynomial {found}, and a conic or quadric has degree 2{hint}")
    return f, Notation(names, tuple(choices.symbols[name] for name in names if name in choices.symbols))


def read_point(source: object, G: Matrix, over: str, K: Surds) -> PolynomialPoint:
    """A homogeneous point over the field that lies on Q(X) = 0 and can be projected from."""
    items, n = coordinates_of(source), len(G)
    if len(items) not in (n - 1, n):
        usual = ", ".join("xyz"[: n - 1])
        raise InputError(
            f"the point has {counted(len(items), 'coordinate')}: write ({usual}), or ({usual}, w)"
        )
    p = [*(_number(item, K) for item in items), ONE][:n]
    if not any(p):
        raise InputError("the homogeneous coordinates of a point cannot all be zero")
    p = K.scaled(p, pivot(p))
    if over != "C" and any(c // I for c in p):
        raise InputError(f"the point is not real, so it gives no parametrization over {over}; use C")
    if over == "Q" and not all(c.is_constant() for c in p):
        raise InputError("the point is not rational, so it gives no parametrization over Q; use R")
    if K.reduce(bilinear(G, p, p)):
        raise InputError(f"the point does not lie on the {'conic' if n == 3 else 'quadric'}")
    if not any(map(K.reduce, apply(G, p))) and len(orthogonal_basis(G)) > 2:
        raise InputError("the point is singular: no line through it meets the quadric in just one more point")
    return p


def _number(source: Any, K: Surds) -> fmpq_mpoly:
    """A number that is written with square roots of rational numbers and with I."""
    if hasattr(source, "to_sympy"):
        source = source.to_sympy()
    if isinstance(source, complex):
        return _number(source.real, K) + I * _number(source.imag, K)
    if is_sympy(source) and source.is_number and source.is_real is False and source.is_finite:
        real, imaginary = source.as_real_imag()
        return _number(real, K) + I * _number(imaginary, K)
    if isinstance(source, str) and re.search(r"(?<![A-Za-z])[Ii]\b|sqrt\(-\d+\)", source):
        radicands = list(dict.fromkeys(_ROOT.findall(source)))
        plain = _ROOT.sub(lambda root: f"(r{radicands.index(root[1])})", source)
        value = read_polynomial(plain, [f"r{k}" for k, _ in enumerate(radicands)], gaussian=True)
        return K.reduce(value.compose(*(K.sqrt(fmpz(n)) for n in radicands), I))
    number = read_real(source)
    if number.rational is not None:
        return RING.constant(number.rational)
    if number.degree > 2:
        raise InputError(f"a coordinate of the point has degree {number.degree}; write it as u + v*sqrt(n)")
    u, v, n = number.surd()
    return u + v * K.sqrt(n)
