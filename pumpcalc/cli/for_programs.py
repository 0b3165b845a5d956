"""Answers as `--get`'s bare numbers, as JSON, or as CSV."""

import sys
from typing import Any

from pumpcalc.answers.asking import Answer, Outcome
from pumpcalc.answers.lookup import checked_figure, read_getter
from pumpcalc.cli.options import Showing
from pumpcalc.errors import NoAnswerError
from pumpcalc.output import records
from pumpcalc.output.console import as_data
from pumpcalc.output.json_text import as_json, failed_record
from pumpcalc.warning_codes import Code


class DataPrinter:
    """Of several answers, bare numbers and JSON go out at once, a line each. CSV waits for all of its columns."""

    def __init__(self, command: str, showing: Showing) -> None:
        self.format, self.with_points = showing.format, command == "pressure"
        self.getters = [read_getter(text) for text in showing.get]
        self.rows: list[dict[str, Any]] = []
        as_data(sys.stdout)

    def print_only(self, found: Answer) -> None:
        self.print_result(found.result)

    def print_result(self, result: Any) -> None:
        if self.getters:
            print(self._bare(result))
        elif self.format == "json":
            print(as_json(result, indent=2))
        else:
            sys.stdout.write(records.csv_of_records(records.flat_records(result, with_points=self.with_points)))

    def add(self, outcome: Outcome) -> None:
        source, case, found, status = outcome
        if self.getters:
            print(self._bare(found.result) if found else "")
        elif self.format == "json":
            print(as_json(found.result if found else failed_record(source, case, status)))
        elif found:
            self.rows.append(records.flat_record(found.result, with_points=self.with_points))
        else:
            self.rows.append({"file": source, "status": status} | ({"case": case} if case else {}))

    def finish(self) -> None:
        if self.rows:
            sys.stdout.write(records.csv_of_records(self.rows))

    def _bare(self, result: Any) -> str:
        values = [checked_figure(getter, result) for getter in self.getters]
        if None in values:
            reasons = "".join(f" {each.message}" for each in result.warnings if each.code == Code.OUTSIDE_RANGE)
            raise NoAnswerError(f"{self.getters[values.index(None)].key} does not apply here.{reasons}")
        return "\t".join(map(records.bare_cell, values))
