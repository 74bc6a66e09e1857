"""Algorithms as named stages in a graph, cached by the content of their inputs.

Start with `stages`, then `run`. `identity` and `codec` make the keys and the entries of the `cache`, which
may be on `disk`.
"""

from .cache import MemoryCache
from .codec import storable
from .run import Run
from .stages import Pipeline

__all__ = ["MemoryCache", "Pipeline", "Run", "storable"]
