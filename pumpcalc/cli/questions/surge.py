"""`pumpcalc surge`."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import click

from pumpcalc.cli import options
from pumpcalc.cli.options import Changes, Showing

if TYPE_CHECKING:
    from pumpcalc.model.studies import StudyResult
    from pumpcalc.model.system import System


@click.command(short_help="Simulate water hammer, from a valve or a pump's trip.")
@options.file
@options.closure
@options.trip
@options.plot_too
@options.changes
@options.showing
def surge(file: str, closure: str | None, trip: bool, output: str | None, changes: Changes, **showing: Any) -> int:
    """Simulates water hammer in an unbranched system, as a valve shuts at its end or as its pumps lose power.

    \b
    Example:
      pumpcalc surge main.yaml --closure "20 s"
      pumpcalc surge main.yaml --trip -o surge.png
    """
    from pumpcalc.answers.asking import display_of
    from pumpcalc.answers.studies import simulate_surge
    from pumpcalc.cli.plotting import plotter
    from pumpcalc.cli.printing import answer_files
    from pumpcalc.cli.status import say
    from pumpcalc.model.studies.surge import Surge, severity
    from pumpcalc.output.plots.surge import draw_surge

    how, plot = Showing(**showing), plotter(output)
    surges: list[Surge] = []

    def solver(system: System) -> StudyResult:
        simulated = simulate_surge(system, closure, trip)
        surges.extend([simulated.working] if isinstance(simulated.working, Surge) else [])
        return simulated

    code = answer_files("surge", (file,), changes, how, solver)
    is_told = len(surges) == 1 and not how.is_for_programs
    if not is_told and any(each.stops_dead for each in surges):
        say("note: a pump that has no inertia is taken to stop dead.")
    if output and surges:
        worst = max(surges, key=severity)
        system = worst.steady.system
        plot(lambda figure: draw_surge(figure, worst, display_of(system, how.units)), system.origin.document.inputs)
        if len(surges) > 1:
            say(f"note: the plot is of the case {system.origin.document.case}, which is worst; --case takes another.")
    return code
