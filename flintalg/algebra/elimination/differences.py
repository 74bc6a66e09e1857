"""The values of a polynomial in two variables, as one of them runs through consecutive integers.

The polynomial is given as `rows`: its coefficients in the running variable, constant term first, each a
polynomial in the other. With a table of forward differences, each further value takes only additions.

>>> list(values_at([fmpz_poly([0, 1]), fmpz_poly(), fmpz_poly([1])], range(2, 5)))  # x + a^2
[x + 4, x + 9, x + 16]
"""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from operator import add, sub
from typing import TypeVar

from flint import fmpz_mat, fmpz_poly, nmod_poly

from ..polys import padded

Row = TypeVar("Row", fmpz_poly, nmod_poly)
#: The table of the differences of so many powers is kept. Its size grows with their cube.
_TABULATED = 64


def value_at(rows: Sequence[Row], point: int) -> Row:
    """The polynomial at one integer, by Horner's rule."""
    value = rows[-1]
    for row in rows[-2::-1]:
        value = value * point + row
    return value


def values_at(rows: Sequence[fmpz_poly], points: range) -> Iterator[fmpz_poly]:
    """The polynomial at consecutive integers."""
    width = max(1, *map(len, rows))
    differences = list(map(fmpz_poly, forward_differences(rows, width, points.start).tolist()))
    for _ in points:
        yield differences[0]
        # One step on, each difference has grown by that of the next order.
        differences[:-1] = map(add, differences, differences[1:])


def forward_differences(rows: Sequence[fmpz_poly], width: int, start: int) -> fmpz_mat:
    """A matrix whose row k is the polynomial's k-th difference at `start`, as `width` coefficients."""
    if len(rows) <= _TABULATED:
        return _differences_of_powers(len(rows), start) * fmpz_mat([padded(row, width) for row in rows])
    differences = [value_at(rows, start + i) for i in range(len(rows))]
    for order in range(1, len(rows)):
        differences[order:] = map(sub, differences[order:], differences[order - 1 :])
    return fmpz_mat([padded(difference, width) for difference in differences])


@lru_cache(maxsize=64)
def _differences_of_powers(size: int, start: int) -> fmpz_mat:
    """A matrix whose row k holds the k-th differences of 1, z, z^2, ... at `start`."""
    columns = [[1] + [0] * (size - 1)]
    for _ in range(size - 1):
        # Leibniz's rule for differences gives those of z times the last power.
        last = columns[-1]
        columns.append([(start + k) * last[k] + k * last[k - 1] for k in range(size)])
    return fmpz_mat(columns).transpose()
