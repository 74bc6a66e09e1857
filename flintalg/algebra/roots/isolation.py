"""Isolation of the real roots of an irreducible polynomial of degree two or more.

Such a polynomial vanishes at no rational point, so no root is ever the end of an interval. The method
is Vincent's continued fractions with Descartes's rule of signs; Newton steps zoom in on close roots.
"""

from collections.abc import Sequence
from operator import ne
from typing import NamedTuple

from flint import arb, arb_poly, fmpq, fmpq_poly, fmpz, fmpz_poly

from ..balls import midpoint, precision

Interval = tuple[fmpq, fmpq]
_SHIFT = fmpz_poly([1, 1])
#: After so many splits that separate nothing, the roots are taken to be a cluster.
_PATIENCE = 8
_NEWTON_STEPS = 60


class _Piece(NamedTuple):
    """The positive roots of q are the roots of p((a x + b)/(c x + d)); `signs` is Descartes's bound."""

    q: list[fmpz]
    signs: int
    a: int
    b: int
    c: int
    d: int
    stalled: int = 0

    @property
    def interval(self) -> Interval:
        ends = fmpq(self.b, self.d), fmpq(self.a, self.c)
        return min(ends), max(ends)


def isolate(p: fmpz_poly) -> list[Interval]:
    """Ascending open intervals, one for each real root; none of them holds zero."""
    mirrored = p(fmpz_poly([0, -1]))
    positive = _positive_roots(p)
    negative = positive if mirrored == p else _positive_roots(mirrored)
    return [(-high, -low) for low, high in reversed(negative)] + positive


def _positive_roots(p: fmpz_poly) -> list[Interval]:
    found, q = [], p.coeffs()
    stack = [_Piece(q, variations(q), 1, 0, 0, 1)]
    while stack:  # Ends: by Vincent's theorem, since the roots are simple.
        piece = stack.pop()
        if piece.signs == 1:
            found.append(
                piece.interval if piece.c else (fmpq(piece.b, piece.d), fmpq(2) ** -_lower_bound(q[::-1]))
            )
        elif piece.signs and piece.c and piece.stalled >= _PATIENCE:
            low, high = piece.interval
            if piece.signs == 2 and (cut := _between_pair(p, low, high)) is not None:
                found += [(low, cut), (cut, high)]
            else:
                stack.append(_zoom(p, piece))
        elif piece.signs:
            stack += _split(piece)
    return sorted(found)


def variations(q: Sequence[fmpz | arb]) -> int:
    """How often the sign changes. No ball may hold zero."""
    signs = [c > 0 for c in q if c]
    return sum(map(ne, signs, signs[1:]))


def _lower_bound(q: list[fmpz]) -> int:
    """A k such that no positive root is below 2^k, by Kioustelidis's bound. Some sign must change."""
    size, positive = q[0].bit_length() - 1, q[0] > 0
    return min([(size - c.bit_length()) // i for i, c in enumerate(q) if c and (c > 0) != positive]) - 1


def _shifted(q: list[fmpz]) -> list[fmpz]:
    return fmpz_poly(q)(_SHIFT).coeffs()


def _split(piece: _Piece) -> list[_Piece]:
    """The parts above and below x = 1, after x has been scaled up to the bound on the least root."""
    q, signs, a, b, c, d, stalled = piece
    if (k := _lower_bound(q)) > 0:
        q, a, c = [value << k * i for i, value in enumerate(q)], a << k, c << k
        stalled = 0 if k > 1 else stalled  # Large partial quotients are a zoom of their own.
    if signs == 2 and (sum(q, fmpz(0)) > 0) != (q[0] > 0):  # Then one root lies on each side.
        return [_Piece([], 1, a, a + b, c, c + d), _Piece([], 1, b, a + b, d, c + d)]
    above = _shifted(q)
    kept = variations(above)
    pieces = [_Piece(above, kept, a, a + b, c, c + d, (stalled + 1) * (kept == signs))]
    # By Budan's theorem the roots in (0, 1) are the variations lost, less an even number.
    if signs - kept == 1:
        pieces.append(_Piece([], 1, b, a + b, d, c + d))
    elif signs > kept and k < 0:
        below = _shifted(q[::-1])
        kept = variations(below)
        pieces.append(_Piece(below, kept, b, a + b, d, c + d, (stalled + 1) * (kept == signs)))
    return pieces


def _between_pair(p: fmpz_poly, low: fmpq, high: fmpq) -> fmpq | None:
    """A point inside at which p has the other sign than at both ends, sought at the nearest root of p'."""
    f = p if p(low) > 0 else -p
    bits, x = 64 + (1 / (high - low)).floor().bit_length(), None
    for _ in range(_NEWTON_STEPS):
        with precision(bits):
            x = arb((low + high) / 2).mid() if x is None else x
            value, slope, bend = (arb_poly(g)(x) for g in (f, f.derivative(), f.derivative().derivative()))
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
        if smaller and smaller.signs == piece.signs:
            piece, gain = smaller, 2 * gain - 2
        else:
            gain //= 2
    return piece._replace(stalled=0)


def _newton_piece(p: fmpz_poly, piece: _Piece, gain: int) -> _Piece | None:
    """Three cells of a finer binary grid around Newton's estimate of a multiple root, if inside the piece."""
    low, high = piece.interval
    width, middle = high - low, (low + high) / 2
    if (slope := p.derivative()(middle)) == 0:
        return None
    cell = fmpq(2) ** (width.p.bit_length() - width.q.bit_length() - gain)
    left = (((middle - piece.signs * p(middle) / slope) / cell).floor() - 1) * cell
    if not low <= left < left + 3 * cell <= high:
        return None
    q = _shifted(fmpq_poly(p)(fmpq_poly([left, 3 * cell])).numer().coeffs()[::-1])
    start, end, scale = int((left * cell.q).p), int(((left + 3 * cell) * cell.q).p), int(cell.q)
    return _Piece(q, variations(q), start, end, scale, scale)
