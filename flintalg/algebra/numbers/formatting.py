"""Python's format specifications for a rational number, laid out as for a float but with every digit right.

`Decimal` lays out exponents and "g" in another way, and `Fraction` has no such formats before Python 3.12.

>>> formatted(fmpq(2, 3), ".20f"), formatted(fmpq(-12345), "012,.1f"), formatted(fmpq(1, 8), ".1e")
('0.66666666666666666667', '-0,012,345.0', '1.2e-01')
"""

import locale
import re
from typing import NamedTuple

from flint import fmpq, fmpz

_SPECIFICATION = re.compile(
    r"(?:(?P<fill>.)?(?P<align>[<>=^]))?(?P<sign>[-+ ]?)(?P<unsigned_zero>z?)(?P<alternate>#?)(?P<zeros>0?)"
    r"(?P<width>[0-9]*)(?P<grouping>[,_]?)(?:\.(?P<precision>[0-9]+))?(?P<type>[eEfFgGn%]?)",
    re.DOTALL,
)
_DEFAULT_PRECISION = 6
#: Without a type or a precision, so many digits tell any two floats apart.
_FLOAT_DIGITS = 17


def is_numeric(specification: str) -> bool:
    """Whether a specification is a float's, and asks for more than a text has: fill, alignment and width."""
    parts = _SPECIFICATION.fullmatch(specification)
    if parts is None:
        return False
    options = parts.group("sign", "unsigned_zero", "alternate", "zeros", "grouping", "precision", "type")
    return any(options) or parts["align"] == "="


class _Figures(NamedTuple):
    """A number's size as text: the figures before and after the point, and an exponent or a per cent sign."""

    whole: str
    places: str
    suffix: str = ""


def formatted(value: fmpq, specification: str) -> str:
    """The number under a numeric specification. A half is rounded to the even digit."""
    parts = _SPECIFICATION.fullmatch(specification)
    assert parts is not None
    kind = parts["type"]
    if kind == "n" and parts["grouping"]:
        raise ValueError(f"Cannot specify '{parts['grouping']}' with 'n'.")
    whole, places, suffix = _figures(abs(value), parts)

    is_zero = not (whole + places).strip("0")
    shows_minus = value < 0 and not (is_zero and parts["unsigned_zero"])
    sign = "-" if shows_minus else parts["sign"].strip("-")
    point = "."
    if kind == "n":
        whole = format(int(whole), "n")
        point = str(locale.localeconv()["decimal_point"])
    if not places and not parts["alternate"]:
        point = ""
    if kind.isupper():
        suffix = suffix.upper()
    return _padded(sign, whole, point + places + suffix, parts)


def _figures(size: fmpq, parts: re.Match[str]) -> _Figures:
    """The figures that the specification's type and precision ask for."""
    kind = parts["type"]
    precision = int(parts["precision"] or (_DEFAULT_PRECISION if kind else _FLOAT_DIGITS))
    if kind in ("f", "F"):
        return _Figures(*_fixed(size, precision))
    if kind == "%":
        return _Figures(*_fixed(size * 100, precision), "%")
    if kind in ("e", "E"):
        figures, exponent = _significant(size, precision + 1)
        return _Figures(figures[0], figures[1:], f"e{exponent:+03d}")
    return _general(size, max(precision, 1), keeps_zeros=bool(parts["alternate"]), keeps_a_place=not kind)


def nearest_integer(value: fmpq) -> fmpz:
    """The nearest integer. A half goes to the even neighbour."""
    above = (value + fmpq(1, 2)).floor()
    return above - above % 2 if value.q == 2 else above


def _fixed(size: fmpq, places: int) -> tuple[str, str]:
    """The figures before the point, and so many after it."""
    figures = str(nearest_integer(size * fmpz(10) ** places)).zfill(places + 1)
    cut = len(figures) - places
    return figures[:cut], figures[cut:]


def _significant(size: fmpq, count: int) -> tuple[str, int]:
    """So many figures, and the power of ten that the first one stands for."""
    if not size:
        return "0" * count, 0
    exponent = len(str(size.p)) - len(str(size.q))
    if size < fmpq(10) ** exponent:
        exponent -= 1
    figures = str(nearest_integer(size * fmpq(10) ** (count - 1 - exponent)))
    # Nines that are rounded up make one figure more.
    return figures[:count], exponent + len(figures) - count


def _general(size: fmpq, count: int, keeps_zeros: bool, keeps_a_place: bool) -> _Figures:
    """The figures before and after the point, and the exponent if the number is very large or small."""
    figures, exponent = _significant(size, count)
    if -4 <= exponent < count - keeps_a_place:
        whole, places = _fixed(size, count - 1 - exponent)
        suffix = ""
    else:
        whole, places, suffix = figures[0], figures[1:], f"e{exponent:+03d}"
    if not keeps_zeros:
        places = places.rstrip("0")
    if keeps_a_place and not places and not suffix:
        places = "0"
    return _Figures(whole, places, suffix)


def _padded(sign: str, whole: str, rest: str, parts: re.Match[str]) -> str:
    """The number in its width, with the figures before the point in groups."""
    fill = parts["fill"] or ("0" if parts["zeros"] else " ")
    align = parts["align"] or ("=" if parts["zeros"] else ">")
    width = int(parts["width"] or 0)
    if parts["grouping"]:
        # Leading zeros are figures, and so are grouped too. A group and its separator take four places.
        room = width - len(sign) - len(rest) if (fill, align) == ("0", "=") else 0
        backwards = whole.zfill(room - max(room - 1, 0) // 4)[::-1]
        whole = parts["grouping"].join(backwards[k : k + 3] for k in range(0, len(backwards), 3))[::-1]
    if align == "=":
        return sign + (whole + rest).rjust(width - len(sign), fill)
    return format(sign + whole + rest, f"{fill}{align}{width or ''}")
