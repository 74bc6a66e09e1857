"""Where a command gets its family: equations, a file, standard input or an example."""

import os
import re
from argparse import ArgumentParser, Namespace
from collections.abc import Sequence
from typing import Any

from flintalg import InputError
from flintalg.cli.terminal import complain
from flintalg.text import read_file, read_rational
from flintalg.text.places import Source, brief

from ..family import Family, family_of

_FILE_NAME = re.compile(r"[^=^*+()$]*[\w-]\.[A-Za-z]{2,5}|(?:\.{0,2}|~)/[\w./-]+")


def add_family_arguments(parser: ArgumentParser) -> None:
    """Add the equations, --example, and the options on how to read them."""
    what = "x = ... and y = ..., or one equation in x and y, or a file, or - for standard input"
    parser.add_argument("equations", nargs="*", metavar="EQUATION", help=what)
    examples = "a family of the paper: table-1 to table-12, cardioid-offset, parabolas"
    parser.add_argument("--example", metavar="NAME", help=examples)
    add_reading_options(parser)


def add_reading_options(parser: ArgumentParser) -> None:
    """Add --parameter, --variable, --coordinates and --set."""
    parser.add_argument("--parameter", metavar="NAME", help="the parameter (default: the one remaining name)")
    parser.add_argument("--variable", metavar="NAME", help="the variable along the curve (default: t)")
    parser.add_argument("--coordinates", nargs=2, metavar=("X", "Y"), help="the coordinates (default: x y)")
    parser.add_argument(
        "--set", action="append", metavar="NAME=VALUE", help="fix a name, as in b=3/2; repeatable"
    )


def reading_options(arguments: Namespace) -> dict[str, Any]:
    """The keywords of `Family.parse` that those options stand for."""
    names = {key: getattr(arguments, key) for key in ("parameter", "variable", "coordinates")}
    return {**names, "set": _values(arguments.set or [])}


def _values(words: Sequence[str]) -> dict[str, str]:
    values: dict[str, str] = {}
    for setting in (part for word in words for part in re.split(r",(?=[^,=]*=)", word)):
        name, equals, text = (part.strip() for part in setting.partition("="))
        if not (name and equals):
            raise InputError(f"--set takes NAME=VALUE, as in b=3/2, not {brief(repr(setting))}")
        try:
            value = str(read_rational(text))
        except InputError as error:
            raise InputError(
                f"the value {brief(text)!r} of {brief(name)} is no rational number: {error}"
            ) from None
        if values.setdefault(name, value) != value:
            raise InputError(f"--set gives {brief(name)} two values")
    return values


def family_from(arguments: Namespace) -> Family:
    """The family that the command line names. The notes on its reading go to standard error."""
    if bool(arguments.equations) == (arguments.example is not None):
        both = ", not both" if arguments.equations else ""
        raise InputError(f"give equations, a file or - for standard input, or else --example NAME{both}")
    if arguments.example is None:
        if len(arguments.equations) > 2:
            raise InputError("there are more than two equations; put quotes around one that has spaces")
        sources = _sources(arguments.equations)
    else:
        from ..examples import example_text

        sources = [Source(example_text(arguments.example), arguments.example)]
    family = family_of(sources, **reading_options(arguments))
    for note in family.notes:
        complain(f"note: {note}")
    return family


def texts_from(words: Sequence[str]) -> list[str]:
    """For each word the text that it stands for: a file's, standard input's, or its own."""
    return [source.text for source in _sources(words)]


def _sources(words: Sequence[str]) -> list[Source]:
    return [_source(word, f"equation {k}" if len(words) > 1 else "") for k, word in enumerate(words, 1)]


def _source(word: str, label: str) -> Source:
    if word == "-":
        return Source(read_file(word), "standard input")
    is_file = os.path.exists(word) and not (os.path.isdir(word) and len(word) == 1)
    if is_file or (len(word) < 1000 and _FILE_NAME.fullmatch(word)):
        return Source(read_file(word), word)
    if re.fullmatch(r"(?:table-\d+|[A-Za-z_]{4,}(?:-[A-Za-z]{4,})*\d*)", word) and not label:
        raise InputError(f"{brief(word)} is neither a file nor an equation; an example needs --example NAME")
    return Source(word, label)
