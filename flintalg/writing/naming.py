"""The user's names and SymPy symbols for the variables of a ring."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from ..algebra.rational import RationalFunction
from .polynomials import Polynomial, to_latex, to_sympy, to_text

if TYPE_CHECKING:
    from sympy import Expr, Symbol


@dataclass(frozen=True)
class Naming:
    """`names` has the user's name for each variable of a ring, and `symbols` the user's own, by name."""

    names: dict[str, str]
    symbols: dict[str, Symbol] = field(default_factory=dict, compare=False)

    def text(self, p: Polynomial | RationalFunction) -> str:
        """A polynomial or fraction as text."""
        return to_text(p, self.names)

    def latex(self, p: Polynomial | RationalFunction) -> str:
        """The same as LaTeX."""
        return to_latex(p, self.names)

    def sympy(self, p: Polynomial | RationalFunction) -> Expr:
        """The same in SymPy."""
        return to_sympy(p, self.variables)

    @property
    def variables(self) -> dict[str, Symbol]:
        """The SymPy symbol for each variable."""
        from sympy import Symbol

        return {role: self.symbols.get(name, Symbol(name)) for role, name in self.names.items()}


def symbols_json(symbols: Iterable[Symbol]) -> dict[str, dict[str, bool | str]]:
    """Each symbol's assumptions, by its name. A Dummy also has its number."""
    return {
        symbol.name: dict(sorted(symbol.assumptions0.items()))
        | ({"dummy_index": str(symbol.dummy_index)} if symbol.is_Dummy else {})
        for symbol in symbols
    }


def symbols_from(document: Mapping[str, Mapping[str, bool | str]]) -> tuple[Symbol, ...]:
    """The symbols that `symbols_json` wrote. SymPy is not imported if there are none."""
    if not document:
        return ()
    from sympy import Dummy, Symbol

    return tuple(
        Dummy(name, **{**facts, "dummy_index": int(facts["dummy_index"])})
        if "dummy_index" in facts
        else Symbol(name, **facts)
        for name, facts in document.items()
    )
