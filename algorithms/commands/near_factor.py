"""``flintalg near-factor``: the least perturbation that makes a polynomial a real product."""

from __future__ import annotations

import re
import warnings
from argparse import ArgumentParser, Namespace
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

from flintalg.cli import Command, Output
from flintalg.cli.options import seconds
from flintalg.errors import InputError
from flintalg.reading.inputs import FormulaInput
from flintalg.reading.points import coordinates_of

from ..companions.nearfactor.examples import NAMES, PARAMETER, example
from .output import add_output_options, draw, present
from .source import add_source, reading_options, take_back, text_from

if TYPE_CHECKING:
    from ..companions.nearfactor.result import NearFactorization


def _configure(parser: ArgumentParser) -> None:
    add_source(parser, "POLYNOMIAL", "a polynomial in any variables", dict.fromkeys(NAMES, ("",)))
    parser.add_argument("--degrees", nargs="+", metavar="D", help="the degrees of two or more factors")
    bound = "the highest degree of the perturbation, or -1 for none (default: the least that works)"
    parser.add_argument("--error-degree", type=int, metavar="DELTA", help=bound)
    methods = "auto (the default) asks SCIP only where the structured method proves nothing"
    parser.add_argument("--method", choices=("auto", "structured", "scip"), default="auto", help=methods)
    time = "SCIP's time for each error degree (default: 10, or 60 with --method scip)"
    parser.add_argument("--solver-time", type=seconds, metavar="SECONDS", help=time)
    add_output_options(parser, "a plane curve with its factors", is_random=False)


def _run(arguments: Namespace) -> Output:
    from ..companions.nearfactor.result import near_factor

    take_back(arguments, "degrees")
    curves: Mapping[str, FormulaInput] = {"": text_from(arguments)}
    degrees, delta = _degrees(arguments.degrees or []), arguments.error_degree
    if arguments.example is not None:
        curves, own_degrees, own_delta = example(arguments.example)
        degrees, delta = degrees or own_degrees, own_delta if delta is None and not degrees else delta
    if not degrees:
        raise InputError("give the degrees of the factors, as in --degrees 2 2")
    options = {"method": arguments.method, "solver_time": arguments.solver_time, **reading_options(arguments)}
    if arguments.plot:
        from ..companions.nearfactor.drawing import check_drawable
        from ..companions.nearfactor.reading import read_problem

        with warnings.catch_warnings(action="ignore"):  # The work reads them again, and gives the notes.
            for q in curves.values():
                check_drawable(read_problem(q, degrees, options["set"])[0])
    members = {t: near_factor(q, degrees, delta, **options) for t, q in curves.items()}
    return present(members[""], arguments) if "" in members else _present_members(members, arguments)


def _degrees(words: Sequence[str]) -> tuple[int, ...]:
    items = [item for word in words for item in coordinates_of(word)]
    if not all(re.fullmatch(r"[-+]?[0-9]{1,9}", item) for item in items):
        raise InputError("--degrees takes whole numbers, as in --degrees 2 2")
    return tuple(map(int, items))


def _present_members(members: Mapping[str, NearFactorization], arguments: Namespace) -> Output:
    if arguments.plot:
        from ..companions.nearfactor.drawing import family_figure

        draw(arguments, lambda: family_figure(PARAMETER, members))
        arguments.plot, arguments.figure = [], None
    outputs = {t: present(found, arguments) for t, found in members.items()}
    return Output(
        lambda: "\n\n".join(f"{PARAMETER} = {t}\n{output.text()}" for t, output in outputs.items()),
        lambda: {"members": [{PARAMETER: t, **output.document()} for t, output in outputs.items()]},
    )


COMMAND = Command(
    "Find the least perturbation that makes a polynomial a real product.",
    _configure,
    _run,
    example="'x^3 + y^3 - 3x*y' --degrees 1 2 --error-degree 1",
)
