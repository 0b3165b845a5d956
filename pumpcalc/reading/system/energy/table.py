"""An energy profile's file, to the same nodes that an inline profile has."""

from pumpcalc.errors import input_error, quote
from pumpcalc.reading import limits
from pumpcalc.reading.keys.declarations import spelled
from pumpcalc.reading.keys.reader import Reader
from pumpcalc.reading.syntax.nodes import ListNode, MapNode, Scalar
from pumpcalc.reading.tables.body import body_of, is_bare, lacks_unit
from pumpcalc.reading.tables.headings import split_joined
from pumpcalc.reading.tables.opening import open_table
from pumpcalc.reading.tables.table import NOTE_HEADINGS, Table
from pumpcalc.units import kinds
from pumpcalc.warning_codes import Code

_EXAMPLE = "flow [m3/h],hours"
_PASSED_OVER = ""
_HOURLY = (8760, 8784)  # rows
_HEADINGS = {
    spelled(heading): key
    for key, headings in {
        "flow": ("flow", "q", "flow rate", "demand", "load"),
        "hours": ("hours", "hrs", "duration", "running hours", "operating hours", "run hours", "annual hours"),
        "case": ("case",),
        "name": ("name", "period", "band"),
        _PASSED_OVER: ("time", "date", "timestamp", "date time", "date/time", "hour", *NOTE_HEADINGS),
    }.items()
    for heading in headings
}


def band_nodes(path: str, reader: Reader) -> ListNode:
    table = open_table(path, limits.CURVE_BYTES, _is_heading, _EXAMPLE, most_rows=limits.BANDS)
    body = body_of(table, _is_heading)
    table, rows = body.table, list(body.rows())
    reader.notes += body.notes.values()
    if len(rows) > 1 and next(filter(None, rows[-1].cells)).lower().rstrip(":") in ("total", "sum", "year"):
        reader.notes.append(f"{table.source}:{rows.pop().line}: the row of totals is passed over")
    columns = _columns(table, len(rows) in _HOURLY, reader)
    if "flow" in columns and not columns["flow"][1] and sum(is_bare(row.cells[columns["flow"][0]]) for row in rows) > 1:
        mend = lacks_unit(table.header.cells[columns["flow"][0]], kinds.FLOW) + ", or with [%]"
        raise input_error(table.source, mend, table.header.line, "flow")
    bands = ListNode(table.source, table.header.line)
    mark = table.decimal_mark([index for key, (index, _) in columns.items() if key in ("flow", "hours")])
    for row in rows:
        if stray := body.stray_cell(row):
            raise input_error(table.source, stray, row.line)
        band = MapNode(table.source, row.line)
        for key, (index, unit) in columns.items():
            if cell := row.cells[index]:
                value = Scalar(table.source, row.line, cell, unit, mark)
                band.entries.append((Scalar(table.source, row.line, key), value))
        if "hours" not in columns:
            band.entries.append((Scalar(table.source, row.line, "hours"), Scalar(table.source, row.line, "1")))
        bands.items += [band] if band.entries else []
    return bands


def _key_and_unit(heading: str) -> tuple[str | None, str]:
    name, unit = split_joined(heading, lambda name: spelled(name) in _HEADINGS)
    key = _HEADINGS.get(spelled(name))
    # In `hours per day` and `hours/day`, the name is also the start of the unit.
    if key == "hours" and unit.lower().startswith(("per ", "a ", "/")):
        return key, f"h {unit}"
    if key == "hours" and heading.endswith(f"/{unit}"):
        return key, f"h/{unit}"
    return key, unit


def _is_heading(cell: str) -> bool:
    return bool(_key_and_unit(cell)[0])


def _columns(table: Table, is_hourly: bool, reader: Reader) -> dict[str, tuple[int, str]]:
    """Each key's column and unit."""
    columns: dict[str, tuple[int, str]] = {}
    for index, heading in enumerate(table.header.cells):
        key, unit = _key_and_unit(heading)
        if key == "name" and key in columns:
            continue
        if key in columns:
            raise input_error(table.source, f"has two columns of {key}; keep one", table.header.line)
        if key:
            columns[key] = index, unit or table.unit_below(index).strip("-")
        template = "The column {heading} of {file} is not used."
        reader.findings.warn(
            Code.UNUSED_COLUMN, bool(heading) and key is None, template, heading=quote(heading), file=table.source
        )
    if "hours" not in columns and is_hourly:
        reader.notes.append(f"{table.source}: it has a row for each hour of a year, so each is taken to last one hour")
    if not ("hours" in columns or is_hourly) or columns.keys().isdisjoint(("flow", "case")):
        seen = ", ".join(map(quote, list(filter(None, table.header.cells))[:10]))
        mend = f"needs a column of hours, and one of flow or case, and it has {seen}; head them as in {_EXAMPLE}"
        raise input_error(table.source, mend, table.header.line)
    return columns
