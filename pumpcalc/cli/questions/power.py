"""`pumpcalc power`."""

import sys
from typing import Any

import click

from pumpcalc.cli import options
from pumpcalc.cli.options import Showing
from pumpcalc.cli.status import say_warnings


@click.command(short_help="Power from a flow and a head, with no file.")
@click.option("--flow", required=True, metavar="Q", help="Volume or mass flow.")
@click.option("--head", required=True, metavar="H", help="A head, or a difference of pressure.")
@click.option("--density", metavar="D", help="A density or a specific weight; 1000 kg/m3 unless given.")
@click.option("--sg", metavar="S", help="Specific gravity, in place of --density.")
@click.option("--efficiency", metavar="E", help="The pump's; estimated unless given.")
@options.showing
def power(flow: str, head: str, density: str | None, sg: str | None, efficiency: str | None, **showing: Any) -> int:
    """Hydraulic and shaft power in kW, hp and PS, with no file.

    \b
    Example:
      pumpcalc power --flow "50 m3/h" --head "30 m" --sg 0.85 --efficiency 70%
    """
    from pumpcalc.answers.power import answer_power

    how = Showing(**showing)
    found = answer_power(
        {"flow": flow, "head": head, "density": density, "sg": sg, "efficiency": efficiency}, how.units
    )
    if how.is_for_programs:
        from pumpcalc.cli.for_programs import DataPrinter

        DataPrinter("power", how).print_only(found)
    else:
        from pumpcalc.output.tables import terminal
        from pumpcalc.output.tables.studies.power_tables import power_tables

        terminal.show(power_tables(found.result, found.display, density_given=bool(density or sg)), sys.stdout)
    return say_warnings(found.warnings, how.strict)
