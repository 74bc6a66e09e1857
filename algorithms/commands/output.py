"""How every command gives its result: the options --format, --plot and --proof, and what they do."""

from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

from flintalg.cli import Output
from flintalg.cli.options import shown_digits
from flintalg.errors import InputError
from flintalg.runtime.status import doing
from flintalg.writing.result import Document, Result
from flintalg.writing.systems import FORMATS

from ..pictures.files import PICTURES, objection, save

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_TABLE = "latex-table"


def add_output_options(parser: ArgumentParser, picture: str, is_random: bool = True) -> None:
    """Add --format, --plot and --proof. `is_random` says whether the command has any random check."""
    what = "LaTeX, or the exact answer as another system reads it (default: text)"
    parser.add_argument("--format", choices=[*FORMATS, _TABLE], default="text", help=what)
    add_plot_option(parser, picture)
    add_proof_option(parser, is_random)


def add_proof_option(parser: ArgumentParser, is_random: bool = True) -> None:
    """Add --proof."""
    what = (
        "replace every random check by an exact one" if is_random else "changes nothing: all checks are exact"
    )
    parser.add_argument("--proof", action="store_true", help=what)


def add_plot_option(parser: ArgumentParser, picture: str) -> None:
    """Add --plot FILE."""
    add_file_option(parser, "--plot", PICTURES, f"draw {picture} to a .svg, .png or .pdf file")


def add_file_option(parser: ArgumentParser, flag: str, suffixes: Sequence[str], what: str) -> None:
    """Add an option that lists files to write. One that cannot be written is refused before any work."""

    def read(path: str) -> str:
        if reason := objection(path, suffixes):
            raise ArgumentTypeError(reason)
        return path

    parser.add_argument(
        flag, action="append", default=[], type=read, metavar="FILE", help=f"{what}; repeatable"
    )


def present(
    result: Result,
    arguments: Namespace,
    text: Callable[[int], str] | None = None,
    document: Callable[[int], Document] | None = None,
    figure: Callable[[], "Figure"] | None = None,
) -> Output:
    """Draw the result if that is asked for, and give it in both forms. The rest replace its own views."""
    if arguments.plot:
        with doing("drawing"):
            save((figure or result.figure)(), *arguments.plot)
    digits, system = shown_digits(arguments), "latex" if arguments.format == _TABLE else arguments.format
    return Output(
        lambda: text(digits) if text and system == "text" else result.format(system, digits),
        lambda: (document or result.to_json)(digits),
    )


def refuse(arguments: Namespace, options: Sequence[str], reason: str) -> None:
    """Refuse any of these options that is given."""
    for option in options:
        if getattr(arguments, option):
            raise InputError(f"--{option} {reason}")
