"""The keywords with which a batch reads all its families. A fault in them is refused before any work."""

from collections.abc import Mapping
from typing import Any

from flintalg.advice import spelt
from flintalg.errors import InputError
from flintalg.reading.places import brief
from flintalg.reading.roles import name_of

from ..curves.pieces import read_marks
from .entries import names_in

_KEYWORDS = ("parameter", "parameters", "variable", "coordinates", "set", "traced", "mark", "round")


def checked_reading(reading: object, for_diagrams: bool) -> dict[str, Any]:
    """Those of the keywords in `reading` that have a value.

    >>> checked_reading({"parameter": "c", "set": {}, "traced": False}, for_diagrams=False)
    {'parameter': 'c'}
    """
    if reading is None:
        return {}
    if not isinstance(reading, Mapping):
        raise InputError("`reading` is a dict of keywords, as in {'parameter': 'c'}")
    for key in reading:
        if key not in _KEYWORDS:
            raise InputError(f"`reading` takes {', '.join(_KEYWORDS)}, not {brief(repr(key))}")
    given = {key: value for key, value in reading.items() if value}
    # Each of these refuses what no family could be read with.
    names_in(given)._replace(round=reading.get("round")).choices([])
    read_marks(given.get("mark"))
    _check_parameters(given, for_diagrams)
    return given


def _check_parameters(reading: Mapping[str, Any], for_diagrams: bool) -> None:
    one, two = spelt("--parameter", "'parameter'"), spelt("--parameters", "'parameters'")
    if for_diagrams and "parameter" in reading:
        raise InputError(f"a diagram has two parameters: name them with {two}, not {one}")
    if "parameters" not in reading:
        return
    if not for_diagrams:
        raise InputError(f"only a diagram has two parameters: choose that task, or name one with {one}")
    if not isinstance(reading["parameters"], list | tuple) or len(reading["parameters"]) != 2:
        raise InputError("the parameters are two names, such as ('a', 'b')")
    for parameter in reading["parameters"]:
        name_of(parameter)
