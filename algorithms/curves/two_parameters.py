"""A family of plane curves in two parameters. In the ring they are s and a."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from flintalg.advice import spelt
from flintalg.algebra.fields.tower import occurring
from flintalg.errors import InputError
from flintalg.reading.objects import symbols_of
from flintalg.reading.roles import SurplusError, name_of
from flintalg.reading.vocabulary import key_of
from flintalg.writing.naming import Naming, symbols_from, symbols_json
from flintalg.writing.result import Document

from .family import Family
from .input.equations import Reading
from .input.sources import Names, read_source
from .pieces import Pieces, as_pieces, read_marks
from .ring import PARAMETER, PLANE


class TwoParameterFamily(NamedTuple):
    """The curves, with the user's names."""

    pieces: Pieces
    parameters: tuple[str, str]
    variable: str
    coordinates: tuple[str, str]
    notes: tuple[str, ...]
    symbols: tuple[Any, ...]
    #: As for a `Reading`.
    typed: str

    @property
    def naming(self) -> Naming:
        """The names and symbols of the ring's variables."""
        roles, names = ("t", *PLANE, "s", PARAMETER), (self.variable, *self.coordinates, *self.parameters)
        return Naming(dict(zip(roles, names, strict=True)), symbols_of(self.symbols))

    @property
    def equations(self) -> tuple[str, ...]:
        """Each piece as clean text."""
        return self.pieces.equations(self.naming.names)

    def to_json(self, digits: int) -> Document:
        """The "family" of a document."""
        return {
            "equations": list(self.equations),
            "variable": self.variable,
            "coordinates": list(self.coordinates),
            "pieces": self.pieces.to_json(digits),
            "assumptions": symbols_json(self.symbols),
            "notes": list(self.notes),
            "typed": self.typed,
        }

    @staticmethod
    def from_json(document: Mapping[str, Any], parameters: Sequence[str]) -> TwoParameterFamily:
        """The family that `to_json` wrote."""
        (first, second), (u, v) = map(str, parameters), map(str, document["coordinates"])
        names = (first, second), str(document["variable"]), (u, v)
        notes, own = tuple(map(str, document["notes"])), symbols_from(document["assumptions"])
        return TwoParameterFamily(
            Pieces.from_json(document["pieces"]), *names, notes, own, str(document["typed"])
        )


def read_two_parameters(
    source: object, parameters: object, names: Names, traced: bool, mark: object
) -> TwoParameterFamily:
    """The family in whatever `Family.parse` takes. Unless they are given, the parameters are sorted."""
    if isinstance(source, Family):
        raise InputError("a Family has at most one parameter; give the text or the expression that has two")

    def read(first: object, second: object) -> Reading:
        return read_source(source, names._replace(other=first, parameter=second), traced)

    if parameters is None:
        try:
            alone = read(None, None).parameter
        except SurplusError as error:
            parameters = sorted(error.names, key=lambda name: (key_of(name).lower(), name))
        else:
            fix = spelt("flintalg shapes", "atlas()") if alone else spelt("flintalg topology", "topology()")
            has = f"only the parameter {alone}" if alone else "none"
            raise InputError(f"a diagram needs two parameters, and this has {has}: {fix} describes it")
    if not isinstance(parameters, list | tuple) or len(parameters) != 2:
        raise InputError("the parameters are two names, such as ('a', 'b')")
    found, (first, second) = read(*parameters), map(name_of, parameters)
    pieces = as_pieces(found.definition).normalized()._replace(marks=read_marks(mark))
    used = set().union(*map(occurring, pieces.polynomials))
    idle = (name for name, role in ((first, "s"), (second, PARAMETER)) if role not in used)
    notes = (*found.notes, *(f"the members do not depend on the parameter {name}" for name in idle))
    return TwoParameterFamily(
        pieces, (first, second), found.variable, found.coordinates, notes, found.symbols, found.typed
    )
