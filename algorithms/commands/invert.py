"""``flintalg invert``: a curve's inverse, pedal, reciprocal or envelope, or its centres."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from typing import TYPE_CHECKING

from flintalg.cli import Command, Output
from flintalg.errors import InputError
from flintalg.reading.readers import warn

from .output import add_output_options, present
from .source import add_family_source, family_from

if TYPE_CHECKING:
    from ..companions.inversion.result import TransformedCurve
    from ..curves.family import Family

_OTHERS = {
    "pedal": "the pedal curve about the centre",
    "orthotomic": "the orthotomic curve about the centre",
    "reciprocal": "the polar reciprocal in the circle",
    "envelope": "the envelope of a family of lines, such as 'y = t*x - t^2'",
}


def _configure(parser: ArgumentParser) -> None:
    add_family_source(parser)
    center = "the centre (default: find those about which the curve inverts to a conic)"
    parser.add_argument("--center", nargs=2, metavar=("X", "Y"), help=center)
    parser.add_argument("--radius", metavar="R", help="the radius, such as 3/2 or sqrt(2) (default: 1)")
    choice = parser.add_mutually_exclusive_group()
    for name, what in _OTHERS.items():
        choice.add_argument(
            f"--{name}", dest="operation", action="store_const", const=name, help=f"give {what}"
        )
    add_output_options(parser, "the curve with the result", is_random=False)


def _run(arguments: Namespace) -> Output:
    _check_options(arguments)
    curve, radius = family_from(arguments), "1" if arguments.radius is None else arguments.radius
    if arguments.center is None and arguments.operation is None:
        from ..companions.inversion.centers import inversion_centers

        return present(inversion_centers(curve, radius), arguments)
    image = _transformed(curve, radius, arguments)
    if arguments.format != "text" and not arguments.json:
        warn(image.notes)  # Only the text and the JSON hold them.
    return present(image, arguments)


def _check_options(arguments: Namespace) -> None:
    operation = arguments.operation
    if operation == "envelope" and arguments.center:
        raise InputError("--envelope takes no --center")
    if operation not in (None, "envelope") and not arguments.center:
        raise InputError(f"--{operation} needs --center X Y")
    if operation not in (None, "reciprocal") and arguments.radius is not None:
        raise InputError(f"--{operation} takes no --radius")


def _transformed(curve: Family, radius: str, arguments: Namespace) -> TransformedCurve:
    from ..companions.inversion.operations import (
        envelope,
        invert,
        orthotomic_curve,
        pedal_curve,
        polar_reciprocal,
    )

    if arguments.operation == "envelope":
        return envelope(curve)
    if arguments.operation in ("pedal", "orthotomic"):
        return (pedal_curve if arguments.operation == "pedal" else orthotomic_curve)(curve, arguments.center)
    return (polar_reciprocal if arguments.operation else invert)(curve, arguments.center, radius)


COMMAND = Command(
    "Invert a curve in a circle, or find its pedal, reciprocal or envelope.",
    _configure,
    _run,
    example="--example lemniscate --center 0 0",
)
