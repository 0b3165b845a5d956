"""`pumpcalc import`."""

import sys

import click

from pumpcalc.cli import options
from pumpcalc.cli.status import say
from pumpcalc.errors import input_error
from pumpcalc.output.console import as_data


@click.command("import", short_help="Write an EPANET model as a system file.")
@click.argument("file", type=options.PATH)
@click.option("-o", "--output", type=options.PATH, metavar="OUT", help="A .yaml file; standard output unless given.")
def import_(file: str, output: str | None) -> None:
    """Writes an EPANET model, as it is at time 0, as a system file in the model's own units.

    \b
    Example:
      pumpcalc import town.inp -o town.yaml
    """
    from pumpcalc.answers.opening import open_document
    from pumpcalc.epanet.as_yaml import yaml_text
    from pumpcalc.output.files import write_file
    from pumpcalc.reading.syntax.nodes import MapNode
    from pumpcalc.reading.system.top import read_system

    if output and output.lower().endswith(".inp"):
        raise input_error(output, "a system file is YAML; end the name in .yaml")
    document = open_document(file, as_epanet=True)
    read_system(document)  # so that a fault is told at its line in the model
    assert isinstance(document.root, MapNode)
    remarks = [note.replace(document.source, document.title, 1) for note in document.notes]
    text = yaml_text(document.root, [f"{document.title}, as it is at time 0.", *remarks])
    if output in (None, "-"):
        as_data(sys.stdout).write(text)
    else:
        write_file(str(output), text.encode(), document.inputs)
    for note in document.notes:
        say(f"note: {note}")
