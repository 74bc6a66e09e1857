"""Maps from the curve's plane to paper. A point is a complex number, and paper is measured in 1/72 inch.

A view is affine, possibly after each coordinate u is compressed to asinh(u/unit). Either way it is a
homeomorphism of the plane, so it does not change a curve's type.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

Points: TypeAlias = NDArray[np.complexfloating[Any, Any]]
Reals: TypeAlias = NDArray[np.floating[Any]]


class Window(NamedTuple):
    """A rectangle of the plane."""

    left: float
    right: float
    bottom: float
    top: float

    @property
    def corners(self) -> Points:
        """The lower left and the upper right one."""
        return np.array([complex(self.left, self.bottom), complex(self.right, self.top)])

    @property
    def sides(self) -> complex:
        """The width and the height."""
        return complex(self.right - self.left, self.top - self.bottom)

    @property
    def elongation(self) -> float:
        """The longer side over the shorter."""
        return max(self.sides.real / self.sides.imag, self.sides.imag / self.sides.real)

    @staticmethod
    def around(points: Points) -> Window:
        """The smallest window that holds the points."""
        x, y = points.real, points.imag
        return Window(float(x.min()), float(x.max()), float(y.min()), float(y.max()))


@dataclass(frozen=True)
class View:
    """Shows a frame about the origin of the paper, whose longer side is `size`.

    `units` is None without compression. `sides` are the frame's width and height, as shares of `size`.
    """

    centre: complex
    matrix: Reals
    size: float
    units: complex | None = None
    sides: complex = 1 + 1j

    @staticmethod
    def to_scale(window: Window, size: float) -> View:
        """The view that has the window's proportions."""
        longer = max(window.sides.real, window.sides.imag)
        return View(
            complex(window.corners.mean()), np.eye(2) * size / longer, size, None, window.sides / longer
        )

    @staticmethod
    def of(window: Window, size: float, units: complex | None = None) -> View:
        """The view in which the window fills a square."""
        low, high = compressed(window.corners, units)
        scales = [size / (high - low).real, size / (high - low).imag]
        return View((low + high) / 2, np.diag(scales), size, units)

    @property
    def window(self) -> Window:
        """The smallest window that holds all that is shown."""
        return Window.around(self.inverse(self.frame))

    @property
    def frame(self) -> Points:
        """The corners of the paper."""
        return np.array([-self.half, self.half.conjugate(), self.half, -self.half.conjugate()])

    @property
    def half(self) -> complex:
        """The frame's upper right corner."""
        return self.sides * self.size / 2

    @property
    def is_to_scale(self) -> bool:
        """Whether a circle is shown as a circle."""
        return self.units is None and abs(self.matrix[0, 0] / self.matrix[1, 1] - 1) < 1e-3

    def __call__(self, points: Points) -> Points:
        return times(self.matrix, compressed(points, self.units) - self.centre)

    def inverse(self, points: Points) -> Points:
        """The points of the plane that lie at these places on the paper."""
        return expanded(times(np.linalg.inv(self.matrix), points) + self.centre, self.units)

    def closer(self, place: complex, zoom: Reals, size: float) -> View:
        """The view about a place on the paper, enlarged by a matrix."""
        centre = self.centre + times(np.linalg.inv(self.matrix), np.array(place))
        return replace(self, centre=complex(centre), matrix=zoom @ self.matrix, size=size, sides=1 + 1j)


def compressed(points: Points, units: complex | None) -> Points:
    """Linear within a unit of the axes, and logarithmic far from them."""
    if units is None:
        return points
    return _joined(np.arcsinh(points.real / units.real), np.arcsinh(points.imag / units.imag))


def expanded(points: Points, units: complex | None) -> Points:
    """The inverse of `compressed`."""
    if units is None:
        return points
    return _joined(np.sinh(points.real) * units.real, np.sinh(points.imag) * units.imag)


def times(m: Reals, z: Points) -> Points:
    """The images of points under a real 2 × 2 matrix."""
    return _joined(m[0, 0] * z.real + m[0, 1] * z.imag, m[1, 0] * z.real + m[1, 1] * z.imag)


def _joined(x: Any, y: Any) -> Points:
    return np.asarray(x + 1j * y)
