"""`pumpcalc sweep`."""

from typing import Any

import click

from pumpcalc.cli import options
from pumpcalc.cli.options import Changes, Texts
from pumpcalc.terms import Question


@click.command(short_help="Many cases at once, a CSV row each.")
@click.argument("question", type=click.Choice(["head", "flow", "pressure"]))
@options.file
@click.option("--vary", multiple=True, metavar="SPEC", help="PATH=FROM..TO:COUNT or PATH=A|B|C. Several make a grid.")
@click.option("--cases", type=options.PATH, metavar="CSV", help="A PATH a column, and a case a row.")
@options.at
@click.option("-o", "--output", type=options.PATH, metavar="OUT", help="Write here, whole or not at all.")
@options.changes
@options.showing
def sweep(
    question: Question,
    file: str,
    vary: Texts,
    cases: str | None,
    at: Texts,
    output: str | None,
    changes: Changes,
    **showing: Any,
) -> int:
    """Runs head, flow or pressure for many cases. Writes CSV, or a table for a few cases on a terminal.

    \b
    Example:
      pumpcalc sweep head line.yaml --vary "flow=10 m3/h..100 m3/h:10" -o curve.csv
    """
    from pumpcalc.batch.sweep import Sweep
    from pumpcalc.cli.loading import changed_document
    from pumpcalc.cli.questions.sweep_output import run_sweep
    from pumpcalc.reading.requests.variations import read_vary

    how = options.Showing(**showing)
    document = changed_document(file, changes)
    plan = Sweep(document, question, [read_vary(spec) for spec in vary], cases, at, how.units)
    return run_sweep(plan, how, None if output == "-" else output)
