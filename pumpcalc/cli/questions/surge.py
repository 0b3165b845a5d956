"""`pumpcalc surge`."""

from typing import Any

import click

from pumpcalc.cli import options
from pumpcalc.cli.options import Changes, Showing


@click.command(short_help="Screen one line for water hammer.")
@options.file
@options.closure
@options.changes
@options.showing
def surge(file: str, closure: str | None, changes: Changes, **showing: Any) -> int:
    """Screens one line for a stop of its whole flow at the end. It is no full transient study.

    \b
    Example:
      pumpcalc surge main.yaml --closure "20 s"
    """
    from pumpcalc.answers.studies import screen_surge
    from pumpcalc.cli.questions.printing import answer_files

    return answer_files("surge", (file,), changes, Showing(**showing), lambda system: screen_surge(system, closure))
