"""A segment's `profile`, inline or from a file."""

import re
from dataclasses import replace

import numpy as np

from pumpcalc.errors import input_error, quote
from pumpcalc.findings import Code, Findings
from pumpcalc.model.ground import Ground
from pumpcalc.model.system import Segment, Station
from pumpcalc.reading import limits
from pumpcalc.reading.keys.declarations import spelled
from pumpcalc.reading.keys.reader import Reader
from pumpcalc.reading.keys.record import Record
from pumpcalc.reading.keys.sections import PROFILE_POINT
from pumpcalc.reading.syntax.csv_table import open_table, split_joined
from pumpcalc.reading.syntax.nodes import ListNode, Node, Scalar
from pumpcalc.reading.system.table_files import as_mapping, read_table_file
from pumpcalc.units import kinds
from pumpcalc.units.quantities import unit_for

_HEADINGS = {
    **dict.fromkeys(("distance", "chainage", "station", "ch", "sta", "dist", "x", "length"), "distance"),
    **dict.fromkeys(("elevation", "level", "elev", "z", "rl", "height", "altitude"), "elevation"),
    **dict.fromkeys(("groundlevel", "groundelevation"), "ground"),
    **dict.fromkeys(("pipelevel", "pipeelevation", "invert", "invertlevel", "centreline", "centerline"), "pipe"),
}
_PLUS = re.compile(r"([0-9]+)\+([0-9]{2,3}(?:[.,][0-9]+)?)( .*|[a-z']*)")
_APART = 5.0  # m; ends that are both further than this from their stations suggest another datum


def read_profile(segment: Record, folder: str) -> Ground | None:
    """None after a fault."""
    node: Node | None = segment.values["profile"]
    reader, path, faults = segment.reader, segment.key_path("profile"), len(segment.reader.faults)
    if isinstance(node, Scalar):
        node = read_table_file(segment, "profile", folder, _nodes)
    if node is None:
        return None
    if not isinstance(node, ListNode) or not 2 <= len(node.items) <= limits.PROFILE_POINTS:
        segment.refuse(
            "profile", f"it needs from two to {limits.PROFILE_POINTS} points, as in [[0 m, 12 m], [400 m, 31 m]]"
        )
        return None
    quiet = Reader()  # thousands of points would swamp the sheet's inputs
    quiet.faults = reader.faults
    records = [
        Record(quiet, as_mapping(item, list(PROFILE_POINT.keys)), PROFILE_POINT, f"{path}.{n}")
        for n, item in enumerate(node.items, 1)
    ]
    for record in records:
        if isinstance(cell := record.values.get("distance"), Scalar) and (plus := _PLUS.fullmatch(cell.text)):
            record.values["distance"] = replace(cell, text="".join(plus.groups()))  # 1+250 m, or 12+50 ft
    distances, elevations = np.array([[record.number(key) for key in PROFILE_POINT.keys] for record in records]).T
    for index in np.flatnonzero(np.diff(distances) < 0)[:3] + 1:
        records[index].refuse("distance", "it is less than the one before; list the points from the segment's start")
    if len(reader.faults) == faults and distances[-1] == distances[0]:
        segment.refuse("profile", "its distances do not grow; check its columns")
    if len(reader.faults) > faults:
        return None
    span, unit = distances[-1] - distances[0], records[-1].measure("distance").unit
    segment.understood("profile", None, f"{len(records)} points")
    label = "ft" if unit.customary else "m"
    return Ground(
        (distances - distances[0]) / span, elevations, span, unit_for(label, kinds.LENGTH).from_si(distances), label
    )


def _column(heading: str) -> tuple[str | None, str]:
    name, unit = split_joined(heading, lambda name: spelled(name) in _HEADINGS)
    return _HEADINGS.get(spelled(name)), unit


def _nodes(path: str) -> ListNode:
    example = "chainage [m],level [m]"
    table = open_table(path, limits.PROFILE_BYTES, lambda cell: bool(_column(cell)[0]), example).with_unit_row(
        lambda *_: True
    )
    found = [_column(heading) for heading in table.header.cells]
    # The pipe's own level comes before the ground's.
    height = next((key for key in ("pipe", "elevation", "ground") if key in dict(found)), "elevation")
    columns = []
    for key in ("distance", height):
        places = [index for index, (each, _) in enumerate(found) if each == key]
        places = [index for index in places if len(places) == 1 or found[index][1] or table.unit_below(index)]
        if len(places) != 1:
            seen = ", ".join(map(quote, list(filter(None, table.header.cells))[:10]))
            message = f"needs one column of distance and one of elevation, and has {seen}; head them as in {example}"
            raise input_error(table.source, message, table.header.line)
        columns += places
    mark, points = table.decimal_mark(columns), ListNode(table.source, table.header.line)
    for row in table.rows():
        if stray := table.stray_cell(row):
            raise input_error(table.source, stray, row.line)
        cells: list[Node] = [
            Scalar(table.source, row.line, row.cells[i], found[i][1] or table.unit_below(i), mark) for i in columns
        ]
        points.items += [ListNode(table.source, row.line, cells)] * any(row.cells[index] for index in columns)
    return points


def check_ends(findings: Findings, segment: Segment, start: Station, finish: Station) -> None:
    if ground := segment.ground:
        first, last = ground.elevations[0], ground.elevations[-1]
        is_apart = (abs(first - start.elevation) > _APART) & (abs(last - finish.elevation) > _APART)
        findings.warn(
            Code.SHORT_SEGMENT,
            is_apart,
            "The profile of segment {name} runs from {first:length} to {last:length}, and its stations are at "
            "{start:length} and {finish:length}. Check its datum and its direction.",
            name=segment.name,
            first=first,
            last=last,
            start=start.elevation,
            finish=finish.elevation,
        )
