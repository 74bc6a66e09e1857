"""Values to bytes and back, exactly and without pickle. The bytes are also what a value is known by.

The form is JSON. None, booleans and strings stand for themselves, and any other value is a list that
starts with a tag. Reading builds nothing but the types below and the classes marked `@storable`.

>>> loads(dumps({"roots": (fmpq(1, 2), 10**30), 3: [fmpz_poly([1, 2])]}))
{'roots': (1/2, 1000000000000000000000000000000), 3: [2*x + 1]}
"""

import copyreg
import json
from collections.abc import Callable
from dataclasses import fields, is_dataclass
from enum import Enum
from fractions import Fraction
from itertools import chain
from typing import Any, TypeVar

from flint import acb, arb, fmpq, fmpq_mpoly, fmpq_poly, fmpz, fmpz_mpoly, fmpz_poly

from ..algebra.numbers.real import RealAlgebraic, restore
from ..algebra.pickling import ball_from, ball_state, ring_of
from ..algebra.rational import RationalFunction

C = TypeVar("C", bound=type)

_CLASSES: dict[str, Any] = {}


class CodecError(Exception):
    """The value has no stored form, or the bytes are not one."""


def storable(cls: C) -> C:
    """Let the cache keep instances of this class.

    A NamedTuple or dataclass is kept by its fields, an Enum by its name, and any other class by its
    attributes, or by `__getstate__` and `__setstate__` if it has both.
    """
    _CLASSES[_name_of(cls)] = cls
    return cls


def dumps(value: object) -> bytes:
    """The stored form of a value. Equal content gives equal bytes in any process."""
    try:
        return json.dumps(_Writer().write(value), separators=(",", ":"), check_circular=False).encode()
    except RecursionError as error:
        raise CodecError("the value holds itself") from error


def loads(data: bytes) -> Any:
    """The value that `dumps` wrote."""
    try:
        return _Reader().read(json.loads(data))
    except (ArithmeticError, AttributeError, LookupError, RecursionError, TypeError, ValueError) as error:
        raise CodecError(f"not a stored value: {error!r}") from error


def _name_of(cls: type) -> str:
    return f"{cls.__module__}.{cls.__qualname__}"


class _Writer:
    """Writes one value. A dense polynomial is written once, since all its roots carry it."""

    def __init__(self) -> None:
        self._by_identity: dict[int, tuple[int, fmpz_poly]] = {}
        self._by_text: dict[str, int] = {}

    def write(self, value: Any) -> Any:
        kind = type(value)
        if value is None or kind is str or kind is bool:
            return value
        if kind in _SCALARS:
            return [kind.__name__, _SCALARS[kind](value)]
        if kind is fmpz_poly:
            return self._dense(value)
        if kind is set or kind is frozenset:
            return [kind.__name__, *map(self.write, sorted(value, key=dumps))]
        if kind in _PARTS:
            return [kind.__name__, *map(self.write, _PARTS[kind](value))]
        if _CLASSES.get(_name_of(kind)) is kind:
            return ["object", _name_of(kind), self.write(_state(value))]
        raise CodecError(f"a {kind.__name__} has no stored form")

    def _dense(self, p: fmpz_poly) -> list[Any]:
        if id(p) in self._by_identity:
            return ["again", self._by_identity[id(p)][0]]
        text, count = " ".join(map(str, p.coeffs())), len(self._by_text)
        number = self._by_text.setdefault(text, count)
        self._by_identity[id(p)] = number, p
        return ["fmpz_poly", text] if number == count else ["again", number]


class _Reader:
    def __init__(self) -> None:
        self._dense: list[fmpz_poly] = []

    def read(self, data: Any) -> Any:
        if type(data) is not list:
            return data
        tag, *parts = data
        if tag == "fmpz_poly":
            self._dense.append(fmpz_poly([fmpz(c) for c in parts[0].split()]))
            return self._dense[-1]
        if tag == "again":
            return fmpz_poly(self._dense[parts[0]])
        return _BUILDERS[tag](*map(self.read, parts))


def _state(value: Any) -> Any:
    if isinstance(value, Enum):
        return value.name
    if isinstance(value, tuple) and hasattr(value, "_fields"):
        return dict(zip(value._fields, value, strict=True))
    if isinstance(value, tuple | list | dict | set | frozenset | str | int | float):
        raise CodecError(f"a {type(value).__name__} is more than its attributes")
    if is_dataclass(value):
        return {field.name: getattr(value, field.name) for field in fields(value)}
    if hasattr(value, "__setstate__"):
        return value.__getstate__()
    slots = copyreg._slotnames(type(value))  # type: ignore[attr-defined]
    return getattr(value, "__dict__", {}) | {n: getattr(value, n) for n in slots if hasattr(value, n)}


def _object(name: str, state: Any) -> Any:
    cls = _CLASSES[name]
    if issubclass(cls, Enum):
        return cls[state]
    if issubclass(cls, tuple):
        return cls(**state)
    value = object.__new__(cls)
    if is_dataclass(cls):
        if list(state) != [field.name for field in fields(cls)]:
            raise ValueError(f"{name} has other fields now")
    elif hasattr(cls, "__setstate__"):
        value.__setstate__(state)
        return value
    for attribute, item in state.items():
        object.__setattr__(value, attribute, item)
    return value


def _sparse_parts(p: fmpz_mpoly | fmpq_mpoly) -> tuple[str, str, str, str]:
    """The variables, their order, the exponents and the coefficients. `str(p)` would never be freed."""
    names = p.context().names()
    if not all(name.isidentifier() for name in names):
        raise CodecError("a variable's name is not an identifier")
    integers: list[Any] = p.coeffs()
    if isinstance(p, fmpq_mpoly):
        integers = [part for c in integers for part in (c.p, c.q)]
    exponents = _packed(list(chain.from_iterable(p.monoms())))
    return " ".join(names), p.context().ordering().value, exponents, " ".join(map(hex, integers))


def _sparse(rational: bool, names: str, order: str, exponents: str, integers: str) -> Any:
    """The inverse of `_sparse_parts`."""
    ring = ring_of(rational, tuple(names.split()), order)
    coefficients: list[Any] = [int(text, 16) for text in integers.split()]
    if rational:
        coefficients = list(map(fmpq, coefficients[::2], coefficients[1::2]))
    powers, n = _unpacked(exponents), ring.nvars()
    if len(powers) != n * len(coefficients):
        raise ValueError("the exponents do not match the coefficients")
    return ring.from_dict({powers[k * n : (k + 1) * n]: c for k, c in enumerate(coefficients)})


def _packed(exponents: list[Any]) -> str:
    """Exponents as hexadecimal bytes, which is quick. If one is too large, each is followed by a comma."""
    try:
        return bytes(exponents).hex()
    except ValueError:
        return "".join(f"{exponent}," for exponent in exponents)


def _unpacked(text: str) -> tuple[int, ...]:
    return tuple(map(int, text.split(",")[:-1]) if text.endswith(",") else bytes.fromhex(text))


def _ball_parts(ball: arb) -> tuple[int, ...]:
    if not ball.is_finite():
        raise CodecError("the ball is not finite")
    return ball_state(ball)


_SCALARS: dict[type, Callable[[Any], str]] = {int: hex, float: float.hex, fmpz: str, fmpq: str}

_PARTS: dict[type, Callable[[Any], Any]] = {
    list: iter,
    tuple: iter,
    dict: lambda d: [part for pair in d.items() for part in pair],
    Fraction: lambda q: (q.numerator, q.denominator),
    fmpq_poly: lambda p: (p.numer(), p.denom()),
    fmpz_mpoly: _sparse_parts,
    fmpq_mpoly: _sparse_parts,
    arb: _ball_parts,
    acb: lambda z: (z.real, z.imag),
    RationalFunction: lambda f: f.pair,
    RealAlgebraic: lambda r: (r.polynomial, r.index, *map(str, r.interval)),
}

_BUILDERS: dict[str, Callable[..., Any]] = {
    "int": lambda text: int(text, 16),
    "float": float.fromhex,
    "fmpz": fmpz,
    "fmpq": fmpq,
    "list": lambda *items: list(items),
    "tuple": lambda *items: items,
    "set": lambda *items: set(items),
    "frozenset": lambda *items: frozenset(items),
    "dict": lambda *parts: dict(zip(parts[::2], parts[1::2], strict=True)),
    "Fraction": Fraction,
    "fmpq_poly": fmpq_poly,
    "fmpz_mpoly": lambda *parts: _sparse(False, *parts),
    "fmpq_mpoly": lambda *parts: _sparse(True, *parts),
    "arb": ball_from,
    "acb": acb,
    "RationalFunction": RationalFunction,
    "RealAlgebraic": lambda p, *rest: restore(p.coeffs(), *rest),
    "object": _object,
}
