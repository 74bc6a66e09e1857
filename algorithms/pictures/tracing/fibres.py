"""A quick way to the fibres of a parametrized curve, which a picture needs by the hundred.

The sweep has counted the arcs over each w. So there is no need to certify all complex roots: floating point
proposes real t, interval arithmetic proves each of them, and if the points are as many as the arcs and apart,
they are the fibre. Where anything fails, the sweep's own fibre takes over.
"""

from collections.abc import Callable, Sequence
from itertools import pairwise

import numpy as np
from flint import arb, arb_poly

from flintalg.algebra.balls import precision
from flintalg.algebra.polys import rows

from ...curves.kinds import Parametrization
from ...curves.ring import PARAMETER
from ...shapes.shape import Shape

_BITS, _MOST_STEPS = 192, 6
#: A ball around 1 in which a proposal is trusted, and the bits that a height must have.
_AROUND, _ACCURACY = arb(1, 2.0**-42), 56

#: From some w, and the number of arcs over each, to their heights; an empty list where it cannot tell.
Fibres = Callable[[Sequence[float], Sequence[int]], list[list[arb]]]


def is_parametrized(shape: Shape) -> bool:
    """Whether the shape has quick fibres."""
    return shape.kind == "curve" and isinstance(shape._source.definition, Parametrization)


def quick_fibres(shape: Shape, shear: int) -> Fibres:
    """For the sweep of the shape with this shear."""
    definition, value = shape._source[:2]
    if not isinstance(definition, Parametrization) or shape.kind != "curve":
        return lambda ws, counts: [[] for _ in ws]
    X11, X12, X21, X22 = definition
    common = X12 * (X22 // X12.gcd(X22))
    top = X21 * (common // X22)
    with precision(_BITS):
        a = arb(0) if value is None else value.ball(_BITS)
        W, Y, Q = (
            arb_poly([arb_poly(row)(a) for row in rows(p, "t", PARAMETER)])
            for p in (X11 * (common // X12) + shear * top, top, common)
        )
    n = max((k for p in (W, Q) for k, c in enumerate(p.coeffs()) if 0 not in c), default=0)
    rough = np.array([[float(p[k]) for k in range(n, -1, -1)] for p in (W, Q)])

    def fibres(ws: Sequence[float], counts: Sequence[int]) -> list[list[arb]]:
        with precision(_BITS):
            proposals = zip(ws, counts, _real_roots(rough, ws), strict=True)
            found = [(_heights(W - Q * arb(w), Y, Q, ts), k) for w, k, ts in proposals]
        return [heights if len(heights) == k else [] for heights, k in found]

    return fibres


def _real_roots(rough: np.ndarray, ws: Sequence[float]) -> list[list[float]]:
    """Those of W - w Q for each w, in floating point."""
    if (n := rough.shape[1] - 1) < 1 or not ws:
        return [[] for _ in ws]
    companions = np.zeros((len(ws), n, n))
    companions.reshape(len(ws), -1)[:, n :: n + 1] = 1
    with np.errstate(all="ignore"):
        levels = rough[0] - np.array(ws)[:, None] * rough[1]
        first = -levels[:, 1:] / levels[:, :1]
        companions[:, 0] = np.where(np.abs(first) < 1e140, first, 0)
    try:
        return [[t.real for t in roots if not t.imag] for roots in np.linalg.eigvals(companions).tolist()]
    except np.linalg.LinAlgError:
        return [[] for _ in ws]


def _heights(level: arb_poly, Y: arb_poly, Q: arb_poly, proposals: list[float]) -> list[arb]:
    """The heights at those proposals that can be proved, if they are apart. A base point cannot be."""
    slope, found = level.derivative(), []
    for t in map(arb, proposals):
        ball, holds_root = t * _AROUND, False
        for _ in range(_MOST_STEPS):
            # If Newton's step for a whole ball stays inside it, the step holds a root.
            step = t - level(t) / slope(ball)
            if holds_root := holds_root or (step.is_finite() and step in ball):
                if (y := Y(step) / Q(step)).rel_accuracy_bits() >= _ACCURACY and y.is_finite():
                    found.append(y)
                    break
                t, ball = step.mid(), step
            else:
                ball = (t := (t - level(t) / slope(t)).mid()) * _AROUND
    found.sort(key=float)
    return found if all(low < high for low, high in pairwise(found)) else []
