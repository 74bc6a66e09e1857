"""``flintalg offset``."""

from argparse import ArgumentParser, Namespace

from flintalg import InputError
from flintalg.advice import withholding
from flintalg.cli import Command, Output
from flintalg.cli.terminal import complain

from ..families.commands.shapes import add_atlas_options, atlas_options, present_atlas
from ..families.commands.source import add_reading_options, family_from, texts_from
from ..families.family import Family


def _configure(parser: ArgumentParser) -> None:
    what = "x = ... and y = ..., or one equation in x and y, or control points; or a file, or -"
    parser.add_argument("equations", nargs="+", metavar="CURVE", help=what)
    points = "CURVE lists control points, as in '(0,0), (1,2), (3,0)'; they mean the whole algebraic curve"
    parser.add_argument("--bezier", action="store_true", help=points)
    parser.add_argument("--implicit", action="store_true", help="use the offsets' equation in any case")
    parser.add_argument("--family", action="store_true", help="print the family of offsets, not its atlas")
    add_reading_options(parser)
    add_atlas_options(parser)
    parameter = next(action for action in parser._actions if action.dest == "parameter")
    parameter.default, parameter.help = "d", "the name of the distance (default: d)"


def _curve(arguments: Namespace) -> Family:
    if not arguments.bezier:
        with withholding("parameter"):  # Here --parameter names the distance.
            return family_from(Namespace(**{**vars(arguments), "example": None, "parameter": None}))
    from .bezier import WHOLE_CURVE, read_bezier

    if arguments.set or arguments.variable:
        raise InputError("--set and --variable are for equations, not for control points")
    curve = read_bezier(";".join(texts_from(arguments.equations)), arguments.coordinates)
    complain(f"note: {WHOLE_CURVE}")
    return curve


def _run(arguments: Namespace) -> Output:
    from ..topology.member import shape_of
    from .family import offset_atlas, offset_family

    curve, choices = _curve(arguments), {"parameter": arguments.parameter, "implicit": arguments.implicit}
    if not arguments.family:
        found = offset_atlas(curve, **choices, **atlas_options(arguments, (0, None)))
        backdrop = shape_of(curve.definition) if arguments.plot or arguments.html else None
        return present_atlas(found, arguments, backdrop)
    for option in ("range", "format", "plot", "html"):
        if getattr(arguments, option):
            raise InputError(f"--{option} is for the atlas, which --family leaves out")
    family = offset_family(curve, **choices)
    return Output(lambda: "\n".join(family.equations), lambda: {"family": family.to_json()})


COMMAND = Command("Find the shapes of a curve's offsets at every distance.", _configure, _run)
