"""`flintalg shapes`: the atlas of a family. Other commands that end in an atlas share its options."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from typing import TYPE_CHECKING, Any

from flintalg.cli import Command, Output
from flintalg.cli.layout import shown_digits
from flintalg.pipeline.status import doing

from ...pictures.files import add_file_option, add_plot_option, save, write
from ..report import atlas_text
from .common import add_method_option, add_value_options, add_work_options, work_options
from .source import add_family_arguments, family_from

if TYPE_CHECKING:
    from ...topology.shape import Shape
    from ..atlas import Atlas


def add_atlas_options(parser: ArgumentParser) -> None:
    """Add the options of `shapes`, but for those that give the family."""
    add_value_options(parser)
    add_plot_option(parser, "the gallery of the shapes")
    what = "write a page with the values, the gallery and a slider"
    add_file_option(parser, "--html", (".html", ".htm"), what)
    add_work_options(parser)


def atlas_options(arguments: Namespace, default_range: Any = None) -> dict[str, Any]:
    """The keywords of `atlas` that those options stand for."""
    return {"range": arguments.range or default_range, **work_options(arguments)}


def present_atlas(found: Atlas, arguments: Namespace, backdrop: Shape | None = None) -> Output:
    """Write the files that the options ask for, and give the atlas in both forms.

    Pictures show the `backdrop` in grey behind every member.
    """
    if arguments.plot or arguments.html:
        with doing("drawing"):
            _write_pictures(found, arguments, backdrop)
    digits = shown_digits(arguments)
    return Output(
        lambda: found.values.format(arguments.format) if arguments.format else atlas_text(found, digits),
        lambda: found.to_json(digits),
    )


def _write_pictures(found: Atlas, arguments: Namespace, backdrop: Shape | None) -> None:
    from ...pictures.gallery import cell_portraits, gallery
    from ...pictures.page import page

    drawn = cell_portraits(found, backdrop)
    if arguments.plot:
        save(gallery(found, drawn), *arguments.plot)
    for path in arguments.html:
        write(path, page(found, drawn, arguments.digits or 30).encode())


def _configure(parser: ArgumentParser) -> None:
    add_family_arguments(parser)
    add_method_option(parser)
    add_atlas_options(parser)


def _run(arguments: Namespace) -> Output:
    from ..atlas import atlas

    found = atlas(family_from(arguments), arguments.method, **atlas_options(arguments))
    return present_atlas(found, arguments)


COMMAND = Command("Find exactly where a family's shape changes, and its shape everywhere.", _configure, _run)
