"""Warnings that a survey may not mean what was read from it."""

import re
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from pumpcalc.errors import input_error, quote
from pumpcalc.findings import Findings
from pumpcalc.physics.arrays import Real, known
from pumpcalc.reading.keys.declarations import spelled
from pumpcalc.reading.system.profiles.columns import (
    DISTANCES,
    EXAMPLE,
    PIPE_LEVELS,
    Column,
    is_length,
)
from pumpcalc.reading.tables.table import Row, Table, numbers_in
from pumpcalc.warning_codes import Code

_HINTS_AT_A_LEVEL = re.compile(r"(?i)level|elev|invert|depth|cover|crown|cent(?:re|er)|\b(?:il|cl|top|bop)\b")
_NAMES_A_SIZE = re.compile(r"(?i)dia|bore|wall|\b(?:dn|od|id)\b")
_PIPES_LEVEL = re.compile(
    r"(?i)invert|\binv\b|\bi\.?l\b|(?:pipe|main).*(?:level|elev|cent(?:re|er)|\bcl\b)|crown|obvert"
)
_MEASURED_FROM_IT = re.compile(r"(?i)depth|cover|cut|fill|diff|slope|grade|gradient|fall|drop|above|below|to\b")
_REVISED = r"(?:revised|rev\.? ?\w|amended|as.?(?:built|laid))(?: level| elevation)?"
_REVISION = re.compile(rf"(?i)(?:{_REVISED}|proposed|new|design)[ _]*(?:[(\[]|$)")
_NAMES_A_REACH = re.compile(r"(?i)length|dist")
_NO_PART_OF_THE_PIPE = re.compile(
    r"(?i)hgl|hydraulic|piezo|static|flood|^datum|existing sewer|ditch|service|gas|scent|ellipsoid|difference|"
    r"crossing|^road|"
    r"prec|accura|rms|antenna|sight|instrument|collimation|rock|water (?:level|table)|^(?:[bif]s|rise|fall)\b"
)
_IS_EXISTING = re.compile(r"(?i)\b(?:ex|exist|existing|original|old)(?![a-z])")
_ON_LINE, _OFF_LINE = 1.0, 3.0  # offsets, in the column's own unit
_FURTHEST_START = 1e4  # m; an x that starts beyond this is more likely an easting
_NO_DATA = (-32768, -32767, -99999, -9999, -999, -99, 999, 9999, 99999)  # as terrain models write it
_NO_DATA_LEAP, _DEEP_VALLEY, _ZERO_LEAP = 90.0, 30.0, 10.0  # from the levels beside it, in the column's own unit


def check_x(table: Table, rows: Sequence[Row], x: Column, columns: Sequence[Column], findings: Findings) -> None:
    """An x is a distance along the pipe only where nothing suggests a map."""
    mend = f"head the distance along the pipe as in {EXAMPLE}"
    if other := next((each for each in columns if each.role == "map"), None):
        message = f"{quote(x.heading)} beside {quote(other.heading)} is a place on a map, and no distance; {mend}"
        raise input_error(table.source, message, table.header.line)
    digits = re.match(r"[0-9]+", rows[0].cells[x.place]) if rows else None
    findings.warn(
        Code.OUTSIDE_RANGE,
        bool(digits and float(digits[0]) > _FURTHEST_START),
        "The column {heading} of {file} is taken as the distance along the pipe, but starts as an easting does. "
        "If it is the distance, head it chainage.",
        heading=quote(x.heading),
        file=table.source,
    )


def check_other_columns(
    table: Table, rows: Sequence[Row], distance: Column, level: Column, others: Sequence[Column], findings: Findings
) -> None:
    for column in others:
        findings.warn(
            Code.UNUSED_COLUMN,
            _may_be_the_better(column, distance, level, rows),
            "The profile in {file} is read from {distance} and {level}, and {heading} is not used. If that is meant, "
            "head it notes. If not, head the pipe's own as in chainage [m] and pipe level [m], or give a cover.",
            file=table.source,
            distance=quote(distance.heading),
            level=quote(level.heading),
            heading=quote(column.heading),
        )


def _may_be_the_better(column: Column, distance: Column, level: Column, rows: Sequence[Row]) -> bool:
    """Whether a column that was passed over may be the true distance, or say where the pipe really lies."""
    if column.role == "unknown":
        return _unknown_may_matter(column, distance, level)
    if column.role in DISTANCES:
        # One that lacks only its unit is passed over, unless it just counts the rows or repeats the distance.
        own, taken = ([_whole(row.cells[each.place]) for row in rows] for each in (column, distance))
        counts = all(after - before == 1 for before, after in pairwise(own))
        return column.role in ("chainage", "distance") and distance.role != "chainage" and own != taken and not counts
    if spelled(column.heading).startswith("offset"):  # several at one chainage are a cross-section
        return any(one.cells[distance.place] == other.cells[distance.place] for one, other in pairwise(rows))
    may_be_new = column.role in (*PIPE_LEVELS, "level") and not _is_existing(column)
    return column.role == level.role or (_is_existing(level) and may_be_new)


def _unknown_may_matter(column: Column, distance: Column, level: Column) -> bool:
    if _NO_PART_OF_THE_PIPE.search(column.heading):
        return False
    may_be_a_length = is_length(column.unit) and not _NAMES_A_SIZE.search(column.heading)
    if distance.role == "x" and (may_be_a_length or not column.has_unit):
        return True
    if level.is_surely_the_pipes and not _is_existing(level):
        return _names_a_pipes_level(column.heading) and not _is_existing(column)
    may_be_a_depth = may_be_a_length and not _NAMES_A_REACH.search(column.heading)
    is_named_so = _HINTS_AT_A_LEVEL.search(column.heading) or _REVISION.match(column.heading)
    return may_be_a_depth or bool(is_named_so) or spelled(column.heading) in ("pipe", "main")


def _is_existing(column: Column) -> bool:
    """Beside the level of what is there now, another may be of the pipe that is to be laid."""
    return bool(_IS_EXISTING.search(column.heading))


def _names_a_pipes_level(heading: str) -> bool:
    """As `Revised invert` does, and `Depth to invert` does not."""
    return bool(_PIPES_LEVEL.search(heading) or _REVISION.match(heading)) and not _MEASURED_FROM_IT.search(heading)


def _whole(cell: str) -> int:
    return int(match[0]) if (match := re.match("[0-9]{1,15}", cell.replace("+", ""))) else 0


def check_reaches(
    table: Table, rows: Sequence[Row], distance: Column, others: Sequence[Column], findings: Findings
) -> None:
    """The lengths from peg to peg pass for a chainage if they never shorten."""
    if distance.role == "chainage" or any("+" in row.cells[distance.place] for row in rows):
        return
    distances = _numbers(table, rows, distance)
    steps = np.diff(distances)
    repeats = len(steps) > 3 and 2 * np.count_nonzero(steps == 0) > len(steps) + 1  # more than risers explain
    totals = (_numbers(table, rows, column) for column in others)
    is_summed = len(rows) > 2 and any(np.allclose(np.diff(total), distances[1:], rtol=1e-3) for total in totals)
    findings.warn(
        Code.UNUSED_COLUMN,
        repeats or is_summed,
        "The column {heading} of {file} is taken as the distance from the start, but looks like the length of each "
        "reach. Head the running total chainage.",
        heading=quote(distance.heading),
        file=table.source,
    )


def check_offsets(table: Table, rows: Sequence[Row], others: Sequence[Column], findings: Findings) -> None:
    """A main may run beside its alignment. If it runs on it, a shot that is well off it is of something else."""
    for column in (each for each in others if spelled(each.heading).startswith("offset")):
        offsets = abs(_numbers(table, rows, column))
        is_on_line = 2 * np.count_nonzero(offsets <= _ON_LINE) > len(rows)
        for index in np.flatnonzero(is_on_line & (offsets > _OFF_LINE))[:1]:
            findings.warn(
                Code.UNUSED_COLUMN,
                True,
                "Line {line} of {file} has an offset of {offset}, and is taken as a point of the pipe. If it is none, "
                "remove it.",
                line=str(rows[index].line),
                file=table.source,
                offset=quote(rows[index].cells[column.place]),
            )


def check_no_data(
    table: Table, rows: Sequence[Row], level: Column, others: Sequence[Column], findings: Findings
) -> None:
    """A terrain model writes -9999 where it has no level, and a spreadsheet shows 0 for a cell that is blank."""
    rows = [row for row in rows if row.cells[level.place]]
    levels = _numbers(table, rows, level)
    # A depth that is taken from a blank ground leaves a level just under 0.
    is_code, is_zero = np.isin(np.trunc(levels), _NO_DATA), (levels <= 0) & (levels > -_ZERO_LEAP)
    if np.count_nonzero(is_sound := known(levels) & ~is_code & ~is_zero) < 2:
        return
    leap = abs(levels - np.interp(np.arange(len(levels)), np.flatnonzero(is_sound), levels[is_sound]))
    # Round figures are typed, and may well fall to 0: at an end, or in a valley no deeper than the hills are high.
    is_far_below = (leap > max(2 * np.ptp(levels[is_sound]), _DEEP_VALLEY)) & (np.count_nonzero(is_sound) > 2)
    is_far_below[[0, -1]] = False
    is_surveyed = np.count_nonzero(levels % 1) > len(levels) / 2
    is_odd_zero = is_zero & (is_far_below | (is_surveyed & (levels == 0) & (leap > _ZERO_LEAP)))
    for ground in (column for column in others if column.role == "ground"):
        depth = abs(_numbers(table, rows, ground) - levels)
        is_odd_zero |= (levels == 0) & (depth > depth[~is_zero & known(depth)].max(initial=0.0) + _ZERO_LEAP)
    for index in np.flatnonzero((is_code & (leap > _NO_DATA_LEAP)) | is_odd_zero)[:1]:
        findings.warn(
            Code.OUTSIDE_RANGE,
            True,
            "Line {line} of {file} has a level of {level}, far from those around it. It is taken as true. If it stands "
            "for no data, a high point may be missing: give the level there.",
            line=str(rows[index].line),
            file=table.source,
            level=quote(rows[index].cells[level.place]),
        )


def _numbers(table: Table, rows: Sequence[Row], column: Column) -> Real:
    return np.array(numbers_in(rows, column.place, table.decimal_mark([column.place])))
