"""How to show one curve: to scale if a few insets make it legible, and otherwise by other means.

The first choice is plain axes. Features that lie orders of magnitude apart get compressed axes. If the
picture would still mislead, a schematic diagram stands beside it.
"""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from math import floor, log10
from typing import NamedTuple

import numpy as np

from ..curves.pieces import Pieces
from ..shapes.shape import Shape
from .framing import framed, is_square
from .insets import Inset, insets_for
from .polylines import lengths
from .scenes import Scene, scene_of
from .schematic import schematic
from .tracing import OutOfRangeError, Tracing
from .views import Reals, View, Window

#: Compression is tried if the window reaches so many times as far from the origin as the inner features.
_SPREAD = 60
#: Members share a window if it is at most so many times as wide as each one's own.
_SHARED = 2.5
#: The space between a picture and its insets, as a share of its side.
GAP = 0.03


class Sizes(NamedTuple):
    """The side of a picture in 1/72 inch, and how many insets it may have. Two insets are as high as it."""

    whole: float
    most: int

    @property
    def inset(self) -> float:
        return self.whole * (1 - GAP) / 2


class Portrait(NamedTuple):
    """`whole` is None if nothing can be drawn to scale; `note` then says why, or what the member is."""

    whole: Scene | None
    insets: Sequence[Inset] = ()
    diagram: Scene | None = None
    note: str = ""
    backdrop: Scene | None = None
    #: Whether y points downwards, as in an SVG file.
    is_flipped: bool = False

    @property
    def width(self) -> float:
        """The width with the insets or the diagram, in units of the picture's side."""
        columns = 2 if self.whole and self.diagram else (len(self.insets) + 1) // 2
        return 1 + columns * (1 + GAP) / 2


#: What is drawn in grey behind a shape, if anything.
Backdrop = Callable[[Shape], Shape | None] | None


def portraits(shapes: Sequence[Shape], sizes: Sizes, backdrop: Backdrop = None) -> list[Portrait]:
    """A portrait of each shape. They have one window if that suits them all."""
    traced = [_traced(shape) for shape in shapes]
    common = _common(dict(filter(None, traced)))
    found = [
        _unscaled(shape, sizes) if pair is None else _scaled(pair[0], common or pair[1], sizes)
        for shape, pair in zip(shapes, traced, strict=True)
    ]
    definition = shapes[0]._source.definition
    found = [p._replace(is_flipped=isinstance(definition, Pieces) and definition.is_flipped) for p in found]
    greys = (backdrop(shape) if backdrop else None for shape in shapes)
    behind = [None if grey is None else _traced(grey) for grey in greys]
    return [
        p._replace(backdrop=scene_of(u[0], p.whole.view)) if u and p.whole else p
        for p, u in zip(found, behind, strict=True)
    ]


def _traced(shape: Shape) -> tuple[Tracing, Window] | None:
    """None if there is nothing that could be drawn to scale."""
    if shape.kind == "curve" and shape.components:
        with suppress(OutOfRangeError):
            return (tracing := Tracing(shape)), framed([tracing])
    return None


def _common(windows: dict[Tracing, Window]) -> Window | None:
    widths = [window.right - window.left for tracing, window in windows.items() if tracing.edges]
    if len(windows) < 2 or not widths or max(widths) > _SHARED * min(widths):
        return None
    common = framed(list(windows))
    return common if is_square(common) and common.right - common.left <= _SHARED * min(widths) else None


def _unscaled(shape: Shape, sizes: Sizes) -> Portrait:
    if shape.components and (sweep := shape._sweep()) is not None:
        return Portrait(None, (), schematic(sweep, sizes.whole))
    return Portrait(None, note=shape.description)


def _scaled(tracing: Tracing, window: Window, sizes: Sizes) -> Portrait:
    tried = []
    for view, most in _views(tracing, window, sizes):
        tried.append(scene := scene_of(tracing, view))
        if (
            _is_whole(scene, tracing)
            and (insets := insets_for(tracing, scene, sizes.inset, most)) is not None
        ):
            return Portrait(scene, insets)
    scene = tried[0 if is_square(window) else -1]
    has_ink = scene.marks or any(lengths(strand.points)[-1] > 1 for strand in scene.strands)
    return Portrait(scene if has_ink else None, (), schematic(tracing.sweep, sizes.whole))


def _is_whole(scene: Scene, tracing: Tracing) -> bool:
    """Whether each edge is seen in one piece, from end to end."""
    seen = [(strand.ends, strand.is_closed) for strand in scene.strands if not strand.is_point]
    return len(scene.marks) == len(tracing.marks) and seen == [(e.ends, e.is_closed) for e in tracing.edges]


def _views(tracing: Tracing, window: Window, sizes: Sizes) -> Iterator[tuple[View, int]]:
    """The views to try, each with the number of insets that it is worth."""
    plain, units = View.of(window, sizes.whole), _units(tracing, window)
    if units is None:
        yield plain, sizes.most
    else:
        yield plain, 2 if is_square(window) else 0
        yield View.of(framed([tracing], units=units), sizes.whole, units), sizes.most


def _units(tracing: Tracing, window: Window) -> complex | None:
    """Powers of ten within which compressed axes stay linear; None if compression would not help."""
    inner = np.array([*tracing.places, *(min(edge.points, key=abs) for edge in tracing.edges)], complex)
    reach = complex(max(-window.left, window.right), max(-window.bottom, window.top))
    if _small(np.abs(inner.real / reach.real + 1j * inner.imag / reach.imag), 1.0) > 1 / _SPREAD:
        return None
    sizes = _small(np.abs(inner.real), reach.real), _small(np.abs(inner.imag), reach.imag)
    return complex(*(10.0 ** floor(log10(size)) for size in sizes))


def _small(sizes: Reals, most: float) -> float:
    """The lower quartile of those that are not zero."""
    return min(float(np.quantile([*sizes[sizes > 0], most], 0.25, method="lower")), most)
