"""Draws the figures of the proofs into `images`, and stores any PNG files that are named in fewer colours."""

import sys
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure
from PIL import Image

from flintalg import Family, topology

IMAGES = Path(__file__).parent / "images"
BLUE, RED, GREY = "#0b5394", "#d1410c", "#999999"


def shrink(path):
    image = Image.open(path).convert("RGB")
    image.thumbnail((1100, 1100), Image.Resampling.LANCZOS)
    image.quantize(64, Image.Quantize.FASTOCTREE).save(path, optimize=True)


def panels(*headings):
    """A row of axes, each with a title and the names of its two coordinates."""
    figure = Figure(figsize=(10, 3.8), dpi=110, layout="constrained")
    row = figure.subplots(1, len(headings))
    for ax, (title, across, up) in zip(row, headings, strict=True):
        ax.set(title=title, xlabel=across, ylabel=up)
    return figure, row


def zeros(ax, polynomial, colour=BLUE, style="-", label=None):
    """Draw the zeros of a function of the two coordinates, within the limits of the axes."""
    across, up = np.meshgrid(np.linspace(*ax.get_xlim(), 500), np.linspace(*ax.get_ylim(), 500))
    ax.contour(across, up, polynomial(across, up), [0], colors=colour, linestyles=style)
    ax.plot([], [], color=colour, linestyle=style, label=label)


def dots(ax, points, is_kept=True):
    """Full dots for the meetings that stay candidates, and hollow ones for those that are dropped."""
    ax.plot(*zip(*points, strict=True), "o", color=RED, markerfacecolor=RED if is_kept else "white", zorder=3)


def member(ax, family, value):
    for line in topology(family, at=value).polylines():
        ax.plot(line[:, 0], line[:, 1], color=BLUE, linewidth=3)
    ax.set_aspect("equal")


def arcs():
    figure, (first, second, plane) = panels(
        ("Special parameters on P", "t", "a"), ("Special parameters on Q", "s", "a"), ("a = 1/2", "x", "y")
    )
    for ax, endpoints in (first, (-1, 1)), (second, (-0.5, 2)):
        ax.set(xlim=(-2.3, 2.3), ylim=(-0.6, 4.6))
        ax.axvspan(*endpoints, color="#e8f0f8")
        ax.vlines(endpoints, -0.6, 4.6, color=BLUE)
        zeros(ax, lambda t, a: t**2 - a)
    dots(first, [(0, 0), (-1, 1), (1, 1)])
    dots(second, [(0, 0), (-0.5, 0.25)])
    dots(second, [(2, 4)], is_kept=False)
    second.text(1.85, 4, "dropped", ha="right", va="center")
    plane.set(xlim=(-1.5, 2.3), ylim=(-0.8, 2.3))
    zeros(plane, lambda x, y: y - x**2, GREY, "--", "supporting curves")
    zeros(plane, lambda x, y: y - 0.5, GREY, "--")
    union = Family.parse("x = t; y = t^2; -1 <= t <= 1") | Family.parse("x = t; y = a; -1/2 <= t <= 2")
    member(plane, union, "1/2")
    plane.plot([-(0.5**0.5), -0.5, 0.5**0.5, 2], [0.5] * 4, "k|", markersize=14, label="breakpoints of Q")
    plane.text(0, 0.1, "P", ha="center")
    plane.text(1.4, 0.6, "Q")
    plane.legend(loc="lower center", fontsize=8)
    return figure


def parts():
    figure, (plane, first, second) = panels(
        ("a = 6/5", "x", "y"), ("Projection factors, w = x", "w", "a"), ("For w = x − 3y", "w", "a")
    )
    plane.set(xlim=(-1.5, 1.5), ylim=(-2, 1.5))
    zeros(plane, lambda x, y: x**2 + y**2 - 1, GREY, "--", "supporting curve")
    zeros(plane, lambda x, y: y - x - 1.2, "black", ":", "boundary polynomials")
    zeros(plane, lambda x, y: x**2 - 1, "black", ":")
    member(plane, Family.parse("y = sqrt(1 - x^2); y <= x + a"), "6/5")
    plane.legend(loc="lower center", fontsize=8, framealpha=1)
    root2, root10 = 2**0.5, 10**0.5
    first.set(xlim=(-1.5, 1.5), ylim=(-1.7, 1.7))
    zeros(first, lambda w, a: w**2 - 1)
    zeros(first, lambda w, a: 2 * w**2 + 2 * a * w + a**2 - 1)
    dots(first, [(1, -1), (-1, 1), (-root2 / 2, root2), (root2 / 2, -root2)])
    second.set(xlim=(-3.7, 3.7), ylim=(-1.7, 1.7))
    zeros(second, lambda w, a: (w**2 - 1) * (w**2 - 10))
    zeros(second, lambda w, a: w**2 + 4 * a * w + 5 * a**2 - 2)
    dots(second, [(1, -1), (-1, 1), (-2 * root2, root2), (2 * root2, -root2)])
    dots(second, [(1, 0.2), (-1, -0.2), (-root10, 0.4 * root10), (root10, -0.4 * root10)], is_kept=False)
    return figure


def diagrams():
    figure, (first, second) = panels(("P = 0 for w = x", "a", "b"), ("P = 0 for w = x − 3y", "a", "b"))
    a = np.linspace(-3.5, 0, 300)
    b = np.sqrt(-4 * a**3 / 27)
    for ax in first, second:
        ax.set(xlim=(-3.5, 2), ylim=(-3, 3))
        ax.plot(a, b, a, -b, color=BLUE)
        dots(ax, [(0, 0)])
    for zone, sample in {"A": (-1, 0), "B": (0, -1), "C": (-3, 2), "D": (-3, -2)}.items():
        first.plot(*sample, "k+", markersize=9)
        first.annotate(zone, sample, xytext=(-16, -4), textcoords="offset points")
    zeros(second, lambda a, b: 177147 * a**2 - 1458 * a - 78732 * b - 1, GREY, "--", "only for this shear")
    second.legend(loc="lower right")
    return figure


if __name__ == "__main__":
    for draw in arcs, parts, diagrams:
        target = IMAGES / f"proof-{draw.__name__}.png"
        draw().savefig(target)
        shrink(target)
    for name in sys.argv[1:]:
        shrink(name)
