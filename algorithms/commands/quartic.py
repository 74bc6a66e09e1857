"""``flintalg quartic``: the four roots of a quartic."""

from argparse import ArgumentParser, Namespace

from flintalg.cli import Command, Output

from .output import add_output_options, present
from .source import add_source, reading_options, text_from

_EXAMPLES = {"biquadratic": ["z^4 - 10z^2 + 1"], "gaussian": ["(z - I)^2 (z^2 - 2)"]}


def _configure(parser: ArgumentParser) -> None:
    add_source(parser, "POLYNOMIAL", "a quartic in one variable, where I is the imaginary unit", _EXAMPLES)
    parser.add_argument("--steps", action="store_true", help="show the shift, conics, cubic and line pairs")
    add_output_options(parser, "the conics, their line pairs and the roots", is_random=False)


def _run(arguments: Namespace) -> Output:
    from ..companions.quartics.report import quartic_steps_text
    from ..companions.quartics.solution import solve_quartic

    solution = solve_quartic(text_from(arguments), **reading_options(arguments))
    if not arguments.steps:
        return present(solution, arguments)
    return present(
        solution,
        arguments,
        lambda digits: f"{quartic_steps_text(solution, digits)}\n\n{solution.format('text', digits)}",
        lambda digits: {**solution.to_json(digits), "steps": solution.steps.to_json(digits)},
    )


COMMAND = Command(
    "Solve a quartic equation by a pencil of conics.", _configure, _run, example="'z^4 + 4z - 1' --steps"
)
