"""The reference families, which the tests keep in tests/cases."""

import json
from pathlib import Path
from typing import Any

CASES = Path(__file__).parents[2] / "tests" / "cases"


def cases(name: str) -> dict[str, dict[str, Any]]:
    """The reference families of one file, by name."""
    return {case["name"]: case for case in json.loads((CASES / f"{name}.json").read_text(encoding="utf-8"))}


def table_cases() -> dict[str, dict[str, Any]]:
    """The twelve families of the paper's table."""
    return {name: case for name, case in cases("alcazar").items() if name.startswith("table-")}
