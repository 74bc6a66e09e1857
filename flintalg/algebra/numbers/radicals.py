"""Real numbers of degree 2 or 4 as sums and nests of square roots.

A root of a quartic is one exactly if the resolvent cubic has a rational root z. For y^4 + p y^2 + q y + r,
the roots of z^3 + 2p z^2 + (p^2 - 4r) z - q^2 are the squares of the sums of two roots. If all three are
rational, y is half a sum of their square roots. If one is, the quartic splits over Q(sqrt z).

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
    radicand: fmpz | Sum


Sum: TypeAlias = tuple[Term, ...]


class Style(NamedTuple):
    """Templates for a square root, a product and a fraction."""

    root: str = "sqrt({})"
    product: str = "{}*{}"
    fraction: str = "{}/{}"


TEXT_STYLE = Style()


def square_root_term(square: fmpq) -> tuple[fmpq, fmpz]:
    """v and n with sqrt(square) = v sqrt(n), and with the squares that are easy to find taken out of n."""
    top, bottom = (
        prod((p ** (e // 2) for p, e in n.factor_smooth(16)), start=fmpz(1)) for n in (square.p, square.q)
    )
    rest = square.q // bottom**2
    return fmpq(top, bottom * rest), square.p // top**2 * rest


def real_radicals(p: fmpz_poly) -> list[Sum]:
    """All real roots of an irreducible polynomial, ascending; none if they have no such form of degree 4."""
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
    sums = [_sum(mean, *offset) for offset in _quartic_roots(*centred.coeffs()[2::-1])]
    return decided(lambda: ascending(sums, _ball))  # Ends: the roots are distinct.


def _quartic_roots(p: fmpq, q: fmpq, r: fmpq) -> Iterator[list[Term]]:
    squares = [z for z, _ in fmpq_poly([-q * q, p * p - 4 * r, 2 * p, 1]).roots()]
    if any(z < 0 for z in squares):  # A real root and its partner would have a real sum.
        return
    if len(squares) == 3:
        positive = [z for z in squares if z]
        for signs in product((-1, 1), repeat=len(positive)):
            if prod(signs) * q <= 0:
                yield [_root(fmpq(sign, 2), z) for sign, z in zip(signs, positive, strict=True)]
        return
    for z, sign in product(squares, (-1, 1)):
        if z:
            half_sum, inner = [_root(fmpq(sign, 2), z)], (-z / 4 - p / 2, _root(-sign * q / (2 * z), z))
        else:
            half_sum, inner = [], (-p / 2, _root(sign, p * p / 4 - r))
        yield from ([*half_sum, nest] for nest in _nests(*inner))


def _root(factor: fmpq | int, square: fmpq) -> Term:
    outside, inside = square_root_term(square)
    return Term(factor * outside, inside)


def _nests(u: fmpq, surd: Term) -> list[Term]:
    """Both square roots of u + surd, with whole numbers inside; none if they are not real."""
    v, n = surd
    assert isinstance(n, fmpz)
    is_positive = n > 0 and (u if u * u > v * v * n else v) > 0
    if not is_positive:
        return []
    outside, _ = square_root_term(u.gcd(v))
    inner = _sum(Term(u / outside**2, fmpz(1)), Term(v / outside**2, n))
    return [Term(-outside, inner), Term(outside, inner)]


def _sum(*terms: Term) -> Sum:
    """The rational term first; without one, a positive term first."""
    kept = sorted((term for term in terms if term.factor), key=_place)
    first = next((term for term in kept if term.factor > 0 or term.radicand == 1), None)
    return tuple(sorted(kept, key=lambda term: term is not first))


def _place(term: Term) -> tuple[bool, fmpz]:
    return (False, term.radicand) if isinstance(term.radicand, fmpz) else (True, fmpz(0))


def _ball(terms: Sum) -> arb:
    total = sum((v * (arb(n) if isinstance(n, fmpz) else _ball(n)).sqrt() for v, n in terms), arb(0))
    if not total.is_finite():
        raise UndecidedError
    return total


def written(terms: Sum, style: Style = TEXT_STYLE) -> str:
    """The sum as a formula."""
    return signed_sum((factor < 0, _written_term(abs(factor), n, style)) for factor, n in terms)


def _written_term(size: fmpq, radicand: fmpz | Sum, style: Style) -> str:
    text = str(size.p)
    if radicand != 1:
        root = style.root.format(radicand if isinstance(radicand, fmpz) else written(radicand, style))
        text = root if size.p == 1 else style.product.format(text, root)
    return text if size.q == 1 else style.fraction.format(text, size.q)


def signed_sum(terms: Iterable[tuple[bool, str]]) -> str:
    """Terms, each with whether it is negative and its size as text, as one sum."""
    text = "".join((" - " if is_negative else " + ") + size for is_negative, size in terms)
    return "-" * text.startswith(" -") + text[3:] or "0"
