"""The conversions that `RealAlgebraic` offers as methods, and that need `reading` or `writing`.

Those packages stand above `algebra`, which therefore only declares what it wants, as the protocol
`numbers.real.Conversions`. This module fulfils it, and `flintalg/__init__.py` joins the two. Each import
waits for its first use, so that `import flintalg` stays quick.
"""

from typing import Any

from .algebra.numbers.real import RealAlgebraic
from .errors import InputError


def to_sympy(number: RealAlgebraic) -> Any:
    """The same number in SymPy."""
    from .writing import sympy_numbers

    return sympy_numbers.to_sympy(number)


def from_sympy(number: Any) -> RealAlgebraic:
    """The value of a SymPy expression."""
    from .writing import sympy_numbers

    return sympy_numbers.from_sympy(number)


def from_sage(number: Any) -> RealAlgebraic | None:
    """The value of a Sage object; None, with a warning, if it is no real algebraic number."""
    from .reading.readers import read_real, warn

    try:
        return read_real(number)
    except InputError as error:
        warn([f"{number} is not compared as a real algebraic number: {error}"])
        return None


def format_number(number: RealAlgebraic, system: str) -> str:
    """The number as text, as LaTeX, or as input for a computer algebra system."""
    from .writing import systems

    return systems.format_number(number, system)
