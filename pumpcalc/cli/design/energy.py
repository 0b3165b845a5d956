"""`pumpcalc energy`."""

from typing import Any

import click

from pumpcalc.cli import options
from pumpcalc.cli.options import Changes, Showing


@click.command(short_help="A year's energy with a valve or a drive, and whether the drive pays.")
@options.file
@options.plot_too
@options.changes
@options.in_full
@options.showing
def energy(file: str, output: str | None, changes: Changes, **showing: Any) -> int:
    """The year's energy over the file's energy.profile: throttled, slowed, and at a constant pressure.

    \b
    Example:
      pumpcalc energy booster.yaml -o power.png
    """
    from pumpcalc.answers.asking import answer
    from pumpcalc.cli.loading import load_for_year
    from pumpcalc.cli.printing import print_study
    from pumpcalc.design.energy.study import cost_of_year
    from pumpcalc.output.plots.energy import draw_year

    how = Showing(**showing)
    return print_study(
        lambda: answer(cost_of_year(load_for_year(file, changes), changes.case), how.units), how, output, draw_year
    )
