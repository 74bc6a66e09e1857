"""``flintalg parametrize``: a conic or quadric as a rational curve or surface."""

import warnings
from argparse import ArgumentParser, Namespace

from flintalg.cli import Command, Output
from flintalg.reading.points import coordinates_of

from .output import add_output_options, present
from .source import CURVES, add_source, reading_options, take_back, text_from

_EXAMPLES = {"ellipse": CURVES["ellipse"], "sphere": ["x^2 + y^2 + z^2 = 1"], "no-point": ["x^2 + y^2 = 3"]}


def _configure(parser: ArgumentParser) -> None:
    add_source(parser, "EQUATION", "an equation of degree 2 in x and y, or in x, y and z", _EXAMPLES)
    parser.add_argument(
        "--over", type=str.upper, choices=list("QRC"), default="Q", help="the field (default: Q)"
    )
    point = "project from this point, as in 3/5 4/5 or '3/5, 4/5'; one more coordinate is w"
    parser.add_argument("--point", nargs="+", metavar="X", help=point)
    parser.add_argument("--birational", action="store_true", help="prefer an inverse to a polynomial map")
    names = "the two or three coordinates (default: x y, or x y z if z occurs)"
    parser.add_argument("--coordinates", nargs="+", metavar="NAME", help=names)
    add_output_options(parser, "a conic with its points for some t", is_random=False)


def _run(arguments: Namespace) -> Output:
    from ..companions.conics.result import parametrize

    take_back(arguments, "point")
    take_back(arguments, "coordinates")
    words, names = arguments.point or [None], arguments.coordinates
    arguments.coordinates = names and [name for word in names for name in coordinates_of(word)]
    options = {"birational": arguments.birational, **reading_options(arguments)}
    text = text_from(arguments)
    if arguments.plot:
        from ..companions.conics.drawing import check_drawable
        from ..companions.conics.reading import read_equation

        with warnings.catch_warnings(action="ignore"):  # The work reads it again, and gives the notes.
            check_drawable(read_equation(text, options["coordinates"], options["set"])[1])
    found = parametrize(text, arguments.over, point=words if words[1:] else words[0], **options)
    return present(found, arguments)


COMMAND = Command(
    "Parametrize a conic or quadric, or show that this is impossible.",
    _configure,
    _run,
    example="'x^2 + y^2 = 1' --point -1 0",
)
