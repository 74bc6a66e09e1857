"""A problem from what a user gives, with a reason for each refusal."""

from collections.abc import Sequence
from math import comb, prod
from numbers import Integral
from typing import Any

from flint import fmpq_mpoly

from flintalg.arguments import duration
from flintalg.errors import InputError
from flintalg.reading.formulas import read_formulas
from flintalg.reading.inputs import Settings
from flintalg.reading.roles import Choices, NamingConvention

from .display import Variables
from .problem import Problem
from .qopt import has_scip

METHODS = ("auto", "structured", "scip")
#: The most products of coefficients, one from each factor.
_MOST_PRODUCTS = 20_000
_HIGHEST_DEGREE = 100


def read_problem(source: object, degrees: object, set: Settings = None) -> tuple[Problem, Variables]:
    """The problem that allows no perturbation. Every name in the polynomial is a variable."""
    choices = Choices.of([source], set=set)
    (q,), (names, _) = read_formulas({"": source}, NamingConvention("a polynomial", ()), choices)
    if not names:
        raise InputError("the polynomial is a constant, so there is nothing to factor")
    symbols = {name: symbol for name, symbol in choices.symbols.items() if name in names}
    return checked_problem(q, degrees), Variables(names, symbols)


def checked_problem(q: fmpq_mpoly, degrees: object) -> Problem:
    """The problem that allows no perturbation, if the degrees suit q."""
    if not isinstance(degrees, Sequence) or len(degrees) < 2 or not all(_is_whole(d, 1) for d in degrees):
        raise InputError("the degrees of the factors must be two or more whole numbers from 1 up")
    problem = Problem(q, tuple(map(int, degrees)), -1)
    if (total := sum(problem.degrees)) != q.total_degree():
        has = "is zero" if q.is_zero() else f"has degree {q.total_degree()}"
        raise InputError(f"the degrees of the factors add up to {total}, but the polynomial {has}")
    if total > _HIGHEST_DEGREE:
        raise InputError(f"the problem is too large: the degree is above {_HIGHEST_DEGREE}")
    if prod(comb(d + problem.n, d) for d in problem.degrees) > _MOST_PRODUCTS:
        raise InputError(
            f"the problem is too large: the factors' coefficients have more than {_MOST_PRODUCTS:,} products"
        )
    return problem


def error_degrees(given: Any, problem: Problem) -> Sequence[int]:
    """The error degrees to try, in order."""
    total = sum(problem.degrees)
    if given is None:
        return range(-1, total + 1)
    if not _is_whole(given, -1) or given > total:
        raise InputError(f"the error degree must be a whole number from -1 to {total}")
    return [int(given)]


def solver_seconds(method: str, given: Any, problem: Problem) -> float:
    """The time that SCIP gets, if the method can be used."""
    if method not in METHODS:
        raise InputError(f"unknown method {method!r}: choose one of {', '.join(METHODS)}")
    if method == "scip" and len(problem.degrees) > 2:
        raise InputError("the method 'scip' takes two factors only")
    if method == "scip" and not has_scip():
        raise InputError("the method 'scip' needs pyscipopt: pip install 'flintalg[scip]'")
    if given is None:
        return 60 if method == "scip" else 10
    return duration(given, "the solver's time")


def _is_whole(number: object, least: int) -> bool:
    return isinstance(number, Integral) and not isinstance(number, bool) and int(number) >= least
