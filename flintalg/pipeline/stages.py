"""A pipeline: named stages, each a function of other stages and of a run's inputs."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, TypeVar, overload

from ..errors import InputError
from ..runtime.parallel import Workers
from .cache import Cache
from .run import Run

if TYPE_CHECKING:
    import networkx

F = TypeVar("F", bound=Callable[..., Any])


@dataclass(frozen=True)
class Stage:
    """One step. `needs` are its function's parameters."""

    name: str
    function: Callable[..., Any]
    needs: tuple[str, ...]
    version: int
    local: bool


class Pipeline:
    """Stages in a directed acyclic graph. A stage's parameters name the stages and inputs that it needs.

    >>> pipeline = Pipeline()
    >>> @pipeline.stage
    ... def square(n):
    ...     return n * n
    >>> @pipeline.stage(name="sum")
    ... def add(n, square):
    ...     return n + square
    >>> run = pipeline.run({"n": 3})
    >>> run["sum"], list(run.times)
    (12, ['square', 'sum'])
    """

    def __init__(self) -> None:
        self._stages: dict[str, Stage] = {}

    @overload
    def stage(self, function: F) -> F: ...

    @overload
    def stage(
        self, *, name: str | None = None, version: int = 1, local: bool = False
    ) -> Callable[[F], F]: ...

    def stage(
        self, function: Any = None, *, name: str | None = None, version: int = 1, local: bool = False
    ) -> Any:
        """Register a function as a stage, and return it unchanged.

        Raise `version` when its result changes through code that it calls. A `local` stage is never
        sent to a worker, so that it can spread its own pieces over all of them.
        """

        def register(function: F) -> F:
            self._add(Stage(name or function.__name__, function, _parameters(function), version, local))
            return function

        return register if function is None else register(function)

    def copy(self) -> Pipeline:
        """The same stages, in a pipeline that can grow without changing this one."""
        other = Pipeline()
        other._stages.update(self._stages)
        return other

    def run(self, inputs: Mapping[str, Any], cache: Cache = None, workers: Workers = None) -> Run:
        """A run that computes each stage when it is first asked for.

        An input with a stage's name stands in for that stage. A run started inside a stage inherits
        the cache and the workers that are left as None.
        """
        return Run(self._stages, inputs, cache, workers)

    @property
    def graph(self) -> networkx.DiGraph:
        """All stages and inputs, with an edge from each to those that need it; nodes have a `kind`."""
        import networkx

        graph = networkx.DiGraph()
        graph.add_nodes_from(self._stages, kind="stage")
        for stage in self._stages.values():
            graph.add_nodes_from((name for name in stage.needs if name not in self._stages), kind="input")
            graph.add_edges_from((name, stage.name) for name in stage.needs)
        return graph

    def _add(self, stage: Stage) -> None:
        if stage.name in self._stages:
            raise InputError(f"the pipeline already has a stage named {stage.name!r}")
        if cycle := self._path(stage.needs, stage.name, set()):
            raise InputError(f"the stages form a cycle: {' needs '.join([stage.name, *cycle])}")
        self._stages[stage.name] = stage

    def _path(self, starts: tuple[str, ...], goal: str, seen: set[str]) -> list[str]:
        """A chain of needs from one of `starts` to `goal`, or none."""
        for name in starts:
            if name == goal:
                return [name]
            if name in self._stages and name not in seen:
                seen.add(name)
                if rest := self._path(self._stages[name].needs, goal, seen):
                    return [name, *rest]
        return []


def _parameters(function: Callable[..., Any]) -> tuple[str, ...]:
    from inspect import signature

    parameters = signature(function).parameters.values()
    if any(p.kind not in (p.POSITIONAL_OR_KEYWORD, p.KEYWORD_ONLY) for p in parameters):
        raise InputError(f"each parameter of the stage {function.__name__!r} must name a stage or an input")
    return tuple(p.name for p in parameters)
