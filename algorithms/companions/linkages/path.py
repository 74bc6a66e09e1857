"""The points that the trace point passes, in order, as the linkage runs through each of its circuits.

With the crank at the angle θ, the diagonal BD has the squared length g^2 + r^2 - 2 g r cos θ. The coupler and
the rocker must span it, which bounds cos θ, and they can do so on either side. The two sides join at a bound.
Exact comparisons decide which bounds are met. The positions are balls, rounded to floats at the end.
"""

import numpy as np
from flint import acb, arb, ctx, fmpq
from numpy.typing import NDArray

from flintalg.algebra.balls import precision
from flintalg.algebra.numbers.real import RealAlgebraic
from flintalg.errors import InputError

from .linkage import Linkage

#: The crank's angle, and the side of the diagonal on which the coupler lies.
State = tuple[arb, int]
_ONE = RealAlgebraic(1)


def traced_path(linkage: Linkage, steps: int) -> list[NDArray[np.float64]]:
    """For each circuit a closed polygon, with about so many steps."""
    size = max(linkage.value(measure).polynomial.height_bits() for measure in linkage[:8])
    with precision(256 + 16 * size):
        circuits = [_trace(linkage, states) for states in _circuits(linkage, steps)]
        found = [np.array([[_rounded(z.real), _rounded(z.imag)] for z in points]) for points in circuits]
    if not all(np.isfinite(points).all() for points in found):
        raise InputError("the linkage is too large for floating-point coordinates")
    return found


def _rounded(ball: arb) -> float:
    return 0.0 if ball.contains(0) else float(ball)


def _circuits(linkage: Linkage, steps: int) -> list[list[State]]:
    g, r, c, s = map(linkage.value, linkage[:4])
    least, most = ((g * g + r * r - reach**2) / (2 * g * r) for reach in (c + s, c - s))
    if least == 1 or most == -1:
        return [[(arb(0) if least == 1 else arb.pi(), 1)]]
    if least <= -1 and most >= 1:
        start = arb(0) if most == 1 or least < -1 else arb.pi()
        turn = [start + 2 * arb.pi() * k / steps for k in range(steps + 1)]
        first, second = ([(angle, side) for angle in turn] for side in (1, -1))
        return [first + second[1:]] if most == 1 or least == -1 else [first, second]
    low, high = (u.ball(ctx.prec).acos() for u in (min(most, _ONE), max(least, -_ONE)))
    if most >= 1:
        return [_rocking(arb(0), high, steps)]
    if least <= -1:
        return [_rocking(arb.pi(), arb.pi() - low, steps)]
    return [_rocking(sign * (low + high) / 2, (high - low) / 2, steps) for sign in (1, -1)]


def _rocking(middle: arb, reach: arb, steps: int) -> list[State]:
    """Like a pendulum from the middle, since the coupler turns fastest where the crank turns back."""
    phases = (fmpq(2 * k, steps) for k in range(steps + 1))
    return [(middle + reach * arb.sin_pi_fmpq(p), -1 if fmpq(1, 2) < p < fmpq(3, 2) else 1) for p in phases]


def _trace(linkage: Linkage, states: list[State]) -> list[acb]:
    g, r, c, s, u, v, x, y, cos, sin = (linkage.value(measure).ball(ctx.prec) for measure in linkage.measures)
    is_kite, positions = linkage.ground == linkage.crank and linkage.coupler == linkage.rocker, []
    for angle, side in states:
        D = r * acb(0, angle).exp()
        if is_kite:  # The diagonal shrinks to nothing at θ = 0, so its length gets a sign.
            direction, cosine = acb(0, (angle - arb.pi()) / 2).exp(), g * (angle / 2).sin() / c
        else:
            length = abs(g - D)
            direction, cosine = (g - D) / length, (c * c - s * s + length * length) / (2 * c * length)
        positions.append((D, direction * acb(cosine, side * (1 - cosine * cosine).nonnegative_part().sqrt())))
    if is_kite:  # There D lies on B, and the coupler can also turn about them.
        (D, n), steps = positions[0], len(states) - 1
        positions[:0] = [(D, n * acb(fmpq(2 * k, steps)).exp_pi_i()) for k in range(steps)]
    return [acb(x, y) + acb(cos, sin) * (D + acb(u, v) * n) for D, n in positions]
