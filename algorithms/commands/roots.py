"""``flintalg roots``: the real roots of a polynomial."""

from argparse import ArgumentParser, Namespace

from flintalg.cli import Command, Output

from ..families.roots import real_roots
from .output import add_output_options, present
from .pictures import CHART
from .source import add_source, reading_options, text_from

_EXAMPLES = {"cubic": ["2x^3 - 9x^2 - 6x + 4"], "mignotte": ["x^14 - 2(2^28 x - 1)^2"]}


def _configure(parser: ArgumentParser) -> None:
    add_source(parser, "POLYNOMIAL", "a polynomial or an equation in one variable", _EXAMPLES)
    add_output_options(parser, "the roots", is_random=False, kind=CHART)


def _run(arguments: Namespace) -> Output:
    return present(real_roots(text_from(arguments), **reading_options(arguments)), arguments)


COMMAND = Command(
    "Find the exact real roots of a polynomial, with their multiplicities.",
    _configure,
    _run,
    example="'x^14 - 1/100' --digits 20",
)
