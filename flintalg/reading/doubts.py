"""Names that are read as plain names, though they may be a slip for something else."""

from collections.abc import Iterable

_UNITS = "mm cm dm km um µm μm nm in inch inches ft mil deg rad px pt"
UNITS = frozenset(_UNITS.split())

_LOOKALIKES = {
    **dict.fromkeys("eE", "Euler's number"),
    "i": "the imaginary unit",
    **dict.fromkeys("oO", "zero"),
    **dict.fromkeys(UNITS, "a unit"),
}


def doubt_about(name: str, variables: Iterable[str]) -> list[str]:
    """A note, if a name that the user has not declared looks like a constant, a unit or a variable.

    >>> doubt_about("X", ["x", "y"]), doubt_about("a", ["x", "y"])
    (["'X' is read as a name of its own, not as x"], [])
    """
    twins = (variable for variable in variables if variable != name and variable.lower() == name.lower())
    meaning = next(twins, _LOOKALIKES.get(name))
    return [] if meaning is None else [f"'{name}' is read as a name of its own, not as {meaning}"]
