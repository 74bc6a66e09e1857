"""What a command does before and after its work: options are checked first, and files are written last."""

from argparse import ArgumentParser, Namespace
from collections.abc import Callable

from ..errors import FlintalgError, InputError
from ..runtime.status import doing


def add_check(parser: ArgumentParser, check: Callable[[Namespace], None]) -> None:
    """Have the arguments checked together, before the command runs."""
    parser.set_defaults(_checks=(*(parser.get_default("_checks") or ()), check))


def run_checks(arguments: Namespace) -> None:
    """Raise the first objection."""
    for check in vars(arguments).get("_checks", ()):
        check(arguments)


def write_later(arguments: Namespace, names: str, write: Callable[[], None]) -> None:
    """Have the files of these names written once the answer is safe."""
    vars(arguments).setdefault("_files", []).append((names, write))


def has_files(arguments: Namespace) -> bool:
    """Whether any files wait to be written."""
    return "_files" in arguments


def write_files(arguments: Namespace) -> None:
    """Write all that can be written, and then raise one error, of the kind of the first, for the rest."""
    failures: list[FlintalgError] = []
    for names, write in vars(arguments).get("_files", ()):
        try:
            with doing("drawing"):
                write()
        except FlintalgError as error:
            failures.append(error)
        except MemoryError:
            raise
        except Exception as error:
            failures.append(FlintalgError(f"cannot draw {names}: {type(error).__name__}: {error}"))
    if failures:
        kind = InputError if isinstance(failures[0], InputError) else FlintalgError
        raise kind("; ".join(dict.fromkeys(map(str, failures))))
