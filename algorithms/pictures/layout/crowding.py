"""The places where a picture would mislead, because ink runs together.

An edge is hidden if it never gets clear of the rest of the curve, or if it is a loop or a hairpin with no
visible inside. A neck is a place where two edges, or two parts of one, come close and seem to touch. Edges
that meet at a singular point are close beside it, and ends may draw together at the frame; neither misleads.
"""

from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

import numpy as np

from ..tracing.polylines import depth, feet, lengths, mean_width, nearest, resampled, runs
from ..tracing.views import Points, Reals, Window
from .scenes import STEP, Scene, VisiblePart

#: The least distance between the middles of two lines that are seen as two, in 1/72 inch.
CLEARANCE = 2.6
#: What an isolated point needs besides, being wider than a line.
_DOT = 0.7
#: Two points of one edge that are nearer than this along it belong to one bend.
_BEND = 5 * CLEARANCE


class Congestion(NamedTuple):
    """A hidden edge has one owner, and a neck has two. `points` of the plane show where it is."""

    owners: tuple[int, ...]
    points: Points


def congestions(scene: Scene) -> list[Congestion]:
    """All hidden edges and necks of a scene."""
    found = [
        Congestion((s.owner,), s.points)
        for s in scene.visible_parts
        if not s.is_point and _room(s, scene) < 0
    ]
    necks: dict[tuple[int, ...], list[Points]] = {}
    for one, other in product(scene.visible_parts, repeat=2):
        for points in _necks(one, other):
            known = necks.setdefault(tuple(sorted((one.owner, other.owner))), [])
            if all(np.abs(points[:, None] - old).min() > CLEARANCE for old in known):
                known.append(points)
                found.append(Congestion((one.owner, other.owner), points))
    return [Congestion(owners, scene.view.inverse(points)) for owners, points in found]


def examined(congestion: Congestion, scene: Scene) -> tuple[float, Congestion]:
    """The room at a crowded place in a closer scene, negative if too little, and where exactly it is."""
    mine = [visible for visible in scene.visible_parts if visible.owner == congestion.owners[0]]
    if len(congestion.owners) == 1:
        points = np.concatenate([visible.points for visible in mine]) if mine else None
        room = max((_room(visible, scene) for visible in mine), default=-1.0)
    else:
        others = [visible for visible in scene.visible_parts if visible.owner == congestion.owners[1]]
        room, points = _narrowest(mine, others, scene.view(congestion.points))
    return room, congestion if points is None else Congestion(congestion.owners, scene.view.inverse(points))


def _needed(one: VisiblePart, other: VisiblePart) -> float:
    return CLEARANCE + _DOT * (one.is_point + other.is_point)


def _apart(one: VisiblePart, other: VisiblePart) -> bool:
    first, second = one.box, other.box
    gaps = first.left - second.right, second.left - first.right, first.bottom - second.top
    return max(*gaps, second.bottom - first.top) > _needed(one, other)


def _room(visible: VisiblePart, scene: Scene) -> float:
    """By how much the visible part is clear of all others where it is clearest; negative if it is hidden."""
    points = resampled(visible.points, max(STEP, lengths(visible.points)[-1] / 30))
    room = np.full(len(points), CLEARANCE)
    for other in scene.visible_parts:
        if other is not visible and not _apart(visible, other):
            room = np.minimum(room, np.abs(nearest(points, other.points) - points) - _needed(visible, other))
    return float(min(room.max(), _inside(visible) - 0.8 * CLEARANCE))


def _inside(visible: VisiblePart) -> float:
    """The width of a loop, or of a hairpin from the frame and back, which would look like a ray if thin."""
    line = visible.points
    is_hairpin = visible.ends == (None, None) and abs(line[-1] - line[0]) < lengths(line)[-1] / 4
    return mean_width(np.append(line, line[0])) if visible.is_closed or is_hairpin else np.inf


def _opposite(one: VisiblePart, other: VisiblePart) -> tuple[Points, Points, Reals]:
    """Points along one visible part, the nearest of the other, and how far along they are if it is one."""
    points = one.spaced
    if one is not other:
        return points, nearest(points, other.points), np.full(len(points), np.inf)
    found, along, rows = feet(points, one.points), lengths(one.points), np.arange(len(points))
    detours = np.abs(
        along[:-1] + np.abs(found - one.points[:-1]) - np.linspace(0, along[-1], len(rows))[:, None]
    )
    detours = np.minimum(detours, along[-1] - detours) if one.is_closed else detours
    found[detours < _BEND] = 1e9
    best = np.abs(found - points[:, None]).argmin(axis=1)
    return points, found[rows, best], detours[rows, best]


def _necks(one: VisiblePart, other: VisiblePart) -> Iterator[Points]:
    """The waist of each stretch along which one visible part is too close to the other."""
    if (one is other and one.is_point) or _apart(one, other):
        return
    points, across, detours = _opposite(one, other)
    gaps = np.abs(across - points)
    for run in runs(gaps < _needed(one, other)):
        ends = _ends_within(one, run, len(points))
        vertices = set(ends) - {None}
        really_meet = not vertices.isdisjoint(other.ends)
        is_one_bend = detours[run].min() <= 1.5 * _BEND
        is_marked = one.is_point or other.is_point or bool(vertices)
        is_brief = np.count_nonzero(gaps[run] < CLEARANCE / 2) * STEP < _BEND
        leave_together = is_brief and not is_marked and (None in ends or _at_frame(other, across[run]))
        if not (really_meet or is_one_bend or leave_together):
            yield _waist(points[run], across[run])


def _ends_within(visible: VisiblePart, run: slice, count: int) -> list[int | None]:
    """The ends that a run of its `count` points reaches: each a vertex, or None at the frame."""
    if visible.is_closed and visible.ends[0] is None:
        return []
    reached = run.start == 0, run.stop == count
    return [end for end, is_reached in zip(visible.ends, reached, strict=True) if is_reached]


def _at_frame(visible: VisiblePart, points: Points) -> bool:
    cuts = [visible.points[i] for i in (0, -1) if visible.ends[i] is None and not visible.is_closed]
    return any(np.abs(points - cut).min() < CLEARANCE for cut in cuts)


def _waist(points: Points, across: Points) -> Points:
    """Both sides of a neck, as far as it is at most twice as wide as at its narrowest."""
    gaps = np.abs(across - points)
    narrow = gaps <= 2 * gaps.min() + 0.1
    return np.concatenate([points[narrow], across[narrow]])


def _narrowest(
    mine: list[VisiblePart], others: list[VisiblePart], known: Points
) -> tuple[float, Points | None]:
    """The room at a neck that lies near the known points, and its waist."""
    low, high = Window.around(known).corners
    best: tuple[float, Points | None] = np.inf, None
    for one, other in product(mine, others):
        points, across, _ = _opposite(one, other)
        offsets, spread = points - (low + high) / 2, (high - low) / 2 + 2 * STEP * (1 + 1j)
        near = depth(offsets, spread) >= 0
        if near.any() and (room := np.abs(across - points)[near].min() - _needed(one, other)) < min(
            best[0], 1e6
        ):
            best = float(room), _waist(points[near], across[near])
    return (-1.0, None) if best[1] is None else best
