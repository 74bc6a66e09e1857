import pickle
import random
from fractions import Fraction
from itertools import combinations_with_replacement
from math import prod

import pytest
import sympy
from flint import fmpq, fmpq_mat, fmpq_mpoly_ctx, fmpq_poly
from reference import cases

from flintalg import InputError
from flintalg.algebra.numbers.real import real_roots
from flintalg.algorithms import flexes

RING = fmpq_mpoly_ctx.get(("x", "y", "w"), "lex")
X, Y, W = RING.gens()
CASES = cases("companions")["cubic"]
IRREDUCIBLE = [case for case in CASES if case["type"] != "reducible"]


def agrees(point, expected):
    pairs = zip(map(Fraction, point), map(Fraction, expected), strict=True)
    return all(abs(u - v) <= abs(v) / 10**18 for u, v in pairs)


def transformed(f, rng):
    while not (M := fmpq_mat(3, 3, [rng.randint(-2, 2) for _ in range(9)])).det():
        pass
    return f.compose(*(a * X + b * Y + c * W for a, b, c in M.tolist())), M.det()


def direct_flexes(f):
    """The abscissae, in general coordinates, of the simple real common points of f and its Hessian."""
    (a, b, c), (_, d, e), (_, _, g) = ([f.derivative(u).derivative(v) for v in "xyw"] for u in "xyw")
    H = a * (d * g - e * e) - b * (b * g - c * e) + c * (b * e - c * d)
    F, G = (p.compose(X + 101 * Y, Y, 1 + 10007 * Y + 313 * X) for p in (f, H))
    # FLINT lists a factor x apart from the other factors of its multiplicity.
    simple = prod(part for part, exponent in F.resultant(G, "y").factor_squarefree()[1] if exponent == 1)
    return real_roots(fmpq_poly([simple[k, 0, 0] for k in range(10)]))


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["note"])
def test_reference_cubics(case):
    document = flexes(case["poly"]).to_json()
    assert all(document[key] == case[key] for key in ("S", "J", "type", "singular_point"))
    if case["real_flexes"] is None:
        assert document["flexes"] is None
    else:
        assert len(document["flexes"]) == len(case["real_flexes"])
        assert all(any(agrees(p, expected) for p in document["flexes"]) for expected in case["real_flexes"])


def test_flexes_agree_with_the_direct_intersection_with_the_hessian():
    rng = random.Random(6)
    monomials = [prod(m) for m in combinations_with_replacement((X, Y, W), 3)]
    cubics = [sum(rng.choice([0, rng.randint(-9, 9)]) * m for m in monomials) for _ in range(70)]
    cubics += [transformed(Y**2 * W - X**3 - k * X**2 * W, rng)[0] for k in (-2, -1, 0, 1, 3) * 4]
    results = [(f, result) for f in cubics if f and (result := flexes(f)).type != "reducible"]
    assert len(results) > 60
    for f, result in results:
        points = [[c.ball(60) for c in flex] for flex in result.flexes]
        images = sorted(float((x - 101 * y) / (w - 10007 * y - 313 * (x - 101 * y))) for x, y, w in points)
        assert images == pytest.approx([float(root) for root in direct_flexes(f)], rel=1e-11, abs=1e-15)
        line = [c.ball(60) for c in result.line]
        assert all(sum(a * b for a, b in zip(line, p, strict=True)).contains(0) for p in points)


def test_invariants_follow_theorem_1_and_their_weights():
    rng = random.Random(7)
    for _ in range(15):
        a, b, k = rng.randint(-3, 3), rng.randint(-3, 3), fmpq(rng.randint(1, 5), rng.choice([-3, 2]))
        f, det = transformed(Y**2 * W - X * (X**2 + 2 * a * X * W + b * W**2), rng)
        result = flexes(k * f)
        assert str(result.S) == str(576 * (4 * a * a - 3 * b) * (det * k) ** 4)
        assert str(result.J) == str(110592 * a * (8 * a * a - 9 * b) * (det * k) ** 6)


def test_the_papers_examples():
    x, y, w = sympy.symbols("x y w")
    first, second, third = (flexes(case["poly"]) for case in CASES[:3])
    assert (first.alpha, first.line) == (-3600, (-6, -3, 1))
    assert second.hessian == sympy.expand(216 * (x + y + w) ** 2 * (x - 2 * y + 3 * w))
    p = (9 + 6 * 3**0.5) ** 0.5
    assert float(third.alpha) == pytest.approx(-48 * p) and third.line[1] == 0
    assert float(third.line[0]) == pytest.approx(-6 / (3**0.5 * (p - 3)))


def test_the_flex_of_a_rational_crunodal_cubic_can_be_irrational():
    ((x, y, w),) = flexes("x^3 + 2y^3 = x*y").flexes
    assert (x * x * x, y, w) == (-2, 1, 0)


def test_flexes_that_cluster_far_out():
    """x -> 10^100 x and y -> 10^150 y turn the curve into the case y^2 = x^3 + x, but for 10^-300."""
    (x, y, _), *_ = flexes("y^2 = x^3 + 10^200*x + 1").flexes
    assert (x.decimal(15), y.decimal(15)) == ("3.93319893190329e+99", "-6.73918906413926e+149")


def test_alpha_scales_with_the_cubic():
    assert flexes(f"({CASES[0]['poly']})/(-2)").alpha == -900


@pytest.mark.parametrize(
    ("cubic", "parts"),
    [
        ("x^3 + 2y^3 + 4w^3 - 6x*y*w", "three lines"),
        ("x^3 - 2y^3", "three lines"),
        ("x^3", "three lines"),
        ("y*(y - x^2)", "a line and a conic"),
        ("w*(x^2 + y^2 + w^2)", "a line and a conic"),
    ],
)
def test_reducible_over_the_complex_numbers(cubic, parts):
    result = flexes(cubic, region="[0, 1] x [0, 1]")
    assert result.region is None
    assert (result.type, result.splits_into, result.flexes) == ("reducible", parts, None)
    with pytest.raises(InputError, match="reducible"):
        result.normal_form()


@pytest.mark.parametrize("case", IRREDUCIBLE, ids=lambda case: case["note"])
def test_the_map_gives_the_normal_form(case):
    result = flexes(case["poly"])
    ring = fmpq_mpoly_ctx.get(("theta", "x", "y", "w"), "lex")
    theta, *variables = ring.gens()
    terms = sympy.Poly(sympy.sympify(case["poly"]), *sympy.symbols("x y w")).terms()
    for index, flex in enumerate(result.flexes):
        form = result.normal_form(index)
        assert tuple(row[1] for row in form.matrix) == flex

        def lifted(coefficients):
            return sum((fmpq(c) * theta**k for k, c in enumerate(coefficients)), theta * 0)

        document = form.to_json()
        M = [[lifted(entry) for entry in row] for row in document["matrix_in_theta"]]
        u, v, z = (sum(m * X for m, X in zip(row, variables, strict=True)) for row in M)
        image = sum(fmpq(c.p, c.q) * u**i * v**j * z**k for (i, j, k), c in terms)
        x, y, w = variables
        normal = y**2 * w - x**3 - fmpq(document["A"]) * x * w**2 - fmpq(document["B"]) * w**3
        det = sum(M[0][i] * (M[1][i - 2] * M[2][i - 1] - M[1][i - 1] * M[2][i - 2]) for i in range(3))
        minimal = lifted(document["theta"]["polynomial"])
        assert det % minimal and not (image - det * normal) % minimal
        assert form.a * 2 == form.e * 3 and form.e * (form.b - 2 * form.e * form.e) + fmpq(document["B"]) == 0


@pytest.mark.filterwarnings("ignore:the limits")
def test_sympy_in_and_out():
    u, v = sympy.symbols("u v", real=True)
    result = pickle.loads(pickle.dumps(flexes(sympy.Eq(v**2, u**3 - u**2))))
    assert {u, v} < result.hessian.free_symbols and "acnode" in result._repr_latex_()
    assert (sympy.Rational(4, 3), 4 * sympy.sqrt(3) / 9, 1) in result.to_sympy()
    assert abs(result.normal_form().to_sympy().det()) > 0
    assert flexes(sympy.Curve((u**2 - 1, u**3 - u), (u, 0, 1))).type == "crunode"


@pytest.mark.parametrize(
    ("cubic", "message"),
    [("x^2 + y^2 = 1", "degree 2"), ("y = x^4", "degree 4"), ("0", "zero"), ("x^3 + y + w", "homogeneous")],
)
def test_refusals(cubic, message):
    with pytest.raises(InputError, match=message):
        flexes(cubic)
