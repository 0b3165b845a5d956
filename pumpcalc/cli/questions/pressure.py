"""`pumpcalc pressure`."""

from typing import Any

import click

from pumpcalc.cli import options
from pumpcalc.cli.options import Changes, Showing, Texts


@click.command(short_help="The pressure at a point, or everywhere.")
@options.files
@options.at
@options.changes
@options.in_full
@options.showing
def pressure(files: Texts, at: Texts, changes: Changes, **showing: Any) -> int:
    """The pressure at a point, or everywhere with the lowest marked. Finds the flow if the file has none.

    \b
    Example:
      pumpcalc pressure line.yaml --at P-101 --at "35 m"
    """
    from pumpcalc.cli.printing import ask

    return ask("pressure", files, changes, Showing(**showing), at)
