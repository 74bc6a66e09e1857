"""Puts elements of a number field in place of a formula's constants, scalar roots or parameters.

One variable of the ring stands for the field's generator, by whose minimal polynomial all is reduced.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import cache
from math import prod
from operator import sub

from flint import fmpq_mpoly, fmpq_poly, fmpz_mpoly

from flintalg.algebra.fields.number_field import real_field
from flintalg.algebra.fields.tower import Constant, Level, generator
from flintalg.algebra.numbers.real import RealAlgebraic
from flintalg.algebra.polys import collected, embedded, over_q, over_z, substitute
from flintalg.algebra.rational import RationalFunction
from flintalg.reading.radicals import Formula

from .ends import End, Moving, end_of
from .parts import WIDE, Part, narrow, scalars_of, wide
from .pieces import Pieces
from .ring import PARAMETER

#: The value of each variable that is replaced, as a polynomial in the field's generator.
Images = Mapping[str, fmpq_mpoly]
#: The value of each variable that is replaced, as a number.
Numbers = Mapping[str, RealAlgebraic]
#: An equation that divides by zero.
_UNDEFINED = Part(Formula((RationalFunction(WIDE.constant(1)),), (), (WIDE.constant(0),)))


class UndefinedError(ArithmeticError):
    """A denominator is zero throughout, or a root of the parameter is not real."""


def variable(name: str) -> fmpq_mpoly:
    """A variable of `WIDE`, over Q."""
    return over_q(generator(name, WIDE.constant(1)))


def constants_of(formula: Formula) -> dict[str, RealAlgebraic]:
    """The formula's irrational constants, by the names of their levels."""
    return {level.name: level.value for level in formula.levels if isinstance(level, Constant)}


def with_numbers(part: Part, numbers: Sequence[Numbers], field: Sequence[RealAlgebraic], name: str) -> Part:
    """The part with the `numbers` of each of its formulas, where the variable `name` generates `field`."""
    gamma, elements = real_field(tuple(field))
    minimal = embedded(gamma.polynomial, variable(name))
    images = [{key: embedded(elements[u], variable(name)) for key, u in own.items()} for own in numbers]
    formulas = [
        _substituted(formula, own, minimal) for formula, own in zip(part.formulas, images, strict=True)
    ]
    supporting_curve = part.supporting_curve and over_z(
        substitute(over_q(part.supporting_curve), **images[0]) % minimal
    )
    return part.with_formulas(formulas)._replace(
        low=_substituted_end(part.low, images[0], minimal),
        high=_substituted_end(part.high, images[0], minimal),
        supporting_curve=supporting_curve or None,
    )


def with_one_constant(parts: Sequence[Part]) -> tuple[list[Part], fmpz_mpoly] | None:
    """The parts in which s generates all constants, and its minimal polynomial. None if they have none."""
    numbers = [[constants_of(formula) for formula in part.formulas] for part in parts]
    field = tuple(dict.fromkeys(u for row in numbers for own in row for u in own.values()))
    if not field:
        return None
    minimal = over_z(embedded(real_field(field)[0].polynomial, variable("s")))
    unified = [with_numbers(part, row, field, "s") for part, row in zip(parts, numbers, strict=True)]
    return unified, narrow(minimal)


def at_point(pieces: Pieces, gamma: RealAlgebraic, first: fmpq_poly, second: fmpq_poly) -> Pieces:
    """A family whose member at γ is that of a family with two parameters at first(γ) and second(γ)."""
    minimal, u, v = (embedded(p, variable(PARAMETER)) for p in (gamma.polynomial, first, second))
    images = {"s": u, PARAMETER: v}

    def member(part: Part) -> Part:
        try:
            formulas = [_substituted(formula, images, minimal) for formula in part.formulas]
        except UndefinedError:
            return _UNDEFINED
        return part.with_formulas(formulas)._replace(
            low=_substituted_end(part.low, images, minimal),
            high=_substituted_end(part.high, images, minimal),
            supporting_curve=None,
        )

    return pieces._replace(arcs=(), parts=tuple(map(member, pieces.all_parts)))


def _substituted_end(end: End, images: Images, minimal: fmpq_mpoly) -> End:
    if not isinstance(end, Moving):
        return end
    value = substitute(over_q(wide(end.top)), **images) % minimal / end.bottom
    return end_of(value.project_to_context(over_q(end.top).context()))


def _substituted(formula: Formula, images: Images, minimal: fmpq_mpoly) -> Formula:
    """The formula without the levels that have images. A zero denominator is an UndefinedError."""
    substitution, levels = _Substitution(images, minimal), list[Level]()
    for level in formula.levels:
        if level.name in images:
            continue
        if isinstance(level, Constant):
            levels.append(level)
            continue
        (top, bottom), scale = substitution.cleared(level.top, level.bottom)
        levels.append(level._replace(top=top, bottom=level.bottom if level.is_absolute else bottom))
        # A level is homogeneous of degree 1 in its top and bottom, so it has grown by their scale.
        substitution.rescaled[level.name] = variable(level.name) / scale
    fractions = tuple(RationalFunction(*substitution.cleared(*u.pair)[0]) for u in formula.fractions)
    poles = tuple(substitution.cleared(pole)[0][0] for pole in formula.poles)
    result = Formula(fractions, tuple(levels), poles)
    # sqrt(a x^2 - 1) is a root of x also where a = 0: that member is empty, and not undefined.
    were_scalars = {level.name for level in scalars_of(formula)}
    varying = tuple(level.name for level in scalars_of(result) if level.name not in were_scalars)
    return result._replace(varying=varying)


class _Substitution:
    """The images of polynomials, modulo the minimal polynomial."""

    def __init__(self, images: Images, minimal: fmpq_mpoly) -> None:
        self._images, self._minimal = images, minimal
        #: The levels that stay, in terms of their new selves.
        self.rescaled: dict[str, fmpq_mpoly] = {}
        self._monomial = cache(self._find_monomial)

    def cleared(self, *polynomials: fmpz_mpoly) -> tuple[list[fmpz_mpoly], fmpq_mpoly]:
        """The images times one positive number that makes them integral, and that number.

        The last is a denominator, so it must not be zero.
        """
        images = list(map(self._image, polynomials))
        if not images[-1]:
            raise UndefinedError
        scale = self._minimal**0
        for p in filter(None, images):
            scale *= over_z(p * scale).leading_coefficient() / (p * scale).leading_coefficient()
        return [over_z(p * scale) for p in images], scale

    def _image(self, p: fmpz_mpoly) -> fmpq_mpoly:
        terms = collected(substitute(over_q(p), **self.rescaled), *self._images).items()
        return sum((c * self._monomial(powers) for powers, c in terms), self._minimal * 0) % self._minimal

    def _find_monomial(self, powers: tuple[int, ...]) -> fmpq_mpoly:
        """A product of powers of the images, reduced at each step, since a whole power would be huge."""
        if sum(powers) < 2:
            present = (u for u, n in zip(self._images.values(), powers, strict=True) if n)
            return prod(present, start=self._minimal**0)
        if max(powers) > 1:
            part = tuple(n // 2 for n in powers)
        else:
            part = tuple(int(k == powers.index(1)) for k in range(len(powers)))
        rest = tuple(map(sub, powers, part))
        return self._monomial(part) * self._monomial(rest) % self._minimal
