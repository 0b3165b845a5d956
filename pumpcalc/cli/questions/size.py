"""`pumpcalc size`."""

from typing import Any

import click

from pumpcalc.cli import options
from pumpcalc.cli.options import Changes, Showing, Texts


@click.command(short_help="The least bore, and the standard sizes around it.")
@options.file
@click.option("--segment", multiple=True, metavar="NAME", help="Change only this segment. Repeatable.")
@click.option("--max-velocity", metavar="V", help="With no limit, 2 m/s.")
@click.option("--min-velocity", metavar="V", help="To keep solids moving. Alone, it gives the largest pipe that does.")
@click.option("--max-head", metavar="H", help='On the head with its margin; "0 m" sizes a gravity line.')
@options.changes
@options.showing
def size(
    file: str,
    segment: Texts,
    max_velocity: str | None,
    max_head: str | None,
    min_velocity: str | None,
    changes: Changes,
    **showing: Any,
) -> int:
    """The least bore for a velocity limit, a head limit or both, and the standard sizes around it.

    \b
    Example:
      pumpcalc size line.yaml --max-velocity "2.5 m/s" --max-head "60 m"
    """
    from pumpcalc.answers.studies import solve_sizes
    from pumpcalc.cli.printing import answer_files

    return answer_files(
        "size",
        (file,),
        changes,
        Showing(**showing),
        lambda system: solve_sizes(system, segment, max_velocity, max_head, min_velocity),
    )
