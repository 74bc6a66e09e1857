"""`near_factor` and its result."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, NamedTuple

from flintalg.algebra import pickling  # noqa: F401  (a result holds FLINT polynomials)
from flintalg.algebra.numbers.real import RealAlgebraic
from flintalg.reading.inputs import FormulaInput, Settings
from flintalg.runtime.threads import lazy
from flintalg.writing.naming import symbols_json
from flintalg.writing.result import Document, Result
from flintalg.writing.systems import Content, warn_left_out

from .display import Variables, error_decimal
from .documents import point_from_json, point_json, problem_from_json
from .methods import Outcome, solve
from .problem import Point, Problem
from .qopt import SolverVerdict
from .reading import error_degrees, read_problem, solver_seconds

if TYPE_CHECKING:
    from sympy import Expr


class SolverReport(NamedTuple):
    """What SCIP said. It holds within floating-point tolerances, and proves nothing."""

    status: str
    error: float | None
    factors: tuple[str, ...] | None


@dataclass(frozen=True, repr=False)
class NearFactorization(Result):
    """Real factors whose product is the polynomial plus a perturbation of degree at most `error_degree`.

    Maple, Mathematica and Sage get the exact factors.
    """

    #: Whether the error is least, or no factors exist. If not, it is a bound, or nothing is known.
    proved: bool
    #: Lower error degrees that were tried and not ruled out.
    undecided_degrees: tuple[int, ...]
    #: If SCIP was asked, its `status`, `error` and `factors`, in floating point.
    solver: SolverReport | None
    _problem: Problem = field(hash=False)
    _point: Point | None = field(hash=False)
    _variables: Variables = field(hash=False)

    _keys = ("feasible", "proved", "degrees", "error_degree", "undecided_degrees", "solver")

    @property
    def feasible(self) -> bool | None:
        """True if factors were found, False if it is proved that there are none, and None if unknown."""
        return True if self._point else False if self.proved else None

    @property
    def degrees(self) -> tuple[int, ...]:
        """The degrees that were asked for."""
        return self._problem.degrees

    @property
    def error_degree(self) -> int:
        """The bound on the perturbation's degree: the one that was given, or the least that worked."""
        return self._problem.delta

    @lazy
    def error(self) -> RealAlgebraic | None:
        """The Euclidean norm of the perturbation's coefficients."""
        return self._point.field.real(self._point.squared_error).root() if self._point else None

    @lazy
    def factors(self) -> tuple[Expr, ...] | None:
        """The factors as exact SymPy expressions, in the order of `degrees`."""
        point = self._point
        return tuple(self._variables.sympy(terms, point.field) for terms in point.factors) if point else None

    @lazy
    def perturbation(self) -> Expr | None:
        """The product of the factors minus the polynomial, as an exact SymPy expression."""
        return self._point and self._variables.sympy(self._point.perturbation, self._point.field)

    def to_sympy(self) -> Expr | None:
        """The product of the factors, not expanded; None if there are none."""
        from sympy import Mul

        return self.factors and Mul(*self.factors)

    def _more_keys(self, digits: int) -> Document:
        point, variables = self._point, self._variables
        return {
            "error": point and error_decimal(point, digits),
            "factors": point and [variables.text(terms, point.field, digits) for terms in point.factors],
            "perturbation": point and variables.text(point.perturbation, point.field, digits),
            "polynomial": variables.rational_text(self._problem.q),
            "variables": variables.names,
            "assumptions": symbols_json(variables.symbols.values()),
            "exact": point and point_json(point, digits),
        }

    @classmethod
    def _restored(cls, document: Mapping[str, Any]) -> NearFactorization:
        """The factors are checked; `proved` is taken on trust."""
        problem, variables = problem_from_json(document)
        point = None if document["exact"] is None else point_from_json(document["exact"], problem)
        solver = document["solver"] and _solver_from_json(document["solver"])
        undecided = tuple(document["undecided_degrees"])
        return NearFactorization(document["proved"] is True, undecided, solver, problem, point, variables)

    def _content(self) -> Content:
        point = self._point
        if not self.proved:
            warn_left_out("that the error may not be the least" if point else "that factors may still exist")
        return [self._variables.exact(terms, point.field) for terms in point.factors] if point else []

    def __repr__(self) -> str:
        if self._point is None:
            return f"<NearFactorization: {'infeasible, proved' if self.proved else 'unknown'}>"
        worth = "proved least" if self.proved else "an upper bound"
        return f"<NearFactorization: error {error_decimal(self._point, 6)}, {worth}>"


def near_factor(
    polynomial: FormulaInput,
    degrees: Sequence[int],
    error_degree: int | None = None,
    *,
    method: str = "auto",
    solver_time: float | None = None,
    set: Settings = None,
) -> NearFactorization:
    """The least perturbation of at most `error_degree` that makes a polynomial a product of real factors.

    Without `error_degree` the least one that works is found; -1 allows no perturbation. `method` is
    "structured", "scip", or "auto" for SCIP where the first proves nothing. SCIP gets `solver_time` seconds.

    >>> found = near_factor("x^3 + y^3 = 3x*y", (1, 2), 1)
    >>> found.factors, found.error, found.proved
    ((x + y + 1, x**2 - x*y - x + y**2 - y + 2/3), <RealAlgebraic sqrt(6)/3>, True)
    >>> near_factor("x^2 + y^2 - 1", (1, 1), 1)
    <NearFactorization: infeasible, proved>

    Reference: J. Pfeifle and T. Pfeifle, Factorization and inversion of coupler curves, section 2.
    """
    problem, variables = read_problem(polynomial, degrees, set)
    seconds, undecided = solver_seconds(method, solver_time, problem), list[int]()
    outcome = Outcome(None, False)
    for delta in error_degrees(error_degree, problem):
        if outcome.point is None and delta >= outcome.floor:
            outcome = solve(problem := problem._replace(delta=delta), method, seconds)
            if outcome.point is None:  # What rules out one degree rules out the lower ones.
                undecided = [] if outcome.proved or error_degree is not None else [*undecided, delta]
    proved, solver = outcome.proved and not undecided, _solver_report(outcome.verdict, variables)
    return NearFactorization(proved, tuple(undecided), solver, problem, outcome.point, variables)


def _solver_report(verdict: SolverVerdict | None, variables: Variables) -> SolverReport | None:
    if verdict is None:
        return None
    factors = tuple(variables.rounded_text(f, 9) for f in verdict.factors or ())
    return SolverReport(verdict.status, verdict.error, factors or None)


def _solver_from_json(document: Mapping[str, Any]) -> SolverReport:
    factors = document["factors"]
    return SolverReport(document["status"], document["error"], factors and tuple(factors))
