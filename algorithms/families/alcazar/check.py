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

from ...curves.family import CurveInput, Family, as_family
from ...curves.kinds import Parametrization
from ...curves.ring import plane_degree, sheared_equation
from ..candidates.loci import real_values
from ..candidates.special_parameters import degree_in_t
from ..critical import stages
from ..ranges import Range
from ..values import CriticalSet, reasoned


@dataclass(frozen=True)
class Check(Result):
    """What Check finds. An export to another algebra system holds the special values."""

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
        special = self.special._document(digits)["values"]
        early = None if self.early is None else self.early._document(digits)["values"]
        return {"parameter": self.family.parameter, "special": special, "early": early}

    @classmethod
    def _restored(cls, document: Mapping[str, Any]) -> Check:
        family = Family.from_json(document["family"])
        # Only a parametric family has early values, so they tell which method it was.
        if document["early"] is None:
            method = "implicit"
            early = None
        else:
            method = "alcazar"
            early = CriticalSet.of(family, method, Range(), reasoned(document["early"]))
        unreached = document["unreached"]
        return Check(
            family=family,
            hypotheses=dict(document["hypotheses"]),
            tracing_index=document["tracing_index"],
            shear=document["shear"],
            repaired=Family.from_json(document["repaired"]),
            degree=document["degree"],
            unreached=None if unreached is None else Family.from_json(unreached),
            special=CriticalSet.of(family, method, Range(), reasoned(document["special"])),
            early=early,
        )

    def _content(self) -> Content:
        return self.special._content()


def check(family: CurveInput, *, proof: bool = False, cache: Cache = None, workers: Workers = None) -> Check:
    """Test the paper's hypotheses, repair the family where they fail, and find its special values.

    >>> report = check("x = t^4 - a; y = t^6 - a*t^2")
    >>> report.hypotheses, report.tracing_index, report.shear
    ({'H1': False, 'H2': False, 'H3': True}, 2, 1)
    """
    family = as_family(family)
    run = stages(family, proof=proof, cache=cache, workers=workers)
    given = family._whole
    if isinstance(given, Parametrization):
        return _check_parametrization(family, given, run)
    return _check_equation(family, given, run)


def _check_parametrization(family: Family, given: Parametrization, run: Run) -> Check:
    """The findings of the algorithm Check, read from its stages."""
    curve_degree = degree_in_t(*run["X"].homogeneous())
    is_curve = curve_degree > 0  # Otherwise the members are points.
    tracing_index = run["reparametrization"].tracing_index
    special = real_values(Spec0=run["Spec0"], Spec1=run["Spec1"], Spec2=run["Spec2"], Spec3=run["Spec3"])
    hypotheses = {
        "H1": is_curve and tracing_index == 1,
        "H2": run["mu"] == 0,
        "H3": degree_in_t(given.X11, given.X12) > 0,
    }
    C_crit = run["C_crit"]
    return Check(
        family=family,
        hypotheses=hypotheses,
        tracing_index=tracing_index if is_curve else None,
        shear=run["mu"],
        repaired=family.derived(run["X"], family.parameter),
        degree=curve_degree,
        unreached=None if C_crit is None else family.derived(C_crit, family.parameter),
        special=CriticalSet.of(family, "alcazar", Range(), special),
        early=CriticalSet.of(family, "alcazar", Range(), run["early_values"]),
    )


def _check_equation(family: Family, given: fmpz_mpoly, run: Run) -> Check:
    """The same for the hypotheses of Theorem 2, read from the stages of the implicit method."""
    F = run["F"]
    shear = run["F_shear"]
    in_parameter_alone = content(given, "x", "y")
    hypotheses = {
        # F has each component once, so it is the rest of the equation exactly if that is square-free.
        "a": degree(F, "y") > 0 and primitive(given / in_parameter_alone) == F,
        "b": not in_parameter_alone.is_zero() and in_parameter_alone.is_constant(),
        "c": shear == 0,
    }
    # The equation 0 = 0 has no component, and its F is 1.
    repaired = given if given.is_zero() else sheared_equation(F, shear)
    special = real_values(special_members=run["special_members"])
    return Check(
        family=family,
        hypotheses=hypotheses,
        tracing_index=None,
        shear=shear,
        repaired=family.derived(repaired, family.parameter),
        degree=plane_degree(F),
        unreached=None,
        special=CriticalSet.of(family, "implicit", Range(), special),
        early=None,
    )
