"""The options and the output of the commands that end in a critical set or an atlas."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from flintalg.cli import Output, add_run_options, run_options
from flintalg.errors import InputError

from ..families.critical import METHODS
from ..families.ranges import ParameterBox, as_box
from ..pictures.options import choosing
from .output import add_file_option, add_output_options, present, write_text
from .pictures import ATLAS, figure_options

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from ..families.atlas import Atlas
    from ..pictures.layout.portraits import Backdrop


def add_method_option(parser: ArgumentParser) -> None:
    """Add --method."""
    parser.add_argument("--method", choices=METHODS, default="auto", help="the algorithm (default: auto)")


def add_work_options(parser: ArgumentParser) -> None:
    """Add --range, --cache, --workers and --scheduler."""
    parser.add_argument("--range", nargs=2, metavar=("LO", "HI"), help="an open interval; inf is allowed")
    add_run_options(parser)


def add_box_options(parser: ArgumentParser) -> None:
    """Add a --range that may be given twice, --parameters, --cache, --workers and --scheduler."""
    what = "an open interval; inf is allowed; a diagram takes one for each parameter"
    parser.add_argument("--range", nargs=2, action="append", metavar=("LO", "HI"), help=what)
    what = "the order of a diagram's parameters (default: alphabetical)"
    parser.add_argument("--parameters", nargs=2, metavar=("A", "B"), help=what)
    add_run_options(parser)


def box_from(arguments: Namespace) -> ParameterBox:
    """The two ranges of a diagram."""
    if arguments.range and len(arguments.range) != 2:
        raise InputError("give --range twice, once for each parameter; -inf inf leaves one free")
    return as_box(arguments.range)


def add_reduce_options(parser: ArgumentParser) -> None:
    """Add --reduce and --seed."""
    parser.add_argument("--reduce", action="store_true", help="drop values that a second shear does not give")
    parser.add_argument("--seed", type=int, default=0, help="the seed of that shear (default: 0)")


def add_atlas_options(parser: ArgumentParser, picture: str = "the gallery of the shapes") -> None:
    """Add the options of `shapes`, but for those that give the family."""
    add_output_options(parser, picture, kind=ATLAS)
    add_file_option(
        parser, "--html", (".html", ".htm"), "write a page with the values, the gallery and a slider"
    )
    add_work_options(parser)


def work_options(arguments: Namespace, default_range: object = None) -> dict[str, Any]:
    """The keywords of `atlas` that those options and --proof stand for."""
    return {"range": arguments.range or default_range, "proof": arguments.proof, **run_options(arguments)}


def present_atlas(found: Atlas, arguments: Namespace, backdrop: Backdrop = None) -> Output:
    """Like `present`. Pictures show the `backdrop` in grey, and the format "latex" gives only the values."""
    shown = found.values if arguments.format == "latex" else found

    def figure() -> Figure:
        from ..pictures.figures.overlay import atlas_figure

        return atlas_figure(found, backdrop)

    def film() -> Iterator[tuple[Figure, int]]:
        from ..pictures.output.film import frames

        return frames(found, backdrop)

    def html() -> str:
        from ..pictures.figures.gallery import cell_portraits
        from ..pictures.output.page import page

        with choosing(figure_options(arguments)):
            return page(found, cell_portraits(found, backdrop), arguments.digits or 30)

    write_text(arguments, arguments.html, html)
    return present(shown, arguments, None, found.to_json, figure, film)
