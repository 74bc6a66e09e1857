"""``flintalg flexes``: the type and the flexes of a cubic, or the types in a family."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from typing import TYPE_CHECKING

from flintalg.cli import Command, Output
from flintalg.cli.options import whole_number
from flintalg.errors import InputError
from flintalg.writing.result import encoded

from ..curves.ring import PARAMETER
from .output import add_output_options, present, refuse
from .pictures import CHART, check_picture
from .source import CURVES, add_name_options, add_source, reading_options, sources_from

if TYPE_CHECKING:
    from ..companions.cubics.analysis import CubicAnalysis

_EXAMPLES = {"folium": CURVES["folium"], "hesse": ["x^3 + y^3 + w^3 = 3a*x*y*w"]}


def _configure(parser: ArgumentParser) -> None:
    what = "a cubic in x and y, or a form in x, y and w, perhaps with one parameter"
    add_source(parser, "CUBIC", what, _EXAMPLES)
    region = "a rectangle '[0,1]x[0,1]' or a polygon '(0,0),(2,0),(0,1)' in which to look for the points"
    parser.add_argument("--region", help=region)
    flex = "the flex for the normal form, counted from 1"
    parser.add_argument("--flex", type=whole_number(3), metavar="N", help=flex)
    parser.add_argument(
        "--parametrize", action="store_true", help="print only a singular cubic's parametrization"
    )
    add_name_options(parser, "parameter", "coordinates")
    add_output_options(parser, "the cubic with its flexes, or a family's types,", is_random=False)


def _run(arguments: Namespace) -> Output:
    from ..companions.cubics.analysis import analyse
    from ..companions.cubics.family import classify
    from ..geometry.reading import read_cubic

    if arguments.words[1:] and not all("=" in word for word in arguments.words):
        raise InputError("put the cubic in quotes, and any region too, as in --region '[0,1]x[0,1]'")
    text = "\n".join(source.text for source in sources_from(arguments, 2))
    form, naming = read_cubic(text, **reading_options(arguments))
    if name := naming.names.get(PARAMETER):
        refuse(
            arguments, ["region", "flex", "parametrize"], f"is for one cubic, but this one depends on {name}"
        )
        check_picture(arguments, CHART)
        return present(classify(form, naming), arguments)
    found = analyse(form, naming, arguments.region)
    if not arguments.parametrize:
        return _present_cubic(found, arguments)
    equations = (curve := found.parametrization()).equations
    return present(
        curve,
        arguments,
        lambda _: "\n".join(equations),
        lambda _: {"parametrization": equations},
        found.figure,
    )


def _present_cubic(found: CubicAnalysis, arguments: Namespace) -> Output:
    from ..companions.cubics.report import normal_form_text

    index = None if arguments.flex is None else arguments.flex - 1
    normal = found.normal_form(index) if found.flexes or index is not None else None

    def text(digits: int) -> str:
        parts = [found.format("text", digits)]
        parts += [normal_form_text(normal, found._naming.names, digits)] if normal else []
        parts += [f"parametrization  {found.parametrization()}"] if found.singular_point else []
        return "\n\n".join(parts)

    return present(found, arguments, text, lambda n: found.to_json(n) | {"normal_form": encoded(normal, n)})


COMMAND = Command(
    "Find the type and the real inflection points of a cubic.",
    _configure,
    _run,
    example="'y^2 = x^3 - x^2' --region '[0,2]x[0,1]'",
)
