"""Every example in a docstring runs as it stands."""

import doctest
import importlib
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent


def module_name(path):
    parts = path.relative_to(ROOT).with_suffix("").parts
    return ".".join(parts if parts[0] == "flintalg" else ("flintalg", *parts)).removesuffix(".__init__")


SOURCES = [path for folder in ("flintalg", "algorithms") for path in (ROOT / folder).rglob("*.py")]
WITH_EXAMPLES = sorted(
    module_name(path)
    for path in SOURCES
    if any(line.lstrip().startswith(">>> ") for line in path.read_text(encoding="utf-8").splitlines())
)


@pytest.mark.parametrize("name", WITH_EXAMPLES)
def test_docstrings(name):
    failed, attempted = doctest.testmod(importlib.import_module(name))
    assert attempted and not failed


def test_every_module_can_be_imported():
    names = [module_name(path) for path in SOURCES if path.stem != "__main__"]
    assert [name for name in names if not importlib.import_module(name).__doc__] == []
