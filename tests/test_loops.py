"""A loop that has no bound of its own says why it ends, in a comment that starts with "Ends:"."""

import ast
from pathlib import Path

ROOT = Path(__file__).parent.parent
ENDLESS = {"count", "decided", "primes", "word_primes"}


def is_unbounded(statement):
    """Whether it is `while True`, or draws on an endless source. A generator leaves that to its user."""
    if isinstance(statement, ast.While):
        return isinstance(statement.test, ast.Constant)
    if isinstance(statement, ast.For):
        is_generator = any(isinstance(node, ast.Yield) for node in ast.walk(statement))
        return not is_generator and calls(statement.iter) & ENDLESS
    if isinstance(statement, ast.Return | ast.Assign | ast.Expr):
        called = calls(statement)
        return "decided" in called or ("next" in called and called & ENDLESS)
    return False


def calls(tree):
    return {n.func.id for n in ast.walk(tree) if isinstance(n, ast.Call) and isinstance(n.func, ast.Name)}


def unexplained(text):
    lines = text.splitlines()
    statements = [node for node in ast.walk(ast.parse(text)) if is_unbounded(node)]
    return [s.lineno for s in statements if "Ends:" not in "".join(lines[max(s.lineno - 3, 0) : s.lineno])]


def test_the_search_finds_loops():
    text = "while True:\n    pass\nk = next(k for k in count() if k)\n\n\n# Ends: at once.\ndecided(int)"
    assert unexplained(text) == [1, 3]


def test_every_unbounded_loop_says_why_it_ends():
    sources = [path for folder in ("flintalg", "algorithms") for path in (ROOT / folder).rglob("*.py")]
    assert [(path.name, line) for path in sources for line in unexplained(path.read_text("utf-8"))] == []
