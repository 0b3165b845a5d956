"""A range's files and sheets, to its curves."""

import os
from collections.abc import Iterator
from typing import NamedTuple

from pumpcalc.errors import InputError, input_error, quote, visible
from pumpcalc.findings import Findings
from pumpcalc.model.system import PumpCurve
from pumpcalc.reading import limits
from pumpcalc.reading.keys.reader import Reader
from pumpcalc.reading.requests.ranges.labels import Figure, speed_in
from pumpcalc.reading.requests.ranges.splitting import Part, parts_of
from pumpcalc.reading.system.curves.headings import is_heading, key_and_unit, quantity_and_tag
from pumpcalc.reading.system.curves.points import curve_through
from pumpcalc.reading.system.curves.table import EXAMPLE, points_in
from pumpcalc.reading.tables.body import Body, body_of
from pumpcalc.reading.tables.opening import TableFile

SOURCE = "--from"
_ENDINGS = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm")
_MOST_NAMED = 6


class FoundCurve(NamedTuple):
    """`selection` is the `pump.select` that picks it from the file at `path`. `sheet` is empty if that has only one."""

    path: str
    sheet: str
    speed_in_title: Figure
    part: Part
    selection: dict[str, str]
    curve: PumpCurve
    findings: Findings


def curves_in(path: str, reader: Reader) -> list[FoundCurve]:
    """Raises InputError with the faults of all of them. What is passed over is told in the reader's notes."""
    is_folder, passed_over = os.path.isdir(path), list[str]()
    if not is_folder and not os.path.isfile(path):
        raise input_error(SOURCE, f"there is no file or folder {quote(path)}")
    curves: list[FoundCurve] = []
    for file in _files_in(path, passed_over) if is_folder else [path]:
        try:
            curves += _curves_in_file(file, reader, passed_over)
        except InputError as error:
            reader.faults += error.faults
        if len(reader.faults) >= limits.FAULTS:
            break
    reader.faults[:] = dict.fromkeys(reader.faults)
    reader.raise_faults()
    if not curves:
        inner = ", and folders inside it are not read" if is_folder else ""
        mend = f"a range is CSV or Excel tables with a point in each row, headed as in model,{EXAMPLE}"
        raise input_error(path, f"holds no curve{inner}; {mend}")
    if passed_over:
        names = ", ".join(passed_over[:_MOST_NAMED]) + " and more" * (len(passed_over) > _MOST_NAMED)
        reader.notes.append(f"{visible(path)}: no curve is read from {names}")
    return curves


def _files_in(folder: str, passed_over: list[str]) -> list[str]:
    try:
        names = sorted(name for name in os.listdir(folder) if not name.startswith((".", "~$")))
    except OSError as error:
        raise input_error(folder, f"cannot be read ({error.strerror})") from None
    tables = [name for name in names if name.lower().endswith(_ENDINGS) and os.path.isfile(os.path.join(folder, name))]
    passed_over += map(quote, sorted(set(names) - set(tables)))
    return [os.path.join(folder, name) for name in tables]


def _curves_in_file(path: str, reader: Reader, passed_over: list[str]) -> Iterator[FoundCurve]:
    file, bodies = TableFile(path, limits.CURVE_BYTES), {}
    for sheet in file.texts:
        header = file.header(sheet, is_heading)
        body = header and header[0] and body_of(file.table(sheet, header), is_heading)
        if body and _is_of_curves(body):
            bodies[sheet] = body
        elif header:
            passed_over.append(f"the sheet {quote(sheet)}" if sheet else quote(os.path.basename(path)))
    for sheet, body in bodies.items():
        if len(file.texts) > 1:  # so that a fault names its sheet
            body.table = body.table._replace(source=f"{file.source} [{visible(sheet)}]")
        rows = list(body.rows())
        reader.notes += body.notes.values()
        speed = speed_in(" ".join(body.table.text.split("\n", body.table.header.line)[: body.table.header.line - 1]))
        for part in parts_of(body.table, rows) if rows else ():
            selection = {"sheet": sheet} if len(file.texts) > 1 else {}
            selection |= {label.heading: label.text for label in part.labels if label.text}
            selection |= {} if part.head is None else {"head": body.table.header.cells[part.head]}
            findings = Findings()
            if curve := _curve(body, part, reader, findings):
                yield FoundCurve(path, sheet if len(bodies) > 1 else "", speed, part, selection, curve, findings)


def _is_of_curves(body: Body) -> bool:
    """One whose flows are misspelt still counts, so that it is refused and not passed over."""
    keys = {key_and_unit(each)[0] or quantity_and_tag(each)[0] for each in body.table.header.cells}
    return not keys.isdisjoint(("flow", "head")) and sum(map(bool, body.table.header.cells)) > 1


def _curve(body: Body, part: Part, reader: Reader, findings: Findings) -> PumpCurve | None:
    own = Reader()
    own.faults, own.notes, own.findings = reader.faults, reader.notes, findings
    named = {} if part.head is None else {"head": part.head}
    points = points_in(body, part.rows, named, {label.column for label in part.labels if label.text}, own)
    points.line = part.rows[0].line
    name = " ".join(filter(None, [*(label.text for label in part.labels), part.tag]))
    return curve_through(points, quote(name)[1:-1] or "curve", own)
