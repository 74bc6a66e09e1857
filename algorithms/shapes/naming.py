"""What the pieces of a shape are called.

A piece's origin says what was typed for it, such as "segment 2". It plays no part in the mathematics, so the
cache leaves it out.
"""

from collections.abc import Iterable
from dataclasses import replace

from ..curves.pieces import Definition, Pieces
from .shape import Shape


def named_as(shapes: Iterable[Shape], family: Definition) -> list[Shape]:
    """The shapes of a family's members, with the origins that the family's pieces have."""
    named = []
    for shape in shapes:
        definition = shape._source.definition
        if isinstance(family, Pieces) and isinstance(definition, Pieces) and family.origins.each:
            with_origins = definition._replace(origins=family.origins)
            shape = replace(shape, _source=shape._source._replace(definition=with_origins))
        named.append(shape)
    return named
