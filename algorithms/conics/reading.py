"""The equation of a conic or quadric and a point on it, from anything that a public function takes."""

import re
from collections.abc import Sequence
from typing import Any

from flint import fmpq_mpoly, fmpz

from flintalg import InputError
from flintalg.advice import spelt
from flintalg.bridge.polynomials import symbols_of
from flintalg.text import names_in, read_polynomial, read_real
from flintalg.text.objects import is_sympy
from flintalg.text.vocabulary import CONSTANTS, key_of

from ..families.reading import name_of
from ..families.report import counted
from ..projective.forms import Matrix, apply, bilinear, orthogonal_basis
from ..projective.points import point_items
from .maps import Point
from .notation import Notation
from .surds import ONE, RING, I, Surds, last_nonzero

_USUAL = ("x", "y", "z")
_ROOT = re.compile(r"sqrt\((-?[0-9]+)\)")


def read_equation(source: Any, coordinates: Sequence[Any] | None) -> tuple[fmpq_mpoly, Notation]:
    """A polynomial of degree 2 in two or three variables, and their names."""
    symbols = symbols_of([source, coordinates])
    if coordinates is None:
        names = _coordinates_among(list(symbols) if is_sympy(source) else names_in(source, _USUAL), symbols)
    else:
        names = _chosen(coordinates)
    f = read_polynomial(source, [key_of(name) for name in names])
    if f.total_degree() != 2:
        found = "is zero" if f.is_zero() else f"has degree {f.total_degree()}"
        sibling = spelt("flintalg flexes --parametrize", "parametrize_cubic")
        hint = f"; {sibling} takes a singular cubic" * (f.total_degree() == 3 and len(names) == 2)
        raise InputError(f"the polynomial {found}, and a conic or quadric has degree 2{hint}")
    return f, Notation(names, tuple(symbols[name] for name in names if name in symbols))


def _coordinates_among(found: list[str], symbols: dict[str, Any]) -> tuple[str, ...]:
    """x, y and perhaps z; or, if neither x nor y occurs, the names in alphabetical order."""
    names = {name for name in found if name not in CONSTANTS or name in symbols}
    if names <= set(_USUAL):
        return _USUAL if "z" in names else _USUAL[:2]
    if len(names) in (2, 3) and not names & {"x", "y"}:
        return _chosen(sorted(names))
    raise InputError(
        f"unknown name {min(names - set(_USUAL))}: the coefficients must be rational numbers, "
        "and the coordinates are x, y and z unless you name others"
    )


def _chosen(coordinates: Sequence[Any]) -> tuple[str, ...]:
    names = tuple(map(name_of, coordinates)) if isinstance(coordinates, Sequence) else ()
    if len(names) not in (2, 3) or len(set(map(key_of, names))) < len(names):
        raise InputError("the coordinates are two different names for a conic, or three for a quadric")
    if taken := {"I", "sqrt"} & set(names):
        raise InputError(f"{min(taken)} cannot name a coordinate, since answers use it for their numbers")
    return names


def read_point(source: Any, G: Matrix, over: str, K: Surds) -> Point:
    """A homogeneous point over the field that lies on Q(X) = 0 and can be projected from."""
    items = point_items([source.args if type(source).__name__ == "Point3D" else source])[0]
    n = len(G)
    if len(items) not in (n - 1, n):
        usual = ", ".join(_USUAL[: n - 1])
        raise InputError(
            f"the point has {counted(len(items), 'coordinate')}: write ({usual}), or ({usual}, w)"
        )
    p = [*(_number(item, K) for item in items), ONE][:n]
    if not any(p):
        raise InputError("the homogeneous coordinates of a point cannot all be zero")
    p = K.scaled(p, last_nonzero(p))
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
