"""``flintalg coupler``."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace

from flintalg import InputError
from flintalg.cli import Command, Output

from ..families.commands.shapes import add_atlas_options, atlas_options, present_atlas
from ..pictures.files import save_figure
from .linkage import BARS, Linkage, read_linkage
from .report import curve_text, family_text

_ENDS = {"ground": "AB", "crank": "AD", "coupler": "DC", "rocker": "BC"}


def _configure(parser: ArgumentParser) -> None:
    group = parser.add_argument_group("the linkage", "Leave one symbol, as in --crank a, to get an atlas.")
    for bar in BARS:
        group.add_argument(f"--{bar}", required=True, metavar="LENGTH", help=f"the length of {_ENDS[bar]}")
    point = "the trace point: U along the coupler from D towards C, and V to the left of it"
    group.add_argument("--point", required=True, nargs=2, metavar=("U", "V"), help=point)
    origin = "the joint A, from which the ground points to the right (default: 0 0)"
    group.add_argument("--origin", nargs=2, default=("0", "0"), metavar=("X", "Y"), help=origin)
    add_atlas_options(parser)


def _run(arguments: Namespace) -> Output:
    linkage = read_linkage([getattr(arguments, bar) for bar in BARS], arguments.point, arguments.origin)
    return _curve(linkage, arguments) if linkage.parameter is None else _atlas(linkage, arguments)


def _curve(linkage: Linkage, arguments: Namespace) -> Output:
    from .curve import curve_of

    for option in ("range", "format", "html"):
        if getattr(arguments, option):
            raise InputError(f"--{option} is for an atlas: leave a symbol in the linkage, as in --crank a")
    found = curve_of(linkage, arguments.proof)
    save_figure(found, arguments.plot)
    return Output(
        lambda: curve_text(found, arguments.digits or 12), lambda: found.to_json(arguments.digits or 30)
    )


def _atlas(linkage: Linkage, arguments: Namespace) -> Output:
    from .family import atlas_of

    found = atlas_of(linkage, (), **atlas_options(arguments))
    output = present_atlas(found, arguments)
    return output if arguments.format else Output(lambda: family_text(found, output.text()), output.document)


COMMAND = Command(
    "Find a four-bar linkage's coupler curve, or its atlas if a symbol is left.", _configure, _run
)
