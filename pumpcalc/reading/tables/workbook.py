"""An Excel workbook's sheets, as the text of CSV files."""

import csv
import io
import re
import warnings
import zipfile
from functools import lru_cache
from typing import Any

from pumpcalc.errors import InputError, input_error

ZIP_MARK = b"PK\x03\x04"
_MOST_SWELLING = 200  # times the limit on the file, once unpacked
_MOST_COLUMNS = 300
_MOST_NAMED = 5
_HIDDEN = re.compile(rb"hidden=.(?:1|true)")
_STRUCK = re.compile(rb"strike(?! val=.(?:0|false))")
_MERGED = re.compile(rb"mergeCell ref=.[A-Z]+([0-9]+):[A-Z]+([0-9]+)")


# This and two below keep their last workbook, since a range of pumps is read for each sheet and each case.
@lru_cache(maxsize=1)
def sheets_of(data: bytes, source: str, limit: int, most_rows: int | None) -> dict[str, str]:
    """The visible ones by name. Line n of the text is row n. Reading stops after `most_rows` that hold something."""
    from openpyxl import load_workbook

    try:
        if sum(part.file_size for part in zipfile.ZipFile(io.BytesIO(data)).infolist()) > min(
            _MOST_SWELLING * limit, 2**29
        ):
            raise input_error(source, "is too large once unpacked; save the one sheet as CSV")
        with warnings.catch_warnings(action="ignore"):  # of styles that it does not keep
            values, formulas = (
                load_workbook(io.BytesIO(data), read_only=True, data_only=each) for each in (True, False)
            )
            visible_sheets = (sheet for sheet in values.worksheets if sheet.sheet_state == "visible")
            return {sheet.title: _as_csv(sheet, formulas[sheet.title], most_rows) for sheet in visible_sheets}
    except InputError:
        raise
    except Exception:  # openpyxl raises whatever its zip and XML readers do
        raise input_error(source, "cannot be read as a workbook; save it as .xlsx or as CSV") from None


def with_merged_rows(text: str, data: bytes, sheet: str, header_line: int) -> str:
    """A sheet's text, in which a cell that is merged down over rows below the header has its value in each of them."""
    if not any(first != last for first, last in _found_in(_MERGED, data, "worksheets/")):
        return text
    merged = _whole_book(data)[sheet].merged_cells.ranges
    rows = list(csv.reader(io.StringIO(text)))
    for span in (span for span in merged if header_line < span.min_row <= len(rows)):
        column = span.min_col - 1
        for value in rows[span.min_row - 1][column : column + 1]:
            for row in (row for row in rows[span.min_row : span.max_row] if any(row)):
                row += [""] * (column + 1 - len(row))
                row[column] = value
    csv.writer(filled := io.StringIO(), lineterminator="\n").writerows(rows)
    return filled.getvalue()


def withdrawn_in(data: bytes, sheet: str, last_line: int) -> str:
    """The first rows and columns of a sheet that are hidden or struck through, as a phrase; "" if there are none."""
    if not any(_found_in(_HIDDEN, data, "worksheets/")) and not any(_found_in(_STRUCK, data, "styles")):
        return ""
    whole = _whole_book(data)[sheet]
    last_row, last_column = min(whole.max_row, last_line), min(whole.max_column, _MOST_COLUMNS)
    rows = {number for number, row in whole.row_dimensions.items() if row.hidden}
    cells = (cell for row in whole.iter_rows(max_row=last_row, max_col=last_column) for cell in row)
    rows |= {cell.row for cell in cells if cell.value is not None and cell.font.strike}
    places = [f"column {letter}" for letter, column in whole.column_dimensions.items() if column.hidden]
    places += [f"row {number}" for number in sorted(rows)]
    return ", ".join(places[:_MOST_NAMED]) + " and more" * (len(places) > _MOST_NAMED)


@lru_cache(maxsize=3)
def _found_in(pattern: re.Pattern[bytes], data: bytes, part: str) -> tuple[Any, ...]:
    """A quick look, since only a whole reading shows a sheet's layout, and that is slow."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        names = (name for name in archive.namelist() if part in name)
        return tuple(found for name in names for found in pattern.findall(archive.read(name)))


@lru_cache(maxsize=1)
def _whole_book(data: bytes) -> Any:
    from openpyxl import load_workbook

    with warnings.catch_warnings(action="ignore"):
        return load_workbook(io.BytesIO(data), data_only=True)


def _as_csv(values: Any, formulas: Any, most_rows: int | None) -> str:
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    for sheet in (values, formulas):
        sheet.reset_dimensions()  # some programs state them wrongly
    count = 0
    for row, typed in zip(values.iter_rows(), formulas.iter_rows(values_only=True), strict=True):
        writer.writerow(cells := list(map(_cell_text, row[:_MOST_COLUMNS], typed)))
        if (count := count + any(cells)) == most_rows:
            break
    return text.getvalue()


def _cell_text(cell: Any, typed: Any) -> str:
    value = cell.value
    if value is None:
        # A formula that was never worked out must not pass for a gap.
        return "" if typed is None or cell.data_type in ("s", "str") else "#uncalculated"
    if isinstance(value, int | float) and not isinstance(value, bool):
        is_percent = "%" in re.sub(r'"[^"]*"|\\.', "", cell.number_format or "")
        return f"{100 * value:.12g} %" if is_percent else f"{value:.15g}"
    return " ".join(str(value).split())
