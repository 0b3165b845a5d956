"""A profile's file, to the same nodes that an inline profile has."""

from collections.abc import Sequence
from typing import NamedTuple

from pumpcalc.errors import Fault, InputError, input_error, quote
from pumpcalc.reading import limits
from pumpcalc.reading.keys.reader import Reader
from pumpcalc.reading.syntax.nodes import ListNode, Node, Scalar
from pumpcalc.reading.system.profiles.codes import check_codes
from pumpcalc.reading.system.profiles.columns import (
    DISTANCES,
    EXAMPLE,
    LEVELS,
    PIPE_LEVELS,
    Column,
    best_column,
    columns_of_numbers,
    is_heading,
)
from pumpcalc.reading.system.profiles.doubts import (
    check_no_data,
    check_offsets,
    check_other_columns,
    check_reaches,
    check_x,
)
from pumpcalc.reading.tables.body import body_of, is_bare, lacks_unit
from pumpcalc.reading.tables.opening import open_table
from pumpcalc.reading.tables.table import Row, Table
from pumpcalc.units import kinds
from pumpcalc.warning_codes import Code


class ProfileTable(NamedTuple):
    points: ListNode
    distance: Column
    level: Column

    @property
    def columns(self) -> str:
        return f"{quote(self.distance.heading)} and {quote(self.level.heading)}"


def read_profile_table(path: str, reader: Reader) -> ProfileTable:
    table = open_table(path, limits.PROFILE_BYTES, is_heading, EXAMPLE, most_rows=limits.PROFILE_POINTS)
    body = body_of(table, is_heading)
    table, rows = body.table, list(body.rows())
    for row in rows:
        if stray := body.stray_cell(row):
            raise input_error(table.source, stray, row.line)
    columns = columns_of_numbers(table, rows)
    distance, level = best_column(table, columns, DISTANCES), best_column(table, columns, LEVELS)
    if distance.role == "x":
        check_x(table, rows, distance, columns, reader.findings)
    _require_units(table, rows, (distance, level))
    others = [column for column in columns if column not in (distance, level)]
    check_other_columns(table, rows, distance, level, others, reader.findings)
    check_reaches(table, rows, distance, others, reader.findings)
    check_offsets(table, rows, others, reader.findings)
    check_codes(table, rows, reader)
    check_no_data(table, rows, level, others, reader.findings)
    found = ProfileTable(_points(table, rows, distance, level, reader), distance, level)
    reader.notes += body.notes.values()
    if any(column.role != "unknown" for column in others):
        reader.notes.append(f"{table.source}: the profile is read from {found.columns}")
    if distance.role == "length":
        taken = "is taken as the distance from the start, and not as the length of each reach"
        reader.notes.append(f"{table.source}: {quote(distance.heading)} {taken}")
    return found


def _require_units(table: Table, rows: Sequence[Row], columns: Sequence[Column]) -> None:
    bare = [each for each in columns if not each.unit and sum(is_bare(row.cells[each.place]) for row in rows) > 1]
    if bare:
        raise InputError(
            Fault(table.source, table.header.line, "", lacks_unit(each.heading, kinds.LENGTH)) for each in bare
        )


def _points(table: Table, rows: Sequence[Row], distance: Column, level: Column, reader: Reader) -> ListNode:
    rows = [row for row in rows if row.cells[distance.place] or row.cells[level.place]]
    # A survey has more points of the ground than a design has of the pipe, which runs straight between its own.
    gaps = {row.line for row in rows[1:-1] if not row.cells[level.place]} if level.role in PIPE_LEVELS else set()
    reader.findings.warn(
        Code.UNUSED_COLUMN,
        bool(gaps),
        "{count} rows of {file} have no {level}, first at line {line}. The pipe is taken to run straight past them.",
        count=str(len(gaps)),
        file=table.source,
        level=quote(level.heading),
        line=str(min(gaps, default=0)),
    )
    mark, points = table.decimal_mark([distance.place, level.place]), ListNode(table.source, table.header.line)
    for row in (row for row in rows if row.line not in gaps):
        cells: list[Node] = [
            Scalar(table.source, row.line, row.cells[each.place], each.unit, mark) for each in (distance, level)
        ]
        points.items.append(ListNode(table.source, row.line, cells))
    return points
