"""The results and the steps for people."""

from __future__ import annotations

from collections.abc import Callable

from flintalg.algebra.numbers.complex import ComplexAlgebraic
from flintalg.writing.numbers import number_latex, number_text, sum_text
from flintalg.writing.polynomials import latex_name
from flintalg.writing.result import latex_of, text_of
from flintalg.writing.tables import Cells, table, upright

from ...geometry.display import line_text, name_latex, point_decimals, point_latex, point_text
from ...geometry.plane import Triple
from .intersection import ConicConstruction, ConicIntersection
from .solution import QuarticSolution
from .steps import LinePair


@text_of.register
def quartic_text(solution: QuarticSolution, digits: int) -> str:
    """One line a root."""
    rows = [
        [f"{solution.variable} = {number_text(value, digits)}", str(count), _decimals(value, digits)]
        for value, count in solution.roots
    ]
    return table(["root", "multiplicity", ""], rows)


def plane_names(variable: str) -> tuple[str, str]:
    """The coordinates of the plane of the conics, which differ from the quartic's variable."""
    return ("X", "Y") if variable in ("x", "y") else ("x", "y")


def quartic_steps_text(solution: QuarticSolution, digits: int) -> str:
    """The shift, the conics, the cubic and the line pairs."""
    s = solution.steps
    x, y = plane_names(solution.variable)
    rows = [
        ["shift", f"{solution.variable} = {sum_text([(1, x), (-s.shift, '')], digits)}"],
        ["quartic", sum_text([(1, f"{x}^4"), (s.a3, f"{x}^3"), (s.a1, x), (s.a0, "")], digits) + " = 0"],
        ["conic C1", f"{x}^2 - {y} = 0"],
        ["conic C2", sum_text([(1, f"{y}^2"), (s.a3, f"{x}*{y}"), (s.a1, x), (s.a0, "")], digits) + " = 0"],
        [
            "cubic",
            sum_text([(1, "L^3"), (s.q, "L"), (s.p, "")], digits) + " = 0, where L*C1 + C2 is singular",
        ],
    ]

    def solved(line: Triple) -> str:
        return f"{y} = {sum_text([(line[0], x), (line[2], '')], digits)}"

    return f"{table(None, rows)}\n\n{_pairs_text(s.pairs, solved, digits)}"


@text_of.register
def intersection_text(result: ConicIntersection, digits: int) -> str:
    """Any common component, then one line a point."""
    rows = [
        [point_text(p, digits), str(count), _nature(p), point_decimals(p, digits)]
        for p, count in result.points
    ]
    parts = [table(["point", "multiplicity", "", ""], rows)] if rows else []
    if result._common is not None:
        parts.insert(0, f"common component: {result._naming.text(result._common)} = 0")
    return "\n".join(parts)


def intersection_steps_text(result: ConicIntersection, digits: int) -> str:
    """The pencil, its cubic and its line pairs."""
    steps, naming = result.steps, result._naming
    if result._common is not None:
        return "the conics have a common component, so the answer is read off their factors"
    if not steps.pairs:
        return "every member of the pencil is singular, so the answer is read off the lines themselves"
    powers = zip(reversed(steps.cubic), ("L^3", "L^2", "L", ""), strict=True)
    rows = [
        ["conic C1", f"{naming.text(steps._conics[0])} = 0"],
        ["conic C2", f"{naming.text(steps._conics[1])} = 0"],
        ["cubic", sum_text(powers, digits) + " = 0, where L*C1 + C2 is singular"],
    ]
    if steps._conics[0] != result._forms[0].f:
        rows.insert(0, ["pencil", "the first conic is singular, so other members serve as C1 and C2"])
    pairs = _pairs_text(steps.pairs, lambda line: line_text(line, naming.names, digits), digits)
    return f"{table(None, rows)}\n\n{pairs}"


@text_of.register
def construction_text(built: ConicConstruction, digits: int) -> str:
    """One line a named point or line."""
    names = built._intersection._naming.names
    rows = [[name, point_text(point, digits)] for name, point in built.points.items()]
    rows += [[name, line_text(line, names, digits)] for name, line in built.lines.items()]
    note = "" if built.complete else "the conics touch at a known point, so the line r' gives J1 and J2\n"
    return note + table(None, rows)


def _pairs_text(pairs: tuple[LinePair, ...], equation: Callable[[Triple], str], digits: int) -> str:
    rows = [
        [f"L = {number_text(pair.L, digits)}" if k == 0 else "", equation(line)]
        for pair in pairs
        for k, line in enumerate(pair.lines)
    ]
    return table(["member", "lines"], rows)


def _decimals(value: ComplexAlgebraic, digits: int) -> str:
    """The decimals of a number that is shown with a square root."""
    return value.approximation(digits) if "sqrt" in number_text(value, digits) else ""


def _nature(point: Triple) -> str:
    return ("real" if all(c.is_real for c in point) else "not real") + ("" if point[2] else ", at infinity")


@latex_of.register
def _(solution: QuarticSolution) -> Cells:
    name = latex_name(solution.variable)
    return [[f"{name} = {number_latex(value)}", upright(f"multiplicity {k}")] for value, k in solution.roots]


@latex_of.register
def _(result: ConicIntersection) -> Cells:
    rows = [[point_latex(point), upright(f"multiplicity {count}")] for point, count in result.points]
    if result._common is not None:
        rows.insert(0, [f"{result._naming.latex(result._common)} = 0", upright("common component")])
    return rows


@latex_of.register
def _(built: ConicConstruction) -> Cells:
    return [[name_latex(name), point_latex(point)] for name, point in built.points.items()]
