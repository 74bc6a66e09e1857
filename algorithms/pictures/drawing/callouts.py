"""What is drawn onto a scene besides the curve: the outlines of insets, their numbers, and arrows.

Each stands where there is least ink, and then counts as ink itself. All is in the coordinates of the paper.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..layout.scenes import Scene
from ..tracing.polylines import depth, mean_width, resampled
from ..tracing.views import Points, View

_RING, _ENOUGH = 7, 6.5
_AROUND = np.exp(2j * np.pi * (np.arange(24) / 24 + 1 / 8))
#: An arrow towards 0 from the right: its shaft, and then its head.
_ARROW = np.array([16, 4.5, 7.5 + 1.5j, 4.5, 7.5 - 1.5j])


class Callouts(NamedTuple):
    """Polygonal lines, and the middle of each number."""

    outlines: list[Points]
    numbers: list[tuple[complex, str]]
    arrows: list[Points]


def callouts(scene: Scene, insets: Sequence[tuple[View, str]]) -> Callouts:
    """For a scene with the views and names of the insets that enlarge it. An arrow is left to the closest."""
    outlines = [_outline(scene.view(view.inverse(view.frame))) for view, _ in insets]
    events = [place for place in scene.events if not _is_enlarged(place, scene, insets)]
    found = Callouts(outlines, [], [])
    if not events and not any(name for _, name in insets):
        return found
    lines = [visible.points for visible in scene.visible_parts if not visible.is_point] + outlines
    signs = [mark.place + 2.5 * _AROUND[::4] for mark in scene.marks]
    ink = np.concatenate([*(resampled(line, 2) for line in lines), *signs])

    def room(places: Points) -> np.ndarray:
        return np.asarray(np.minimum(np.abs(places[..., None] - ink).min(-1), depth(places, scene.view.half)))

    for place in events:
        shafts = place + _AROUND[:, None] * np.linspace(8, 16, 4)
        rooms = np.minimum(room(shafts), 8) + 9 * np.minimum(depth(shafts, scene.view.half), 0)
        found.arrows.append(place + _ARROW * _AROUND[best := (rooms.min(1) + rooms.mean(1) / 4).argmax()])
        ink = np.append(ink, shafts[best])
    for outline, (_, name) in zip(outlines, insets, strict=True):
        if name:
            rim = resampled(outline, 3)
            outwards = np.exp(1j * np.angle(rim - rim.mean()))
            distances = np.array([[5.5], [8.0], [11.0]])
            places = (rim + distances * outwards).ravel()
            merits = np.minimum(room(places), _ENOUGH) - np.repeat(distances, len(rim)) / 2.5
            found.numbers.append((place := complex(places[merits.argmax()]), name))
            ink = np.append(ink, place + 4 * _AROUND[::3])
    return found


def _is_enlarged(place: complex, scene: Scene, insets: Sequence[tuple[View, str]]) -> bool:
    point = scene.view.inverse(np.array([place]))
    return any(depth(view(point), view.half)[0] > 1 for view, _ in insets)


def _outline(corners: Points) -> Points:
    """The quadrangle itself, or an oval around it if it is too small or too thin to be seen."""
    closed, centre = np.append(corners, corners[0]), corners.mean()
    axis, reach = max(np.diff(closed), key=abs), max(np.abs(corners - centre).max(), _RING)
    if mean_width(closed) > _RING:
        return closed
    angles = np.linspace(0, 2 * np.pi, 33)
    oval = reach * np.cos(angles) + 1j * _RING * np.sin(angles)
    return np.asarray(centre + oval * np.exp(1j * np.angle(axis)))
