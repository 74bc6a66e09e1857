"""``flintalg coupler``: the curve of a four-bar linkage, its traced path, or its atlas."""

import re
from argparse import ArgumentParser, Namespace
from functools import partial

from flintalg.cli import Command, Output
from flintalg.cli.options import whole_number
from flintalg.errors import InputError
from flintalg.reading.places import brief

from ..companions.linkages.linkage import BARS, Linkage, linkage_at, read_linkage
from .atlases import add_atlas_options, present_atlas, work_options
from .output import present, refuse
from .pictures import PLANE, check_picture
from .source import add_source, reading_options, text_from

_ENDS = {"ground": "AB", "crank": "AD", "coupler": "DC", "rocker": "BC"}
_MEASURES = (*BARS, "point", "origin", "joints")
_EXAMPLES = {
    "antiparallelogram": ["ground = 2; crank = 1; coupler = 2; rocker = 1; point = 3/2, 1; origin = -1, 0"],
    "chebyshev": ["ground = 4; crank = 5; coupler = 2; rocker = 5; point = 1, 0"],
}


def _configure(parser: ArgumentParser) -> None:
    add_source(
        parser, "LINKAGE", "measures that no option gives, as in 'ground = 4; point = (1, 0)'", _EXAMPLES
    )
    group = parser.add_argument_group("the linkage", "Leave one symbol, as in --crank a, to get an atlas.")
    for bar in BARS:
        group.add_argument(f"--{bar}", metavar="LENGTH", help=f"the length of {_ENDS[bar]}")
    point = "the trace point: U along the coupler from D towards C, and V to the left of it"
    group.add_argument("--point", nargs=2, metavar=("U", "V"), help=point)
    origin = "the joint A, from which the ground points to the right (default: 0 0)"
    group.add_argument("--origin", nargs=2, metavar=("X", "Y"), help=origin)
    joints = (
        "in place of all these, the positions of A, B, C, D and the trace point, as in '(0,0), (4,1), ...'"
    )
    group.add_argument("--joints", metavar="POINTS", help=joints)
    parser.add_argument(
        "--csv",
        action="store_true",
        help="print the traced path as rows of circuit, x and y, to 15 digits at most",
    )
    steps = "the steps of that path for a turn of the crank (default: 360)"
    parser.add_argument("--steps", type=whole_number(1_000_000), metavar="N", help=steps)
    add_atlas_options(parser, "the linkage with its curve, or the gallery,")


def _linkage(arguments: Namespace) -> Linkage:
    has_text = arguments.words or arguments.example is not None
    measures: dict[str, object] = dict(_measures(text_from(arguments)) if has_text else {})
    measures |= {name: given for name in _MEASURES if (given := getattr(arguments, name)) is not None}
    if "joints" in measures:
        if len(measures) > 1 or arguments.set:
            raise InputError("the joints take the place of all other measures, and hold no symbol")
        return linkage_at(measures["joints"])
    measures = {"origin": (0, 0), "joints": None, **measures}
    if missing := [f"--{name}" for name in _MEASURES if name not in measures]:
        raise InputError(f"the linkage needs {', '.join(missing)}")
    lengths = [measures[bar] for bar in BARS]
    return read_linkage(lengths, measures["point"], measures["origin"], **reading_options(arguments))


def _measures(text: str) -> dict[str, str]:
    found: dict[str, str] = {}
    for line in filter(str.strip, re.split(r"[;\n]|,(?=\s*\w+\s*=)", re.sub("#.*", "", text))):
        name, _, value = (part.strip() for part in line.partition("="))
        if name not in _MEASURES or name in found:
            raise InputError(
                f"expected each of {', '.join(_MEASURES)} once, as NAME = VALUE, not {brief(line)!r}"
            )
        found[name] = value
    return found


def _run(arguments: Namespace) -> Output:
    from ..companions.linkages.curve import curve_of
    from ..companions.linkages.family import atlas_of

    if (linkage := _linkage(arguments)).parameter is not None:
        refuse(
            arguments, ["csv", "steps"], f"is for one linkage, but this one depends on {linkage.parameter}"
        )
        return present_atlas(atlas_of(linkage, (), **work_options(arguments)), arguments)
    refuse(arguments, ["range", "html"], "is for an atlas: leave a symbol in the linkage, as in --crank a")
    check_picture(arguments, PLANE)
    if not arguments.csv:
        refuse(arguments, ["steps"], "is for the path that --csv prints")
        return present(curve_of(linkage, arguments.proof), arguments)
    if arguments.format != "text":
        raise InputError("give --csv or --format, not both")
    found = curve_of(linkage, arguments.proof)
    path = [points.tolist() for points in found.path(arguments.steps or 360)]
    return present(
        found, arguments, partial(_csv, path), lambda digits: {**found.to_json(digits), "path": path}
    )


def _csv(path: list[list[list[float]]], digits: int) -> str:
    digits = min(digits, 15)
    rows = (f"{k},{x:.{digits}g},{y:.{digits}g}" for k, points in enumerate(path, 1) for x, y in points)
    return "\n".join(["circuit,x,y", *rows])


COMMAND = Command(
    "Find a four-bar linkage's coupler curve, or its atlas if a symbol is left.",
    _configure,
    _run,
    example="--ground 4 --crank 1 --coupler 3 --rocker 3 --point 1 2",
)
