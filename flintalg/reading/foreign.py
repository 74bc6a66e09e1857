"""Sage's objects, and SymPy's that are no expressions, as plain SymPy. Sage is never imported."""

from math import prod
from typing import Any

from ..errors import InputError


def as_expression(source: Any) -> Any:
    """The SymPy expression of such an object; anything else as it is."""
    home, kind = type(source).__module__, type(source).__name__
    if home.startswith("sage."):
        return _from_sage(source)
    if not home.startswith("sympy."):
        return source
    if kind in ("Circle", "Ellipse", "Parabola", "Line2D"):
        return source.equation()
    if kind in ("PolyElement", "FracElement"):
        _check_characteristic(source.parent().dom)
        return source.as_expr()
    return source


def _check_characteristic(ring: Any) -> None:
    if ring.characteristic():
        raise InputError("a polynomial over a finite field is not supported")


def _from_sage(source: Any) -> Any:
    kind = type(source).__name__
    try:
        if "Infinity" not in kind and hasattr(source.parent(), "characteristic"):
            _check_characteristic(source.parent())
        if kind.startswith(("RealDouble", "RealNumber", "RealLiteral")) and source.prec() == 53:
            return float(source)
        if kind.startswith("FractionField"):
            return _from_sage(source.numerator()) / _from_sage(source.denominator())
        if kind.startswith(("Polynomial", "MPolynomial")):
            return _sage_polynomial(source)
        if any(base.__name__ == "Vector" for base in type(source).__mro__):
            return _sage_vector(source)
        if kind in ("AlgebraicReal", "AlgebraicNumber") and source.imag() == 0:
            return _sage_root(source.real())
        converted = source._sympy_()
        return converted.expr if type(converted).__name__ == "Lambda" else converted
    except (AttributeError, NotImplementedError, TypeError) as error:
        raise InputError(f"cannot read Sage's {kind}: give an expression, a polynomial or text") from error


def _sage_polynomial(source: Any) -> Any:
    from sympy import Add, Symbol

    symbols = [Symbol(name) for name in source.parent().variable_names()]

    def monomial(powers: Any) -> Any:
        exponents = list(powers) if hasattr(powers, "__len__") else [powers]
        return prod(symbol ** int(e) for symbol, e in zip(symbols, exponents, strict=True))

    return Add(*(_from_sage(c) * monomial(powers) for powers, c in source.dict().items()))


def _sage_vector(source: Any) -> Any:
    """A Tuple, or a Lambda for a vector that is a function of one variable."""
    from sympy import Lambda, Tuple

    entries = Tuple(*map(_from_sage, source))
    arguments: tuple[Any, ...] = getattr(source.base_ring(), "arguments", tuple)()
    return Lambda(_from_sage(arguments[0]), entries) if len(arguments) == 1 else entries


def _sage_root(source: Any) -> Any:
    """An element of AA, by its place among the real roots of its polynomial."""
    from sympy import CRootOf, Poly, Symbol

    minimal = source.minpoly()
    place = sum(root < source for root in minimal.roots(source.parent(), multiplicities=False))
    return CRootOf(Poly([_from_sage(c) for c in reversed(minimal.list())], Symbol("x")), place)
