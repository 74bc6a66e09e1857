"""The HTML page, as text and in a browser."""

import re
from html import unescape

from browser import needs_browser, seen_on

from flintalg.algorithms import Family, atlas
from flintalg.algorithms.pictures.figures.gallery import cell_portraits
from flintalg.algorithms.pictures.output.page import page
from flintalg.cli.host import main

NAME = "</title><u>&lt;'\""
# Acts as a reader would once the page has loaded, and leaves what was seen in the document.
READER = """<script>addEventListener("load", () => {
  const one = (selector) => document.querySelector(selector);
  const shown = () => one("#stage h3").textContent;
  const images = [...document.querySelectorAll("#gallery img")];
  const seen = {titles: [], pictures: []};
  for (let k = 0; k <= one("#slider").max; k++) {
    one("#slider").value = k;
    one("#slider").dispatchEvent(new Event("input"));
    seen.titles.push(shown());
    seen.pictures.push(images.findIndex((image) => image.src === one("#stage img").src));
  }
  seen.stopped = one("#next").disabled;
  seen.clicked = ["#previous", "#gallery img", "#values a", "#next"].map((s) => (one(s).click(), shown()));
  seen.visible = one("#slider").offsetWidth > 500;
  seen.decoded = images.every((image) => image.naturalWidth > 0);
  seen.requests = performance.getEntriesByType("resource").length;
  seen.injected = document.querySelectorAll("u").length;
  seen.heading = one("#values th:nth-child(2)").textContent;
  document.body.appendChild(document.createElement("pre")).textContent = JSON.stringify(seen);
});</script>"""


def test_the_page_holds_values_events_and_times_and_links_to_nothing(tmp_path):
    assert main(["shapes", "y^2 = x^3 + a*x + 1", "--html", str(tmp_path / "a.html")]) == 0
    html = (tmp_path / "a.html").read_text(encoding="utf-8")
    # The discriminant is 4a^3 + 27, with the root -3/4^(1/3).
    assert "4*a^3 + 27" in html and "-1.8898815748423097471508159109" in html
    assert atlas("y^2 = x^3 + a*x + 1").cells[1].event in unescape(html)
    assert re.search(r"<td>value_shapes</td><td>\d+\.\d+</td><td>computed</td>", html)
    assert html.count("<figure") == 3
    assert {link[:5] for link in re.findall(r'(?:src|href)="([^"]*)"', html)} == {"data:", "#view"}
    assert not re.search(r"https?:|url\(|@import", html)


@needs_browser
def test_the_slider_steps_through_the_cells_and_names_stay_text(tmp_path):
    found = atlas(Family(Family.parse("x = t^2 - a; y = t^3 - a*t").definition, NAME))
    below, at, above = titles = [f"A {NAME} < 0", f"B {NAME} = 0", f"C {NAME} > 0"]
    assert seen_on(page(found, cell_portraits(found)) + READER, tmp_path) == {
        "titles": titles,
        "pictures": [0, 1, 2],
        "stopped": True,
        "clicked": [at, below, at, above],
        "visible": True,
        "decoded": True,
        "requests": 0,
        "injected": 0,
        "heading": NAME,
    }
