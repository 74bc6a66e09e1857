"""Seeded fuzzing of the reader. SymPy computes each formula's value from its tree, never from its text."""

from random import Random

import pytest
import sympy
from sympy import QQ

from flintalg import InputError
from flintalg.algorithms import Family

FIELD, T, A = sympy.field("t, a", QQ)
SUM, PRODUCT, POWER, ATOM = range(4)
RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
PIECES = [
    *"xytaeE019.,;:=+-*/^()[]{}$&#%_\\ \n\t²−λ½√∈>'\0\ud800",
    *(
        "**",
        ":=",
        "==",
        "->",
        "sin",
        "cos(t)",
        "sqrt",
        "x = ",
        "y = ",
        "(*",
        "*)",
        "1e5",
        "(1)",
        "A title",
        "\\\\",
    ),
    *(
        r"\frac",
        r"\left(",
        r"\right)",
        r"\lambda",
        r"\[Beta]",
        r"\begin{cases}",
        r"\text{a}",
        "x(t) = ",
        "and",
    ),
]


class Writer:
    """Random formulas as (text, how tightly it binds, value), in a random mixture of notations."""

    def __init__(self, seed):
        self.random = Random(seed)
        self.pick = self.random.choice
        self.latex = seed % 3 == 0
        self.parameter = self.pick([r"\lambda ", "d_{1}"] if self.latex else ["a", "λ", "beta", "d_1", "E "])

    def formula(self, depth):
        if depth == 0:
            return self.atom()
        return self.pick([self.sum, self.sum, self.product, self.quotient, self.power])(depth - 1)

    def atom(self):
        n = self.random.randint(1, 99)
        numbers = [(str(n), n), (f".{n:02}", QQ(n, 100)), (f"{n}.5e-1", QQ(2 * n + 1, 20))]
        text, value = self.pick([("t", T), ("t", T), (self.parameter, A), self.pick(numbers)])
        return text, ATOM, FIELD(value)

    def operand(self, depth, least):
        text, binding, value = self.formula(self.random.randint(max(depth - 1, 0), depth))
        if binding < least:
            text = self.pick(["({})", r"\left({}\right)" if self.latex else "[{}]"]).format(text)
        return text, value

    def sum(self, depth):
        (p, u), (q, v) = self.operand(depth, SUM), self.operand(depth, PRODUCT)
        forms = [
            (f"{p}+{q}", u + v),
            (f"{p} − {q}", u - v),
            (f"{p} -\n {q}", u - v),
            (f"-{q}\n + {p}", u - v),
        ]
        text, value = self.pick(forms)
        return text, SUM, value

    def product(self, depth):
        (p, u), (q, v) = self.operand(depth, PRODUCT), self.operand(depth, POWER)
        signs = ["*", r" \cdot " if self.latex else "·"]
        if "/" not in p and q[0] not in ".0123456789" and "frac" not in q:
            signs += [" ", "" if p[-1] in ")]" or p.isdigit() else " "]
        return p + self.pick(signs) + q, PRODUCT, u * v

    def quotient(self, depth):
        (p, u), (q, v) = self.operand(depth, PRODUCT), self.operand(depth, POWER)
        if v == 0:
            return self.atom()
        return rf"\frac{{{p}}}{{{q}}}" if self.latex else f"{p}/{q}", PRODUCT, u / v

    def power(self, depth):
        p, u = self.operand(depth, ATOM)
        n = self.pick([-2, -1, 2, 3]) if u else 2
        forms = [f"^{{{n}}}"] if self.latex else [f"^{n}", f"**({n})", str(n).translate(RAISED)]
        return p + self.pick(forms), POWER, u**n

    def family(self):
        (p, _, u), (q, _, v) = self.formula(4), self.formula(2)
        layouts = ["x = {0}\ny = {1}", "y(t) = {1}; x(t) = {0}", "u := {0};\nv := {1};", "({0}, {1})"]
        return self.pick(layouts).format(p, q), u, v


def _value(p):
    return FIELD(FIELD.ring({(int(m[0]), int(m[4])): int(c) for m, c in p.terms()}))


def check_value(seed):
    text, u, v = Writer(seed).family()
    try:
        X11, X12, X21, X22 = definition = Family.parse(text).definition
    except InputError as error:
        assert "unknown function; for a product write" in str(error), text  # as in a (t)
        return False
    p, q, r, s = map(_value, definition)
    assert p - q * u == 0 == r - s * v, text
    assert X11.gcd(X12).is_one() and X21.gcd(X22).is_one()
    return True


def check_damage(seed):
    random = Random(seed)
    text = list(Writer(seed).family()[0] if seed % 2 else random.choice(["", "y^2 = x^3 + a x"]))
    for _ in range(random.randint(1, 3 if text else 9)):
        k = random.randint(0, len(text))
        text[k : k + random.randint(0, 2)] = [random.choice(PIECES)]
    try:
        family = Family.parse("".join(text))
    except InputError as error:
        assert len(str(error)) < 600
        return False
    assert Family.from_json(family.to_json()) == family
    return True


def test_values_agree_with_sympy():
    assert sum(map(check_value, range(200))) > 180


def test_damaged_text_is_read_or_refused():
    assert 50 < sum(map(check_damage, range(800))) < 750


@pytest.mark.parametrize("seed", range(12))
def test_sines_and_cosines_agree_with_sympy(seed):
    random, angle = Random(seed), sympy.Symbol("t")
    terms = [
        (
            random.randint(1, 9),
            random.choice(["sin", "cos", "tan", "cot", "sec", "csc"]),
            random.choice([-3, 1, 2, 5]),
        )
        for _ in range(3)
    ]
    found = Family.parametric(" + ".join(f"{c} {name}({k}t)" for c, name, k in terms), "cos t").to_sympy()[0]
    t = sympy.Rational(random.randint(2, 50), 53)
    expected = sum(c * getattr(sympy, name)(k * 2 * sympy.atan(t)) for c, name, k in terms)
    assert abs(expected.evalf(60) - found.subs(angle, t)) < 1e-50
