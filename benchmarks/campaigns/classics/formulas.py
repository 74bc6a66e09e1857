"""The catalogue's formulas, evaluated by SymPy and NumPy, and so without flintalg."""

import re

import numpy as np
import sympy

from .entries import Classic
from .ways import Way, substituted

x, y, t = sympy.symbols("x y t")
#: A prime, so that only the ends of a range fall on simple fractions of it.
_STEPS = 211


def expression(text: str, **values: str) -> sympy.Expr:
    """A formula of the catalogue in SymPy, with t for θ. Its cube roots are the real ones."""
    text = substituted(text, θ="t", **values)
    text = re.sub(r"\|([^|]*)\|", r"abs(\1)", text)
    text = re.sub(r"(\w+\(t\))\^\(2/3\)", r"cbrt(\1)^2", text)
    return sympy.sympify(text, {"cbrt": sympy.Function("real_cbrt")})


def point(text: str) -> complex:
    """A point "x, y" as x + iy."""
    return complex(*map(float, expression(text)))


def polynomial(classic: Classic, member: str) -> sympy.Expr | None:
    """The polynomial of a member. None if the catalogue has no equation for it."""
    way = classic.whole_ways[0]
    if way.is_parametric:
        return None
    left, right = (expression(side, **classic.values(member)) for side in way.text.split(" = "))
    return sympy.expand(left - right)


def degree(classic: Classic) -> int | None:
    """The degree of the first member's equation, if the catalogue has one."""
    f = polynomial(classic, classic.first_member)
    return None if f is None else sympy.Poly(f, x, y).total_degree()


def _times(way: Way) -> np.ndarray:
    """Values of t or θ, spread over its range."""
    last = way.statements[-1]
    if ends := re.fullmatch(r"(\S+?)(°?) <= [tθ] <= (\S+?)°?", last):
        times = np.linspace(float(ends[1]), float(ends[3]), _STEPS + 1)[1:-1]
        return np.radians(times) if ends[2] else times
    angles = np.linspace(-np.pi, np.pi, _STEPS + 1)[1:-1]
    if last == "t >= 0":
        return np.abs(np.tan(angles / 2))
    return angles if way.has_angle else np.tan(angles / 2)


def traced_points(way: Way, values: dict[str, str]) -> np.ndarray:
    """Points x + iy that a parametric or polar way reaches."""
    times = _times(way)

    def evaluated(statement: str) -> np.ndarray:
        formula = expression(statement.split(" = ")[1], **values)
        return sympy.lambdify(t, formula, [{"real_cbrt": np.cbrt}, "numpy"])(times)

    with np.errstate(all="ignore"):
        if way.is_polar:
            points = evaluated(way.statements[0]) * np.exp(1j * times)
        else:
            points = evaluated(way.statements[0]) + 1j * evaluated(way.statements[1])
    return points[np.isfinite(points)]


def points_on_line(f: sympy.Expr, base: tuple, direction: tuple) -> list[complex] | None:
    """The real zeros of a rational polynomial on a line. None if it holds the line."""
    line = {x: base[0] + direction[0] * t, y: base[1] + direction[1] * t}
    restricted = sympy.Poly(f.subs(line, simultaneous=True), t)
    if restricted.is_zero:
        return None
    intervals = restricted.sqf_part().intervals(eps=sympy.Rational(1, 10**14))
    return [complex(*base) + complex(*direction) * float(low) for (low, _), _ in intervals]
