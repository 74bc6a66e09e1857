"""Points that approach all the roots of a polynomial with ball coefficients. `complexroots` certifies them.

The first come from eigenvalues in floating point. Then z_i - W_i replaces z_i, where W_i is Weierstrass's
correction, and points that crowd together are started again close to their roots.
"""

from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager, nullcontext
from functools import cache
from itertools import compress, count, repeat
from math import isfinite
from typing import Any, TypeVar

import numpy as np
from flint import acb, acb_poly, arb, ctx
from numpy.typing import NDArray

from ..balls import UndecidedError, precision

T = TypeVar("T")
#: It holds the unit disc.
SQUARE = acb(arb(0, 1), arb(0, 1))
_TWIST = acb(1, 0.375)
_FLOAT_RANGE = 1e140
#: Up to this degree the first eigenvalues are as good as floating point gets.
_SMALL_DEGREE = 10
#: BLAS starts threads for no smaller matrix.
_THREADED = 32


def proposals(p: acb_poly) -> Iterator[tuple[list[acb], list[acb]]]:
    """Ever better points with their corrections, until the corrections drown in the balls' radii."""
    n = p.degree()
    if n < 0 or 0 in p[n] or not p(1).is_finite():
        raise UndecidedError
    if n > _SMALL_DEGREE and 0 not in p[0] and all(c.is_zero() for c in p.coeffs()[1::2]):
        yield from _square_roots(acb_poly(p.coeffs()[::2]))
        return
    points = _first_points(p)
    is_rough, has_zero = n > _SMALL_DEGREE, p[0].is_zero()
    for turn in range(ctx.prec + 4 * n):
        if has_zero and (is_rough or not turn):  # Corrections toward an exact zero would shrink for ever.
            points[min(range(n), key=lambda i: abs(points[i]).mid())] = acb(0)
        steps = _corrections(p, points, min(ctx.prec, 64 + 4 * n)) if is_rough else []
        if not steps or min(step.rel_accuracy_bits() for step in steps) < 20:
            steps = _corrections(p, points, ctx.prec)
        if not all(map(acb.is_finite, steps)):
            return
        yield points, steps
        if all(step.is_zero() or step.rel_accuracy_bits() <= 0 for step in steps):
            return
        if is_rough and (better := _regenerated(points, steps, turn)):
            points = better
            continue
        is_rough = False
        if turn % 8 == 3:  # Points that are symmetric about the real axis would stay so, rightly or not.
            steps = [step * _TWIST for step in steps]
        if turn % 8 == 7:
            points = [z for group in _clusters(points, steps) for z in _zoomed(p, group, turn)]
        else:
            points = [(z - step).mid() for z, step in zip(points, steps, strict=True)]


def _square_roots(half: acb_poly) -> Iterator[tuple[list[acb], list[acb]]]:
    """The proposals for half(z^2). Its correction at a root z of Z is that of `half` at Z, over 2z."""
    for squares, steps in proposals(half):
        points = [sign * Z.sqrt() for sign in (1, -1) for Z in squares]
        if not any(0 in z for z in points):
            yield points, [step / (2 * z) for step, z in zip(steps * 2, points, strict=True)]


def _corrections(p: acb_poly, points: list[acb], bits: int) -> list[acb]:
    with precision(bits):
        f = p * 1
        slope = acb_poly.from_roots(points).derivative() * f[f.degree()]
        return [f(z) / slope(z) for z in points]


def _regenerated(points: list[acb], steps: list[acb], turn: int) -> list[acb]:
    """Far better points, while the corrections are large and floating point tells the points apart.

    The roots are the eigenvalues of diag(z) - W (1 ... 1), which is the better conditioned the nearer the
    points are (S. Fortune, Journal of Symbolic Computation 33, 2002, 627-646).
    """
    z, W = (np.array(list(map(complex, balls))) for balls in (points, steps))
    sizes = np.abs(z)
    if (
        turn > 8 + len(z) // 8
        or not np.abs(W).max() < _FLOAT_RANGE
        or not sizes.max() < 1e6 * np.median(sizes)
    ):
        return []
    gaps = (np.abs(z[:, None] - z) + np.diag(np.full(len(z), np.inf))).min(axis=1)
    if np.all(np.abs(W) < 0.05 * gaps) or gaps.min() < 1e-11 * sizes.max():
        return []
    return _distinct_eigenvalues(np.diag(z) - W[:, None])


def _distinct_eigenvalues(matrix: NDArray[Any]) -> list[acb]:
    try:
        with _one_thread() if len(matrix) > _THREADED else nullcontext():
            roots = np.linalg.eigvals(matrix).tolist()
    except np.linalg.LinAlgError:
        return []
    return [acb(z) for z in roots] if len(set(roots)) == len(roots) else []


def _one_thread() -> AbstractContextManager[object]:
    """BLAS's threads gain nothing here. When the cores are busy, their waiting makes it ten times as slow."""
    limit: AbstractContextManager[object] = _thread_pools().limit(limits=1, user_api="blas")
    return limit


@cache
def _thread_pools() -> Any:
    from threadpoolctl import ThreadpoolController

    return ThreadpoolController()


def _clusters(points: list[acb], steps: list[acb]) -> list[list[acb]]:
    """The points, grouped as their discs overlap."""
    discs = [z + SQUARE * (len(points) * step.abs_upper()) for z, step in zip(points, steps, strict=True)]
    return [[disc.mid() for disc in group] for group in connected(discs, acb.overlaps)]


def _zoomed(p: acb_poly, cluster: list[acb], turn: int) -> list[acb]:
    """Points much nearer to m close roots, if there are any; each correction would gain only about a bit.

    The (m - 1)-th derivative has a simple root among them, which Newton's method finds quickly. The
    points are turned by another angle each time, or an unlucky start would come back for ever.
    """
    if (m := len(cluster)) == 1:
        return cluster
    f, centre = p, (sum(cluster, acb(0)) / m).mid()
    for _ in range(m - 1):
        f = f.derivative()
    slope = f.derivative()
    for _ in range(ctx.prec.bit_length() + 2):
        if not (step := f(centre) / slope(centre)).is_finite() or 0 in step:
            break
        centre = (centre - step).mid()
    offsets = _circles(p(acb_poly([centre, 1])), turn)[:m]
    spread = max(abs(z - cluster[0]).mid() for z in cluster)
    is_tight = 16 * abs(offsets[-1]) < spread and abs(centre - cluster[0]) < 2 * spread
    return [(centre + z).mid() for z in offsets] if is_tight else cluster


def _first_points(p: acb_poly) -> list[acb]:
    """Roots that crowd around their mean are sought from there, or floating point would merge them."""
    n = p.degree()
    if n > 1 and abs(p(mean := (-p[n - 1] / (p[n] * n)).mid())) * 4**n < abs(p[0]):
        centred = p(acb_poly([mean, 1]))
        return [(z + mean).mid() for z in _eigenvalues(centred) or _circles(centred)]
    return _eigenvalues(p) or _circles(p)


def _eigenvalues(p: acb_poly) -> list[acb]:
    """Distinct roots in floating point; none if the numbers do not fit."""
    *lower, lead = p.coeffs()
    row = [-complex(c / lead) for c in reversed(lower)]
    sizes = [abs(c.real) + abs(c.imag) for c in row]
    if not row or not all(isfinite(size) and size < _FLOAT_RANGE for size in sizes):
        return []
    companion = np.eye(len(row), k=-1, dtype=complex if any(c.imag for c in row) else float)
    companion[0] = row if companion.dtype == complex else [c.real for c in row]
    return _distinct_eigenvalues(companion)


@precision(64)
def _circles(p: acb_poly, angle: float = 0.7) -> list[acb]:
    """Points on the circles whose radii the Newton polygon of the coefficients' sizes suggests."""
    sizes = {k: float(c.abs_upper().log()) for k, c in enumerate(p.coeffs()) if not c.is_zero()}
    low = min(sizes)
    logarithms = [min(sizes.values()) - max(sizes.values()) - 20.0] * low
    while low < p.degree():
        slope, high = max(((size - sizes[low]) / (k - low), k) for k, size in sizes.items() if k > low)
        logarithms += [-slope] * (high - low)
        low = high
    return [acb(size, angle + 2.399963 * k).exp().mid() for k, size in enumerate(logarithms)]


def connected(items: Sequence[T], touch: Callable[[T, T], bool]) -> list[list[T]]:
    """The connected components of a symmetric relation."""
    groups, rest = [], list(items)
    while rest:
        group = [rest.pop()]
        for item in group:
            near = list(compress(count(), map(touch, repeat(item), rest)))
            group += map(rest.pop, reversed(near))
        groups.append(group)
    return groups
