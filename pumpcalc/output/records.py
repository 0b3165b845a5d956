"""CSV and bare numbers, for programs and spreadsheets."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from pumpcalc.answers.lookup import column_names, json_fields, look_up, point_columns
from pumpcalc.errors import visible
from pumpcalc.output.console import ascii_signs

_BARE_NUMBER = "%.9g"
_CSV_NUMBER = "%.12g"
_CELLS_AT_ONCE = 200_000  # as text, each takes many times its 8 bytes
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def flat_record(result: Any, *, with_points: bool) -> dict[str, Any]:
    solved = [f"solved.{name}" for name in vars(result.solved)] if hasattr(result, "solved") else []
    keys = [*solved, *column_names(type(result)), *(point_columns(result) if with_points else ())]
    codes = " ".join(sorted({warning.code for warning in result.warnings}))
    start = {"file": result.file, "name": result.name} if result.file else {}
    start |= {"case": result.case} if result.case else {}
    return start | {key: look_up(result, key) for key in keys} | {"status": result.status, "warnings": codes}


def flat_records(result: Any, *, with_points: bool) -> list[dict[str, Any]]:
    """One row; or, of a selection, one for each candidate."""
    record = flat_record(result, with_points=with_points)
    if not hasattr(result, "candidates"):
        return [record]
    rows = [{"file": result.file} | json_fields(each) | {"status": result.status} for each in result.candidates]
    rows[0]["warnings"] = record["warnings"]  # they are the chosen pump's
    return rows


def csv_cell(value: Any) -> str:
    """Text that a spreadsheet would run as a formula gets an apostrophe."""
    if value is None or isinstance(value, float):
        return "" if value is None or math.isnan(value) else _CSV_NUMBER % value
    text = str(value).lower() if isinstance(value, bool) else str(value)
    text = visible("'" + text if text.lstrip(" ").startswith(_FORMULA_STARTS) else text)
    return '"' + text.replace('"', '""') + '"' if any(sign in text for sign in ',;"\n\r\t') else text


def csv_line(cells: Iterable[Any]) -> str:
    return ",".join(map(csv_cell, cells)) + "\n"


def csv_of_records(records: Sequence[Mapping[str, Any]]) -> str:
    closing = ["status", "warnings"]
    keys = [*dict.fromkeys(key for record in records for key in record if key not in closing), *closing]
    keys.sort(key=lambda key: key not in ("file", "name", "case"))
    rows = ([*map(record.get, keys[:-2]), ascii_signs(record["status"]), record.get("warnings")] for record in records)
    return csv_line(keys) + "".join(map(csv_line, rows))


def bare_cell(value: Any) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float):
        return "" if math.isnan(value) else _BARE_NUMBER % value
    return "" if value is None else visible(str(value))


def csv_lines(columns: Sequence[Any]) -> Iterator[str]:
    step = max(_CELLS_AT_ONCE // len(columns), 1)
    for start in range(0, len(columns[0]), step):
        yield _lines([column[start : start + step] for column in columns], ",", _CSV_NUMBER, csv_cell)


def bare_lines(columns: Sequence[Any]) -> str:
    if len(columns) == 1 and columns[0].dtype != object:
        # The commonest long output. Bytes are formatted faster than text.
        lines = f"{_BARE_NUMBER}\n".encode() * len(columns[0]) % tuple(columns[0].tolist())
        return lines.decode().replace("nan", "")
    return _lines(columns, "\t", _BARE_NUMBER, bare_cell)


def _lines(columns: Sequence[Any], separator: str, number: str, cell: Any) -> str:
    """One format for all rows, in which each column that does not change is already written."""
    size = len(columns[0])
    pieces, varying = [], []
    for column in columns:
        is_text = column.dtype == object
        gaps = None if is_text else np.isnan(column)
        if (column == column[0]).all() or (gaps is not None and gaps.all()):
            pieces.append(cell(column[0]).replace("%", "%%"))
        elif gaps is not None and not gaps.any():
            pieces.append(number)
            varying.append(column.tolist())
        else:
            pieces.append("%s")
            varying.append(_cells(column, gaps, number, cell))
    values: list[Any] = [None] * (size * len(varying))
    for index, column in enumerate(varying):
        values[index :: len(varying)] = column
    return (separator.join(pieces) + "\n") * size % tuple(values)


def _cells(column: Any, gaps: Any, number: str, cell: Any) -> list[str]:
    if gaps is None:
        written = {value: cell(value) for value in set(column)}
        return [written[value] for value in column]
    return ((number + " ") * len(column) % tuple(column.tolist())).replace("nan", "").split(" ")[:-1]
