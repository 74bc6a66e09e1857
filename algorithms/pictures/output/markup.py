"""HTML in which every string is escaped, unless this module made it."""

from __future__ import annotations

from base64 import b64encode
from collections.abc import Iterable, Sequence
from html import escape
from typing import TYPE_CHECKING

from .files import rendered

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class Markup(str):
    """Finished HTML."""


def element(tag: str, /, *children: str, **attributes: object) -> Markup:
    """An element. A trailing underscore in an attribute's name is dropped, and others become hyphens.

    >>> element("p", "a < b", element("b", "&"), class_='"')
    '<p class="&quot;">a &lt; b<b>&amp;</b></p>'
    """
    pairs = (
        f' {key.rstrip("_").replace("_", "-")}="{escape(str(value))}"' for key, value in attributes.items()
    )
    inner = "".join(child if isinstance(child, Markup) else escape(child) for child in children)
    return Markup(
        f"<{tag}{''.join(pairs)}>" + ("" if tag in ("img", "input", "meta") else f"{inner}</{tag}>")
    )


def table(header: Sequence[str], rows: Iterable[Sequence[str]], **attributes: object) -> Markup:
    """A table with a row of headings."""
    head = element("thead", element("tr", *(element("th", text) for text in header)))
    body = element("tbody", *(element("tr", *(element("td", text) for text in row)) for row in rows))
    return element("table", head, body, **attributes)


def image(figure: Figure, description: str) -> Markup:
    """The figure as an SVG image inside the page."""
    data = b64encode(rendered(figure, "svg")).decode()
    return element("img", src=f"data:image/svg+xml;base64,{data}", alt=description, style="max-width:100%")
