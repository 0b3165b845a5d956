"""A pump curve's CSV file, to the same nodes that an inline curve has."""

import re
from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress

import numpy as np

from pumpcalc.catalog.names import nearest
from pumpcalc.errors import Fault, InputError, Unreadable, input_error, quote
from pumpcalc.physics.arrays import NAN, Real
from pumpcalc.physics.constants import WATER_WEIGHT
from pumpcalc.reading import limits
from pumpcalc.reading.keys.reader import Reader
from pumpcalc.reading.keys.sections import CURVE_POINT
from pumpcalc.reading.syntax.nodes import ListNode, MapNode, Node, Scalar
from pumpcalc.reading.system.curves.doubts import check_duty_rows, note_columns
from pumpcalc.reading.system.curves.groups import selected, separates_curves
from pumpcalc.reading.system.curves.headings import (
    INPUT_POWER,
    MEASURED,
    POWER,
    UNUSED,
    is_heading,
    key_and_unit,
    unit_of,
    with_own_columns,
)
from pumpcalc.reading.tables.body import Body, body_of, is_bare, lacks_unit
from pumpcalc.reading.tables.headings import split_heading
from pumpcalc.reading.tables.opening import open_table
from pumpcalc.reading.tables.table import NOTE_HEADINGS, Row, Table
from pumpcalc.units import kinds
from pumpcalc.units.numbers import split_number
from pumpcalc.units.quantities import unit_for
from pumpcalc.warning_codes import Code

EXAMPLE = "flow [m3/h],head [m]"
_HINTS = {
    ("npsh_required",): re.compile(r"(?i)npsh"),
    ("efficiency", POWER): re.compile(r"(?i)eff|\beta|η|%|power|\bp2|\b(?:kw|b?hp)\b"),
}
_DISAGREE = 0.07  # more than rounding, and reading off a chart, would explain
_SAME = 0.03  # of the greatest figure, between one quantity in two units
_GAPS = {"", "-", "--", "–", "—", "n/a", "na", "#n/a"}


def curve_nodes(path: str, reader: Reader, selection: dict[str, str]) -> ListNode:
    """`selection` has a `sheet`, the heading of a quantity's own column, or a value that picks rows."""
    sheet = selection.pop("sheet", "")
    body = body_of(open_table(path, limits.CURVE_BYTES, is_heading, EXAMPLE, sheet), is_heading)
    rows = list(body.rows())
    reader.notes += body.notes.values()
    return points_in(body, *selected(body.table, rows, selection), reader)


def points_in(body: Body, rows: list[Row], named: dict[str, int], picking: Collection[int], reader: Reader) -> ListNode:
    """One curve's points. `named` has any column that is its own, and `picking` the columns that chose its rows."""
    table = body.table
    named = with_own_columns(table.header.cells, named)
    if "head" in named:  # beside longer curves, a short one has blank rows
        rows = [row for row in rows if has_figures(row, named)]
    columns = _columns(table, rows, named, picking, reader)
    _require_units(table, rows, columns)
    note_columns(table, {key: index for key, (index, _) in columns.items()}, named, reader)
    check_duty_rows(table, rows, columns["flow"][0], columns["head"][0], reader)
    points = ListNode(table.source, table.header.line)
    mark = table.decimal_mark([index for index, _ in columns.values()])
    _refuse_several_curves(table, rows, columns, mark)
    for row in rows:
        point = MapNode(table.source, row.line)
        for key, (index, unit) in columns.items():
            if (cell := row.cells[index]).lower() not in _GAPS:
                value: Node = Scalar(table.source, row.line, cell, unit, mark)
                point.entries.append((Scalar(table.source, row.line, key), value))
        if stray := body.stray_cell(row):
            reader.fault(point, "", stray)
        elif point.entries:
            points.items.append(point)
    return points


def has_figures(row: Row, named: Mapping[str, int]) -> bool:
    """Whether it has any in these columns, apart from a flow."""
    return any(row.cells[index].lower() not in _GAPS for key, index in named.items() if key != "flow")


def may_name_curves(heading: str, cells: Sequence[str]) -> bool:
    """Whether a column is neither a quantity of the curve, nor remarks on some of its points."""
    key, _ = key_and_unit(heading)
    is_remark = key == UNUSED and heading.lower() in NOTE_HEADINGS and (not all(cells) or '"' in cells)
    return key in (None, UNUSED) and not is_remark


def _require_units(table: Table, rows: list[Row], columns: dict[str, tuple[int, str]]) -> None:
    faults = [
        Fault(table.source, table.header.line, key, lacks_unit(table.header.cells[index], kind))
        for key, (index, unit) in columns.items()
        if not unit and (kind := CURVE_POINT.keys[key].kind) and "" not in kind.labels
        if sum(is_bare(row.cells[index]) for row in rows) > 1
    ]
    if faults:
        raise InputError(faults)


def _refuse_several_curves(table: Table, rows: list[Row], columns: dict[str, tuple[int, str]], mark: str) -> None:
    measured, points = [], []
    for row in rows:
        with suppress(Unreadable):  # a faulty cell is told later, with its line
            flow, head = (split_number(row.cells[columns[key][0]], mark)[0] for key in ("flow", "head"))
            measured.append(row)
            points.append((flow, head))
    for index, heading in enumerate(table.header.cells):
        cells = [row.cells[index] for row in measured]
        is_read, unit = any(index == column for column, _ in columns.values()), key_and_unit(heading)[1]
        if not is_read and may_name_curves(heading, cells) and separates_curves(f"{heading} {unit}", cells, points):
            names = ", ".join(map(quote, list(dict.fromkeys(filter(None, cells)))[:4]))
            message = f"the column {quote(heading)} shows several curves ({names}); "
            message += f"pick one, as in select: {{{split_heading(heading)[0]}: {next(filter(None, cells))}}}"
            raise input_error(table.source, message, table.header.line)


def _columns(
    table: Table, rows: list[Row], named: Mapping[str, int], picking: Collection[int], reader: Reader
) -> dict[str, tuple[int, str]]:
    """Each key's column and unit. A faulty header ends the reading, since every row would repeat its fault."""
    headings = table.header.cells
    found: dict[str | None, list[tuple[int, str]]] = defaultdict(list)
    for index, heading in enumerate(headings):
        key, unit = key_and_unit(heading)
        if own := next((key for key, column in named.items() if column == index), None):
            key, unit = own, split_heading(heading)[1] or (unit if unit_of(unit, own) else "")
        if heading and index not in picking and named.get(key or "", index) == index:
            found[key].append((index, unit or table.unit_below(index)))
    unknown = [index for index, _ in found[None]]
    columns: dict[str, tuple[int, str]] = {}
    for key in MEASURED:
        # A column such as `Pressure class` only starts as a known one does.
        sound = [column for column in found[key] if not column[1] or unit_of(column[1], key) or column[1] == "-"]
        unknown += [column[0] for column in found[key] if sound and column not in sound]
        if found[key]:
            columns[key] = _one_of(table, rows, key, sound or found[key])
    if lacking := [key for key in ("flow", "head") if key not in columns]:
        seen = table.headings
        message = f"has no column of {' or '.join(lacking)} among {seen}; head them as in flow [m3/h] and head [m]"
        raise input_error(table.source, message, table.header.line)
    for index in unknown:
        if close := nearest(split_heading(headings[index])[0], set(MEASURED) - set(columns)):
            message = f"{quote(headings[index])} is not a column; did you mean {quote(close[0])}?"
            raise input_error(table.source, message, table.header.line)
    if "efficiency" in columns and all(columns[key][1] for key in ("flow", "head")):
        for power in (column for column in found[POWER] if unit_of(column[1], POWER)):
            _check_power(table, rows, columns, power, reader)
    powers = [] if "efficiency" in columns else found[POWER] or found[INPUT_POWER]
    at_shaft = powers if found[POWER] else []
    if usable := [(index, unit) for index, unit in at_shaft if unit_of(unit, POWER) and _numbers(table, rows, index)]:
        columns[POWER] = usable[0]
    if named:  # the other curves' columns are passed over, unless one may hold what this curve lacks
        hints = [hint for keys, hint in _HINTS.items() if columns.keys().isdisjoint(keys)]
        unknown = [index for hint in hints for index in [i for i in unknown if hint.search(headings[i])][:1]]
    for index in [*([] if usable else (index for index, _ in powers)), *unknown]:
        mend = " An efficiency takes the shaft's power, in numbers with a unit, as in power [kW]."
        template = "The column {heading} of {file} is not used." + mend * (index not in unknown)
        reader.findings.warn(Code.UNUSED_COLUMN, True, template, heading=quote(headings[index]), file=table.source)
    return columns


def _check_power(
    table: Table, rows: list[Row], columns: Mapping[str, tuple[int, str]], power: tuple[int, str], reader: Reader
) -> None:
    """The efficiencies set the power, so a listed one that is higher would leave the motor too small."""
    with suppress(Unreadable, ValueError):  # a faulty cell or unit is told later
        flow, head, listed = (_in_si(table, rows, key, columns.get(key, power)) for key in ("flow", "head", POWER))
        given = np.array(_numbers(table, rows, columns["efficiency"][0]))
        implied, best = WATER_WEIGHT * flow * head / listed, np.nanargmax(given + 0 * listed)
        efficiency = given[best] / 100 if given[best] > 1 else given[best]
        reader.findings.warn(
            Code.UNUSED_COLUMN,
            implied[best] < efficiency * (1 - _DISAGREE),
            "The column {heading} of {file} gives an efficiency of {implied:percent} where the curve has "
            "{efficiency:percent}, and is not used. If it is the shaft's power, remove the efficiencies.",
            heading=quote(table.header.cells[power[0]]),
            file=table.source,
            implied=implied[best],
            efficiency=efficiency,
        )


def _in_si(table: Table, rows: list[Row], key: str, column: tuple[int, str]) -> Real:
    """A pressure becomes a head of water."""
    unit = unit_for(column[1], CURVE_POINT.keys[key].kind or kinds.NUMBER)
    weight = WATER_WEIGHT if unit.dimension == "pressure" else 1.0
    return unit.to_si(np.array(_numbers(table, rows, column[0]))) / weight


def _numbers(table: Table, rows: list[Row], index: int) -> list[float]:
    """NaN for a gap. Nothing if a cell is no number."""
    with suppress(Unreadable):
        mark = table.decimal_mark([index])
        return [NAN if row.cells[index].lower() in _GAPS else split_number(row.cells[index], mark)[0] for row in rows]
    return []


def _one_of(table: Table, rows: list[Row], key: str, columns: list[tuple[int, str]]) -> tuple[int, str]:
    """The first of a quantity's columns, if the others only repeat it in other units."""
    series = []
    for index, text in columns:
        try:
            series.append(_in_si(table, rows, key, (index, text)))
        except Unreadable as error:
            heading = quote(table.header.cells[index])
            mend = f"; if it is one curve of several, pick it with select: {{{key}: {heading}}}" * (len(columns) > 1)
            raise input_error(table.source, f"found {heading}: {error}{mend}", table.header.line, key) from None
    first, *others = series
    for (index, text), other in zip(columns[1:], others, strict=True):
        if (
            text == columns[0][1]
            or len(other) != len(first)
            or (abs(other - first) > _SAME * np.nanmax(abs(first), initial=0)).any()
        ):
            message = (
                "has two columns that differ; keep one, or pick it with select: "
                f"{{{key}: {quote(table.header.cells[index])}}}"
            )
            raise input_error(table.source, message, table.header.line, key)
    return columns[0]
