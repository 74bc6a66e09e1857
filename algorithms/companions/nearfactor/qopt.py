"""The paper's formulation: a matrix S of rank one whose entries sum to the coefficients of q + eps.

Reference: J. Pfeifle and T. Pfeifle, Factorization and inversion of coupler curves, Theorem 2.1 and
Appendix A. The conditions r_i >= 0 are left out, since they follow from the minors for real λ.
"""

from importlib.util import find_spec
from itertools import combinations
from math import comb, factorial, prod, sqrt
from numbers import Integral
from time import process_time
from typing import Any, NamedTuple

from flint import fmpq_mpoly, fmpz_mat

from flintalg.errors import InputError

from .problem import Problem, monomials, summands

_MOST_MINORS = 20_000


class SolverVerdict(NamedTuple):
    """What SCIP says, within its tolerances: its status, and its best factors with their error."""

    status: str
    error: float | None = None
    factors: tuple[fmpq_mpoly, ...] | None = None


def summation_matrix(d: int, e: int, n: int) -> fmpz_mat:
    """P of Proposition A.1, for factors of degrees d and e in n affine variables.

    It takes the products of the factors' coefficients, row by row, to the coefficients of the product.

    >>> summation_matrix(1, 1, 1).tolist()
    [[1, 0, 0, 0], [0, 1, 1, 0], [0, 0, 0, 1]]
    """
    groups = _columns(d, e, n)
    return fmpz_mat([[int(k in group) for k in range(sum(map(len, groups)))] for group in groups])


def kernel_matrix(d: int, e: int, n: int) -> fmpz_mat:
    """K of Definition A.2, whose columns are a basis of the kernel of P.

    >>> kernel_matrix(1, 1, 1).tolist()
    [[0], [1], [-1], [0]]
    """
    groups = _columns(d, e, n)
    pairs = [(first, other) for first, *others in groups for other in others]
    return fmpz_mat([[(k == i) - (k == j) for i, j in pairs] for k in range(sum(map(len, groups)))])


def has_scip() -> bool:
    """Whether the optional solver is installed."""
    return find_spec("pyscipopt") is not None


def solve_qopt(problem: Problem, seconds: float, known_error: float | None = None) -> SolverVerdict:
    """Hand QOPT to SCIP. The error of a known feasible point bounds all the variables.

    With unbounded variables SCIP calls some feasible problems infeasible, and some poor points optimal.
    So if no point is known it first gets the bounds of guessed errors, which hold if it finds one as small.
    """
    if max(map(abs, problem.q.coeffs())) > 10**9:
        return SolverVerdict("coefficients too large")
    if prod(comb(len(monomials(degree, problem.n)), 2) for degree in problem.degrees) > _MOST_MINORS:
        return SolverVerdict("too many minors")
    if known_error is not None:
        return _optimized(problem, seconds, known_error)
    end, size = process_time() + seconds, 1 + _norm(problem.q)
    for guess in size, 100 * size:
        verdict = _optimized(problem, end - process_time(), guess)
        if verdict.status == "time limit" or (verdict.error is not None and verdict.error <= guess):
            return verdict
        if verdict.error is not None:
            break
    return _optimized(problem, end - process_time(), verdict.error)


def _optimized(problem: Problem, seconds: float, known_error: float | None) -> SolverVerdict:
    model, S, eps = _model(problem, known_error)
    model.setParam("limits/time", min(max(seconds, 0), 1e20))
    model.optimize()
    status = str(model.getStatus()).replace("gaplimit", "optimal").replace("timelimit", "time limit")
    if status == "userinterrupt":
        raise KeyboardInterrupt
    if not model.getNSols():
        return SolverVerdict(status)
    error = sqrt(sum(model.getVal(v) ** 2 for v in eps))
    return SolverVerdict(
        status, error, _rank_one(problem, [[model.getVal(entry) for entry in row] for row in S])
    )


def _columns(d: int, e: int, n: int) -> list[list[int]]:
    """For each row of P, the columns of its ones."""
    if not all(isinstance(k, Integral) and k >= 1 for k in (d, e, n)):
        raise InputError("the two degrees and the number of variables must be whole numbers from 1 up")
    return [[i * len(monomials(e, n)) + j for i, j in pairs] for pairs in summands((d, e), n).values()]


def _model(problem: Problem, known_error: float | None) -> tuple[Any, list[list[Any]], list[Any]]:
    """QOPT, with its matrix S and its perturbation."""
    from pyscipopt import Model, quicksum

    model = Model()
    model.hideOutput()
    model.setParams({"limits/gap": 1e-6, "timing/clocktype": 1})
    small, large = _bounds(problem, known_error)
    eps = {M: model.addVar(lb=-small, ub=small) for M in monomials(problem.delta, problem.n)}
    S = _preimage(problem, eps, model, large)
    for upper, lower in combinations(S, 2):
        for j, k in combinations(range(len(upper)), 2):
            model.addCons(upper[j] * lower[k] - upper[k] * lower[j] == 0)
    objective = model.addVar(lb=1)
    model.addCons(quicksum(v * v for v in eps.values()) + 1 <= objective)
    model.setObjective(objective)
    return model, S, list(eps.values())


def _preimage(problem: Problem, eps: dict[Any, Any], model: Any, bound: float) -> list[list[Any]]:
    """S(q, λ, eps): each coefficient of q + eps in the first entry that P adds into it, minus K λ."""
    from pyscipopt import Expr

    q, (d, e), _ = problem
    K, width = kernel_matrix(d, e, problem.n), len(monomials(e, problem.n))
    lambdas = [model.addVar(lb=-bound, ub=bound) for _ in range(K.ncols())]
    entries = [
        sum((-int(c) * v for c, v in zip(row, lambdas, strict=True) if c), Expr()) for row in K.tolist()
    ]
    for M, (first, *_) in zip(summands((d, e), problem.n), _columns(d, e, problem.n), strict=True):
        entries[first] = entries[first] + float(q[M]) + eps.get(M, 0)
    return [entries[k : k + width] for k in range(0, len(entries), width)]


def _bounds(problem: Problem, known_error: float | None) -> tuple[float, float]:
    """Bounds at the optimum on eps, and by Bombieri's inequality on the entries of S."""
    if known_error is None:
        return 1e20, 1e20  # SCIP's infinity
    q, (d, e), _ = problem
    small = known_error * 1.001 + 1e-4
    norm = _norm(q) + small
    return small, sqrt(comb(d + e, d) * factorial(d) * factorial(e)) * norm


def _norm(q: fmpq_mpoly) -> float:
    return sqrt(sum(float(c) ** 2 for c in q.coeffs()))


def _rank_one(problem: Problem, S: list[list[float]]) -> tuple[fmpq_mpoly, fmpq_mpoly]:
    """g and h, read off the column and the row of the largest entry."""
    from .search import nearby

    size, i, j = max((abs(c), i, j) for i, row in enumerate(S) for j, c in enumerate(row))
    vectors = [row[j] / S[i][j] if size else 1.0 for row in S], S[i]
    g, h = (
        problem.q.context().from_dict(dict(zip(monomials(degree, problem.n), map(nearby, v), strict=True)))
        for degree, v in zip(problem.degrees, vectors, strict=True)
    )
    return g, h
