"""`flintalg pipeline`: the stages of an atlas, with their times and cache hits."""

from argparse import ArgumentParser, Namespace
from functools import partial
from typing import TYPE_CHECKING

from flintalg.cli import Command, Output
from flintalg.cli.steps import write_later
from flintalg.writing.tables import table

from ..pictures.figures.stages import dot, graphml, stage_document, stage_rows, stage_summary
from ..pictures.output.files import suffix, write
from .atlases import add_method_option, add_work_options, work_options
from .output import add_file_option, add_plot_option, add_proof_option, draw
from .pictures import CHART
from .source import add_family_source, add_piece_options, family_from

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_EXPORTS = {".dot": dot, ".graphml": graphml}


def _configure(parser: ArgumentParser) -> None:
    add_family_source(parser)
    add_piece_options(parser)
    add_method_option(parser)
    add_proof_option(parser)
    add_plot_option(parser, "the graph of the stages", CHART)
    what = "write that graph to a .dot or .graphml file"
    add_file_option(parser, "--export", list(_EXPORTS), what)
    add_work_options(parser)


def _run(arguments: Namespace) -> Output:
    from ..families.atlas import atlas

    found = atlas(family_from(arguments), arguments.method, **work_options(arguments))
    assert found.run is not None
    graph = found.run.graph
    for path in arguments.export:
        write_later(arguments, path, partial(write, path, _EXPORTS[suffix(path)](graph)))

    def figure() -> "Figure":
        from ..pictures.figures.flowchart import flowchart

        return flowchart(graph)

    draw(arguments, figure)
    header, *rows = stage_rows(graph)
    return Output(
        lambda: f"{stage_summary(graph)}\n\n{table(header, rows)}",
        lambda: {"method": found.values.method, **stage_document(graph)},
    )


COMMAND = Command(
    "Show the stages of a family's atlas, with their times and cache hits.",
    _configure,
    _run,
    example="--example table-1",
)
