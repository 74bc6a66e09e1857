"""A symmetric equation, folded along its mirrors.

If f = g(x, y^2), the curve is the part of g = 0 above the line y = 0, with its mirror image. An isotopy of
g y = 0 keeps that line, so it unfolds: a critical set of g y is one of f, and its degrees are far lower.

>>> folded(x**3 + y**4 - 2 * y**2) == (x**3 + y**2 - 2 * y) * y
True
"""

from flint import fmpz_mpoly

from flintalg.algebra.polys import deflated, exponents, primitive, substitute

from ...curves.ring import x, y

#: Coordinates in which the line y = 0, x = 0, x = y or x = -y is the first axis.
_MIRRORS = (x, y), (y, x), (x + y, x - y), (x + y, y - x)
#: As many as the symmetries of a square allow.
_FOLDS = 3


def folded(f: fmpz_mpoly) -> fmpz_mpoly:
    """The curve and its mirrors, folded while that does not fill in the terms."""
    for _ in range(_FOLDS):
        images = (substitute(f, x=u, y=v) for u, v in _MIRRORS)
        if (even := next((g for g in images if len(g) <= 2 * len(f) and _is_even(g)), None)) is None:
            break
        (least,) = min(exponents(even, "y"))
        f = primitive(deflated(even / y**least, "y", 2)) * y
    return f


def _is_even(f: fmpz_mpoly) -> bool:
    """Whether the zeros are symmetric, and more than the mirror and lines across it."""
    powers = {k for (k,) in exponents(f, "y")}
    return max(powers) > 1 and len({k % 2 for k in powers}) == 1
