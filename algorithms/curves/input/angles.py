"""The angle of a parametrization in sines and cosines.

Such a parametrization is rational in the tangent of half the angle, which takes over the angle's name.
"""

from flintalg.reading.irrationals import PI_NAMES
from flintalg.reading.nodes import Node, walk
from flintalg.reading.places import Token, refusal
from flintalg.reading.readers import names_of
from flintalg.reading.roles import Choices
from flintalg.reading.vocabulary import TRIGONOMETRIC, key_of


def likely_angle(tokens: list[Token], choices: Choices) -> str | None:
    """The name θ, if the text has sines or cosines, and θ but no t. Knowing it early lets 2cosθ split."""
    words = {token.text for token in tokens if token.kind == "name"}
    has_sine_or_cosine = any(word.lower()[:3] in TRIGONOMETRIC for word in words)
    if not has_sine_or_cosine or "t" in words or "theta" in choices.declared:
        return None
    for spelling in ("θ", "theta"):
        if any(word.endswith(spelling) for word in words):
            return spelling
    return None


def only_angle(trees: list[Node]) -> str | None:
    """The name in the sines and cosines, if there is just one."""
    names = [node.name for key, node in names_of(outer_calls(trees)).items() if key not in PI_NAMES]
    return names[0] if len(names) == 1 else None


def has_angle(trees: list[Node], angle: str) -> bool:
    """Whether the variable stands in a sine or cosine. Then it must stand nowhere else."""
    calls = outer_calls(trees)
    nested = outer_calls([call.children[0] for call in calls])
    if nested:
        raise refusal(f"{nested[0].name} inside a sine or cosine is not algebraic", nested[0].place)
    if not names_of(calls):
        return False
    for node in walk(trees, into_functions=False):
        if node.kind == "name" and key_of(node.name) == key_of(angle):
            cause = f"the angle {angle} stands outside a sine or cosine, so the curve is not algebraic"
            raise refusal(cause, node.place)
    return True


def half_angle_note(angle: str) -> str:
    """The note of such a parametrization. Stored families are recognized by it."""
    return f"sines and cosines are made rational: {angle} now stands for tan({angle}/2)"


def outer_calls(trees: list[Node]) -> list[Node]:
    """The calls of functions such as sin that stand in no other. An absolute value does not count as one."""
    nodes = walk(trees, into_functions=False)
    return [node for node in nodes if node.kind == "function" and node.name != "abs"]
