"""Opens a table: its sheet, its separator, and its header below any title."""

import hashlib
import re
from collections.abc import Callable, Iterator, Sequence
from itertools import islice, takewhile
from typing import TypeAlias

from pumpcalc.errors import input_error, quote
from pumpcalc.reading.syntax.text import STANDARD_INPUT, decode, read_bytes, source_name
from pumpcalc.reading.tables.quotes import Escaped, with_stray_quotes_escaped
from pumpcalc.reading.tables.table import Row, Table, rows_of
from pumpcalc.reading.tables.workbook import ZIP_MARK, sheets_of, with_merged_rows, withdrawn_in

# With one column nothing tells the separator; the first here leaves a decimal comma whole.
_SEPARATORS = "\t;,|"
_TITLE_ROWS = 40
_BEARS_ON_NUMBERS = re.compile(
    r"(?i)\b(?:imperial|uk|gallons?|feet|per stage|parallel|series|combined|sg|gravity|"
    r"levels?|ground|invert|crown|datum)\b"
)
_HEAD = 100_000  # the characters in which the header is sought
Header: TypeAlias = tuple[int, str, Row]  # its count of known headings, its separator, and its row


class TableFile:
    """A CSV file, or a workbook with its visible sheets. `limit` is in bytes.

    A table of far more than `most_rows` is refused before its rows are read.
    """

    def __init__(self, path: str, limit: int, most_rows: int = 0) -> None:
        self.source, self._data, self._most_rows = source_name(path), read_bytes(path, limit), most_rows
        self._piped = (hashlib.sha256(self._data).hexdigest(),) if path == STANDARD_INPUT else ()
        self.is_workbook = self._data.startswith(ZIP_MARK)
        self._too_many = most_rows + 2 * _TITLE_ROWS if most_rows else None
        if self.is_workbook:
            self.texts = sheets_of(self._data, self.source, limit, self._too_many and self._too_many + 2 * _TITLE_ROWS)
        else:
            self.texts = {"": decode(self._data, self.source, any_code_page=True)}

    def header(self, sheet: str, is_heading: Callable[[str], bool]) -> Header | None:
        """None for a sheet that is empty."""
        return _header(self.texts[sheet], "," if self.is_workbook else _SEPARATORS, self.source, is_heading)

    def table(self, sheet: str, header: Header, remarks: Sequence[tuple[int, str]] = ()) -> Table:
        source, (_, separator, row), text = self.source, header, self.texts[sheet]
        text, doubts = Escaped(text) if self.is_workbook else with_stray_quotes_escaped(text, separator)
        own = [(line, f"{source}:{line}: {doubt}") for line, doubt in doubts if line > row.line]
        own += [*_telling_titles(text[:_HEAD], separator, source, row.line), *remarks]
        table, too_many = Table(source, text, separator, row, self._piped, remarks=tuple(own)), self._too_many
        if too_many and text.count("\n") >= too_many and next(islice(table.rows(), too_many, None), None):
            raise input_error(source, f"has more than the limit of {self._most_rows} rows; thin them out")
        if not self.is_workbook:
            return table
        if places := withdrawn_in(self._data, sheet, text.rstrip(",\n").count("\n") + 1):
            own.append((-1, f"{source}: what is hidden or struck through is read too: {places}"))
        return table._replace(text=with_merged_rows(text, self._data, sheet, row.line), remarks=tuple(own))


def open_table(
    path: str, limit: int, is_heading: Callable[[str], bool], example: str, sheet: str = "", most_rows: int = 0
) -> Table:
    """Of a workbook, it is the named sheet, or else the only one with the most known headings."""
    file = TableFile(path, limit, most_rows)
    source, sheet = file.source, sheet if file.is_workbook else ""
    if sheet and sheet not in file.texts:
        raise input_error(source, f"has no sheet {quote(sheet)}; it has {', '.join(map(quote, file.texts))}")
    headers = {name: header for name in ([sheet] if sheet else file.texts) if (header := file.header(name, is_heading))}
    if not headers:
        raise input_error(source, f"is empty; start it with a header such as {example}", 1)
    first, *others = sorted(headers, key=lambda name: -min(headers[name][0], 2))
    count, _, row = headers[first]
    if not count:
        seen = ", ".join(map(quote, list(filter(None, row.cells))[:8]))
        raise input_error(source, f"none of its columns is known: {seen}. Head them as in {example}", row.line)
    if rivals := [name for name in others if min(headers[name][0], 2) == min(count, 2)]:
        mend = "keep one; a curve may name it, as in select: {sheet: NAME}"
        raise input_error(source, f"the sheets {', '.join(map(quote, [first, *rivals][:6]))} could each serve; {mend}")
    passed_over = f"{source}: the sheet {quote(first)} is read, and not {', '.join(map(quote, others[:6]))}"
    return file.table(first, headers[first], [(0, passed_over)] if others else [])


def _telling_titles(text: str, separator: str, source: str, header_line: int) -> Iterator[tuple[int, str]]:
    """A line above the header may say what the numbers mean. One with several cells is a part of the headings."""
    for row in takewhile(lambda row: row.line < header_line, rows_of(text, separator, source)):
        title = " ".join(filter(None, row.cells))
        if row.cells[0] and not any(row.cells[2:]) and " " in title and _BEARS_ON_NUMBERS.search(title):
            yield row.line, f"{source}:{row.line}: the title {quote(title)} is passed over"


def _header(text: str, separators: str, source: str, is_heading: Callable[[str], bool]) -> Header | None:
    """The row, under whichever separator, with the most known headings; or, with none, the first of the widest.

    Under the wrong separator a whole row can pass for one heading, so a tie goes to the one that gives more cells.
    """
    heads = {separator: with_stray_quotes_escaped(text[:_HEAD], separator).text for separator in separators}
    candidates = [
        (sum(map(is_heading, row.cells)), separator, row)
        for separator, head in heads.items()
        for row in islice(rows_of(head, separator, source), _TITLE_ROWS)
    ]

    def rank(candidate: Header) -> tuple[int, ...]:
        count, _, (line, cells) = candidate
        return (
            (count, -line, len(cells)) if count else (0, sum(cell[:1].isalpha() for cell in cells), len(cells), -line)
        )

    return max(candidates, key=rank, default=None)
