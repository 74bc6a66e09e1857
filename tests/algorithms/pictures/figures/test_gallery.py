"""The gallery, the files that commands write, and the pictures in Python and Jupyter."""

import json
import pickle
import re
import subprocess
import sys
from base64 import b64decode
from itertools import combinations
from xml.etree import ElementTree

import networkx as nx
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg

from flintalg import InputError
from flintalg.algorithms import Atlas, Family, atlas, coupler_atlas, topology
from flintalg.algorithms.pictures.figures.flowchart import flowchart
from flintalg.algorithms.pictures.figures.gallery import Panel, cell_portraits, gallery
from flintalg.algorithms.pictures.figures.single import shape_figure
from flintalg.algorithms.pictures.layout.portraits import Portrait
from flintalg.algorithms.pictures.output.files import rendered
from flintalg.algorithms.pictures.style import new_figure
from flintalg.cli.host import main

NODAL = "x = t^2 - a; y = t^3 - a*t"


def overlapping(figure, artists):
    renderer = FigureCanvasAgg(figure).get_renderer()
    boxes = [(artist, artist.get_window_extent(renderer)) for artist in artists]
    outside = [artist for artist, box in boxes if figure.bbox.count_contains(box.corners()) < 4]
    return outside + [(p, q) for (p, one), (q, other) in combinations(boxes, 2) if one.fully_overlaps(other)]


def notes(ax):
    return [text.get_text() for text in ax.texts if text.get_style() == "italic"]


def test_the_gallery_has_the_line_and_a_panel_for_each_cell():
    figure = gallery(atlas("(x^2 + y^2 - 2)*(y - a)"))
    texts = {text.get_text() for text in figure.texts}
    assert {"−√2", "√2", "1.4142", "a < −√2", "a = −√2", "−√2 < a < √2", "a = √2", "a > √2"} <= texts
    signs = [[line for line in ax.lines if line.get_linestyle() == "None"] for ax in figure.axes]
    assert [sum(len(line.get_xdata()) for line in own) for own in signs] == [0, 1, 2, 1, 0]
    assert len({(ax.get_xlim(), ax.get_ylim()) for ax in figure.axes}) == 1


@pytest.mark.parametrize(
    ("name", "inside", "panels"), [("table-9", None, 73), ("cardioid-offset", (0, 6), 5)]
)
def test_no_text_or_panel_collides(name, inside, panels):
    found = atlas(Family.example(name), range=inside)
    figure = gallery(found, [Panel(k, cell, Portrait(None)) for k, cell in enumerate(found.cells)])
    assert len(figure.axes) == panels
    assert not overlapping(
        figure, [*(t for t in figure.texts if t.get_text()), *figure.legends, *figure.axes]
    )
    assert min(text.get_size() for text in figure.texts) >= 6.5


@pytest.mark.parametrize(
    ("name", "options"),
    [("table-1", {}), ("cardioid-offset", {"width": "9cm"}), ("table-1", {"width": "12cm", "columns": 4})],
)
def test_no_label_overlaps_another_or_leaves_the_sheet(name, options):
    (figure := atlas(Family.example(name)).figure(**options)).draw_without_rendering()
    texts = [*figure.texts, *(text for ax in figure.axes for text in ax.texts)]
    assert len(texts) > 80 and not overlapping(figure, [*texts, *figure.legends])
    assert not overlapping(figure, [*figure.texts, *figure.axes])
    assert min(text.get_size() for text in texts) >= 6


def test_the_panels_share_a_window_unless_one_is_far_out_of_scale():
    cubics = atlas("y^2 = x^3 - 3x + a").figure().axes
    assert len({(ax.get_xlim(), ax.get_ylim()) for ax in cubics}) == 1 and not any(map(notes, cubics))
    *alike, large = atlas("x^2 + y^2 = a").figure(cells=[1, 2, 3, 10**6]).axes
    assert (
        len({ax.get_xlim() for ax in alike}) == 1 and alike[0].get_xlim()[1] < 3 < 1000 < large.get_xlim()[1]
    )
    assert [notes(ax) for ax in (*alike, large)] == [[], [], [], ["own window"]]


def test_the_numbers_on_a_panel_stand_at_their_coordinates():
    (ax, *_) = (figure := atlas("x^2 + y^2 = a").figure(cells=[1], window=(-2, 2, -1, 3))).axes
    figure.draw_without_rendering()
    for text in ax.texts:
        box, value = text.get_window_extent(), float(text.get_text().replace("−", "-"))
        x, y = ax.transData.inverted().transform(box.corners().mean(axis=0))
        assert (x if box.y1 < ax.bbox.y0 else y) == pytest.approx(value, abs=0.05)
    assert len(ax.texts) >= 6


def test_columns():
    found = atlas("y^2 = x^3 - 3x + a")
    lefts = [round(ax.get_position().x0, 6) for ax in found.figure(columns=2).axes]
    assert lefts == [*lefts[:2] * 2, lefts[0]] and lefts[0] < lefts[1]
    with pytest.raises(InputError, match="room for 3"):
        found.figure(columns=5, width="9cm")


def test_a_coupler_gallery_crosses_out_what_is_never_reached():
    found = coupler_atlas(1, "a", "6/5", "4/5", ("1/2", "2/3"), range=(1, None))
    axes = found.figure().axes
    crosses = [sum(len(line.get_xdata()) for line in ax.lines if line.get_marker() == "x") for ax in axes]
    assert crosses == list(found.unreachable_points) and sum(crosses) == 3
    # At a = 3 the crank lies along the ground, and the coupler points back.
    (dot,) = (line for line in axes[5].lines if line.get_marker() == "o")
    assert dot.get_xydata()[0] == pytest.approx([5 / 2, -2 / 3])


def test_a_backdrop_is_drawn_behind_each_member():
    found = atlas("x^2 + y^2 = a", range=(0, None))
    (ax,) = gallery(found, cell_portraits(found, lambda _: topology("y = 1/2"))).axes
    assert ax.lines[0].get_ydata()[:-1] == pytest.approx(0.5)


@pytest.mark.parametrize(
    ("words", "name", "start"),
    [
        (["shapes", "x*y = a"], "a.png", b"\x89PNG"),
        (["shapes", "y = x^2"], "a.SVG", b"<?xml"),
        (["topology", NODAL, "--at", "sqrt(2)"], "a.pdf", b"%PDF"),
    ],
)
def test_plot_writes_the_format_and_changes_no_output(words, name, start, tmp_path, capsys):
    assert main(words) == 0
    plain = capsys.readouterr()
    assert main([*words, "--plot", str(tmp_path / name)]) == 0
    assert capsys.readouterr() == plain
    assert (tmp_path / name).read_bytes().startswith(start)


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["shapes", "--plot", "a.txt"], "must end in .svg, .png, .pdf, .tikz or .gif"),
        (["topology", "--plot", "a.gif"], "must end in .svg, .png, .pdf or .tikz"),
        (["topology", "--plot", "nowhere/a.png"], "no folder 'nowhere'"),
        (["shapes", "--plot", "folder.png"], "is a folder"),
        (["shapes", "--plot", "a" * 300 + ".png"], "too long"),
        (["shapes", "--html", "a.txt"], "must end in .html or .htm"),
        (["pipeline", "--export", "a.png"], "must end in .dot or .graphml"),
    ],
)
def test_a_bad_file_is_refused_before_the_family_is_read(words, cause, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "folder.png").mkdir()
    assert main([*words, "x = ("]) == 2
    assert cause in capsys.readouterr().err
    assert [path.name for path in tmp_path.iterdir()] == ["folder.png"]


def test_the_options_import_no_matplotlib():
    code = "import sys, flintalg.cli.host as h; sys.exit(h.main(sys.argv[1:]) or 'matplotlib' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code, "pipeline", "y = a"]).returncode == 0


def test_users_text_is_no_mathtext():
    wrong = r"$\nonsense{$"
    rendered(figure := shape_figure(topology("x = y"), wrong, (wrong, wrong)), "png")
    assert figure.axes[0].get_xlabel() == wrong
    rendered(gallery(atlas(Family(Family.parse("x*y = a").definition, r"$\x$"))), "png")


def test_the_same_picture_gives_the_same_file(tmp_path):
    for name in "a.svg", "b.svg":
        topology("y = x^2").save_plot(tmp_path / name)
    assert (tmp_path / "a.svg").read_bytes() == (tmp_path / "b.svg").read_bytes()


def test_an_atlas_draws_on_given_axes():
    found = pickle.loads(pickle.dumps(atlas(NODAL)))
    axes = (figure := new_figure(9, 6)).subplots(2, 2)
    assert found.plot(axes) is figure
    assert [ax.get_title() for ax in axes.flat] == ["A:  a < 0", "B:  a = 0", "C:  a > 0", ""]
    assert found.plot(ax=axes[1, 1]) is figure and len(axes[1, 1].images) == 1
    with pytest.raises(InputError, match="each of the 3 cells"):
        found.plot(axes[0])
    with pytest.raises(InputError, match="Axes, not str"):
        found.cells[0].shape.plot("a.png")


def test_new_figures_belong_to_pyplot():
    from matplotlib import pyplot

    pyplot.switch_backend("agg")
    assert topology("y = x^2").plot().figure is pyplot.gcf()
    assert atlas("y = a*x").plot() is pyplot.gcf()
    pyplot.close("all")


def test_jupyter_gets_pictures():
    found = Atlas.from_json(atlas(NODAL).to_json())
    for html in found._repr_html_(), found.cells[2].shape._repr_html_():
        (data,) = re.findall(r'src="data:image/svg\+xml;base64,([^"]*)"', html)
        assert ElementTree.fromstring(b64decode(data)).tag.endswith("svg")
        assert "1 component, 1 crossing, 2 ends" in html


def test_the_pipeline_command_reports_and_exports_cache_hits(tmp_path, capsys):
    def run(*more):
        assert main(["pipeline", NODAL, "--cache", str(tmp_path / "cache"), *map(str, more)]) == 0
        return capsys.readouterr().out

    first = json.loads(run("--json"))
    assert first["method"] == "intrinsic" and not any(stage["hit"] for stage in first["stages"])
    known = set(first["inputs"])
    for stage in first["stages"]:
        assert set(stage["needs"]) <= known and stage["seconds"] > 0
        known.add(stage["name"])

    text = run("--range", 0, 5, "--export", tmp_path / "a.graphml", "--plot", tmp_path / "a.svg")
    assert re.search(r"^intrinsic +\S+ +cached", text, re.M) and re.search(
        r"^samples +\S+ +computed", text, re.M
    )
    graph = nx.read_graphml(tmp_path / "a.graphml")
    assert set(graph.edges) == {(need, stage["name"]) for stage in first["stages"] for need in stage["needs"]}
    assert (graph.nodes["intrinsic"]["hit"], graph.nodes["samples"]["hit"]) == (True, False)
    assert ", cached" in (tmp_path / "a.svg").read_text()

    run("--export", tmp_path / "a.dot")
    assert set(re.findall(r'"(\w+)" -> "(\w+)";', (tmp_path / "a.dot").read_text())) == set(graph.edges)


def test_the_flowchart_points_down_and_its_boxes_are_apart():
    graph = atlas(NODAL, "alcazar").run.graph
    (ax,) = (figure := flowchart(graph)).axes
    heights = {text.get_text(): text.get_position()[1] for text in ax.texts}
    assert len(ax.patches) == len(graph) and not overlapping(figure, ax.patches)
    assert all(heights[need] < heights[user] for need, user in graph.edges)
