"""How far offsets reach: ``python -m benchmarks.speed.offsets``.

Each atlas is computed in a process of its own, once by `offset_atlas` and once by projecting the offsets'
implicit equation, as `atlas` would. Where both finish, their values and types must agree.
"""

import sys
from time import process_time
from typing import Any

from flintalg import LimitError
from flintalg.algorithms import atlas, offset_atlas, offset_family
from flintalg.runtime.limits import Limits, supervised

from ..tables import figure, markdown

SECONDS = 30
CURVES = {
    "parabola": "y^2 = x",
    "ellipse": "x^2/4 + y^2 = 1",
    "cardioid": "(x^2 + 4y + y^2)^2 = 16(x^2 + y^2)",
    "lemniscate": "(x^2 + y^2)^2 = x^2 - y^2",
    "cubic Bézier, one-digit points": [(0, 0), (1, 2), (3, 3), (4, 0)],
    "cubic Bézier, three-digit points": [(107, 213), (153, 412), (377, 455), (512, 131)],
    "cubic Bézier, six-digit points": [
        (107312, 213977),
        (153021, 412458),
        (377764, 455103),
        (512890, 131649),
    ],
    "quartic Bézier, one-digit points": [(0, 0), (1, 2), (2, -1), (3, 3), (5, 0)],
    "smooth cubic": "y^2 = x^3 - x",
}
Answer = tuple[float, list[str], list[str]]


def timed(curve: Any, projected: bool) -> Answer | None:
    """The processor time, the values and the types; None past the limit."""

    def work() -> Answer:
        start, bezier = process_time(), isinstance(curve, list)
        if projected:
            family = offset_family(curve, bezier=bezier, implicit=True)
            found = atlas(family, range=(0, None), cache=False, workers=1)
        else:
            found = offset_atlas(curve, bezier=bezier, cache=False, workers=1)
        seconds = process_time() - start
        return seconds, [value.decimal(30) for value in found.values], [c.shape.type for c in found.cells]

    try:
        return supervised(work, Limits(SECONDS, None))
    except LimitError:
        return None


def main() -> None:
    """Print one row for each curve; exit with an error if the two routes disagree."""
    offset_atlas("x*y = 1", cache=False, workers=1)  # loads the code
    rows = []
    for name, curve in CURVES.items():
        equation = offset_family(curve, bezier=isinstance(curve, list), implicit=True).definition
        ours = timed(curve, False)
        general = ours and timed(curve, True)
        if ours and general and ours[1:] != general[1:]:
            sys.exit(f"the two routes disagree on the {name}")
        degree = max(m[2] + m[3] for m in equation.monoms())
        times = [figure(found[0]) if found else f"not done in {SECONDS} s" for found in (ours, general)]
        ratio = figure(general[0] / ours[0]) if ours and general else ""
        rows.append([name, str(degree), str(len(ours[1])) if ours else "", *times, ratio])
    print(
        markdown(
            ["curve", "degree of the offsets", "values", "offset_atlas (s)", "by projection (s)", "ratio"],
            rows,
        )
    )


if __name__ == "__main__":
    main()
