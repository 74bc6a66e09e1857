"""``flintalg critical``: a critical set of a family."""

from argparse import ArgumentParser, Namespace
from functools import partial

from flintalg.cli import Command, Output
from flintalg.writing.tables import counted

from ..families.critical import critical_set
from ..families.values import CriticalSet
from .atlases import add_method_option, add_reduce_options, add_work_options, work_options
from .output import add_output_options, present
from .pictures import CHART
from .source import add_family_source, add_piece_options, family_from

_SUPERFLUOUS = "Some values may be superfluous: flintalg shapes, or --minimal, drops those."


def _configure(parser: ArgumentParser) -> None:
    add_family_source(parser)
    add_piece_options(parser)
    add_method_option(parser)
    parser.add_argument("--minimal", action="store_true", help="keep only the values where the type changes")
    add_reduce_options(parser)
    add_output_options(parser, "the values", kind=CHART)
    add_work_options(parser)


def _run(arguments: Namespace) -> Output:
    family, options = family_from(arguments), work_options(arguments)
    if arguments.minimal:
        from ..families.atlas import atlas

        values = atlas(family, arguments.method, **options).values
    else:
        values = critical_set(
            family, arguments.method, reduce=arguments.reduce, seed=arguments.seed, **options
        )
    return present(values, arguments, partial(_text, values, arguments.minimal))


def _text(values: CriticalSet, is_minimal: bool, digits: int) -> str:
    from ..families.values_report import within

    title = "Minimal critical set" if is_minimal else f"Critical set by the method {values.method}"
    heading = f"{title}{within(values)}: {counted(len(values), 'value')}"
    if not values:
        return f"{heading}; all members have one type"
    return "\n\n".join([heading, values.format("text", digits), *[_SUPERFLUOUS] * (not is_minimal)])


COMMAND = Command(
    "Find where a family's shape may change; some values may be superfluous.",
    _configure,
    _run,
    example="--example table-3 --format maple",
)
