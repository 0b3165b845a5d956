"""`pumpcalc init`."""

import os
import sys

import click

from pumpcalc.cli import options
from pumpcalc.errors import input_error
from pumpcalc.output.console import as_data
from pumpcalc.terms import UnitSystem


@click.command(short_help="Write a commented starter file.")
@options.file
@click.option("--units", type=click.Choice(["si", "us"], case_sensitive=False), default="si", help="Of the starter.")
def init(file: str, units: UnitSystem) -> None:
    """Writes a commented starter to FILE: system.yaml unless given, or - for standard output. Never overwrites.

    \b
    Example:
      pumpcalc init line.yaml --units us
    """
    from importlib.resources import files

    from pumpcalc.output.files import write_file

    starter = files(__package__).joinpath(f"starter-{units}.yaml").read_bytes()
    if file == "-":
        as_data(sys.stdout).write(starter.decode())
    elif os.path.lexists(file):
        raise input_error(file, "already exists; give another name, as in pumpcalc init line.yaml")
    else:
        write_file(file, starter)
        print(f"Wrote {file}. Edit it, then run: pumpcalc head {file}")
