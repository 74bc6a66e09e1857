from dataclasses import replace

from browser import needs_browser, seen_on

from flintalg import diagram
from flintalg.algorithms.pictures.output.diagram_page import diagram_page
from flintalg.algorithms.pictures.tracing.views import Window

NAME = "</title><u>&lt;"
# Clicks on points of the plane, whose window is from -4 to 4 both ways.
READER = """<script>addEventListener("load", () => {
  const seen = {zones: []};
  for (const [a, b] of [[1, -2], [-3, 2], [0.3, 3], [3, 0], [1.5, 2.25], [0, 0]]) {
    const box = document.querySelector("#plane svg").getBoundingClientRect();
    const [x, y] = [box.left + box.width * (4 + a) / 8, box.top + box.height * (4 - b) / 8];
    const target = document.elementFromPoint(x, y);
    target.dispatchEvent(new MouseEvent("click", {bubbles: true, cancelable: true}));
    seen.zones.push(document.querySelector("#stage h3 b").textContent);
  }
  seen.decoded = [...document.querySelectorAll("#gallery img")].every((image) => image.naturalWidth > 0);
  seen.requests = performance.getEntriesByType("resource").length;
  seen.injected = document.querySelectorAll("u").length;
  document.body.appendChild(document.createElement("pre")).textContent = JSON.stringify(seen);
});</script>"""


@needs_browser
def test_a_click_on_the_plane_shows_that_zone(tmp_path):
    found = diagram("(x^2 + y^2)^2 - 2*a*(x^2 - y^2) + b = 0")
    names = [found.at(*p).name for p in [(1, -2), (-3, 2), ("0.3", 3), (3, 0), ("1.5", "2.25"), (0, 0)]]
    renamed = replace(found, _family=found._family._replace(parameters=(NAME, "b")))
    seen = seen_on(diagram_page(renamed, Window(-4, 4, -4, 4)) + READER, tmp_path)
    assert seen == {"zones": names, "decoded": True, "requests": 0, "injected": 0}
    assert len(set(names)) == 6
