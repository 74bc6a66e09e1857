"""Isolation of the real roots of an irreducible polynomial of degree two or more.

Such a polynomial vanishes at no rational point, so no root is ever the end of an interval. The method
is Vincent's continued fractions with Descartes's rule of signs; Newton steps zoom in on close roots.

>>> isolate(fmpz_poly([1, -3, 0, 1]))  # x^3 - 3x + 1 has the roots -1.88, 0.35 and 1.53.
[(-4, 0), (0, 1), (1, 4)]
"""

from collections.abc import Sequence
from operator import ne
from typing import NamedTuple

from flint import arb, arb_poly, fmpq, fmpq_poly, fmpz, fmpz_poly

from ..balls import midpoint, precision

RationalInterval = tuple[fmpq, fmpq]
_X_PLUS_ONE = fmpz_poly([1, 1])
#: After so many splits that separate nothing, the roots are taken to be a cluster.
_PATIENCE = 8
_NEWTON_STEPS = 60


class _Piece(NamedTuple):
    """An interval of the positive axis, as the image of x > 0 under the map (a x + b)/(c x + d)."""

    #: Those of p after the map, whose positive roots are p's roots in the interval. Empty once isolated.
    coefficients: list[fmpz]
    #: Their sign variations: the number of roots, or more by an even number.
    variations: int
    a: int
    b: int
    c: int
    d: int
    #: How many splits in a row have left all the variations on one side.
    stalled: int = 0

    @property
    def is_bounded(self) -> bool:
        return self.c != 0

    @property
    def interval(self) -> RationalInterval:
        """The images of zero and infinity, in order. The piece must be bounded."""
        ends = fmpq(self.b, self.d), fmpq(self.a, self.c)
        return min(ends), max(ends)


def isolate(p: fmpz_poly) -> list[RationalInterval]:
    """Ascending open intervals, one for each real root; none of them holds zero."""
    mirrored = p(fmpz_poly([0, -1]))
    positive = _positive_roots(p)
    negative = positive if mirrored == p else _positive_roots(mirrored)
    return [(-high, -low) for low, high in reversed(negative)] + positive


def _positive_roots(p: fmpz_poly) -> list[RationalInterval]:
    """Ascending intervals for the positive roots: pieces are split until each has one variation or none."""
    coefficients = p.coeffs()
    intervals = []
    pending = [_Piece(coefficients, variations(coefficients), 1, 0, 0, 1)]
    while pending:  # Ends: by Vincent's theorem, since the roots are simple.
        piece = pending.pop()
        if piece.variations == 0:
            continue
        if piece.variations == 1 and piece.is_bounded:
            intervals.append(piece.interval)
        elif piece.variations == 1:
            # The reversed polynomial has the reciprocal roots, so its lower bound gives an upper one.
            upper_bound = fmpq(2) ** -_lower_bound(coefficients[::-1])
            intervals.append((fmpq(piece.b, piece.d), upper_bound))
        elif piece.stalled < _PATIENCE or not piece.is_bounded:
            pending += _split(piece)
        else:
            low, high = piece.interval
            separator = _between_pair(p, low, high) if piece.variations == 2 else None
            if separator is None:
                pending.append(_zoom(p, piece))
            else:
                intervals += [(low, separator), (separator, high)]
    return sorted(intervals)


def variations(coefficients: Sequence[fmpz | arb]) -> int:
    """How often the sign changes. No ball may hold zero."""
    signs = [c > 0 for c in coefficients if c]
    return sum(map(ne, signs, signs[1:]))


def _lower_bound(coefficients: list[fmpz]) -> int:
    """A k such that no positive root is below 2^k, by Kioustelidis's bound. Some sign must change."""
    constant_bits = coefficients[0].bit_length() - 1
    is_positive = coefficients[0] > 0
    # Only a term of the other sign can cancel the constant one.
    exponents = [
        (constant_bits - c.bit_length()) // power
        for power, c in enumerate(coefficients)
        if c and (c > 0) != is_positive
    ]
    return min(exponents) - 1


def _shifted(coefficients: list[fmpz]) -> list[fmpz]:
    """The coefficients with x + 1 in place of x."""
    return fmpz_poly(coefficients)(_X_PLUS_ONE).coeffs()


def _split(piece: _Piece) -> list[_Piece]:
    """The parts above and below x = 1, after x has been scaled up to the bound on the least root."""
    coefficients, total, a, b, c, d, stalled = piece
    scale_bits = _lower_bound(coefficients)
    if scale_bits > 0:
        coefficients = [value << scale_bits * power for power, value in enumerate(coefficients)]
        a <<= scale_bits
        c <<= scale_bits
    if scale_bits > 1:  # Large partial quotients are a zoom of their own.
        stalled = 0
    map_above = a, a + b, c, c + d  # x + 1 in place of x.
    map_below = b, a + b, d, c + d  # 1/(x + 1) in place of x.

    # If the signs at 0 and 1 differ, then one of two roots lies on each side.
    if total == 2 and (sum(coefficients, fmpz(0)) > 0) != (coefficients[0] > 0):
        return [_Piece([], 1, *map_above), _Piece([], 1, *map_below)]

    above = _shifted(coefficients)
    count_above = variations(above)
    pieces = [_Piece(above, count_above, *map_above, stalled + 1 if count_above == total else 0)]
    # By Budan's theorem the roots in (0, 1) are the variations lost, less an even number.
    lost = total - count_above
    if lost == 1:
        pieces.append(_Piece([], 1, *map_below))
    elif lost > 1 and scale_bits < 0:  # Otherwise the bound says that no root is below 1.
        below = _shifted(coefficients[::-1])
        count_below = variations(below)
        pieces.append(_Piece(below, count_below, *map_below, stalled + 1 if count_below == total else 0))
    return pieces


def _between_pair(p: fmpz_poly, low: fmpq, high: fmpq) -> fmpq | None:
    """A point inside at which p has the other sign than at both ends, sought at the nearest root of p'."""
    f = p if p(low) > 0 else -p
    derivatives = f, f.derivative(), f.derivative().derivative()
    bits = 64 + (1 / (high - low)).floor().bit_length()
    with precision(bits):
        x = arb((low + high) / 2).mid()
    for _ in range(_NEWTON_STEPS):
        with precision(bits):
            value, slope, bend = (arb_poly(g)(x) for g in derivatives)
            # Near two real roots f f'' is below f'^2. If it is not, the pair is probably complex.
            if not arb(low) < x < arb(high) or value * bend > slope * slope:
                return None
            if value < 0:
                return midpoint(x)
            if value > 0:
                x = (x - slope / bend).mid()
            else:
                bits *= 2
    return None


def _zoom(p: fmpz_poly, piece: _Piece) -> _Piece:
    """Shrink the piece around a cluster, by ever more bits while that keeps all the variations."""
    gain = 4
    while gain >= 4:  # Ends: a piece much narrower than the roots' distance has one variation at most.
        smaller = _newton_piece(p, piece, gain)
        if smaller and smaller.variations == piece.variations:
            piece = smaller
            gain = 2 * gain - 2
        else:
            gain //= 2
    return piece._replace(stalled=0)


def _newton_piece(p: fmpz_poly, piece: _Piece, gain: int) -> _Piece | None:
    """Three cells of a finer binary grid around Newton's estimate of a multiple root, if inside the piece."""
    low, high = piece.interval
    width = high - low
    middle = (low + high) / 2
    slope = p.derivative()(middle)
    if slope == 0:
        return None
    # From afar a cluster of m roots looks like one of multiplicity m, for which the step is m times as long.
    estimate = middle - piece.variations * p(middle) / slope
    cell = fmpq(2) ** (width.p.bit_length() - width.q.bit_length() - gain)
    left = ((estimate / cell).floor() - 1) * cell
    right = left + 3 * cell
    if left < low or high < right:
        return None
    on_unit_interval = fmpq_poly(p)(fmpq_poly([left, right - left])).numer()
    coefficients = _shifted(on_unit_interval.coeffs()[::-1])
    # The map is (left x + right)/(x + 1), in whole numbers.
    scale = int(cell.q)
    return _Piece(
        coefficients, variations(coefficients), int((left * scale).p), int((right * scale).p), scale, scale
    )
