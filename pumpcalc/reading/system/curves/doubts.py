"""Notes and warnings that a curve's table may not mean what was read from it."""

import math
import re
from collections.abc import Mapping, Sequence

from pumpcalc.errors import quote
from pumpcalc.physics.interpolation import through
from pumpcalc.reading.keys.reader import Reader
from pumpcalc.reading.system.curves.headings import POWER
from pumpcalc.reading.tables.table import Row, Table, numbers_in
from pumpcalc.warning_codes import Code

_ASKED_FOR = re.compile(
    r"(?i)(?:required|specified|requested|customer|enquiry|system)(?:'s)?(?: (?:duty|point|curve))*"
)
_DUTY = re.compile(r"(?i)(?:duty|design|operating)(?: point)?")
_OFF_CURVE = 0.04


def note_columns(table: Table, columns: Mapping[str, int], named: Mapping[str, int], reader: Reader) -> None:
    """`named` has the columns that `select` picked, or that carry the picked curve's name."""
    headings = {key: quote(table.header.cells[index]) for key, index in columns.items()}
    for key in ("efficiency", POWER):
        if "head" in named and key in columns and key not in named:
            reader.notes.append(
                f"{table.source}: {headings[key]} is taken to belong to the curve of {headings['head']}"
            )
    if "overall" in headings.get("efficiency", "").lower():
        taken = "is taken as the pump's own. If it counts the motor too, the power is too high"
        reader.notes.append(f"{table.source}: {headings['efficiency']} {taken}")


def check_duty_rows(table: Table, rows: Sequence[Row], flow: int, head: int, reader: Reader) -> None:
    """A vendor's table may list the duty that was asked for, which the pump need not meet."""
    for row in rows:
        labels = [*filter(_ASKED_FOR.fullmatch, row.cells)]
        if (duties := [*filter(_DUTY.fullmatch, row.cells)]) and _is_off_curve(table, rows, row, flow, head):
            labels += duties
        for label in labels:
            reader.findings.warn(
                Code.CURVE_SHAPE,
                True,
                "Line {line} of {file} is called {label}, and is taken as a point of the pump's curve. If it is not "
                "one, remove it.",
                line=str(row.line),
                file=table.source,
                label=quote(label),
            )


def _is_off_curve(table: Table, rows: Sequence[Row], duty: Row, flow: int, head: int) -> bool:
    """Of the curve through the other rows."""
    mark = table.decimal_mark([flow, head])
    figures = zip(rows, numbers_in(rows, flow, mark), numbers_in(rows, head, mark), strict=True)
    points = {row.line: (x, y) for row, x, y in figures if not math.isnan(x + y)}
    own = points.pop(duty.line, None)
    heads = dict(sorted(points.values()))
    if own is None or len(heads) < 3 or not min(heads) < own[0] < max(heads):
        return False
    on_curve = through(list(heads), list(heads.values()), is_head=True)(own[0])
    return bool(abs(own[1] - on_curve) > _OFF_CURVE * on_curve)
