"""From a curve and a value of the parameter to the sweep of that member."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from flintalg.algebra.real import RealAlgebraic
from flintalg.pipeline.codec import storable
from flintalg.writing.result import Document, encoded

from ..curves.kinds import Definition, Parametrization
from ..curves.pieces import Pieces, definition_from, definition_json
from .implicit import implicit_sweep
from .parametric import parametric_sweep
from .sweep import Sweep

#: Enough for the 15 decimal places that are shown unless more are asked for.
BITS = 64


@storable
class Source(NamedTuple):
    """One member of a family; `value` is None for a single curve.

    `alone` says that no other member is wanted, so that work on the whole family would not pay.
    """

    definition: Definition | Pieces
    value: RealAlgebraic | None
    proof: bool
    alone: bool = False

    def sweep(self, bits: int = BITS) -> Sweep | None:
        """None for an undefined member and for the whole plane."""
        if isinstance(self.definition, Pieces):
            from .arcs import arcs_sweep

            return arcs_sweep(self.definition, self.value, proof=self.proof, bits=bits)
        if isinstance(self.definition, Parametrization):
            return parametric_sweep(self.definition, self.value, proof=self.proof, bits=bits)
        return implicit_sweep(self.definition, self.value, proof=self.proof, bits=bits, alone=self.alone)

    def to_json(self, digits: int) -> Document:
        """The "member" of a document. Its value has 30 digits, since `digits` are decimal places there."""
        return {**definition_json(self.definition, str), "at": encoded(self.value, 30), "proof": self.proof}

    @staticmethod
    def from_json(member: Mapping[str, Any]) -> "Source":
        """The member that `to_json` wrote."""
        value = None if member["at"] is None else RealAlgebraic.from_json(member["at"])
        return Source(definition_from(member), value, bool(member["proof"]), alone=True)
