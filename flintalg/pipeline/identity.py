"""What a stage's function is known by in the cache.

flintalg's own stages are known by their code and version. Anyone else's are edited between runs
without a new version, so they are also known by what they read: defaults, closures, globals, and the
same for the helper functions that they call.
"""

import sys
from collections.abc import Iterator
from dis import get_instructions
from functools import lru_cache, partial
from hashlib import sha256
from pathlib import Path
from types import CodeType, FunctionType, ModuleType
from typing import Any

from flint import fmpq_mpoly_ctx, fmpz_mpoly_ctx

from .codec import CodecError, dumps

_LIBRARIES = ("flintalg", "flint", "sympy", "networkx", "numpy")


def digest(data: bytes) -> str:
    """The name of some content."""
    return sha256(data).hexdigest()


def fingerprint(function: Any) -> str | None:
    """A digest that changes with the function's behaviour, or None if that cannot be followed."""
    if _package(function) == "flintalg" and not getattr(function, "__closure__", True):
        return _own(function)
    try:
        return digest(repr(_function(function, [])).encode())
    except (CodecError, OSError, RecursionError, ValueError):
        return None


@lru_cache(maxsize=1024)
def _own(function: FunctionType) -> str:
    return f"{function.__module__}.{function.__qualname__}:{_code(function.__code__)}"


def _package(value: object) -> str:
    return (getattr(value, "__module__", None) or "").partition(".")[0]


@lru_cache(maxsize=1024)
def _code(code: CodeType) -> str:
    constants = [_constant(c) for c in code.co_consts]
    parts = code.co_code, code.co_exceptiontable, code.co_names, code.co_varnames, constants
    return digest(repr(parts).encode())


def _constant(value: Any) -> object:
    if isinstance(value, CodeType):
        return _code(value)
    if isinstance(value, frozenset):
        return sorted(map(repr, value))
    return hex(value) if type(value) is int else value, type(value).__name__


def _globals_read(code: CodeType) -> Iterator[str]:
    yield from (op.argval for op in get_instructions(code) if op.opname in ("LOAD_GLOBAL", "LOAD_NAME"))
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _globals_read(constant)


def _function(function: Any, seen: list[object]) -> object:
    if not isinstance(function, FunctionType):
        raise CodecError("not a plain function")
    if function in seen:
        return seen.index(function)
    seen.append(function)
    space = function.__globals__
    read = [space[name] for name in _globals_read(function.__code__) if name in space]
    read += [cell.cell_contents for cell in function.__closure__ or ()]
    read += [*(function.__defaults__ or ()), *(function.__kwdefaults__ or {}).values()]
    return _code(function.__code__), [_value(value, seen) for value in read]


def _value(value: Any, seen: list[object]) -> object:
    if isinstance(value, ModuleType):
        return _module(value)
    if isinstance(value, fmpz_mpoly_ctx | fmpq_mpoly_ctx):
        return repr(value)
    if isinstance(value, partial):
        return [_value(part, seen) for part in (value.func, value.args, value.keywords)]
    if callable(value) and _is_library(value):
        return value.__module__, value.__qualname__
    if isinstance(value, FunctionType):
        return _function(value, seen)
    if hasattr(value, "cache_info"):  # functools.cache
        return _function(value.__wrapped__, seen)
    if isinstance(value, type):
        return _class(value, seen)
    return dumps(value)


def _module(module: ModuleType) -> object:
    """A library by its name, and any other module by its source too."""
    package = module.__name__.partition(".")[0]
    if package in _LIBRARIES or package in sys.stdlib_module_names or not getattr(module, "__file__", None):
        return module.__name__
    functions = [f for f in vars(module).values() if isinstance(f, FunctionType)]
    return (
        module.__name__,
        digest(Path(str(module.__file__)).read_bytes()),
        [_code(f.__code__) for f in functions],
    )


def _is_library(value: Any) -> bool:
    """Whether the name alone says what a function or class does."""
    owner = getattr(value, "__self__", None)
    if "<" in getattr(value, "__qualname__", "<") or not (owner is None or isinstance(owner, ModuleType)):
        return False
    return _package(value) in _LIBRARIES or _package(value) in sys.stdlib_module_names


def _class(cls: type, seen: list[object]) -> object:
    """A user's class, by its bases, its plain constants and the methods that the user wrote."""
    if cls in seen:
        return seen.index(cls)
    seen.append(cls)
    found: list[object] = [cls.__qualname__, [_value(base, seen) for base in cls.__bases__]]
    for name, member in vars(cls).items():
        member = getattr(member, "fget", None) or getattr(member, "__func__", member)
        if isinstance(member, FunctionType) and member.__globals__.get("__name__") == cls.__module__:
            found.append((name, _function(member, seen)))
        elif not name.startswith("_") and not hasattr(member, "__get__") and type(member) is not cls:
            found.append((name, _value(member, seen)))
    return found
