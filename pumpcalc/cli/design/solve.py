"""`pumpcalc solve`."""

from functools import partial
from typing import Any

import click

from pumpcalc.cli import options
from pumpcalc.cli.options import Changes, Showing, Texts
from pumpcalc.errors import input_error
from pumpcalc.terms import Question


@click.command(short_help="The value of one input that meets a target.")
@click.argument("question", type=click.Choice(["head", "flow", "pressure"]))
@options.file
@click.option(
    "--for", "paths", required=True, multiple=True, metavar="PATH[=FROM..TO]", help="The input, as --set names it."
)
@click.option(
    "--target", "targets", required=True, multiple=True, metavar="KEY=VALUE", help="The figure, as --get names it."
)
@options.at
@options.changes
@options.in_full
@options.showing
def solve(
    question: Question, file: str, paths: Texts, targets: Texts, at: Texts, changes: Changes, **showing: Any
) -> int:
    """Finds the value of one input at which head, flow or pressure gives the figure that you want.

    \b
    Example:
      pumpcalc solve flow line.yaml --for segments.main.length --target "flow=20 L/s"
    """
    from pumpcalc.cli.loading import load_without
    from pumpcalc.cli.printing import answer_files
    from pumpcalc.design.goal_seek.study import seek_goal

    # click would keep the last of several, and say nothing.
    if len(paths) > 1 or len(targets) > 1:
        raise input_error("solve", "it finds one input for one target; give --for and --target once each")
    return answer_files(
        question,
        (file,),
        changes,
        Showing(**showing),
        lambda system: seek_goal(system, question, paths[0], targets[0], at, showing["units"]),
        at,
        partial(load_without, paths[0]),
    )
