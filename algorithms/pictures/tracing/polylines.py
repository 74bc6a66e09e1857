"""Plane geometry on polygonal lines, which are arrays of complex numbers."""

import numpy as np
from numpy.typing import NDArray

from .views import Points, Reals


def turns(line: Points) -> Reals:
    """The angle by which the line turns at each point; 0 at its ends, and beside a gap, which is NaN."""
    angles, steps = np.zeros(len(line)), line[1:] - line[:-1]
    headings = np.arctan2(steps.imag, steps.real)
    angles[1:-1] = np.fmax(np.abs((headings[1:] - headings[:-1] + np.pi) % (2 * np.pi) - np.pi), 0)
    return angles


def lengths(line: Points) -> Reals:
    """The length of the line up to each point."""
    return np.concatenate([[0.0], np.abs(line[1:] - line[:-1]).cumsum()])


def resampled(line: Points, step: float) -> Points:
    """Evenly spaced points of the line, with both ends."""
    along = lengths(line)
    count = int(along[-1] / step) + 2
    return np.asarray(np.interp(np.arange(count + 1) / count * along[-1], along, line))


def feet(points: Points, line: Points) -> Points:
    """For each point a row with the nearest point of every segment."""
    starts, steps = (line[:-1], line[1:] - line[:-1]) if len(line) > 1 else (line, 0 * line)
    squares = np.maximum(steps.real**2 + steps.imag**2, 1e-300)
    shares = ((points[:, None] - starts) * steps.conj()).real / squares
    return np.asarray(starts + shares.clip(0, 1) * steps)


def nearest(points: Points, line: Points) -> Points:
    """For each point the nearest one of the line."""
    found = feet(points, line)
    return np.asarray(found[np.arange(len(points)), np.abs(found - points[:, None]).argmin(axis=1)])


def runs(flags: NDArray[np.bool_]) -> list[slice]:
    """The longest stretches that are all true.

    >>> runs(np.array([True, False, True, True]))
    [slice(0, 1, None), slice(2, 4, None)]
    """
    padded = np.concatenate([[False], flags, [False]])
    ends = (padded[1:] != padded[:-1]).nonzero()[0].tolist()
    return list(map(slice, ends[::2], ends[1::2]))


def depth(points: Points, half: complex) -> Reals:
    """How far each point is inside the rectangle from -half to half; negative outside."""
    return np.asarray(np.minimum(half.real - np.abs(points.real), half.imag - np.abs(points.imag)))


def clipped(line: Points, half: complex) -> list[Points]:
    """The parts of a finely divided line that lie in the rectangle from -half to half."""
    parts = []
    for run in runs(depth(line, half) >= 0):
        before = [_exit(line[run.start], line[run.start - 1], half)] if run.start else []
        after = [_exit(line[run.stop - 1], line[run.stop], half)] if run.stop < len(line) else []
        parts.append(np.concatenate([before, line[run], after]))
    return parts


def _exit(inside: complex, outside: complex, half: complex) -> complex:
    axes = (inside.real, outside.real, half.real), (inside.imag, outside.imag, half.imag)
    share = min((np.copysign(edge, v) - u) / (v - u) for u, v, edge in axes if abs(v) > edge)
    return complex(inside + share * (outside - inside))


def mean_width(loop: Points) -> float:
    """Twice the area of a closed line over its length: the width of a thin loop, the radius of a circle."""
    area = abs(((loop[:-1] - loop[0]).conj() * (loop[1:] - loop[0])).imag.sum()) / 2
    return float(2 * area / max(lengths(loop)[-1], 1e-300))
