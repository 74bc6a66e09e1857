"""A symmetric equation, folded along its mirrors.

If f = g(x, y^2), the curve is the part of g = 0 above the line y = 0, with its mirror image. An isotopy of
g y = 0 keeps that line, so it unfolds: a critical set of g y is one of f, and its degrees are far lower.

>>> folded(x**3 + y**4 - 2 * y**2) == (x**3 + y**2 - 2 * y) * y
True
"""

from flint import fmpz_mpoly

from flintalg.algebra.polys import deflated, exponents, primitive, substitute

from ...curves.ring import x, y

#: What to put in for x and y so that the line y = 0, x = 0, x = y or x = -y becomes the axis y = 0.
_MIRRORS = (x, y), (y, x), (x + y, x - y), (x + y, y - x)
#: As many as the symmetries of a square allow.
_MOST_FOLDS = 3


def folded(f: fmpz_mpoly) -> fmpz_mpoly:
    """The curve and its mirrors, folded for as long as that does not fill in the terms."""
    for _ in range(_MOST_FOLDS):
        symmetric = _with_mirror_on_axis(f)
        if symmetric is None:
            break
        # A power of y is only the mirror itself. Without it, all exponents of y are even.
        (least_power,) = min(exponents(symmetric, "y"))
        half = deflated(symmetric / y**least_power, "y", 2)
        f = primitive(half) * y
    return f


def _with_mirror_on_axis(f: fmpz_mpoly) -> fmpz_mpoly | None:
    """f in coordinates in which y = 0 is a mirror; None if there are none that keep it sparse."""
    for new_x, new_y in _MIRRORS:
        image = substitute(f, x=new_x, y=new_y)
        if len(image) <= 2 * len(f) and _is_worth_folding(image):
            return image
    return None


def _is_worth_folding(f: fmpz_mpoly) -> bool:
    """Whether f is even or odd in y, so that y = 0 is a mirror, and has a degree in y that a fold lowers."""
    powers = {power for (power,) in exponents(f, "y")}
    parities = {power % 2 for power in powers}
    return max(powers) > 1 and len(parities) == 1
