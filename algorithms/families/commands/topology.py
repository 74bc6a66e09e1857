"""`flintalg topology`: the shape of one curve, or of one member of a family."""

from argparse import ArgumentParser, Namespace
from typing import Any

from flintalg.cli import Command, Output

from ...pictures.files import add_plot_option, save
from ...topology.curve import chosen_value
from ...topology.member import shape_of
from ...topology.points import PLACES
from ...topology.words import report
from .common import add_proof_option
from .source import add_family_arguments, family_from


def _configure(parser: ArgumentParser) -> None:
    add_family_arguments(parser)
    parser.add_argument(
        "--at", metavar="VALUE", help="the member at 1/2, at sqrt(2), or at the third critical value: c3"
    )
    add_plot_option(parser, "the curve")
    add_proof_option(parser)


def _run(arguments: Namespace) -> Output:
    family = family_from(arguments)
    value = chosen_value(family, arguments.at, arguments.proof)
    shape = shape_of(family.definition, value, proof=arguments.proof, alone=True)
    if arguments.plot:
        from ...pictures.labels import member_title
        from ...pictures.single import shape_figure

        save(shape_figure(shape, member_title(family, value), family.coordinates), *arguments.plot)

    def text() -> str:
        heading = "" if value is None else f"The member at {family.parameter} = {value}\n\n"
        return heading + report(shape, arguments.digits or 12, family.coordinates)

    def document() -> dict[str, Any]:
        member = (
            {}
            if value is None
            else {"parameter": family.parameter, "at": value.to_json(arguments.digits or 30)}
        )
        return {**member, "shape": shape.to_json(arguments.digits or PLACES)}

    return Output(text, document)


COMMAND = Command("Find the shape of one curve, or of one member of a family.", _configure, _run)
