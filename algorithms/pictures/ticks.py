"""Ticks for small panels and for compressed axes."""

from math import asinh, ceil, log, log10

from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.ticker import MaxNLocator, NullLocator

from .labels import number
from .style import GREY
from .views import Window

_LONG_LABEL = 5


def compress_axes(ax: Axes, window: Window, units: complex) -> None:
    """Give both axes the scale asinh(u/unit), with ticks at 0 and at powers of ten."""
    ax.set_xscale("asinh", linear_width=units.real)
    ax.set_yscale("asinh", linear_width=units.imag)
    for axis, (low, high), unit in (ax.xaxis, window[:2], units.real), (ax.yaxis, window[2:], units.imag):
        axis.set_minor_locator(NullLocator())
        if not axis.get_visible():
            continue
        if len(ticks := _round_numbers(low, high, unit)) > 1:
            axis.set_ticks(ticks, list(map(number, ticks)))
        else:
            _spread(axis, low, high, 2)


def _round_numbers(low: float, high: float, unit: float) -> list[float]:
    """0, then evenly spaced powers of ten, then their multiples, as long as there is room."""
    room = (asinh(high / unit) - asinh(low / unit)) / 4.6
    first, last, stride = round(log10(unit)), ceil(log10(max(-low, high))), ceil(room / log(10))
    sizes = [10.0**k for k in range(first + stride, last, stride)]
    sizes += [factor * 10.0**k for factor in (1, 5, 2) for k in range(first, last) if stride < 3]
    chosen: list[float] = []
    for u in 0.0, *(sign * size for size in sizes for sign in (1, -1)):
        if low <= u <= high and all(abs(asinh(u / unit) - asinh(v / unit)) >= room for v in chosen):
            chosen.append(u)
    return sorted(chosen)


def few_ticks(ax: Axes, size: float, bins: int) -> None:
    """Few and small ticks, whose labels carry no offset or factor and stay within a narrow margin."""
    ax.tick_params(labelsize=size, pad=1.5, length=2, width=0.6, color=GREY)
    if ax.get_xscale() == "linear" and len(ax.get_xticks()):
        _spread(ax.xaxis, *ax.get_xlim(), bins)
        _spread(ax.yaxis, *ax.get_ybound(), bins if ax.bbox.height > 0.6 * ax.bbox.width else 2)
    if any(len(label.get_text()) > _LONG_LABEL for label in ax.get_yticklabels()):
        for label in ax.get_yticklabels():
            label.set(rotation=90, va="center")


def _spread(axis: Axis, low: float, high: float, bins: int) -> None:
    """Round numbers; fewer if their labels are long."""
    for count in bins, 2, 1:
        ticks = MaxNLocator(count, steps=[1, 2, 5, 10], min_n_ticks=3 if count > 2 else 2).tick_values(
            low, high
        )
        inside = [float(u) for u in ticks if low <= u <= high]
        labels = [number(u, ticks[1] - ticks[0]) for u in inside]
        if max(map(len, labels), default=0) <= 7.5 * max(bins, 4) * (ticks[1] - ticks[0]) / (high - low):
            break
    axis.set_ticks(inside, labels)
