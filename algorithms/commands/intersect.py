"""``flintalg intersect``: the common points of two conics."""

from argparse import ArgumentParser, Namespace

from flintalg.cli import Command, Output
from flintalg.errors import InputError
from flintalg.writing.result import Document

from .output import add_output_options, present
from .source import add_name_options, add_source, reading_options, sources_from

_EXAMPLES = {"crossing": ["x^2 + y^2 = 25", "x*y = 12"], "osculating": ["y = x^2", "y - x^2 + x*y - y^2"]}


def _configure(parser: ArgumentParser) -> None:
    what = "two of: an equation of degree 2, or five points as in '(0,0), (1,1), (2,4), (-1,1), (-2,4)'"
    add_source(parser, "CONIC", what, _EXAMPLES)
    parser.add_argument("--steps", action="store_true", help="show the pencil's cubic and its line pairs")
    parser.add_argument("--construct", action="store_true", help="give the ruler-and-compass construction")
    parser.add_argument("--known", metavar="POINTS", help="construct from these two, as in '(3,4), (4,3)'")
    add_name_options(parser, "coordinates")
    add_output_options(parser, "the conics, or the construction,", is_random=False)


def _conics(arguments: Namespace) -> list[str]:
    """Two texts, or one that has a conic on each of two lines."""
    texts = [source.text for source in sources_from(arguments, 2)]
    if len(texts) == 1:
        texts = [line for line in texts[0].splitlines() if line.partition("#")[0].strip()]
    if len(texts) != 2:
        raise InputError("give two conics, or one file that has a conic on each of two lines")
    return texts


def _run(arguments: Namespace) -> Output:
    from ..companions.quartics.intersection import construct_intersection, intersect_conics
    from ..companions.quartics.report import intersection_steps_text

    (first, second), options = _conics(arguments), reading_options(arguments)
    found, built = intersect_conics(first, second, **options), None
    if arguments.construct or arguments.known is not None:
        built = construct_intersection(first, second, arguments.known, **options)

    def text(digits: int) -> str:
        steps = [intersection_steps_text(found, digits)] if arguments.steps else []
        return "\n\n".join([*steps, *(part.format("text", digits) for part in (built, found) if part)])

    def document(digits: int) -> Document:
        extras = {"steps": found.steps if arguments.steps else None, "construction": built}
        return found.to_json(digits) | {key: part.to_json(digits) for key, part in extras.items() if part}

    return present(built or found, arguments, text, document)


COMMAND = Command(
    "Find the common points of two conics.", _configure, _run, example="'x^2 + y^2 = 25' 'x*y = 12'"
)
