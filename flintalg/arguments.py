"""Plain numbers as arguments, from Python, NumPy, SymPy or Sage alike."""

from contextlib import suppress
from math import inf
from operator import index
from typing import SupportsFloat, SupportsIndex

from .errors import InputError


def whole(value: object, what: str, least: int | None = 1) -> int:
    """Anything with `__index__` but a truth value, as an int.

    >>> from flint import fmpz
    >>> whole(fmpz(3), "the seed")
    3
    """
    if isinstance(value, SupportsIndex) and not isinstance(value, bool):
        with suppress(TypeError):  # Sage's 1/2 has the method, which then fails.
            if least is None or index(value) >= least:
                return index(value)
    kinds = {None: "a whole number", 1: "a positive whole number"}
    raise InputError(f"{what} must be {kinds.get(least, f'a whole number from {least} up')}, not {value!r}")


def checked_digits(digits: object) -> int:
    """A number of digits to write."""
    return digits if type(digits) is int and digits > 0 else whole(digits, "digits")


def duration(value: object, what: str) -> float:
    """A positive number of seconds."""
    with suppress(TypeError):
        if isinstance(value, SupportsFloat) and not isinstance(value, bool) and 0 < float(value) < inf:
            return float(value)
    raise InputError(f"{what} must be a positive number of seconds, not {value!r}")
