"""Advice in a message, spelt so that it works where it is read: as a flag of this command, or in Python.

>>> advice("give it a value with", "set", "b")
"; give it a value with Family.parse(..., set={'b': 1})"
>>> with in_command({"--set"}):
...     advice("give it a value with", "set", "b"), advice("name it with", "parameter", "b")
('; give it a value with --set b=1', '')
"""

from collections.abc import Collection, Iterator
from contextlib import AbstractContextManager, contextmanager
from contextvars import ContextVar
from typing import NamedTuple

#: The options on how to read a family.
READING = frozenset({"parameter", "variable", "coordinates", "set", "round"})


class Audience(NamedTuple):
    """Who reads a message: the user of a command or of Python, and the `READING` options they have."""

    is_command: bool = False
    options: frozenset[str] = READING
    #: Whether the function that was called takes them itself, and not only `Family.parse`.
    is_direct: bool = False


_PYTHON = Audience()
_audience: ContextVar[Audience] = ContextVar("audience", default=_PYTHON)


def audience() -> Audience:
    """The current one, for work that is sent to another process."""
    return _audience.get()


@contextmanager
def addressing(readers: Audience) -> Iterator[None]:
    """Inside the block, messages are for these readers."""
    token = _audience.set(readers)
    try:
        yield
    finally:
        _audience.reset(token)


def in_command(flags: Collection[str]) -> AbstractContextManager[None]:
    """Inside the block, messages are for the user of a command with these flags."""
    return addressing(Audience(True, frozenset(option for option in READING if f"--{option}" in flags)))


def withholding(*options: str) -> AbstractContextManager[None]:
    """Inside the block these options are of no use, and so never advised."""
    return addressing(audience()._replace(options=audience().options - set(options)))


def taking(keywords: frozenset[str]) -> AbstractContextManager[None]:
    """Inside the block, a user of Python has these keywords of the function that was called."""
    return addressing(audience() if audience().is_command else Audience(False, keywords, True))


def spelt(for_command: str, for_python: str) -> str:
    """The one of the two that the reader can use."""
    return for_command if audience().is_command else for_python


def advice(purpose: str, option: str, *names: str) -> str:
    """A clause that ends in a reading option with these names; nothing where there is no such option."""
    if option not in audience().options:
        return ""
    if option == "set":
        flag, keyword = f"{names[0]}=1", repr({names[0]: 1})
    elif option == "round":
        flag = keyword = names[0]
    else:
        flag, keyword = " ".join(names), repr(names if names[1:] else names[0])
    call = f"{option}={keyword}" if audience().is_direct else f"Family.parse(..., {option}={keyword})"
    return f"; {purpose} " + spelt(f"--{option} {flag}", call)
