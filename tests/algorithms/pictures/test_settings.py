"""Threads that draw do not see each other's settings, and leave the user's as they were."""

from concurrent.futures import ThreadPoolExecutor
from threading import Event

from matplotlib import rc_context, rcParams
from matplotlib.figure import Figure

from flintalg import topology
from flintalg.algorithms.pictures.composing import composed
from flintalg.algorithms.pictures.output.files import rendered

STYLE = {"font.size": 15, "font.family": "serif", "savefig.bbox": "tight"}


def test_a_drawing_that_begins_during_another_has_the_users_size():
    first_began, second_began = Event(), Event()

    def first():
        first_began.set()
        second_began.wait(0.3)  # In vain, if threads take turns.
        return Figure(figsize=(4, 4))

    def second():
        second_began.set()
        return Figure(figsize=(4, 4))

    with rc_context(STYLE), ThreadPoolExecutor(1) as pool:
        early = pool.submit(composed, first, {})
        first_began.wait()
        late = composed(second, {})
        assert early.result().get_figwidth() == late.get_figwidth() == 6
        assert rcParams["font.size"] == 15


def test_threads_write_the_same_files_and_change_no_setting():
    shape, formats = topology("y = x^2"), ["svg", "png", "svg"]

    def file(format):
        return rendered(shape.figure(), format)

    with rc_context(STYLE):
        alone, before = list(map(file, formats)), dict(rcParams)
        with ThreadPoolExecutor(3) as pool:
            assert list(pool.map(file, formats)) == alone
        assert dict(rcParams) == before


def test_a_setting_that_is_made_while_a_file_is_written_stays():
    figure = Figure(figsize=(1, 1))
    figure.canvas.mpl_connect("draw_event", lambda _: rcParams.update({"lines.linewidth": 7}))
    with rc_context():
        rendered(figure, "svg")
        assert rcParams["lines.linewidth"] == 7
