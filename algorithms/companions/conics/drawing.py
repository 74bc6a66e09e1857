"""A real conic with its points for some values of t, and the lines that project them."""

from collections.abc import Iterator

from flint import fmpq
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from flintalg.algebra.polys import over_z
from flintalg.errors import InputError
from flintalg.writing.result import figure_of

from ...curves.ring import x, y
from ...geometry.forms import Matrix, apply, gram_matrix
from ...pictures.drawing.canvas import finish, title_axes
from ...pictures.drawing.curves import draw_shape
from ...pictures.style import GREY, INK, LITERAL, ORANGE, RED, new_figure, style_axes
from ...pictures.tracing.framing import chosen_window, window_for
from ...shapes.shape import shape_of
from .notation import Notation
from .report import heading
from .result import Component, QuadricParametrization
from .ring import I

_SAMPLES = [fmpq(k, 2) for k in (0, 2, -2, 4, -4, 1, -1, 8, -8)]
#: The least distance between two marked points, as a share of the window's width.
_APART = 0.07
#: A figure that has fewer inches than this needs a wider margin for its labels.
_FOR_LABELS = 10


def check_drawable(notation: Notation) -> None:
    """Refuse a quadric surface."""
    if len(notation.coordinates) == 3:
        raise InputError("only a conic can be drawn, and this is a surface")


@figure_of.register
def conic_figure(result: QuadricParametrization) -> Figure:
    """The figure. A conic without a parametrization is drawn alone."""
    check_drawable(result._notation)
    if result.kind.startswith("imaginary"):
        raise InputError(f"there is no real curve to draw: the conic's type is '{result.kind}'")
    figure = new_figure()
    ax = figure.add_subplot()
    marked = [pair for component in result.components for pair in _real_points(component)]
    centre, G = _centre(result), gram_matrix(result._f)
    shape = shape_of(over_z(result._f).compose(x, y))
    own = window_for([shape])
    middle = complex(own.left + own.right, own.bottom + own.top) / 2
    reach = max(own.right - own.left, own.top - own.bottom)
    near = [(z.real, z.imag) for _, z in marked if abs(z - middle) <= 1.5 * reach]
    window = window_for([shape], near)
    margin = _APART * (window.right - window.left), _APART * (window.top - window.bottom)
    room = max(_FOR_LABELS / figure.get_figwidth(), 1)
    wider = [end + room * margin[k // 2] * (1 if k % 2 else -1) for k, end in enumerate(window)]
    draw_shape(ax, shape, window=chosen_window() or wider)
    first, second = result._notation.coordinates
    style_axes(ax, (first, second))
    title_axes(ax, heading(result))
    done = [] if centre is None else [centre]
    for value, z in marked:
        inside = window.left < z.real < window.right and window.bottom < z.imag < window.top
        if inside and all(abs(z - other) > margin[0] for other in done):
            done.append(z)
            _mark(
                ax, z, _outward(G, z), f"{result._notation.parameters[0]} = {value}".replace("-", "−"), ORANGE
            )
            if centre is not None:
                ax.plot([centre.real, z.real], [centre.imag, z.imag], color=GREY, linewidth=0.5, zorder=1)
    if centre is not None:
        _mark(ax, centre, _outward(G, centre), "missed", RED)
    finish(figure, [])
    return figure


def _centre(result: QuadricParametrization) -> complex | None:
    """The point that was projected from, if it is real and finite."""
    p = result.point
    return complex(float(p[0]), float(p[1])) if p and p[2] and all(c.is_real for c in p) else None


def _real_points(component: Component) -> Iterator[tuple[fmpq, complex]]:
    notation, coordinates = component._notation, component._piece.coordinates
    if any(part // I for q in coordinates for part in q):
        return
    for value in _SAMPLES:
        pairs = [[notation.number(part.subs({"t": value})) for part in q] for q in coordinates]
        if all(bottom for _, bottom in pairs):
            yield value, complex(*(float(top / bottom) for top, bottom in pairs))


def _outward(G: Matrix, z: complex) -> complex:
    """A unit normal, which for an ellipse points outwards."""
    scale = max(abs(c) for row in G for c in row) * (1 if G[0][0] + G[1][1] > 0 else -1)
    normal = complex(*apply([[c / scale for c in row] for row in G[:2]], [z.real, z.imag, 1]))
    return normal / abs(normal) if normal else 1j


def _mark(ax: Axes, z: complex, normal: complex, label: str, colour: str) -> None:
    ax.plot(z.real, z.imag, "o", color=colour, markersize=5, zorder=5, scalex=False, scaley=False)
    look = {"size": 8, "color": INK, "ha": "center", "va": "center", **LITERAL}
    shift = 20 * normal.real, 11 * normal.imag
    ax.annotate(label, (z.real, z.imag), shift, textcoords="offset points", **look)
