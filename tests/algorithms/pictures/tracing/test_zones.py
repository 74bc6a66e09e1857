from itertools import combinations
from random import Random

import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.path import Path

from flintalg import diagram
from flintalg.algorithms.pictures.tracing.zones import chart_of

FAMILIES = [
    ("M 0 0 C 0 1 1 1 (a) (b)", {"mark": "cusps,inflections"}),
    ("x^2 + y^2 = (a - 700)^2 + 400*b^2 - 100", {}),
    ("(x^2 + y^2)^2 - 2*a*(x^2 - y^2) + b = 0", {"range": ((-1, 2), None), "open": True}),
    ("a*x + b*y = 1", {}),
]


@pytest.mark.parametrize(("text", "options"), FAMILIES)
def test_each_point_has_the_colour_of_its_zone(text, options):
    found, random = diagram(text, **options), Random(1)
    chart = chart_of(found)
    left, right, bottom, top = chart.window
    for _ in range(60):
        u, v = random.random(), random.random()
        zone = found.at(f"{left + u * (right - left):.9f}", f"{bottom + v * (top - bottom):.9f}")
        rings = ((k, ring) for k, path in chart.regions.items() for ring in path.to_polygons())
        assert {k for k, ring in rings if Path(ring).contains_point((u, v))} == {found.zones.index(zone)}


@pytest.mark.parametrize(("text", "options"), FAMILIES)
@pytest.mark.parametrize("width", ["9cm", "20cm"])
def test_each_zone_is_named_and_no_names_overlap(text, options, width):
    found = diagram(text, **options)
    figure = found.figure(width=width)
    renderer, names = FigureCanvasAgg(figure).get_renderer(), figure.axes[0].texts
    assert {zone.name for zone in found.zones if zone.dimension != 1} <= {name.get_text() for name in names}
    boxes = [text.get_window_extent(renderer) for text in (*names, *figure.texts)]
    assert not any(first.overlaps(second) for first, second in combinations(boxes, 2))
    assert 2.54 * figure.get_figwidth() == pytest.approx(float(width[:-2]))
