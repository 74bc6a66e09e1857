"""The paper's matrices, QOPT with the real SCIP, and life without SCIP."""

import sys
from math import comb, sqrt

import pytest
import sympy
from flint import fmpz_mat
from sympy.polys.orderings import grlex

from flintalg import InputError
from flintalg.algorithms import NearFactorization, kernel_matrix, near_factor, summation_matrix

SPHERE = "x^2 + y^2 + z^2 - 1", (1, 1), 2


@pytest.fixture
def scip():
    pytest.importorskip("pyscipopt")


def test_the_matrix_that_the_paper_prints():
    ones = [[0], [1, 3], [4], [2, 6], [5, 7], [8]]
    assert summation_matrix(1, 1, 2).tolist() == [[int(k in row) for k in range(9)] for row in ones]


@pytest.mark.parametrize(("d", "e", "n"), [(1, 1, 2), (2, 2, 2), (1, 3, 1), (2, 1, 3)])
def test_p_multiplies_and_k_spans_its_kernel(d, e, n):
    P, K, names = summation_matrix(d, e, n), kernel_matrix(d, e, n), sympy.symbols(f"x:{n}")
    assert (P.nrows(), P.ncols()) == (comb(d + e + n, n), comb(d + n, n) * comb(e + n, n))
    assert (P * K).is_zero() and K.rank() == K.ncols() == P.ncols() - P.nrows()
    g, h = sympy.Poly((sum(names) + names[0] + 3) ** d), sympy.Poly((sum(names) + 5) ** e)
    products = fmpz_mat([[int(b * c)] for b in g.coeffs(grlex) for c in h.coeffs(grlex)])
    assert (P * products).entries() == [int(c) for c in (g * h).coeffs(grlex)]


def test_bad_sizes_are_refused():
    with pytest.raises(InputError, match="from 1 up"):
        kernel_matrix(0, 1, 2)


@pytest.mark.parametrize(
    ("polynomial", "degrees", "delta", "error"),
    [("x^2 + x - y^2 + 3y + 1", (1, 1), 0, 3), ("x^3 + y^3 - 3x*y", (2, 1), 1, sqrt(2 / 3))],
)
def test_scip_finds_the_optimum_and_proves_nothing(scip, polynomial, degrees, delta, error):
    found = near_factor(polynomial, degrees, delta, method="scip")
    assert (found.feasible, found.proved, found.solver.status) == (True, False, "optimal")
    assert [found.solver.error, float(found.error)] == pytest.approx([error, error], abs=1e-4)
    assert tuple(map(sympy.total_degree, found.factors)) == degrees
    assert sympy.total_degree(found.perturbation) <= delta
    assert "no proof" in str(found) and NearFactorization.from_json(found.to_json()) == found


def test_scips_infeasible_is_unknown(scip):
    found = near_factor("x^2 + y^2 - 1", (1, 1), 1, method="scip")
    assert (found.feasible, found.proved, found.solver.status) == (None, False, "infeasible")


def test_degrees_that_only_scip_rejects_stay_undecided(scip):
    found = near_factor("x^2 + 1", (1, 1), method="scip")
    assert (found.error_degree, found.undecided_degrees, found.proved, found.error) == (0, (-1,), False, 1)


def test_scip_is_asked_only_where_there_is_no_proof(scip):
    assert near_factor("x^2 + y", (1, 1), 1).solver is None
    found = near_factor(*SPHERE, solver_time=0.5)
    assert found.solver.status in ("optimal", "time limit") and not found.proved
    assert 0 < float(found.error) < sqrt(2) + 1e-9  # The product z^2 - 1 is that near.


def test_without_scip(monkeypatch):
    monkeypatch.setitem(sys.modules, "pyscipopt", None)
    found = near_factor(*SPHERE)
    assert (found.feasible, found.proved, found.solver.status) == (True, False, "not installed")
    assert "flintalg[scip]" in str(found)
    with pytest.raises(InputError, match="needs pyscipopt"):
        near_factor(*SPHERE, method="scip")
