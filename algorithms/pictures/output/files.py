"""The way from a figure to a file."""

from __future__ import annotations

import os
from collections.abc import Iterable, Sequence
from io import BytesIO
from typing import TYPE_CHECKING, Any
from zlib import Z_RLE

from flintalg.errors import InputError
from flintalg.reading.places import brief

if TYPE_CHECKING:
    from matplotlib.figure import Figure

PICTURES, FILM = (".svg", ".png", ".pdf", ".tikz"), ".gif"
#: Without a date, the same picture gives the same file.
_METADATA: dict[str, dict[str, Any]] = {
    "svg": {"Date": None, "Creator": None, "Format": None, "Type": None},
    "pdf": {"CreationDate": None},
    "png": {},
}
#: What matplotlib takes only from `rcParams`. A "tight" box would change the size.
_SETTINGS: dict[str, dict[str, Any]] = {
    "svg": {"savefig.bbox": None, "svg.hashsalt": "flintalg"},
    "pdf": {"savefig.bbox": None, "pdf.fonttype": 42},
    "png": {"savefig.bbox": None},
    "tikz": {},
}
_DOTS_AN_INCH, _MOST_DOTS = 150, 8e7


def suffix(path: str) -> str:
    """The file's suffix in small letters, with its dot."""
    return os.path.splitext(path)[1].lower()


def objection(path: str, suffixes: Sequence[str]) -> str | None:
    """Why the file cannot be written, if it cannot."""
    if suffix(path) not in suffixes:
        return f"the file's name must end in {', '.join(suffixes[:-1])} or {suffixes[-1]}, unlike {path!r}"
    target = os.path.realpath(path) if os.path.islink(path) else path
    folder = os.path.dirname(target) or os.curdir
    if not os.path.isdir(folder):
        return f"there is no folder {folder!r} for {path!r}"
    try:
        os.stat(path)
    except FileNotFoundError:
        pass
    except (OSError, ValueError) as error:  # A name that is too long, or a circle of links.
        return f"cannot write {brief(path)!r}: {getattr(error, 'strerror', error)}"
    if os.path.isdir(path):
        return f"{path!r} is a folder"
    if not os.access(path if os.path.exists(path) else folder, os.W_OK):
        return f"there is no permission to write {path!r}"
    return None


def check_paths(paths: Iterable[str], suffixes: Sequence[str]) -> None:
    """Refuse the first file that cannot be written."""
    for path in paths:
        if reason := objection(path, suffixes):
            raise InputError(reason)


def write(path: str, data: bytes) -> None:
    """Write a whole file."""
    try:
        with open(path, "wb") as file:
            file.write(data)
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror or error}") from error


def rendered(figure: Figure, format: str, dpi: float | None = None) -> bytes:
    """The figure as "svg", "png", "pdf" or "tikz", at its exact size. A PDF embeds TrueType fonts."""
    from ..settings import changed

    with changed(_SETTINGS[format]):
        if format == "tikz":
            from .tikz import tikz

            return tikz(figure).encode()
        dots = _resolution(figure, dpi or _DOTS_AN_INCH)
        quickly: dict[str, Any] = {"pil_kwargs": {"compress_type": Z_RLE}} if format == "png" else {}
        figure.savefig(data := BytesIO(), format=format, dpi=dots, metadata=_METADATA[format], **quickly)
    return data.getvalue()


def _resolution(figure: Figure, default: float) -> float:
    """The dots an inch: the style's or the default, within a limit, and so that the width has whole dots."""
    from matplotlib import rcParams

    width, height = figure.get_figwidth(), figure.get_figheight()
    wanted = default if rcParams["savefig.dpi"] == "figure" else rcParams["savefig.dpi"]
    dots: float = min(wanted, (_MOST_DOTS / width / height) ** 0.5)
    return (round(width * dots) + 1e-6) / width
