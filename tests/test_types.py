"""An editor can tell what each public function takes, and a type's name means one thing."""

import ast
import inspect
import re
from collections import defaultdict
from pathlib import Path

import flintalg

ROOT = Path(__file__).parent.parent


def public_callables():
    for name in flintalg.__all__:
        public = getattr(flintalg, name)
        if inspect.isfunction(public):
            yield name, public
        for member, method in (
            inspect.getmembers(public, inspect.isroutine) if inspect.isclass(public) else ()
        ):
            if (
                member[0] != "_"
                and callable(method)
                and getattr(method, "__module__", "").startswith("flintalg")
            ):
                yield f"{name}.{member}", method


def test_no_public_input_is_just_an_object():
    vague = [
        f"{name}({parameter.name})"
        for name, function in public_callables()
        for parameter in inspect.signature(function).parameters.values()
        if re.match(r"(<class ')?(typing\.)?(Sequence\[)?(object|Any)\b", str(parameter.annotation))
    ]
    assert vague == []


def type_names(path):
    for node in ast.parse(path.read_text(encoding="utf-8")).body:
        targets = node.targets if isinstance(node, ast.Assign) else [getattr(node, "target", node)]
        for name in (getattr(target, "id", getattr(target, "name", "")) for target in targets):
            if re.fullmatch(r"[A-Z][a-z]\w*", name):
                yield name


def test_no_type_name_is_defined_twice():
    homes = defaultdict(list)
    for path in [*ROOT.glob("flintalg/**/*.py"), *ROOT.glob("algorithms/**/*.py")]:
        for name in type_names(path):
            homes[name].append(path.stem)
    assert len(homes) > 200
    # A root in a tower and a root of a quartic: users' pickles may name either.
    assert {name: stems for name, stems in homes.items() if len(stems) > 1}.keys() == {"Root"}
