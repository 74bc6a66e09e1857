"""The manual's examples run as they stand, in an empty folder, and its links lead somewhere."""

import ast
import doctest
import inspect
import os
import pkgutil
import re
import subprocess
import sys
from pathlib import Path

import pytest
import sympy
from sphinx.pycode import ModuleAnalyzer

import flintalg
from flintalg import algorithms, cli, pipeline

ROOT = Path(__file__).parent.parent
PAGES = {path.name: path for path in [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]}
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
BLOCK = re.compile(r"^```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)


def text_of(page):
    return PAGES[page].read_text(encoding="utf-8")


def examples(page):
    return [block for block in BLOCK.findall(text_of(page)) if block[0] in ("python", "pycon", "console")]


def run_console(block):
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    environment = {**os.environ, "PATH": path, "PYTHONUTF8": "1"}
    for command, expected in re.findall(r"^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", block, re.MULTILINE):
        done = subprocess.run(["sh", "-c", f"({command}) 2>&1"], env=environment, capture_output=True)
        got = done.stdout.decode()
        assert "Traceback" not in got, got
        assert doctest.OutputChecker().check_output(expected, got, FLAGS), f"$ {command}\n{got}"


def run_python(block, page, names):
    if not block.startswith(">>>"):
        exec(compile(block, page, "exec"), names)
        return
    test = doctest.DocTestParser().get_doctest(block, {}, page, page, 0)
    test.globs = names
    assert doctest.DocTestRunner(optionflags=FLAGS).run(test, clear_globs=False).failed == 0


@pytest.mark.parametrize("page", [page for page in PAGES if examples(page)])
def test_examples(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("MPLBACKEND", "Agg")
    sympy.CRootOf.clear_cache()  # It remembers the name of the variable.
    sympy.core.cache.clear_cache()
    names = {"__name__": "__main__"}
    for language, block in examples(page):
        if language == "console":
            run_console(block)
        else:
            run_python(block, page, names)


@pytest.mark.parametrize("page", PAGES)
def test_links(page):
    targets = re.findall(r"\]\((?!https?:)([\w./-]+\.\w+)(?:#[\w-]*)?\)", BLOCK.sub("", text_of(page)))
    assert [target for target in targets if not (PAGES[page].parent / target).exists()] == []


def test_the_readme_lists_every_page():
    assert [
        page
        for page in PAGES
        if page not in ("README.md", "index.md") and f"/{page}" not in text_of("README.md")
    ] == []


PUBLIC = [f"{package.__name__}.{name}" for package in (flintalg, cli, pipeline) for name in package.__all__]


def test_the_reference_lists_the_public_names_and_no_others():
    listed = re.findall(r"^\.\. auto\w+:: (\S+)$", text_of("python.md"), re.MULTILINE)
    assert sorted(listed) == sorted(
        [*PUBLIC, "flintalg.parallel.parallel_map", "flintalg.writing.result.Result"]
    )


@pytest.mark.parametrize("name", PUBLIC)
def test_every_public_name_is_documented(name):
    """It has a docstring of its own, and so has each public method, property and field."""
    found = pkgutil.resolve_name(name)
    node = ast.parse(inspect.getsource(found)).body[0]
    assert ast.get_docstring(node)
    notes = ModuleAnalyzer.for_module(found.__module__).find_attr_docs()
    for member in node.body if isinstance(node, ast.ClassDef) else ():
        if isinstance(member, ast.FunctionDef) and member.name[0] != "_":
            assert inspect.getdoc(getattr(found, member.name)), member.name
        elif isinstance(member, ast.AnnAssign) and member.target.id[0] != "_":
            assert (node.name, member.target.id) in notes, member.target.id


def test_the_map_of_the_papers_names_real_functions():
    modules = "|".join(module.name for module in pkgutil.iter_modules(algorithms.__path__))
    names = re.findall(rf"`((?:{modules})\.[\w.]+)`", text_of("papers.md"))
    assert len(names) > 50
    for name in names:
        assert pkgutil.resolve_name(f"flintalg.algorithms.{name}")
