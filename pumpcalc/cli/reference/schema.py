"""`pumpcalc schema`."""

import json
import sys

import click

from pumpcalc.cli import options
from pumpcalc.output.console import as_data


@click.command(short_help="Print the JSON Schema of a system file, for editors.")
@options.output_format("json", "markdown", help="markdown gives the reference page of every key.")
def schema(format: str | None) -> None:
    """Prints the JSON Schema by which an editor completes and checks a system file.

    \b
    Example:
      pumpcalc schema > pumpcalc.schema.json
    """
    from pumpcalc.reading.keys.schema import json_schema, reference_page

    as_data(sys.stdout).write(reference_page() if format == "markdown" else json.dumps(json_schema(), indent=2) + "\n")
