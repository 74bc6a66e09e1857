"""The names that Maple, Mathematica and Sage would not read as a variable."""

import re
from keyword import kwlist

from ..errors import InputError
from ..reading.vocabulary import GREEK_NAMES, key_of

_MAPLE_KEYWORDS = """
    and assuming break by catch description do done elif else end error export fi finally for from global if
    implies in intersect local minus mod module next not od option options or proc quit read return save stop
    subset then to try union until use uses while xor
"""
_MAPLE_NAMES = """
    D I O Pi Catalan gamma infinity undefined true false FAIL NULL Digits Order constants args nargs procname
    lasterror libname printlevel Beta Chi Psi Zeta GAMMA Re Im Ci Ei Li Si RootOf sqrt
"""
#: Its symbols of one or two letters, those that are spelt like a Greek letter, and those with a digit.
_MATHEMATICA_NAMES = "C D E I K N O π Do Dt If Im In On Or Pi Re Tr Up Beta Gamma Zeta Log2 Log10"
#: Its constants, which would pass for numbers without an error, and the names that our own formulas call.
_SAGE_NAMES = """
    e i I pi π oo infinity Infinity unsigned_infinity NaN true false catalan euler_gamma glaisher golden_ratio
    khinchin log2 mertens twinprime AA ZZ Integer sorted sqrt
"""
_RESERVED = {
    "maple": {*_MAPLE_KEYWORDS.split(), *_MAPLE_NAMES.split(), "π"},
    "mathematica": set(_MATHEMATICA_NAMES.split()),
    "sage": {*kwlist, *_SAGE_NAMES.split()},
}
#: What stands between the operators of a formula. A square root is no name.
_OPERAND = re.compile(r"(?:sqrt\()|([^-+*/^() ](?:[^-+*/^()]*[^-+*/^() ])?)")


def check_names(formula: str, system: str) -> None:
    """Refuse a formula with a name that the system would misread.

    >>> check_names("x^2 + sqrt(2)*end", "maple")
    Traceback (most recent call last):
    flintalg.errors.InputError: end has a meaning of its own in Maple: give it another name
    """
    for name in dict.fromkeys(_OPERAND.findall(formula)):
        if name and not name.isdecimal() and (objection := _objection(name, system)):
            raise InputError(f"{name} {objection} in {system.title()}: give it another name")


def _objection(name: str, system: str) -> str | None:
    if not name.isidentifier():  # A SymPy symbol may be called anything.
        return "is no name"
    # Maple reads a Greek letter as its name.
    if name in _RESERVED[system] or (system == "maple" and key_of(name) in _RESERVED[system]):
        return "has a meaning of its own"
    if name.startswith("_") or (system == "mathematica" and _looks_built_in(name)):
        return "may have a meaning of its own"
    return None


def _looks_built_in(name: str) -> bool:
    """Mathematica has thousands of symbols, which are all words with a capital at the start."""
    return re.fullmatch(r"[A-Z][A-Za-z]{2,}([23]D)?", name) is not None and name not in GREEK_NAMES
