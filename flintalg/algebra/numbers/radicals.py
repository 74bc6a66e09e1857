"""Real numbers of degree 2 or 4 as sums and nests of square roots.

A root of a quartic has such a form exactly if the resolvent cubic has a rational root z. The resolvent of
y^4 + p y^2 + q y + r is z^3 + 2p z^2 + (p^2 - 4r) z - q^2, whose roots are the squares of the sums of two
roots y. If all three are rational, y is half a sum of their square roots. If one is, the quartic splits over
Q(sqrt z).

>>> [written(terms) for terms in real_radicals(fmpz_poly([1, 0, -10, 0, 1]))][2:]
['sqrt(3) - sqrt(2)', 'sqrt(2) + sqrt(3)']
>>> written(real_radicals(fmpz_poly([-1, 0, -2, 0, 1]))[1])
'sqrt(1 + sqrt(2))'
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import product
from math import prod
from typing import NamedTuple, TypeAlias

from flint import arb, fmpq, fmpq_poly, fmpz, fmpz_poly

from ..balls import UndecidedError, ascending, decided


class Term(NamedTuple):
    """`factor` times the square root of a whole number, which is 1 for a rational term, or of a sum."""

    factor: fmpq
    radicand: fmpz | RadicalSum


RadicalSum: TypeAlias = tuple[Term, ...]


class FormulaStyle(NamedTuple):
    """Templates for a square root, a product and a fraction."""

    root: str = "sqrt({})"
    product: str = "{}*{}"
    fraction: str = "{}/{}"


TEXT_STYLE = FormulaStyle()


def square_root_term(square: fmpq) -> tuple[fmpq, fmpz]:
    """v and n with sqrt(square) = v sqrt(n), and with the squares that are easy to find taken out of n."""
    top = _evident_root(square.p)
    bottom = _evident_root(square.q)
    # What stays in the denominator moves up, as in sqrt(1/3) = sqrt(3)/3.
    rest = square.q // bottom**2
    return fmpq(top, bottom * rest), square.p // top**2 * rest


def _evident_root(n: fmpz) -> fmpz:
    """The root of the largest square in n that a search for small primes reveals."""
    return prod((factor ** (exponent // 2) for factor, exponent in n.factor_smooth(16)), start=fmpz(1))


def real_radicals(p: fmpz_poly) -> list[RadicalSum]:
    """All real roots of an irreducible polynomial, ascending; none unless they have a form of this module."""
    n = p.degree()
    if n not in (1, 2, 4):
        return []
    mean = Term(fmpq(-p[n - 1], n * p[n]), fmpz(1))
    if n == 1:
        return [_sum(mean)]
    if n == 2:
        square = fmpq(p[1] ** 2 - 4 * p[0] * p[2])
        return [_sum(mean, _root(fmpq(sign, 2 * p[2]), square)) for sign in (-1, 1) if square > 0]
    centred = fmpq_poly(p)(fmpq_poly([mean.factor, 1])) / p[n]
    sums = [_sum(mean, *offset) for offset in _quartic_roots(centred[2], centred[1], centred[0])]
    return decided(lambda: ascending(sums, _ball))  # Ends: the roots are distinct.


def _quartic_roots(p: fmpq, q: fmpq, r: fmpq) -> Iterator[list[Term]]:
    """The terms of each real root of y^4 + p y^2 + q y + r, from the rational roots of its resolvent."""
    squares = [z for z, _ in fmpq_poly([-q * q, p * p - 4 * r, 2 * p, 1]).roots()]
    # If z < 0, then y1 + y2 = s and y3 + y4 = -s for an imaginary s. Were y1 real, the conjugate of y2
    # would be y3, say, and then y4 = y1. So no root is real.
    if any(z < 0 for z in squares):
        return
    if len(squares) == 3:
        yield from _sums_of_roots([z for z in squares if z], q)
        return
    # Descartes: two roots of the quartic are half their sum, plus or minus the root of u + surd.
    for z, sign in product(squares, (-1, 1)):
        if z:
            half_sum = [_root(fmpq(sign, 2), z)]
            u = -z / 4 - p / 2
            surd = _root(-sign * q / (2 * z), z)
        else:  # Then q = 0, and the quartic is a quadratic in y^2.
            half_sum = []
            u = -p / 2
            surd = _root(sign, p * p / 4 - r)
        for nest in _nests(u, surd):
            yield [*half_sum, nest]


def _sums_of_roots(squares: list[fmpq], q: fmpq) -> Iterator[list[Term]]:
    """Euler's solution: half a sum of the square roots, with such signs that their product is -q."""
    for signs in product((-1, 1), repeat=len(squares)):
        if prod(signs) * q <= 0:
            yield [_root(fmpq(sign, 2), z) for sign, z in zip(signs, squares, strict=True)]


def _root(factor: fmpq | int, square: fmpq) -> Term:
    """The term factor * sqrt(square), with a whole number under the root."""
    outside, inside = square_root_term(square)
    return Term(factor * outside, inside)


def _nests(u: fmpq, surd: Term) -> list[Term]:
    """Both square roots of u + surd, with whole numbers inside; none if they are not real."""
    v, n = surd
    assert isinstance(n, fmpz)
    # The larger of u and v sqrt(n) gives the sum its sign.
    is_positive = n > 0 and (u if u * u > v * v * n else v) > 0
    if not is_positive:
        return []
    outside, _ = square_root_term(u.gcd(v))
    inner = _sum(Term(u / outside**2, fmpz(1)), Term(v / outside**2, n))
    return [Term(-outside, inner), Term(outside, inner)]


def _sum(*terms: Term) -> RadicalSum:
    """The nonzero terms in the order of writing: the rational one first, or else a positive one."""
    kept = sorted((term for term in terms if term.factor), key=_term_order)
    first = next((term for term in kept if term.factor > 0 or term.radicand == 1), None)
    return tuple(sorted(kept, key=lambda term: term is not first))


def _term_order(term: Term) -> tuple[bool, fmpz]:
    """Plain roots come by their radicands, and nested ones last."""
    return (False, term.radicand) if isinstance(term.radicand, fmpz) else (True, fmpz(0))


def _ball(terms: RadicalSum) -> arb:
    """A ball around the sum, at the current precision."""
    total = arb(0)
    for factor, radicand in terms:
        square = arb(radicand) if isinstance(radicand, fmpz) else _ball(radicand)
        total += factor * square.sqrt()
    if not total.is_finite():
        raise UndecidedError
    return total


def written(terms: RadicalSum, style: FormulaStyle = TEXT_STYLE) -> str:
    """The sum as a formula."""
    return signed_sum((factor < 0, _written_term(abs(factor), n, style)) for factor, n in terms)


def _written_term(size: fmpq, radicand: fmpz | RadicalSum, style: FormulaStyle) -> str:
    """The formula of size * sqrt(radicand)."""
    text = str(size.p)
    if radicand != 1:
        root = style.root.format(radicand if isinstance(radicand, fmpz) else written(radicand, style))
        text = root if size.p == 1 else style.product.format(text, root)
    return text if size.q == 1 else style.fraction.format(text, size.q)


def signed_sum(terms: Iterable[tuple[bool, str]]) -> str:
    """Terms, each with whether it is negative and its size as text, as one sum."""
    text = "".join((" - " if is_negative else " + ") + size for is_negative, size in terms)
    if text.startswith(" - "):
        return "-" + text.removeprefix(" - ")
    return text.removeprefix(" + ") or "0"
