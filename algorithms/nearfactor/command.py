"""``flintalg near-factor``."""

from __future__ import annotations

import re
from argparse import ArgumentParser, Namespace
from typing import TYPE_CHECKING, Any

from flintalg import InputError
from flintalg.cli import Command, Output
from flintalg.cli.layout import shown_digits
from flintalg.cli.options import seconds

from ..pictures.files import add_plot_option, save
from .examples import NAMES, PARAMETER, example

if TYPE_CHECKING:
    from .result import NearFactorization

_WHOLE = re.compile(r"[-+]?[0-9]{1,9}")


def _configure(parser: ArgumentParser) -> None:
    what = "a polynomial in any variables, or a file, or - for standard input"
    parser.add_argument("polynomial", nargs="?", metavar="POLYNOMIAL", help=what)
    parser.add_argument("--degrees", nargs="+", metavar="D", help="the degrees of two or more factors")
    bound = "the highest degree of the perturbation, or -1 for none (default: the least that works)"
    parser.add_argument("--error-degree", type=int, metavar="DELTA", help=bound)
    methods = "auto (the default) asks SCIP only where the structured method proves nothing"
    parser.add_argument("--method", choices=("auto", "structured", "scip"), default="auto", help=methods)
    time = "SCIP's time for each error degree (default: 10, or 60 with --method scip)"
    parser.add_argument("--solver-time", type=seconds, metavar="SECONDS", help=time)
    parser.add_argument("--example", choices=NAMES, help="a figure of the paper")
    add_plot_option(parser, "a plane curve with its factors")


def _run(arguments: Namespace) -> Output:
    from ..families.commands.source import texts_from

    word, degrees = _polynomial_and_degrees(arguments)
    if (word is None) == (arguments.example is None):
        raise InputError("give either a polynomial or --example NAME")
    if word is None:
        return _example(degrees, arguments)
    if not degrees:
        raise InputError("give the degrees of the factors, as in --degrees 2 2")
    (text,) = texts_from([word])
    return _single(_solved(text, degrees, arguments.error_degree, arguments), arguments)


def _polynomial_and_degrees(arguments: Namespace) -> tuple[str | None, tuple[int, ...]]:
    """A polynomial that follows --degrees is parsed as one more degree, and is taken back here."""
    word, degrees = arguments.polynomial, list(arguments.degrees or ())
    if word is None and arguments.example is None and degrees and not _WHOLE.fullmatch(degrees[-1]):
        word = degrees.pop()
    if not all(map(_WHOLE.fullmatch, degrees)):
        raise InputError("--degrees takes whole numbers, as in --degrees 2 2")
    return word, tuple(map(int, degrees))


def _solved(
    source: Any, degrees: tuple[int, ...], delta: int | None, arguments: Namespace
) -> NearFactorization:
    from .result import near_factor

    return near_factor(source, degrees, delta, method=arguments.method, solver_time=arguments.solver_time)


def _single(found: NearFactorization, arguments: Namespace) -> Output:
    from .report import result_text

    if arguments.plot:
        save(found.figure(), *arguments.plot)
    digits = shown_digits(arguments)
    return Output(lambda: result_text(found, digits), lambda: found.to_json(digits))


def _example(degrees: tuple[int, ...], arguments: Namespace) -> Output:
    from .report import family_text

    chosen, digits = example(arguments.example), shown_digits(arguments)
    delta = chosen.error_degree if arguments.error_degree is None and not degrees else arguments.error_degree
    members = {t: _solved(q, degrees or chosen.degrees, delta, arguments) for t, q in chosen.curves.items()}
    if "" in members:
        return _single(members[""], arguments)
    if arguments.plot:
        from .drawing import family_figure

        save(family_figure(PARAMETER, members), *arguments.plot)
    return Output(
        lambda: family_text(PARAMETER, members, digits),
        lambda: {"members": [{PARAMETER: t, **found.to_json(digits)} for t, found in members.items()]},
    )


COMMAND = Command("Find the least perturbation that makes a polynomial a real product.", _configure, _run)
