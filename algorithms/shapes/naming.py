"""What the pieces of a shape are called."""

from collections.abc import Iterable
from dataclasses import replace

from ..curves.pieces import Definition, Pieces
from .shape import Shape


def named_as(shapes: Iterable[Shape], family: Definition) -> list[Shape]:
    """Members of a family with the origins of its pieces, which those from the cache lack."""
    named = []
    for shape in shapes:
        member = shape._source.definition
        if isinstance(family, Pieces) and isinstance(member, Pieces) and family.origins.each:
            source = shape._source._replace(definition=member._replace(origins=family.origins))
            shape = replace(shape, _source=source)
        named.append(shape)
    return named
