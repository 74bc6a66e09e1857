"""`flintalg critical`: a critical set of a family."""

from argparse import ArgumentParser, Namespace

from flintalg.cli import Command, Output
from flintalg.cli.layout import shown_digits

from ..critical import critical_set
from ..report import counted, value_table, within
from ..values import CriticalSet
from .common import add_method_option, add_value_options, add_work_options, work_options
from .source import add_family_arguments, family_from

_SUPERFLUOUS = "Some values may be superfluous: flintalg shapes, or --minimal, drops those."


def _configure(parser: ArgumentParser) -> None:
    add_family_arguments(parser)
    add_method_option(parser)
    parser.add_argument("--minimal", action="store_true", help="keep only the values where the type changes")
    parser.add_argument(
        "--reduce", action="store_true", help="drop the values that a second shear does not give"
    )
    parser.add_argument("--seed", type=int, default=0, help="the seed of that shear (default: 0)")
    add_value_options(parser)
    add_work_options(parser)


def _run(arguments: Namespace) -> Output:
    family, options = family_from(arguments), {"range": arguments.range, **work_options(arguments)}
    if arguments.minimal:
        from ..atlas import atlas

        values = atlas(family, arguments.method, **options).values
    else:
        values = critical_set(
            family, arguments.method, reduce=arguments.reduce, seed=arguments.seed, **options
        )
    digits = shown_digits(arguments)
    return Output(lambda: _text(values, arguments, digits), lambda: values.to_json(digits))


def _text(values: CriticalSet, arguments: Namespace, digits: int) -> str:
    if arguments.format:
        return values.format(arguments.format)
    title = "Minimal critical set" if arguments.minimal else f"Critical set by the method {values.method}"
    heading = f"{title}{within(values)}: {counted(len(values), 'value')}"
    if not values:
        return f"{heading}; all members have one type"
    caveat = [] if arguments.minimal else [_SUPERFLUOUS]
    return "\n\n".join([heading, value_table(values, digits), *caveat])


COMMAND = Command("Find where a family's shape may change; some values may be superfluous.", _configure, _run)
