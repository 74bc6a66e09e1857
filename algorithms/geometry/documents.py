"""The "input" of a JSON document, from which `from_json` computes the result again.

So no number of a document is trusted, and none is lost by rounding. The polynomials are in x, y, w and a,
whatever the user's names.
"""

from collections.abc import Mapping, Sequence
from typing import Any

from flintalg.algebra.polys import over_q
from flintalg.reading.objects import symbols_of
from flintalg.reading.readers import read_polynomial
from flintalg.writing.naming import Naming, symbols_from, symbols_json
from flintalg.writing.polynomials import to_text
from flintalg.writing.result import Document

from ..curves.family import Family
from ..curves.ring import PARAMETER
from .plane import FORMS, NAMES
from .reading import Form, form_of


def input_json(forms: Sequence[Form], naming: Naming) -> Document:
    """The curves, their names and the assumptions of their SymPy symbols."""
    scaled = [over_q(form.f.subs({"w": 1}) if form.affine else form.f) * form.scale for form in forms]
    return {
        "polynomials": [to_text(p) for p in scaled],
        "parametrizations": [form.source for form in forms],
        "names": dict(naming.names),
        "assumptions": symbols_json(naming.symbols.values()),
    }


def input_from(document: Mapping[str, Any], degree: int) -> tuple[list[Form], Naming]:
    """What `input_json` wrote into a document."""
    given = document["input"]
    roles = [*NAMES, PARAMETER] if PARAMETER in given["names"] else NAMES
    names = {role: str(given["names"][role]) for role in roles}
    polynomials = (read_polynomial(text, FORMS.names()) for text in given["polynomials"])
    sources = (source and Family.from_json(source) for source in given["parametrizations"])
    forms = [form_of(p, degree, names, source) for p, source in zip(polynomials, sources, strict=True)]
    return forms, Naming(names, symbols_of(symbols_from(given["assumptions"])))
