"""The families of Alcazar's paper, which ship as plain text."""

from importlib.resources import files

from flintalg.errors import InputError
from flintalg.reading.places import brief


def example_names() -> list[str]:
    """The names of the examples: those of the paper's table in order, then the others."""
    names = [file.name for file in (files("flintalg.data") / "families").iterdir()]
    stems = [name.removesuffix(".txt") for name in names if name.endswith(".txt")]
    return sorted(stems, key=lambda stem: (not stem.startswith("table-"), len(stem), stem))


def example_text(name: str) -> str:
    """The text of the example with this name."""
    names = example_names()
    if name not in names:
        raise InputError(f"unknown example {brief(repr(name))}: choose one of {', '.join(names)}")
    return (files("flintalg.data") / "families" / f"{name}.txt").read_text(encoding="utf-8")
