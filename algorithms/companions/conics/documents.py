"""A parametrization to JSON and back. Formulas are text that SymPy reads, with ** for powers."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from flint import fmpq_mpoly, fmpz

from flintalg.algebra.fields.surds import Quotient, Surds
from flintalg.errors import InputError
from flintalg.writing.naming import symbols_from, symbols_json
from flintalg.writing.result import Document

from ...geometry.display import pairs_json
from .maps import PolynomialPoint
from .notation import Notation
from .reading import read_equation
from .ring import RING, in_ring, polynomial
from .verify import Piece, holds


def formulas_json(
    f: fmpq_mpoly, pieces: Sequence[Piece], centre: PolynomialPoint | None, notation: Notation, digits: int
) -> Document:
    """`components`, `inverses` and `missed` have one entry for each piece."""

    def named(names: Iterable[str], quotients: list[Quotient] | None) -> dict[str, str] | None:
        return None if quotients is None else dict(zip(names, _texts(notation, quotients), strict=False))

    def located(point: PolynomialPoint | None) -> dict[str, Any] | None:
        if point is None:
            return None
        decimals = pairs_json(list(map(notation.number, point)), digits)
        return {"exact": _texts(notation, map(polynomial, point)), "point": decimals}

    return {
        "components": [named("xyz", piece.coordinates) for piece in pieces],
        "inverses": [named(notation.parameters, piece.inverse) for piece in pieces],
        "missed": [located(piece.missed) for piece in pieces],
        "point": located(centre),
        "equation": _texts(notation, [polynomial(in_ring(f))])[0],
        "coordinates": list(notation.coordinates),
        "parameters": list(notation.parameters),
        "radicands": [str(fmpz(n)) for n in notation.radicands],
        "assumptions": symbols_json(notation.symbols),
    }


def _texts(notation: Notation, quotients: Iterable[Quotient]) -> list[str]:
    return [notation.text(q).replace("^", "**") for q in quotients]


def formulas_from(
    document: Mapping[str, Any],
) -> tuple[fmpq_mpoly, list[Piece], PolynomialPoint | None, Notation]:
    """What `formulas_json` wrote. The pieces are checked again."""
    f, plain = read_equation(document["equation"], document["coordinates"], None)
    K = Surds(RING)
    for n in document["radicands"]:
        K.sqrt(whole_from(n))
    notation = Notation(plain.coordinates, symbols_from(document["assumptions"]), tuple(K.radicands))

    def quotients(texts: Mapping[str, str], names: Iterable[str]) -> list[Quotient]:
        return [K.quotient(*notation.read(texts[name])) for name in names]

    def point(located: Mapping[str, Any] | None) -> PolynomialPoint | None:
        return None if located is None else [notation.read(text).top for text in located["exact"]]

    axes, pieces = "xyz"[: len(notation.coordinates)], []
    for k, texts in enumerate(document["components"]):
        inverse = document["inverses"][k] and quotients(document["inverses"][k], notation.parameters)
        if not holds(piece := Piece(quotients(texts, axes), inverse, point(document["missed"][k])), f, K):
            raise InputError("a component in this document does not parametrize its equation")
        pieces.append(piece)
    return f, pieces, point(document["point"]), notation


def whole_from(text: str) -> int:
    """A whole number that a document holds as text."""
    if not (isinstance(text, str) and text.isascii() and text.isdigit()):
        raise InputError(f"expected a whole number as text in this document, not {text!r}")
    return int(fmpz(text))
