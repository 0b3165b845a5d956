"""`pumpcalc transfer`."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import click

from pumpcalc.cli import options
from pumpcalc.cli.options import Changes, Showing

if TYPE_CHECKING:
    from pumpcalc.model.studies import StudyResult
    from pumpcalc.model.system import System


@click.command(short_help="The time to fill or drain a tank.")
@options.file
@options.until
@options.volume
@options.plot_too
@options.changes
@options.showing
def transfer(
    file: str, until: str | None, volume: str | None, output: str | None, changes: Changes, **showing: Any
) -> int:
    """The time to reach a level or move a volume, by gravity or with the pump.

    \b
    Example:
      pumpcalc transfer tank.yaml --until "T-1=0.5 m" -o levels.png
    """
    from pumpcalc.answers.asking import display_of
    from pumpcalc.answers.studies import time_transfer
    from pumpcalc.cli.plotting import plotter
    from pumpcalc.cli.printing import answer_files
    from pumpcalc.model.studies.transfer import Transfer
    from pumpcalc.output.plots.transfer import draw_transfers

    how, plot = Showing(**showing), plotter(output)
    courses: list[Transfer] = []

    def solver(system: System) -> StudyResult:
        timed = time_transfer(system, until, volume)
        courses.extend([timed.working] if isinstance(timed.working, Transfer) else [])
        return timed

    code = answer_files("transfer", (file,), changes, how, solver)
    if output and courses:
        system = courses[0].start.system
        plot(
            lambda figure: draw_transfers(figure, courses, display_of(system, how.units)), system.origin.document.inputs
        )
    return code
