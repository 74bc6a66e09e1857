"""From a drawing and the options of a figure to files of any kind."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

from matplotlib.figure import Figure

from flintalg.errors import InputError

from .figures import composed, composed_frames
from .files import FILM, PICTURES, objection, save, suffix, write
from .film import gif

#: Gives figures of one size, each with the milliseconds for which it is shown.
Film = Callable[[], Iterator[tuple[Figure, int]]]
#: A figure with a chosen width is meant for print.
_PRINT = 300


def publish(
    draw: Callable[[], Figure], paths: Sequence[str], options: Mapping[str, Any], film: Film | None = None
) -> None:
    """Write the files. The options are those that `read_options` gave."""
    for path in paths:
        if reason := objection(path, (*PICTURES, FILM)):
            raise InputError(reason)
    films, stills = ([path for path in paths if (suffix(path) == FILM) is wanted] for wanted in (True, False))
    if films and film is None:
        raise InputError("a .gif sweeps the parameter of an atlas, and this picture is none")
    if stills:
        save(composed(draw, options), *stills, dpi=_PRINT if "width" in options else None)
    if films and film:
        own = {
            name: value for name, value in options.items() if not stills or name not in ("columns", "overlay")
        }
        data = gif(composed_frames(film, own))
        for path in films:
            write(path, data)
