"""The reference cases: families with CGAL's shapes, and the companion papers' answers."""

import json
from fractions import Fraction
from pathlib import Path


def cases(name):
    return json.loads((Path(__file__).parents[1] / "cases" / f"{name}.json").read_text(encoding="utf-8"))


def included(some, others):
    """Whether each decimal of `some` is among `others`. The cases' 30th digit is not always rounded right."""
    return all(any(abs(Fraction(p) - Fraction(q)) <= abs(Fraction(p)) / 10**28 for q in others) for p in some)
