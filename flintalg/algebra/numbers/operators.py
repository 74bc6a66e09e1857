"""Arithmetic between an exact number and a float, which gives a float, as it does for a `Fraction`."""

from __future__ import annotations

import numbers
from collections.abc import Callable
from fractions import Fraction
from functools import wraps
from typing import Any, Protocol, TypeAlias, TypeVar, cast, overload

from flint import fmpq, fmpz, fmpz_poly

#: A rational number of Python, FLINT, NumPy, SymPy or Sage.
Rational: TypeAlias = int | Fraction | fmpz | fmpq | numbers.Rational

T = TypeVar("T")
T_co = TypeVar("T_co", covariant=True)


class ExactReal(Protocol):
    """A `RealAlgebraic`, which is defined with the help of this module and so cannot be named here."""

    @property
    def polynomial(self) -> fmpz_poly: ...
    @property
    def index(self) -> int: ...


class BoundOperator(Protocol[T_co]):
    """An operator of one number: an exact operand gives an exact result, and a float gives a float."""

    @overload
    def __call__(self, other: ExactReal | Rational, /) -> T_co: ...
    @overload
    def __call__(self, other: float, /) -> float: ...


class Operator(Protocol[T_co]):
    """A method that takes exact numbers and floats."""

    def __get__(self, instance: object, owner: type | None = None) -> BoundOperator[T_co]: ...


def or_in_floats(inexact: Callable[[Any, Any], Any]) -> Callable[[Callable[[Any, Any], T]], Operator[T]]:
    """Decorate an exact operator, so that a float or complex operand gives inexact(float(self), other)."""

    def decorate(exact: Callable[[Any, Any], T]) -> Operator[T]:
        @wraps(exact)
        def operator(self: Any, other: Any) -> Any:
            return inexact(float(self), other) if isinstance(other, float | complex) else exact(self, other)

        return cast("Operator[T]", operator)

    return decorate


def reflected(operation: Callable[[Any, Any], Any]) -> Callable[[Any, Any], Any]:
    """The operation with its operands exchanged."""
    return lambda right, left: operation(left, right)
