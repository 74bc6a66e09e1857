"""The two causes of growing memory: FLINT's text of a polynomial, and memoized functions without a bound.

benchmarks/memory.py measures the growth itself.
"""

import ast
import ctypes
import gc
import pickle
import traceback
from pathlib import Path

import pytest
from flint import fmpq_mpoly, fmpz_mpoly, nmod_mpoly

from benchmarks.memory import CALLS, use
from flintalg.algebra.polys import over_q, ring

ROOT = Path(__file__).parent.parent
#: Functions whose one argument is among a few names.
FEW_ARGUMENTS = {"_rehearse"}


def set_method(kind, method):
    """Replace `str` in a compiled class, which refuses an assignment."""
    (attributes,) = gc.get_referents(kind.__dict__)
    attributes["str"] = method
    ctypes.pythonapi.PyType_Modified(ctypes.py_object(kind))


@pytest.fixture
def leaks():
    """The places that ask FLINT for the text of a multivariate polynomial, which it never frees."""
    places = set()
    originals = {kind: kind.__dict__["str"] for kind in (fmpz_mpoly, fmpq_mpoly, nmod_mpoly)}

    def watched(p):
        caller = traceback.extract_stack(limit=2)[0]
        places.add(f"{Path(caller.filename).name}: {caller.line}")
        return originals[type(p)](p)

    for kind in originals:
        set_method(kind, watched)
    yield places
    for kind, method in originals.items():
        set_method(kind, method)


def test_every_way_to_the_text_is_seen(leaks):
    x = ring("x").gen(0)
    assert str(x) == "x"
    assert repr((x,)) == "(x,)"
    assert f"{over_q(x)}" == "x"
    assert len(leaks) == 3


@pytest.mark.parametrize("name", CALLS)
def test_no_main_function_asks_for_the_text_of_a_polynomial(name, leaks):
    use(name, 1009)
    pickle.loads(pickle.dumps(CALLS[name](1009)))
    assert leaks == set()


def unbounded_memos(text):
    """The functions and methods that keep their arguments for good. A nested one ends with its call."""
    tree = ast.parse(text)
    scopes = [tree, *(node for node in tree.body if isinstance(node, ast.ClassDef))]
    functions = [node for scope in scopes for node in scope.body if isinstance(node, ast.FunctionDef)]
    unbounded = {"cache", "lru_cache(maxsize=None)", "lru_cache(None)"}
    return [
        function.name
        for function in functions
        for decorator in function.decorator_list
        if ast.unparse(decorator).removeprefix("functools.") in unbounded and ast.unparse(function.args)
    ]


def test_the_search_finds_unbounded_memos():
    text = "@cache\ndef f(n): pass\n@cache\ndef g(): pass\n@lru_cache(maxsize=8)\ndef h(n): pass"
    assert unbounded_memos(text) == ["f"]


def test_every_memoized_function_is_bounded():
    sources = [path for folder in ("flintalg", "algorithms") for path in (ROOT / folder).rglob("*.py")]
    found = {name for path in sources for name in unbounded_memos(path.read_text("utf-8"))}
    assert found <= FEW_ARGUMENTS
