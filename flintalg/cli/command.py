"""What a subcommand is. The host finds one through the entry-point group ``flintalg.commands``."""

from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Output:
    """An answer in both forms. The host calls one of the two, and adds ``"format": 1`` to the document."""

    #: Gives the text for people.
    text: Callable[[], str]
    #: Gives the document for --json.
    document: Callable[[], Mapping[str, Any]]


@dataclass(frozen=True)
class Command:
    """A subcommand.

    The host adds --json, --digits, --timeout and --memory. `arguments.digits` is None unless given.
    """

    #: One sentence for --help.
    summary: str
    #: Adds its arguments to an argparse parser.
    configure: Callable[[ArgumentParser], None]
    #: Does the work.
    run: Callable[[Namespace], Output]
    #: Whether it applies --timeout and --memory itself, to each part of its work.
    own_limits: bool = False
    #: Arguments that end its help, as an example.
    example: str = ""
