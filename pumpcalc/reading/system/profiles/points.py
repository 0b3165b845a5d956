"""A segment's `profile`, inline or from a file."""

import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from pumpcalc.errors import quote
from pumpcalc.model.ground import Ground
from pumpcalc.reading import limits
from pumpcalc.reading.keys.record import Record
from pumpcalc.reading.keys.sections import PROFILE_POINT
from pumpcalc.reading.syntax.nodes import ListNode, Node, Scalar
from pumpcalc.reading.system.table_files import read_table_file
from pumpcalc.units import kinds
from pumpcalc.units.quantities import unit_for

CHAINAGE_PREFIX = re.compile(r"(?i)^(?:chainage|ch|station|sta|stn|k)\.? ?(?=-?[0-9])")
PLUS_FORM = re.compile(r"(-?[0-9]+) ?\+ ?([0-9]{2,3})([.,][0-9]+)?( .*|[A-Za-z']*)")


def read_profile(segment: Record, folder: str) -> Ground | None:
    """None after a fault."""
    node: Node | None = segment.values["profile"]
    reader, path, faults, table = segment.reader, segment.key_path("profile"), len(segment.reader.faults), None
    if isinstance(node, Scalar):
        from pumpcalc.reading.system.profiles.table import read_profile_table

        table = read_table_file(segment, "profile", folder, lambda file: read_profile_table(file, reader))
        node = table and table.points
    if node is None:
        return None
    if not isinstance(node, ListNode) or not 2 <= len(node.items) <= limits.PROFILE_POINTS:
        segment.refuse(
            "profile", f"it needs from two to {limits.PROFILE_POINTS} points, as in [[0 m, 12 m], [400 m, 31 m]]"
        )
        return None
    quiet = reader.quiet()
    records = [Record(quiet, item, PROFILE_POINT, f"{path}.{n}") for n, item in enumerate(node.items, 1)]
    reader.notes += _join_chainages(records)
    distances, elevations = np.array([[record.number(key) for key in PROFILE_POINT.keys] for record in records]).T
    for index in np.flatnonzero(np.diff(distances) < 0)[:3] + 1:
        records[index].refuse("distance", "it is less than the one before; list the points from the segment's start")
    if len(reader.faults) == faults and distances[-1] == distances[0]:
        segment.refuse("profile", "its distances do not grow; check its columns")
    cover = segment.number("cover") if "cover" in segment else 0.0
    if table and table.level.is_surely_the_pipes:
        segment.refuse("cover", f"the profile's {quote(table.level.heading)} is already the pipe's level; remove it")
    if len(reader.faults) > faults:
        return None
    span, unit = distances[-1] - distances[0], records[-1].measure("distance").unit
    columns = table.columns if table else ""
    segment.understood("profile", None, f"{len(records)} points" + (f", from {columns}" if columns else ""))
    label = "ft" if unit.customary else "m"
    typed = unit_for(label, kinds.LENGTH).from_si(distances)
    return Ground((distances - distances[0]) / span, elevations - cover, span, typed, label, columns, cover)


def _join_chainages(records: Sequence[Record]) -> list[str]:
    """1+250 is 1250 m, even in a column of km. 12+50 is 1250 in its own unit, which is usually feet. Gives any note."""
    for record in records:
        if isinstance(cell := record.values.get("distance"), Scalar) and cell.text[:1].isalpha():
            record.values["distance"] = replace(cell, text=CHAINAGE_PREFIX.sub("", cell.text))
    cells = ((record, cell) for record in records if isinstance(cell := record.values.get("distance"), Scalar))
    chainages = [(record, cell, plus) for record, cell in cells if (plus := PLUS_FORM.fullmatch(cell.text))]
    has_thousands = any(len(plus[2]) == 3 for _, _, plus in chainages)
    in_hundreds = ""
    for record, cell, plus in chainages:
        first, second, decimals, own_unit = plus.groups("")
        unit = (own_unit.strip() or cell.unit).lower()
        is_km = unit == "km" or unit.startswith("kilomet")
        if unit.startswith("mi") or (len(second) == 2 and int(first) and (is_km or has_thousands)):
            record.refuse("distance", "the part after + can be read two ways; write 1+050 m, or a plain number")
            del record.values["distance"]
        else:
            text = first + second + decimals + (" m" if is_km else own_unit)
            if len(second) == 2 and int(first) and unit.startswith("m"):  # some countries count stations of 20 m
                in_hundreds = in_hundreds or f"{record.path}: {quote(cell.text)} is read as {first}{second}{decimals} m"
            record.values["distance"] = replace(cell, text=text)
    return [in_hundreds] if in_hundreds else []
