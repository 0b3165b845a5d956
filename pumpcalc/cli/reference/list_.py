"""`pumpcalc list`."""

import json
import sys

import click

from pumpcalc.cli import options
from pumpcalc.errors import input_error, quote
from pumpcalc.output.console import as_data
from pumpcalc.terms import UnitSystem


@click.command("list", short_help="Show a catalogue, with its sources.")
@click.argument(
    "kind",
    type=click.Choice(
        ["liquids", "fluids", "pipes", "materials", "fittings", "motors", "units", "warnings"], case_sensitive=False
    ),
)
@click.argument("words", nargs=-1)
@options.output_format("table", "json", "csv", "markdown", help="A table unless given. markdown is for warnings only.")
@options.units
def list_(kind: str, words: tuple[str, ...], format: str | None, units: UnitSystem | None) -> None:
    """Shows a catalogue, or only its entries that hold all WORDS. Those come with their other names or sizes.

    \b
    Example:
      pumpcalc list pipes sch 40
    """
    from pumpcalc.output import records
    from pumpcalc.output.tables import catalogues, terminal
    from pumpcalc.units.display import Display

    if format == "markdown":
        if kind != "warnings":
            raise input_error("--format", "markdown is for pumpcalc list warnings only; use table, json or csv")
        as_data(sys.stdout).write(catalogues.warnings_page())
        return
    show = Display(units or "si")
    grid = catalogues.matching("liquids" if kind == "fluids" else kind, " ".join(words), show)
    if not grid.rows:
        raise input_error("list", f"no entry holds {quote(' '.join(words))}; see pumpcalc list {kind}")
    headings = [f"{c.heading} [{c.unit}]" if c.is_numeric else c.heading for c in grid.columns]
    if format == "json":
        print(json.dumps([dict(zip(headings, row, strict=True)) for row in catalogues.values(grid)], indent=2))
    elif format == "csv":
        as_data(sys.stdout).writelines(map(records.csv_line, [headings, *grid.rows]))
    else:
        terminal.show([grid if words else catalogues.without_aliases(grid)], sys.stdout)
