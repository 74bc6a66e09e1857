"""From a curve and a value of the parameter to the sweep of that member."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from flint import fmpz_mpoly

from flintalg.algebra.numbers.real import RealAlgebraic
from flintalg.pipeline.codec import storable
from flintalg.writing.result import Document, encoded

from ..curves.kinds import WholeDefinition, Parametrization
from ..curves.pieces import Pieces, definition_from, definition_json
from ..curves.substitution import UndefinedError
from .implicit.sweep import implicit_sweep
from .parametric.sweep import parametric_sweep
from .sweep import Solid, Sweep

#: Enough for the 15 decimal places that are shown unless more are asked for.
BITS = 64


@storable
class Member(NamedTuple):
    """One member of a family; `value` is None for a single curve.

    `alone` says that no other member is wanted, so that work on the whole family would not pay.
    """

    definition: Definition
    value: RealAlgebraic | None
    proof: bool
    alone: bool = False

    def resolved(self) -> "Member":
        """The same member in its plainest form, without constants. It may be an UndefinedError."""
        if not (isinstance(self.definition, Pieces) and self.definition.parts):
            return self
        from .scalars import resolved

        given = self.value or RealAlgebraic(0)
        definition, value = resolved(self.definition, given, self.proof)
        return Member(definition, value, self.proof, self.alone or value != given)

    def swept(self, bits: int = BITS) -> Sweep | Solid:
        """The sweep, or what the member is if it is no curve."""
        try:
            definition, value, proof, alone = self.resolved()
        except UndefinedError:
            return "undefined"
        if isinstance(definition, fmpz_mpoly):
            return implicit_sweep(definition, value, proof=proof, bits=bits, alone=alone) or "plane"
        if isinstance(definition, Parametrization):
            return parametric_sweep(definition, value, proof=proof, bits=bits, alone=alone) or "undefined"
        if definition.parts:
            from .semialgebraic.sweep import parts_sweep

            return parts_sweep(definition, value or RealAlgebraic(0), proof=proof, bits=bits, alone=alone)
        from .arcs.sweep import arcs_sweep

        return arcs_sweep(definition, value, proof=proof, bits=bits) or "undefined"

    def sweep(self, bits: int = BITS) -> Sweep | None:
        """None for a member that is no curve."""
        return found if isinstance(found := self.swept(bits), Sweep) else None

    def to_json(self, digits: int) -> Document:
        """The "member" of a document. Its value has 30 digits, since `digits` are decimal places there."""
        return {**definition_json(self.definition), "at": encoded(self.value, 30), "proof": self.proof}

    @staticmethod
    def from_json(member: Mapping[str, Any]) -> "Member":
        """The member that `to_json` wrote."""
        value = None if member["at"] is None else RealAlgebraic.from_json(member["at"])
        return Member(definition_from(member), value, bool(member["proof"]), alone=True)
