"""One way to write a curve, and its mirror images and rotations, which are made by rewriting its text."""

import re
from math import cos, radians, sin
from typing import NamedTuple


def substituted(text: str, **replacements: str) -> str:
    """The text with each of these names replaced by a formula in brackets, all at once."""
    return re.sub(
        r"\w+", lambda name: f"({replacements[name[0]]})" if name[0] in replacements else name[0], text
    )


class Way(NamedTuple):
    """Statements between semicolons: `r = ...` in θ, `x = ...; y = ...` in t, or an equation in x and y.

    A range or inequalities may follow. A range of angles is written in degrees.
    """

    text: str
    #: Whether it is given with --traced.
    traced: bool = False

    @property
    def statements(self) -> list[str]:
        return self.text.split("; ")

    @property
    def words(self) -> list[str]:
        """The way on a command line."""
        return [self.text, "--traced"] if self.traced else [self.text]

    @property
    def is_polar(self) -> bool:
        return self.text.startswith("r = ")

    @property
    def is_parametric(self) -> bool:
        return bool(re.search(r"\bt\b", self.text))

    @property
    def has_angle(self) -> bool:
        return self.is_polar or bool(re.search("sin|cos|tan|cot|sec|csc", self.text))

    @property
    def has_roots(self) -> bool:
        """Whether it has a root or an absolute value, perhaps only of a constant."""
        return bool(re.search(r"sqrt|cbrt|abs|\||\^\(", self.text))

    @property
    def is_cut(self) -> bool:
        return "<=" in self.text or ">=" in self.text

    @property
    def is_whole_parametrization(self) -> bool:
        return self.is_parametric and not (self.traced or self.is_cut)

    @property
    def is_rational_and_whole(self) -> bool:
        """Whether `check`, `--method` and the companion commands take it."""
        return not (self.traced or self.is_polar or self.is_cut or self.has_roots)

    @property
    def with_range(self) -> str:
        """The text with a range in place of --traced, for the commands that lack that option."""
        if not self.traced:
            return self.text
        return self.text + ("; 0° <= t <= 360°" if self.has_angle else "; -inf <= t <= inf")

    def rewritten(self, text: str) -> "Way":
        return self._replace(text=text)


class Motion(NamedTuple):
    """A rotation about the origin, perhaps after the reflection in the x-axis."""

    name: str
    cosine: str
    sine: str
    degrees: float
    reflects: bool = False

    def of_point(self, point: complex) -> complex:
        angle = radians(self.degrees)
        return (point.conjugate() if self.reflects else point) * complex(cos(angle), sin(angle))

    def of_way(self, way: Way) -> Way | None:
        """The image, written in the same way. None if that way has no exact form for it."""
        sign = -1 if self.reflects else 1
        c, s = f"({self.cosine})", f"({self.sine})"
        if way.is_polar:
            if self.degrees != int(self.degrees):
                return None
            return with_angle(way, "θ", sign, -sign * int(self.degrees))
        if way.is_parametric:
            first, second, *rest = way.statements
            u, v = f"({first.removeprefix('x = ')})", f"({sign})*({second.removeprefix('y = ')})"
            return way.rewritten("; ".join([f"x = {c}*{u} - {s}*{v}", f"y = {s}*{u} + {c}*{v}", *rest]))
        return way.rewritten(substituted(way.text, x=f"{c}*x + {s}*y", y=f"({sign})*({c}*y - {s}*x)"))


#: In polar form these are θ → π − θ, θ → θ − π and θ → θ − π/2. They move the point θ = π, which no finite
#: tangent of the half angle reaches.
MIRROR_IN_Y_AXIS = Motion("the mirror image in the y-axis", "-1", "0", 180, reflects=True)
HALF_TURN = Motion("the half turn", "-1", "0", 180)
QUARTER_TURN = Motion("the quarter turn", "0", "1", 90)
MOTIONS = [
    MIRROR_IN_Y_AXIS,
    HALF_TURN,
    QUARTER_TURN,
    Motion("the mirror image in the x-axis", "1", "0", 0, reflects=True),
    Motion("the mirror image in y = x", "0", "1", 90, reflects=True),
    Motion("the turn by arctan(4/3)", "3/5", "4/5", 53.13010235415598),
]
#: It brings in a constant, and so takes a rational curve to other algorithms.
SIXTH_TURN = Motion("the turn by 60°", "1/2", "sqrt(3)/2", 60)


def with_angle(way: Way, name: str, sign: int, degrees: int) -> Way:
    """The way with sign * angle + degrees in place of its angle, and with the range that this needs.

    The catalogue writes the argument of a sine as `(θ)` or `(3*θ)`.
    """

    def new_angle(multiple: re.Match) -> str:
        k = int(multiple[1] or 1)
        return f"({sign * k}*{name} + {k * degrees}°)"

    statements = []
    for statement in way.statements:
        if ends := re.fullmatch(rf"(-?\d+)° <= {name} <= (-?\d+)°", statement):
            low, high = sorted(sign * (int(end) - degrees) for end in ends.groups())
            statements.append(f"{low}° <= {name} <= {high}°")
        else:
            statements.append(re.sub(rf"\((?:(\d+)\*)?{name}\)", new_angle, statement))
    return way.rewritten("; ".join(statements))


def reparametrizations(way: Way) -> list[Way]:
    """The same points, with t = ∞ or the angle π at another of them."""
    if not way.is_parametric:
        return []
    if way.has_angle:
        return [with_angle(way, "t", -1, 180), with_angle(way, "t", 1, 180), with_angle(way, "t", 1, 90)]
    if way.is_cut or way.has_roots:
        return []
    return [way.rewritten(substituted(way.text, t=new)) for new in ("1/t", "(t + 1)/(t - 1)")]
