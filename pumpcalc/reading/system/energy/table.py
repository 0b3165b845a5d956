"""An energy profile's file, to the same nodes that an inline profile has."""

from pumpcalc.errors import input_error
from pumpcalc.reading import limits
from pumpcalc.reading.keys.declarations import spelled
from pumpcalc.reading.keys.reader import Reader
from pumpcalc.reading.syntax.nodes import ListNode, Scalar
from pumpcalc.reading.system.keyed_table import PASSED_OVER, Columns, find_columns, keys_by_heading, listed, row_nodes
from pumpcalc.reading.tables.body import body_of, is_bare, lacks_unit
from pumpcalc.reading.tables.headings import split_joined
from pumpcalc.reading.tables.opening import open_table
from pumpcalc.reading.tables.table import NOTE_HEADINGS, Table
from pumpcalc.units import kinds

_EXAMPLE = "flow [m3/h],hours"
_HOURLY = (8760, 8784)  # rows
_HEADINGS = keys_by_heading(
    {
        "flow": ("flow", "q", "flow rate", "demand", "load"),
        "hours": ("hours", "hrs", "duration", "running hours", "operating hours", "run hours", "annual hours"),
        "case": ("case",),
        "name": ("name", "period", "band"),
        PASSED_OVER: ("time", "date", "timestamp", "date time", "date/time", "hour", *NOTE_HEADINGS),
    }
)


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
    bands = row_nodes(body, rows, columns, ("flow", "hours"))
    for band in bands if "hours" not in columns else ():
        band.entries.append((Scalar(band.source, band.line, "hours"), Scalar(band.source, band.line, "1")))
    return listed(table, bands)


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


def _columns(table: Table, is_hourly: bool, reader: Reader) -> Columns:
    columns = find_columns(table, _key_and_unit, reader)
    if "hours" not in columns and is_hourly:
        reader.notes.append(f"{table.source}: it has a row for each hour of a year, so each is taken to last one hour")
    if not ("hours" in columns or is_hourly) or columns.keys().isdisjoint(("flow", "case")):
        mend = "needs a column of hours, and one of flow or case, "
        mend += f"and it has {table.headings}; head them as in {_EXAMPLE}"
        raise input_error(table.source, mend, table.header.line)
    return columns
