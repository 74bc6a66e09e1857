"""The tree of a formula, whatever it was read from, and a walk over it that needs no recursion."""

from collections.abc import Callable, Iterator, Sequence
from typing import Literal, TypeVar

from flint import fmpq

from ..algebra.numbers.real import RealAlgebraic
from .places import Token

T = TypeVar("T")
R = TypeVar("R")


Kind = Literal["number", "algebraic", "name", "function", "sum", "product", "negative", "inverse", "power"]


class Node:
    """An operation on its `children`, or a leaf."""

    __slots__ = ("_value", "children", "kind", "place", "text")

    def __init__(
        self,
        kind: Kind,
        children: Sequence["Node"] = (),
        value: fmpq | RealAlgebraic | str | None = None,
        place: Token | None = None,
        text: str = "",
    ):
        self.kind, self.children, self._value, self.place = kind, children, value, place
        #: How an algebraic number is written, if its value does not tell.
        self.text = text

    def over(self, children: Sequence["Node"]) -> "Node":
        """The same operation on other operands."""
        return Node(self.kind, children, self._value, self.place, self.text)

    @property
    def name(self) -> str:
        """The spelling of a name or a function."""
        assert isinstance(self._value, str)
        return self._value

    @property
    def number(self) -> fmpq:
        """The value of a number."""
        assert isinstance(self._value, fmpq)
        return self._value

    @property
    def real(self) -> RealAlgebraic:
        """The value of a number, algebraic or not."""
        return self._value if isinstance(self._value, RealAlgebraic) else RealAlgebraic(self.number)


def difference(left: Node, right: Node) -> Node:
    """The formula whose zeros are the solutions of left = right."""
    return Node("sum", [left, Node("negative", [right], place=right.place)], place=left.place)


def children_of(node: Node) -> Sequence[Node]:
    """The operands."""
    return node.children


def fold(root: T, children: Callable[[T], Sequence[T]], visit: Callable[[T, list[R]], R]) -> R:
    """visit(node, the results of its children), from the leaves up and once for a node that is shared."""
    done: dict[int, tuple[T, R]] = {}
    stack: list[tuple[T, Sequence[T] | None]] = [(root, None)]
    while stack:
        node, below = stack.pop()
        if id(node) in done:
            continue
        if below is None and (below := children(node)):
            stack.append((node, below))
            stack.extend([(child, None) for child in reversed(below)])
        else:
            done[id(node)] = node, visit(node, [done[id(child)][1] for child in below])
    return done[id(root)][1]


def walk(roots: Sequence[Node], *, into_functions: bool = True) -> Iterator[Node]:
    """Every node once, in reading order. An absolute value is entered in any case."""
    stack, seen = list(reversed(roots)), set()
    while stack:
        node = stack.pop()
        if id(node) not in seen:
            seen.add(id(node))
            yield node
            if into_functions or node.kind != "function" or node.name == "abs":
                stack.extend(reversed(node.children))
