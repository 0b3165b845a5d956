"""`pumpcalc datasheet`."""

import sys
from typing import Any

import click

from pumpcalc.cli import options
from pumpcalc.cli.options import Changes, Showing
from pumpcalc.cli.status import say_warnings
from pumpcalc.errors import input_error


@click.command(short_help="The one page of conditions that goes to a vendor.")
@options.file
@click.option("-o", "--output", type=options.PATH, metavar="OUT", help="Ends in .html, .md or .xlsx.")
@options.changes
@options.showing
def datasheet(file: str, output: str | None, changes: Changes, **showing: Any) -> int:
    """One pump for all of the file's cases: its conditions, rated point, highest pressures, motor and valves.

    \b
    Example:
      pumpcalc datasheet line.yaml -o P-101.xlsx
    """
    from pumpcalc.answers.envelope import answer_datasheet
    from pumpcalc.cli.documents.sheet import datasheet_content
    from pumpcalc.cli.for_programs import DataPrinter
    from pumpcalc.cli.loading import load
    from pumpcalc.output.files import ending_of, write_file
    from pumpcalc.output.report.datasheet.page import datasheet_blocks, datasheet_title, for_terminal
    from pumpcalc.output.tables import terminal

    how, ending = Showing(**showing), output and ending_of(output, "html", "htm", "md", "xlsx")
    if output and how.format:
        raise input_error("--format", "the ending of the output's name sets its format; remove one of the two")
    systems = load(file, changes)
    specification = answer_datasheet(systems, how.units)
    if output and ending:
        write_file(output, datasheet_content(specification, changes, ending), systems[0].origin.document.inputs)
    if how.is_for_programs:
        DataPrinter("datasheet", how).print_result(specification.result)
    elif not output:
        blocks = datasheet_blocks(
            specification.result, specification.envelope, specification.warnings, specification.display
        )
        terminal.show([datasheet_title(specification.result.name), *for_terminal(blocks)], sys.stdout)
    return say_warnings(specification.warnings, how.strict)
