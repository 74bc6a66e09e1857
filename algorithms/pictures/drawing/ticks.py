"""Ticks for small panels and for compressed axes."""

from itertools import pairwise
from math import asinh, ceil, log, log10
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.lines import Line2D
from matplotlib.markers import TICKDOWN, TICKLEFT
from matplotlib.scale import AsinhTransform
from matplotlib.ticker import MaxNLocator, NullLocator
from matplotlib.transforms import ScaledTranslation

from ..labels import number
from ..lettering import PlainText, width_of
from ..style import GREY

_LONG_LABEL = 5
#: How far a label may reach beyond the end of its axis, in 1/72 inch.
_OVERHANG = 4
_PAD, _LENGTH = 2.2, 2
_TURNED: dict[str, Any] = {"rotation": 90, "va": "center"}


class _Span(NamedTuple):
    """Where a label lies along its axis, in 1/72 inch."""

    middle: float
    half: float
    value: float
    label: str


def compress_axes(ax: Axes, units: complex) -> None:
    """Give both axes the scale asinh(u/unit), with ticks at 0 and at powers of ten."""
    ax.set_xscale("asinh", linear_width=units.real)
    ax.set_yscale("asinh", linear_width=units.imag)
    for axis in ax.xaxis, ax.yaxis:
        axis.set_minor_locator(NullLocator())
        if axis.get_visible():
            ticks = _candidates(axis, 4)
            axis.set_ticks([u for u, _ in ticks], [label for _, label in ticks])


def _candidates(axis: Axis, bins: int) -> list[tuple[float, str]]:
    """Round numbers with their labels."""
    low, high = sorted(axis.get_view_interval())
    if isinstance(scale := axis.get_transform(), AsinhTransform):
        ticks = _round_numbers(low, high, vars(scale)["linear_width"])
        return [(u, number(u)) for u in ticks] if len(ticks) > 1 else _even(low, high, 2)
    return _even(low, high, bins)


def _round_numbers(low: float, high: float, unit: float) -> list[float]:
    """0, then evenly spaced powers of ten, then their multiples, as long as there is room."""
    room = (asinh(high / unit) - asinh(low / unit)) / 5.5
    first, last, stride = round(log10(unit)), ceil(log10(max(-low, high))), ceil(room / log(10))
    sizes = [10.0**k for k in range(first + stride, last, stride)]
    sizes += [factor * 10.0**k for factor in (1, 5, 2) for k in range(first, last) if stride < 3]
    chosen: list[float] = []
    for u in 0.0, *(sign * size for size in sizes for sign in (1, -1)):
        if low <= u <= high and all(abs(asinh(u / unit) - asinh(v / unit)) >= room for v in chosen):
            chosen.append(u)
    return sorted(chosen)


def few_ticks(ax: Axes, size: float, bins: int) -> None:
    """Few and small ticks, whose labels carry no offset or factor, are apart, and keep to a narrow margin."""
    ax.tick_params(labelsize=size, pad=_PAD, length=_LENGTH, width=0.6, color=GREY)
    for axis in (ax.xaxis, ax.yaxis) if len(ax.get_xticks()) else ():
        spans, is_turned = _fitted(ax, axis, size, bins)
        axis.set_ticks([s.value for s in spans], [s.label for s in spans], **(_TURNED if is_turned else {}))


def light_ticks(ax: Axes, size: float, bins: int) -> None:
    """The same look from plain lines and words, for axes that are hidden. That is much quicker."""
    for axis, placed in (ax.xaxis, ax.get_xaxis_transform()), (ax.yaxis, ax.get_yaxis_transform()):
        spans, is_turned = _fitted(ax, axis, size, bins)
        points, away = [(s.value, 0.0) if axis is ax.xaxis else (0.0, s.value) for s in spans], _PAD + _LENGTH
        look: dict[str, Any] = _TURNED if is_turned else {}
        if axis is ax.xaxis:
            mark, side, shift = TICKDOWN, "center", (0.0, -away - 0.75 * size)
        else:
            mark, side, shift = TICKLEFT, "right", (-away, 0.0 if is_turned else -0.36 * size)
        beside = placed + ScaledTranslation(shift[0] / 72, shift[1] / 72, ax.figure.dpi_scale_trans)
        for point, span in zip(points, spans, strict=True):
            ax.add_artist(
                PlainText(*point, span.label, transform=beside, size=size, ha=side, clip_on=False, **look)
            )
        marks: dict[str, Any] = {
            "marker": mark,
            "markersize": _LENGTH,
            "markeredgewidth": 0.6,
            "linewidth": 0,
        }
        xs, ys = [x for x, _ in points], [y for _, y in points]
        ax.add_artist(Line2D(xs, ys, transform=placed, color=GREY, clip_on=False, **marks))


def _fitted(ax: Axes, axis: Axis, size: float, bins: int) -> tuple[list[_Span], bool]:
    """The ticks that have room, and whether their labels are turned."""
    width, height = (side * 72 / ax.figure.dpi for side in (ax.bbox.width, ax.bbox.height))
    length = width if axis is ax.xaxis else height
    ticks = _candidates(axis, bins if length > 0.6 * width else 2)
    is_turned = axis is ax.yaxis and any(len(label) > _LONG_LABEL for _, label in ticks)
    values = np.array([*sorted(axis.get_view_interval()), *(u for u, _ in ticks)])
    first, last, *places = axis.get_transform().transform(values)
    spans = []
    for place, (value, label) in zip(places, ticks, strict=True):
        along = width_of(label, size) if is_turned or axis is ax.xaxis else size
        spans.append(_Span(length * (place - first) / (last - first), along / 2, value, label))
    before = 3 * _OVERHANG if axis is ax.xaxis else _OVERHANG  # The other axis's numbers make room there.
    inside = [s for s in spans if s.half - before <= s.middle <= length - s.half + _OVERHANG]
    return _apart(inside or spans), is_turned


def _apart(spans: list[_Span]) -> list[_Span]:
    """Every k-th label, counted from 0 if that is one, for the least k that keeps them apart."""
    zero = next((i for i, span in enumerate(spans) if span.label == "0"), 0)
    choices = (spans[zero % k :: k] for k in range(1, len(spans)))
    fitting = (c for c in choices if all(q.middle - p.middle > p.half + q.half + 2 for p, q in pairwise(c)))
    return next(fitting, spans[zero : zero + 1])


def _even(low: float, high: float, bins: int) -> list[tuple[float, str]]:
    """Round numbers with their labels."""
    ticks = MaxNLocator(bins, steps=[1, 2, 5, 10], min_n_ticks=3 if bins > 2 else 2).tick_values(low, high)
    slack = 1e-9 * (high - low)
    return [
        (min(max(float(u), low), high), number(u, ticks[1] - ticks[0]))
        for u in ticks
        if low - slack <= u <= high + slack
    ]
