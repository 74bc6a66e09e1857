"""The exact part of a result's JSON: θ, and each coefficient of each factor as a polynomial in θ."""

from collections.abc import Mapping
from typing import Any

from flint import fmpq_poly

from flintalg.algebra.numbers.real import RealAlgebraic
from flintalg.errors import InputError
from flintalg.reading.objects import symbols_of
from flintalg.reading.readers import read_polynomial, read_rational
from flintalg.writing.naming import symbols_from
from flintalg.writing.result import Document

from .display import Variables
from .problem import Point, Problem, Terms, monomials
from .reading import checked_problem, error_degrees


def point_json(point: Point, digits: int) -> Document:
    """A factor is a list of terms, and a term has exponents and the coefficients of 1, θ, θ^2, ..."""
    factors = [
        [{"exponents": list(m), "coefficient": list(map(str, c.coeffs()))} for m, c in terms.items()]
        for terms in point.factors
    ]
    return {"theta": point.theta.to_json(digits), "factors": factors}


def problem_from_json(document: Mapping[str, Any]) -> tuple[Problem, Variables]:
    """The problem that a result answers."""
    names, own = tuple(document["variables"]), symbols_of(symbols_from(document.get("assumptions", {})))
    problem = checked_problem(read_polynomial(document["polynomial"], names), document["degrees"])
    return problem._replace(delta=error_degrees(document["error_degree"], problem)[0]), Variables(names, own)


def point_from_json(document: Mapping[str, Any], problem: Problem) -> Point:
    """The point that `point_json` wrote, if it is feasible."""
    theta = RealAlgebraic.from_json(document["theta"])
    point = Point(problem.q, theta, tuple(_terms(factor, theta) for factor in document["factors"]))
    allowed = [set(monomials(degree, problem.n)) for degree in problem.degrees]
    if len(point.factors) != len(allowed) or not all(map(set.issuperset, allowed, point.factors)):
        raise InputError("the document's factors do not have its degrees")
    if point.degree > problem.delta:
        raise InputError("the document's factors need a perturbation above its error degree")
    return point


def _terms(factor: list[Mapping[str, Any]], theta: RealAlgebraic) -> Terms:
    found = {tuple(t["exponents"]): fmpq_poly(list(map(read_rational, t["coefficient"]))) for t in factor}
    return {m: rest for m, c in found.items() if (rest := c % theta.polynomial)}
