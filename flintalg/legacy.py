"""The modules that earlier releases had, for the pickles that name them.

A pickle of release de34892 holds the paths of internal classes and their fields. In later ones a result is
its public name and its JSON document. Only numbers, and the named tuples that users can reach, go by path.
"""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType

_COMPANIONS = {
    "conics": "notation result verify",
    "cubics": "analysis family normal",
    "inversion": "centers result",
    "linkages": "antiparallelogram curve family linkage motion",
    "nearfactor": "display problem result",
    "quartics": "equation intersection solution steps",
}
#: For each former module, the one that has its names now. All are below flintalg.
_MOVED = {
    **{
        f"algorithms.{package}.{module}": f"algorithms.companions.{package}.{module}"
        for package, modules in _COMPANIONS.items()
        for module in modules.split()
    },
    **dict.fromkeys((f"algorithms.{package}" for package in (*_COMPANIONS, "projective")), "legacy"),
    **{f"algorithms.topology.{m}": f"algorithms.shapes.{m}" for m in ("member", "points", "shape", "sweep")},
    "algorithms.conics.surds": "algebra.fields.surds",
    "algorithms.families.family": "algorithms.curves.family",
    "algorithms.inversion.circle": "algorithms.geometry.circles",
    "algorithms.nearfactor.systems": "legacy",
    "algorithms.projective.reading": "algorithms.geometry.reading",
    "algebra.real": "algebra.numbers.real",
    "algebra.complex": "algebra.numbers.complex",
    "algebra.tower": "algebra.fields.tower",
    "algorithms.families.check": "algorithms.families.alcazar.check",
    "algorithms.families.properness": "algorithms.families.alcazar.properness",
    "algorithms.families.intersection": "algorithms.intersection.intersection",
    "algorithms.families.diagrams": "legacy",
    "algorithms.families.diagrams.diagram": "algorithms.diagrams.diagram",
    "algorithms.families.offsets": "legacy",
    "algorithms.families.offsets.clearance": "algorithms.offsets.clearance.clearance",
    "parallel": "runtime.parallel",
    "pipeline.pickling": "algebra.pickling",
}
#: The classes in such modules that have another name now.
_RENAMED = {"Source": "Member"}


class Element:
    """A near-factorization's squared error was kept with its θ, and is now the bare polynomial."""

    def __new__(cls, polynomial: "Element", theta: object) -> "Element":
        return polynomial


class _FormerModule(ModuleType):
    def __getattr__(self, name: str) -> object:
        if name.startswith("__"):
            raise AttributeError(name)
        name = _RENAMED.get(name, name)
        return getattr(import_module(f"flintalg.{_MOVED[self.__name__.removeprefix('flintalg.')]}"), name)


class _Finder:
    def find_spec(self, name: str, path: Sequence[str] | None, target: object = None) -> ModuleSpec | None:
        if not name.startswith("flintalg.") or name.removeprefix("flintalg.") not in _MOVED:
            return None
        return ModuleSpec(name, self, is_package=True)  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> ModuleType:
        return _FormerModule(spec.name)

    def exec_module(self, module: ModuleType) -> None:
        """It has no code."""


def install() -> None:
    """Make the former modules importable. They come first, since an old checkout may have left folders."""
    sys.meta_path.insert(0, _Finder())
    # Importing a package binds its name in its parent, where `topology` is a function.
    package = ModuleType("flintalg.algorithms.topology")
    package.__path__ = []
    sys.modules[package.__name__] = package
