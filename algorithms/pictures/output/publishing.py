"""From a drawing and the options of a figure to files of any kind."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cache, partial
from typing import Any

from matplotlib.figure import Figure

from flintalg.errors import InputError

from ..composing import composed, composed_frames
from .files import FILM, PICTURES, check_paths, rendered, suffix, write
from .film import gif

#: Gives figures of one size, each with the milliseconds for which it is shown.
Film = Callable[[], Iterator[tuple[Figure, int]]]
#: A figure with a chosen width is meant for print.
_PRINT = 300
_FOR_STILLS = ("columns", "overlay")


def publish(
    draw: Callable[[], Figure], paths: Sequence[str], options: Mapping[str, Any], film: Film | None = None
) -> None:
    """Write the files. The options are those that `read_options` gave."""
    check_paths(paths, (*PICTURES, FILM))
    for _, write_file in writers(draw, paths, options, film):
        write_file()


def writers(
    draw: Callable[[], Figure], paths: Sequence[str], options: Mapping[str, Any], film: Film | None = None
) -> list[tuple[str, Callable[[], None]]]:
    """Each path with the function that writes it. They draw the figure, or the film, only once."""
    films = [path for path in paths if suffix(path) == FILM]
    stills = [path for path in paths if suffix(path) != FILM]
    figure = cache(partial(composed, draw, options))
    dpi = _PRINT if "width" in options else None

    def write_still(path: str) -> None:
        write(path, rendered(figure(), suffix(path)[1:], dpi))

    found: list[tuple[str, Callable[[], None]]] = [(path, partial(write_still, path)) for path in stills]
    if not films:
        return found
    if film is None:
        raise InputError("a .gif sweeps the parameter of an atlas, and this picture is none")
    own = {name: value for name, value in options.items() if not stills or name not in _FOR_STILLS}
    data = cache(lambda: gif(composed_frames(film, own)))

    def write_film(path: str) -> None:
        write(path, data())

    return found + [(path, partial(write_film, path)) for path in films]
