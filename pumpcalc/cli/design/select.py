"""`pumpcalc select`."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import click

from pumpcalc.cli import options
from pumpcalc.cli.options import Changes, Showing, Texts
from pumpcalc.cli.status import say
from pumpcalc.errors import input_error

if TYPE_CHECKING:
    from pumpcalc.answers.asking import Answer


@click.command(short_help="The pump of a maker's range that fits, and draws least.")
@options.file
@click.option(
    "--from",
    "ranges",
    required=True,
    multiple=True,
    type=options.PATH,
    metavar="RANGE",
    help="A file of many curves, or a folder of them.",
)
@click.option(
    "--by",
    type=click.Choice(["trim", "speed"], case_sensitive=False),
    default="trim",
    help="How each pump is brought to the rated point; trim unless given.",
)
@options.plot_too
@options.changes
@options.in_full
@options.showing
def select(file: str, ranges: Texts, by: str, output: str | None, changes: Changes, **showing: Any) -> int:
    """Brings each model of a range to the rated point, and ranks those that serve every case.

    \b
    Example:
      pumpcalc select line.yaml --from range.csv -o best.png
    """
    from pumpcalc.cli.loading import load
    from pumpcalc.cli.printing import print_study
    from pumpcalc.design.selection.study import select_pump
    from pumpcalc.output.plots.selection import draw_selection

    if len(ranges) > 1:  # click would keep the last, and say nothing
        raise input_error("--from", "is given twice; put the files in one folder, and name that")
    how = Showing(**showing)

    def study() -> Answer:
        systems = load(file, changes, "select")
        return select_pump(systems, changes.case, ranges[0], by, how.units, lambda note: say(f"note: {note}"))

    return print_study(study, how, output, draw_selection)
