"""Holds the sizes of what a formula would expand to against the limits."""

from math import log10

from flint import fmpz

from . import limits
from .nodes import Node
from .places import refusal

#: Decimal digits in a bit.
_DIGIT = log10(2)


def check_digits(bits: int | fmpz, node: Node) -> None:
    """Refuse a number of so many bits if it is past the limit."""
    if bits > int(limits.DIGITS / _DIGIT) + 1:
        raise refusal(f"a number here would have more digits than the limit of {limits.DIGITS:,}", node.place)


def check_degree(degree: int | fmpz, node: Node) -> None:
    """Refuse a degree past the limit."""
    if degree > limits.DEGREE:
        raise refusal(f"the degree here is above the limit of {limits.DEGREE:,}", node.place)


class Budget:
    """The digits that have been made so far, so that many steps within the limits cannot add up for ever."""

    def __init__(self) -> None:
        self._spent = 0.0

    def spend(self, node: Node, terms: int, bits: int, overhead: int = 20) -> None:
        """Allow so many terms of so many bits. Each counts `overhead` digits more than it has."""
        if terms > limits.TERMS:
            cause = f"expanded, this may have more terms than the limit of {limits.TERMS:,}"
            raise refusal(cause, node.place)
        check_digits(bits, node)
        self._spent += terms * (overhead + bits * _DIGIT)
        if self._spent > limits.EXPANSION:
            cause = f"the expansion is larger than the limit of {limits.EXPANSION:,} digits"
            raise refusal(cause, node.place)
