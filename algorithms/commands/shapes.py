"""``flintalg shapes``: the atlas of a family."""

from argparse import ArgumentParser, Namespace

from flintalg.cli import Command, Output
from flintalg.errors import InputError

from ..pictures.output.files import FILM, suffix
from .atlases import add_atlas_options, add_method_option, present_atlas, work_options
from .source import add_family_source, add_piece_options, family_from


def _configure(parser: ArgumentParser) -> None:
    add_family_source(parser)
    add_piece_options(parser)
    add_method_option(parser)
    add_atlas_options(parser)


def _run(arguments: Namespace) -> Output:
    from ..families.atlas import atlas

    family = family_from(arguments)
    if family.parameter is None and FILM in map(suffix, arguments.plot):
        raise InputError("a .gif sweeps a parameter, and this curve has none")
    return present_atlas(atlas(family, arguments.method, **work_options(arguments)), arguments)


COMMAND = Command(
    "Find exactly where a family's shape changes, and its shape everywhere.",
    _configure,
    _run,
    example="'y^2 = x^3 - 3x + a'",
)
