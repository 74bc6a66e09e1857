"""``flintalg check``: the paper's hypotheses, the repairs made and the special values."""

from argparse import ArgumentParser, Namespace

from flintalg.cli import Command, Output, add_run_options, run_options

from ..families.alcazar.check import check
from .output import add_output_options, present
from .pictures import CHART
from .source import add_family_source, family_from


def _configure(parser: ArgumentParser) -> None:
    add_family_source(parser)
    add_output_options(parser, "the special values", kind=CHART)
    add_run_options(parser)


def _run(arguments: Namespace) -> Output:
    return present(check(family_from(arguments), proof=arguments.proof, **run_options(arguments)), arguments)


COMMAND = Command(
    "Test the paper's hypotheses on a family; show repairs and special values.",
    _configure,
    _run,
    example="'x = t^4 - a' 'y = t^6 - a*t^2'",
)
