"""Ticks for small panels and for compressed axes."""

from itertools import pairwise
from math import asinh, ceil, log, log10
from typing import Any, NamedTuple

from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator, NullLocator

from .labels import number
from .lettering import width_of
from .style import GREY
from .views import Window

_LONG_LABEL = 5
#: How far a label may reach beyond the end of its axis, in 1/72 inch.
_OVERHANG = 4
_TURNED: dict[str, Any] = {"rotation": 90, "va": "center"}


class _Span(NamedTuple):
    """Where a label lies along its axis, in 1/72 inch."""

    middle: float
    half: float
    value: float
    label: str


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
            even = _even(low, high, 2)
            axis.set_ticks([u for u, _ in even], [label for _, label in even])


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
    ax.tick_params(labelsize=size, pad=2.2, length=2, width=0.6, color=GREY)
    if not len(ax.get_xticks()):
        return
    width, height = ax.bbox.size * 72 / ax.figure.dpi
    axes = (ax.xaxis, ax.get_xbound(), width), (ax.yaxis, ax.get_ybound(), height)
    for axis, (low, high), length in axes:
        if ax.get_xscale() == "linear":
            ticks = _even(low, high, bins if length > 0.6 * width else 2)
        else:
            ticks = [(u, axis.get_major_formatter()(u, k)) for k, u in enumerate(axis.get_majorticklocs())]
        is_turned = axis is ax.yaxis and any(len(label) > _LONG_LABEL for _, label in ticks)
        first, last, *places = axis.get_transform().transform([low, high, *(u for u, _ in ticks)])
        halves = [(width_of(text, size) if is_turned or axis is ax.xaxis else size) / 2 for _, text in ticks]
        spans = [
            _Span(length * (p - first) / (last - first), half, *tick)
            for p, half, tick in zip(places, halves, ticks, strict=True)
        ]
        kept = _apart(
            [s for s in spans if s.half - _OVERHANG <= s.middle <= length - s.half + _OVERHANG] or spans
        )
        axis.set_ticks([s.value for s in kept], [s.label for s in kept], **(_TURNED if is_turned else {}))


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
