"""The way from a figure to a file."""

from __future__ import annotations

import os
from collections.abc import Sequence
from io import BytesIO
from typing import TYPE_CHECKING, Any
from zlib import Z_RLE

from flintalg.errors import InputError

if TYPE_CHECKING:
    from matplotlib.figure import Figure

PICTURES, FILM = (".svg", ".png", ".pdf", ".tikz"), ".gif"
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


def save(figure: Figure, *paths: str | os.PathLike[str], dpi: float | None = None) -> None:
    """Write the figure in the formats that the suffixes name. A failure to draw leaves an old file alone."""
    for path in paths:
        if reason := objection(name := os.fspath(path), PICTURES):
            raise InputError(reason)
        write(name, rendered(figure, suffix(name)[1:], dpi))


def write(path: str, data: bytes) -> None:
    """Write a whole file."""
    try:
        with open(path, "wb") as file:
            file.write(data)
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror or error}") from error


def rendered(figure: Figure, format: str, dpi: float | None = None) -> bytes:
    """The figure as "svg", "png", "pdf" or "tikz", at its exact size. A PDF embeds TrueType fonts."""
    from matplotlib import rc_context, rcParams

    if format == "tikz":
        from .tikz import tikz

        return tikz(figure).encode()
    width, height = figure.get_figwidth(), figure.get_figheight()
    dots = (dpi or _DOTS_AN_INCH) if rcParams["savefig.dpi"] == "figure" else rcParams["savefig.dpi"]
    dots = (round(width * min(dots, (_MOST_DOTS / width / height) ** 0.5)) + 1e-6) / width
    quickly: dict[str, Any] = {"pil_kwargs": {"compress_type": Z_RLE}} if format == "png" else {}
    with rc_context({"svg.hashsalt": "flintalg", "pdf.fonttype": 42, "savefig.bbox": "standard"}):
        figure.savefig(data := BytesIO(), format=format, dpi=dots, metadata=_METADATA[format], **quickly)
    return data.getvalue()
