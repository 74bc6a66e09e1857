"""Works out the constant parts of a formula, and checks its degree before anything is expanded."""

from collections.abc import Callable, Mapping
from functools import partial
from operator import add, mul
from typing import TypeVar

from flint import fmpq, fmpz

from ..algebra.numbers.real import RealAlgebraic
from . import limits
from .budget import Budget, check_degree, check_digits
from .nodes import Node, children_of, fold
from .places import brief, refusal
from .vocabulary import key_of

T = TypeVar("T")
ZERO_DENOMINATOR = "zero denominator: this divides by zero"


def balanced(operation: Callable[[T, T], T], items: list[T]) -> T:
    """The items combined in pairs, then pairs of pairs, so that a long sum does not take quadratic time."""
    while len(items) > 1:
        paired = [operation(items[k], items[k + 1]) for k in range(0, len(items) - 1, 2)]
        items = paired + items[2 * len(paired) :]
    return items[0]


def simplified(root: Node, values: Mapping[str, Node], *, with_roots: bool = False) -> Node:
    """The formula with `values` put in, and each rational part as one number.

    Its exponents are whole and its numbers rational, unless it is read `with_roots`.
    """
    found: tuple[Node, int] = fold(root, children_of, partial(_simplified, values, with_roots, Budget()))
    return found[0]


def _simplified(
    values: Mapping[str, Node], with_roots: bool, budget: Budget, node: Node, below: list[tuple[Node, int]]
) -> tuple[Node, int]:
    if node.kind == "name":
        if (value := values.get(key_of(node.name))) is None:
            return node, 1
        value = simplified(value, {}, with_roots=with_roots)
        return _constant(value.number, node, budget) if value.kind == "number" else (value, 0)
    if node.kind == "algebraic" and not with_roots:
        raise refusal(f"{brief(str(node.real))} is irrational, and only rational coefficients are supported")
    if not below:
        check_digits(
            node.real.polynomial.height_bits() if node.kind != "number" else node.number.height_bits(), node
        )
        return node, 0
    children, degrees = [child for child, _ in below], [degree for _, degree in below]
    is_constant = node.kind != "function" and all(child.kind == "number" for child in children)
    if is_constant and (number := _rational(node, [u.number for u in children], with_roots)) is not None:
        return _constant(number, node, budget)
    degree = sum(degrees) if node.kind == "product" else max(degrees)
    if node.kind == "power":
        degree = max(degree, 1) * abs(_exponent(node, children[1], with_roots))
    check_degree(degree, node)
    return node.over(children), degree


def _constant(value: fmpq, node: Node, budget: Budget) -> tuple[Node, int]:
    budget.spend(node, 1, value.height_bits())
    return Node("number", value=value, place=node.place), 0


def _exponent(node: Node, exponent: Node, with_roots: bool) -> int:
    if exponent.kind != "number":
        raise refusal("an exponential is not algebraic: the exponent must be a number", node.place)
    if exponent.number.q != 1 and not with_roots:
        raise refusal(
            "a root (sqrt, or a fractional power) of a variable is not a rational function", node.place
        )
    return int(exponent.number.p)


def _rational(node: Node, operands: list[fmpq], with_roots: bool) -> fmpq | None:
    """None for an irrational root, where that is allowed."""

    def checked(operation: Callable[[fmpq, fmpq], fmpq], u: fmpq, v: fmpq) -> fmpq:
        check_digits((value := operation(u, v)).height_bits(), node)
        return value

    if node.kind in ("sum", "product"):
        return balanced(partial(checked, add if node.kind == "sum" else mul), operands)
    if node.kind == "negative":
        return -operands[0]
    base, exponent = operands if node.kind == "power" else (operands[0], fmpq(-1))
    root = _rational_root(base, exponent.q)
    if root is None and with_roots:
        return None
    if root is None:
        shown = f"sqrt({brief(str(base))})" if exponent.q == 2 else "this root"
        cause = "is irrational" if base > 0 else "is not read as real"
        raise refusal(f"{shown} {cause}, and only rational coefficients are supported", node.place)
    return _rational_power(root, exponent.p, node)


def _rational_root(base: fmpq, order: fmpz) -> fmpq | None:
    if order == 1 or base in (0, 1):
        return base
    if base < 0 or order > base.height_bits():
        return None
    root = fmpq(base.p.root(int(order)), base.q.root(int(order)))
    return root if root ** int(order) == base else None


def _rational_power(base: fmpq, exponent: fmpz, node: Node) -> fmpq:
    if base == 0 and exponent < 0:
        raise refusal(ZERO_DENOMINATOR, node.place)
    if base in (0, 1, -1):
        return base ** (2 - int(exponent % 2)) if exponent else fmpq(1)
    check_digits((base.height_bits() - 1) * abs(exponent), node)
    check_digits((power := base ** int(exponent)).height_bits(), node)
    return power


def real_value(root: Node, *, odd_roots: bool = False) -> RealAlgebraic:
    """The value of a formula of numbers and radicals.

    With `odd_roots`, those of negative numbers are real.
    """
    budget = Budget()

    def visit(node: Node, operands: list[RealAlgebraic]) -> RealAlgebraic:
        value = _real(node, operands, odd_roots)
        budget.spend(node, value.degree, value.polynomial.height_bits())
        return value

    return fold(root, children_of, visit)


def _real(node: Node, operands: list[RealAlgebraic], odd_roots: bool) -> RealAlgebraic:
    if node.kind in ("number", "algebraic"):
        return node.real
    if node.kind == "function" and node.name == "abs":
        return abs(operands[0])
    if node.kind in ("name", "function"):
        raise refusal(
            f"{brief(node.name)} is not allowed here: write a number with + - * / ^ and sqrt", node.place
        )
    if node.kind in ("sum", "product"):
        return balanced(partial(_combined, add if node.kind == "sum" else mul, node), operands)
    if node.kind == "negative":
        return -operands[0]
    exponent = operands[1].rational if node.kind == "power" else fmpq(-1)
    if exponent is None:
        raise refusal("the exponent must be a rational number", node.place)
    if odd_roots and exponent.q % 2 and operands[0] < 0:
        return _real_power(-operands[0], exponent, node) * (-1 if exponent.p % 2 else 1)
    return _real_power(operands[0], exponent, node)


def _check_radicals(degree: int | fmpz, node: Node) -> None:
    if degree > limits.RADICAL_DEGREE:
        raise refusal(f"the number's degree may be above the limit of {limits.RADICAL_DEGREE}", node.place)


def _combined(
    operation: Callable[[RealAlgebraic, RealAlgebraic], RealAlgebraic],
    node: Node,
    u: RealAlgebraic,
    v: RealAlgebraic,
) -> RealAlgebraic:
    if min(u.degree, v.degree) > 1:
        _check_radicals(u.degree * v.degree, node)
    check_digits((value := operation(u, v)).polynomial.height_bits(), node)
    return value


def _real_power(base: RealAlgebraic, exponent: fmpq, node: Node) -> RealAlgebraic:
    if exponent.q != 1:
        if base < 0:
            raise refusal("a root of a negative number is not read as real; put the sign outside", node.place)
        _check_radicals(base.degree * exponent.q, node)
        return _real_power(base, fmpq(exponent.p), node).root(int(exponent.q))
    if base.rational is not None:
        return RealAlgebraic(_rational_power(base.rational, exponent.p, node))
    check_digits(base.polynomial.height_bits() * abs(exponent.p), node)
    power = RealAlgebraic(1)
    for bit in f"{abs(int(exponent.p)):b}":
        power = _combined(mul, node, power, power)
        power = _combined(mul, node, power, base) if bit == "1" else power
    return power if exponent > 0 else 1 / power
