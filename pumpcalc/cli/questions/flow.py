"""`pumpcalc flow`."""

from typing import Any

import click

from pumpcalc.cli import options
from pumpcalc.cli.options import Changes, Showing, Texts


@click.command(short_help="The flow by gravity, or with the pump's head or curve.")
@options.files
@options.changes
@options.in_full
@options.showing
def flow(files: Texts, changes: Changes, **showing: Any) -> int:
    """The flow by gravity, or with the pump's head or curve. The file's own flow is not used.

    \b
    Example:
      pumpcalc flow line.yaml --set "pump.head=60 m"
    """
    from pumpcalc.cli.printing import ask

    return ask("flow", files, changes, Showing(**showing))
