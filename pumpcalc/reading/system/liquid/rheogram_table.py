"""A rheometer's table, to the same nodes that an inline rheogram has."""

from collections.abc import Sequence

import numpy as np

from pumpcalc.errors import input_error
from pumpcalc.physics.arrays import Real
from pumpcalc.reading import limits
from pumpcalc.reading.keys.declarations import spelled
from pumpcalc.reading.keys.reader import Reader
from pumpcalc.reading.keys.record import Record
from pumpcalc.reading.keys.sections import SHEAR_POINT
from pumpcalc.reading.syntax.nodes import ListNode, MapNode
from pumpcalc.reading.system.keyed_table import PASSED_OVER, Columns, find_columns, keys_by_heading, listed, row_nodes
from pumpcalc.reading.tables.body import body_of, is_bare, lacks_unit
from pumpcalc.reading.tables.headings import split_joined
from pumpcalc.reading.tables.opening import open_table
from pumpcalc.reading.tables.table import NOTE_HEADINGS, Table
from pumpcalc.warning_codes import Code

_EXAMPLE = "shear rate [1/s],shear stress [Pa]"
_DISAGREES = 0.1  # of the stress
_OF_THE_RUN = ("point", "point no.", "meas. pts.", "step", "time", "step time", "status", "accuracy")
_OF_THE_SPINDLE = ("torque", "% torque", "speed", "rpm", "normal stress", "normal force")
_HEADINGS = keys_by_heading(
    {
        "shear_rate": ("shear rate", "rate", "rate of shear", "strain rate", "gamma", "gamma dot", "GP", "γ", "γ̇", "ɣ̇"),
        "stress": ("shear stress", "stress", "tau", "τ", "sigma", "σ"),
        "viscosity": ("viscosity", "apparent viscosity", "shear viscosity", "eta", "η"),
        PASSED_OVER: (*_OF_THE_RUN, *_OF_THE_SPINDLE, *NOTE_HEADINGS),
    }
)


def point_nodes(path: str, reader: Reader) -> ListNode:
    table = open_table(path, limits.CURVE_BYTES, _is_heading, _EXAMPLE, most_rows=limits.CURVE_POINTS)
    body = body_of(table, _is_heading)
    table, rows = body.table, list(body.rows())
    reader.notes += body.notes.values()
    columns = _columns(table, reader)
    if "stress" in columns and "viscosity" in columns:
        _compare_with_viscosity(row_nodes(body, rows, columns, columns), table.source, reader)
        del columns["viscosity"]
    for key, (index, unit) in columns.items():
        if not unit and (kind := SHEAR_POINT.keys[key].kind) and any(is_bare(row.cells[index]) for row in rows):
            raise input_error(table.source, lacks_unit(table.header.cells[index], kind), table.header.line, key)
    return listed(table, row_nodes(body, rows, columns, columns))


def _compare_with_viscosity(points: Sequence[MapNode], source: str, reader: Reader) -> None:
    """A rheometer works it out from the other two columns, so a difference shows a wrong unit in one of the three."""

    def numbers(key: str) -> Real:
        """NaN for a faulty cell, whose fault is told when the points are read, if it matters."""
        nodes = (MapNode(source, None, [pair for pair in each.entries if pair[0].text == key]) for each in points)
        return np.array([Record(Reader(), node, SHEAR_POINT, "").number(key) for node in nodes])

    ratios = numbers("viscosity") * numbers("shear_rate") / numbers("stress")
    if len(ratios := ratios[np.isfinite(ratios) & (ratios > 0)]):
        reader.findings.warn(
            Code.UNUSED_COLUMN,
            abs((ratio := np.median(ratios)) - 1) > _DISAGREES,
            "In {file}, the viscosity times the shear rate is {ratio:number} times the stress. The stress is taken. "
            "Check the units of the three columns.",
            file=source,
            ratio=ratio,
        )


def _key_and_unit(heading: str) -> tuple[str | None, str]:
    name, unit = split_joined(heading, lambda name: spelled(name) in _HEADINGS)
    return _HEADINGS.get(spelled(name)), unit


def _is_heading(cell: str) -> bool:
    return bool(_key_and_unit(cell)[0])


def _columns(table: Table, reader: Reader) -> Columns:
    columns = find_columns(table, _key_and_unit, reader)
    if "shear_rate" not in columns or len(columns) < 2:
        mend = "needs a column of shear rate and one of stress, "
        mend += f"and it has {table.headings}; head them as in {_EXAMPLE}"
        raise input_error(table.source, mend, table.header.line)
    return columns
