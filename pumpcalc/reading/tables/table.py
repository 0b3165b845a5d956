"""A table's text as rows of cells."""

from __future__ import annotations

import csv
import math
import re
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import lru_cache
from itertools import takewhile
from typing import NamedTuple

from pumpcalc.errors import Unreadable, input_error, quote
from pumpcalc.units.numbers import LIKELY_COMMA, POINT, UNSETTLED, decimal_mark_shown, split_number

NOTE_HEADINGS = ("note", "notes", "comment", "comments", "remark", "remarks", "description")
_NUMBER = re.compile(r"[-+−.,]*\d(?!/min|/s)")
_FAILED_VALUE = re.compile(r"(?i)#[a-z]|(?:ch|sta|stn|km?|el)\.? ?[-+]?\d|(?:tb[acd]|n/?a|nan|\?+)$")


class Row(NamedTuple):
    line: int
    cells: list[str]


class Table(NamedTuple):
    source: str
    text: str
    separator: str
    header: Row
    piped: tuple[str, ...] = ()  # its SHA-256, if it came by standard input
    unit_row: Row | None = None
    remarks: tuple[tuple[int, str], ...] = ()  # by line: what was read of a workbook, or of a doubtful quote

    @property
    def headings(self) -> str:
        """The first few, for a message."""
        return ", ".join(map(quote, list(filter(None, self.header.cells))[:10]))

    def rows(self) -> Iterator[Row]:
        """The rows below the header, each at least as wide as it."""
        width, last_heading = len(self.header.cells), (self.unit_row or self.header).line
        for row in rows_of(self.text, self.separator, self.source):
            if row.line > last_heading:
                row.cells.extend([""] * (width - len(row.cells)))
                yield row

    def with_unit_row(self, holds_unit: Callable[[int, str], bool]) -> Table:
        """Takes the first row as units, if it has no number and `holds_unit` knows a cell in its column."""
        first = next(self.rows(), None)
        if first is None or any(map(stands_for_a_value, first.cells)):
            return self
        units = first._replace(cells=[cell.strip("[]()") for cell in first.cells])
        found = any(cell and holds_unit(index, cell) for index, cell in enumerate(units.cells))
        return self._replace(unit_row=units) if found else self

    def unit_below(self, column: int) -> str:
        return self.unit_row.cells[column] if self.unit_row else ""

    def row_above(self) -> Row | None:
        """The one right above the header."""
        earlier = takewhile(lambda row: row.line < self.header.line, rows_of(self.text, self.separator, self.source))
        return next((row for row in earlier if row.line == self.header.line - 1), None)

    def decimal_mark(self, columns: list[int]) -> str:
        """The mark that settles `1,500` and `1.500`: by the cells that prove one, else by the separator."""
        by_column = _marks_shown(self.text, self.separator, self.source, (self.unit_row or self.header).line)
        shown = {mark for column in columns for mark in by_column.get(column, ())} - {""}
        if len(shown) == 1:
            return shown.pop()
        if shown:
            return UNSETTLED
        return {",": POINT, ";": LIKELY_COMMA}.get(self.separator, "")


@lru_cache(maxsize=1)
def _marks_shown(text: str, separator: str, source: str, last_heading: int) -> dict[int, set[str]]:
    """By column. It is kept, since a table of many curves is asked once for each."""
    shown: dict[int, set[str]] = defaultdict(set)
    for row in rows_of(text, separator, source):
        for column, cell in enumerate(row.cells if row.line > last_heading else ()):
            if "," in cell or ("." in cell and POINT not in shown[column]):
                shown[column].add(decimal_mark_shown(cell))
    return shown


def numbers_in(rows: Sequence[Row], column: int, mark: str) -> list[float]:
    """Without their units. NaN for a cell that is blank or faulty, which its reader tells later with its line."""
    numbers = [math.nan] * len(rows)
    for index, row in enumerate(rows):
        with suppress(Unreadable):
            numbers[index] = split_number(row.cells[column], mark)[0]
    return numbers


def starts_as_number(cell: str) -> bool:
    return bool(_NUMBER.match(cell))


def stands_for_a_value(cell: str) -> bool:
    """Whether it is a number, or holds the place of one as `#N/A` and `TBC` do. Its row is then no unit or footnote."""
    return starts_as_number(cell) or bool(_FAILED_VALUE.match(cell))


def rows_of(text: str, separator: str, source: str) -> Iterator[Row]:
    lines = (match[0] for match in re.finditer(".*\n|.+", text))
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=separator != "\t")
    try:
        for cells in reader:
            cells = [*map(str.strip, cells)]
            if any(cells) and (cells[0][:1] != "#" or any(cells[1:])):  # a lone # cell is a comment
                yield Row(reader.line_num, cells)
    except csv.Error:
        raise input_error(source, "a cell is too long; look for an unclosed quote", reader.line_num) from None
