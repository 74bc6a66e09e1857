"""Interpolation modulo a prime at consecutive integers, in nearly linear time.

At such points Newton's form of the polynomial comes from one product of power series. It is then expanded
by divide and conquer.
"""

from collections.abc import Sequence
from functools import lru_cache
from itertools import accumulate
from operator import add, mul, neg

from flint import fmpz, fmpz_mat, fmpz_poly, nmod, nmod_mat, nmod_poly

from ..polys import padded

#: Newton's form is cut into blocks of so many terms, which one product of matrices expands.
_BLOCK = 20


def interpolate(values: Sequence[nmod], start: int, p: int) -> nmod_poly:
    """The polynomial of least degree with these values at start, start + 1, ...

    >>> interpolate([nmod(v, 101) for v in (9, 16, 25)], 3, 101)
    x^2
    """
    n = len(values)
    inverse_factorials = _inverse_factorials(n, p)
    exp_of_minus_z = inverse_factorials.copy()
    exp_of_minus_z[1::2] = map(neg, exp_of_minus_z[1::2])
    # Newton's k-th coefficient is the k-th difference over k!, which is the sum of
    # value_i / i! * (-1)^(k - i) / (k - i)!: a coefficient of this product.
    weighted_values = nmod_poly(list(map(mul, values, inverse_factorials)), p)
    newton = weighted_values.mul_low(nmod_poly(exp_of_minus_z, p), n)
    return _from_newton(newton, start, p)


def _inverse_factorials(n: int, p: int) -> list[nmod]:
    """1/0!, ..., 1/(n - 1)!, with one inversion: downwards from 1/n!, by 1/(k - 1)! = k/k!."""
    last = 1 / nmod(fmpz.fac_ui(fmpz(n)), p)
    descending = list(accumulate(range(n, 0, -1), mul, initial=last))
    return descending[:0:-1]


def _from_newton(newton: nmod_poly, start: int, p: int) -> nmod_poly:
    """The polynomial c0 + m (c1 + (m - 1) (c2 + ...)), with m = z - start and the c of `newton`."""
    falling_factorials, block_product = _falling_factorials()
    block_count = max(newton.degree(), 0) // _BLOCK + 1
    # Each block is expanded as if its points began at zero, and then shifted to where they do begin.
    by_block = nmod_mat(block_count, _BLOCK, padded(newton, block_count * _BLOCK), p)
    expanded = (by_block * nmod_mat(falling_factorials, p)).tolist()
    shifts = [nmod_poly([-start - k * _BLOCK, 1], p) for k in range(block_count)]
    sums = [nmod_poly(block, p).compose(shift) for block, shift in zip(expanded, shifts, strict=True)]
    # For each block but the last, the polynomial that vanishes at its points.
    vanishing = list(map(nmod_poly(block_product, p).compose, shifts[:-1]))
    while len(sums) > 1:
        # Neighbours are joined as left + (left's vanishing polynomial) * right. An odd one waits.
        joined = list(map(add, sums[::2], map(mul, vanishing[::2], sums[1::2])))
        sums = joined + sums[2 * len(joined) :]
        vanishing = list(map(mul, vanishing[::2], vanishing[1::2]))
    return sums[0]


@lru_cache(maxsize=1)
def _falling_factorials() -> tuple[fmpz_mat, fmpz_poly]:
    """The coefficients of 1, z, z (z - 1), ... for one block, and the next such product."""
    rows = []
    product = fmpz_poly([1])
    for k in range(_BLOCK):
        rows.append(padded(product, _BLOCK))
        product *= fmpz_poly([-k, 1])
    return fmpz_mat(rows), product
