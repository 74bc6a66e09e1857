"""``flintalg invert``."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from typing import TYPE_CHECKING

from flintalg import InputError
from flintalg.cli import Command, Output
from flintalg.cli.layout import shown_digits

from ..families.commands.source import add_family_arguments, family_from
from ..pictures.files import add_plot_option, save_figure

if TYPE_CHECKING:
    from ..families.family import Family
    from .result import TransformedCurve

_OTHERS = {
    "pedal": "the pedal curve about the centre",
    "orthotomic": "the orthotomic curve about the centre",
    "reciprocal": "the polar reciprocal in the circle",
    "envelope": "the envelope of a family of lines, such as 'y = t*x - t^2'",
}


def _configure(parser: ArgumentParser) -> None:
    add_family_arguments(parser)
    center = "the centre (default: find those about which the curve inverts to a conic)"
    parser.add_argument("--center", nargs=2, metavar=("X", "Y"), help=center)
    parser.add_argument("--radius", metavar="R", help="the radius, such as 3/2 or sqrt(2) (default: 1)")
    choice = parser.add_mutually_exclusive_group()
    for name, what in _OTHERS.items():
        choice.add_argument(
            f"--{name}", dest="operation", action="store_const", const=name, help=f"give {what}"
        )
    add_plot_option(parser)


def _run(arguments: Namespace) -> Output:
    _check_options(arguments)
    curve, radius = family_from(arguments), "1" if arguments.radius is None else arguments.radius
    if arguments.center is None and arguments.operation is None:
        return _centers(curve, radius, arguments)
    found = _transformed(curve, radius, arguments)
    save_figure(found, arguments.plot)
    return Output(lambda: str(found), lambda: found.to_json(shown_digits(arguments)))


def _check_options(arguments: Namespace) -> None:
    operation = arguments.operation
    if operation == "envelope" and arguments.center:
        raise InputError("--envelope takes no --center")
    if operation not in (None, "envelope") and not arguments.center:
        raise InputError(f"--{operation} needs --center X Y")
    if operation not in (None, "reciprocal") and arguments.radius is not None:
        raise InputError(f"--{operation} takes no --radius")


def _transformed(curve: Family, radius: str, arguments: Namespace) -> TransformedCurve:
    from .operations import envelope, invert, orthotomic_curve, pedal_curve, polar_reciprocal

    if arguments.operation == "envelope":
        return envelope(curve)
    if arguments.operation in ("pedal", "orthotomic"):
        return (pedal_curve if arguments.operation == "pedal" else orthotomic_curve)(curve, arguments.center)
    return (polar_reciprocal if arguments.operation else invert)(curve, arguments.center, radius)


def _centers(curve: Family, radius: str, arguments: Namespace) -> Output:
    from .centers import inversion_centers
    from .report import centers_text

    found, digits = inversion_centers(curve, radius), shown_digits(arguments)
    save_figure(found, arguments.plot)
    return Output(lambda: centers_text(found, digits), lambda: found.to_json(digits))


COMMAND = Command("Invert a curve in a circle, or find its pedal, reciprocal or envelope.", _configure, _run)
