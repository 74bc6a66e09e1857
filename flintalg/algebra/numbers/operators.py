"""Arithmetic between an exact number and a float, which gives a float, as it does for a `Fraction`."""

from __future__ import annotations

from collections.abc import Callable
from functools import wraps
from typing import TYPE_CHECKING, Any, Protocol, TypeVar, cast, overload

if TYPE_CHECKING:
    from .real import Rational, RealAlgebraic

T = TypeVar("T")
T_co = TypeVar("T_co", covariant=True)


class BoundOperator(Protocol[T_co]):
    """The types of an operator's results."""

    @overload
    def __call__(self, other: RealAlgebraic | Rational, /) -> T_co: ...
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
