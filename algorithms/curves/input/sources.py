"""From whatever a public function is given as a curve, to its formulas and their reading."""

import os
import sys
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from flintalg.arguments import whole
from flintalg.errors import InputError
from flintalg.reading.files import read_file
from flintalg.reading.foreign import as_expression
from flintalg.reading.inputs import Settings
from flintalg.reading.objects import is_sympy
from flintalg.reading.places import Source
from flintalg.reading.roles import Choices, name_of

from ..pieces import Pieces
from .equations import Reading, read

_MOST_DIGITS = 1000


class Names(NamedTuple):
    """The keywords on reading, as the user gave them."""

    parameter: object
    variable: object
    coordinates: Sequence[object] | None
    set: Settings
    round: int | None = None
    #: The parameter that comes before `parameter`, in a family with two.
    other: object = None

    def choices(self, sources: Sequence[object]) -> Choices:
        """What they settle for these sources."""
        if self.round is not None and whole(self.round, "the number of digits to round to") > _MOST_DIGITS:
            raise InputError(f"a constant is rounded to at most {_MOST_DIGITS:,} digits")
        found = Choices.of([*sources, self.other], self.parameter, self.variable, self.coordinates, self.set)
        return replace(found, rounding=self.round, other=None if self.other is None else name_of(self.other))


def read_source(source: Any, names: Names, traced: bool) -> Reading:
    """The curve in a text, a file, a SymPy, Sage or python-flint object, or a pair of them."""
    if isinstance(source, os.PathLike):
        source = Source(read_file(source), os.fspath(source))
    kind = type(source := as_expression(source)).__name__
    if kind in ("Curve", "Lambda") and is_sympy(source):
        return _from_curve(source, names, traced)
    if kind == "And" and is_sympy(source):
        source = list(source.args)
    if isinstance(source, Mapping):
        source = _equations(source)
    several = isinstance(source, list | tuple) or kind in ("Tuple", "Point2D") or kind.endswith("Matrix")
    return read_items(
        list(source) if several and not isinstance(source, Source) else [source], None, names, traced
    )


def _from_curve(curve: Any, names: Names, traced: bool) -> Reading:
    """A Curve or a Lambda names its variable. A Curve's limits are ignored, with a note."""
    pair, (own, *limits) = (curve.expr, curve.variables[:1]) if curve.is_Function else curve.args
    if type(pair).__name__ != "Tuple" or len(pair) != 2:
        raise InputError("a plane curve has two coordinates")
    if names.variable is not None and name_of(names.variable) != own.name:
        raise InputError(f"the curve's variable is {own.name}, not {name_of(names.variable)}")
    found = read_items(list(pair), 2, names._replace(variable=own), traced)
    if all(end.is_infinite for end in limits):
        return found
    taken = "every real value counts" if traced else "the whole algebraic curve is taken"
    hint = "for the arc, give text with a range such as 0 <= t <= 1"
    return found._replace(notes=(*found.notes, f"the limits of {own.name} are ignored: {taken}; {hint}"))


def _equations(sides: Mapping[object, object]) -> list[object]:
    """The equations in {x: u, y: v}, as SymPy's `solve` returns them."""
    if not all(is_sympy(side) for pair in sides.items() for side in pair):
        raise InputError("a dict must map SymPy symbols to SymPy expressions; else give the pair (u, v)")
    from sympy import Eq

    return [Eq(left, right, evaluate=False) for left, right in sides.items()]


def read_items(given: Sequence[object], count: int | None, names: Names, traced: bool = False) -> Reading:
    """The curve in these texts and objects. `count` is how many formulas they must hold, if that is known."""
    items = list(map(as_expression, given))
    labels = [f"equation {k + 1}" if len(items) > 1 else "" for k in range(len(items))]
    sources = [
        Source(item, label) if isinstance(item, str) else item
        for item, label in zip(items, labels, strict=True)
    ]
    choices = names.choices(items)
    if any(is_sympy(item) and item.has(sys.modules["sympy"].I) for item in items):
        raise InputError("I is the imaginary unit, and only real coefficients are supported")
    found = _whole_or_pieces(sources, choices, count, traced)
    used = {found.parameter, choices.other, found.variable, *found.coordinates}
    typed = "; ".join(" ".join(item.text.split()) if isinstance(item, Source) else "\\" for item in sources)
    has_parts = isinstance(found.definition, Pieces) and found.definition.parts
    is_legible = len(typed) < 150 and typed.isprintable() and not (choices.values or {*"\\#$"} & set(typed))
    return found._replace(
        typed=typed if has_parts and is_legible else "",
        symbols=tuple(symbol for name, symbol in sorted(choices.symbols.items()) if name in used),
    )


def _whole_or_pieces(sources: Sequence[object], choices: Choices, count: int | None, traced: bool) -> Reading:
    """Whatever can be read as a whole curve is one, unless it is to be traced."""
    if traced:
        from .arcs import read_traced

        return read_traced(sources, choices, count)
    try:
        return read(sources, replace(choices, notes=[]), count)
    except InputError as error:
        from .arcs import read_pieces

        refusal = error
    if (found := read_pieces(sources, choices, count)) is None:
        raise refusal
    return found
