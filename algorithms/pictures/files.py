"""The way from a figure to a file."""

from __future__ import annotations

import os
from collections.abc import Sequence
from io import BytesIO
from typing import TYPE_CHECKING, Any

from flintalg.errors import InputError

if TYPE_CHECKING:
    from matplotlib.figure import Figure

PICTURES = (".svg", ".png", ".pdf")
#: Without a date, the same picture gives the same file.
_METADATA: dict[str, dict[str, Any]] = {
    "svg": {"Date": None, "Creator": None, "Format": None, "Type": None},
    "pdf": {"CreationDate": None},
    "png": {},
}
_DOTS_AN_INCH, _MOST_DOTS = 150, 8e7


def suffix(path: str) -> str:
    """The file's suffix in small letters, with its dot."""
    return os.path.splitext(path)[1].lower()


def objection(path: str, suffixes: Sequence[str]) -> str | None:
    """Why the file cannot be written, if it cannot."""
    folder = os.path.dirname(path) or os.curdir
    if suffix(path) not in suffixes:
        return f"the file's name must end in {', '.join(suffixes[:-1])} or {suffixes[-1]}, unlike {path!r}"
    if not os.path.isdir(folder):
        return f"there is no folder {folder!r} for {path!r}"
    if os.path.isdir(path):
        return f"{path!r} is a folder"
    if not os.access(path if os.path.exists(path) else folder, os.W_OK):
        return f"there is no permission to write {path!r}"
    return None


def save(figure: Figure, *paths: str | os.PathLike[str]) -> None:
    """Write the figure in the formats that the suffixes name. A failure to draw leaves an old file alone."""
    for path in paths:
        if reason := objection(name := os.fspath(path), PICTURES):
            raise InputError(reason)
        write(name, rendered(figure, suffix(name)[1:]))


def write(path: str, data: bytes) -> None:
    """Write a whole file."""
    try:
        with open(path, "wb") as file:
            file.write(data)
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror or error}") from error


def rendered(figure: Figure, format: str) -> bytes:
    """The figure as "svg", "png" or "pdf". A PDF embeds TrueType fonts, as journals ask."""
    from matplotlib import rc_context

    dpi = min(_DOTS_AN_INCH, (_MOST_DOTS / figure.get_figwidth() / figure.get_figheight()) ** 0.5)
    with rc_context({"svg.hashsalt": "flintalg", "pdf.fonttype": 42}):
        figure.savefig(data := BytesIO(), format=format, dpi=dpi, metadata=_METADATA[format])
    return data.getvalue()
