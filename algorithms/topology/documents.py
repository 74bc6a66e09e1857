"""A shape to JSON and back."""

from collections.abc import Mapping
from typing import Any, get_args

from flint import fmpz_mpoly

from flintalg.algebra.polys import over_z
from flintalg.algebra.real import RealAlgebraic
from flintalg.arguments import checked_digits
from flintalg.errors import InputError
from flintalg.text import read_polynomial

from ..curves import RING, Parametrization
from .member import Source
from .shape import Shape
from .sweep import Kind

_KEYS = {
    "kind": str,
    "type": str,
    "components": int,
    "isolated_points": int,
    "branch_points": list,
    "ends": int,
    "regions": int,
}


def shape_document(shape: Shape, digits: int, source: Source | None) -> dict[str, Any]:
    """The counts, the singular points, and the member if `source` is given."""
    digits = checked_digits(digits)
    document = {key: kind(getattr(shape, key)) for key, kind in _KEYS.items()}
    document["description"] = shape.description
    document["singular_points"] = [point.to_json(digits) for point in shape.singular_points]
    return document if source is None else {**document, "member": _member_document(source)}


def _member_document(source: Source) -> dict[str, Any]:
    definition, value, proof, _ = source
    polynomials = definition if isinstance(definition, Parametrization) else [definition]
    at = None if value is None else value.to_json()
    return {"polynomials": [str(p) for p in polynomials], "at": at, "proof": proof}


def shape_from(document: Mapping[str, Any], source: Source | None) -> Shape:
    """The graph and the coordinates come from the member again, when they are asked for."""
    if isinstance(document, Mapping):
        document = document.get("shape", document)
    try:
        fields = {key: document[key] for key in _KEYS}
        kinds = tuple(sorted(point["kind"] for point in document["singular_points"]))
        source = source or _source_from(document["member"])
    except KeyError as error:
        raise InputError(f"the shape's document lacks the key {error}") from error
    except TypeError as error:
        raise InputError("the document does not have the form of a shape") from error
    if wrong := [key for key, kind in _KEYS.items() if not isinstance(fields[key], kind)]:
        raise InputError(f"the shape's {wrong[0]!r} must be of the type {_KEYS[wrong[0]].__name__}")
    if fields["kind"] not in ("curve", "plane", "undefined") or any(k not in get_args(Kind) for k in kinds):
        raise InputError("the shape, or one of its singular points, has an unknown 'kind'")
    return Shape(**fields, singularities=kinds, _source=source, _swept=None)


def _source_from(member: Mapping[str, Any]) -> Source:
    value = None if member["at"] is None else RealAlgebraic.from_json(member["at"])
    texts, proof = member["polynomials"], bool(member["proof"])
    if len(texts) == 1:
        return Source(_polynomial(texts[0], "x", "y", "a"), value, proof, alone=True)
    return Source(Parametrization(*(_polynomial(text, "t", "a") for text in texts)), value, proof, alone=True)


def _polynomial(text: str, *variables: str) -> fmpz_mpoly:
    generators = [RING.gen(RING.variable_to_index(name)) for name in variables]
    return over_z(read_polynomial(text, variables)).compose(*generators, ctx=RING)
