"""Alcazar's algorithm Check as a report: the hypotheses, the repairs and the special values."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from flint import fmpz_mpoly

from flintalg.algebra.polys import content, degree, primitive
from flintalg.pipeline import Run
from flintalg.pipeline.cache import Cache
from flintalg.runtime.parallel import Workers
from flintalg.writing.result import DISPLAY, Document, Result
from flintalg.writing.systems import Content

from ...curves.family import Family, as_family
from ...curves.kinds import Parametrization
from ...curves.ring import plane_degree, sheared_equation
from ..candidates.loci import real_values
from ..critical import stages
from ..ranges import Range
from ..values import CriticalSet, reasoned
from .degree import degree_in_t


@dataclass(frozen=True)
class Check(Result):
    """What Check finds. Another system is given the special values."""

    #: The family as it was given.
    family: Family
    #: Whether H1, H2 and H3 hold; for an implicit family, a, b and c of Theorem 2.
    hypotheses: dict[str, bool]
    #: How often a general member is traced.
    tracing_index: int | None
    #: The repair x -> x + shear*y.
    shear: int
    #: The family after that shear, and after a reparametrization that undoes a tracing index above 1.
    repaired: Family
    #: The degree of a general member.
    degree: int
    #: The curve C_crit of the points that no finite t reaches, if there are any.
    unreached: Family | None
    #: The special values.
    special: CriticalSet
    #: Theorem 17's values; None for an implicit family.
    early: CriticalSet | None

    _keys = ("hypotheses", "tracing_index", "shear", "repaired", "degree", "unreached", "family")
    _drawing = DISPLAY

    def _more_keys(self, digits: int) -> Document:
        special, early = (
            None if s is None else s._document(digits)["values"] for s in (self.special, self.early)
        )
        return {"parameter": self.family.parameter, "special": special, "early": early}

    @classmethod
    def _restored(cls, document: Mapping[str, Any]) -> Check:
        family, early = Family.from_json(document["family"]), document["early"]
        method = "implicit" if early is None else "alcazar"
        return Check(
            family=family,
            hypotheses=dict(document["hypotheses"]),
            tracing_index=document["tracing_index"],
            shear=document["shear"],
            repaired=Family.from_json(document["repaired"]),
            degree=document["degree"],
            unreached=document["unreached"] and Family.from_json(document["unreached"]),
            special=CriticalSet.of(family, method, Range(), reasoned(document["special"])),
            early=None if early is None else CriticalSet.of(family, method, Range(), reasoned(early)),
        )

    def _content(self) -> Content:
        return self.special._content()


def check(family: Any, *, proof: bool = False, cache: Cache = None, workers: Workers = None) -> Check:
    """Test the paper's hypotheses, repair the family where they fail, and find its special values.

    >>> report = check("x = t^4 - a; y = t^6 - a*t^2")
    >>> report.hypotheses, report.tracing_index, report.shear
    ({'H1': False, 'H2': False, 'H3': True}, 2, 1)
    """
    family = as_family(family)
    run = stages(family, proof=proof, cache=cache, workers=workers)
    given = family._whole
    return (
        _parametric(family, given, run)
        if isinstance(given, Parametrization)
        else _implicit(family, given, run)
    )


def _parametric(family: Family, given: Parametrization, run: Run) -> Check:
    n, index = degree_in_t(*run["X"].homogeneous()), run["reparametrization"].tracing_index
    special = real_values(**{f"Spec{i}": run[f"Spec{i}"] for i in range(4)})
    return Check(
        family=family,
        hypotheses={"H1": n > 0 and index == 1, "H2": run["mu"] == 0, "H3": degree_in_t(*given[:2]) > 0},
        tracing_index=index if n else None,
        shear=run["mu"],
        repaired=family.derived(run["X"], family.parameter),
        degree=n,
        unreached=run["C_crit"] and family.derived(run["C_crit"], family.parameter),
        special=CriticalSet.of(family, "alcazar", Range(), special),
        early=CriticalSet.of(family, "alcazar", Range(), run["early_values"]),
    )


def _implicit(family: Family, given: fmpz_mpoly, run: Run) -> Check:
    F, shear = run["F"], run["F_shear"]
    level = content(given, "x", "y")
    reduced = degree(F, "y") > 0 and primitive(given / level) == F
    return Check(
        family=family,
        hypotheses={"a": reduced, "b": bool(level) and level.is_constant(), "c": shear == 0},
        tracing_index=None,
        shear=shear,
        repaired=family.derived(sheared_equation(F, shear) if given else given, family.parameter),
        degree=plane_degree(F),
        unreached=None,
        special=CriticalSet.of(
            family, "implicit", Range(), real_values(special_members=run["special_members"])
        ),
        early=None,
    )
