"""One result for a program: as `--get`'s bare numbers, as JSON, or as a CSV row."""

import sys
from collections.abc import Sequence
from typing import Any

from pumpcalc.answers.lookup import Getter, read_getter
from pumpcalc.cli.options import Showing
from pumpcalc.errors import NoAnswerError, Unreadable, input_error
from pumpcalc.output import records
from pumpcalc.output.console import as_data
from pumpcalc.output.json_text import as_json
from pumpcalc.warning_codes import Code


def checked_figure(getter: Getter, result: Any) -> Any:
    try:
        return getter(result)
    except Unreadable as error:
        raise input_error("--get", str(error), key=getter.key) from None


def print_for_programs(result: Any, showing: Showing) -> bool:
    """False where a table is wanted."""
    if not showing.get and showing.format not in ("json", "csv"):
        return False
    as_data(sys.stdout)
    if showing.get:
        print_bare(result, [read_getter(text) for text in showing.get])
    elif showing.format == "json":
        print(as_json(result, indent=2))
    else:
        sys.stdout.write(records.csv_of_records(records.flat_records(result)))
    return True


def print_bare(result: Any, getters: Sequence[Getter]) -> None:
    values = [checked_figure(getter, result) for getter in getters]
    if None in values:
        reasons = "".join(f" {warning.message}" for warning in result.warnings if warning.code == Code.OUTSIDE_RANGE)
        raise NoAnswerError(f"{getters[values.index(None)].key} does not apply here.{reasons}")
    print("\t".join(map(records.bare_cell, values)))
