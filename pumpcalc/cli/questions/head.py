"""`pumpcalc head`."""

from typing import Any

import click

from pumpcalc.cli import options
from pumpcalc.cli.options import Changes, Showing, Texts


@click.command(short_help="The head and power that the flow needs.")
@options.files
@options.changes
@options.in_full
@options.showing
def head(files: Texts, changes: Changes, **showing: Any) -> int:
    """The head and power that the file's flow needs. FILE is system.yaml unless given; - is standard input.

    \b
    Example:
      pumpcalc head line.yaml --set "flow=60 m3/h" --get shaft_power_w:kW
    """
    from pumpcalc.cli.printing import ask

    return ask("head", files, changes, Showing(**showing))
