"""Diagrams in words and tables, for people."""

from flintalg.writing.numbers import closed_form, number_latex
from flintalg.writing.result import latex_of, text_of
from flintalg.writing.tables import Cells, counted, table, upright

from ..families.partition import interval_name
from .diagram import Diagram, Zone

KINDS = ("point", "arc", "region")
LEFT_OUT = "The arcs and points between and in these regions are left out. They may have other types."


def diagram_heading(found: Diagram) -> str:
    """How many types and zones there are."""
    types, zones = len({zone.label for zone in found.zones}), len(found.zones)
    sides = (
        interval_name(
            None if side.low is None else str(side.low), name, None if side.high is None else str(side.high)
        )
        for name, side in zip(found.parameters, found._box, strict=True)
        if side.low is not None or side.high is not None
    )
    within = " and ".join(sides)
    return (
        f"{counted(types, 'type')} in {counted(zones, 'region' if found.open else 'zone')}"
        + f", for {within}" * bool(within)
    )


def sample_text(zone: Zone, digits: int) -> str:
    """A zone's sample, with decimals for a number that has no short closed form."""
    first, second = (closed_form(u, 18) or f"{u.decimal(digits)}..." for u in zone.sample)
    return f"({first}, {second})"


@text_of.register
def diagram_text(found: Diagram, digits: int) -> str:
    """A heading, the boundary, one line a zone, and one for each way across the boundary."""
    names = [zone.name for zone in found.zones]
    curves = "\n".join(f"f{k} = {f}" for k, f in enumerate(found.boundary, 1))
    zones = [
        [
            zone.name,
            KINDS[zone.dimension],
            sample_text(zone, digits),
            zone.shape.description,
            " ".join(names[k] for k in zone.neighbours),
        ]
        for zone in found.zones
    ]
    steps = [
        [" | ".join(names[k] for k in (before, on, after) if k is not None), f"f{curve + 1} = 0", event]
        for before, on, after, curve, event in found.crossings
    ]
    parts = [
        diagram_heading(found),
        curves,
        table(
            ["zone", "kind", f"sample ({', '.join(found.parameters)})", "description", "neighbours"], zones
        ),
        table(["from | to" if found.open else "from | on | to", "across", "what happens"], steps)
        if steps
        else "",
        LEFT_OUT * found.open,
    ]
    return "\n\n".join(filter(None, parts))


def _row(zone: Zone) -> list[str]:
    sample = rf"\left({', '.join(map(number_latex, zone.sample))}\right)"
    return [upright(zone.name), upright(KINDS[zone.dimension]), sample, upright(zone.shape.description)]


@latex_of.register
def _(found: Diagram) -> Cells:
    return [list(map(upright, ("zone", "kind", "sample", "description"))), *map(_row, found.zones)]


@text_of.register
def _(zone: Zone, digits: int) -> str:
    return (
        f"{zone.name}, the {KINDS[zone.dimension]} of {sample_text(zone, digits)}: {zone.shape.description}"
    )


@latex_of.register
def _(zone: Zone) -> Cells:
    return [_row(zone)]
