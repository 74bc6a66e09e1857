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
from .input.sources import Names, read_source
from .pieces import Pieces, as_pieces, read_marks
from .ring import FIRST_PARAMETER, PARAMETER, PLANE


class TwoParameterFamily(NamedTuple):
    """The curves, with the user's names. The fields are those of a `Reading`, but for the first two."""

    pieces: Pieces
    parameters: tuple[str, str]
    variable: str
    coordinates: tuple[str, str]
    notes: tuple[str, ...]
    symbols: tuple[Any, ...]
    typed: str

    @property
    def naming(self) -> Naming:
        """The names and symbols of the ring's variables."""
        roles = ("t", *PLANE, FIRST_PARAMETER, PARAMETER)
        names = (self.variable, *self.coordinates, *self.parameters)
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
        first, second = map(str, parameters)
        x_name, y_name = map(str, document["coordinates"])
        return TwoParameterFamily(
            pieces=Pieces.from_json(document["pieces"]),
            parameters=(first, second),
            variable=str(document["variable"]),
            coordinates=(x_name, y_name),
            notes=tuple(map(str, document["notes"])),
            symbols=symbols_from(document["assumptions"]),
            typed=str(document["typed"]),
        )


def read_two_parameters(
    source: object, parameters: object, names: Names, traced: bool, mark: object
) -> TwoParameterFamily:
    """The family in whatever `Family.parse` takes. Unless they are given, the parameters are sorted."""
    if isinstance(source, Family):
        raise InputError("a Family has at most one parameter; give the text or the expression that has two")
    if parameters is None:
        parameters = _parameters_in(source, names, traced)
    if not isinstance(parameters, list | tuple) or len(parameters) != 2:
        raise InputError("the parameters are two names, such as ('a', 'b')")

    names = names._replace(first_parameter=parameters[0], parameter=parameters[1])
    reading = read_source(source, names, traced)
    first, second = map(name_of, parameters)
    pieces = as_pieces(reading.definition).normalized()._replace(marks=read_marks(mark))

    used = set[str]().union(*map(occurring, pieces.polynomials))
    notes = list(reading.notes)
    for name, role in ((first, FIRST_PARAMETER), (second, PARAMETER)):
        if role not in used:
            notes.append(f"the members do not depend on the parameter {name}")
    return TwoParameterFamily(
        pieces=pieces,
        parameters=(first, second),
        variable=reading.variable,
        coordinates=reading.coordinates,
        notes=tuple(notes),
        symbols=reading.symbols,
        typed=reading.typed,
    )


def _parameters_in(source: object, names: Names, traced: bool) -> list[str]:
    """The two parameters, sorted. The reader for one parameter names them as it refuses the second."""
    try:
        reading = read_source(source, names._replace(first_parameter=None, parameter=None), traced)
    except SurplusError as error:
        return sorted(error.names, key=lambda name: (key_of(name).lower(), name))
    if reading.parameter:
        has = f"only the parameter {reading.parameter}"
        command = spelt("flintalg shapes", "atlas()")
    else:
        has = "none"
        command = spelt("flintalg topology", "topology()")
    raise InputError(f"a diagram needs two parameters, and this has {has}: {command} describes it")
