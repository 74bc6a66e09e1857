"""The angle of a parametrization in sines and cosines."""

from flintalg.reading.irrationals import PI_NAMES
from flintalg.reading.nodes import Node, walk
from flintalg.reading.places import Token, refusal
from flintalg.reading.readers import names_of
from flintalg.reading.roles import Choices
from flintalg.reading.vocabulary import TRIGONOMETRIC, key_of


def likely_angle(tokens: list[Token], choices: Choices) -> str | None:
    """θ, if the text has sines or cosines, and θ but no t. Knowing it early lets 2cosθ split."""
    names = {token.text for token in tokens if token.kind == "name"}
    if "t" in names or not any(name.lower()[:3] in TRIGONOMETRIC for name in names):
        return None
    angles = (angle for angle in ("θ", "theta") if any(name.endswith(angle) for name in names))
    return None if "theta" in choices.declared else next(angles, None)


def only_angle(trees: list[Node]) -> str | None:
    """The name in the sines and cosines, if there is just one."""
    names = {key: node for key, node in names_of(_calls(trees)).items() if key not in PI_NAMES}
    return next(iter(names.values())).name if len(names) == 1 else None


def has_angle(trees: list[Node], angle: str) -> bool:
    """Whether the variable stands in a sine or cosine. Then it must stand nowhere else."""
    calls = _calls(trees)
    if inner := _calls([call.children[0] for call in calls]):
        raise refusal(f"{inner[0].name} inside a sine or cosine is not algebraic", inner[0].place)
    varying = [call for call in calls if names_of([call])]
    outside = (node for node in walk(trees, into_functions=False) if node.kind == "name")
    if varying and (bare := next((node for node in outside if key_of(node.name) == key_of(angle)), None)):
        cause = f"the angle {angle} stands outside a sine or cosine, so the curve is not algebraic"
        raise refusal(cause, bare.place)
    return bool(varying)


def half_angle_note(angle: str) -> str:
    """The note of such a parametrization. Stored families are recognized by it."""
    return f"sines and cosines are made rational: {angle} now stands for tan({angle}/2)"


def _calls(trees: list[Node]) -> list[Node]:
    return [
        node for node in walk(trees, into_functions=False) if node.kind == "function" and node.name != "abs"
    ]
