"""``flintalg intersect``: the common points of two curves."""

from argparse import ArgumentParser, Namespace
from functools import partial
from typing import Any

from flintalg.cli import Command, Output
from flintalg.errors import InputError
from flintalg.reading.places import Source
from flintalg.writing.result import Document
from flintalg.writing.systems import warn_left_out

from ..curves.family import Family, family_of, path_family
from .output import add_output_options, present, refuse
from .source import add_name_options, add_round_option, add_source, reading_options, source_of, sources_from

_EXAMPLES = {"crossing": ["x^2 + y^2 = 25", "x*y = 12"], "osculating": ["y = x^2", "y - x^2 + x*y - y^2"]}


def _configure(parser: ArgumentParser) -> None:
    what = (
        "two of: an equation, an arc, or five points of a conic as in '(0,0), (1,1), (2,4), (-1,1), (-2,4)'"
    )
    add_source(parser, "CURVE", what, _EXAMPLES)
    path = "SVG path data or a file of it, in place of a curve; paths come first"
    parser.add_argument("--path", action="append", default=[], metavar="DATA", help=path)
    add_round_option(parser)
    parser.add_argument("--steps", action="store_true", help="show the pencil's cubic and its line pairs")
    parser.add_argument("--construct", action="store_true", help="give the ruler-and-compass construction")
    parser.add_argument("--known", metavar="POINTS", help="construct from these two, as in '(3,4), (4,3)'")
    add_name_options(parser, "coordinates")
    add_output_options(parser, "the curves, or the construction,")


def _sources(arguments: Namespace) -> list[Source]:
    """Two texts, or one that has a curve on each of two lines."""
    sources = [source_of(data, "") for data in arguments.path]
    if len(sources) < 2 or arguments.words or arguments.example:
        sources += [source._replace(name="") for source in sources_from(arguments, 2)]
    if len(sources) == 1:
        sources = [Source(line) for line in sources[0].text.splitlines() if line.partition("#")[0].strip()]
    if len(sources) != 2:
        raise InputError("give two curves, or one file that has a curve on each of two lines")
    return sources


def _run(arguments: Namespace) -> Output:
    """Two conics with rational coefficients also get their complex points, and those at infinity."""
    sources, options = _sources(arguments), reading_options(arguments)
    given = {key: options[key] for key in ("coordinates", "set")}
    try:
        if not arguments.path:
            return _conics(sources[0].text, sources[1].text, given, arguments)
    except InputError:
        if arguments.steps or arguments.construct or arguments.known is not None:
            raise
    from ..intersection.intersection import intersect, single_curve

    refuse(arguments, ["steps", "construct", "known"], "is for two conics")

    def read(source: Source, is_path: bool) -> Family:
        return path_family(source, None, None, **options) if is_path else family_of(source, **options)

    curves = [
        single_curve(source.text, which, partial(read, source, k < len(arguments.path)))
        for k, (source, which) in enumerate(zip(sources, ("first", "second"), strict=True))
    ]
    return present(intersect(curves[0], curves[1], proof=arguments.proof), arguments)


def _conics(first: str, second: str, options: dict[str, Any], arguments: Namespace) -> Output:
    from ..companions.quartics.intersection import construct_intersection, intersect_conics
    from ..companions.quartics.report import intersection_steps_text

    found, built = intersect_conics(first, second, **options), None
    if arguments.construct or arguments.known is not None:
        built = construct_intersection(first, second, arguments.known, **options)
        if arguments.format != "text" and not arguments.json:
            warn_left_out("the list of all common points, since it gives the construction")

    def text(digits: int) -> str:
        steps = [intersection_steps_text(found, digits)] if arguments.steps else []
        return "\n\n".join([*steps, *(part.format("text", digits) for part in (built, found) if part)])

    def document(digits: int) -> Document:
        extras = {"steps": found.steps if arguments.steps else None, "construction": built}
        return found.to_json(digits) | {key: part.to_json(digits) for key, part in extras.items() if part}

    return present(built or found, arguments, text, document)


COMMAND = Command(
    "Find the common points of two curves.", _configure, _run, example="'x^2 + y^2 = 25' 'x*y = 12'"
)
