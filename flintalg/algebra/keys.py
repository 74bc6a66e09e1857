"""Keys under which a polynomial is remembered or sorted.

python-flint's multivariate polynomials cannot be hashed or ordered. Their text is no substitute, since
python-flint 0.9 never frees what `str` or `repr` makes of one. Messages use `writing.polynomials.to_text`.

>>> from flintalg.algebra.polys import ring
>>> x, y = ring("x", "y").gens()
>>> {Frozen(x * y): "known"}[Frozen(y * x)]
'known'
>>> sorted([x - y, x + 9, x + 10], key=Alphabetical)
[x + 10, x + 9, x - y]
"""

from __future__ import annotations

from flint import fmpz_mpoly

#: The hash of a long polynomial reads only about so many of its coefficients.
_HASHED_TERMS = 12


class Frozen:
    """The key under which work on a polynomial is remembered. Equal polynomials of one ring share it."""

    __slots__ = ("_hash", "polynomial")

    def __init__(self, p: fmpz_mpoly) -> None:
        self.polynomial = p
        stride = len(p) // _HASHED_TERMS
        sampled = map(p.coefficient, range(0, len(p), stride)) if stride > 1 else p.coeffs()
        self._hash = hash(tuple(sampled))

    def __hash__(self) -> int:
        return self._hash

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Frozen) and self.polynomial == other.polynomial

    def __reduce__(self) -> tuple[object, ...]:
        return Frozen, (self.polynomial,)


class Alphabetical:
    """A key that sorts nonzero polynomials of one ring as FLINT's texts of them would be sorted.

    Only the first term in which two of them differ is written out.
    """

    __slots__ = ("polynomial",)

    def __init__(self, p: fmpz_mpoly) -> None:
        self.polynomial = p

    def __lt__(self, other: Alphabetical) -> bool:
        p, q = self.polynomial, other.polynomial
        for k in range(min(len(p), len(q))):
            if p.coefficient(k) != q.coefficient(k) or p.monomial(k) != q.monomial(k):
                # A space or the end follows, and both come before every character of a term.
                return _term_text(p, k) < _term_text(q, k)
        return len(p) < len(q)


def plain_text(p: fmpz_mpoly) -> str:
    """What `str(p)` would give, without its leak."""
    if not p:
        return "0"
    first, *others = (_term_text(p, k) for k in range(len(p)))
    return first + "".join(f" {term[0]} {term[1:]}" for term in others)


def _term_text(p: fmpz_mpoly, k: int) -> str:
    """Term k of the polynomial, with its sign. The first term has no plus."""
    coefficient = p.coefficient(k)
    factors = []
    for name, exponent in zip(p.context().names(), p.monomial(k), strict=True):
        if exponent:
            factors.append(name if exponent == 1 else f"{name}^{exponent}")
    if abs(coefficient) != 1 or not factors:
        factors.insert(0, str(abs(coefficient)))
    text = "*".join(factors)
    if coefficient < 0:
        return "-" + text
    return "+" + text if k else text
