"""A parametrization to JSON and back. Formulas are text that SymPy reads, with ** for powers."""

from collections.abc import Iterable, Mapping
from typing import Any

from flint import fmpz

from flintalg import InputError
from flintalg.arguments import checked_digits
from flintalg.bridge.assumptions import symbols_from, symbols_json

from ..projective.display import pairs_json
from .maps import Point
from .notation import Notation
from .reading import read_equation
from .result import Component, QuadricParametrization
from .surds import Quotient, Surds, embedded
from .verify import Piece, holds


def document_of(result: QuadricParametrization, digits: int) -> dict[str, Any]:
    """`components`, `inverses` and `missed` have one entry for each component."""
    digits = checked_digits(digits)
    notation, pieces = result._notation, [component._piece for component in result.components]

    def named(names: Iterable[str], quotients: list[Quotient] | None) -> dict[str, str] | None:
        return None if quotients is None else dict(zip(names, _texts(notation, quotients), strict=False))

    def located(point: Point | None) -> dict[str, Any] | None:
        if point is None:
            return None
        decimals = pairs_json(list(map(notation.number, point)), digits)
        return {"exact": _texts(notation, map(Quotient, point)), "point": decimals}

    place = result.obstruction
    return {
        "format": 1,
        "exists": result.exists,
        "components": [named("xyz", piece.coordinates) for piece in pieces],
        "obstruction": str(fmpz(place)) if isinstance(place, int) else place,
        "over": result.over,
        "kind": result.kind,
        "inverses": [named(notation.parameters, piece.inverse) for piece in pieces],
        "missed": [located(piece.missed) for piece in pieces],
        "point": located(result._point),
        "equation": _texts(notation, [Quotient(embedded(result._f))])[0],
        "coordinates": list(notation.coordinates),
        "parameters": list(notation.parameters),
        "radicands": [str(fmpz(n)) for n in notation.radicands],
        "assumptions": symbols_json(notation.symbols),
    }


def _texts(notation: Notation, quotients: Iterable[Quotient]) -> list[str]:
    return [notation.text(q).replace("^", "**") for q in quotients]


def result_of(document: Mapping[str, Any]) -> QuadricParametrization:
    """The result that `document_of` wrote."""
    f, plain = read_equation(document["equation"], document["coordinates"])
    K = Surds()
    for n in document["radicands"]:
        K.sqrt(_whole(n))
    notation = Notation(plain.coordinates, symbols_from(document["assumptions"]), tuple(K.radicands))

    def quotients(texts: Mapping[str, str], names: Iterable[str]) -> list[Quotient]:
        return [K.quotient(*notation.read(texts[name])) for name in names]

    def point(located: Mapping[str, Any] | None) -> Point | None:
        return None if located is None else [notation.read(text).top for text in located["exact"]]

    axes, components = "xyz"[: len(notation.coordinates)], []
    for k, texts in enumerate(document["components"]):
        inverse = document["inverses"][k] and quotients(document["inverses"][k], notation.parameters)
        if not holds(piece := Piece(quotients(texts, axes), inverse, point(document["missed"][k])), f, K):
            raise InputError("a component in this document does not parametrize its equation")
        components.append(Component(piece, notation))
    place = document["obstruction"]
    place = place if place in (None, "real") else _whole(place)
    centre = point(document["point"])
    return QuadricParametrization(document["over"], tuple(components), place, f, centre, notation)


def _whole(text: str) -> int:
    if not (isinstance(text, str) and text.isascii() and text.isdigit()):
        raise InputError(f"expected a whole number as text in this document, not {text!r}")
    return int(fmpz(text))
